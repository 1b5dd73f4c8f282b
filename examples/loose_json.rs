//! Reads a JSON file of loosely typed products under a rule set, and prints them or their failures.
//!
//! ```text
//! cargo run --example loose_json -- php examples/data/products.json
//! ```

use std::{collections::BTreeMap, env, error::Error, fs, process::ExitCode};

use castable::{Castable, cast, rules};
use serde_json::Value as Json;

const USAGE: &str =
    "usage: loose_json <exact|rounding|saturating|wrapping|php|jsx|content|shock|jet> <file>";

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

/// The text of a file in UTF-8 or UTF-16. JSON starts with an ASCII character, so even without a
/// byte-order mark a zero among the first two bytes tells UTF-16.
fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err("it is UTF-32; save it as UTF-8".into());
        }
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes).map_err(|error| {
                format!(
                    "byte {} is not UTF-8; save the file as UTF-8",
                    error.utf8_error().valid_up_to()
                )
            });
        }
    };
    match bytes.as_chunks() {
        (pairs, []) => char::decode_utf16(pairs.iter().copied().map(unit))
            .collect::<Result<_, _>>()
            .map_err(|error| format!("it is broken UTF-16: {error}")),
        _ => Err("it is UTF-16, but ends in half a character".into()),
    }
}

fn read(path: &str) -> Result<Json, Box<dyn Error>> {
    let text = decode(fs::read(path)?)?;
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| format!("it is not JSON: {error}").into())
}

fn run(rule_set: &str, path: &str) -> Result<(), Box<dyn Error>> {
    // Each record is cast alone, because `Shock` and `Jet` would drop a bad one from a `Vec` unseen.
    let convert = match rule_set.to_lowercase().as_str() {
        "exact" => |json: Json| cast!(Product(json)),
        "rounding" => |json: Json| cast!(Product(json), rules::Rounding),
        "saturating" => |json: Json| cast!(Product(json), rules::Saturating),
        "wrapping" => |json: Json| cast!(Product(json), rules::Wrapping),
        "php" => |json: Json| cast!(Product(json), rules::Php),
        "jsx" => |json: Json| cast!(Product(json), rules::Jsx),
        "content" => |json: Json| cast!(Product(json), rules::Content),
        "shock" => |json: Json| cast!(Product(json), rules::Shock),
        "jet" => |json: Json| cast!(Product(json), rules::Jet),
        _ => return Err(format!("{rule_set:?} is no rule set\n{USAGE}").into()),
    };
    let Json::Array(records) =
        read(path).map_err(|error| format!("cannot read {path}: {error}"))?
    else {
        return Err(format!("{path} should hold an array of products").into());
    };
    let (total, mut bad) = (records.len(), 0);
    for (index, product) in records.into_iter().map(convert).enumerate() {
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
    let outcome =
        if let [rule_set, path] = &arguments[..] { run(rule_set, path) } else { Err(USAGE.into()) };
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

#[test]
fn every_encoding_gives_the_same_text_or_names_the_cause() {
    let text = "\u{feff}[\"é😀\"]\r\n";
    for text in [text, &text[3..]] {
        assert_eq!(decode(text.into()).as_deref(), Ok(text));
        assert_eq!(
            decode(text.encode_utf16().flat_map(u16::to_le_bytes).collect()).as_deref(),
            Ok(text)
        );
        assert_eq!(
            decode(text.encode_utf16().flat_map(u16::to_be_bytes).collect()).as_deref(),
            Ok(text)
        );
    }
    assert_eq!(
        decode(b"[\"\xe9\"]".into()),
        Err("byte 2 is not UTF-8; save the file as UTF-8".into())
    );
}
