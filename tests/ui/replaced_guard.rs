use std::sync::Arc;

use castable::{Castable, patch};

#[derive(Castable)]
struct User {
    #[cast(no_patch)]
    id: u8,
}

#[derive(Castable)]
struct Session {
    user: Arc<User>,
}

#[derive(Castable)]
struct Changes {
    user: Option<User>,
}

fn apply(session: &mut Session, changes: Changes) {
    patch!(session, changes);
}

fn main() {}
