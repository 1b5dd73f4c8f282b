//! Flag enums and their sets.

use crate::common;

use std::collections::BTreeSet;

use castable::{Castable, FailureKind, Flags, Null, Undefined, cast, rules::Shock};
use common::{kinds, message, paths, seeded};
use proptest::prelude::*;

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    Read,
    Write,
    Exec,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(flags, rename_all = "kebab-case")]
#[repr(u8)]
enum Mode {
    Exec = 0x10,
    SetUid,
    Write = 1,
    #[cast(alias = "r")]
    Read = 1 << 7,
}

#[test]
fn members_double() {
    assert_eq!(cast!([Perm::Read, Perm::Write, Perm::Exec] => [u32; 3]), [1, 2, 4]);
    assert_eq!((cast!(Mode::SetUid => u8), cast!(32 as Mode)), (32, Some(Mode::SetUid)));
    assert_eq!((size_of::<Flags<Perm>>(), size_of::<Flags<Mode>>()), (4, 1));
    assert_eq!(Flags::<Mode>::all().bits(), 0xb1);
}

#[test]
fn a_set_has_the_usual_operations() {
    let set = Perm::Read | Perm::Exec;
    assert!(
        set.contains(Perm::Read)
            && !set.contains(Perm::Read | Perm::Write)
            && set.intersects(Perm::Read | Perm::Write)
    );
    assert_eq!(set.with(Perm::Write), Flags::all());
    assert_eq!(set.without(set), Flags::empty());
    assert_eq!(set.toggled(Perm::Read | Perm::Write), Perm::Write | Perm::Exec);
    assert_eq!(
        (!set, set & Perm::Read, set - Perm::Read),
        (Perm::Write.into(), Perm::Read.into(), Perm::Exec.into())
    );
    assert_eq!((set ^ Flags::all(), !Perm::Write), (Perm::Write.into(), set));
    assert_eq!(set.iter().rev().collect::<Vec<_>>(), [Perm::Exec, Perm::Read]);
    assert_eq!(format!("{set} {set:?} {set:#b} {}", set.len()), "Read,Exec {Read, Exec} 0b101 2");
}

#[test]
fn sets_convert_by_name() {
    assert_eq!(cast!(Perm::Read | Perm::Exec => Flags<Mode>).bits(), 0x90);
    assert_eq!(cast!((Mode::Write | Mode::Read) as Flags<Perm>), Some(Perm::Read | Perm::Write));
    assert!(
        message(cast!(Flags<Perm>(Flags::<Mode>::all())))
            .starts_with(r#""SetUid" is no variant of Perm"#)
    );
    assert_eq!(cast!(Flags::<Mode>::all() => Flags<Perm>, Shock), Flags::all());
}

#[test]
fn text_is_ascending_and_read_leniently() {
    assert_eq!(cast!(Flags::<Mode>::all() => String), "write,exec,set-uid,read");
    assert_eq!(cast!(Flags::<Mode>::empty() => String), "");
    assert_eq!(
        cast!(" r | set-uid, write\n" as Flags<Mode>),
        Some(Mode::Read | Mode::SetUid | Mode::Write)
    );
    assert_eq!(cast!("" as Flags<Mode>), Some(Flags::empty()));
    assert_eq!(
        message(cast!(Flags<Perm>("Read,Wrote"))),
        r#""Wrote" is no flag of Perm: expected one of "Read", "Write", "Exec""#
    );
}

#[test]
fn unknown_bits_are_shown() {
    let error = message(cast!(Flags<Perm>(13)));
    assert!(error.starts_with("13 has the bits 8 (0x8), which are no flags of Perm"), "{error}");
    assert_eq!(kinds(cast!(Flags<Mode>(0x101))), [FailureKind::UnknownNumber]);
    assert_eq!(kinds(cast!(Flags<Mode>(-1))), [FailureKind::OutOfRange]);
}

#[test]
fn sequences_and_lone_members_convert() {
    let set = Perm::Read | Perm::Exec;
    assert_eq!(cast!(vec![Perm::Exec, Perm::Read, Perm::Exec] => Flags<Perm>), set);
    assert_eq!(cast!(["Exec", "Read"] as Flags<Perm>), Some(set));
    assert_eq!(paths(cast!(Flags<Perm>(["Exec", "x"]))), ["[1]"]);
    assert_eq!(cast!(&set => Vec<Mode>), [Mode::Read, Mode::Exec]);
    assert_eq!(cast!(set => BTreeSet<&str>), BTreeSet::from(["Exec", "Read"]));
    assert_eq!(cast!(Perm::Write => Flags<Mode>).bits(), 1);
    assert_eq!((cast!((set - Perm::Read) as Perm), cast!(set as Perm)), (Some(Perm::Exec), None));
    assert_eq!(
        (cast!(Null => Flags<Perm>), cast!(&Undefined => Flags<Perm>)),
        (Flags::empty(), Flags::empty())
    );
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Bits: u16 {
        const READ_WRITE = 0x300;
        const READ = 0x100;
        const WRITE = 0x200;
        const SET_UID = 1;
    }
}

#[test]
fn bitflags_types_convert_by_name() {
    #[derive(Castable, Debug, PartialEq)]
    struct Theirs {
        mode: Option<Bits>,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Ours {
        mode: Flags<Mode>,
    }
    let set = Mode::Read | Mode::Write | Mode::SetUid;
    assert_eq!(
        (cast!(Bits::all() as Flags<Mode>), cast!(Flags<Mode>(&Bits::all()))),
        (Some(set), Ok(set))
    );
    assert_eq!((cast!(&set as Bits), cast!(Bits(set))), (Some(Bits::all()), Ok(Bits::all())));
    assert_eq!(cast!(Theirs { mode: Some(Bits::all()) } as Ours), Some(Ours { mode: set }));
    assert_eq!(cast!(&Ours { mode: set } as Theirs), Some(Theirs { mode: Some(Bits::all()) }));
    assert!(message(cast!(Bits(Flags::<Perm>::all()))).starts_with(r#""Exec" is no flag of Bits"#));
    assert_eq!(
        kinds(cast!(Flags<Perm>(Bits::from_bits_retain(0x41)))),
        [FailureKind::UnknownName, FailureKind::UnknownNumber]
    );
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn a_set_round_trips_through_text_number_and_sequence(bits in any::<u8>()) {
        let set = cast!(bits => Flags<Mode>, Shock);
        prop_assert_eq!(cast!(set => u8), bits & 0xb1);
        prop_assert_eq!(cast!(bits as Flags<Mode>), (bits & !0xb1 == 0).then_some(set));
        prop_assert_eq!(cast!(cast!(set => String) as Flags<Mode>), Some(set));
        prop_assert_eq!(cast!(cast!(set => Vec<String>) as Flags<Mode>), Some(set));
    }
}
