/* What Microsoft's start-up code would give a DLL: its thread-local storage, and two names that are only referred to. */
typedef void (*callback)(void *, unsigned long, void *);

__attribute__((section(".tls"))) char _tls_start;
__attribute__((section(".tls$ZZZ"))) char _tls_end;
__attribute__((section(".CRT$XLA"))) const callback before_callbacks = 0;
__attribute__((section(".CRT$XLZ"), used)) const callback after_callbacks = 0;
unsigned long _tls_index;

const struct {
  const void *start, *end, *index, *callbacks;
  unsigned long zero_fill, characteristics;
} _tls_used = {&_tls_start, &_tls_end, &_tls_index, &before_callbacks + 1, 0, 0};

int _fltused;
const void *const type_info_table __asm__("??_7type_info@@6B@") = 0;
