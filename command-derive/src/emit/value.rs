//! The `Value` impl of an enum of choices or of a newtype.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::args::info;
use super::build::reader;
use super::fields::{broken_arm, match_by_ref, path, write};
use super::header::{Header, Use};
use super::literal::optional;
use super::live;
use super::uses::uses_of_newtype;
use crate::model::{Field, Item, is_built_in};
use crate::names::Style;

pub fn value(item: &Item) -> TokenStream {
    let (info, read, write) = match &item.variants {
        _ if item.root.broken => {
            (quote!(__cc::ValueInfo::TEXT), quote!(__cc::Err(__cc::Failed)), quote!(__cc::Ok(())))
        }
        Some(_) => choices(item),
        None => newtype(item),
    };
    let bound = |name: &syn::Ident, used| {
        (used == Use::Value).then(|| quote!(#name: __cc::Value<'__input>))
    };
    let header = Header::new(item).input().bound_params(&bound).of(&quote!(__cc::Value<'__input>));
    let variants = item.variants.is_some().then(|| variants(item));
    let field = item.root.fields.first().filter(|_| item.variants.is_none() && !item.root.broken);
    let live_field = field.filter(|field| {
        field.has_live_values() || field.has_live_checks() || !is_built_in(&field.ty)
    });
    let live = live_field.map(|field| live_value(item, field));
    let uses = live_field.map(uses_of_newtype).map(|uses| quote!(const USES: __cc::Uses = #uses;));
    quote! {
        #variants
        #live

        #header {
            const INFO: __cc::ValueInfo = #info;
            #uses

            #[inline]
            fn read(__given: &__cc::Given<'_, '__input>) -> __cc::Result<Self, __cc::Failed> { #read }

            fn write(&self, __sink: &mut dyn __cc::Sink) -> __cc::fmt::Result { #write }
        }
    }
}

/// Returns the `LiveValue` impl of a newtype, which has the keys of its `field` and of its type.
fn live_value(item: &Item, field: &Field) -> TokenStream {
    let (member, ty) = (&field.member, &field.ty);
    let header = Header::new(item).bound_params(&|name, used| {
        (used == Use::Value).then(|| quote!(#name: for<'__any> __cc::Value<'__any>))
    });
    let (header, context) = live::with_context(item, header);
    let header = header.bound(live::bound(item, ty, &context).filter(|_| !live::has_context(item)));
    let header = header.of(&quote!(__cc::LiveValue<#context>));
    let value = quote!(&self.#member);
    let checks = live::value_checks(item, field, ty, &value);
    let verify = live::verify(field, &quote!(__given), &value);
    let candidates = live::candidates(item, field, std::slice::from_ref(ty));
    quote! {
        #header {
            fn verify(
                &self, __context: &#context, __verifier: &__cc::Verifier<'_, '_>, __given: &__cc::Given<'_, '_>,
            ) -> __cc::Result<(), __cc::Failed> { #checks #verify __cc::Ok(()) }

            fn candidates(__context: &#context, __suggest: __cc::Suggest<'_>) { #candidates }
        }
    }
}

fn variants(item: &Item) -> TokenStream {
    let header = Header::new(item).of(&quote!(__cc::Variants));
    let mut paths = Vec::new();
    for (_, choice) in item.valid_commands() {
        paths.push(path(item, choice));
    }
    let name = match_by_ref(item, &|choice| choice.name.text.to_token_stream());
    quote! {
        #header {
            #[inline]
            fn variants() -> &'static [Self] { const { &[#(#paths {}),*] } }

            #[inline]
            fn variant_name(&self) -> &'static __cc::str { #name }
        }
    }
}

/// Returns the `INFO` of an enum of choices, and the bodies of `read` and `write`.
fn choices(item: &Item) -> (TokenStream, TokenStream, TokenStream) {
    let mut list = Vec::new();
    let mut arms = TokenStream::new();
    let mut is_ascii = true;
    for (_, choice) in item.valid_commands() {
        let (index, path) = (list.len(), path(item, choice));
        arms.extend(quote!(#index => __cc::Ok(#path {}),));
        let (name, docs, hidden) = (&choice.name.text, &choice.docs, choice.attrs.hidden.is_some());
        let aliases = choice.aliases();
        list.push(quote!(__cc::Choice { name: #name, aliases: &[#(#aliases),*], docs: #docs, hidden: #hidden }));
        is_ascii &= choice.spellings().iter().all(|name| name.text.is_ascii());
    }
    let name = match &item.root.attrs.name {
        Some(given) => given.value.value(),
        None => Style::KEBAB.apply(&item.root.ident),
    };
    let exact_case = item.root.exact_case;
    let case = optional(&(!is_ascii).then(|| quote!(__cc::Case::UNICODE)));
    let table = quote!(&__cc::Choices { name: #name, exact_case: #exact_case, case: #case, list: &[#(#list),*] });
    let otherwise = broken_arm(item).unwrap_or(quote!(_ => __cc::Err(__cc::Failed),));
    let write = quote!(__cc::fmt::Write::write_str(__sink, __cc::Variants::variant_name(self)));
    let read = quote!(match __given.choice(#table)? { #arms #otherwise });
    (quote!(__cc::ValueInfo::of(__cc::ValueKind::Choice(#table))), read, write)
}

fn newtype(item: &Item) -> (TokenStream, TokenStream, TokenStream) {
    let field = &item.root.fields[0];
    let (member, ty) = (&field.member, &field.ty);
    let reader = reader(field, ty);
    let read = quote! {
        let __read: __cc::Reader<'__input, #ty> = #reader;
        __cc::Ok(Self { #member: __read(__given)? })
    };
    (info(field, ty), read, write(field, ty, "try_write", &quote!(&self.#member)))
}
