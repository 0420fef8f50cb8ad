//! The `'static` tables of a type, and the constants that check them against other types'.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::args::{self, applying, args, optional};
use super::fields::{bindings, broken_arm, path, pick, slots};
use super::header::{Header, constants, own_type};
use super::uses::uses;
use crate::attrs::Once;
use crate::model::{Command, Field, Item, Role};
use crate::names::{fold, key_hash, pack};
use crate::tokens::at;

pub fn tables(item: &Item) -> TokenStream {
    let table = match &item.variants {
        _ if item.root.broken => quote!(__cc::Cmd::BROKEN),
        Some(variants) => cmd(item, &item.root, Some(set(item, variants))),
        None => cmd(item, &item.root, None),
    };
    let (header, route) = (Header::parsed(item).of(&quote!(__cc::Tables)), route(item));
    let (beside, inside) = constants(item, &checks(item));
    let fields = (item.variants.is_none() && !item.root.broken)
        .then(|| args::field_slots(&item.root.fields))
        .into_iter();
    quote! {
        #header {
            const TABLE: &'static __cc::Cmd = { #inside &#table };
            #(const FIELDS: &'static [__cc::FieldSlots] = #fields;)*

            fn route(&self, __route: &mut __cc::Route) { #route }
        }
        #beside
    }
}

fn flattened(command: &Command) -> impl Iterator<Item = (usize, &Field)> {
    command.own_fields().iter().enumerate().filter(|(_, field)| field.role == Role::Flatten)
}

