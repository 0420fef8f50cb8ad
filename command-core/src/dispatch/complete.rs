//! Completion, with a dispatcher's guards, language and guests.

use super::Dispatcher;
use crate::complete::{Collector, Completions, Partial, Spelling, gather};
use crate::parse::{Parse, Settings};
use crate::typed::command::Hooks;
use crate::words::{Input, Scratch, Source};

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// What could replace the word at byte `cursor` of `line`. Nothing that a guard refuses is
    /// offered. A cursor past the end, or inside a character, moves back.
    pub fn complete(&self, line: &str, cursor: usize, context: &Ctx) -> Completions {
        #[cfg(feature = "std")]
        return self.complete_with(line, cursor, context, false);
        #[cfg(not(feature = "std"))]
        complete(&self.settings, line, cursor, &mut |input, out| {
            use crate::parse::parser::{slots, with_matches};
            let guards = super::run::Guards(context, T::allows);
            with_matches(
                const { slots(T::TABLE) },
                T::TABLE,
                input,
                &self.settings,
                Some(&guards),
                |m| {
                    gather(
                        m,
                        &|route, index, suggest| T::candidates(context, route, index, suggest),
                        out,
                    );
                },
            );
        })
    }

    /// `source` says whether that command is on.
    #[cfg(feature = "std")]
    pub(crate) fn complete_with(
        &self,
        line: &str,
        cursor: usize,
        context: &Ctx,
        source: bool,
    ) -> Completions {
        let scene = self.scene(context, super::step::Origin::Typed, source);
        complete(&scene.settings, line, cursor, &mut |input, out| {
            scene.visit(input, &mut |guest, m| {
                let tree = guest.map_or(scene.own, |guest| guest.tree);
                gather(
                    m,
                    &|route, index, suggest| (tree.candidates)(context, route, index, suggest),
                    out,
                );
            });
        })
    }
}

fn complete(
    settings: &Settings,
    line: &str,
    cursor: usize,
    collect: &mut dyn FnMut(Input<'_>, &mut Collector<'_>),
) -> Completions {
    let (cursor, dialect) = (line.floor_char_boundary(cursor), settings.dialect);
    let start = settings
        .start(line)
        .filter(|&start| start <= cursor && line.len() <= settings.limits.line_bytes);
    let Some((start, partial)) =
        start.and_then(|start| Some((start, Partial::find(dialect, line, start, cursor)?)))
    else {
        return Completions::none(cursor);
    };
    let mut out = Collector::new(&partial, Spelling::Quoted(dialect));
    collect(
        Input {
            source: Source::Line(&line[..partial.span.start]),
            dialect,
            start,
            scratch: &Scratch::new(),
        },
        &mut out,
    );
    out.result
}
