/* Arithmetic on abak_frac, with every aliasing, NULL and failed allocation. */
#include "frac_support.h"

static counting_allocator counter;
static abak_frac *out, *a, *b;
static abak_int *n;

static void reset(void) {
  CHECK_OK(abak_frac_set_i64(out, 1, 11));
  CHECK_OK(abak_frac_set_i64(a, -7, 6));
  CHECK_OK(abak_frac_set_i64(b, 4, 15));
  CHECK_OK(abak_int_set_i64(n, 14));
}

#define CHECK_REFUSED(call, status) \
  (reset(), CHECK((call) == (status)), CHECK(frac_is(out, "1/11") && frac_is(a, "-7/6") && frac_is(b, "4/15")))
#define CHECK_GIVES(call, x, expected) (reset(), CHECK_OK(call), CHECK(frac_is(x, expected)))

static const struct {
  abak_status (*call)(abak_frac *, const abak_frac *, const abak_frac *);
  abak_status (*with_int)(abak_frac *, const abak_frac *, const abak_int *);
  abak_status (*with_i64)(abak_frac *, const abak_frac *, int64_t);
  const char *of_both, *of_a_twice, *of_a_and_14;
} binary[] = {
    {abak_frac_add, abak_frac_add_int, abak_frac_add_i64, "-9/10", "-7/3", "77/6"},
    {abak_frac_sub, abak_frac_sub_int, abak_frac_sub_i64, "-43/30", "0", "-91/6"},
    {abak_frac_mul, abak_frac_mul_int, abak_frac_mul_i64, "-14/45", "49/36", "-49/3"},
    {abak_frac_div, abak_frac_div_int, abak_frac_div_i64, "-35/8", "1", "-1/12"},
    {abak_frac_rem, NULL, NULL, "-1/10", "0", NULL},
};

static void binary_operations(void) {
  for (size_t i = 0; i < COUNT_OF(binary); i++) {
    CHECK_GIVES(binary[i].call(out, a, b), out, binary[i].of_both);
    CHECK_GIVES(binary[i].call(a, a, b), a, binary[i].of_both);
    CHECK_GIVES(binary[i].call(b, a, b), b, binary[i].of_both);
    CHECK_GIVES(binary[i].call(a, a, a), a, binary[i].of_a_twice);
    CHECK_REFUSED(binary[i].call(NULL, a, b), ABAK_ERR_NULL);
    CHECK_REFUSED(binary[i].call(out, NULL, b), ABAK_ERR_NULL);
    CHECK_REFUSED(binary[i].call(out, a, NULL), ABAK_ERR_NULL);
    if (!binary[i].with_int) continue;
    CHECK_GIVES(binary[i].with_int(a, a, n), a, binary[i].of_a_and_14);
    CHECK_GIVES(binary[i].with_i64(out, a, 14), out, binary[i].of_a_and_14);
    CHECK_REFUSED(binary[i].with_int(out, a, NULL), ABAK_ERR_NULL);
    CHECK_REFUSED(binary[i].with_i64(out, NULL, 1), ABAK_ERR_NULL);
  }
  CHECK_REFUSED(abak_frac_div_i64(a, a, 0), ABAK_ERR_DIV_ZERO);
}

static void other_operations(void) {
  CHECK_GIVES(abak_frac_set(out, a), out, "-7/6");
  CHECK_GIVES(abak_frac_neg(a, a), a, "7/6");
  CHECK_GIVES(abak_frac_abs(out, a), out, "7/6");
  CHECK_GIVES(abak_frac_inv(a, a), a, "-6/7");
  CHECK_GIVES(abak_frac_pow(a, a, -3), a, "-216/343");
  CHECK_GIVES(abak_frac_limit_denominator(b, b, n), b, "3/11");
  CHECK_REFUSED(abak_frac_pow(a, a, INT64_MIN), ABAK_ERR_TOO_LARGE);
  CHECK_REFUSED(abak_frac_inv(out, NULL), ABAK_ERR_NULL);
  CHECK_REFUSED(abak_frac_limit_denominator(out, a, NULL), ABAK_ERR_NULL);

  const char *rounded[] = {"-2", "-3", "-2", "-2", "-3"};
  CHECK_OK(abak_frac_set_i64(a, 5, -2));
  for (abak_rounding mode = 0; mode < COUNT_OF(rounded); mode++)
    CHECK(abak_frac_round(n, a, mode) == ABAK_OK && int_is(n, rounded[mode]));
  CHECK(abak_frac_round(n, a, 5) == ABAK_ERR_ARGUMENT && int_is(n, "-3"));
  CHECK(abak_frac_limit_denominator(out, a, n) == ABAK_ERR_ARGUMENT);
  CHECK(abak_frac_round(NULL, a, 0) == ABAK_ERR_NULL && abak_frac_round(n, NULL, 0) == ABAK_ERR_NULL);
}

