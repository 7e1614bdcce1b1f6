/* The life cycle and conversions of abak_frac. */
#include <math.h>

#include "frac_support.h"

#define NUMERATOR "-8727963568087712425891397479476727340041449"
#define DENOMINATOR "508021860739623365322188197652216501772434524836001"
#define LONG NUMERATOR "/" DENOMINATOR

static counting_allocator counter;
static abak_frac *x;
static abak_int *num, *den;
static char text[256];

static void life_cycle(void) {
  abak_frac *other = NULL;
  FAIL_EACH_ALLOCATION(counter, abak_frac_new(&counter.allocator, &other), other == NULL);
  CHECK(frac_is(other, "0") && abak_frac_new(&counter.allocator, NULL) == ABAK_ERR_NULL);
  CHECK_OK(abak_frac_set_str(other, LONG));
  CHECK(abak_frac_swap(x, other) == ABAK_OK && abak_frac_swap(x, x) == ABAK_OK && frac_is(x, LONG));
  CHECK(abak_frac_swap(x, NULL) == ABAK_ERR_NULL && abak_frac_shrink(NULL) == ABAK_ERR_NULL);
  abak_frac_free(other);
  other = NULL;
  FAIL_EACH_ALLOCATION(counter, abak_frac_clone(x, &other), other == NULL);
  CHECK(frac_is(other, LONG) && abak_frac_clone(NULL, &other) == ABAK_ERR_NULL);
  abak_frac_free(other);
  abak_frac_free(NULL);

  counting_allocator elsewhere;
  counting_allocator_init(&elsewhere);
  other = frac_from(&elsewhere, "1/2");
  CHECK(abak_frac_swap(x, other) == ABAK_ERR_ARGUMENT && frac_is(x, LONG));
  size_t requests = counter.requests;
  CHECK(abak_frac_mul(other, x, x) == ABAK_OK && counter.requests == requests);
  abak_frac_free(other);
  CHECK(elsewhere.live_blocks == 0);
}

#define SWEEP(call)                                                                 \
  do {                                                                              \
    CHECK(abak_frac_set_i64(x, 2, 6) == ABAK_OK && abak_frac_shrink(x) == ABAK_OK); \
    FAIL_EACH_ALLOCATION(counter, call, frac_is(x, "1/3"));                         \
  } while (0)

static void integers(void) {
  CHECK(abak_frac_set_i64(x, INT64_MIN, -1) == ABAK_OK && frac_is(x, "9223372036854775808"));
  CHECK(abak_frac_set_i64(x, 1, 0) == ABAK_ERR_DIV_ZERO && abak_frac_set_i64(NULL, 1, 1) == ABAK_ERR_NULL);
  CHECK(abak_frac_set_ints(x, num, den) == ABAK_ERR_DIV_ZERO && abak_frac_set_ints(x, NULL, den) == ABAK_ERR_NULL);
  SWEEP(abak_frac_set_str(x, LONG));
  FAIL_EACH_ALLOCATION(counter, abak_frac_get_ints(num, den, x), int_is(num, "0") && int_is(den, "0"));
  CHECK(int_is(num, NUMERATOR) && int_is(den, DENOMINATOR));
  CHECK(abak_frac_get_ints(num, num, x) == ABAK_ERR_ARGUMENT && abak_frac_get_ints(num, NULL, x) == ABAK_ERR_NULL);
  SWEEP(abak_frac_set_int(x, num));
  CHECK(frac_is(x, NUMERATOR));
  SWEEP(abak_frac_set_ints(x, num, den));
  CHECK(abak_frac_get_numerator(den, x) == ABAK_OK && int_is(den, NUMERATOR));
  CHECK(abak_frac_get_denominator(num, x) == ABAK_OK && int_is(num, DENOMINATOR));
}

static void texts(void) {
  SWEEP(abak_frac_set_str(x, "123456789012345678901234567890123456789012345.625e-90"));
  CHECK(abak_frac_set_strn(x, "6/-8junk", 4) == ABAK_OK && abak_frac_set_strn(x, "1\0", 2) == ABAK_ERR_PARSE);
  CHECK(abak_frac_set_str(x, "4/3/2") == ABAK_ERR_PARSE && abak_frac_set_str(x, "1/0") == ABAK_ERR_DIV_ZERO);
  CHECK(abak_frac_set_str(x, "1e1000001") == ABAK_ERR_TOO_LARGE && abak_frac_set_str(x, NULL) == ABAK_ERR_NULL);

  size_t length = 0;
  CHECK(abak_frac_get_str(x, NULL, 0, &length) == ABAK_ERR_BUFFER && length >= 4 && length <= 6);
  CHECK(abak_frac_get_str(x, text, 4, NULL) == ABAK_ERR_BUFFER && text[0] == 0);
  CHECK(abak_frac_get_str(x, text, 5, &length) == ABAK_OK && length == 4 && strcmp(text, "-3/4") == 0);
  CHECK(abak_frac_get_str(NULL, text, 5, NULL) == ABAK_ERR_NULL && abak_frac_get_str(x, NULL, 5, NULL) == ABAK_ERR_NULL);

  CHECK_OK(abak_frac_set_str(x, "-9.996"));
  for (size_t capacity = 0; capacity < 7; capacity++) {
    CHECK(abak_frac_get_decimal(x, 2, ABAK_ROUND_FLOOR, text, capacity, &length) == ABAK_ERR_BUFFER);
    CHECK(length >= 6 && length <= 10 && strcmp(text, "-3/4") == 0);
  }
  CHECK(abak_frac_get_decimal(x, 2, ABAK_ROUND_FLOOR, text, 7, &length) == ABAK_OK && length == 6);
  CHECK(strcmp(text, "-10.00") == 0);
  CHECK(abak_frac_get_decimal(x, 2, 5, text, sizeof text, NULL) == ABAK_ERR_ARGUMENT);
  CHECK(abak_frac_get_decimal(x, SIZE_MAX, ABAK_ROUND_TRUNC, NULL, 0, &length) == ABAK_ERR_TOO_LARGE);
  CHECK(abak_frac_get_decimal(NULL, 2, ABAK_ROUND_TRUNC, text, sizeof text, NULL) == ABAK_ERR_NULL);
  FAIL_EACH_ALLOCATION(counter, abak_frac_get_decimal(x, 200, ABAK_ROUND_CEIL, text, sizeof text, NULL), text[1] == '1');
}

static void doubles(void) {
  double value = 0;
  CHECK(abak_frac_set_double(x, -0.1) == ABAK_OK && frac_is(x, "-3602879701896397/36028797018963968"));
  CHECK(abak_frac_set_double(x, NAN) == ABAK_ERR_DOMAIN && abak_frac_set_double(x, INFINITY) == ABAK_ERR_DOMAIN);
  SWEEP(abak_frac_set_double(x, 0x1p-1074));
  FAIL_EACH_ALLOCATION(counter, abak_frac_get_double(x, &value), value == 0);
  CHECK(value == 0x1p-1074 && abak_frac_get_double(x, NULL) == ABAK_ERR_NULL);
  CHECK_OK(abak_frac_set_str(x, "1.8e308"));
  CHECK(abak_frac_get_double(x, &value) == ABAK_ERR_TOO_LARGE && value == 0x1p-1074);
}

void suite_frac_values(void) {
  counting_allocator_init(&counter);
  x = frac_from(&counter, "0");
  num = int_from(&counter, "0");
  den = int_from(&counter, "0");
  life_cycle();
  integers();
  texts();
  doubles();
  abak_frac_free(x);
  abak_int_free(num);
  abak_int_free(den);
  CHECK(counter.live_blocks == 0);
}
