/* Tells ThreadSanitizer when Rust's mutex is taken after a wait. The mutex's other paths are inlined into the library
 * and instrumented with it, but this one lies in the prebuilt standard library. Link with --wrap=LOCK_CONTENDED. */
#define JOIN(prefix, name) prefix##name
#define PREFIXED(prefix, name) JOIN(prefix, name)

void __tsan_acquire(void *address);
void PREFIXED(__real_, LOCK_CONTENDED)(void *mutex);

void PREFIXED(__wrap_, LOCK_CONTENDED)(void *mutex) {
  PREFIXED(__real_, LOCK_CONTENDED)(mutex);
  __tsan_acquire(mutex);
}
