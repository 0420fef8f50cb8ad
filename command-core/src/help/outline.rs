//! What a help page says, apart from how it is laid out. Manuals lay out the same content.

use super::page::Help;
use crate::render::Phrase::{All, Text};
use crate::render::{ArgForm, Message, Phrase, Topic};
use crate::spec::tables::{Arg, ArgKind, Cmd, ValueKind};

/// A way to lay a page out.
pub(crate) trait Layout {
    fn prose(&mut self, text: &Phrase<'_>);
    fn usage(&mut self, usage: &Usage<'_>);
    /// The table has at least one row.
    fn table(&mut self, table: &Table<'_>);
}

impl Help {
    pub(crate) fn outline(&self, layout: &mut dyn Layout) {
        self.forms(&mut |form| self.form(layout, form));
    }

    /// The usage line of a command, if there is anything to type.
    pub(crate) fn usage<'h>(&'h self, topic: &'h Topic<'h>) -> Option<Usage<'h>> {
        let presentation = &self.0.presentation;
        let has_usage = topic.is_typed() || presentation.program || !topic.spec.cmd.args.is_empty();
        has_usage.then_some(Usage { prefix: &presentation.prefix, topic })
    }

    fn form(&self, layout: &mut dyn Layout, topic: &Topic<'_>) {
        if !topic.docs().is_empty() || topic.deprecated().is_some() {
            layout.prose(&Phrase::Description(topic, topic.docs()));
        }
        if let Some(usage) = self.usage(topic) {
            layout.usage(&usage);
        }
        let mut table = |section| Table { help: self, topic, section }.lay_out(layout);
        table(Section::Arguments);
        if topic.spec.cmd.set.is_some() && topic.spec.route == self.0.spec.route {
            table(Section::Commands(None));
            // Each group stands where its first command does.
            let mut previous = None;
            for (index, command) in self.commands().enumerate() {
                let group = command.group();
                let is_new = group.is_some() && group != previous;
                if is_new && self.commands().position(|other| other.group() == group) == Some(index)
                {
                    table(Section::Commands(group));
                }
                previous = group;
            }
        }
        table(Section::Options);
        table(Section::Aliases);
        table(Section::Examples);
    }
}

/// What to type for a command.
pub(crate) struct Usage<'u> {
    prefix: &'u str,
    topic: &'u Topic<'u>,
}

impl Usage<'_> {
    pub(crate) fn heading(&self) -> Phrase<'static> {
        Phrase::Message(Message::Usage, &[])
    }

    /// Visits the units of the line, which spaces separate.
    pub(crate) fn units(&self, visit: &mut dyn FnMut(&Phrase<'_>)) {
        let mut prefix = self.prefix;
        let unit: &mut dyn FnMut(&Phrase<'_>) =
            &mut |phrase| visit(&All(&[Text(core::mem::take(&mut prefix)), *phrase]));
        for spec in self.topic.spec.lineage() {
            let topic = self.topic.to(spec);
            if topic.is_typed() {
                unit(&Text(topic.name()));
            }
            topic.arguments(unit);
        }
        let cmd = self.topic.spec.cmd;
        if cmd.set.is_some() {
            let (open, close) = if cmd.is(Cmd::OPTIONAL_SET) { ("[<", ">]") } else { ("<", ">") };
            unit(&All(&[
                Text(open),
                Phrase::Message(Message::CommandPlaceholder, &[]),
                Text(close),
            ]));
        }
        if !prefix.is_empty() {
            visit(&Text(prefix.trim_ascii_end()));
        }
    }
}

/// A heading, and rows of a term and what to say of it.
pub(crate) struct Table<'t> {
    help: &'t Help,
    topic: &'t Topic<'t>,
    section: Section<'t>,
}

#[derive(Clone, Copy)]
enum Section<'s> {
    Arguments,
    /// The commands of one group.
    Commands(Option<&'s str>),
    Options,
    Aliases,
    Examples,
}

type Row<'r> = &'r mut dyn FnMut(&Phrase<'_>, &Phrase<'_>);

