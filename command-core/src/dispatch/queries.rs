//! The questions that a dispatcher answers without running a command: completions, a menu, and
//! whether a line holds a secret.

use super::dispatcher::Dispatcher;
use super::scope::{Origin, Resolver, check};
use crate::command::{Hooks, Parse};
use crate::error::ErrorKind;
#[cfg(feature = "std")]
use crate::parse::Reached;
use crate::parse::complete::{
    Collector, Completions, Listing, Receiver, Suggest, complete, gather,
};
use crate::parse::{Scope, grammar, holds_secret, mentions_secret, with_state};
use crate::text::split::trim_end;
use crate::text::unicode::floor_char_boundary;
use crate::words::{Input, Scratch, Source};
#[cfg(feature = "alloc")]
use {
    crate::help::Help,
    crate::parse::list,
    crate::render::Message,
    crate::spec::Spec,
    alloc::{string::String, vec::Vec},
};

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Returns the candidates for the word at byte `cursor` of `line`.
    ///
    /// Commands that a guard refuses are not offered. A cursor that is past the end or inside a
    /// character is moved back to the nearest character boundary.
    pub fn complete(&self, line: &str, cursor: usize, context: &Ctx) -> Completions {
        self.list_completions(&self.origin(), line, cursor, context, |_| {})
    }

    /// Gives the candidates to `receiver` one at a time, which needs no allocator.
    pub(crate) fn complete_into(
        &self,
        line: &str,
        cursor: usize,
        context: &Ctx,
        receiver: &mut dyn Receiver,
    ) {
        self.complete_from(&self.origin(), line, cursor, context, receiver, |_| {});
    }

    /// Returns the candidates of the commands, followed by any that `offer_more` gives.
    pub(super) fn list_completions(
        &self,
        origin: &Origin<'_>,
        line: &str,
        cursor: usize,
        context: &Ctx,
        offer_more: impl Fn(&mut Collector<'_>),
    ) -> Completions {
        let mut listing = Listing::at(floor_char_boundary(line, cursor));
        self.complete_from(origin, line, cursor, context, &mut listing, offer_more);
        listing.result
    }

    fn complete_from(
        &self,
        origin: &Origin<'_>,
        line: &str,
        cursor: usize,
        context: &Ctx,
        receiver: &mut dyn Receiver,
        offer_more: impl Fn(&mut Collector<'_>),
    ) {
        self.with_scope(origin, context, |scope, resolver| {
            complete(scope, line, cursor, receiver, &mut |input, out| {
                self.gather(scope, resolver, input, context, out);
                offer_more(out);
            })
        })
    }

    /// Gives `out` the candidates for the unfinished value that ends a labelled `source`.
    #[cfg(feature = "slash")]
    pub(crate) fn complete_call(&self, source: Source<'_>, context: &Ctx, out: &mut Collector<'_>) {
        self.complete_words(&self.origin(), source, context, out);
    }

    /// Gives `out` the candidates that follow `source`, whose words are already split.
    #[cfg(any(feature = "app", feature = "slash"))]
    pub(super) fn complete_words(
        &self,
        origin: &Origin<'_>,
        source: Source<'_>,
        context: &Ctx,
        out: &mut Collector<'_>,
    ) {
        self.with_scope(origin, context, |scope, resolver| {
            let scratch = Scratch::new();
            let input = Input::new(source, scope.syntax.lexer, &scratch);
            self.gather(scope, resolver, input, context, out);
        });
    }

    /// Gives `out` the candidates for the word after `input`.
    fn gather(
        &self,
        scope: &Scope<'_>,
        _resolver: Option<&dyn Resolver>,
        input: Input<'_>,
        context: &Ctx,
        out: &mut Collector<'_>,
    ) {
        with_state(grammar::<T>().slots, scope, input, |state| {
            let live_values = |route: &[u16], index, suggest: Suggest<'_>| {
                T::candidates(context, route, index, suggest);
            };
            let _reached = gather(state, &live_values, out);
            #[cfg(feature = "std")]
            if let (Reached::Dynamic(name), Some(resolver)) = (_reached, _resolver) {
                resolver.follow(&state.walk, name, &mut |command, state| {
                    let hooks = (self.hooks)(&self.registry, command.id);
                    let live_values = |route: &[u16], index, suggest: Suggest<'_>| {
                        if let Some(hooks) = &hooks {
                            (hooks.candidates)(context, route, index, suggest);
                        }
                    };
                    gather(state, &live_values, out);
                });
            }
        });
    }

    /// Returns `true` if `line` must be kept out of a console's history.
    pub(crate) fn may_hold_secret(&self, line: &str, context: &Ctx) -> bool {
        self.may_hold_secret_from(self.origin(), line, context)
    }

    pub(super) fn may_hold_secret_from(
        &self,
        origin: Origin<'_>,
        line: &str,
        context: &Ctx,
    ) -> bool {
        let origin = &origin.with_optional_prefix();
        if self.with_scope(origin, context, |scope, _| scope.secrets().is_none()) {
            return false;
        }
        let parsed = self.parse_with(
            origin,
            Source::Line(line),
            &Scratch::new(),
            context,
            |dynamic, state| {
                check::<T>(dynamic, state)?;
                Ok(holds_secret(state))
            },
        );
        match parsed {
            Ok(Some(has_secret)) => has_secret,
            // A mask that starts at the line's end hides nothing.
            Err(error) if error.kind() != ErrorKind::Ignored => {
                error.0.mask.from < trim_end(line).len()
            }
            Ok(None) | Err(_) => {
                self.with_scope(origin, context, |scope, _| mentions_secret(scope, line))
            }
        }
    }
}

