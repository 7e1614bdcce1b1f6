/* Three whole programs, written once and compiled for each library: with -DWITH_GMP, or for abak.
 * Usage: programs factorial|fibonacci|spigot. The result goes to standard output. */
#include "timing.h"

#ifdef WITH_GMP
#include <gmp.h>
typedef mpz_ptr number;
static number make(uint64_t value) {
  number x = malloc(sizeof *x);
  mpz_init_set_ui(x, value);
  return x;
}
static void discard(number x) { mpz_clear(x), free(x); }
static void print(number x) { puts(mpz_get_str(NULL, 10, x)); }
#define add mpz_add
#define sub mpz_sub
#define mul mpz_mul
#define quotient mpz_tdiv_q
#define mul_word mpz_mul_ui
#define add_mul_word mpz_addmul_ui
#define sub_mul_word mpz_submul_ui
#define compare mpz_cmp
#define to_word mpz_get_ui
#else
#include <abak.h>
#define OK(call) REQUIRE((call) == ABAK_OK)
typedef abak_int *number;
static number make(uint64_t value) {
  number x;
  OK(abak_int_new(NULL, &x));
  OK(abak_int_set_u64(x, value));
  return x;
}
static void print(number x) {
  size_t length;
  REQUIRE(abak_int_get_str(x, 10, NULL, 0, &length) == ABAK_ERR_BUFFER);
  char *text = malloc(length + 1);
  OK(abak_int_get_str(x, 10, text, length + 1, NULL));
  puts(text);
}
static uint64_t to_word(number x) {
  uint64_t value;
  OK(abak_int_get_u64(x, &value));
  return value;
}
#define discard abak_int_free
#define add(...) OK(abak_int_add(__VA_ARGS__))
#define sub(...) OK(abak_int_sub(__VA_ARGS__))
#define mul(...) OK(abak_int_mul(__VA_ARGS__))
#define quotient(...) OK(abak_int_div(__VA_ARGS__))
#define mul_word(...) OK(abak_int_mul_u64(__VA_ARGS__))
#define add_mul_word(...) OK(abak_int_add_mul_u64(__VA_ARGS__))
#define sub_mul_word(...) OK(abak_int_sub_mul_u64(__VA_ARGS__))
#define compare abak_int_cmp
#endif

/* The product of first..last, by halves. */
static number product(uint64_t first, uint64_t last) {
  if (last - first < 16) {
    number x = make(first);
    while (first < last) mul_word(x, x, ++first);
    return x;
  }
  number low = product(first, (first + last) / 2), high = product((first + last) / 2 + 1, last);
  mul(low, low, high);
  discard(high);
  return low;
}

/* F(2k) = F(k)(2F(k+1) - F(k)) and F(2k+1) = F(k)^2 + F(k+1)^2. */
static number fibonacci(uint32_t n) {
  number a = make(0), b = make(1), even = make(0);
  for (int bit = 31; bit >= 0; bit--) {
    add(even, b, b);
    sub(even, even, a);
    mul(even, even, a);
    mul(a, a, a);
    mul(b, b, b);
    add(b, a, b);
    number spare = a;
    if (n >> bit & 1) {
      add(even, even, b);
      a = b, b = even;
    } else {
      a = even;
    }
    even = spare;
  }
  return a;
}

/* Gibbons's streaming spigot: a digit is out once (q*x + r) / t has the same integer part for x = 3 and x = 4. */
static void spigot(int digits) {
  number q = make(1), r = make(0), t = make(1), bound = make(0), digit = make(0);
  for (uint64_t k = 1; digits > 0; k++) {
    add_mul_word(r, q, 2);
    mul_word(r, r, 2 * k + 1);
    mul_word(t, t, 2 * k + 1);
    mul_word(q, q, k);
    if (compare(q, r) > 0) continue;
    mul_word(bound, q, 3);
    add(bound, bound, r);
    quotient(digit, bound, t);
    uint64_t lower = to_word(digit);
    add(bound, bound, q);
    quotient(digit, bound, t);
    if (to_word(digit) != lower) continue;
    putchar('0' + (int)lower);
    digits--;
    sub_mul_word(r, t, lower);
    mul_word(r, r, 10);
    mul_word(q, q, 10);
  }
  putchar('\n');
}

int main(int argc, char **argv) {
  REQUIRE(argc == 2);
  if (strcmp(argv[1], "factorial") == 0) {
    print(product(1, 1000000));
  } else if (strcmp(argv[1], "fibonacci") == 0) {
    print(fibonacci(10000000));
  } else {
    REQUIRE(strcmp(argv[1], "spigot") == 0);
    spigot(10000);
  }
  return 0;
}
