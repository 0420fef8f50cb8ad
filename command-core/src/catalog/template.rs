//! A Fluent file with every key and its declared text, for a translator to start from.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

use super::keys::{each_key, spell};
use crate::render::Key;
use crate::spec::Spec;

/// A Fluent message: its value under the empty name, and its attributes.
type Entry = (String, Vec<(String, String)>);

pub(super) fn template(specs: &[Spec]) -> String {
    let (mut entries, mut positions) = (Vec::<Entry>::new(), HashMap::new());
    each_key(specs, &mut |key, text| {
        if text.is_empty() {
            return;
        }
        let spelt = spell(key);
        let (id, attribute) = spelt.split_once('.').unwrap_or((&spelt, ""));
        let position = *positions.entry(String::from(id)).or_insert_with(|| {
            entries.push((id.into(), Vec::new()));
            entries.len() - 1
        });
        let parts = &mut entries[position].1;
        if parts.iter().all(|(other, _)| other != attribute) {
            parts.push((attribute.into(), pattern(text, matches!(key, Key::Message(_)))));
        }
    });
    let mut file = String::new();
    for (id, mut parts) in entries {
        parts.sort_by_key(|(attribute, _)| !attribute.is_empty());
        file.extend([&id, " ="]);
        for (attribute, text) in parts {
            if !attribute.is_empty() {
                file.extend(["\n    .", &attribute, " ="]);
            }
            let before = if text.contains('\n') { "\n        " } else { " " };
            text.split('\n')
                .for_each(|line| file.extend([if line.is_empty() { "\n" } else { before }, line]));
        }
        file.push('\n');
    }
    file
}

/// `text` in Fluent's syntax. In a message, braces hold a placeholder.
fn pattern(text: &str, is_message: bool) -> String {
    let (mut pattern, mut previous) = (String::new(), None);
    for c in text.chars() {
        let starts_line = previous.replace(c).is_none_or(|previous| previous == '\n');
        let is_syntax = starts_line && (c == ' ' || (text.contains('\n') && "[*.".contains(c)));
        match c {
            '{' if is_message => pattern.push_str("{ $"),
            '}' if is_message => pattern.push_str(" }"),
            _ if is_syntax || c == '{' || c == '}' => pattern.extend(['{', '"', c, '"', '}']),
            _ => pattern.push(c),
        }
    }
    pattern
}
