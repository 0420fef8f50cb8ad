//! The meaning of a declaration. The model keeps the syntax, so that an error points at the token
//! at fault.

mod field;
mod one_of;
mod opcode;
mod shape;

use proc_macro2::Span;
use syn::{Data, DeriveInput, Generics, Ident, Type};

pub use field::{Field, Role};
pub use one_of::Alternative;
pub use opcode::{Code, Width};
pub use shape::{Unit, is_built_in, is_named};

use crate::attrs::{ArgAttrs, CommandAttrs, docs};
use crate::errors::{Errors, suggestion};
use crate::names::Style;

/// The type that a derive is applied to.
pub struct Item {
    pub generics: Generics,
    /// The type itself. A struct's fields are here.
    pub root: Command,
    /// An enum's variants, or `None` for a struct.
    pub variants: Option<Vec<Command>>,
    /// The variants of a `one_of` enum, which the parser sees as a struct with a field for each.
    pub alternatives: Option<Vec<Alternative>>,
    /// Whether the enum has `#[repr(u16)]`.
    pub is_wide: bool,
}

/// A variant, a struct, or an enum without its variants.
pub struct Command {
    pub ident: Ident,
    pub attrs: CommandAttrs,
    pub name: Name,
    pub docs: String,
    pub fields: Vec<Field>,
    /// Whether the only field is a command or a set of its own.
    holds: bool,
    inherited: Inherited,
    pub discriminant: Option<syn::Expr>,
    pub exact_case: bool,
    pub literal: bool,
    /// The opcode, which the checks for `Frame` fill in.
    pub code: Option<Code>,
    /// Whether the declaration has a mistake. No code is generated for such a command.
    pub broken: bool,
}

/// The settings that variants inherit from their type, and fields from their command.
#[derive(Clone, Copy)]
struct Inherited {
    style: Style,
    last_wins: bool,
    verbatim: bool,
}

/// A name that users type, and the span of the token that declares it.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl From<&syn::LitStr> for Name {
    fn from(literal: &syn::LitStr) -> Self {
        Self { text: literal.value(), span: literal.span() }
    }
}

impl Item {
    pub fn new(input: DeriveInput, errors: &mut Errors) -> Self {
        let DeriveInput { attrs, ident, generics, data, .. } = input;
        let (fields, variants) = match data {
            Data::Struct(data) => (data.fields, None),
            Data::Enum(data) => (syn::Fields::Unit, Some(data.variants)),
            Data::Union(data) => {
                errors.add(data.union_token.span, "expected an enum or a struct");
                let mut root = Command::new(ident, &attrs, syn::Fields::Unit, None, errors);
                root.broken = true;
                return Self { generics, root, variants: None, alternatives: None, is_wide: false };
            }
        };
        let mut root = Command::new(ident, &attrs, fields, None, errors);
        if let (Some(_), Some(variants)) = (&root.attrs.one_of, &variants) {
            let alternatives = Some(one_of::read(&mut root, variants, errors));
            return Self { generics, root, variants: None, alternatives, is_wide: false };
        }
        let variant = |variant: syn::Variant| Command {
            discriminant: variant.discriminant.map(|(_, value)| value),
            ..Command::new(variant.ident, &variant.attrs, variant.fields, Some(&root), errors)
        };
        let variants = variants.map(|variants| variants.into_iter().map(variant).collect());
        let is_wide = attrs
            .iter()
            .any(|attr| attr.path().is_ident("repr") && crate::tokens::mentions(attr, "u16"));
        Self { generics, root, variants, alternatives: None, is_wide }
    }

    /// Returns `true` if the type has a generic parameter other than a lifetime.
    pub fn is_generic(&self) -> bool {
        self.generics.params.len() > self.generics.lifetimes().count()
    }

    /// Returns an enum's variants, or the struct itself.
    pub fn commands(&self) -> &[Command] {
        self.variants.as_deref().unwrap_or(std::slice::from_ref(&self.root))
    }

    pub fn commands_mut(&mut self) -> &mut [Command] {
        self.variants.as_deref_mut().unwrap_or(std::slice::from_mut(&mut self.root))
    }

    /// Returns the commands that have no mistake, each with its index.
    pub fn valid_commands(&self) -> impl Iterator<Item = (u16, &Command)> {
        (0..u16::MAX)
            .zip(self.commands())
            .filter(|(_, command)| !command.broken && !self.root.broken)
    }
}

