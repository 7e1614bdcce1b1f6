#include "timing.h"

#include <abak.h>

#include "workload.h"

typedef struct state {
  const workload *work;
  abak_int *x[MAX_SETS][3], *result, *remainder;
  char *text;
} state;

#define OK(call) REQUIRE((call) == ABAK_OK)

static void *prepare(const workload *work) {
  state *s = calloc(1, sizeof *s);
  s->work = work;
  for (size_t i = 0; i < work->sets; i++)
    for (int k = 0; k < 3; k++) {
      OK(abak_int_new(NULL, &s->x[i][k]));
      OK(abak_int_set_limbs(s->x[i][k], work->operands[i][k], work->lengths[k], false));
    }
  OK(abak_int_new(NULL, &s->result));
  OK(abak_int_new(NULL, &s->remainder));
  s->text = calloc(1, text_capacity(work));
  return s;
}

static void run(void *opaque, long repeats) {
  state *s = opaque;
  switch (s->work->operation) {
    case ADD: REPEAT(OK(abak_int_add(s->result, s->x[i][0], s->x[i][1])));
    case MULTIPLY: REPEAT(OK(abak_int_mul(s->result, s->x[i][0], s->x[i][1])));
    case SQUARE: REPEAT(OK(abak_int_mul(s->result, s->x[i][0], s->x[i][0])));
    case DIVIDE: REPEAT(OK(abak_int_div_rem(s->result, s->remainder, s->x[i][0], s->x[i][1], ABAK_ROUND_TRUNC)));
    case PRINT: REPEAT(OK(abak_int_get_str(s->x[i][0], 10, s->text, text_capacity(s->work), NULL)));
    case PARSE: REPEAT(OK(abak_int_set_str(s->result, s->work->texts[i], 10)));
    case GCD: REPEAT(OK(abak_int_gcd(s->result, s->x[i][0], s->x[i][1])));
    case SQUARE_ROOT: REPEAT(OK(abak_int_sqrt(s->result, s->x[i][0])));
    case POW_MOD: REPEAT(OK(abak_int_pow_mod(s->result, s->x[i][0], s->x[i][1], s->x[i][2])));
  }
}

static uint64_t finish(void *opaque) {
  state *s = opaque;
  uint64_t digest;
  OK(abak_int_add(s->result, s->result, s->remainder));
  OK(abak_int_div_rem_u64(NULL, &digest, s->result, DIGEST_PRIME, ABAK_ROUND_FLOOR));
  digest += text_digest(s->text);
  for (size_t i = 0; i < s->work->sets; i++)
    for (int k = 0; k < 3; k++) abak_int_free(s->x[i][k]);
  abak_int_free(s->result);
  abak_int_free(s->remainder);
  free(s->text);
  free(s);
  return digest;
}

const library abak_library = {"abak", prepare, run, finish};