/// Returns a command's table. For an enum, `set` is the table of its variants.
fn cmd(item: &Item, command: &Command, set: Option<TokenStream>) -> TokenStream {
    let (attrs, is_enum) = (&command.attrs, set.is_some());
    let guarded = command.is_guarded() || item.root.is_guarded();
    let flags = applying([
        ("HIDDEN", attrs.hidden.is_some()),
        ("QUIT", attrs.quit.is_some()),
        (
            "QUIT_WITH_HANDLER",
            attrs.quit.is_some() && (attrs.run.is_some() || command.held().is_some()),
        ),
        ("LITERAL", command.literal),
        ("OVERLOAD", attrs.overload.is_some()),
        ("FALLBACK", attrs.fallback.is_some()),
        ("FLATTEN", attrs.flatten.is_some()),
        ("EXACT_CASE", command.exact_case),
        ("GUARDED", guarded && !is_enum),
        ("EACH_GUARDED", guarded && is_enum),
        ("CONDITIONAL", command.is_conditional()),
        ("DEPRECATED", attrs.deprecated.is_some()),
        ("OPTIONAL_SET", command.subcommand().is_some_and(|field| field.shape.optional)),
    ]);
    let (name, flags) = (&command.name.text, args::flags(flags));
    let docs = attrs
        .help
        .as_ref()
        .map_or(command.docs.to_token_stream(), |help| help.value.to_token_stream());
    let (uses, args, notes) =
        (uses(item, [command]), args(item, command), notes(command).into_iter());
    let inner = flattened(command).map(|(_, field)| pick(&field.shape.inner));
    let subcommands = command
        .subcommand()
        .map(|field| pick(&field.shape.inner))
        .map(|pick| quote!(#pick::TABLE.set));
    let set = set.map(|set| quote!(__cc::Some(const { &#set }))).or(subcommands).into_iter();
    let simple_args = args::simple_count(command);
    let held = command.held().map(pick).into_iter();
    quote! {
        __cc::Cmd {
            name: #name, docs: #docs, flags: #flags, uses: #uses #(.and(#inner::TABLE.uses))*, args: #args, simple_args: #simple_args,
            #(set: #set,)* #(notes: const { &#notes },)*
            ..__cc::Cmd::EMPTY
        } #(.holding(#held::TABLE))*
    }
}

fn notes(command: &Command) -> Option<TokenStream> {
    fn some<T: ToTokens>(slot: &Once<T>) -> Option<TokenStream> {
        slot.as_ref().map(|given| optional(Some(&given.value)))
    }
    let attrs = &command.attrs;
    let list = |items: Vec<TokenStream>| (!items.is_empty()).then(|| quote!(&[#(#items),*]));
    let mark = |slot: &Once<()>| slot.as_ref().map(|_| quote!(true));
    let version = attrs.version.as_ref().map(|given| match &given.value {
        Some(version) => quote!(__cc::Some(#version)),
        None => quote!(__cc::Some(::core::env!("CARGO_PKG_VERSION"))),
    });
    let meta = attrs.meta.iter().map(|given| &given.value);
    let meta = meta.map(|meta| quote_spanned!(at(meta.span())=> const { &#meta }));
    let notes = [
        ("aliases", list(command.aliases().into_iter().map(ToTokens::to_token_stream).collect())),
        (
            "hidden_aliases",
            (!attrs.hidden_alias.is_empty()).then(|| attrs.hidden_alias.len().to_token_stream()),
        ),
        (
            "examples",
            list(attrs.example.iter().map(|given| given.value.to_token_stream()).collect()),
        ),
        ("group", some(&attrs.group)),
        ("deprecated", some(&attrs.deprecated)),
        ("version", version.or(some(&attrs.long_version))),
        ("long_version", some(&attrs.long_version)),
        ("before_help", some(&attrs.before_help)),
        ("usage", some(&attrs.override_usage)),
        ("footer", some(&attrs.footer)),
        ("needs_arguments", mark(&attrs.arg_required_else_help)),
        ("read_only", mark(&attrs.read_only)),
        ("irreversible", mark(&attrs.irreversible)),
        ("no_tool", mark(&attrs.no_tool)),
        ("meta", list(meta.collect())),
    ];
    let given =
        notes.into_iter().filter_map(|(name, value)| Some((format_ident!("{name}"), value?)));
    let (names, values): (Vec<_>, Vec<_>) = given.unzip();
    (!names.is_empty()).then(|| quote!(__cc::Notes { #(#names: #values,)* ..*__cc::Notes::NONE }))
}

fn set(item: &Item, variants: &[Command]) -> TokenStream {
    let commands = variants
        .iter()
        .map(|v| if v.broken { quote!(__cc::Cmd::BROKEN) } else { cmd(item, v, None) });
    let indexes = |test: fn(&Command) -> bool| {
        item.valid_commands().into_iter().filter(move |(_, v)| test(v)).map(|(index, _)| index)
    };
    let merged = indexes(|variant| variant.attrs.flatten.is_some());
    let nested =
        indexes(|variant| variant.below().is_some() || flattened(variant).next().is_some());
    let fallback = optional(indexes(|variant| variant.attrs.fallback.is_some()).next());

    let mut keys = Vec::new();
    for (index, variant) in item.valid_commands() {
        let mut own: Vec<_> =
            variant.spellings().iter().map(|name| (fold(&name.text), index)).collect();
        own.sort();
        own.dedup();
        keys.extend(own);
    }
    // The table is at most half full.
    let shift = u64::BITS - (2 * keys.len() + 2).next_power_of_two().ilog2();
    let buckets = buckets(&keys, shift).into_iter().map(Literal::u16_unsuffixed);
    let starts = keys.iter().flat_map(|(key, _)| key.match_indices(' ').map(|(at, _)| &key[..at]));
    let stems = starts.fold(0_u64, |stems, start| stems | 1 << (key_hash(start) >> 58));
    let longest = keys.iter().map(|(key, _)| key.split(' ').count()).max().unwrap_or(1);
    let keys = keys.iter().map(|(text, command)| {
        let packed = pack(text);
        quote!(__cc::Key { text: #text, packed: #packed, command: #command })
    });

    let count =
        |variant: &Command| variant.own_fields().iter().filter(|field| field.is_arg()).count();
    let (slots, literal) = (variants.iter().map(count).max().unwrap_or(0), item.root.literal);
    let uses = uses(item, variants);
    quote! {
        __cc::Set {
            commands: const { &[#(#commands),*] }, keys: &[#(#keys),*], buckets: &[#(#buckets),*],
            shift: #shift, flattened: &[#(#merged),*], fallback: #fallback, literal: #literal,
            longest: #longest, stems: #stems, slots: #slots, depth: 1, uses: #uses,
        }
        .holding(&[#(#nested),*])
    }
}

/// Returns the buckets of an open-addressed hash table. A search finds equal keys in declared
/// order.
fn buckets(keys: &[(String, u16)], shift: u32) -> Vec<u16> {
    const EMPTY: u16 = u16::MAX;
    let mut buckets = Vec::new();
    for (index, (key, _)) in (0..EMPTY).zip(keys) {
        let mut bucket = (key_hash(key) >> shift) as usize;
        while buckets.get(bucket).is_some_and(|&taken| taken != EMPTY) {
            bucket += 1;
        }
        buckets.resize(buckets.len().max(bucket + 1), EMPTY);
        buckets[bucket] = index;
    }
    buckets
}

fn route(item: &Item) -> TokenStream {
    if item.alternatives.is_some() {
        return TokenStream::new();
    }
    let arms = item.valid_commands().into_iter().map(|(index, command)| {
        let (path, step) =
            (path(item, command), item.variants.is_some().then_some(index).into_iter());
        let step = quote!(#(__route.push(#step);)*);
        let field = command.subcommand().or(command.fields.first());
        let (Some(field), Some(below), Some(inner)) =
            (field, command.below().map(pick), bindings(command).pop())
        else {
            return quote!(#path { .. } => { #step });
        };
        let (member, mut descend) = (&field.member, quote!(#below::route(#inner, __route);));
        if command.held().is_none() && field.shape.optional {
            descend = quote!(if let __cc::Some(#inner) = #inner { #descend });
        }
        quote!(#path { #member: ref #inner, .. } => { #step #descend })
    });
    let broken = broken_arm(item);
    quote!(match *self { #(#arms)* #broken })
}

fn checks(item: &Item) -> Vec<TokenStream> {
    let (ty, mut checks) = (own_type(item), Vec::new());
    for (index, command) in item.valid_commands() {
        let fields = command.own_fields();
        for inner in command
            .below()
            .into_iter()
            .chain(flattened(command).map(|(_, field)| &field.shape.inner))
        {
            checks.push(quote_spanned!(at(inner.span())=> __cc::nestable::<#inner>()));
        }
        if let Some(inner) = command.subcommand().map(|field| &field.shape.inner) {
            checks.push(quote_spanned!(at(inner.span())=> __cc::checks::subcommand(__cc::Pick::<#inner>::TABLE)));
        }
        // A generic type's checks are part of its table, so they can't read that table.
        if command.attrs.flatten.is_some() && !item.is_generic() {
            let span = at(command.ident.span());
            checks.push(quote_spanned!(span=> __cc::checks::flattened_set(<#ty as __cc::Tables>::TABLE, #index)));
        }
        let own_end =
            slots(&fields[..fields.iter().rposition(Field::is_arg).map_or(0, |last| last + 1)]);
        let variant = optional(item.variants.is_some().then_some(index));
        for (position, field) in flattened(command) {
            let (start, inner) = (slots(&fields[..position]), pick(&field.shape.inner));
            checks.push(quote_spanned! {at(field.span)=>
                __cc::checks::flattened_args(<#ty as __cc::Tables>::TABLE, #variant, #start, #own_end, #inner::TABLE)
            });
        }
    }
    checks
}
