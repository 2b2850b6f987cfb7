//! What the crates of this workspace share. It is not public API, and may change in any release.

pub use crate::algorithms::{dense, short};
pub use crate::field::Hooks;
use crate::fields::extension::Origin;
pub use crate::text::{
    check_declared_field, field_name, generator_names, is_in_conway_table, read_integer,
    write_polynomial,
};
pub use crate::tuning::Cutoffs;
use crate::{Extension, Field};

/// [`Extension::new`] without its test, for a modulus that is known to be monic and irreducible.
/// `image` is t^q modulo it, if that is known.
pub fn extension_by_irreducible<F: Field>(
    base: &F,
    modulus: Vec<F::Elem>,
    image: Option<Vec<F::Elem>>,
) -> Extension<F> {
    let modulus = dense::Modulus::for_products(base, modulus);
    Extension::by_frobenius(dense::Frobenius::new(modulus, image), Origin::Given)
}
