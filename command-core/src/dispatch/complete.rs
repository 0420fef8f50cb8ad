//! Completion, with a dispatcher's guards, language and dynamic commands.

use super::dispatcher::Dispatcher;
use super::origin::Origin;
use crate::complete::{Completions, complete, gather};
use crate::parse::{grammar, with_matches};
use crate::typed::{Hooks, Parse};

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// What could replace the word at byte `cursor` of `line`. Nothing that a guard refuses is
    /// offered. A cursor past the end, or inside a character, moves back.
    pub fn complete(&self, line: &str, cursor: usize, context: &Ctx) -> Completions {
        self.complete_from(&self.origin(), line, cursor, context)
    }

    pub(super) fn complete_from(
        &self,
        origin: &Origin<'_>,
        line: &str,
        cursor: usize,
        context: &Ctx,
    ) -> Completions {
        self.with_scope(origin, context, |scope, _resolver| {
            complete(scope, line, cursor, &mut |input, out| {
                with_matches(grammar::<T>().slots, scope, input, |m| {
                    gather(
                        m,
                        &|route, index, suggest| T::candidates(context, route, index, suggest),
                        out,
                    );
                    #[cfg(feature = "std")]
                    if let Some(resolver) = _resolver {
                        resolver.follow(&m.walk, &mut |command, m| {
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
