/* What the map suites share. */
#ifndef MAP_SUPPORT_H
#define MAP_SUPPORT_H

#include <stdio.h>
#include <string.h>

#include "check.h"

#define I64(value) (&(int64_t){value})

static inline abak_map *new_map(counting_allocator *heap, abak_map_options options) {
  abak_map *map = NULL;
  CHECK_OK(abak_map_new(&heap->allocator, &options, &map));
  return map;
}

static inline abak_cursor *new_cursor(const abak_map *map, abak_order order) {
  abak_cursor *cursor = NULL;
  CHECK_OK(abak_cursor_new(map, order, &cursor));
  return cursor;
}

/* A set of int64_t with the given digits, inserted in turn. */
static inline abak_map *digit_set(counting_allocator *heap, abak_tree_kind tree, const char *digits) {
  abak_map *map = new_map(heap, (abak_map_options){.tree = tree});
  for (; *digits; digits++) CHECK_OK(abak_map_insert(map, I64(*digits - '0'), NULL));
  return map;
}

/* Whether a set of digits reads as `digits` in this order. Allocates nothing. */
static inline bool reads_as(const abak_map *map, abak_order order, const char *digits) {
  abak_entry *entry = NULL;
  while (abak_entry_next(map, order, &entry) == ABAK_OK)
    if (!*digits || *(const int64_t *)abak_entry_key(map, entry) != *digits++ - '0') return false;
  return !*digits;
}

/* The int64_t key under a cursor, or minus the status. */
static inline int64_t key_at(const abak_cursor *cursor) {
  const void *key;
  abak_status status = abak_cursor_get(cursor, &key, NULL);
  return status == ABAK_OK ? *(const int64_t *)key : -status;
}

/* Runs `call` with its 1st, 2nd, ... allocation refused until it succeeds; each failure must leave `unchanged` true. */
#define SWEEP(heap, call, unchanged) \
  for (size_t nth_ = 1;; nth_++) { \
    size_t live_bytes_ = (heap)->live_bytes; \
    (heap)->failing_request = (heap)->requests + nth_; \
    abak_status status_ = (call); \
    bool refused_ = (heap)->requests >= (heap)->failing_request; \
    (heap)->failing_request = 0; \
    CHECK(status_ == (refused_ ? ABAK_ERR_NO_MEMORY : ABAK_OK)); \
    if (!refused_) break; \
    CHECK((heap)->live_bytes == live_bytes_ && (unchanged)); \
  }

#endif
