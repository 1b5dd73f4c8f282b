use castable::cast;

const LIMIT: u32 = 70_000;
const PORT: u16 = cast!(const LIMIT => u16);

fn main() {}
