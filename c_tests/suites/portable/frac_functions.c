/* The elementary functions, with every aliasing, NULL and failed allocation. The answers are MPFR's. */
#include "frac_support.h"

#define PI_100 "3.1415926535897932384626433832795028841971693993751058209749445923078164062862089986280348253421170680"

static counting_allocator counter;
static abak_frac *out, *x, *epsilon;
static char text[128];

static abak_status root_11(abak_frac *y, const abak_frac *a, const abak_frac *e) { return abak_frac_root(y, a, 11, e); }

static abak_status root_11_decimal(const abak_frac *a, size_t places, abak_rounding rounding, char *buffer,
                                   size_t capacity, size_t *length) {
  return abak_frac_root_decimal(a, 11, places, rounding, buffer, capacity, length);
}

typedef struct function {
  abak_status (*within)(abak_frac *, const abak_frac *, const abak_frac *);
  abak_status (*digits)(const abak_frac *, size_t, abak_rounding, char *, size_t, size_t *);
  const char *argument, *value;
} function;

static const function functions[] = {
    {abak_frac_sin, abak_frac_sin_decimal, "2/3", "0.618369803069737007749886462207"},
    {abak_frac_cos, abak_frac_cos_decimal, "2/3", "0.785887260776948000724222851065"},
    {abak_frac_tan, abak_frac_tan_decimal, "2/3", "0.786842889472977329966878545517"},
    {abak_frac_cot, abak_frac_cot_decimal, "2/3", "1.270901743383350684083378354372"},
    {abak_frac_sec, abak_frac_sec_decimal, "2/3", "1.272447143387175834760427610852"},
    {abak_frac_csc, abak_frac_csc_decimal, "2/3", "1.617155292893926175121921919982"},
    {abak_frac_asin, abak_frac_asin_decimal, "2/3", "0.729727656226966363454796659813"},
    {abak_frac_acos, abak_frac_acos_decimal, "2/3", "0.841068670567930255776525031826"},
    {abak_frac_atan, abak_frac_atan_decimal, "2/3", "0.588002603547567551245611080625"},
    {abak_frac_acot, abak_frac_acot_decimal, "2/3", "0.982793723247329067985710611015"},
    {abak_frac_asec, abak_frac_asec_decimal, "3/2", "0.841068670567930255776525031826"},
    {abak_frac_acsc, abak_frac_acsc_decimal, "3/2", "0.729727656226966363454796659813"},
    {abak_frac_ln, abak_frac_ln_decimal, "2/3", "-0.405465108108164381978013115464"},
    {abak_frac_log2, abak_frac_log2_decimal, "2/3", "-0.584962500721156181453738943948"},
    {abak_frac_log10, abak_frac_log10_decimal, "2/3", "-0.176091259055681242081289008531"},
    {abak_frac_exp, abak_frac_exp_decimal, "2/3", "1.947734041054675856639021207928"},
    {abak_frac_sqrt, abak_frac_sqrt_decimal, "2/3", "0.816496580927726032732428024902"},
    {root_11, root_11_decimal, "2/3", "0.963810611884287491515086816718"},
};

static void reset(const char *argument, const char *tolerance) {
  CHECK(abak_frac_set_i64(out, 1, 11) == ABAK_OK && abak_frac_shrink(out) == ABAK_OK);
  CHECK(abak_frac_set_str(x, argument) == ABAK_OK && abak_frac_set_str(epsilon, tolerance) == ABAK_OK);
  text[0] = 0;
}

static bool rounds_to(const abak_frac *value, size_t places, const char *expected) {
  return abak_frac_get_decimal(value, places, ABAK_ROUND_HALF_EVEN, text, sizeof text, NULL) == ABAK_OK &&
         strcmp(text, expected) == 0;
}

