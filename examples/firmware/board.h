/* The little that a program needs of the board. What `main` returns becomes the emulator's exit status. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

void board_print(const char *text);
void board_print_number(size_t number);
void board_exit(int status) __attribute__((noreturn));

/* The bytes of code and constants that the linker kept from libabak.a. */
size_t board_library_flash(void);

/* Fills the free stack with a pattern; then tells how far below its caller's frame that has been overwritten. */
void board_paint_stack(void);
size_t board_stack_used(void);

/* A program may define these. By default they report a fault and exit. */
void board_fault(void);
void board_tick(void);

#endif
