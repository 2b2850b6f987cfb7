//! The little that fields need to know about integers.

use crypto_bigint::{BoxedUint, U64};
use crypto_primes::Flavor;
use num_bigint::BigUint;

/// The Baillie–PSW test, which is proven below 2^64 and has no known counterexample above.
pub(crate) fn is_prime(n: &BigUint) -> bool {
    match u64::try_from(n) {
        Ok(n) => is_word_prime(n),
        Err(_) => crypto_primes::is_prime(
            Flavor::Any,
            &BoxedUint::from_le_slice_vartime(&n.to_bytes_le()),
        ),
    }
}

pub(crate) fn is_word_prime(n: u64) -> bool {
    match [2, 3, 5, 7, 11, 13]
        .into_iter()
        .find(|&p| n.is_multiple_of(p))
    {
        Some(p) => n == p,
        None => n > 1 && (n < 17 * 17 || crypto_primes::is_prime(Flavor::Any, &U64::from_u64(n))),
    }
}

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The distinct primes of n ≥ 1, in increasing order.
pub(crate) fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while n > 1 {
        let mut p = n;
        while !is_word_prime(p) {
            p = proper_divisor(p);
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
        primes.push(p);
    }
    primes.sort_unstable();
    primes
}

/// A proper divisor of a composite, by trial division and then Pollard's rho.
fn proper_divisor(n: u64) -> u64 {
    let rho = |c: u128| {
        let step = |x: u64| ((u128::from(x) * u128::from(x) + c) % u128::from(n)) as u64;
        let (mut slow, mut fast) = (2u64, step(2));
        while gcd(slow.abs_diff(fast), n) == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
        }
        Some(gcd(slow.abs_diff(fast), n)).filter(|&d| d < n)
    };
    let by_trial = |mut range: std::ops::Range<u64>| range.find(|&d| n.is_multiple_of(d));
    by_trial(2..256)
        .or_else(|| (1..64).find_map(rho))
        .or_else(|| by_trial(256..n))
        .unwrap_or(n)
}

pub(crate) fn lcm(a: u64, b: u64) -> u64 {
    a / gcd(a, b) * b
}
