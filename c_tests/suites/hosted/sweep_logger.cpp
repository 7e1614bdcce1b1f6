// Running out of memory in the logger.
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>

#include "sweep.hpp"

namespace {

void collect(void *lines, abak_severity, const char *text, size_t length) {
  static_cast<std::string *>(lines)->append(text, length);
}
uint64_t midnight(void *) { return 0; }
int long_message(void *, char *buffer, size_t capacity) { return std::snprintf(buffer, capacity, "%9000d", 1); }

template <bool hosted>
struct Loggers : World {
  static constexpr bool may_use_global_heap = hosted;
  abak_logger_builder *builder = nullptr, *made_builder = nullptr;
  abak_logger *logger = nullptr, *made = nullptr;
  abak_log_ring *ring = nullptr, *made_ring = nullptr;
  std::string lines;
  char buffer[64];

  // With `count` destinations, so that some list of them is full.
  Loggers(const abak_allocator *allocator, size_t count, const std::string &file) : World(allocator) {
    CHECK_OK(abak_logger_builder_new(allocator, &builder));
    CHECK_OK(abak_log_ring_new(allocator, 20000, &ring));
    CHECK_OK(abak_logger_builder_add_ring(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, ring));
    if (hosted) CHECK_OK(abak_logger_builder_add_file(builder, ABAK_SEVERITIES_ONLY(ABAK_ERROR), file.c_str()));
    while (count--)
      CHECK_OK(abak_logger_builder_add_callback(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, collect, &lines));
    CHECK_OK(abak_logger_builder_build(builder, &logger));
    CHECK_OK(abak_logger_log(logger, ABAK_DEBUG, "first"));
  }

  ~Loggers() {
    for (abak_logger_builder *each : {builder, made_builder}) abak_logger_builder_free(each);
    for (abak_logger *each : {logger, made}) abak_logger_free(each);
    for (abak_log_ring *each : {ring, made_ring}) abak_log_ring_free(each);
  }

  // A builder shows itself through a logger that it builds.
  std::string state() {
    size_t written = lines.size();
    abak_logger *probe = nullptr;
    CHECK_OK(abak_logger_builder_build(builder, &probe));
    CHECK_OK(abak_logger_log(probe, ABAK_DEBUG, "probe"));
    abak_logger_free(probe);
    std::string all = bytes_of(made_builder, made, made_ring) + lines;
    lines.resize(written);
    return all;
  }
};

constexpr uint32_t DEBUG = ABAK_SEVERITIES_ONLY(ABAK_DEBUG), UNUSED = ABAK_SEVERITIES_ONLY(ABAK_TRACE);

void in_memory(size_t count) {
  auto make = [=](const abak_allocator *allocator) { return Loggers<false>(allocator, count, ""); };
  std::string message(9000, 'm');
  abak_field field = abak_field_text("key", message.c_str());
  SWEEP(abak_logger_builder_new(w.allocator, &w.made_builder));
  SWEEP(abak_logger_builder_clear(w.builder));
  SWEEP(abak_logger_builder_set_format(w.builder, "[%d %t][%s] %m"));
  SWEEP(abak_logger_builder_set_clock(w.builder, midnight, nullptr));
  SWEEP(abak_logger_builder_add_callback(w.builder, DEBUG, ABAK_LAYOUT_JSON, collect, &w.lines));
  SWEEP(abak_logger_builder_add_ring(w.builder, DEBUG, ABAK_LAYOUT_JSON, w.ring));
  SWEEP(abak_logger_builder_build(w.builder, &w.made));
  SWEEP(abak_logger_clone(w.logger, &w.made));
  SWEEP(abak_logger_with_category(w.logger, "category", &w.made));
  SWEEP(abak_logger_log(w.logger, ABAK_DEBUG, message.c_str()));
  SWEEP(abak_logger_log_bytes(w.logger, ABAK_DEBUG, message.data(), message.size()));
  SWEEP(abak_logger_log_fields(w.logger, ABAK_DEBUG, "short", &field, 1));
  SWEEP(abak_logger_log_with(w.logger, ABAK_DEBUG, long_message, nullptr));
  SWEEP(abak_log_ring_new(w.allocator, 100, &w.made_ring));
  SWEEP(abak_log_ring_pop(w.ring, w.buffer, sizeof w.buffer, nullptr));
  INERT(abak_logger_builder_free(std::exchange(w.builder, nullptr)));
  INERT(abak_logger_free(std::exchange(w.logger, nullptr)));
  INERT(abak_log_ring_free(std::exchange(w.ring, nullptr)));
  INERT(abak_logger_builder_error(w.builder));
  INERT(abak_logger_enabled(w.logger, ABAK_DEBUG));
  INERT(abak_log_ring_overwritten(w.ring));
  INERT(abak_log_ring_dropped(w.ring));
}

void hosted(size_t count, const std::string &folder) {
  auto make = [&](const abak_allocator *allocator) { return Loggers<true>(allocator, count, folder + "/first.log"); };
  std::string file = folder + "/second.log", config = folder + "/config.json", socket = folder + "/socket";
  std::ofstream(config) << R"({"format": "%s %m", "trace": {"console": true, "files": [")" << file << R"("]}})";
  abak_log_file_options options{4096, 100000, 2};
  SWEEP(abak_logger_builder_add_console(w.builder, UNUSED));
  SWEEP(abak_logger_builder_add_console_with(w.builder, UNUSED, ABAK_LAYOUT_JSON, ABAK_CONSOLE_STDERR));
  SWEEP(abak_logger_builder_add_file(w.builder, UNUSED, file.c_str()));
  SWEEP(abak_logger_builder_add_file_with(w.builder, UNUSED, ABAK_LAYOUT_JSON, file.c_str(), &options));
  SWEEP(abak_logger_builder_add_syslog(w.builder, UNUSED, ABAK_LAYOUT_TEXT, socket.c_str(), "sweep", 1));
  SWEEP(abak_logger_builder_load_config(w.builder, config.c_str(), nullptr));
  SWEEP(abak_logger_builder_build(w.builder, &w.made));
  SWEEP(abak_logger_flush(w.logger));
  SWEEP(abak_logger_reopen(w.logger));
}

}  // namespace

extern "C" void suite_sweep_logger() {
  std::string folder = std::filesystem::temp_directory_path() / "abak-XXXXXX";
  CHECK(mkdtemp(folder.data()));
  sockaddr_un address{AF_UNIX, {}};
  (folder + "/socket").copy(address.sun_path, sizeof address.sun_path - 1);
  int listener = socket(AF_UNIX, SOCK_DGRAM, 0);
  CHECK(bind(listener, reinterpret_cast<sockaddr *>(&address), sizeof address) == 0);

  for (size_t count = 1; count <= 4; count++) {
    in_memory(count);
    hosted(count, folder);
  }
  close(listener);
  std::filesystem::remove_all(folder);
}
