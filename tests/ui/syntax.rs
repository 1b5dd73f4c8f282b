use castable::cast;

fn main() {
    let (a, b) = (1, 2);
    cast!(a + b as u8);
    cast!(a);
    cast!(a, u8);
    cast!(a =>);
    cast!(a -> u8);
    cast!(u8(a, b));
    cast!(a => u8 Saturating);
    cast!(a => i64, String);
}
