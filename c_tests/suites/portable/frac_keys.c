/* Fractions as the keys of a map. */
#include "frac_support.h"

static counting_allocator map_heap, key_heap;

static void order(abak_map *map) {
  const char *scrambled[] = {"1/2", "-7/3", "1/3", "5", "0", "2/5"}, *sorted[] = {"-7/3", "0", "1/3", "2/5", "1/2", "5"};
  abak_frac *key = frac_from(&key_heap, "0");
  for (size_t i = 0; i < COUNT_OF(scrambled); i++)
    CHECK(abak_frac_set_str(key, scrambled[i]) == ABAK_OK && abak_map_insert(map, key, NULL) == ABAK_OK);
  CHECK(abak_frac_set_str(key, "0.40") == ABAK_OK && abak_map_insert(map, key, NULL) == ABAK_ERR_EXISTS);

  static char text[1024];
  CHECK(abak_map_get_dot(map, NULL, NULL, text, sizeof text, NULL) == ABAK_OK && strstr(text, "-7/3") != NULL);
  for (size_t i = 0; i < COUNT_OF(sorted); i++) {
    const void *least = NULL;
    CHECK(abak_map_first(map, &least, NULL) == ABAK_OK && frac_is(least, sorted[i]));
    CHECK_OK(abak_map_remove(map, least));
  }
  abak_frac_free(key);
}

/* Their comparison needs scratch, which must come from the map's allocator. */
static void long_close_keys(abak_map *map) {
  abak_frac *first = frac_from(&key_heap, "1e-2000"), *second = frac_from(&key_heap, "3e-2000");
  CHECK(abak_frac_add_i64(first, first, 1) == ABAK_OK && abak_frac_add_i64(second, second, 1) == ABAK_OK);
  CHECK_OK(abak_frac_inv(second, second));
  size_t key_requests = key_heap.requests;
  FAIL_EACH_ALLOCATION(map_heap, abak_map_insert(map, first, NULL), abak_map_len(map) == 0);
  FAIL_EACH_ALLOCATION(map_heap, abak_map_insert(map, second, NULL), abak_map_len(map) == 1);
  const void *least = NULL;
  CHECK(abak_map_first(map, &least, NULL) == ABAK_OK && abak_frac_equal(least, second));
  FAIL_EACH_ALLOCATION(map_heap, abak_map_remove(map, second), abak_map_len(map) == 2);
  CHECK(key_heap.requests == key_requests);
  abak_frac_free(first);
  abak_frac_free(second);
}

void suite_frac_keys(void) {
  counting_allocator_init(&map_heap);
  counting_allocator_init(&key_heap);
  abak_map *map = NULL;
  CHECK_OK(abak_map_new(&map_heap.allocator, &(abak_map_options){.key = ABAK_KEY_FRAC}, &map));
  order(map);
  long_close_keys(map);
  abak_map_free(map);
  CHECK(map_heap.live_blocks == 0 && key_heap.live_blocks == 0);
}
