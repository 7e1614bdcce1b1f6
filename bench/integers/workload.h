/* What is timed, and what a library supplies to be timed. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stddef.h>
#include <stdint.h>

/* rust_peers/src/lib.rs mirrors these types. */
typedef enum operation { ADD, MULTIPLY, SQUARE, DIVIDE, PRINT, PARSE, GCD, SQUARE_ROOT, POW_MOD } operation;

/* Short operands come in several sets, taken in turn, so that the processor cannot learn their branches by heart. */
enum { MAX_SETS = 32 };

typedef struct workload {
  operation operation;
  size_t sets; /* a power of two */
  size_t lengths[3];
  uint64_t *operands[MAX_SETS][3];
  char *texts[MAX_SETS]; /* the first operands in decimal, for PARSE */
} workload;

typedef struct library {
  const char *name;
  void *(*prepare)(const workload *work);
  void (*run)(void *state, long repeats);
  /* Frees the state, and returns the digest of the first set's result. */
  uint64_t (*finish)(void *state);
} library;

/* A number's digest is its remainder by this prime; quotient and remainder add theirs; a text has its value's. */
#define DIGEST_PRIME 1000000007u

static inline uint64_t text_digest(const char *text) {
  uint64_t digest = 0;
  for (; *text; text++) digest = (digest * 10 + (uint64_t)(*text - '0')) % DIGEST_PRIME;
  return digest;
}

static inline size_t text_capacity(const workload *work) { return 20 * work->lengths[0] + 2; }

/* The timed loop: `statement` with each set `i` in turn, ending on the first. */
#define REPEAT(statement)                                 \
  for (size_t mask = s->work->sets - 1; repeats-- > 0;) { \
    size_t i = (size_t)repeats & mask;                    \
    statement;                                            \
  }                                                       \
  break

extern const library abak_library, gmp_library, tommath_library, malachite_library, dashu_library, num_bigint_library;

#endif
