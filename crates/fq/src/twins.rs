//! Every fast path against its definition: at each SIMD level, at extreme values and on both sides of each cut-off.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::dense::{self, Composer, Frobenius, Modulus};
use crate::{
    BigFp, BigUint, Extension, Field, Fp, Fq, SimdLevel, SmallFq, conway_polynomial, naive,
};

/// Primes at the edges of the kernels' ranges.
const PRIMES: [u64; 17] = [
    3,
    7,
    23,
    251,
    65537,
    (1 << 20) - 3,
    (1 << 25) - 39,
    (1 << 28) - 57,
    (1 << 31) - 1,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 43) - 57,
    (1 << 49) - 81,
    (1 << 49) + 69,
    (1 << 60) - 93,
    (1 << 63) - 25,
    u64::MAX - 58,
];

/// Runs a generic check on every kind of field.
macro_rules! on_every_field {
    ($($test:ident),*) => {mod every_field {
        use super::*;
        $(#[test]
        fn $test() {
            let check = &mut ChaCha8Rng::seed_from_u64(1);
            for level in SimdLevel::tested() {
                let word = |p| Fp::new(p).unwrap().with_simd(level);
                for p in PRIMES {
                    super::$test(&word(p), check);
                }
                for (p, k) in [(3, 2), (3, 5), (3, 12), (65537, 2)] {
                    super::$test(&SmallFq::new(&word(p), conway_polynomial(&word(p), k).unwrap()).unwrap(), check);
                }
                for (bits, less) in [(127, 1u8), (255, 19), (521, 1)] {
                    super::$test(&BigFp::new((BigUint::from(1u8) << bits) - less).unwrap().with_simd(level), check);
                }
                super::$test(&Extension::new(&word(7), conway_polynomial(&word(7), 3).unwrap()).unwrap(), check);
            }
            super::$test(&"(2^127 - 1)^2".parse::<Fq>().unwrap(), check);
        })*
    }};
}

on_every_field!(
    slices,
    products,
    matrix_products,
    divisions,
    prepared_moduli,
    euclid
);

type Rng = ChaCha8Rng;

/// Random coefficients under a non-zero one.
fn random<F: Field>(f: &F, len: usize, rng: &mut Rng) -> Vec<F::Elem> {
    let mut a: Vec<_> = (0..len).map(|_| f.random(rng)).collect();
    a.last_mut()
        .filter(|c| f.is_zero(c))
        .into_iter()
        .for_each(|c| *c = f.one());
    a
}

/// A random vector, and those of the largest coordinates: as they are stored, and once centred.
fn samples<F: Field>(f: &F, len: usize, rng: &mut Rng) -> [Vec<F::Elem>; 3] {
    let filled = |c: BigUint| vec![f.with_coordinates(&vec![c; f.degree()]).unwrap(); len];
    [
        random(f, len, rng),
        filled(f.characteristic() - 1u8),
        filled(f.characteristic() >> 1),
    ]
}

fn schoolbook<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let mut out = vec![f.zero(); (a.len() + b.len()).saturating_sub(1)];
    naive::convolve(f, &mut out, a, b, 0);
    dense::trimmed(f, out)
}

fn long_division<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> (Vec<F::Elem>, Vec<F::Elem>) {
    let (mut r, mut q) = (
        a.to_vec(),
        vec![f.zero(); (a.len() + 1).saturating_sub(b.len())],
    );
    let inverse = dense::leading_inverse(f, b);
    for i in (0..q.len()).rev() {
        q[i] = f.mul(&r[i + b.len() - 1], &inverse);
        naive::axpy(f, &mut r[i..], &f.neg(&q[i]), b);
    }
    (q, dense::trimmed(f, r))
}

fn slices<F: Field>(f: &F, rng: &mut Rng) {
    for len in [0, 1, 3, 4, 5, 8, 13, 31, 32, 33, 70, 300] {
        for x in samples(f, len, rng) {
            let start = random(f, len + 1, rng);
            let scalars = [
                f.int(-1),
                f.random(rng),
                x.first().cloned().unwrap_or(f.one()),
            ];
            let agree = |fast: &dyn Fn(&mut [F::Elem]), slow: &dyn Fn(&mut [F::Elem])| {
                let (mut a, mut b) = (start.clone(), start.clone());
                fast(&mut a);
                slow(&mut b);
                assert_eq!(a, b, "{f:?}, length {len}");
            };
            agree(&|out| f.add_slice(out, &x), &|out| {
                naive::add_slice(f, out, &x)
            });
            agree(&|out| f.sub_slice(out, &x), &|out| {
                naive::sub_slice(f, out, &x)
            });
            agree(&|out| f.axpy(out, &scalars[2], &x), &|out| {
                naive::axpy(f, out, &scalars[2], &x)
            });
            agree(&|out| f.eliminate(out, &scalars, &x), &|out| {
                naive::eliminate(f, out, &scalars, &x)
            });
            let one_by_one = x.iter().fold(f.zero(), |sum, c| f.add(&sum, &f.mul(c, c)));
            assert_eq!(f.dot(x.iter().zip(&x)), one_by_one);
        }
    }
    for (rows, inner, columns) in [(1, 1, 20), (3, 5, 7), (2, 300, 9), (5, 17, 70), (9, 4, 33)] {
        for (a, b) in samples(f, rows * inner, rng)
            .iter()
            .zip(samples(f, inner * columns, rng))
        {
            let mut fast = random(f, rows * columns, rng);
            let mut slow = fast.clone();
            f.mat_mul(&mut fast, a, &b, inner);
            naive::mat_mul(f, &mut slow, a, &b, inner);
            assert_eq!(fast, slow, "{f:?}, {rows} x {inner} x {columns}");
        }
    }
}

