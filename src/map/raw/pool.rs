//! Slots for nodes, cut from chunks so that a node costs no allocator call and no allocator header.

use core::alloc::Layout;
use core::cell::Cell;
use core::ptr::NonNull;

use crate::{AllocError, Allocator};

/// A chunk adds a quarter to the capacity, within these bounds: a small map stays small, and a large one wastes at
/// most a chunk. The lower bound gives way to the upper.
const MIN_CHUNK_SLOTS: usize = 4;
const MAX_CHUNK_BYTES: usize = if usize::BITS < 64 { 2 << 10 } else { 32 << 10 };

/// Stands after a chunk's slots, where it needs no padding however they are aligned.
struct ChunkEnd {
    older: Option<NonNull<ChunkEnd>>,
    slots: usize,
}

/// What an unused slot holds.
struct FreeSlot {
    next: Option<NonNull<FreeSlot>>,
}

pub(super) struct Pool {
    slot: Layout,
    free: Cell<Option<NonNull<FreeSlot>>>,
    newest: Cell<Option<NonNull<ChunkEnd>>>,
    capacity: Cell<usize>,
}

impl Pool {
    /// `slot` must fit a pointer, and its size be a multiple of its alignment.
    pub const fn new(slot: Layout) -> Self {
        Self { slot, free: Cell::new(None), newest: Cell::new(None), capacity: Cell::new(0) }
    }

    /// Moves all the slots to a new pool.
    pub fn take(&self) -> Self {
        Self {
            slot: self.slot,
            free: self.free.take().into(),
            newest: self.newest.take().into(),
            capacity: self.capacity.take().into(),
        }
    }

    /// Takes an unused slot.
    #[inline(always)]
    pub fn allocate(&self, allocator: &impl Allocator) -> Result<NonNull<u8>, AllocError> {
        let slot = match self.free.get() {
            Some(slot) => slot,
            None => self.grow(MIN_CHUNK_SLOTS.max(self.capacity.get() / 4), allocator)?,
        };
        // SAFETY: every slot on the list holds a `FreeSlot`.
        self.free.set(unsafe { slot.as_ref() }.next);
        Ok(slot.cast())
    }

    /// Takes back a slot, which must be this pool's and no longer in use.
    #[inline(always)]
    pub unsafe fn recycle(&self, slot: NonNull<u8>) {
        let slot = slot.cast();
        // SAFETY: the slot is ours to write, and fits a pointer.
        unsafe { slot.write(FreeSlot { next: self.free.replace(Some(slot)) }) };
    }

    /// Grows to at least `capacity` slots, used and unused together.
    pub fn reserve(&self, capacity: usize, allocator: &impl Allocator) -> Result<(), AllocError> {
        while self.capacity.get() < capacity {
            self.grow(capacity - self.capacity.get(), allocator)?;
        }
        Ok(())
    }

    /// Adds a chunk of at least one and at most `wanted` slots, and returns the new head of the free list.
    #[cold]
    fn grow(&self, wanted: usize, allocator: &impl Allocator) -> Result<NonNull<FreeSlot>, AllocError> {
        let slots = wanted.min(MAX_CHUNK_BYTES.checked_div(self.slot.size()).unwrap_or(0)).max(1);
        let start = allocator.allocate(self.chunk_layout(slots)?)?.cast::<u8>();
        // SAFETY: the chunk has room for the slots and then the end, all aligned for a pointer.
        unsafe {
            let end = start.add(slots * self.slot.size()).cast();
            end.write(ChunkEnd { older: self.newest.replace(Some(end)), slots });
            for index in (0..slots).rev() {
                self.recycle(start.add(index * self.slot.size()));
            }
        }
        self.capacity.set(self.capacity.get() + slots);
        Ok(start.cast())
    }

    fn chunk_layout(&self, slots: usize) -> Result<Layout, AllocError> {
        // No overflow: several slots fit in MAX_CHUNK_BYTES, and one in `isize`.
        Layout::from_size_align(slots * self.slot.size() + size_of::<ChunkEnd>(), self.slot.align())
            .map_err(|_| AllocError)
    }

    /// Gives every chunk back to `allocator`, which they must have come from. No slot may be used afterwards.
    pub unsafe fn release(&self, allocator: &impl Allocator) {
        let mut next = self.take().newest.get();
        while let Some(end) = next {
            // SAFETY: `grow` wrote this end, after `slots` slots, in a block of this layout.
            unsafe {
                let ChunkEnd { older, slots } = end.read();
                let layout = self.chunk_layout(slots).unwrap_unchecked();
                allocator.deallocate(end.cast::<u8>().sub(slots * self.slot.size()), layout);
                next = older;
            }
        }
    }
}
