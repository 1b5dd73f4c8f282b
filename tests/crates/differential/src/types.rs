//! Types that have both derives.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::time::Duration;

use castable::Castable;
use serde::{Deserialize, Serialize};

macro_rules! both {
    ($($item:item)*) => {$(
        #[derive(Castable, Serialize, Deserialize, Clone, Debug, PartialEq)]
        #[cast(serde)]
        $item
    )*};
}

both! {
    pub struct One<T> { pub value: T }
    pub struct Scalars { pub code: String, pub count: u8, pub price: f32, pub open: bool, pub sign: char, pub note: Option<String>, pub size: Option<i64> }
    pub struct Series { pub label: String, pub points: Vec<u32> }
    pub struct Point { pub x: i8, pub name: String }
    pub struct Line { pub from: Point, pub to: Point, pub width: u8 }
    pub struct Version(pub String);
    pub struct Marker;
    pub struct Id { pub value: uuid::Uuid }
    pub enum Status { Open, Paid }
    pub enum Python { #[serde(rename = "3.1")] Old, #[serde(rename = "3.10")] New, Null }
    pub enum Shape { Dot, Named(String), Pair(u8, u8), Circle { radius: u8 } }
    #[serde(tag = "type")]
    pub enum Inner { Dot, Circle { radius: u8, name: String }, At(Point) }
    #[serde(tag = "type", content = "data")]
    pub enum Adjacent { Dot, Named(String), Circle { radius: u8 } }
    #[cast(union)]
    #[serde(untagged)]
    pub enum Untagged { Flag(bool), At(Point), Text(String) }
    pub struct Flattened { pub id: String, #[serde(flatten)] pub names: Names, #[serde(flatten)] pub rest: BTreeMap<String, String> }
    pub struct Names { pub first: String }
    pub struct Peer { pub id: uuid::Uuid, pub ip: IpAddr, pub wait: Duration }
    #[derive(Default)]
    #[serde(default)]
    pub struct Config { pub theme: String, pub tags: Vec<String>, pub limits: BTreeMap<String, u8>, pub window: Window }
    #[derive(Default)]
    pub struct Window { pub width: Option<u16> }
}

pub fn point(x: i8) -> Point {
    Point { x, name: "007".into() }
}
