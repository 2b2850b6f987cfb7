//! The short way for diagonal forms and for many small primes, against the general one.

use fq::{Field, Fq};
use fqt::Poly;
use proptest::prelude::*;
use qf_global::{Form, find_zero, is_isotropic};
use qf_testkit::{Sampler, any_sampler, cases};

use crate::support::{assert_is_right, diagonal};

/// A diagonal form over F_65537 whose n entries share out t + 1, …, t + count.
fn with_linear_primes(s: &Sampler, n: usize, count: i64) -> Form<Fq> {
    let entry = |i: usize| {
        let constants = (1 + i as i64..=count).step_by(n);
        let product = Poly::product(&s.f, constants.map(|c| Poly::from_ints(&s.f, &[c, 1])));
        product.scale(&s.f.int(if i == 0 { -1 } else { 1 }))
    };
    diagonal(&Vec::from_iter((0..n).map(entry)))
}

#[test]
fn many_small_primes_are_solved_with_and_without_a_linear_system() {
    let mut s = Sampler::new("65537");
    for (n, count) in [(4, 200), (5, 1400)] {
        let form = with_linear_primes(&s, n, count);
        let answer = find_zero(&form, &mut s.rng).unwrap();
        assert!(answer.is_yes());
        assert_is_right(&form, &answer);
    }
}

proptest! {
    #![proptest_config(cases(256))]

    #[test]
    fn a_diagonal_form_has_the_verdict_of_its_local_forms(
        mut s in any_sampler(),
        n in 3..5usize,
        h in 0..5usize,
    ) {
        let form = Form::diagonal(&s.f.clone(), Vec::from_iter((0..n).map(|_| s.value(h))))?;
        let answer = find_zero(&form, &mut s.rng)?;
        assert_is_right(&form, &answer);
        assert_eq!(answer.is_yes(), is_isotropic(&form, &mut s.rng)?);
    }
}
