//! Ordered maps: [`AvlMap`], and [`BstMap`], a plain binary search tree whose shape the caller controls.
//!
//! Both are [`TreeMap`], which follows [`BTreeMap`](alloc::collections::BTreeMap) and adds a comparator, an allocator,
//! `try_` forms, cursors and a view of the tree's shape. An entry's address never changes while it is in the map.
//!
//! ```
//! use abak::map::{AvlMap, Order};
//!
//! let mut map = AvlMap::from([(1, "one"), (2, "two")]);
//! map.try_insert(3, "three")?;
//! assert_eq!(map[&2], "two");
//!
//! let shape: Vec<_> = map.traverse(Order::Prefix).map(|at| (*at.key(), at.depth())).collect();
//! assert_eq!(shape, [(2, 0), (1, 1), (3, 1)]);
//! # Ok::<(), abak::Error>(())
//! ```

mod bulk;
mod compare;
mod cursor;
mod entry;
mod extract;
mod iter;
mod policy;
mod position;
#[doc(hidden)]
pub mod raw;
mod shape;
mod store;
mod traits;
mod tree_map;

pub use compare::{Compare, Natural};
pub use cursor::{Cursor, CursorMut};
pub use entry::{Entry, InsertError, OccupiedEntry, VacantEntry};
pub use extract::ExtractIf;
pub use iter::{IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Range, RangeMut, Values, ValuesMut};
pub use policy::{Avl, Bst, Policy};
pub use position::{Position, PositionMut, Traverse, TraverseMut};
#[doc(inline)]
pub use raw::{Order, Rotation};
pub use tree_map::{AvlMap, BstMap, TreeMap};
