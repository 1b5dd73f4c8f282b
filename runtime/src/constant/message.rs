/// The text of a compile error. Formatting is not available in a `const fn`.
pub(crate) struct Message {
    bytes: [u8; 512],
    length: usize,
}

impl Message {
    pub(crate) const fn new(parts: &[&str]) -> Self {
        let mut message = Self { bytes: [0; 512], length: 0 };
        let mut index = 0;
        while index < parts.len() {
            message.push(parts[index]);
            index += 1;
        }
        message
    }

    /// Adds `text` if there is room for it, and says whether there was.
    const fn push(&mut self, text: &str) -> bool {
        let Some((room, _)) =
            self.bytes.split_at_mut(self.length).1.split_at_mut_checked(text.len())
        else {
            return false;
        };
        room.copy_from_slice(text.as_bytes());
        self.length += text.len();
        true
    }

    /// Adds the first few of `names`.
    pub(crate) const fn listing(mut self, names: &[&str]) -> Self {
        let mut index = 0;
        while index < names.len() && self.length < 200 {
            self.push(if index == 0 { ": expected one of \"" } else { ", \"" });
            self.push(names[index]);
            self.push("\"");
            index += 1;
        }
        self.push(if index < names.len() { " and more" } else { "" });
        self
    }

    #[track_caller]
    pub(crate) const fn raise(&self) -> ! {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => panic!("{}", text),
            Err(_) => panic!("this constant does not convert"),
        }
    }
}
