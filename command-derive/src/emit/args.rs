//! The table of a command's arguments.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, Lit, Type};

use super::fields::{self, pick, probe, slots};
use super::header::borrowing;
use crate::attrs::{Expr, Many};
use crate::model::{Command, Field, Item, Role, Unit};
use crate::names::{fold, hash};
use crate::tokens::at;

/// `a | b | …` for the flags of `Cmd` that are named, or `0`.
pub fn flags(names: impl Iterator<Item = &'static str>) -> TokenStream {
    let flags: Vec<_> = names.map(|name| format_ident!("{name}")).collect();
    if flags.is_empty() { quote!(0) } else { quote!(#(__cc::Cmd::#flags)|*) }
}

/// The names of the flags that apply.
pub fn applying<const N: usize>(
    flags: [(&'static str, bool); N],
) -> impl Iterator<Item = &'static str> {
    flags.into_iter().filter_map(|(name, applies)| applies.then_some(name))
}

fn kind(field: &Field) -> Ident {
    let kind = match field.role {
        Role::Rest => "Rest",
        Role::Unknown => "Unknown",
        _ if field.attrs.long.is_some() => "Long",
        _ if field.attrs.keyword.is_some() => "Keyword",
        _ if field.short.is_some() => "Short",
        _ => "Positional",
    };
    format_ident!("{kind}")
}

/// The arguments, with those of flattened structs in their places.
pub fn args(item: &Item, command: &Command) -> TokenStream {
    let fields = command.own_fields();
    let listed = fields
        .iter()
        .enumerate()
        .filter(|(_, field)| field.is_arg() || field.role == Role::Flatten);
    if fields.iter().all(|field| field.role != Role::Flatten) {
        let args = listed.map(|(index, _)| arg(command, index));
        return quote!(&[#(#args),*]);
    }
    let parts = listed.map(|(index, field)| {
        let (arg, pick) = (arg(command, index), pick(&field.ty));
        if field.is_arg() { quote!(&[#arg]) } else { quote!(#pick::TABLE.args) }
    });
    let count = borrowing(item, &slots(fields), "'static");
    quote!(const { &__cc::join::<{ #count }>(&[#(#parts),*]) })
}

fn arg(command: &Command, index: usize) -> TokenStream {
    let field = &command.fields[index];
    let (name, kind) = (&field.name.text, kind(field));
    let traits = applying([
        ("required", field.is_required()),
        ("repeated", field.shape.list || field.role == Role::Count),
        ("global", field.attrs.global.is_some()),
        ("hidden", field.attrs.hidden.is_some()),
        ("secret", field.attrs.secret.is_some()),
        ("exact_case", command.exact_case),
    ]);
    let traits = traits.map(|name| format_ident!("{name}"));
    let arity = match (&field.shape.unit, field.role) {
        (_, Role::Flag | Role::Count) => quote!(0),
        (Unit::Single, _) => quote!(1),
        (Unit::Tuple(parts), _) => parts.len().to_token_stream(),
        (Unit::Array(_, length), _) => {
            quote_spanned!(at(length.span())=> __cc::checks::arity(#length))
        }
    };
    let values =
        field.shape.values().iter().filter(|_| field.role != Role::Flag).map(|ty| info(field, ty));
    let is_spelt = field.attrs.long.is_some() || field.attrs.keyword.is_some();
    let rare = [
        Some(&field.docs).filter(|docs| !docs.is_empty()).map(|docs| quote!(docs: #docs)),
        field.short.map(|(letter, _)| quote!(short: __cc::Some(#letter))),
        is_spelt.then(|| hash(&fold(name))).map(|key| quote!(key: #key)),
        notes(&command.fields, index).map(|notes| quote!(notes: const { &#notes })),
    ];
    let rare = rare.iter().flatten();
    quote! {
        __cc::Arg {
            name: #name, kind: __cc::ArgKind::#kind, arity: #arity, values: &[#(#values),*],
            #(#traits: true,)* #(#rare,)* ..__cc::Arg::EMPTY
        }
    }
}

/// What help and completion know of one value.
pub fn info(field: &Field, ty: &Type) -> TokenStream {
    let probe = probe(ty);
    let info = if field.attrs.with.is_some() {
        quote!(__cc::ValueInfo::TEXT)
    } else {
        quote!(#probe::INFO)
    };
    let Some(range) = field.attrs.range.as_ref().map(|given| &given.value) else { return info };
    let bound = |bound: &Option<Expr>| {
        optional(bound.as_ref().map(|bound| shown(field, ty, Some(bound), &quote!(#bound))))
    };
    let (low, high, inclusive) = (bound(&range.low), bound(&range.high), range.inclusive);
    quote!(#info.within(const { &__cc::Range { low: #low, high: #high, inclusive: #inclusive } }))
}

pub fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(__cc::None), |value| quote!(__cc::Some(#value)))
}

/// How help shows `value`, which is written as `written`.
fn shown(field: &Field, ty: &Type, written: Option<&Expr>, value: &TokenStream) -> TokenStream {
    let text = match written.and_then(Expr::literal).filter(|_| field.attrs.display.is_none()) {
        Some(Lit::Str(text)) if text.value().is_empty() => "\"\"".into(),
        Some(Lit::Str(text)) => text.value(),
        Some(Lit::Char(letter)) => letter.value().into(),
        Some(Lit::Int(number)) if number.suffix().is_empty() => number.to_string(),
        Some(Lit::Float(number)) => number.base10_digits().into(),
        _ => {
            let write = fields::write(field, ty, "try_write", &quote!(&__value));
            return quote! {
                __cc::Shown::Computed(|__out| {
                    let __value: #ty = #value;
                    __cc::show(__out, &|__sink| #write)
                })
            };
        }
    };
    quote!(__cc::Shown::Literal(#text))
}

fn shown_default(field: &Field) -> Option<TokenStream> {
    let written = field.attrs.default.as_ref()?.value.as_ref();
    let (ty, value) = (&field.ty, fields::default(field));
    if !field.shape.list && field.shape.is_single() {
        return Some(shown(field, ty, written, &value));
    }
    let (records, parts) = match field.attrs.delimiter.as_ref().map(|given| given.value.value()) {
        Some(delimiter) if field.shape.list && delimiter != ',' => (delimiter, ','),
        Some(delimiter) => (if field.shape.is_single() { delimiter } else { ' ' }, delimiter),
        None => (' ', ' '),
    };
    let each = fields::each_value(field, |ty| {
        let write = fields::write(field, ty, "try_write", &quote!(__item));
        quote! {
            if let __cc::Some(__mark) = __before.replace(#parts) { __out.write_char(__mark)?; }
            __cc::show(__out, &|__sink| #write)?;
        }
    });
    let all = fields::each_occurrence(
        field,
        &format_ident!("__all"),
        &quote!(#each __before = __cc::Some(#records);),
    );
    written.map(|_| {
        quote! {
            __cc::Shown::Computed(|__out| {
                let (__value, mut __before): (#ty, __cc::Option<__cc::char>) = (#value, __cc::None);
                let __all = &__value;
                #all
                __cc::Ok(())
            })
        }
    })
}

fn notes(fields: &[Field], index: usize) -> Option<TokenStream> {
    let (field, mut notes) = (&fields[index], Vec::new());
    let distances = |others: &Many<Ident>| {
        let each = others.iter().filter_map(|other| {
            let is_other = |field: &Field| {
                field.ident().is_some_and(|name| name.unraw() == other.value.unraw())
            };
            let (from, to) =
                (slots(&fields[..index]), slots(&fields[..fields.iter().position(is_other)?]));
            Some(quote!(__cc::checks::distance(#from, #to)))
        });
        (!others.is_empty()).then(|| quote!(const { &[#(#each),*] }))
    };
    let (label, attrs) = (&field.label, &field.attrs);
    notes.extend((*label != field.name.text).then(|| quote!(placeholder: __cc::Some(#label))));
    notes.extend(shown_default(field).map(|shown| quote!(default: __cc::Some(#shown))));
    notes.extend(
        attrs.env.iter().map(|given| &given.value).map(|name| quote!(env: __cc::Some(#name))),
    );
    notes.extend(
        attrs
            .delimiter
            .iter()
            .map(|given| &given.value)
            .map(|mark| quote!(delimiter: __cc::Some(#mark))),
    );
    notes.extend(distances(&attrs.conflicts).map(|all| quote!(conflicts: #all)));
    notes.extend(distances(&attrs.requires).map(|all| quote!(requires: #all)));
    let rest = (notes.len() < 6).then(|| quote!(..*__cc::ArgNotes::NONE));
    (!notes.is_empty()).then(|| quote!(__cc::ArgNotes { #(#notes,)* #rest }))
}
