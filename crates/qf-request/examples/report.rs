//! Answers a request, and looks into the report.

use qf_request::{Format, Request, Value};

fn main() -> Result<(), qf_request::Error> {
    let request = Request::from_json(r#"{"op": "factor", "field": 9, "value": "t^4 - 1"}"#)?;
    let report = request.answer()?;
    if let Some(Value::Factors(factors)) = report.get("factors") {
        for (prime, exponent) in factors {
            println!(
                "{prime} has degree {} and exponent {exponent}",
                prime.height()
            );
        }
    }
    print!("{}", Format::Latex.render(&report));
    Ok(())
}
