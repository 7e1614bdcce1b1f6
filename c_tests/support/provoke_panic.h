/* The one way to make the library panic is to damage its memory, as a stray write would. */
#ifndef PROVOKE_PANIC_H
#define PROVOKE_PANIC_H

#include <string.h>

#include "check.h"

/* Gives out blocks of a static array, and never takes them back. */
static uint64_t arena[128];
static size_t arena_used;

static void *arena_allocate(void *context, size_t size, size_t align) {
  (void)context, (void)align;
  void *block = &arena[arena_used];
  arena_used += (size + 7) / 8;
  return arena_used <= COUNT_OF(arena) ? block : NULL;
}

static void arena_release(void *context, void *block, size_t size, size_t align) {
  (void)context, (void)block, (void)size, (void)align;
}

/* Divides by a number whose digits were wiped, so that it divides by zero behind the check for that. */
static abak_status provoke_panic(void) {
  static const abak_allocator allocator = {NULL, arena_allocate, arena_release};
  abak_int *x = NULL;
  arena_used = 0;
  CHECK_OK(abak_int_new(&allocator, &x));
  size_t handle_end = arena_used;
  CHECK_OK(abak_int_set_str(x, "0x1234567890abcdef1234567890abcdef1234567890abcdef", 0));
  CHECK_OK(abak_int_set_i64(x, 7));
  memset(&arena[handle_end], 0, sizeof arena - handle_end * sizeof arena[0]);
  return abak_int_div(x, x, x);
}

#endif
