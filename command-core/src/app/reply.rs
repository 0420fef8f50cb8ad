//! The output of a handler, as data for a program and as text for a person.

use std::boxed::Box;
use std::fmt::{self, Display};
use std::string::{String, ToString};

use serde::Serialize;

use super::layout;

/// A handler's output, which a person sees as text and a program gets as JSON.
///
/// With `#[command(output = Reply)]`, each handler returns any `Serialize` value, or a `Result` of
/// one. `Display` writes a string or a number as text, a struct or a map as aligned fields, and a
/// list of structs as a table. Fields keep their declared order.
///
/// It needs the `app` feature.
///
/// ```
/// use command_core::Reply;
///
/// let stock = Reply::new([("tea", 120), ("coffee", 8)]);
/// assert_eq!(stock.to_string(), "tea     120\ncoffee    8");
/// assert_eq!(stock.json(), Ok(r#"[["tea",120],["coffee",8]]"#));
///
/// let added = Reply::new(7).text("added job 7");
/// assert_eq!((added.to_string().as_str(), added.json()), ("added job 7", Ok("7")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Reply {
    /// The data as JSON text, which keeps the order of fields where a `serde_json::Value` would not.
    /// An error holds the reason why the value has no JSON form.
    json: Result<Box<str>, Box<str>>,
    /// The text that the handler chose.
    pub(super) text: Option<String>,
}

impl Reply {
    /// Creates a reply whose data is `value`.
    pub fn new(value: impl Serialize) -> Self {
        let json = serde_json::to_string(&value).map(Box::from);
        let explain = |error| std::format!("the result has no JSON form: {error}").into();
        Self { json: json.map_err(explain), text: None }
    }

    /// Sets the text that a person sees in place of the data. It is shown exactly as it is.
    pub fn text(mut self, text: impl Display) -> Self {
        self.text = Some(text.to_string());
        self
    }

    /// Returns the data as one line of JSON.
    ///
    /// # Errors
    ///
    /// Returns the reason if the value could not be serialized, for example a map whose keys are
    /// tuples.
    pub fn json(&self) -> Result<&str, &str> {
        self.json.as_deref().map_err(|reason| &**reason)
    }

    /// Returns the text for a person, or the reason why there is none.
    pub(super) fn shown(&self) -> Result<String, &str> {
        match &self.text {
            Some(text) => Ok(text.clone()),
            None => self.json().map(layout::text),
        }
    }
}

impl Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown().unwrap_or_else(String::from))
    }
}

/// The default reply has the data `null`, and shows nothing.
impl Default for Reply {
    fn default() -> Self {
        Self::new(())
    }
}

/// The text is shown exactly as it is, as a console shows any `String` output.
impl From<String> for Reply {
    fn from(text: String) -> Self {
        Self::new(&text).text(text)
    }
}

/// The text is shown exactly as it is, as a console shows any `&str` output.
impl From<&str> for Reply {
    fn from(text: &str) -> Self {
        Self::new(text).text(text)
    }
}

impl<T: Into<Self>> From<Option<T>> for Reply {
    fn from(output: Option<T>) -> Self {
        output.map(T::into).unwrap_or_default()
    }
}

macro_rules! from_data {
    ($($type:ty)*) => {$(
        impl From<$type> for Reply {
            fn from(value: $type) -> Self {
                Self::new(value)
            }
        }
    )*};
}

from_data!(() bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize serde_json::Value);

/// The conversions that generated code applies to a handler's result, for the output [`Reply`].
///
/// Each is an inherent method, which wins over the method of `Unconverted` if its bounds hold. A
/// `Result` is converted first, because it may be `Serialize` itself.
mod conversions {
    use core::marker::PhantomData;

    use super::{Reply, Serialize};
    use crate::command::glue::Converting;

    impl<T: Serialize, E> Converting<Reply, Result<T, E>> {
        pub fn convert_ok(self) -> Converting<Reply, Result<Reply, E>> {
            Converting(self.0.map(Reply::new), PhantomData)
        }
    }

    impl<T: Serialize> Converting<Reply, T> {
        pub fn convert(self) -> Reply {
            Reply::new(self.0)
        }
    }
}
