//! Arguments that look at the context: `among`, `verify`, `suggest` and `complete`.
//!
//! A field has these keys itself, or gets them from its type if that is a `Value` newtype. A derive
//! can't see another type's attributes, so it asks each type that could be a newtype by a constant.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Type, parse_quote};

use super::build::{reader, splitter};
use super::fields::{call, probe, write};
use super::header::{Header, borrowing};
use crate::attrs::{Expr, Function, Once};
use crate::model::{Command, Field, Item, Unit, is_built_in};
use crate::tokens::{at, mentions, respan};

/// Returns `true` if the item's hooks are for one context. Otherwise they are for any.
pub fn has_context(item: &Item) -> bool {
    let has_hook = |command: &Command| {
        let is_live = |field: &Field| field.has_live_values() || field.has_live_checks();
        command.is_guarded() || command.is_conditional() || command.fields.iter().any(is_live)
    };
    let has_hooks = has_hook(&item.root) || item.commands().iter().any(has_hook);
    !item.root.broken && (has_hooks || item.root.attrs.context.is_some())
}

/// Adds the generics of the context that the item's hooks are for, and returns its type too.
pub fn with_context<'i>(item: &Item, header: Header<'i>) -> (Header<'i>, TokenStream) {
    if has_context(item) {
        return header.context();
    }
    (header.param(parse_quote!(__Context: ?__cc::Sized)), quote!(__Context))
}

/// Returns `true` if what `ty` is depends on how the item is instantiated.
fn is_generic(item: &Item, ty: &Type) -> bool {
    mentions(ty, "Self")
        || item.generics.type_params().any(|param| mentions(ty, &param.ident.to_string()))
}

