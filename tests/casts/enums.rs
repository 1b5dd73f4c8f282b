//! Enums: to each other, to text and to numbers.

use crate::common;

use castable::{Castable, FailureKind, cast, rules::Saturating};
use common::{kinds, message, paths, seeded};
use proptest::prelude::*;

#[derive(Castable, Debug, PartialEq)]
enum Wire {
    Click { x: i64, y: i64 },
    Key(String, i32),
    Scroll(Box<i32>),
    Quit,
    Resize,
}

#[derive(Castable, Debug, PartialEq)]
enum Event {
    Quit,
    #[cast(matches = Key)]
    Press(String),
    Scroll(i16),
    Click {
        y: u8,
        x: u8,
    },
}

#[test]
fn variants_match_by_name() {
    assert_eq!(cast!(Wire::Click { x: 1, y: 2 } as Event), Some(Event::Click { x: 1, y: 2 }));
    assert_eq!(cast!(&Wire::Key("a".into(), 3) as Event), Some(Event::Press("a".into())));
    assert_eq!(cast!(Wire::Scroll(Box::new(3)) as Event), Some(Event::Scroll(3)));
    assert_eq!(cast!(Wire::Quit as Event), Some(Event::Quit));
    assert_eq!(paths(cast!(Event(Wire::Click { x: -1, y: -2 }))), ["Click.y", "Click.x"]);
    assert_eq!(
        message(cast!(Event(Wire::Resize))),
        r#""Resize" is no variant of Event: expected one of "Quit", "Key", "Scroll", "Click""#
    );
}

#[test]
fn widening_cannot_fail() {
    #[derive(Castable)]
    enum Few {
        Scroll(i8),
        Quit,
    }
    #[derive(Castable)]
    struct Log<E> {
        events: Vec<E>,
    }
    let log = cast!(Log { events: vec![Few::Scroll(1), Few::Quit] } => Log<Wire>);
    assert_eq!(log.events, [Wire::Scroll(Box::new(1)), Wire::Quit]);
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(rename_all = "snake_case", ignore_case)]
#[repr(i16)]
enum Status {
    #[cast(alias = "new")]
    StillOpen = -2,
    Paid,
    #[cast(rename = "ÜBER")]
    Over = Self::BASE * 2,
    r#Gone,
}

impl Status {
    const BASE: i16 = 150;
}

#[derive(Castable, Debug, PartialEq)]
enum Lenient {
    Paid,
    #[cast(other)]
    Unknown,
}

#[derive(Castable, Debug, PartialEq)]
enum KeepsText {
    Paid,
    #[cast(other)]
    Other(String),
}

#[derive(Castable, Debug, PartialEq)]
#[repr(u8)]
enum Opcode {
    Ping = 9,
    Pong,
    #[cast(other)]
    Reserved(u8) = 0,
}

#[test]
fn other_takes_the_rest() {
    let [text, unknown] = ["Paid", " Void "].map(String::from);
    assert_eq!(
        (cast!(Status::Paid => Lenient), cast!(Wire::Quit => Lenient)),
        (Lenient::Paid, Lenient::Unknown)
    );
    assert_eq!(
        (cast!(&unknown => Lenient), cast!(u128::MAX => Lenient)),
        (Lenient::Unknown, Lenient::Unknown)
    );
    assert_eq!(
        (cast!(text => KeepsText), cast!(unknown => KeepsText)),
        (KeepsText::Paid, KeepsText::Other("Void".into()))
    );
    assert_eq!(cast!(Status::StillOpen => KeepsText), KeepsText::Other("still_open".into()));
    assert_eq!(cast!(KeepsText::Other("x".into()) => String), "x");
    assert_eq!(cast!(Opcode::Reserved(7) => KeepsText), KeepsText::Other("7".into()));
    for number in 0..=u8::MAX {
        let opcode = cast!(number => Opcode);
        assert_eq!(matches!(opcode, Opcode::Reserved(_)), number != 9 && number != 10);
        assert_eq!(cast!(&opcode => u8), number);
        assert_eq!(cast!(cast!(&opcode => String) as Opcode), Some(opcode));
    }
    assert_eq!(kinds(cast!(Opcode(256))), [FailureKind::UnknownNumber]);
    assert_eq!(kinds(cast!(Opcode("Reserved"))), [FailureKind::UnknownName]);
}

