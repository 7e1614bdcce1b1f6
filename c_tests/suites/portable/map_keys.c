/* Each kind of key, the options, and bad arguments. */
#include "map_support.h"

static counting_allocator heap;

/* Inserts keys that ascend, out of order, and expects them back in order, each with its index as its value. */
static void check_order(abak_map_options options, const void *const *keys, size_t count) {
  options.value_size = sizeof(size_t);
  abak_map *map = new_map(&heap, options);
  for (size_t step = 0; step < count; step++) {
    size_t index = step % 2 ? step / 2 : count - 1 - step / 2;
    SWEEP(&heap, abak_map_insert(map, keys[index], &index), abak_map_len(map) == step);
    CHECK(abak_map_insert(map, keys[index], &count) == ABAK_ERR_EXISTS);
  }
  abak_map *copy = NULL;
  SWEEP(&heap, abak_map_clone(&heap.allocator, map, NULL, NULL, &copy), copy == NULL);
  abak_map_free(map);

  abak_cursor *cursor = new_cursor(copy, ABAK_ORDER_INFIX);
  for (size_t index = 0; index < count; index++) {
    const void *key = NULL;
    void *value = NULL, *by_given = NULL, *by_stored = NULL;
    CHECK_OK(abak_cursor_next(cursor));
    CHECK_OK(abak_cursor_get(cursor, &key, &value));
    CHECK_OK(abak_map_get(copy, keys[index], &by_given));
    CHECK_OK(abak_map_get(copy, key, &by_stored));
    CHECK(key != keys[index] && *(size_t *)value == index && by_given == value && by_stored == value);
  }
  abak_cursor_free(cursor);

  size_t removed = 0;
  const void *stored = NULL;
  CHECK_OK(abak_map_remove_range(copy, keys[1], keys[count - 1], &removed));
  CHECK(removed == count - 2);
  CHECK_OK(abak_map_first(copy, &stored, NULL));
  CHECK_OK(abak_map_remove(copy, stored));
  CHECK(abak_map_remove(copy, keys[0]) == ABAK_ERR_NOT_FOUND && abak_map_len(copy) == 1);
  abak_map_free(copy);
  CHECK(heap.live_blocks == 0);
}

static int by_length(void *context, const void *a, const void *b) {
  return *(int *)context * ((int)strlen(a) - (int)strlen(b));
}

static int descending(void *context, const void *a, const void *b) {
  (void)context;
  return (*(const int64_t *)a < *(const int64_t *)b) - (*(const int64_t *)a > *(const int64_t *)b);
}

static void orders(void) {
  const void *signed_keys[] = {I64(INT64_MIN), I64(-1), I64(0), I64(256), I64(INT64_MAX)};
  const void *unsigned_keys[] = {I64(0), I64(256), I64(INT64_MAX), I64(INT64_MIN), I64(-1)};
  const void *strings[] = {"", "A", "a", "ab", "b", "z", "\xc3\xa9"};
  const void *bytes[] = {"\0\0\1", "\0\1\0", "\1\0\0", "\xff\0\0"};
  const void *longest_first[] = {"abc", "zz", "a", ""};
  const void *greatest_first[] = {I64(3), I64(2), I64(-1)};
  for (abak_tree_kind tree = ABAK_TREE_AVL; tree <= ABAK_TREE_BST; tree++) {
    check_order((abak_map_options){.tree = tree}, signed_keys, COUNT_OF(signed_keys));
    check_order((abak_map_options){.tree = tree, .key = ABAK_KEY_U64}, unsigned_keys, COUNT_OF(unsigned_keys));
    check_order((abak_map_options){.tree = tree, .key = ABAK_KEY_STRING}, strings, COUNT_OF(strings));
    check_order((abak_map_options){.tree = tree, .key = ABAK_KEY_CUSTOM, .key_size = 3}, bytes, COUNT_OF(bytes));
    check_order((abak_map_options){.tree = tree, .key = ABAK_KEY_STRING, .compare = by_length, .context = &(int){-1}},
                longest_first, COUNT_OF(longest_first));
    check_order((abak_map_options){.tree = tree, .compare = descending}, greatest_first, COUNT_OF(greatest_first));
  }
}