/// Returns a type that has the live keys of `ty`, or else functions that do nothing.
fn gate(item: &Item, ty: &Type) -> TokenStream {
    let probe = borrowing(item, &probe(ty), "'static");
    quote_spanned!(at(ty.span())=> __cc::Gate<{ #probe::USES.is_live() }>)
}

/// Returns the bound that makes the live keys of `ty` fit `context`, if `ty` could have any.
pub fn bound(item: &Item, ty: &Type, context: &TokenStream) -> Option<TokenStream> {
    let (gate, span) = (gate(item, ty), at(ty.span()));
    let value = borrowing(item, ty, "'__any");
    (!is_built_in(ty) && !is_generic(item, ty))
        .then(|| quote_spanned!(span=> for<'__any> #gate: __cc::Gated<#value, #context>))
}

/// Returns a statement that calls the live keys of `ty`, if it could have any. `method` is the rest
/// of the statement, from the name of a method of `Gated` on.
fn of_type(item: &Item, ty: &Type, method: &TokenStream) -> Option<TokenStream> {
    let span = at(ty.span());
    if is_built_in(ty) {
        return None;
    }
    if is_generic(item, ty) {
        let probe = probe(ty);
        return Some(quote_spanned!(span=> const { __cc::checks::not_live(#probe::USES) };));
    }
    let (gate, ty) = (gate(item, ty), borrowing(item, ty, "'_"));
    let context = with_context(item, Header::parsed(item)).1;
    Some(quote_spanned!(span=> <#gate as __cc::Gated<#ty, #context>>::#method;))
}

fn function(key: &Once<Function>) -> Option<&Expr> {
    key.as_ref().map(|given| &given.value.0)
}

/// Returns code that calls `function` with the context, and then `other` if there is one.
fn call_with_context(function: &Expr, other: Option<&TokenStream>) -> TokenStream {
    let context = quote_spanned!(at(function.span())=> __context);
    match other {
        Some(other) => call(function, &[&context, &respan(other, function.span())]),
        None => call(function, &[&context]),
    }
}

/// Returns statements that add to `__suggest` the candidates for `field`, whose values have `types`.
///
/// A field's own keys replace those of its types.
pub fn candidates(item: &Item, field: &Field, types: &[Type]) -> TokenStream {
    let of_values = candidates_of(item, field, types);
    let Some(key) = &field.key else { return of_values };
    let of_keys = candidates_of(item, key, std::slice::from_ref(&key.ty));
    quote!(if __suggest.part() == __cc::Arg::ENTRY_KEY { #of_keys } else { #of_values })
}

fn candidates_of(item: &Item, field: &Field, types: &[Type]) -> TokenStream {
    let attrs = &field.attrs;
    let partial = quote!(__suggest.partial());
    let suggested = function(&attrs.suggest).map(|key| (key, Some(&partial)));
    let listed = function(&attrs.complete).or(function(&attrs.among)).map(|key| (key, None));
    if let Some((key, partial)) = suggested.or(listed) {
        let values = call_with_context(key, partial);
        return quote_spanned!(at(key.span())=> __suggest.add(#values););
    }
    let mut code = TokenStream::new();
    for (part, ty) in types.iter().enumerate() {
        let Some(suggest) = of_type(item, ty, &quote!(candidates(__context, __suggest))) else {
            continue;
        };
        code.extend(if types.len() > 1 {
            quote!(if __suggest.part() == #part { #suggest })
        } else {
            suggest
        });
    }
    code
}

/// Returns statements that apply the live checks to `value`, which refers to a `ty` that was read
/// from `__given`.
pub fn value_checks(item: &Item, field: &Field, ty: &Type, value: &TokenStream) -> TokenStream {
    let of_type = of_type(item, ty, &quote!(verify(#value, __context, __verifier, __given)?));
    let among = function(&field.attrs.among).map(|among| {
        let values = call_with_context(among, None);
        // Only a `display` writes a value as `with` reads it.
        let write = if field.attrs.with.is_some() && field.attrs.display.is_none() {
            quote!(__cc::Err(__cc::fmt::Error))
        } else {
            borrowing(item, &write(field, ty, "try_write", value), "'_")
        };
        quote_spanned!(at(among.span())=> __verifier.among(__given, &|__sink| #write, || #values)?;)
    });
    quote!(#of_type #among)
}

/// Returns a statement that calls the field's `verify`, and gives any error to `receiver`.
pub fn verify(field: &Field, receiver: &TokenStream, value: &TokenStream) -> Option<TokenStream> {
    let verify = function(&field.attrs.verify)?;
    let verdict = call_with_context(verify, Some(value));
    Some(quote_spanned!(at(verify.span())=> __cc::passed(#receiver.accept(#verdict)?);))
}

/// Returns a closure that reads a `ty` from `__given`, and applies its live checks.
fn checking_reader(item: &Item, field: &Field, ty: &Type) -> TokenStream {
    let value = quote!(&__value);
    let checks = value_checks(item, field, ty, &value);
    let verify = verify(field, &quote!(__given), &value).filter(|_| field.shape.is_single());
    let (read, ty) = (borrowing(item, &reader(field, ty), "'_"), borrowing(item, ty, "'_"));
    quote! {
        |__given| {
            let __read: __cc::Reader<'_, #ty> = #read;
            let __value = __read(__given)?;
            #checks #verify
            __cc::Ok(__value)
        }
    }
}

/// Returns statements that read each value of `field` again, and apply its live checks.
pub fn checks(item: &Item, field: &Field) -> TokenStream {
    let has_own = field.has_live_checks();
    let mut probes = Vec::new();
    for ty in field.custom_types() {
        probes.push(probe(ty));
    }
    if !has_own && probes.is_empty() {
        return TokenStream::new();
    }
    let mut readers = Vec::new();
    for ty in field.shape.values() {
        readers.push(checking_reader(item, field, ty));
    }
    let first = &readers[0];
    let read = match (&field.shape.unit, &field.key) {
        (Unit::Single, Some(key)) => {
            let key = checking_reader(item, key, &key.ty);
            quote!(__values.value_by(|__given| __given.entry(#key, #first))?)
        }
        (Unit::Single, None) => quote!(__values.value_by(#first)?),
        (Unit::Tuple(_), _) => quote!((#(__values.value_by(#readers)?,)*)),
        (Unit::Array(_, length), _) => quote!(__values.array_by::<_, { #length }>(#first)?),
    };
    let verify = verify(field, &quote!(__values), &quote!(&__value));
    let (verify, splitter) = (verify.filter(|_| !field.shape.is_single()), splitter(field));
    let each = quote! {
        __verifier.each::<#splitter>(|__values| { let __value = #read; #verify __cc::Ok(()) })?;
    };
    if has_own { each } else { quote!(if #(#probes::USES.is_live())||* { #each }) }
}
