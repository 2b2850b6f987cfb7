//! Which name has which role.

use fq_notation::WarningKind::{self, *};
use fq_notation::{NameRules, Names, ParseError, Source, Warning};

/// A problem is written as its inputs and options with ` ¦ ` between them: a form, `value V`,
/// `extension E`, `var V`, `generator G`, `modulus NAME`, or `root R`.
fn infer(degree: usize, problem: &str) -> Result<(Names, Vec<Warning>), ParseError> {
    let mut rules = NameRules::default();
    let mut sources = Vec::new();
    for item in problem.split(" ¦ ") {
        match item.split_once(' ') {
            Some(("var", name)) => rules.variable = Some(name.into()),
            Some(("generator", name)) => rules.generator = Some(name.into()),
            Some(("modulus", name)) => rules.modulus_name = Some(name.into()),
            Some(("root", name)) => rules.root = Some(name.into()),
            Some(("value", text)) => sources.push(Source::value(text)?),
            Some(("extension", text)) => sources.push(Source::extension(text)?),
            _ => sources.push(Source::form(item)?),
        }
    }
    Names::infer_with_warnings(&Vec::from_iter(&sources), degree, &rules)
}

fn roles(names: &Names) -> String {
    format!(
        "{} {} {}",
        names.variable(),
        names.generator(),
        names.root()
    )
}

fn is_sure(degree: usize, problem: &str, expected: &str) {
    let (names, warnings) = infer(degree, problem).unwrap();
    assert_eq!((roles(&names).as_str(), warnings), (expected, vec![]));
}

cases! { is_sure;
    no_names: 2, "<1, 2>", "t a s";
    lone_usual_variable: 1, "<1, x>", "x a s";
    lone_a: 2, "<1, a>", "t a s";
    lone_sage_generator: 2, "<1, z_2>", "t z_2 s";
    magma_generator: 2, "<w, t>", "t w s";
    dotted_generator: 2, "<F.1, t>", "t F.1 s";
    dotted_variable: 1, "<1, $.1>", "$.1 a s";
    system_generator_beside_another_variable: 3, "value x^2 + z3", "x z3 s";
    a_comes_before_other_generators: 2, "<a, o> ¦ var o", "o a s";
    names_are_shared: 2, "<1, u> ¦ value o", "u o s";
    given_names: 2, "<u, v> ¦ var v ¦ generator u", "v u s";
    long_given_name: 1, "<var, 1> ¦ var var", "var a s";
    generator_named_t: 2, "<1, t> ¦ generator t", "u t s";
    a_in_a_polynomial: 2, "a*x^2 + t*y^2", "t a s";
    w_in_a_coefficient: 2, "w*x^2 + t*y^2", "t w s";
    w_as_an_unknown: 2, "w^2 + t*y^2", "t a s";
    w_as_an_unknown_beside_a: 2, "a*w^2 + t*y^2", "t a s";
    sage_generator_in_a_polynomial: 2, "z_{2} t x^2 + y^2", "t z_2 s";
    row_of_unknowns_z: 2, "z1^2 + t*z2^2 = 1", "t a s";
    a_in_an_affine_conic: 2, "x^2 + a*y + t", "t a s";
    declared_unknowns: 2, "Q(a, foo) = a^2 + t*foo^2", "t b s";
    declared_variable: 1, "Conic(GF(5)(u), t^2 + u*y^2)", "u a s";
    declared_system_generator: 2, "matrix(GF(9, 'w'), [[w]])", "t w s";
    modulus_name: 2, "<t, i> ¦ modulus i", "t i s";
    unused_modulus_name: 2, "<t, 1> ¦ modulus x", "t x s";
    long_modulus_name: 2, "gen*x^2 + t*y^2 ¦ modulus gen", "t gen s";
    modulus_letter_beside_t: 2, "<t, x> ¦ modulus x", "t x s";
    modulus_in_t_beside_x: 2, "<t, x> ¦ modulus t", "x t s";
    modulus_letter_is_the_given_variable: 2, "<a, x> ¦ modulus x ¦ var x", "x a s";
    modulus_letter_is_not_used: 2, "<a, t> ¦ modulus x", "t a s";
    modulus_letter_is_an_unknown: 2, "x^2 + t*y^2 ¦ modulus x", "t a s";
    modulus_letter_is_in_a_coefficient: 2, "z*x^2 + t*y^2 ¦ modulus z", "t z s";
    gp_text_with_a_modulus: 2, "[a, 1; 1, t] ¦ modulus a", "t a s";
    gp_text_with_its_own_modulus: 2, "[Mod(y, y^2 + 1), t]", "t y s";
    latex_is_not_gp: 2, r"\begin{pmatrix} a & 1 \\ 1 & t \end{pmatrix}", "t a s";
    s_is_the_root: 1, "value s + t ¦ extension t", "t a s";
    given_root: 1, "value r + x ¦ root r", "x a r";
    root_of_a_polynomial: 1, "value y ¦ extension y^2 - t", "t a y";
    root_beside_a_given_variable: 1, "extension y^2 - 2 ¦ var u", "u a y";
    variable_is_no_root: 2, "extension u^2 + a ¦ value s", "u a s";
    given_generator_is_no_root: 2, "extension w^2 + t ¦ generator w", "t w s";
    a_on_the_right_of_an_equation: 2, "x^2 + y^2 = a^2", "t a s";
    t_as_an_unknown: 1, "r^2 + s^2 - t^2 ¦ var u", "u a s";
}

