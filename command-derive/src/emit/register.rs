//! The code by which a type registers itself as a plugin.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse_quote;

use super::header::{Header, borrowing, own_type};
use crate::model::Item;
use crate::tokens::{map_lifetimes, mentions};

pub fn register(item: &Item, is_async: bool) -> TokenStream {
    if item.root.attrs.register.is_none() || item.root.broken {
        return TokenStream::new();
    }
    let ty = borrowing(item, &own_type(item), "'static");
    let context = Header::new(item).context().1;
    let plugin =
        if mentions(&context, "__context") { quote!(BorrowingPlugin) } else { quote!(Plugin) };
    let lasting = map_lifetimes(&context, &|_| Some(parse_quote!('static)));
    let plugin = quote!(__cc::#plugin::<#lasting, _, _>);
    if !is_async {
        return quote!(__cc::register!(__cc::Submitted::new::<#ty, #lasting>(false, || __cc::Submitted::erase(#plugin::of::<#ty>()))););
    }
    // The compiler can prove that the future is `Send` only here, where the type is concrete.
    let command = borrowing(item, &own_type(item), "'__input");
    let types = quote!(<#ty as __cc::AsyncCommand<#lasting>>);
    quote! {
        async fn __run<'__context, '__input>(__context: &mut #context, __command: #command) -> __cc::Result<#types::Output, #types::Error> {
            __cc::AsyncCommand::execute_async_with(__command, __context, __cc::Checks::Skip).await
        }
        __cc::register!(__cc::Submitted::new::<#ty, #lasting>(true, || __cc::Submitted::erase(#plugin::of_async::<#ty>(__run))));
    }
}
