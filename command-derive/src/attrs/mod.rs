//! The attributes as they are written. A new attribute starts with one line here, and docs/architecture.md
//! lists the other steps.

mod clap;
mod docs;
mod payload;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitChar, LitStr, Meta, Path, Token, Type};

pub use clap::{Leftover, STRICT, leftovers};
pub use docs::docs;
use payload::Payload;
pub use payload::{Alias, Expr, FieldPath, Function, Hint, Opcode, Range};

use crate::errors::{Errors, suggestion};

/// An attribute's value, and the span of its key.
#[derive(Clone)]
pub struct Given<T> {
    pub key: Span,
    pub value: T,
}

impl<T: ToTokens> ToTokens for Given<T> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.value.to_tokens(tokens);
    }
}

pub type Once<T> = Option<Given<T>>;
pub type Many<T> = Vec<Given<T>>;

trait Slot {
    fn fill(&mut self, key: &Ident, input: ParseStream) -> syn::Result<()>;
}

impl<T: Payload> Slot for Once<T> {
    fn fill(&mut self, key: &Ident, input: ParseStream) -> syn::Result<()> {
        if self.is_some() {
            return Err(given_twice(key));
        }
        *self = Some(Given { key: key.span(), value: T::after(key, input)? });
        Ok(())
    }
}

fn given_twice(key: &Ident) -> syn::Error {
    syn::Error::new(key.span(), format!("`{key}` is given twice"))
}

impl<T: Payload> Slot for Many<T> {
    fn fill(&mut self, key: &Ident, input: ParseStream) -> syn::Result<()> {
        self.push(Given { key: key.span(), value: T::after(key, input)? });
        Ok(())
    }
}

macro_rules! attributes {
    ($name:ident $path:literal, beside $other:ident { $($key:literal $field:ident: $slot:ty,)* }) => {
        #[derive(Default)]
        pub struct $name {
            $(pub $field: $slot,)*
            /// Every key that is given.
            pub keys: Vec<Ident>,
            /// Whether the attribute is there at all, even with no key.
            pub present: bool,
        }

        impl $name {
            const PATH: &str = $path;
            const KEYS: &[&str] = &[$($key),*];

            pub fn read(attrs: &[Attribute], errors: &mut Errors) -> Self {
                let mut this = Self::default();
                for attr in attrs {
                    if attr.path().is_ident($other::PATH) {
                        let message = format!("use `#[{}(…)]` here", $path);
                        errors.push(syn::Error::new_spanned(attr.path(), message));
                    } else if attr.path().is_ident($path) {
                        this.present = true;
                        each_key(attr, errors, &mut |key, input| {
                            let slot: &mut dyn Slot = match key.to_string().as_str() {
                                $($key => &mut this.$field,)*
                                _ => return Err(unknown(key, Self::KEYS, $other::KEYS, $other::PATH)),
                            };
                            slot.fill(key, input)?;
                            this.keys.push(key.clone());
                            Ok(())
                        });
                    }
                }
                this
            }
        }
    };
}

attributes!(CommandAttrs "command", beside ArgAttrs {
    "alias" alias: Many<LitStr>,
    "arg_required_else_help" arg_required_else_help: Once<()>,
    "before_help" before_help: Once<Expr>,
    "case_sensitive" case_sensitive: Once<()>,
    "check" check: Once<Function>,
    "context" context: Once<Type>,
    "crate" krate: Once<Path>,
    "deprecated" deprecated: Once<LitStr>,
    "endian" endian: Once<LitStr>,
    "error" error: Once<Type>,
    "example" example: Many<LitStr>,
    "fallback" fallback: Once<()>,
    "flatten" flatten: Once<()>,
    "footer" footer: Once<Expr>,
    "group" group: Once<LitStr>,
    "guard" guard: Many<Expr>,
    "help" help: Once<Expr>,
    "hidden" hidden: Once<()>,
    "hidden_alias" hidden_alias: Many<LitStr>,
    "irreversible" irreversible: Once<()>,
    "last_wins" last_wins: Once<()>,
    "literal" literal: Once<()>,
    "long_version" long_version: Once<Expr>,
    "meta" meta: Many<Expr>,
    "name" name: Once<LitStr>,
    "no_tool" no_tool: Once<()>,
    "one_of" one_of: Once<()>,
    "opcode" opcode: Once<Opcode>,
    "output" output: Once<Type>,
    "overload" overload: Once<()>,
    "override_usage" override_usage: Once<Expr>,
    "quit" quit: Once<()>,
    "read_only" read_only: Once<()>,
    "register" register: Once<()>,
    "rename_all" rename_all: Once<LitStr>,
    "run" run: Once<Function>,
    "undo" undo: Once<Function>,
    "verbatim" verbatim: Once<()>,
    "version" version: Once<Option<Expr>>,
    "when" when: Many<Expr>,
});

