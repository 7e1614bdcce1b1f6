#define _XOPEN_SOURCE 700

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "check.h"

#define ALL ABAK_SEVERITIES_ALL

static char folder[] = "/tmp/abak-logger-XXXXXX";

/* The path of `name` in the suite's folder, valid until the next call but one. */
static const char *at(const char *name) {
  static char paths[2][100];
  static int next;
  next = !next;
  snprintf(paths[next], sizeof paths[next], "%s/%s", folder, name);
  return paths[next];
}

static const char *contents(const char *name) {
  static char text[12000];
  FILE *file = fopen(at(name), "r");
  if (!file) return "(no file)";
  text[fread(text, 1, sizeof text - 1, file)] = 0;
  fclose(file);
  return text;
}

static bool holds(const char *name, const char *expected) { return strcmp(contents(name), expected) == 0; }

/* Writes config.json, with the suite's folder in place of a %s. */
static const char *config(const char *template) {
  FILE *file = fopen(at("config.json"), "w");
  fprintf(file, template, folder);
  fclose(file);
  return at("config.json");
}

static int listen_at(const char *name) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  strcpy(address.sun_path, at(name));
  int listener = socket(AF_UNIX, SOCK_DGRAM, 0);
  CHECK(bind(listener, (struct sockaddr *)&address, sizeof address) == 0);
  return listener;
}

static bool receives(int listener, int priority, const char *message) {
  char datagram[100] = "", expected[100];
  snprintf(expected, sizeof expected, "<%d>suite[%ld]: %s", priority, (long)getpid(), message);
  return recv(listener, datagram, sizeof datagram - 1, MSG_DONTWAIT) > 0 && strcmp(datagram, expected) == 0;
}

static void files(void) {
  abak_logger_builder *builder;
  abak_logger *logger;
  abak_log_file_options options = {.buffer_size = 100, .rotate_size = 8, .rotate_keep = 1};
  uint32_t debug = ABAK_SEVERITIES_ONLY(ABAK_DEBUG), trace = ABAK_SEVERITIES_ONLY(ABAK_TRACE);
  CHECK_OK(abak_logger_builder_new(NULL, &builder));
  CHECK_OK(abak_logger_builder_add_file(builder, ALL, at("new/plain.log")));
  CHECK_OK(abak_logger_builder_add_file_with(builder, debug, ABAK_LAYOUT_TEXT, at("small.log"), &options));
  CHECK_OK(abak_logger_builder_add_file_with(builder, trace, ABAK_LAYOUT_JSON, at("json.log"), NULL));
  CHECK_OK(abak_logger_builder_add_file(builder, ABAK_SEVERITIES_ONLY(ABAK_ERROR), "/dev/full"));
  CHECK_OK(abak_logger_builder_build(builder, &logger));
  abak_logger_builder_free(builder);

  ABAK_LOG_DEBUG(logger, "first");
  ABAK_LOG_DEBUG(logger, "second");
  CHECK(holds("new/plain.log", "first\nsecond\n") && holds("small.log", ""));
  CHECK_OK(abak_logger_flush(logger));
  CHECK(holds("small.log.1", "first\n") && holds("small.log", "second\n"));
  abak_field field = abak_field_double("ratio", 0.1);
  CHECK_OK(abak_logger_log_fields(logger, ABAK_TRACE, "m", &field, 1));
  CHECK(strstr(contents("json.log"), "\"message\":\"m\",\"fields\":{\"ratio\":0.1}}\n"));

  CHECK(rename(at("new/plain.log"), at("moved.log")) == 0);
  CHECK_OK(abak_logger_reopen(logger));
  CHECK(abak_logger_log(logger, ABAK_ERROR, "full") == ABAK_ERR_IO);
  CHECK(holds("new/plain.log", "full\n"));

  for (int width = 4094; width <= 4097; width++) {
    CHECK(truncate(at("new/plain.log"), 0) == 0);
    CHECK_OK(abak_logger_logf(logger, ABAK_WARNING, "%*d", width, 7));
    const char *text = contents("new/plain.log");
    CHECK(strspn(text, " ") == (size_t)width - 1 && strcmp(text + width - 1, "7\n") == 0);
  }
  abak_logger_free(logger);
}

