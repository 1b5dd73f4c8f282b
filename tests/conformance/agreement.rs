//! Under each language, a value converts through `Value` as it does directly.

use std::{collections::BTreeMap, fmt::Debug, marker::PhantomData};

use castable::rules::{Content, Jet, Jsx, Php, RuleSet, Shock};
use castable::{CastFrom, Castable, Flags, Null, Undefined, Value, cast};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

#[derive(Castable, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cast(rename_all = "kebab-case")]
#[repr(i32)]
enum Level {
    VeryLow = -1,
    Middle = 5,
    High = 300,
}

/// It has the variants of `Level`, with other texts and numbers.
#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(tag = "grade")]
enum Grade {
    High,
    Middle,
    VeryLow,
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags, rename_all = "lowercase")]
enum Right {
    Read,
    Write,
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Access {
    Write,
    Read,
}

#[derive(Castable, Clone, Debug)]
#[cast(rename_all = "camelCase")]
struct Reading {
    sensor_id: String,
    level: Level,
    grade: char,
}

#[derive(Castable, Clone, Debug)]
struct Numbers {
    sensor_id: f64,
    level: i32,
    grade: u32,
}

#[derive(Castable, Clone, Debug)]
#[cast(by_hand(into(String)))]
struct Celsius(f64);

impl From<Celsius> for String {
    fn from(Celsius(degrees): Celsius) -> Self {
        format!("{degrees} °C")
    }
}

#[derive(Castable, Clone, Debug)]
#[cast(by_hand(from(Celsius)))]
struct Fahrenheit(f64);

impl From<Celsius> for Fahrenheit {
    fn from(Celsius(degrees): Celsius) -> Self {
        Self(degrees * 1.8 + 32.0)
    }
}

#[derive(Castable, Clone, Debug)]
#[cast(transparent)]
struct Id(i32);

#[derive(Castable, Clone, Debug)]
#[cast(rename_all = "snake_case")]
enum Event {
    Stop,
    SetLevel { level: Level },
}

#[derive(Castable, Clone, Debug)]
enum Command {
    Stop,
    SetLevel { level: i32 },
}

/// Compares the two ways from `Src` to `Dst` under `R`. The inherent method hides that of [`OneWay`] if both compile.
struct Ways<Src, Dst, R>(PhantomData<(Src, Dst, R)>);

impl<Src: Clone + Debug, Dst: Debug + CastFrom<Src, R> + CastFrom<Value, R>, R: RuleSet>
    Ways<Src, Dst, R>
where
    Value: CastFrom<Src, R>,
{
    fn compare(self, sources: &[Src], tally: &mut Tally) {
        for source in sources {
            let value = <Value as CastFrom<Src, R>>::cast_from(source.clone()).unwrap();
            let direct = <Dst as CastFrom<Src, R>>::cast_from(source.clone()).ok();
            let indirect = <Dst as CastFrom<Value, R>>::cast_from(value).ok();
            tally.note(std::any::type_name::<Self>(), source, [&direct, &indirect]);
        }
    }
}

trait OneWay<Src>: Sized {
    fn compare(self, _: &[Src], _: &mut Tally) {}
}

impl<Src, Dst, R> OneWay<Src> for Ways<Src, Dst, R> {}

#[derive(Default)]
struct Tally {
    converted: usize,
    disagreements: BTreeMap<&'static str, String>,
}

impl Tally {
    fn note(&mut self, pair: &'static str, source: &dyn Debug, results: [&dyn Debug; 2]) {
        // The texts are compared, since NaN equals nothing.
        let [direct, indirect] = results.map(|result| format!("{result:?}"));
        self.converted += usize::from(direct != "None");
        if direct != indirect {
            self.disagreements
                .insert(pair, format!("{source:?} gives {direct}, but through Value {indirect}"));
        }
    }

    fn finish(self, least: usize) {
        let lines: Vec<_> =
            self.disagreements.iter().map(|(pair, how)| format!("{pair}: {how}")).collect();
        assert!(lines.is_empty(), "{}", lines.join("\n"));
        assert!(self.converted >= least, "only {} casts succeeded", self.converted);
    }
}

/// The same values in every run.
fn sample<S: Strategy>(strategy: S) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..100).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn whole() -> impl Strategy<Value = i32> + Clone {
    prop_oneof![-2..8, Just(300), any::<i32>()]
}

fn float() -> impl Strategy<Value = f64> + Clone {
    let special = prop::sample::select(&[f64::NAN, f64::INFINITY, -0.0, 1e21, 0.1][..]);
    prop_oneof![whole().prop_map(f64::from), -1e10..1e10, special]
}

