//! What holds for random types that combine options, wrappers, unions and guards. `build/options.rs` writes them.
#![allow(
    clippy::box_collection,
    clippy::large_enum_variant,
    clippy::redundant_closure_call,
    clippy::single_match
)]
// The next trait solver needs more levels for the deepest of the random types.
#![recursion_limit = "256"]

#[path = "../../../common/mod.rs"]
mod common;

use std::{collections::BTreeMap, sync::Arc};

use castable::{Castable, Value, cast, try_patch};
use proptest::prelude::Rng as _;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value as Json, json};

use common::stream;

fn seeded() -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &[9; 32])
}

/// The guarded fields of a value by their paths, but for those in lists.
#[derive(Default)]
struct Guards {
    path: String,
    found: BTreeMap<String, u8>,
}

impl Guards {
    fn of(value: &impl Sample) -> BTreeMap<String, u8> {
        let mut guards = Self::default();
        value.visit(&mut guards);
        guards.found
    }

    fn guard(&mut self, name: &str, value: &u8) {
        self.found.insert(format!("{}.{name}", self.path), *value);
    }

    fn visit(&mut self, name: &str, value: &impl Sample) {
        let length = self.path.len();
        self.path += &format!(".{name}");
        value.visit(self);
        self.path.truncate(length);
    }
}

trait Sample {
    fn sample(random: &mut TestRng) -> Self;

    fn visit(&self, _: &mut Guards) {}
}

#[derive(Castable, Clone, Debug, Default, PartialEq)]
pub enum Color {
    #[default]
    Red,
    Green,
}

macro_rules! samples {
    ($([$($generics:tt)*] $type:ty = |$random:ident| $value:expr $(, |$this:ident, $guards:ident| $visit:expr)?;)*) => {$(
        impl<$($generics)*> Sample for $type {
            fn sample($random: &mut TestRng) -> Self {
                $value
            }

            $(fn visit(&self, $guards: &mut Guards) {
                let $this = self;
                $visit
            })?
        }
    )*};
}

samples! {
    [] u8 = |random| 1 + (random.next_u32() % 200) as u8;
    [] bool = |random| random.next_u32().is_multiple_of(2);
    [] String = |random| ["a", "b", "007"][random.next_u32() as usize % 3].into();
    [] Color = |random| if bool::sample(random) { Self::Red } else { Self::Green };
    [T: Sample] Vec<T> = |random| (0..random.next_u32() % 3).map(|_| T::sample(random)).collect();
    [T: Sample] Box<T> = |random| T::sample(random).into(), |this, guards| T::visit(this, guards);
    [T: Sample] Arc<T> = |random| T::sample(random).into(), |this, guards| T::visit(this, guards);
    [T: Sample] Option<T> = |random| (!random.next_u32().is_multiple_of(4)).then(|| T::sample(random)),
        |this, guards| this.iter().for_each(|value| value.visit(guards));
    [T: Sample] Result<T, u8> = |random| Option::sample(random).ok_or(1),
        |this, guards| this.iter().for_each(|value| value.visit(guards));
    [A: Sample, B: Sample] (A, B) = |random| (A::sample(random), B::sample(random)), |this, guards| this.0.visit(guards);
    [T: Sample] BTreeMap<String, T> = |random| Vec::sample(random).into_iter().collect(),
        |this, guards| this.iter().for_each(|(key, value)| guards.visit(key, value));
}

/// Drops some keys of the objects in `json`, and now and then puts a value of another kind in.
fn damaged(json: Json, random: &mut TestRng, drops: u32) -> Json {
    match (json, random.next_u32() % 40) {
        (_, 0) => Json::Null,
        (_, 1) => json!("7"),
        (Json::Object(entries), _) => entries
            .into_iter()
            .filter_map(|(key, value)| {
                (random.next_u32() % 10 >= drops).then(|| (key, damaged(value, random, drops)))
            })
            .collect(),
        (json, _) => json,
    }
}

/// Empties each enum in `document` for which `patch` names another variant, since that is replaced and not merged.
fn switch_variants(document: &mut Json, patch: &mut Json) {
    if document.is_array() && *patch == json!({}) {
        // An object patches a tuple struct by its positions, so an empty one changes nothing.
        *patch = document.clone();
    }
    let (Some(old), Some(new)) = (document.as_object_mut(), patch.as_object_mut()) else { return };
    let is_variant = |key: &String| ["A", "B", "Ok", "Err"].contains(&key.as_str());
    let names_another = new.keys().any(|key| is_variant(key) && !old.contains_key(key));
    if names_another || new.get("Tag").is_some_and(|tag| old.get("Tag") != Some(tag)) {
        old.clear();
    }
    for (key, part) in old {
        if let Some(patch) = new.get_mut(key) {
            switch_variants(part, patch);
        }
    }
}

const CASES: usize = 150;

/// A check that cannot pass by failing: most reads succeed, and so do many patches of most types.
fn assert_enough(successes: &[[usize; 2]]) {
    let [reads, patches] = [0, 1].map(|at| successes.iter().map(|each| each[at]).sum::<usize>());
    let patchable = successes.iter().filter(|each| each[1] >= CASES / 10).count();
    let all = successes.len() * CASES;
    assert!(
        reads >= all / 2 && patches >= all / 4 && patchable >= successes.len() * 3 / 4,
        "{successes:?}"
    );
}

macro_rules! check {
    ($($name:ident)*) => {
        #[test]
        fn every_way_agrees_and_no_guarded_field_changes() {
            assert_enough(&[$(check!(@one $name)),*]);
        }
    };
    (@one $name:ident) => {
        (|| {
            type Own = own::$name;
            let (mut random, mut read, mut patched) = (seeded(), 0, 0);
            for _ in 0..CASES {
                let (value, other) = (Own::sample(&mut random), Own::sample(&mut random));
                let write = |value: &Own| cast!(Json(value)).unwrap();
                let json = write(&value);
                assert_eq!(cast!(Json(cast!(twin::$name(&value)).unwrap())).unwrap(), json);
                assert_eq!(cast!(Json(cast!(Value(&value)).unwrap())).unwrap(), json);
                assert_eq!(write(&cast!(Own(&json)).unwrap()), json);

                let data = damaged(json.clone(), &mut random, 1);
                let tree = cast!(Own(&data));
                assert_eq!(cast!(Own(cast!(&data => Value))), tree, "{data}");
                assert_eq!(stream::<Own>(&data), tree, "{data}");
                read += usize::from(tree.is_ok());

                let (body, mut target) = (damaged(write(&other), &mut random, 4), value.clone());
                if try_patch!(&mut target, &body).is_err() {
                    assert_eq!(target, value);
                    continue;
                }
                patched += 1;
                let (mut expected, mut body) = (json.clone(), body);
                switch_variants(&mut expected, &mut body);
                json_patch::merge(&mut expected, &body);
                assert_eq!(cast!(Own(&expected)).map(|value| write(&value)), Ok(write(&target)), "{json} with {body}");
                let after = Guards::of(&target);
                for (path, before) in Guards::of(&value) {
                    assert!(after.get(&path).is_none_or(|after| *after == before), "{path} of {json} with {body}");
                }
            }
            [read, patched]
        })()
    };
}

include!(concat!(env!("OUT_DIR"), "/combinations.rs"));
