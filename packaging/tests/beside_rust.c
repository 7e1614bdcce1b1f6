/* A small program that uses abak and, with -DWITH_OTHER, another Rust static library. */
#include <abak.h>
#include <stdio.h>

#ifdef WITH_OTHER
uint64_t other_exponent(void);
#else
#define other_exponent() 50
#endif

int main(void) {
  abak_int *x;
  char text[64];
  if (abak_int_new(NULL, &x) || abak_int_set_i64(x, 1) || abak_int_shl(x, x, other_exponent()) ||
      abak_int_mul(x, x, x) || abak_int_get_str(x, 10, text, sizeof text, NULL))
    return 1;
  abak_int_free(x);
  return puts(text) < 0;
}
