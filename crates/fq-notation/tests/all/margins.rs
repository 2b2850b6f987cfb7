//! Comments, prompts, fences, labels, titles and definitions.

use fq_notation::{Source, WarningKind::*};

use crate::point::{is_guessed_as, is_refused, reads_as};

const D: &str = "<1, t>";
const G: &str = "[[1, t], [t, 2]]";

cases! { reads_as;
    hash_comments: "# a form\n<1, # é\n t>; # the end", D;
    colours_of_a_terminal: "\x1b[0;35m\n[1 t]\n\n[t 2]\n\x1b[0m\n", G;
    block_comment: "[1/* one */t]\n[t /* é */ 2]", G;
    slashes_before_everything: "// 3\n<1, t>", D;
    slashes_after_a_comma: "<1, // 1 entry\n t>", D;
    slashes_on_a_line_of_their_own: "<1,\n// 3,\n t>; // 4", D;
    slashes_before_nothing: "<1, //\n t> //", D;
    slashes_with_words_after_a_list: "<1, t> // 2 entries", D;
    slashes_with_words_after_a_term: "x^2 + t*y^2 // the form", D;
    hugged_slashes_divide: "<1, t^2//t> // the form", D;
    gp_comment: r"[1, t] \\ the form", D;
    latex_comment: "% 2\n<1, t> % the form", D;
    backslashes_in_a_table_end_rows: r"1 & t \\ t & 2", G;
    backslashes_at_a_line_end: "1, t \\\\\nt, 2", G;
    continued_line: "x^2 + t\\\n*y^2", D;

    sage_prompt: "sage: [1,\n....:  t]", D;
    magma_prompt: "> Q := x^2 +\n> t*y^2;", D;
    gp_prompt: "? [1, t]", D;
    gp_prompt_with_time: "(12:30) gp > [1, t]", D;
    gp_result: "%12 = [1, t]", D;
    julia_prompt: "julia> K[1 t; t 2]", G;
    notebook_cells: "In [3]: [1, 0 + t]\nOut[3]: [1, t]", D;
    bracket_at_a_line_start_is_no_prompt: "<1, t\n>", D;
    output_of_a_name: "sage: G = f(2); G\n[1 t]\n[t 2]", G;
    output_before_an_empty_prompt: "sage: G\n[1 t]\n[t 2]\nsage: ", G;
    marked_output: "? [1,t;t,2]\n%1 = \n[1 t]\n\n[t 2]\n", G;
    first_row_after_a_prompt: "sage: [1 t]\n[t 2]", G;
    first_csv_row_after_a_prompt: "sage: t, 1\n1, t", "[[t, 1], [1, t]]";
    polynomial_going_on_after_a_prompt: "sage: x^2\n + t*y^2", D;
    polynomial_left_open_at_a_prompt: "sage: x^2 +\n t*y^2", D;

    fence: "```\n1, t\nt, 2\n```\n", G;
    fence_with_a_language: "```magma\n<1, t>\n```", D;
    fence_of_tildes: "~~~gp\n<1, t>\n~~~", D;
    latex_equation: r"\begin{equation} \varphi \cong \langle 1, t \rangle \end{equation}", D;
    backquotes: "`<1, t>`", D;
    backquotes_round_a_name: "```t\n1```", "<t, 1>";
    latex_display: r"\[ G = \langle 1, t \rangle \]", D;

    label: "G = <1, t>", D;
    magma_label: "G := <1, t>;", D;
    label_with_a_colon: "C: x^2 + t*y^2 = 0", D;
    label_that_is_echoed: "G = [1, t]; G", D;
    label_that_is_echoed_at_a_prompt: "sage: G = [1, t]\nsage: G", D;
    unknown_as_the_label_of_a_list: "x = [1, t]", D;
    label_with_unknowns: "Q(x, y, z) = x^2 + t*z^2", "<1, 0, t>";
    label_with_the_variable: "Q(t, x, y) = x^2 + t*y^2", D;
    label_with_a_vector: "Q(x) = x_1^2 + t x_2^2.", D;
    label_within_a_longer_name: "q = q1^2 + t*q2^2", D;
    plain_title: "Gram matrix,,\n1,t,\nt,2,\n", G;
    quoted_title: "\"Gram matrix\",\n1,t\nt,2", G;
    title_with_a_colon: "The form: Q = <1, t>", D;
    title_with_a_field: "Gram matrix over GF(5)(t):\n1 t\nt 2", G;
    our_own_output: "field: GF(7)(u)\nform: <1, u>", D;
    postscript: "x^2 + t*y^2 over F_7(t).", D;
    modulus_as_postscript: "<1, t> (mod 7)", D;

    sage_definitions: "K.<u> = FunctionField(GF(5))\nR.<x,y,z> = K[]\nx^2 + u*y^2", "<1, t, 0>";
    magma_definitions: "> F := GF(5); K<u> := FunctionField(F);\n> DiagonalMatrix(K, [1, u]);", D;
    oscar_definitions: "K, u = rational_function_field(GF(5), :u)\nK[1 u; u 2]", G;
}

