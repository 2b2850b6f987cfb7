//! Integers of several words are compared modulo 2^61 − 1, which the residues know nothing of.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::samples::{Case, cases};
use crate::{Product, ResidueSystem, Residues};

const P: u64 = (1 << 61) - 1;
/// Sizes whose primes end at various places in a vector, the least and the greatest among them.
const BITS: [usize; 6] = [1, 65, 127, 256, 521, ResidueSystem::BITS];

fn modulo_p(case: &Case, integers: &[u64], words: usize) -> Vec<u64> {
    // 2^64 ≡ 8.
    let residue = |x: &[u64]| x.iter().rfold(0, |high, &low| case.mul_add(low, high, 8));
    integers.chunks(words).map(residue).collect()
}

/// A system whose cofactors are right modulo P, and have all their upper bits set.
fn system(case: &Case, bits: usize) -> ResidueSystem {
    let primes = ResidueSystem::primes(bits);
    let words = bits.div_ceil(64);
    let mut cofactors = Vec::new();
    for i in 0..=primes.len() {
        let sign = if i == primes.len() { P - 1 } else { 1 };
        let others = primes.iter().enumerate().filter(|&(j, _)| j != i);
        let wanted = others.fold(sign, |product, (_, &q)| case.mul_add(0, product, q));
        let mut cofactor = vec![u64::MAX; words];
        cofactor[0] = 0;
        cofactor[0] = 6 * P + case.mul_add(wanted, P - 1, modulo_p(case, &cofactor, words)[0]);
        cofactors.extend(cofactor);
    }
    ResidueSystem::new(bits, &cofactors)
}

/// Random integers or the largest ones: modulo P, and as residues.
fn sample(
    case: &mut Case,
    system: &ResidueSystem,
    bits: usize,
    len: usize,
    is_largest: bool,
) -> (Vec<u64>, Residues) {
    let words = bits.div_ceil(64);
    let mut integers = case.words(len * words);
    if is_largest {
        integers.fill(u64::MAX);
    }
    for integer in integers.chunks_mut(words) {
        integer[words - 1] >>= 64 * words - bits;
    }
    let residues = system.residues(case.level, len, integers.chunks(words));
    (modulo_p(case, &integers, words), residues)
}

fn product<'a>(a: &'a Residues, b: &'a Residues, is_shifted: bool) -> Product<'a> {
    Product {
        factors: [a, b],
        is_shifted,
    }
}

fn on_every_system(check: fn(&mut Case, &ResidueSystem, usize, bool)) {
    for mut case in cases(&[P]) {
        for bits in BITS {
            let system = system(&case, bits);
            for is_largest in [false, true] {
                println!("{case}, {bits} bits");
                check(&mut case, &system, bits, is_largest);
            }
        }
    }
}

#[test]
fn the_primes_hold_twice_the_largest_result() {
    for bits in 1..=ResidueSystem::BITS {
        let primes = ResidueSystem::primes(bits);
        let capacity: f64 = primes.iter().map(|&q| (q as f64).log2()).sum();
        assert!(capacity > (2 * bits + 1) as f64 + (ResidueSystem::TERMS as f64).log2());
    }
}

#[test]
fn the_primes_are_prime() {
    for &q in ResidueSystem::primes(ResidueSystem::BITS) {
        assert!((2..=q.isqrt()).all(|d| q % d != 0), "{q}");
    }
}

/// The way back estimates Σ y_i/q_i by Σ y_i/2^28.
#[test]
fn the_primes_are_just_below_their_power_of_two() {
    for &q in ResidueSystem::primes(ResidueSystem::BITS) {
        assert!((1..1 << 11).contains(&((1 << 28) - q)), "{q}");
    }
}

#[test]
fn convolve_gives_any_part_of_a_product() {
    on_every_system(|case, system, bits, is_largest| {
        for (m, n) in [(1, 1), (2, 7), (13, 6), (ResidueSystem::TERMS, 259)] {
            let (a, left) = sample(case, system, bits, m, is_largest);
            let (b, right) = sample(case, system, bits, n, is_largest);
            let mut expected = case.product(&a, &b);
            expected.resize(m + n + 6, 0);
            for part in [0..(m + n + 6).min(30), m - 1..m + 5, m + n - 2..m + n + 6] {
                let found =
                    system.convolve(case.level, &[product(&left, &right, false)], part.clone());
                assert_eq!(
                    modulo_p(case, &found, bits.div_ceil(64) + 1),
                    expected[part]
                );
            }
        }
    });
}

#[test]
fn convolve_adds_a_square_to_a_product_when_either_is_shifted() {
    on_every_system(|case, system, bits, is_largest| {
        for len in [1, 2, 3, 4, 5, 18] {
            let (a, squared) = sample(case, system, bits, len, is_largest);
            let (b, other) = sample(case, system, bits, len + 4, is_largest);
            let times_t = [&[0], &a[..]].concat();
            for (skip, shifts_square) in [(0, true), (0, false), (3, true), (3, false)] {
                let [first, second] = if shifts_square {
                    [&times_t, &a]
                } else {
                    [&a, &times_t]
                };
                let mut expected = case.product(first, &a);
                case.add_product(&mut expected, second, &b);
                let sum = [
                    product(&squared, &squared, shifts_square),
                    product(&squared, &other, !shifts_square),
                ];
                let found = system.convolve(case.level, &sum, skip..expected.len());
                assert_eq!(
                    modulo_p(case, &found, bits.div_ceil(64) + 1),
                    expected[skip..]
                );
            }
        }
    });
}

#[test]
fn mat_mul_gives_a_matrix_product() {
    on_every_system(|case, system, bits, is_largest| {
        for (rows, inner, columns) in [(1, 1, 1), (3, 5, 7), (2, ResidueSystem::TERMS, 2)] {
            let (a, left) = sample(case, system, bits, rows * inner, is_largest);
            let (b, right) = sample(case, system, bits, inner * columns, is_largest);
            let mut expected = Vec::new();
            for row in a.chunks(inner) {
                let mut sum = Vec::new();
                for (c, b) in row.chunks(1).zip(b.chunks(columns)) {
                    case.add_product(&mut sum, c, b);
                }
                expected.extend(sum);
            }
            let found = system.mat_mul(case.level, &left, &right, inner);
            assert_eq!(modulo_p(case, &found, bits.div_ceil(64) + 1), expected);
        }
    });
}

/// Results mean nothing here and a panic is allowed, but valgrind must see no stray access.
#[test]
fn residues_of_another_system_or_level_are_harmless() {
    let mut cases = cases(&[P]);
    let small = system(&cases[0], 65);
    let large = system(&cases[0], 521);
    let (_, residues) = sample(&mut cases[0], &small, 65, 9, false);
    for Case { level, .. } in cases {
        let pair = product(&residues, &residues, false);
        let square = catch_unwind(AssertUnwindSafe(|| large.convolve(level, &[pair], 3..40)));
        let product = catch_unwind(|| large.mat_mul(level, &residues, &residues, 2));
        assert!(square.is_err() && product.is_err());
    }
}
