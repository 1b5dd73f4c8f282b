//! Patches, against `if let` by hand and against a trip through JSON.

use std::{collections::HashMap, hint::black_box, num::TryFromIntError};

use castable::{CastError, Castable, patch, try_patch};
use divan::Bencher;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Castable, Deserialize, Serialize)]
pub struct User {
    id: u64,
    name: String,
    email: String,
    nick: Option<String>,
    age: u8,
    admin: bool,
    home: Address,
    tags: Vec<String>,
    quotas: HashMap<String, u32>,
}

#[derive(Castable, Deserialize, Serialize)]
pub struct Address {
    street: String,
    city: String,
    zip: u32,
}

#[derive(Castable)]
pub struct Changes<Age, Zip> {
    name: Option<String>,
    email: Option<String>,
    nick: Option<Option<String>>,
    age: Option<Age>,
    admin: Option<bool>,
    home: Option<Move<Zip>>,
}

#[derive(Castable)]
pub struct Move<Zip> {
    city: Option<String>,
    zip: Option<Zip>,
}

fn user(quotas: u32) -> User {
    User {
        id: 7,
        name: "Ada".into(),
        email: "ada@example.org".into(),
        nick: Some("ada".into()),
        age: 36,
        admin: false,
        home: Address { street: "Via Po".into(), city: "Turin".into(), zip: 10_100 },
        tags: vec!["staff".into(), "early".into()],
        quotas: (0..quotas).map(|n| (format!("disk{n}"), n)).collect(),
    }
}

type Request<Age, Zip> = (Box<User>, Changes<Age, Zip>);

pub fn request<Age: From<u8>, Zip: From<u16>>() -> Request<Age, Zip> {
    let home = Some(Move { city: Some("Rome".into()), zip: Some(100.into()) });
    let changes = Changes {
        name: Some("Eve".into()),
        email: None,
        nick: Some(None),
        age: Some(37.into()),
        admin: None,
        home,
    };
    (Box::new(user(2)), changes)
}

fn apply(user: &mut User, changes: Changes<u8, u32>) {
    if let Some(name) = changes.name {
        user.name = name;
    }
    if let Some(email) = changes.email {
        user.email = email;
    }
    if let Some(nick) = changes.nick {
        user.nick = nick;
    }
    if let Some(age) = changes.age {
        user.age = age;
    }
    if let Some(admin) = changes.admin {
        user.admin = admin;
    }
    if let Some(home) = changes.home {
        if let Some(city) = home.city {
            user.home.city = city;
        }
        if let Some(zip) = home.zip {
            user.home.zip = zip;
        }
    }
}

pub mod patch_sure {
    use super::*;

    pub fn hand((mut user, changes): Request<u8, u32>) -> Box<User> {
        apply(&mut user, changes);
        user
    }

    pub fn castable((mut user, changes): Request<u8, u32>) -> Box<User> {
        patch!(&mut *user, changes);
        user
    }
}

pub mod patch_checked {
    use super::*;

    /// Checks the numbers first, so that a failure changes nothing here either.
    pub fn hand((mut user, changes): Request<i64, i64>) -> Result<Box<User>, TryFromIntError> {
        let Changes { name, email, nick, age, admin, home } = changes;
        let age = age.map(u8::try_from).transpose()?;
        let home = match home {
            Some(Move { city, zip }) => {
                Some(Move { city, zip: zip.map(u32::try_from).transpose()? })
            }
            None => None,
        };
        apply(&mut user, Changes { name, email, nick, age, admin, home });
        Ok(user)
    }

    pub fn castable((mut user, changes): Request<i64, i64>) -> Result<Box<User>, CastError> {
        try_patch!(&mut *user, changes).map(|()| user)
    }
}

fn body() -> Value {
    json!({ "name": "Eve", "nick": null, "home": { "zip": 100 }, "quotas": { "disk1": 5 } })
}

#[divan::bench(args = [2, 100, 100_000])]
fn merge_castable(bencher: Bencher<'_, '_>, quotas: u32) {
    let (mut user, body) = (user(quotas), body());
    bencher.bench_local(|| {
        try_patch!(black_box(&mut user), black_box(&body)).expect("the sample is a good patch")
    });
}

#[divan::bench]
fn merge_serde(bencher: Bencher<'_, '_>) {
    let (mut user, body) = (user(2), body());
    bencher.bench_local(|| {
        let mut json = serde_json::to_value(black_box(&user)).expect("the sample has JSON");
        json_patch::merge(&mut json, black_box(&body));
        user = serde_json::from_value(json).expect("the sample is a good patch");
    });
}
