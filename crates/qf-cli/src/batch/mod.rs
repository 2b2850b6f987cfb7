//! Many requests, answered in order and in bounded memory. Each worker takes the next one.

mod records;
mod replies;

use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::sync::Mutex;

use fq_notation::Decoder;
use qf_request::serde_json::{Value as Json, json};
use qf_request::{Format, Keys, Request};

use self::records::{Record, Records};
use self::replies::Replies;
use crate::arguments::Settings;
use crate::failure::{self, Failure};
use crate::files;

pub(crate) fn run(file: Option<&Path>, settings: &Settings) -> Result<u8, Failure> {
    if settings.format.is_some_and(|format| format != Format::Json) {
        return Err(Failure::refused(
            "a batch is answered in JSON; --format is for single questions",
        ));
    }
    let file = file.unwrap_or(Path::new("-"));
    let without_at = file.to_str().and_then(|name| name.strip_prefix('@'));
    let input = files::open(without_at.map_or(file, Path::new))?;
    let records = Mutex::new(Records::new(BufReader::new(Decoder::new(input)?)));
    let defaults = Keys::from_iter(settings.options.iter().cloned());
    let replies = Replies::new()?;

    let worker = || {
        if let Err(error) = work(&records, &defaults, &replies) {
            replies.fail(error);
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..settings.jobs {
            // If the system has no more threads to give, those that we have do the work.
            _ = std::thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    Ok(replies.status()?)
}

fn work(
    records: &Mutex<Records<impl BufRead>>,
    defaults: &Keys,
    replies: &Replies,
) -> io::Result<()> {
    let next = || {
        records
            .lock()
            .map_or(Ok(None), |mut records| records.next())
    };
    while let Some(record) = next()? {
        let index = record.index;
        let (reply, status) = answer(record, defaults);
        replies.deliver(index, reply, status)?;
    }
    Ok(())
}

/// The reply to a record, and its exit status.
fn answer(record: Record, defaults: &Keys) -> (String, u8) {
    let keys = record.text.and_then(|text| Keys::from_json(&text));
    let id = keys.as_ref().ok().and_then(|keys| keys.get("id").cloned());
    let id = id.unwrap_or(Json::Null);
    match keys.and_then(|keys| Request::new(keys, defaults)?.answer()) {
        Ok(report) => (report.reply(&id), 0),
        Err(error) => {
            let line = record.line;
            let reply = json!({"id": id, "error": format!("line {line}: {error}"), "line": line});
            (format!("{reply}\n"), failure::status(&error))
        }
    }
}
