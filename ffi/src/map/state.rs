//! The map handle, and the rules that keep callbacks and cursors from seeing it broken.
//!
//! A callback may read the map that called it, so a call holds only `&abak_map` while one can run. What stops the
//! callback from changing the map is `busy`.

use core::cell::Cell;
use core::ffi::c_void;
use core::ptr::NonNull;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{AcqRel, Relaxed};

use abak::map::raw::{Gap, Journal, Node, Search, Tree};

use super::keys::Purpose;
use super::options::Schema;
use crate::allocator::CAllocator;
use crate::handle::{free_handle, new_handle, shared};
use crate::status::{ABAK_ERR_ARGUMENT, ABAK_ERR_NULL, Failure};

/// An ordered map or set.
pub struct abak_map {
    pub(super) tree: Tree,
    pub(super) schema: Schema,
    pub(super) allocator: CAllocator,
    pub(super) journal: Cell<Option<NonNull<dyn Journal>>>,
    /// Counts the changes that make cursors stale.
    pub(super) version: Cell<u64>,
    /// The number of running calls that may call back. Readers on several threads count here at once.
    busy: AtomicUsize,
    /// The caller and each cursor. The handle outlives `abak_map_free` until its cursors go, so that they can tell.
    holders: AtomicUsize,
    pub(super) freed: Cell<bool>,
}

/// Refuses changes to a map while it lives. A reader has one only while it may call back.
pub(super) struct CallingBack<'a>(&'a AtomicUsize);

impl Drop for CallingBack<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}

/// The right to change a map. No other thread is in the map, so plain loads and stores keep the count.
pub(super) struct Changing<'a>(&'a abak_map);

impl Drop for Changing<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.busy.store(0, Relaxed);
    }
}

impl core::ops::Deref for Changing<'_> {
    type Target = abak_map;

    #[inline(always)]
    fn deref(&self) -> &abak_map {
        self.0
    }
}

impl abak_map {
    pub(super) fn new_handle(allocator: CAllocator, schema: Schema) -> Result<*mut Self, Failure> {
        let map = Self {
            tree: schema.new_tree(),
            schema,
            allocator,
            journal: Cell::new(None),
            version: Cell::new(0),
            busy: AtomicUsize::new(0),
            holders: AtomicUsize::new(1),
            freed: Cell::new(false),
        };
        new_handle(allocator, map)
    }

    pub(super) fn add_holder(&self) {
        self.holders.fetch_add(1, Relaxed);
    }

    /// `map` must be a live handle, which the caller holds and does not use afterwards.
    pub(super) unsafe fn drop_holder(map: *const Self) {
        // SAFETY: the caller's promise; the last holder is the only user.
        unsafe {
            if (*map).holders.fetch_sub(1, AcqRel) == 1 {
                free_handle(map.cast_mut(), |map| map.allocator);
            }
        }
    }

    pub(super) fn calling_back(&self) -> CallingBack<'_> {
        self.busy.fetch_add(1, Relaxed);
        CallingBack(&self.busy)
    }

    /// Borrows a required argument to change it, unless this is one of its callbacks.
    #[cfg_attr(feature = "std", inline(always))]
    pub(super) unsafe fn change<'a>(map: *mut Self) -> Result<Changing<'a>, Failure> {
        // SAFETY: the C contract.
        let map = unsafe { shared(map) }?;
        if map.busy.load(Relaxed) != 0 {
            return Err(Failure(ABAK_ERR_ARGUMENT));
        }
        map.busy.store(1, Relaxed);
        Ok(Changing(map))
    }

    #[inline(always)]
    pub(super) fn journal(&self) -> Option<&dyn Journal> {
        // SAFETY: the map owns it, and only a change replaces it.
        self.journal.get().map(|journal| unsafe { journal.as_ref() })
    }

    #[inline(always)]
    pub(super) fn make_cursors_stale(&self) {
        self.version.set(self.version.get() + 1);
    }

    #[inline(always)]
    fn check_value(&self, value: *const c_void) -> Result<(), Failure> {
        if value.is_null() && self.schema.value_size > 0 { Err(Failure(ABAK_ERR_NULL)) } else { Ok(()) }
    }

    /// Destroys the key and value of a filled node that is no longer in the tree.
    #[cfg_attr(feature = "std", inline(always))]
    unsafe fn drop_entry(&self, node: Node) {
        // SAFETY: the caller's promise and the C contract.
        unsafe {
            self.schema.drop_value(node);
            if let Some(drop_key) = self.schema.drop_key {
                drop_key(self.schema.context, self.schema.key_slot(node));
            }
            self.release_key(node);
        }
    }
}

impl Changing<'_> {
    /// The node of `key`, and whether it is new. A new one gets `value`.
    #[cfg_attr(feature = "std", inline(always))]
    #[cfg_attr(not(feature = "std"), inline(never))]
    pub unsafe fn find_or_insert(&self, key: *const c_void, value: *const c_void) -> Result<(Node, bool), Failure> {
        self.check_value(value)?;
        // SAFETY: the C contract; the node is fresh, and nothing can change the tree between the search and the link.
        unsafe {
            match self.search(key, Purpose::Insert)? {
                Search::Found(node) => Ok((node, false)),
                Search::Vacant(gap) => {
                    let node = self.store_key(key, || Ok(self.tree.allocate(&self.allocator)?))?;
                    self.schema.store_value(node, value);
                    self.link(gap, node);
                    Ok((node, true))
                }
            }
        }
    }

    /// [`find_or_insert`](Self::find_or_insert) out of line, shared by the calls other than `abak_map_insert`.
    #[inline(never)]
    pub unsafe fn entry(&self, key: *const c_void, value: *const c_void) -> Result<(Node, bool), Failure> {
        // SAFETY: the C contract.
        unsafe { self.find_or_insert(key, value) }
    }

    /// `node` must be fresh and filled, and `gap` found under this right.
    #[cfg_attr(feature = "std", inline(always))]
    pub unsafe fn link(&self, gap: Gap, node: Node) {
        self.make_cursors_stale();
        // SAFETY: the caller's promise.
        unsafe { self.tree.link(gap, node, self.journal()) };
    }

    /// `node` must be in the map, and not be used afterwards.
    pub unsafe fn remove(&self, node: Node) {
        self.make_cursors_stale();
        // SAFETY: the caller's promise. Any cursor that was on the node is now stale.
        unsafe {
            self.tree.unlink(node, self.journal());
            self.drop_entry(node);
            self.tree.recycle(node, &self.allocator);
        }
    }

    /// Removes every entry. The destructors find the map already empty.
    pub fn clear(&self) {
        if !self.tree.is_empty() {
            self.make_cursors_stale();
        }
        let Schema { kind, drop_key, drop_value, .. } = self.schema;
        // SAFETY: the nodes are filled and out of the map, and any cursor that was on one is stale.
        self.tree.unlink_all(self.journal(), |tree| unsafe {
            if kind.owns_memory() || drop_key.is_some() || drop_value.is_some() {
                tree.span().for_each(|node| self.drop_entry(node));
            }
            tree.release(&self.allocator);
        });
    }
}
