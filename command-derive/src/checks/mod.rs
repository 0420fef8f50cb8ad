//! Checks for the mistakes that can be seen in one type. Constants in the generated code find those
//! that span several types.

mod args;
mod frame;
mod names;
mod spellings;
mod word_counts;

use proc_macro2::Span;
use syn::Ident;

pub use frame::frame;

use crate::errors::Errors;
use crate::model::{Command, Item};
use crate::tokens::mentions;

/// The keys that make sense only on a type, and not on a variant.
const TYPE_ONLY: &[&str] =
    &["context", "crate", "error", "long_version", "one_of", "output", "register", "version"];
const NOT_ON_ENUM: &[&str] = &["fallback", "flatten", "overload", "quit", "run", "undo"];
const NOT_ON_STRUCT: &[&str] = &["fallback", "flatten", "overload"];

/// Reports each of `keys` for which `is_wrong` holds. The message is the key's name and then `why`.
fn refuse(keys: &[Ident], is_wrong: impl Fn(&str) -> bool, why: &str, errors: &mut Errors) {
    for key in keys.iter().filter(|key| is_wrong(&key.to_string())) {
        errors.add(key.span(), format!("`{key}` {why}"));
    }
}

/// Runs `check` on a command that has no mistake so far, and marks it broken if that finds one.
fn check_if_valid(
    command: &mut Command,
    errors: &mut Errors,
    check: impl FnOnce(&Command, &mut Errors),
) {
    if !command.broken {
        command.broken = errors.during(|errors| check(command, errors)).1;
    }
}

/// Reports keys in the wrong place. Every derive uses the same words, so the compiler shows each
/// once.
fn placement(item: &mut Item, errors: &mut Errors) {
    let misplaced = if item.variants.is_some() { NOT_ON_ENUM } else { NOT_ON_STRUCT };
    check_if_valid(&mut item.root, errors, |root, errors| {
        refuse(&root.attrs.keys, |key| misplaced.contains(&key), "belongs on a variant", errors);
    });
    for variant in item.variants.iter_mut().flatten() {
        check_if_valid(variant, errors, |variant, errors| {
            let keys = &variant.attrs.keys;
            refuse(keys, |key| TYPE_ONLY.contains(&key), "belongs on the enum", errors);
            if let Some(flatten) = &variant.attrs.flatten {
                let needs_name = |key: &str| {
                    ["alias", "example", "fallback", "hidden_alias", "name", "overload"]
                        .contains(&key)
                };
                refuse(keys, needs_name, "can't go with `flatten`", errors);
                if variant.held().is_none() {
                    errors.add(
                        flatten.key,
                        "`flatten` needs a variant that holds one enum of commands",
                    );
                }
            }
        });
    }
    if item.commands().len() > MOST_NAMES {
        errors.add(item.root.ident.span(), format!("an enum has at most {MOST_NAMES} commands"));
        item.root.broken = true;
    }
}

/// The most names in a set, whose table indexes them with a `u16`.
const MOST_NAMES: usize = u16::MAX as usize - 1;

pub fn parse(item: &mut Item, errors: &mut Errors) {
    placement(item, errors);
    names::commands(item, errors);
    let is_struct = item.variants.is_none() && item.alternatives.is_none();
    check_if_valid(&mut item.root, errors, |root, errors| {
        refuse(&root.attrs.keys, |key| is_struct && key == "one_of", "needs an enum", errors)
    });
    let mut fallback: Option<Span> = None;
    let is_generic = item.is_generic();
    for command in item.commands_mut() {
        if let Some(given) = &command.attrs.fallback
            && fallback.replace(given.key).is_some()
        {
            errors.add(given.key, "a set has only one `fallback`");
        }
        check_if_valid(command, errors, |command, errors| args::check(command, is_generic, errors));
    }
}

/// Reports a `one_of` enum under a derive other than `Parse` and `Format`, which alone treat its
/// variants as fields.
fn no_alternatives(item: &mut Item, errors: &mut Errors) {
    check_if_valid(&mut item.root, errors, |root, errors| {
        refuse(
            &root.attrs.keys,
            |key| key == "one_of",
            "makes options, so derive only `Parse` and `Format`",
            errors,
        );
    });
}

pub fn command(item: &mut Item, errors: &mut Errors) {
    no_alternatives(item, errors);
    placement(item, errors);
    for command in item.commands_mut() {
        check_if_valid(command, errors, |command, errors| {
            if command.attrs.read_only.is_some() {
                let changes = |key: &str| ["irreversible", "undo"].contains(&key);
                refuse(&command.attrs.keys, changes, "can't go with `read_only`", errors);
            }
            if let (Some(_), Some(irreversible)) =
                (&command.attrs.undo, &command.attrs.irreversible)
            {
                errors.add(irreversible.key, "`irreversible` can't go with `undo`");
            }
        });
    }
    if let Some(register) = &item.root.attrs.register
        && (item.is_generic()
            || item.root.attrs.context.as_ref().is_some_and(|given| mentions(&given.value, "impl")))
    {
        errors.add(register.key, "a generic type can't register itself");
        item.root.broken = true;
    }
}

pub fn value(item: &mut Item, errors: &mut Errors) {
    let on_type = ["case_sensitive", "crate", "endian", "name", "opcode", "rename_all"];
    let is_newtype = item.variants.is_none();
    let is_known = |key: &str| on_type.contains(&key) || (is_newtype && key == "context");
    check_if_valid(&mut item.root, errors, |root, errors| {
        refuse(&root.attrs.keys, |key| !is_known(key), "means nothing on a value", errors);
    });
    let Some(choices) = &mut item.variants else {
        return check_if_valid(&mut item.root, errors, |root, errors| match &root.fields[..] {
            [only] => {
                let known = [
                    "among",
                    "byte_prefix",
                    "check",
                    "complete",
                    "count_prefix",
                    "display",
                    "endian",
                    "range",
                    "suggest",
                    "verify",
                    "with",
                ];
                args::live(only, errors);
                refuse(
                    &only.attrs.keys,
                    |key| !known.contains(&key),
                    "means nothing on a value",
                    errors,
                );
            }
            _ => errors.add(
                root.ident.span(),
                "`Value` needs an enum of choices, or a struct with one field",
            ),
        });
    };
    for choice in choices {
        check_if_valid(choice, errors, |choice, errors| {
            let known = ["alias", "hidden", "hidden_alias", "name", "opcode"];
            refuse(
                &choice.attrs.keys,
                |key| !known.contains(&key),
                "means nothing on a choice",
                errors,
            );
            if let Some(field) = choice.fields.first() {
                errors.add(
                    field.span,
                    "a choice has no fields; for a richer value, implement `FromStr`",
                );
            }
        });
    }
    names::choices(item, errors);
}
