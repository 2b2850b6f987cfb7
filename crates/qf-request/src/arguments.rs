//! Arguments by position, as a command line has them, to the keys of a request.

use serde_json::Value as Json;

use crate::error::Error;
use crate::input::InputKind;
use crate::keys::Keys;
use crate::operation::Operation;
use crate::reading::{is_algebra, is_table};

impl Operation {
    /// The request for this operation with these arguments. An algebra may be one argument, `[a, b]`,
    /// or two. Missing inputs are left for the caller to add, or for the request to refuse.
    ///
    /// ```
    /// use qf_request::Operation;
    /// let ramified = Operation::named("ramified")?;
    /// let apart = ramified.keys(vec!["2".into(), "t".into()])?;
    /// assert_eq!(ramified.keys(vec!["[2, t]".into()])?, apart);
    /// # Ok::<(), qf_request::Error>(())
    /// ```
    pub fn keys(&self, arguments: Vec<String>) -> Result<Keys, Error> {
        let mut keys = Keys::from_iter([("op", self.name)]);
        let mut arguments = arguments.into_iter();
        let mut inputs = self.positional_inputs();
        while let Some(argument) = arguments.next() {
            let Some(input) = inputs.next() else {
                return Err(Error::refused(format!(
                    "the argument `{argument:.40}` is one too many for `{}`; \
                     put an input with spaces in quotes",
                    self.name
                )));
            };
            let opens_algebra = input.kind == InputKind::Parameter && input.key == "a";
            if opens_algebra && self.input("structure").is_some() && is_table(&argument) {
                keys.push("structure", argument);
                inputs.next();
            } else if opens_algebra && is_algebra(&argument) {
                keys.push("a", argument);
                inputs.next();
            } else if input.kind == InputKind::Algebra
                && !is_algebra(&argument)
                && let Some(b) = arguments.next()
            {
                keys.push(input.key, Json::from([argument, b]));
            } else {
                keys.push(input.key, argument);
            }
        }
        Ok(keys)
    }
}
