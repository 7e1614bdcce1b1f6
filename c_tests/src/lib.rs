//! The C and C++ suites and the manual's examples, as Rust tests. See `build.rs`.

#[cfg(test)]
mod suites;

#[cfg(doctest)]
mod pages {
    include!(concat!(env!("OUT_DIR"), "/pages.rs"));
}
