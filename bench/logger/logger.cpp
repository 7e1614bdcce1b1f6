// Times abak's logger beside spdlog's, and prints a Markdown table. The argument is a folder for the log files.
#include "timing.h"

#include <abak.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/spdlog.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

namespace {

constexpr size_t buffer_size = 65536;
constexpr int batches = 15;
const char *const text = "the pump in hall four reached its working pressure";
const char *const clients[] = {"alder", "birch-and-sons", "cedar.example"};

enum class Message { text, formatted, padded };
const char *const message_names[] = {"text", "formatted", "vsnprintf"};

struct Mode {
  const char *name;
  bool buffered;
  bool same_buffer_size;
  int records;
};

class Abak {
public:
  Abak(const std::string &path, const Mode &mode) {
    abak_logger_builder *builder;
    abak_log_file_options options = {mode.buffered ? buffer_size : 0, 0, 0};
    REQUIRE(abak_logger_builder_new(nullptr, &builder) == ABAK_OK);
    REQUIRE(abak_logger_builder_set_format(builder, "[%d %t.%f][%s] %m") == ABAK_OK);
    REQUIRE(abak_logger_builder_add_file_with(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, path.c_str(), &options) ==
            ABAK_OK);
    REQUIRE(abak_logger_builder_build(builder, &logger) == ABAK_OK);
    abak_logger_builder_free(builder);
  }
  Abak(const Abak &) = delete;
  ~Abak() { abak_logger_free(logger); }

  void log(Message message, int n) {
    if (message == Message::text)
      REQUIRE(abak_logger_log(logger, ABAK_INFORMATION, text) == ABAK_OK);
    else if (message == Message::formatted)
      ABAK_LOG_INFORMATION(logger, "request %d from %s took %d us", n, clients[n % 3], n % 977);
    else
      ABAK_LOG_INFORMATION(logger, "request %6d from %s took %d us", n, clients[n % 3], n % 977);
  }
  void flush() { REQUIRE(abak_logger_flush(logger) == ABAK_OK); }

private:
  abak_logger *logger;
};

class Spdlog {
public:
  Spdlog(const std::string &path, const Mode &mode) : logger("bench", sink(path, mode)) {
    // spdlog calls this level "info". A literal keeps the lines equal, and costs it no more than its own name would.
    logger.set_pattern("[%Y-%m-%d %T.%e][INFORMATION] %v", spdlog::pattern_time_type::utc);
    if (!mode.buffered) logger.flush_on(spdlog::level::trace);
  }

  void log(Message message, int n) {
    if (message == Message::text)
      logger.log(spdlog::level::info, spdlog::string_view_t(text));
    else if (message == Message::formatted)
      logger.info("request {} from {} took {} us", n, clients[n % 3], n % 977);
    else
      logger.info("request {:6} from {} took {} us", n, clients[n % 3], n % 977);
  }
  void flush() { logger.flush(); }

private:
  static spdlog::sink_ptr sink(const std::string &path, const Mode &mode) {
    static char buffer[buffer_size];
    spdlog::file_event_handlers handlers;
    if (mode.same_buffer_size)
      handlers.after_open = [](const std::string &, FILE *file) { setvbuf(file, buffer, _IOFBF, sizeof buffer); };
    return std::make_shared<spdlog::sinks::basic_file_sink_mt>(path, false, handlers);
  }

  spdlog::logger logger;
};

// Writes one batch to a new file, and returns the seconds a record.
template <class Logger>
double run_batch(const std::string &path, const Mode &mode, Message message, int thread_count) {
  std::filesystem::remove(path);
  Logger logger(path, mode);
  std::vector<std::thread> threads;
  double start = seconds_now();
  for (int first = 0; first < thread_count; first++)
    threads.emplace_back([&, first] {
      for (int n = first; n < mode.records; n += thread_count) logger.log(message, n);
    });
  for (std::thread &thread : threads) thread.join();
  logger.flush();
  return (seconds_now() - start) / mode.records;
}

std::vector<std::string> lines_without_time(const std::string &path) {
  std::vector<std::string> lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) lines.push_back(line.substr(strlen("[2000-01-01 00:00:00.000")));
  std::sort(lines.begin(), lines.end());
  return lines;
}

// Not the best time: that would be a batch whose threads happened to run one after the other.
double median(std::vector<double> times) {
  std::sort(times.begin(), times.end());
  return times[times.size() / 2];
}

void print_row(const std::string &folder, const Mode &mode, Message message, int threads) {
  std::string our_path = folder + "/abak.log", their_path = folder + "/spdlog.log";
  std::vector<double> our_times, their_times;
  for (int batch = 0; batch < batches; batch++) {
    our_times.push_back(run_batch<Abak>(our_path, mode, message, threads));
    their_times.push_back(run_batch<Spdlog>(their_path, mode, message, threads));
    if (batch > 0) continue;
    std::vector<std::string> lines = lines_without_time(our_path);
    REQUIRE(lines.size() == static_cast<size_t>(mode.records) && lines == lines_without_time(their_path));
  }
  std::filesystem::remove(our_path);
  std::filesystem::remove(their_path);
  double ours = median(our_times), theirs = median(their_times);
  printf("| %s | %s | %d | %.0f | %.0f | %.2f |\n", mode.name, message_names[static_cast<int>(message)], threads,
         ours * 1e9, theirs * 1e9, ours / theirs);
}

} // namespace

int main(int count, char **arguments) {
  REQUIRE(count == 2);
  const Mode modes[] = {{"each record", false, false, 20000},
                        {"buffered", true, false, 100000},
                        {"buffered, 64 KiB in both", true, true, 100000}};
  printf("| writing | message | threads | abak, ns | spdlog %d.%d, ns | ratio |\n|---|---|--:|--:|--:|--:|\n",
         SPDLOG_VER_MAJOR, SPDLOG_VER_MINOR);
  for (const Mode &mode : modes)
    for (Message message : {Message::text, Message::formatted, Message::padded})
      for (int threads : {1, 2}) print_row(arguments[1], mode, message, threads);
  return 0;
}
