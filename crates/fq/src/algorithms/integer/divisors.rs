//! Divisors of words.

use super::primality::is_word_prime;

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub(crate) fn lcm(a: u64, b: u64) -> u64 {
    a / gcd(a, b) * b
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

/// A proper divisor of a composite. Trial division is the first resort and the last.
fn proper_divisor(n: u64) -> u64 {
    let divides = |&d: &u64| n.is_multiple_of(d);
    (2..256)
        .find(divides)
        .or_else(|| (1..64).find_map(|c| pollard_rho(n, c)))
        .or_else(|| (256..n).find(divides))
        .expect("the number is composite")
}

/// Iterates x² + c until it cycles modulo a divisor of n, which with luck is a proper one.
fn pollard_rho(n: u64, c: u128) -> Option<u64> {
    let step = |x: u64| ((u128::from(x) * u128::from(x) + c) % u128::from(n)) as u64;
    let mut slow = 2u64;
    let mut fast = step(slow);
    loop {
        let divisor = gcd(slow.abs_diff(fast), n);
        if divisor > 1 {
            return (divisor < n).then_some(divisor);
        }
        slow = step(slow);
        fast = step(step(fast));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_numbers_have_the_primes_of_trial_division() {
        for n in 1..600u64 {
            let expected = (2..=n).filter(|&p| n % p == 0 && (2..p).all(|d| p % d != 0));
            assert_eq!(prime_divisors(n), Vec::from_iter(expected));
        }
    }

    #[test]
    fn large_factors_are_found() {
        let p = (1 << 31) - 1;
        let q = (1 << 32) - 5;
        assert_eq!(prime_divisors(p * q), [p, q]);
        assert_eq!(prime_divisors(q * q), [q]);
    }

    #[test]
    fn rho_finds_only_proper_divisors() {
        assert!(matches!(pollard_rho(10007 * 10009, 1), Some(10007 | 10009)));
        assert_eq!(pollard_rho(10007, 1), None);
    }
}
