//! What Rust needs where there is no `std` to supply it.

use core::alloc::{GlobalAlloc, Layout};
use core::arch::asm;
use core::panic::PanicInfo;

/// It never looks at the message or the place, so the optimizer drops them all, and `core::fmt` with them.
#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    super::call_hook();
    loop {
        // SAFETY: the instruction only raises a fault.
        unsafe {
            #[cfg(target_arch = "arm")]
            asm!("udf #0", options(nomem, nostack));
            #[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
            asm!("unimp", options(nomem, nostack));
        }
    }
}

/// `alloc` cannot be linked without a global allocator, though the C API never uses one.
struct NoHeap;

// SAFETY: it gives out no blocks.
unsafe impl GlobalAlloc for NoHeap {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static NO_HEAP: NoHeap = NoHeap;

// On Arm the compiler calls helpers that libgcc lacks and only some C libraries have. These versions are local to the
// library's one object, so they replace nothing, and they pass the work to the firmware's standard routines.
#[cfg(target_arch = "arm")]
core::arch::global_asm!(
    r#"
    .macro helper name
        .pushsection .text.__aeabi_\name, "ax", %progbits
        .balign 2
        .type __aeabi_\name, %function
        .type __aeabi_\name\()4, %function
        .type __aeabi_\name\()8, %function
    __aeabi_\name:
    __aeabi_\name\()4:
    __aeabi_\name\()8:
    .endm

    helper memcpy
        b memcpy
    .popsection

    helper memmove
        b memmove
    .popsection

    helper memclr
        movs r2, r1
        movs r1, #0
        b memset
    .popsection

    helper memset
        movs r3, r1
        movs r1, r2
        movs r2, r3
        b memset
    .popsection
    "#
);
