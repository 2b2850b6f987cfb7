use fq::{Fq, Matrix};
use fqt::{Place, Poly};
use proptest::prelude::*;
use qf_apps::{
    AffineParametrization, Answer, Error, Form, QuadraticField, Scalar, parametrize,
    parametrize_affine, parametrize_affine_from, parametrize_from,
};
use qf_testkit::text::{form, places, polys, rng, value, values};
use qf_testkit::{Sampler, any_sampler, cases};

use crate::support::*;

/// P·(u², uv, v²).
fn point_at<S: Scalar>(p: &Matrix<S>, u: &S, v: &S) -> Vec<S> {
    let coordinate =
        |row: &[S]| (row[0].clone() * u + &(row[1].clone() * v)) * u + &(row[2].clone() * v * v);
    p.rows().map(coordinate).collect()
}

fn is_invertible<S: Scalar>(p: &Matrix<S>) -> bool {
    let term = |i: usize, j: usize, k: usize| p[(0, i)].clone() * &p[(1, j)] * &p[(2, k)];
    term(0, 1, 2) + &term(1, 2, 0) + &term(2, 0, 1)
        != term(2, 1, 0) + &term(0, 2, 1) + &term(1, 0, 2)
}

/// A binary quartic with five roots is zero, and an invertible P takes a conic onto a conic.
fn assert_covers<S: Scalar>(gram: &Matrix<S>, p: &Matrix<S>) {
    let like = &gram[(0, 0)];
    let t = like.embed(Poly::variable(like.parts()[0].field()).into());
    let mut u = like.embed_int(1);
    for _ in 0..5 {
        assert!(evaluate(gram, &point_at(p, &u, &like.embed_int(1))).is_zero());
        u = u * &t;
    }
    assert!(is_invertible(p));
}

fn assert_covers_affine<S: Scalar>(gram: &Matrix<S>, conic: &AffineParametrization<S>) {
    let [x, y] = conic.point.clone();
    let one = x.embed_int(1);
    assert!(evaluate(gram, &[x, y, one]).is_zero());
    let rows = [&conic.x, &conic.y, &conic.denominator];
    assert_covers(gram, &Matrix::from_fn(3, 3, |i, j| rows[i][j].clone()));
}

/// A symmetric matrix with the zero (x, y, 1), and (x, y).
fn planted<S: Scalar>(mut draw: impl FnMut() -> S) -> (Matrix<S>, [S; 2]) {
    let entries = Matrix::from_fn(3, 3, |_, _| draw());
    let mut gram = Matrix::from_fn(3, 3, |i, j| entries[(i.min(j), i.max(j))].clone());
    let point = [draw(), draw()];
    gram[(2, 2)] = gram[(2, 2)].clone() - &evaluate(&gram, &projective(&point));
    (gram, point)
}

fn projective<S: Scalar>([x, y]: &[S; 2]) -> [S; 3] {
    [x.clone(), y.clone(), x.embed_int(1)]
}

fn planted_form(s: &mut Sampler, h: usize) -> (Form<Fq>, [Base; 2]) {
    let (gram, point) = planted(|| s.value(h));
    (Form::from_gram(&s.f, &gram).unwrap(), point)
}

fn diagonal(k: &QuadraticField<Fq>, texts: [&str; 3]) -> Matrix<Extended> {
    Matrix::from_fn(3, 3, |i, j| {
        k.parse(if i == j { texts[i] } else { "0" }).unwrap()
    })
}

fn not_ternary(found: usize) -> Option<Error> {
    let expected = "3";
    Some(qf_global::Error::Dimension { expected, found }.into())
}