impl Table<'_> {
    #[inline(never)]
    fn lay_out(&self, layout: &mut dyn Layout) {
        let mut has_rows = false;
        self.rows(&mut |_, _| has_rows = true);
        if has_rows {
            layout.table(self);
        }
    }

    pub(crate) fn heading(&self) -> [Phrase<'_>; 2] {
        let message = match self.section {
            Section::Commands(Some(group)) => return [Text(group), Text(":")],
            Section::Commands(None) => Message::Commands,
            Section::Arguments => Message::Arguments,
            Section::Options => Message::Options,
            Section::Aliases => Message::Aliases,
            Section::Examples => Message::Examples,
        };
        [Phrase::Message(message, &[]), Text("")]
    }

    #[inline(never)]
    pub(crate) fn rows(&self, row: Row<'_>) {
        let topic = self.topic;
        let prefix = &*self.help.0.presentation.prefix;
        match self.section {
            Section::Arguments => {
                for arg in topic.spec.cmd.args.iter().filter(|arg| !arg.is_option()) {
                    arg_rows(topic, arg, row);
                }
            }
            Section::Commands(group) => self.commands(group, row),
            Section::Options => self.options(row),
            Section::Aliases if !topic.is_typed() => {}
            Section::Aliases => topic.aliases(&mut |alias| row(&Text(alias), &Text(""))),
            Section::Examples => topic.examples(&mut |line| {
                // An example may be written with the prefix or the program's name, or without.
                let line = line.strip_prefix(prefix).unwrap_or(line);
                row(&All(&[Text(prefix), Text(line)]), &Text(""));
            }),
        }
    }

    fn commands(&self, group: Option<&str>, row: Row<'_>) {
        let presentation = &self.help.0.presentation;
        let is_top = self.topic.is_top();
        let prefix = Text(if is_top && !presentation.program { &presentation.prefix } else { "" });
        for topic in self.help.commands().filter(|topic| topic.group() == group) {
            let name = Text(if topic.is_typed() { topic.name() } else { "" });
            let needs_arguments = topic.spec.is(Cmd::OVERLOAD | Cmd::FALLBACK);
            let arguments = if needs_arguments { Phrase::Arguments(&topic) } else { Text("") };
            row(&All(&[prefix, name, arguments]), &Phrase::Description(&topic, topic.summary()));
        }
        if group.is_none() && is_top && self.topic.spec.offers_help() {
            let term = [prefix, Phrase::Message(Message::HelpName, &[])];
            row(&All(&term), &Phrase::Message(Message::HelpSummary, &[]));
        }
    }

    /// The command's own options, the global ones above it, and those of every program.
    fn options(&self, row: Row<'_>) {
        let spec = &self.topic.spec;
        let mut has_long_help = true;
        let mut has_short_help = true;
        let mut has_version = spec.is_root() && spec.version().is_some();
        let mut next = Some(*spec);
        while let Some(owner) = next {
            let is_own = owner.route == spec.route;
            for arg in owner.cmd.args.iter().filter(|arg| arg.is_option() && (is_own || arg.global))
            {
                has_long_help &= !(arg.is(ArgKind::Long) && arg.name == "help");
                has_version &= !(arg.is(ArgKind::Long) && arg.name == "version");
                has_short_help &= arg.short != Some('h');
                arg_rows(&self.topic.to(owner), arg, row);
            }
            next = owner.parent();
        }
        if !self.help.0.presentation.program || spec.is_literal() {
            return;
        }
        if has_long_help {
            let term = if has_short_help { "-h, --help" } else { "--help" };
            row(&Text(term), &Phrase::Message(Message::HelpOption, &[]));
        }
        if has_version {
            row(&Text("--version"), &Phrase::Message(Message::VersionOption, &[]));
        }
    }
}

/// An argument's row, and one for each of its choices that has something to say.
#[inline(never)]
fn arg_rows(topic: &Topic<'_>, arg: &'static Arg, row: Row<'_>) {
    if arg.hidden {
        return;
    }
    row(&Phrase::Arg(topic, arg, ArgForm::Term), &Phrase::Arg(topic, arg, ArgForm::Description));
    let ValueKind::Choice(choices) = arg.value(0).kind else { return };
    for choice in choices.listed() {
        let docs = topic.locale.choice_docs(choices, choice);
        if !docs.is_empty() {
            row(&All(&[Text("  "), Text(topic.locale.choice_name(choices, choice))]), &Text(docs));
        }
    }
}
