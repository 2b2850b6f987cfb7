//! Checks what was presumed in reading the syntax, once the names have their roles.

use super::rules::is_system_generator;
use crate::error::ParseError;
use crate::source::Source;
use crate::spelling::is_usual_variable;
use crate::warning::{Warning, WarningKind, Warnings};

/// Refuses a variable or generator that has also been read as a ring, or dropped as a label.
pub(super) fn check(
    sources: &[&Source],
    variable: &str,
    generator: Option<&str>,
    degree: usize,
    warnings: &mut Warnings,
) -> Result<(), ParseError> {
    let is_scalar = |name: &str| name == variable || Some(name) == generator;
    for (index, source) in sources.iter().enumerate() {
        let refuse =
            |message: String, span| Err(ParseError::ambiguous(message).at(span).in_source(index));
        if let Some(ring) = source
            .syntax
            .rings
            .iter()
            .find(|ring| is_scalar(&ring.name))
        {
            return refuse(
                format!("`{}` may be a factor or a ring here; write `*`", ring.name),
                ring.span,
            );
        }
        // Only before a polynomial can `c =` be one side of an equation.
        let Some(label) = source
            .syntax
            .label
            .as_ref()
            .filter(|_| source.syntax.is_polynomial())
        else {
            continue;
        };
        let name = &label.name;
        if is_scalar(name) {
            let message = format!(
                "`{name}` is a scalar, not a label; for `represent` write `… = {name}`, and \
                 otherwise drop it"
            );
            return refuse(message, label.span);
        }
        if is_usual_variable(name) || degree > 1 && is_system_generator(name, degree) {
            let message = format!(
                "`{name} =` is taken for a label, and is not read; call the form `Q` to say so"
            );
            warnings.add(Warning::new(WarningKind::Skipped, message, label.span).in_source(index));
        }
    }
    Ok(())
}

/// Warns where no modulus is given, and a source that uses the generator suggests that it is not
/// Conway's.
pub(super) fn doubt_conway(
    sources: &[&Source],
    generator: &str,
    degree: usize,
    warnings: &mut Warnings,
) {
    if sources
        .iter()
        .any(|source| source.declarations().modulus().is_some())
    {
        return;
    }
    let is_renamed = !is_system_generator(generator, degree)
        && sources
            .iter()
            .any(|source| source.declarations().generator().is_some());
    for (index, source) in sources.iter().enumerate() {
        let Some((_, span)) = source.names().find(|(name, _)| *name == generator) else {
            continue;
        };
        let reason = if source.syntax.is_from_gp {
            "PARI/GP, whose notation this is, chooses another"
        } else if is_renamed {
            "the text does not show its modulus"
        } else {
            continue;
        };
        let message = format!(
            "`{generator}` is taken as a root of the Conway polynomial, but {reason}; set --modulus"
        );
        warnings.add(Warning::new(WarningKind::Modulus, message, span).in_source(index));
    }
}

/// Warns where the y of an extension `y^2 + c` has been taken as the generator, not as the root.
pub(super) fn doubt_radicand(sources: &[&Source], generator: &str, warnings: &mut Warnings) {
    for (index, source) in sources.iter().enumerate() {
        let possible = source.syntax.possible_root.as_ref();
        if let Some(root) = possible.filter(|root| root.name == generator) {
            let message = format!(
                "`{generator}` is taken as the field's generator, and the text as the d of \
                 s^2 = d; set --generator to say so, or write `{generator}^2 = d` if it is the \
                 square root"
            );
            warnings.add(Warning::new(WarningKind::Generator, message, root.span).in_source(index));
        }
    }
}
