//! F\[x\]/(m) for any finite field F: both GF(p^k) and the residue field at a prime of F_q\[t\].

mod element;
mod field;
mod hooks;

pub use element::ExtensionElem;
pub use field::Extension;
pub(crate) use field::Origin;
