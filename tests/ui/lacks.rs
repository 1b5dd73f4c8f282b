use castable::{Castable, cast};

struct Plain { id: u8, extra: u8 }
#[derive(Castable)]
struct Derived { id: u8, extra: u8 }
#[derive(Castable)]
struct Small { id: u8 }

#[derive(Castable)]
#[cast(lacks(id))]
struct HasIt { id: u8 }

#[derive(Castable)]
#[cast(from(Plain, Derived, lacks(ide)))]
struct Misspelt { id: u8 }

#[derive(Castable)]
#[cast(from(Derived, lacks(extra)))]
struct NotLacked { id: u8, extra: u8 }

#[derive(Castable)]
#[cast(from(lacks(id)))]
struct NoType { id: u8 }

#[derive(Castable)]
#[cast(lacks(id))]
enum NoStruct { One }

#[derive(Castable)]
#[cast(into(Plain { extra: 1, id: 2 }))]
struct Twice { id: u8 }

#[derive(Castable)]
#[cast(into(Plain { extar: 1 }))]
struct UnknownPlain { id: u8 }

#[derive(Castable)]
#[cast(into(Derived { extar: 1 }))]
struct UnknownDerived { id: u8 }

#[derive(Castable)]
#[cast(into(Plain { extra: "1" }, Derived { extra: "1" }))]
struct WrongType { id: u8 }

#[derive(Castable)]
#[cast(into(Plain {}, Derived {}))]
struct Forgotten { id: u8 }

#[derive(Castable)]
enum Role { Admin }
#[derive(Castable)]
#[cast(from(Plain, Small, lacks(role)))]
struct NoDefault { id: u8, role: Role }

#[derive(Castable)]
#[cast(from(Small), error = String)]
struct NeverFails { id: u8 }

#[derive(Castable)]
#[cast(try_from(Small), try_into(Small), error = String)]
struct NoFrom { id: u8 }

fn main() {
    let _ = cast!(Small { id: 1 } => Misspelt);
}
