/* What the suites of integers share. */
#ifndef INT_CHECK_H
#define INT_CHECK_H

#include <string.h>

#include "check.h"

/* A new integer from text in radix 0. */
static inline abak_int *int_from(counting_allocator *counter, const char *text) {
  abak_int *x = NULL;
  CHECK_OK(abak_int_new(&counter->allocator, &x));
  CHECK_OK(abak_int_set_str(x, text, 0));
  return x;
}

/* Whether the decimal text of x is `expected`. */
static inline bool int_is(const abak_int *x, const char *expected) {
  char text[128];
  return abak_int_get_str(x, 10, text, sizeof text, NULL) == ABAK_OK && strcmp(text, expected) == 0;
}

#endif
