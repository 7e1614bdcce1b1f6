/* An internal fault reaches the hook; when that returns, it reaches the firmware's fault handler. */
#include "board.h"
#include "provoke_panic.h"

#define FAULT_STATUS (*(volatile uint32_t *)0xe000ed28)
enum { UNDEFINED_INSTRUCTION = 1 << 16 };

static volatile int calls;

static void count_call(void) { calls++; }

void board_fault(void) { board_exit(!(calls == 1 && FAULT_STATUS == UNDEFINED_INSTRUCTION)); }

void check_failed(const char *file, int line, const char *condition) {
  (void)file, (void)line, (void)condition;
  board_exit(1);
}

int main(void) {
  abak_set_panic_hook(count_call);
  provoke_panic();
  return 1;
}
