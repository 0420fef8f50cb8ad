//! The table of a command's arguments.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, Lit, Type};

use super::build::reader;
use super::defaults::default;
use super::fields::{self, pick, probe, slots};
use super::header::borrowing;
use super::literal::{LiteralFields, optional};
use crate::attrs::{Alias, Expr, FieldPath, Many};
use crate::model::{Command, Field, Item, Role, Unit};
use crate::names::{fold, hash, underscored};
use crate::tokens::at;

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
    let is_joined = !command.flattened().is_empty();
    let mut parts = Vec::new();
    for (index, field) in fields.iter().enumerate() {
        if field.role == Role::Flatten {
            parts.push(flattened(item, field));
        } else if field.is_arg() {
            let arg = arg(item, command, index);
            parts.push(if is_joined { quote!(const { &[#arg] }) } else { arg });
        }
    }
    let parts = quote!(&[#(#parts),*]);
    if !is_joined {
        return parts;
    }
    let count = borrowing(item, &slots(fields), "'static");
    quote!(const { &__cc::join::<{ #count }>(#parts) })
}

/// Returns how many of the first fields are positionals of one word each.
pub fn simple_count(command: &Command) -> u8 {
    let mut count = 0_u8;
    for field in command.own_fields() {
        if field.role != Role::Positional || field.shape.list || !field.shape.is_single() {
            break;
        }
        count = count.saturating_add(1);
    }
    count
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
    let group = optional(&field.heading());
    let holding = quote!(__cc::Holding { is_optional: #is_optional, last_wins: #last_wins, is_overridden: #is_overridden, global: #global, group: #group });
    let count = borrowing(item, &quote!(#args.len()), "'static");
    quote!(&#holding.args(#args, const { &#holding.notes::<{ #count }>(#args) }))
}

/// Returns the table that maps the fields' names in the source to their slots.
pub fn field_slots(fields: &[Field]) -> TokenStream {
    let mut each = Vec::new();
    for (index, field) in fields.iter().enumerate() {
        let pick = pick(&field.shape.inner);
        let inner = match field.role {
            Role::Flatten => quote!(#pick::FIELDS),
            _ if field.is_arg() => quote!(&[]),
            _ => continue,
        };
        let name = field.ident().map_or(String::new(), |ident| ident.unraw().to_string());
        let first = slots(&fields[..index]);
        let count = slots(std::slice::from_ref(field));
        each.push(
            quote!(__cc::FieldSlots { name: #name, first: #first, count: #count, inner: #inner }),
        );
    }
    quote!(&[#(#each),*])
}

fn arg(item: &Item, command: &Command, index: usize) -> TokenStream {
    let field = &command.fields[index];
    let (name, kind, arity) = (&field.name.text, kind(field), arity(field));
    let mut values = Vec::new();
    if let Some(key) = &field.key {
        values.push(quote!(__cc::ValueInfo::TEXT));
        values.push(info(key, &key.ty));
    }
    if !matches!(field.role, Role::Flag | Role::Switch) {
        for ty in field.shape.values() {
            values.push(info(field, ty));
        }
    }

    let mut others = LiteralFields::default();
    others.flag("required", field.is_required());
    others.flag("repeated", field.shape.list || field.role == Role::Count);
    others.flag("global", field.attrs.global.is_some());
    others.flag("hidden", field.attrs.hidden.is_some());
    others.flag("secret", field.attrs.secret.is_some());
    others.flag("exact_case", command.exact_case);
    others.flag("has_rules", field.has_rules());
    others.set_any("docs", docs(field));
    others.some("short", &field.short.map(|(letter, _)| letter));
    if field.attrs.long.is_some() || field.attrs.keyword.is_some() {
        others.set("key", &hash(&fold(name)));
    }
    if let Some(notes) = notes(item, &command.fields, index) {
        others.set("notes", &quote!(const { &#notes }));
    }
    quote! {
        __cc::Arg {
            name: #name, kind: __cc::ArgKind::#kind, arity: #arity, values: &[#(#values),*],
            #others ..__cc::Arg::EMPTY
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
        optional(&bound.as_ref().map(|bound| shown(field, ty, Some(bound), &quote!(#bound))))
    };
    let (low, high, inclusive) = (bound(&range.low), bound(&range.high), range.inclusive);
    quote!(#info.within(const { &__cc::Range { low: #low, high: #high, inclusive: #inclusive } }))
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
    let each = fields::each_value(field, &|ty| {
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
            underscored(&name.to_uppercase()).to_token_stream()
        }
    })
}

fn takes(field: &Field) -> Option<TokenStream> {
    let attrs = &field.attrs;
    let takes = if attrs.trailing.is_some() {
        let until = optional(&attrs.until);
        quote!(Trailing(#until))
    } else if attrs.variadic.is_some() {
        quote!(Variadic)
    } else if attrs.attached.is_some() {
        quote!(Attached)
    } else if field.may_stand_alone() {
        quote!(Optional)
    } else {
        return None;
    };
    Some(quote!(__cc::Takes::#takes))
}

fn relations(fields: &[Field], index: usize, others: &Many<FieldPath>) -> Option<TokenStream> {
    let mut each = Vec::new();
    for other in others {
        let FieldPath(path) = &other.value;
        let mut names = Vec::new();
        for name in path {
            names.push(name.unraw().to_string());
        }
        let (from, all) = (slots(&fields[..index]), field_slots(fields));
        each.push(quote_spanned!(at(path[0].span())=> __cc::checks::relation(#from, #all, &[#(#names),*])));
    }
    (!each.is_empty()).then(|| quote!(const { &[#(#each),*] }))
}

fn fits(item: &Item, field: &Field) -> TokenStream {
    let read = borrowing(item, &reader(field, &field.shape.occurrence), "'_");
    quote!(|__text| __cc::fits(__text, #read))
}

/// Returns the `ArgNotes` of the field at `index`, or `None` if it needs none.
fn notes(item: &Item, fields: &[Field], index: usize) -> Option<TokenStream> {
    let field = &fields[index];
    let attrs = &field.attrs;
    let mut notes = LiteralFields::default();
    help_notes(field, &mut notes);
    spelling_notes(field, &mut notes);
    notes.some("property", &attrs.property);
    notes.some("env", &variable(field));
    notes.some("delimiter", &attrs.delimiter);
    notes.some("map", &repeated_keys(field));
    notes.set_any("conflicts", relations(fields, index, &attrs.conflicts));
    notes.set_any("requires", relations(fields, index, &attrs.requires));
    notes.set_any("overrides", relations(fields, index, &attrs.overrides_with));
    notes.set_any("takes", takes(field));
    notes.flag("hyphens", attrs.hyphens.is_some());
    notes.flag("last_wins", field.last_wins);
    notes.flag("has_lists", field.shape.has_lists);
    if attrs.if_fits.is_some() {
        notes.some("fits", &Some(fits(item, field)));
    }
    if field.is_alternative {
        let count = fields.len();
        notes.some(
            "one_of",
            &Some(quote!(__cc::OneOf { index: #index, count: #count, is_required: true })),
        );
    }

    let literal = quote!(__cc::ArgNotes { #notes ..*__cc::ArgNotes::NONE });
    match &attrs.config {
        Some(config) => {
            let each_default = each_default_path(field);
            Some(quote_spanned!(at(config.key)=> __cc::config!(#literal, #each_default)))
        }
        None => (!notes.is_empty()).then_some(literal),
    }
}

/// Adds the notes that only help and completion read.
fn help_notes(field: &Field, notes: &mut LiteralFields) {
    let attrs = &field.attrs;
    if field.label != field.name.text {
        notes.some("placeholder", &Some(&field.label));
    }
    if has_long_docs(field) {
        notes.some("summary", &attrs.help);
    }
    if let Some(given) = &attrs.value_hint {
        let hint = &given.value.0;
        notes.set("value_hint", &quote!(__cc::ValueHint::#hint));
    }
    notes.some("default", &shown_default(field));
    notes.some("group", &field.heading());
    notes.flag("hide_short_help", attrs.hide_short_help.is_some());
    notes.flag("hide_default", attrs.hide_default.is_some());
    notes.flag("hide_choices", attrs.hide_choices.is_some());
}

/// Adds the notes about an option's other names and letters.
fn spelling_notes(field: &Field, notes: &mut LiteralFields) {
    let mut aliases = Vec::new();
    for alias in field.aliases() {
        aliases.push(alias.text.to_token_stream());
    }
    let mut letters = Vec::new();
    for (letter, _) in &field.letters()[usize::from(field.short.is_some())..] {
        letters.push(letter.to_token_stream());
    }
    let has_opposite = field.opposite().is_some();
    let mut hidden_aliases = usize::from(has_opposite);
    let mut hidden_letters = 0;
    for alias in &field.attrs.hidden_alias {
        match alias.value {
            Alias::Name(_) => hidden_aliases += 1,
            Alias::Letter(_) => hidden_letters += 1,
        }
    }
    notes.list("aliases", &aliases);
    notes.list("short_aliases", &letters);
    notes.count("hidden_aliases", hidden_aliases);
    notes.count("hidden_letters", hidden_letters);
    notes.flag("negatable", field.role == Role::Switch);
    notes.flag("has_opposite", has_opposite);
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
