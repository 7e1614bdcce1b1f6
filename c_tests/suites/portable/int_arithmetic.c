/* Arithmetic on abak_int, with every aliasing and NULL. The answers are Python's. */
#include "int_check.h"

#define A "-8727963568087712425891397479476727340041449" /* -3^90 */
#define B "22539340290692258087863249" /* 7^30 */

static counting_allocator counter;
static abak_int *out, *other, *a, *b;

static void reset(void) {
  CHECK_OK(abak_int_set_i64(out, 11));
  CHECK_OK(abak_int_set_i64(other, 22));
  CHECK_OK(abak_int_set_str(a, A, 10));
  CHECK_OK(abak_int_set_str(b, B, 10));
}

static bool untouched(void) { return int_is(out, "11") && int_is(other, "22") && int_is(a, A) && int_is(b, B); }

#define CHECK_REFUSED(call, status) (reset(), CHECK((call) == (status)), CHECK(untouched()))
#define CHECK_GIVES(call, x, expected) (reset(), CHECK_OK(call), CHECK(int_is(x, expected)))

static const struct {
  abak_status (*call)(abak_int *, const abak_int *, const abak_int *);
  const char *expected;
} binary[] = {
    {abak_int_add, "-8727963568087712403352057188784469252178200"},
    {abak_int_sub, "-8727963568087712448430737770168985427904698"},
    {abak_int_mul, "-196722540905893538305412114247916106405578265727878707385011503807801"},
    {abak_int_div, "-387232432516757021"},
    {abak_int_rem, "-19033036568537790531420220"},
    {abak_int_mod, "3506303722154467556443029"},
    {abak_int_and, "2568968871024663453500177"},
    {abak_int_or, "-8727963568087712405921026059809132705678377"},
    {abak_int_xor, "-8727963568087712408489994930833796159178554"},
    {abak_int_gcd, "1"},
    {abak_int_lcm, "196722540905893538305412114247916106405578265727878707385011503807801"},
    {abak_int_inv_mod, "4897761585091681984979475"},
};

static void binary_operations(void) {
  for (size_t i = 0; i < COUNT_OF(binary); i++) {
    CHECK_GIVES(binary[i].call(out, a, b), out, binary[i].expected);
    CHECK(int_is(a, A) && int_is(b, B));
    CHECK_GIVES(binary[i].call(a, a, b), a, binary[i].expected);
    CHECK_GIVES(binary[i].call(b, a, b), b, binary[i].expected);

    reset();
    CHECK_OK(abak_int_set(other, a));
    abak_status status = binary[i].call(out, a, other);
    CHECK(binary[i].call(a, a, a) == status && abak_int_cmp(a, status == ABAK_OK ? out : other) == 0);

    CHECK_REFUSED(binary[i].call(NULL, a, b), ABAK_ERR_NULL);
    CHECK_REFUSED(binary[i].call(out, NULL, b), ABAK_ERR_NULL);
    CHECK_REFUSED(binary[i].call(out, a, NULL), ABAK_ERR_NULL);
    CHECK_REFUSED(binary[i].call(NULL, NULL, NULL), ABAK_ERR_NULL);
  }
  CHECK_GIVES(abak_int_add_mul(out, a, b), out, "-196722540905893538305412114247916106405578265727878707385011503807790");
  CHECK_GIVES(abak_int_sub_mul(b, a, b), b, "196722540905893538305412114247916106405578288267218998077269591671050");
  CHECK_REFUSED(abak_int_add_mul(out, NULL, b), ABAK_ERR_NULL);
  CHECK_REFUSED(abak_int_sub_mul(NULL, a, b), ABAK_ERR_NULL);
  CHECK_OK(abak_int_mul(out, a, b));
  CHECK_OK(abak_int_div_exact(a, out, a));
  CHECK(int_is(a, B));
}

static const struct {
  abak_status (*call)(abak_int *, const abak_int *);
  const char *expected;
} unary[] = {
    {abak_int_set, B},
    {abak_int_neg, "-" B},
    {abak_int_abs, B},
    {abak_int_not, "-22539340290692258087863250"},
    {abak_int_square, "508021860739623365322188197652216501772434524836001"},
    {abak_int_sqrt, "4747561509943"},
};

