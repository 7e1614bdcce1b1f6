/* The elementary functions, through the C API, against MPFR. `mpfr ROUNDS SEED` runs more random arguments. */
#include <abak.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>
#include <mpfr.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define REQUIRE(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))

typedef int oracle_call(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef struct function {
  const char *name;
  abak_status (*within)(abak_frac *, const abak_frac *, const abak_frac *);
  abak_status (*digits)(const abak_frac *, size_t, abak_rounding, char *, size_t, size_t *);
  oracle_call *oracle;
} function;

static int oracle_acot(mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t mode) {
  mpfr_set_ui(y, 1, mode);
  return mpfr_atan2(y, y, x, mode);
}

#define OF_RECIPROCAL(name, call)                                        \
  static int oracle_##name(mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t mode) { \
    mpfr_ui_div(y, 1, x, mode);                                          \
    return call(y, y, mode);                                             \
  }
OF_RECIPROCAL(asec, mpfr_acos)
OF_RECIPROCAL(acsc, mpfr_asin)

#define ROOT(n)                                                                                             \
  static abak_status abak_frac_root##n(abak_frac *y, const abak_frac *x, const abak_frac *epsilon) {        \
    return abak_frac_root(y, x, n, epsilon);                                                                \
  }                                                                                                         \
  static abak_status abak_frac_root##n##_decimal(const abak_frac *x, size_t places, abak_rounding rounding, \
                                                 char *buffer, size_t capacity, size_t *length) {           \
    return abak_frac_root_decimal(x, n, places, rounding, buffer, capacity, length);                        \
  }                                                                                                         \
  static int oracle_root##n(mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t mode) { return mpfr_rootn_ui(y, x, n, mode); }
ROOT(3)
ROOT(101)
ROOT(1000)

#define ENTRY(name, oracle) {#name, abak_frac_##name, abak_frac_##name##_decimal, oracle}
static const function functions[] = {
    ENTRY(sin, mpfr_sin),     ENTRY(atan, mpfr_atan),     ENTRY(ln, mpfr_log),            ENTRY(exp, mpfr_exp),
    ENTRY(cos, mpfr_cos),     ENTRY(tan, mpfr_tan),       ENTRY(cot, mpfr_cot),           ENTRY(sec, mpfr_sec),
    ENTRY(csc, mpfr_csc),     ENTRY(asin, mpfr_asin),     ENTRY(acos, mpfr_acos),         ENTRY(acot, oracle_acot),
    ENTRY(asec, oracle_asec), ENTRY(acsc, oracle_acsc),   ENTRY(log2, mpfr_log2),         ENTRY(log10, mpfr_log10),
    ENTRY(sqrt, mpfr_sqrt),   ENTRY(root3, oracle_root3), ENTRY(root101, oracle_root101), ENTRY(root1000, oracle_root1000),
};

static const function *current;
static mpq_t x, epsilon;
static abak_frac *our_x, *our_epsilon, *our_result;
static gmp_randstate_t state;
static unsigned long checked;

static void fail(int line, const char *condition) {
  gmp_fprintf(stderr, "%s(%Qd) within %Qd\nline %d: %s\n", current->name, x, epsilon, line, condition);
  exit(EXIT_FAILURE);
}

static unsigned long below(unsigned long bound) { return gmp_urandomm_ui(state, bound); }
static long bits_of(mpz_srcptr n) { return (long)mpz_sizeinbase(n, 2); }

static void to_abak(abak_frac *out, mpq_srcptr value) {
  char *text = mpq_get_str(NULL, 10, value);
  REQUIRE(abak_frac_set_str(out, text) == ABAK_OK);
  free(text);
}

static void from_abak(mpq_ptr out, const abak_frac *value) {
  size_t length = 0;
  REQUIRE(abak_frac_get_str(value, NULL, 0, &length) == ABAK_ERR_BUFFER);
  char *text = malloc(length + 1);
  REQUIRE(abak_frac_get_str(value, text, length + 1, NULL) == ABAK_OK && mpq_set_str(out, text, 10) == 0);
  free(text);
}

static void check_digits(mpfr_srcptr truth, size_t places) {
  static const mpfr_rnd_t modes[] = {MPFR_RNDZ, MPFR_RNDD, MPFR_RNDU, MPFR_RNDN, MPFR_RNDN};
  abak_rounding rounding = (abak_rounding)below(COUNT_OF(modes));
  char *expected = NULL;
  REQUIRE(mpfr_asprintf(&expected, "%.*R*f", (int)places, modes[rounding], truth) > 0);
  const char *unsigned_zero = expected + (strspn(expected, "-0.") == strlen(expected) && expected[0] == '-');
  size_t capacity = strlen(unsigned_zero) + 1;
  char *text = malloc(capacity);
  REQUIRE(current->digits(our_x, places, rounding, text, capacity, NULL) == ABAK_OK);
  REQUIRE(strcmp(text, unsigned_zero) == 0);
  free(text);
  mpfr_free_str(expected);
}

/* A result that is not exact must be the nearest multiple of 2^-places. */
static void check_result(mpfr_srcptr truth, long places, long trusted) {
  mpq_t result;
  mpfr_t error;
  mpq_init(result);
  mpfr_init2(error, mpfr_get_prec(truth));
  from_abak(result, our_result);
  mpfr_sub_q(error, truth, result, MPFR_RNDN);
  mpfr_abs(error, error, MPFR_RNDN);
  REQUIRE(mpfr_cmp_q(error, epsilon) <= 0);
  if (mpfr_cmp_si_2exp(error, 1, -trusted) > 0) {
    REQUIRE(mpfr_cmp_si_2exp(error, 1, -places - 1) < 0);
    REQUIRE(mpz_popcount(mpq_denref(result)) == 1 && bits_of(mpq_denref(result)) <= places + 1);
    check_digits(truth, (size_t)places * 3 / 10);
  }
  mpq_clear(result);
  mpfr_clear(error);
}

