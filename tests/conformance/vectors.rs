//! Every recorded line, through `Value` and, for a scalar, through its static type too.

use std::{env, fs, path::PathBuf};

use castable::rules::{Content, Jsx, Php};
use castable::value::Key;
use castable::{Array, Null, Object, Undefined, Value, cast};
use serde_json::{Value as Json, json};

fn decode(json: &Json) -> Option<Value> {
    let (text, parts) = (json["v"].as_str(), || json["v"].as_array().map(|parts| parts.iter()));
    Some(match json["t"].as_str()? {
        "null" => Value::Null,
        "undefined" => Value::Undefined,
        "bool" => json["v"].as_bool()?.into(),
        "string" => text?.into(),
        "int" => text?.parse::<i64>().ok()?.into(),
        "float" => f64::from_bits(u64::from_str_radix(text?, 16).ok()?).into(),
        "array" => parts()?.map(decode).collect::<Option<_>>()?,
        "object" => parts()?
            .map(|pair| Some((pair[0].as_str()?, decode(&pair[1])?)))
            .collect::<Option<Object>>()?
            .into(),
        "map" => {
            let key = |json| match decode(json)? {
                Value::Text(text) => Some(Key::Text(text)),
                integer => cast!(integer as i64).map(Key::Integer),
            };
            Array::from_entries(
                parts()?
                    .map(|pair| Some((key(&pair[0])?, decode(&pair[1])?)))
                    .collect::<Option<Vec<_>>>()?,
            )
            .into()
        }
        _ => return None,
    })
}

/// Results are compared as they are encoded, where order and the bits of a float count.
fn encode(value: &Value) -> Json {
    let key = |key: &Key| match key {
        Key::Integer(integer) => encode(&(*integer).into()),
        Key::Text(text) => encode(&text.as_str().into()),
    };
    let (tag, content) = match value {
        Value::Null => return json!({ "t": "null" }),
        Value::Undefined => return json!({ "t": "undefined" }),
        Value::Bool(value) => ("bool", json!(value)),
        Value::Text(text) => ("string", json!(text)),
        Value::Number(number) if number.is_integer() => ("int", json!(number.to_string())),
        Value::Number(number) if number.to_f64().is_nan() => ("float", json!("7ff8000000000000")),
        Value::Number(number) => ("float", json!(format!("{:016x}", number.to_f64().to_bits()))),
        Value::Array(array) if array.is_list() => ("array", array.values().map(encode).collect()),
        Value::Array(array) => {
            ("map", array.iter().map(|(name, value)| json!([key(&name), encode(value)])).collect())
        }
        Value::Object(object) => {
            ("object", object.iter().map(|(name, value)| json!([name, encode(value)])).collect())
        }
        other => panic!("no vector gives {other}"),
    };
    json!({ "t": tag, "v": content })
}

/// The results of all the ways to make one conversion, or `None` for a target that the language lacks.
type Ways = fn(&Value, &str) -> Option<Vec<Option<Value>>>;

macro_rules! ways {
    ($rules:ident, int $int:ty, to [$($name:literal $target:ty),*]) => {
        |input, to| {
            macro_rules! both_forms {
                ($source:expr, $to:ty) => {
                    vec![cast!($to($source), $rules).ok().map(Value::from), cast!($source as $to, $rules).map(Value::from)]
                };
            }
            Some(match to {
                $($name => [
                    both_forms!(input, $target),
                    both_forms!(input.clone(), $target),
                    match input {
                        Value::Null => both_forms!(Null, $target),
                        Value::Undefined => both_forms!(Undefined, $target),
                        Value::Bool(value) => both_forms!(*value, $target),
                        Value::Text(text) => [both_forms!(text.as_str(), $target), both_forms!(text.clone(), $target)].concat(),
                        Value::Number(number) if number.is_integer() => both_forms!(cast!(input as $int)?, $target),
                        Value::Number(number) => both_forms!(number.to_f64(), $target),
                        _ => vec![],
                    },
                ].concat(),)*
                _ => return None,
            })
        }
    };
}

fn check(file: &str, ways: Ways) {
    let folder = env::var_os("CASTABLE_VECTORS").map_or_else(
        || [env!("CARGO_MANIFEST_DIR"), "tests/vectors"].iter().collect(),
        PathBuf::from,
    );
    let path = folder.join(file);
    let text = fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
    let lines: Vec<_> = text
        .trim_start_matches('\u{feff}')
        .lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty())
        .collect();
    assert!(!lines.is_empty(), "{} is empty", path.display());

    let fault = |line: &str| {
        let vector: Json = serde_json::from_str(line).ok()?;
        let expected = match (vector.get("out"), vector.get("error")) {
            (Some(out), None) => Some(out.clone()),
            (None, Some(Json::Bool(true))) => None,
            _ => return None,
        };
        let results = ways(&decode(&vector["in"])?, vector["to"].as_str()?)?;
        Some(
            results
                .iter()
                .map(|result| result.as_ref().map(encode))
                .find(|result| *result != expected),
        )
    };
    let wrong: Vec<_> = lines
        .iter()
        .filter_map(|(index, line)| match fault(line) {
            None => Some(format!("line {}: this is no vector: {line}", index + 1)),
            Some(Some(result)) => Some(format!(
                "line {}: {line} gave {}",
                index + 1,
                result.unwrap_or_else(|| "an error".into())
            )),
            Some(None) => None,
        })
        .collect();
    assert!(
        wrong.is_empty(),
        "{} of {} lines of {file} are wrong:\n{}",
        wrong.len(),
        lines.len(),
        wrong[..wrong.len().min(20)].join("\n")
    );
    println!("{file}: {} lines", lines.len());
}

#[test]
fn php() {
    check(
        "php.jsonl",
        ways!(Php, int i64, to ["bool" bool, "int" i64, "float" f64, "string" String, "array" Array, "object" Object]),
    );
}

#[test]
fn jsx() {
    check(
        "jsx.jsonl",
        ways!(Jsx, int i32, to ["bool" bool, "int" i32, "float" f64, "string" String]),
    );
}

#[test]
fn content() {
    check(
        "content.jsonl",
        ways!(Content, int i64, to ["bool" bool, "float" f64, "string" String, "array" Array, "object" Object]),
    );
}
