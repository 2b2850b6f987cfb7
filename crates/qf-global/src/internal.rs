//! What `qf-apps` builds on. This is not public API, and may change in any release.

pub use crate::cassels::directions;
pub use crate::error::check;
pub use crate::lattice::{FactoredLattice, WittLagrangian};
