//! Generating the code. Nothing here can fail: a command that has a mistake is left out.
//!
//! Generated code names everything through `__cc`, the runtime's hidden module, so it works
//! whatever the program has shadowed or renamed.

mod args;
mod build;
mod command;
mod defaults;
mod fields;
mod format;
mod frame;
mod header;
mod hooks;
mod literal;
mod live;
mod register;
mod tables;
mod uses;
mod value;
mod warnings;

use proc_macro2::TokenStream;
use quote::quote;

pub use command::{async_command, command};
pub use format::format;
pub use frame::frame;
pub use value::value;
pub use warnings::unported;

use crate::model::Item;

pub fn parse(item: &Item) -> TokenStream {
    let mut code = tables::tables(item);
    code.extend(build::build(item));
    code.extend(hooks::hooks(item));
    code.extend(warnings::warnings(item));
    code
}

/// Wraps `code` in an anonymous constant that imports the runtime.
pub fn scoped(item: &Item, code: &TokenStream) -> TokenStream {
    let krate = match &item.root.attrs.krate {
        Some(path) => quote!(#path),
        None => quote!(::command_core),
    };
    quote! {
        const _: () = {
            use #krate::__private as __cc;
            use __cc::{LastResort as _, NotValue as _, Otherwise as _, Unconverted as _, Unguarded as _};
            #code
        };
    }
}
