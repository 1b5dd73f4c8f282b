//! The manual's side-by-side table is what the rule sets do.

use castable::rules::{Content, Exact, Jet, Jsx, Php, Shock};
use castable::{Value, cast};

macro_rules! row {
    ($input:expr => $target:ty: $($rules:ident)*) => {{
        let input = $input;
        let cells = [$(cast!(&input as $target, $rules).map_or("fails".into(), |result| format!("`{result:?}`"))),*];
        format!("| `{input}` | `{}` | {} |\n", stringify!($target), cells.join(" | "))
    }};
}

macro_rules! table {
    ($($input:expr => $target:ty;)*) => {
        [$(row!(Value::from($input) => $target: Exact Php Jsx Content Shock Jet)),*].concat()
    };
}

#[test]
fn the_table_is_true() {
    let rows = table! {
        "12abc" => i32;
        "0x1A" => f64;
        "" => f64;
        "300" => u8;
        300 => u8;
        -1.5 => u32;
        3e9 => i32;
        1e19 => i64;
        f64::NAN => i32;
        "0" => bool;
        "false" => bool;
        f64::NAN => bool;
        [0; 0] => bool;
        true => String;
        0.1 + 0.2 => String;
        1e21 => String;
        Value::Null => String;
        Value::Undefined => f64;
        [1, 2] => String;
        [7, 8] => f64;
        7 => Vec<u8>;
        ["1", "x"] => Vec<u8>;
    };
    let table = format!(
        "| Value | To | `Exact` | `Php` | `Jsx` | `Content` | `Shock` | `Jet` |\n|---|---|---|---|---|---|---|---|\n{rows}\n"
    );
    assert!(
        include_str!("../../docs/rule-sets.md").replace('\r', "").contains(&table),
        "docs/rule-sets.md should have this table:\n{table}"
    );
}

#[test]
fn the_users_manual_has_that_table() {
    let (_, table) = include_str!("../../docs/rule-sets.md").split_once("| Value | To |").unwrap();
    assert!(include_str!("../../runtime/docs/rule-sets.md").contains(table));
}
