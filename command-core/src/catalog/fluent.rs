//! Reading `.ftl` files. Every pattern is resolved once, here, so a lookup gives a plain string.

use std::collections::HashSet;
use std::format;
use std::io::Read;
use std::path::Path;
use std::string::{String, ToString};
use std::vec;
use std::vec::Vec;

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};
use fluent_syntax::ast::{Attribute, Entry, Pattern};

use super::Catalog;
use super::check::CatalogError;
use super::keys::{PLURALS, spell};
use crate::input::document::Document;
use crate::render::{Key, Locale, Message, is_quantity, placeholders};
use crate::text::escape::escaped;
use crate::words::Limits;

impl Catalog {
    /// Reads translations in Fluent's syntax, such as a filled-in [`template`](Self::template).
    ///
    /// Terms and references work. A selector on `$count` or `$limit` follows the plurals of the
    /// language that a line such as `language = pl` names, or else those of English.
    ///
    /// # Errors
    ///
    /// If the text is not valid Fluent, has a key twice, or refers to something unknown.
    pub fn from_ftl(text: &str) -> Result<Self, CatalogError> {
        read(Document::new("", text.as_bytes(), usize::MAX))
    }

    /// As [`from_ftl`](Self::from_ftl), from a file in UTF-8, or UTF-16 with a byte-order mark.
    ///
    /// # Errors
    ///
    /// As for `from_ftl`, and if the file can't be read.
    pub fn from_ftl_file(path: impl AsRef<Path>) -> Result<Self, CatalogError> {
        let opened = Document::open(
            path.as_ref(),
            std::iter::empty(),
            Limits::new().line_bytes,
            Locale::declared(),
        );
        read(opened.map_err(|error| CatalogError::Unreadable { message: error.to_string() })?)
    }
}

fn read(mut document: Document<impl Read>) -> Result<Catalog, CatalogError> {
    let (name, mut text) = (document.place.name.clone(), String::new());
    let refuse = |line: usize, cause: &dyn std::fmt::Display| {
        let place = if name.is_empty() { format!("line {line}") } else { format!("{name}:{line}") };
        CatalogError::Unreadable { message: escaped(&format_args!("{place}: {cause}")).to_string() }
    };
    loop {
        match document.next(Locale::declared()) {
            (_, Ok(Some(line))) => text.extend([line, "\n"]),
            (_, Ok(None)) => break,
            (place, Err(error)) => return Err(refuse(place.line, &error)),
        }
    }
    let resource = FluentResource::try_new(text.clone()).map_err(|(_, errors)| {
        let start = text.floor_char_boundary(errors.first().map_or(0, |error| error.pos.start));
        refuse(
            text[..start].matches('\n').count() + 1,
            &errors.first().map(ToString::to_string).unwrap_or_default(),
        )
    })?;
    let line_of = |id: &str| {
        let defines = |line: &str| {
            line.strip_prefix(id).is_some_and(|rest| rest.trim_start().starts_with('='))
        };
        (1..)
            .zip(text.lines())
            .filter(|(_, line)| defines(line))
            .last()
            .map_or(1, |(number, _)| number)
    };

    let mut ids = HashSet::new();
    for (id, attributes) in resource.entries().filter_map(defined) {
        let keys = attributes.iter().map(|attribute| format!("{id}.{}", attribute.id.name));
        if let Some(key) = keys.chain([id.clone()]).find(|key| !ids.insert(key.clone())) {
            return Err(refuse(line_of(&id), &format_args!("`{key}` is given twice")));
        }
    }
    let pairs = Resolver::new(&resource).and_then(|resolver| resolver.pairs(&resource));
    let pairs = pairs.map_err(|unresolved| refuse(line_of(&unresolved.id), &unresolved.cause))?;
    Ok(pairs.into_iter().collect())
}

/// The name that an entry defines, and its attributes.
fn defined<'e>(entry: &'e Entry<&'e str>) -> Option<(String, &'e [Attribute<&'e str>])> {
    match entry {
        Entry::Message(message) => Some((message.id.name.into(), &message.attributes)),
        Entry::Term(term) => Some((format!("-{}", term.id.name), &term.attributes)),
        _ => None,
    }
}

