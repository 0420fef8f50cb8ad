//! Strings, bytes and paths, borrowed and owned.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};
use core::fmt;
#[cfg(feature = "std")]
use std::{
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
};

use super::read::{Failed, Given, Sink, Value};
use crate::render::Message;
use crate::spec::tables::{ValueInfo, ValueKind};

/// An unsized type that can borrow a word's content: `str`, `[u8]`, `OsStr` or `Path`.
pub trait View {
    const INFO: ValueInfo = ValueInfo::TEXT;
    fn view<'a>(given: &Given<'_, 'a>) -> Result<&'a Self, Failed>;
    fn bytes(&self) -> &[u8];
}

impl View for str {
    #[inline]
    fn view<'a>(given: &Given<'_, 'a>) -> Result<&'a Self, Failed> {
        given.text()
    }

    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl View for [u8] {
    const INFO: ValueInfo = ValueInfo::of(ValueKind::Bytes);

    #[inline]
    fn view<'a>(given: &Given<'_, 'a>) -> Result<&'a Self, Failed> {
        Ok(given.word.bytes())
    }

    fn bytes(&self) -> &[u8] {
        self
    }
}

#[cfg(feature = "std")]
impl View for OsStr {
    fn view<'a>(given: &Given<'_, 'a>) -> Result<&'a Self, Failed> {
        given.word.raw.os().ok_or_else(|| given.expected(Message::ExpectedUtf8))
    }

    fn bytes(&self) -> &[u8] {
        self.as_encoded_bytes()
    }
}

#[cfg(feature = "std")]
impl View for Path {
    const INFO: ValueInfo = ValueInfo::of(ValueKind::Path);

    fn view<'a>(given: &Given<'_, 'a>) -> Result<&'a Self, Failed> {
        let in_home = given.context.script_line().and_then(|line| line.home_path(given.word));
        in_home.map_or_else(|| OsStr::view(given), Ok).map(Self::new)
    }

    fn bytes(&self) -> &[u8] {
        self.as_os_str().bytes()
    }
}

#[inline]
fn borrow<'a: 'b, 'b, V: View + ?Sized + 'a, T: From<&'b V>>(
    given: &Given<'_, 'a>,
) -> Result<T, Failed> {
    Ok(T::from(V::view(given)?))
}

/// Reads an owned value. A copy of this in every command made a set of 500 a third larger.
#[cfg(feature = "alloc")]
#[inline(never)]
fn copy<'a: 'b, 'b, V: View + ?Sized + 'a, T: From<&'b V>>(
    given: &Given<'_, 'a>,
) -> Result<T, Failed> {
    borrow::<V, T>(given)
}

/// Implements `Value` for a type that is made from a reference to a view.
macro_rules! made_from_view {
    ($($(#[$gate:meta])* [$($generics:tt)*] $type:ty: $view:ty, by $read:ident,)*) => {$(
        $(#[$gate])*
        impl<$($generics)*> Value<'a> for $type {
            const INFO: ValueInfo = <$view as View>::INFO;

            #[inline]
            fn read(given: &Given<'_, 'a>) -> Result<Self, Failed> {
                $read::<$view, Self>(given)
            }

            fn write(&self, out: &mut dyn Sink) -> fmt::Result {
                out.write_bytes(<$view as View>::bytes(self))
            }
        }
    )*};
}

macro_rules! views {
    ($($(#[$gate:meta])* $view:ty => $owned:ty,)*) => {$(
        made_from_view! {
            $(#[$gate])* ['a: 'b, 'b] &'b $view: $view, by borrow,
            $(#[$gate])* #[cfg(feature = "alloc")] ['a: 'b, 'b] Cow<'b, $view>: $view, by borrow,
            $(#[$gate])* #[cfg(feature = "alloc")] ['a] Box<$view>: $view, by copy,
            $(#[$gate])* #[cfg(feature = "alloc")] ['a] $owned: $view, by copy,
        }
    )*};
}

views! {
    str => String,
    [u8] => Vec<u8>,
    #[cfg(feature = "std")] OsStr => OsString,
    #[cfg(feature = "std")] Path => PathBuf,
}

impl Value<'_> for char {
    const INFO: ValueInfo = ValueInfo::of(ValueKind::Character);

    fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
        given.text()?.parse().map_err(|_| given.expected(Message::ExpectedCharacter))
    }

    fn write(&self, out: &mut dyn Sink) -> fmt::Result {
        out.write_char(*self)
    }
}
