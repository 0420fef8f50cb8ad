//! An enum whose variants are options that exclude each other.

use syn::punctuated::Punctuated;
use syn::{Ident, Member, Token, Variant, parse_quote};

use super::{Command, Field};
use crate::attrs::{Alias, ArgAttrs, CommandAttrs, Given};
use crate::errors::Errors;
use crate::names::handler;

pub struct Alternative {
    pub ident: Ident,
    /// The variant's field, if it has a value.
    pub member: Option<Member>,
}

/// Adds a field to `root` for each variant: a flag, or an `Option` of the variant's value.
pub(super) fn read(
    root: &mut Command,
    variants: &Punctuated<Variant, Token![,]>,
    errors: &mut Errors,
) -> Vec<Alternative> {
    let earlier_errors = errors.count();
    let mut alternatives = Vec::new();
    for variant in variants {
        let field = field(root, variant, errors);
        root.fields.push(field);
        let member = variant.fields.members().next();
        alternatives.push(Alternative { ident: variant.ident.clone(), member });
    }
    root.broken |= errors.count() > earlier_errors;
    alternatives
}

fn field(root: &Command, variant: &Variant, errors: &mut Errors) -> Field {
    if variant.fields.len() > 1 {
        errors.add(variant.ident.span(), "an option has one value: for several, hold a tuple");
    }
    let value = variant.fields.iter().next();
    let of_value = value.map_or(&[][..], |value| &value.attrs);
    let mut of_command = Vec::new();
    let mut attrs = Vec::new();
    for attr in variant.attrs.iter().chain(of_value) {
        let list = if attr.path().is_ident("command") { &mut of_command } else { &mut attrs };
        list.push(attr.clone());
    }
    let mut arg = ArgAttrs::read(&attrs, errors);
    adopt(&mut arg, CommandAttrs::read(&of_command, errors), errors);
    if arg.keyword.is_none() && arg.no_long.is_none() {
        arg.long.get_or_insert(Given { key: variant.ident.span(), value: None });
    }
    let ident = handler(&variant.ident);
    let field = match value.map(|value| &value.ty) {
        Some(ty) => parse_quote!(#(#attrs)* #ident: __cc::Option<#ty>),
        None => parse_quote!(#(#attrs)* #ident: bool),
    };
    let field = Field::new(&field, 0, 1, root.inherited, arg, errors);
    Field { is_alternative: true, last_wins: field.last_wins || root.inherited.last_wins, ..field }
}

/// Moves the keys that name a variant to the attributes of its option.
fn adopt(arg: &mut ArgAttrs, command: CommandAttrs, errors: &mut Errors) {
    for key in &command.keys {
        if !["alias", "hidden", "hidden_alias", "name"].contains(&key.to_string().as_str()) {
            errors.add(key.span(), format!("`{key}` means nothing on an option"));
        }
    }
    arg.name = arg.name.take().or(command.name);
    arg.hidden = arg.hidden.take().or(command.hidden);
    for Given { key, value } in &command.alias {
        arg.alias.push(Given { key: *key, value: Alias::Name(value.clone()) });
    }
    for Given { key, value } in &command.hidden_alias {
        arg.hidden_alias.push(Given { key: *key, value: Alias::Name(value.clone()) });
    }
}
