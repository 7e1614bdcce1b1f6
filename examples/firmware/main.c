/* abak on a Cortex-M4 with no operating system and no malloc. `make firmware` runs it; 0 means that all was right. */
#include <abak.h>
#include <string.h>

#include "board.h"

static char heap_memory[32 * 1024];
static const abak_allocator *heap;
static char text[520];

#define REQUIRE(condition) ((condition) ? (void)0 : fail(__LINE__))
#define TRY(call) REQUIRE((call) == ABAK_OK)

static void fail(size_t line) {
  board_print("wrong at line ");
  board_print_number(line);
  board_print("\n");
  board_exit(1);
}

static void on_panic(void) {
  board_print("internal fault\n");
  board_exit(2);
}

/* Shows `text`, which must be the known answer. */
static void expect(const char *what, const char *answer) {
  board_print(what);
  board_print(": ");
  board_print(text);
  board_print("\n");
  REQUIRE(strcmp(text, answer) == 0);
}

static abak_int *new_power(int64_t base, uint64_t exponent) {
  abak_int *x;
  TRY(abak_int_new(heap, &x));
  TRY(abak_int_set_i64(x, base));
  TRY(abak_int_pow(x, x, exponent));
  return x;
}

static void modular_power(void) {
  static const char answer[] =
      "57b30eb2950a4a04f59178012db1280ca699cfdbe42359c08e0a9f9a20e774347b52bd78ca104c3a5f0f702d9d07799735ce01e4"
      "cc78a42651df62e5cf51b7b7999d5ae8106dd8f6b6df190ae37953549f4924ce87a868f4148e577c270b24c59e721b2bae52f488"
      "11811b906b8cd0ebd790279275af6ddb670cd9c02b8f16fbf66e2c072171195662f67b25dc9e1f1fb70bd4a68a0b07d555065a5a"
      "2fd14f6578a6f8530f682ed340d50cb92d6d2d9cd15b585369fda95f0ec0c39628cf3392c249e1f104b1f20e9843b0cf5a997220"
      "4765b95e17866d609f1757743e34a981c16f8b1bf6b8683391068b535c318b4874b5ca1d89fc806888253423fe74b302";
  abak_int *x = new_power(5, 1), *exponent = new_power(7, 729), *modulus = new_power(3, 1292);
  TRY(abak_int_add_i64(modulus, modulus, 2));
  REQUIRE(abak_int_bit_length(modulus) == 2048);
  TRY(abak_int_pow_mod(x, x, exponent, modulus));
  TRY(abak_int_get_str(x, 16, text, sizeof text, NULL));
  expect("5^(7^729) mod (3^1292 + 2)", answer);
  abak_int_free(x);
  abak_int_free(exponent);
  abak_int_free(modulus);
}

static void pi(void) {
  TRY(abak_frac_pi_decimal(heap, 100, ABAK_ROUND_TRUNC, text, sizeof text, NULL));
  expect("pi", "3.1415926535897932384626433832795028841971693993751058209749445923078164062862089986280348253421170679");
}

static void fractions(void) {
  abak_frac *sum, *term;
  TRY(abak_frac_new(heap, &sum));
  TRY(abak_frac_new(heap, &term));
  for (int k = 1; k <= 50; k++) {
    TRY(abak_frac_set_i64(term, 1, k));
    TRY(abak_frac_add(sum, sum, term));
  }
  TRY(abak_frac_get_str(sum, text, sizeof text, NULL));
  expect("1 + 1/2 + ... + 1/50", "13943237577224054960759/3099044504245996706400");
  abak_frac_free(sum);
  abak_frac_free(term);
}

static void map(void) {
  static const char *const sensors[] = {"pressure", "flow", "voltage", "current", "humidity"};
  abak_map *map;
  abak_cursor *cursor;
  TRY(abak_map_new(heap, &(abak_map_options){.key = ABAK_KEY_STRING, .value_size = 1}, &map));
  for (int index = 0; index < 5; index++) TRY(abak_map_insert(map, sensors[index], &"01234"[index]));
  TRY(abak_map_remove(map, "voltage"));

  TRY(abak_cursor_new(map, ABAK_ORDER_INFIX, &cursor));
  for (text[0] = '\0'; abak_cursor_next(cursor) == ABAK_OK;) {
    const void *name;
    void *channel;
    TRY(abak_cursor_get(cursor, &name, &channel));
    if (text[0]) strcat(text, " ");
    strncat(strcat(strcat(text, name), "="), channel, 1);
  }
  expect("map", "current=3 flow=1 humidity=4 pressure=0");
  abak_cursor_free(cursor);
  abak_map_free(map);
}

static uint64_t uptime(void *milliseconds) { return *(uint32_t *)milliseconds * UINT64_C(1000000); }

static void ring_log(void) {
  uint32_t milliseconds = 61250;
  abak_log_ring *ring;
  abak_logger_builder *builder;
  abak_logger *logger;
  TRY(abak_log_ring_new(heap, 256, &ring));
  TRY(abak_logger_builder_new(heap, &builder));
  TRY(abak_logger_builder_set_format(builder, "%t.%f %s %m"));
  TRY(abak_logger_builder_set_clock(builder, uptime, &milliseconds));
  TRY(abak_logger_builder_add_ring(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, ring));
  TRY(abak_logger_builder_build(builder, &logger));
  abak_logger_builder_free(builder);

  TRY(abak_logger_log(logger, ABAK_WARNING, "brown-out"));
  TRY(abak_log_ring_pop(ring, text, sizeof text, NULL));
  expect("log", "00:01:01.250 WARNING brown-out");
  abak_logger_free(logger);
  abak_log_ring_free(ring);
}

/* Fills the heap to the last block, and gives it all back. */
static void exhaust_heap(void) {
  abak_map *map;
  abak_status status;
  int64_t count = 0;
  abak_int *x = new_power(3, 100);
  TRY(abak_map_new(heap, &(abak_map_options){.value_size = 64}, &map));
  while ((status = abak_map_insert(map, &count, text)) == ABAK_OK) count++;
  REQUIRE(status == ABAK_ERR_NO_MEMORY && abak_map_len(map) == (size_t)count);
  REQUIRE(abak_heap_in_use(heap) > sizeof heap_memory * 9 / 10);

  strcpy(text, abak_status_text(abak_int_pow(x, x, 100)));
  expect("3^10000 in a full heap", "out of memory");
  abak_map_free(map);
  TRY(abak_int_get_str(x, 10, text, sizeof text, NULL));
  expect("its operand, unchanged", "515377520732011331036461129765621272702107522001");
  TRY(abak_int_pow(x, x, 100));
  REQUIRE(abak_int_bit_length(x) == 15850);
  abak_int_free(x);
}

static void report(const char *what, size_t bytes) {
  board_print(what);
  board_print_number(bytes);
}

int main(void) {
  board_paint_stack();
  abak_set_panic_hook(on_panic);
  TRY(abak_heap_init(heap_memory, sizeof heap_memory, &heap));

  modular_power();
  pi();
  fractions();
  map();
  ring_log();
  size_t working_peak = abak_heap_peak(heap);
  exhaust_heap();
  pi();
  REQUIRE(abak_heap_in_use(heap) == 0);

  report("library flash ", board_library_flash());
  report(" bytes, peak stack ", board_stack_used());
  report(" bytes, peak heap ", working_peak);
  report(" bytes (", abak_heap_peak(heap));
  board_print(" when exhausted)\n");
  return 0;
}