proptest! {
    #![proptest_config(cases(32))]

    #[test]
    fn parametrize_covers_the_conic_in_degree_2h(mut s in any_sampler(), h in 0..3usize) {
        let (form, _) = planted_form(&mut s, h);
        prop_assume!(form.rank() == 3);
        let conic = parametrize(&form, &mut s.rng)?.witness().unwrap();
        assert!(form.evaluate(&conic.point)?.is_zero());
        assert_covers(&form.gram_matrix(), &conic.matrix.to_rational());
        assert!(conic.matrix.height() <= 2 * form.cleared().numerator().height());
    }

    #[test]
    fn parametrize_from_covers_the_conic_in_degree_2h(mut s in any_sampler(), h in 0..3usize) {
        let (form, point) = planted_form(&mut s, h);
        prop_assume!(form.rank() == 3);
        let conic = parametrize_from(&form, &projective(&point))?;
        assert_covers(&form.gram_matrix(), &conic.matrix.to_rational());
        assert!(conic.matrix.height() <= 2 * form.cleared().numerator().height());
    }

    #[test]
    fn parametrize_affine_covers_the_conic(mut s in any_sampler(), h in 0..3usize) {
        let (form, _) = planted_form(&mut s, h);
        prop_assume!(form.rank() == 3);
        let conic = parametrize_affine(&form, &mut s.rng)?.witness().unwrap();
        assert_covers_affine(&form.gram_matrix(), &conic);
    }

    #[test]
    fn parametrize_affine_from_keeps_the_point(mut s in any_sampler(), h in 0..3usize) {
        let (form, point) = planted_form(&mut s, h);
        prop_assume!(form.rank() == 3);
        let conic = parametrize_affine_from(&form, &point)?;
        assert_eq!(conic.point, point);
        assert_covers_affine(&form.gram_matrix(), &conic);
    }

    #[test]
    fn ternary_zero_finds_a_zero_if_one_was_planted(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let (gram, _) = planted(|| any_element(&mut s, &k));
        let x = k.ternary_zero(&gram, &mut s.rng)?.witness().unwrap();
        assert!(evaluate(&gram, &x).is_zero() && x.iter().any(|x| !x.is_zero()));
    }

    #[test]
    fn a_conic_over_an_extension_is_covered(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let (gram, _) = planted(|| any_element(&mut s, &k));
        prop_assume!(is_invertible(&gram));
        let conic = k.parametrize(&gram, &mut s.rng)?.witness().unwrap();
        assert_covers(&gram, &conic.matrix);
    }

    #[test]
    fn an_affine_conic_over_an_extension_keeps_a_given_point(mut s in any_sampler()) {
        let k = any_extension(&mut s);
        let (gram, point) = planted(|| any_element(&mut s, &k));
        prop_assume!(is_invertible(&gram));
        let conic = k.parametrize_affine_from(&gram, &point)?;
        assert_eq!(conic.point, point);
        assert_covers_affine(&gram, &conic);
    }
}

#[test]
fn a_conic_with_no_point_has_a_place() {
    let empty = form(5, "<1, -2, t>");
    assert_eq!(
        parametrize(&empty, &mut rng()),
        Ok(Answer::No(Place::Infinity))
    );
    assert_eq!(
        parametrize_affine(&empty, &mut rng()),
        Ok(Answer::No(Place::Infinity))
    );
}

#[test]
fn a_conic_must_be_ternary() {
    assert_eq!(
        parametrize(&form(7, "<1, -1>"), &mut rng()).err(),
        not_ternary(2)
    );
    let point = polys(7, ["1", "1", "0", "0"]);
    assert_eq!(
        parametrize_from(&form(7, "<1, -1, t, t>"), &point).err(),
        not_ternary(4)
    );
}

#[test]
fn a_conic_must_be_regular() {
    let lines = form(7, "<1, -1, 0>");
    assert_eq!(parametrize(&lines, &mut rng()), Err(Error::Degenerate));
    let point = values(7, ["1", "1"]);
    assert_eq!(
        parametrize_affine_from(&lines, &point),
        Err(Error::Degenerate)
    );
}

#[test]
fn a_given_point_is_returned_with_gcd_1() {
    let point = values(7, ["3/t", "3/t", "3/t"]);
    let conic = parametrize_from(&form(7, "<t, 1, -t - 1>"), &point).unwrap();
    assert_eq!(conic.point, polys(7, ["1", "1", "1"]));
}

