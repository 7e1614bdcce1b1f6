/* Seeded operations against an array. */
#include "map_support.h"

enum { KEYS = 48, STEPS = 3000 };

static counting_allocator heap;
static uint32_t seed = 1;
/* Where the map keeps each key's value, or NULL, and what it should be. */
static int32_t *addresses[KEYS], values[KEYS];

static int32_t random_below(uint32_t limit) {
  seed = seed * 1664525u + 1013904223u;
  return (int32_t)((seed >> 8) % limit);
}

/* The first key from `key` on that is present, or what `key_at` gives off the end. */
static int64_t present_from(int64_t key) {
  while (key < KEYS && !addresses[key]) key++;
  return key < KEYS ? key : -ABAK_ERR_NOT_FOUND;
}

static void note_value(abak_map *map, int64_t key, int32_t value) {
  void *address = NULL;
  CHECK_OK(abak_map_get(map, &key, &address));
  CHECK(!addresses[key] || addresses[key] == address);
  addresses[key] = address;
  values[key] = value;
}

static void step(abak_map *map, abak_cursor *cursor) {
  int64_t key = random_below(KEYS), end = key + random_below(6) - 1;
  int32_t value = random_below(1000);
  bool present = addresses[key] != NULL, answer = false;
  size_t len = abak_map_len(map), removed = 0;
  switch (random_below(10)) {
    case 0:
    case 1:
      CHECK(abak_map_insert(map, &key, &value) == (present ? ABAK_ERR_EXISTS : ABAK_OK));
      if (!present) note_value(map, key, value);
      break;
    case 2:
    case 3:
      SWEEP(&heap, abak_map_assign(map, &key, &value), abak_map_len(map) == len);
      note_value(map, key, value);
      break;
    case 4:
      SWEEP(&heap, abak_map_get_or_insert(map, &key, &value, NULL, &answer), abak_map_len(map) == len);
      CHECK(answer == !present);
      if (!present) note_value(map, key, value);
      break;
    case 5:
      CHECK(abak_map_remove(map, &key) == (present ? ABAK_OK : ABAK_ERR_NOT_FOUND));
      addresses[key] = NULL;
      break;
    case 6:
      CHECK_OK(abak_map_remove_range(map, &key, &end, &removed));
      for (; key < end && key < KEYS; addresses[key++] = NULL) removed -= addresses[key] != NULL;
      CHECK(removed == 0);
      break;
    case 7:
      if (abak_cursor_lower_bound(cursor, &key) == ABAK_OK) {
        addresses[present_from(key)] = NULL;
        CHECK_OK(abak_map_remove_at(map, cursor));
      }
      CHECK(key_at(cursor) == present_from(key));
      break;
    case 8:
      CHECK((abak_cursor_upper_bound(cursor, &key) == ABAK_OK) == (present_from(key + 1) >= 0));
      CHECK(key_at(cursor) == present_from(key + 1));
      break;
    default:
      CHECK_OK(abak_map_contains(map, &key, &answer));
      CHECK(answer == present);
  }
}

static void compare_with_model(const abak_map *map, abak_cursor *cursor) {
  size_t count = 0;
  void *value = NULL;
  CHECK_OK(abak_cursor_reset(cursor));
  for (int64_t key = present_from(0); key >= 0; key = present_from(key + 1), count++) {
    CHECK_OK(abak_cursor_next(cursor));
    CHECK_OK(abak_cursor_get(cursor, NULL, &value));
    CHECK(key_at(cursor) == key && value == addresses[key] && *addresses[key] == values[key]);
  }
  CHECK(abak_cursor_next(cursor) == ABAK_ERR_NOT_FOUND && abak_map_len(map) == count);
  void *last = NULL;
  CHECK(abak_map_last(map, NULL, &last) == (count ? ABAK_OK : ABAK_ERR_NOT_FOUND) && last == value);
}

void suite_map_model(void) {
  counting_allocator_init(&heap);
  for (abak_tree_kind tree = ABAK_TREE_AVL; tree <= ABAK_TREE_BST; tree++) {
    abak_map *map = new_map(&heap, (abak_map_options){.tree = tree, .value_size = sizeof(int32_t)});
    abak_cursor *cursor = new_cursor(map, ABAK_ORDER_INFIX);
    size_t empty_bytes = heap.live_bytes;
    for (int i = 1; i <= STEPS; i++) {
      step(map, cursor);
      if (i % 500 == 0) {
        CHECK_OK(i % 1000 ? abak_map_clear(map) : abak_map_remove_range(map, NULL, NULL, NULL));
        CHECK(heap.live_bytes == empty_bytes);
        memset(addresses, 0, sizeof addresses);
      }
      compare_with_model(map, cursor);
    }
    abak_cursor_free(cursor);
    abak_map_free(map);
  }
  CHECK(heap.live_blocks == 0);
}
