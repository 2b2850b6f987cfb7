use fqt::fq::{Field, Fp};
use fqt::{ParseErrorKind, Poly, RatFunc};

use crate::fields;

#[test]
fn what_is_printed_reads_back() {
    for (f, mut rng) in fields() {
        for degree in 0..40 {
            let denominator = Poly::random_monic(&f, degree % 3, &mut rng).shift(degree % 2);
            let x = RatFunc::new(Poly::random(&f, degree % 7, &mut rng), denominator).unwrap();
            assert_eq!(RatFunc::parse(&f, &x.to_string()), Ok(x));
        }
    }
}

#[test]
fn spellings_have_their_usual_meaning() {
    let f = Fp::new(7).unwrap();
    for (text, plain) in [
        ("-t^2", "6*t^2"),
        ("1/t/t*t", "1/t"),
        ("2t² − 3·t", "2*t^2 + 4*t"),
        ("t**-2 + 1", "(t^2 + 1)/t^2"),
        ("\\frac{t + 1}{t^{11}}", "(t + 1)/t^11"),
        ("Mod(3, 7)*t//(t + 1); # comment", "3*t/(t + 1)"),
        (
            "70000000000000000000000000000000001(t + 1)(t - 1)",
            "t^2 + 6",
        ),
        ("(t - t)^0", "1"),
    ] {
        assert_eq!(
            RatFunc::parse(&f, text).map(|x| x.to_string()).as_deref(),
            Ok(plain),
            "{text}"
        );
    }
    assert_eq!(
        Poly::parse(&f, "3^1000000000000").unwrap().coefficient(0),
        f.pow(&f.int(3), 1_000_000_000_000)
    );
}

#[test]
fn refusals_point_at_the_cause() {
    let f = Fp::new(7).unwrap();
    for (text, kind, cause) in [
        ("t + 1/14", ParseErrorKind::Value, "14"),
        ("t + u", ParseErrorKind::Value, "u"),
        ("t + 1.5", ParseErrorKind::Syntax, "1.5"),
        ("(t + 1)^2000000", ParseErrorKind::Limit, "2000000"),
        ("Mod(1, 5)", ParseErrorKind::Value, "5"),
    ] {
        let error = RatFunc::parse(&f, text).unwrap_err();
        assert!(
            error.kind() == kind && text[error.span()].contains(cause),
            "{text}: {error:?}"
        );
    }
}
