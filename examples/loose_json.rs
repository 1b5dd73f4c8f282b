//! Reads a JSON file of loosely typed products, and prints them or their failures. The rule set is `Lenient`
//! unless another is named in front of the file.
//!
//! ```text
//! cargo run --example loose_json -- examples/data/products.json
//! ```

#[path = "text/mod.rs"]
mod text;

use std::{collections::BTreeMap, env, error::Error, fs, process::ExitCode};

use castable::{CastError, Castable, rules, serde::FromData};
use serde::de::DeserializeOwned;

const USAGE: &str = "usage: loose_json [lenient|exact|rounding|saturating|wrapping|php|jsx|content|shock|jet] <file>";

#[derive(Castable, Debug)]
struct Product {
    id: u32,
    name: String,
    price: f64,
    in_stock: bool,
    tags: Vec<String>,
    attributes: BTreeMap<String, String>,
    discount: Option<u8>,
}

/// Each product is read alone, so that the good ones stand beside the bad.
fn read<R>(text: &str) -> serde_json::Result<Vec<Result<Product, CastError>>>
where
    FromData<Product, R>: DeserializeOwned,
{
    let products: Vec<FromData<Product, R>> = serde_json::from_str(text)?;
    Ok(products.into_iter().map(FromData::into_result).collect())
}

fn run(rule_set: &str, path: &str) -> Result<(), Box<dyn Error>> {
    let read = match rule_set.to_lowercase().as_str() {
        "lenient" => read::<rules::Lenient>,
        "exact" => read::<rules::Exact>,
        "rounding" => read::<rules::Rounding>,
        "saturating" => read::<rules::Saturating>,
        "wrapping" => read::<rules::Wrapping>,
        "php" => read::<rules::Php>,
        "jsx" => read::<rules::Jsx>,
        "content" => read::<rules::Content>,
        "shock" => read::<rules::Shock>,
        "jet" => read::<rules::Jet>,
        _ => return Err(format!("{rule_set:?} is no rule set\n{USAGE}").into()),
    };
    let products = fs::read(path)
        .map_err(|error| error.to_string())
        .and_then(|bytes| text::decode(&bytes))
        .and_then(|text| read(&text).map_err(|error| format!("it is no JSON array: {error}")))
        .map_err(|cause| format!("cannot read {path}: {cause}"))?;
    let (total, mut bad) = (products.len(), 0);
    for (index, product) in products.into_iter().enumerate() {
        match product {
            Ok(product) => println!("{product:?}"),
            Err(error) => {
                bad += 1;
                for failure in error.failures() {
                    let dot = if failure.path().is_empty() { ": " } else { "." };
                    println!("[{index}]{dot}{failure}");
                }
            }
        }
    }
    if bad == 0 { Ok(()) } else { Err(format!("{bad} of {total} products did not convert").into()) }
}

fn main() -> ExitCode {
    let arguments: Vec<_> =
        env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect();
    let outcome = match &arguments[..] {
        [path] => run("lenient", path),
        [rule_set, path] => run(rule_set, path),
        _ => Err(USAGE.into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
