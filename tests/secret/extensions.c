/* Fills in the library's cached answer to whether the processor has its extensions. ANSWER is that byte's symbol. */
extern unsigned char has_extensions __asm__(ANSWER);

__attribute__((constructor(101))) static void assume_extensions(void) { has_extensions = 1; }
