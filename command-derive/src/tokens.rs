//! Small tools for token streams.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Ident, Lifetime};

/// A span that errors show at `user`, and that lints know to be generated code.
pub fn at(user: Span) -> Span {
    Span::call_site().located_at(user)
}

/// `tokens` with each lifetime that `replace` gives another for replaced.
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

/// Whether the identifier `name` stands anywhere in `tokens`.
pub fn mentions(tokens: &dyn ToTokens, name: &str) -> bool {
    tokens.to_token_stream().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        _ => false,
    })
}

/// `tokens`, shown by errors at `span`. What their names mean stays the same.
pub fn respan(tokens: &TokenStream, span: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.clone().into_iter().map(moved).collect()
}
