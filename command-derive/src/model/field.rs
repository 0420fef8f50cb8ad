//! The model of a field: its role in the parser, its names and its attributes.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Ident, Index, Lit, LitStr, Member, Type};

use super::shape::{Shape, is_built_in, is_named};
use super::{Inherited, Name};
use crate::attrs::{Alias, ArgAttrs, Expr, FieldPath, Given, docs};
use crate::errors::Errors;

pub struct Field {
    pub member: Member,
    /// The span of the field's name, or of its type if it has no name.
    pub span: Span,
    pub ty: Type,
    pub attrs: ArgAttrs,
    pub docs: String,
    pub role: Role,
    pub shape: Shape,
    /// The keys of a map, as a field of their own, which has `among`, `suggest` and `complete`.
    pub key: Option<Box<Field>>,
    /// The name of a long option or a keyword. For other fields it is the same as `label`.
    pub name: Name,
    /// The name of the value in help.
    pub label: String,
    pub short: Option<(char, Span)>,
    /// Whether a later occurrence replaces an earlier one. The field or its command may say so.
    pub last_wins: bool,
    /// Whether the field stands for a variant of a `one_of` enum.
    pub is_alternative: bool,
    /// Whether another field's `overrides_with` may name this field, or one that it flattens.
    pub is_overridden: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Positional,
    Rest,
    AfterDashes,
    /// An option or keyword that takes values.
    Named,
    Flag,
    /// A flag with a `--no-x`.
    Switch,
    Count,
    Unknown,
    Flatten,
    Subcommand,
    Skip,
}

impl Field {
    pub(super) fn new(
        field: &syn::Field,
        index: u32,
        count: usize,
        inherited: Inherited,
        mut attrs: ArgAttrs,
        errors: &mut Errors,
    ) -> Self {
        let style = inherited.style;
        drop_idle_default(&mut attrs, &field.ty);
        if let Some((equals, _)) = &field.default {
            errors.add(equals.span, "give the default as `#[arg(default = …)]`");
        }
        let span = field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span);
        let label = match (&attrs.name, &field.ident) {
            (Some(name), _) => Name::from(&name.value),
            (None, Some(ident)) => Name { text: style.unspaced().apply(ident), span },
            (None, None) if count == 1 => Name { text: "value".into(), span },
            (None, None) => Name { text: format!("value{}", index + 1), span },
        };
        let spelling = attrs.long.as_ref().or(attrs.keyword.as_ref());
        let name =
            spelling.and_then(|given| given.value.as_ref()).map_or(label.clone(), Name::from);
        let short = attrs.short.as_ref().and_then(|short| match &short.value {
            Some(letter) => Some((letter.value(), letter.span())),
            None => Some((name.text.chars().next()?, short.key)),
        });
        let shape = Shape::of(&field.ty, &attrs);
        let role = role(&attrs, &field.ty, &shape);
        let is_single_option = matches!(role, Role::Named | Role::Flag) && !shape.list;
        // An option that overrides itself replaces its earlier values, but a count still counts.
        let is_own = |path: &Given<FieldPath>| field.ident.as_slice() == path.value.0;
        let overrides_itself = attrs.overrides_with.iter().any(is_own) && role != Role::Count;
        attrs.overrides_with.retain(|path| !is_own(path));
        let key = shape.key.clone().map(|ty| {
            let (among, complete, suggest) =
                (attrs.among.take(), attrs.complete.take(), attrs.suggest.take());
            let key_attrs = ArgAttrs { among, complete, suggest, ..ArgAttrs::default() };
            let key = syn::Field { ty, default: None, ..field.clone() };
            Box::new(Self::new(&key, index, count, inherited, key_attrs, errors))
        });
        let value_name =
            if key.is_some() && attrs.name.is_none() { "key=value".into() } else { label.text };
        Self {
            is_overridden: false,
            // For a map, `last_wins` is about each key, and never drops the other entries.
            last_wins: (attrs.last_wins.is_some() && key.is_none())
                || overrides_itself
                || (inherited.last_wins && (is_single_option || role == Role::Flatten)),
            is_alternative: false,
            member: field
                .ident
                .clone()
                .map_or(Member::Unnamed(Index { index, span }), Member::Named),
            role,
            docs: docs(&field.attrs, attrs.verbatim.is_some() || inherited.verbatim),
            ty: field.ty.clone(),
            label: attrs.value_name.as_ref().map_or(value_name, |given| given.value.value()),
            span,
            attrs,
            shape,
            key,
            name,
            short,
        }
    }

    pub fn ident(&self) -> Option<&Ident> {
        match &self.member {
            Member::Named(ident) => Some(ident),
            Member::Unnamed(_) => None,
        }
    }

    /// Returns `true` if the field has a slot of its own.
    pub fn is_arg(&self) -> bool {
        !matches!(self.role, Role::Flatten | Role::Subcommand | Role::Skip)
    }

    /// Returns `true` if the field's words are read as values, which a flag's are not.
    pub fn takes_values(&self) -> bool {
        self.is_arg() && !matches!(self.role, Role::Flag | Role::Switch | Role::Count)
    }

    /// Returns the types of the field's values that could be `Value` newtypes.
    pub fn custom_types(&self) -> Vec<&Type> {
        let mut types = Vec::new();
        for ty in self.value_types() {
            if self.takes_values() && !is_built_in(ty) {
                types.push(ty);
            }
        }
        types
    }

    /// Returns the types that the field's words are read as, including that of a map's keys.
    pub fn value_types(&self) -> impl Iterator<Item = &Type> {
        self.shape.key.iter().chain(self.shape.values())
    }

    /// Returns `true` if the field has a key that offers candidates from the context.
    pub fn has_live_values(&self) -> bool {
        let ArgAttrs { among, complete, suggest, .. } = &self.attrs;
        among.is_some()
            || complete.is_some()
            || suggest.is_some()
            || self.key.as_deref().is_some_and(Self::has_live_values)
    }

    /// Returns `true` if the field has a key that checks its values against the context.
    pub fn has_live_checks(&self) -> bool {
        self.attrs.among.is_some()
            || self.attrs.verify.is_some()
            || self.key.as_deref().is_some_and(Self::has_live_checks)
    }

    pub fn is_positional(&self) -> bool {
        matches!(self.role, Role::Positional | Role::Rest)
    }

    pub fn is_option(&self) -> bool {
        self.attrs.long.is_some() || self.attrs.short.is_some()
    }

    /// Returns `true` if the option may be given with no value.
    pub fn may_stand_alone(&self) -> bool {
        self.shape.doubly_optional || self.attrs.implied.is_some()
    }

    /// Returns `true` if the runtime needs its rule for special occurrences to read this option.
    pub fn has_rules(&self) -> bool {
        let takes_many = self.attrs.variadic.is_some() || self.attrs.trailing.is_some();
        self.is_arg()
            && !self.is_positional()
            && (takes_many
                || self.may_stand_alone()
                || self.last_wins
                || self.is_alternative
                || self.shape.has_lists
                || self.is_overridden
                || !self.attrs.overrides_with.is_empty()
                || self.role == Role::Switch)
    }

    /// Returns the letter of the short option, and its short aliases. Hidden ones come last.
    pub fn letters(&self) -> Vec<(char, Span)> {
        let mut letters = Vec::new();
        if let Some(short) = self.short {
            letters.push(short);
        }
        for alias in self.attrs.alias.iter().chain(&self.attrs.hidden_alias) {
            if let Alias::Letter(letter) = &alias.value {
                letters.push((letter.value(), letter.span()));
            }
        }
        letters
    }

    /// Returns the other long names: the aliases, the hidden aliases and then the opposite.
    pub fn aliases(&self) -> Vec<Name> {
        let mut names = Vec::new();
        for alias in self.attrs.alias.iter().chain(&self.attrs.hidden_alias) {
            if let Alias::Name(name) = &alias.value {
                names.push(name.into());
            }
        }
        if let Some(opposite) = self.opposite() {
            names.push(opposite.into());
        }
        names
    }

    /// Returns the name that `negatable` gives in place of `no-x`.
    pub fn opposite(&self) -> Option<&LitStr> {
        self.attrs.negatable.as_ref()?.value.as_ref()
    }

    /// Returns the heading that help lists the argument under.
    pub fn heading(&self) -> Option<&LitStr> {
        self.attrs.heading.as_ref().or(self.attrs.group.as_ref()).map(|given| &given.value)
    }

    pub fn is_required(&self) -> bool {
        let can_be_absent = self.shape.optional || self.shape.list || self.attrs.default.is_some();
        self.attrs.required.is_some()
            || !(can_be_absent || matches!(self.role, Role::Flag | Role::Switch | Role::Count))
    }
}

