//! Fields of constants, each set up once.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use fq::{Fq, PrimePower};
use fqt::Source;

use crate::error::Error;
use crate::report::BaseField;

/// The number of fields that a thread remembers.
const KEPT: usize = 64;

pub(super) struct Constants {
    pub(super) field: Fq,
    pub(super) base_field: Arc<BaseField>,
    /// The name in the user's modulus.
    pub(super) generator: Option<String>,
    order_text: String,
    modulus_text: Option<String>,
}

thread_local! {
    static RECENT: RefCell<Vec<Rc<Constants>>> = const { RefCell::new(Vec::new()) };
}

impl Constants {
    pub(super) fn get(order: &str, modulus: Option<&str>) -> Result<Rc<Self>, Error> {
        let is_wanted = |known: &&Rc<Self>| {
            known.order_text == order && known.modulus_text.as_deref() == modulus
        };
        if let Some(known) = RECENT.with_borrow(|recent| recent.iter().find(is_wanted).cloned()) {
            return Ok(known);
        }
        let constants = Rc::new(Self::new(order, modulus)?);
        RECENT.with_borrow_mut(|recent| {
            recent.insert(0, constants.clone());
            recent.truncate(KEPT);
        });
        Ok(constants)
    }

    fn new(order_text: &str, modulus: Option<&str>) -> Result<Self, Error> {
        let _stage = tracing::info_span!("field").entered();
        let order: PrimePower = order_text
            .parse()
            .map_err(|error| refusal("field", order_text, error))?;
        let field = match modulus {
            Some(text) => {
                Fq::with_modulus(&order, text).map_err(|error| refusal("modulus", text, error))?
            }
            None => Fq::new(&order),
        };
        Ok(Self {
            base_field: Arc::new(BaseField::new(order, &field)),
            field,
            generator: modulus.and_then(first_name),
            order_text: order_text.into(),
            modulus_text: modulus.map(Into::into),
        })
    }
}

fn first_name(text: &str) -> Option<String> {
    let source = Source::value(text).ok()?;
    let (name, _) = source.names().next()?;
    Some(name.into())
}

fn refusal(input: &str, text: &str, error: fq::Error) -> Error {
    match error {
        fq::Error::Parse(error) => Error::in_text(&error, input, text),
        _ => Error::refused(format!("{input} `{text:.60}`: {error}")),
    }
}
