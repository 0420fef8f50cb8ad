//! The tables of a help page.

use super::page::Help;
use crate::render::Phrase::{All, Text};
use crate::render::{ArgForm, Message, Phrase, Topic};
use crate::spec::tables::{Arg, ArgKind, Cmd, ValueKind};

/// A heading, and rows of a term and what to say of it.
pub(crate) struct Table<'t> {
    pub(super) help: &'t Help,
    pub(super) topic: &'t Topic<'t>,
    pub(super) section: Section<'t>,
}

#[derive(Clone, Copy)]
pub(super) enum Section<'s> {
    Arguments,
    /// The commands of one group.
    Commands(Option<&'s str>),
    /// The options under no heading, or the arguments under one.
    Options(Option<&'static str>),
    Aliases,
    Examples,
}

pub(crate) struct Row<'r> {
    pub(crate) term: Phrase<'r>,
    pub(crate) text: Phrase<'r>,
    /// The spaces that line a long option up with those that follow a letter.
    pub(crate) padding: &'static str,
    /// Whether it is a choice of the argument above it.
    pub(crate) is_choice: bool,
}

impl<'r> Row<'r> {
    fn new(term: Phrase<'r>, text: Phrase<'r>) -> Self {
        Self { term, text, padding: "", is_choice: false }
    }

    /// The term as a terminal shows it.
    pub(super) fn indented(&self) -> [Phrase<'r>; 3] {
        [Text(self.padding), Text(if self.is_choice { "  " } else { "" }), self.term]
    }
}

