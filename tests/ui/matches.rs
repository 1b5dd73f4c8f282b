use castable::{Castable, cast};

#[derive(Castable)]
enum Wire {
    Branch(String),
    Tag(Option<u8>),
    Head,
}

#[derive(Castable)]
enum Kind {
    Rev(String),
    Head,
}

#[derive(Castable)]
enum Named {
    Branch { name: String },
}

fn left_over(wire: Wire) -> Kind {
    cast!(match wire { Wire::Branch(name) => Kind::Rev(name), .. } => Kind)
}

fn guarded(wire: Wire) -> Kind {
    cast!(match wire { Wire::Branch(name) if name.is_empty() => Kind::Head, Wire::Tag(_) => Kind::Head, .. } => Kind)
}

fn in_part(wire: Wire) -> Kind {
    cast!(match wire { Wire::Branch(_) | Wire::Tag(Some(_)) => Kind::Head, .. } => Kind)
}

fn wrong_type(wire: Wire) -> Kind {
    cast!(match wire { Wire::Branch(_) | Wire::Tag(_) => 5, .. } => Kind)
}

fn no_enum(number: u8) -> Kind {
    cast!(match number { 0 => Kind::Head, .. } => Kind)
}

fn no_struct(wire: Wire) -> Option<Named> {
    cast!(wire as Named)
}

fn main() {}
