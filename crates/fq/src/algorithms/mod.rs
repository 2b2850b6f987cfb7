//! The algorithms that the field types are built on.

pub(crate) mod conway;
pub mod dense;
pub(crate) mod first_irreducible;
pub(crate) mod integer;
pub(crate) mod naive;
pub mod short;
pub(crate) mod sqrt_by_trace;
pub(crate) mod tonelli;
