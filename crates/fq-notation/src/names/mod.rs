//! The names of the function variable and of the field's generator, and how they are found.

mod coefficients;
mod evidence;
mod inference;
mod presumptions;
mod rules;
mod unknowns;

use self::inference::Inference;
pub use self::rules::NameRules;
use self::rules::canonical;
pub(crate) use self::unknowns::{fresh_unknown, unknowns};
use crate::error::ParseError;
use crate::source::Source;
use crate::spelling::ROOT;
use crate::warning::Warning;

/// The names of the function variable and of the field's generator; by default `t` and `a`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names {
    variable: String,
    generator: String,
    root: String,
}

impl Default for Names {
    fn default() -> Self {
        Self {
            variable: "t".into(),
            generator: "a".into(),
            root: ROOT.into(),
        }
    }
}

impl Names {
    /// Two different names, each as the notation spells one.
    pub fn new(variable: &str, generator: &str) -> Result<Self, ParseError> {
        let names = Self {
            variable: canonical(variable)?,
            generator: canonical(generator)?,
            root: ROOT.into(),
        };
        if names.variable == names.generator {
            return Err(ParseError::ambiguous(format!(
                "`{variable}` cannot be both the variable and the generator; set --var or \
                 --generator"
            )));
        }
        Ok(names)
    }

    /// The function variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The generator of the field of constants.
    pub fn generator(&self) -> &str {
        &self.generator
    }

    /// What a [`Source::extension`] calls its square root. `s` is read as that root in any case,
    /// and is how it is printed.
    pub fn root(&self) -> &str {
        &self.root
    }

    /// [`infer_with_warnings`](Self::infer_with_warnings), without the warnings.
    ///
    /// ```
    /// use fq_notation::{NameRules, Names, Source};
    /// let form = Source::form("<1, z2*t, t + 1>")?;
    /// assert_eq!(Names::infer(&[&form], 2, &NameRules::default())?.generator(), "z2");
    /// # Ok::<(), fq_notation::ParseError>(())
    /// ```
    pub fn infer(
        sources: &[&Source],
        field_degree: usize,
        rules: &NameRules,
    ) -> Result<Self, ParseError> {
        Self::infer_with_warnings(sources, field_degree, rules).map(|(names, _)| names)
    }

    /// The names that `sources` use, over a field of degree `field_degree` over its prime field,
    /// and every guess made in reading them.
    ///
    /// What the rules and the sources' declarations say comes first, and must agree. Then the
    /// variable is `t` if that occurs, and the generator a name that some system gives it. A name
    /// left over fills a role left open. Two readings are an error.
    ///
    /// ```
    /// use fq_notation::{NameRules, Names, Source, WarningKind};
    /// let form = Source::form("<1, t, g + 1>")?;
    /// let (names, warnings) = Names::infer_with_warnings(&[&form], 2, &NameRules::default())?;
    /// assert_eq!(names.generator(), "g");
    /// assert_eq!(warnings[0].kind(), WarningKind::Generator);
    /// # Ok::<(), fq_notation::ParseError>(())
    /// ```
    pub fn infer_with_warnings(
        sources: &[&Source],
        field_degree: usize,
        rules: &NameRules,
    ) -> Result<(Self, Vec<Warning>), ParseError> {
        let mut roles = Inference::new(sources, field_degree, rules)?.run()?;
        let generator = (field_degree > 1).then_some(roles.generator.as_str());
        let has_modulus = rules.modulus_name.is_some();
        presumptions::check(
            sources,
            &roles.variable,
            generator,
            field_degree,
            &mut roles.warnings,
        )?;
        if let Some(generator) = generator.filter(|_| rules.generator.is_none()) {
            presumptions::doubt_radicand(sources, generator, &mut roles.warnings);
        }
        if let Some(generator) = generator.filter(|_| !has_modulus) {
            presumptions::doubt_conway(sources, generator, field_degree, &mut roles.warnings);
        }
        let names = Self {
            root: roles.root,
            ..Self::new(&roles.variable, &roles.generator)?
        };
        Ok((names, roles.warnings.0))
    }
}
