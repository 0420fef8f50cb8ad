//! The input of a test, in types that belong to neither side.

use std::fmt;

/// Which declaration a line is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Root {
    Arguments,
    Options,
    Names,
    Nested,
    Overloads,
    Guarded,
    Chat,
    Wire,
    Exact,
    Copy,
    Tool,
    Remote,
    #[cfg(not(feature = "first"))]
    Forms,
}

impl Root {
    pub const ALL: &[Self] = &[
        Self::Arguments,
        Self::Options,
        Self::Names,
        Self::Nested,
        Self::Overloads,
        Self::Guarded,
        Self::Chat,
        Self::Wire,
        Self::Exact,
        Self::Copy,
        Self::Tool,
        Self::Remote,
        #[cfg(not(feature = "first"))]
        Self::Forms,
    ];
}

/// The dialects that the release has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Console,
    Posix,
    #[cfg(not(feature = "first"))]
    Chat,
}

impl Dialect {
    pub const ALL: &[Self] = &[
        Self::Console,
        Self::Posix,
        #[cfg(not(feature = "first"))]
        Self::Chat,
    ];
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub dialect: Dialect,
    pub abbreviations: bool,
    pub prefix: Option<&'static str>,
    pub bot_name: Option<&'static str>,
    pub translated: bool,
    pub line_bytes: Option<usize>,
}

#[derive(Clone)]
pub enum Input {
    Line(String),
    Words(Vec<String>),
    /// Split words, which need not be UTF-8.
    Bytes(Vec<Vec<u8>>),
}

impl Input {
    /// The text that the span of an error points into.
    pub fn line(&self) -> String {
        match self {
            Self::Line(line) => line.clone(),
            Self::Words(words) => words.join(" "),
            Self::Bytes(words) => String::from_utf8_lossy(&words.join(&b' ')).into(),
        }
    }
}

/// On one line, and as Rust that can be pasted into a test.
impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "{line:?}"),
            Self::Words(words) => write!(f, "{words:?}"),
            Self::Bytes(words) => {
                let literal = |word: &Vec<u8>| format!("b\"{}\"", word.escape_ascii());
                let literals: Vec<_> = words.iter().map(literal).collect();
                write!(f, "[{}]", literals.join(", "))
            }
        }
    }
}

/// One input for one declaration.
#[derive(Clone, Debug)]
pub struct Case {
    pub root: Root,
    pub settings: Settings,
    /// What the guards answer.
    pub admin: bool,
    pub input: Input,
}