fn text() -> impl Strategy<Value = String> + Clone {
    const WORDS: &[&str] =
        &["", "0", "7", " 12abc", "0x1F", "1e3", "true", "high", "read", "é", "10", "b"];
    prop::sample::select(WORDS).prop_map(String::from)
}

fn letter() -> impl Strategy<Value = char> + Clone {
    prop_oneof![prop::char::range('0', '9'), any::<char>()]
}

fn level() -> impl Strategy<Value = Level> + Clone {
    prop::sample::select(&[Level::VeryLow, Level::Middle, Level::High][..])
}

fn reading() -> impl Strategy<Value = Reading> {
    (text(), level(), letter()).prop_map(|(sensor_id, level, grade)| Reading {
        sensor_id,
        level,
        grade,
    })
}

/// Compares each source with each target of its row, under each rule set.
macro_rules! compare {
    ($tally:ident, $rules:tt: $($sources:expr => $targets:tt;)*) => {$(
        let sources = sample($sources);
        compare!(@rules $tally, sources, $rules, $targets);
    )*};
    (@rules $tally:ident, $sources:ident, [$($rules:ty),*], $targets:tt) => {$(
        compare!(@targets $tally, $sources, $rules, $targets);
    )*};
    (@targets $tally:ident, $sources:ident, $rules:ty, [$($target:ty),*]) => {$(
        ways::<_, $target, $rules>(&$sources).compare(&$sources, &mut $tally);
    )*};
}

fn ways<Src, Dst, R>(_: &[Src]) -> Ways<Src, Dst, R> {
    Ways(PhantomData)
}

type Dictionary<T> = BTreeMap<String, T>;

#[test]
fn plain_data_converts_alike_under_every_language() {
    use prop::collection::{btree_map, vec};
    let mut tally = Tally::default();
    compare! { tally, [Php, Jsx, Content, Shock, Jet]:
        whole() => [bool, u8, u32, f64, char, String, Level, Flags<Right>, Vec<String>, Dictionary<f64>];
        float() => [bool, i32, i64, f32, String, Level, Vec<f64>, Option<u8>];
        any::<bool>() => [i32, f64, String, Vec<bool>];
        text() => [bool, i32, u8, f64, char, Level, Flags<Right>, Vec<String>];
        Just(Null) => [bool, f64, String, Option<u8>, Flags<Right>, Vec<u8>];
        Just(Undefined) => [i32, f64, String];
        prop::option::of(whole()) => [Option<String>];
        vec(text(), 0..12) => [bool, f64, String, Vec<u8>, (f64, f64), Dictionary<f64>, BTreeMap<u8, bool>];
        vec(vec(whole(), 0..3), 0..3) => [String, Vec<f64>, Dictionary<Vec<i32>>];
        btree_map(text(), whole(), 0..5) => [bool, f64, String, Vec<f64>, Vec<Vec<i32>>, Dictionary<bool>];
        btree_map(-2..12i64, text(), 0..5) => [String, Vec<f64>, Vec<String>];
        (whole(), text()) => [String, Vec<f64>, Dictionary<String>, (bool, f64)];
    }
    tally.finish(15_000);
}

#[test]
fn a_value_keeps_its_type_under_the_languages_that_have_types() {
    let mut tally = Tally::default();
    let rights = (0..4u8).prop_map(|bits| cast!(Flags::<Right>(bits)).unwrap());
    let event = prop_oneof![Just(Event::Stop), level().prop_map(|level| Event::SetLevel { level })];
    compare! { tally, [Jsx, Shock, Jet]:
        level() => [bool, i32, u8, f64, String, Level, Grade, Option<i64>];
        level().prop_map(|level| cast!(level => Grade)) => [u8, String, Level];
        letter() => [i32, u32, u8, f64, char, String];
        rights => [bool, u32, String, Right, Flags<Access>, Vec<Access>, Vec<u8>];
        reading() => [bool, f64, String, Reading, Numbers];
        float().prop_map(Celsius) => [String, Fahrenheit, (f64,)];
        whole().prop_map(Id) => [u8, String, Id, Level];
        event => [bool, String, Command];
        prop::collection::vec(level(), 0..4) => [String, Vec<i32>, Vec<Grade>, Dictionary<u8>];
        prop::collection::vec(float().prop_map(Celsius), 0..3) => [Vec<Fahrenheit>];
    }
    tally.finish(7_000);
}

/// PHP and so.json have no enums or characters, so a `Value` holds those as text, and a struct as an object.
#[test]
fn a_struct_converts_alike_under_the_other_languages() {
    let mut tally = Tally::default();
    compare! { tally, [Php, Content]:
        reading() => [bool, f64, String, Reading, Vec<String>, Dictionary<String>];
        level() => [String, Level];
        letter() => [String, char];
        whole().prop_map(Id) => [u8, String, Vec<f64>];
    }
    tally.finish(2_000);
}
