//! The language of the text shown to users: the declared text, or a translation of it.

mod message;
mod topic;

use core::fmt::{self, Display};

pub(crate) use message::Message;
pub(crate) use topic::{Label, Presentation, Topic};

use crate::spec::tables::{Arg, Choice, Choices, Range, Shown, ValueKind};
use crate::text::storage::Text;

/// A text that can be translated.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a catalog reads a key"))]
pub(crate) enum Key<'k> {
    Message(Message),
    Group(&'k str),
    Command(Topic<'k>, Part),
    Arg(Topic<'k>, &'k Arg, Part),
    Choice(&'k Choices, &'k Choice, Part),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Name,
    /// Separated by commas.
    Aliases,
    Help,
    /// One to a line.
    Examples,
    Deprecated,
    Placeholder,
}

/// A source of translations. It is a trait so that only a program with a catalog links one.
#[cfg(feature = "std")]
pub(crate) trait Translate: Send + Sync + std::panic::RefUnwindSafe {
    fn text(&self, key: Key<'_>) -> Option<&str>;
}

#[derive(Clone, Default)]
pub(crate) struct Locale(#[cfg(feature = "std")] pub(crate) Option<std::sync::Arc<dyn Translate>>);

impl Locale {
    pub(crate) const fn declared() -> Self {
        Self(
            #[cfg(feature = "std")]
            None,
        )
    }

    pub(crate) fn is_declared(&self) -> bool {
        #[cfg(feature = "std")]
        return self.0.is_none();
        #[cfg(not(feature = "std"))]
        true
    }

    pub(crate) fn text(&self, key: Key<'_>) -> Option<&str> {
        #[cfg(feature = "std")]
        return self.0.as_ref()?.text(key);
        #[cfg(not(feature = "std"))]
        {
            let _ = key;
            None
        }
    }

    /// A message that has no placeholders.
    #[inline(never)]
    pub(crate) fn phrase(&self, message: Message) -> &str {
        self.text(Key::Message(message)).unwrap_or(message.english())
    }

    /// A message with `values` in place of its placeholders, in the English text's order.
    pub(crate) fn say<'s>(&'s self, message: Message, values: &'s [&'s dyn Display]) -> Said<'s> {
        Said { locale: self, message, values }
    }

    pub(crate) fn choice_name<'s>(&'s self, choices: &Choices, choice: &Choice) -> &'s str {
        self.text(Key::Choice(choices, choice, Part::Name)).unwrap_or(choice.name)
    }

    pub(crate) fn choice_docs<'s>(&'s self, choices: &Choices, choice: &Choice) -> &'s str {
        self.text(Key::Choice(choices, choice, Part::Help)).unwrap_or(choice.docs)
    }

    /// The names of the choices that are not hidden, with commas between.
    pub(crate) fn choice_list<'s>(&'s self, choices: &'s Choices) -> impl Display + 's {
        fmt::from_fn(move |f| {
            let mut separator = "";
            for choice in choices.list.iter().filter(|choice| !choice.hidden) {
                write!(f, "{separator}{}", self.choice_name(choices, choice))?;
                separator = ", ";
            }
            Ok(())
        })
    }

    pub(crate) fn range(&self, range: Range) -> impl Display + '_ {
        fmt::from_fn(move |f| match (range.low, range.high, range.inclusive) {
            (Some(low), Some(high), true) => self.say(Message::Between, &[&low, &high]).fmt(f),
            (Some(low), Some(high), false) => self.say(Message::BetweenOpen, &[&low, &high]).fmt(f),
            (Some(low), None, _) => self.say(Message::AtLeast, &[&low]).fmt(f),
            (None, Some(high), true) => self.say(Message::AtMost, &[&high]).fmt(f),
            (None, Some(high), false) => self.say(Message::Below, &[&high]).fmt(f),
            (None, None, _) => Ok(()),
        })
    }
}

pub(crate) struct Said<'s> {
    locale: &'s Locale,
    message: Message,
    values: &'s [&'s dyn Display],
}

impl Display for Said<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.locale.phrase(self.message);
        while let Some((before, name, after)) = placeholder(rest) {
            let index = placeholders(self.message.english()).position(|known| known == name);
            match index.and_then(|index| self.values.get(index)) {
                Some(value) => write!(f, "{before}{value}")?,
                None => write!(f, "{before}{{{name}}}")?,
            }
            rest = after;
        }
        f.write_str(rest)
    }
}

/// Splits `text` around its first `{name}`.
#[inline(never)]
fn placeholder(text: &str) -> Option<(&str, &str, &str)> {
    let open = text.bytes().position(|byte| byte == b'{')?;
    let close = open + text[open..].bytes().position(|byte| byte == b'}')?;
    Some((&text[..open], &text[open + 1..close], &text[close + 1..]))
}

/// The names in braces in `text`.
pub(crate) fn placeholders(mut text: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        let (_, name, after) = placeholder(text)?;
        text = after;
        Some(name)
    })
}

/// A default as help shows it: a choice goes by its translated name.
pub(crate) fn shown<'s>(locale: &'s Locale, arg: &'s Arg, default: Shown) -> impl Display + 's {
    fmt::from_fn(move |f| {
        if let ValueKind::Choice(choices) = arg.value(0).kind
            && let Some(name) = Text::<64>::whole(&default)
            && let Some(choice) = choices.list.iter().find(|choice| choice.name == &*name)
        {
            return f.write_str(locale.choice_name(choices, choice));
        }
        default.fmt(f)
    })
}
