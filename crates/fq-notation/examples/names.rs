//! Finds the names in a pasted matrix, and points at a fault in another.

use fq_notation::{NameRules, Names, Source};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let source = Source::form("[t^2 + 1  z2]\n[     z2   t]")?;
    let names = Names::infer(&[&source], 2, &NameRules::default())?;
    println!(
        "variable {}, generator {}",
        names.variable(),
        names.generator()
    );

    let text = "<1, 0.5*t>";
    if let Err(error) = Source::form(text) {
        println!("{error}, at `{}`", &text[error.span()]);
    }
    Ok(())
}
