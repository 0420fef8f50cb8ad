//! Checks for commands' names that can't be typed, or that clash.

use std::collections::HashMap;

use super::MOST_NAMES;
use crate::errors::Errors;
use crate::model::{Command, Item, Name};
use crate::names::{LONGEST, fold};

/// Returns the reason why no unquoted word can spell `text`, if there is one.
pub(super) fn flaw(text: &str) -> Option<&'static str> {
    let is_odd_space = |c: char| c.is_whitespace() && c != ' ';
    if text.split(' ').any(str::is_empty) || text.contains(is_odd_space) {
        Some("a name is one or more words with one space between")
    } else if text.contains(|c: char| c.is_control() || matches!(c, '"' | '“' | '„'))
        || text.starts_with(['\'', '‘'])
    {
        Some("a name can't hold a quote or a control character")
    } else if fold(text).len() > LONGEST {
        Some("a name has at most 128 bytes")
    } else {
        None
    }
}

pub(super) fn commands(item: &Item, errors: &mut Errors) {
    let Some(variants) = &item.variants else { return };
    let names: Vec<_> = variants.iter().flat_map(Command::spellings).collect();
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
    for name in item.commands().iter().flat_map(Command::spellings) {
        if fold(&name.text).len() > LONGEST {
            errors.add(name.span, "a name has at most 128 bytes");
        }
    }
    clashes(item.commands(), "", errors);
}

fn clashes(commands: &[Command], advice: &str, errors: &mut Errors) {
    let mut taken = HashMap::<String, Vec<(&Command, Name)>>::new();
    // A broken variant may have lost its `name` or its `overload`.
    for command in commands.iter().filter(|command| !command.broken) {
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