/* The keys are on a heap of their own, which the map must leave alone. */
static void integer_keys(void) {
  const char *texts[] = {"-1000000000000000000000000000000000000000000000000000000000000", "-1", "0",
                         "18446744073709551616", "1000000000000000000000000000000000000000000000000000000000000",
                         "1000000000000000000000000000000000000000000000000000000000001"};
  counting_allocator key_heap;
  counting_allocator_init(&key_heap);
  abak_int *numbers[COUNT_OF(texts)];
  const void *keys[COUNT_OF(texts)];
  for (size_t i = 0; i < COUNT_OF(texts); i++) {
    CHECK_OK(abak_int_new(&key_heap.allocator, &numbers[i]));
    CHECK_OK(abak_int_set_str(numbers[i], texts[i], 10));
    keys[i] = numbers[i];
  }
  size_t key_requests = key_heap.requests;
  check_order((abak_map_options){.key = ABAK_KEY_INT}, keys, COUNT_OF(keys));
  check_order((abak_map_options){.tree = ABAK_TREE_BST, .key = ABAK_KEY_INT}, keys, COUNT_OF(keys));

  abak_map *map = new_map(&heap, (abak_map_options){.key = ABAK_KEY_INT});
  for (size_t i = 0; i < COUNT_OF(keys); i++) CHECK_OK(abak_map_insert(map, keys[i], NULL));
  CHECK(key_heap.requests == key_requests);
  for (size_t i = 0; i < COUNT_OF(keys); i++) abak_int_free(numbers[i]);
  CHECK(key_heap.live_blocks == 0);

  static char text[1024];
  SWEEP(&heap, abak_map_get_dot(map, NULL, NULL, text, sizeof text, NULL), text[0] == 0);
  for (size_t i = 0; i < COUNT_OF(texts); i++) CHECK(strstr(text, texts[i]) != NULL);
  const void *least = NULL;
  CHECK_OK(abak_map_first(map, &least, NULL));
  CHECK(abak_int_get_str(least, 10, text, sizeof text, NULL) == ABAK_OK && strcmp(text, texts[0]) == 0);
  abak_map_free(map);
}

static void check_alignment(size_t size, size_t asked, size_t expected) {
  static const char filler[256] = {1, 2, 3};
  abak_map *map = NULL;
  abak_map_options options = {.key = ABAK_KEY_CUSTOM, .key_size = size, .value_size = size};
  CHECK_OK(abak_map_new_aligned(&heap.allocator, &options, asked, asked, &map));
  for (char first = 0; first < 6; first++) {
    char key[256] = {first};
    abak_entry *entry = NULL;
    CHECK_OK(abak_map_get_or_insert(map, key, filler, &entry, NULL));
    const void *stored = abak_entry_key(map, entry), *value = abak_entry_value(map, entry);
    CHECK((uintptr_t)stored % expected == 0 && (uintptr_t)value % expected == 0);
    CHECK(memcmp(stored, key, size) == 0 && memcmp(value, filler, size) == 0);
  }
  abak_map_free(map);
}

static void alignments(void) {
  const size_t cases[][3] = {{1, 0, 1},   {6, 0, 2},   {12, 0, 4},   {8, 0, 8},     {48, 0, 16},
                             {32, 0, 32}, {64, 0, 64}, {256, 0, 64}, {8, 128, 128}, {64, 1, 1}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) check_alignment(cases[i][0], cases[i][1], cases[i][2]);
}

static void never_called(void *context, void *key) {
  (void)context, (void)key;
  CHECK(false);
}

static void bad_options(void) {
  const abak_map_options bad[] = {{.tree = 2},
                                  {.key = 6},
                                  {.key = ABAK_KEY_CUSTOM},
                                  {.key = ABAK_KEY_STRING, .drop_key = never_called},
                                  {.value_size = SIZE_MAX},
                                  {.key = ABAK_KEY_CUSTOM, .key_size = SIZE_MAX / 2, .value_size = SIZE_MAX / 2}};
  const abak_map_options set = {0};
  abak_map *map = NULL;
  for (size_t i = 0; i < COUNT_OF(bad); i++) CHECK(abak_map_new(&heap.allocator, &bad[i], &map) == ABAK_ERR_ARGUMENT);
  CHECK(abak_map_new_aligned(&heap.allocator, &set, 0, 3, &map) == ABAK_ERR_ARGUMENT);
  CHECK(abak_map_new_aligned(&heap.allocator, &set, 16, 0, &map) == ABAK_ERR_ARGUMENT);
  CHECK(abak_map_new(&heap.allocator, NULL, &map) == ABAK_ERR_NULL);
  CHECK(abak_map_new(&heap.allocator, &set, NULL) == ABAK_ERR_NULL);
  CHECK(map == NULL);
  SWEEP(&heap, abak_map_new(&heap.allocator, &set, &map), map == NULL);
  abak_map_free(map);
}

