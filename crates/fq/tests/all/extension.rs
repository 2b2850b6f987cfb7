//! What an extension offers beyond being a field.

use fq::{Error, Extension, Field, Fp, internal};

use crate::support::{field, fp, ints};

/// GF(7)(i).
fn gaussian() -> (Fp, Extension<Fp>) {
    let f = fp(7);
    (f, Extension::new(&f, ints(&f, &[1, 0, 1])).unwrap())
}

#[test]
fn the_modulus_is_trimmed_and_made_monic() {
    let (f, expected) = gaussian();
    let k = Extension::new(&f, ints(&f, &[3, 0, 3, 0])).unwrap();
    assert_eq!((k.base(), k.modulus()), (&f, &ints(&f, &[1, 0, 1])[..]));
    assert_eq!((k.relative_degree(), k), (2, expected));
}

#[test]
fn a_constant_or_reducible_modulus_is_refused() {
    let f = fp(7);
    for modulus in [&[][..], &[3], &[3, 0], &[-1, 0, 1]] {
        assert_eq!(
            Extension::new(&f, ints(&f, modulus)),
            Err(Error::ReducibleModulus)
        );
    }
}

#[test]
fn a_trusted_modulus_gives_the_same_field() {
    let (f, k) = gaussian();
    assert_eq!(
        internal::extension_by_irreducible(&f, ints(&f, &[1, 0, 1]), None),
        k
    );
}

#[test]
fn a_polynomial_of_any_length_has_a_residue() {
    let (f, k) = gaussian();
    assert_eq!(
        k.residue(ints(&f, &[5, 0, 0])).coefficients(),
        ints(&f, &[5])
    );
    assert_eq!(
        k.residue(ints(&f, &[1, 2, 3])).coefficients(),
        ints(&f, &[-2, 2])
    );
    assert_eq!(
        k.residue(ints(&f, &[1; 42])).into_coefficients(),
        ints(&f, &[1, 1])
    );
}

#[test]
fn the_base_embeds_as_the_constants() {
    let (f, k) = gaussian();
    assert_eq!(k.embed(f.int(3)).coefficients(), [f.int(3)]);
    assert_eq!(k.embed(f.zero()).coefficients(), []);
}

#[test]
fn the_relative_norm_and_trace_are_those_of_complex_numbers() {
    let (f, k) = gaussian();
    for (x, y) in [(0, 0), (0, 1), (2, 3)] {
        let z = k.residue(ints(&f, &[x, y]));
        assert_eq!(k.relative_norm(&z), f.int(x * x + y * y));
        assert_eq!(k.relative_trace(&z), f.int(2 * x));
    }
}

#[test]
fn a_tower_has_a_generator_for_each_floor() {
    let f = field("9");
    let k = Extension::new(&f, vec![f.neg(&f.generators()[0]), f.zero(), f.one()]).unwrap();
    let names: Vec<_> = k.generators().iter().map(|g| k.format(g)).collect();
    assert_eq!((k.degree(), names), (4, vec!["a".into(), "b".into()]));
    assert_eq!(k.parse("b^2"), k.parse("a"));
    assert!(!k.is_conway());
}
