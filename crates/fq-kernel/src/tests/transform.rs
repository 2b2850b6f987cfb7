use super::samples::{Case, PRIMES, cases};
use crate::transform::primes::{CAPACITY_BITS, COUNT};
use crate::{Modulus, Plan, Spectrum, transform_prime};

/// A weight that only the modular transform holds.
const HEAVY: usize = 1 << 46;

fn plan(case: &Case, len: usize, weight: usize) -> Plan {
    Plan::for_words(case.level, &case.modulus, len, weight, || ())
}

/// The cheapest plan, and a modular one.
fn both_plans(case: &Case, len: usize, weight: usize) -> [Plan; 2] {
    let modular = plan(case, len, HEAVY);
    assert!(modular.primes() > 0);
    [plan(case, len, weight), modular]
}

fn forward(plan: &Plan, a: &[u64]) -> Spectrum {
    plan.forward_words(a, a.len())
}

fn backward(plan: &Plan, product: Spectrum, start: usize, len: usize) -> Vec<u64> {
    let mut out = vec![0; len];
    plan.backward_words(product, start, len, &mut out);
    out
}

fn product(case: &Case, a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len() - 1;
    let [first, second] = both_plans(case, len, Plan::weight(a.len(), b.len())).map(|plan| {
        let product = plan.multiply_in_place(forward(&plan, a), &forward(&plan, b));
        backward(&plan, product, 0, len)
    });
    assert!(first == second, "{case}, {} x {}", a.len(), b.len());
    first
}

#[test]
fn the_primes_are_distinct_and_hold_their_capacity() {
    let primes: Vec<_> = (0..COUNT).map(transform_prime).collect();
    assert!(primes.is_sorted_by(|a, b| a > b) && primes[0] < 1 << 49);
    assert!((primes[COUNT - 1] as f64).log2() > CAPACITY_BITS);
    for p in primes {
        assert_eq!(p % (1 << 32), 1);
        assert_eq!(Modulus::new(p).unwrap().pow(1234567, p - 1), 1);
    }
}

#[test]
fn the_number_of_primes_allows_for_the_sign() {
    assert_eq!([0.0, 47.7, 47.9, 97.0].map(Plan::primes_for), [1, 1, 2, 3]);
}

#[test]
fn products_are_the_schoolbook_ones() {
    for mut case in cases(&PRIMES) {
        for (m, n) in [(1, 1), (5, 60), (64, 65), (70, 100), (33, 600)] {
            for (a, b) in case.samples(m).iter().zip(&case.samples(n)) {
                assert!(
                    product(&case, a, b) == case.product(a, b),
                    "{case}, {m} x {n}"
                );
            }
        }
    }
}

#[test]
fn every_truncation_gives_the_product() {
    for mut case in cases(&[(1 << 60) - 93]) {
        for sixteenths in 8..=16 {
            let a = case.random(64 * sixteenths - 2);
            let b = case.random(3);
            assert!(product(&case, &a, &b) == case.product(&a, &b), "{case}");
        }
    }
}

#[test]
fn every_radix_gives_the_product() {
    for mut case in cases(&[65537]) {
        for multiple in (1..=8).chain([10, 12, 14, 16, 20, 24, 28, 80, 96, 112, 128, 256]) {
            let a = case.random(32 * multiple - 2);
            let b = case.random(3);
            assert!(product(&case, &a, &b) == case.product(&a, &b), "{case}");
        }
    }
}

/// Coefficients of the greatest size whose signs follow one frequency make the largest roundings.
#[test]
fn the_heaviest_complex_products_are_exact() {
    for case in cases(&[3, 7, 65537, (1 << 20) - 3, (1 << 31) - 1, (1 << 60) - 93]) {
        let p = case.p;
        let digits = (p.ilog2() + 1).max(15) / 15;
        // The longest factors that are packed as densely as those of length 100.
        let keeps_packing = |&len: &usize| {
            plan(&case, 2 * len - 1, len).cost() == plan(&case, 2 * len - 1, 100).cost()
        };
        let len = Vec::from_iter(1..1 << 15).partition_point(keeps_packing);
        let low_digits = (1..digits).map(|i| 1 << (i * (p.ilog2() + 1).div_ceil(digits) - 1));
        let large = p / 2 - low_digits.sum::<u64>();
        for period in [1, 2, 7] {
            let sign = |i: usize| {
                if (i / period).is_multiple_of(2) {
                    large
                } else {
                    p - large
                }
            };
            let a = Vec::from_iter((0..len).map(sign));
            product(&case, &a, &a);
        }
    }
}

/// The schoolbook twin would be slow, so the two sides are compared at a few points.
#[test]
fn long_products_have_the_right_values() {
    for mut case in cases(&PRIMES) {
        for len in [2500, 4096] {
            for a in case.samples(len) {
                let product = product(&case, &a, &a[1..]);
                for x in [1, case.p - 1, case.random(1)[0]] {
                    let value = |a: &[u64]| a.iter().rfold(0, |sum, &c| case.mul_add(c, sum, x));
                    let expected = case.mul_add(0, value(&a), value(&a[1..]));
                    assert_eq!(value(&product), expected, "{case}, length {len}");
                }
            }
        }
    }
}

#[test]
fn any_part_of_a_product_can_be_read() {
    for mut case in cases(&PRIMES) {
        let a = case.random(50);
        let expected = case.product(&a, &a);
        for plan in both_plans(&case, 99, 50) {
            let a = forward(&plan, &a);
            for (start, len) in [(0, 0), (1, 1), (7, 30), (20, 79), (98, 1)] {
                let part = backward(&plan, plan.multiply(&[(&a, &a)]), start, len);
                assert_eq!(part, expected[start..][..len], "{case}");
            }
        }
    }
}

