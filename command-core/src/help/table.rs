//! The tables of a help page.

use super::page::Help;
use crate::render::Phrase::{All, Text};
use crate::render::{ArgForm, Message, Phrase, Topic};
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Cmd, ValueKind};

/// The padding that takes the place of `-x, `.
const NO_SHORT_NAME: &str = "    ";

/// A heading, and rows that each have a term and its description.
pub(crate) struct Table<'t> {
    pub(super) help: &'t Help,
    pub(super) topic: &'t Topic<'t>,
    pub(super) section: Section<'t>,
}

/// The part of a page that a table lists.
#[derive(Clone, Copy)]
pub(super) enum Section<'s> {
    Arguments,
    /// The commands of one group.
    Commands(Option<&'s str>),
    /// With `None`, the options that are in no group. Otherwise, the arguments of that group.
    Options(Option<&'static str>),
    Aliases,
    Examples,
}

/// A term, such as a command or an option, and its description.
pub(crate) struct Row<'r> {
    pub(crate) term: Phrase<'r>,
    pub(crate) text: Phrase<'r>,
    /// The spaces that align a long option with those that also have a short name.
    pub(crate) padding: &'static str,
    /// Whether the row is a choice of the argument above it.
    pub(crate) is_choice: bool,
}

impl<'r> Row<'r> {
    fn new(term: Phrase<'r>, text: Phrase<'r>) -> Self {
        Self { term, text, padding: "", is_choice: false }
    }

    /// Returns the term with the indentation that it has in a terminal.
    pub(super) fn indented(&self) -> [Phrase<'r>; 3] {
        [Text(self.padding), Text(if self.is_choice { "  " } else { "" }), self.term]
    }
}

type Visit<'v> = &'v mut dyn FnMut(&Row<'_>);

impl Table<'_> {
    #[inline(never)]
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
                let is_listed = |arg: &&Arg| !arg.is_option() && arg.notes.group.is_none();
                for arg in topic.spec.cmd.args.iter().filter(is_listed) {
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

    /// Visits the arguments of `group`. With no group, `--help` and `--version` come last.
    fn options(&self, group: Option<&str>, visit: Visit<'_>) {
        let spec = &self.topic.spec;
        let is_listed =
            |arg: &Arg| arg.notes.group == group && (arg.is_option() || group.is_some());
        let has_builtins =
            group.is_none() && self.help.0.presentation.program && !spec.is_literal();
        let has_short_names = has_builtins
            || self.any_arg(&|arg| is_listed(arg) && !arg.hidden && arg.short.is_some());
        let padding = if has_short_names { NO_SHORT_NAME } else { "" };
        args_in_scope(self.topic, &mut |owner, arg| {
            let is_only_long = arg.is(ArgKind::Long) && arg.short.is_none();
            if is_listed(arg) {
                self.argument(owner, arg, if is_only_long { padding } else { "" }, visit);
            }
        });
        if has_builtins {
            self.builtin('h', "help", Message::HelpOption, visit);
            if spec.is_root() && spec.version().is_some() {
                self.builtin('V', "version", Message::VersionOption, visit);
            }
        }
    }

    /// Visits the row of a built-in option, without the names that the program declares itself.
    fn builtin(&self, letter: char, name: &str, description: Message, visit: Visit<'_>) {
        if self.any_arg(&|arg| arg.is(ArgKind::Long) && arg.name == name) {
            return;
        }
        let term = [Text("-"), Phrase::Char(letter), Text(", "), Text("--"), Text(name)];
        let mut row = Row::new(All(&term), Phrase::Message(description, &[]));
        if self.any_arg(&|arg| arg.has_letter(letter)) {
            let [_, _, _, long @ ..] = &term;
            row.term = All(long);
            row.padding = NO_SHORT_NAME;
        }
        visit(&row);
    }

    /// Returns `true` if any argument in scope passes `test`.
    fn any_arg(&self, test: &dyn Fn(&Arg) -> bool) -> bool {
        let mut is_found = false;
        args_in_scope(self.topic, &mut |_, arg| is_found |= test(arg));
        is_found
    }

    /// Visits the row of an argument, and a row for each of its choices that has docs.
    #[inline(never)]
    fn argument(
        &self,
        topic: &Topic<'_>,
        arg: &'static Arg,
        padding: &'static str,
        visit: Visit<'_>,
    ) {
        let is_brief = self.help.0.is_brief;
        if arg.hidden || (is_brief && arg.notes.hide_short_help) {
            return;
        }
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

/// Visits the command's own arguments, and then the global arguments of its parents. Each comes with
/// the command that declares it.
#[inline(never)]
fn args_in_scope(topic: &Topic<'_>, visit: &mut dyn FnMut(&Topic<'_>, &'static Arg)) {
    for owner in core::iter::successors(Some(topic.spec), Spec::parent) {
        let is_own = owner.route == topic.spec.route;
        for arg in owner.cmd.args.iter().filter(|arg| is_own || arg.global) {
            visit(&topic.to(owner), arg);
        }
    }
}

/// Visits each group of arguments once, in the order of the groups' first arguments.
pub(super) fn arg_groups(topic: &Topic<'_>, visit: &mut dyn FnMut(&'static str)) {
    args_in_scope(topic, &mut |_, arg| {
        let Some(group) = arg.notes.group else { return };
        let mut first = None;
        args_in_scope(topic, &mut |_, other| {
            if first.is_none() && other.notes.group == Some(group) {
                first = Some(other);
            }
        });
        if first.is_some_and(|first| core::ptr::eq(first, arg)) {
            visit(group);
        }
    });
}
