#![doc = include_str!("../README.md")]

mod any;
mod big;
mod cancellation;
mod conway;
#[doc(hidden)]
pub mod dense;
mod error;
mod extension;
mod field;
mod integer;
mod kernel;
mod matrix;
mod naive;
mod order;
mod packed;
mod random;
mod text;
mod tonelli;
#[doc(hidden)]
pub mod tuning;
#[cfg(test)]
mod twins;
mod word;

pub use any::{Fq, FqElem};
pub use big::{BigFp, BigFpElem};
pub use cancellation::{Cancellation, Cancelled, checkpoint};
pub use conway::conway_polynomial;
pub use error::Error;
pub use extension::{Extension, ExtensionElem};
pub use field::{Character, Field};
pub use fq_notation::{ParseError, ParseErrorKind, limits};
pub use kernel::SimdLevel;
pub use matrix::Matrix;
pub use num_bigint::BigUint;
pub use order::PrimePower;
pub use packed::{SmallFq, SmallFqElem};
pub use rand;
pub use random::seeded_rng;
#[doc(hidden)]
pub use text::{generator_names, read_integer, write_polynomial};
pub use word::{Fp, FpElem};
