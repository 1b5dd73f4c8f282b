//! Documents as people write them.

use std::collections::BTreeMap;

use castable::serde::{FromData, FromText};
use castable::{Castable, Flags, Value, cast, rules::Lenient};

use crate::formats::Format::*;
use crate::types::*;

#[test]
fn castable_reads_what_serde_reads() {
    macro_rules! departures {
        ($($format:ident $ty:ty: $($text:literal),+;)*) => {
            [$($({
                let bytes: &[u8] = $text.as_ref();
                assert!($format.read::<$ty>(bytes).is_ok(), "serde does not read {bytes:?}");
                $format.departure::<$ty>(bytes)
            }),+),*]
        };
    }
    let all = departures! {
        Yaml One<Vec<String>>: "value: [3.9, 3.10, 4.0, 0x10, True, 1e3]", "value:";
        Yaml One<Option<String>>: "value: 1.10", "value: ~", "value:", "{}";
        Yaml One<Version>: "value: 3.10";
        Yaml One<Python>: "value: 3.10", "value: 3.1", "value: Null";
        Yaml One<Shape>: "value: !Named 1.50", "value: !Dot";
        Yaml Adjacent: "{type: Named, data: 1.50}";
        Yaml BTreeMap<String, u8>: "3.10: 1\n3.1: 0x10", "";
        Yaml Config: "", "# nothing", "window:\ntags:\nlimits:", "!Config {window: !Window {width: 3}}";
        Cbor Window: b"\xd9\xd9\xf7\xa1\x65width\x03", b"\xa1\x65width\xc1\x03";
        Cbor Status: b"\xd9\xd9\xf7\x64Paid";
        Csv Series: "label,points\nnorth,4,5,6", "label,points\nnorth";
        Csv Window: "id,width\n1,";
        Csv Scalars: "code,count,price,open,sign,note,size\n007,1,1.5,true,+";
        BareCsv Point: "1,007", "1,007,more";
        BareCsv Series: "north,4,5";
        Env Config: "THEME=007&TAGS=a,b", "TAGS=";
        Form Config: "tags=a&tags=b", "tags=1";
        Qs Config: "tags[0]=1&tags[1]=2&limits[007]=1&window[width]=3", "tags=1";
        Ron One<Option<Status>>: "(value: Some(Paid))";
    };
    let all: Vec<_> = all.into_iter().flatten().collect();
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn a_guessed_number_is_no_text() {
    let [read, _] = Yaml.cast::<Flattened>(b"{id: 1.10, first: 1.10}");
    assert_eq!(
        read.unwrap_err(),
        "first: 1.1 was not read as text, so its spelling is lost: put it in quotes to make it text"
    );
    assert!(
        Yaml.read::<FromData<One<Vec<String>>, Lenient>>(b"value: 3.10")
            .unwrap()
            .into_result()
            .is_err()
    );
    let guessed = figment::Figment::from(("value", 12345)).extract::<FromText<One<String>>>();
    assert!(guessed.unwrap().into_result().is_err());
}

#[test]
fn a_tag_is_never_taken_for_a_key() {
    #[derive(Castable, Debug)]
    struct Outer {
        #[cast(flatten)]
        _inner: One<Window>,
    }
    assert!(Yaml.cast::<Outer>(b"value: !Window {width: 3}")[0].is_err());
}

#[test]
fn a_short_row_gives_none_and_defaults() {
    #[derive(Castable, Debug, PartialEq)]
    struct Member {
        id: u8,
        #[cast(default = 3)]
        level: u8,
        #[cast(flatten)]
        home: Option<Point>,
    }
    let read = |row: &str| {
        Csv.cast::<Member>(format!("id,level,x,name,unused\n{row}").as_bytes())[0]
            .as_ref()
            .map(|member| (member.level, member.home.clone()))
            .map_err(String::clone)
    };
    assert_eq!(
        [read("1"), read("1,2,,"), read("1,2,1,007")],
        [Ok((3, None)), Ok((2, None)), Ok((2, Some(point(1))))]
    );
    assert_eq!(Csv.cast::<Point>(b"x,name\n1")[0], Err("name: is missing: expected String".into()));
    let nulls = serde_json::json!({ "id": 1, "x": null, "name": null });
    assert_eq!(cast!(Member(&nulls)).unwrap().home, None);
    assert_eq!(Json.cast::<Member>(nulls.to_string().as_bytes())[0].as_ref().unwrap().home, None);
}

#[test]
fn a_flag_set_takes_every_ticked_box() {
    #[derive(Castable, Clone, Copy, Debug, PartialEq)]
    #[cast(flags)]
    enum Right {
        Read,
        Write,
    }
    for (format, text) in [
        (Form, "value=Read&value=Write"),
        (Qs, "value=Read&value=Write"),
        (Env, "VALUE=Read,Write"),
    ] {
        assert_eq!(
            format.cast::<One<Flags<Right>>>(text.as_bytes())[0],
            Ok(One { value: Right::Read | Right::Write })
        );
    }
}

#[test]
fn an_f32_keeps_its_digits_and_a_private_key_passes_only_a_number() {
    assert_eq!(
        NamedPack.cast::<String>(&NamedPack.write(&19.99_f32).unwrap())[0].as_deref(),
        Ok("19.99")
    );
    let junk = br#"{"$serde_json::private::Number": "abc"}"#;
    assert!(Json.cast::<String>(junk)[0].is_err());
    assert!(matches!(Json.cast::<Value>(junk)[0], Ok(Value::Object(_))));
    assert!(Json.cast::<Point>(br#"[1, "a"]"#)[0].is_err());
}
