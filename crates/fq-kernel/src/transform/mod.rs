//! Long products of polynomials, by evaluation at roots of unity.
//!
//! Coefficients are lifted to integers, and a [`plan`] chooses between two ways to a [`spectrum`].
//! Words take the [`complex`] one while its roundings are safe and it is the cheaper.
//!
//! The [`modular`] one reduces modulo enough [`primes`] to determine the product. Modulo each, the
//! [`ntt`], [`truncated`] to the length at hand, yields one plane. Spectra multiply [`pointwise`],
//! and the Chinese remainder theorem leads back to [`words`] or long [`integers`].

mod complex;
mod crt;
mod integers;
mod modular;
mod ntt;
mod plan;
mod pointwise;
pub(crate) mod primes;
mod spectrum;
mod truncated;
mod words;

pub use plan::{Cycle, Plan};
pub use primes::transform_prime;
pub use spectrum::Spectrum;
