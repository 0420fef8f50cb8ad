//! The table of a command's arguments.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, Lit, Type};

use super::build::reader;
use super::defaults::default;
use super::fields::{self, pick, probe, slots};
use super::header::borrowing;
use crate::attrs::{Alias, Expr, FieldPath, Many};
use crate::model::{Command, Field, Item, Role, Unit};
use crate::names::{fold, hash};
use crate::tokens::at;

/// Returns `a | b | …` for the named flags of `Cmd`, or `0`.
pub fn flags(names: impl Iterator<Item = &'static str>) -> TokenStream {
    let flags: Vec<_> = names.map(|name| format_ident!("{name}")).collect();
    if flags.is_empty() { quote!(0) } else { quote!(#(__cc::Cmd::#flags)|*) }
}

/// Returns the names whose conditions are true.
pub fn applying<const N: usize>(
    flags: [(&'static str, bool); N],
) -> impl Iterator<Item = &'static str> {
    flags.into_iter().filter_map(|(name, applies)| applies.then_some(name))
}

fn kind(field: &Field) -> Ident {
    let kind = match field.role {
        Role::Rest => "Rest",
        Role::Unknown => "Unknown",
        Role::AfterDashes => "AfterDashes",
        _ if field.attrs.long.is_some() => "Long",
        _ if field.attrs.keyword.is_some() => "Keyword",
        _ if field.short.is_some() => "Short",
        _ => "Positional",
    };
    format_ident!("{kind}")
}

/// Returns the table of a command's arguments, with those of flattened structs in their places.
pub fn args(item: &Item, command: &Command) -> TokenStream {
    let fields = command.own_fields();
    let listed = fields
        .iter()
        .enumerate()
        .filter(|(_, field)| field.is_arg() || field.role == Role::Flatten);
    if fields.iter().all(|field| field.role != Role::Flatten) {
        let args = listed.map(|(index, _)| arg(item, command, index));
        return quote!(&[#(#args),*]);
    }
    let parts = listed.map(|(index, field)| {
        let arg = field.is_arg().then(|| arg(item, command, index));
        arg.map_or_else(|| flattened(item, field), |arg| quote!(const { &[#arg] }))
    });
    let count = borrowing(item, &slots(fields), "'static");
    quote!(const { &__cc::join::<{ #count }>(&[#(#parts),*]) })
}

/// Returns how many of the first fields are positionals of one word each.
pub fn simple_count(command: &Command) -> u8 {
    let is_simple = |field: &&Field| {
        field.role == Role::Positional
            && !field.shape.list
            && matches!(field.shape.unit, Unit::Single)
    };
    u8::try_from(command.own_fields().iter().take_while(is_simple).count()).unwrap_or(u8::MAX)
}

/// Returns the arguments that a `flatten` field brings, with the field's own attributes applied to
/// each.
fn flattened(item: &Item, field: &Field) -> TokenStream {
    let pick = pick(&field.shape.inner);
    let args = quote!(#pick::TABLE.args);
    let is_optional = field.shape.optional || field.attrs.default.is_some();
    let (last_wins, global) = (field.last_wins, field.attrs.global.is_some());
    let is_overridden = field.is_overridden;
    if !(is_optional || last_wins || is_overridden || global || field.heading().is_some()) {
        return args;
    }
    let group = optional(field.heading());
    let holding = quote!(__cc::Holding { is_optional: #is_optional, last_wins: #last_wins, is_overridden: #is_overridden, global: #global, group: #group });
    let count = borrowing(item, &quote!(#args.len()), "'static");
    quote!(&#holding.args(#args, const { &#holding.notes::<{ #count }>(#args) }))
}

/// Returns the table that maps the fields' names in the source to their slots.
pub fn field_slots(fields: &[Field]) -> TokenStream {
    let each = fields.iter().enumerate().filter_map(|(index, field)| {
        let name = field.ident().map(|ident| ident.unraw().to_string()).unwrap_or_default();
        let (first, count) = (slots(&fields[..index]), slots(&fields[index..=index]));
        let pick = pick(&field.shape.inner);
        let inner = if field.role == Role::Flatten {
            quote!(#pick::FIELDS)
        } else {
            field.is_arg().then(|| quote!(&[]))?
        };
        Some(quote!(__cc::FieldSlots { name: #name, first: #first, count: #count, inner: #inner }))
    });
    quote!(&[#(#each),*])
}

fn arg(item: &Item, command: &Command, index: usize) -> TokenStream {
    let field = &command.fields[index];
    let (name, kind) = (&field.name.text, kind(field));
    let traits = applying([
        ("required", field.is_required()),
        ("repeated", field.shape.list || field.role == Role::Count),
        ("global", field.attrs.global.is_some()),
        ("hidden", field.attrs.hidden.is_some()),
        ("secret", field.attrs.secret.is_some()),
        ("exact_case", command.exact_case),
        ("has_rules", field.has_rules()),
    ]);
    let traits = traits.map(|name| format_ident!("{name}"));
    let arity = arity(field);
    let values = field
        .shape
        .values()
        .iter()
        .filter(|_| !matches!(field.role, Role::Flag | Role::Switch))
        .map(|ty| info(field, ty));
    let entry =
        field.key.iter().flat_map(|key| [quote!(__cc::ValueInfo::TEXT), info(key, &key.ty)]);
    let values = entry.chain(values);
    let is_spelt = field.attrs.long.is_some() || field.attrs.keyword.is_some();
    let rare = [
        docs(field).map(|docs| quote!(docs: #docs)),
        field.short.map(|(letter, _)| quote!(short: __cc::Some(#letter))),
        is_spelt.then(|| hash(&fold(name))).map(|key| quote!(key: #key)),
        notes(item, &command.fields, index).map(|notes| quote!(notes: const { &#notes })),
    ];
    let rare = rare.iter().flatten();
    quote! {
        __cc::Arg {
            name: #name, kind: __cc::ArgKind::#kind, arity: #arity, values: &[#(#values),*],
            #(#traits: true,)* #(#rare,)* ..__cc::Arg::EMPTY
        }
    }
}

/// Returns `true` if the doc comment is the argument's whole help, and `help` only its summary.
/// As in clap, that takes a doc comment of several paragraphs.
fn has_long_docs(field: &Field) -> bool {
    field.docs.contains("\n\n")
}

fn docs(field: &Field) -> Option<TokenStream> {
    match &field.attrs.help {
        Some(help) if !has_long_docs(field) => Some(help.value.to_token_stream()),
        _ => (!field.docs.is_empty()).then(|| field.docs.to_token_stream()),
    }
}

/// Returns how many values one occurrence of the argument has.
pub fn arity(field: &Field) -> TokenStream {
    match (&field.shape.unit, field.role) {
        (_, Role::Flag | Role::Switch | Role::Count) => quote!(0),
        (Unit::Single, _) => quote!(1),
        (Unit::Tuple(parts), _) => parts.len().to_token_stream(),
        (Unit::Array(_, length), _) => {
            quote_spanned!(at(length.span())=> __cc::checks::arity(#length))
        }
    }
}

/// Returns what a repeated key does, if the field is a map.
pub fn repeated_keys(field: &Field) -> Option<TokenStream> {
    let rule = if field.attrs.last_wins.is_some() { quote!(Replaces) } else { quote!(IsAnError) };
    field.key.as_ref().map(|_| quote!(__cc::RepeatedKey::#rule))
}

/// Returns the `ValueInfo` that describes one value to help and completion.
pub fn info(field: &Field, ty: &Type) -> TokenStream {
    let probe = probe(ty);
    let info = if field.attrs.with.is_some() {
        quote!(__cc::ValueInfo::TEXT)
    } else {
        quote!(#probe::INFO)
    };
    let info = if field.has_live_values() { quote!(#info.live()) } else { info };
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

/// Returns the `Shown` by which help displays `value`. `written` is its expression in the
/// attribute.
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
    let (ty, value) = (&field.ty, default(field));
    if !field.shape.list && field.shape.is_single() {
        return Some(shown(field, ty, written, &value));
    }
    let (records, parts) = match field.attrs.delimiter.as_ref().map(|given| given.value.value()) {
        Some(delimiter) if field.shape.list && delimiter != ',' => (delimiter, ','),
        Some(delimiter) => (if field.shape.is_single() { delimiter } else { ' ' }, delimiter),
        None => (' ', ' '),
    };
    let each = fields::each_value(field, |ty| {
        let write = fields::write_item(field, ty, "try_write");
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

/// Returns the name of the field's environment variable. A bare `env` is its name in capitals.
fn variable(field: &Field) -> Option<TokenStream> {
    Some(match &field.attrs.env.as_ref()?.value {
        Some(name) => name.to_token_stream(),
        None => {
            let name =
                field.ident().map_or(field.name.text.clone(), |ident| ident.unraw().to_string());
            name.to_uppercase().replace(['-', ' '], "_").to_token_stream()
        }
    })
}

fn takes(field: &Field) -> Option<TokenStream> {
    let attrs = &field.attrs;
    let until = optional(attrs.until.as_ref().map(|given| &given.value));
    [
        (attrs.trailing.is_some(), quote!(Trailing(#until))),
        (attrs.variadic.is_some(), quote!(Variadic)),
        (attrs.attached.is_some(), quote!(Attached)),
        (field.may_stand_alone(), quote!(Optional)),
    ]
    .into_iter()
    .find_map(|(applies, takes)| applies.then(|| quote!(__cc::Takes::#takes)))
}

fn relations(fields: &[Field], index: usize, others: &Many<FieldPath>) -> Option<TokenStream> {
    let each = others.iter().map(|other| {
        let (from, all) = (slots(&fields[..index]), field_slots(fields));
        let path = other.value.0.iter().map(|name| name.unraw().to_string());
        quote_spanned!(at(other.value.0[0].span())=> __cc::checks::relation(#from, #all, &[#(#path),*]))
    });
    (!others.is_empty()).then(|| quote!(const { &[#(#each),*] }))
}

fn fits(item: &Item, field: &Field) -> TokenStream {
    let read = borrowing(item, &reader(field, &field.shape.occurrence), "'_");
    quote!(|__text| __cc::fits(__text, #read))
}

fn notes(item: &Item, fields: &[Field], index: usize) -> Option<TokenStream> {
    let field = &fields[index];
    let (label, attrs, count) = (&field.label, &field.attrs, fields.len());
    let some = |value: &dyn ToTokens| quote!(__cc::Some(#value));
    let list = |items: Vec<TokenStream>| (!items.is_empty()).then(|| quote!(&[#(#items),*]));
    let mark = |applies: bool| applies.then(|| quote!(true));
    let number =
        |count: usize| (count > 0).then(|| Literal::usize_unsuffixed(count).to_token_stream());
    let hidden_letters =
        attrs.hidden_alias.iter().filter(|alias| matches!(alias.value, Alias::Letter(_))).count();
    let letters = field.letters().into_iter().skip(usize::from(field.short.is_some()));
    let notes = [
        ("placeholder", (*label != field.name.text).then(|| some(label))),
        ("property", attrs.property.as_ref().map(|given| some(&given.value))),
        ("default", shown_default(field).map(|shown| some(&shown))),
        ("env", variable(field).map(|name| some(&name))),
        ("delimiter", attrs.delimiter.as_ref().map(|given| some(&given.value))),
        ("conflicts", relations(fields, index, &attrs.conflicts)),
        ("requires", relations(fields, index, &attrs.requires)),
        (
            "aliases",
            list(field.aliases().into_iter().map(|alias| alias.text.to_token_stream()).collect()),
        ),
        ("short_aliases", list(letters.map(|(letter, _)| letter.to_token_stream()).collect())),
        ("takes", takes(field)),
        ("map", repeated_keys(field).map(|rule| some(&rule))),
        ("hyphens", mark(attrs.hyphens.is_some())),
        ("fits", attrs.if_fits.as_ref().map(|_| some(&fits(item, field)))),
        ("negatable", mark(field.role == Role::Switch)),
        ("last_wins", mark(field.last_wins)),
        (
            "one_of",
            field.is_alternative.then(|| {
                some(&quote!(__cc::OneOf { index: #index, count: #count, is_required: true }))
            }),
        ),
        ("group", field.heading().map(|heading| some(heading))),
        (
            "hidden_aliases",
            number(
                attrs.hidden_alias.len() - hidden_letters + usize::from(field.opposite().is_some()),
            ),
        ),
        ("hidden_letters", number(hidden_letters)),
        ("has_opposite", mark(field.opposite().is_some())),
        ("overrides", relations(fields, index, &attrs.overrides_with)),
        ("has_lists", mark(field.shape.has_lists)),
        ("hide_short_help", mark(attrs.hide_short_help.is_some())),
        (
            "summary",
            attrs.help.as_ref().filter(|_| has_long_docs(field)).map(|given| some(&given.value)),
        ),
        (
            "value_hint",
            attrs
                .value_hint
                .as_ref()
                .map(|given| &given.value.0)
                .map(|hint| quote!(__cc::ValueHint::#hint)),
        ),
        ("hide_default", mark(attrs.hide_default.is_some())),
        ("hide_choices", mark(attrs.hide_choices.is_some())),
    ];
    let given =
        notes.into_iter().filter_map(|(name, value)| Some((format_ident!("{name}"), value?)));
    let (names, values): (Vec<_>, Vec<_>) = given.unzip();
    let notes = quote!(__cc::ArgNotes { #(#names: #values,)* ..*__cc::ArgNotes::NONE });
    match &attrs.config {
        Some(config) => {
            let each_default = each_default_path(field);
            Some(quote_spanned!(at(config.key)=> __cc::config!(#notes, #each_default)))
        }
        None => (!names.is_empty()).then_some(notes),
    }
}

/// Returns a function that visits each path in the default of a `config` option.
fn each_default_path(field: &Field) -> TokenStream {
    if field.attrs.default.is_none() {
        return quote!(|_| {});
    }
    let (ty, default) = (&field.ty, default(field));
    let visit = quote_spanned!(at(ty.span())=> __visit(__cc::AsRef::as_ref(__item)););
    let each = fields::each_occurrence(field, &format_ident!("__all"), &visit);
    quote!(|__visit| { let __value: #ty = #default; let __all = &__value; #each })
}
