//! The `'static` tables of a type, and the constants that check them against other types'.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::args::{self, args};
use super::fields::{bindings, broken_arm, own_slots, path, pick, slots};
use super::header::{Header, constants, own_type};
use super::literal::{LiteralFields, applying, optional};
use super::uses::uses;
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
    let fields = (item.variants.is_none() && !item.root.broken).then(|| {
        let slots = args::field_slots(&item.root.fields);
        quote!(const FIELDS: &'static [__cc::FieldSlots] = #slots;)
    });
    quote! {
        #header {
            const TABLE: &'static __cc::Cmd = { #inside &#table };
            #fields

            fn route(&self, __route: &mut __cc::Route) { #route }
        }
        #beside
    }
}

/// Returns a command's table. For an enum, `set` is the table of its variants.
fn cmd(item: &Item, command: &Command, set: Option<TokenStream>) -> TokenStream {
    let name = &command.name.text;
    let docs = match &command.attrs.help {
        Some(help) => help.to_token_stream(),
        None => command.docs.to_token_stream(),
    };
    let flags = flags(item, command, set.is_some());
    let mut uses = uses(item, std::slice::from_ref(command));
    for ty in command.flattened() {
        let inner = pick(ty);
        uses.extend(quote!(.union(#inner::TABLE.uses)));
    }
    let args = args(item, command);
    let simple_args = args::simple_count(command);

    let mut others = LiteralFields::default();
    if let Some(set) = set {
        others.set("set", &quote!(__cc::Some(const { &#set })));
    } else if let Some(field) = command.subcommand() {
        let inner = pick(&field.shape.inner);
        others.set("set", &quote!(#inner::TABLE.set));
    }
    let notes = notes(command);
    if !notes.is_empty() {
        others.set("notes", &quote!(const { &__cc::Notes { #notes ..*__cc::Notes::NONE } }));
    }
    let holding = command.held().map(pick).map(|held| quote!(.holding(#held::TABLE)));
    quote! {
        __cc::Cmd {
            name: #name, docs: #docs, flags: #flags, uses: #uses, args: #args, simple_args: #simple_args,
            #others ..__cc::Cmd::EMPTY
        } #holding
    }
}

/// Returns `a | b | …` for the flags of `Cmd` that the command has, or `0`.
fn flags(item: &Item, command: &Command, is_enum: bool) -> TokenStream {
    let attrs = &command.attrs;
    let guarded = command.is_guarded() || item.root.is_guarded();
    let names = applying(&[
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

    let mut flags = Vec::new();
    for name in names {
        flags.push(format_ident!("{name}"));
    }
    if flags.is_empty() { quote!(0) } else { quote!(#(__cc::Cmd::#flags)|*) }
}

/// Returns the fields of the command's `Notes`.
fn notes(command: &Command) -> LiteralFields {
    let attrs = &command.attrs;
    let mut aliases = Vec::new();
    for alias in command.aliases() {
        aliases.push(alias.to_token_stream());
    }
    let mut examples = Vec::new();
    for example in &attrs.example {
        examples.push(example.to_token_stream());
    }
    let mut meta = Vec::new();
    for value in &attrs.meta {
        meta.push(quote_spanned!(at(value.span())=> const { &#value }));
    }
    let version = match attrs.version.as_ref().map(|given| &given.value) {
        Some(Some(version)) => Some(quote!(#version)),
        Some(None) => Some(quote!(::core::env!("CARGO_PKG_VERSION"))),
        None => attrs.long_version.as_ref().map(ToTokens::to_token_stream),
    };

    let mut notes = LiteralFields::default();
    notes.list("aliases", &aliases);
    notes.count("hidden_aliases", attrs.hidden_alias.len());
    notes.list("examples", &examples);
    notes.some("group", &attrs.group);
    notes.some("deprecated", &attrs.deprecated);
    notes.some("version", &version);
    notes.some("long_version", &attrs.long_version);
    notes.some("before_help", &attrs.before_help);
    notes.some("usage", &attrs.override_usage);
    notes.some("footer", &attrs.footer);
    notes.flag("needs_arguments", attrs.arg_required_else_help.is_some());
    notes.flag("read_only", attrs.read_only.is_some());
    notes.flag("irreversible", attrs.irreversible.is_some());
    notes.flag("no_tool", attrs.no_tool.is_some());
    notes.list("meta", &meta);
    notes
}

/// Returns the table of an enum's `variants`.
fn set(item: &Item, variants: &[Command]) -> TokenStream {
    let mut commands = Vec::new();
    let mut slots = 0;
    for variant in variants {
        commands.push(if variant.broken {
            quote!(__cc::Cmd::BROKEN)
        } else {
            cmd(item, variant, None)
        });
        slots = slots.max(own_slots(variant.own_fields()));
    }
    let mut merged = Vec::new();
    let mut nested = Vec::new();
    let mut fallback = None;
    for (index, variant) in item.valid_commands() {
        if variant.attrs.flatten.is_some() {
            merged.push(index);
        }
        if !variant.nested().is_empty() {
            nested.push(index);
        }
        if variant.attrs.fallback.is_some() {
            fallback.get_or_insert(index);
        }
    }
    let fallback = optional(&fallback);
    let names = name_table(item);
    let literal = item.root.literal;
    let uses = uses(item, variants);
    quote! {
        __cc::Set {
            commands: const { &[#(#commands),*] }, #names flattened: &[#(#merged),*],
            fallback: #fallback, literal: #literal, slots: #slots, depth: 1, uses: #uses,
        }
        .holding(&[#(#nested),*])
    }
}

/// Returns the fields of a `Set` by which the runtime looks a name up.
fn name_table(item: &Item) -> TokenStream {
    let keys = keys(item);
    let mut entries = Vec::new();
    // The most words in a name, and a filter of the words that a longer name starts with.
    let mut longest = 1_usize;
    let mut stems = 0_u64;
    for (text, command) in &keys {
        let packed = pack(text);
        entries.push(quote!(__cc::Key { text: #text, packed: #packed, command: #command }));
        let mut words = 1;
        for (space, _) in text.match_indices(' ') {
            stems |= 1 << (key_hash(&text[..space]) >> 58);
            words += 1;
        }
        longest = longest.max(words);
    }
    // The table is at most half full.
    let shift = u64::BITS - (2 * keys.len() + 2).next_power_of_two().ilog2();
    let buckets = buckets(&keys, shift);
    quote! {
        keys: &[#(#entries),*], buckets: &[#(#buckets),*], shift: #shift, longest: #longest, stems: #stems,
    }
}

/// Returns the folded names of the variants, each with the index of its variant. Those of one
/// variant are sorted, and have no duplicates.
fn keys(item: &Item) -> Vec<(String, u16)> {
    let mut keys = Vec::new();
    for (index, variant) in item.valid_commands() {
        let first = keys.len();
        for name in &variant.spellings() {
            let key = (fold(&name.text), index);
            if let Err(position) = keys[first..].binary_search(&key) {
                keys.insert(first + position, key);
            }
        }
    }
    keys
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

/// Returns the body of `Tables::route`, which records the variant of each set down to the command.
fn route(item: &Item) -> TokenStream {
    if item.alternatives.is_some() {
        return TokenStream::new();
    }
    let mut arms = TokenStream::new();
    for (index, command) in item.valid_commands() {
        let path = path(item, command);
        let step = item.variants.is_some().then(|| quote!(__route.push(#index);));
        let field = command.subcommand().or(command.fields.first());
        let (Some(field), Some(below), Some(inner)) =
            (field, command.below().map(pick), bindings(command).pop())
        else {
            arms.extend(quote!(#path { .. } => { #step }));
            continue;
        };
        let mut descend = quote!(#below::route(#inner, __route););
        if command.held().is_none() && field.shape.optional {
            descend = quote!(if let __cc::Some(#inner) = #inner { #descend });
        }
        let member = &field.member;
        arms.extend(quote!(#path { #member: ref #inner, .. } => { #step #descend }));
    }
    let broken = broken_arm(item);
    quote!(match *self { #arms #broken })
}

fn checks(item: &Item) -> Vec<TokenStream> {
    let (ty, mut checks) = (own_type(item), Vec::new());
    for (index, command) in item.valid_commands() {
        let fields = command.own_fields();
        for inner in command.nested() {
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
        let variant = optional(&item.variants.is_some().then_some(index));
        for (position, field) in fields.iter().enumerate() {
            if field.role != Role::Flatten {
                continue;
            }
            let (start, inner) = (slots(&fields[..position]), pick(&field.shape.inner));
            checks.push(quote_spanned! {at(field.span)=>
                __cc::checks::flattened_args(<#ty as __cc::Tables>::TABLE, #variant, #start, #own_end, #inner::TABLE)
            });
        }
    }
    checks
}
