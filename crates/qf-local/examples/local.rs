//! Diagonalises a form and looks at it in three completions.

use qf_local::Form;
use qf_local::fq::Fp;
use qf_local::fqt::Place;

fn main() -> Result<(), qf_local::Error> {
    let f = Fp::new(5)?;
    let form = Form::parse(&f, "x^2 + 2*x*y - y^2 + t*z^2")?;
    let basis = form.diagonalize().transform;
    println!("on the columns of {basis}: {}", form.transform(&basis)?);
    for place in ["infinity", "t", "t^2 + 2"] {
        let local = form.at(&Place::parse(&f, place)?)?;
        println!(
            "at {place}: Hasse invariant {}, isotropic: {}",
            local.hasse_invariant(),
            local.is_isotropic()
        );
    }
    Ok(())
}
