/* Prints pi to the number of places given, or to 100. */
#include <abak.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  char *end = "";
  long places = argc > 1 ? strtol(argv[1], &end, 10) : 100;
  if (argc > 2 || places < 0 || *end || (argc > 1 && end == argv[1])) {
    fputs("usage: pi [places]\n", stderr);
    return EXIT_FAILURE;
  }

  size_t capacity = (size_t)places + sizeof "3.";
  char *text = malloc(capacity);
  abak_status status = ABAK_ERR_NO_MEMORY;
  if (text) status = abak_frac_pi_decimal(NULL, (size_t)places, ABAK_ROUND_TRUNC, text, capacity, NULL);

  if (status == ABAK_OK) puts(text);
  else fprintf(stderr, "pi: %s\n", abak_status_text(status));
  free(text);
  return status == ABAK_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
