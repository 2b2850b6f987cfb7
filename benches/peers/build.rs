//! Compiles the calls into FLINT and NTL.

fn main() {
    let flint =
        std::env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys says where its headers are");
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .include(flint)
        .files(["src/flint.cpp", "src/ntl.cpp"])
        .warnings(false)
        .compile("peers");
    println!("cargo::rustc-link-lib=ntl");
    println!(
        "cargo::rerun-if-changed=src/flint.cpp\ncargo::rerun-if-changed=src/ntl.cpp\ncargo::rerun-if-changed=src/job.h"
    );
}
