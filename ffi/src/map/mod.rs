//! `abak_map`, `abak_cursor` and `abak_entry`, over the core's raw tree with sizes known at run time.

pub mod by_key;
pub mod cursor;
pub mod entry;
mod keys;
pub mod lifecycle;
pub mod logging;
pub mod options;
mod owned_key;
pub mod shape;
pub mod state;

use core::ffi::{c_int, c_void};

use abak::map::raw::Node;

use self::keys::KeyKind;
use self::state::abak_map;
use crate::handle::optional_output;
use crate::status::{ABAK_ERR_ARGUMENT, ABAK_ERR_NOT_FOUND, ABAK_OK, Failure, abak_status};

const NOT_FOUND: Failure = Failure(ABAK_ERR_NOT_FOUND);

/// Passes on the status of a callback.
#[inline(always)]
fn callback_result(status: abak_status) -> Result<(), Failure> {
    if status == ABAK_OK { Ok(()) } else { Err(Failure(status)) }
}

/// Stores the key and value of `node`, one of `map`'s, through out-pointers that may be NULL.
#[inline(always)]
unsafe fn entry_output(
    map: &abak_map,
    node: Option<Node>,
    key: *mut *const c_void,
    value: *mut *mut c_void,
) -> Result<(), Failure> {
    let node = node.ok_or(NOT_FOUND)?;
    // SAFETY: the caller's promise and the C contract.
    unsafe {
        optional_output(key, map.key(node));
        optional_output(value, map.schema.value(node));
    }
    Ok(())
}

/// Stores the height and balance of `node`, one of `map`'s, through out-pointers that may be NULL.
unsafe fn balance_output(map: &abak_map, node: Node, height: *mut usize, balance: *mut c_int) -> Result<(), Failure> {
    if !map.schema.balanced {
        return Err(Failure(ABAK_ERR_ARGUMENT));
    }
    // SAFETY: the C contract.
    unsafe {
        optional_output(height, node.height());
        optional_output(balance, node.balance().into());
    }
    Ok(())
}
