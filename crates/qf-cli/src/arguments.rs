//! The command line, which is turned into the keys of a batch request.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use serde_json::Value;

use crate::failure::Failure;
use crate::files::Inputs;
use crate::output::Format;
use crate::request::list_items;

/// Quadratic forms and quaternion algebras over F_q(t), q odd.
///
/// A form is a diagonal `<a, b, c>`, a Gram matrix `[[a, b], [b, c]]` or a quadratic polynomial, also as Sage,
/// Magma, PARI/GP and Oscar print them. Any input may be @FILE, or - for standard input.
///
/// The exit status is 0 for an answer, yes or no, 2 for refused input, and 1 for anything else.
#[derive(Debug, Parser)]
#[command(
    name = "qf",
    version,
    after_help = "Example:\n  qf solve -q 7 '<1, t, t+1, 3*t^2+1>'"
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Debug, Args)]
pub(crate) struct Options {
    /// The order of the field of constants: 7, 9, 3^2, GF(9), 2^61-1
    #[arg(short = 'q', long, global = true, value_name = "ORDER")]
    field: Option<String>,
    /// The modulus of GF(p^k) [default: the Conway polynomial]
    #[arg(
        long,
        global = true,
        value_name = "POLYNOMIAL",
        allow_hyphen_values = true
    )]
    modulus: Option<String>,
    /// The name of the function variable [default: t, or the one name left over]
    #[arg(long, global = true, value_name = "NAME")]
    var: Option<String>,
    /// The name of the generator of GF(p^k) [default: as in the modulus, a, or the one name left over]
    #[arg(long, global = true, value_name = "NAME")]
    generator: Option<String>,
    /// The seed of the random choices [default: 0]
    #[arg(long, global = true)]
    seed: Option<u64>,
    /// How `solve` finds a zero [default: lattice]
    #[arg(long, global = true, value_parser = ["lattice", "splitting"])]
    method: Option<String>,
    /// The degree of the prime that the splitting method searches for [default: lowest]
    #[arg(long, global = true, value_parser = ["lowest", "proven"])]
    prime_degree: Option<String>,
    /// The format of the answer [default: text]
    #[arg(long, global = true)]
    pub(crate) format: Option<Format>,
    /// The number of threads; 1 means one in all [default: the number of cores]
    #[arg(long, global = true)]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// Show the stages and their times on standard error
    #[arg(short, long, global = true)]
    pub(crate) verbose: bool,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    #[command(flatten)]
    Operation(Operation),
    /// Answer JSON requests, one on each line, in order; options are defaults for missing keys
    #[command(
        after_help = "Example:\n  echo '{\"op\": \"solve\", \"field\": 7, \"form\": [1, \"t\", \"-t-1\"]}' | qf batch"
    )]
    Batch {
        /// The requests [default: standard input]
        file: Option<PathBuf>,
    },
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  qf completions bash")]
    Completions { shell: clap_complete::Shell },
}

