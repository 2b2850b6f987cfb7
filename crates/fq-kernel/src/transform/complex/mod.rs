//! Products of word polynomials by the complex Fourier transform, exact by a proven bound.
//!
//! A real polynomial low + t^m·high, taken modulo t^2m + 1, is determined by low + i·high modulo
//! t^m − i. So a plane of 2m doubles is m complex points as it stands, and the [`fft`] evaluates it
//! at the m [`roots`] of t^m − i. That takes about a third of the operations of a transform modulo
//! a prime, and holds about four bits fewer. Residues go in as one or several [`digits`], or in
//! [`pairs`] if they are tiny, and the [`layout`] is chosen so that no rounding can go wrong.

mod butterflies;
mod digits;
mod fft;
mod layout;
mod pairs;
mod pointwise;
mod roots;
mod transform;

pub(super) use transform::ComplexTransform;
