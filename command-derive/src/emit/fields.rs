//! Pieces that several derives need: a command's pattern, its slots, and the values in a field.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Index, Type};

use crate::attrs::Expr;
use crate::model::{Command, Field, Item, Role, Unit};
use crate::tokens::at;

/// Returns `Self::Variant`, or `Self` for a struct.
pub fn path(item: &Item, command: &Command) -> TokenStream {
    let variant = &command.ident;
    if item.variants.is_some() { quote!(Self::#variant) } else { quote!(Self) }
}

/// Returns a variable for each field, spanned so that errors point at that field.
pub fn bindings(command: &Command) -> Vec<Ident> {
    let mut bindings = Vec::new();
    for (index, field) in command.fields.iter().enumerate() {
        bindings.push(format_ident!("__field{index}", span = at(field.span)));
    }
    bindings
}

/// Returns the pattern that binds every field with the binding `mode`, such as `ref`.
pub fn pattern(item: &Item, command: &Command, mode: &TokenStream) -> TokenStream {
    let mut fields = Vec::new();
    for (Field { member, .. }, binding) in command.fields.iter().zip(&bindings(command)) {
        fields.push(quote!(#member: #mode #binding));
    }
    let path = path(item, command);
    quote!(#path { #(#fields),* })
}

/// Returns a `match` on `*self` that borrows the fields, and runs `body` for each valid command.
pub fn match_by_ref(item: &Item, body: &dyn Fn(&Command) -> TokenStream) -> TokenStream {
    let mut arms = TokenStream::new();
    for (_, command) in item.valid_commands() {
        let pattern = pattern(item, command, &quote!(ref));
        let body = body(command);
        arms.extend(quote!(#pattern => { #body }));
    }
    let broken = broken_arm(item);
    quote!(match *self { #arms #broken })
}

pub fn broken_arm(item: &Item) -> Option<TokenStream> {
    (item.valid_commands().len() < item.commands().len())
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
    let mut sum = Literal::usize_unsuffixed(own_slots(fields)).into_token_stream();
    for field in fields {
        if field.role == Role::Flatten {
            let inner = pick(&field.shape.inner);
            sum.extend(quote!(+ #inner::TABLE.args.len()));
        }
    }
    sum
}

/// Returns the number of slots that `fields` take, without those of flattened structs.
pub fn own_slots(fields: &[Field]) -> usize {
    fields.iter().filter(|field| field.is_arg()).count()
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
    let mut names = Vec::new();
    let mut types = Vec::new();
    let mut stated = Vec::new();
    for index in 0..arguments.len() {
        names.push(format_ident!("__argument{index}"));
        types.push(format_ident!("__Argument{index}"));
        stated.push(match written.get(index) {
            Some(Some(ty)) => quote!(#ty),
            _ => quote!(_),
        });
    }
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
pub fn each_value(field: &Field, body: &dyn Fn(&Type) -> TokenStream) -> TokenStream {
    match &field.shape.unit {
        Unit::Single => body(&field.shape.occurrence),
        Unit::Array(item, _) => {
            let body = body(item);
            quote!(for __item in __item { #body })
        }
        Unit::Tuple(parts) => {
            let mut code = TokenStream::new();
            for (index, part) in parts.iter().enumerate() {
                let (index, body) = (Index::from(index), body(part));
                code.extend(quote!({ let __item = &__item.#index; #body }));
            }
            code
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
