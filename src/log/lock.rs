//! A lock that never waits for its own holder.

#[cfg(feature = "std")]
pub use waiting::{Lock, acquire};

/// Without an operating system the holder may be the code that this call interrupted, so nobody waits.
#[cfg(not(feature = "std"))]
pub struct Lock<T>(spin::mutex::SpinMutex<T>);

#[cfg(not(feature = "std"))]
impl<T> Lock<T> {
    pub fn new(value: T) -> Self {
        Self(spin::mutex::SpinMutex::new(value))
    }

    /// Runs `body` on the value, unless the lock is held.
    pub fn with<R>(&self, body: impl FnOnce(&mut T) -> R) -> Option<R> {
        self.0.try_lock().map(|mut value| body(&mut value))
    }
}

#[cfg(feature = "std")]
mod waiting {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::sync::{Mutex, MutexGuard, PoisonError};

    /// Locks `mutex`. Poison is ignored: a caller's panic never leaves the logger's state half changed.
    pub fn acquire<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
        mutex.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// For locks held while the caller's code runs, since that code may log.
    pub struct Lock<T> {
        value: Mutex<T>,
        /// The thread that holds `value`, or 0. A thread only ever looks for its own mark.
        holder: AtomicUsize,
    }

    impl<T> Lock<T> {
        pub fn new(value: T) -> Self {
            Self { value: Mutex::new(value), holder: AtomicUsize::new(0) }
        }

        /// Waits for other threads and runs `body` on the value, unless this thread holds the lock.
        pub fn with<R>(&self, body: impl FnOnce(&mut T) -> R) -> Option<R> {
            struct Mark<'a>(&'a AtomicUsize);
            impl Drop for Mark<'_> {
                fn drop(&mut self) {
                    self.0.store(0, Relaxed);
                }
            }

            std::thread_local!(static ANCHOR: u8 = const { 0 });
            let thread = ANCHOR.with(|anchor| core::ptr::from_ref(anchor).addr());
            if self.holder.load(Relaxed) == thread {
                return None;
            }
            let mut value = acquire(&self.value);
            self.holder.store(thread, Relaxed);
            let _mark = Mark(&self.holder);
            Some(body(&mut value))
        }
    }
}
