use std::array::from_fn;

use fq::{Fq, Matrix};
use fqt::{RatFunc, RatMatrix};
use qf_apps::quaternion::{Presentation, Quaternion, QuaternionAlgebra, StructureConstants};
use qf_apps::{Answer, Error, Impossibility, QuadraticField, Scalar};
use qf_local::is_local_square;
use qf_testkit::{Sampler, samplers};

type Algebra = QuaternionAlgebra<RatFunc<Fq>>;
type Table = [[[RatFunc<Fq>; 4]; 4]; 4];

fn algebra(s: &mut Sampler) -> Algebra {
    Algebra::new(s.value(2), s.value(2)).unwrap()
}

fn scalar<S: Scalar>(algebra: &QuaternionAlgebra<S>, c: &S) -> Quaternion<S> {
    algebra.basis()[0].scale(c)
}

pub(crate) fn assert_presents<S: Scalar>(algebra: &QuaternionAlgebra<S>, found: &Presentation<S>) {
    let (i, j) = (&found.i, &found.j);
    assert_eq!(
        [i * i, j * j],
        found
            .squares
            .each_ref()
            .map(|square| scalar(algebra, square))
    );
    assert!(i * j == -(j * i) && (i * j).inv().is_some());
}

/// The same table on a random basis.
fn disguise(s: &mut Sampler, table: &Table) -> Table {
    let (f, b) = (s.f.clone(), s.basis(4));
    let cleared = RatMatrix::from_matrix(&f, &b).unwrap();
    let inverse = cleared
        .numerator()
        .solve(&fqt::PolyMatrix::identity(&f, 4))
        .unwrap()
        .to_matrix();
    let entry = |i: usize, j: usize, k: usize| {
        let indices = (0..64)
            .map(|at| (at / 16, at / 4 % 4, at % 4))
            .filter(|&(l, m, n)| !table[l][m][n].is_zero());
        indices.fold(RatFunc::zero(&f), |sum, (l, m, n)| {
            sum + &b[(i, l)] * &b[(j, m)] * &table[l][m][n] * &inverse[(n, k)]
        })
    };
    from_fn(|i| from_fn(|j| from_fn(|k| entry(i, j, k))))
}

#[test]
fn arithmetic_obeys_the_laws() {
    for mut s in samplers() {
        let h = algebra(&mut s);
        let [x, y, z] = [0; 3].map(|_| h.element(from_fn(|_| s.value(1))).unwrap());
        assert_eq!((&x * &y) * &z, &x * (&y * &z));
        assert_eq!((&x * &y).conjugate(), y.conjugate() * x.conjugate());
        assert_eq!(
            (&x * &y).reduced_norm(),
            x.reduced_norm() * y.reduced_norm()
        );
        assert_eq!(
            &x * &x - x.scale(&x.reduced_trace()),
            scalar(&h, &-x.reduced_norm())
        );
        assert!(x.inv().is_none_or(|inverse| inverse * &x == h.basis()[0]));
    }
}

#[test]
fn a_table_on_any_basis_splits_or_ramifies_as_its_algebra_does() {
    for mut s in samplers() {
        for round in 0..4 {
            let (a, x) = (s.value(2), s.value(1));
            let b = Some(x.pow(2) - &a)
                .filter(|b| round % 2 == 0 && !b.is_zero())
                .unwrap_or_else(|| s.value(2));
            let h = Algebra::new(a, b).unwrap();
            let table = disguise(
                &mut s,
                &h.basis()
                    .map(|x| h.basis().map(|y| (&x * y).coordinates().clone())),
            );
            let (given, places) = (
                StructureConstants::new(&table).unwrap(),
                h.ramified_places(&mut s.rng).unwrap(),
            );
            assert_eq!(
                given
                    .quaternion_basis()
                    .unwrap()
                    .0
                    .ramified_places(&mut s.rng)
                    .unwrap(),
                places
            );
            match given.split(&mut s.rng).unwrap() {
                Answer::No(reason) => assert!(reason == places && !places.is_empty()),
                Answer::Yes(found) => {
                    let image = |x: &[RatFunc<Fq>; 4]| {
                        let entry = |i, j| {
                            (0..4).fold(RatFunc::zero(&s.f), |sum, k| {
                                sum + &x[k] * &found.matrices[k][(i, j)]
                            })
                        };
                        RatMatrix::from_matrix(&s.f, &Matrix::from_fn(2, 2, entry)).unwrap()
                    };
                    let (x, y) = (&table[1][2], &table[3][0]);
                    assert_eq!(
                        image(&given.mul(x, y)).to_matrix(),
                        (image(x) * image(y)).to_matrix()
                    );
                    assert!(
                        places.is_empty() && image(&found.zero_divisor).numerator().rank() == 1
                    );
                }
            }
        }
    }
}

