//! What a help page says, apart from how it is laid out. Manuals lay out the same content.

use core::fmt::{self, Display};

use super::Help;
use super::usage::{self, Shape};
use crate::render::{Message, Topic};
use crate::spec::tables::{Arg, Cmd, ValueKind};

/// Takes a row of a table: a term, and what to say of it.
pub(crate) type Row<'r> = &'r mut dyn FnMut(&dyn Display, &dyn Display) -> fmt::Result;

/// A way to lay a page out.
pub(crate) trait Layout {
    fn prose(&mut self, text: &dyn Display) -> fmt::Result;
    fn usage(&mut self, heading: &str, prefix: &str, topic: Topic<'_>) -> fmt::Result;
    /// `rows` may be called more than once, and gives at least one row.
    fn table(
        &mut self,
        heading: &dyn Display,
        rows: &dyn Fn(Row<'_>) -> fmt::Result,
    ) -> fmt::Result;
}

fn table(
    layout: &mut dyn Layout,
    heading: &dyn Display,
    rows: &dyn Fn(Row<'_>) -> fmt::Result,
) -> fmt::Result {
    let has_rows = rows(&mut |_, _| Err(fmt::Error)).is_err();
    if has_rows { layout.table(heading, rows) } else { Ok(()) }
}

/// Writes texts with spaces between, leaving out those that are empty.
struct Sentences<'f, 'o>(&'f mut fmt::Formatter<'o>, bool);

impl<'f, 'o> Sentences<'f, 'o> {
    fn starting(f: &'f mut fmt::Formatter<'o>, text: &str) -> Result<Self, fmt::Error> {
        f.write_str(text)?;
        Ok(Self(f, !text.is_empty()))
    }

    #[inline(never)]
    fn add(&mut self, topic: Topic<'_>, message: Message, value: &dyn Display) -> fmt::Result {
        let space = if core::mem::replace(&mut self.1, true) { " " } else { "" };
        write!(self.0, "{space}{}", topic.locale.say(message, &[value]))
    }
}

fn describe_command(f: &mut fmt::Formatter<'_>, topic: Topic<'_>, docs: &str) -> fmt::Result {
    let mut text = Sentences::starting(f, docs)?;
    topic.deprecated().map_or(Ok(()), |note| text.add(topic, Message::Deprecated, &note))
}

fn describe_arg(f: &mut fmt::Formatter<'_>, Shape { topic, arg }: Shape<'_>) -> fmt::Result {
    let mut text = Sentences::starting(f, topic.arg_docs(arg))?;
    for value in arg.values {
        if let ValueKind::Choice(choices) = value.kind {
            text.add(topic, Message::Choices, &topic.locale.choice_list(choices))?;
        }
        if let Some(range) = value.range {
            text.add(topic, Message::Range, &topic.locale.range(*range))?;
        }
    }
    if let Some(default) = arg.notes.default.filter(|_| !arg.is(Arg::SECRET)) {
        text.add(topic, Message::Default, &crate::render::shown(topic.locale, arg, default))?;
    }
    arg.notes.env.map_or(Ok(()), |variable| text.add(topic, Message::Env, &variable))
}

/// An argument's row, and one for each of its choices that has something to say.
fn arg_rows(shape: Shape<'_>, row: Row<'_>) -> fmt::Result {
    row(&shape.term(), &fmt::from_fn(|f| describe_arg(f, shape)))?;
    if let ValueKind::Choice(choices) = shape.arg.value(0).kind {
        let locale = shape.topic.locale;
        for choice in choices.list.iter().filter(|choice| !choice.hidden) {
            let docs = locale.choice_docs(choices, choice);
            if !docs.is_empty() {
                row(&format_args!("  {}", locale.choice_name(choices, choice)), &docs)?;
            }
        }
    }
    Ok(())
}

impl Help {
    pub(crate) fn outline(&self, layout: &mut dyn Layout) -> fmt::Result {
        let mut result = Ok(());
        self.forms(&mut |form| result = result.and_then(|()| self.form(layout, form)));
        result
    }

    fn form(&self, layout: &mut dyn Layout, topic: Topic<'_>) -> fmt::Result {
        let (presentation, cmd) = (&self.0.presentation, topic.spec.cmd);
        let phrase = |message| topic.locale.phrase(message);
        if !topic.docs().is_empty() || topic.deprecated().is_some() {
            layout.prose(&fmt::from_fn(|f| describe_command(f, topic, topic.docs())))?;
        }
        if topic.is_typed() || presentation.program || !cmd.args.is_empty() {
            layout.usage(phrase(Message::Usage), &presentation.prefix, topic)?;
        }
        table(layout, &phrase(Message::Arguments), &|row| {
            let mut args = cmd.args.iter().filter(|arg| !arg.is(Arg::OPTION | Arg::HIDDEN));
            args.try_for_each(|arg| arg_rows(Shape { topic, arg }, row))
        })?;
        if cmd.set.is_some() && topic.spec.route.steps() == self.0.spec.route.steps() {
            self.groups(layout)?;
        }
        table(layout, &phrase(Message::Options), &|row| self.options(topic, row))?;
        if topic.is_typed() {
            table(layout, &phrase(Message::Aliases), &|row| {
                let mut result = Ok(());
                topic.aliases(&mut |alias| result = result.and_then(|()| row(&alias, &"")));
                result
            })?;
        }
        table(layout, &phrase(Message::Examples), &|row| {
            topic.examples().try_for_each(|line| {
                // An example may be written with the prefix or the program's name, or without.
                let line = line.strip_prefix(&*presentation.prefix).unwrap_or(line);
                row(&format_args!("{}{line}", presentation.prefix), &"")
            })
        })
    }

    fn options(&self, topic: Topic<'_>, row: Row<'_>) -> fmt::Result {
        let (mut inherited, mut long_help, mut short_help, mut version) = (false, true, true, true);
        for topic in topic.spec.lineage().rev().map(|spec| topic.to(spec)) {
            for arg in topic.spec.cmd.args {
                if arg.is(Arg::OPTION) && (!inherited || arg.is(Arg::GLOBAL)) {
                    long_help &= !(arg.is(Arg::LONG) && arg.name == "help");
                    version &= !(arg.is(Arg::LONG) && arg.name == "version");
                    short_help &= arg.short != Some('h');
                    if !arg.is(Arg::HIDDEN) {
                        arg_rows(Shape { topic, arg }, row)?;
                    }
                }
            }
            inherited = true;
        }
        if self.0.presentation.program && !topic.spec.is_literal() {
            if long_help {
                let term = if short_help { "-h, --help" } else { "--help" };
                row(&term, &topic.locale.phrase(Message::HelpOption))?;
            }
            if version && topic.spec.is_root() && topic.spec.version().is_some() {
                row(&"--version", &topic.locale.phrase(Message::VersionOption))?;
            }
        }
        Ok(())
    }

    /// The commands with no group, then each group where its first command stands.
    fn groups(&self, layout: &mut dyn Layout) -> fmt::Result {
        let heading = self.0.presentation.locale.phrase(Message::Commands);
        table(layout, &heading, &|row| self.group(None, row))?;
        let (mut previous, mut index) = (None, 0);
        self.commands(&mut |topic| {
            let group = topic.group();
            if let Some(name) = group.filter(|_| group != previous) {
                let mut first = 0;
                let _found = self.commands(&mut |other| {
                    first += 1;
                    if other.group() == group { Err(fmt::Error) } else { Ok(()) }
                });
                if first > index {
                    table(layout, &format_args!("{name}:"), &|row| self.group(group, row))?;
                }
            }
            (previous, index) = (group, index + 1);
            Ok(())
        })
    }

    fn group(&self, group: Option<&str>, row: Row<'_>) -> fmt::Result {
        let (presentation, spec) = (&self.0.presentation, self.0.spec);
        let top = spec.is_root() && presentation.label.is_none();
        let prefix = if top && !presentation.program { &*presentation.prefix } else { "" };
        self.commands(&mut |topic| {
            if topic.group() != group {
                return Ok(());
            }
            let term = fmt::from_fn(|f| {
                let mut space = if topic.is_typed() { " " } else { "" };
                write!(f, "{prefix}{}", if topic.is_typed() { topic.name() } else { "" })?;
                if !topic.spec.is(Cmd::OVERLOAD | Cmd::FALLBACK) {
                    return Ok(());
                }
                usage::arguments(topic, &mut |unit| {
                    write!(f, "{}{unit}", core::mem::replace(&mut space, " "))
                })
            });
            row(&term, &fmt::from_fn(|f| describe_command(f, topic, topic.summary())))
        })?;
        if group.is_none() && top && !spec.is_literal() && !spec.declares("help") {
            let name = presentation.locale.phrase(Message::HelpName);
            row(
                &format_args!("{prefix}{name}"),
                &presentation.locale.phrase(Message::HelpSummary),
            )?;
        }
        Ok(())
    }
}