/// Marks the fields that an `overrides_with` names. A name that no field has may be inside any
/// flattened type.
pub(super) fn mark_overridden(fields: &mut [Field]) {
    let mut names = Vec::new();
    for field in &*fields {
        for path in &field.attrs.overrides_with {
            names.push(path.value.0[0].clone());
        }
    }
    for name in &names {
        let is_own = fields.iter().any(|field| field.ident() == Some(name));
        for field in fields.iter_mut() {
            field.is_overridden |=
                if is_own { field.ident() == Some(name) } else { field.role == Role::Flatten };
        }
    }
}

/// Drops `default = false` from a flag, which is already `false` when it is absent.
fn drop_idle_default(attrs: &mut ArgAttrs, ty: &Type) {
    let is_false = |default: &mut Given<Option<Expr>>| {
        default
            .value
            .as_ref()
            .is_none_or(|value| matches!(value.literal(), Some(Lit::Bool(truth)) if !truth.value))
    };
    if has_name(attrs)
        && is_named(ty, "bool")
        && attrs.with.is_none()
        && attrs.implied.is_none()
        && attrs.default.take_if(is_false).is_some()
    {
        attrs.keys.retain(|key| key != "default");
    }
}

fn has_name(attrs: &ArgAttrs) -> bool {
    attrs.long.is_some() || attrs.short.is_some() || attrs.keyword.is_some()
}

fn role(attrs: &ArgAttrs, ty: &Type, shape: &Shape) -> Role {
    let is_named_arg = has_name(attrs);
    let is_flag = is_named(ty, "bool")
        && attrs.with.is_none()
        && attrs.default.is_none()
        && attrs.implied.is_none();
    let roles = [
        (attrs.skip.is_some(), Role::Skip),
        (attrs.flatten.is_some(), Role::Flatten),
        (attrs.subcommand.is_some(), Role::Subcommand),
        (attrs.unknown.is_some(), Role::Unknown),
        (attrs.rest.is_some() && !shape.list, Role::Rest),
        (attrs.after_dashes.is_some(), Role::AfterDashes),
        (attrs.negatable.is_some(), Role::Switch),
        (attrs.count.is_some(), Role::Count),
        (is_named_arg && is_flag, Role::Flag),
        (is_named_arg, Role::Named),
    ];
    roles.iter().find(|(applies, _)| *applies).map_or(Role::Positional, |(_, role)| *role)
}