fn is_guessed(degree: usize, problem: &str, expected: &str, kind: WarningKind, words: &str) {
    let (names, warnings) = infer(degree, problem).unwrap();
    assert_eq!(
        (roles(&names).as_str(), warnings.len()),
        (expected, 1),
        "{warnings:?}"
    );
    assert_eq!(warnings[0].kind(), kind);
    assert!(warnings[0].to_string().contains(words), "{warnings:?}");
}

cases! { is_guessed;
    stray_generator: 2, "<t, i>", "t i s", Generator, "--modulus";
    stray_generator_with_a_modulus: 2, "<t, g> ¦ modulus x", "t g s", Generator, "root of the modulus";
    stray_generator_in_a_polynomial: 2, "g*x^2 + t*y^2", "t g s", Generator, "--generator";
    variable_beside_a_in_a_polynomial: 2, "a*x^2 + u*w^2", "u a s", Variable, "--var";
    stray_root: 2, "value y ¦ extension t", "t y s", Generator, "is `s`";
    generator_with_a_lost_caret: 2, "<t2, t>", "t t2 s", Generator, "write `t^2`";
    variable_with_a_lost_caret: 2, "value x2 + 1", "x2 a s", Variable, "write `x^2`";
    unusual_variable: 1, "<1, f(3)>", "f a s", Variable, "set --var";
    a_over_a_prime_field: 1, "<1, a>", "a b s", Variable, "set --var";
    lone_w: 2, "<1, w>", "t w s", Generator, "set --var";
    lone_dotted_name: 2, "<1, K.1>", "t K.1 s", Generator, "set --var";
    a_as_an_unknown: 2, "a^2 + t*b^2", "t c s", Unknown, "--generator";
    lone_modulus_letter: 2, "value x^4 + 1 ¦ modulus x", "t x s", Generator, "--var x";
    modulus_letter_beside_a: 2, "value x^4 + a ¦ modulus x", "x a s", Variable, "modulus";
    modulus_in_t: 2, "<1, t> ¦ modulus t", "t a s", Variable, "modulus";
    modulus_of_a_prime_field: 1, "<1, x> ¦ modulus x", "x a s", Variable, "modulus";
    generator_of_a_prime_field: 1, "<1, t> ¦ generator b", "t a s", UnusedOption, "no effect";
    gp_rows: 2, "[a, 1; 1, t]", "t a s", Modulus, "PARI/GP";
    gp_prompt: 2, "? [a, t]", "t a s", Modulus, "PARI/GP";
    gp_constructor: 2, "matdiagonal([a, t])", "t a s", Modulus, "PARI/GP";
    gp_residue: 2, "<Mod(1, 3)*a>", "t a s", Modulus, "PARI/GP";
    renamed_generator: 2, "matrix(GF(9, 'i'), [[i]])", "t i s", Modulus, "does not show";
    generator_or_label: 2, "z2 = x^2 + y^2", "t a s", Skipped, "label";
    generator_is_no_root: 2, "extension w^2 + t", "t w s", Generator, "`w^2 = d`";
    modulus_name_is_no_root: 2, "extension z^2 + t ¦ modulus z", "t z s", Generator, "`z^2 = d`";
    t_that_might_be_an_unknown: 1, "r^2 + s^2 - t^2", "t a s", Variable, "not as an unknown";
    root_or_generator: 2, "extension y^2 - t", "t a y", Root, "`y^2 = d`";
}

