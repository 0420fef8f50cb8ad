//! The `Command` and `AsyncCommand` impls: a `match` from each variant to its handler.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse_quote;
use syn::spanned::Spanned;

use super::fields::{bindings, broken_arm, call, match_by_ref, path, pattern};
use super::header::{Header, Use};
use super::hooks::call_guard;
use super::register::register;
use crate::attrs::{CommandAttrs, Expr, Function, Given, Once};
use crate::model::{Command, Field, Item, Role};
use crate::names::handler;
use crate::tokens::at;

/// The most arms in one `match`. A debug build gives each arm's variables their own stack space, so
/// a longer `match` is split.
const ARMS: usize = 64;

pub fn command(item: &Item) -> TokenStream {
    implement(item, false)
}

pub fn async_command(item: &Item) -> TokenStream {
    implement(item, true)
}

fn implement(item: &Item, is_async: bool) -> TokenStream {
    let mut code = Dispatch::new(item, is_async).implement();
    code.extend(register(item, is_async));
    code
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
        let stated = |given: &Once<syn::Type>| given.as_ref().map(ToTokens::to_token_stream);
        let output = stated(&item.root.attrs.output).unwrap_or(quote!(()));
        let error = stated(&item.root.attrs.error).unwrap_or(quote!(__cc::Infallible));
        let name = if is_async {
            quote!(__cc::AsyncCommand<#context>)
        } else {
            quote!(__cc::Command<#context>)
        };
        let header = header.bound_params(&|param, used| {
            (used == Use::Nested).then(|| {
                quote! {
                    #param: #name,
                    #output: __cc::From<<#param as #name>::Output>,
                    #error: __cc::From<<#param as #name>::Error>
                }
            })
        });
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
        let (arms, parts) = self.arms(&signature);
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

    /// Returns the arms of the `match`. For a large enum, each arm calls a method that has a part of the
    /// `match`, and the second result is an impl with those methods.
    fn arms(&self, signature: &TokenStream) -> (TokenStream, Option<TokenStream>) {
        let commands = self.item.valid_commands();
        if commands.len() <= ARMS {
            return (self.arms_of(&commands), None);
        }
        let (asynchronous, wait) = self.keywords();
        let mut arms = TokenStream::new();
        let mut parts = TokenStream::new();
        for chunk in commands.chunks(ARMS) {
            let mut paths = Vec::new();
            for (_, command) in chunk {
                paths.push(path(self.item, command));
            }
            let (first_index, _) = chunk[0];
            let part = format_ident!("__{}{first_index}", self.method());
            let own = self.arms_of(chunk);
            arms.extend(quote!(#(#paths { .. })|* => self.#part(__context, __checks) #wait,));
            parts.extend(quote! {
            #asynchronous fn #part #signature { match self { #own _ => ::core::unreachable!() } }
        });
        }
        let header = self.header.inherent();
        (arms, Some(quote!(#header { #parts })))
    }

    fn arms_of(&self, commands: &[(u16, &Command)]) -> TokenStream {
        let mut arms = TokenStream::new();
        for (_, command) in commands {
            arms.extend(self.arm(command));
        }
        arms
    }

    fn arm(&self, command: &Command) -> TokenStream {
        let mut checks = TokenStream::new();
        if self.item.variants.is_some() {
            checks.extend(self.checks(command, &self.item.root.attrs));
        }
        checks.extend(self.checks(command, &command.attrs));
        if !checks.is_empty() {
            checks = quote!(if __checks == __cc::Checks::Ask { #checks });
        }
        let pattern = pattern(self.item, command, &TokenStream::new());
        let below = self.guards_below(command);
        let run = self.run(command);
        quote!(#pattern => { #checks #below #run })
    }

    /// Returns code that refuses `command` unless the guards and conditions in `attrs` allow it.
    fn checks(&self, command: &Command, attrs: &CommandAttrs) -> TokenStream {
        let mut checks = TokenStream::new();
        for guard in &attrs.guard {
            checks.extend(self.refuse(command, guard, call_guard(&guard.value)));
        }
        for condition in &attrs.when {
            checks.extend(self.condition(command, condition));
        }
        checks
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
        let index = command.fields.iter().position(is_given)?;
        let (field, binding) = (&command.fields[index], &bindings(command)[index]);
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
        item.valid_commands().iter().any(|(_, command)| of(command).is_some()).then(|| {
            let body =
                match_by_ref(item, &|command| of(command).unwrap_or(quote!(__cc::Reversal::NONE)));
            quote!(fn reversal(&self, __context: &#context) -> __cc::Reversal<#context> { #body })
        })
    }
}

/// Returns code that calls `function` with the context and the command's fields.
fn call_with_fields(Function(function): &Function, command: &Command) -> TokenStream {
    let context = format_ident!("__context", span = at(function.span()));
    let fields = bindings(command);
    let mut arguments: Vec<&dyn ToTokens> = vec![&context];
    for field in &fields {
        arguments.push(field);
    }
    call(function, &arguments)
}
