//! Writes the declarations that are too many to write out.

#[path = "tests/generated/generate.rs"]
mod generated;
#[path = "tests/scale/generate.rs"]
mod scale;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=tests/generated/generate.rs");
    scale::main().and_then(|()| generated::main())
}
