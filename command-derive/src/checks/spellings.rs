//! Checks for options' names and letters that can't be typed, or that clash.

use super::names;
use crate::errors::Errors;
use crate::model::{Command, Field, Name, Role};
use crate::names::{fold, underscored};

pub(super) fn check(field: &Field, errors: &mut Errors) {
    let attrs = &field.attrs;
    if let Some(given) = attrs.long.as_ref().or(attrs.keyword.as_ref()) {
        if field.ident().is_none() && given.value.is_none() && attrs.name.is_none() {
            errors.add(given.key, "a field with no name needs one here: add `= \"…\"`");
        }
        let mut names = field.aliases();
        names.push(field.name.clone());
        for name in &names {
            if name.text.starts_with('-') || name.text.contains(' ') || name.text.contains('=') {
                errors.add(name.span, "an option or keyword is one word with no `=` or leading dash; to name its value, use `value_name`");
            } else if let Some(flaw) = names::flaw(&name.text) {
                errors.add(name.span, flaw);
            }
        }
    } else if let Some(alias) = field.aliases().first()
        && field.opposite().is_none()
    {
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
    let mut all = Vec::new();
    if field.attrs.long.is_some() || field.attrs.keyword.is_some() {
        let dashes = if field.attrs.long.is_some() { "--" } else { "" };
        let mut names = field.aliases();
        names.insert(0, field.name.clone());
        for Name { text, span } in names {
            let text = if command.exact_case { text } else { fold(&text) };
            all.push(Name { text: format!("{dashes}{text}"), span });
            if field.role == Role::Switch && field.opposite().is_none() {
                all.push(Name { text: format!("--no-{text}"), span });
            }
        }
    }
    for (letter, span) in field.letters() {
        all.push(Name { text: format!("-{letter}"), span });
    }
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
        && name.as_bytes().first().is_some_and(|first| !first.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if !is_valid {
        let message =
            "a property is 1 to 64 ASCII letters, digits or `_`, and starts with no digit";
        return errors.add(span, message);
    }
    for (other_index, other) in fields.iter().enumerate() {
        let has_name = match &other.attrs.property {
            Some(theirs) => other_index < index && theirs.value.value() == name,
            None => other.is_arg() && underscored(&other.name.text) == name,
        };
        if has_name {
            return errors.add(span, format!("`{name}` is taken by the field `{}`", other.label));
        }
    }
}
