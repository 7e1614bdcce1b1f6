/* Threads that share one heap. A thread returns NULL if anything is wrong. */
#include <pthread.h>

#include "check.h"

enum { THREADS = 4, ROUNDS = 5000 };

static void *compute(void *heap) {
  bool ok = true;
  for (uint64_t round = 1; ok && round <= ROUNDS; round++) {
    abak_int *x = NULL;
    int64_t value = 0;
    ok = !abak_int_new(heap, &x) && !abak_int_set_i64(x, (int64_t)round) && !abak_int_shl(x, x, round) &&
         !abak_int_mul(x, x, x) && !abak_int_shr(x, x, 2 * round) && !abak_int_get_i64(x, &value);
    ok &= value == (int64_t)(round * round);
    abak_int_free(x);
  }
  return ok ? heap : NULL;
}

void suite_heap_threads(void) {
  static char buffer[256 * 1024];
  const abak_allocator *heap;
  pthread_t threads[THREADS];
  CHECK_OK(abak_heap_init(buffer, sizeof buffer, &heap));
  for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, compute, (void *)heap) == 0);
  for (int i = 0; i < THREADS; i++) {
    void *result = NULL;
    CHECK(pthread_join(threads[i], &result) == 0 && result != NULL);
  }
  CHECK(abak_heap_in_use(heap) == 0 && abak_heap_peak(heap) > 0);
}
