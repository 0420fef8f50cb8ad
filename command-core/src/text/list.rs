//! A few short texts that a constant can hold.

/// Texts end to end, each after a byte that has its length.
#[derive(Clone, Copy)]
pub(crate) struct TextList<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> TextList<N> {
    pub(crate) const EMPTY: Self = Self { bytes: [0; N], length: 0 };

    /// It leaves out the texts that are empty, and panics if the rest don't fit.
    pub(crate) const fn new(mut texts: &[&str]) -> Self {
        let mut list = Self::EMPTY;
        while let [text, rest @ ..] = texts {
            texts = rest;
            if text.is_empty() {
                continue;
            }
            assert!(
                text.len() <= u8::MAX as usize && list.length + text.len() < N,
                "the prefixes, the mentions or the bot's name are too long"
            );
            list.bytes[list.length] = text.len() as u8;
            let (_, free) = list.bytes.split_at_mut(list.length + 1);
            free.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            list.length += 1 + text.len();
        }
        list
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        let mut left = &self.bytes[..self.length];
        core::iter::from_fn(move || {
            let (&length, rest) = left.split_first()?;
            let text;
            (text, left) = rest.split_at_checked(length.into())?;
            core::str::from_utf8(text).ok()
        })
    }
}