static const struct {
  abak_status (*call)(abak_int *, const abak_int *, uint64_t);
  uint64_t n;
  const char *expected;
} with_count[] = {
    {abak_int_shl, 70, "-10304160654411192434596246436976574753498092392550372393275621376"},
    {abak_int_shr, 70, "-7392872704605494305332"},
    {abak_int_pow, 2, "76177348045866392339289727720615561750424801402395196724001565744957137343033038019601"},
    {abak_int_root, 7, "-1362749"},
};

static void unary_operations(void) {
  for (size_t i = 0; i < COUNT_OF(unary); i++) {
    CHECK_GIVES(unary[i].call(out, b), out, unary[i].expected);
    CHECK_GIVES(unary[i].call(b, b), b, unary[i].expected);
    CHECK_REFUSED(unary[i].call(NULL, b), ABAK_ERR_NULL);
    CHECK_REFUSED(unary[i].call(out, NULL), ABAK_ERR_NULL);
  }
  for (size_t i = 0; i < COUNT_OF(with_count); i++) {
    CHECK_GIVES(with_count[i].call(out, a, with_count[i].n), out, with_count[i].expected);
    CHECK_GIVES(with_count[i].call(a, a, with_count[i].n), a, with_count[i].expected);
    CHECK_REFUSED(with_count[i].call(NULL, a, 3), ABAK_ERR_NULL);
    CHECK_REFUSED(with_count[i].call(out, NULL, 3), ABAK_ERR_NULL);
  }
  CHECK_GIVES(abak_int_abs(a, a), a, &A[1]);
  CHECK_GIVES(abak_int_increment(out), out, "12");
  CHECK_GIVES(abak_int_decrement(out), out, "10");
  CHECK(abak_int_increment(NULL) == ABAK_ERR_NULL && abak_int_decrement(NULL) == ABAK_ERR_NULL);
}

static const struct {
  abak_status (*call)(abak_int *, const abak_int *, int64_t);
  const char *expected;
} with_signed[] = {
    {abak_int_add_i64, "-8727963568087712425891402479476727340041449"},
    {abak_int_sub_i64, "-8727963568087712425891392479476727340041449"},
    {abak_int_mul_i64, "43639817840438562129456987397383636700207245000000000000000000"},
    {abak_int_add_mul_i64, "43639817840438562120729023829295924274315847520523272659958551"},
    {abak_int_sub_mul_i64, "-43639817840438562138184950965471349126098642479476727340041449"},
};

static const struct {
  abak_status (*call)(abak_int *, const abak_int *, uint64_t);
  const char *expected;
} with_unsigned[] = {
    {abak_int_add_u64, "-8727963568087712425891379479476727340041449"},
    {abak_int_sub_u64, "-8727963568087712425891415479476727340041449"},
    {abak_int_mul_u64, "-157103344225578823666045154630581092120746082000000000000000000"},
    {abak_int_add_mul_u64, "-157103344225578823674773118198668804546637479479476727340041449"},
    {abak_int_sub_mul_u64, "157103344225578823657317191062493379694854684520523272659958551"},
};

