//! The keys of translations. Users store them in files, so they must never change.

use std::fmt::Write;
use std::string::String;
use std::{format, vec::Vec};

use crate::render::{Key, Label, Locale, Message, Part, Topic};
use crate::spec::tables::{Cmd, ValueKind};
use crate::spec::{BUILTINS, Spec};

/// Each number below this has a key for its own plural form.
pub(super) const PLURAL_FORMS: usize = 200;

/// Converts `name` to the characters that a Fluent identifier may have.
#[inline]
fn identifier(name: &str) -> String {
    let mut id = String::new();
    for c in name.chars() {
        match c {
            ' ' => id.push('_'),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => id.push(c),
            _ => _ = write!(id, "U{:04X}", u32::from(c)),
        }
    }
    id
}

/// Returns the declared names from the root down to `topic`, joined by `_`.
#[inline]
fn path(topic: Topic<'_>) -> String {
    let lineage = topic.spec.lineage().map(|spec| topic.to(spec));
    let named = lineage.filter(|topic| !topic.spec.is_root() || topic.label.is_some());
    named.map(|topic| identifier(topic.declared_name())).collect::<Vec<_>>().join("_")
}

fn attribute(part: Part) -> &'static str {
    match part {
        Part::Name => "",
        Part::Aliases => ".aliases",
        Part::Help => ".help",
        Part::Examples => ".examples",
        Part::Deprecated => ".deprecated",
        Part::BeforeHelp => ".before-help",
        Part::Usage => ".usage",
        Part::Footer => ".footer",
        Part::Placeholder => ".placeholder",
    }
}

/// Returns the attribute for `part` of a command that may be an overload. Overloads share their
/// names, but each after the first has its own docs, as in `.help-2`.
#[inline]
fn overload_attribute(topic: Topic<'_>, part: Part) -> String {
    let is_docs = !matches!(part, Part::Name | Part::Aliases | Part::Placeholder);
    let is_this = |form: Spec| form.route.steps() == topic.spec.route.steps();
    if is_docs
        && topic.spec.is(Cmd::OVERLOAD)
        && let Some(index @ 1..) = topic.spec.overloads().position(is_this)
    {
        return format!("{}-{}", attribute(part), index + 1);
    }
    attribute(part).into()
}

/// Returns `key` as it is written in a catalog.
#[inline]
pub(super) fn key_text(key: Key<'_>) -> String {
    let topic = |spec: &Spec, label| Topic { spec: *spec, label, locale: Locale::declared() };
    match key {
        Key::Message(message) => format!("message-{}", message.key()),
        Key::Plural(message, number) => {
            // Above one hundred, plural rules depend only on the last two digits.
            let number = if number < PLURAL_FORMS { number } else { 100 + number % 100 };
            format!("message-{}#{number}", message.key())
        }
        Key::Group(group) => format!("group-{}", identifier(group)),
        Key::Command(spec, None, part) if spec.is_root() => match part {
            Part::Help => "about".into(),
            Part::Name => "about.name".into(),
            _ => format!("about{}", attribute(part)),
        },
        Key::Command(spec, label, part) => {
            let topic = topic(spec, label);
            format!("command-{}{}", path(topic), overload_attribute(topic, part))
        }
        Key::Arg(spec, label, arg, part) => {
            let topic = topic(spec, label);
            format!(
                "argument-{}--{}{}",
                path(topic),
                identifier(arg.name),
                overload_attribute(topic, part)
            )
        }
        Key::Choice(choices, choice, part) => {
            format!(
                "choice-{}--{}{}",
                identifier(choices.name),
                identifier(choice.name),
                attribute(part)
            )
        }
    }
}

/// Visits every command of `specs`, and the built-in commands. A struct after the first spec is a
/// plugin, so its own name is a command's name.
#[inline]
pub(super) fn each_topic(specs: &[Spec], locale: &Locale, visit: &mut dyn FnMut(Topic<'_>)) {
    fn descend(topic: Topic<'_>, visit: &mut dyn FnMut(Topic<'_>)) {
        visit(topic);
        topic.spec.commands().for_each(|spec| descend(topic.to(spec), visit));
    }
    let builtins = BUILTINS
        .iter()
        .map(Spec::of)
        .filter(|own| !specs.iter().any(|spec| spec.declares(own.name())));
    for (index, spec) in specs.iter().copied().chain(builtins).enumerate() {
        let is_named = (index > 0 || specs.is_empty())
            && (spec.cmd.set.is_none() || !spec.cmd.args.is_empty());
        let label = is_named.then_some(Label::Declared);
        descend(Topic { spec, label: label.as_ref(), locale }, visit);
    }
}

/// Visits every key with its declared text, which may be empty. A key may come more than once.
#[inline]
pub(super) fn each_key(specs: &[Spec], visit: &mut dyn FnMut(Key<'_>, &str)) {
    each_topic(specs, Locale::declared(), &mut |topic| {
        if topic.is_typed() {
            visit(topic.key(Part::Name), topic.name());
            visit(topic.key(Part::Aliases), &topic.shown_aliases().join(", "));
        }
        visit(topic.key(Part::Help), topic.docs());
        visit(topic.key(Part::Examples), &topic.spec.examples().join("\n"));
        for (part, text) in [
            (Part::Deprecated, topic.deprecated()),
            (Part::BeforeHelp, topic.before_help()),
            (Part::Usage, topic.usage()),
            (Part::Footer, topic.footer()),
        ] {
            text.into_iter().for_each(|text| visit(topic.key(part), text));
        }
        topic.group().into_iter().for_each(|group| visit(Key::Group(group), group));
        for arg in topic.spec.cmd.args {
            visit(topic.arg_key(arg, Part::Name), arg.name);
            visit(topic.arg_key(arg, Part::Help), arg.docs);
            arg.notes.group.into_iter().for_each(|group| visit(Key::Group(group), group));
            if !arg.is_positional() || arg.notes.placeholder.is_some() {
                visit(
                    topic.arg_key(arg, Part::Placeholder),
                    arg.notes.placeholder.unwrap_or_default(),
                );
            }
            for value in arg.values {
                let ValueKind::Choice(choices) = value.kind else { continue };
                for choice in choices.list {
                    visit(Key::Choice(choices, choice, Part::Name), choice.name);
                    visit(Key::Choice(choices, choice, Part::Help), choice.docs);
                }
            }
        }
    });
    Message::ALL.iter().for_each(|&message| visit(Key::Message(message), message.english()));
}
