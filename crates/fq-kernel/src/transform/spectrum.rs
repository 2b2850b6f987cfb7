//! The storage of transformed polynomials.

use std::cell::RefCell;

/// The doubles in a cache line.
const LINE: usize = 8;
/// Buffers of up to 2^POOLED lines are kept for reuse, which spares the allocator and the zeroing.
const POOLED: usize = 17;
/// Each size keeps about this many lines, and at least four buffers.
const POOL_LINES: usize = 1 << 14;

#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
struct Line([f64; LINE]);

thread_local! {
    /// Spare buffers, by the logarithm of their length.
    static POOL: RefCell<[Vec<Vec<Line>>; POOLED + 1]> =
        const { RefCell::new([const { Vec::new() }; _]) };
}

/// A polynomial as its values at roots of unity, made by a [`Plan`](crate::Plan).
#[derive(Clone, Debug)]
pub struct Spectrum {
    lines: Vec<Line>,
    planes: usize,
    /// Lines from one plane to the next: one more than a plane needs, so that planes fall in
    /// different cache sets.
    stride: usize,
}

impl Spectrum {
    /// At least one plane of `size` points, with any contents.
    pub(super) fn new(planes: usize, size: usize, checkpoint: fn()) -> Self {
        let stride = Self::stride_for(size) / LINE;
        let needed = planes * stride;
        let spare = POOL.try_with(|pool| pool.borrow_mut().get_mut(needed.ilog2() as usize)?.pop());
        let lines = match spare {
            Ok(Some(lines)) if lines.len() >= needed => lines,
            _ => zeroed(needed, checkpoint),
        };
        Self {
            lines,
            planes,
            stride,
        }
    }

    pub(super) fn planes(&self) -> usize {
        self.planes
    }

    /// The doubles from one plane of this size to the next.
    pub(super) fn stride_for(size: usize) -> usize {
        size + LINE
    }

    /// `count` planes from this one on, each with the gap that follows it.
    #[inline]
    pub(super) fn run(&self, first: usize, count: usize) -> &[f64] {
        let lines = &self.lines[first * self.stride..(first + count) * self.stride];
        // SAFETY: a `Line` is `LINE` doubles and no padding.
        unsafe { std::slice::from_raw_parts(lines.as_ptr().cast(), LINE * lines.len()) }
    }

    #[inline]
    pub(super) fn run_mut(&mut self, first: usize, count: usize) -> &mut [f64] {
        let lines = &mut self.lines[first * self.stride..(first + count) * self.stride];
        // SAFETY: as in `run`.
        unsafe { std::slice::from_raw_parts_mut(lines.as_mut_ptr().cast(), LINE * lines.len()) }
    }

    #[inline]
    pub(super) fn plane(&self, plane: usize) -> &[f64] {
        &self.run(plane, 1)[..(self.stride - 1) * LINE]
    }

    #[inline]
    pub(super) fn plane_mut(&mut self, plane: usize) -> &mut [f64] {
        let size = (self.stride - 1) * LINE;
        &mut self.run_mut(plane, 1)[..size]
    }
}

/// Gigabytes take seconds to clear, so that is done in steps.
fn zeroed(len: usize, checkpoint: fn()) -> Vec<Line> {
    let mut lines = Vec::with_capacity(len);
    loop {
        lines.resize(len.min(lines.len() + (1 << POOLED)), Line([0.0; LINE]));
        if lines.len() == len {
            return lines;
        }
        checkpoint();
    }
}

impl Drop for Spectrum {
    fn drop(&mut self) {
        let class = self.lines.len().ilog2() as usize;
        // While the thread is ending there is no pool, and the buffer is simply freed.
        let _ = POOL.try_with(|pool| {
            if let Some(shelf) = pool.borrow_mut().get_mut(class)
                && shelf.len() < (POOL_LINES >> class).max(4)
            {
                shelf.push(std::mem::take(&mut self.lines));
            }
        });
    }
}