attributes!(ArgAttrs "arg", beside CommandAttrs {
    "after_dashes" after_dashes: Once<()>,
    "alias" alias: Many<Alias>,
    "among" among: Once<Function>,
    "attached" attached: Once<()>,
    "byte_prefix" byte_prefix: Once<Type>,
    "check" check: Once<Function>,
    "complete" complete: Once<Function>,
    "config" config: Once<()>,
    "conflicts" conflicts: Many<FieldPath>,
    "count" count: Once<()>,
    "count_prefix" count_prefix: Once<Type>,
    "default" default: Once<Option<Expr>>,
    "delimiter" delimiter: Once<LitChar>,
    "display" display: Once<Function>,
    "endian" endian: Once<LitStr>,
    "env" env: Once<Option<Expr>>,
    "flatten" flatten: Once<()>,
    "global" global: Once<()>,
    "group" group: Once<LitStr>,
    "heading" heading: Once<LitStr>,
    "help" help: Once<Expr>,
    "hidden" hidden: Once<()>,
    "hidden_alias" hidden_alias: Many<Alias>,
    "hide_choices" hide_choices: Once<()>,
    "hide_default" hide_default: Once<()>,
    "hide_short_help" hide_short_help: Once<()>,
    "hyphens" hyphens: Once<()>,
    "if_fits" if_fits: Once<()>,
    "implied" implied: Once<Expr>,
    "keyword" keyword: Once<Option<LitStr>>,
    "last_wins" last_wins: Once<()>,
    "long" long: Once<Option<LitStr>>,
    "name" name: Once<LitStr>,
    "negatable" negatable: Once<Option<LitStr>>,
    "no_long" no_long: Once<()>,
    "overrides_with" overrides_with: Many<FieldPath>,
    "property" property: Once<LitStr>,
    "range" range: Once<Range>,
    "required" required: Once<()>,
    "requires" requires: Many<FieldPath>,
    "rest" rest: Once<()>,
    "secret" secret: Once<()>,
    "short" short: Once<Option<LitChar>>,
    "skip" skip: Once<()>,
    "subcommand" subcommand: Once<()>,
    "suggest" suggest: Once<Function>,
    "trailing" trailing: Once<()>,
    "unknown" unknown: Once<()>,
    "until" until: Once<LitStr>,
    "value_hint" value_hint: Once<Hint>,
    "value_name" value_name: Once<LitStr>,
    "variadic" variadic: Once<()>,
    "verbatim" verbatim: Once<()>,
    "verify" verify: Once<Function>,
    "with" with: Once<Function>,
});

fn unknown(key: &Ident, own: &[&str], others: &[&str], other_path: &str) -> syn::Error {
    let name = key.to_string();
    let message = if let Some(advice) = clap::advice(&name) {
        format!("unknown attribute `{name}`; {advice}\n{STRICT}")
    } else if others.contains(&name.as_str()) {
        format!("`{name}` belongs in `#[{other_path}(…)]`")
    } else {
        format!("unknown attribute `{name}`{}", suggestion(&name, own))
    };
    syn::Error::new(key.span(), message)
}

type Visit<'v> = &'v mut dyn FnMut(&Ident, ParseStream) -> syn::Result<()>;

/// Visits the keys of `attr`. After a mistake, it resumes at the next comma.
fn each_key(attr: &Attribute, errors: &mut Errors, visit: Visit<'_>) {
    if matches!(attr.meta, Meta::Path(_)) {
        return;
    }
    let read = attr.parse_args_with(|input: ParseStream| {
        while !input.is_empty() {
            let entry = Ident::parse_any(input).and_then(|key| visit(&key, input));
            match entry {
                Ok(()) if input.is_empty() || input.peek(Token![,]) => {}
                Ok(()) => errors.push(input.error("expected `,`")),
                Err(error) => errors.push(error),
            }
            while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                input.parse::<TokenTree>()?;
            }
        }
        Ok(())
    });
    read.unwrap_or_else(|error| errors.push(error));
}