/// Defines the subcommands whose arguments are just the keys of a request.
macro_rules! operations {
    ($($(#[$about:meta])* $variant:ident $name:literal $example:literal { $($(#[$help:meta])* $input:ident),* })*) => {
        #[derive(Debug, Subcommand)]
        pub(crate) enum Operation {
            $($(#[$about])*
            #[command(after_help = concat!("Example:\n  qf ", $name, " ", $example))]
            $variant { $($(#[$help])* #[arg(allow_hyphen_values = true)] $input: String),* },)*
            /// Split a quaternion algebra: a zero divisor and an isomorphism with the 2x2 matrices
            #[command(after_help = "Example:\n  qf split -q 5 2 t --extension 't^3 + t'")]
            Split {
                /// The a of the algebra (a, b), or [a, b], or structure constants as a 4x4x4 list
                #[arg(allow_hyphen_values = true)]
                a: String,
                /// Its b; after a list, the same as --extension
                #[arg(allow_hyphen_values = true)]
                b: Option<String>,
                /// The same as --extension
                #[arg(allow_hyphen_values = true)]
                d: Option<String>,
                /// Work over F_q(t)(s) with s^2 = D
                #[arg(long, value_name = "D", allow_hyphen_values = true)]
                extension: Option<String>,
            },
        }

        impl Operation {
            /// The keys of the request, with files read.
            pub(crate) fn keys(self) -> Result<Vec<(String, Value)>, Failure> {
                let mut files = Inputs::default();
                let (name, inputs) = match self {
                    $(Self::$variant { $($input),* } => ($name, vec![$((stringify!($input), files.read($input)?)),*]),)*
                    Self::Split { a, b, d, extension } => {
                        let texts = [Some(a), b, d].into_iter().flatten().map(|text| files.read(text));
                        let mut texts = texts.collect::<Result<Vec<_>, _>>()?;
                        if let [a, b] = list_items(&texts[0])[..] && texts[0].matches('[').count() < 2 {
                            texts.splice(..1, [a.to_owned(), b.to_owned()]);
                        }
                        if texts.len() > 3 {
                            return Err(Failure::refused("`split` takes one algebra and at most one extension"));
                        }
                        let keys = if texts[0].contains('[') { ["structure", "extension", "extension"] } else { ["a", "b", "extension"] };
                        let extension = extension.map(|text| files.read(text)).transpose()?;
                        ("split", keys.into_iter().zip(texts).chain(extension.map(|text| ("extension", text))).collect())
                    }
                };
                Ok([("op", name.to_owned())].into_iter().chain(inputs).map(|(key, text)| (key.into(), text.into())).collect())
            }
        }
    };
}

operations! {
    /// Find a small zero of a form, or a place where it has none
    Solve "solve" "-q 7 '<1, t, t+1, 3*t^2+1>'" {
        /// A diagonal, a Gram matrix or a quadratic polynomial
        form
    }
    /// Rank, Witt index, discriminant and Hasse invariants of a form
    Invariants "invariants" "-q 5 '[[t, 1], [1, t^2]]'" {
        /// A diagonal, a Gram matrix or a quadratic polynomial
        form
    }
    /// The Hilbert symbol (a, b) at a place
    Hilbert "hilbert" "-q 5 2 t infinity" {
        /// A non-zero rational function
        a,
        /// Another
        b,
        /// An irreducible polynomial, or infinity
        place
    }
    /// The places where the quaternion algebra (a, b) ramifies
    Ramified "ramified" "-q 3 -1 t" {
        /// A non-zero rational function
        a,
        /// Another
        b
    }
    /// Factor a rational function
    Factor "factor" "-q 9 't^8 - 1'" {
        /// A non-zero rational function
        value
    }
    /// Decompose a form into hyperbolic planes, an anisotropic part and its radical
    Witt "witt" "-q 7 '<1, t, t+1, 3*t^2+1>'" {
        /// A diagonal, a Gram matrix or a quadratic polynomial
        form
    }
    /// Find B with B^T*FORM*B = TARGET, or an invariant that differs
    Isometry "isometry" "-q 5 '<1, t>' '<t+1, t^2+t>'" {
        /// A diagonal, a Gram matrix or a quadratic polynomial
        form,
        /// Another
        target
    }
    /// Find a vector on which a form takes a value, or a place that forbids one
    Represent "represent" "-q 3 'x^2 + y^2' 't^4 + 1'" {
        /// A diagonal, a Gram matrix or a quadratic polynomial
        form,
        /// A non-zero rational function
        value
    }
    /// Parametrize all points of a conic
    Parametrize "parametrize" "-q 7 't*x^2 + y^2 = (t+1)*z^2'" {
        /// A regular form in three variables
        form
    }
    /// Present two quaternion algebras with a common first parameter
    Link "link" "-q 5 '[2, t]' '[t+1, t^2+2]'" {
        /// An algebra [a, b]
        first,
        /// Another
        second
    }
    /// Find an isomorphism of two quaternion algebras, or a place where they differ
    Isomorphism "isomorphism" "-q 5 '[2, t]' '[t, 3*t]'" {
        /// An algebra [a, b]
        first,
        /// Another
        second
    }
}

impl Arguments {
    /// Inputs may begin with a minus sign, so `-q7` is taken apart before it can pass for one.
    pub(crate) fn read() -> Self {
        Self::parse_from(std::env::args_os().flat_map(|argument| {
            match argument.to_str().and_then(|text| text.strip_prefix("-q")) {
                Some(order)
                    if order.starts_with(|c: char| c.is_ascii_digit() || c == '=' || c == 'G') =>
                {
                    vec![OsString::from("-q"), order.trim_start_matches('=').into()]
                }
                _ => vec![argument],
            }
        }))
    }
}

impl Options {
    /// The options that were given, as keys of a request.
    pub(crate) fn keys(&self) -> Vec<(String, Value)> {
        let seed = self.seed.map(|seed| seed.to_string());
        let all = [
            ("field", &self.field),
            ("modulus", &self.modulus),
            ("var", &self.var),
            ("generator", &self.generator),
            ("seed", &seed),
            ("method", &self.method),
            ("prime_degree", &self.prime_degree),
        ];
        all.into_iter()
            .filter_map(|(key, value)| Some((key.into(), value.clone()?.into())))
            .collect()
    }
}
