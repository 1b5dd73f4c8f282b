use castable::Castable;

#[derive(Castable)]
#[cast(tag = "type")]
struct Tagged {
    id: u8,
}

#[derive(Castable)]
#[cast(content = "data")]
enum Untagged {
    Key(char),
}

#[derive(Castable)]
#[cast(tag = "type")]
enum Inline {
    Point(u8, u8),
}

#[derive(Castable)]
#[cast(serde)]
struct Custom {
    #[serde(with = "hex")]
    id: u8,
}

#[derive(Castable)]
#[cast(serde)]
#[serde(untagged)]
enum Either {
    Number(u8),
}

#[derive(Castable)]
#[cast(serde, union)]
#[serde(untagged)]
enum Named {
    Number { value: u8 },
}

fn main() {}
