/* Fills in the library's cached answer to whether the processor has its extensions. With ZEN5_ROWS in the environment, it also
 * sets the feature MEMORY_CARRIES. ANSWER and FEATURES are the symbols of those bytes. */
#include <stdlib.h>

extern unsigned char has_extensions __asm__(ANSWER), features __asm__(FEATURES);

__attribute__((constructor(101))) static void assume_extensions(void) {
  has_extensions = 1;
  if (getenv("ZEN5_ROWS") != NULL) features = 16;
}
