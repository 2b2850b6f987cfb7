//! The scalars that the readers of forms build on.

use fq_notation::internal::Coefficients;
use fqt::Names;
use fqt::fq::Fq;
use fqt::internal::Terms;

fn known_names(order: &str) -> Vec<&'static str> {
    let field: Fq = order.parse().unwrap();
    let names = Names::default();
    let terms = Terms::new(&field, &names);
    let candidates = ["t", "a", "x"].into_iter();
    candidates.filter(|name| terms.knows(name)).collect()
}

#[test]
fn a_prime_field_knows_only_the_variable() {
    assert_eq!(known_names("7"), ["t"]);
}

#[test]
fn an_extension_knows_its_generator_too() {
    assert_eq!(known_names("9"), ["t", "a"]);
}
