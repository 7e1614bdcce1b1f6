/* Every export is linked into this program, which has no C library: these few routines and libgcc are enough. */
#include <abak.h>

#include "budget.h"

static size_t copies;

void *memmove(void *to, const void *from, size_t size) {
  volatile char *out = to;
  const char *in = from;
  if ((uintptr_t)to < (uintptr_t)from)
    for (size_t i = 0; i < size; i++) out[i] = in[i];
  else
    while (size--) out[size] = in[size];
  return to;
}

void *memcpy(void *to, const void *from, size_t size) {
  copies++;
  return memmove(to, from, size);
}

void *memset(void *to, int value, size_t size) {
  while (size--) ((volatile char *)to)[size] = (char)value;
  return to;
}

int memcmp(const void *a, const void *b, size_t size) {
  for (const unsigned char *x = a, *y = b; size--; x++, y++)
    if (*x != *y) return *x - *y;
  return 0;
}

size_t strlen(const char *text) {
  size_t length = 0;
  while (((const volatile char *)text)[length]) length++;
  return length;
}

int main(void) {
  static char memory[4096];
  const abak_allocator *heap;
  char text[16];
  if (abak_heap_init(memory, sizeof memory, &heap) ||
      abak_frac_pi_decimal(heap, 10, ABAK_ROUND_TRUNC, text, sizeof text, NULL) ||
      memcmp(text, "3.1415926535", 13) != 0 || copies == 0)
    return 1;
  return !within_budget("flash, every function", board_library_flash(), WHOLE_FLASH);
}
