//! Short products of polynomials and matrices whose entries are integers of several words.
//!
//! An integer is replaced by its residues modulo enough [`primes`] of 28 bits to determine the
//! result. The primes lie across the lanes, so a product of two integers is one multiplication for
//! each vector of primes: its cost grows with their length, and not with its square. The way there
//! and the way back are [`conversions`], and the [`products`] are schoolbook ones.

mod conversions;
mod primes;
mod products;
mod storage;
mod system;

pub use products::Product;
pub use storage::Residues;
pub use system::ResidueSystem;