static void queries(void) {
  int order = 9;
  reset();
  CHECK(abak_frac_cmp(a, NULL, &order) == ABAK_ERR_NULL && abak_frac_cmp(a, b, NULL) == ABAK_ERR_NULL && order == 9);
  CHECK(abak_frac_cmp(a, b, &order) == ABAK_OK && order == -1);
  CHECK(abak_frac_cmp(b, b, &order) == ABAK_OK && order == 0);
  CHECK(abak_frac_cmp_i64(a, -2, &order) == ABAK_OK && order == 1);
  CHECK(abak_frac_cmp_int(b, n, &order) == ABAK_OK && order == -1);
  CHECK(abak_frac_sign(a) == -1 && abak_frac_sign(b) == 1 && abak_frac_sign(NULL) == 0);
  CHECK(!abak_frac_is_integer(a) && abak_frac_is_integer(NULL));
  CHECK_OK(abak_frac_set_i64(out, 14, -12));
  CHECK(abak_frac_equal(out, a) && abak_frac_hash(out) == abak_frac_hash(a));
  CHECK_OK(abak_frac_inv(out, out));
  CHECK(!abak_frac_equal(out, a) && abak_frac_hash(out) != abak_frac_hash(a));
  CHECK_OK(abak_frac_set_i64(out, 0, -5));
  CHECK(abak_frac_equal(out, NULL) && abak_frac_hash(out) == abak_frac_hash(NULL));
}

/* `out` starts small, so that both its parts must grow. */
#define SWEEP(call)                                                                      \
  do {                                                                                   \
    CHECK(abak_frac_set_i64(out, 1, 11) == ABAK_OK && abak_frac_shrink(out) == ABAK_OK); \
    FAIL_EACH_ALLOCATION(counter, call, frac_is(out, "1/11"));                           \
  } while (0)

static void failed_allocations(void) {
  reset();
  CHECK_OK(abak_frac_pow(a, a, 2400));
  CHECK_OK(abak_frac_pow(b, b, 1700));
  CHECK_OK(abak_int_pow(n, n, 50));
  for (size_t i = 0; i < COUNT_OF(binary); i++) {
    SWEEP(binary[i].call(out, a, b));
    if (!binary[i].with_int) continue;
    SWEEP(binary[i].call(out, out, b));
    SWEEP(binary[i].with_int(out, a, n));
    SWEEP(binary[i].with_i64(out, a, 77));
  }
  SWEEP(abak_frac_set(out, a));
  SWEEP(abak_frac_neg(out, a));
  SWEEP(abak_frac_abs(out, a));
  SWEEP(abak_frac_inv(out, a));
  SWEEP(abak_frac_pow(out, out, -200));
  SWEEP(abak_frac_limit_denominator(out, a, n));
  CHECK(abak_int_set_i64(n, 5) == ABAK_OK && abak_int_shrink(n) == ABAK_OK);
  FAIL_EACH_ALLOCATION(counter, abak_frac_round(n, a, ABAK_ROUND_CEIL), int_is(n, "5"));

  int order = 9;
  CHECK_OK(abak_frac_add(b, a, b));
  FAIL_EACH_ALLOCATION(counter, abak_frac_cmp(a, b, &order), order == 9);
  CHECK(order == -1);
}

void suite_frac_arithmetic(void) {
  counting_allocator_init(&counter);
  out = frac_from(&counter, "0");
  a = frac_from(&counter, "0");
  b = frac_from(&counter, "0");
  n = int_from(&counter, "0");
  binary_operations();
  other_operations();
  queries();
  failed_allocations();
  abak_frac_free(out);
  abak_frac_free(a);
  abak_frac_free(b);
  abak_int_free(n);
  CHECK(counter.live_blocks == 0);
}
