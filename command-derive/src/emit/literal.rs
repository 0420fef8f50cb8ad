//! Struct literals that give only the fields that differ from a default.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The fields of a struct literal, each with a comma after it.
#[derive(Default)]
pub struct LiteralFields(TokenStream);

impl LiteralFields {
    pub fn set(&mut self, name: &str, value: &dyn ToTokens) {
        let name = format_ident!("{name}");
        self.0.extend(quote!(#name: #value,));
    }

    /// Sets the field to `value`, if there is one.
    pub fn set_any(&mut self, name: &str, value: Option<TokenStream>) {
        if let Some(value) = value {
            self.set(name, &value);
        }
    }

    /// Sets a field whose type is an `Option`, if there is a `value`.
    pub fn some(&mut self, name: &str, value: &Option<impl ToTokens>) {
        if value.is_some() {
            self.set(name, &optional(value));
        }
    }

    /// Sets the field to `true`, if it `applies`.
    pub fn flag(&mut self, name: &str, applies: bool) {
        if applies {
            self.set(name, &quote!(true));
        }
    }

    /// Sets the field to a slice of `items`, if there are any.
    pub fn list(&mut self, name: &str, items: &[TokenStream]) {
        if !items.is_empty() {
            self.set(name, &quote!(&[#(#items),*]));
        }
    }

    /// Sets the field to `count`, unless that is zero.
    pub fn count(&mut self, name: &str, count: usize) {
        if count > 0 {
            self.set(name, &Literal::usize_unsuffixed(count));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl ToTokens for LiteralFields {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// Returns the expression `Some(value)` or `None`.
pub fn optional(value: &Option<impl ToTokens>) -> TokenStream {
    if value.is_some() { some(value) } else { quote!(__cc::None) }
}

fn some(value: &dyn ToTokens) -> TokenStream {
    quote!(__cc::Some(#value))
}

/// Returns the names whose conditions are true.
pub fn applying(flags: &[(&'static str, bool)]) -> Vec<&'static str> {
    let mut names = Vec::new();
    for &(name, applies) in flags {
        if applies {
            names.push(name);
        }
    }
    names
}
