//! The same for the other readers: orders, moduli, constants, rational functions and quadratic extensions.
#![no_main]

use std::sync::LazyLock;

use fq::{Field, Fq, PrimePower};
use fqt::RatFunc;
use qf_apps::{QuadraticField, Scalar};

static EXTENSION: LazyLock<QuadraticField<Fq>> = LazyLock::new(|| {
    QuadraticField::new(RatFunc::parse(&"9".parse().unwrap(), "t^3 + a").unwrap()).unwrap()
});

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let ((reader, text), f) = (input, EXTENSION.radicand().field());
    let is_small = |x: &RatFunc<Fq>| x.height() < 256;
    let outcome = match reader % 5 {
        0 => return drop(text.parse::<PrimePower>()),
        1 => return drop(Fq::with_modulus(&PrimePower::new(27u8).unwrap(), text)),
        2 => f
            .parse(text)
            .map(|c| assert_eq!(f.parse(&f.format(&c)), Ok(c))),
        3 => RatFunc::parse(f, text)
            .map(|x| assert!(!is_small(&x) || RatFunc::parse(f, &x.to_string()) == Ok(x))),
        _ => EXTENSION.parse(text).map(|x| {
            assert!(!x.parts().iter().all(is_small) || EXTENSION.parse(&x.to_string()) == Ok(x))
        }),
    };
    assert!(
        outcome
            .err()
            .is_none_or(|error| text.get(error.span()).is_some())
    );
});
