//! The record of a gcd's steps.

use crate::limbs::mul::{mul, mul_scratch};
use crate::limbs::{Limb, Wide, add_assign, copy, mul_wide, split, sub_assign, trim};

/// A record whose entries are single limbs.
#[derive(Clone, Copy)]
pub struct SmallMatrix(pub [[Limb; 2]; 2]);

impl SmallMatrix {
    pub const IDENTITY: Self = Self([[1, 0], [0, 1]]);

    /// Records that number `reduced` lost `quotient` times the other.
    #[cfg_attr(not(compact), inline(always))]
    pub fn add_column(&mut self, reduced: usize, quotient: Limb) {
        for row in &mut self.0 {
            row[1 - reduced] += quotient * row[reduced];
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub fn mul(&self, next: &Self) -> Self {
        let [[n00, n01], [n10, n11]] = next.0;
        Self(self.0.map(|[left, right]| [left * n00 + right * n10, left * n01 + right * n11]))
    }
}

/// The last rows of a record: none for a plain gcd, one for a cofactor, both for a half-gcd.
pub struct Matrix<'a> {
    /// The entries row by row, each `capacity` limbs with zeros from `len` on.
    entries: &'a mut [Limb],
    capacity: usize,
    len: usize,
}

impl<'a> Matrix<'a> {
    /// Limbs for `rows` of entries up to `n` limbs long.
    pub fn storage(rows: usize, n: usize) -> usize {
        2 * rows * (n + 2)
    }

    pub fn unrecorded() -> Self {
        Self { entries: &mut [], capacity: 1, len: 0 }
    }

    pub fn identity(rows: usize, entries: &'a mut [Limb]) -> Self {
        let capacity = entries.len() / (2 * rows);
        entries.fill(0);
        entries[0] = Limb::from(rows == 2);
        entries[(2 * rows - 1) * capacity] = 1;
        Self { entries, capacity, len: 1 }
    }

    #[inline]
    pub fn is_recording(&self) -> bool {
        !self.entries.is_empty()
    }

    pub fn entry(&self, row: usize, column: usize) -> &[Limb] {
        &self.entries[(2 * row + column) * self.capacity..][..self.len]
    }

    pub fn last_row(&mut self) -> (&mut [Limb], &mut [Limb]) {
        let len = self.len;
        let (left, right) = self.entries.split_at_mut(self.entries.len() - self.capacity);
        let start = left.len() - self.capacity;
        (&mut left[start..][..len], &mut right[..len])
    }

    fn rows(&mut self) -> impl Iterator<Item = (&mut [Limb], &mut [Limb])> {
        let capacity = self.capacity;
        let mut rest = &mut *self.entries;
        core::iter::from_fn(move || Some(rest.split_off_mut(..2 * capacity)?.split_at_mut(capacity)))
    }

    /// Finds the entries' length again, knowing that it is at most `bound`.
    fn grow(&mut self, bound: usize) {
        let bound = bound.min(self.capacity);
        self.len = self
            .rows()
            .fold(0, |len, (left, right)| len.max(trim(&left[..bound]).len()).max(trim(&right[..bound]).len()));
    }

    /// Appends the steps of `next`.
    #[inline]
    pub fn mul_small(&mut self, next: &SmallMatrix) {
        if self.is_recording() {
            self.mul_small_rows(next);
        }
    }

    fn mul_small_rows(&mut self, &SmallMatrix([[n00, n01], [n10, n11]]): &SmallMatrix) {
        // Entries may fill a limb, so each product keeps its own carry.
        let combine = |x: Limb, m: Limb, y: Limb, n: Limb, carries: &mut (Limb, Limb)| {
            let (partial, low);
            (partial, carries.0) = split(mul_wide(x, m) + Wide::from(carries.0));
            (low, carries.1) = split(mul_wide(y, n) + Wide::from(partial) + Wide::from(carries.1));
            low
        };
        let bound = (self.len + 2).min(self.capacity);
        for (left, right) in self.rows() {
            let (mut left_carries, mut right_carries) = ((0, 0), (0, 0));
            for (x, y) in left[..bound].iter_mut().zip(right) {
                (*x, *y) =
                    (combine(*x, n00, *y, n10, &mut left_carries), combine(*x, n01, *y, n11, &mut right_carries));
            }
        }
        self.grow(bound);
    }

    /// Scratch for [`Self::add_column`] with entries of up to `n` limbs.
    pub fn add_column_scratch(n: usize) -> usize {
        n + 2 + mul_scratch(n, n)
    }

    /// Records that number `reduced` lost `quotient`, which is trimmed, times the other.
    pub fn add_column(&mut self, reduced: usize, quotient: &[Limb], scratch: &mut [Limb]) {
        let len = self.len;
        for (left, right) in self.rows() {
            let (source, target) = if reduced == 0 { (left, right) } else { (right, left) };
            add_product(target, &source[..len], quotient, scratch);
        }
        self.grow(len + quotient.len() + 1);
    }

    /// Scratch for [`Self::mul`] and [`Self::apply_inverse`], on numbers of `n` limbs and entries of `len`.
    pub fn product_scratch(n: usize, len: usize) -> usize {
        3 * n + len + mul_scratch(n, len)
    }

    /// Appends the steps of `next`.
    pub fn mul(&mut self, next: &Matrix, scratch: &mut [Limb]) {
        let len = self.len;
        let (saved, scratch) = scratch.split_at_mut(2 * len);
        let (old_left, old_right) = saved.split_at_mut(len);
        for (left, right) in self.rows() {
            copy(old_left, &left[..len]);
            copy(old_right, &right[..len]);
            for (column, entry) in [left, right].into_iter().enumerate() {
                entry[..len].fill(0);
                add_product(entry, old_left, next.entry(0, column), scratch);
                add_product(entry, old_right, next.entry(1, column), scratch);
            }
        }
        self.grow(len + next.len + 1);
    }

    /// Completes `(a, b) = M⁻¹·(a, b)`, where the limbs from `low` on have been reduced already as numbers of their own.
    pub fn apply_inverse(&self, a: &mut [Limb], b: &mut [Limb], low: usize, scratch: &mut [Limb]) {
        let (saved, scratch) = scratch.split_at_mut(2 * low);
        let (old_a, old_b) = saved.split_at_mut(low);
        copy(old_a, &a[..low]);
        copy(old_b, &b[..low]);
        let (product, scratch) = scratch.split_at_mut(low + self.len);
        for (index, (number, own, other)) in [(a, &*old_a, &*old_b), (b, old_b, old_a)].into_iter().enumerate() {
            // The result fits, so a carry out of the top is cancelled by the borrow.
            mul(product, own, self.entry(1 - index, 1 - index), scratch);
            copy(&mut number[..low], &product[..low]);
            add_assign(&mut number[low..], &product[low..]);
            mul(product, other, self.entry(index, 1 - index), scratch);
            sub_assign(number, product);
        }
    }
}

/// `r += a·b`, which fits.
fn add_product(r: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let (a, b) = (trim(a), trim(b));
    if !a.is_empty() && !b.is_empty() {
        let (product, scratch) = scratch.split_at_mut(a.len() + b.len());
        mul(product, a, b, scratch);
        add_assign(r, trim(product));
    }
}