#[test]
fn a_large_given_point_leaves_the_parametrization_small() {
    let form = form(7, "<t, 1, -t - 1>");
    let small = parametrize_from(&form, &polys(7, ["1", "1", "1"])).unwrap();
    let [u, v] = values(7, ["t^20 + 3", "t^19 + t + 1"]);
    let point = point_at(&small.matrix.to_rational(), &u, &v);
    let conic = parametrize_from(&form, &point).unwrap();
    assert!(conic.point[0].height() >= 38 && conic.matrix.height() <= 2);
}

#[test]
fn a_point_off_the_conic_is_refused() {
    let form = form(7, "<t, 1, -t - 1>");
    for point in [["1", "1", "2"], ["0", "0", "0"]] {
        assert_eq!(
            parametrize_from(&form, &polys(7, point)),
            Err(Error::NotOnConic)
        );
    }
    let point = values(7, ["0", "0"]);
    assert_eq!(
        parametrize_affine_from(&form, &point),
        Err(Error::NotOnConic)
    );
}

#[test]
fn a_point_needs_three_coordinates() {
    let refused = parametrize_from(&form(7, "<1, -1, t>"), &polys(7, ["1", "1"]));
    assert_eq!(refused, Err(fqt::Error::DimensionMismatch.into()));
}

#[test]
fn a_point_over_another_field_is_refused() {
    let form = form(7, "<1, -1, t>");
    assert_eq!(
        parametrize_from(&form, &polys(5, ["1", "1", "0"])).err(),
        field_mismatch()
    );
    let mixed = [value(7, "1"), value(5, "1")];
    assert_eq!(
        parametrize_affine_from(&form, &mixed).err(),
        field_mismatch()
    );
}

/// The first zero that is found lies at infinity, and for xy = 1 so do two more that are tried.
#[test]
fn an_affine_point_is_found_when_the_first_point_is_at_infinity() {
    for text in [
        "[[0, 1, 0], [1, 0, 0], [0, 0, -2]]",
        "<1, -1, t^9>",
        "[[1, 0, 0], [0, 0, t], [0, t, 1]]",
    ] {
        let form = form(3, text);
        let projective = parametrize(&form, &mut rng()).unwrap().witness().unwrap();
        assert!(projective.point[2].is_zero());
        let conic = parametrize_affine(&form, &mut rng())
            .unwrap()
            .witness()
            .unwrap();
        assert_covers_affine(&form.gram_matrix(), &conic);
    }
}

#[test]
fn at_evaluates_the_quotients() {
    let form = form(7, "<1, t, -1>");
    let conic = parametrize_affine_from(&form, &values(7, ["1", "0"])).unwrap();
    let u = value(7, "t + 2");
    let quadratic = |[a, b, c]: &[Base; 3]| a * &u * &u + b * &u + c;
    let expected = [&conic.x, &conic.y].map(|top| quadratic(top) / quadratic(&conic.denominator));
    assert_eq!(conic.at(&u), Ok(Some(expected)));
}

#[test]
fn at_has_no_point_at_a_root_of_the_denominator() {
    let form = form(7, "<1, t, -1>");
    let mut conic = parametrize_affine_from(&form, &values(7, ["1", "0"])).unwrap();
    conic.denominator = values(7, ["1", "0", "-t^2"]);
    assert_eq!(conic.at(&value(7, "t")), Ok(None));
}

#[test]
fn at_refuses_a_parameter_of_another_field() {
    let conic = parametrize_affine_from(&form(7, "<1, t, -1>"), &values(7, ["1", "0"])).unwrap();
    assert_eq!(conic.at(&value(5, "t")).err(), field_mismatch());
}

#[test]
fn a_conic_gains_points_over_an_extension_that_splits_it() {
    for d in ["2", "t", "t^3 + t"] {
        let k = extension(5, d);
        let gram = diagonal(&k, ["2", "t", "-1"]);
        let conic = k.parametrize_affine(&gram, &mut rng()).unwrap();
        assert_covers_affine(&gram, &conic.witness().unwrap());
    }
}

