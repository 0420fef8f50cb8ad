//! Guards and live arguments: the parts of a declaration that look at the context.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::fields::{call, pick, slots};
use super::header::Header;
use super::live;
use crate::attrs::Expr;
use crate::model::{Command, Field, Item, Role};
use crate::tokens::at;

pub fn hooks(item: &Item) -> TokenStream {
    let (mut header, context) = live::with_context(item, Header::parsed(item));
    // If the context is concrete, a bound on a concrete type would only repeat that type's error.
    let is_open = !live::has_context(item);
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
        let values = command.own_fields().iter().flat_map(Field::custom_types).filter(|_| is_open);
        header = header.bound(values.filter_map(|ty| live::bound(item, ty, &context)));
    }
    let header = header.of(&quote!(__cc::Hooks<#context>));
    let ask = ask(item);
    let own_candidates = |field: &Field| live::candidates(item, field, field.shape.values());
    let candidates = to_argument(
        item,
        &own_candidates,
        &|route| quote!(candidates(__context, #route, __index, __suggest)),
    );
    let own_checks = |field: &Field| live::checks(item, field);
    let verify = to_argument(
        item,
        &own_checks,
        &|route| quote!(verify(__context, #route, __index, __verifier)?),
    );
    let candidates = candidates.map(|body| quote! {
        fn candidates(__context: &#context, __route: &[__cc::u16], __index: __cc::usize, __suggest: __cc::Suggest<'_>) { #body }
    });
    let verify = verify.map(|body| quote! {
        fn verify(
            __context: &#context, __route: &[__cc::u16], __index: __cc::usize, __verifier: &__cc::Verifier<'_, '_>,
        ) -> __cc::Result<(), __cc::Failed> { #body __cc::Ok(()) }
    });
    quote! {
        #header {
            fn ask<'__asked>(__context: &'__asked #context, __route: &[__cc::u16], __inquiry: &mut __cc::Inquiry<'__asked>) { #ask }
            #candidates
            #verify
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
    let arms = item.valid_commands().into_iter().filter(|_| item.variants.is_some()).filter_map(
        |(index, variant)| {
            let all = questions(variant);
            (!all.is_empty()).then(|| quote!([#index, __route @ ..] => { #all }))
        },
    );
    quote!(#own match __route { #(#arms)* _ => {} })
}

/// Returns code that finds the argument at `__index` of the command at `__route`, or `None` if there
/// is nothing to do for any argument.
///
/// `own` gives the statements for one of the item's own fields. `forward` gives the call of the same
/// hook in a flattened or nested type, for the route that is left.
fn to_argument(
    item: &Item,
    own: &dyn Fn(&Field) -> TokenStream,
    forward: &dyn Fn(TokenStream) -> TokenStream,
) -> Option<TokenStream> {
    let in_fields = |fields: &[Field]| -> TokenStream {
        let each = fields.iter().enumerate().map(|(position, field)| {
            let slot = slots(&fields[..position]);
            if field.role == Role::Flatten {
                let (inner, call) = (pick(&field.shape.inner), forward(quote!(&[])));
                return quote!(if let __cc::Some(__index) = __index.checked_sub(#slot) { #inner::#call; });
            }
            let own = if field.takes_values() { own(field) } else { TokenStream::new() };
            if own.is_empty() { own } else { quote!(if __index == #slot { #own }) }
        });
        each.collect()
    };
    let arms = item.valid_commands().into_iter().map(|(index, command)| {
        let step = item.variants.is_some().then(|| quote!(#index,));
        let own = Some(in_fields(command.own_fields())).filter(|own| !own.is_empty());
        let own = own.map(|own| quote!([#step] => { #own }));
        let call = forward(quote!(__route));
        let below =
            command.below().map(pick).map(|pick| quote!([#step __route @ ..] => { #pick::#call; }));
        quote!(#own #below)
    });
    let arms: TokenStream = arms.collect();
    (!arms.is_empty()).then(|| quote!(match __route { #arms _ => {} }))
}
