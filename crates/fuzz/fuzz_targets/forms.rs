//! Any bytes are a form that prints and reads back, or an error that points into the text. So do
//! all warnings, and the readers of equations and conics agree with that of forms.
#![no_main]

use std::sync::LazyLock;

use fq::Fq;
use fqt::{NameRules, Notation, ParseError, Source};
use qf_apps::Form;

static FIELDS: LazyLock<[Fq; 2]> = LazyLock::new(|| ["7", "9"].map(|q| q.parse().unwrap()));

fn read(f: &Fq, text: &str, modulus_name: Option<&str>) -> Result<(), ParseError> {
    let source = Source::form(text)?;
    for declaration in source.declarations().iter() {
        assert!(text.get(declaration.span()).is_some(), "{declaration:?}");
    }
    let mut rules = NameRules::default();
    rules.modulus_name = modulus_name.map(Into::into);
    let notation = Notation::infer(f, &[&source], &rules)?;
    for warning in notation.warnings() {
        assert!(text.get(warning.span()).is_some(), "{warning:?}");
    }
    let equation = Form::read_equation(&notation, &source);
    let conic = Form::read_conic(&notation, &source);
    let (form, _) = Form::read(&notation, &source)?;
    assert_eq!(equation.unwrap().form, form);
    assert_eq!(conic.unwrap().form, form);
    let is_small = form.dimension() <= 16 && form.nonzero_entries().all(|(_, x)| x.height() <= 256);
    if is_small {
        let again = Form::parse_with_warnings(f, &form.to_string());
        assert_eq!(again, Ok((form, Vec::new())));
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = fqt::decode(bytes) else { return };
    let f = &FIELDS[bytes.len() % 2];
    let modulus_name = [None, None, None, Some("x"), Some("t")][bytes.len() % 5];
    if let Err(error) = read(f, &text, modulus_name) {
        assert!(text.get(error.span()).is_some(), "{error:?}");
    }
});