cases! { is_guessed_as;
    spaced_slashes_divide: "<1, t^2 // t>", D, Convention;
    a_later_comment_does_not_hide_a_division: "x^2 + t^2*y^2 // t // the form", D, Convention;
    slashes_with_a_short_word: "x^2 + t*y^2 // ok", D, Skipped;
    slashes_without_words_after_a_comma: "<1, // 3,\n t>", D, Skipped;
    slashes_with_late_words: "x^2 + t*y^2 // 2 unknowns", D, Skipped;
    slashes_without_words_after_a_list: "⟨1, t⟩ // 2", D, Skipped;
    backslashes_within_a_line: r"1, t \\ t, 2", G, Convention;
    output_of_a_method: "sage: Q.matrix()\n[1 t]\n[t 2]", G, Skipped;
    output_of_a_variable: "sage: t\n1\nt", D, Skipped;
    other_title: "Hessian matrix\n1, t\nt, 2", G, Skipped;
    label_that_may_be_a_variable: "u = x^2 + 2*y^2", "<1, 2>", Skipped;
}

cases! { is_refused;
    open_comment: "<1, t> /* the", "not closed", "/*";
    remainder: "<1, t % 7>", "unexpected character", "%";
    exponents_above: " 2      12\nx  + (y)", "exponents", " 2      12";
    variable_is_no_label: "t = x^2 + y^2", "`represent`", "t = x^2 + y^2";
    label_that_recurs: "q = x^2 + q*y", "linear term", "q = x^2 + q*y";
    definition_of_a_value: "f = t + 1; <1, f>", "only rings", "=";
    long_name_is_no_title: "var, 1\n1, var", "name or a product", "var";
    title_with_another_field: "Form over the rationals:\n<1, 2>", "not read as a finite field", "the rationals";
    gp_generator: "g = ffgen(9); [1, g]", "g.mod", "ffgen(";
}

cases! { reads_as;
    right_aligned_numbers_are_no_exponents: " 1 t\n t 2", G;
    ragged_column_is_no_exponent: " 2\n1", "<2, 1>";
    right_aligned_column_is_no_exponent: " 2\n10", "<2, 10>";
}

#[test]
fn a_warning_points_at_its_cause_and_is_given_once() {
    let source = Source::form("<t // 2, t // 3>").unwrap();
    let [warning] = source.warnings() else {
        panic!("{:?}", source.warnings());
    };
    assert_eq!((warning.span(), warning.source_index()), (3..5, 0));
    assert_eq!(
        warning.to_string(),
        "`//` is read as a division, not as a comment; begin a comment with `#`"
    );
}

#[test]
fn warnings_of_one_kind_are_few() {
    let rows: String = (0..20).map(|i| format!("{i} // {i} more\n")).collect();
    assert_eq!(Source::form(&rows).unwrap().warnings().len(), 8);
}
