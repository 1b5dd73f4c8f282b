use castable::{Castable, Value, cast, patch};

#[derive(Castable)]
struct Page<T> {
    number: u8,
    #[cast(flatten)]
    body: T,
}

#[derive(Castable)]
struct Plain {
    number: u8,
}

#[derive(Castable)]
enum Kind {
    Short,
}

#[derive(Castable)]
struct Book<P> {
    page: P,
}

#[derive(Castable)]
struct Leaflet {
    page: Page<Kind>,
}

fn read(page: Page<u32>) -> Plain {
    cast!(page => Plain)
}

fn built(plain: Plain) -> Page<Vec<u8>> {
    cast!(plain => Page<Vec<u8>>)
}

fn nested(leaflet: Leaflet) -> Book<Plain> {
    cast!(leaflet => Book<Plain>)
}

fn dynamic(value: Value) -> Option<Page<bool>> {
    cast!(value as Page<bool>)
}

fn patched(page: &mut Page<String>, plain: Plain) {
    patch!(page, plain);
}

fn main() {}
