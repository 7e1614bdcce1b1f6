/* The heap in a buffer. */
#include <string.h>

#include "check.h"

enum { SIZE = 16 * 1024, GUARD = 64, UNTOUCHED = 0x5a, SLOTS = 48 };

static unsigned char memory[GUARD + SIZE + GUARD];

static bool all_are(const unsigned char *bytes, size_t count, unsigned char value) {
  while (count > 0 && bytes[count - 1] == value) count--;
  return count == 0;
}

static size_t largest_block(const abak_allocator *heap) {
  for (size_t size = SIZE; size > 0; size -= 8) {
    void *block = heap->allocate(heap->context, size, 1);
    heap->release(heap->context, block, size, 1);
    if (block) return size;
  }
  return 0;
}

static void arguments(void) {
  const abak_allocator *heap = NULL;
  counting_allocator other;
  CHECK(abak_heap_init(NULL, SIZE, &heap) == ABAK_ERR_NULL);
  CHECK(abak_heap_init(memory, SIZE, NULL) == ABAK_ERR_NULL);
  CHECK(abak_heap_init(memory, SIZE_MAX, &heap) == ABAK_ERR_ARGUMENT);

  /* The smallest buffer that is accepted holds a block, and one that is refused is untouched. */
  size_t size = 0;
  memset(memory, UNTOUCHED, sizeof memory);
  for (; size < 2048 && abak_heap_init(memory + 1, size, &heap) == ABAK_ERR_BUFFER; size++)
    CHECK(heap == NULL && all_are(memory, size + 1, UNTOUCHED));
  CHECK(size < 1280 && heap->allocate(heap->context, 8, 4) != NULL && abak_heap_in_use(heap) > 8);
  CHECK(heap->allocate(heap->context, SIZE_MAX, 1) == NULL && heap->allocate(heap->context, 8, 3) == NULL);
  CHECK(all_are(memory + 1 + size, GUARD, UNTOUCHED));

  counting_allocator_init(&other);
  abak_heap_reset_peak(NULL);
  abak_heap_reset_peak(&other.allocator);
  CHECK(abak_heap_in_use(NULL) == 0 && abak_heap_in_use(&other.allocator) == 0);
  CHECK(abak_heap_peak(NULL) == 0 && abak_heap_peak(&other.allocator) == 0);
}

/* Blocks come and go at random, each filled with its slot's number, in a buffer that starts at `offset`. */
static void churn(size_t offset) {
  struct {
    unsigned char *block;
    size_t size, align;
  } slots[SLOTS] = {{NULL, 0, 0}};
  const abak_allocator *heap;
  memset(memory, UNTOUCHED, sizeof memory);
  CHECK_OK(abak_heap_init(memory + offset, SIZE, &heap));
  size_t largest = largest_block(heap), asked = 0, peak = 0, refusals = 0;
  CHECK(largest >= SIZE * 3 / 4);
  abak_heap_reset_peak(heap);

  uint32_t random = (uint32_t)offset;
  for (int step = -4000; step < SLOTS; step++) {
    random = random * 1664525 + 1013904223;
    unsigned char index = (unsigned char)(step < 0 ? (random >> 24) % SLOTS : (uint32_t)step);
    if (slots[index].block) {
      CHECK(all_are(slots[index].block, slots[index].size, index));
      heap->release(heap->context, slots[index].block, slots[index].size, slots[index].align);
      slots[index].block = NULL;
      asked -= slots[index].size;
    } else if (step < 0) {
      size_t size = slots[index].size = 1 + (random >> 8) % 1200, align = slots[index].align = 1u << (random >> 20 & 7);
      unsigned char *block = slots[index].block = heap->allocate(heap->context, size, align);
      refusals += block == NULL;
      if (!block) continue;
      CHECK((uintptr_t)block % align == 0);
      memset(block, index, size);
      asked += size;
    }
    size_t in_use = abak_heap_in_use(heap);
    if (in_use > peak) peak = in_use;
    CHECK(in_use >= asked && in_use <= asked + SLOTS * 160 && abak_heap_peak(heap) == peak);
  }
  CHECK(refusals > 0 && abak_heap_in_use(heap) == 0 && largest_block(heap) == largest);
  CHECK(all_are(memory, offset, UNTOUCHED) && all_are(memory + offset + SIZE, GUARD, UNTOUCHED));
}

static void numbers(void) {
  const abak_allocator *heap;
  abak_int *x = NULL;
  int64_t value;
  CHECK_OK(abak_heap_init(memory, SIZE, &heap));
  abak_allocator copy = *heap;
  CHECK_OK(abak_int_new(&copy, &x));
  CHECK_OK(abak_int_set_i64(x, 3));
  CHECK(abak_int_pow(x, x, 8 * SIZE) == ABAK_ERR_NO_MEMORY);
  CHECK(abak_int_get_i64(x, &value) == ABAK_OK && value == 3);
  CHECK_OK(abak_int_shl(x, x, 8 * 1000));
  CHECK(abak_heap_in_use(heap) > 1000 && abak_heap_in_use(&copy) == abak_heap_in_use(heap));
  abak_int_free(x);
  CHECK(abak_heap_in_use(heap) == 0 && abak_heap_peak(heap) > 1000);
}

void suite_heap(void) {
  arguments();
  for (size_t offset = 0; offset < 32; offset += 7) churn(offset);
  numbers();
}
