//! Modular powers, by sliding windows.
//!
//! The binary digits of the exponent are cut into short odd numbers, the *windows*, with zeros
//! between them. Every digit costs a squaring, but only every window a product, by an entry of a
//! table of odd powers. A power of t needs no products at all: multiplying by t is a shift.

use std::cell::OnceCell;

use num_bigint::BigUint;

use super::modulus::{Modulus, Multiplier};
use super::product::mul;
use crate::Field;
use crate::cancellation::checkpoint_at;
use crate::tuning::window_width;

impl<F: Field> Modulus<F> {
    /// The remainder of a^exponent, for a residue a.
    pub fn pow(&self, a: &[F::Elem], exponent: &BigUint) -> Vec<F::Elem> {
        let f = self.field();
        if exponent.bits() == 0 {
            return vec![f.one()];
        }
        match a {
            [c0, c1] if f.is_zero_unchecked(c0) && *c1 == f.one() => {
                self.pow_of_variable(exponent, &|done, _| checkpoint_at(done))
            }
            _ => self.pow_by_windows(a, exponent),
        }
    }

    /// The remainder of t^exponent, for a positive exponent. Before each squaring, `report` is told
    /// how many of how many are done.
    pub(super) fn pow_of_variable(
        &self,
        exponent: &BigUint,
        report: &dyn Fn(usize, usize),
    ) -> Vec<F::Elem> {
        let f = self.field();
        let squarings = exponent.bits() - 1;
        let mut power = self.variable();
        for (done, bit) in (0..squarings).rev().enumerate() {
            report(done, squarings as usize);
            let mut square = mul(f, &power, &power);
            if exponent.bit(bit) {
                square.insert(0, f.zero());
            }
            power = self.reduce(square);
        }
        power
    }

    /// For a positive exponent.
    fn pow_by_windows(&self, a: &[F::Elem], exponent: &BigUint) -> Vec<F::Elem> {
        let width = window_width(exponent.count_ones(), self.degree());
        let table = OddPowers::new(self, a, width, exponent.count_ones() > 2);
        // The digits from `done` up are in `power`.
        let (first, mut done) = window_below(exponent, exponent.bits(), width);
        let mut power = table.powers[first / 2].clone();
        while done > 0 {
            let (window, end) = window_below(exponent, done, width);
            for bit in end..done {
                checkpoint_at(bit as usize);
                power = self.mul(&power, &power);
            }
            if window > 0 {
                power = table.multiply(&power, window);
            }
            done = end;
        }
        power
    }
}

/// The number that the next digits below position `top` make, and the position of the last of
/// them. That is one zero, or else an odd number of at most `width` digits.
fn window_below(exponent: &BigUint, top: u64, width: u64) -> (usize, u64) {
    if !exponent.bit(top - 1) {
        return (0, top - 1);
    }
    let last_one = (top.saturating_sub(width)..top).find(|&bit| exponent.bit(bit));
    let end = last_one.expect("the first digit is a one");
    let digits = (end..top).map(|bit| usize::from(exponent.bit(bit)));
    (digits.rfold(0, |high, digit| 2 * high + digit), end)
}

/// a, a³, a⁵, … for the windows of some width.
struct OddPowers<'a, F: Field> {
    modulus: &'a Modulus<F>,
    powers: Vec<Vec<F::Elem>>,
    /// Each is made when first needed. There are none if they would not pay.
    multipliers: Vec<OnceCell<Multiplier<F>>>,
}

impl<'a, F: Field> OddPowers<'a, F> {
    fn new(modulus: &'a Modulus<F>, a: &[F::Elem], width: u64, is_reused: bool) -> Self {
        let mut powers = vec![a.to_vec()];
        if width > 1 {
            let square = modulus.mul(a, a);
            for i in 1..1 << (width - 1) {
                powers.push(modulus.mul(&powers[i - 1], &square));
            }
        }
        let mut multipliers = Vec::new();
        if is_reused && modulus.is_transformed() {
            multipliers.resize_with(powers.len(), OnceCell::new);
        }
        Self {
            modulus,
            powers,
            multipliers,
        }
    }

    /// x·a^window.
    fn multiply(&self, x: &[F::Elem], window: usize) -> Vec<F::Elem> {
        let modulus = self.modulus;
        let power = &self.powers[window / 2];
        let is_long = 2 * power.len() >= modulus.field().cutoffs().prepared;
        match self.multipliers.get(window / 2) {
            Some(cell) if is_long => {
                modulus.mul_by(x, cell.get_or_init(|| modulus.multiplier(power)))
            }
            _ => modulus.mul(x, power),
        }
    }
}
