use castable::{Castable, cast};

#[derive(Castable)]
#[cast(from(u64))]
struct Span(u64, u64);

#[derive(Castable)]
enum Shape {
    Dot,
    Line(u8),
}

#[derive(Castable)]
struct Size {
    width: u8,
}

impl From<Shape> for Size {
    fn from(shape: Shape) -> Self {
        cast!(match shape { Shape::Dot => Size { width: 0 }, .. } => Size)
    }
}

fn main() {}
