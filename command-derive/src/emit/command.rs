//! The `Command` and `AsyncCommand` impls: a `match` from each variant to its handler.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse_quote;
use syn::spanned::Spanned;

use super::fields::{bindings, broken_arm, call, match_by_ref, path, pattern};
use super::header::{Header, Use};
use super::hooks::call_guard;
use super::register::register;
use crate::attrs::{Expr, Function, Given, Once};
use crate::model::{Command, Field, Item, Role};
use crate::names::handler;
use crate::tokens::at;

/// The most arms in one `match`. A debug build gives each arm's variables their own stack space, so
/// a longer `match` is split.
const ARMS: usize = 64;

pub fn command(item: &Item) -> TokenStream {
    [Dispatch::new(item, false).implement(), register(item, false)].into_iter().collect()
}

pub fn async_command(item: &Item) -> TokenStream {
    [Dispatch::new(item, true).implement(), register(item, true)].into_iter().collect()
}

struct Dispatch<'i> {
    item: &'i Item,
    header: Header<'i>,
    is_async: bool,
    context: TokenStream,
    /// The trait's path, with the context as its argument.
    name: TokenStream,
    output: TokenStream,
    error: TokenStream,
}

impl<'i> Dispatch<'i> {
    fn new(item: &'i Item, is_async: bool) -> Self {
        let (header, context) = match item.root.broken {
            true => {
                (Header::new(item).param(parse_quote!(__Context: ?__cc::Sized)), quote!(__Context))
            }
            false => Header::new(item).context(),
        };
        let stated = |given: &Once<syn::Type>| {
            given.as_ref().map(|given| &given.value).map(|ty| quote!(#ty))
        };
        let output = stated(&item.root.attrs.output).unwrap_or(quote!(()));
        let error = stated(&item.root.attrs.error).unwrap_or(quote!(__cc::Infallible));
        let name = if is_async {
            quote!(__cc::AsyncCommand<#context>)
        } else {
            quote!(__cc::Command<#context>)
        };
        let nested = |bound: &dyn Fn(&syn::Ident) -> TokenStream, header: Header<'i>| {
            header.bound_params(|param, used| (used == Use::Nested).then(|| bound(param)))
        };
        let header = nested(&|param| quote!(#param: #name), header);
        let header =
            nested(&|param| quote!(#output: __cc::From<<#param as #name>::Output>), header);
        let header = nested(&|param| quote!(#error: __cc::From<<#param as #name>::Error>), header);
        Self { item, header, is_async, context, name, output, error }
    }

    fn keywords(&self) -> (Option<TokenStream>, Option<TokenStream>) {
        self.is_async.then(|| (quote!(async), quote!(.await))).unzip()
    }

    fn method(&self) -> syn::Ident {
        format_ident!("{}", if self.is_async { "execute_async_with" } else { "execute_with" })
    }

    fn implement(&self) -> TokenStream {
        let Self { item, context, name, output, error, .. } = self;
        let ((asynchronous, wait), method) = (self.keywords(), self.method());
        let signature = quote!((self, __context: &mut #context, __checks: __cc::Checks) -> __cc::Result<#output, #error>);
        let commands: Vec<_> =
            item.valid_commands().into_iter().map(|(_, command)| command).collect();
        let (mut arms, mut parts) = (TokenStream::new(), TokenStream::new());
        for (index, chunk) in commands.chunks(ARMS).enumerate() {
            let own = chunk.iter().map(|command| self.arm(command));
            if commands.len() <= ARMS {
                arms.extend(own);
                break;
            }
            let (part, paths) =
                (format_ident!("__{method}{index}"), chunk.iter().map(|c| path(item, c)));
            arms.extend(quote!(#(#paths { .. })|* => self.#part(__context, __checks) #wait,));
            parts.extend(quote! {
                #asynchronous fn #part #signature { match self { #(#own)* _ => ::core::unreachable!() } }
            });
        }
        let parts = (!parts.is_empty())
            .then(|| (self.header.inherent(), parts))
            .map(|(h, p)| quote!(#h { #p }));
        let (header, broken, reversal) = (self.header.of(name), broken_arm(item), self.reversal());
        let execute = if self.is_async { quote!(execute_async) } else { quote!(execute) };
        quote! {
            #header {
                type Output = #output;
                type Error = #error;

                #[inline]
                #asynchronous fn #method #signature { match self { #arms #broken } }

                #[inline]
                #asynchronous fn #execute(self, __context: &mut #context) -> __cc::Result<#output, #error> {
                    <Self as #name>::#method(self, __context, __cc::Checks::Ask) #wait
                }

                fn describe<'__error>(__error: &'__error #error) -> __cc::Option<&'__error dyn __cc::fmt::Display> { __cc::Pick(__error).text() }

                #reversal
            }
            #parts
        }
    }

    fn arm(&self, command: &Command) -> TokenStream {
        let item = self.item;
        let guarded = item.variants.iter().map(|_| &item.root).chain([command]);
        let guards = guarded.flat_map(|each| {
            let guards = each
                .attrs
                .guard
                .iter()
                .map(|given| self.refuse(command, given, call_guard(&given.value)));
            guards.chain(each.attrs.when.iter().map(|given| self.condition(command, given)))
        });
        let (pattern, run) = (pattern(item, command, &TokenStream::new()), self.run(command));
        let below = self.guards_below(command);
        let checks: TokenStream = guards.collect();
        let checks =
            (!checks.is_empty()).then(|| quote!(if __checks == __cc::Checks::Ask { #checks }));
        quote!(#pattern => { #checks #below #run })
    }

    /// Returns code that returns early if the guard's `answer` is a refusal.
    fn refuse(&self, command: &Command, guard: &Given<Expr>, answer: TokenStream) -> TokenStream {
        let (name, span) = (&command.name.text, at(guard.key));
        let error = crate::tokens::respan(&self.error, span);
        let verdict = quote_spanned!(at(guard.value.span())=> __cc::IntoVerdict::verdict(#answer));
        quote_spanned! {span=>
            if let __cc::Err(__reason) = #verdict { return __cc::Err(<#error as __cc::Refusal>::refuse(#name, __reason)); }
        }
    }

    fn condition(&self, command: &Command, condition: &Given<Expr>) -> TokenStream {
        let call = call_guard(&condition.value);
        let answer = if self.is_async { quote!(__cc::Pick(#call).future().await) } else { call };
        self.refuse(command, condition, answer)
    }

    /// Returns code that asks the guards of a nested command. It is needed when a handler receives
    /// that command, since its own `execute` is then not called.
    fn guards_below(&self, command: &Command) -> Option<TokenStream> {
        let Self { context, error, .. } = self;
        let is_given = |field: &Field| {
            field.role == Role::Subcommand
                || (command.held().is_some() && command.attrs.run.is_some())
        };
        let (field, binding) =
            command.fields.iter().zip(bindings(command)).find(|(field, _)| is_given(field))?;
        let ty = &field.shape.inner;
        let nested = if field.shape.optional {
            quote!(#binding.as_ref())
        } else {
            quote!(__cc::Some(&#binding))
        };
        Some(quote! {
            if let __cc::Some(__denied) = #nested.and_then(|__nested| __cc::Below::<#ty, #context>::refusal(__nested, &*__context, __checks)) {
                return __cc::Err(__cc::Pick::<#error>::denied(__denied));
            }
        })
    }

    fn run(&self, command: &Command) -> TokenStream {
        let Self { name, output, error, .. } = self;
        let (fields, span) = (bindings(command), at(command.ident.span()));
        let call = match (&command.attrs.run, command.held()) {
            (Some(run), _) => call_with_fields(&run.value, command),
            (None, Some(inner)) => {
                let (method, (_, wait)) = (self.method(), self.keywords());
                let span = at(inner.span());
                return quote_spanned! {span=>
                    match <#inner as #name>::#method(#(#fields)*, __context, __checks) #wait {
                        __cc::Ok(__output) => __cc::Ok(__cc::From::from(__output)),
                        __cc::Err(__error) => __cc::Err(__cc::Pick::<<#inner as #name>::Error>::widen(__error)),
                    }
                };
            }
            (None, None) if command.attrs.quit.is_some() => {
                return quote!(__cc::Ok(__cc::Pick::<#output>::quit_output()));
            }
            (None, None) => {
                let mut method = handler(&command.ident);
                method.set_span(span);
                quote_spanned!(span=> __context.#method(#(#fields),*))
            }
        };
        let call = if self.is_async {
            quote_spanned!(span=> __cc::Pick(#call).future().await)
        } else {
            call
        };
        if self.has_reply_output() {
            let converted = quote_spanned!(span=> __cc::Converting::<#output, _>::new(#call).convert_ok().convert());
            return quote_spanned!(span=> __cc::Replied::<#output, #error>::into_result(#converted));
        }
        quote_spanned!(span=> __cc::Returned::<#output, #error>::into_result(#call))
    }

    /// Returns `true` if the output is named `Reply`. Only such a set pays the time to compile the
    /// conversions, which leave a program's own type of that name alone.
    fn has_reply_output(&self) -> bool {
        let output = self.item.root.attrs.output.as_ref().map(|given| &given.value);
        let Some(syn::Type::Path(output)) = output else { return false };
        output.path.segments.last().is_some_and(|segment| segment.ident == "Reply")
    }

    fn reversal(&self) -> Option<TokenStream> {
        let Self { item, context, name, .. } = self;
        let of = |command: &Command| {
            let (attrs, fields) = (&command.attrs, bindings(command));
            match (attrs.undo.as_ref().map(|given| &given.value), command.held()) {
                (Some(undo), _) => {
                    let saved = call_with_fields(undo, command);
                    Some(quote_spanned!(at(undo.0.span())=> __cc::Reversal::by(#saved)))
                }
                _ if attrs.irreversible.is_some() || item.root.attrs.irreversible.is_some() => {
                    Some(quote!(__cc::Reversal::BARRIER))
                }
                (None, Some(inner)) if attrs.run.is_none() => Some(
                    quote_spanned!(at(inner.span())=> <#inner as #name>::reversal(#(#fields)*, __context)),
                ),
                _ => None,
            }
        };
        item.valid_commands().into_iter().any(|(_, command)| of(command).is_some()).then(|| {
            let body = match_by_ref(item, |_, command| {
                of(command).unwrap_or(quote!(__cc::Reversal::NONE))
            });
            quote!(fn reversal(&self, __context: &#context) -> __cc::Reversal<#context> { #body })
        })
    }
}

/// Returns code that calls `function` with the context and the command's fields.
fn call_with_fields(Function(function): &Function, command: &Command) -> TokenStream {
    let context = format_ident!("__context", span = at(function.span()));
    let arguments = [Vec::from([context]), bindings(command)].concat();
    call(function, &Vec::from_iter(arguments.iter().map(|name| name as &dyn ToTokens)))
}
