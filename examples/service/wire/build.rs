//! Compiles the schema without `protoc`, and adds the derive to every generated type.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=proto");
    let schema = protox::compile(["orders.proto"], ["proto"])?;
    prost_build::Config::new()
        .type_attribute(".", "#[derive(castable::Castable)]")
        .compile_fds(schema)?;
    Ok(())
}
