//! What a help page says, apart from how it is laid out. Manuals lay out the same content.

use super::page::Help;
use super::table::{Section, Table, nth_group};
use crate::render::Phrase::{All, Text};
use crate::render::{Message, Phrase, Topic};
use crate::spec::tables::Cmd;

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
        table(Section::Options(None));
        let mut groups = 0;
        while let Some(group) = nth_group(topic, groups) {
            table(Section::Options(Some(group)));
            groups += 1;
        }
        table(Section::Aliases);
        table(Section::Examples);
        if let Some(footer) = topic.footer() {
            layout.prose(&Text(footer));
        }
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
