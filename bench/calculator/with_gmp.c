/* The calculator as one would write it on GMP: read a line, mpz_set_str, operate, print. */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

/* Returns the answer if it is a word, and NULL if it is the number in `result`. */
static const char *operate(mpz_t result, const mpz_t a, const mpz_t b, char operator) {
  switch (operator) {
  case '+':
    mpz_add(result, a, b);
    return NULL;
  case '-':
    mpz_sub(result, a, b);
    return mpz_sgn(result) < 0 ? "Error" : NULL;
  case '*':
    mpz_mul(result, a, b);
    return NULL;
  case '/':
    if (mpz_sgn(b) == 0) return "Error";
    mpz_tdiv_q(result, a, b);
    return NULL;
  case '^':
    if (mpz_sgn(a) == 0 && mpz_sgn(b) == 0) return "Error";
    mpz_pow_ui(result, a, mpz_get_ui(b));
    return NULL;
  case '>':
    return mpz_cmp(a, b) > 0 ? "true" : "false";
  case '<':
    return mpz_cmp(a, b) < 0 ? "true" : "false";
  case '=':
    return mpz_cmp(a, b) == 0 ? "true" : "false";
  default:
    return "Error";
  }
}

int main(void) {
  char *line = NULL;
  size_t capacity = 0;
  mpz_t a, b, result;
  mpz_inits(a, b, result, NULL);
  while (getline(&line, &capacity, stdin) > 0) {
    const char *first = strtok(line, " \n"), *second = strtok(NULL, " \n"), *operator = strtok(NULL, " \n");
    if (!operator || mpz_set_str(a, first, 10) != 0 || mpz_set_str(b, second, 10) != 0) return 1;
    const char *word = operate(result, a, b, *operator);
    if (word)
      fputs(word, stdout);
    else
      mpz_out_str(stdout, 10, result);
    putchar('\n');
  }
  mpz_clears(a, b, result, NULL);
  free(line);
  return 0;
}