static void check(void) {
  long places = bits_of(mpq_denref(epsilon)) - bits_of(mpq_numref(epsilon));
  if (places < 0) places = 0;
  long height = bits_of(mpq_numref(x)) + bits_of(mpq_denref(x)), growth = 0;
  if (current->oracle == mpfr_exp) growth = labs((long)(1.5 * mpq_get_d(x)));
  if (current->oracle == mpfr_exp && (growth > 100000 || bits_of(mpq_numref(x)) > bits_of(mpq_denref(x)) + 20)) return;
  long trusted = places + 2 * height + growth + 100;

  mpfr_t argument, truth;
  mpfr_inits2(trusted + 2 * height + growth + 100, argument, truth, (mpfr_ptr)NULL);
  mpfr_set_q(argument, x, MPFR_RNDN);
  current->oracle(truth, argument, MPFR_RNDN);
  to_abak(our_x, x);
  to_abak(our_epsilon, epsilon);
  abak_status status = current->within(our_result, our_x, our_epsilon);
  REQUIRE(status == (mpfr_number_p(truth) ? ABAK_OK : ABAK_ERR_DOMAIN));
  if (status == ABAK_OK) check_result(truth, places, trusted);
  mpfr_clears(argument, truth, (mpfr_ptr)NULL);
  checked++;
}

static void set_epsilon(unsigned long digits) {
  mpq_set_ui(epsilon, 1, 1);
  mpz_ui_pow_ui(mpq_denref(epsilon), 10, digits);
}

/* Uniform bits, or long runs of ones and zeros. */
static void set_random_x(unsigned long bits) {
  for (int part = 0; part < 2; part++) {
    mpz_ptr n = part ? mpq_numref(x) : mpq_denref(x);
    (below(4) ? mpz_urandomb : mpz_rrandomb)(n, state, bits + below(4));
    mpz_add_ui(n, n, 1);
  }
  mpq_canonicalize(x);
  if (below(3) == 0) mpq_neg(x, x);
  if (below(8) == 0) (below(2) ? mpq_mul_2exp : mpq_div_2exp)(x, x, below(300));
}

static void random_arguments(unsigned long rounds) {
  for (unsigned long round = 0; round < rounds; round++) {
    unsigned long digits = below(round % 16 == 0 ? 10000 : round % 4 == 0 ? 1500 : 100);
    unsigned long sizes[] = {4, 12, 64, 200, digits * 10 / 3};
    set_epsilon(digits);
    set_random_x(sizes[below(COUNT_OF(sizes))]);
    check();
  }
}

static void hard_arguments(void) {
  static const char *const texts[] = {
      "0", "1", "2", "1/8", "1000", "8/27", "22/7", "900", "1e100", "1e-200", "1e300", "1e-300",
      "1.000000000000000000000000000000000000000000000000000000000000000000000000000000000000000001",
      "0.999999999999999999999999999999999999999999999999999999999999999999999999999999999999999999",
      "1.5707963267948966192313216916397514420985846996875529104874722961539082031431044993140174126710585339",
  };
  static const unsigned long digits[] = {0, 1, 30, 100, 1000, 10000};
  for (size_t i = 0; i < COUNT_OF(texts) * COUNT_OF(digits); i++) {
    REQUIRE(abak_frac_set_str(our_x, texts[i / COUNT_OF(digits)]) == ABAK_OK);
    from_abak(x, our_x);
    set_epsilon(digits[i % COUNT_OF(digits)]);
    check();
    mpq_neg(x, x);
    check();
  }
}

/* The four methods that the others are built on, where they cut their argument into chunks. */
static void long_results(void) {
  for (current = functions; current < functions + 4; current++)
    for (unsigned long bits = 4; bits < 3000; bits *= 25) {
      set_epsilon(100000);
      set_random_x(bits);
      mpq_abs(x, x);
      check();
    }
}

static void million_digits_of_pi(void) {
  enum { PLACES = 1000000 };
  static char text[PLACES + 3];
  char *expected = NULL;
  mpfr_t pi;
  mpfr_init2(pi, 3322000);
  mpfr_const_pi(pi, MPFR_RNDN);
  REQUIRE(mpfr_asprintf(&expected, "%.*RNf", PLACES, pi) > 0);
  REQUIRE(abak_frac_pi_decimal(NULL, PLACES, ABAK_ROUND_HALF_EVEN, text, sizeof text, NULL) == ABAK_OK);
  REQUIRE(strcmp(text, expected) == 0);
  mpfr_free_str(expected);
  mpfr_clear(pi);
}

int main(int argc, char **argv) {
  current = functions;
  mpq_inits(x, epsilon, NULL);
  gmp_randinit_default(state);
  gmp_randseed_ui(state, argc > 2 ? strtoul(argv[2], NULL, 10) : 1);
  REQUIRE(!abak_frac_new(NULL, &our_x) && !abak_frac_new(NULL, &our_epsilon) && !abak_frac_new(NULL, &our_result));
  million_digits_of_pi();
  long_results();
  for (current = functions; current < functions + COUNT_OF(functions); current++) {
    hard_arguments();
    random_arguments(argc > 1 ? strtoul(argv[1], NULL, 10) : 600);
  }
  printf("%lu cases agree with MPFR %s\n", checked, mpfr_get_version());
  return EXIT_SUCCESS;
}
