//! Reading `.ftl` files. Every pattern is resolved once, here, so a lookup is a plain string.

use std::collections::HashSet;
use std::format;
use std::io::Read;
use std::path::Path;
use std::string::{String, ToString};

use fluent_bundle::FluentResource;
use fluent_syntax::ast::{Attribute, Entry};

use super::error::CatalogError;
use super::patterns::Resolver;
use super::texts::Catalog;
use crate::input::document::Document;
use crate::render::Locale;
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
    #[inline]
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
#[inline]
fn defined<'e>(entry: &'e Entry<&'e str>) -> Option<(String, &'e [Attribute<&'e str>])> {
    match entry {
        Entry::Message(message) => Some((message.id.name.into(), &message.attributes)),
        Entry::Term(term) => Some((format!("-{}", term.id.name), &term.attributes)),
        _ => None,
    }
}
