//! The parts of the grammar that a declaration uses, which decide the rules that its program links.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Type;

use super::args::applying;
use super::fields::probe;
use crate::model::{Command, Field, Item, Role};

/// Returns the `Uses` of `commands` and their own arguments.
pub fn uses<'c>(item: &Item, commands: impl IntoIterator<Item = &'c Command>) -> TokenStream {
    let (mut names, mut types) = (Vec::new(), Vec::new());
    for command in commands {
        names.extend(of_command(item, command));
        for field in command.own_fields().iter().filter(|field| field.is_arg()) {
            names.extend(of_field(field));
            types.extend(field.custom_types());
        }
    }
    union(names, types)
}

/// Returns the `Uses` that a `Value` newtype with this `field` adds to the commands that take it.
pub fn uses_of_newtype(field: &Field) -> TokenStream {
    let names = of_field(field).filter(|name| name.starts_with("LIVE_"));
    union(names.collect(), Vec::from([&field.ty]))
}

/// Returns the union of the `Uses` with `names`, and of those that `types` bring.
fn union(names: Vec<&str>, types: Vec<&Type>) -> TokenStream {
    let mut terms = Vec::new();
    let mut seen = Vec::new();
    for name in names {
        if !seen.iter().any(|other| other == name) {
            seen.push(name.to_owned());
            let name = format_ident!("{name}");
            terms.push(quote!(__cc::Uses::#name));
        }
    }
    for ty in types {
        let probe = probe(ty);
        if !seen.contains(&probe.to_string()) {
            seen.push(probe.to_string());
            terms.push(quote!(#probe::USES));
        }
    }
    quote!(__cc::Uses(0 #(| #terms.0)*))
}

fn of_command(item: &Item, command: &Command) -> impl Iterator<Item = &'static str> {
    let names = command.spellings();
    let positionals = command.own_fields().iter().filter(|field| field.is_positional());
    applying([
        ("OVERLOADS", command.attrs.overload.is_some()),
        ("NEEDS_ARGUMENTS", command.attrs.arg_required_else_help.is_some()),
        ("GUARDS", command.is_guarded() || item.root.is_guarded()),
        ("CONDITIONS", command.is_conditional() || item.root.is_conditional()),
        ("INTRICATE_NAMES", command.exact_case || names.iter().any(|name| name.text.contains(' '))),
        ("LEADING_LIST", positionals.clone().rev().skip(1).any(|field| field.shape.list)),
        (
            "OCCURRENCES",
            command.own_fields().iter().any(|field| field.role == Role::Flatten && field.last_wins),
        ),
        ("GLOBALS", command.own_fields().iter().any(|field| field.attrs.global.is_some())),
        ("UNICODE_NAMES", names.iter().any(|name| !name.text.is_ascii())),
    ])
}

fn of_field(field: &Field) -> impl Iterator<Item = &'static str> {
    let attrs = &field.attrs;
    applying([
        ("POSITIONALS", field.is_positional()),
        ("OPTIONS", field.is_option()),
        ("KEYWORDS", attrs.keyword.is_some()),
        ("REST", field.role == Role::Rest),
        ("UNKNOWN", field.role == Role::Unknown),
        ("SECRETS", attrs.secret.is_some()),
        ("CONFIG_FILES", attrs.config.is_some()),
        ("ENVIRONMENT", attrs.env.is_some()),
        (
            "RELATIONS",
            [&attrs.conflicts, &attrs.requires, &attrs.overrides_with]
                .iter()
                .any(|others| !others.is_empty()),
        ),
        ("OVERRIDES", !attrs.overrides_with.is_empty()),
        (
            "UNICODE_NAMES",
            !field.name.text.is_ascii()
                || field.aliases().into_iter().any(|alias| !alias.text.is_ascii()),
        ),
        (
            "SPELLINGS",
            !attrs.alias.is_empty()
                || !attrs.hidden_alias.is_empty()
                || field.role == Role::Switch
                || field.letters().into_iter().any(|(letter, _)| letter.is_ascii_digit()),
        ),
        ("OCCURRENCES", field.has_rules()),
        (
            "SPECIAL_POSITIONALS",
            field.role == Role::AfterDashes
                || (field.is_positional() && (attrs.trailing.is_some() || attrs.hyphens.is_some())),
        ),
        ("DELIMITERS", attrs.delimiter.is_some()),
        ("IF_FITS", attrs.if_fits.is_some()),
        ("LIVE_VALUES", field.has_live_values()),
        ("LIVE_CHECKS", field.has_live_checks()),
    ])
}
