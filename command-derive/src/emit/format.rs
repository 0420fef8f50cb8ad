//! The `Format` impl, which hands a command's values to the runtime's line writer.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::Ident;
use syn::spanned::Spanned;

use super::defaults::default;
use super::fields::{bindings, each_item, each_value, match_by_ref, slots, write, write_item};
use super::header::{Header, Use};
use crate::model::{Alternative, Command, Field, Item, Role};
use crate::tokens::at;

pub fn format(item: &Item) -> TokenStream {
    let header = Header::parsed(item).bound_params(&|name, used| match used {
        Use::Nested => Some(quote!(#name: __cc::Format)),
        Use::Bounded => Some(quote!(#name: __cc::fmt::Display)),
        Use::Value | Use::Other => None,
    });
    let header = header.of(&quote!(__cc::Format));
    let body = match &item.alternatives {
        Some(_) if item.root.broken => quote!(__cc::Ok(())),
        Some(all) => alternatives(all, &item.root.fields),
        None => match_by_ref(item, &fields),
    };
    quote! {
        #header {
            fn fields(&self, __slot: __cc::usize, __out: &mut __cc::Fields<'_, '_>) -> __cc::fmt::Result { #body }
        }
    }
}

fn alternatives(all: &[Alternative], fields: &[Field]) -> TokenStream {
    let binding = format_ident!("__given");
    let mut arms = TokenStream::new();
    for (index, Alternative { ident, member }) in all.iter().enumerate() {
        let slot = quote!(__slot + #index);
        arms.extend(match member {
            Some(member) => {
                let values = values(&fields[index], &binding, &slot);
                quote!(Self::#ident { #member: ref __value } => { let #binding = __cc::Some(__value); #values })
            }
            None => quote!(Self::#ident {} => __out.flag(#slot, 1_u8)?,),
        });
    }
    quote!(match *self { #arms } __cc::Ok(()))
}

fn fields(command: &Command) -> TokenStream {
    let fields = &command.fields;
    let bindings = bindings(command);
    let mut code = TokenStream::new();
    for (index, field) in fields.iter().enumerate() {
        let binding = &bindings[index];
        let before = slots(if field.role == Role::Subcommand { fields } else { &fields[..index] });
        let slot = quote!(__slot + #before);
        let nested = |ty: &syn::Type| quote_spanned!(at(ty.span())=> <#ty as __cc::Format>::fields(#binding, #slot, __out)?;);
        code.extend(match field.role {
            _ if command.held().is_some() => nested(&field.ty),
            Role::Subcommand | Role::Flatten if field.shape.optional => {
                let nested = nested(&field.shape.inner);
                quote!(if let __cc::Some(#binding) = #binding { #nested })
            }
            Role::Subcommand | Role::Flatten => nested(&field.ty),
            Role::Skip => TokenStream::new(),
            Role::Flag => quote!(__out.flag(#slot, <__cc::u8 as __cc::From<_>>::from(*#binding))?;),
            Role::Switch if field.shape.optional => quote!(__out.switch(#slot, *#binding)?;),
            Role::Switch if field.attrs.default.is_some() => {
                let default = default(field);
                quote!(__out.switch_or(#slot, *#binding, #default)?;)
            }
            Role::Switch => quote!(__out.switch(#slot, #binding.then_some(true))?;),
            Role::Count => quote!(__out.flag(#slot, *#binding)?;),
            Role::Positional | Role::Rest | Role::AfterDashes | Role::Named | Role::Unknown => {
                values(field, binding, &slot)
            }
        });
    }
    quote!(#code __cc::Ok(()))
}

fn values(field: &Field, binding: &Ident, slot: &TokenStream) -> TokenStream {
    let value = each_value(field, &|ty| {
        let write = write_item(field, ty, "write");
        quote!(__out.value(#slot, &|__sink| #write)?;)
    });
    let item = if field.shape.has_lists {
        quote!(for __item in __item { #value } __out.end_list(#slot)?;)
    } else {
        value
    };
    let all = each_item(field, binding, &item);
    match (field.shape.list, field.attrs.default.is_some()) {
        _ if field.shape.doubly_optional => {
            quote!(if let __cc::Some(__cc::None) = #binding { __out.alone(#slot)?; } #all)
        }
        (true, false) if field.shape.optional => {
            quote!(if #binding.is_some() { __out.present(#slot); } #all)
        }
        (true, true) if field.attrs.default.as_ref().is_some_and(|given| given.value.is_some()) => {
            let (ty, default) = (&field.ty, default(field));
            quote!(if !{ let __default: #ty = #default; __default }.is_empty() { __out.present(#slot); } #all)
        }
        (false, true) if field.shape.is_single() => {
            let (ty, default) = (&field.ty, default(field));
            let own = write(field, ty, "write", &quote!(#binding));
            let usual = write(field, ty, "write", &quote!(&__default));
            quote! {
                if !__out.is_default(#slot, &|__sink| #own, &|__sink| { let __default: #ty = #default; #usual }) #all
            }
        }
        _ => all,
    }
}
