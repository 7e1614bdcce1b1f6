/* Timing for the C and C++ benchmarks. Include it first. */
#ifndef TIMING_H
#define TIMING_H

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Stops the benchmark when a call fails or two libraries disagree. */
#define REQUIRE(condition) \
  ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))

static inline double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* One library's way to do the work `repeats` times. */
typedef struct contender {
  void (*run)(void *state, long repeats);
  void *state;
  long repeats;   /* out: runs in one batch */
  double seconds; /* out: the time of one run, in the best batch */
} contender;

static inline double time_batch(const contender *entry) {
  double start = seconds_now();
  entry->run(entry->state, entry->repeats);
  return seconds_now() - start;
}

/* Times the contenders in alternating batches of a millisecond or more, so that all meet the same machine. */
static inline void race(contender *entries, size_t count) {
  double round_seconds = 0;
  for (size_t i = 0; i < count; i++) {
    double batch;
    for (entries[i].repeats = 1; (batch = time_batch(&entries[i])) < 1e-3;) entries[i].repeats *= 2;
    entries[i].seconds = batch / (double)entries[i].repeats;
    round_seconds += batch;
  }
  int rounds = round_seconds > 1 ? 1 : round_seconds > 0.05 ? 3 : 9;
  while (rounds-- > 0)
    for (size_t i = 0; i < count; i++) {
      double seconds = time_batch(&entries[i]) / (double)entries[i].repeats;
      if (seconds < entries[i].seconds) entries[i].seconds = seconds;
    }
}

/* SplitMix64: seeded inputs, the same in every run. */
static inline uint64_t next_random(uint64_t *state) {
  uint64_t z = *state += 0x9e3779b97f4a7c15u;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
  z = (z ^ z >> 27) * 0x94d049bb133111ebu;
  return z ^ z >> 31;
}

#endif
