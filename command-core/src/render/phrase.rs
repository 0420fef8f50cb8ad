//! What there is to say, as plain data, and the renderer that puts it into words.

use core::fmt::Display;

use super::locale::{Key, Locale};
use super::message::{Message, is_quantity, placeholder, placeholders};
use super::topic::Topic;
use crate::spec::tables::{Arg, Choices, Range, Shown};
use crate::text::escape::{code_point, excerpt};
use crate::text::output::{Output, displayed};

/// With more options than this, a usage line says only that there are some.
const OPTIONS_IN_USAGE: usize = 5;

#[derive(Clone, Copy)]
pub(crate) enum Phrase<'p> {
    Text(&'p str),
    Char(char),
    /// As `U+2013`.
    CodePoint(char),
    /// A user's word, which is escaped and cut short.
    Typed(&'p [u8]),
    Value(&'p dyn Display),
    /// A message, with what stands for its placeholders in the English text's order.
    Message(Message, &'p [Phrase<'p>]),
    /// One after another.
    All(&'p [Phrase<'p>]),
    /// With commas between.
    List(&'p [Phrase<'p>]),
    /// The names that are typed to get to a command.
    FullName(&'p Topic<'p>),
    /// Text about a command, and the note that it is deprecated.
    Description(&'p Topic<'p>, &'p str),
    /// A command's other names, if it has any, as a note.
    AliasNote(&'p Topic<'p>),
    Aliases(&'p Topic<'p>),
    /// A command's own arguments as usage has them, with spaces between.
    Arguments(&'p Topic<'p>),
    Arg(&'p Topic<'p>, &'static Arg, ArgForm),
    Choices(&'static Choices),
    Range(&'p Range),
}

#[derive(Clone, Copy)]
pub(crate) enum ArgForm {
    /// One value of an occurrence: `<key>`.
    Value(usize),
    /// What errors call it: `--ttl`, `-v`, `EX` or `<key>`.
    Name,
    /// `--ttl <ttl>`.
    Occurrence,
    /// In a list of arguments: `-t, --ttl <ttl>`.
    Term,
    /// In a usage line: `[--ttl <ttl>]`.
    Usage,
    /// Its docs, choices, range, default, variable and aliases.
    Description,
    /// The same on one line: the first paragraph of its docs, and no aliases.
    Summary,
    /// Its other spellings.
    Aliases,
    /// The options of its `one_of` group, with this between.
    Alternatives(&'static str),
    /// Its default.
    Default(&'static Shown),
}

pub(crate) fn render(out: &mut dyn Output, locale: &Locale, phrase: &Phrase<'_>) {
    Renderer { out, locale }.phrase(phrase);
}

impl Locale {
    /// The form of a message that suits the number among `values`, if its translation has several.
    fn plural(&self, message: Message, values: &[Phrase<'_>]) -> Option<&str> {
        let index = placeholders(message.english()).position(is_quantity)?;
        let mut number = Digits(0);
        render(&mut number, self, values.get(index)?);
        self.text(Key::Plural(message, number.0))
    }

    pub(crate) fn show(&self, phrase: Phrase<'_>) -> impl Display {
        displayed(move |out| render(out, self, &phrase))
    }

    /// A message with `values` for its placeholders, in the English text's order.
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
    /// Visits the command's own arguments in an order that parses: a `rest` takes all after it.
    pub(crate) fn arguments(&self, visit: &mut dyn FnMut(&Phrase<'_>)) {
        let args = self.spec.cmd.args;
        let is_needed =
            |arg: &Arg| arg.required || arg.notes.one_of.is_some_and(|one| one.is_required);
        let is_extra = |arg: &Arg| arg.is_option() && !arg.hidden && !is_needed(arg);
        let collapses = args.iter().filter(|arg| is_extra(arg)).count() > OPTIONS_IN_USAGE;
        if collapses {
            visit(&Phrase::All(&[
                Phrase::Text("["),
                Phrase::Message(Message::OptionsPlaceholder, &[]),
                Phrase::Text("]"),
            ]));
        }
        for (turn, arg) in (0..3 * args.len()).zip(args.iter().cycle()) {
            let is_shown = match arg.notes.one_of {
                Some(one) => one.index == 0,
                None => !arg.hidden || arg.required,
            };
            let is_collapsed = collapses && arg.is_option() && !is_needed(arg);
            if arg.rank() == turn / args.len() && is_shown && !is_collapsed {
                visit(&Phrase::Arg(self, arg, ArgForm::Usage));
            }
        }
    }
}

/// Reads the number that is written to it.
struct Digits(usize);

impl Output for Digits {
    fn put(&mut self, text: &str) {
        let append = |number: usize, digit: u8| {
            number.wrapping_mul(10).wrapping_add(usize::from(digit & 0xf))
        };
        self.0 = text.bytes().fold(self.0, append);
    }
}

pub(super) struct Renderer<'r> {
    pub(super) out: &'r mut dyn Output,
    pub(super) locale: &'r Locale,
}

impl Renderer<'_> {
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

    fn message(&mut self, message: Message, values: &[Phrase<'_>]) {
        let plural =
            (!self.locale.is_declared()).then(|| self.locale.plural(message, values)).flatten();
        let mut rest = plural.unwrap_or(self.locale.message(message));
        while let Some((before, name, after)) = placeholder(rest) {
            let index = placeholders(message.english()).position(|known| known == name);
            match index.and_then(|index| values.get(index)) {
                Some(value) => {
                    self.text(before);
                    self.phrase(value);
                }
                None => self.text(rest.get(..rest.len() - after.len()).unwrap_or_default()),
            }
            rest = after;
        }
        self.text(rest);
    }

    /// A message after other text, with a space between if there is any.
    pub(super) fn note(&mut self, follows_text: &mut bool, message: Message, value: Phrase<'_>) {
        if core::mem::replace(follows_text, true) {
            self.text(" ");
        }
        self.message(message, &[value]);
    }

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
