//! The body of the command `qf`, which the Python package installs too. For a library, see
//! `qf-request`.
#![forbid(unsafe_code)]

mod arguments;
mod batch;
mod failure;
mod files;
mod program;
mod progress;
mod question;

/// What the command and the Python package share. This is not public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::program::main;
    pub use crate::progress::Activity;
}
