//! Writes the declarations that are too many to write out. Each module serves the test of its name.

mod large;
mod options;
mod random;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    large::main().and_then(|()| random::main()).and_then(|()| options::main())
}
