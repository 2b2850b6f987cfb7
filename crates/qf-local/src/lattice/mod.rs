//! Forms as lattices over F_q\[t\], ready to be looked at in every place.
//!
//! [`EmbeddedLattice::new`] clears the denominators of a form, sets its radical aside, and cuts the
//! rest into orthogonal blocks. Each is a [`ReducedBlock`], whose basis shows the form at infinity.
//! Their sum is a [`Lattice`], whose [Jordan splitting](Lattice::jordan_vectors) shows the form at
//! a prime. Nothing is factored.
//!
//! To ask about many places, make the lattice once: [`Form::at`](crate::Form::at) makes it anew.
//! Vectors are rows here.
//!
//! ```
//! use qf_local::{Form, fq::Fp, lattice::EmbeddedLattice};
//! use qf_local::fqt::{Place, Poly, Prime};
//! let f = Fp::new(7)?;
//! let form = Form::parse(&f, "[[t, t, 0], [t, t + t^4, 0], [0, 0, 0]]")?;
//! let embedded = EmbeddedLattice::new(&form);
//! let lattice = embedded.lattice();
//! assert_eq!(lattice.rank(), 2);
//!
//! let t = Prime::new(&Poly::variable(&f))?;
//! let valuations = Vec::from_iter(lattice.jordan_vectors(&t).iter().map(|v| v.valuation()));
//! assert_eq!(valuations, [1, 4]);
//! assert!(!lattice.at(&Place::Infinity).is_isotropic());
//! # Ok::<(), qf_local::Error>(())
//! ```

mod block;
mod embedded;
mod jordan;
mod orthogonal_sum;
mod reduction;

pub use self::block::ReducedBlock;
pub use self::embedded::EmbeddedLattice;
pub use self::jordan::JordanVector;
pub use self::orthogonal_sum::Lattice;
