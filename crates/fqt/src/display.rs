//! `Display` and `Debug` for values: both give the text that `parse` reads back.

use std::fmt::{self, Debug, Display, Formatter};

use fq::Field;

use crate::{Notation, Place, Poly, Prime, RatFunc};

impl<F: Field> Display for Poly<F> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.pad(&Notation::new(self.field()).format_poly(self))
    }
}

impl<F: Field> Display for RatFunc<F> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.pad(&Notation::new(self.field()).format(self))
    }
}

impl<F: Field> Display for Prime<F> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self.poly(), out)
    }
}

impl<F: Field> Display for Place<F> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infinity => out.pad("infinity"),
            Self::Finite(prime) => Display::fmt(prime, out),
        }
    }
}

macro_rules! debug_as_display {
    ($($type:ident),*) => {$(
        impl<F: Field> Debug for $type<F> {
            fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(self, out)
            }
        }
    )*};
}

debug_as_display!(Poly, RatFunc, Prime, Place);
