//! Whatever goes wrong, every value is dropped exactly once.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use castable::{Castable, cast};

/// Counted by the `Rc` inside: one that leaks leaves the count high.
#[derive(Clone)]
struct Token(#[allow(dead_code)] Rc<()>);

#[derive(Castable)]
struct Row {
    first: Token,
    n: i32,
    unused: Token,
    last: Token,
}

#[derive(Castable)]
struct Typed {
    first: Token,
    n: u8,
    last: Token,
}

#[derive(Castable)]
struct Computed {
    first: Token,
    #[cast(with = |n: i32| if n < 0 { panic!("negative") } else { n })]
    n: i32,
    last: Token,
}

/// Runs `cast` on a maker of rows, and checks that nothing is left afterwards.
fn leaves_nothing(cast: impl FnOnce(&dyn Fn(i32) -> Row) -> bool) {
    let alive = Rc::new(());
    let token = || Token(alive.clone());
    assert!(cast(&|n| Row { first: token(), n, unused: token(), last: token() }));
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn a_failure_in_a_record() {
    leaves_nothing(|row| {
        cast!(Typed(row(-1))).is_err()
            && cast!(row(-1) as Typed).is_none()
            && cast!(&row(-1) as Typed).is_none()
    });
    leaves_nothing(|row| cast!(Typed(row(1))).is_ok());
}

#[test]
fn a_failure_in_a_collection() {
    leaves_nothing(|row| cast!(Vec<Typed>(Vec::from([1, -1, 2, -2].map(row)))).is_err());
    leaves_nothing(|row| cast!(Vec::from([1, -1, 2].map(row)) as Vec<Typed>).is_none());
    leaves_nothing(|row| cast!(Vec<Typed>((0..300).map(|n| row(-n)).collect::<Vec<_>>())).is_err());
    leaves_nothing(|row| cast!([Typed; 3]([1, -1, 2].map(row))).is_err());
    leaves_nothing(|row| cast!([Typed; 2](Vec::from([1, 2, 3].map(row)))).is_err());
    leaves_nothing(|row| {
        cast!(BTreeMap < u8, Typed > (BTreeMap::from([1, 300, -1].map(|n| (n, row(n.min(1)))))))
            .is_err()
    });
}

#[test]
fn a_panic_in_a_closure() {
    fn panics<T>(cast: impl FnOnce() -> T) -> bool {
        catch_unwind(AssertUnwindSafe(cast)).is_err()
    }
    leaves_nothing(|row| panics(|| cast!(row(-1) => Computed)));
    leaves_nothing(|row| panics(|| cast!(Vec::from([1, -1, 2].map(row)) => Vec<Computed>)));
    leaves_nothing(|row| panics(|| cast!([Computed; 3](&[1, -1, 2].map(row)))));
}
