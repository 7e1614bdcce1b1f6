/*
 * Measures the stack of every call into the library, with that of the callbacks that it makes.
 *
 * The linker sends each call here. Arguments may be on the stack, so the stack pointer must not move; what has to be
 * kept is kept in `saved`. A call from within a callback or an interrupt handler goes straight on.
 */
#define PAINTED 8192
#define PAINT 0x5ca1ab1e

  .syntax unified
  .thumb
  .macro export name
  .section .rodata
1:
  .asciz "\name"
  .data
  .balign 4
2:
  .word 1b, __real_\name
  .text
  .global __wrap_\name
  .thumb_func
__wrap_\name:
  movw ip, #:lower16:2b
  movt ip, #:upper16:2b
  b metered
  .endm

#define EXPORT(name) export name
#include "exports.h"

  .bss
  .balign 4
saved:
  .space 8 /* the return address, or 0 outside a call, and the export */
  .global deepest_call
deepest_call:
  .space 8 /* its bytes, and its name */

  .text
  .thumb_func
metered:
  push {r0-r3}
  ldr r0, =saved
  ldr r1, [r0]
  cbnz r1, 2f
  strd lr, ip, [r0]
  mov r1, #PAINTED / 8
  ldr r2, =PAINT
  mov r3, r2
  mov r0, sp
1:
  stmdb r0!, {r2, r3}
  subs r1, #1
  bne 1b
  adr lr, returned + 1
2:
  pop {r0-r3}
  ldr pc, [ip, #4]

  /* The result is in r0 and r1, or in the floating-point registers. */
  .balign 4
returned:
  sub r2, sp, #PAINTED
  ldr r3, =PAINT
1:
  ldr ip, [r2], #4
  cmp ip, r3
  beq 1b
  sub r2, sp, r2
  adds r2, #4
  ldr r3, =saved
  ldrd lr, ip, [r3]
  ldr ip, [ip]
  push {r0}
  ldr r0, [r3, #8]
  cmp r2, r0
  it hi
  strdhi r2, ip, [r3, #8]
  movs r0, #0
  str r0, [r3]
  pop {r0}
  bx lr
