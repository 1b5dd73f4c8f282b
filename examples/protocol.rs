//! Decodes the header of a small binary protocol, and encodes it again.
//!
//! A header is 8 bytes: opcode, flags, key length (2 bytes) and body length (4), all big-endian.

use std::{error::Error, num::NonZero};

use castable::{Castable, Flags, cast};

#[derive(Castable)]
struct RawHeader {
    opcode: u8,
    flags: u8,
    key_length: u16,
    body_length: u32,
}

#[derive(Castable, Debug)]
struct Header {
    opcode: Opcode,
    flags: Flags<Trait>,
    /// The protocol has room for more, but keys are 1 to 255 bytes.
    key_length: NonZero<u8>,
    body_length: u32,
}

#[derive(Castable, Debug)]
#[repr(u8)]
enum Opcode {
    Get = 0x01,
    Set,
    Delete,
    Ping = 0x7f,
}

#[derive(Castable, Debug)]
#[cast(flags)]
#[repr(u8)]
enum Trait {
    Compressed,
    Quiet,
    Last = 0x80,
}

fn decode(bytes: &[u8]) -> Result<Header, Box<dyn Error>> {
    let [opcode, flags, k0, k1, body @ ..] = cast!([u8; 8](bytes))?;
    let raw = RawHeader {
        opcode,
        flags,
        key_length: u16::from_be_bytes([k0, k1]),
        body_length: u32::from_be_bytes(body),
    };
    Ok(cast!(Header(raw))?)
}

fn encode(header: &Header) -> Vec<u8> {
    let raw = cast!(header => RawHeader);
    [&[raw.opcode, raw.flags][..], &raw.key_length.to_be_bytes(), &raw.body_length.to_be_bytes()]
        .concat()
}

fn main() {
    let packets: [&[u8]; 3] =
        [&[0x02, 0x81, 0, 5, 0, 0, 1, 0], &[0x09, 0x06, 1, 0, 0, 0, 0, 0], &[0x7f, 0, 0]];
    for packet in packets {
        println!("{packet:02x?}");
        match decode(packet) {
            Ok(header) => println!("  {header:?}\n  encodes as {:02x?}", encode(&header)),
            Err(error) => error.to_string().lines().for_each(|line| println!("  {line}")),
        }
    }
}
