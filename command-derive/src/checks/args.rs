//! Arguments that contradict themselves or each other.

use syn::ext::IdentExt;

use super::{names, refuse};
use crate::errors::{Errors, suggestion};
use crate::model::{Command, Field, Role};
use crate::names::fold;

const FOR_FRAMES: &[&str] = &["byte_prefix", "count_prefix", "endian"];
const FOR_VALUES: &[&str] = &["complete", "default", "delimiter", "display", "secret", "with"];
const FOR_NAMED: &[&str] = &["count", "keyword", "long", "short"];

pub(super) fn check(command: &Command, is_generic: bool, errors: &mut Errors) {
    let fields = command.own_fields();
    for (index, field) in fields.iter().enumerate() {
        keys(field, errors);
        shape(field, errors);
        spelling(field, errors);
        relations(field, fields, errors);
        if let Some(message) =
            fields[..index].iter().rev().find_map(|earlier| order(earlier, field))
        {
            errors.add(field.span, message);
        }
        clash(command, &fields[..index], field, errors);
        if command.literal {
            let why = "can't be read in a `literal` command, where dashes are text; use `keyword`";
            refuse(
                &field.attrs.keys,
                |key| ["long", "short", "unknown"].contains(&key),
                why,
                errors,
            );
        }
        if field.role == Role::Flatten && is_generic {
            errors.add(field.span, "a type with type parameters can't flatten a struct");
        }
    }
}

/// The keys that don't go with the field's role.
fn keys(field: &Field, errors: &mut Errors) {
    let keys = &field.attrs.keys;
    let mut only = |role: &str, others: &[&str]| {
        let is_wrong =
            |key: &str| key != role && !others.contains(&key) && !FOR_FRAMES.contains(&key);
        refuse(keys, is_wrong, &format!("can't go with `{role}`"), errors);
    };
    match field.role {
        Role::Skip => only("skip", &["default"]),
        Role::Flatten => only("flatten", &[]),
        Role::Subcommand => only("subcommand", &[]),
        Role::Unknown => only("unknown", &["hidden", "name", "secret"]),
        Role::Rest => {
            let is_wrong =
                |key: &str| FOR_NAMED.contains(&key) || ["delimiter", "global"].contains(&key);
            refuse(keys, is_wrong, "can't go with `rest`", errors);
        }
        Role::Flag | Role::Count => {
            let is_wrong = |key: &str| {
                FOR_VALUES.contains(&key)
                    || key == "required"
                    || (field.role == Role::Flag && ["check", "range"].contains(&key))
            };
            refuse(
                keys,
                is_wrong,
                "needs an argument that takes a value, and this is a flag",
                errors,
            );
        }
        Role::Positional | Role::Named => {}
    }
    let is_option = field.attrs.long.is_some() || field.attrs.short.is_some();
    if matches!(field.role, Role::Positional | Role::Named | Role::Flag | Role::Count) {
        if is_option {
            refuse(keys, |key| key == "keyword", "can't go with `long` or `short`", errors);
        } else {
            let is_wrong =
                |key: &str| key == "global" || (key == "count" && field.attrs.keyword.is_none());
            refuse(keys, is_wrong, "needs `long` or `short`", errors);
        }
    }
}

/// The keys that don't go with the field's type.
fn shape(field: &Field, errors: &mut Errors) {
    let (keys, shape) = (&field.attrs.keys, &field.shape);
    let mut wrong = |applies: bool, wanted: &str, why: &str| {
        refuse(keys, |key| applies && key == wanted, why, errors);
    };
    wrong(
        shape.optional && field.role != Role::Skip,
        "default",
        "needs a field that is not an `Option`",
    );
    wrong(
        shape.optional || field.attrs.default.is_some(),
        "required",
        "can't go with an `Option` or a `default`",
    );
    wrong(shape.optional, "flatten", "needs a field that is not an `Option`");
    wrong(shape.optional || shape.list, "count", "needs an integer field");
    wrong(!shape.list && shape.is_single(), "delimiter", "needs a list, a tuple or an array");
    wrong(
        !shape.list || shape.optional || !shape.is_single(),
        "unknown",
        "needs a list of words, such as `Vec<String>`",
    );
    wrong(field.role == Role::Rest && !shape.is_single(), "rest", "needs a field with one value");
    wrong(!shape.list && !shape.is_single(), "env", "needs a field with one value, or a list");
}

