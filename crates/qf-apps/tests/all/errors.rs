use fq::{Cancelled, Fq};
use fqt::Poly;
use qf_apps::Error;
use qf_testkit::text::field;

#[test]
fn errors_of_fields_and_of_text_convert_and_keep_their_messages() {
    fn read(order: &str, text: &str) -> Result<Poly<Fq>, Error> {
        Ok(Poly::parse(&order.parse::<Fq>()?, text)?)
    }
    let of_field = "15".parse::<Fq>().unwrap_err();
    let of_text = Poly::parse(&field(7), "t +").unwrap_err();
    assert_eq!(
        read("15", "t").unwrap_err().to_string(),
        of_field.to_string()
    );
    assert_eq!(
        read("7", "t +").unwrap_err().to_string(),
        of_text.to_string()
    );
}

#[test]
fn a_cancellation_converts() {
    let message = Error::from(Cancelled::Timeout).to_string();
    assert_eq!(message, Cancelled::Timeout.to_string());
}

#[test]
fn an_error_is_the_same_by_every_route() {
    let local = qf_local::Error::from(fqt::Error::Zero);
    let global = qf_global::Error::from(local.clone());
    assert_eq!(Error::from(fqt::Error::Zero), Error::from(local.clone()));
    assert_eq!(Error::from(local), Error::from(global));
}