#[test]
fn text_follows_the_options() {
    assert_eq!(cast!(Status::StillOpen => &'static str), "still_open");
    assert_eq!(cast!(&Status::Gone => String), "gone");
    for text in ["still_open", "STILL_OPEN", " New\r\n", "\u{feff}new"] {
        assert_eq!(cast!(text as Status), Some(Status::StillOpen), "{text:?}");
    }
    assert_eq!(cast!("über" as Status), Some(Status::Over));
    assert_eq!(
        message(cast!(Status("StillOpen"))),
        r#""StillOpen" is no variant of Status: expected one of "still_open", "paid", "ÜBER", "gone""#
    );
}

#[test]
fn numbers_are_the_discriminants() {
    let all = [Status::StillOpen, Status::Paid, Status::Over, Status::Gone];
    assert_eq!(cast!(all => [i16; 4]), all.map(|status| status as i16));
    assert_eq!(cast!(all => [i16; 4]), [-2, -1, 300, 301]);
    assert_eq!((cast!(Status::Over as u8), cast!(Status::Over => u8, Saturating)), (None, 255));
    assert_eq!(
        (cast!(301.0 as Status), cast!(301.5 as Status), cast!(65_534 as Status)),
        (Some(Status::Gone), None, None)
    );
    assert_eq!(
        message(cast!(Status(0))),
        "0 is no variant of Status: expected one of -2, -1, 300, 301"
    );
    assert_eq!(cast!(Lenient::Unknown => isize), 1);
}

#[test]
fn rename_all_spells_as_serde_does() {
    macro_rules! styles {
        ($($style:literal)*) => {$({
            #[derive(Castable, Clone, Copy, serde::Serialize)]
            #[cast(rename_all = $style)]
            #[serde(rename_all = $style)]
            #[allow(clippy::upper_case_acronyms, non_camel_case_types)]
            enum Names { Sha256, HTTPProxy, IPv6, A, Snake_Case, ÉtéChaud }
            #[derive(Castable, Default, serde::Serialize)]
            #[cast(rename_all = $style)]
            #[serde(rename_all = $style)]
            #[allow(non_snake_case)]
            struct Fields { sha_256: u8, http__proxy: u8, _hidden: u8, r#type: u8, mixedCase_x: u8 }

            let names = [Names::Sha256, Names::HTTPProxy, Names::IPv6, Names::A, Names::Snake_Case, Names::ÉtéChaud];
            assert_eq!(cast!(names => serde_json::Value), serde_json::json!(names), $style);
            assert_eq!(cast!(Fields::default() => serde_json::Value), serde_json::json!(Fields::default()), $style);
        })*};
    }
    styles!("lowercase" "UPPERCASE" "PascalCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");

    #[derive(Castable)]
    #[cast(rename_all = "camelCase")]
    enum Camel {
        HTTPProxy,
        Sha256,
    }
    assert_eq!(cast!([Camel::HTTPProxy, Camel::Sha256] => [&str; 2]), ["hTTPProxy", "sha256"]);
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn whatever_reads_as_a_status_round_trips(number in -5i16..310, padding in "[ \t\r\n]{0,3}") {
        if let Some(status) = cast!(number as Status) {
            let text = format!("{padding}{}{padding}", cast!(status => String).to_uppercase());
            prop_assert_eq!(cast!(status => i16), number);
            prop_assert_eq!(cast!(text as Status), Some(status));
        } else {
            prop_assert!(![-2, -1, 300, 301].contains(&number));
        }
    }
}

#[test]
fn text_that_differs_from_a_name_in_any_one_byte_is_unknown() {
    #[derive(Castable, Clone, Copy, Debug, PartialEq)]
    enum Word {
        A,
        Abc,
        Abcde,
        Abcdefgh,
        Abcdefghijklmnop,
        Abcdefghijklmnopq,
    }
    use Word::*;
    for word in [A, Abc, Abcde, Abcdefgh, Abcdefghijklmnop, Abcdefghijklmnopq] {
        let name = cast!(word => &str);
        assert_eq!(cast!(name as Word), Some(word));
        for index in 0..name.len() {
            // A change of letter case leaves the hash as it is.
            let mut bytes = name.as_bytes().to_vec();
            bytes[index] ^= 0x20;
            assert_eq!(cast!(String::from_utf8(bytes).unwrap() as Word), None);
        }
    }
}

#[test]
fn names_of_one_letter_differ_by_their_length() {
    macro_rules! check {
        ($($name:ident)*) => {{
            #[derive(Castable)]
            #[cast(rename_all = "lowercase")]
            enum Names { $($name),* }
            for length in 0..300 {
                let text = "a".repeat(length);
                let known = [$(stringify!($name).len()),*].contains(&length);
                let found = cast!(&text as Names).map(|name| cast!(name => &str));
                assert_eq!(found, known.then_some(&*text));
            }
        }};
    }
    check!(A Aaa Aaaaa Aaaaaa Aaaaaaaa);
    check!(Aa Aaaa Aaaaaaaaa Aaaaaaaaaaaa Aaaaaaaaaaaaaaaa);
    check!(Aaaaaaaa Aaaaaaaaaa Aaaaaaaaaaaaa Aaaaaaaaaaaaaaaa Aaaaaaaaaaaaaaaaaaaa);
}

#[test]
fn every_byte_of_a_name_counts() {
    macro_rules! check {
        ($($name:ident)*) => {{
            #[derive(Castable, Debug, PartialEq)]
            enum Names { $($name),* }
            for (name, variant) in [$((stringify!($name), Names::$name)),*] {
                assert_eq!(cast!(name as Names), Some(variant));
                for at in 0..name.len() {
                    let (before, after) = (&name[..at], &name[at + 1..]);
                    for wrong in [format!("{before}?{after}"), format!("{before}\0{}", &name[at..])] {
                        assert_eq!(cast!(&wrong as Names), None, "{wrong:?}");
                    }
                }
            }
            assert_eq!(cast!("" as Names), None);
        }};
    }
    check!(A Aa Aaa Aaaa Aaaaa Aaaaaaa Aaaaaaaa Aaaaaaaaa Aaaaaaaaaaaaaaaa Aaaaaaaaaaaaaaaaa);
    check!(Aaaaaaaa Aaaaaaaaaaaa Aaaaaaaaaaaaaaaa Aaaaaaaaaaaaaaaaa Aaaaaaaaaaaaaaaaaaaaaaaaa);
    // Names of at most 16 bytes are told from others of the same letters by their slot alone.
    check!(A Aaa Aaaa Aaaaaa Aaaaaaaa);
    check!(Red Green Blue Cyan Magenta Yellow Black White);
    check!(Aaaaaaaa Aaaaaaaaaa Aaaaaaaaaaaa Aaaaaaaaaaaaaa Aaaaaaaaaaaaaaaa);
    // The shortest and the longest name decide in how many pieces a text is read.
    check!(A Aa Aaa Aaaa B);
    check!(Aa Aaa Aaaa Aaaaa B);
    check!(Aa Aaa Aaaa Aaaaa Aaaaaa);
    check!(Aaa Aaaa Aaaaa Aaaaaa Aaaaaaaaa);
    check!(Aaaa Aaaaa Aaaaaa Aaaaaaa Aaaaaaaa);
    check!(Aaaa Aaaaaaa Aaaaaaaaa Aaaaaaaaaaa Aaaaaaaaaaaa);
    check!(Aaaa Aaaaaaa Aaaaaaaaa Aaaaaaaaaaaa Aaaaaaaaaaaaa);
    // The most names whose words stand at their slots, and one more.
    check!(Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am An Ao Ap);
    check!(Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am An Ao Ap Aq);
    // These differ only in bytes that the hash leaves out.
    check!(
        Aaaaaaaaa1aaaaaaaaaaaaaaaaaaaaaaaaa Aaaaaaaaa2aaaaaaaaaaaaaaaaaaaaaaaaa Aaaaaaaaa3aaaaaaaaaaaaaaaaaaaaaaaaa
        Aaaaaaaaa4aaaaaaaaaaaaaaaaaaaaaaaaa Aaaaaaaaa5aaaaaaaaaaaaaaaaaaaaaaaaa
    );
}
