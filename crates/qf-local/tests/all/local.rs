use fqt::{Place, Poly, RatFunc};
use qf_local::{Form, LocalForm, SquareClass, hilbert_symbol, is_local_square};
use qf_testkit::{Sampler, all_vectors, samplers};

#[test]
fn the_hilbert_symbol_is_a_symbol_with_reciprocity() {
    for mut s in samplers() {
        for _ in 0..20 {
            let [a, b, c] = [5, 4, 2].map(|h| s.value(h));
            let mut product = 1;
            for place in s.places([&a, &b]) {
                let symbol = |a: &RatFunc<_>, b: &RatFunc<_>| hilbert_symbol(a, b, &place).unwrap();
                assert_eq!(
                    symbol(&a, &(&b * &c)),
                    symbol(&b, &a) * symbol(&a, &c),
                    "{a}, {b}, {c} at {place}"
                );
                let complement = RatFunc::one(&s.f) - &a;
                assert!(
                    symbol(&a, &-&a) == 1 && (complement.is_zero() || symbol(&a, &complement) == 1)
                );
                assert_eq!(
                    is_local_square(&(&a * c.pow(2)), &place),
                    is_local_square(&a, &place)
                );
                product *= symbol(&a, &b);
            }
            assert_eq!(product, 1, "{a}, {b}");
        }
    }
}

/// With valuations 0 and 1 only, a primitive zero modulo t² lifts to the completion.
#[test]
fn local_isotropy_agrees_with_a_search_modulo_t_squared() {
    let mut s = Sampler::new("3");
    let (f, place) = (s.f.clone(), Place::parse(&s.f, "t").unwrap());
    for n in [2, 3, 3, 4].into_iter().cycle().take(32) {
        let entry =
            |_| Poly::from_ints(&f, &[1 + s.below(2) as i64, s.below(3) as i64]).shift(s.below(2));
        let form = Form::diagonal(&f, (0..n).map(entry)).unwrap();
        let valuation = |x: RatFunc<_>| place.valuation(&x).unwrap_or(2);
        let found = all_vectors(&f, n, 1).any(|x| {
            x.iter().any(|x| valuation(x.clone().into()) == 0)
                && valuation(form.evaluate(&x).unwrap()) > 1
        });
        assert_eq!(form.is_locally_isotropic(&place), Ok(found), "{form:?}");
    }
}

#[test]
fn local_invariants_are_those_of_any_diagonalisation() {
    for mut s in samplers() {
        for n in (1..=5).cycle().take(15) {
            let form = s.form(n, 2);
            let mut diagonal = form.diagonalize().diagonal;
            diagonal.retain(|a| !a.is_zero());
            let other = s.disguise(&form);
            for place in s.places(&diagonal) {
                let (local, minus_one) = (
                    form.at(&place).unwrap(),
                    SquareClass::minus_one(&s.f, &place),
                );
                let pairs = (0..diagonal.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
                let hasse = pairs
                    .map(|(i, j)| hilbert_symbol(&diagonal[i], &diagonal[j], &place).unwrap())
                    .product();
                let plain = LocalForm::diagonal(
                    minus_one,
                    diagonal.iter().map(|a| SquareClass::of(a, &place).unwrap()),
                );
                assert!(
                    local == plain && other.at(&place) == Ok(local),
                    "{form:?} at {place}"
                );
                assert_eq!(local.hasse_invariant(), hasse, "{form:?} at {place}");
                let rebuilt =
                    LocalForm::with_invariants(minus_one, local.rank(), local.determinant(), hasse);
                assert_eq!(
                    rebuilt.map(|form| form.anisotropic_dimension()),
                    Some(plain.anisotropic_dimension())
                );
            }
        }
    }
}
