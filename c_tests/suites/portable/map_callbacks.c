/* Destructors, objects built in place, and callbacks that reach for their map. */
#include "map_support.h"

static counting_allocator heap;

/* Stands for a C++ object: it must not be moved as bytes, and must be destroyed exactly once. */
typedef struct object {
  struct object *self;
  int number;
} object;

static int alive;

static void build(object *place, int number) {
  *place = (object){place, number};
  alive++;
}

static void destroy(void *context, void *place) {
  object *doomed = place;
  CHECK(context == &alive && doomed->self == doomed);
  doomed->self = NULL;
  alive--;
}

/* What a call is to find or build, and how many callbacks succeed before one fails. */
typedef struct request {
  int number;
  int patience;
} request;

static abak_status probe(void *context, const void *key, int *order) {
  request *wanted = context;
  *order = wanted->number - ((const object *)key)->number;
  return wanted->patience-- == 0 ? ABAK_ERR_IO : ABAK_OK;
}

static abak_status construct(void *context, void *key, void *value) {
  request *wanted = context;
  if (wanted->patience-- == 0) return ABAK_ERR_IO;
  build(key, wanted->number);
  build(value, -wanted->number);
  return ABAK_OK;
}

static abak_status copy(void *context, void *key, void *value, const void *source_key, const void *source_value) {
  CHECK(((object *)key)->self == source_key && ((object *)value)->self == source_value);
  ((request *)context)->number = ((const object *)source_key)->number;
  return construct(context, key, value);
}

static void objects_in_place(void) {
  abak_map *map = new_map(&heap, (abak_map_options){.key = ABAK_KEY_CUSTOM, .key_size = sizeof(object),
                                                    .value_size = sizeof(object), .drop_key = destroy,
                                                    .drop_value = destroy, .context = &alive});
  abak_entry *entry = NULL, *found = NULL;
  bool inserted = false;
  for (int number = 0; number < 20; number++) {
    abak_status status = ABAK_ERR_IO;
    for (int patience = 0; status == ABAK_ERR_IO; patience++) {
      CHECK(abak_map_len(map) == (size_t)number && alive == 2 * number);
      status = abak_map_emplace(map, probe, construct, &(request){number, patience}, &entry, &inserted);
    }
    CHECK(status == ABAK_OK && inserted && ((object *)abak_entry_value(map, entry))->number == -number);
  }
  for (int number = 20; number < 30; number++)
    SWEEP(&heap, abak_map_emplace(map, probe, construct, &(request){number, -1}, &entry, NULL), alive == 2 * number);
  CHECK_OK(abak_map_emplace(map, probe, construct, &(request){29, -1}, &found, &inserted));
  CHECK(found == entry && !inserted && alive == 60);
  CHECK(abak_map_emplace(map, NULL, construct, NULL, NULL, NULL) == ABAK_ERR_NULL);
  CHECK(abak_map_seek_with(map, ABAK_SEEK_EQUAL, probe, &(request){0, 1}, &found) == ABAK_ERR_IO && found == entry);
  CHECK(abak_map_seek_with(map, ABAK_SEEK_UPPER_BOUND, probe, &(request){29, -1}, &found) == ABAK_ERR_NOT_FOUND);
  CHECK_OK(abak_map_seek_with(map, ABAK_SEEK_EQUAL, probe, &(request){15, -1}, &found));
  CHECK(abak_map_remove_entry(map, found) == ABAK_OK && alive == 58);

  abak_map *clone = NULL;
  size_t live_bytes = heap.live_bytes;
  CHECK(abak_map_clone(&heap.allocator, map, NULL, NULL, &clone) == ABAK_ERR_ARGUMENT);
  for (int patience = 0; patience < 29; patience++) {
    CHECK(abak_map_clone(&heap.allocator, map, copy, &(request){0, patience}, &clone) == ABAK_ERR_IO);
    CHECK(clone == NULL && alive == 58 && heap.live_bytes == live_bytes);
  }
  SWEEP(&heap, abak_map_clone(&heap.allocator, map, copy, &(request){0, -1}, &clone), alive == 58);
  CHECK(alive == 116 && abak_map_clear(map) == ABAK_OK && alive == 58);
  abak_map_free(clone);
  abak_map_free(map);
  CHECK(alive == 0);

  map = digit_set(&heap, ABAK_TREE_AVL, "");
  CHECK(abak_map_emplace(map, probe, construct, NULL, NULL, NULL) == ABAK_ERR_ARGUMENT);
  abak_map_free(map);
}

/* Keys and values are indices into `drops`. */
static void count_drop(void *drops, void *index) { ((char *)drops)[*(unsigned char *)index]++; }

