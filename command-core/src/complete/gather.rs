//! What could come next, given where the parser stopped.

use super::candidates::{Collector, Reading};
use crate::help::usage::Shape;
use crate::parse::Matches;
use crate::parse::bind::Binder;
use crate::parse::forms::Mode;
use crate::parse::options::{Named, Pending, long_name};
use crate::render::Message;
use crate::spec::tables::{Arg, Cmd, ValueKind};
use crate::text::case::Case;
use crate::text::storage::Text;
use crate::typed::command::Suggest;
use crate::words::Cursor;

/// Gives the live values of an argument, from its command's route and its index.
pub(crate) type Live<'l> = &'l dyn Fn(&[u16], usize, Suggest<'_>);

/// Collects what could follow the words that `m` holds, in any overload.
pub(crate) fn gather(m: &mut Matches<'_, '_>, live: Live<'_>, out: &mut Collector<'_>) {
    // An unfinished line has faults, and none needs its message.
    m.forms.mode = Mode::Trying;
    loop {
        out.mark();
        let mut binder = Binder::new(m.level, m.height);
        let walked = m.ask_root_guard().and_then(|()| match m.helping {
            true => Err(m.explain_topic(m.level.start)),
            false => m.walk_with(&mut binder),
        });
        let mut next = Next { m, binder, live, out };
        let waiting = matches!(binder.pending, Pending::Values { .. }) && m.is_blank(binder.cursor);
        let at_end = walked.is_ok() || waiting || m.level.name.is_some_and(|at| m.is_blank(at));
        if at_end && !m.helping && m.jump.is_none() {
            next.arguments();
        }
        for level in (0..m.height + 1).map(|height| m.level_at(height)) {
            let ready = level.depth < m.level.depth || m.helping || next.binder.is_satisfied();
            if let Some(at) = level.name.filter(|_| ready) {
                next.names(m.topic(&level).spec, at);
            }
        }
        if m.jump.is_some() || !m.forms.advance() {
            return;
        }
        m.restart();
    }
}

struct Next<'n, 'm, 'a, 'p> {
    m: &'n Matches<'m, 'a>,
    binder: Binder<'a>,
    live: Live<'n>,
    out: &'n mut Collector<'p>,
}

impl Next<'_, '_, '_, '_> {
    /// The commands of `parent` whose names begin with the words from `at` on, less those words.
    fn names(&mut self, parent: crate::Spec, at: Cursor) {
        let (m, out) = (self.m, &mut *self.out);
        m.offers(parent, &mut |offer| {
            let (topic, case) = (offer.topic, offer.topic.spec.cmd.case());
            if !offer.is_listed() {
                return;
            }
            if topic.spec.is(Cmd::OVERLOAD) {
                out.mark();
            }
            let before = out.result.candidates().len();
            let mut offer = |name: &str| {
                // An alias is offered only where the name itself doesn't fit.
                if let Some(rest) = remainder(m, at, name, case)
                    && out.result.candidates().len() == before
                {
                    out.word("", rest, case, topic.summary());
                }
            };
            offer(topic.name());
            topic.aliases(&mut offer);
        });
        if !m.is_blank(at) || parent.cmd.set.is_none() {
            return;
        }
        let locale = &m.settings.presentation.locale;
        if !parent.is_root() {
            out.hint(&format_args!("<{}>", locale.phrase(Message::CommandPlaceholder)));
        } else if !m.helping
            && m.settings.presentation.label.is_none()
            && !parent.is_literal()
            && !parent.declares("help")
        {
            out.word(
                "",
                locale.phrase(Message::HelpName),
                Case::Any,
                locale.phrase(Message::HelpSummary),
            );
        }
    }

    fn arguments(&mut self) {
        let (m, partial) = (self.m, self.out.partial);
        if let Pending::Values { named, left, .. } = self.binder.pending {
            let part = named.arg.arity - left;
            self.out.hint(&m.shape(named.slot).value(part));
            return self.values(named, part);
        }
        let base = self.binder.base;
        let is_filled =
            |(index, arg): (usize, &Arg)| arg.is(Arg::REST) && m.slots[base + index].is_some();
        if self.binder.cmd.args.iter().enumerate().any(is_filled) {
            return;
        }
        let is_word = !partial.quoted && !self.binder.ended;
        let has_options = is_word && !self.binder.is_literal(m);
        let typed = partial.text.as_bytes();
        if has_options
            && let Some((end, name)) = long_name(typed).filter(|(end, _)| *end < typed.len())
        {
            if let Some(named) =
                self.binder.named(m, Arg::LONG, name).filter(|named| named.arg.arity > 0)
            {
                self.out.kept = end + 1;
                self.values(named, 0);
                self.out.kept = 0;
            }
            return;
        }
        let positional = self.binder.positional();
        if let Some((index, arg)) = positional.filter(|(_, arg)| !arg.is(Arg::HIDDEN)) {
            let (slot, part) = (base + index, self.binder.taken % arg.arity);
            let shape = m.shape(slot);
            if part == 0 {
                self.out.hint(&shape)
            } else {
                self.out.hint(&shape.value(part))
            }
            self.values(Named { slot, arg }, part);
        }
        if is_word && self.binder.is_satisfied() {
            self.unused(Arg::KEYWORD);
        }
        let only_options = positional.is_none() && self.binder.cmd.set.is_none();
        if has_options && (typed.starts_with(b"-") || only_options) {
            self.unused(Arg::OPTION);
            if typed.starts_with(b"-") && self.binder.named(m, Arg::LONG, b"help").is_none() {
                self.out.word(
                    "--",
                    "help",
                    Case::Any,
                    m.settings.presentation.locale.phrase(Message::HelpOption),
                );
            }
        }
    }

    /// The options or keywords, as `kind` says, that the line could still take.
    fn unused(&mut self, kind: u16) {
        let m = self.m;
        for slot in 0..self.binder.base + self.binder.cmd.args.len() {
            let shape @ Shape { topic, arg } = m.shape(slot);
            let visible = slot >= self.binder.base || arg.is(Arg::GLOBAL);
            if !visible
                || !arg.is(kind)
                || arg.is(Arg::HIDDEN)
                || (m.slots[slot].is_some() && !arg.is(Arg::REPEATED))
            {
                continue;
            }
            if arg.is(Arg::REQUIRED) {
                self.out.hint(&shape);
            }
            let (name, docs) = (topic.arg_name(arg), topic.arg_docs(arg));
            match arg.short {
                _ if arg.is(Arg::LONG) => self.out.word("--", name, arg.case(), docs),
                Some(short) => {
                    self.out.word("-", short.encode_utf8(&mut [0; 4]), Case::Exact, docs)
                }
                None => self.out.word("", name, arg.case(), docs),
            }
        }
    }

    fn values(&mut self, Named { slot, arg }: Named, mut part: usize) {
        let (m, binder, kept) = (self.m, self.binder, self.out.kept);
        if arg.is(Arg::SECRET) {
            return;
        }
        let (between_records, between_parts) = arg.separators();
        for (at, c) in self.out.typed().char_indices() {
            if [between_records, between_parts].contains(&Some(c)) {
                self.out.kept = kept + at + c.len_utf8();
                part = if Some(c) == between_parts { part + 1 } else { 0 };
            }
        }
        let (typed, out) = (self.out.typed(), &mut *self.out);
        let reading = |value: &str| match arg.flags & (Arg::REST | Arg::POSITIONAL) {
            Arg::POSITIONAL if binder.named(m, Arg::KEYWORD, value.as_bytes()).is_some() => {
                Reading::Keyword
            }
            0 | Arg::POSITIONAL => Reading::Value,
            _ => Reading::Rest,
        };
        match arg.value(part).kind {
            ValueKind::Choice(choices) => {
                let locale = &m.settings.presentation.locale;
                for choice in choices.list.iter().filter(|choice| !choice.hidden) {
                    let name = locale.choice_name(choices, choice);
                    if Case::exact_if(choices.exact_case).starts(name, typed) {
                        out.value(name, locale.choice_docs(choices, choice), reading(name), false);
                    }
                }
                out.mark();
            }
            #[cfg(feature = "std")]
            ValueKind::Path => {
                for (path, is_directory) in super::paths::starting_with(typed) {
                    out.value(&path, "", reading(&path), is_directory);
                }
            }
            _ => {}
        }
        let level = m.level_at(m.arg(slot).1);
        (self.live)(&m.route.steps()[..level.depth], slot - level.base, &mut |value| {
            match Text::<48>::whole(value) {
                Some(value) if Case::Any.starts(&value, typed) => {
                    out.value(&value, "", reading(&value), false)
                }
                Some(_) => {}
                None => out.overflow(),
            }
        });
        out.kept = kept;
    }
}

/// What is left of `name` after the words from `at` on, if it begins with them and goes on.
fn remainder<'n>(
    m: &Matches<'_, '_>,
    mut at: Cursor,
    name: &'n str,
    case: Case,
) -> Option<&'n str> {
    let mut rest = name;
    while !m.is_blank(at) {
        let (first, after) = rest.split_once(' ')?;
        m.name_word(&mut at, false).filter(|word| case.same(first, word))?;
        rest = after;
    }
    Some(rest)
}
