//! The options that every request may have.

use std::time::Duration;

use qf_global::Method;
use qf_global::splitting::PrimeDegree;
use serde_json::Value as Json;

use crate::error::Error;
use crate::keys::Keys;

/// An option of all requests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RequestOption {
    /// Its key in a request.
    pub key: &'static str,
    /// What its value is, in a word.
    pub placeholder: &'static str,
    /// The values that it can have, the default first. None are listed if it is not a choice.
    pub choices: &'static [&'static str],
    /// A line of help.
    pub help: &'static str,
}

const METHODS: [&str; 2] = ["lattice", "splitting"];
const PRIME_DEGREES: [&str; 2] = ["lowest", "proven"];

/// All options.
pub static OPTIONS: &[RequestOption] = &[
    RequestOption {
        key: "field",
        placeholder: "ORDER",
        choices: &[],
        help: "The order of the field of constants: 7, 9, 3^2, GF(9), 2^61-1 \
               [default: the one that a pasted input names]",
    },
    RequestOption {
        key: "modulus",
        placeholder: "POLYNOMIAL",
        choices: &[],
        help: "The modulus of GF(p^k) [default: the Conway polynomial]",
    },
    RequestOption {
        key: "var",
        placeholder: "NAME",
        choices: &[],
        help: "The name of the function variable [default: t, or the one name left over]",
    },
    RequestOption {
        key: "generator",
        placeholder: "NAME",
        choices: &[],
        help: "The name of the generator of GF(p^k) \
               [default: as in the modulus, a, or the one name left over]",
    },
    RequestOption {
        key: "seed",
        placeholder: "SEED",
        choices: &[],
        help: "The seed of the random choices [default: 0]",
    },
    RequestOption {
        key: "method",
        placeholder: "METHOD",
        choices: &METHODS,
        help: "How `solve` finds a zero [default: lattice]",
    },
    RequestOption {
        key: "prime_degree",
        placeholder: "DEGREE",
        choices: &PRIME_DEGREES,
        help: "The degree of the prime that the splitting method searches for [default: lowest]",
    },
    RequestOption {
        key: "timeout",
        placeholder: "SECONDS",
        choices: &[],
        help: "Give up on a question after this time [default: never]",
    },
];

/// The values of the options in one request.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub(crate) field: Option<String>,
    pub(crate) modulus: Option<String>,
    pub(crate) var: Option<String>,
    pub(crate) generator: Option<String>,
    pub(crate) seed: u64,
    pub(crate) method: Method,
    pub(crate) timeout: Option<Duration>,
    /// The options that the request itself has. A default that does not apply deserves no warning.
    own: Vec<&'static str>,
}

impl Options {
    pub(crate) fn read(keys: &Keys, defaults: &Keys) -> Result<Self, Error> {
        let giver = |key: &str| {
            if keys.get(key).is_some() {
                keys
            } else {
                defaults
            }
        };
        let text = |key: &str| giver(key).text(key);
        let string = |key: &str| Ok::<_, Error>(text(key)?.map(String::from));

        let is_splitting = is_second_choice("method", text("method")?, METHODS)?;
        let is_proven = is_second_choice("prime_degree", text("prime_degree")?, PRIME_DEGREES)?;
        let method = match (is_splitting, is_proven) {
            (false, _) => Method::Lattice,
            (true, false) => Method::Splitting(PrimeDegree::Lowest),
            (true, true) => Method::Splitting(PrimeDegree::Proven),
        };

        // A default modulus belongs to the field that it was given with.
        let modulus = if defaults.get("modulus").is_some() && name_different_fields(keys, defaults)
        {
            keys.text("modulus")?.map(String::from)
        } else {
            string("modulus")?
        };

        let all = OPTIONS.iter().map(|option| option.key);
        Ok(Self {
            field: string("field")?,
            modulus,
            var: string("var")?,
            generator: string("generator")?,
            seed: text("seed")?.map_or(Ok(0), seed)?,
            method,
            timeout: giver("timeout").get("timeout").map(timeout).transpose()?,
            own: all.filter(|key| keys.get(key).is_some()).collect(),
        })
    }

    /// Whether the request itself has this option, rather than its defaults.
    pub(crate) fn is_own(&self, key: &str) -> bool {
        self.own.contains(&key)
    }
}

fn name_different_fields(keys: &Keys, defaults: &Keys) -> bool {
    match (keys.order(), defaults.order()) {
        (Some(own), Some(default)) => own != default,
        _ => false,
    }
}

fn is_second_choice(key: &str, word: Option<&str>, choices: [&str; 2]) -> Result<bool, Error> {
    let [first, second] = choices;
    match word {
        Some(word) if !choices.contains(&word) => Err(Error::refused(format!(
            "unknown {key} `{word:.40}`; there are {first} and {second}"
        ))),
        _ => Ok(word == Some(second)),
    }
}

fn seed(text: &str) -> Result<u64, Error> {
    text.parse()
        .map_err(|_| Error::refused("the seed must be an integer from 0 to 2^64 - 1"))
}

fn timeout(value: &Json) -> Result<Duration, Error> {
    let seconds: Option<f64> = match value {
        Json::Number(number) => number.as_str().parse().ok(),
        Json::String(text) => text.trim().parse().ok(),
        _ => None,
    };
    match seconds {
        // What no clock can count is as good as never.
        Some(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err(Error::refused(
            "`timeout` must be a positive number of seconds; leave it out for no limit",
        )),
    }
}
