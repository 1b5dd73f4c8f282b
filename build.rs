//! Writes the declarations that are too many to write out.

#[path = "tests/combinations/generate.rs"]
mod combinations;
#[path = "tests/generated/generate.rs"]
mod generated;
#[path = "tests/scale/generate.rs"]
mod scale;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=tests/generated/generate.rs");
    println!("cargo::rerun-if-changed=tests/combinations/generate.rs");
    scale::main().and_then(|()| generated::main()).and_then(|()| combinations::main())
}
