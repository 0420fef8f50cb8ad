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

/// Reports each of `keys` for which `is_wrong` returns `true`. The message is the key's name and
/// then `why`.
fn refuse_if(keys: &[Ident], is_wrong: &dyn Fn(&str) -> bool, why: &str, errors: &mut Errors) {
    for key in keys {
        if is_wrong(&key.to_string()) {
            errors.add(key.span(), format!("`{key}` {why}"));
        }
    }
}

/// Reports each of `keys` that is one of `wrong`.
fn refuse(keys: &[Ident], wrong: &[&str], why: &str, errors: &mut Errors) {
    refuse_if(keys, &|key| wrong.contains(&key), why, errors);
}

/// Reports each of `keys` that is not one of `allowed`.
fn allow_only(keys: &[Ident], allowed: &[&str], why: &str, errors: &mut Errors) {
    refuse_if(keys, &|key| !allowed.contains(&key), why, errors);
}

/// Runs `check` on a command that has no mistake so far, and marks it broken if that finds one.
fn check_if_valid(
    command: &mut Command,
    errors: &mut Errors,
    check: &dyn Fn(&Command, &mut Errors),
) {
    if !command.broken {
        let earlier_errors = errors.count();
        check(command, errors);
        command.broken = errors.count() > earlier_errors;
    }
}

/// Reports keys in the wrong place. Every derive uses the same words, so the compiler shows each
/// once.
fn placement(item: &mut Item, errors: &mut Errors) {
    let misplaced = if item.variants.is_some() { NOT_ON_ENUM } else { NOT_ON_STRUCT };
    check_if_valid(&mut item.root, errors, &|root, errors| {
        refuse(&root.attrs.keys, misplaced, "belongs on a variant", errors);
    });
    for variant in item.variants.as_deref_mut().unwrap_or_default() {
        check_if_valid(variant, errors, &|variant, errors| {
            let keys = &variant.attrs.keys;
            refuse(keys, TYPE_ONLY, "belongs on the enum", errors);
            if let Some(flatten) = &variant.attrs.flatten {
                let needs_name =
                    ["alias", "example", "fallback", "hidden_alias", "name", "overload"];
                refuse(keys, &needs_name, "can't go with `flatten`", errors);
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
    if item.variants.is_none() && item.alternatives.is_none() {
        check_if_valid(&mut item.root, errors, &|root, errors| {
            refuse(&root.attrs.keys, &["one_of"], "needs an enum", errors);
        });
    }
    let mut fallback: Option<Span> = None;
    let is_generic = item.is_generic();
    for command in item.commands_mut() {
        if let Some(given) = &command.attrs.fallback
            && fallback.replace(given.key).is_some()
        {
            errors.add(given.key, "a set has only one `fallback`");
        }
        check_if_valid(command, errors, &|command, errors| {
            args::check(command, is_generic, errors)
        });
    }
}

/// Reports a `one_of` enum under a derive other than `Parse` and `Format`, which alone treat its
/// variants as fields.
fn no_alternatives(item: &mut Item, errors: &mut Errors) {
    check_if_valid(&mut item.root, errors, &|root, errors| {
        refuse(
            &root.attrs.keys,
            &["one_of"],
            "makes options, so derive only `Parse` and `Format`",
            errors,
        );
    });
}

pub fn command(item: &mut Item, errors: &mut Errors) {
    no_alternatives(item, errors);
    placement(item, errors);
    for command in item.commands_mut() {
        check_if_valid(command, errors, &|command, errors| {
            if command.attrs.read_only.is_some() {
                let changes = &["irreversible", "undo"];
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
    let is_newtype = item.variants.is_none();
    let on_type = ["case_sensitive", "crate", "endian", "name", "opcode", "rename_all"];
    let is_unknown = |key: &str| !(on_type.contains(&key) || (is_newtype && key == "context"));
    check_if_valid(&mut item.root, errors, &|root, errors| {
        refuse_if(&root.attrs.keys, &is_unknown, "means nothing on a value", errors);
    });
    let Some(choices) = &mut item.variants else {
        return check_if_valid(&mut item.root, errors, &newtype);
    };
    for variant in choices {
        check_if_valid(variant, errors, &choice);
    }
    names::choices(item, errors);
}

fn newtype(root: &Command, errors: &mut Errors) {
    const ON_FIELD: &[&str] = &[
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
    let [field] = &root.fields[..] else {
        let message = "`Value` needs an enum of choices, or a struct with one field";
        return errors.add(root.ident.span(), message);
    };
    args::live(field, errors);
    allow_only(&field.attrs.keys, ON_FIELD, "means nothing on a value", errors);
}

fn choice(choice: &Command, errors: &mut Errors) {
    let allowed = ["alias", "hidden", "hidden_alias", "name", "opcode"];
    allow_only(&choice.attrs.keys, &allowed, "means nothing on a choice", errors);
    if let Some(field) = choice.fields.first() {
        errors.add(field.span, "a choice has no fields; for a richer value, implement `FromStr`");
    }
}
