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
        for ty in command.nested() {
            if is_open || is_param(ty) {
                header = header.bound(Some(quote!(#ty: __cc::Hooks<#context>)));
            }
        }
        if is_open {
            for field in command.own_fields() {
                for ty in field.custom_types() {
                    header = header.bound(live::bound(item, ty, &context));
                }
            }
        }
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

/// Returns the body of `Hooks::ask`, which asks the guards and conditions on a route.
fn ask(item: &Item) -> TokenStream {
    let own = (!item.root.broken).then(|| questions(&item.root));
    let mut arms = TokenStream::new();
    if item.variants.is_some() {
        for (index, variant) in item.valid_commands() {
            let questions = questions(variant);
            if !questions.is_empty() {
                arms.extend(quote!([#index, __route @ ..] => { #questions }));
            }
        }
    }
    quote!(#own match __route { #arms _ => {} })
}

/// Returns code that asks the command's guards and conditions, and then those of its subcommand.
fn questions(command: &Command) -> TokenStream {
    let mut code = TokenStream::new();
    for given in &command.attrs.guard {
        let call = call_guard(&given.value);
        code.extend(quote_spanned!(at(given.value.span())=> if __inquiry.wants_guard() { __inquiry.answer(#call); }));
    }
    for given in &command.attrs.when {
        let call = call_guard(&given.value);
        code.extend(quote_spanned!(at(given.value.span())=> if __inquiry.wants_condition() { __cc::Pick(#call).tell(__inquiry); }));
    }
    if let Some(below) = command.below().map(pick) {
        code.extend(quote!(#below::ask(__context, __route, __inquiry);));
    }
    code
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
    let mut arms = TokenStream::new();
    for (index, command) in item.valid_commands() {
        let fields = command.own_fields();
        let mut in_fields = TokenStream::new();
        for (position, field) in fields.iter().enumerate() {
            let slot = slots(&fields[..position]);
            if field.role == Role::Flatten {
                let (inner, call) = (pick(&field.shape.inner), forward(quote!(&[])));
                in_fields.extend(quote!(if let __cc::Some(__index) = __index.checked_sub(#slot) { #inner::#call; }));
            } else if field.takes_values() {
                let statements = own(field);
                if !statements.is_empty() {
                    in_fields.extend(quote!(if __index == #slot { #statements }));
                }
            }
        }
        let step = item.variants.is_some().then(|| quote!(#index,));
        if !in_fields.is_empty() {
            arms.extend(quote!([#step] => { #in_fields }));
        }
        if let Some(below) = command.below().map(pick) {
            let call = forward(quote!(__route));
            arms.extend(quote!([#step __route @ ..] => { #below::#call; }));
        }
    }
    (!arms.is_empty()).then(|| quote!(match __route { #arms _ => {} }))
}
