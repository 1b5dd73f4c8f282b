use castable::{Castable, cast};

#[derive(Castable)]
struct Team {
    members: Vec<Person>,
}

#[derive(Castable)]
struct Person {
    age: u8,
    leads: Vec<Team>,
}

#[derive(Castable)]
struct TeamRow {
    members: Vec<PersonRow>,
}

#[derive(Castable)]
struct PersonRow {
    age: i32,
    leads: Vec<TeamRow>,
}

// The recursion is no mistake; the lossy field inside it is the only one.
fn convert(row: TeamRow) -> Team {
    cast!(row => Team)
}

fn main() {}
