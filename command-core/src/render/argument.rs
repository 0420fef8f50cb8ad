//! The ways to write an argument.

use super::message::Message;
use super::phrase::{ArgForm, Phrase, Renderer};
use super::topic::Topic;
use crate::spec::summary;
use crate::spec::tables::{Arg, ArgKind, Choices, Shown, Takes, ValueKind};
use crate::text::output::Output;
use crate::text::split::split;

impl Renderer<'_> {
    pub(super) fn arg(&mut self, topic: &Topic<'_>, arg: &'static Arg, form: ArgForm) {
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
            ArgForm::Occurrence => self.occurrence(topic, arg),
            ArgForm::Term => {
                if arg.is(ArgKind::Long) {
                    self.short(arg, ", ");
                }
                self.occurrence(topic, arg);
            }
            ArgForm::Usage => self.usage(topic, arg),
            ArgForm::Description => self.arg_description(topic, arg, false),
            ArgForm::Summary => self.arg_description(topic, arg, true),
            ArgForm::Aliases => {
                let mut separator = "";
                for &letter in arg.notes.short_aliases {
                    self.text(core::mem::replace(&mut separator, ", "));
                    self.text("-");
                    self.out.put_char(letter);
                }
                for alias in arg.notes.aliases {
                    self.text(core::mem::replace(&mut separator, ", "));
                    self.text(if arg.is(ArgKind::Keyword) { "" } else { "--" });
                    self.text(alias);
                }
            }
            ArgForm::Alternatives(between) => {
                let args = topic.spec.cmd.args;
                let index = args.iter().position(|other| core::ptr::eq(other, arg)).unwrap_or(0);
                let mut separator = "";
                for other in args
                    .get(arg.alternatives(index))
                    .unwrap_or_default()
                    .iter()
                    .filter(|other| !other.hidden || other.required)
                {
                    self.text(core::mem::replace(&mut separator, between));
                    self.occurrence(topic, other);
                }
            }
            ArgForm::Default(default) => self.default(arg, default),
        }
    }

    fn occurrence(&mut self, topic: &Topic<'_>, arg: &'static Arg) {
        self.text(if arg.is(ArgKind::AfterDashes) { "-- " } else { "" });
        if arg.notes.negatable {
            self.text("--[no-]");
            return self.text(topic.arg_name(arg));
        }
        self.arg(topic, arg, ArgForm::Name);
        if !arg.is_option() && !arg.is(ArgKind::Keyword) {
            return;
        }
        let (before, after) = match arg.notes.takes {
            Takes::Fixed => (" ", ""),
            Takes::Optional => (" [", "]"),
            Takes::Attached => ("[=", "]"),
            Takes::Variadic | Takes::Trailing(_) => (" ", "..."),
        };
        self.values(topic, arg, before);
        self.text(after);
        if let Takes::Trailing(Some(until)) = arg.notes.takes {
            self.text(" ");
            self.text(until);
        }
    }

    fn usage(&mut self, topic: &Topic<'_>, arg: &'static Arg) {
        let is_fixed = matches!(arg.notes.takes, Takes::Fixed) || arg.is_positional();
        let repeats =
            (arg.repeated && is_fixed && arg.notes.one_of.is_none()) || arg.is(ArgKind::Rest);
        let many = repeats && arg.separators().0.is_none();
        let grouped =
            (many && (arg.arity > 1 || !arg.is_positional())) || arg.notes.one_of.is_some();
        let (open, close) =
            match (arg.notes.one_of.map_or(arg.required, |one| one.is_required), grouped) {
                (false, _) => ("[", "]"),
                (true, true) => ("(", ")"),
                (true, false) => ("", ""),
            };
        self.text(open);
        self.arg(topic, arg, ArgForm::Alternatives(" | "));
        self.text(close);
        self.text(if many { "..." } else { "" });
    }

    fn short(&mut self, arg: &Arg, after: &str) {
        if let Some(letter) = arg.short {
            self.text("-");
            self.out.put_char(letter);
            self.text(after);
        }
    }

    /// The values of one occurrence, each after `before` or a delimiter: `<x> <y>`.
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

    fn arg_description(&mut self, topic: &Topic<'_>, arg: &'static Arg, is_brief: bool) {
        let docs = topic.arg_docs(arg);
        let docs = if is_brief { summary(docs) } else { docs };
        let follows_text = &mut !docs.is_empty();
        self.text(docs);
        for value in arg.values {
            if let ValueKind::Choice(choices) = value.kind
                && !arg.notes.hide_choices
            {
                self.note(follows_text, Message::Choices, Phrase::Choices(choices));
            }
            if let Some(range) = value.range {
                self.note(follows_text, Message::Range, Phrase::Range(range));
            }
        }
        if let Some(default) =
            arg.notes.default.as_ref().filter(|_| !arg.secret && !arg.notes.hide_default)
        {
            let default = Phrase::Arg(topic, arg, ArgForm::Default(default));
            self.note(follows_text, Message::Default, default);
        }
        if let Some(variable) = arg.notes.env {
            self.note(follows_text, Message::Env, Phrase::Text(variable));
        }
        if !is_brief && arg.notes.aliases.len() + arg.notes.short_aliases.len() > 0 {
            self.note(follows_text, Message::AlsoKnown, Phrase::Arg(topic, arg, ArgForm::Aliases));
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
