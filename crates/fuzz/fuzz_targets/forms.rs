//! Any bytes are a form that prints and reads back, or an error that points into the text.
#![no_main]

use std::sync::LazyLock;

use fq::Fq;
use qf_apps::Form;

static FIELDS: LazyLock<[Fq; 2]> = LazyLock::new(|| ["7", "9"].map(|q| q.parse().unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = fqt::decode(bytes) else { return };
    let f = &FIELDS[bytes.len() % 2];
    match Form::parse(f, &text) {
        Ok(form)
            if form.dimension() > 16 || form.nonzero_entries().any(|(_, x)| x.height() > 256) => {}
        Ok(form) => assert_eq!(Form::parse(f, &form.to_string()), Ok(form)),
        Err(error) => assert!(text.get(error.span()).is_some(), "{error:?}"),
    }
});
