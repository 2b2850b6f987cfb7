use fq::{Field, Fq, Matrix};
use fqt::{Poly, RatFunc};
use qf_apps::quaternion::{Descent, QuaternionAlgebra};
use qf_apps::{Answer, Error, QuadraticElem, QuadraticField, Scalar};
use qf_local::is_local_square;
use qf_testkit::{Sampler, samplers};

use crate::quaternions::assert_presents;

/// A constant extension, one by a radicand with a square factor, and one by a fraction.
fn extensions(s: &Sampler) -> [QuadraticField<Fq>; 3] {
    let [cubic, fraction] =
        ["t^2*(t^3 + t + 1)", "(t + 1)/t"].map(|d| RatFunc::parse(&s.f, d).unwrap());
    [
        Poly::constant(&s.f, s.f.non_square()).into(),
        cubic,
        fraction,
    ]
    .map(|d| QuadraticField::new(d).unwrap())
}

fn element(s: &mut Sampler, k: &QuadraticField<Fq>) -> QuadraticElem<Fq> {
    k.element(s.poly(1).into(), s.poly(1).into()).unwrap()
}

#[test]
fn the_extension_is_a_field() {
    for mut s in samplers() {
        for k in extensions(&s) {
            let (x, y) = (element(&mut s, &k), element(&mut s, &k));
            assert_eq!(k.root() * k.root(), x.embed(k.radicand().clone()));
            assert_eq!((&x * &y).norm(), x.norm() * y.norm());
            assert_eq!(k.parse(&(&x / &y).to_string()).unwrap() * y, x);
        }
        assert_eq!(
            QuadraticField::new(s.value(2).pow(2)),
            Err(Error::SquareExtension)
        );
    }
}

#[test]
fn split_algebras_descend_and_split() {
    for mut s in samplers() {
        for k in [extensions(&s), extensions(&s)].concat() {
            let [a, x, y] = [0; 3].map(|_| element(&mut s, &k));
            let Ok(h) = QuaternionAlgebra::new(a.clone(), &x * &x - a * &y * &y) else {
                continue;
            };
            match h.descend(&mut s.rng).unwrap().witness().unwrap() {
                Descent::ZeroDivisor(x) => assert!(!x.is_zero() && (&*x * &*x).is_zero()),
                Descent::Subalgebra(small, generators) => {
                    assert_presents(&h, &generators);
                    assert_eq!(
                        generators.squares,
                        small.parameters().map(|c| x.embed(c.clone()))
                    );
                }
            }
            let z = h
                .element(h.split(&mut s.rng).unwrap().witness().unwrap().zero_divisor)
                .unwrap();
            assert!(!z.is_zero() && z.reduced_norm().is_zero());
        }
    }
}

#[test]
fn an_algebra_from_below_stays_ramified_where_the_place_splits() {
    for mut s in samplers() {
        for k in [extensions(&s), extensions(&s)].concat() {
            let (a, b) = (s.value(2), s.value(2));
            let mut places = qf_global::ramified_places(&a, &b, &mut s.rng).unwrap();
            places.retain(|place| is_local_square(k.radicand(), place).unwrap());
            let [a, b] = [a, b]
                .map(|c| (element(&mut s, &k), c))
                .map(|(x, c)| x.embed(c) * &x * &x);
            let h = QuaternionAlgebra::new(a, b).unwrap();
            assert!(h.descend(&mut s.rng).unwrap().is_yes());
            let reason = h.split(&mut s.rng).unwrap().reason().unwrap_or_default();
            assert!(
                reason.is_empty() == places.is_empty()
                    && reason.iter().all(|place| places.contains(place)),
                "{h}"
            );
        }
    }
}

#[test]
fn ternary_forms_with_a_planted_zero_are_solved() {
    let value = |gram: &Matrix<QuadraticElem<Fq>>, x: &[QuadraticElem<Fq>]| {
        (0..9)
            .map(|at| &gram[(at / 3, at % 3)] * &x[at / 3] * &x[at % 3])
            .reduce(|a, b| a + b)
            .unwrap()
    };
    for mut s in samplers() {
        for k in extensions(&s) {
            let entries = Matrix::from_fn(3, 3, |_, _| element(&mut s, &k));
            let mut gram = Matrix::from_fn(3, 3, |i, j| entries[(i.min(j), i.max(j))].clone());
            let planted = [
                element(&mut s, &k),
                element(&mut s, &k),
                k.root().embed_int(1),
            ];
            gram[(2, 2)] = &gram[(2, 2)] - value(&gram, &planted);
            let degenerate = Matrix::from_fn(3, 3, |i, j| &planted[i] * &planted[j]);
            for gram in [gram, degenerate] {
                let Answer::Yes(x) = k.ternary_zero(&gram, &mut s.rng).unwrap() else {
                    panic!("{gram:?}")
                };
                assert!(value(&gram, &x).is_zero() && x.iter().any(|x| !x.is_zero()));
            }
        }
    }
}
