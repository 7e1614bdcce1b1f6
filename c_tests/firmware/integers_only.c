/* What a program pays that makes a heap, and adds, multiplies, divides and prints integers. */
#include <abak.h>
#include <string.h>

#include "budget.h"

int main(void) {
  static char memory[2048];
  const abak_allocator *heap;
  abak_int *a, *b;
  char text[64];
  if (abak_heap_init(memory, sizeof memory, &heap) || abak_int_new(heap, &a) || abak_int_new(heap, &b) ||
      abak_int_set_str(a, "1000000000000000000000000000000", 10) || abak_int_set_i64(b, 99999999999) ||
      abak_int_add(a, a, b) || abak_int_mul(a, a, a) || abak_int_sub(a, a, b) || abak_int_div(a, a, b) ||
      abak_int_get_str(a, 10, text, sizeof text, NULL) ||
      strcmp(text, "10000000000100000002001000000000010000100000099998") != 0)
    return 1;
  abak_int_free(a);
  abak_int_free(b);
  return !within_budget("flash, integers only", board_library_flash(), INTEGER_FLASH);
}
