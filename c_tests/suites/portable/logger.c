#include <string.h>

#include "check.h"

typedef struct capture {
  char text[700];
  size_t length;
  abak_severity severity;
} capture;

static void collect(void *context, abak_severity severity, const char *text, size_t length) {
  capture *seen = context;
  CHECK(seen->length + length < sizeof seen->text);
  if (seen->length + length >= sizeof seen->text) return;
  memcpy(seen->text + seen->length, text, length);
  seen->length += length;
  seen->severity = severity;
}

/* Whether exactly `expected` has come since the last call. */
static bool took(capture *seen, const char *expected) {
  bool same = seen->length == strlen(expected) && memcmp(seen->text, expected, seen->length) == 0;
  seen->length = 0;
  return same;
}

static bool pops(abak_log_ring *ring, const char *expected) {
  char line[200];
  size_t length;
  return abak_log_ring_pop(ring, line, sizeof line, &length) == ABAK_OK && length == strlen(expected) &&
         strcmp(line, expected) == 0;
}

static uint64_t read_clock(void *context) { return *(uint64_t *)context; }

static int fail_to_print(void *context, char *buffer, size_t capacity) {
  (void)buffer, (void)capacity;
  ++*(int *)context;
  return -1;
}

static abak_status complain(const abak_logger *logger, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  abak_status status = abak_logger_vlogf(logger, ABAK_ERROR, format, arguments);
  va_end(arguments);
  return status;
}

static void messages(const abak_logger *logger, capture *seen) {
  CHECK_OK(abak_logger_log(logger, ABAK_WARNING, "100%s\nsure"));
  CHECK(took(seen, "2000-02-29 23:59:59.999 WARNING <> 100%s\\nsure\n") && seen->severity == ABAK_WARNING);
  CHECK_OK(abak_logger_log_bytes(logger, ABAK_ERROR, "a\0bc", 3));
  CHECK(took(seen, "2000-02-29 23:59:59.999 ERROR <> a\\x00b\n"));
  CHECK_OK(abak_logger_log_bytes(logger, ABAK_ERROR, NULL, 0));
  CHECK(took(seen, "2000-02-29 23:59:59.999 ERROR <> \n"));
  CHECK_OK(abak_logger_logf(logger, ABAK_ERROR, "%d%% %s", 5, "%d"));
  CHECK(took(seen, "2000-02-29 23:59:59.999 ERROR <> 5% %d\n"));
  CHECK(complain(logger, NULL) == ABAK_ERR_NULL && complain(NULL, "x") == ABAK_ERR_NULL);
  CHECK_OK(complain(logger, "%x", 255u));
  CHECK(took(seen, "2000-02-29 23:59:59.999 ERROR <> ff\n"));

  int evaluated = 0;
  ABAK_LOG_TRACE(logger, "%d", ++evaluated);
  ABAK_LOG_DEBUG(logger, "%d", ++evaluated);
  ABAK_LOG_CRITICAL(NULL, "%d", ++evaluated);
  CHECK_OK(abak_logger_log_with(logger, ABAK_DEBUG, fail_to_print, &evaluated));
  CHECK(evaluated == 0 && took(seen, ""));
  ABAK_LOG_INFORMATION(logger, "%d", ++evaluated);
  CHECK(took(seen, "2000-02-29 23:59:59.999 INFORMATION <> 1\n"));
  ABAK_LOG_WARNING(logger, "plain");
  CHECK(took(seen, "2000-02-29 23:59:59.999 WARNING <> plain\n"));
  ABAK_LOG_ERROR(logger, "%s", "");
  CHECK(took(seen, "2000-02-29 23:59:59.999 ERROR <> \n"));
  CHECK(abak_logger_log_with(logger, ABAK_ERROR, fail_to_print, &evaluated) == ABAK_ERR_ARGUMENT && evaluated == 2);

  char long_message[601] = {0};
  memset(long_message, 'x', 600);
  CHECK_OK(abak_logger_log(logger, ABAK_ERROR, long_message));
  CHECK(seen->length == 33 + 601 && memcmp(seen->text + 33, long_message, 600) == 0);
  seen->length = 0;
}

