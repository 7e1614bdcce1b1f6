/* Runs the one suite that -DSUITE names, as a program of its own. */
#include <stdio.h>

#include "check.h"

static int failures;

void check_failed(const char *file, int line, const char *condition) {
  fprintf(stderr, "%s:%d: %s\n", file, line, condition);
  failures++;
}

void SUITE(void);

int main(void) {
  SUITE();
  return failures != 0;
}