static void to_an_epsilon(const function *f) {
  reset(f->argument, "1e-70");
  CHECK(f->within(NULL, x, epsilon) == ABAK_ERR_NULL && f->within(out, NULL, epsilon) == ABAK_ERR_NULL);
  CHECK(f->within(out, x, NULL) == ABAK_ERR_NULL);
  FAIL_EACH_ALLOCATION(counter, f->within(out, x, epsilon), frac_is(out, "1/11"));
  CHECK(rounds_to(out, 30, f->value));
  CHECK(f->within(x, x, epsilon) == ABAK_OK && abak_frac_equal(x, out));
  CHECK_OK(abak_frac_set_str(x, f->argument));
  CHECK(f->within(epsilon, x, epsilon) == ABAK_OK && abak_frac_equal(epsilon, out));
  CHECK(f->within(out, x, x) == ABAK_OK && f->within(x, x, x) == ABAK_OK && abak_frac_equal(x, out));
  reset(f->argument, "0");
  CHECK(f->within(out, x, epsilon) == ABAK_ERR_ARGUMENT && frac_is(out, "1/11"));
}

static void to_digits(const function *f) {
  size_t exact = strlen(f->value), length = 0;
  reset(f->argument, "1");
  CHECK(f->digits(x, 30, ABAK_ROUND_HALF_EVEN, NULL, 0, &length) == ABAK_ERR_BUFFER && length - exact <= 4);
  CHECK(f->digits(x, 30, ABAK_ROUND_HALF_EVEN, text, exact, &length) == ABAK_ERR_BUFFER && length - exact <= 4);
  CHECK(f->digits(x, 30, 5, text, sizeof text, NULL) == ABAK_ERR_ARGUMENT);
  CHECK(f->digits(NULL, 30, ABAK_ROUND_TRUNC, text, sizeof text, NULL) == ABAK_ERR_NULL);
  FAIL_EACH_ALLOCATION(counter, f->digits(x, 60, ABAK_ROUND_CEIL, text, sizeof text, NULL), text[0] == 0);
  CHECK(f->digits(x, 30, ABAK_ROUND_HALF_EVEN, text, exact + 1, &length) == ABAK_OK && length == exact);
  CHECK(strcmp(text, f->value) == 0);
}

static void refusals(void) {
  reset("0", "1/2");
  CHECK(abak_frac_cot(out, x, epsilon) == ABAK_ERR_DOMAIN && abak_frac_ln(out, x, epsilon) == ABAK_ERR_DOMAIN);
  CHECK(abak_frac_asec_decimal(x, 9, ABAK_ROUND_TRUNC, NULL, 0, NULL) == ABAK_ERR_DOMAIN);
  CHECK_OK(abak_frac_set_str(x, "1e30"));
  CHECK(abak_frac_exp(out, x, epsilon) == ABAK_ERR_TOO_LARGE && abak_frac_asin(out, x, epsilon) == ABAK_ERR_DOMAIN);
  CHECK_OK(abak_frac_set_str(x, "-8/27"));
  CHECK(abak_frac_root(out, x, 0, epsilon) == ABAK_ERR_ARGUMENT && abak_frac_root(out, x, 4, epsilon) == ABAK_ERR_DOMAIN);
  CHECK(abak_frac_pi(out, x) == ABAK_ERR_ARGUMENT && abak_frac_pi(out, NULL) == ABAK_ERR_NULL && frac_is(out, "1/11"));
  CHECK(abak_frac_root(out, x, 3, epsilon) == ABAK_OK && frac_is(out, "-2/3"));
}

static void pi(void) {
  reset("0", "1e-110");
  FAIL_EACH_ALLOCATION(counter, abak_frac_pi(out, epsilon), frac_is(out, "1/11"));
  CHECK(rounds_to(out, 100, PI_100));
  CHECK(abak_frac_pi(epsilon, epsilon) == ABAK_OK && abak_frac_equal(epsilon, out));
  text[0] = 0;
  FAIL_EACH_ALLOCATION(counter, abak_frac_pi_decimal(&counter.allocator, 100, ABAK_ROUND_CEIL, text, sizeof text, NULL),
                       text[0] == 0);
  CHECK(strcmp(text, PI_100) == 0);
}

void suite_frac_functions(void) {
  counting_allocator_init(&counter);
  out = frac_from(&counter, "0");
  x = frac_from(&counter, "0");
  epsilon = frac_from(&counter, "0");
  for (size_t i = 0; i < COUNT_OF(functions); i++) {
    to_an_epsilon(&functions[i]);
    to_digits(&functions[i]);
  }
  refusals();
  pi();
  abak_frac_free(out);
  abak_frac_free(x);
  abak_frac_free(epsilon);
  CHECK(counter.live_blocks == 0 && counter.peak_bytes < 4096);
}