static void bad_calls(const abak_allocator *allocator, abak_logger_builder *builder, const abak_logger *logger,
                      abak_log_ring *ring) {
  abak_logger *untouched = NULL;
  abak_log_ring *no_ring = NULL;
  CHECK(abak_logger_builder_new(allocator, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_clear(NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_set_format(NULL, "%m") == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_set_format(builder, NULL) == ABAK_ERR_NULL);
  CHECK(strcmp(abak_logger_builder_error(builder), abak_status_text(ABAK_ERR_NULL)) == 0);
  CHECK(abak_logger_builder_set_format(builder, "%m %q") == ABAK_ERR_PARSE);
  CHECK(strstr(abak_logger_builder_error(builder), "\"%q\""));
  CHECK(abak_logger_builder_set_clock(builder, NULL, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_add_callback(builder, 1, ABAK_LAYOUT_TEXT, NULL, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_add_callback(builder, 64, ABAK_LAYOUT_TEXT, collect, NULL) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_builder_add_ring(builder, 1, 2, ring) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_builder_add_ring(builder, 1, ABAK_LAYOUT_TEXT, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_build(builder, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_builder_build(NULL, &untouched) == ABAK_ERR_NULL);
  CHECK(abak_logger_clone(NULL, &untouched) == ABAK_ERR_NULL);
  CHECK(abak_logger_with_category(logger, NULL, &untouched) == ABAK_ERR_NULL);
  CHECK(abak_log_ring_new(allocator, 0, &no_ring) == ABAK_ERR_ARGUMENT);
  CHECK(abak_log_ring_new(allocator, SIZE_MAX, &no_ring) == ABAK_ERR_NO_MEMORY);
  CHECK(!untouched && !no_ring);

  abak_field field = abak_field_text("key", NULL);
  CHECK(abak_logger_log_fields(logger, ABAK_ERROR, "", &field, 1) == ABAK_ERR_NULL);
  field.kind = 5;
  CHECK(abak_logger_log_fields(logger, ABAK_ERROR, "", &field, 1) == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_log_fields(logger, ABAK_ERROR, "", NULL, 1) == ABAK_ERR_NULL);
  CHECK(abak_logger_log(NULL, ABAK_ERROR, "") == ABAK_ERR_NULL);
  CHECK(abak_logger_log(logger, ABAK_TRACE, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_log(logger, 6, "") == ABAK_ERR_ARGUMENT);
  CHECK(abak_logger_log_bytes(logger, ABAK_ERROR, NULL, 1) == ABAK_ERR_NULL);
  CHECK(abak_logger_log_with(logger, ABAK_ERROR, NULL, NULL) == ABAK_ERR_NULL);
  CHECK(abak_logger_flush(NULL) == ABAK_ERR_NULL);
  CHECK(abak_log_ring_pop(NULL, NULL, 0, NULL) == ABAK_ERR_NULL);
  CHECK(!abak_logger_enabled(NULL, ABAK_ERROR) && !abak_logger_enabled(logger, 36));
  CHECK(abak_log_ring_overwritten(NULL) == 0 && abak_log_ring_dropped(NULL) == 0);
  CHECK(strcmp(abak_logger_builder_error(NULL), "") == 0);
  abak_logger_free(NULL);
  abak_logger_builder_free(NULL);
  abak_log_ring_free(NULL);
}

static void text_and_json(counting_allocator *counter) {
  capture seen = {{0}, 0, 0};
  uint64_t now = 951868799999999999u;
  abak_logger_builder *builder;
  abak_logger *logger, *named, *clone;
  abak_log_ring *ring;
  CHECK_OK(abak_log_ring_new(&counter->allocator, 256, &ring));
  CHECK_OK(abak_logger_builder_new(&counter->allocator, &builder));
  CHECK_OK(abak_logger_builder_set_format(builder, "%d %t.%f %s <%c> %m"));
  CHECK_OK(abak_logger_builder_set_clock(builder, read_clock, &now));
  uint32_t severities = ABAK_SEVERITIES_FROM(ABAK_INFORMATION);
  CHECK_OK(abak_logger_builder_add_callback(builder, severities, ABAK_LAYOUT_TEXT, collect, &seen));
  CHECK_OK(abak_logger_builder_add_ring(builder, ABAK_SEVERITIES_ONLY(ABAK_CRITICAL), ABAK_LAYOUT_JSON, ring));
  CHECK(strcmp(abak_logger_builder_error(builder), "") == 0);
  CHECK_OK(abak_logger_builder_build(builder, &logger));

  bad_calls(&counter->allocator, builder, logger, ring);
  abak_logger_free(logger);
  CHECK_OK(abak_logger_builder_build(builder, &logger));
  abak_logger_builder_free(builder);
  CHECK_OK(abak_logger_with_category(logger, "pump", &named));
  CHECK_OK(abak_logger_clone(named, &clone));
  abak_logger_free(named);

  size_t requests = counter->requests;
  messages(logger, &seen);
  abak_field fields[] = {abak_field_text("t", "\""), abak_field_i64("i", INT64_MIN), abak_field_u64("u", UINT64_MAX),
                         abak_field_bool("b", true)};
  CHECK_OK(abak_logger_log_fields(clone, ABAK_CRITICAL, "dry", fields, COUNT_OF(fields)));
  CHECK(took(&seen, "2000-02-29 23:59:59.999 CRITICAL <pump> dry t=\" i=-9223372036854775808 u=18446744073709551615 "
                    "b=true\n"));
  CHECK(pops(ring, "{\"time\":\"2000-02-29T23:59:59.999Z\",\"severity\":\"CRITICAL\",\"category\":\"pump\",\"message\":"
                   "\"dry\",\"fields\":{\"t\":\"\\\"\",\"i\":-9223372036854775808,\"u\":18446744073709551615,\"b\":true}}"));
  CHECK_OK(abak_logger_flush(logger));
  CHECK(counter->requests == requests);

  abak_log_ring_free(ring);
  CHECK_OK(abak_logger_log(clone, ABAK_CRITICAL, "the ring outlives its handle"));
  abak_logger_free(logger);
  abak_logger_free(clone);
}

static void ring_limits(const abak_allocator *allocator) {
  abak_logger_builder *builder;
  abak_logger *logger, *silent;
  abak_log_ring *ring;
  CHECK_OK(abak_log_ring_new(allocator, 10, &ring));
  CHECK_OK(abak_logger_builder_new(allocator, &builder));
  CHECK_OK(abak_logger_builder_add_ring(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, ring));
  CHECK_OK(abak_logger_builder_build(builder, &logger));
  CHECK_OK(abak_logger_builder_clear(builder));
  CHECK_OK(abak_logger_builder_build(builder, &silent));
  CHECK(abak_logger_enabled(logger, ABAK_TRACE) && !abak_logger_enabled(silent, ABAK_CRITICAL));

  const char *lines[] = {"one", "two", "three"};
  for (size_t i = 0; i < COUNT_OF(lines); i++) CHECK_OK(abak_logger_log(logger, ABAK_TRACE, lines[i]));
  CHECK(abak_logger_log(logger, ABAK_TRACE, "0123456789") == ABAK_ERR_TOO_LARGE);
  CHECK(abak_log_ring_overwritten(ring) == 1 && abak_log_ring_dropped(ring) == 1);

  char exact[4] = "";
  size_t length;
  CHECK(abak_log_ring_pop(ring, NULL, 0, &length) == ABAK_ERR_BUFFER && length == 3);
  CHECK(abak_log_ring_pop(ring, exact, 3, NULL) == ABAK_ERR_BUFFER && exact[0] == 0);
  CHECK(abak_log_ring_pop(ring, exact, 4, NULL) == ABAK_OK && strcmp(exact, "two") == 0);
  CHECK(pops(ring, "three"));
  CHECK_OK(abak_logger_log(logger, ABAK_TRACE, ""));
  CHECK(abak_log_ring_pop(ring, NULL, 0, &length) == ABAK_ERR_BUFFER && length == 0 && pops(ring, ""));
  CHECK(abak_log_ring_pop(ring, exact, 4, NULL) == ABAK_ERR_NOT_FOUND);

  abak_logger_free(silent);
  abak_logger_free(logger);
  abak_logger_builder_free(builder);
  abak_log_ring_free(ring);
}

/* One allocation fails at most, so a second try must work, and must show no trace of the first. */
#define RETRY(call) \
  do { \
    abak_status status = (call); \
    if (status != ABAK_OK) failures++, CHECK(status == ABAK_ERR_NO_MEMORY), CHECK_OK(call); \
  } while (0)

static void failing_allocations(void) {
  for (size_t failing = 1, failures = 1; failures > 0; failing++) {
    counting_allocator counter;
    counting_allocator_init(&counter);
    counter.failing_request = failing;
    failures = 0;
    capture seen = {{0}, 0, 0};
    uint64_t now = 1000000000;
    abak_logger_builder *builder = NULL;
    abak_logger *logger = NULL, *named = NULL, *clone = NULL;
    abak_log_ring *ring = NULL;
    RETRY(abak_log_ring_new(&counter.allocator, 64, &ring));
    RETRY(abak_logger_builder_new(&counter.allocator, &builder));
    RETRY(abak_logger_builder_set_format(builder, "%t|%c|%s|%c|%m"));
    RETRY(abak_logger_builder_set_clock(builder, read_clock, &now));
    RETRY(abak_logger_builder_add_callback(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, collect, &seen));
    RETRY(abak_logger_builder_add_ring(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, ring));
    RETRY(abak_logger_builder_build(builder, &logger));
    RETRY(abak_logger_with_category(logger, "c", &named));
    RETRY(abak_logger_clone(named, &clone));
    CHECK_OK(abak_logger_log(clone, ABAK_DEBUG, "m"));
    CHECK(took(&seen, "00:00:01|c|DEBUG|c|m\n") && pops(ring, "00:00:01|c|DEBUG|c|m"));
    abak_logger_free(clone);
    abak_logger_free(named);
    abak_logger_free(logger);
    abak_logger_builder_free(builder);
    abak_log_ring_free(ring);
    CHECK(failures == (failing <= counter.requests) && counter.live_blocks == 0);
  }
}

void suite_logger(void) {
  counting_allocator counter;
  counting_allocator_init(&counter);
  text_and_json(&counter);
  ring_limits(&counter.allocator);
  CHECK(counter.live_blocks == 0);
  failing_allocations();
}
