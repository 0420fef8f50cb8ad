//! The `Build` impl: one small function for each command, which turns bound words into fields.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::defaults::{default, implied};
use super::fields::{call, path, pick, probe, slots};
use super::header::{Header, borrowing, own_type};
use crate::attrs::Expr;
use crate::model::{Alternative, Command, Field, Item, Role, Unit};
use crate::tokens::at;

pub fn build(item: &Item) -> TokenStream {
    let signature = quote! {
        (__m: &__cc::Matches<'_, '__input>, __at: __cc::At) -> __cc::Result<Self, __cc::Failed>
    };
    let mut functions = TokenStream::new();
    let mut arms = TokenStream::new();
    for (index, command) in item.valid_commands() {
        let name = format_ident!("__build{index}");
        let value = checked(item, command, construct(item, command));
        functions.extend(quote!(fn #name #signature { __cc::Ok(#value) }));
        arms.extend(quote!(__cc::Some(#index) => Self::#name,));
    }
    let (chosen, inside) = match item.variants {
        Some(_) => (quote!(__m.variant(__at)), quote!(__at.inside())),
        None => (quote!(__cc::Some(0_u16)), quote!(__at)),
    };
    let (header, input) = (Header::parsed(item), Header::parsed(item).input());
    let (inherent, build) = (input.inherent(), input.of(&quote!(__cc::Build<'__input>)));
    let (parse, borrowed) =
        (header.of(&quote!(__cc::Parse)), borrowing(item, &own_type(item), "'__input"));
    let owned = item.generics.lifetimes().next().is_none().then(|| {
        let header = header.of(&quote!(__cc::Owned));
        quote!(#header {})
    });
    quote! {
        #inherent { #functions }

        #build {
            #[inline]
            fn build #signature {
                let __build: fn #signature = match #chosen {
                    #arms
                    _ => |_, _| __cc::Err(__cc::Failed),
                };
                __build(__m, #inside)
            }
        }

        #parse {
            type Borrowing<'__input> = #borrowed;

            #[inline]
            fn write_line_if_format(__command: &Self::Borrowing<'_>, __out: &mut dyn __cc::fmt::Write) -> __cc::bool {
                __cc::Pick(__command).write_line(__out)
            }
        }

        #owned
    }
}

/// Returns `value`, with the command's checks applied to it.
fn checked(item: &Item, command: &Command, value: TokenStream) -> TokenStream {
    let mut checks = TokenStream::new();
    for check in command_checks(item, command) {
        let checked = call_check(check);
        checks.extend(quote_spanned!(at(check.span())=> __m.accept(#checked)?;));
    }
    if checks.is_empty() { value } else { quote!({ let __value = #value; #checks __value }) }
}

/// Returns the `check` of the command, and then that of its enum.
pub fn command_checks<'i>(item: &'i Item, command: &'i Command) -> Vec<&'i Expr> {
    let mut checks = Vec::new();
    if let Some(given) = &command.attrs.check {
        checks.push(&given.value.0);
    }
    if let Some(given) = &item.root.attrs.check
        && item.variants.is_some()
    {
        checks.push(&given.value.0);
    }
    checks
}

/// Returns an expression that makes the command from its bound words.
fn construct(item: &Item, command: &Command) -> TokenStream {
    if let Some(alternatives) = &item.alternatives {
        let mut branches = TokenStream::new();
        for (index, Alternative { ident, member }) in alternatives.iter().enumerate() {
            let given = field(&command.fields, index);
            branches.extend(match member {
                Some(member) => quote!(if let __cc::Some(__value) = #given { Self::#ident { #member: __value } } else),
                None => quote!(if #given { Self::#ident {} } else),
            });
        }
        return quote!(#branches { return __cc::Err(__m.missing_alternative(__at)) });
    }
    let path = path(item, command);
    if let Some(held) = command.held().map(pick) {
        return quote!(#path(#held::build(__m, __at)?));
    }
    let mut fields = Vec::new();
    for (index, Field { member, .. }) in command.fields.iter().enumerate() {
        let value = field(&command.fields, index);
        fields.push(quote!(#member: #value));
    }
    quote!(#path { #(#fields),* })
}

fn field(fields: &[Field], index: usize) -> TokenStream {
    let (field, slot) = (&fields[index], slots(&fields[..index]));
    let (shape, span) = (&field.shape, at(field.ty.span()));
    match field.role {
        Role::Skip => default(field),
        Role::Flag => or_variable(field, &slot, quote!(__m.flag(__at, #slot))),
        Role::Switch if shape.optional => quote!(__m.switch(__at, #slot)?),
        Role::Switch => or_default(field, &quote!(__m.switch(__at, #slot)?)),
        Role::Count => {
            let (ty, checks) = (&field.ty, value_checks(field));
            let count =
                or_variable(field, &slot, quote_spanned!(span=> __m.count::<#ty>(__at, #slot)));
            if checks.is_empty() {
                return count;
            }
            quote!(__m.check_count(__at, #slot, #count, |__given, &__value| { #checks __cc::Ok(()) })?)
        }
        Role::Flatten => {
            let (inner, count) = (pick(&shape.inner), slots(std::slice::from_ref(field)));
            let built = quote!(#inner::build(__m, __at.plus(#slot)));
            let given = quote!(__m.has_any(__at, #slot, #count).then(|| #built).transpose()?);
            match field.attrs.default {
                Some(_) => or_default(field, &given),
                None if shape.optional => given,
                None => quote!(#built?),
            }
        }
        Role::Subcommand => {
            let (inner, all) = (pick(&shape.inner), slots(fields));
            let built = quote!(#inner::build(__m, __at.plus(#all)));
            if shape.optional {
                quote!(__m.variant(__at).map(|_| #built).transpose()?)
            } else {
                quote!(#built?)
            }
        }
        Role::Positional | Role::Rest | Role::AfterDashes | Role::Named | Role::Unknown => {
            let value = if field.may_stand_alone() {
                optional_value(field, &slot)
            } else {
                values(field, &slot)
            };
            if field.attrs.default.is_some() { or_default(field, &value) } else { value }
        }
    }
}

fn or_default(field: &Field, given: &TokenStream) -> TokenStream {
    let default = default(field);
    quote!(match #given { __cc::Some(__value) => __value, __cc::None => #default })
}

/// Does the same as [`values`], for an option whose value may be left out.
fn optional_value(field: &Field, slot: &TokenStream) -> TokenStream {
    let read = reader(field, &field.shape.occurrence);
    let given = quote!(__m.optional_value(__at, #slot, #read)?);
    let Some(implied) = implied(field) else {
        return given;
    };
    let given = quote!(#given.map(|__value| __value.unwrap_or_else(|| #implied)));
    if !field.is_required() {
        return given;
    }
    // Reading the absent argument records that it is missing.
    let missing = values(field, slot);
    quote!(match #given { __cc::Some(__value) => __value, __cc::None => #missing })
}

/// Wraps the code for a flag or a count, so that its environment variable is read as a value.
fn or_variable(field: &Field, slot: &TokenStream, on_line: TokenStream) -> TokenStream {
    if field.attrs.env.is_some() {
        quote!(__m.variable_or(__at, #slot, #on_line)?)
    } else {
        on_line
    }
}

/// Returns code that reads an argument's values. The result is an `Option` if the argument may be
/// absent.
fn values(field: &Field, slot: &TokenStream) -> TokenStream {
    read_values(field, slot, field.shape.optional || field.attrs.default.is_some())
}

/// Returns code that reads an argument's values, as an `Option` if it `can_be_absent`.
pub fn read_values(field: &Field, slot: &TokenStream, can_be_absent: bool) -> TokenStream {
    let (shape, span) = (&field.shape, at(field.ty.span()));
    let method = match (shape.list, can_be_absent) {
        (true, true) => "optional_repeated",
        (true, false) => "repeated",
        (false, true) => "optional",
        (false, false) => "required",
    };
    let method = format_ident!("{method}", span = span);
    if !shape.list && shape.is_single() {
        let read = reader(field, &shape.occurrence);
        return quote_spanned!(span=> __m.#method(__at, #slot, #read)?);
    }
    let (splitter, mut read) = (splitter(field), occurrence(field));
    if shape.has_lists {
        read = quote!(|__values| __values.inner_list(#read));
    }
    quote_spanned!(span=> __m.values::<#splitter>(__at, #slot).#method(#read)?)
}

/// Returns the type that takes the field's words apart into values.
pub fn splitter(field: &Field) -> TokenStream {
    if field.attrs.delimiter.is_some() { quote!(__cc::Delimited) } else { quote!(__cc::Whole) }
}

/// Returns code that applies the field's `range` and `check` to `__value`. The `check` of a tuple
/// or an array is left to [`occurrence`].
fn value_checks(field: &Field) -> TokenStream {
    let mut checks = TokenStream::new();
    if let Some(given) = &field.attrs.range {
        let range = &given.value.whole;
        checks.extend(quote_spanned!(at(range.span())=> __given.within(&__value, #range)?;));
    }
    if field.shape.is_single() {
        check(field, &quote!(__given)).to_tokens(&mut checks);
    }
    checks
}

fn check(field: &Field, receiver: &TokenStream) -> Option<TokenStream> {
    let check = &field.attrs.check.as_ref()?.value.0;
    let checked = call_check(check);
    Some(quote_spanned!(at(check.span())=> __cc::passed(#receiver.accept(#checked)?);))
}

/// Returns code that calls a `check` with `__value`.
pub fn call_check(check: &Expr) -> TokenStream {
    call(check, &[&quote_spanned!(at(check.span())=> &__value)])
}

/// Returns a function that reads one value of type `ty`.
pub fn reader(field: &Field, ty: &Type) -> TokenStream {
    let (probe, checks) = (probe(ty), value_checks(field));
    let plain = quote_spanned!(at(ty.span())=> #probe::WAY.reader());
    let read = match field.attrs.with.as_ref().map(|given| &given.value.0) {
        Some(with) => {
            let read = call(with, &[&quote_spanned!(at(with.span())=> __given.text()?)]);
            quote_spanned!(at(with.span())=> __given.accept(#read)?)
        }
        None if checks.is_empty() => return plain,
        None => quote!(#plain(__given)?),
    };
    quote!(|__given| { let __value: #ty = #read; #checks __cc::Ok(__value) })
}

/// Returns a function that reads one occurrence: a value, a tuple or an array.
fn occurrence(field: &Field) -> TokenStream {
    let ty = &field.shape.occurrence;
    let read = match &field.shape.unit {
        Unit::Single => {
            let value = reader(field, ty);
            let Some(key) = &field.key else { return quote!(|__values| __values.value(#value)) };
            let key = reader(key, &key.ty);
            return quote!(|__values| __values.value(|__given| __given.entry(#key, #value)));
        }
        Unit::Tuple(parts) => {
            let mut values = TokenStream::new();
            for part in parts {
                let value = reader(field, part);
                values.extend(quote!(__values.value(#value)?,));
            }
            quote!((#values))
        }
        Unit::Array(item, _) => {
            let item = reader(field, item);
            quote!(__values.array(#item)?)
        }
    };
    let check = check(field, &quote!(__values));
    quote!(|__values| { let __value: #ty = #read; #check __cc::Ok(__value) })
}