static void word_operands(void) {
  const int64_t signed_word = INT64_C(-5000000000000000000);
  const uint64_t word = UINT64_C(18000000000000000000);
  for (size_t i = 0; i < COUNT_OF(with_signed); i++) {
    CHECK_GIVES(with_signed[i].call(a, a, signed_word), a, with_signed[i].expected);
    CHECK_GIVES(with_unsigned[i].call(a, a, word), a, with_unsigned[i].expected);
    CHECK_REFUSED(with_signed[i].call(out, NULL, 1), ABAK_ERR_NULL);
    CHECK_REFUSED(with_unsigned[i].call(NULL, a, 1), ABAK_ERR_NULL);
  }
  int64_t remainder = 0;
  uint64_t magnitude = 0;
  CHECK_GIVES(abak_int_div_rem_i64(a, &remainder, a, signed_word, ABAK_ROUND_TRUNC), a, "1745592713617542485178279");
  CHECK(remainder == INT64_C(-2479476727340041449));
  CHECK_GIVES(abak_int_div_rem_u64(out, NULL, a, word, ABAK_ROUND_FLOOR), out, "-484886864893761801438411");
  CHECK_GIVES(abak_int_div_rem_u64(NULL, &magnitude, a, word, ABAK_ROUND_FLOOR), a, A);
  CHECK(magnitude == UINT64_C(520523272659958551));
  CHECK_REFUSED(abak_int_div_rem_i64(out, &remainder, a, 0, ABAK_ROUND_TRUNC), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_div_rem_u64(out, &magnitude, a, 1, 5), ABAK_ERR_ARGUMENT);
  CHECK_REFUSED(abak_int_div_rem_u64(NULL, &magnitude, NULL, 1, ABAK_ROUND_TRUNC), ABAK_ERR_NULL);
  CHECK(magnitude == UINT64_C(520523272659958551));
}

typedef abak_status division(abak_int *, abak_int *, const abak_int *, const abak_int *, uint32_t);

/* Every way to place or leave out the two results of a truncating division. */
static void check_division(division *call, uint32_t parameter) {
  abak_int *places[] = {NULL, out, other, a, b};
  for (size_t q = 0; q < COUNT_OF(places); q++)
    for (size_t r = 0; r < COUNT_OF(places); r++) {
      if (q == r && q > 0) {
        CHECK_REFUSED(call(places[q], places[r], a, b, parameter), ABAK_ERR_ARGUMENT);
        continue;
      }
      CHECK_REFUSED(call(places[q], places[r], a, b, 99), ABAK_ERR_ARGUMENT);
      CHECK_REFUSED(call(places[q], places[r], NULL, b, parameter), ABAK_ERR_NULL);
      CHECK_OK(call(places[q], places[r], a, b, parameter));
      CHECK(q == 0 || int_is(places[q], "-387232432516757021"));
      CHECK(r == 0 || int_is(places[r], "-19033036568537790531420220"));
    }
}

static void divisions(void) {
  check_division(abak_int_div_rem, ABAK_ROUND_TRUNC);
  for (abak_div_algorithm algorithm = ABAK_DIV_AUTO; algorithm <= LAST_DIV_ALGORITHM; algorithm++)
    check_division(abak_int_div_rem_with, algorithm);

  /* -5/2 and 7/2 in each mode. */
  static const int64_t quotients[][2] = {{-2, 3}, {-3, 3}, {-2, 4}, {-2, 4}, {-3, 4}};
  for (abak_rounding rounding = ABAK_ROUND_TRUNC; rounding <= ABAK_ROUND_HALF_AWAY; rounding++)
    for (int i = 0; i < 2; i++) {
      CHECK_OK(abak_int_set_i64(a, i ? 7 : -5));
      CHECK_OK(abak_int_set_i64(b, 2));
      CHECK_OK(abak_int_div_rem(out, other, a, b, rounding));
      CHECK(abak_int_cmp_i64(out, quotients[rounding][i]) == 0);
      CHECK(abak_int_cmp_i64(other, (i ? 7 : -5) - 2 * quotients[rounding][i]) == 0);
    }

  abak_int *zero = int_from(&counter, "0");
  CHECK_REFUSED(abak_int_div(a, a, zero), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_rem(a, a, zero), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_mod(a, a, zero), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_div_exact(a, a, zero), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_div_rem(out, other, a, zero, ABAK_ROUND_CEIL), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_div_rem(NULL, NULL, a, zero, ABAK_ROUND_CEIL), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_div_rem_with(out, other, a, zero, ABAK_DIV_NEWTON), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_inv_mod(out, a, zero), ABAK_ERR_DIV_ZERO);
  CHECK_REFUSED(abak_int_pow_mod(out, a, b, zero), ABAK_ERR_DIV_ZERO);
  abak_int_free(zero);
}