#[test]
fn a_full_plan_wraps_round() {
    for mut case in cases(&PRIMES) {
        for plan in both_plans(&case, 128, 128) {
            let cycle = plan.cycle().unwrap();
            assert_eq!(cycle.len, 128);
            let a = case.random(128);
            let mut expected = case.product(&a, &a);
            let wrapped = expected.split_off(128);
            let sign = if cycle.is_negated { case.p - 1 } else { 1 };
            case.add_product(&mut expected, &[sign], &wrapped);
            let a = forward(&plan, &a);
            let square = plan.multiply(&[(&a, &a)]);
            assert_eq!(backward(&plan, square, 0, 128), expected, "{case}");
        }
    }
}

#[test]
fn a_truncated_plan_has_no_cycle() {
    assert_eq!(plan(&cases(&[65537])[0], 600, HEAVY).cycle(), None);
}

#[test]
fn spreading_shortens_the_cycle() {
    let plan = plan(&cases(&[65537])[0], 256, 1).with_spread(4);
    assert_eq!(plan.with_spread(8).cycle().unwrap().len, 8);
}

#[test]
fn a_modular_spectrum_serves_a_shorter_plan() {
    for mut case in cases(&PRIMES) {
        let [_, long] = both_plans(&case, 600, 1);
        let [_, short] = both_plans(&case, 128, 1);
        assert!(long.serves(&short) && !short.serves(&long));
        let a = case.random(50);
        let square = short.multiply(&[(&forward(&long, &a), &forward(&short, &a))]);
        assert_eq!(backward(&short, square, 0, 99), case.product(&a, &a));
    }
}

#[test]
fn many_products_add_up() {
    for mut case in cases(&PRIMES) {
        for a in case.samples(30) {
            let expected = case.product(&[20], &case.product(&a, &a));
            for plan in both_plans(&case, 59, 20 * 30) {
                let spectrum = forward(&plan, &a);
                let sum = plan.multiply(&[(&spectrum, &spectrum); 20]);
                assert_eq!(backward(&plan, sum, 0, 59), expected, "{case}");
            }
        }
    }
}

#[test]
fn a_difference_of_spectra_multiplies_as_the_difference() {
    for mut case in cases(&PRIMES) {
        let [a, b, c] = case.samples(40);
        let mut a_minus_b = a.clone();
        case.add_product(&mut a_minus_b, &[case.p - 1], &b);
        let expected = case.product(&a_minus_b, &c);
        for plan in both_plans(&case, 79, 2 * 40) {
            let difference = plan.difference(&forward(&plan, &a), &forward(&plan, &b));
            let product = plan.multiply_in_place(difference, &forward(&plan, &c));
            assert_eq!(backward(&plan, product, 0, 79), expected, "{case}");
        }
    }
}

#[test]
fn components_multiply_as_coefficients_do() {
    for mut case in cases(&PRIMES) {
        let a = case.random(3 * 10);
        let b = case.random(3 * 10);
        let mut expected = vec![Vec::new(); 5];
        for (i, a) in a.chunks(10).enumerate() {
            for (j, b) in b.chunks(10).enumerate() {
                case.add_product(&mut expected[i + j], a, b);
            }
        }
        for plan in both_plans(&case, 19, 3 * 10) {
            let plan = plan.with_components(3);
            let right = plan.forward_words(&b, 10);
            let product = plan.multiply_in_place(plan.forward_words(&a, 10), &right);
            let mut out = vec![0; 5 * 19];
            plan.backward_words(product, 0, 19, &mut out);
            assert_eq!(out, expected.concat(), "{case}");
        }
    }
}

/// The integers are compared modulo a prime that the transform knows nothing of.
#[test]
fn long_integers_come_back_from_their_weights() {
    for mut case in cases(&[(1 << 61) - 1]) {
        for (width, is_extreme) in [(1, true), (3, false), (3, true), (20, false)] {
            let mut words = case.words(40 * width);
            if is_extreme {
                words.fill(u64::MAX);
            }
            let integers: Vec<_> = words.chunks(width).collect();
            let plan = Plan::for_integers(case.level, 79, (128 * width + 6) as f64, || ());
            let a = plan.forward_integers(&integers, 64 * width);
            let weights = plan.backward_integers(plan.multiply(&[(&a, &a)]), 2, 77);

            let n = plan.primes();
            let mut found = vec![0; 77];
            for (i, row) in weights.chunks(77).enumerate() {
                let sign = if i == n { case.p - 1 } else { 1 };
                let others = (0..n).filter(|&j| j != i).map(transform_prime);
                let cofactor = others.fold(sign, |product, p| case.mul_add(0, product, p));
                case.add_product(&mut found, &[cofactor], row);
            }
            // 2^64 ≡ 8.
            let residue = |x: &&[u64]| x.iter().rfold(0, |high, &low| case.mul_add(low, high, 8));
            let residues: Vec<_> = integers.iter().map(residue).collect();
            assert_eq!(found, case.product(&residues, &residues)[2..], "{case}");
        }
    }
}

#[test]
#[should_panic(expected = "stopped")]
fn a_long_transform_reaches_a_checkpoint() {
    let case = &cases(&[65537])[0];
    let plan = Plan::for_words(case.level, &case.modulus, 5000, 1, || panic!("stopped"));
    forward(&plan, &[1]);
}

#[test]
#[should_panic(expected = "the plan must be for words")]
fn a_plan_for_integers_refuses_words() {
    let plan = Plan::for_integers(cases(&[7])[0].level, 10, 100.0, || ());
    forward(&plan, &[1]);
}
