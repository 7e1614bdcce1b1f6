/* Failed allocations in the methods that the functions use beyond their tables. */
#include "../portable/frac_support.h"

void suite_frac_large(void) {
  abak_status (*const functions[])(abak_frac *, const abak_frac *, const abak_frac *) = {
      abak_frac_tan, abak_frac_acot, abak_frac_log10, abak_frac_exp};
  const char *arguments[] = {"21/20", "3.14159265358979323846264338327950288419716939937510582097494459"};
  counting_allocator counter;
  counting_allocator_init(&counter);
  abak_frac *epsilon = frac_from(&counter, "1e-2500");
  for (size_t i = 0; i < 2 * COUNT_OF(functions); i++) {
    abak_frac *x = frac_from(&counter, arguments[i % 2]), *out = frac_from(&counter, "1/11");
    FAIL_EACH_ALLOCATION(counter, functions[i / 2](out, x, epsilon), frac_is(out, "1/11"));
    CHECK(functions[i / 2](x, x, epsilon) == ABAK_OK && abak_frac_equal(x, out));
    abak_frac_free(x);
    abak_frac_free(out);
  }
  abak_frac_free(epsilon);
  CHECK(counter.live_blocks == 0);
}
