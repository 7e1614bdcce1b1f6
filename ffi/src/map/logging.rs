//! A map's logger. It is reached only through a trait object, so a program that sets none links no logging code.

use core::alloc::Layout;
use core::ptr::NonNull;

use abak::Allocator;
use abak::log::Log;
use abak::map::raw::{Journal, Node, Sink};

use super::state::{Changing, abak_map};
use crate::handle::new_handle;
use crate::log::abak_logger;
use crate::status::{abak_status, guard};

struct MapJournal {
    logger: abak_logger,
    /// The map that owns this.
    map: *const abak_map,
}

impl Journal for MapJournal {
    fn log(&self) -> &dyn Log {
        &self.logger
    }

    unsafe fn write_key(&self, node: Node, out: Sink<'_>) {
        // SAFETY: the map outlives its journal, and the node is the map's by the caller's promise.
        if unsafe { (*self.map).write_key(node, out) }.is_err() {
            out(b"?");
        }
    }
}

impl Changing<'_> {
    /// Frees the journal, if there is one.
    pub fn drop_journal(&self) {
        let Some(old) = self.journal.take() else { return };
        // SAFETY: it is a handle from the map's allocator, and only a running insertion or removal borrows it.
        unsafe {
            let layout = Layout::for_value(old.as_ref());
            old.drop_in_place();
            self.allocator.deallocate(old.cast(), layout);
        }
    }
}

/// Sends each insertion, removal and rotation to `logger` at `ABAK_DEBUG`, with the start of the key. The map keeps a
/// clone, so the caller may free its own. NULL stops the logging.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn abak_map_set_logger(map: *mut abak_map, logger: *const abak_logger) -> abak_status {
    // SAFETY: the C contract, and the journal is a fresh handle.
    guard(|| unsafe {
        let changing = abak_map::change(map)?;
        let journal = logger.as_ref().map(|logger| MapJournal { logger: logger.clone(), map });
        let journal = journal.map(|journal| new_handle(changing.allocator, journal)).transpose()?;
        changing.drop_journal();
        changing.journal.set(journal.and_then(|journal| NonNull::new(journal as *mut dyn Journal)));
        Ok(())
    })
}
