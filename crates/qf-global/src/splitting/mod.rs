//! The method of Ivanyos, Kutas and Rónyai, *Explicit equivalence of quadratic forms over F_q(t)*,
//! step by step.
//!
//! [`minimize`] a diagonal form, [`split`] it into two halves, find in a [`PrimeClass`] a prime
//! that makes a value which both represent, and solve the halves. [`solve_quaternary`] and
//! [`solve_quinary`] are Algorithms 1 and 2.
//!
//! ```
//! use qf_global::{Form, fq::Fp, fqt::PrimeSet, splitting::{PrimeDegree, solve}};
//! let form = Form::parse(&Fp::new(7)?, "<1, t, t + 1, 3t^2 + 1>")?;
//! let rng = &mut fq::seeded_rng(0);
//! let zero = solve(&form, PrimeDegree::Proven, &mut PrimeSet::new(), rng)?.witness().unwrap();
//! assert!(form.evaluate(&zero)?.is_zero());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod minimization;
mod prime_search;
mod solvers;
mod split;

pub use minimization::{Minimized, minimize};
pub use prime_search::{FoundPrime, PrimeClass, PrimeCount};
pub use solvers::{PrimeDegree, solve, solve_quaternary, solve_quinary};
pub use split::{Split, split};
