//! Translations and the labels of registered commands, which both replace declared text.

#[cfg(feature = "std")]
use std::string::String;
#[cfg(feature = "std")]
use std::sync::Arc;

use super::message::Message;
use crate::spec::Spec;
use crate::spec::tables::{Arg, Choice, Choices};

/// The identity of a text that can be translated. A command comes with the label of its root.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a catalog reads a key"))]
pub(crate) enum Key<'k> {
    Message(Message),
    /// The form of a message that suits this number.
    Plural(Message, usize),
    Group(&'k str),
    Command(&'k Spec, Option<&'k Label>, Part),
    Arg(&'k Spec, Option<&'k Label>, &'k Arg, Part),
    Choice(&'k Choices, &'k Choice, Part),
}

/// One of the texts of a command, an argument or a choice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Name,
    /// The aliases, separated by commas.
    Aliases,
    Help,
    /// The examples, one on each line.
    Examples,
    Deprecated,
    BeforeHelp,
    Usage,
    Footer,
    Placeholder,
}

/// A source of translations. It is a trait so that only a program with a catalog links one.
#[cfg(feature = "std")]
pub(crate) trait Translate: Send + Sync + std::panic::RefUnwindSafe {
    fn text(&self, key: Key<'_>) -> Option<&str>;
}

/// The language in which text is shown: a translation, or the text as declared.
#[derive(Clone, Default)]
pub(crate) struct Locale(#[cfg(feature = "std")] pub(crate) Option<std::sync::Arc<dyn Translate>>);

#[cfg(feature = "std")]
impl Locale {
    pub(crate) const DECLARED: Self = Self(None);

    pub(crate) fn is_declared(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn text(&self, key: Key<'_>) -> Option<&str> {
        self.0.as_ref()?.text(key)
    }
}

#[cfg(not(feature = "std"))]
impl Locale {
    pub(crate) const DECLARED: Self = Self();

    pub(crate) fn is_declared(&self) -> bool {
        true
    }

    pub(crate) fn text(&self, _: Key<'_>) -> Option<&str> {
        None
    }
}

impl Locale {
    pub(crate) fn declared() -> &'static Self {
        const { &Self::DECLARED }
    }

    /// Returns the text of `message`, with its placeholders not yet filled in.
    #[inline(never)]
    pub(crate) fn message(&self, message: Message) -> &str {
        self.text(Key::Message(message)).unwrap_or(message.english())
    }

    pub(crate) fn choice_name<'s>(&'s self, choices: &Choices, choice: &Choice) -> &'s str {
        self.text(Key::Choice(choices, choice, Part::Name)).unwrap_or(choice.name)
    }

    pub(crate) fn choice_docs<'s>(&'s self, choices: &Choices, choice: &Choice) -> &'s str {
        self.text(Key::Choice(choices, choice, Part::Help)).unwrap_or(choice.docs)
    }
}

/// The name and docs of a type that is registered beside the static set as one command.
#[derive(Clone)]
pub(crate) enum Label {
    /// The type keeps its declared name and docs.
    Declared,
    /// The type was registered under another name.
    #[cfg(feature = "std")]
    Given(Arc<Given>),
}

#[cfg(feature = "std")]
pub(crate) struct Given {
    name: String,
    docs: String,
    /// A number that tells this command from others that have the same tables.
    instance: Option<usize>,
}

impl Label {
    #[cfg(feature = "std")]
    pub(crate) fn new(name: &str, docs: &str, instance: Option<usize>) -> Self {
        Self::Given(Arc::new(Given { name: name.into(), docs: docs.into(), instance }))
    }

    /// Returns `spec` as a program should see it under `label`: equal to no other command's.
    pub(crate) fn identify(label: Option<&Self>, spec: Spec) -> Spec {
        match label {
            #[cfg(feature = "std")]
            Some(Self::Given(given)) => given.instance.map_or(spec, |number| spec.numbered(number)),
            _ => spec,
        }
    }

    /// Returns the name and the docs of `root` under this label.
    pub(super) fn texts(&self, root: &Spec) -> (&str, &str) {
        match self {
            Self::Declared => (root.name(), root.docs()),
            #[cfg(feature = "std")]
            Self::Given(given) => (&given.name, &given.docs),
        }
    }
}
