//! Checks for commands' names that can't be typed, or that clash.

use std::collections::HashMap;

use super::MOST_NAMES;
use crate::errors::Errors;
use crate::model::{Command, Item, Name};
use crate::names::{LONGEST, fold};

/// Returns the reason why no unquoted word can spell `text`, if there is one.
pub(super) fn flaw(text: &str) -> Option<&'static str> {
    let has_any = |is_wrong: fn(char) -> bool| text.chars().any(is_wrong);
    if text.split(' ').any(str::is_empty) || has_any(|c| c.is_whitespace() && c != ' ') {
        Some("a name is one or more words with one space between")
    } else if has_any(|c| c.is_control() || matches!(c, '"' | '“' | '„'))
        || text.starts_with('\'')
        || text.starts_with('‘')
    {
        Some("a name can't hold a quote or a control character")
    } else if fold(text).len() > LONGEST {
        Some("a name has at most 128 bytes")
    } else {
        None
    }
}

/// Returns the names and aliases of all the `commands`.
fn all_spellings(commands: &[Command]) -> Vec<Name> {
    let mut names = Vec::new();
    for command in commands {
        names.append(&mut command.spellings());
    }
    names
}

pub(super) fn commands(item: &Item, errors: &mut Errors) {
    let Some(variants) = &item.variants else { return };
    let names = all_spellings(variants);
    for name in &names {
        let comment =
            name.text.starts_with('#').then_some("a line that starts with `#` is a comment");
        if let Some(flaw) = flaw(&name.text).or(comment) {
            errors.add(name.span, flaw);
        }
    }
    if names.len() > MOST_NAMES && variants.len() <= MOST_NAMES {
        errors.add(item.root.ident.span(), format!("an enum has at most {MOST_NAMES} names"));
    }
    clashes(variants, "; if both are meant, mark each `overload` and spell the name alike", errors);
}

pub(super) fn choices(item: &Item, errors: &mut Errors) {
    for name in &all_spellings(item.commands()) {
        if fold(&name.text).len() > LONGEST {
            errors.add(name.span, "a name has at most 128 bytes");
        }
    }
    clashes(item.commands(), "", errors);
}

fn clashes(commands: &[Command], advice: &str, errors: &mut Errors) {
    let mut taken = HashMap::<String, Vec<(&Command, Name)>>::new();
    for command in commands {
        // A broken variant may have lost its `name` or its `overload`.
        if command.broken {
            continue;
        }
        for name in command.spellings() {
            let earlier = taken.entry(fold(&name.text)).or_default();
            let clash = earlier.iter().find(|(other, other_name)| {
                let overloads = other.ident != command.ident
                    && other.name.text == command.name.text
                    && other.attrs.overload.is_some()
                    && command.attrs.overload.is_some();
                let differ = other.exact_case && command.exact_case && other_name.text != name.text;
                !overloads && !differ
            });
            if let Some((other, other_name)) = clash {
                let case =
                    if other_name.text == name.text { "" } else { ", in another letter case," };
                let advice = if other.ident == command.ident { "" } else { advice };
                errors.add(
                    name.span,
                    format!("the name `{}` is taken{case} by `{}`{advice}", name.text, other.ident),
                );
            }
            earlier.push((command, name));
        }
    }
}
