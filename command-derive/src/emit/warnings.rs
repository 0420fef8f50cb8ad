//! Warnings for declarations that are surely mistakes. They can't be errors, since released
//! programs may have them.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::attrs::{Expr, Leftover, Range, STRICT};
use crate::model::{Field, Item, Role};

pub fn warnings(item: &Item) -> TokenStream {
    let mut code = TokenStream::new();
    for (_, command) in item.valid_commands() {
        for field in command.own_fields() {
            default_out_of_range(field).to_tokens(&mut code);
            idle_rest(field).to_tokens(&mut code);
            lower_case_group(field).to_tokens(&mut code);
        }
    }
    code
}

/// Returns advice on clap's attributes, which the compiler refuses by itself.
///
/// It does not refuse them if the type also derives clap's traits. The build then fails at its last
/// stage, which it reaches only when there is no other error.
pub fn unported(leftovers: &[Leftover]) -> TokenStream {
    let mut warnings = TokenStream::new();
    for Leftover { span, advice, .. } in leftovers {
        warnings.extend(warning(*span, &format!("this attribute is clap's; {advice}\n{STRICT}")));
    }
    quote! {
        #warnings
        #[used]
        static UNPORTED: fn() = __cc::checks::unported::<true>;
    }
}

/// Returns code that warns at `span`. A derive can't emit a warning, so the code uses a deprecated
/// item.
fn warning(span: Span, note: &str) -> TokenStream {
    quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #note)]
            const ATTRIBUTE: () = ();
            ATTRIBUTE
        };
    }
}

fn default_out_of_range(field: &Field) -> Option<TokenStream> {
    let default = field.attrs.default.as_ref()?;
    let Range { low, high, inclusive, .. } = &field.attrs.range.as_ref()?.value;
    let value = default.value.as_ref()?.number()?;
    let bound = |bound: &Option<Expr>| bound.as_ref().and_then(Expr::number);
    let is_outside = bound(low).is_some_and(|low| value < low)
        || bound(high).is_some_and(|high| if *inclusive { value > high } else { value >= high });
    is_outside.then(|| {
        warning(default.key, "this default is outside the `range`, so no line can give it")
    })
}

fn idle_rest(field: &Field) -> Option<TokenStream> {
    let rest = field.attrs.rest.as_ref().filter(|_| field.role == Role::Named)?;
    Some(warning(
        rest.key,
        "`rest` does nothing on an option's list, which takes one value each time: use `trailing`",
    ))
}

/// clap's `group` is the name of options that exclude each other, and is usually in lower case.
fn lower_case_group(field: &Field) -> Option<TokenStream> {
    let group = field.attrs.group.as_ref()?;
    let note = "`group` is a heading in help, and makes no options exclude each other as clap's does: \
        write `heading` for a heading, and a `one_of` enum for exclusion";
    group.value.value().chars().next()?.is_lowercase().then(|| warning(group.key, note))
}
