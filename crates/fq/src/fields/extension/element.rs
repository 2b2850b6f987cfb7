//! An element of an extension: its coefficients, which need no allocation if they are few.

use std::fmt;

use smallvec::SmallVec;

use crate::Field;

/// The most coefficients that lie in the element itself.
pub(super) const INLINE: usize = 4;

pub(super) type Coefficients<E> = SmallVec<[E; INLINE]>;

/// An element of an [`Extension`](crate::Extension).
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ExtensionElem<E>(pub(super) Coefficients<E>);

impl<E> ExtensionElem<E> {
    /// The coefficients on 1, x, x², …, without leading zeros.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// The same coefficients, by value.
    pub fn into_coefficients(self) -> Vec<E> {
        self.0.into_vec()
    }
}

impl<E: 'static> ExtensionElem<E> {
    /// From coefficients without leading zeros.
    pub(super) fn new(coefficients: Vec<E>) -> Self {
        Self(SmallVec::from_vec(coefficients))
    }

    /// Drops leading zeros.
    #[inline]
    pub(super) fn trim(&mut self, f: &impl Field<Elem = E>) {
        while self.0.last().is_some_and(|c| f.is_zero_unchecked(c)) {
            self.0.pop();
        }
    }

    /// Lets `change` work on at least `len` coefficients.
    #[inline]
    pub(super) fn update(
        &mut self,
        f: &impl Field<Elem = E>,
        len: usize,
        change: impl FnOnce(&mut [E]),
    ) {
        while self.0.len() < len {
            self.0.push(f.zero());
        }
        change(&mut self.0);
        self.trim(f);
    }
}

/// The list of [`coefficients`](Self::coefficients).
impl<E: fmt::Debug> fmt::Debug for ExtensionElem<E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}", self.coefficients())
    }
}
