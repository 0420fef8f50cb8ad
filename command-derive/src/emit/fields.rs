//! Pieces that several derives need: a command's pattern, its slots, and the values in a field.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Index, Type};

use crate::attrs::Expr;
use crate::model::{Command, Field, Item, Role, Unit};
use crate::tokens::at;

/// Returns `Self::Variant`, or `Self` for a struct.
pub fn path(item: &Item, command: &Command) -> TokenStream {
    let variant = item.variants.is_some().then_some(&command.ident).into_iter();
    quote!(Self #(::#variant)*)
}

/// Returns a variable for each field, spanned so that errors point at that field.
pub fn bindings(command: &Command) -> Vec<Ident> {
    let binding =
        |(index, field): (usize, &Field)| format_ident!("__field{index}", span = at(field.span));
    command.fields.iter().enumerate().map(binding).collect()
}

/// Returns the pattern that binds every field with the binding `mode`, such as `ref`.
pub fn pattern(item: &Item, command: &Command, mode: &TokenStream) -> TokenStream {
    let (path, bindings) = (path(item, command), bindings(command));
    let members = command.fields.iter().map(|field| &field.member);
    quote!(#path { #(#members: #mode #bindings),* })
}

/// Returns a `match` on `*self` that borrows the fields, and runs `body` for each valid command.
pub fn match_by_ref(item: &Item, body: impl Fn(u16, &Command) -> TokenStream) -> TokenStream {
    let arms = item.valid_commands().into_iter().map(|(index, command)| {
        let (pattern, body) = (pattern(item, command, &quote!(ref)), body(index, command));
        quote!(#pattern => { #body })
    });
    let broken = broken_arm(item);
    quote!(match *self { #(#arms)* #broken })
}

pub fn broken_arm(item: &Item) -> Option<TokenStream> {
    (item.valid_commands().into_iter().count() < item.commands().len())
        .then(|| quote!(_ => ::core::unreachable!(),))
}

/// Returns the path through which generated code reaches a nested type. It adds no further error if
/// that type lacks `Parse`.
pub fn pick(ty: &Type) -> TokenStream {
    quote_spanned!(at(ty.span())=> __cc::Pick::<#ty>)
}

pub fn probe(ty: &Type) -> TokenStream {
    quote_spanned!(at(ty.span())=> __cc::Probe::<#ty>)
}

/// Returns an expression for the number of slots that `fields` take.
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

/// Returns code that calls `function`, which is a path, a closure or any other expression.
pub fn call(function: &Expr, arguments: &[&dyn ToTokens]) -> TokenStream {
    let span = at(function.span());
    let Some(written) = function.closure_parameters() else {
        let function =
            if function.is_path() { quote!(#function) } else { quote_spanned!(span=> (#function)) };
        return quote_spanned!(span=> #function(#(#arguments),*));
    };
    // The compiler infers a closure's parameter types only from a bound, and not from a call.
    let numbered =
        |name: &str| Vec::from_iter((0..arguments.len()).map(|n| format_ident!("{name}{n}")));
    let (names, types) = (numbered("__argument"), numbered("__Argument"));
    let stated = (0..arguments.len()).map(|index| match written.get(index) {
        Some(Some(ty)) => quote!(#ty),
        _ => quote!(_),
    });
    quote_spanned! {span=>
        ({
            fn __call<#(#types,)* __Result>(#(#names: #types,)* __function: impl __cc::FnOnce(#(#types),*) -> __Result) -> __Result {
                __function(#(#names),*)
            }
            __call::<#(#stated,)* _>(#(#arguments,)* #function)
        })
    }
}

/// Returns code that runs `body` for each occurrence in the field at `binding`, as `__item`.
pub fn each_occurrence(field: &Field, binding: &Ident, body: &TokenStream) -> TokenStream {
    if field.shape.has_lists {
        return each_item(field, binding, &quote!(for __item in __item { #body }));
    }
    each_item(field, binding, body)
}

/// Does the same as [`each_occurrence`], but leaves the inner lists of a `Vec<Vec<T>>` whole.
pub fn each_item(field: &Field, binding: &Ident, body: &TokenStream) -> TokenStream {
    let mut code = body.clone();
    if field.shape.list {
        code = quote!(for __item in __item { #code });
    }
    for _ in 0..usize::from(field.shape.optional) + usize::from(field.shape.doubly_optional) {
        code = quote!(if let __cc::Some(__item) = __item { #code });
    }
    quote!({ let __item = #binding; #code })
}

/// Returns code that runs `body` for each value of the occurrence `__item`, again as `__item`.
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

/// Returns code that writes `value` to `__sink`, with the field's `display` or else with `method`.
pub fn write(field: &Field, ty: &Type, method: &str, value: &TokenStream) -> TokenStream {
    if let Some(display) = &field.attrs.display {
        let (display, shown) = (&display.value.0, call(&display.value.0, &[value]));
        return quote_spanned!(at(display.span())=> __cc::display(#shown, __sink));
    }
    let (probe, method) = (probe(ty), Ident::new(method, at(ty.span())));
    quote_spanned!(at(ty.span())=> #probe::WAY.#method(#value, __sink))
}

/// Returns code that writes `__item` as [`write`] does. For a map, that is a key and its value.
pub fn write_item(field: &Field, ty: &Type, method: &str) -> TokenStream {
    let Some(key) = &field.key else { return write(field, ty, method, &quote!(__item)) };
    let key = write(key, &key.ty, method, &quote!(__item.0));
    let value = write(field, ty, method, &quote!(__item.1));
    quote!({ __cc::write_key(__sink, &|__sink| #key)?; #value })
}

/// Returns the number of slots that `fields` take, without those of flattened structs.
pub fn own_slots(fields: &[Field]) -> usize {
    fields.iter().filter(|field| field.is_arg()).count()
}