#[test]
fn other_tables_are_refused_with_the_reason() {
    for mut s in samplers().take(4) {
        let f = s.f.clone();
        let mut refusal = |constant: &dyn Fn(usize, usize, usize) -> i64| {
            let table = from_fn(|i| from_fn(|j| from_fn(|k| RatFunc::int(&f, constant(i, j, k)))));
            StructureConstants::new(&disguise(&mut s, &table)).err()
        };
        let matrix_units =
            |i: usize, j: usize, k: usize| i64::from(i % 2 == j / 2 && k == i / 2 * 2 + j % 2);
        assert_eq!(refusal(&matrix_units), None);
        let damaged = refusal(&|i, j, k| matrix_units(i, j, k) + i64::from((i, j, k) == (1, 2, 1)));
        assert!(matches!(damaged, Some(Error::NotAssociative(..))));
        assert_eq!(refusal(&|_, _, _| 0), Some(Error::NoUnit));
        // Only left units.
        assert_eq!(
            refusal(&|i, j, k| (i == 0 && j == k).into()),
            Some(Error::NoUnit)
        );
        // A product of fields, a truncated polynomial ring, and triangular matrices times a field.
        assert_eq!(
            refusal(&|i, j, k| (i == j && j == k).into()),
            Some(Error::NotCentralSimple)
        );
        assert_eq!(
            refusal(&|i, j, k| (i + j == k).into()),
            Some(Error::NotCentralSimple)
        );
        let triangular = |i, j, k| {
            if [i, j, k].contains(&2) {
                ([i, j, k] == [2; 3]).into()
            } else {
                matrix_units(i, j, k)
            }
        };
        assert_eq!(refusal(&triangular), Some(Error::NotCentralSimple));
    }
}

#[test]
fn ramification_can_be_prescribed_and_decides_isomorphism() {
    for mut s in samplers() {
        for _ in 0..6 {
            let (h, other) = (algebra(&mut s), algebra(&mut s));
            let [places, others] = [&h, &other].map(|h| h.ramified_places(&mut s.rng).unwrap());
            let twin = Algebra::with_ramification(&s.f, &places, &mut s.rng)
                .unwrap()
                .witness()
                .unwrap();
            assert_eq!(twin.ramified_places(&mut s.rng).unwrap(), places);
            let found = h.isomorphism(&twin, &mut s.rng).unwrap().witness().unwrap();
            assert_presents(&twin, &found);
            assert_eq!(found.squares.each_ref(), h.parameters());
            match h.isomorphism(&other, &mut s.rng).unwrap() {
                Answer::Yes(_) => assert_eq!(places, others),
                Answer::No(place) => assert_ne!(places.contains(&place), others.contains(&place)),
            }
        }
        let odd = Algebra::with_ramification(&s.f, &[fqt::Place::Infinity], &mut s.rng);
        assert_eq!(odd, Ok(Answer::No(Impossibility::OddNumberOfPlaces)));
    }
}

#[test]
fn any_two_algebras_are_linked() {
    for mut s in samplers() {
        for case in 0..8 {
            let pair = [1, 2].map(|bit| match case & bit {
                0 => algebra(&mut s),
                _ => Algebra::new(RatFunc::one(&s.f), s.value(2)).unwrap(),
            });
            let found = pair[0].link(&pair[1], &mut s.rng).unwrap();
            pair.iter()
                .zip(&found)
                .for_each(|(h, found)| assert_presents(h, found));
            assert_eq!(found[0].squares[0], found[1].squares[0]);
        }
    }
}

#[test]
fn an_extension_embeds_unless_a_ramified_place_splits_in_it() {
    for mut s in samplers() {
        for _ in 0..10 {
            let (h, d) = (algebra(&mut s), s.value(3));
            let Ok(k) = QuadraticField::new(d.clone()) else {
                continue;
            };
            match h.embed(&k, &mut s.rng).unwrap() {
                Answer::Yes(x) => assert_eq!(&x * &x, scalar(&h, &d)),
                Answer::No(place) => {
                    assert!(
                        h.ramified_places(&mut s.rng).unwrap().contains(&place)
                            && is_local_square(&d, &place).unwrap()
                    );
                }
            }
        }
    }
}
