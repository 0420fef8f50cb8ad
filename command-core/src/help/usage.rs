//! What to type: a command's usage line, and how each argument appears in it.

use core::fmt::{self, Display};

use crate::render::{Message, Topic};
use crate::spec::tables::{Arg, Cmd};

/// One argument of a command.
#[derive(Clone, Copy)]
pub(crate) struct Shape<'v> {
    pub(crate) topic: Topic<'v>,
    pub(crate) arg: &'static Arg,
}

impl<'v> Shape<'v> {
    /// The value at `part` of an occurrence: `<key>`.
    pub(crate) fn value(self, part: usize) -> impl Display + 'v {
        fmt::from_fn(move |f| {
            // A placeholder with a word for each value names them one by one.
            let whole = self.topic.placeholder(self.arg);
            let mut words = whole.split_ascii_whitespace();
            let each = self.arg.arity > 1 && words.clone().count() == self.arg.arity;
            write!(f, "<{}>", words.nth(part).filter(|_| each).unwrap_or(whole))
        })
    }

    /// The values of one occurrence, each after `before` or a delimiter: `<x> <y>`.
    #[inline(never)]
    fn values(self, f: &mut fmt::Formatter<'_>, before: &str) -> fmt::Result {
        let (between_records, between_parts) = self.arg.separators();
        for part in 0..self.arg.arity {
            match part {
                0 => write!(f, "{before}{}", self.value(part)),
                _ => write!(f, "{}{}", between_parts.unwrap_or(' '), self.value(part)),
            }?;
        }
        between_records.map_or(Ok(()), |delimiter| write!(f, "[{delimiter}...]"))
    }

    /// What errors call the argument: `--ttl`, `-v`, `EX` or `<key>`.
    pub(crate) fn name(self) -> impl Display + 'v {
        fmt::from_fn(move |f| match self.arg.short {
            _ if self.arg.is(Arg::LONG) => write!(f, "--{}", self.topic.arg_name(self.arg)),
            Some(short) => write!(f, "-{short}"),
            None if self.arg.is(Arg::KEYWORD) => f.write_str(self.topic.arg_name(self.arg)),
            None => self.values(f, ""),
        })
    }

    /// One occurrence: `--ttl <ttl>`.
    pub(crate) fn occurrence(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)?;
        if self.arg.is(Arg::OPTION | Arg::KEYWORD) { self.values(f, " ") } else { Ok(()) }
    }

    /// The argument in a list of them: `-t, --ttl <ttl>`.
    pub(crate) fn term(self) -> impl Display + 'v {
        fmt::from_fn(move |f| {
            if let Some(short) = self.arg.short.filter(|_| self.arg.is(Arg::LONG)) {
                write!(f, "-{short}, ")?;
            }
            self.occurrence(f)
        })
    }
}

/// The argument in a usage line: `[--ttl <ttl>]`.
impl Display for Shape<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let optional = !self.arg.is(Arg::REQUIRED);
        let many = self.arg.is(Arg::REPEATED | Arg::REST) && self.arg.separators().0.is_none();
        let grouped = many && (self.arg.arity > 1 || !self.arg.is(Arg::POSITIONAL));
        let (open, close) = match (optional, grouped) {
            (true, _) => ("[", "]"),
            (false, true) => ("(", ")"),
            (false, false) => ("", ""),
        };
        f.write_str(open)?;
        self.occurrence(f)?;
        f.write_str(close)?;
        f.write_str(if many { "..." } else { "" })
    }
}

pub(crate) type Visit<'v> = &'v mut dyn FnMut(&dyn Display) -> fmt::Result;

/// Visits a command's own arguments in an order that parses: a `rest` takes all that follows it.
pub(crate) fn arguments(topic: Topic<'_>, visit: Visit<'_>) -> fmt::Result {
    let rank = |arg: &Arg| match arg.flags & (Arg::POSITIONAL | Arg::REST) {
        Arg::POSITIONAL => 0,
        0 => 1,
        _ => 2,
    };
    for wanted in 0..3 {
        for arg in topic.spec.cmd.args {
            if rank(arg) == wanted && (!arg.is(Arg::HIDDEN) || arg.is(Arg::REQUIRED)) {
                visit(&Shape { topic, arg })?;
            }
        }
    }
    Ok(())
}

/// Visits the units of a usage line, which spaces separate.
pub(crate) fn units(prefix: &str, topic: Topic<'_>, visit: Visit<'_>) -> fmt::Result {
    let mut prefix = prefix;
    let mut unit =
        |text: &dyn Display| visit(&format_args!("{}{text}", core::mem::take(&mut prefix)));
    for topic in topic.spec.lineage().map(|spec| topic.to(spec)) {
        if topic.is_typed() {
            unit(&topic.name())?;
        }
        arguments(topic, &mut unit)?;
    }
    let (cmd, command) = (topic.spec.cmd, topic.locale.phrase(Message::CommandPlaceholder));
    match cmd.set {
        Some(_) if cmd.is(Cmd::OPTIONAL_SET) => unit(&format_args!("[<{command}>]"))?,
        Some(_) => unit(&format_args!("<{command}>"))?,
        None => {}
    }
    if prefix.is_empty() { Ok(()) } else { visit(&prefix.trim_end()) }
}
