use castable::{Castable, cast};

#[derive(Castable)]
struct Post {
    tags: Vec<String>,
}

#[derive(Castable)]
struct Summary {
    tags: u32,
}

fn record_to_number(post: Post) -> Option<u32> {
    cast!(post as u32)
}

fn field(post: Post) -> Summary {
    cast!(Summary(post)).unwrap()
}

fn lengths(three: [u8; 3]) -> Option<[u8; 4]> {
    cast!(three as [u8; 4])
}

fn owned_to_borrowed(text: String) -> &'static str {
    cast!(text => &str)
}

fn main() {}
