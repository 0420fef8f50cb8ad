//! An enum whose variants are options that exclude each other.

use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, LitStr, Member, Token, Variant, parse_quote};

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
    let (fields, is_broken) = errors
        .during(|errors| variants.iter().map(|variant| field(root, variant, errors)).collect());
    root.fields = fields;
    root.broken |= is_broken;
    let alternative = |variant: &Variant| Alternative {
        ident: variant.ident.clone(),
        member: variant.fields.members().next(),
    };
    variants.iter().map(alternative).collect()
}

fn field(root: &Command, variant: &Variant, errors: &mut Errors) -> Field {
    if variant.fields.len() > 1 {
        errors.add(variant.ident.span(), "an option has one value: for several, hold a tuple");
    }
    let value = variant.fields.iter().next();
    let all = variant.attrs.iter().chain(value.iter().flat_map(|value| &value.attrs)).cloned();
    let (of_command, attrs): (Vec<Attribute>, Vec<Attribute>) =
        all.partition(|attr| attr.path().is_ident("command"));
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
    let field = Field::new(field, 0, 1, root.inherited, arg, errors);
    Field { is_alternative: true, last_wins: field.last_wins || root.inherited.last_wins, ..field }
}

/// Moves the keys that name a variant to the attributes of its option.
fn adopt(arg: &mut ArgAttrs, command: CommandAttrs, errors: &mut Errors) {
    for key in command.keys.iter().filter(|&key| {
        !["alias", "hidden", "hidden_alias", "name"].iter().any(|known| key == known)
    }) {
        errors.add(key.span(), format!("`{key}` means nothing on an option"));
    }
    arg.name = arg.name.take().or(command.name);
    arg.hidden = arg.hidden.take().or(command.hidden);
    let name = |alias: Given<LitStr>| Given { key: alias.key, value: Alias::Name(alias.value) };
    arg.alias.extend(command.alias.into_iter().map(name));
    arg.hidden_alias.extend(command.hidden_alias.into_iter().map(name));
}
