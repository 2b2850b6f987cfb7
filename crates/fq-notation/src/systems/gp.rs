//! PARI/GP.

use super::system::{Meaning, System};

#[rustfmt::skip]
pub(super) const GP: System = System {
    prompts: &["?", "gp >", "($number:$number) gp >"],
    result_marks: &["%$number ="],
    postscripts: &["*Mod(1, $characteristic)"],
    sentences: &[("Mod(1, $characteristic) * $list", Meaning::Form)],
    constructors: &[
        ("Mat", Meaning::Matrix),
        ("matdiagonal", Meaning::Diagonal),
        ("Qfb", Meaning::BinaryForm),
    ],
    infinity: &["oo"],
    refusals: &[(
        "ffgen(",
        "`ffgen` chooses a modulus of its own; leave it out, and give that modulus (`g.mod`) with --modulus",
    )],
    ..System::EMPTY
};
