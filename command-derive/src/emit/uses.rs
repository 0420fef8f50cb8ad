//! The parts of the grammar that a declaration uses, which decide the rules that its program links.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Type;

use super::fields::probe;
use super::literal::applying;
use crate::model::{Command, Field, Item, Role};

/// Returns the `Uses` of `commands` and their own arguments.
pub fn uses(item: &Item, commands: &[Command]) -> TokenStream {
    let mut names = Vec::new();
    let mut types = Vec::new();
    for command in commands {
        names.append(&mut of_command(item, command));
        for field in command.own_fields() {
            if field.is_arg() {
                names.append(&mut of_field(field));
                types.append(&mut field.custom_types());
            }
        }
    }
    union(&names, &types)
}

/// Returns the `Uses` that a `Value` newtype with this `field` adds to the commands that take it.
pub fn uses_of_newtype(field: &Field) -> TokenStream {
    union(&of_live_field(field), &[&field.ty])
}

/// Returns the union of the `Uses` with `names`, and of those that `types` bring.
fn union(names: &[&str], types: &[&Type]) -> TokenStream {
    let mut terms = TokenStream::new();
    let mut seen = Vec::new();
    let mut add = |term: TokenStream| {
        let text = term.to_string();
        if !seen.contains(&text) {
            seen.push(text);
            terms.extend(quote!(| #term.0));
        }
    };
    for name in names {
        let name = format_ident!("{name}");
        add(quote!(__cc::Uses::#name));
    }
    for ty in types {
        let probe = probe(ty);
        add(quote!(#probe::USES));
    }
    quote!(__cc::Uses(0 #terms))
}

fn of_command(item: &Item, command: &Command) -> Vec<&'static str> {
    let names = command.spellings();
    let mut has_list = false;
    let mut has_leading_list = false;
    let mut has_replaced_struct = false;
    let mut has_globals = false;
    for field in command.own_fields() {
        has_leading_list |= has_list && field.is_positional();
        has_list |= field.is_positional() && field.shape.list;
        has_replaced_struct |= field.role == Role::Flatten && field.last_wins;
        has_globals |= field.attrs.global.is_some();
    }
    applying(&[
        ("OVERLOADS", command.attrs.overload.is_some()),
        ("NEEDS_ARGUMENTS", command.attrs.arg_required_else_help.is_some()),
        ("GUARDS", command.is_guarded() || item.root.is_guarded()),
        ("CONDITIONS", command.is_conditional() || item.root.is_conditional()),
        ("INTRICATE_NAMES", command.exact_case || names.iter().any(|name| name.text.contains(' '))),
        ("LEADING_LIST", has_leading_list),
        ("OCCURRENCES", has_replaced_struct),
        ("GLOBALS", has_globals),
        ("UNICODE_NAMES", names.iter().any(|name| !name.text.is_ascii())),
    ])
}

fn of_field(field: &Field) -> Vec<&'static str> {
    let attrs = &field.attrs;
    let mut names = applying(&[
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
            !attrs.conflicts.is_empty()
                || !attrs.requires.is_empty()
                || !attrs.overrides_with.is_empty(),
        ),
        ("OVERRIDES", !attrs.overrides_with.is_empty()),
        (
            "UNICODE_NAMES",
            !field.name.text.is_ascii()
                || field.aliases().iter().any(|alias| !alias.text.is_ascii()),
        ),
        (
            "SPELLINGS",
            !attrs.alias.is_empty()
                || !attrs.hidden_alias.is_empty()
                || field.role == Role::Switch
                || field.letters().iter().any(|(letter, _)| letter.is_ascii_digit()),
        ),
        ("OCCURRENCES", field.has_rules()),
        (
            "SPECIAL_POSITIONALS",
            field.role == Role::AfterDashes
                || (field.is_positional() && (attrs.trailing.is_some() || attrs.hyphens.is_some())),
        ),
        ("DELIMITERS", attrs.delimiter.is_some()),
        ("IF_FITS", attrs.if_fits.is_some()),
    ]);
    names.append(&mut of_live_field(field));
    names
}

fn of_live_field(field: &Field) -> Vec<&'static str> {
    applying(&[("LIVE_VALUES", field.has_live_values()), ("LIVE_CHECKS", field.has_live_checks())])
}
