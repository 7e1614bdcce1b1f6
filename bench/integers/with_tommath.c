#include "timing.h"

#include <tommath.h>

#include "workload.h"

typedef struct state {
  const workload *work;
  mp_int x[MAX_SETS][3], result, remainder;
  char *text;
} state;

#define OK(call) REQUIRE((call) == MP_OKAY)

static void *prepare(const workload *work) {
  state *s = calloc(1, sizeof *s);
  s->work = work;
  for (size_t i = 0; i < work->sets; i++)
    for (int k = 0; k < 3; k++) {
      OK(mp_init(&s->x[i][k]));
      OK(mp_unpack(&s->x[i][k], work->lengths[k], MP_LSB_FIRST, 8, MP_NATIVE_ENDIAN, 0, work->operands[i][k]));
    }
  OK(mp_init_multi(&s->result, &s->remainder, NULL));
  s->text = calloc(1, text_capacity(work));
  return s;
}

static void run(void *opaque, long repeats) {
  state *s = opaque;
  switch (s->work->operation) {
    case ADD: REPEAT(OK(mp_add(&s->x[i][0], &s->x[i][1], &s->result)));
    case MULTIPLY: REPEAT(OK(mp_mul(&s->x[i][0], &s->x[i][1], &s->result)));
    case SQUARE: REPEAT(OK(mp_sqr(&s->x[i][0], &s->result)));
    case DIVIDE: REPEAT(OK(mp_div(&s->x[i][0], &s->x[i][1], &s->result, &s->remainder)));
    case PRINT: REPEAT(OK(mp_to_radix(&s->x[i][0], s->text, text_capacity(s->work), NULL, 10)));
    case PARSE: REPEAT(OK(mp_read_radix(&s->result, s->work->texts[i], 10)));
    case GCD: REPEAT(OK(mp_gcd(&s->x[i][0], &s->x[i][1], &s->result)));
    case SQUARE_ROOT: REPEAT(OK(mp_sqrt(&s->x[i][0], &s->result)));
    case POW_MOD: REPEAT(OK(mp_exptmod(&s->x[i][0], &s->x[i][1], &s->x[i][2], &s->result)));
  }
}

static uint64_t finish(void *opaque) {
  state *s = opaque;
  mp_digit digest;
  OK(mp_add(&s->result, &s->remainder, &s->result));
  OK(mp_mod_d(&s->result, DIGEST_PRIME, &digest));
  digest += text_digest(s->text);
  for (size_t i = 0; i < s->work->sets; i++) mp_clear_multi(&s->x[i][0], &s->x[i][1], &s->x[i][2], NULL);
  mp_clear_multi(&s->result, &s->remainder, NULL);
  free(s->text);
  free(s);
  return digest;
}

const library tommath_library = {"libtommath", prepare, run, finish};
