/* Cursors and entry pointers. */
#include "map_support.h"

static counting_allocator heap;

/*      4
 *    2   6
 *   1 3   7   */
static const char TREE[] = "426137";

static void check_walk(const abak_map *map, abak_order order, const char *keys, const char *depths) {
  abak_cursor *cursor = NULL;
  SWEEP(&heap, abak_cursor_new(map, order, &cursor), cursor == NULL);
  abak_entry *entry = NULL;
  int count = (int)strlen(keys);
  for (int step = 0; step < 4 * (count + 1); step++) {
    /* Twice round the ring forwards, then twice backwards. Index `count` is off the end. */
    bool forwards = step < 2 * (count + 1);
    int index = forwards ? step % (count + 1) : (5 * (count + 1) - 2 - step) % (count + 1);
    abak_status expected = index < count ? ABAK_OK : ABAK_ERR_NOT_FOUND;
    size_t depth = 99;
    CHECK((forwards ? abak_cursor_next : abak_cursor_prev)(cursor) == expected);
    CHECK((forwards ? abak_entry_next : abak_entry_prev)(map, order, &entry) == expected);
    CHECK(abak_cursor_depth(cursor, &depth) == expected);
    if (index < count) {
      CHECK(key_at(cursor) == keys[index] - '0' && key_at(cursor) == *(const int64_t *)abak_entry_key(map, entry));
      CHECK(depth == (size_t)(depths[index] - '0') && depth == abak_entry_depth(entry));
    } else {
      CHECK(key_at(cursor) == -ABAK_ERR_NOT_FOUND && entry == NULL && depth == 99);
    }
  }
  abak_cursor_free(cursor);
}

static void walks(void) {
  abak_map *map = digit_set(&heap, ABAK_TREE_AVL, TREE);
  check_walk(map, ABAK_ORDER_INFIX, "123467", "212012");
  check_walk(map, ABAK_ORDER_PREFIX, "421367", "012212");
  check_walk(map, ABAK_ORDER_POSTFIX, "132764", "221210");

  abak_cursor *cursor = NULL;
  abak_entry *entry = NULL;
  CHECK(abak_cursor_new(map, 3, &cursor) == ABAK_ERR_ARGUMENT && abak_entry_next(map, 3, &entry) == ABAK_ERR_ARGUMENT);
  cursor = new_cursor(map, ABAK_ORDER_POSTFIX);
  size_t height = 0, depth = 0;
  int balance = 0;
  CHECK(abak_cursor_height(cursor, &height, &balance) == ABAK_ERR_NOT_FOUND);
  CHECK_OK(abak_cursor_lower_bound(cursor, I64(5)));
  CHECK_OK(abak_cursor_height(cursor, &height, &balance));
  CHECK_OK(abak_cursor_depth(cursor, &depth));
  CHECK(key_at(cursor) == 6 && height == 2 && balance == 1 && depth == 1 && abak_map_height(map) == 3);
  CHECK(abak_cursor_next(cursor) == ABAK_OK && key_at(cursor) == 4);
  CHECK(abak_cursor_find(cursor, I64(5)) == ABAK_ERR_NOT_FOUND && key_at(cursor) == -ABAK_ERR_NOT_FOUND);
  abak_cursor_free(cursor);

  CHECK_OK(abak_map_clear(map));
  check_walk(map, ABAK_ORDER_POSTFIX, "", "");
  abak_map_free(map);
}

static bool is_stale(abak_map *map, abak_cursor *cursor) {
  size_t size;
  return abak_cursor_get(cursor, NULL, NULL) == ABAK_ERR_STALE && abak_cursor_next(cursor) == ABAK_ERR_STALE &&
         abak_cursor_prev(cursor) == ABAK_ERR_STALE && abak_cursor_depth(cursor, &size) == ABAK_ERR_STALE &&
         abak_cursor_height(cursor, NULL, NULL) == ABAK_ERR_STALE && abak_map_remove_at(map, cursor) == ABAK_ERR_STALE;
}