static void bad_calls(void) {
  abak_logger_builder *builder;
  abak_logger *logger;
  abak_log_file_options no_keep = {.rotate_size = 8}, huge = {.buffer_size = SIZE_MAX};
  CHECK_OK(abak_logger_builder_new(NULL, &builder));
  CHECK(abak_logger_builder_add_console(NULL, ALL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_add_console(builder, 64) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_builder_add_console_with(builder, ALL, ABAK_LAYOUT_TEXT, 2) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_builder_add_file(builder, ALL, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_add_file(builder, ALL, "") == ABAK_ERR_IO);
  CHECK(abak_logger_builder_add_file(builder, ALL, folder) == ABAK_ERR_IO);
  CHECK(strstr(abak_logger_builder_error(builder), folder));
  CHECK(abak_logger_builder_add_file_with(builder, ALL, ABAK_LAYOUT_TEXT, at("x"), &no_keep) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_builder_add_file_with(builder, ALL, ABAK_LAYOUT_TEXT, at("x"), &huge) == ABAK_ERR_NO_MEMORY);
  CHECK(abak_logger_builder_add_syslog(builder, ALL, ABAK_LAYOUT_TEXT, at("none"), "suite", 1) == ABAK_ERR_IO);
  CHECK(abak_logger_builder_add_syslog(builder, ALL, ABAK_LAYOUT_TEXT, at("none"), "suite", 24) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_builder_add_syslog(builder, ALL, ABAK_LAYOUT_TEXT, at("none"), "a b", 1) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_builder_add_syslog(builder, ALL, ABAK_LAYOUT_TEXT, at("none"), NULL, 1) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_load_config(builder, NULL, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_load_config(builder, at("none"), NULL) == ABAK_ERR_IO);
  CHECK(abak_logger_builder_load_config(builder, config("{\n \"loud\": {}}"), NULL) == ABAK_ERR_CONFIG);
  CHECK(strstr(abak_logger_builder_error(builder), "config.json: line 2, column 2: unknown key \"loud\""));
  CHECK(abak_logger_reopen(NULL) == ABAK_ERR_NULL);

  CHECK_OK(abak_logger_builder_build(builder, &logger));
  for (abak_severity severity = ABAK_TRACE; severity <= ABAK_CRITICAL; severity++)
    CHECK(!abak_logger_enabled(logger, severity));
  abak_logger_free(logger);
  abak_logger_builder_free(builder);
}

static abak_status run_step(int step, abak_logger_builder *builder, abak_logger **logger) {
  uint32_t unused = ABAK_SEVERITIES_ONLY(ABAK_TRACE), warning = ABAK_SEVERITIES_ONLY(ABAK_WARNING);
  const char *section = "{\"log\": {\"format\": \"%%s %%m\", \"error\": {\"files\": [\"%s/loaded.log\"]}}}";
  switch (step) {
  case 0: return abak_logger_builder_add_console(builder, unused);
  case 1: return abak_logger_builder_add_console_with(builder, unused, ABAK_LAYOUT_JSON, ABAK_CONSOLE_STDERR);
  case 2: return abak_logger_builder_add_file(builder, ABAK_SEVERITIES_ONLY(ABAK_DEBUG), at("long.log"));
  case 3: return abak_logger_builder_add_syslog(builder, warning, ABAK_LAYOUT_TEXT, at("socket"), "suite", 16);
  case 4: return abak_logger_builder_load_config(builder, config(section), "log");
  case 5: return abak_logger_builder_build(builder, logger);
  case 6: return abak_logger_logf(*logger, ABAK_DEBUG, "%5000s", "");
  case 7: return abak_logger_log(*logger, ABAK_WARNING, "sent");
  default: return abak_logger_log(*logger, ABAK_ERROR, "kept");
  }
}

/* A step that runs out of memory is tried again, and the outcome must be that of an undisturbed run. */
static void failing_allocations(void) {
  int listener = listen_at("socket");
  for (size_t failing = 2, failures = 1; failures > 0; failing++) {
    counting_allocator counter;
    counting_allocator_init(&counter);
    counter.failing_request = failing;
    failures = 0;
    abak_logger_builder *builder;
    abak_logger *logger = NULL;
    CHECK_OK(abak_logger_builder_new(&counter.allocator, &builder));
    for (int step = 0; step <= 8; step++) {
      abak_status status = run_step(step, builder, &logger);
      if (status == ABAK_OK) continue;
      failures++;
      CHECK(status == ABAK_ERR_NO_MEMORY);
      CHECK_OK(run_step(step, builder, &logger));
    }
    abak_logger_free(logger);
    abak_logger_builder_free(builder);
    CHECK(failures == (failing <= counter.requests) && counter.live_blocks == 0);
    CHECK(holds("loaded.log", "ERROR kept\n") && strlen(contents("long.log")) == 5007);
    CHECK(receives(listener, 132, "WARNING sent"));
    CHECK(remove(at("loaded.log")) == 0 && remove(at("long.log")) == 0);
  }
  close(listener);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
  (void)status, (void)type, (void)place;
  return remove(path);
}

void suite_logger_files(void) {
  CHECK(mkdtemp(folder));
  files();
  bad_calls();
  failing_allocations();
  CHECK(nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS) == 0);
}
