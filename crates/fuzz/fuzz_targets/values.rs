//! The same for the other readers: orders, moduli, constants, rational functions, vectors,
//! algebras, places, and quadratic extensions with their elements and forms.
#![no_main]

use std::sync::LazyLock;

use fq::{Field, Fq, PrimePower};
use fqt::{NameRules, Notation, ParseError, RatFunc, Source};
use qf_apps::{QuadraticField, Scalar};

static EXTENSION: LazyLock<QuadraticField<Fq>> = LazyLock::new(|| {
    let radicand = RatFunc::parse(&"9".parse().unwrap(), "t^3 + a").unwrap();
    QuadraticField::new(radicand).unwrap()
});

fn is_small(x: &RatFunc<Fq>) -> bool {
    x.height() < 256
}

fn read_source<T>(
    source: Source,
    read: impl Fn(&Notation<Fq>, &Source) -> Result<T, ParseError>,
) -> Result<(), ParseError> {
    let f = EXTENSION.radicand().field();
    let notation = Notation::infer(f, &[&source], &NameRules::default())?;
    read(&notation, &source).map(drop)
}

/// The places, unless proving one irreducible might take long.
fn small_places(notation: &Notation<Fq>, source: &Source) -> Result<(), ParseError> {
    if source.text().contains(['^', '*']) && !notation.values(source)?.iter().all(is_small) {
        return Ok(());
    }
    if source.text().is_ascii() {
        notation.read_places(source)?;
    }
    Ok(())
}

fn read(reader: u8, text: &str) -> Result<(), ParseError> {
    let f = EXTENSION.radicand().field();
    match reader % 10 {
        0 => drop(text.parse::<PrimePower>()),
        1 => drop(Fq::with_modulus(&PrimePower::new(27u8).unwrap(), text)),
        2 => {
            let c = f.parse(text)?;
            assert_eq!(f.parse(&f.format(&c)), Ok(c));
        }
        3 => {
            let x = RatFunc::parse(f, text)?;
            assert!(!is_small(&x) || RatFunc::parse(f, &x.to_string()) == Ok(x));
        }
        4 => {
            let x = EXTENSION.parse(text)?;
            assert!(!x.parts().iter().all(is_small) || EXTENSION.parse(&x.to_string()) == Ok(x));
        }
        5 => read_source(Source::vector(text)?, Notation::values)?,
        6 => read_source(Source::algebra(text)?, Notation::values)?,
        7 => read_source(Source::places(text)?, small_places)?,
        8 => read_source(Source::extension(text)?, Notation::radicand)?,
        _ => drop(EXTENSION.read_conic(&Notation::new(f), &Source::form(text)?)?),
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&reader, text)) = bytes.split_first() else {
        return;
    };
    let Ok(text) = str::from_utf8(text) else {
        return;
    };
    if let Err(error) = read(reader, text) {
        assert!(text.get(error.span()).is_some(), "{error:?}");
    }
});
