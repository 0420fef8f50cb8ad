//! Pieces that several derives need: a command's pattern, its slots, and the values in a field.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Index, Lit, Type};

use crate::attrs::Expr;
use crate::model::{Command, Field, Item, Role, Unit};
use crate::tokens::at;

/// `Self::Variant`, or `Self` for a struct.
pub fn path(item: &Item, command: &Command) -> TokenStream {
    let variant = item.variants.is_some().then_some(&command.ident).into_iter();
    quote!(Self #(::#variant)*)
}

/// A variable for each field, which errors show at that field.
pub fn bindings(command: &Command) -> Vec<Ident> {
    let binding =
        |(index, field): (usize, &Field)| format_ident!("__field{index}", span = at(field.span));
    command.fields.iter().enumerate().map(binding).collect()
}

/// The pattern that binds every field, each after `mode`.
pub fn pattern(item: &Item, command: &Command, mode: &TokenStream) -> TokenStream {
    let (path, bindings) = (path(item, command), bindings(command));
    let members = command.fields.iter().map(|field| &field.member);
    quote!(#path { #(#members: #mode #bindings),* })
}

/// A `match` on `*self` with the fields by reference, and `body` for each sound command.
pub fn match_by_ref(item: &Item, body: impl Fn(u16, &Command) -> TokenStream) -> TokenStream {
    let arms = item.sound().map(|(index, command)| {
        let (pattern, body) = (pattern(item, command, &quote!(ref)), body(index, command));
        quote!(#pattern => { #body })
    });
    let broken = broken_arm(item);
    quote!(match *self { #(#arms)* #broken })
}

pub fn broken_arm(item: &Item) -> Option<TokenStream> {
    (item.sound().count() < item.commands().len()).then(|| quote!(_ => ::core::unreachable!(),))
}

/// The runtime's view of a nested type, which stays quiet if that type lacks `Parse`.
pub fn pick(ty: &Type) -> TokenStream {
    quote_spanned!(at(ty.span())=> __cc::Pick::<#ty>)
}

pub fn probe(ty: &Type) -> TokenStream {
    quote_spanned!(at(ty.span())=> __cc::Probe::<#ty>)
}

/// How many slots `fields` take.
pub fn slots(fields: &[Field]) -> TokenStream {
    let own = proc_macro2::Literal::usize_unsuffixed(
        fields.iter().filter(|field| field.is_arg()).count(),
    );
    let flattened = fields
        .iter()
        .filter(|field| field.role == Role::Flatten)
        .map(|field| pick(&field.shape.inner));
    quote!(#own #(+ #flattened::TABLE.args.len())*)
}

/// A value from an attribute. A string literal stands for whatever is made from one.
pub fn expression(value: &Expr) -> TokenStream {
    match value.literal() {
        Some(Lit::Str(_)) => {
            quote_spanned!(at(value.span())=> __cc::FromLiteral::from_literal(#value))
        }
        _ => quote!(#value),
    }
}

/// The field's `default`.
pub fn default(field: &Field) -> TokenStream {
    match field.attrs.default.as_ref().and_then(|given| given.value.as_ref()) {
        Some(value) => expression(value),
        None => quote_spanned!(at(field.ty.span())=> __cc::Default::default()),
    }
}

/// Runs `body` with `__item` referring to each occurrence in the field that `binding` refers to.
pub fn each_occurrence(field: &Field, binding: &Ident, body: &TokenStream) -> TokenStream {
    let mut code = body.clone();
    if field.shape.list {
        code = quote!(for __item in __item { #code });
    }
    for _ in 0..usize::from(field.shape.optional) + usize::from(field.shape.doubly_optional) {
        code = quote!(if let __cc::Some(__item) = __item { #code });
    }
    quote!({ let __item = #binding; #code })
}

/// Runs `body` with `__item` referring to each value of the occurrence that `__item` refers to.
pub fn each_value(field: &Field, body: impl Fn(&Type) -> TokenStream) -> TokenStream {
    match &field.shape.unit {
        Unit::Single => body(&field.shape.occurrence),
        Unit::Array(item, _) => {
            let body = body(item);
            quote!(for __item in __item { #body })
        }
        Unit::Tuple(parts) => {
            let (indexes, bodies) = ((0..parts.len()).map(Index::from), parts.iter().map(body));
            quote!(#({ let __item = &__item.#indexes; #bodies })*)
        }
    }
}

/// Writes the value that `value` refers to into `__sink`, by `method` if there is no `display`.
pub fn write(field: &Field, ty: &Type, method: &str, value: &TokenStream) -> TokenStream {
    if let Some(display) = &field.attrs.display {
        let display = &display.value;
        return quote_spanned!(at(display.span())=> __cc::display(#display(#value), __sink));
    }
    let (probe, method) = (probe(ty), Ident::new(method, at(ty.span())));
    quote_spanned!(at(ty.span())=> #probe::WAY.#method(#value, __sink))
}
