/* What a coarse probe, and a logger's callback, see of a map. */
#include "check.h"

static abak_map *new_map(abak_tree_kind tree, int64_t count) {
  abak_map *map = NULL;
  CHECK_OK(abak_map_new(NULL, &(abak_map_options){.tree = tree}, &map));
  for (int64_t key = 0; key < count; key++) CHECK_OK(abak_map_insert(map, &key, NULL));
  return map;
}

static abak_status by_decade(void *decade, const void *key, int *order) {
  *order = *(int *)decade - (int)(*(const int64_t *)key / 10);
  return ABAK_OK;
}

static int64_t seek_decade(const abak_map *map, abak_seek how, int decade) {
  abak_entry *entry = NULL;
  abak_status status = abak_map_seek_with(map, how, by_decade, &decade, &entry);
  return status == ABAK_OK ? *(const int64_t *)abak_entry_key(map, entry) : -status;
}

static void a_probe_may_equal_many_keys(abak_tree_kind tree) {
  abak_map *map = new_map(tree, 100);
  for (int decade = 0; decade < 10; decade++) {
    CHECK(seek_decade(map, ABAK_SEEK_EQUAL, decade) / 10 == decade);
    CHECK(seek_decade(map, ABAK_SEEK_LOWER_BOUND, decade) == 10 * decade);
    CHECK(seek_decade(map, ABAK_SEEK_UPPER_BOUND, decade) == (decade < 9 ? 10 * decade + 10 : -ABAK_ERR_NOT_FOUND));
  }
  abak_map_free(map);
}

typedef struct watcher {
  abak_cursor *cursor;
  abak_status status;
} watcher;

static void step_cursor(void *context, abak_severity severity, const char *line, size_t length) {
  watcher *watching = context;
  (void)severity, (void)line, (void)length;
  watching->status = abak_cursor_next(watching->cursor);
}

static void a_rotation_is_logged_with_the_cursors_stale(void) {
  abak_map *map = new_map(ABAK_TREE_BST, 3);
  watcher watching = {NULL, ABAK_OK};
  abak_logger_builder *builder = NULL;
  abak_logger *logger = NULL;
  CHECK_OK(abak_logger_builder_new(NULL, &builder));
  CHECK_OK(abak_logger_builder_add_callback(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, step_cursor, &watching));
  CHECK_OK(abak_logger_builder_build(builder, &logger));
  CHECK_OK(abak_map_set_logger(map, logger));
  CHECK_OK(abak_cursor_new(map, ABAK_ORDER_INFIX, &watching.cursor));
  CHECK_OK(abak_cursor_next(watching.cursor));

  CHECK(abak_map_rotate(map, &(int64_t){0}, ABAK_ROTATE_SMALL_RIGHT) == ABAK_ERR_DOMAIN);
  CHECK_OK(abak_cursor_get(watching.cursor, NULL, NULL));
  CHECK_OK(abak_map_rotate(map, &(int64_t){0}, ABAK_ROTATE_SMALL_LEFT));
  CHECK(watching.status == ABAK_ERR_STALE);

  abak_map_free(map);
  abak_cursor_free(watching.cursor);
  abak_logger_free(logger);
  abak_logger_builder_free(builder);
}

void suite_map_views(void) {
  a_probe_may_equal_many_keys(ABAK_TREE_AVL);
  a_probe_may_equal_many_keys(ABAK_TREE_BST);
  a_rotation_is_logged_with_the_cursors_stale();
}