type Visit<'v> = &'v mut dyn FnMut(&Row<'_>);

impl Table<'_> {
    pub(super) fn has_rows(&self) -> bool {
        let mut has_rows = false;
        self.rows(&mut |_| has_rows = true);
        has_rows
    }

    pub(crate) fn heading(&self) -> [Phrase<'_>; 2] {
        let message = match self.section {
            Section::Commands(Some(group)) => return [Text(group), Text(":")],
            Section::Options(Some(group)) => return [Text(self.topic.heading(group)), Text(":")],
            Section::Commands(None) => Message::Commands,
            Section::Arguments => Message::Arguments,
            Section::Options(None) => Message::Options,
            Section::Aliases => Message::Aliases,
            Section::Examples => Message::Examples,
        };
        [Phrase::Message(message, &[]), Text("")]
    }

    pub(crate) fn rows(&self, visit: Visit<'_>) {
        let topic = self.topic;
        let prefix = &*self.help.0.presentation.prefix;
        match self.section {
            Section::Arguments => {
                for arg in topic
                    .spec
                    .cmd
                    .args
                    .iter()
                    .filter(|arg| !arg.is_option() && arg.notes.group.is_none())
                {
                    self.argument(topic, arg, "", visit);
                }
            }
            Section::Commands(group) => self.commands(group, visit),
            Section::Options(group) => self.options(group, visit),
            Section::Aliases if !topic.is_typed() => {}
            Section::Aliases => topic.aliases(&mut |alias| visit(&Row::new(Text(alias), Text("")))),
            Section::Examples => topic.examples(&mut |line| {
                // An example may be written with the prefix or the program's name, or without.
                let line = line.strip_prefix(prefix).unwrap_or(line);
                visit(&Row::new(All(&[Text(prefix), Text(line)]), Text("")));
            }),
        }
    }

    fn commands(&self, group: Option<&str>, visit: Visit<'_>) {
        let presentation = &self.help.0.presentation;
        let is_top = self.topic.is_top();
        let prefix = Text(if is_top && !presentation.program { &presentation.prefix } else { "" });
        for topic in self.help.commands().filter(|topic| topic.group() == group) {
            let name = Text(if topic.is_typed() { topic.name() } else { "" });
            let needs_arguments = topic.spec.is(Cmd::OVERLOAD | Cmd::FALLBACK);
            let arguments = if needs_arguments { Phrase::Arguments(&topic) } else { Text("") };
            let aliases = if presentation.program { Phrase::AliasNote(&topic) } else { Text("") };
            visit(&Row::new(
                All(&[prefix, name, arguments]),
                All(&[Phrase::Description(&topic, topic.summary()), aliases]),
            ));
        }
        if group.is_none() && is_top && self.topic.spec.offers_help() {
            let term = [prefix, Phrase::Message(Message::HelpName, &[])];
            visit(&Row::new(All(&term), Phrase::Message(Message::HelpSummary, &[])));
        }
    }

    /// With no `group`, the options of every program come last.
    fn options(&self, group: Option<&str>, visit: Visit<'_>) {
        let spec = &self.topic.spec;
        let is_taken = |test: &dyn Fn(&Arg) -> bool| {
            let mut any = false;
            in_reach(self.topic, &mut |_, arg| any |= test(arg));
            any
        };
        let is_listed =
            |arg: &Arg| arg.notes.group == group && (arg.is_option() || group.is_some());
        let has_builtins =
            group.is_none() && self.help.0.presentation.program && !spec.is_literal();
        let has_letters =
            has_builtins || is_taken(&|arg| is_listed(arg) && !arg.hidden && arg.short.is_some());
        let padding = if has_letters { "    " } else { "" };
        in_reach(self.topic, &mut |owner, arg| {
            if is_listed(arg) {
                self.argument(
                    owner,
                    arg,
                    if arg.is(ArgKind::Long) && arg.short.is_none() { padding } else { "" },
                    visit,
                );
            }
        });
        let has_version = spec.is_root() && spec.version().is_some();
        for (is_there, letter, short, name, message) in [
            (has_builtins, 'h', "-h, ", "help", Message::HelpOption),
            (has_builtins && has_version, 'V', "-V, ", "version", Message::VersionOption),
        ] {
            if is_there && !is_taken(&|arg| arg.is(ArgKind::Long) && arg.name == name) {
                let (padding, short) = if is_taken(&|arg| arg.has_letter(letter)) {
                    (padding, "")
                } else {
                    ("", short)
                };
                visit(&Row {
                    padding,
                    ..Row::new(
                        All(&[Text(short), Text("--"), Text(name)]),
                        Phrase::Message(message, &[]),
                    )
                });
            }
        }
    }

    /// An argument's row, and one for each of its choices that has something to say.
    fn argument(
        &self,
        topic: &Topic<'_>,
        arg: &'static Arg,
        padding: &'static str,
        visit: Visit<'_>,
    ) {
        if arg.hidden {
            return;
        }
        let is_brief = self.help.0.is_brief;
        let form = if is_brief { ArgForm::Summary } else { ArgForm::Description };
        visit(&Row {
            padding,
            ..Row::new(Phrase::Arg(topic, arg, ArgForm::Term), Phrase::Arg(topic, arg, form))
        });
        let ValueKind::Choice(choices) = arg.value(0).kind else { return };
        for choice in choices.listed().filter(|_| !is_brief && !arg.notes.hide_choices) {
            let docs = topic.locale.choice_docs(choices, choice);
            if !docs.is_empty() {
                let term = Text(topic.locale.choice_name(choices, choice));
                visit(&Row { term, text: Text(docs), padding, is_choice: true });
            }
        }
    }
}

/// Visits the command's own arguments, then the global ones above it, each with its command.
fn in_reach(topic: &Topic<'_>, visit: &mut dyn FnMut(&Topic<'_>, &'static Arg)) {
    let mut next = Some(topic.spec);
    while let Some(owner) = next {
        let is_own = owner.route == topic.spec.route;
        owner
            .cmd
            .args
            .iter()
            .filter(|arg| is_own || arg.global)
            .for_each(|arg| visit(&topic.to(owner), arg));
        next = owner.parent();
    }
}

/// The headings of arguments stand in the order in which they first come.
pub(super) fn nth_group(topic: &Topic<'_>, count: usize) -> Option<&'static str> {
    let mut found = None;
    let mut left = count + 1;
    in_reach(topic, &mut |_, arg| {
        let Some(group) = arg.notes.group.filter(|_| left > 0) else { return };
        let mut first = None;
        in_reach(topic, &mut |_, other| {
            first = first.or((other.notes.group == Some(group)).then_some(other))
        });
        if first.is_some_and(|first| core::ptr::eq(first, arg)) {
            left -= 1;
            found = Some(group).filter(|_| left == 0);
        }
    });
    found
}
