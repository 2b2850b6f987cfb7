//! What is known of names beforehand: the user's word, and the systems' habits.

use crate::error::ParseError;
use crate::spelling::{GREEK, is_plain, read_name, stem};
use crate::systems::every;

/// What is known about names before the text is looked at.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NameRules {
    /// The function variable, if the user named it.
    pub variable: Option<String>,
    /// The field's generator, if the user named it.
    pub generator: Option<String>,
    /// The name in the field's modulus, if the user gave one. It is the generator's, unless the
    /// text shows that it is only the letter in which polynomials are written.
    pub modulus_name: Option<String>,
    /// The square root that generates a quadratic extension, if values lie in one that no source
    /// gives.
    pub root: Option<String>,
}

/// The one spelling of a name that is given by itself.
pub(super) fn canonical(name: &str) -> Result<String, ParseError> {
    match read_name(name) {
        Ok(Some(read)) if read.length == name.len() && read.spelling != "Mod" => {
            Ok(read.spelling.into())
        }
        _ => Err(ParseError::syntax(format!("`{name:.40}` is not a name"))),
    }
}

/// The k of `zk` or `z_k`, as Sage calls the generator of GF(p^k).
pub(super) fn sage_degree(name: &str) -> Option<usize> {
    name.strip_prefix('z')?.trim_start_matches('_').parse().ok()
}

/// Whether some system gives this name to the generator of a field of this degree.
pub(super) fn is_system_generator(name: &str, degree: usize) -> bool {
    every(|system| system.generators).any(|known| known == name)
        || sage_degree(name) == Some(degree)
        || name.contains('.')
}

/// Whether people give this name to a generator at least as readily as to a variable.
pub(super) fn suits_a_constant(name: &str) -> bool {
    ["b", "g", "z"].contains(&name) || GREEK.contains(&name) && name != "lambda"
}

/// Whether people give this name to an unknown rather than to anything in a coefficient.
pub(super) fn suits_an_unknown(name: &str) -> bool {
    ["x", "y", "z", "X", "Y", "Z"].contains(&stem(name))
}

/// A remark that `t2` may be `t^2`, which is what becomes of t² when it is copied from a PDF.
pub(super) fn lost_caret(name: &str) -> String {
    let (base, index) = name.split_at(stem(name).len());
    let is_exponent = index.parse::<u64>().is_ok_and(|exponent| exponent > 1);
    if is_exponent && is_plain(name) {
        format!("; if the power is meant, write `{base}^{index}`")
    } else {
        String::new()
    }
}

/// Why a name of several letters is refused, given the text that follows it.
pub(super) fn unknown_word(word: &str, following: &str) -> String {
    // Such as `txy`, and not such as `note`.
    const LONGEST_PRODUCT: usize = 3;
    if following.starts_with('(') && word.len() > 2 {
        format!("the function `{word}` is not known; write out its value, or `*` after a factor")
    } else if stem(word).len() > LONGEST_PRODUCT {
        format!(
            "the word `{word}` is not known; begin a comment with `#`, or, if it is the variable \
             or the generator, name it with --var or --generator"
        )
    } else {
        format!(
            "`{word}` may be a name or a product; write `*` between factors, or name it with \
             --var or --generator"
        )
    }
}
