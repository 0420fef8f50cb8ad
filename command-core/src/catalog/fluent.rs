//! Reading `.ftl` files. Every pattern is resolved once, here, so a lookup gives a plain string.

use std::collections::HashSet;
use std::fmt::Display;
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
use super::keys::{PLURAL_FORMS, key_text};
use crate::input::document::Document;
use crate::render::{Key, Locale, Message, is_quantity, placeholders};
use crate::text::escape::escaped;
use crate::text::unicode::floor_char_boundary;
use crate::words::Limits;

impl Catalog {
    /// Reads translations in Fluent's syntax, such as a filled-in [`template`](Self::template).
    ///
    /// Terms and references work. A selector on `$count` or `$limit` follows the plural rules of
    /// the file's language, which a line such as `language = pl` sets. The default is English.
    ///
    /// # Errors
    ///
    /// Returns an error if the text is not valid Fluent, defines a key twice, or refers to an
    /// unknown term, message or variable.
    pub fn from_ftl(text: &str) -> Result<Self, CatalogError> {
        read(Document::new("", text.as_bytes(), usize::MAX))
    }

    /// Reads translations from a file, as [`from_ftl`](Self::from_ftl) does from text. The file is
    /// UTF-8, or UTF-16 with a byte-order mark.
    ///
    /// # Errors
    ///
    /// Returns an error if the file can't be read, or if `from_ftl` would refuse its text.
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
    let error_at = |line: usize, cause: &dyn Display| {
        let place = if name.is_empty() { format!("line {line}") } else { format!("{name}:{line}") };
        CatalogError::Unreadable { message: escaped(&format_args!("{place}: {cause}")).to_string() }
    };
    loop {
        match document.next(Locale::declared()) {
            (_, Ok(Some(line))) => text.extend([line, "\n"]),
            (_, Ok(None)) => break,
            (place, Err(error)) => return Err(error_at(place.line, &error)),
        }
    }
    let parse = |text: &str| {
        FluentResource::try_new(text.into()).map_err(|(_, errors)| {
            let start = errors.first().map_or(0, |error| error.pos.start);
            let line = text[..floor_char_boundary(text, start)].matches('\n').count() + 1;
            error_at(line, &errors.first().map(ToString::to_string).unwrap_or_default())
        })
    };
    // fluent-syntax 0.12 panics at an escape such as `\u00é`. A `?` is valid in the same places as
    // a character that is not ASCII, so this copy has the same mistakes and is safe to parse.
    parse(&text.replace(|character: char| !character.is_ascii(), "?"))?;
    let resource = parse(&text)?;

    let mut ids = HashSet::new();
    for (id, attributes) in resource.entries().filter_map(defined) {
        let keys = attributes.iter().map(|attribute| format!("{id}.{}", attribute.id.name));
        if let Some(key) = keys.chain([id.clone()]).find(|key| !ids.insert(key.clone())) {
            return Err(error_at(line_of(&text, &id), &format_args!("`{key}` is given twice")));
        }
    }
    let pairs = Resolver::new(&resource).and_then(|resolver| resolver.pairs(&resource));
    let pairs =
        pairs.map_err(|unresolved| error_at(line_of(&text, &unresolved.id), &unresolved.cause))?;
    Ok(pairs.into_iter().collect())
}

/// Returns the number of the last line of `text` that defines `id`.
fn line_of(text: &str, id: &str) -> usize {
    let defines =
        |line: &str| line.strip_prefix(id).is_some_and(|rest| rest.trim_start().starts_with('='));
    let definitions = (1..).zip(text.lines()).filter(|(_, line)| defines(line));
    definitions.last().map_or(1, |(number, _)| number)
}

/// Returns the name that an entry defines, and its attributes.
fn defined<'e>(entry: &'e Entry<&'e str>) -> Option<(String, &'e [Attribute<&'e str>])> {
    match entry {
        Entry::Message(message) => Some((message.id.name.into(), &message.attributes)),
        Entry::Term(term) => Some((format!("-{}", term.id.name), &term.attributes)),
        _ => None,
    }
}

/// The message that names the file's language.
const LANGUAGE: &str = "language";

/// A noncharacter that surrounds each number that Fluent writes, until the texts are finished. It
/// tells a message's quantity from the same digits in the translator's own text.
const NUMBER_MARK: char = '\u{fdd0}';

