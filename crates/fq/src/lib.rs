#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod algorithms;
mod cancellation;
mod error;
mod field;
mod fields;
#[doc(hidden)]
pub mod internal;
mod matrix;
mod matrix_algebra;
mod order;
mod random;
mod simd;
mod text;
mod tuning;

pub use algorithms::conway::conway_polynomial;
pub use cancellation::{Cancellation, Cancelled, checkpoint};
pub use error::Error;
pub use field::{Character, Field};
pub use fields::{
    BigFp, BigFpElem, Extension, ExtensionElem, Fp, FpElem, Fq, FqElem, SmallFq, SmallFqElem,
};
pub use fq_notation::{ParseError, ParseErrorKind, limits};
pub use matrix::Matrix;
pub use matrix_algebra::{AsMatrix, MatrixEntry};
pub use num_bigint::BigUint;
pub use order::PrimePower;
pub use rand;
pub use random::seeded_rng;
pub use simd::SimdLevel;

use algorithms::{dense, integer};
