//! Layers settings from defaults, a file and flags, and then applies the body of a PATCH request.
//!
//! ```text
//! cargo run --example settings
//! ```

use std::{collections::BTreeMap, net::IpAddr};

use castable::{CastError, Castable, patch, try_patch};
use serde_json::json;

#[derive(Castable, Debug)]
#[cast(validate = Self::check)]
struct Settings {
    #[cast(no_patch)]
    version: u32,
    listen: Listen,
    workers: u16,
    log_file: Option<String>,
    limits: BTreeMap<String, u32>,
}

#[derive(Castable, Debug)]
struct Listen {
    host: IpAddr,
    port: u16,
}

impl Settings {
    fn check(&self) -> Result<(), &'static str> {
        if self.workers > 0 { Ok(()) } else { Err("there has to be a worker") }
    }
}

/// What a parser of arguments gives.
#[derive(Castable)]
struct Arguments {
    listen: ListenArguments,
    log_file: Option<Option<String>>,
}

#[derive(Castable)]
struct ListenArguments {
    host: Option<String>,
    port: Option<u16>,
}

fn main() -> Result<(), CastError> {
    let listen = Listen { host: IpAddr::from([127, 0, 0, 1]), port: 80 };
    let mut settings =
        Settings { version: 1, listen, workers: 1, log_file: None, limits: BTreeMap::new() };

    let file = json!({ "workers": 8, "log_file": "server.log", "limits": { "body": 4096, "header": 512 } });
    try_patch!(&mut settings, file)?;

    let listen = ListenArguments { host: Some("0.0.0.0".into()), port: None };
    try_patch!(&mut settings, Arguments { listen, log_file: Some(None) })?;
    patch!(&mut settings.listen, { port: settings.listen.port + 8000, });
    println!("{settings:?}");

    let requests = [
        json!({ "version": 2, "listen": { "port": 70000 }, "workers": null, "thread": 4 }),
        json!({ "workers": 0, "limits": { "body": null } }),
        json!({ "workers": 2, "limits": { "body": null } }),
    ];
    for body in requests {
        println!("\nPATCH {body}");
        match try_patch!(&mut settings, body) {
            Ok(()) => println!("{settings:?}"),
            Err(error) => println!("refused, and nothing has changed:\n{error}"),
        }
    }
    Ok(())
}
