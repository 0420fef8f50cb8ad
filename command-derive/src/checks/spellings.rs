//! Checks for options' names and letters that can't be typed, or that clash.

use super::names;
use crate::errors::Errors;
use crate::model::{Command, Field, Name, Role};
use crate::names::fold;

pub(super) fn check(field: &Field, errors: &mut Errors) {
    let attrs = &field.attrs;
    if let Some(given) = attrs.long.as_ref().or(attrs.keyword.as_ref()) {
        if field.ident().is_none() && given.value.is_none() && attrs.name.is_none() {
            errors.add(given.key, "a field with no name needs one here: add `= \"…\"`");
        }
        for name in field.aliases().chain([field.name.clone()]) {
            if name.text.starts_with('-') || name.text.contains([' ', '=']) {
                errors.add(name.span, "an option or keyword is one word with no `=` or leading dash; to name its value, use `value_name`");
            } else if let Some(flaw) = names::flaw(&name.text) {
                errors.add(name.span, flaw);
            }
        }
    } else if let Some(alias) = field.aliases().next().filter(|_| field.opposite().is_none()) {
        errors.add(alias.span, "a name's `alias` needs `long` or `keyword`");
    }
    for (letter, span) in field.letters() {
        if "-= '".contains(letter) || names::flaw(&letter.to_string()).is_some() {
            errors.add(span, format!("{letter:?} can't be a short option"));
        } else if !field.is_option() {
            errors.add(span, "a letter's `alias` needs `long` or `short`");
        }
    }
}

/// Returns each spelling of the field, with its dashes.
fn spellings(command: &Command, field: &Field) -> Vec<Name> {
    let dashes =
        field.attrs.long.as_ref().map(|_| "--").or(field.attrs.keyword.as_ref().map(|_| ""));
    let mut all = Vec::new();
    for (name, dashes) in
        [field.name.clone()].into_iter().chain(field.aliases()).zip(dashes.into_iter().cycle())
    {
        let text = if command.exact_case { name.text } else { fold(&name.text) };
        all.push(Name { text: format!("{dashes}{text}"), span: name.span });
        all.extend(
            (field.role == Role::Switch && field.opposite().is_none())
                .then(|| Name { text: format!("--no-{text}"), span: name.span }),
        );
    }
    all.extend(field.letters().map(|(letter, span)| Name { text: format!("-{letter}"), span }));
    all
}

pub(super) fn clash(command: &Command, earlier: &[Field], field: &Field, errors: &mut Errors) {
    for name in spellings(command, field) {
        let has_name =
            |other: &&Field| spellings(command, other).iter().any(|own| own.text == name.text);
        if let Some(other) = earlier.iter().find(has_name) {
            errors
                .add(name.span, format!("`{}` is taken by the field `{}`", name.text, other.label));
        }
    }
}

/// Checks that the `property` of the field at `index` is a name that every JSON client accepts, and
/// that no other field has it.
pub(super) fn property(fields: &[Field], index: usize, errors: &mut Errors) {
    let Some(given) = &fields[index].attrs.property else { return };
    let (name, span) = (given.value.value(), given.value.span());
    let is_valid = name.len() <= 64
        && name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let has_name = |(at, other): &(usize, &Field)| match &other.attrs.property {
        Some(theirs) => *at < index && theirs.value.value() == name,
        None => {
            let is_argument = !matches!(other.role, Role::Skip | Role::Flatten | Role::Subcommand);
            is_argument && other.name.text.replace(['-', ' '], "_") == name
        }
    };
    if !is_valid {
        errors.add(
            span,
            "a property is 1 to 64 ASCII letters, digits or `_`, and starts with no digit",
        );
    } else if let Some((_, other)) = fields.iter().enumerate().find(has_name) {
        errors.add(span, format!("`{name}` is taken by the field `{}`", other.label));
    }
}
