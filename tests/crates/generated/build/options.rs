//! Writes random types from a fixed seed, which combine options, wrappers, unions and guards.

use std::{env, fmt::Write, fs, io, path::Path};

const TYPES: usize = 20;
const LEAVES: [&str; 4] = ["u8", "String", "bool", "Color"];
/// Wrappers around `$`.
const WRAPPERS: [&str; 7] =
    ["Option<$>", "Box<$>", "Arc<$>", "Vec<$>", "BTreeMap<String, $>", "($, u8)", "Result<$, u8>"];

struct Generator {
    state: u64,
    /// How many fields have been named. No two have one name, so no two have one key.
    fields: usize,
    /// The structs that may be flattened, and that no type has flattened yet.
    flat: Vec<usize>,
}

/// The declaration of some fields, the pattern that binds them, and the code that makes and that visits them.
#[derive(Default)]
struct Fields {
    declared: String,
    bound: String,
    made: String,
    visited: String,
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) as usize % limit
    }

    /// A leaf, or one of the few types before `owner`, so that values stay small.
    fn core(&mut self, owner: usize) -> String {
        match self.below(2) {
            0 if owner > 0 => format!("T{}", self.below(owner)),
            _ => LEAVES[self.below(LEAVES.len())].into(),
        }
    }

    /// The options and the type of a field.
    fn field(&mut self, owner: usize, in_struct: bool) -> (&'static str, String) {
        let core = self.core(owner);
        let wrapped = WRAPPERS[self.below(WRAPPERS.len())].replace('$', &core);
        match self.below(12) {
            0 if in_struct => ("no_patch, default", "u8".into()),
            1 => ("skip", "u8".into()),
            2 => ("via = String", "Option<u8>".into()),
            3 => ("default, or_default", core),
            4 => ("default", core),
            5 if !self.flat.is_empty() => ("flatten", format!("T{}", self.flat.remove(0))),
            6 => ("", core),
            _ => ("", wrapped),
        }
    }

    fn fields(&mut self, owner: usize, in_struct: bool, is_named: bool) -> Fields {
        let mut all = Fields::default();
        for _ in 0..if is_named { 2 + self.below(2) } else { 1 + self.below(2) } {
            let (options, ty) = match self.field(owner, in_struct) {
                ("no_patch, default", ty) if !is_named => ("no_patch", ty),
                (_, ty) if !is_named => ("", ty),
                field => field,
            };
            self.fields += 1;
            let name = format!("f{}", self.fields);
            let label = if is_named { format!("{name}:") } else { String::new() };
            let visit = if options.starts_with("no_patch") || options == "skip" {
                "guard"
            } else {
                "visit"
            };
            let _ = write!(all.declared, "#[cast({options})] {label} {ty},");
            let _ = write!(all.bound, "{name},");
            let _ = write!(all.made, "{label} Sample::sample(random),");
            let _ = write!(all.visited, "guards.{visit}({name:?}, {name});");
        }
        let (open, close) = if is_named { ('{', '}') } else { ('(', ')') };
        for text in [&mut all.declared, &mut all.bound, &mut all.made] {
            *text = format!("{open}{text}{close}");
        }
        all
    }

    /// The declaration of a type, an expression that makes a value, and the arms of a `match` that visit one.
    fn declaration(&mut self, owner: usize) -> [String; 3] {
        match self.below(7) {
            kind @ 0..=3 => {
                let Fields { declared, bound, made, visited } = self.fields(owner, true, kind > 0);
                self.flat.extend((kind > 0).then_some(owner));
                let end = if kind > 0 { "" } else { ";" };
                [format!("struct T{owner} {declared}{end}"), format!("Self {made}"), format!("Self {bound} => {{ {visited} }}")]
            }
            4 if !self.flat.is_empty() => [
                format!("#[cast(union)] enum T{owner} {{ A(own::T{}), B(Vec<u8>), C(Vec<String>), D(String) }}", self.flat[0]),
                "match random.next_u32() % 4 { 0 | 1 => Self::A(Sample::sample(random)), 2 => Self::C(vec![\"007\".into()]), _ => Self::D(Sample::sample(random)) }".into(),
                "Self::A(member) => guards.visit(\"A\", member), _ => {}".into(),
            ],
            _ => {
                let layout = ["", "tag = \"Tag\"", "tag = \"Tag\", content = \"content\""][self.below(3)];
                let has_tuples = layout.is_empty() || layout.contains("content");
                let (a, b) = (self.fields(owner, false, true), self.fields(owner, false, !has_tuples));
                [
                    format!("#[cast({layout})] enum T{owner} {{ A {}, B {}, C }}", a.declared, b.declared),
                    format!("match random.next_u32() % 5 {{ 0..3 => Self::A {}, 3 => Self::B {}, _ => Self::C }}", a.made, b.made),
                    format!("Self::A {} => {{ {} }} Self::B {} => {{ {} }} Self::C => {{}}", a.bound, a.visited, b.bound, b.visited),
                ]
            }
        }
    }
}

pub fn main() -> io::Result<()> {
    let (mut generator, mut types) =
        (Generator { state: 5, fields: 0, flat: Vec::new() }, String::new());
    for owner in 0..TYPES {
        let [declared, made, visited] = generator.declaration(owner);
        let declared = declared.replace("struct T", "pub struct T").replace("enum T", "pub enum T");
        let _ = writeln!(
            types,
            "#[derive(Castable, Clone, Debug, PartialEq)] {declared}
            impl Default for T{owner} {{ fn default() -> Self {{ Sample::sample(&mut seeded()) }} }}
            impl Sample for T{owner} {{
                fn sample(random: &mut TestRng) -> Self {{ {made} }}
                fn visit(&self, guards: &mut Guards) {{ match self {{ {visited} }} }}
            }}"
        );
    }
    let checks: String = (0..TYPES).map(|owner| format!("T{owner} ")).collect();
    let text = format!(
        "mod own {{ use super::*; {types} }} mod twin {{ use super::*; {types} }} check! {{ {checks} }}"
    );
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("combinations.rs"), text)
}
