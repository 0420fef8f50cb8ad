//! What there is to say, as plain data, and the renderer that puts it into words.

use core::fmt::Display;

use super::locale::{Key, Locale};
use super::message::{Message, is_quantity, placeholder, placeholders};
use super::topic::Topic;
use crate::spec::tables::{Arg, ArgKind, Choices, Range, Shown, ValueKind};
use crate::text::escape::{code_point, excerpt};
use crate::text::output::{Output, displayed};
use crate::text::split::split;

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
    /// Its docs, choices, range, default and variable.
    Description,
    /// Its default.
    Default(&'static Shown),
}

pub(crate) fn render(out: &mut dyn Output, locale: &Locale, phrase: &Phrase<'_>) {
    Renderer { out, locale }.phrase(phrase);
}

impl Locale {
    /// The form of a message that suits the number among `values`, if its translation has several.
    #[inline(never)]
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
    #[inline(never)]
    pub(crate) fn arguments(&self, visit: &mut dyn FnMut(&Phrase<'_>)) {
        let rank = |arg: &Arg| match arg.kind {
            ArgKind::Positional => 0,
            ArgKind::Rest => 2,
            _ => 1,
        };
        let args = self.spec.cmd.args;
        for (turn, arg) in (0..3 * args.len()).zip(args.iter().cycle()) {
            if rank(arg) == turn / args.len() && (!arg.hidden || arg.required) {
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

struct Renderer<'r> {
    out: &'r mut dyn Output,
    locale: &'r Locale,
}

impl Renderer<'_> {
    #[inline(never)]
    fn text(&mut self, text: &str) {
        self.out.put(text);
    }

    #[inline(never)]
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
    #[inline(never)]
    fn note(&mut self, follows_text: &mut bool, message: Message, value: Phrase<'_>) {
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

    #[inline(never)]
    fn arg(&mut self, topic: &Topic<'_>, arg: &'static Arg, form: ArgForm) {
        match form {
            ArgForm::Value(part) => {
                // A placeholder with a word for each value names them one by one.
                let whole = topic.placeholder(arg);
                let names_each = arg.arity > 1 && split(whole, b' ').count() == arg.arity;
                let own = split(whole, b' ').nth(part).filter(|_| names_each);
                self.text("<");
                self.text(own.unwrap_or(whole));
                self.text(">");
            }
            ArgForm::Name => match arg.kind {
                ArgKind::Long | ArgKind::Keyword => {
                    self.text(if arg.is(ArgKind::Long) { "--" } else { "" });
                    self.text(topic.arg_name(arg));
                }
                ArgKind::Short => self.short(arg, ""),
                _ => self.values(topic, arg, ""),
            },
            ArgForm::Occurrence => {
                self.arg(topic, arg, ArgForm::Name);
                if arg.is_option() || arg.is(ArgKind::Keyword) {
                    self.values(topic, arg, " ");
                }
            }
            ArgForm::Term => {
                if arg.is(ArgKind::Long) {
                    self.short(arg, ", ");
                }
                self.arg(topic, arg, ArgForm::Occurrence);
            }
            ArgForm::Usage => {
                let many = (arg.repeated || arg.is(ArgKind::Rest)) && arg.separators().0.is_none();
                let grouped = many && (arg.arity > 1 || !arg.is_positional());
                let (open, close) = match (arg.required, grouped) {
                    (false, _) => ("[", "]"),
                    (true, true) => ("(", ")"),
                    (true, false) => ("", ""),
                };
                self.text(open);
                self.arg(topic, arg, ArgForm::Occurrence);
                self.text(close);
                self.text(if many { "..." } else { "" });
            }
            ArgForm::Description => self.arg_description(topic, arg),
            ArgForm::Default(default) => self.default(arg, default),
        }
    }

    #[inline(never)]
    fn short(&mut self, arg: &Arg, after: &str) {
        if let Some(letter) = arg.short {
            self.text("-");
            self.out.put_char(letter);
            self.text(after);
        }
    }

    /// The values of one occurrence, each after `before` or a delimiter: `<x> <y>`.
    #[inline(never)]
    fn values(&mut self, topic: &Topic<'_>, arg: &'static Arg, before: &str) {
        let (between_records, between_parts) = arg.separators();
        for part in 0..arg.arity {
            match part {
                0 => self.text(before),
                _ => self.out.put_char(between_parts.unwrap_or(' ')),
            }
            self.arg(topic, arg, ArgForm::Value(part));
        }
        if let Some(delimiter) = between_records {
            self.text("[");
            self.out.put_char(delimiter);
            self.text("...]");
        }
    }

    fn arg_description(&mut self, topic: &Topic<'_>, arg: &'static Arg) {
        let docs = topic.arg_docs(arg);
        let follows_text = &mut !docs.is_empty();
        self.text(docs);
        for value in arg.values {
            if let ValueKind::Choice(choices) = value.kind {
                self.note(follows_text, Message::Choices, Phrase::Choices(choices));
            }
            if let Some(range) = value.range {
                self.note(follows_text, Message::Range, Phrase::Range(range));
            }
        }
        if let Some(default) = arg.notes.default.as_ref().filter(|_| !arg.secret) {
            let default = Phrase::Arg(topic, arg, ArgForm::Default(default));
            self.note(follows_text, Message::Default, default);
        }
        if let Some(variable) = arg.notes.env {
            self.note(follows_text, Message::Env, Phrase::Text(variable));
        }
    }

    /// A choice goes by its translated name. Its declared one is written in one piece.
    fn default(&mut self, arg: &Arg, default: &Shown) {
        match arg.value(0).kind {
            ValueKind::Choice(choices) if !self.locale.is_declared() => {
                <dyn Output>::display(&mut ChoiceNames { renderer: self, choices }, default);
            }
            _ => self.out.display(default),
        }
    }
}

/// Translates each piece of text that is the name of a choice.
struct ChoiceNames<'c, 'r> {
    renderer: &'c mut Renderer<'r>,
    choices: &'static Choices,
}

impl Output for ChoiceNames<'_, '_> {
    fn put(&mut self, text: &str) {
        let choice = self.choices.list.iter().find(|choice| choice.name == text);
        let locale = self.renderer.locale;
        self.renderer.text(choice.map_or(text, |choice| locale.choice_name(self.choices, choice)));
    }
}
