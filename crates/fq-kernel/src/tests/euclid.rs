use super::samples::{Case, PRIMES, cases};
use crate::euclid::{Division, LONGEST_DROP, Pair, divide_down_to};

fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    while a.pop_if(|c| *c == 0).is_some() {}
    a
}

/// (a, b) becomes (b, scale·a − q·b), for the q that reduces the first pair.
fn divide_by_definition(case: &Case, pairs: &mut [Pair], scale: u64) {
    let inverse = case.modulus.inverse(*pairs[0][1].last().unwrap()).unwrap();
    for [a, _] in pairs.iter_mut() {
        *a = case.product(&[scale], a);
    }
    while let Some(shift) = pairs[0][0].len().checked_sub(pairs[0][1].len()) {
        let mut term = vec![0; shift];
        term.push(case.mul_add(0, case.p - pairs[0][0].last().unwrap(), inverse));
        for [a, b] in pairs.iter_mut() {
            case.add_product(a, &term, b);
            *a = trimmed(std::mem::take(a));
        }
    }
    for pair in pairs {
        pair.swap(0, 1);
    }
}

#[test]
fn a_run_makes_the_divisions_that_it_logs() {
    let shapes = [(1, 1, 1), (9, 9, 1), (16, 1, 1), (70, 55, 30), (100, 99, 1)];
    for mut case in cases(&PRIMES[..PRIMES.len() - 1]) {
        for (m, n, shortest) in shapes {
            for mut a in case.samples(m) {
                let mut b = case.random(n);
                a[m - 1] = case.p - 1;
                b[n - 1] = case.p - 1;
                let mut found = [[a, b], [vec![1], vec![]], [vec![0, 0, 2], vec![1]]];
                let mut expected = found.clone();
                let [pair, cofactors @ ..] = &mut found;
                let mut log = Vec::new();
                divide_down_to(
                    case.level,
                    &case.modulus,
                    pair,
                    cofactors,
                    shortest,
                    Some(&mut log),
                );

                for Division {
                    drop,
                    leading,
                    scale,
                } in log
                {
                    let [a, b] = &expected[0];
                    assert!(b.len() >= shortest && scale != 0);
                    assert_eq!((drop, Some(&leading)), (a.len() - b.len(), b.last()));
                    divide_by_definition(&case, &mut expected, scale);
                }
                assert!(found == expected, "{case}, {m} by {n}");
                let [a, b] = &found[0];
                assert!(b.len() < shortest || a.len() - b.len() > LONGEST_DROP);
            }
        }
    }
}

#[test]
fn a_run_stops_before_a_long_quotient() {
    for case in cases(&[3, 65537, (1 << 60) - 93]) {
        let given = [vec![1; LONGEST_DROP + 3], vec![2, 1]];
        let mut pair = given.clone();
        divide_down_to(case.level, &case.modulus, &mut pair, &mut [], 1, None);
        assert_eq!(pair, given);
    }
}
