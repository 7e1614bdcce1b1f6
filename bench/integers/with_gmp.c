#include "timing.h"

#include <gmp.h>

#include "workload.h"

typedef struct state {
  const workload *work;
  mpz_t x[MAX_SETS][3], result, remainder;
  char *text;
} state;

static void *prepare(const workload *work) {
  state *s = calloc(1, sizeof *s);
  s->work = work;
  for (size_t i = 0; i < work->sets; i++)
    for (int k = 0; k < 3; k++) {
      mpz_init(s->x[i][k]);
      mpz_import(s->x[i][k], work->lengths[k], -1, sizeof(uint64_t), 0, 0, work->operands[i][k]);
    }
  mpz_inits(s->result, s->remainder, NULL);
  s->text = calloc(1, text_capacity(work));
  return s;
}

static void run(void *opaque, long repeats) {
  state *s = opaque;
  switch (s->work->operation) {
    case ADD: REPEAT(mpz_add(s->result, s->x[i][0], s->x[i][1]));
    case MULTIPLY: REPEAT(mpz_mul(s->result, s->x[i][0], s->x[i][1]));
    case SQUARE: REPEAT(mpz_mul(s->result, s->x[i][0], s->x[i][0]));
    case DIVIDE: REPEAT(mpz_tdiv_qr(s->result, s->remainder, s->x[i][0], s->x[i][1]));
    case PRINT: REPEAT(mpz_get_str(s->text, 10, s->x[i][0]));
    case PARSE: REPEAT(REQUIRE(mpz_set_str(s->result, s->work->texts[i], 10) == 0));
    case GCD: REPEAT(mpz_gcd(s->result, s->x[i][0], s->x[i][1]));
    case SQUARE_ROOT: REPEAT(mpz_sqrt(s->result, s->x[i][0]));
    case POW_MOD: REPEAT(mpz_powm(s->result, s->x[i][0], s->x[i][1], s->x[i][2]));
  }
}

static uint64_t finish(void *opaque) {
  state *s = opaque;
  mpz_add(s->result, s->result, s->remainder);
  uint64_t digest = mpz_fdiv_ui(s->result, DIGEST_PRIME) + text_digest(s->text);
  for (size_t i = 0; i < s->work->sets; i++) mpz_clears(s->x[i][0], s->x[i][1], s->x[i][2], NULL);
  mpz_clears(s->result, s->remainder, NULL);
  free(s->text);
  free(s);
  return digest;
}

const library gmp_library = {"GMP", prepare, run, finish};
