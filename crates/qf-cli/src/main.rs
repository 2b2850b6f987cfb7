#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    qf_cli::internal::main(std::env::args_os()).into()
}
