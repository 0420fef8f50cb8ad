//! A Fluent file with every key and its declared text, for a translator to start from.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

use super::keys::{each_key, key_text};
use crate::render::Key;
use crate::spec::Spec;

/// A Fluent message.
struct Entry {
    id: String,
    /// The message's value, whose attribute name is empty, and its attributes.
    parts: Vec<EntryPart>,
}

struct EntryPart {
    attribute: String,
    pattern: String,
}

#[inline]
pub(super) fn template(specs: &[Spec]) -> String {
    let mut file = String::new();
    for Entry { id, mut parts } in entries(specs) {
        // The value must come before the attributes.
        parts.sort_by_key(|part| !part.attribute.is_empty());
        file.extend([&id, " ="]);
        for EntryPart { attribute, pattern } in parts {
            if !attribute.is_empty() {
                file.extend(["\n    .", &attribute, " ="]);
            }
            let indent = if pattern.contains('\n') { "\n        " } else { " " };
            for line in pattern.split('\n') {
                file.extend([if line.is_empty() { "\n" } else { indent }, line]);
            }
        }
        file.push('\n');
    }
    file
}

/// Groups the keys that have text into messages, in the order of their first keys.
#[inline]
fn entries(specs: &[Spec]) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut indexes = HashMap::new();
    each_key(specs, &mut |key, text| {
        if text.is_empty() {
            return;
        }
        let written = key_text(key);
        let (id, attribute) = written.split_once('.').unwrap_or((&written, ""));
        let index = *indexes.entry(String::from(id)).or_insert_with(|| {
            entries.push(Entry { id: id.into(), parts: Vec::new() });
            entries.len() - 1
        });
        let parts = &mut entries[index].parts;
        if parts.iter().all(|part| part.attribute != attribute) {
            let pattern = pattern(text, matches!(key, Key::Message(_)));
            parts.push(EntryPart { attribute: attribute.into(), pattern });
        }
    });
    entries
}

/// Converts `text` to Fluent's syntax. In one of the library's messages, braces hold a placeholder.
/// Elsewhere they are text.
#[inline]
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