static void nulls(void) {
  abak_map *map = new_map(&heap, (abak_map_options){.value_size = 8}), *copy;
  const int64_t *one = I64(1);
  void *value;
  bool found;
  abak_entry *entry = NULL;
  abak_cursor *cursor = new_cursor(map, ABAK_ORDER_INFIX);
  size_t size;
  const abak_status statuses[] = {
      abak_map_insert(NULL, one, one), abak_map_insert(map, NULL, one), abak_map_insert(map, one, NULL),
      abak_map_assign(NULL, one, one), abak_map_assign(map, NULL, one), abak_map_assign(map, one, NULL),
      abak_map_get(NULL, one, &value), abak_map_get(map, NULL, &value), abak_map_get(map, one, NULL),
      abak_map_contains(NULL, one, &found), abak_map_contains(map, NULL, &found), abak_map_contains(map, one, NULL),
      abak_map_remove(NULL, one), abak_map_remove(map, NULL), abak_map_remove_range(NULL, one, one, NULL),
      abak_map_first(NULL, NULL, NULL), abak_map_last(NULL, NULL, NULL), abak_map_clear(NULL),
      abak_map_swap(map, NULL), abak_map_swap(NULL, map), abak_map_set_logger(NULL, NULL),
      abak_map_clone(&heap.allocator, NULL, NULL, NULL, &copy), abak_map_clone(&heap.allocator, map, NULL, NULL, NULL),
      abak_map_rotate(NULL, one, 0), abak_map_rotate_entry(NULL, NULL, 0),
      abak_map_get_dot(NULL, NULL, NULL, NULL, 0, &size), abak_map_get_dot(map, NULL, NULL, NULL, 1, &size),
      abak_map_seek(NULL, 0, one, &entry), abak_map_seek(map, 0, NULL, &entry), abak_map_seek(map, 0, one, NULL),
      abak_map_seek_with(map, 0, NULL, NULL, &entry), abak_map_get_or_insert(map, one, NULL, NULL, NULL),
      abak_map_emplace(map, NULL, NULL, NULL, NULL, NULL), abak_map_remove_entry(map, NULL),
      abak_entry_next(NULL, 0, &entry), abak_entry_prev(map, 0, NULL), abak_entry_height(map, NULL, NULL, NULL),
      abak_cursor_new(NULL, 0, &cursor), abak_cursor_new(map, 0, NULL), abak_cursor_next(NULL), abak_cursor_prev(NULL),
      abak_cursor_reset(NULL), abak_cursor_find(cursor, NULL), abak_cursor_lower_bound(NULL, one),
      abak_cursor_upper_bound(cursor, NULL), abak_cursor_get(NULL, NULL, NULL), abak_cursor_depth(cursor, NULL),
      abak_cursor_height(NULL, NULL, NULL), abak_map_remove_at(map, NULL), abak_map_remove_at(NULL, cursor)};
  for (size_t i = 0; i < COUNT_OF(statuses); i++) CHECK(statuses[i] == ABAK_ERR_NULL);
  CHECK(abak_map_len(map) == 0 && abak_map_len(NULL) == 0 && abak_map_height(NULL) == 0);
  CHECK(!abak_entry_key(map, NULL) && !abak_entry_value(NULL, NULL) && abak_entry_depth(NULL) == 0);
  abak_cursor_free(NULL);
  abak_map_free(NULL);
  abak_cursor_free(cursor);
  abak_map_free(map);
}

void suite_map_keys(void) {
  counting_allocator_init(&heap);
  orders();
  integer_keys();
  alignments();
  bad_options();
  nulls();
  CHECK(heap.live_blocks == 0);
}
