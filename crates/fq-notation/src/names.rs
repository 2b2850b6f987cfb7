//! Decides which name is the function variable, which the field's generator, and which are unknowns.

use std::ops::Range;

use crate::error::ParseError;
use crate::lexer::GREEK;
use crate::source::{Shape, Source, check_dimension};

/// What is known about names before the text is looked at.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NameRules {
    /// The function variable, if the user named it.
    pub variable: Option<String>,
    /// The field's generator, if the user or a modulus named it.
    pub generator: Option<String>,
    /// A name with another meaning, such as the square root `s` of a quadratic extension.
    #[doc(hidden)]
    pub reserved: Option<String>,
}

/// The names of the function variable and of the field's generator; by default `t` and `a`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names {
    variable: String,
    generator: String,
}

impl Default for Names {
    fn default() -> Self {
        Self {
            variable: "t".into(),
            generator: "a".into(),
        }
    }
}

struct Occurrence<'a> {
    name: &'a str,
    source: usize,
    span: Range<usize>,
    in_polynomial: bool,
}

impl Occurrence<'_> {
    fn refuse<T>(&self, message: String) -> Result<T, ParseError> {
        Err(ParseError::ambiguous(message)
            .at(self.span.clone())
            .in_source(self.source))
    }
}

impl Names {
    /// Two different names, each as the notation spells one.
    pub fn new(variable: &str, generator: &str) -> Result<Self, ParseError> {
        let canonical = |name: &str| {
            let source = Source::value(name).ok();
            let only = source.as_ref().and_then(|source| source.names().next());
            only.filter(|(_, span)| span.len() == name.len())
                .map(|(name, _)| name.to_owned())
                .ok_or_else(|| ParseError::syntax(format!("`{name:.40}` is not a name")))
        };
        let names = Self {
            variable: canonical(variable)?,
            generator: canonical(generator)?,
        };
        if names.variable == names.generator {
            return Err(ParseError::ambiguous(format!(
                "`{variable}` cannot be both the variable and the generator; set --var or --generator"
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

    /// The names that `sources` use, over a field of degree `field_degree` over its prime field.
    ///
    /// The variable is `t` if that occurs, else the one name left over outside a polynomial form. The generator
    /// is `a` if that occurs, else the one name left beside the variable. Two readings are an error.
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
        let given = |name: &Option<String>| {
            name.as_deref()
                .map(|name| {
                    Self::new(name, if name == "a" { "b" } else { "a" }).map(|n| n.variable)
                })
                .transpose()
        };
        let (mut variable, mut generator) = (given(&rules.variable)?, given(&rules.generator)?);
        let is_extension = field_degree > 1;
        let mut left: Vec<Occurrence> = Vec::new();
        for (index, source) in sources.iter().enumerate() {
            let in_polynomial = source.shape() == Shape::Polynomial;
            left.extend(source.names().map(|(name, span)| Occurrence {
                name,
                source: index,
                span,
                in_polynomial,
            }));
        }
        let strike = |left: &mut Vec<Occurrence>, name: &Option<String>| {
            left.retain(|o| Some(o.name) != name.as_deref())
        };
        for name in [&variable, &rules.reserved] {
            strike(&mut left, name);
        }
        if is_extension {
            strike(&mut left, &generator);
        }
        if let Some(word) = left.iter().find(|o| !is_plain(o.name)) {
            return word.refuse(format!(
                "`{}` may be a name or a product; write `*` between factors, or name it with --var or --generator",
                word.name
            ));
        }
        let take = |left: &mut Vec<Occurrence>, name: &str| {
            let before = left.len();
            left.retain(|o| o.name != name);
            (left.len() < before).then(|| name.to_owned())
        };
        variable = variable.or_else(|| take(&mut left, "t"));
        if is_extension {
            generator = generator.or_else(|| take(&mut left, "a"));
        }
        // In a polynomial only a spelling that no one gives an unknown can be the generator.
        let is_sage = |name: &str| z_index(name) == Some(field_degree);
        let has_other_z = left
            .iter()
            .any(|o| z_index(o.name).is_some() && !is_sage(o.name));
        let is_generator =
            |name: &str| name.contains('.') || name == "o" || is_sage(name) && !has_other_z;
        let mut open: Vec<&Occurrence> = Vec::new();
        for o in &left {
            let may_be_generator = is_extension && generator.is_none() && is_generator(o.name);
            if (!o.in_polynomial || may_be_generator)
                && open.len() < 3
                && open.iter().all(|seen| seen.name != o.name)
            {
                open.push(o);
            }
        }
        let generator_is_open = is_extension && generator.is_none();
        match (&variable, &open[..]) {
            (_, []) => {}
            (None, [o]) if generator_is_open && o.in_polynomial => generator = Some(o.name.into()),
            (None, [o])
                if generator_is_open && (is_generator(o.name) || suits_a_constant(o.name))
                    || is_extension && o.name == "a" =>
            {
                return o.refuse(format!(
                    "`{}` may be the variable or the field's generator; set --var or --generator",
                    o.name
                ));
            }
            (None, [o]) => variable = Some(o.name.into()),
            (Some(_), [o])
                if generator_is_open && z_index(o.name).is_some() && !is_sage(o.name) =>
            {
                return o.refuse(format!(
                    "Sage's generator of this field is `z{field_degree}`; if `{}` is meant as it, set --generator",
                    o.name
                ));
            }
            (Some(variable), [o]) if generator_is_open && o.name.eq_ignore_ascii_case(variable) => {
                return o.refuse(format!(
                    "`{}` may be a slip for `{variable}`; if it is the field's generator, set --generator",
                    o.name
                ));
            }
            (Some(_), [o]) if generator_is_open => generator = Some(o.name.into()),
            (None, [first, second, ..]) => {
                let options = if generator_is_open {
                    "--var or --generator"
                } else {
                    "--var"
                };
                return second.refuse(format!(
                    "either `{}` or `{}` may be the variable; set {options}",
                    first.name, second.name
                ));
            }
            (Some(variable), [.., o]) => {
                let rest = match &generator {
                    Some(generator) if is_extension => {
                        format!(" and the generator `{generator}` (see --var, --generator)")
                    }
                    None if is_extension => {
                        format!(
                            " and `{}` would be the generator (see --generator)",
                            open[0].name
                        )
                    }
                    _ => " and a prime field has no generator (see --var)".into(),
                };
                return o.refuse(format!(
                    "unknown name `{}`: the variable is `{variable}`{rest}",
                    o.name
                ));
            }
        }
        let variable = variable.unwrap_or_else(|| "t".into());
        let unused = if variable == "a" { "b" } else { "a" };
        let names = Self::new(
            &variable,
            &generator
                .filter(|_| is_extension)
                .unwrap_or_else(|| unused.into()),
        )?;
        match &rules.reserved {
            Some(reserved) if [&names.variable, &names.generator].contains(&reserved) => {
                Err(ParseError::ambiguous(format!(
                    "`{reserved}` is the square root of the extension; choose another --var or --generator"
                )))
            }
            _ => Ok(names),
        }
    }

    /// The unknowns of a polynomial form: x, y, z, w first, then in natural order (x2 before x10).
    #[doc(hidden)]
    pub fn unknowns(
        &self,
        source: &Source,
        has_generator: bool,
    ) -> Result<Vec<String>, ParseError> {
        let is_known =
            |name: &str| name == self.variable || has_generator && name == self.generator;
        let mut unknowns: Vec<String> = source
            .names()
            .map(|(name, _)| name)
            .filter(|name| !is_known(name))
            .map(Into::into)
            .collect();
        check_dimension(unknowns.len())?;
        unknowns.sort_by_cached_key(|name| {
            let rank = |name: &str| {
                ["x", "y", "z", "w"]
                    .iter()
                    .position(|first| first.eq_ignore_ascii_case(name))
                    .unwrap_or(4)
            };
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let (index, stem) = (
                name[stem.len()..].trim_start_matches('0'),
                stem.trim_end_matches('_'),
            );
            (
                rank(name),
                rank(stem),
                stem.to_owned(),
                index.len(),
                index.to_owned(),
                name.clone(),
            )
        });
        // `x1` beside `x_1` is a slip, and reading them as two unknowns would hide it.
        let bare = |name: &String| name.replace('_', "");
        match unknowns
            .windows(2)
            .find(|pair| bare(&pair[0]) == bare(&pair[1]))
        {
            Some(pair) => {
                let span = source
                    .names()
                    .find(|(name, _)| *name == pair[1])
                    .map_or(0..0, |(_, span)| span);
                Err(ParseError::ambiguous(format!(
                    "`{}` and `{}` may be one unknown or two; spell them alike",
                    pair[0], pair[1]
                ))
                .at(span))
            }
            None => Ok(unknowns),
        }
    }
}

/// One Latin or Greek letter with any index, or Magma's `F.1`: a name that cannot be a product of names.
fn is_plain(name: &str) -> bool {
    let stem = name
        .split(|c: char| !c.is_ascii_alphabetic())
        .next()
        .unwrap_or_default();
    stem.len() <= 1 || GREEK.contains(&stem) || name.contains('.')
}

/// The n of `zn` or `z_n`.
fn z_index(name: &str) -> Option<usize> {
    name.strip_prefix('z')?.trim_start_matches('_').parse().ok()
}

/// A name that people give to a generator at least as readily as to a variable.
fn suits_a_constant(name: &str) -> bool {
    ["b", "g", "w", "z"].contains(&name) || GREEK.contains(&name) && name != "lambda"
}
