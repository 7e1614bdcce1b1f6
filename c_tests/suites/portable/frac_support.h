/* What the suites of fractions share. */
#ifndef FRAC_SUPPORT_H
#define FRAC_SUPPORT_H

#include "int_check.h"

static inline abak_frac *frac_from(counting_allocator *counter, const char *text) {
  abak_frac *x = NULL;
  CHECK_OK(abak_frac_new(&counter->allocator, &x));
  CHECK_OK(abak_frac_set_str(x, text));
  return x;
}

static inline bool frac_is(const abak_frac *x, const char *expected) {
  static char text[512];
  return abak_frac_get_str(x, text, sizeof text, NULL) == ABAK_OK && strcmp(text, expected) == 0;
}

/* Fails the 1st, 2nd, ... allocation of `call` until it succeeds. After each failure `unchanged` must hold. */
#define FAIL_EACH_ALLOCATION(counter, call, unchanged)                \
  do {                                                                \
    size_t nth = 1;                                                   \
    for (;; nth++) {                                                  \
      (counter).failing_request = (counter).requests + nth;           \
      abak_status outcome = (call);                                   \
      bool reached = (counter).requests >= (counter).failing_request; \
      (counter).failing_request = 0;                                  \
      CHECK(outcome == (reached ? ABAK_ERR_NO_MEMORY : ABAK_OK));     \
      if (!reached) break;                                            \
      CHECK(unchanged);                                               \
    }                                                                 \
    CHECK(nth > 1);                                                   \
  } while (0)

#endif
