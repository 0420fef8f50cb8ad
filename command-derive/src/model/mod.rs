//! The meaning of a declaration. The model keeps the syntax, so that an error points at the token
//! at fault.

mod field;
mod one_of;
mod opcode;
mod shape;

use proc_macro2::Span;
use syn::punctuated::Punctuated;
use syn::{Data, DeriveInput, Generics, Ident, Token, Type, Variant};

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

impl Inherited {
    const NOTHING: Self = Self { style: Style::KEBAB, last_wins: false, verbatim: false };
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
    pub fn new(input: &DeriveInput, errors: &mut Errors) -> Self {
        let DeriveInput { attrs, ident, generics, data, .. } = input;
        let generics = generics.clone();
        let (fields, variants) = match data {
            Data::Struct(data) => (&data.fields, None),
            Data::Enum(data) => (&syn::Fields::Unit, Some(&data.variants)),
            Data::Union(data) => {
                errors.add(data.union_token.span, "expected an enum or a struct");
                let mut root = Command::new(ident, attrs, &syn::Fields::Unit, None, errors);
                root.broken = true;
                return Self { generics, root, variants: None, alternatives: None, is_wide: false };
            }
        };
        let mut root = Command::new(ident, attrs, fields, None, errors);
        if let (Some(_), Some(variants)) = (&root.attrs.one_of, variants) {
            let alternatives = Some(one_of::read(&mut root, variants, errors));
            return Self { generics, root, variants: None, alternatives, is_wide: false };
        }
        let variants = variants.map(|variants| root.read_variants(variants, errors));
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
    pub fn valid_commands(&self) -> Vec<(u16, &Command)> {
        let mut valid = Vec::new();
        for (index, command) in (0..u16::MAX).zip(self.commands()) {
            if !command.broken && !self.root.broken {
                valid.push((index, command));
            }
        }
        valid
    }
}

impl Command {
    fn new(
        ident: &Ident,
        syntax: &[syn::Attribute],
        declared_fields: &syn::Fields,
        set: Option<&Self>,
        errors: &mut Errors,
    ) -> Self {
        let earlier_errors = errors.count();
        let attrs = CommandAttrs::read(syntax, errors);
        let outer = set.map_or(Inherited::NOTHING, |set| set.inherited);
        let inherited = Inherited {
            style: style(&attrs, errors).unwrap_or(outer.style),
            last_wins: attrs.last_wins.is_some() || outer.last_wins,
            verbatim: attrs.verbatim.is_some() || outer.verbatim,
        };
        let exact_case = attrs.case_sensitive.is_some() || set.is_some_and(|set| set.exact_case);
        let literal = attrs.literal.is_some() || set.is_some_and(|set| set.literal);
        // A variant's `rename_all` is for its fields, and names the variant only if its enum has none.
        let name_style = match set {
            Some(set) if set.attrs.rename_all.is_some() => outer.style,
            _ => inherited.style,
        };
        let name = match &attrs.name {
            Some(name) => Name::from(&name.value),
            None => Name { text: name_style.apply(ident), span: ident.span() },
        };
        let mut fields = Vec::new();
        for field in declared_fields {
            let attrs = ArgAttrs::read(&field.attrs, errors);
            let index = fields.len() as u32;
            fields.push(Field::new(field, index, declared_fields.len(), inherited, attrs, errors));
        }
        field::mark_overridden(&mut fields);
        let holds = set.is_some()
            && matches!(&fields[..], [only] if only.ident().is_none() && !only.attrs.present);
        Self {
            ident: ident.clone(),
            attrs,
            name,
            docs: docs(syntax, inherited.verbatim),
            fields,
            holds,
            inherited,
            discriminant: None,
            exact_case,
            literal,
            code: None,
            broken: errors.count() > earlier_errors,
        }
    }

    /// Returns the commands that the `variants` of this enum declare.
    fn read_variants(
        &self,
        variants: &Punctuated<Variant, Token![,]>,
        errors: &mut Errors,
    ) -> Vec<Self> {
        let mut commands = Vec::new();
        for Variant { ident, attrs, fields, discriminant, .. } in variants {
            let mut command = Self::new(ident, attrs, fields, Some(self), errors);
            if let Some((_, value)) = discriminant {
                command.discriminant = Some(value.clone());
            }
            commands.push(command);
        }
        commands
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
        let mut names = Vec::new();
        if self.attrs.flatten.is_none() && self.attrs.fallback.is_none() {
            names.push(self.name.clone());
            for alias in self.aliases() {
                names.push(alias.into());
            }
        }
        names
    }

    /// Returns the aliases, with the hidden ones last.
    pub fn aliases(&self) -> Vec<&syn::LitStr> {
        let mut aliases = Vec::new();
        for given in self.attrs.alias.iter().chain(&self.attrs.hidden_alias) {
            aliases.push(&given.value);
        }
        aliases
    }

    /// Returns the types of the structs that this command flattens.
    pub fn flattened(&self) -> Vec<&Type> {
        let mut types = Vec::new();
        for field in self.own_fields() {
            if field.role == Role::Flatten {
                types.push(&field.shape.inner);
            }
        }
        types
    }

    /// Returns the type of this command's subcommands, if it has any, and then the flattened types.
    pub fn nested(&self) -> Vec<&Type> {
        let mut types = self.flattened();
        if let Some(below) = self.below() {
            types.insert(0, below);
        }
        types
    }
}

fn style(attrs: &CommandAttrs, errors: &mut Errors) -> Option<Style> {
    let wanted = Name::from(&attrs.rename_all.as_ref()?.value);
    let mut names = Vec::new();
    let mut list = String::new();
    for style in &Style::ALL {
        if style.name == wanted.text {
            return Some(*style);
        }
        list += if names.is_empty() { "; expected one of: " } else { ", " };
        list += style.name;
        names.push(style.name);
    }
    let nearest = suggestion(&wanted.text, &names);
    let hint = if nearest.is_empty() { list } else { nearest };
    errors.add(wanted.span, format!("unknown style `{}`{hint}", wanted.text));
    None
}
