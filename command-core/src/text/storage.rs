//! Storage for text and lists, which grows when there is an allocator and has a fixed capacity
//! when there is none.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt::{self, Write};
use core::ops::Deref;

#[cfg(any(feature = "std", not(feature = "alloc")))]
use arrayvec::ArrayString;
#[cfg(not(feature = "alloc"))]
use arrayvec::ArrayVec;

#[cfg(feature = "std")]
use super::output::Output;

/// A string. Without an allocator it holds `N` bytes, and a longer write keeps what fits and fails.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Text<const N: usize>(
    #[cfg(feature = "alloc")] String,
    #[cfg(not(feature = "alloc"))] ArrayString<N>,
);

impl<const N: usize> Text<N> {
    pub(crate) const fn new() -> Self {
        #[cfg(feature = "alloc")]
        return Self(String::new());
        #[cfg(not(feature = "alloc"))]
        Self(ArrayString::new_const())
    }

    /// Returns all of `text`, or `None` if it does not fit.
    pub(crate) fn whole(text: &dyn fmt::Display) -> Option<Self> {
        let mut this = Self::new();
        write!(this, "{text}").ok().map(|()| this)
    }

    /// Returns as much of `text` as fits, ending in `…` if it was cut.
    #[inline(never)]
    pub(crate) fn clipped(text: &dyn fmt::Display) -> Self {
        let mut this = Self::new();
        if write!(this, "{text}").is_err() {
            while this.len() + '…'.len_utf8() > N && this.0.pop().is_some() {}
            this.0.push('…');
        }
        this
    }
}

impl<const N: usize> Write for Text<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        #[cfg(feature = "alloc")]
        return self.0.write_str(text);
        #[cfg(not(feature = "alloc"))]
        text.chars().try_for_each(|c| self.0.write_char(c))
    }
}

impl<const N: usize> Deref for Text<N> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl<const N: usize> fmt::Display for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl<const N: usize> fmt::Debug for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}

/// A vector. Without an allocator it holds at most `N` items.
#[derive(Clone, Debug)]
pub(crate) struct Items<T, const N: usize>(
    #[cfg(feature = "alloc")] pub(crate) Vec<T>,
    #[cfg(not(feature = "alloc"))] pub(crate) ArrayVec<T, N>,
);

impl<T, const N: usize> Default for Items<T, N> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<T, const N: usize> Items<T, N> {
    /// Appends `item`. Returns `false` if there is no room.
    pub(crate) fn push(&mut self, item: T) -> bool {
        let room = cfg!(feature = "alloc") || self.0.len() < N;
        if room {
            self.0.push(item);
        }
        room
    }
}

/// A large, rare value, kept on the heap if there is one so that it does not widen a `Result`.
#[derive(Clone)]
pub(crate) struct Boxed<T>(#[cfg(feature = "alloc")] Box<T>, #[cfg(not(feature = "alloc"))] T);

impl<T> Boxed<T> {
    pub(crate) fn new(value: T) -> Self {
        #[cfg(feature = "alloc")]
        let value = Box::new(value);
        Self(value)
    }

    pub(crate) fn into_inner(self) -> T {
        #[cfg(feature = "alloc")]
        return *self.0;
        #[cfg(not(feature = "alloc"))]
        self.0
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> core::ops::DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// A few short strings that can be built in a constant. Each is stored after a byte that holds its
/// length.
#[derive(Clone, Copy)]
pub(crate) struct TextList<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> TextList<N> {
    pub(crate) const EMPTY: Self = Self { bytes: [0; N], length: 0 };

    /// Returns a list of the non-empty `texts`. Panics if they don't fit.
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

/// A string that does not allocate while it is short.
#[derive(Clone)]
#[cfg(feature = "std")]
pub(crate) struct ShortText {
    inline: ArrayString<256>,
    /// All of the text, once it is too long for `inline`.
    spilled: String,
}

#[cfg(feature = "std")]
impl ShortText {
    pub(crate) fn new() -> Self {
        Self { inline: ArrayString::new(), spilled: String::new() }
    }
}

#[cfg(feature = "std")]
impl Output for ShortText {
    fn put(&mut self, text: &str) {
        if !self.spilled.is_empty() || self.inline.try_push_str(text).is_err() {
            self.spilled.extend([&*self.inline, text]);
            self.inline.clear();
        }
    }
}

#[cfg(feature = "std")]
impl fmt::Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.put(text);
        Ok(())
    }
}

#[cfg(feature = "std")]
impl Deref for ShortText {
    type Target = str;

    fn deref(&self) -> &str {
        if self.spilled.is_empty() { &self.inline } else { &self.spilled }
    }
}