/// The conic has no point at infinity and at t, and of those only t splits in the extension.
#[test]
fn a_conic_over_an_extension_with_no_point_has_places() {
    let k = extension(5, "t + 1");
    let gram = diagonal(&k, ["2", "t", "-1"]);
    let reason = Some(places(5, &["t"]));
    assert_eq!(k.ternary_zero(&gram, &mut rng()).unwrap().reason(), reason);
    assert_eq!(k.parametrize(&gram, &mut rng()).unwrap().reason(), reason);
    assert_eq!(
        k.parametrize_affine(&gram, &mut rng()).unwrap().reason(),
        reason
    );
}

#[test]
fn any_coordinate_of_a_given_point_over_an_extension_may_vanish() {
    let k = extension(7, "t");
    let gram = diagonal(&k, ["1", "-t", "-1"]);
    for point in [["s", "1", "0"], ["1", "0", "1"]] {
        let point = elements(&k, point);
        let conic = k.parametrize_from(&gram, &point).unwrap();
        assert_eq!(conic.point, point);
        assert_covers(&gram, &conic.matrix);
    }
}

#[test]
fn a_point_off_a_conic_over_an_extension_is_refused() {
    let k = extension(7, "t");
    let gram = diagonal(&k, ["1", "-t", "-1"]);
    let point = elements(&k, ["s", "1", "1"]);
    assert_eq!(k.parametrize_from(&gram, &point), Err(Error::NotOnConic));
}

#[test]
fn a_point_of_another_extension_is_refused() {
    let k = extension(7, "t");
    let gram = diagonal(&k, ["1", "-t", "-1"]);
    let point = elements(&extension(7, "t + 1"), ["1", "0", "1"]);
    assert_eq!(k.parametrize_from(&gram, &point).err(), field_mismatch());
}

#[test]
fn ternary_zero_finds_a_vector_of_the_radical() {
    let k = extension(7, "t");
    let line = elements(&k, ["s + 1", "t", "s"]);
    let rank_one = Matrix::from_fn(3, 3, |i, j| &line[i] * &line[j]);
    for gram in [
        rank_one,
        diagonal(&k, ["1", "s", "0"]),
        diagonal(&k, ["0", "0", "0"]),
    ] {
        let x = k
            .ternary_zero(&gram, &mut rng())
            .unwrap()
            .witness()
            .unwrap();
        assert!(evaluate(&gram, &x).is_zero() && x.iter().any(|x| !x.is_zero()));
    }
}

#[test]
fn a_conic_over_an_extension_must_be_regular() {
    let k = extension(7, "t");
    let gram = diagonal(&k, ["1", "s", "0"]);
    assert_eq!(k.parametrize(&gram, &mut rng()), Err(Error::Degenerate));
    let point = elements(&k, ["0", "0", "1"]);
    assert_eq!(k.parametrize_from(&gram, &point), Err(Error::Degenerate));
}

#[test]
fn a_gram_matrix_over_an_extension_must_be_symmetric() {
    let k = extension(7, "t");
    let mut gram = diagonal(&k, ["1", "s", "t"]);
    gram[(0, 1)] = k.root();
    let expected = Some(qf_local::Error::NotSymmetric.into());
    assert_eq!(k.ternary_zero(&gram, &mut rng()).err(), expected);
}

#[test]
fn a_gram_matrix_over_an_extension_must_be_ternary() {
    let k = extension(7, "t");
    for n in [0, 2, 4] {
        let gram = Matrix::from_fn(n, n, |_, _| k.root());
        assert_eq!(k.parametrize(&gram, &mut rng()).err(), not_ternary(n));
    }
}

#[test]
fn a_gram_matrix_over_another_extension_is_refused() {
    let gram = diagonal(&extension(7, "t + 1"), ["1", "s", "t"]);
    assert_eq!(
        extension(7, "t").ternary_zero(&gram, &mut rng()).err(),
        field_mismatch()
    );
}

#[test]
fn a_parametrization_transforms_the_form_to_the_conic_of_the_monomials() {
    let conic = form(7, "<t, 1, -t - 1>");
    let found = parametrize(&conic, &mut rng()).unwrap().witness().unwrap();
    let image = conic.transform(&found.matrix).unwrap();
    let monomials = form(7, "[[0, 0, -1/2], [0, 1, 0], [-1/2, 0, 0]]");
    assert_eq!(monomials.scale(&image.entry(1, 1)), Ok(image));
}
