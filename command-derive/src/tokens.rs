//! Small tools for token streams.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Ident, Lifetime};

/// Returns a span that errors show at `user`, but that lints recognise as generated code.
pub fn at(user: Span) -> Span {
    Span::call_site().located_at(user)
}

/// Returns `tokens` with each lifetime replaced by the result of `replace`, if it gives one.
pub fn map_lifetimes(
    tokens: &dyn ToTokens,
    replace: &dyn Fn(&Ident) -> Option<Lifetime>,
) -> TokenStream {
    let mut after_tick = false;
    let map = |token| {
        let is_lifetime = after_tick;
        after_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match token {
            TokenTree::Ident(name) if is_lifetime => {
                replace(&name).map_or(name, |l| l.ident).into()
            }
            TokenTree::Group(group) => {
                let mut mapped =
                    Group::new(group.delimiter(), map_lifetimes(&group.stream(), replace));
                mapped.set_span(group.span());
                TokenTree::Group(mapped)
            }
            other => other,
        }
    };
    tokens.to_token_stream().into_iter().map(map).collect()
}

/// Returns `true` if the identifier `name` appears anywhere in `tokens`.
pub fn mentions(tokens: &dyn ToTokens, name: &str) -> bool {
    tokens.to_token_stream().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        _ => false,
    })
}

/// Returns `tokens` with their errors shown at `span`. Their names still resolve as before.
pub fn respan(tokens: &TokenStream, span: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.clone().into_iter().map(moved).collect()
}
