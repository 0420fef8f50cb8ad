//! Resolving Fluent's patterns to plain text, with `{name}` for each value.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};
use fluent_syntax::ast::{Entry, Pattern};

use super::keys::{PLURALS, spell};
use crate::render::{Key, Message, is_quantity, placeholders};

/// The message that names the file's language.
const LANGUAGE: &str = "language";

pub(super) struct Unresolved {
    pub(super) id: String,
    pub(super) cause: String,
}

pub(super) struct Resolver<'r>(FluentBundle<&'r FluentResource>);

impl<'r> Resolver<'r> {
    #[inline]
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
    #[inline]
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
    #[inline]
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
    #[inline]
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
#[inline]
fn names() -> FluentArgs<'static> {
    let names = Message::ALL.iter().flat_map(|message| placeholders(message.english()));
    names.map(|name| (name, format!("{{{name}}}"))).collect()
}
