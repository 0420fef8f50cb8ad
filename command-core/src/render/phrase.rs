//! Text as plain data, and the renderer that writes it.

use core::fmt::Display;

use super::locale::{Key, Locale};
use super::message::{Message, is_quantity, placeholder, placeholders};
use super::topic::Topic;
use crate::spec::tables::{Arg, Choices, Range, Shown};
use crate::text::escape::{InCodeSpan, code_point, excerpt};
use crate::text::output::{Output, displayed};

/// The maximum number of optional options in a usage line. Any more are all shown as `[OPTIONS]`.
const OPTIONS_IN_USAGE: usize = 5;

/// The number of values that [`Arg::rank`] can return.
const RANKS: usize = 3;

/// A piece of text that is not yet rendered. It needs no allocation, and can be measured before it
/// is written.
#[derive(Clone, Copy)]
pub(crate) enum Phrase<'p> {
    Text(&'p str),
    Char(char),
    /// A character's code point, such as `U+2013`.
    CodePoint(char),
    /// A user's word, which is escaped and cut short.
    Typed(&'p [u8]),
    Value(&'p dyn Display),
    /// A message, with the values of its placeholders in the order of the English text.
    Message(Message, &'p [Phrase<'p>]),
    /// Phrases with nothing between them.
    All(&'p [Phrase<'p>]),
    /// Phrases separated by commas.
    List(&'p [Phrase<'p>]),
    /// A command's name after those of its parents, such as `user add`.
    FullName(&'p Topic<'p>),
    /// A command's docs or summary, followed by a note if the command is deprecated.
    Description(&'p Topic<'p>, &'p str),
    /// The note `[aliases: …]`, or nothing if the command has no aliases.
    AliasNote(&'p Topic<'p>),
    Aliases(&'p Topic<'p>),
    /// A command's own arguments as they appear in a usage line.
    Arguments(&'p Topic<'p>),
    Arg(&'p Topic<'p>, &'static Arg, ArgForm),
    Choices(&'static Choices),
    Range(&'p Range),
}

/// A way to show an argument.
#[derive(Clone, Copy)]
pub(crate) enum ArgForm {
    /// One value of an occurrence: `<key>`.
    Value(usize),
    /// The name that errors use: `--ttl`, `-v`, `EX` or `<key>`.
    Name,
    /// The name with its environment variable: `--ttl [env: TTL]`.
    #[cfg(feature = "std")]
    Variable,
    /// The name with its values: `--ttl <ttl>`.
    Occurrence,
    /// The left column of a help table: `-t, --ttl <ttl>`.
    Term,
    /// The form in a usage line: `[--ttl <ttl>]`.
    Usage,
    /// The docs, choices, range, default, variable and aliases.
    Description,
    /// A short description, with only the first paragraph of the docs and no aliases.
    Summary,
    /// The aliases, separated by commas.
    Aliases,
    /// The options of the argument's `one_of` group, joined by this separator.
    Alternatives(&'static str),
    /// The default value.
    Default(&'static Shown),
}

/// Writes `phrase` in the language of `locale`.
pub(crate) fn render(out: &mut dyn Output, locale: &Locale, phrase: &Phrase<'_>) {
    Renderer { out, locale }.phrase(phrase);
}

impl Locale {
    /// Returns the plural form of `message` for the number among `values`, if the translation has
    /// one.
    #[inline(never)]
    fn plural(&self, message: Message, values: &[Phrase<'_>]) -> Option<&str> {
        let index = placeholders(message.english()).position(is_quantity)?;
        let mut number = Digits(0);
        render(&mut number, self, values.get(index)?);
        self.text(Key::Plural(message, number.0))
    }

    /// Returns a value that displays `phrase` in this locale.
    pub(crate) fn show(&self, phrase: Phrase<'_>) -> impl Display {
        displayed(move |out| render(out, self, &phrase))
    }

    /// Returns a value that displays `message`, with `values` for its placeholders in the order of
    /// the English text.
    pub(crate) fn say<const N: usize>(
        &self,
        message: Message,
        values: [&dyn Display; N],
    ) -> impl Display {
        let values = values.map(Phrase::Value);
        displayed(move |out| render(out, self, &Phrase::Message(message, &values)))
    }
}

impl Topic<'_> {
    /// Visits the usage of the command's own arguments, in an order in which they can be typed. For
    /// example, a `rest` comes last.
    pub(crate) fn arguments(&self, visit: &mut dyn FnMut(&Phrase<'_>)) {
        let args = self.spec.cmd.args;
        let is_optional_option = |arg: &Arg| {
            let is_in_required_group = arg.notes.one_of.is_some_and(|group| group.is_required);
            arg.is_option() && !arg.required && !is_in_required_group
        };
        let optional_options = args.iter().filter(|arg| is_optional_option(arg) && !arg.hidden);
        let collapses_options = optional_options.count() > OPTIONS_IN_USAGE;
        if collapses_options {
            let placeholder = Phrase::Message(Message::OptionsPlaceholder, &[]);
            visit(&Phrase::All(&[Phrase::Text("["), placeholder, Phrase::Text("]")]));
        }
        let with_rank = |rank| args.iter().filter(move |arg| arg.rank() == rank);
        for arg in (0..RANKS).flat_map(with_rank) {
            // The first option of a `one_of` group shows the whole group.
            let is_shown = match arg.notes.one_of {
                Some(group) => group.index == 0,
                None => !arg.hidden || arg.required,
            };
            let is_collapsed = collapses_options && is_optional_option(arg);
            if is_shown && !is_collapsed {
                visit(&Phrase::Arg(self, arg, ArgForm::Usage));
            }
        }
    }
}

/// An [`Output`] that parses the decimal number which is written to it.
struct Digits(usize);

impl Output for Digits {
    fn put(&mut self, text: &str) {
        let append = |number: usize, digit: u8| {
            number.wrapping_mul(10).wrapping_add(usize::from(digit & 0xf))
        };
        self.0 = text.bytes().fold(self.0, append);
    }
}

/// An output, with the locale into which phrases are translated as they are written to it.
pub(super) struct Renderer<'r> {
    pub(super) out: &'r mut dyn Output,
    pub(super) locale: &'r Locale,
}

impl Renderer<'_> {
    #[inline(never)]
    pub(super) fn text(&mut self, text: &str) {
        self.out.put(text);
    }

    fn phrase(&mut self, phrase: &Phrase<'_>) {
        match *phrase {
            Phrase::Text(text) => self.text(text),
            Phrase::Char(c) => self.out.put_char(c),
            Phrase::CodePoint(c) => code_point(self.out, c),
            Phrase::Typed(word) => excerpt(self.out, word),
            Phrase::Value(value) => self.out.display(value),
            Phrase::Message(message, values) => self.message(message, values),
            Phrase::All(phrases) => phrases.iter().for_each(|phrase| self.phrase(phrase)),
            Phrase::List(phrases) => {
                let mut separator = "";
                for phrase in phrases {
                    self.text(core::mem::replace(&mut separator, ", "));
                    self.phrase(phrase);
                }
            }
            Phrase::FullName(topic) => self.full_name(topic),
            Phrase::Description(topic, docs) => {
                self.text(docs);
                if let Some(note) = topic.deprecated() {
                    self.note(&mut !docs.is_empty(), Message::Deprecated, Phrase::Text(note));
                }
            }
            Phrase::AliasNote(topic) => {
                let mut has_any = false;
                topic.aliases(&mut |_| has_any = true);
                if has_any {
                    let follows_text =
                        &mut (!topic.summary().is_empty() || topic.deprecated().is_some());
                    self.note(follows_text, Message::AlsoKnown, Phrase::Aliases(topic));
                }
            }
            Phrase::Aliases(topic) => {
                let mut separator = "";
                topic.aliases(&mut |alias| {
                    self.text(core::mem::replace(&mut separator, ", "));
                    self.text(alias);
                });
            }
            Phrase::Arguments(topic) => {
                let mut space = if topic.is_typed() { " " } else { "" };
                topic.arguments(&mut |argument| {
                    self.text(core::mem::replace(&mut space, " "));
                    self.phrase(argument);
                });
            }
            Phrase::Arg(topic, arg, form) => self.arg(topic, arg, form),
            Phrase::Choices(choices) => {
                let mut separator = "";
                for choice in choices.listed() {
                    self.text(core::mem::replace(&mut separator, ", "));
                    self.text(self.locale.choice_name(choices, choice));
                }
            }
            Phrase::Range(range) => self.range(range),
        }
    }

    #[inline(never)]
    fn message(&mut self, message: Message, values: &[Phrase<'_>]) {
        let plural =
            if self.locale.is_declared() { None } else { self.locale.plural(message, values) };
        let mut rest = plural.unwrap_or(self.locale.message(message));
        while let Some((before, name, after)) = placeholder(rest) {
            let index = placeholders(message.english()).position(|known| known == name);
            match index.and_then(|index| values.get(index)) {
                Some(value) => {
                    self.text(before);
                    if before.ends_with('`') {
                        render(&mut InCodeSpan(self.out), self.locale, value);
                    } else {
                        self.phrase(value);
                    }
                }
                // An unknown placeholder is shown as it is written.
                None => self.text(rest.get(..rest.len() - after.len()).unwrap_or_default()),
            }
            rest = after;
        }
        self.text(rest);
    }

    /// Writes a note such as `[default: 5]`, after a space if it `follows_text`. Then sets
    /// `follows_text`.
    #[inline(never)]
    pub(super) fn note(&mut self, follows_text: &mut bool, message: Message, value: Phrase<'_>) {
        if core::mem::replace(follows_text, true) {
            self.text(" ");
        }
        self.message(message, &[value]);
    }

    #[inline(never)]
    fn full_name(&mut self, topic: &Topic<'_>) {
        let mut separator = "";
        for step in topic.spec.lineage().map(|spec| topic.to(spec)).filter(Topic::is_typed) {
            self.text(core::mem::replace(&mut separator, " "));
            self.text(step.name());
        }
        if separator.is_empty() {
            self.text(topic.name());
        }
    }

    fn range(&mut self, range: &Range) {
        let (message, first, second) = match (&range.low, &range.high, range.inclusive) {
            (Some(low), Some(high), true) => (Message::Between, low, high),
            (Some(low), Some(high), false) => (Message::BetweenOpen, low, high),
            (Some(low), None, _) => (Message::AtLeast, low, low),
            (None, Some(high), true) => (Message::AtMost, high, high),
            (None, Some(high), false) => (Message::Below, high, high),
            (None, None, _) => return,
        };
        self.message(message, &[Phrase::Value(first), Phrase::Value(second)]);
    }
}
