//! Checks of opcodes, byte orders and lengths.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Expr, Ident, Lit, LitStr};

use super::{check_if_valid, refuse};
use crate::attrs::{Once, Opcode};
use crate::errors::Errors;
use crate::model::{Code, Command, Item, Role, Width};

pub fn frame(item: &mut Item, errors: &mut Errors) {
    super::no_alternatives(item, errors);
    if item.variants.is_some() {
        check_if_valid(&mut item.root, errors, &layout);
    }
    for command in item.commands_mut() {
        check_if_valid(command, errors, &layout);
    }
    let earlier_errors = errors.count();
    opcodes(item, errors);
    item.root.broken |= errors.count() > earlier_errors;
}

fn byte_order(endian: &Once<LitStr>, errors: &mut Errors) {
    if let Some(given) = endian
        && !["big", "little"].contains(&given.value.value().as_str())
    {
        errors.add(given.value.span(), "expected \"big\" or \"little\"");
    }
}

fn layout(command: &Command, errors: &mut Errors) {
    for field in &command.fields {
        byte_order(&field.attrs.endian, errors);
    }
    byte_order(&command.attrs.endian, errors);
    let mut after_tail = false;
    for field in command.fields.iter().filter(|field| field.role != Role::Skip) {
        if after_tail {
            errors.add(
                field.span,
                "nothing can follow a `rest` field, which takes all the bytes left",
            );
        }
        let has_length = field.attrs.count_prefix.is_some() || field.attrs.byte_prefix.is_some();
        after_tail = field.attrs.rest.is_some() && !has_length;
    }
    if matches!(command.attrs.opcode.as_ref().map(|given| &given.value), Some(Opcode::Value(_))) {
        refuse(&command.attrs.keys, &["flatten"], "can't go with an `opcode`", errors);
    }
}

/// Returns the opcode that a command declares, by an attribute or by its discriminant.
fn declared(command: &Command) -> Option<Result<(Code, Span), Span>> {
    let code =
        |literal: &Lit| Code::of(literal).map(|code| (code, literal.span())).ok_or(literal.span());
    Some(match (command.attrs.opcode.as_ref().map(|given| &given.value), &command.discriminant) {
        (Some(Opcode::Value(literal)), _) => code(literal),
        (Some(Opcode::Type(name)), _) => Err(name.span()),
        (None, Some(Expr::Lit(discriminant))) => code(&discriminant.lit),
        (None, Some(other)) => Err(other.span()),
        (None, None) => return None,
    })
}

/// Assigns an opcode to each command.
fn opcodes(item: &mut Item, errors: &mut Errors) {
    let is_enum = item.variants.is_some();
    let stated = item.root.attrs.opcode.as_ref().filter(|_| is_enum).and_then(|given| {
        let width = if let Opcode::Type(name) = &given.value { Width::named(name) } else { None };
        width.or_else(|| {
            errors.add(given.key, "on an enum, `opcode` names the type: `u8`, `u16` or `char`");
            None
        })
    });
    let by_discriminant =
        is_enum && item.commands().iter().all(|c| c.fields.is_empty() && c.attrs.opcode.is_none());
    let is_wide =
        item.is_wide && item.commands().iter().all(|command| command.attrs.opcode.is_none());
    let stated = stated.or(is_wide.then_some(Width::Word));
    let mut width = stated;
    let mut next = 0;
    // The opcodes so far, in ascending order, each with its variant.
    let mut taken = Vec::<(u32, Ident)>::new();
    for command in item.commands_mut().iter_mut().filter(|command| !command.broken) {
        let (mut code, span) = match declared(command) {
            Some(Ok(found)) => found,
            Some(Err(span)) => {
                errors.add(span, "an opcode is a literal: a byte, a `u16` or a character");
                continue;
            }
            None if by_discriminant => {
                let least = if next > 0xff { Width::Word } else { Width::Byte };
                (
                    Code { value: next, width: width.filter(|_| next <= 0xff).unwrap_or(least) },
                    command.ident.span(),
                )
            }
            None if !is_enum || command.held().is_some() => continue,
            None => {
                errors.add(command.ident.span(), "this variant needs `#[command(opcode = …)]`");
                continue;
            }
        };
        if (stated, code.width) == (Some(Width::Word), Width::Byte) {
            code.width = Width::Word;
        }
        let wanted = *width.get_or_insert(code.width);
        if wanted != code.width {
            let (found, wanted) = (code.width.name(), wanted.name());
            let advice = "to widen them all, put `#[command(opcode = u16)]` on the enum";
            errors.add(
                span,
                format!("this opcode is a `{found}`, and the enum's are `{wanted}`; {advice}"),
            );
        } else {
            match taken.binary_search_by(|(value, _)| value.cmp(&code.value)) {
                Ok(at) => errors.add(span, format!("this opcode is taken by `{}`", taken[at].1)),
                Err(at) => taken.insert(at, (code.value, command.ident.clone())),
            }
        }
        (command.code, next) = (Some(code), code.value + 1);
    }
    if is_enum {
        item.root.code = width.map(|width| Code { value: 0, width });
    }
}
