//! Writes pairs of random types, from a fixed seed: a narrow one, and a wide one that holds all its values.

use std::{env, fmt::Write, fs, io, path::Path};

const TYPES: usize = 24;

/// A narrow type and its wide one.
type Pair = [String; 2];

const LEAVES: [[&str; 2]; 14] = [
    ["u8", "i64"],
    ["i32", "f64"],
    ["u64", "i128"],
    ["f32", "f64"],
    ["bool", "u8"],
    ["char", "String"],
    ["String", "String"],
    ["i16", "String"],
    ["u16", "Option<u32>"],
    ["Color", "String"],
    ["Color", "isize"],
    ["Flags<Perm>", "u64"],
    ["Ipv4Addr", "String"],
    ["u128", "u128"],
];

/// Containers around `$`.
const CONTAINERS: [[&str; 2]; 9] = [
    ["Vec<$>", "Vec<$>"],
    ["[$; 2]", "VecDeque<$>"],
    ["Box<$>", "$"],
    ["Option<Vec<$>>", "Option<Vec<$>>"],
    ["($, u8)", "($, u32)"],
    ["BTreeMap<u8, $>", "BTreeMap<i16, $>"],
    ["BTreeMap<(u8, bool), $>", "BTreeMap<(u8, bool), $>"],
    ["BTreeMap<Option<u8>, $>", "BTreeMap<Option<u8>, $>"],
    ["Result<$, u8>", "Result<$, u16>"],
];

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    /// The type of a field of the type with this number.
    fn field(&mut self, owner: usize, depth: usize) -> Pair {
        match self.below(8) {
            0 | 1 if depth < 2 => {
                let (inner, around) = (self.field(owner, depth + 1), self.below(CONTAINERS.len()));
                [0, 1].map(|side| CONTAINERS[around][side].replace('$', &inner[side]))
            }
            2 if owner > 0 => {
                let earlier = self.below(owner);
                ["Narrow", "Wide"].map(|side| format!("{side}{earlier}"))
            }
            _ => LEAVES[self.below(LEAVES.len())].map(String::from),
        }
    }

    /// The fields of a struct or a variant, and an expression that fills them.
    fn fields(&mut self, owner: usize) -> (Pair, String) {
        let types: Vec<_> = (0..self.below(5)).map(|_| self.field(owner, 0)).collect();
        let named = self.below(3) > 0;
        let name = |at| if named { format!("f{at}:") } else { String::new() };
        let (open, close) = if named { ('{', '}') } else { ('(', ')') };
        let declared = [0, 1].map(|side| {
            let mut each: Vec<_> = types
                .iter()
                .enumerate()
                .map(|(at, pair)| format!("{}{},", name(at), pair[side]))
                .collect();
            if named && side == 1 {
                each.reverse();
            }
            format!("{open}{}{close}", each.concat())
        });
        let values: Vec<_> =
            (0..types.len()).map(|at| format!("{}sample(random),", name(at))).collect();
        (declared, format!("{open}{}{close}", values.concat()))
    }
}

pub fn main() -> io::Result<()> {
    let (mut random, mut text) = (Random(12), String::new());
    for owner in 0..TYPES {
        let (keyword, bodies, made) = if random.below(3) > 0 {
            let (fields, values) = random.fields(owner);
            let ended = |body: String| if body.ends_with(')') { body + ";" } else { body };
            ("struct", fields.map(ended), format!("Self {values}"))
        } else {
            let [(a, first), (b, second)] = [(); 2].map(|()| random.fields(owner));
            let arms = format!("0 => Self::A {first}, 1 => Self::B {second}, _ => Self::C");
            let bodies = [
                format!("{{ A {}, B {}, C }}", a[0], b[0]),
                format!("{{ C, B {}, A {} }}", b[1], a[1]),
            ];
            ("enum", bodies, format!("match random.next_u32() % 3 {{ {arms} }}"))
        };
        for (side, body) in ["Narrow", "Wide"].iter().zip(bodies) {
            let _ = writeln!(
                text,
                "#[derive(Castable, Clone, Debug, PartialEq)] {keyword} {side}{owner} {body}
                impl Sample for {side}{owner} {{ fn sample(random: &mut TestRng) -> Self {{ let _ = &random; {made} }} }}"
            );
        }
        let _ = writeln!(text, "check!(pair_{owner}, Narrow{owner}, Wide{owner});");
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("generated.rs"), text)
}
