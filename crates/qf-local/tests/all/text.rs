use fqt::{ParseErrorKind, RatFunc};
use qf_local::Form;
use qf_testkit::{Sampler, samplers};

#[test]
fn printed_forms_read_back_in_every_layout() {
    for mut s in samplers() {
        for n in (2..=5).cycle().take(24) {
            let form = s.form(n, 3);
            let gram = form.gram_matrix().map(RatFunc::to_string);
            let layout = |open: &str, between: &str, below: &str, close: &str| {
                format!(
                    "{open}{}{close}",
                    Vec::from_iter(gram.rows().map(|row| row.join(between))).join(below)
                )
            };
            let terms = (0..n * n)
                .map(|at| format!("({})*x{}*x{}", gram[(at / n, at % n)], at / n, at % n));
            for text in [
                form.to_string(),
                layout("[", ", ", "; ", "]"),
                layout("[", "   ", "]\n[", "]"),
                layout("\u{feff}", ";", "\r\n", "\r\n"),
                layout("\"", "\",\"", "\"\n\"", "\"\n"),
                Vec::from_iter(terms).join(" + "),
            ] {
                assert_eq!(Form::parse(&s.f, &text).as_ref(), Ok(&form), "{text}");
            }
        }
    }
}

#[test]
fn notations_have_their_usual_meaning() {
    let f = Sampler::new("11").f;
    for (text, plain) in [
        ("⟨2, −t², 1/t⟩", "<2, 10*t^2, 1/t>"),
        (
            "w^2 + 2y*x + t z^2",
            "[[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, t, 0], [0, 0, 0, 1]]",
        ),
        ("x_{10}^2 = 3 x_2^2", "<8, 1>"),
        ("Q(x) = x_1^2 + t x_2^2.", "<1, t>"),
        ("f(X, W) := W^2 + t*X^2;", "<t, 1>"),
        ("x(x + 2y) = 0.", "[[1, 1], [1, 0]]"),
        (
            r"\left\langle 2 t (t + 1),\ t \right\rangle",
            "<2*t^2 + 2*t, t>",
        ),
        ("Matrix(K, 2, 2, [1, t, t, 2])", "[[1, t], [t, 2]]"),
        (
            "SymmetricMatrix([1, 2, 3, 4, 5, t])",
            "[[1, 2, 4], [2, 3, 5], [4, 5, t]]",
        ),
        ("K[1 t; t 2]", "[[1, t], [t, 2]]"),
        (
            "Projective Conic Curve over Finite Field of size 11 defined by x^2 + t*y^2 - z^2",
            "<1, t, 10>",
        ),
        ("(x + t*y)^2", "[[1, t], [t, t^2]]"),
        ("[u + 1 2]\n[    2 u]", "[[t + 1, 2], [2, t]]"),
        ("[t -1]\n[-1 t - 1]", "[[t, 10], [10, t + 10]]"),
        ("Mat([Mod(1, 11), t; t, 0])", "[[1, t], [t, 0]]"),
        ("[ 1 4*t ]\n[ * t ]", "[[1, 2*t], [2*t, t]]"),
    ] {
        assert_eq!(
            Form::parse(&f, text)
                .map(|form| form.to_string())
                .as_deref(),
            Ok(plain),
            "{text}"
        );
    }
}

#[test]
fn what_is_no_form_is_refused() {
    let (f, deep) = (
        Sampler::new("11").f,
        format!("<{}t{}>", "(".repeat(300), ")".repeat(300)),
    );
    for (text, kind) in [
        ("[[1, 2], [3, 4]]", ParseErrorKind::Value),
        ("[[1, 2], [2]]", ParseErrorKind::Syntax),
        ("x^2 + y", ParseErrorKind::Value),
        ("x^3 + y^2", ParseErrorKind::Value),
        ("<1, , t>", ParseErrorKind::Syntax),
        ("<>", ParseErrorKind::Syntax),
        ("<u, v>", ParseErrorKind::Ambiguous),
        ("[1, -1\n-1, 2]", ParseErrorKind::Ambiguous),
        ("Q(x, y, z) = x^2 + y^2", ParseErrorKind::Ambiguous),
        ("x(y) = z^2", ParseErrorKind::Ambiguous),
        ("x^2 + y^2 = Q(x)", ParseErrorKind::Ambiguous),
        ("Matrix(K, 1, 4, [1, t, t, 2])", ParseErrorKind::Syntax),
        ("<1, (t^1024)^1025>", ParseErrorKind::Limit),
        (&format!("<{}1>", "1, ".repeat(2048)), ParseErrorKind::Limit),
        (
            &format!("<{}1>", "t^1000000, ".repeat(80)),
            ParseErrorKind::Limit,
        ),
        (&deep, ParseErrorKind::Limit),
    ] {
        assert_eq!(
            Form::parse(&f, text).map_err(|error| error.kind()),
            Err(kind),
            "{text:.60}"
        );
    }
}
