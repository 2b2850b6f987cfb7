//! Long products of polynomials, by evaluation at roots of unity.
//!
//! Coefficients are lifted to integers and reduced modulo enough [`primes`] to determine the
//! product. Modulo each, the [`ntt`], [`truncated`] to the length at hand, yields one plane of a
//! [`spectrum`]. Spectra multiply [`pointwise`], and the Chinese remainder theorem leads back to
//! [`words`] or long [`integers`]. A [`plan`] ties these together.

mod crt;
mod integers;
mod ntt;
mod pairs;
mod plan;
mod pointwise;
pub(crate) mod primes;
mod spectrum;
mod truncated;
mod words;

pub use plan::Plan;
pub use primes::transform_prime;
pub use spectrum::Spectrum;
