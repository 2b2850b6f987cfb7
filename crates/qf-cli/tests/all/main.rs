//! The command as its users run it.

mod batches;
mod questions;
mod support;

#[test]
fn the_transcripts_of_the_manual_are_true() {
    trycmd::TestCases::new()
        .case("README.md")
        .case("../../README.md")
        .case("../../docs/*.md");
}
