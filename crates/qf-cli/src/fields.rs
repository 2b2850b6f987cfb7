//! Fields of constants, each set up once.

use std::cell::RefCell;
use std::rc::Rc;

use fq::{Fq, PrimePower};
use fqt::Source;

use crate::failure::Failure;

/// The number of fields that a thread remembers.
const KEPT: usize = 64;

pub(crate) struct Constants {
    pub(crate) order: PrimePower,
    pub(crate) field: Fq,
    /// The name in the user's modulus.
    pub(crate) generator: Option<String>,
    /// Whether the modulus is the user's or Conway's, so that the user knows what the generator means.
    pub(crate) is_agreed: bool,
    given: (String, Option<String>),
}

thread_local! {
    static RECENT: RefCell<Vec<Rc<Constants>>> = const { RefCell::new(Vec::new()) };
}

impl Constants {
    pub(crate) fn get(order: &str, modulus: Option<&str>) -> Result<Rc<Self>, Failure> {
        RECENT.with_borrow_mut(|recent| {
            if let Some(known) = recent
                .iter()
                .find(|known| (&*known.given.0, known.given.1.as_deref()) == (order, modulus))
            {
                return Ok(known.clone());
            }
            recent.insert(0, Rc::new(Self::new(order, modulus)?));
            recent.truncate(KEPT);
            Ok(recent[0].clone())
        })
    }

    fn new(text: &str, modulus: Option<&str>) -> Result<Self, Failure> {
        let refusal = |input: &str, text: &str, error: fq::Error| match error {
            fq::Error::Parse(error) => Failure::in_text(&error, input, text),
            _ => Failure::refused(format!("{input} `{text:.60}`: {error}")),
        };
        let _stage = tracing::info_span!("field").entered();
        let order: PrimePower = text
            .parse()
            .map_err(|error| refusal("field", text, error))?;
        let agreed = match modulus {
            Some(modulus) => Some(
                Fq::with_modulus(&order, modulus)
                    .map_err(|error| refusal("modulus", modulus, error))?,
            ),
            None => Fq::conway(&order),
        };
        let generator = modulus
            .and_then(|modulus| Some(Source::value(modulus).ok()?.names().next()?.0.to_owned()));
        let (is_agreed, field) = (agreed.is_some(), agreed.unwrap_or_else(|| Fq::new(&order)));
        Ok(Self {
            order,
            field,
            generator,
            is_agreed,
            given: (text.into(), modulus.map(Into::into)),
        })
    }
}
