//! Rendering an argument in each [`ArgForm`].

use super::message::Message;
use super::phrase::{ArgForm, Phrase, Renderer};
use super::topic::Topic;
use crate::spec::tables::{Arg, ArgKind, Choices, Shown, Takes, ValueKind};
use crate::text::output::Output;
use crate::text::split::split;

impl Renderer<'_> {
    pub(super) fn arg(&mut self, topic: &Topic<'_>, arg: &'static Arg, form: ArgForm) {
        match form {
            ArgForm::Value(part) => self.value(topic, arg, part),
            ArgForm::Name => self.name(topic, arg),
            #[cfg(feature = "std")]
            ArgForm::Variable => {
                self.name(topic, arg);
                self.note(&mut true, Message::Env, Phrase::Text(arg.notes.env.unwrap_or_default()));
            }
            ArgForm::Occurrence => self.occurrence(topic, arg),
            ArgForm::Term => {
                if arg.is(ArgKind::Long) {
                    self.short(arg, ", ");
                }
                self.occurrence(topic, arg);
            }
            ArgForm::Usage => self.usage(topic, arg),
            ArgForm::Description | ArgForm::Summary => self.arg_description(topic, arg, form),
            ArgForm::Aliases => self.arg_aliases(arg),
            ArgForm::Alternatives(between) => self.alternatives(topic, arg, between),
            ArgForm::Default(default) => self.default(arg, default),
        }
    }

    fn value(&mut self, topic: &Topic<'_>, arg: &Arg, part: usize) {
        // If the placeholder has as many words as the argument has values, each word names one
        // value.
        let placeholder = topic.placeholder(arg);
        let names_each = arg.arity > 1 && split(placeholder, b' ').count() == arg.arity;
        let own_name = split(placeholder, b' ').nth(part).filter(|_| names_each);
        self.text("<");
        self.text(own_name.unwrap_or(placeholder));
        self.text(">");
    }

    fn name(&mut self, topic: &Topic<'_>, arg: &'static Arg) {
        match arg.kind {
            ArgKind::Long | ArgKind::Keyword => {
                self.text(if arg.is(ArgKind::Long) { "--" } else { "" });
                self.text(topic.arg_name(arg));
            }
            ArgKind::Short => self.short(arg, ""),
            _ => self.values(topic, arg, ""),
        }
    }

    fn arg_aliases(&mut self, arg: &Arg) {
        let mut separator = "";
        for &letter in arg.shown_letters() {
            self.text(core::mem::replace(&mut separator, ", "));
            self.text("-");
            self.out.put_char(letter);
        }
        for alias in arg.shown_aliases() {
            self.text(core::mem::replace(&mut separator, ", "));
            self.text(if arg.is(ArgKind::Keyword) { "" } else { "--" });
            self.text(alias);
        }
    }

    /// Writes the options of `arg`'s `one_of` group, or only `arg` if it is in no group.
    fn alternatives(&mut self, topic: &Topic<'_>, arg: &Arg, between: &str) {
        let args = topic.spec.cmd.args;
        let index = args.iter().position(|other| core::ptr::eq(other, arg)).unwrap_or(0);
        let group = args.get(arg.alternatives(index)).unwrap_or_default();
        let mut separator = "";
        for member in group.iter().filter(|member| !member.hidden || member.required) {
            self.text(core::mem::replace(&mut separator, between));
            self.occurrence(topic, member);
        }
    }

    fn occurrence(&mut self, topic: &Topic<'_>, arg: &'static Arg) {
        self.text(if arg.is(ArgKind::AfterDashes) { "-- " } else { "" });
        if arg.takes_no_prefix() {
            self.text("--[no-]");
            return self.text(topic.arg_name(arg));
        }
        self.name(topic, arg);
        if let Some(opposite) = arg.opposite() {
            self.text(" | --");
            self.text(opposite);
        }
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
        let group = arg.notes.one_of;
        // A variadic option and a delimited list show their own `...`.
        let is_fixed = matches!(arg.notes.takes, Takes::Fixed) || arg.is_positional();
        let repeats = (arg.repeated && is_fixed && group.is_none()) || arg.is(ArgKind::Rest);
        let has_ellipsis = (repeats && arg.separators().0.is_none()) || arg.notes.has_lists;
        let has_several_words = arg.arity > 1 || !arg.is_positional();
        let is_required = group.map_or(arg.required, |group| group.is_required);
        let (open, close) = if !is_required {
            ("[", "]")
        } else if group.is_some() || (has_ellipsis && has_several_words) {
            ("(", ")")
        } else {
            ("", "")
        };
        self.text(open);
        self.alternatives(topic, arg, " | ");
        self.text(close);
        self.text(if has_ellipsis { "..." } else { "" });
    }

    #[inline(never)]
    fn short(&mut self, arg: &Arg, after: &str) {
        if let Some(letter) = arg.short {
            self.text("-");
            self.out.put_char(letter);
            self.text(after);
        }
    }

    /// Writes `before`, and then the values of one occurrence: `<x> <y>`.
    fn values(&mut self, topic: &Topic<'_>, arg: &'static Arg, before: &str) {
        let (between_records, between_parts) = arg.separators();
        for part in 0..arg.arity {
            match part {
                0 => self.text(before),
                _ => self.out.put_char(between_parts.unwrap_or(' ')),
            }
            self.value(topic, arg, part);
        }
        if let Some(delimiter) = between_records {
            self.text("[");
            self.out.put_char(delimiter);
            self.text("...]");
        }
    }

    fn arg_description(&mut self, topic: &Topic<'_>, arg: &'static Arg, form: ArgForm) {
        let is_brief = matches!(form, ArgForm::Summary);
        let docs = if is_brief { topic.arg_summary(arg) } else { topic.arg_docs(arg) };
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
        let shows_default = !arg.secret && !arg.notes.hide_default;
        if shows_default && let Some(default) = &arg.notes.default {
            let default = Phrase::Arg(topic, arg, ArgForm::Default(default));
            self.note(follows_text, Message::Default, default);
        }
        if let Some(variable) = arg.notes.env {
            self.note(follows_text, Message::Env, Phrase::Text(variable));
        }
        let has_aliases = !arg.shown_aliases().is_empty() || !arg.shown_letters().is_empty();
        if has_aliases && !is_brief {
            self.note(follows_text, Message::AlsoKnown, Phrase::Arg(topic, arg, ArgForm::Aliases));
        }
    }

    /// Writes a default value, with the names of choices translated.
    fn default(&mut self, arg: &Arg, default: &Shown) {
        match arg.value(0).kind {
            ValueKind::Choice(choices) if !self.locale.is_declared() => {
                <dyn Output>::display(&mut ChoiceNames { renderer: self, choices }, default);
            }
            _ => self.out.display(default),
        }
    }
}

/// An [`Output`] that translates the names of choices. A choice writes its name in one piece.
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