fn is_refused(degree: usize, problem: &str, words: &str) {
    let error = infer(degree, problem).unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
}

cases! { is_refused;
    two_variables: 1, "<u, v>", "either `u` or `v` may be the variable; set --var";
    two_open_roles: 2, "<u, v>", "set --var or --generator";
    greek_letter: 2, r"<1, \alpha>", "variable or the field's generator";
    a_beside_another_generator: 2, "<1, a> ¦ generator g", "variable or the field's generator";
    capital_beside_the_variable: 2, "<t, T>", "slip";
    generator_of_another_field: 2, "<t, z3>", "is `z2`";
    name_over_a_prime_field: 1, "<t, t3>", "no generator (see --var); if the power is meant, write `t^3`";
    name_beside_the_generator: 2, "<t, a, w>", "unknown name `w`: the variable is `t` and the generator `a`";
    two_strays: 2, "<t, u, v>", "`u` would be the generator";
    word: 1, "x^2 + xy", "name or a product";
    unknown_function: 1, "<sqrt(t + 1)>", "function `sqrt` is not known";
    unknown_word: 1, "x^2 - note", "begin a comment with `#`";
    product_before_a_bracket: 1, "<tu(t + 1)>", "name or a product";
    given_name_is_no_name: 1, "<1> ¦ var t+1", "is not a name";
    one_name_for_both: 2, "<1> ¦ var u ¦ generator u", "cannot be both";
    other_variable_than_given: 1, "matrix(GF(5)(u), [[u]]) ¦ var t", "the variable is `u` here, but is also given as `t`";
    other_generator_than_declared: 2, "<Mod(y, y^2+1), Mod(z, z^2+1)>", "the generator is `z` here";
    root_as_the_variable: 1, "extension 2 ¦ var s", "square root";
    ring_that_is_the_generator: 2, "<k(t + 1)> ¦ generator k", "factor or a ring";
    generator_as_a_label: 2, "a = x^2 + y^2", "`represent`";
}

#[test]
fn a_warning_and_an_error_name_their_source() {
    let warning = &infer(2, "<t> ¦ value 1 + g").unwrap().1[0];
    assert_eq!((warning.source_index(), warning.span()), (1, 4..5));
    let warning = &infer(1, "<t> ¦ value 1 // 2").unwrap().1[0];
    assert_eq!(warning.source_index(), 1);
    let error = infer(1, "<t> ¦ value 1 + g").unwrap_err();
    assert_eq!((error.source_index(), error.span()), (1, 4..5));
}

#[test]
fn infer_gives_the_names_alone() {
    let source = Source::form("<x, z2>").unwrap();
    assert_eq!(
        Names::infer(&[&source], 2, &NameRules::default()),
        Names::new("x", "z2")
    );
}

#[test]
fn new_names_are_put_in_their_one_spelling() {
    assert_eq!(roles(&Names::new("θ", "a_{1}").unwrap()), "theta a_1 s");
    assert_eq!(Names::new("t", "a"), Ok(Names::default()));
}

#[test]
fn new_names_must_be_names() {
    for name in ["", "2", "t t", "Mod"] {
        assert!(Names::new(name, "a").is_err(), "{name}");
    }
}
