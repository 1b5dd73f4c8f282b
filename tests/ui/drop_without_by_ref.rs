use castable::Castable;

#[derive(Castable)]
struct Connection {
    host: String,
    user: String,
}

impl Drop for Connection {
    fn drop(&mut self) {}
}

fn main() {}
