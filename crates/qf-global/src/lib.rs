#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod anisotropic_part;
mod answer;
mod cassels;
mod decision;
mod error;
#[doc(hidden)]
pub mod internal;
mod invariants;
mod lattice;
mod solve;
pub mod splitting;

pub use answer::Answer;
pub use cassels::shrink_zero;
pub use decision::{is_isotropic, obstruction};
pub use error::Error;
#[doc(hidden)]
pub use error::check;
pub use invariants::{Invariants, invariants, ramified_places};
pub use qf_local::{self, Form, fq, fqt};
pub use solve::{Isotropy, Method, find_zero, find_zero_with};