static void staleness(void) {
  for (int change = 0; change < 7; change++) {
    abak_map *map = digit_set(&heap, ABAK_TREE_BST, TREE), *other = digit_set(&heap, ABAK_TREE_AVL, "9");
    abak_cursor *cursor = new_cursor(map, ABAK_ORDER_INFIX), *second = new_cursor(map, ABAK_ORDER_INFIX);
    CHECK_OK(abak_cursor_find(cursor, I64(3)));
    CHECK_OK(abak_cursor_next(second));

    CHECK(abak_map_insert(map, I64(3), NULL) == ABAK_ERR_EXISTS && abak_map_assign(map, I64(3), NULL) == ABAK_OK);
    CHECK(abak_map_remove(map, I64(5)) == ABAK_ERR_NOT_FOUND && abak_map_swap(map, map) == ABAK_OK);
    CHECK(abak_map_rotate(map, I64(3), ABAK_ROTATE_SMALL_LEFT) == ABAK_ERR_DOMAIN);
    CHECK(abak_map_remove_at(other, cursor) == ABAK_ERR_ARGUMENT);
    CHECK(abak_cursor_height(cursor, NULL, NULL) == ABAK_ERR_ARGUMENT);
    CHECK(key_at(cursor) == 3);

    if (change == 0) CHECK_OK(abak_map_insert(map, I64(5), NULL));
    if (change == 1) CHECK_OK(abak_map_remove(map, I64(3)));
    if (change == 2) CHECK_OK(abak_map_remove_range(map, NULL, I64(4), NULL));
    if (change == 3) CHECK(abak_map_remove_at(map, second) == ABAK_OK && key_at(second) == 2);
    if (change == 4) CHECK_OK(abak_map_rotate(map, I64(4), ABAK_ROTATE_SMALL_LEFT));
    if (change == 5) CHECK_OK(abak_map_swap(other, map));
    if (change == 6) CHECK_OK(abak_map_clear(map));
    CHECK(is_stale(map, cursor));
    CHECK(abak_cursor_upper_bound(cursor, I64(9)) == ABAK_ERR_NOT_FOUND);
    CHECK(abak_map_remove_at(map, cursor) == ABAK_ERR_NOT_FOUND);
    CHECK(abak_cursor_prev(cursor) == (change == 6 ? ABAK_ERR_NOT_FOUND : ABAK_OK));

    abak_map_free(map);
    CHECK(is_stale(other, cursor) && abak_cursor_reset(cursor) == ABAK_ERR_STALE);
    CHECK(abak_cursor_lower_bound(cursor, I64(0)) == ABAK_ERR_STALE);
    abak_cursor_free(cursor);
    abak_cursor_free(second);
    abak_map_free(other);
  }
}

static void entries(void) {
  abak_map *map = digit_set(&heap, ABAK_TREE_AVL, TREE), *other = digit_set(&heap, ABAK_TREE_BST, "9");
  abak_entry *three = NULL, *four = NULL, *found = NULL;
  CHECK_OK(abak_map_seek(map, ABAK_SEEK_EQUAL, I64(3), &three));
  CHECK_OK(abak_map_seek(map, ABAK_SEEK_UPPER_BOUND, I64(3), &four));
  CHECK(abak_map_seek(map, ABAK_SEEK_LOWER_BOUND, I64(4), &found) == ABAK_OK && found == four);
  CHECK(abak_map_seek(map, ABAK_SEEK_EQUAL, I64(5), &found) == ABAK_ERR_NOT_FOUND && found == four);
  CHECK(abak_map_seek(map, 3, I64(4), &found) == ABAK_ERR_ARGUMENT);

  /* 3 is relinked into the root's place, and its pointer holds. */
  CHECK(abak_map_remove_entry(other, four) == ABAK_ERR_ARGUMENT);
  CHECK_OK(abak_map_remove_entry(map, four));
  CHECK_OK(abak_map_insert(map, I64(0), NULL));
  CHECK_OK(abak_map_swap(map, other));
  CHECK(reads_as(map, ABAK_ORDER_PREFIX, "9") && reads_as(other, ABAK_ORDER_PREFIX, "310267"));
  size_t height = 0;
  CHECK(abak_entry_height(other, three, &height, NULL) == ABAK_OK && height == 3 && abak_entry_depth(three) == 0);
  CHECK(abak_entry_next(other, ABAK_ORDER_INFIX, &three) == ABAK_OK);
  CHECK(*(const int64_t *)abak_entry_key(other, three) == 6);
  abak_map_free(other);

  counting_allocator elsewhere;
  counting_allocator_init(&elsewhere);
  CHECK_OK(abak_map_clone(&elsewhere.allocator, map, NULL, NULL, &other));
  CHECK(abak_map_swap(map, other) == ABAK_ERR_ARGUMENT && elsewhere.live_blocks > 0);
  abak_map_free(other);
  abak_map_free(map);
  CHECK(elsewhere.live_blocks == 0);
}

void suite_map_cursors(void) {
  counting_allocator_init(&heap);
  walks();
  staleness();
  entries();
  CHECK(heap.live_blocks == 0);
}
