/* Prints the peak heap of some jobs, operands included, for the table in docs/firmware.md. */
#include <abak.h>

#include "board.h"

static char memory[32 * 1024], text[1024];
static const abak_allocator *heap;

/* Reports the job just done, and starts the next on a new heap. */
static void report(const char *job, bool failed) {
  board_print("heap, ");
  board_print(job);
  board_print(": ");
  board_print_number(abak_heap_peak(heap));
  board_print(" bytes\n");
  if (failed || abak_heap_init(memory, sizeof memory, &heap)) board_exit(1);
}

static bool new_2048_bits(abak_int **x, int64_t base, uint64_t exponent) {
  return abak_int_new(heap, x) || abak_int_set_i64(*x, base) || abak_int_pow(*x, *x, exponent);
}

int main(void) {
  abak_int *a, *b, *modulus;
  abak_frac *x;
  abak_map *map;
  if (abak_heap_init(memory, sizeof memory, &heap)) return 1;
  report("an integer", abak_int_new(heap, &a));
  report("a fraction", abak_frac_new(heap, &x));
  report("2048-bit product", new_2048_bits(&a, 5, 882) || new_2048_bits(&b, 3, 1292) || abak_int_mul(a, a, b));
  report("2048-bit pow_mod", new_2048_bits(&a, 5, 882) || new_2048_bits(&b, 7, 729) ||
                                 new_2048_bits(&modulus, 3, 1292) || abak_int_pow_mod(a, a, b, modulus));
  report("100 places of pi", abak_frac_pi_decimal(heap, 100, ABAK_ROUND_TRUNC, text, sizeof text, NULL));
  report("1000 places of pi", abak_frac_pi_decimal(heap, 1000, ABAK_ROUND_TRUNC, text, sizeof text, NULL));
  report("100 places of ln 3", abak_frac_new(heap, &x) || abak_frac_set_i64(x, 3, 1) ||
                                   abak_frac_ln_decimal(x, 100, ABAK_ROUND_TRUNC, text, sizeof text, NULL));
  bool failed = abak_map_new(heap, &(abak_map_options){.value_size = sizeof(int64_t)}, &map);
  for (int64_t key = 0; key < 100; key++) failed = failed || abak_map_insert(map, &key, &key);
  report("map of 100 int64_t pairs", failed);
  return 0;
}
