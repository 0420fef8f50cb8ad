//! The forms that input comes in.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
#[cfg(feature = "std")]
use std::ffi::{OsStr, OsString};

use super::word::Raw;
#[cfg(feature = "json")]
use crate::spec::Spec;

/// A line, or words that are already split. An enum keeps the parser non-generic.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Line(&'a str),
    Strs(&'a [&'a str]),
    Slices(&'a [&'a [u8]]),
    #[cfg(feature = "alloc")]
    Strings(&'a [String]),
    #[cfg(feature = "alloc")]
    Vecs(&'a [Vec<u8>]),
    #[cfg(feature = "std")]
    OsStrs(&'a [&'a OsStr]),
    #[cfg(feature = "std")]
    OsStrings(&'a [OsString]),
    #[cfg(feature = "json")]
    Labelled(&'a LabelledWords),
}

impl<'a> Source<'a> {
    /// Whether each word comes with its meaning, so that none is guessed.
    pub(crate) fn is_labelled(&self) -> bool {
        #[cfg(feature = "json")]
        return matches!(self, Self::Labelled(_));
        #[cfg(not(feature = "json"))]
        false
    }

    /// Whether the word at `index` is known to be a value, whatever it spells.
    #[cfg(feature = "std")]
    #[cfg_attr(not(feature = "json"), expect(unused_variables, reason = "no word has a label"))]
    pub(crate) fn is_value(&self, index: usize) -> bool {
        #[cfg(feature = "json")]
        if let Self::Labelled(call) = self {
            return matches!(call.words.get(index), Some((_, Meaning::Value { .. })));
        }
        false
    }

    /// The split word at `index`.
    #[inline]
    pub(crate) fn word(&self, index: usize) -> Option<Raw<'a>> {
        Some(match *self {
            Self::Line(_) => return None,
            Self::Strs(words) => Raw::Str(words.get(index)?),
            Self::Slices(words) => Raw::Bytes(words.get(index)?),
            #[cfg(feature = "alloc")]
            Self::Strings(words) => Raw::Str(words.get(index)?),
            #[cfg(feature = "alloc")]
            Self::Vecs(words) => Raw::Bytes(words.get(index)?),
            #[cfg(feature = "std")]
            Self::OsStrs(words) => Raw::Os(words.get(index)?),
            #[cfg(feature = "std")]
            Self::OsStrings(words) => Raw::Os(words.get(index)?),
            #[cfg(feature = "json")]
            Self::Labelled(call) => Raw::Bytes(&call.words.get(index)?.0),
        })
    }
}

/// A word that is already split: `&str`, `String`, `&[u8]`, `Vec<u8>`, `&OsStr` or `OsString`.
///
/// ```
/// use command_core::{Parse, Parser};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// assert!(Parser::<Kv>::new().parse_words(&["get", "a b"]).is_ok());
/// assert!(Parser::<Kv>::new().parse_words(&[b"get".to_vec(), b"a b".to_vec()]).is_ok());
/// ```
pub trait AsWord: Sized + Sync {
    #[doc(hidden)]
    fn source(words: &[Self]) -> Source<'_>;
}

macro_rules! as_word {
    ($($(#[$gate:meta])* $type:ty => $variant:ident,)*) => {$(
        $(#[$gate])*
        impl AsWord for $type {
            fn source(words: &[Self]) -> Source<'_> {
                Source::$variant(words)
            }
        }
    )*};
}

as_word! {
    &str => Strs,
    &[u8] => Slices,
    #[cfg(feature = "alloc")] String => Strings,
    #[cfg(feature = "alloc")] Vec<u8> => Vecs,
    #[cfg(feature = "std")] &OsStr => OsStrs,
    #[cfg(feature = "std")] OsString => OsStrings,
}

/// A call by name. In order, its words read as a line, which is what middleware sees of it.
#[cfg(feature = "json")]
pub struct LabelledWords {
    pub(crate) words: Vec<(Vec<u8>, Meaning)>,
    /// If the command is a dynamic one, its name and its place in its own tree.
    pub(crate) dynamic: Option<(String, Spec)>,
}

#[derive(Clone, Copy)]
#[cfg(feature = "json")]
pub(crate) enum Meaning {
    /// It is only there to be read by a person.
    Caption,
    /// The last word of this command's name.
    Command(Spec),
    Value {
        slot: usize,
    },
    /// An argument with no value, given this often: 0 for one that is negated, alone or empty.
    Count {
        slot: usize,
        count: usize,
    },
}

#[cfg(feature = "json")]
impl LabelledWords {
    pub(crate) const NONE: Self = Self { words: Vec::new(), dynamic: None };
}
