#![doc = include_str!("../README.md")]

mod algorithms;
mod any;
mod big;
mod cancellation;
mod error;
mod extension;
mod field;
#[doc(hidden)]
pub mod internal;
mod kernel;
mod matrix;
mod matrix_algebra;
mod order;
mod packed;
mod random;
mod text;
#[doc(hidden)]
pub mod tuning;
#[cfg(test)]
mod twins;
mod word;

pub use algorithms::conway::conway_polynomial;
#[doc(hidden)]
pub use algorithms::dense;
use algorithms::{integer, naive, tonelli};
pub use any::{Fq, FqElem};
pub use big::{BigFp, BigFpElem};
pub use cancellation::{Cancellation, Cancelled, checkpoint};
pub use error::Error;
pub use extension::{Extension, ExtensionElem};
pub use field::{Character, Field};
pub use fq_notation::{ParseError, ParseErrorKind, limits};
pub use kernel::SimdLevel;
pub use matrix::Matrix;
pub use matrix_algebra::{AsMatrix, MatrixEntry};
pub use num_bigint::BigUint;
pub use order::PrimePower;
pub use packed::{SmallFq, SmallFqElem};
pub use rand;
pub use random::seeded_rng;
#[doc(hidden)]
pub use text::{generator_names, read_integer, write_polynomial};
pub use word::{Fp, FpElem};
