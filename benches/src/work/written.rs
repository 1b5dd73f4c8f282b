//! Record literals and `match`es, against the whole conversion by hand.

use std::{collections::HashMap, num::TryFromIntError};

use castable::{CastError, Castable, cast};

#[derive(Castable)]
pub struct Address {
    street: String,
    city: String,
    zip: i64,
}

#[derive(Castable)]
pub struct Row {
    id: u32,
    login: String,
    email: String,
    address: Address,
    tags: HashMap<String, String>,
    admin: bool,
}

#[derive(Castable)]
pub struct User {
    id: u64,
    name: String,
    initials: usize,
    email: String,
    city: String,
    tags: HashMap<String, String>,
    admin: bool,
}

#[derive(Castable)]
pub struct Label {
    id: u16,
    name: String,
    zip: u32,
    email: String,
}

pub fn row() -> Row {
    let address = Address { street: "Via Po".into(), city: "Turin".into(), zip: 10_100 };
    let tags = HashMap::from([("team".into(), "core".into())]);
    Row { id: 7, login: "ada".into(), email: "ada@example.org".into(), address, tags, admin: true }
}

pub mod literal_owned {
    use super::*;

    pub fn hand(row: Row) -> User {
        User {
            id: row.id.into(),
            initials: row.login.len(),
            name: row.login,
            email: row.email,
            city: row.address.city,
            tags: row.tags,
            admin: row.admin,
        }
    }

    pub fn castable(row: Row) -> User {
        cast!({ initials: row.login.len(), name: row.login, city: row.address.city, ..row } => User)
    }
}

pub mod literal_checked {
    use super::*;

    pub fn hand(row: &Row) -> Result<Label, TryFromIntError> {
        Ok(Label {
            id: row.id.try_into()?,
            zip: row.address.zip.try_into()?,
            name: row.login.clone(),
            email: row.email.clone(),
        })
    }

    pub fn castable(row: &Row) -> Result<Label, CastError> {
        cast!(Label({ name: row.login, zip: row.address.zip, ..row }))
    }
}

#[derive(Castable)]
pub enum Reference {
    Branch(String),
    Tag(String),
    Commit { hash: String, depth: u16 },
    Head,
}

#[derive(Castable)]
pub enum Revision {
    Named(String),
    Commit { hash: String, depth: u32 },
    Head,
}

pub fn reference() -> Reference {
    Reference::Commit { hash: "5eed".into(), depth: 2 }
}

pub mod match_owned {
    use super::*;

    pub fn hand(reference: Reference) -> Revision {
        match reference {
            Reference::Branch(name) | Reference::Tag(name) => Revision::Named(name),
            Reference::Commit { hash, depth } => Revision::Commit { hash, depth: depth.into() },
            Reference::Head => Revision::Head,
        }
    }

    pub fn castable(reference: Reference) -> Revision {
        cast!(match reference { Reference::Branch(name) | Reference::Tag(name) => Revision::Named(name), .. } => Revision)
    }
}
