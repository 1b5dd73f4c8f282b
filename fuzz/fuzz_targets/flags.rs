//! Text to flag sets and enums: no panic, the forms agree, and what is read prints and reads back.

#![no_main]

use castable::{Castable, Flags, cast, rules::Shock};

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags, ignore_case)]
enum Perm {
    #[cast(alias = "r")]
    Read,
    Write,
    #[cast(rename = "Ausführen")]
    Exec,
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let set = cast!(text as Flags<Perm>);
    assert_eq!(set, cast!(Flags<Perm>(text)).ok());
    assert_eq!(cast!(text as Flags<Perm>, Shock), cast!(Flags<Perm>(text), Shock).ok());
    assert_eq!(cast!(text as Perm), cast!(Perm(text)).ok());
    if let Some(set) = set {
        assert_eq!(cast!(cast!(set => String) as Flags<Perm>), Some(set));
    }
});
