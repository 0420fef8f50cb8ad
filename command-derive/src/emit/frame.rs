//! The `Frame` impl, which decodes and encodes a command.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, LitStr, Type};

use super::build::{call_check, command_checks};
use super::defaults::default;
use super::fields::{bindings, call, each_occurrence, each_value, match_by_ref, path};
use super::header::{Header, constants, own_type};
use crate::attrs::Once;
use crate::model::{Command, Field, Item, Role};
use crate::tokens::at;

pub fn frame(item: &Item) -> TokenStream {
    let header = Header::new(item)
        .input()
        .bound_params(&|name, _| Some(quote!(#name: __cc::Frame<'__input>)));
    let header = header.of(&quote!(__cc::Frame<'__input>));
    let own_type = own_type(item);
    let input = if item.is_generic() { quote!('__input) } else { quote!('static) };
    let mut own = Vec::new();
    let mut inner = Vec::new();
    let mut checks = Vec::new();
    for (_, command) in item.valid_commands() {
        if let Some(code) = command.code {
            own.push(code.value);
        } else if let Some(ty) = command.held() {
            let index = inner.len();
            inner.push(opcodes(&quote!(#ty)));
            checks.push(quote_spanned!(at(ty.span())=> <#own_type as __cc::Frame<#input>>::OPCODES.check(#index)));
        }
    }
    let width = match (item.root.code, inner.first()) {
        (Some(code), _) => (code.width as u8).to_token_stream(),
        (None, Some(first)) => quote!(#first.width),
        (None, None) => quote!(1),
    };
    let (beside, inside) = constants(item, &checks);
    let (order, read) = (order(&item.root.attrs.endian), read(item));
    let write = match_by_ref(item, &write);
    quote! {
        #header {
            const OPCODES: &'static __cc::Opcodes =
                &__cc::Opcodes { width: #width, own: &[#(#own),*], merged: &[#(#inner),*] };

            #[inline]
            fn read(__decoder: &mut __cc::Decoder<'__input>, __endian: __cc::Endian) -> __cc::Result<Self, __cc::FrameError> {
                #inside #order #read
            }

            #[inline]
            fn write(&self, __encoder: &mut __cc::Encoder<'_>, __endian: __cc::Endian) -> __cc::Result<(), __cc::FrameError> {
                #order #write
            }
        }
        #beside
    }
}

fn opcodes(ty: &TokenStream) -> TokenStream {
    quote!(<#ty as __cc::Frame<'__input>>::OPCODES)
}

/// Returns code that sets a declared byte order. Without one, a value inherits the order of its
/// container.
fn order(endian: &Once<LitStr>) -> Option<TokenStream> {
    let order =
        if endian.as_ref()?.value.value() == "little" { quote!(Little) } else { quote!(Big) };
    Some(quote!(let __endian = __cc::Endian::#order;))
}

fn read(item: &Item) -> TokenStream {
    let mut arms = TokenStream::new();
    for (_, command) in item.valid_commands() {
        let value = read_command(item, command);
        arms.extend(match (command.code.map(|code| code.value), command.held()) {
            (Some(code), _) => quote!(#code => #value),
            // The variant leaves its opcode to the type that it holds.
            (None, Some(ty)) => {
                let inner = opcodes(&quote!(#ty));
                quote!(_ if #inner.contains(__opcode) => { *__decoder = __start; #value })
            }
            (None, None) => value,
        });
    }
    if item.variants.is_none() && item.root.code.is_none() && !item.root.broken {
        return arms;
    }
    let own = opcodes(&quote!(Self));
    quote! {
        let __start = *__decoder;
        let __opcode = __decoder.opcode(#own.width, __endian)?;
        match __opcode {
            #arms
            _ => __cc::Err(__cc::FrameError::UnknownOpcode { offset: __start.offset(), opcode: __opcode }),
        }
    }
}

/// Returns a block that reads the command's fields, and applies its checks.
fn read_command(item: &Item, command: &Command) -> TokenStream {
    let mut fields = Vec::new();
    for field in &command.fields {
        let (member, value) = (&field.member, read_field(field));
        fields.push(quote!(#member: #value));
    }
    let mut checks = TokenStream::new();
    for check in command_checks(item, command) {
        let checked = call_check(check);
        checks.extend(quote!(#checked.map_err(|_| __cc::Malformed::Value.at(__offset))?;));
    }
    let (path, order) = (path(item, command), order(&command.attrs.endian));
    quote!({
        #order
        let __offset = __decoder.offset();
        let __value = #path { #(#fields),* };
        #checks
        __cc::Ok(__value)
    })
}

/// Returns the type arguments of `prefixed`, if the field has a length prefix or is the tail.
fn prefixes(field: &Field) -> Option<TokenStream> {
    let (attrs, ty) = (&field.attrs, &field.shape.inner);
    let prefix = |given: &Once<Type>| if given.is_some() { quote!(#given) } else { quote!(()) };
    let (count, bytes) = (prefix(&attrs.count_prefix), prefix(&attrs.byte_prefix));
    (attrs.count_prefix.is_some() || attrs.byte_prefix.is_some() || attrs.rest.is_some())
        .then(|| quote!(#ty, #count, #bytes))
}

fn read_field(field: &Field) -> TokenStream {
    if field.role == Role::Skip {
        return default(field);
    }
    let (ty, span, order) = (&field.ty, at(field.ty.span()), order(&field.attrs.endian));
    let value = match prefixes(field)
        .map(|types| quote_spanned!(span=> __decoder.prefixed::<#types>(__endian)?))
    {
        Some(value) if field.shape.optional => quote! {
            if <__cc::bool as __cc::Frame>::read(__decoder, __endian)? { __cc::Some(#value) } else { __cc::None }
        },
        Some(value) => value,
        None => quote_spanned!(span=> <#ty as __cc::Frame<'__input>>::read(__decoder, __endian)?),
    };
    let refuse = quote!(return __cc::Err(__cc::Malformed::Value.at(__offset)));
    let range = field.attrs.range.as_ref().map(|given| &given.value.whole).map(|range| {
        each_value(
            field,
            &|_| quote_spanned!(at(range.span())=> if !__cc::contains(__item, #range) { #refuse; }),
        )
    });
    let check = field.attrs.check.as_ref().map(|given| &given.value.0).map(|check| {
        let checked = call(check, &[&quote_spanned!(at(check.span())=> __item)]);
        quote_spanned!(at(check.span())=> if #checked.is_err() { #refuse; })
    });
    if range.is_none() && check.is_none() {
        return quote!({ #order #value });
    }
    let vetting = each_occurrence(field, &Ident::new("__all", span), &quote!(#range #check));
    quote!({
        #order
        let __offset = __decoder.offset();
        let __value: #ty = #value;
        let __all = &__value;
        #vetting
        __value
    })
}

fn write(command: &Command) -> TokenStream {
    let opcode = command.code.map(|code| {
        let (width, value) = (code.width as u8, code.value);
        quote!(__encoder.opcode(#width, #value, __endian)?;)
    });
    let mut fields = TokenStream::new();
    for (field, binding) in command.fields.iter().zip(&bindings(command)) {
        if field.role == Role::Skip {
            continue;
        }
        let (ty, span, order) = (&field.ty, at(field.ty.span()), order(&field.attrs.endian));
        let write = match prefixes(field)
            .map(|types| quote_spanned!(span=> __encoder.prefixed::<#types>(#binding, __endian)?;))
        {
            Some(write) if field.shape.optional => quote! {
                __cc::Frame::write(&#binding.is_some(), __encoder, __endian)?;
                if let __cc::Some(#binding) = #binding { #write }
            },
            Some(write) => write,
            None => {
                quote_spanned!(span=> <#ty as __cc::Frame<'__input>>::write(#binding, __encoder, __endian)?;)
            }
        };
        fields.extend(quote!({ #order #write }));
    }
    let order = order(&command.attrs.endian);
    quote!(#opcode #order #fields __cc::Ok(()))
}