static void destructors_run_once(void) {
  char drops[] = "00000000000";
  abak_map *map = new_map(&heap, (abak_map_options){.key = ABAK_KEY_CUSTOM, .key_size = 1, .value_size = 1,
                                                    .drop_key = count_drop, .drop_value = count_drop, .context = drops});
  for (char key = 0; key < 5; key++) CHECK_OK(abak_map_insert(map, &key, &(char){(char)(key + 5)}));
  void *stored = NULL;
  CHECK(abak_map_insert(map, "\0", "\12") == ABAK_ERR_EXISTS);
  CHECK(abak_map_get(map, "\0", &stored) == ABAK_OK && abak_map_assign(map, "\0", stored) == ABAK_OK);
  CHECK(strcmp(drops, "00000000000") == 0);
  CHECK(abak_map_assign(map, "\0", "\12") == ABAK_OK && strcmp(drops, "00000100000") == 0);
  CHECK(abak_map_remove(map, "\1") == ABAK_OK && strcmp(drops, "01000110000") == 0);
  CHECK(abak_map_remove_range(map, "\3", NULL, NULL) == ABAK_OK && strcmp(drops, "01011110110") == 0);
  abak_map_free(map);
  CHECK(strcmp(drops, "11111111111") == 0);
}

static abak_map *target, *bystander;
static abak_cursor *target_cursor;
static int meddlings;

/* Tries every change to the map that is calling back, and reads it. */
static void meddle(void) {
  static bool meddling;
  if (meddling || !target) return;
  meddling = true;
  meddlings++;
  bool found;
  CHECK_OK(abak_map_contains(target, I64(1), &found));
  CHECK_OK(abak_cursor_reset(target_cursor));
  size_t count = 0;
  while (abak_cursor_next(target_cursor) == ABAK_OK) count++;
  abak_entry *entry = NULL;
  CHECK((abak_entry_next(target, ABAK_ORDER_INFIX, &entry) == ABAK_OK) == (count > 0));
  const abak_status statuses[] = {
      abak_map_insert(target, I64(99), NULL),      abak_map_assign(target, I64(99), NULL),
      abak_map_remove(target, I64(1)),             abak_map_remove_range(target, NULL, NULL, NULL),
      abak_map_remove_at(target, target_cursor),   abak_map_remove_entry(target, entry),
      abak_map_swap(target, bystander),            abak_map_swap(bystander, target),
      abak_map_rotate(target, I64(1), 0),          abak_map_clear(target),
      abak_map_set_logger(target, NULL),           abak_map_get_or_insert(target, I64(99), NULL, NULL, NULL)};
  for (size_t i = 0; i < COUNT_OF(statuses); i++) CHECK(statuses[i] == ABAK_ERR_ARGUMENT);
  abak_map_free(target);
  CHECK(abak_map_len(target) == count);
  CHECK_OK(abak_map_assign(bystander, I64(1), NULL));
  meddling = false;
}

static int meddling_compare(void *context, const void *a, const void *b) {
  (void)context;
  meddle();
  return (int)(*(const int64_t *)a - *(const int64_t *)b);
}

static void meddling_drop(void *context, void *value) {
  (void)context, (void)value;
  meddle();
}

static const char *meddling_label(void *context, const void *key, const void *value) {
  (void)context, (void)key, (void)value;
  meddle();
  return NULL;
}

static abak_status meddling_copy(void *context, void *key, void *value, const void *from_key, const void *from_value) {
  (void)context, (void)value, (void)from_key, (void)from_value;
  CHECK(key == NULL);
  meddle();
  return ABAK_ERR_IO;
}

#define MEDDLED(condition) (meddlings = 0, CHECK(condition), CHECK(meddlings > 0))

static void callbacks_cannot_change_their_map(void) {
  bystander = digit_set(&heap, ABAK_TREE_AVL, "");
  for (int by_comparing = 0; by_comparing < 2; by_comparing++) {
    target = new_map(&heap, (abak_map_options){.tree = ABAK_TREE_BST,
                                               .compare = by_comparing ? meddling_compare : NULL,
                                               .drop_value = by_comparing ? NULL : meddling_drop});
    target_cursor = new_cursor(target, ABAK_ORDER_INFIX);
    for (int64_t key = 0; key < 8; key++) CHECK_OK(abak_map_insert(target, &key, NULL));
    void *value;
    abak_map *clone;
    if (by_comparing) MEDDLED(abak_map_get(target, I64(3), &value) == ABAK_OK);
    if (by_comparing) MEDDLED(abak_cursor_find(target_cursor, I64(3)) == ABAK_OK && key_at(target_cursor) == 3);
    MEDDLED(abak_map_assign(target, I64(3), "") == ABAK_OK);
    MEDDLED(abak_map_remove(target, I64(3)) == ABAK_OK);
    MEDDLED(abak_map_remove_range(target, I64(5), I64(7), NULL) == ABAK_OK);
    MEDDLED(abak_cursor_find(target_cursor, I64(2)) == ABAK_OK && abak_map_remove_at(target, target_cursor) == ABAK_OK);
    CHECK(key_at(target_cursor) == 4);
    MEDDLED(abak_map_get_dot(target, meddling_label, NULL, NULL, 0, NULL) == ABAK_ERR_BUFFER);
    MEDDLED(abak_map_clone(&heap.allocator, target, meddling_copy, NULL, &clone) == ABAK_ERR_IO);
    CHECK(reads_as(target, ABAK_ORDER_INFIX, "0147"));
    abak_map_free(target);
    abak_cursor_free(target_cursor);
  }
  target = NULL;
  abak_map_free(bystander);
}

void suite_map_callbacks(void) {
  counting_allocator_init(&heap);
  objects_in_place();
  destructors_run_once();
  callbacks_cannot_change_their_map();
  CHECK(heap.live_blocks == 0);
}
