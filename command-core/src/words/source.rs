//! The forms that input comes in.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
#[cfg(feature = "std")]
use std::ffi::{OsStr, OsString};

use super::word::Raw;
#[cfg(feature = "json")]
use crate::spec::Spec;

/// A line, or words that are already split. It is an enum so that the parser is not generic.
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
    /// Returns `true` if each word comes with its meaning, as in a JSON call.
    pub(crate) fn is_labelled(&self) -> bool {
        #[cfg(feature = "json")]
        return matches!(self, Self::Labelled(_));
        #[cfg(not(feature = "json"))]
        false
    }

    /// Returns `true` if the word at `index` is labelled as a value, whatever its text is.
    #[cfg(feature = "std")]
    #[cfg_attr(not(feature = "json"), expect(unused_variables, reason = "no word has a label"))]
    pub(crate) fn is_value(&self, index: usize) -> bool {
        #[cfg(feature = "json")]
        if let Self::Labelled(call) = self {
            return matches!(call.words.get(index), Some((_, Meaning::Value { .. })));
        }
        false
    }

    /// Returns `true` if the word at `index` is labelled as the value of a secret argument.
    #[cfg(feature = "std")]
    #[cfg_attr(not(feature = "json"), expect(unused_variables, reason = "no word has a label"))]
    pub(crate) fn is_secret_value(&self, index: usize) -> bool {
        #[cfg(feature = "json")]
        if let Self::Labelled(call) = self {
            return matches!(
                call.words.get(index),
                Some((_, Meaning::Value { is_secret: true, .. }))
            );
        }
        false
    }

    /// Returns the split word at `index`. A line has no split words.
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

/// A type of word that `parse_words` accepts: `&str`, `String`, `&[u8]`, `Vec<u8>`, `&OsStr` or
/// `OsString`.
///
/// ```
/// use command_core::{Parse, Parser};
///
/// #[derive(Parse)]
/// struct Title {
///     text: String,
/// }
///
/// let mut parser = Parser::<Title>::new();
/// assert_eq!(parser.parse_words(&["two words"])?.text, "two words");
/// assert_eq!(parser.parse_words(&[b"as bytes".to_vec()])?.text, "as bytes");
/// # Ok::<(), command_core::ParseError>(())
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

/// The words of a JSON call, each with its meaning, so that no text is read as syntax.
///
/// In order, the words read much like a line, which is how middleware sees the call.
#[cfg(feature = "json")]
pub struct LabelledWords {
    pub(crate) words: Vec<(Vec<u8>, Meaning)>,
    /// The name and root of the dynamic command that is called, if it is one.
    pub(crate) dynamic: Option<(String, Spec)>,
}

/// The role of a labelled word.
#[derive(Clone, Copy)]
#[cfg(feature = "json")]
pub(crate) enum Meaning {
    /// A word that the parser skips, such as an option's name. It makes the logged line readable.
    Caption,
    /// The last word of this command's name.
    Command(Spec),
    /// One value of the argument in `slot`, which may be the first of an inner list.
    Value { slot: usize, starts_list: bool, is_secret: bool },
    /// An argument without a value, given `count` times. The count is 0 for a negated flag, an
    /// option without its optional value, and an empty list.
    Count { slot: usize, count: usize },
    /// A placeholder for arguments that could not be converted to words. The parse fails at this
    /// word, so the command's guards are asked first.
    Invalid,
    /// A placeholder for the value that is being typed, at `part` of the argument in `slot`. The
    /// parse stops at this word, as it does at the end of a line that is being completed.
    #[cfg(feature = "slash")]
    Unfinished { slot: usize, part: usize },
}

#[cfg(feature = "json")]
impl LabelledWords {
    pub(crate) const NONE: Self = Self { words: Vec::new(), dynamic: None };
}
