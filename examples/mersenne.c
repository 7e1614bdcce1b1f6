/* Computes the Mersenne prime 2^6972593 - 1 in decimal. */
#include <abak.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void check(abak_status status) {
  if (status == ABAK_OK) return;
  fprintf(stderr, "mersenne: %s\n", abak_status_text(status));
  exit(EXIT_FAILURE);
}

int main(void) {
  clock_t start = clock();
  abak_int *x;
  check(abak_int_new(NULL, &x));
  check(abak_int_set_i64(x, 2));
  check(abak_int_pow(x, x, 6972593));
  check(abak_int_decrement(x));

  /* Without a buffer, the call says how long a text to expect. */
  size_t length;
  abak_status status = abak_int_get_str(x, 10, NULL, 0, &length);
  if (status != ABAK_ERR_BUFFER) check(status);
  char *text = malloc(length + 1);
  if (!text) check(ABAK_ERR_NO_MEMORY);
  check(abak_int_get_str(x, 10, text, length + 1, &length));

  printf("2^6972593 - 1 = %.20s...%s\n", text, text + length - 20);
  printf("%zu digits in %.3f s\n", length, (double)(clock() - start) / CLOCKS_PER_SEC);
  free(text);
  abak_int_free(x);
  return EXIT_SUCCESS;
}
