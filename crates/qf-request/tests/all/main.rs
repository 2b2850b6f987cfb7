//! Requests and reports, through the public interface.

mod arguments;
mod coordinates;
mod latex;
mod operations;
mod reading;
mod requests;
mod scripts;
mod support;
mod text;
mod values;
