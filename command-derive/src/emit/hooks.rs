//! Guards and live completion: the parts of a declaration that look at the context.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::parse_quote;
use syn::spanned::Spanned;

use super::fields::{call, pick, slots};
use super::header::Header;
use crate::attrs::Expr;
use crate::model::{Command, Item, Role};
use crate::tokens::at;

pub fn hooks(item: &Item) -> TokenStream {
    let has_hook = |command: &Command| {
        command.is_guarded()
            || command.is_conditional()
            || command.fields.iter().any(|field| field.attrs.complete.is_some())
    };
    let has_hooks = has_hook(&item.root) || item.commands().iter().any(has_hook);
    let (mut header, context) =
        if !item.root.broken && (has_hooks || item.root.attrs.context.is_some()) {
            Header::parsed(item).context()
        } else {
            (Header::parsed(item).param(parse_quote!(__Context: ?__cc::Sized)), quote!(__Context))
        };
    // If the context is concrete, a bound on a concrete type would only repeat that type's error.
    let is_open = item.root.attrs.context.is_none() && !has_hooks;
    let is_param = |ty: &syn::Type| {
        item.generics.type_params().any(|p| crate::tokens::mentions(ty, &p.ident.to_string()))
    };
    for (_, command) in item.valid_commands() {
        let flattened = command
            .own_fields()
            .iter()
            .filter(|f| f.role == Role::Flatten)
            .map(|field| &field.shape.inner);
        let inner =
            command.below().into_iter().chain(flattened).filter(|ty| is_open || is_param(ty));
        header = header.bound(inner.map(|ty| quote!(#ty: __cc::Hooks<#context>)));
    }
    let header = header.of(&quote!(__cc::Hooks<#context>));
    let (ask, candidates) = (ask(item), candidates(item));
    quote! {
        #header {
            fn ask<'__asked>(__context: &'__asked #context, __route: &[__cc::u16], __inquiry: &mut __cc::Inquiry<'__asked>) { #ask }

            fn candidates(__context: &#context, __route: &[__cc::u16], __index: __cc::usize, __suggest: __cc::Suggest<'_>) {
                #candidates
            }
        }
    }
}

/// Returns code that calls a `guard` or a `when`.
pub fn call_guard(guard: &Expr) -> TokenStream {
    call(guard, &[&quote_spanned!(at(guard.span())=> &*__context)])
}

fn ask(item: &Item) -> TokenStream {
    let questions = |command: &Command| {
        let guards = command.attrs.guard.iter().map(|given| {
            let call = call_guard(&given.value);
            quote_spanned!(at(given.value.span())=> if __inquiry.wants_guard() { __inquiry.answer(#call); })
        });
        let conditions = command.attrs.when.iter().map(|given| {
            let call = call_guard(&given.value);
            quote_spanned!(at(given.value.span())=> if __inquiry.wants_condition() { __cc::Pick(#call).tell(__inquiry); })
        });
        let below = command
            .below()
            .map(pick)
            .map(|pick| quote!(#pick::ask(__context, __route, __inquiry);));
        guards.chain(conditions).chain(below).collect::<TokenStream>()
    };
    let own = (!item.root.broken).then(|| questions(&item.root));
    let arms =
        item.valid_commands().filter(|_| item.variants.is_some()).filter_map(|(index, variant)| {
            let all = questions(variant);
            (!all.is_empty()).then(|| quote!([#index, __route @ ..] => { #all }))
        });
    quote!(#own match __route { #(#arms)* _ => {} })
}

fn candidates(item: &Item) -> TokenStream {
    let arms = item.valid_commands().map(|(index, command)| {
        let (step, fields) = (item.variants.is_some().then(|| quote!(#index,)), command.own_fields());
        let own = fields.iter().enumerate().filter_map(|(position, field)| {
            let (slot, inner) = (slots(&fields[..position]), pick(&field.shape.inner));
            if field.role == Role::Flatten {
                return Some(quote! {
                    if let __cc::Some(__index) = __index.checked_sub(#slot) {
                        #inner::candidates(__context, &[], __index, __suggest);
                    }
                });
            }
            let complete = &field.attrs.complete.as_ref()?.value.0;
            let values = call(complete, &[&quote_spanned!(at(complete.span())=> __context)]);
            let offer = quote_spanned!(at(complete.span())=> __cc::offer(#values, __suggest));
            Some(quote!(if __index == #slot { #offer; }))
        });
        let own: Vec<_> = own.collect();
        let own = (!own.is_empty()).then(|| quote!([#step] => { #(#own)* }));
        let below = command.below().map(pick).map(|pick| {
            quote!([#step __route @ ..] => #pick::candidates(__context, __route, __index, __suggest),)
        });
        quote!(#own #below)
    });
    quote!(match __route { #(#arms)* _ => {} })
}
