/* What every suite uses: checks, and an allocator that counts and can fail. */
#ifndef CHECK_H
#define CHECK_H

#include <abak.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Supplied by whatever runs the suites. Call it only from the suite's own thread. */
void check_failed(const char *file, int line, const char *condition);

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#define CHECK_OK(call) CHECK((call) == ABAK_OK)
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* How far the portable suites go through the algorithms. The smallest build has only the quadratic ones. */
#ifdef QUADRATIC_ONLY
#define LAST_MUL_ALGORITHM ABAK_MUL_COLUMNS
#define LAST_DIV_ALGORITHM ABAK_DIV_LONG
#else
#define LAST_MUL_ALGORITHM ABAK_MUL_KARATSUBA
#define LAST_DIV_ALGORITHM ABAK_DIV_NEWTON
#endif

/* Draws on malloc, and checks that each block comes back with its size and alignment. For one thread. */
typedef struct counting_allocator {
  abak_allocator allocator; /* pass its address to a constructor */
  size_t live_blocks;
  size_t live_bytes;
  size_t peak_bytes;
  size_t requests;
  size_t failing_request; /* the request with this number, counted from 1, is refused; 0 for none */
} counting_allocator;

void counting_allocator_init(counting_allocator *counter);

#ifdef __cplusplus
}
#endif

#endif