fn products<F: Field>(f: &F, rng: &mut Rng) {
    let cut = f.cutoffs().product;
    let power = (2 * cut).next_power_of_two().max(64);
    let shapes = [
        (1, 9),
        (7, 6),
        (cut - 1, cut),
        (cut + 1, cut + 1),
        (power + 1, power + 1),
        (power, power + 1),
        (power - 1, power + 70),
    ];
    for (m, n) in shapes
        .into_iter()
        .chain([(cut / 3 + 1, 600), (cut, 9 * cut + 3)])
    {
        for (a, b) in samples(f, m, rng).iter().zip(samples(f, n, rng)) {
            let mut product = schoolbook(f, a, &b);
            assert!(dense::mul(f, a, &b) == product, "{f:?}, {m} x {n}");
            dense::pad(f, &mut product, m + n + 5);
            for range in [
                0..m,
                m - 1..n.max(m),
                n / 2..m + n - 1,
                n - 1..m + n - 1,
                3..m + n + 5,
            ] {
                assert!(
                    dense::window(f, a, &b, range.clone()) == product[range.clone()],
                    "{f:?}, {m} x {n}, {range:?}"
                );
            }
        }
        let a = random(f, m, rng);
        assert!(
            dense::mul(f, &a, &a) == schoolbook(f, &a, &a),
            "{f:?}, square of {m}"
        );
    }
}

fn matrix_products<F: Field>(f: &F, rng: &mut Rng) {
    for len in [2, f.cutoffs().product / 2, f.cutoffs().product + 5] {
        let entries: Vec<_> = (0..12)
            .map(|i| random(f, if i == 4 { 0 } else { len - i % 2 }, rng))
            .collect();
        let entries: Vec<_> = entries.iter().map(Vec::as_slice).collect();
        for range in [0..usize::MAX, len - 1..len + 1] {
            for (at, entry) in
                dense::matrix_product(f, &entries[..6], &entries[6..], 3, range.clone())
                    .iter()
                    .enumerate()
            {
                let mut sum = Vec::new();
                for k in 0..3 {
                    dense::add(
                        f,
                        &mut sum,
                        &schoolbook(f, entries[at / 2 * 3 + k], entries[6 + 2 * k + at % 2]),
                    );
                }
                let expected = sum.into_iter().take(range.end).skip(range.start).collect();
                assert!(*entry == dense::trimmed(f, expected), "{f:?}, length {len}");
            }
        }
    }
}

fn divisions<F: Field>(f: &F, rng: &mut Rng) {
    let cut = f.cutoffs().product;
    for (k, n) in [
        (0, 5),
        (3, 1),
        (8, 4),
        (9, 30),
        (40, 12),
        (200, 3),
        (380, 2),
        (390, 2),
        (1030, 6),
        (1100, (cut / 3 - 1).max(1)),
        (13, 2),
        (f.cutoffs().quotient, 70),
        (f.cutoffs().quotient + 1, 300),
        (cut + 1, 2 * cut),
        (4 * cut + 2, 2 * cut + 1),
    ] {
        let [b, largest, _] = samples(f, n, rng);
        // A quotient of ones has the largest negative.
        for (a, b) in [
            (random(f, k + n - 1, rng), b),
            (schoolbook(f, &vec![f.one(); k], &largest), largest),
        ] {
            let expected = long_division(f, &a, &b);
            assert!(
                dense::quotient(f, &a, &b) == expected.0,
                "{f:?}, {k} by {n}"
            );
            assert!(dense::rem(f, &a, &b) == expected.1, "{f:?}, {k} by {n}");
            assert!(dense::div_rem(f, a, &b) == expected, "{f:?}, {k} by {n}");
        }
    }
}

