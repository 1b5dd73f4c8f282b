use castable::{Castable, cast, patch};

fn plain<S: Castable, T: Castable>(source: S) -> T {
    cast!(source => T)
}

fn nested<S: Castable>(sources: Vec<S>) -> Option<Vec<u8>> {
    cast!(sources as Vec<u8>)
}

fn patched<T: Castable>(target: &mut T) {
    patch!(target, Some(1_u8));
}

fn main() {}