/// The message that names the file's language.
const LANGUAGE: &str = "language";

pub(super) struct Unresolved {
    pub(super) id: String,
    pub(super) cause: String,
}

pub(super) struct Resolver<'r>(FluentBundle<&'r FluentResource>);

impl<'r> Resolver<'r> {
    pub(super) fn new(resource: &'r FluentResource) -> Result<Self, Unresolved> {
        let unresolved =
            |cause: &dyn ToString| Unresolved { id: LANGUAGE.into(), cause: cause.to_string() };
        let mut bundle = FluentBundle::default();
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(resource);
        let stated = bundle.get_message(LANGUAGE).and_then(|message| message.value());
        let name =
            stated.map_or("en".into(), |name| bundle.format_pattern(name, None, &mut Vec::new()));
        let mut bundle = FluentBundle::new(vec![name.parse().map_err(|error| unresolved(&error))?]);
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(resource);
        let number = bundle.add_function("NUMBER", |values, _| {
            values.first().cloned().unwrap_or(FluentValue::Error)
        });
        number.map_err(|error| unresolved(&error))?;
        Ok(Self(bundle))
    }

    /// Every key of `resource`, with its text.
    pub(super) fn pairs(
        &self,
        resource: &FluentResource,
    ) -> Result<Vec<(String, String)>, Unresolved> {
        let mut pairs = Vec::new();
        for entry in resource.entries() {
            let Entry::Message(message) = entry else { continue };
            let id = message.id.name;
            let unresolved = |cause| Unresolved { id: id.into(), cause };
            if let Some(pattern) = message.value.as_ref().filter(|_| id != LANGUAGE) {
                self.forms(id, pattern, &mut pairs).map_err(unresolved)?;
            }
            for attribute in &message.attributes {
                let text = self.text(&attribute.value, &names()).map_err(unresolved)?;
                pairs.push((format!("{id}.{}", attribute.id.name), text));
            }
        }
        Ok(pairs)
    }

    /// Adds a message's text, and for each number the text that it selects, if that is another.
    fn forms(
        &self,
        id: &str,
        pattern: &Pattern<&str>,
        pairs: &mut Vec<(String, String)>,
    ) -> Result<(), String> {
        let mut values = names();
        let usual = self.text(pattern, &values)?;
        let message = Message::ALL.iter().find(|&&message| spell(Key::Message(message)) == id);
        if let Some(&message) = message
            && let Some(name) = placeholders(message.english()).find(|name| is_quantity(name))
        {
            for number in 0..PLURALS {
                // Each number below a hundred has a text of its own, so its digits can stay.
                let placeholder =
                    if number < 100 { number.to_string() } else { format!("{{{name}}}") };
                values.set(name, number);
                let text = self.text(pattern, &values)?.replace(&number.to_string(), &placeholder);
                let is_usual = text == usual.replace(&format!("{{{name}}}"), &placeholder);
                pairs.extend((!is_usual).then(|| (spell(Key::Plural(message, number)), text)));
            }
        }
        pairs.push((id.into(), usual));
        Ok(())
    }

    /// Each element is resolved alone, since Fluent stops at a pattern's hundredth placeable.
    fn text(&self, pattern: &Pattern<&str>, values: &FluentArgs<'_>) -> Result<String, String> {
        let mut text = String::new();
        let mut errors = Vec::new();
        for element in &pattern.elements {
            text += &self.0.format_pattern(
                &Pattern { elements: vec![element.clone()] },
                Some(values),
                &mut errors,
            );
        }
        errors.first().map_or(Ok(text), |error| Err(error.to_string()))
    }
}

/// Each placeholder of the library's messages, standing for itself.
fn names() -> FluentArgs<'static> {
    let names = Message::ALL.iter().flat_map(|message| placeholders(message.english()));
    names.map(|name| (name, format!("{{{name}}}"))).collect()
}