fn spelling(field: &Field, errors: &mut Errors) {
    let (name, attrs) = (&field.name, &field.attrs);
    if let Some(given) = attrs.long.as_ref().or(attrs.keyword.as_ref()) {
        if field.ident().is_none() && given.value.is_none() && attrs.name.is_none() {
            errors.add(given.key, "a field with no name needs one here: add `= \"…\"`");
        } else if name.text.starts_with('-') || name.text.contains([' ', '=']) {
            errors.add(name.span, "an option or keyword is one word with no `=` or leading dash; to name only its value, spell it too: `long = \"…\"`");
        } else if let Some(flaw) = names::flaw(&name.text) {
            errors.add(name.span, flaw);
        }
    }
    match field.short {
        Some((letter, span)) if letter.is_ascii_digit() => {
            errors.add(
                span,
                format!("a short option can't be a digit, since `-{letter}` is a number"),
            );
        }
        Some((letter, span))
            if "-= '".contains(letter) || names::flaw(&letter.to_string()).is_some() =>
        {
            errors.add(span, format!("{letter:?} can't be a short option"));
        }
        _ => {}
    }
}

fn relations(field: &Field, fields: &[Field], errors: &mut Errors) {
    let others = fields.iter().filter(|other| other.is_arg() && other.member != field.member);
    let known: Vec<_> =
        others.filter_map(|other| Some(other.ident()?.unraw().to_string())).collect();
    for given in field.attrs.conflicts.iter().chain(&field.attrs.requires) {
        let name = given.value.unraw().to_string();
        if !known.contains(&name) {
            let hint = suggestion(&name, known.iter().map(String::as_str));
            errors.add(
                given.value.span(),
                format!("this command has no other argument `{name}`{hint}"),
            );
        }
    }
}

/// Why `field` can't stand after `earlier`.
fn order(earlier: &Field, field: &Field) -> Option<String> {
    let (name, other) = (&field.label, &earlier.label);
    let takes_all = |field: &Field| {
        field.role == Role::Rest || (field.role == Role::Positional && field.shape.list)
    };
    match (earlier.role, field.role) {
        (Role::Subcommand, Role::Subcommand) => Some("a command has only one `subcommand`".into()),
        (Role::Unknown, Role::Unknown) => {
            Some("only one field can collect `unknown` options".into())
        }
        (Role::Rest, Role::Subcommand) | (Role::Subcommand, Role::Rest) => {
            Some("a `rest` leaves no words for a `subcommand`".into())
        }
        _ if !earlier.is_positional() || !field.is_positional() => None,
        _ if takes_all(earlier) => {
            Some(format!("`{name}` can't follow `{other}`, which takes all the words left"))
        }
        _ if field.is_required() && !earlier.is_required() => {
            Some(format!("the required `{name}` can't follow the optional `{other}`"))
        }
        _ => None,
    }
}

fn clash(command: &Command, earlier: &[Field], field: &Field, errors: &mut Errors) {
    let key = |field: &Field| {
        let text =
            if command.exact_case { field.name.text.clone() } else { fold(&field.name.text) };
        let dashes =
            field.attrs.long.as_ref().map(|_| "--").or(field.attrs.keyword.as_ref().map(|_| ""));
        dashes.map(|dashes| format!("{dashes}{text}"))
    };
    if let Some(name) = key(field)
        && let Some(other) = earlier.iter().find(|other| key(other).as_ref() == Some(&name))
    {
        errors.add(field.name.span, format!("`{name}` is taken by the field `{}`", other.label));
    }
    if let Some((letter, span)) = field.short
        && let Some(other) =
            earlier.iter().find(|other| other.short.is_some_and(|short| short.0 == letter))
    {
        errors.add(span, format!("`-{letter}` is taken by the field `{}`", other.label));
    }
}
