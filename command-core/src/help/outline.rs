//! The content of a help page, apart from its layout. Terminals and manuals show the same content.

use super::page::Help;
use super::table::{Section, Table, arg_groups};
use crate::render::Phrase::{All, Text};
use crate::render::{Message, Phrase, Topic};
use crate::spec::tables::Cmd;
use crate::text::split::split;

/// A way to lay a page out.
pub(crate) trait Layout {
    fn prose(&mut self, text: &Phrase<'_>);
    fn usage(&mut self, usage: &Usage<'_>);
    /// Lays out a table, which has at least one row.
    fn table(&mut self, table: &Table<'_>);
}

impl Help {
    /// Passes the content of the page to `layout`, in order.
    pub(crate) fn outline(&self, layout: &mut dyn Layout) {
        self.forms(&mut |form| self.form(layout, form));
    }

    /// Returns the usage line of a command, or `None` for a set's root that has no name, arguments
    /// or usage of its own to show.
    pub(crate) fn usage<'h>(&'h self, topic: &'h Topic<'h>) -> Option<Usage<'h>> {
        let presentation = &self.0.presentation;
        let has_usage = topic.is_typed()
            || presentation.program
            || !topic.spec.cmd.args.is_empty()
            || topic.spec.usage().is_some();
        has_usage.then_some(Usage { prefix: &presentation.prefix, topic })
    }

    /// Lays out one overload of the page's command.
    fn form(&self, layout: &mut dyn Layout, topic: &Topic<'_>) {
        if let Some(text) = topic.before_help() {
            layout.prose(&Text(text));
        }
        if !topic.docs().is_empty() || topic.deprecated().is_some() {
            let docs = if self.0.is_brief { topic.summary() } else { topic.docs() };
            layout.prose(&Phrase::Description(topic, docs));
        }
        if let Some(usage) = self.usage(topic) {
            layout.usage(&usage);
        }
        let mut table = |section| {
            let table = Table { help: self, topic, section };
            if table.has_rows() {
                layout.table(&table);
            }
        };
        table(Section::Arguments);
        if topic.spec.cmd.set.is_some() && topic.spec.route == self.0.spec.route {
            table(Section::Commands(None));
            // Groups are listed in the order of their first commands.
            let first_in = |group| self.commands().position(|other| other.group() == group);
            let mut previous = None;
            for (index, command) in self.commands().enumerate() {
                let group = command.group();
                let starts_run = group.is_some() && group != previous;
                if starts_run && first_in(group) == Some(index) {
                    table(Section::Commands(group));
                }
                previous = group;
            }
        }
        table(Section::Options(None));
        arg_groups(topic, &mut |group| table(Section::Options(Some(group))));
        table(Section::Aliases);
        table(Section::Examples);
        if let Some(footer) = topic.footer() {
            layout.prose(&Text(footer));
        }
    }
}

/// The usage line of a command.
pub(crate) struct Usage<'u> {
    prefix: &'u str,
    topic: &'u Topic<'u>,
}

impl Usage<'_> {
    pub(crate) fn heading(&self) -> Phrase<'static> {
        Phrase::Message(Message::Usage, &[])
    }

    /// Visits the space-separated parts of the line, such as `[--ttl <ttl>]`. A line is wrapped
    /// only between them. In a declared usage, each line is one part.
    pub(crate) fn units(&self, visit: &mut dyn FnMut(&Phrase<'_>)) {
        if let Some(text) = self.topic.usage() {
            let mut line_break = "";
            return split(text, b'\n').for_each(|line| {
                visit(&All(&[
                    Text(core::mem::replace(&mut line_break, "\n")),
                    Text(line.trim_ascii()),
                ]));
            });
        }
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
