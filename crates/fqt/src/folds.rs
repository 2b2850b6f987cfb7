//! `Sum` and `Product`. An empty iterator knows no field, so they go into an `Option`.

use std::iter::{Product, Sum};

use fq::Field;
use fq_notation::internal::fold_balanced;

use crate::{Poly, RatFunc};

/// Implements the trait for iterators over values and over references.
macro_rules! fold {
    ($type:ident, $trait:ident, $method:ident, $operator:tt) => {
        /// `None` for an empty iterator. It panics on two different fields.
        impl<F: Field> $trait<$type<F>> for Option<$type<F>> {
            fn $method<I: Iterator<Item = $type<F>>>(items: I) -> Self {
                fold_balanced(items, |a, b| {
                    fq::checkpoint();
                    a $operator b
                })
            }
        }

        /// `None` for an empty iterator. It panics on two different fields.
        impl<'a, F: Field> $trait<&'a $type<F>> for Option<$type<F>> {
            fn $method<I: Iterator<Item = &'a $type<F>>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}

fold!(Poly, Sum, sum, +);
fold!(Poly, Product, product, *);
fold!(RatFunc, Sum, sum, +);
fold!(RatFunc, Product, product, *);
