//! The values that attributes give for a field: its `default` and what is `implied`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Lit, Type, parse_quote};

use super::args::{arity, repeated_keys};
use super::build::{read_values, reader};
use super::literal::optional;
use crate::attrs::Expr;
use crate::model::{Field, is_named};
use crate::tokens::{at, map_lifetimes, mentions};

/// Returns the expression for the field's `default`.
pub fn default(field: &Field) -> TokenStream {
    let Some(value) = field.attrs.default.as_ref().and_then(|given| given.value.as_ref()) else {
        return quote_spanned!(at(field.ty.span())=> __cc::Default::default());
    };
    expression(field, &field.ty, value, &read_values(field, &quote!(0), false))
}

/// Returns the expression for the value of an option that stands alone, if it has `implied`.
pub fn implied(field: &Field) -> Option<TokenStream> {
    let (value, ty) = (&field.attrs.implied.as_ref()?.value, &field.shape.occurrence);
    let read = reader(field, ty);
    Some(expression(field, ty, value, &quote!(__m.required(__at, 0, #read)?)))
}

/// Returns `value` as a `ty`.
///
/// A string literal is converted by `From`, or else is read as if it were typed, by the code in
/// `read`. A constant is converted too if `ty` is owned text.
fn expression(field: &Field, ty: &Type, value: &Expr, read: &TokenStream) -> TokenStream {
    let span = at(value.span());
    let is_owned_text = ["String", "PathBuf", "OsString"].iter().any(|name| is_named(ty, name));
    let is_string = matches!(value.literal(), Some(Lit::Str(_)));
    if (is_owned_text && value.is_path()) || (is_string && (is_owned_text || !field.takes_values()))
    {
        return quote_spanned!(span=> __cc::From::from(#value));
    }
    if !is_string {
        return quote!(#value);
    }
    let arg = layout(field);
    let code = quote_spanned! {span=>
        __cc::Pick::<#ty>::from_literal(#value, || {
            __cc::read_default(#value, const { &#arg }, |__m, __at| { let __value = #read; __cc::Ok(__value) })
        })
    };
    // The literal is `'static`, whatever the field may borrow from.
    map_lifetimes(&code, &|name| {
        (name != "static" && mentions(ty, &name.to_string())).then(|| parse_quote!('_))
    })
}

/// Returns the part of the field's `Arg` that says how words become its values.
fn layout(field: &Field) -> TokenStream {
    let (name, arity, repeated) = (&field.name.text, arity(field), field.shape.list);
    let delimiter = optional(&field.attrs.delimiter);
    let repeated_keys = optional(&repeated_keys(field));
    quote! {
        __cc::Arg {
            name: #name, arity: #arity, repeated: #repeated,
            notes: &__cc::ArgNotes { delimiter: #delimiter, map: #repeated_keys, ..*__cc::ArgNotes::NONE },
            ..__cc::Arg::EMPTY
        }
    }
}
