/* What differs without an operating system: there is no default allocator, and interrupt handlers share the heap. */
#include "board.h"
#include "check.h"

#define TICK_CONTROL (*(volatile uint32_t *)0xe000e010)
#define TICK_RELOAD (*(volatile uint32_t *)0xe000e014)
enum { TICK_ON = 7, TICKS = 2000 };

static const abak_allocator *heap;
static volatile uint32_t ticks, refusals;

/* Swaps a block, whose first word holds its size, for one of another size. */
static void replace(size_t **block, size_t size) {
  size_t *fresh = size ? heap->allocate(heap->context, size, 4) : NULL;
  if (fresh) *fresh = size;
  else if (size) refusals++;
  if (*block) heap->release(heap->context, *block, **block, 4);
  *block = fresh;
}

static size_t *handlers_block;

void board_tick(void) {
  replace(&handlers_block, 4 + ticks % 300);
  if (++ticks == TICKS) TICK_CONTROL = 0;
}

static uint32_t interrupt_mask(void) {
  uint32_t mask;
  __asm__ volatile("mrs %0, primask" : "=r"(mask));
  return mask;
}

void suite_bare_metal(void) {
  static char memory[4096];
  abak_int *x;
  size_t *block = NULL;
  CHECK(abak_int_new(NULL, &x) == ABAK_ERR_NULL);
  CHECK_OK(abak_heap_init(memory, sizeof memory, &heap));

  __asm__ volatile("cpsid i" : : : "memory");
  replace(&block, 4);
  CHECK(interrupt_mask() == 1);
  __asm__ volatile("cpsie i" : : : "memory");

  TICK_RELOAD = 2000;
  TICK_CONTROL = TICK_ON;
  for (size_t round = 0; ticks < TICKS; round++) replace(&block, 4 + round % 500);
  replace(&block, 0);
  replace(&handlers_block, 0);
  CHECK(refusals == 0 && abak_heap_in_use(heap) == 0);
}
