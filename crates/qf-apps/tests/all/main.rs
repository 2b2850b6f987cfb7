//! Worked examples, refusals, and laws on seeded inputs.

mod conics;
mod descent;
mod extensions;
mod quaternions;
mod spaces;
mod support;