static void number_theory(void) {
  CHECK_GIVES(abak_int_gcd_ext(out, a, b, a, b), out, "1");
  CHECK(int_is(a, "4897761585091681984979475") && int_is(b, "1896572132482179648430252720241487648483724"));
  CHECK_GIVES(abak_int_gcd_ext(a, NULL, other, a, b), other, "1896572132482179648430252720241487648483724");
  CHECK_REFUSED(abak_int_gcd_ext(out, other, other, a, b), ABAK_ERR_ARGUMENT);
  CHECK_REFUSED(abak_int_gcd_ext(NULL, out, other, a, b), ABAK_ERR_NULL);
  CHECK_REFUSED(abak_int_inv_mod(a, out, other), ABAK_ERR_DOMAIN);

  CHECK_GIVES(abak_int_pow_mod(a, other, b, a), a, "1458688855235663344279128825597671863501231");
  CHECK_GIVES(abak_int_pow_mod(b, other, a, b), b, "16812881617157930147635079");
  CHECK_REFUSED(abak_int_pow_mod(b, out, a, other), ABAK_ERR_DOMAIN);
  CHECK_REFUSED(abak_int_pow_mod(out, a, b, NULL), ABAK_ERR_NULL);

  CHECK_GIVES(abak_int_sqrt_rem(out, other, other), out, "4");
  CHECK(int_is(other, "6"));
  CHECK_GIVES(abak_int_sqrt_rem(other, NULL, other), other, "4");
  CHECK_REFUSED(abak_int_sqrt_rem(out, out, b), ABAK_ERR_ARGUMENT);
  CHECK_REFUSED(abak_int_sqrt_rem(out, other, a), ABAK_ERR_DOMAIN);
  CHECK_REFUSED(abak_int_sqrt(out, a), ABAK_ERR_DOMAIN);
  CHECK_REFUSED(abak_int_root(out, a, 4), ABAK_ERR_DOMAIN);
  CHECK_REFUSED(abak_int_root(out, b, 0), ABAK_ERR_ARGUMENT);
}

static void algorithms_and_limits(void) {
  for (abak_mul_algorithm algorithm = ABAK_MUL_AUTO; algorithm <= LAST_MUL_ALGORITHM; algorithm++)
    CHECK_GIVES(abak_int_mul_with(a, a, b, algorithm), a, "-196722540905893538305412114247916106405578265727878707385011503807801");
  CHECK_REFUSED(abak_int_mul_with(out, a, b, ABAK_MUL_FFT + 1), ABAK_ERR_ARGUMENT);
#ifdef QUADRATIC_ONLY
  for (abak_mul_algorithm algorithm = ABAK_MUL_KARATSUBA; algorithm <= ABAK_MUL_FFT; algorithm++)
    CHECK_REFUSED(abak_int_mul_with(out, a, b, algorithm), ABAK_ERR_ARGUMENT);
  for (abak_div_algorithm algorithm = ABAK_DIV_RECURSIVE; algorithm <= ABAK_DIV_NEWTON; algorithm++)
    CHECK_REFUSED(abak_int_div_rem_with(out, other, a, b, algorithm), ABAK_ERR_ARGUMENT);
#endif
  CHECK_REFUSED(abak_int_mul_with(out, a, NULL, ABAK_MUL_AUTO), ABAK_ERR_NULL);

  CHECK_REFUSED(abak_int_pow(out, out, UINT64_C(1) << 60), ABAK_ERR_TOO_LARGE);
  CHECK_REFUSED(abak_int_shl(out, out, UINT64_C(1) << 63), ABAK_ERR_TOO_LARGE);
  CHECK_OK(abak_int_set_i64(a, -1));
  CHECK_OK(abak_int_pow(out, a, UINT64_MAX));
  CHECK(int_is(out, "-1"));
}

void suite_int_arithmetic(void) {
  counting_allocator_init(&counter);
  abak_int **handles[] = {&out, &other, &a, &b};
  for (size_t i = 0; i < COUNT_OF(handles); i++) *handles[i] = int_from(&counter, "0");
  binary_operations();
  unary_operations();
  word_operands();
  divisions();
  number_theory();
  algorithms_and_limits();
  for (size_t i = 0; i < COUNT_OF(handles); i++) abak_int_free(*handles[i]);
  CHECK(counter.live_blocks == 0);
}