fn prepared_moduli<F: Field>(f: &F, rng: &mut Rng) {
    let cut = f.cutoffs().prepared;
    let power = cut.next_power_of_two();
    for n in [
        1,
        2,
        9,
        40,
        cut - 1,
        cut,
        power,
        power + 1,
        power + power / 4,
    ] {
        let poly = random(f, n + 1, rng);
        let (modulus, remainder) = (Modulus::new(f, poly.clone()), |a: &[F::Elem]| {
            long_division(f, a, &poly).1
        });
        let [a, b, c] = samples(f, n, rng);
        for (a, b) in [(&a, &b), (&c, &c)] {
            let expected = remainder(&schoolbook(f, a, b));
            assert!(
                modulus.mul(a, b) == expected
                    && modulus.mul_by(a, &modulus.multiplier(b)) == expected,
                "{f:?}, {n}"
            );
        }
        let by_difference =
            modulus.mul_by_difference(&c, &modulus.multiplier(&a), &modulus.multiplier(&c));
        assert!(
            by_difference == modulus.mul(&c, &dense::difference(f, &a, &c)),
            "{f:?}, {n}"
        );
        let long = random(f, 3 * n + 40, rng);
        assert!(
            modulus.div_rem(long.clone()) == long_division(f, &long, &poly),
            "{f:?}, {n}"
        );
        let horner = c.iter().rev().fold(Vec::new(), |value, c| {
            let mut value = modulus.mul(&value, &a);
            dense::add(f, &mut value, std::slice::from_ref(c));
            value
        });
        assert!(
            Composer::new(&modulus, &a, 2).compose(&modulus, &c) == horner,
            "{f:?}, composition at {n}"
        );
        if n == 40 {
            let (frobenius, mut image, mut trace) =
                (Frobenius::new(modulus.clone(), None), a.clone(), Vec::new());
            for count in 1..=if f.order().bits() < 20 { n } else { 2 } {
                dense::add(f, &mut trace, &image);
                image = modulus.pow(&image, &f.order());
                assert!(
                    frobenius.orbit_sum(&mut Vec::new(), &a, count) == trace,
                    "{f:?}, trace of {count}"
                );
            }
        }
    }
}

fn euclid<F: Field>(f: &F, rng: &mut Rng) {
    for (n, common) in [
        (2, 1),
        (12, 3),
        (30, 1),
        (f.cutoffs().gcd / 2 + 9, 1),
        (f.cutoffs().gcd + 9, 4),
    ] {
        let g = random(f, common, rng);
        let [a, b] = [n + common % 3, n].map(|len| dense::mul(f, &g, &random(f, len, rng)));
        let (mut pair, mut resultant) = ((a.clone(), b.clone()), f.one());
        while let Some(leading) = pair.1.last() {
            let r = dense::rem(f, &pair.0, &pair.1);
            let sign = f.int(if pair.0.len() % 2 == 0 && pair.1.len() % 2 == 0 {
                -1
            } else {
                1
            });
            resultant = f.mul(
                &f.mul(&resultant, &sign),
                &f.pow(leading, (pair.0.len() - r.len().max(1)) as u64),
            );
            pair = (pair.1, r);
        }
        let gcd = dense::monic(f, pair.0);
        assert!(dense::gcd(f, a.clone(), b.clone()) == gcd, "{f:?}, {n}");
        assert_eq!(
            dense::resultant(f, &a, &b),
            if gcd.len() == 1 { resultant } else { f.zero() },
            "{f:?}, {n}"
        );
        let [found, u, v] = dense::xgcd(f, &a, &b);
        let mut sum = dense::mul(f, &u, &a);
        dense::add(f, &mut sum, &dense::mul(f, &v, &b));
        assert!(
            found == gcd && sum == gcd && u.len() < b.len(),
            "{f:?}, {n}"
        );
    }
}

/// Long transforms, whose schoolbook twin would be slow, against the values of both sides at a point.
#[test]
fn long_products_have_the_right_values() {
    let rng = &mut Rng::seed_from_u64(2);
    for (level, p) in SimdLevel::tested()
        .into_iter()
        .flat_map(|level| PRIMES.map(|p| (level, p)))
    {
        let f = Fp::new(p).unwrap().with_simd(level);
        let point = random(&f, 6, rng);
        // The last lengths are the longest whose coefficients fit two to a point, and the next.
        let paired = 32767 / (p / 2).saturating_pow(2).min(32767) as usize;
        for len in [1100, 2500, 4096, 10_000, paired + 1, paired + 2] {
            for a in samples(&f, len, rng) {
                let value = |a: &[_]| long_division(&f, a, &point).1;
                let b = &a[1..];
                assert_eq!(
                    value(&dense::mul(&f, &a, b)),
                    value(&schoolbook(&f, &value(&a), &value(b))),
                    "{f:?}, {len}"
                );
            }
        }
    }
}
