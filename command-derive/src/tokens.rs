//! Small tools for token streams.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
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
    let mut mapped = TokenStream::new();
    let mut is_after_tick = false;
    for mut token in tokens.to_token_stream() {
        match &mut token {
            TokenTree::Ident(name) if is_after_tick => {
                if let Some(lifetime) = replace(name) {
                    *name = lifetime.ident;
                }
            }
            TokenTree::Group(group) => {
                let span = group.span();
                *group = Group::new(group.delimiter(), map_lifetimes(&group.stream(), replace));
                group.set_span(span);
            }
            _ => {}
        }
        is_after_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        mapped.append(token);
    }
    mapped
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
    let mut moved = TokenStream::new();
    for mut token in tokens.clone() {
        token.set_span(token.span().located_at(span));
        moved.append(token);
    }
    moved
}
