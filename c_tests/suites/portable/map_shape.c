/* Rotations, DOT and the log. */
#include "map_support.h"

static counting_allocator heap;

static void rotations(void) {
  /* In the order of the constants: a tree in prefix order, before and after a rotation at its root. */
  const char *cases[][2] = {{"21435", "42135"}, {"42135", "21435"}, {"21435", "32145"},
                            {"42135", "32145"}, {"21435", "54213"}, {"42135", "12435"}};
  for (abak_rotation rotation = ABAK_ROTATE_SMALL_LEFT; rotation <= ABAK_ROTATE_DOUBLE_RIGHT; rotation++)
    for (int by_entry = 0; by_entry < 2; by_entry++) {
      abak_map *map = digit_set(&heap, ABAK_TREE_BST, cases[rotation][0]);
      abak_map *avl = digit_set(&heap, ABAK_TREE_AVL, cases[rotation][0]);
      abak_entry *root = NULL, *foreign = NULL;
      CHECK_OK(abak_entry_next(map, ABAK_ORDER_PREFIX, &root));
      CHECK_OK(abak_entry_next(avl, ABAK_ORDER_PREFIX, &foreign));
      const void *key = abak_entry_key(map, root);
      CHECK(abak_map_rotate(map, I64(3), rotation) == ABAK_ERR_DOMAIN);
      CHECK(abak_map_rotate(map, I64(9), rotation) == ABAK_ERR_NOT_FOUND);
      CHECK(abak_map_rotate(map, key, 6) == ABAK_ERR_ARGUMENT);
      CHECK(abak_map_rotate(avl, key, rotation) == ABAK_ERR_ARGUMENT);
      CHECK(abak_map_rotate_entry(map, foreign, rotation) == ABAK_ERR_ARGUMENT);
      CHECK(reads_as(map, ABAK_ORDER_PREFIX, cases[rotation][0]));
      CHECK_OK(by_entry ? abak_map_rotate_entry(map, root, rotation) : abak_map_rotate(map, key, rotation));
      CHECK(reads_as(map, ABAK_ORDER_PREFIX, cases[rotation][1]) && reads_as(map, ABAK_ORDER_INFIX, "12345"));
      abak_map_free(avl);
      abak_map_free(map);
    }
}

static const char *label_the_root(void *context, const void *key, const void *value) {
  (void)value;
  return *(const int64_t *)key == 2 ? context : NULL;
}

static void dot_buffers(void) {
  const char *expected = "digraph {\n  ordering=out;\n  n0 [label=\"\\\"top\\\"\"];\n"
                         "  n1 [label=\"1\"];\n  n0 -> n1;\n"
                         "  s0 [shape=point, style=invis];\n  n0 -> s0 [weight=100, style=invis];\n"
                         "  n2 [label=\"3\"];\n  n0 -> n2;\n}\n";
  abak_map *map = digit_set(&heap, ABAK_TREE_AVL, "123");
  char text[200] = "untouched", top[] = "\"top\"";
  size_t length = 0;
  CHECK(abak_map_get_dot(map, label_the_root, top, NULL, 0, &length) == ABAK_ERR_BUFFER && length == strlen(expected));
  CHECK(abak_map_get_dot(map, label_the_root, top, text, length, NULL) == ABAK_ERR_BUFFER);
  SWEEP(&heap, abak_map_get_dot(map, label_the_root, top, text, length + 1, &length), strcmp(text, "untouched") == 0);
  CHECK(strcmp(text, expected) == 0 && length == strlen(expected));
  abak_map_free(map);
}

static void check_label(abak_key_kind kind, const void *key, const char *expected) {
  abak_map *map = new_map(&heap, (abak_map_options){.key = kind, .key_size = 2});
  char text[128];
  CHECK_OK(abak_map_insert(map, key, NULL));
  CHECK_OK(abak_map_get_dot(map, NULL, NULL, text, sizeof text, NULL));
  CHECK(strstr(text, expected) != NULL);
  abak_map_free(map);
}

static void dot_labels(void) {
  check_label(ABAK_KEY_I64, I64(INT64_MIN), "\"-9223372036854775808\"");
  check_label(ABAK_KEY_U64, I64(-1), "\"18446744073709551615\"");
  check_label(ABAK_KEY_CUSTOM, "\x01\xfe", "\"01fe\"");
  check_label(ABAK_KEY_STRING, "a\"\\\n\xc3\xa9\xff", "\"a\\\"\\\\\\n\xc3\xa9\\\\xff\"");
}

static char records[256];

static void append_record(void *map, abak_severity severity, const char *text, size_t length) {
  CHECK(severity == ABAK_DEBUG && abak_map_clear(map) == ABAK_ERR_ARGUMENT);
  CHECK(strlen(records) + length < sizeof records);
  strncat(records, text, length);
}

static void logging(void) {
  abak_map *map = digit_set(&heap, ABAK_TREE_AVL, "13");
  abak_logger_builder *builder = NULL;
  abak_logger *logger = NULL;
  CHECK_OK(abak_logger_builder_new(&heap.allocator, &builder));
  CHECK_OK(abak_logger_builder_add_callback(builder, ABAK_SEVERITIES_ALL, ABAK_LAYOUT_TEXT, append_record, map));
  CHECK_OK(abak_logger_builder_build(builder, &logger));
  abak_logger_builder_free(builder);

  CHECK_OK(abak_map_set_logger(map, logger));
  CHECK_OK(abak_map_insert(map, I64(2), NULL));
  CHECK_OK(abak_map_set_logger(map, NULL));
  CHECK_OK(abak_map_remove(map, I64(3)));
  SWEEP(&heap, abak_map_set_logger(map, logger), abak_map_len(map) == 2);
  abak_logger_free(logger);
  CHECK_OK(abak_map_remove(map, I64(2)));
  CHECK_OK(abak_map_clear(map));
  abak_map_free(map);
  CHECK(strcmp(records, "map: insert 2\nmap: rotate big left at 1\nmap: remove 2\nmap: remove all 1\n") == 0);
}

void suite_map_shape(void) {
  counting_allocator_init(&heap);
  rotations();
  dot_buffers();
  dot_labels();
  logging();
  CHECK(heap.live_blocks == 0);
}
