//! The little that fields need to know about integers.

mod divisors;
mod jacobi;
mod montgomery;
mod primality;

pub(crate) use divisors::{gcd, lcm, prime_divisors};
pub(crate) use jacobi::{jacobi, word_jacobi};
pub(crate) use montgomery::{Montgomery, Words, to_integer};
pub(crate) use primality::{is_prime, is_word_prime};
