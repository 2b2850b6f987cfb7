//! Which polynomials are sums of two squares in F_3(t)?

use qf_apps::fq::{Fp, seeded_rng};
use qf_apps::fqt::RatFunc;
use qf_apps::{Answer, Form, represent};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let f = Fp::new(3)?;
    let form = Form::parse(&f, "x^2 + y^2")?;
    for value in ["t^4 + 1", "t^2 + t"] {
        match represent(&form, &RatFunc::parse(&f, value)?, &mut seeded_rng(0))? {
            Answer::Yes(x) => println!("{value} = ({})^2 + ({})^2", x[0], x[1]),
            Answer::No(place) => println!("{value} is none, at {place}"),
        }
    }
    Ok(())
}
