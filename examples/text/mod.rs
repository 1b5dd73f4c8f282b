//! The text of a file, for the examples that read one.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Decodes UTF-8 or UTF-16. These files start with an ASCII character, so even without a byte-order mark
/// a zero among the first two bytes tells UTF-16.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let (encoding, mark) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err("it is UTF-32; save it as UTF-8".into());
        }
        [b'P', b'K', 3, 4, ..] => {
            return Err("it is a workbook or another archive; save it as text".into());
        }
        [0xEF, 0xBB, 0xBF, ..] => (UTF_8, 3),
        [0xFF, 0xFE, ..] => (UTF_16LE, 2),
        [0xFE, 0xFF, ..] => (UTF_16BE, 2),
        [_, 0, ..] => (UTF_16LE, 0),
        [0, _, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    };
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => Ok(text.into_owned()),
        None if encoding == UTF_8 => {
            let line = 1 + bytes[..Encoding::utf8_valid_up_to(bytes)]
                .iter()
                .filter(|&&byte| byte == b'\n')
                .count();
            Err(format!("line {line} is not UTF-8; save the file as UTF-8"))
        }
        None => Err("it is broken UTF-16; save it as UTF-8".into()),
    }
}

#[test]
fn every_encoding_gives_the_same_text_or_names_the_cause() {
    let text = "[\"é😀\"]\r\n";
    for saved in [text.into(), format!("\u{feff}{text}")] {
        let wide =
            |order: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(order).collect::<Vec<_>>();
        for bytes in [saved.as_bytes(), &wide(u16::to_le_bytes), &wide(u16::to_be_bytes)] {
            assert_eq!(decode(bytes).as_deref(), Ok(text));
        }
    }
    assert_eq!(decode(b"[\n\"\xe9\"]"), Err("line 2 is not UTF-8; save the file as UTF-8".into()));
}
