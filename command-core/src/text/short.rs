//! Text that needs no allocation while it is short.

use std::fmt;
use std::ops::Deref;
use std::string::String;

use arrayvec::ArrayString;

use super::output::Output;

#[derive(Clone)]
pub(crate) struct ShortText {
    inline: ArrayString<256>,
    /// All of the text, once it is too long for `inline`.
    spilled: String,
}

impl ShortText {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { inline: ArrayString::new(), spilled: String::new() }
    }
}

impl Output for ShortText {
    #[inline]
    fn put(&mut self, text: &str) {
        if !self.spilled.is_empty() || self.inline.try_push_str(text).is_err() {
            self.spilled.extend([&*self.inline, text]);
            self.inline.clear();
        }
    }
}

impl fmt::Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.put(text);
        Ok(())
    }
}

impl Deref for ShortText {
    type Target = str;

    fn deref(&self) -> &str {
        if self.spilled.is_empty() { &self.inline } else { &self.spilled }
    }
}
