//! Structs and enums that do not nest.

use super::scratch::{Library, Scratch, medians};
use super::{Command, row};
use crate::{NO_TARGET, Result};

const TYPES: [&str; 8] = ["u32", "String", "i64", "bool", "f64", "Option<u32>", "u16", "Vec<u8>"];
const WORDS: [&str; 16] = [
    "id",
    "name",
    "created_at",
    "active",
    "score",
    "parent_id",
    "port",
    "payload",
    "count",
    "title",
    "updated_at",
    "deleted",
    "weight",
    "owner_id",
    "version",
    "checksum",
];

/// `pairs` pairs of structs with the same fields in reversed order, each converted once. No two
/// pairs have the same names, so that the compiler cannot reuse its work.
///
/// If they are `uneven`, each target lacks two fields and narrows the `i64`s, so that the cast can fail.
fn records(library: Library, pairs: usize, width: usize, uneven: bool) -> String {
    let pair = |pair: usize| {
        let field = |n: usize| {
            format!("pub {}_{}: {},", WORDS[n % 16], pair + n / 16, TYPES[(n + pair) % 8])
        };
        let forward: String = (0..width).map(field).collect();
        let backward: String = match uneven {
            true => (2..width).rev().map(|n| field(n).replace("i64", "u32")).collect(),
            false => (0..width).rev().map(field).collect(),
        };
        let (source, target, body) = match library {
            Library::Castable => (
                "castable::Castable",
                "castable::Castable",
                match uneven {
                    true => format!("castable::cast!(B{pair}(a)).unwrap()"),
                    false => format!("castable::cast!(a => B{pair})"),
                },
            ),
            Library::Frunk => (
                "frunk::LabelledGeneric",
                "frunk::LabelledGeneric",
                "frunk::transform_from(a)".into(),
            ),
            _ => ("serde::Serialize", "serde::Deserialize", String::new()),
        };
        let convert = if body.is_empty() {
            body
        } else {
            format!("#[inline(never)] pub fn convert{pair}(a: A{pair}) -> B{pair} {{ {body} }}")
        };
        format!(
            "#[derive({source})] pub struct A{pair} {{ {forward} }}\n#[derive({target})] pub struct B{pair} {{ {backward} }}\n{convert}\n"
        )
    };
    (0..pairs).map(pair).collect()
}

fn variants(count: usize) -> String {
    let variant = |n| format!("Variant{n},");
    let (forward, backward): (String, String) =
        ((0..count).map(variant).collect(), (0..count).rev().map(variant).collect());
    format!(
        "#[derive(castable::Castable)] pub enum A {{ {forward} }}\n#[derive(castable::Castable)] pub enum B {{ {backward} }}\n\
         #[inline(never)] pub fn convert(a: A) -> B {{ castable::cast!(a => B) }}\n"
    )
}

pub fn report() -> Result {
    let [ours, serde, frunk] = [Library::Castable, Library::Serde, Library::Frunk]
        .map(|library| Scratch::new(library, "lib.rs"));
    let (ours, serde, frunk) = (ours?, serde?, frunk?);
    let (mut own, mut other) = (Vec::new(), Vec::new());
    for _ in 0..3 {
        own.push(ours.cold()?.seconds);
        other.push(serde.cold()?.seconds);
    }
    let [cold, serde_cold] = [own, other].map(|mut seconds| {
        seconds.sort_by(f64::total_cmp);
        seconds[1]
    });
    row("Cold debug build of the dependency", "serde with `derive`", "s", cold, serde_cold, 2.4);
    for (command, serde_limit) in [(Command::Check, 0.6), (Command::Build, 1.0)] {
        let [own, with_serde, with_frunk, uneven, uneven_serde] = medians(
            command,
            [
                (&ours, records(Library::Castable, 50, 16, false)),
                (&serde, records(Library::Serde, 50, 16, false)),
                (&frunk, records(Library::Frunk, 50, 16, false)),
                (&ours, records(Library::Castable, 50, 16, true)),
                (&serde, records(Library::Serde, 50, 16, true)),
            ],
        )?
        .map(|cost| cost.seconds);
        let work = format!("{command}, 50 pairs");
        row(&work, "serde", "s", own, with_serde, serde_limit);
        row(&work, "frunk", "s", own, with_frunk, 0.33);
        row(&format!("{command}, 50 uneven pairs"), "serde", "s", uneven, uneven_serde, NO_TARGET);
    }
    let fields = [50, 500].map(|width| records(Library::Castable, 1, width, false));
    super::growth(&ours, "500 fields", "50", fields, 12.0)?;
    super::growth(&ours, "2,000 variants", "200", [200, 2000].map(variants), 12.0)
}
