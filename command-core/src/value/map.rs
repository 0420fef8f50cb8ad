//! Maps, whose entries are typed as `key=value`.

use alloc::collections::BTreeMap;
use core::fmt::{self, Write};
#[cfg(feature = "std")]
use std::{
    collections::HashMap,
    hash::{BuildHasher, Hash},
};

use super::list::Collection;
use super::read::{Failed, Given, Sink};
use crate::render::Message;
use crate::spec::tables::Arg;

impl<'a> Given<'_, 'a> {
    /// Splits the word at its first `=`, and reads the key and the value.
    pub fn entry<K, V>(
        &self,
        read_key: impl FnOnce(&Given<'_, 'a>) -> Result<K, Failed>,
        read_value: impl FnOnce(&Given<'_, 'a>) -> Result<V, Failed>,
    ) -> Result<(K, V), Failed> {
        match &self.word.split(Some('=')) {
            (key, Some(value)) if !key.bytes().is_empty() => Ok((
                read_key(&Given { word: key, part: Arg::ENTRY_KEY, ..*self })?,
                read_value(&Given { word: value, part: Arg::ENTRY_VALUE, ..*self })?,
            )),
            _ => Err(self.expected(Message::ExpectedEntry)),
        }
    }
}

/// Writes a key and its `=`. Fails if the key is empty or holds a `=`, since it would not be read
/// back.
pub fn write_key(out: &mut dyn Sink, write: &dyn Fn(&mut dyn Sink) -> fmt::Result) -> fmt::Result {
    let mut key = KeySink { out, is_empty: true };
    write(&mut key)?;
    if key.is_empty { Err(fmt::Error) } else { out.write_char('=') }
}

struct KeySink<'k> {
    out: &'k mut dyn Sink,
    is_empty: bool,
}

impl Write for KeySink<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.is_empty &= text.is_empty();
        if text.contains('=') { Err(fmt::Error) } else { self.out.write_str(text) }
    }
}

impl Sink for KeySink<'_> {
    fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        self.is_empty &= bytes.is_empty();
        if bytes.contains(&b'=') { Err(fmt::Error) } else { self.out.write_bytes(bytes) }
    }
}

/// Implements [`Collection`] for a map, which refuses an entry whose key it already has.
macro_rules! map {
    (impl<$($param:ident),*> $map:ty where $($bounds:tt)*) => {
        impl<K, V, $($param),*> Collection for $map where $($bounds)* {
            type Item = (K, V);
            const CAPACITY: usize = usize::MAX;
            const HAS_KEYS: bool = true;

            fn with_capacity(_: usize) -> Self {
                Self::default()
            }

            fn try_push(&mut self, entry: (K, V)) -> Result<(), (K, V)> {
                if self.contains_key(&entry.0) {
                    return Err(entry);
                }
                self.replace(entry);
                Ok(())
            }

            fn replace(&mut self, (key, value): (K, V)) {
                self.insert(key, value);
            }
        }
    };
}

map!(impl<> BTreeMap<K, V> where K: Ord);
#[cfg(feature = "std")]
map!(impl<S> HashMap<K, V, S> where K: Eq + Hash, S: BuildHasher + Default);