/// One command of a [`Dispatcher::menu`].
///
/// It needs the `alloc` feature.
///
/// ```
/// use command_core::{Dispatcher, Parse};
///
/// #[derive(Parse)]
/// enum Chat {
///     /// Roll a die.
///     Roll,
/// }
///
/// let menu = Dispatcher::<Chat>::new().menu(&());
/// assert_eq!((menu[0].name(), menu[0].summary()), ("roll", "Roll a die."));
/// assert_eq!(menu[1].name(), "help");
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MenuItem {
    name: String,
    summary: String,
}

#[cfg(feature = "alloc")]
impl MenuItem {
    /// Returns the name to type, with no prefix. The name may have several words.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns the first paragraph of the command's help, which may be empty.
    #[must_use]
    pub fn summary(&self) -> &str {
        &self.summary
    }
}

#[cfg(feature = "alloc")]
impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Returns the commands that `help` lists for this user, in the user's language.
    ///
    /// Plugins and stored commands are included. Hidden commands and commands that a guard refuses
    /// are left out, and a name with several overloads appears once.
    pub fn menu(&self, context: &Ctx) -> Vec<MenuItem> {
        self.with_scope(&self.origin(), context, |scope, _| {
            let root = Spec::of(T::TABLE);
            let mut page = Help::new(root, scope.presentation(), None);
            let scratch = Scratch::new();
            let input = Input::new(Source::Line(""), scope.syntax.lexer, &scratch);
            with_state(0, scope, input, |state| list(&state.walk, &mut page));
            let own = page
                .commands()
                .filter(|topic| topic.is_typed())
                .map(|topic| (topic.name(), topic.summary()));
            let help = [Message::HelpName, Message::HelpSummary]
                .map(|message| scope.locale.message(message));
            let mut menu = Vec::<MenuItem>::new();
            for (name, summary) in own.chain(root.offers_help().then_some(help.into())) {
                if menu.iter().all(|item| item.name != name) {
                    let summary = crate::text::escape::sanitized(&summary);
                    menu.push(MenuItem { name: name.into(), summary });
                }
            }
            menu
        })
    }
}
