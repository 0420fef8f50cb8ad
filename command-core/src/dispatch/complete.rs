//! Completion, with a dispatcher's guards, language and dynamic commands.

use super::dispatcher::Dispatcher;
use super::origin::Origin;
use crate::command::{Hooks, Parse};
use crate::parse::complete::{Completions, Listing, Receiver, complete, gather};
use crate::parse::{grammar, with_state};

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// What could replace the word at byte `cursor` of `line`. Nothing that a guard refuses is
    /// offered. A cursor past the end, or inside a character, moves back.
    pub fn complete(&self, line: &str, cursor: usize, context: &Ctx) -> Completions {
        self.list_completions(&self.origin(), line, cursor, context)
    }

    /// As [`complete`](Self::complete), with no list made.
    pub(crate) fn complete_into(
        &self,
        line: &str,
        cursor: usize,
        context: &Ctx,
        receiver: &mut dyn Receiver,
    ) {
        self.complete_from(&self.origin(), line, cursor, context, receiver);
    }

    pub(super) fn list_completions(
        &self,
        origin: &Origin<'_>,
        line: &str,
        cursor: usize,
        context: &Ctx,
    ) -> Completions {
        let mut listing = Listing::at(line.floor_char_boundary(cursor));
        self.complete_from(origin, line, cursor, context, &mut listing);
        listing.result
    }

    fn complete_from(
        &self,
        origin: &Origin<'_>,
        line: &str,
        cursor: usize,
        context: &Ctx,
        receiver: &mut dyn Receiver,
    ) {
        self.with_scope(origin, context, |scope, _resolver| {
            complete(scope, line, cursor, receiver, &mut |input, out| {
                with_state(grammar::<T>().slots, scope, input, |m| {
                    let _reached = gather(
                        m,
                        &|route, index, suggest| T::candidates(context, route, index, suggest),
                        out,
                    );
                    #[cfg(feature = "std")]
                    if let (Some(resolver), crate::parse::Reached::Dynamic(name)) =
                        (_resolver, _reached)
                    {
                        resolver.follow(&m.walk, name, &mut |command, m| {
                            let hooks = (self.hooks)(&self.registry, command.id);
                            gather(
                                m,
                                &|route, index, suggest| {
                                    if let Some(hooks) = &hooks {
                                        (hooks.candidates)(context, route, index, suggest);
                                    }
                                },
                                out,
                            );
                        });
                    }
                });
            })
        })
    }
}
