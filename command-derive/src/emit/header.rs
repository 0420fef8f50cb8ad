//! The headers of impls: their generics, and the bounds that the type's parameters need.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    GenericArgument, GenericParam, Generics, Ident, Lifetime, PathArguments, Type, TypeParamBound,
    parse_quote,
};

use crate::model::{Item, Role};
use crate::tokens::{map_lifetimes, mentions};

/// The way in which a type parameter is used, which decides its bound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    /// The parameter is a command or a set.
    Nested,
    /// The parameter is a value, and the program says how it is read.
    Bounded,
    Value,
    Other,
}

/// The generics and the `where` clause of an impl for an item.
pub struct Header<'i> {
    item: &'i Item,
    generics: Generics,
    /// The bounds that the impl adds to the type's own, each with a comma after it.
    bounds: TokenStream,
}

impl<'i> Header<'i> {
    pub fn new(item: &'i Item) -> Self {
        Self { item, generics: item.generics.clone(), bounds: TokenStream::new() }
    }

    /// Returns a header with the bounds that `Parse` needs.
    pub fn parsed(item: &'i Item) -> Self {
        Self::new(item).bound_params(&|name, used| match used {
            Use::Nested => Some(quote!(#name: __cc::Parse + __cc::Owned + 'static)),
            Use::Value => Some(quote!(#name: for<'__any> __cc::Value<'__any> + 'static)),
            Use::Bounded | Use::Other => Some(quote!(#name: 'static)),
        })
    }

    pub fn param(mut self, param: GenericParam) -> Self {
        self.generics.params.push(param);
        self
    }

    /// Adds the lifetime `'__input`, which outlives everything that the type borrows.
    pub fn input(self) -> Self {
        let borrowed = self.item.generics.lifetimes().map(|param| &param.lifetime);
        let param = parse_quote!('__input: #(#borrowed)+*);
        self.param(param)
    }

    /// Adds `bound` to the `where` clause, if there is one.
    pub fn bound(mut self, bound: Option<TokenStream>) -> Self {
        if let Some(bound) = bound {
            self.bounds.extend(quote!(#bound,));
        }
        self
    }

    /// Adds the bounds that `bound` returns for each type parameter.
    pub fn bound_params(mut self, bound: &dyn Fn(&Ident, Use) -> Option<TokenStream>) -> Self {
        let item = self.item;
        for param in item.generics.type_params() {
            self = self.bound(bound(&param.ident, usage(item, param)));
        }
        self
    }

    /// Adds the generics that the context's type needs, and returns that type too.
    pub fn context(mut self) -> (Self, TokenStream) {
        let Some(given) = &self.item.root.attrs.context else { return (self, quote!(())) };
        let named = Lifetime::new("'__context", Span::call_site());
        let mut context = given.value.clone();
        self.generalize(&mut context);
        let ty = map_lifetimes(&context, &|name| (name == "_").then(|| named.clone()));
        let ty = match &given.value {
            // Behind a reference, a trait object would take the reference's lifetime.
            Type::TraitObject(object)
                if !object.bounds.iter().any(|b| matches!(b, TypeParamBound::Lifetime(_))) =>
            {
                quote!((#ty + 'static))
            }
            Type::TraitObject(_) => quote!((#ty)),
            _ => ty,
        };
        (if mentions(&ty, "__context") { self.param(parse_quote!(#named)) } else { self }, ty)
    }

    /// Replaces each `_` and `impl Trait` in `ty` with a new type parameter.
    fn generalize(&mut self, ty: &mut Type) {
        let name = format_ident!("__Context{}", self.generics.params.len());
        let bounds = match ty {
            Type::Infer(_) => TokenStream::new(),
            Type::ImplTrait(stated) => stated.bounds.to_token_stream(),
            Type::Reference(reference) => return self.generalize(&mut reference.elem),
            Type::Path(path) => {
                for segment in &mut path.path.segments {
                    let PathArguments::AngleBracketed(list) = &mut segment.arguments else {
                        continue;
                    };
                    for argument in &mut list.args {
                        if let GenericArgument::Type(inner) = argument {
                            self.generalize(inner);
                        }
                    }
                }
                return;
            }
            _ => return,
        };
        self.generics.params.push(parse_quote!(#name: #bounds));
        *ty = parse_quote!(#name);
    }

    /// Returns `impl<…> Trait for Type<…> where …`.
    pub fn of(&self, name: &TokenStream) -> TokenStream {
        let header = self.with(&quote!(#name for));
        quote!(#[automatically_derived] #header)
    }

    /// Returns `impl<…> Type<…> where …`.
    pub fn inherent(&self) -> TokenStream {
        self.with(&TokenStream::new())
    }

    fn with(&self, before: &TokenStream) -> TokenStream {
        let Self { item, bounds, .. } = self;
        let (generics, _, clause) = self.generics.split_for_impl();
        let ty = own_type(item);
        let mut stated = TokenStream::new();
        if let Some(clause) = clause {
            for predicate in &clause.predicates {
                stated.extend(quote!(#predicate,));
            }
        }
        quote!(impl #generics #before #ty where #stated #bounds)
    }
}

pub fn own_type(item: &Item) -> TokenStream {
    let (name, (_, arguments, _)) = (&item.root.ident, item.generics.split_for_impl());
    quote!(#name #arguments)
}

/// Returns `tokens` with each of the type's lifetimes replaced by `lifetime`.
pub fn borrowing(item: &Item, tokens: &dyn ToTokens, lifetime: &str) -> TokenStream {
    let is_own =
        |name: &Ident| item.generics.lifetimes().any(|param| param.lifetime.ident == *name);
    map_lifetimes(tokens, &|name| is_own(name).then(|| Lifetime::new(lifetime, Span::call_site())))
}

/// Returns code that evaluates `checks` at compile time, in two parts. The first stands beside the
/// impl. The second goes inside it, and has a generic type's checks, which must wait until the type
/// is instantiated.
pub fn constants(item: &Item, checks: &[TokenStream]) -> (TokenStream, TokenStream) {
    if item.is_generic() {
        return (TokenStream::new(), quote!(#(const { #checks };)*));
    }
    let mut beside = TokenStream::new();
    for check in checks {
        let check = borrowing(item, check, "'static");
        beside.extend(quote!(const _: () = #check;));
    }
    (beside, TokenStream::new())
}

fn usage(item: &Item, param: &syn::TypeParam) -> Use {
    let name = param.ident.to_string();
    let is_param = |ty: &Type| ty.to_token_stream().to_string() == name;
    let mut is_value = false;
    for command in item.commands() {
        if command.below().is_some_and(is_param) {
            return Use::Nested;
        }
        for field in command.own_fields() {
            let is_read = field.role != Role::Skip && field.attrs.with.is_none();
            for ty in field.value_types() {
                is_value |= is_read && is_param(ty);
            }
        }
    }
    if !is_value {
        return Use::Other;
    }
    let mut has_from_str = mentions(param, "FromStr");
    if let Some(clause) = &item.generics.where_clause {
        for predicate in &clause.predicates {
            has_from_str |= mentions(predicate, &name) && mentions(predicate, "FromStr");
        }
    }
    if has_from_str { Use::Bounded } else { Use::Value }
}
