//! What a field is to the parser.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Ident, Index, Lit, Member, Type};

use super::Name;
use super::shape::{Shape, is_named};
use crate::attrs::{ArgAttrs, Expr, Given, docs};
use crate::errors::Errors;
use crate::names::Style;

pub struct Field {
    pub member: Member,
    /// The field's name, or its type if it has none.
    pub span: Span,
    pub ty: Type,
    pub attrs: ArgAttrs,
    pub docs: String,
    pub role: Role,
    pub shape: Shape,
    /// The spelling of a long option or keyword, and otherwise the same as `label`.
    pub name: Name,
    /// What help calls the value.
    pub label: String,
    pub short: Option<(char, Span)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Positional,
    Rest,
    /// An option or keyword that takes values.
    Named,
    Flag,
    Count,
    Unknown,
    Flatten,
    Subcommand,
    Skip,
}

impl Field {
    pub(super) fn new(
        field: syn::Field,
        index: u32,
        count: usize,
        style: Style,
        errors: &mut Errors,
    ) -> Self {
        let mut attrs = ArgAttrs::read(&field.attrs, errors);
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
        Self {
            member: field.ident.map_or(Member::Unnamed(Index { index, span }), Member::Named),
            role: role(&attrs, &field.ty, &shape),
            docs: docs(&field.attrs),
            ty: field.ty,
            label: label.text,
            span,
            attrs,
            shape,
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

    /// Whether the field has a slot of its own.
    pub fn is_arg(&self) -> bool {
        !matches!(self.role, Role::Flatten | Role::Subcommand | Role::Skip)
    }

    pub fn is_positional(&self) -> bool {
        matches!(self.role, Role::Positional | Role::Rest)
    }

    pub fn is_required(&self) -> bool {
        let can_be_absent = self.shape.optional || self.shape.list || self.attrs.default.is_some();
        self.attrs.required.is_some()
            || !(can_be_absent || matches!(self.role, Role::Flag | Role::Count))
    }
}

/// A flag is `false` when it is absent, so to say that changes nothing.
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
    let is_flag = is_named(ty, "bool") && attrs.with.is_none() && attrs.default.is_none();
    [
        (attrs.skip.is_some(), Role::Skip),
        (attrs.flatten.is_some(), Role::Flatten),
        (attrs.subcommand.is_some(), Role::Subcommand),
        (attrs.unknown.is_some(), Role::Unknown),
        (attrs.rest.is_some() && !shape.list, Role::Rest),
        (attrs.count.is_some(), Role::Count),
        (is_named_arg && is_flag, Role::Flag),
        (is_named_arg, Role::Named),
    ]
    .into_iter()
    .find_map(|(applies, role)| applies.then_some(role))
    .unwrap_or(Role::Positional)
}
