//! Text and numbers to enums and flag sets.

use std::hint::black_box;

use castable::{Castable, Flags, cast};
use divan::Bencher;

/// Looks up 1,024 names in an order that repeats no short pattern. A miss differs in its last letter.
/// Some processors learn that order; `unforeseen` is 16,384 hits, which is too many to learn in full.
fn look_up<T>(
    bencher: Bencher<'_, '_>,
    names: &[&str],
    kind: &str,
    find: impl Fn(&str) -> Option<T> + Sync,
) {
    let mut state = 1u32;
    let text = |_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let name = names[(state >> 8) as usize % names.len()];
        if kind == "misses" { format!("{}_", &name[..name.len() - 1]) } else { name.to_owned() }
    };
    let texts: Vec<_> = (0..if kind == "unforeseen" { 16_384 } else { 1024 }).map(text).collect();
    bencher.bench(|| texts.iter().for_each(|text| drop(black_box(find(black_box(text))))));
}

macro_rules! enums {
    ($module:ident: $($name:ident)*) => {
        mod $module {
            use super::*;

            const NAMES: &[&str] = &[$(stringify!($name)),*];

            #[derive(Castable)]
            enum Ours { $($name),* }
            #[derive(strum::EnumString)]
            enum Matched { $($name),* }
            #[derive(Clone, strum::EnumString)]
            #[strum(use_phf)]
            enum Hashed { $($name),* }

            #[divan::bench(args = ["hits", "misses", "unforeseen"])]
            fn castable(bencher: Bencher<'_, '_>, kind: &str) {
                look_up(bencher, NAMES, kind, |text| cast!(text as Ours));
            }

            #[divan::bench(args = ["hits", "misses", "unforeseen"])]
            fn strum_match(bencher: Bencher<'_, '_>, kind: &str) {
                look_up(bencher, NAMES, kind, |text| text.parse::<Matched>().ok());
            }

            #[divan::bench(args = ["hits", "misses", "unforeseen"])]
            fn strum_phf(bencher: Bencher<'_, '_>, kind: &str) {
                look_up(bencher, NAMES, kind, |text| text.parse::<Hashed>().ok());
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/enums.rs"));
enums!(short: Red Green Blue Cyan Magenta Yellow Black White);

#[derive(Castable, num_enum::TryFromPrimitive)]
#[repr(u8)]
pub enum Opcode {
    Continue = 0,
    Text = 1,
    Binary = 2,
    Close = 8,
    Ping = 9,
    Pong = 10,
}

#[derive(Castable)]
#[cast(flags)]
#[repr(u8)]
enum Perm {
    Read,
    Write,
    Exec,
}

bitflags::bitflags! {
    struct Bits: u8 {
        const READ = 1;
        const WRITE = 2;
        const EXEC = 4;
    }
}

pub fn number() -> u8 {
    9
}

/// The case for counting instructions, in which num_enum stands for the code by hand.
pub mod numbered {
    use super::{Opcode, cast};

    pub fn hand(number: u8) -> Option<Opcode> {
        Opcode::try_from(number).ok()
    }

    pub fn castable(number: u8) -> Option<Opcode> {
        cast!(number as Opcode)
    }
}

macro_rules! from_numbers {
    ($($name:ident: $convert:expr;)*) => {$(
        #[divan::bench]
        fn $name(bencher: Bencher<'_, '_>) {
            let numbers: Vec<u8> = (0..1024u32).map(|n| (n * n % 11) as u8).collect();
            bencher.bench(|| {
                for &number in &numbers {
                    black_box($convert(black_box(number)));
                }
            });
        }
    )*};
}

from_numbers! {
    number_castable: numbered::castable;
    number_num_enum: numbered::hand;
    bits_castable: |n: u8| cast!(n as Flags<Perm>);
    bits_bitflags: Bits::from_bits;
}
