/* An internal fault reaches the hook, and comes back as a status. */
#include "provoke_panic.h"

static int calls;

static void count_call(void) { calls++; }

void suite_panic_hook(void) {
  abak_set_panic_hook(count_call);
  CHECK(provoke_panic() == ABAK_ERR_INTERNAL && calls == 1);
  abak_set_panic_hook(NULL);
  CHECK(provoke_panic() == ABAK_ERR_INTERNAL && calls == 1);
}
