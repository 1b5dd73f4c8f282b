//! Nothing gets round a `by_hand` impl.

use castable::{Castable, Value, cast, patch, serde::FromText, try_patch};
use serde_json::json;

use crate::common::{message, stream};

#[derive(Castable, Clone, Debug, PartialEq)]
struct Celsius {
    degrees: f64,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(by_hand(from(Celsius)))]
struct Fahrenheit {
    degrees: f64,
}

impl From<Celsius> for Fahrenheit {
    fn from(celsius: Celsius) -> Self {
        Self { degrees: celsius.degrees * 1.8 + 32.0 }
    }
}

#[derive(Castable, Clone)]
struct Metric {
    id: u8,
    #[cast(flatten)]
    heat: Celsius,
}

#[derive(Castable, Debug, PartialEq)]
struct Imperial {
    #[cast(flatten)]
    warmth: Fahrenheit,
    id: u8,
}

#[test]
fn a_pair_that_is_flattened_on_both_sides_converts_by_hand() {
    #[derive(Castable)]
    struct Report {
        #[cast(flatten)]
        reading: Metric,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Summary {
        #[cast(flatten)]
        reading: Imperial,
    }
    let metric = |degrees| Metric { id: 1, heat: Celsius { degrees } };
    let imperial = |degrees| Imperial { id: 1, warmth: Fahrenheit { degrees } };

    assert_eq!(cast!(metric(100.0) => Imperial), imperial(212.0));
    assert_eq!(cast!(&metric(100.0) => Imperial), imperial(212.0));
    assert_eq!(cast!({ id: 1, ..metric(100.0) } => Imperial), imperial(212.0));
    assert_eq!(cast!(Report { reading: metric(100.0) } => Imperial), imperial(212.0));
    assert_eq!(cast!(metric(100.0) => Summary).reading, imperial(212.0));
    let mut patched = imperial(0.0);
    patch!(&mut patched, metric(0.0));
    assert_eq!(patched, imperial(32.0));
}

macro_rules! checked {
    ($($name:ident($field:ty): [$($option:tt)*] |$value:ident| $holds:expr;)*) => {$(
        #[derive(Castable, Clone, Debug, PartialEq)]
        #[cast($($option)* by_hand(try_from($field)))]
        struct $name($field);

        impl TryFrom<$field> for $name {
            type Error = &'static str;
            fn try_from($value: $field) -> Result<Self, Self::Error> {
                if $holds { Ok(Self($value)) } else { Err("refused") }
            }
        }
    )*};
}

checked! {
    Mail(String): [transparent,] |text| text.contains('@');
    Listed(String): [] |text| text.contains('@');
    Port(u16): [transparent,] |number| number > 0;
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Account {
    mail: Mail,
    spare: Option<Listed>,
    port: Port,
}

#[test]
fn a_check_takes_its_kind_from_every_static_type() {
    assert_eq!(message(cast!(Mail("x"))), r#""x" is not a valid Mail: refused"#);
    assert_eq!(cast!(Mail("a@b")), Ok(Mail("a@b".into())));
    assert!(cast!(Mail(Box::<str>::from("x"))).is_err() && cast!(Mail(Some("x"))).is_err());
    assert!(cast!(Vec<Option<Mail>>(["x"])).is_err());
    assert_eq!(
        (cast!(0_i64 as Port), cast!(&0_u8 as Port), cast!(80_i64 as Port)),
        (None, None, Some(Port(80)))
    );
}

#[test]
fn a_check_takes_all_dynamic_data_that_would_become_its_field() {
    let good = json!({ "mail": "a@b", "spare": ["c@d"], "port": 80 });
    let account = cast!(Account(&good)).unwrap();
    assert_eq!(cast!(&account => serde_json::Value), good);
    let bad = [
        ("mail", json!("x")),
        ("mail", json!(5)),
        ("spare", json!("x")),
        ("spare", json!(["x"])),
        ("spare", json!({ "0": "x" })),
        ("port", json!(0)),
        ("port", json!("0")),
    ];
    for (key, value) in bad {
        let mut data = good.clone();
        data[key] = value.clone();
        let failure = message(cast!(Account(&data)));
        assert!(failure.starts_with(key) && failure.ends_with("refused"), "{failure}");
        assert_eq!(message(cast!(Account(cast!(&data => Value)))), failure);
        assert_eq!(message(stream::<Account>(&data)), failure);
        assert_eq!(message(try_patch!(&mut account.clone(), json!({ key: value }))), failure);
    }
    assert!(cast!(Mail(&json!("x"))).is_err() && cast!(Mail(Some(json!("x")))).is_err());
    let query: FromText<Account> =
        csv::Reader::from_reader(&b"mail,port\na@b,0"[..]).deserialize().next().unwrap().unwrap();
    assert_eq!(message(query.into_result()), "port: 0 is not a valid Port: refused");
}

#[test]
fn what_a_type_with_a_check_writes_still_reads_back() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent, by_hand(try_from(String)))]
    struct Hex(u32);
    impl TryFrom<String> for Hex {
        type Error = std::num::ParseIntError;
        fn try_from(text: String) -> Result<Self, Self::Error> {
            u32::from_str_radix(&text, 16).map(Self)
        }
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(by_hand(try_from(String)))]
    enum Answer {
        Agreed,
    }
    impl TryFrom<String> for Answer {
        type Error = &'static str;
        fn try_from(text: String) -> Result<Self, Self::Error> {
            if text == "y" { Ok(Self::Agreed) } else { Err("refused") }
        }
    }

    assert_eq!(cast!(Vec<Hex>(json!([255, "ff"]))), Ok(vec![Hex(255), Hex(255)]));
    assert_eq!(
        cast!(Vec<Answer>(json!(["Agreed", "y"]))),
        Ok(vec![Answer::Agreed, Answer::Agreed])
    );
}