impl Command {
    fn new(
        ident: Ident,
        attrs: &[syn::Attribute],
        fields: syn::Fields,
        set: Option<&Self>,
        errors: &mut Errors,
    ) -> Self {
        let (command, broken) = errors.during(|errors| {
            let own = CommandAttrs::read(attrs, errors);
            let outer = set.map(|set| set.inherited);
            let inherited = Inherited {
                style: style(&own, errors)
                    .or(outer.map(|outer| outer.style))
                    .unwrap_or(Style::KEBAB),
                last_wins: own.last_wins.is_some() || outer.is_some_and(|outer| outer.last_wins),
                verbatim: own.verbatim.is_some() || outer.is_some_and(|outer| outer.verbatim),
            };
            let docs = docs(attrs, inherited.verbatim);
            let attrs = own;
            let name_style = set
                .and_then(|set| style(&set.attrs, &mut Errors::default()))
                .unwrap_or(inherited.style);
            let name = attrs.name.as_ref().map_or_else(
                || Name { text: name_style.apply(&ident), span: ident.span() },
                |name| Name::from(&name.value),
            );
            let count = fields.len();
            let mut fields: Vec<_> = (0..)
                .zip(fields)
                .map(|(at, field)| {
                    let attrs = ArgAttrs::read(&field.attrs, errors);
                    Field::new(field, at, count, inherited, attrs, errors)
                })
                .collect();
            field::mark_overridden(&mut fields);
            let holds = set.is_some()
                && matches!(&fields[..], [only] if only.ident().is_none() && !only.attrs.present);
            let exact_case =
                attrs.case_sensitive.is_some() || set.is_some_and(|set| set.exact_case);
            let literal = attrs.literal.is_some() || set.is_some_and(|set| set.literal);
            let (discriminant, code) = (None, None);
            Self {
                ident,
                attrs,
                name,
                docs,
                fields,
                holds,
                inherited,
                discriminant,
                exact_case,
                literal,
                code,
                broken: false,
            }
        });
        Self { broken, ..command }
    }

    pub fn is_guarded(&self) -> bool {
        !self.attrs.guard.is_empty()
    }

    pub fn is_conditional(&self) -> bool {
        !self.attrs.when.is_empty()
    }

    /// Returns the command or set that this variant holds as its only field.
    pub fn held(&self) -> Option<&Type> {
        self.fields.first().filter(|_| self.holds).map(|field| &field.ty)
    }

    /// Returns the fields, or none if the variant only holds another command.
    pub fn own_fields(&self) -> &[Field] {
        if self.holds { &[] } else { &self.fields }
    }

    pub fn subcommand(&self) -> Option<&Field> {
        self.own_fields().iter().find(|field| field.role == Role::Subcommand)
    }

    /// Returns the type that declares this command's subcommands.
    pub fn below(&self) -> Option<&Type> {
        self.held().or_else(|| self.subcommand().map(|field| &field.shape.inner))
    }

    /// Returns the name and the aliases. A variant that is not selected by a name has none.
    pub fn spellings(&self) -> Vec<Name> {
        if self.attrs.flatten.is_some() || self.attrs.fallback.is_some() {
            return Vec::new();
        }
        std::iter::once(self.name.clone()).chain(self.aliases().map(Name::from)).collect()
    }

    /// Returns the aliases, with the hidden ones last.
    pub fn aliases(&self) -> impl Iterator<Item = &syn::LitStr> {
        self.attrs.alias.iter().chain(&self.attrs.hidden_alias).map(|given| &given.value)
    }
}

fn style(attrs: &CommandAttrs, errors: &mut Errors) -> Option<Style> {
    let wanted = Name::from(&attrs.rename_all.as_ref()?.value);
    let found = Style::ALL.into_iter().find(|style| style.name == wanted.text);
    if found.is_none() {
        let names = Style::ALL.map(|style| style.name);
        let hint = Some(suggestion(&wanted.text, names)).filter(|hint| !hint.is_empty());
        let hint = hint.unwrap_or_else(|| format!("; expected one of: {}", names.join(", ")));
        errors.add(wanted.span, format!("unknown style `{}`{hint}", wanted.text));
    }
    found
}
