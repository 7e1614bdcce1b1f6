#include <stdlib.h>
#include <string.h>

#include "check.h"

/* Stands just before each block. */
typedef struct block_header {
  void *start;
  size_t size;
  size_t align;
} block_header;

static void *allocate(void *context, size_t size, size_t align) {
  counting_allocator *counter = context;
  CHECK(size > 0 && align > 0 && (align & (align - 1)) == 0);
  if (++counter->requests == counter->failing_request) return NULL;

  block_header header = {malloc(sizeof header + align - 1 + size), size, align};
  if (!header.start) return NULL;
  char *block = (char *)header.start + sizeof header;
  block += (align - (uintptr_t)block % align) % align;
  memcpy(block - sizeof header, &header, sizeof header);

  counter->live_blocks++;
  counter->live_bytes += size;
  if (counter->live_bytes > counter->peak_bytes) counter->peak_bytes = counter->live_bytes;
  return block;
}

static void release(void *context, void *block, size_t size, size_t align) {
  counting_allocator *counter = context;
  block_header header;
  memcpy(&header, (char *)block - sizeof header, sizeof header);
  CHECK(header.size == size && header.align == align);
  counter->live_blocks--;
  counter->live_bytes -= header.size;
  free(header.start);
}

void counting_allocator_init(counting_allocator *counter) {
  *counter = (counting_allocator){.allocator = {counter, allocate, release}};
}