fn marked(number: impl Display) -> String {
    format!("{NUMBER_MARK}{number}{NUMBER_MARK}")
}

/// A message that can't be resolved, and the cause.
struct Unresolved {
    id: String,
    cause: String,
}

/// A converter of Fluent's patterns to plain text, with `{name}` for each placeholder.
struct Resolver<'r>(FluentBundle<&'r FluentResource>);

impl<'r> Resolver<'r> {
    fn new(resource: &'r FluentResource) -> Result<Self, Unresolved> {
        let unresolved =
            |cause: &dyn ToString| Unresolved { id: LANGUAGE.into(), cause: cause.to_string() };
        // A bundle needs its language first, so a temporary bundle reads the language.
        let mut bundle = FluentBundle::default();
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(resource);
        let stated = bundle.get_message(LANGUAGE).and_then(|message| message.value());
        let name =
            stated.map_or("en".into(), |name| bundle.format_pattern(name, None, &mut Vec::new()));
        let mut bundle = FluentBundle::new(vec![name.parse().map_err(|error| unresolved(&error))?]);
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(resource);
        bundle.set_formatter(Some(|value, _| match value {
            FluentValue::Number(number) => Some(marked(number.as_string())),
            _ => None,
        }));
        let number = bundle.add_function("NUMBER", |values, _| {
            values.first().cloned().unwrap_or(FluentValue::Error)
        });
        number.map_err(|error| unresolved(&error))?;
        Ok(Self(bundle))
    }

    /// Returns every key of `resource` with its text.
    fn pairs(&self, resource: &FluentResource) -> Result<Vec<(String, String)>, Unresolved> {
        let mut pairs = Vec::new();
        for entry in resource.entries() {
            let Entry::Message(message) = entry else { continue };
            let id = message.id.name;
            let unresolved = |cause| Unresolved { id: id.into(), cause };
            if let Some(pattern) = message.value.as_ref().filter(|_| id != LANGUAGE) {
                self.forms(id, pattern, &mut pairs).map_err(unresolved)?;
            }
            for attribute in &message.attributes {
                let text = self.text(&attribute.value, &placeholder_args()).map_err(unresolved)?;
                pairs.push((format!("{id}.{}", attribute.id.name), text));
            }
        }
        pairs.iter_mut().for_each(|(_, text)| text.retain(|c| c != NUMBER_MARK));
        Ok(pairs)
    }

    /// Adds a message's text, and the plural form for each number that selects a different text.
    fn forms(
        &self,
        id: &str,
        pattern: &Pattern<&str>,
        pairs: &mut Vec<(String, String)>,
    ) -> Result<(), String> {
        let mut values = placeholder_args();
        let usual = self.text(pattern, &values)?;
        let message = Message::ALL.iter().find(|&&message| key_text(Key::Message(message)) == id);
        if let Some(&message) = message
            && let Some(name) = placeholders(message.english()).find(|name| is_quantity(name))
        {
            for number in 0..PLURAL_FORMS {
                values.set(name, number);
                let text = self.text(pattern, &values)?;
                let text = text.replace(&marked(number), &format!("{{{name}}}"));
                if text != usual {
                    pairs.push((key_text(Key::Plural(message, number)), text));
                }
            }
        }
        pairs.push((id.into(), usual));
        Ok(())
    }

    /// Resolves `pattern` one element at a time, because Fluent stops at a pattern's hundredth
    /// placeable.
    fn text(&self, pattern: &Pattern<&str>, values: &FluentArgs<'_>) -> Result<String, String> {
        let mut text = String::new();
        let mut errors = Vec::new();
        for element in &pattern.elements {
            let single = Pattern { elements: vec![element.clone()] };
            text += &self.0.format_pattern(&single, Some(values), &mut errors);
        }
        errors.first().map_or(Ok(text), |error| Err(error.to_string()))
    }
}

/// Returns arguments that resolve each placeholder of the library's messages to its own `{name}`.
fn placeholder_args() -> FluentArgs<'static> {
    let names = Message::ALL.iter().flat_map(|message| placeholders(message.english()));
    names.map(|name| (name, format!("{{{name}}}"))).collect()
}
