//! Short ways to ask.

use qf_request::serde_json::{self, Value as Json};
use qf_request::{Error, Format, Keys, Operation, Report, Request};

pub(crate) fn try_ask(request: &Json) -> Result<Report, Error> {
    Request::from_json(&request.to_string())?.answer()
}

pub(crate) fn ask(request: Json) -> Report {
    try_ask(&request).unwrap_or_else(|error| panic!("{request}: {error}"))
}

/// The JSON reply, without its time.
pub(crate) fn reply_of(report: &Report) -> Json {
    let mut reply: Json = serde_json::from_str(&Format::Json.render(report)).unwrap();
    reply
        .as_object_mut()
        .unwrap()
        .shift_remove("seconds")
        .unwrap();
    reply
}

pub(crate) fn reply(request: Json) -> Json {
    reply_of(&ask(request))
}

pub(crate) fn refusal(request: Json) -> String {
    match try_ask(&request) {
        Err(Error::Refused(refusal)) => refusal.to_string(),
        other => panic!("{request} is not refused: {other:?}"),
    }
}

pub(crate) fn keys(name: &str, arguments: &[&str]) -> Result<Keys, Error> {
    Operation::named(name)?.keys(arguments.iter().copied())
}

/// The report for a command line.
pub(crate) fn run(name: &str, order: &str, arguments: &[&str]) -> Report {
    let defaults = Keys::from_iter([("field", order)]);
    let request = Request::new(keys(name, arguments).unwrap(), &defaults).unwrap();
    request.answer().unwrap()
}

#[track_caller]
pub(crate) fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}
