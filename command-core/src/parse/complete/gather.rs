//! Finding the names, options and values that could follow the place where the parser stopped.

use core::cell::RefCell;

use super::collector::{Collector, ValueRole};
use super::suggestion::{EarlierArguments, Partial, Suggest, Suggestion, Suggestions};
use crate::error::Problem;
use crate::parse::names::{NamePart, each_subcommand, name_word};
use crate::parse::progress::{ArgRef, Position, Reached, Spelling};
use crate::parse::state::{ParseState, Walk};
use crate::parse::token::{Token, classify, lookup};
use crate::parse::walk::{read_words, restart};
use crate::render::{ArgForm, Message, Phrase};
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Cmd, Takes, ValueKind};
use crate::text::case::Case;
use crate::text::split::split_at_byte;
use crate::value::Failed;
use crate::words::{Cursor, Raw, Word};

/// A function that suggests an argument's live values, given its command's route and its index.
type Live<'l> = &'l dyn Fn(&[u16], usize, Suggest<'_>);

/// Collects the candidates that could follow the words in `state`, in every overload.
#[inline]
pub(crate) fn gather(
    state: &mut ParseState<'_, '_>,
    live: Live<'_>,
    out: &mut Collector<'_>,
) -> Reached {
    state.walk.is_unfinished = true;
    loop {
        out.receiver.mark();
        let reached = read_words(state);
        Gatherer { state, live, out }.gather(reached);
        if let Ok(dynamic @ Reached::Dynamic(_)) = reached {
            return dynamic;
        }
        if !state.walk.overloads.advance() {
            return Reached::Static;
        }
        restart(state);
    }
}

/// The search for candidates after one walk.
struct Gatherer<'n, 'm, 'a, 'p> {
    state: &'n ParseState<'m, 'a>,
    live: Live<'n>,
    out: &'n mut Collector<'p>,
}

impl Gatherer<'_, '_, '_, '_> {
    /// Offers everything that fits the place where the walk stopped.
    #[inline]
    fn gather(&mut self, reached: Result<Reached, Failed>) {
        let ParseState { walk, position, .. } = self.state;
        let lacks_name = walk.name.is_some_and(|at| walk.input.is_blank(at));
        match walk.fault.get().map(|fault| fault.problem) {
            _ if walk.is_help_topic || matches!(reached, Ok(Reached::Dynamic(_))) => {}
            Some(Problem::MissingValue { slot, part }) if walk.input.is_blank(position.cursor) => {
                self.hint(slot, ArgForm::Value(part));
                self.values(ArgRef { slot, arg: walk.arg(slot) }, part);
            }
            _ if reached.is_ok() || lacks_name => self.arguments(),
            _ => {}
        }
        // An option that could take another value would take a subcommand's name as one.
        let takes_name = |cmd| position.is_satisfied(cmd) && position.open_option.is_none();
        for (height, level) in walk.levels.iter().enumerate() {
            let is_ready =
                level.depth < walk.level().depth || walk.is_help_topic || takes_name(level.cmd);
            if let Some(at) = walk.name_below(height).filter(|_| is_ready) {
                self.names(&walk.spec.ancestor(level.depth), at);
            }
        }
    }

    fn hint(&mut self, slot: usize, form: ArgForm) {
        let walk = &self.state.walk;
        let (spec, arg) = walk.spec.slot(slot);
        self.out.receiver.hint(&walk.scope.locale.show(Phrase::Arg(&walk.topic(spec), arg, form)));
    }

    /// Offers the subcommands of `parent` whose names begin with the words from `at` on. Each
    /// candidate is the rest of the name.
    fn names(&mut self, parent: &Spec, at: Cursor) {
        let walk = &self.state.walk;
        let out = &mut *self.out;
        each_subcommand(walk, parent, &mut |offer| {
            if !offer.is_listed() {
                return;
            }
            let topic = offer.topic;
            let case = walk.case_of(topic.spec.cmd.is(Cmd::EXACT_CASE));
            if topic.spec.is(Cmd::OVERLOAD) {
                out.receiver.mark();
            }
            let before = out.count;
            let mut offer = |name: &str| {
                // An alias is offered only where the name itself doesn't fit.
                if let Some(rest) = remainder(walk, at, name, case)
                    && out.count == before
                {
                    out.word("", rest, case, topic.summary());
                }
            };
            offer(topic.name());
            topic.aliases(&mut offer);
        });
        if !walk.input.is_blank(at) || parent.cmd.set.is_none() {
            return;
        }
        let locale = walk.scope.locale;
        if !parent.is_root() {
            out.receiver.hint(&format_args!("<{}>", locale.message(Message::CommandPlaceholder)));
        } else if !walk.is_help_topic && walk.scope.label.is_none() && parent.offers_help() {
            out.word(
                "",
                locale.message(Message::HelpName),
                walk.case(),
                locale.message(Message::HelpSummary),
            );
        }
    }

    /// Offers the values, keywords and options that the current command could take next.
    #[inline]
    fn arguments(&mut self) {
        let ParseState { walk, slots, position, .. } = self.state;
        let (cmd, base) = (walk.level().cmd, walk.level().base);
        let mut given = cmd.args.iter().zip(&slots[base..]).filter(|(_, slot)| slot.is_some());
        if given.any(|(arg, _)| arg.is(ArgKind::Rest)) {
            return;
        }
        let is_word = !self.out.partial.quoted && !position.options_ended;
        let has_options = is_word && self.state.takes_options();
        let typed = self.out.partial.text.as_bytes();
        let long = |name| lookup(walk, Spelling::Long(name));
        if has_options
            && let Token::Long(option) | Token::PhoneLong(option) =
                classify(self.state, &Word::bare(Raw::Bytes(typed), 0))
            && let Some(value_start) = option.attached
        {
            if let Some(option) = long(option.name).filter(|option| option.arg.arity > 0) {
                self.out.kept = value_start;
                self.values(option, 0);
                self.out.kept = 0;
            }
            return;
        }
        if let Some(slot) = position.open_option.map(usize::from) {
            let arg = walk.arg(slot);
            self.hint(slot, ArgForm::Value(0));
            self.values(ArgRef { slot, arg }, 0);
            if matches!(arg.notes.takes, Takes::Trailing(_)) {
                return;
            }
        }
        // Only an option or a keyword ends the values of an open option.
        let has_positional = position.open_option.is_none() && self.positionals();
        if is_word && position.is_satisfied(cmd) {
            self.unused(|arg| arg.is(ArgKind::Keyword));
        }
        let only_options = !has_positional && position.open_option.is_none() && cmd.set.is_none();
        if has_options && (typed.starts_with(b"-") || only_options) {
            self.unused(Arg::is_option);
            if typed.starts_with(b"-") && long(b"help").is_none() {
                self.out.word(
                    "--",
                    "help",
                    walk.case(),
                    walk.scope.locale.message(Message::HelpOption),
                );
            }
        }
    }

    /// Offers the values of the next positional. Returns `false` if there is none.
    #[inline]
    fn positionals(&mut self) -> bool {
        let ParseState { walk, position, .. } = self.state;
        let (cmd, base) = (walk.level().cmd, walk.level().base);
        let after_dashes = cmd
            .args
            .iter()
            .enumerate()
            .find(|(_, arg)| position.options_ended && arg.is(ArgKind::AfterDashes));
        let first = after_dashes.or(position.next_positional(cmd));
        // A word that doesn't fit a positional with `if_fits` is for the next one.
        let takers = core::iter::successors(first, |&(index, arg)| {
            arg.notes.fits?;
            Position { positional: index + 1, ..*position }.next_positional(cmd)
        });
        for (index, arg) in takers.filter(|(_, arg)| !arg.hidden) {
            let part = position.taken % arg.arity;
            self.hint(base + index, if part == 0 { ArgForm::Usage } else { ArgForm::Value(part) });
            self.values(ArgRef { slot: base + index, arg }, part);
            self.out.receiver.mark();
        }
        first.is_some()
    }

    /// Offers the options or keywords that the line could still take.
    #[inline]
    fn unused(&mut self, is_wanted: fn(&Arg) -> bool) {
        let ParseState { walk, slots, .. } = self.state;
        for (slot, bound) in slots.iter().enumerate().take(walk.slot_count()) {
            let (spec, arg) = walk.spec.slot(slot);
            let is_in_reach = slot >= walk.level().base || arg.global;
            let is_excluded =
                arg.alternatives(slot).any(|other| other != slot && slots[other].is_some());
            let is_spent =
                (bound.is_some() && !arg.repeated) || (is_excluded && !arg.notes.last_wins);
            if !is_in_reach || !is_wanted(arg) || arg.hidden || is_spent {
                continue;
            }
            if arg.required {
                self.hint(slot, ArgForm::Usage);
            }
            let topic = walk.topic(spec);
            let (name, docs) = (topic.arg_name(arg), topic.arg_summary(arg));
            let case = walk.case_of(arg.exact_case);
            let before = self.out.count;
            match arg.short {
                _ if arg.is(ArgKind::Long) => self.out.word("--", name, case, docs),
                Some(short) => {
                    self.out.word("-", short.encode_utf8(&mut [0; 4]), Case::EXACT, docs)
                }
                None => self.out.word("", name, case, docs),
            }
            if arg.notes.negatable {
                let (start, name) = arg.negation(name);
                self.out.word(start, name, case, docs);
            }
            // An alias is offered only where the name itself doesn't fit.
            if self.out.count == before {
                let dashes = if arg.is(ArgKind::Keyword) { "" } else { "--" };
                arg.shown_aliases()
                    .iter()
                    .for_each(|alias| self.out.word(dashes, alias, case, docs));
            }
        }
    }

    /// Offers the choices, paths and live values for the value at `part` of an argument.
    #[inline]
    fn values(&mut self, ArgRef { slot, arg }: ArgRef, mut part: usize) {
        if arg.secret {
            return;
        }
        let walk = &self.state.walk;
        let out = &mut *self.out;
        let kept = out.kept;
        let (between_records, between_parts) = arg.separators();
        for (at, c) in out.typed().char_indices() {
            if [between_records, between_parts].contains(&Some(c)) {
                out.kept = kept + at + c.len_utf8();
                part = if Some(c) == between_parts { part + 1 } else { 0 };
            }
        }
        if arg.notes.map.is_some() {
            let key = split_at_byte(out.typed(), b'=').map(|(key, _)| key);
            out.kept += key.map_or(0, |key| key.len() + "=".len());
            part = if key.is_some() { Arg::ENTRY_VALUE } else { Arg::ENTRY_KEY };
            out.is_at_key = key.is_none();
        }
        let typed = out.typed();
        let is_keyword = |value: &str| lookup(walk, Spelling::Keyword(value.as_bytes())).is_some();
        let role = |value: &str| match arg.kind {
            ArgKind::Positional if is_keyword(value) => ValueRole::Keyword,
            ArgKind::Rest => ValueRole::Rest,
            _ => ValueRole::Value,
        };
        match arg.value(part).kind {
            ValueKind::Choice(choices) => {
                let locale = walk.scope.locale;
                for choice in choices.listed() {
                    let name = locale.choice_name(choices, choice);
                    if choices.case(walk.case()).starts(name, typed) {
                        out.value(name, locale.choice_docs(choices, choice), role(name), false);
                    }
                }
                out.receiver.mark();
            }
            // The user of a slash command is remote, and must not see this machine's files.
            _ if walk.input.source.is_labelled() => {}
            #[cfg(feature = "std")]
            kind if matches!(kind, ValueKind::Path) || arg.notes.value_hint.0.is_some() => {
                let list = arg.notes.value_hint.0.unwrap_or(super::paths::paths);
                let has_home =
                    walk.scope.syntax.is_script && !out.partial.quoted && typed.starts_with("~/");
                let home = has_home.then(|| crate::words::home::in_home("~")).flatten();
                out.kept += if home.is_some() { "~/".len() } else { 0 };
                let base = home.unwrap_or_else(|| ".".into());
                for (path, is_directory) in list(base.as_ref(), out.typed()) {
                    out.value(&path, "", role(&path), is_directory);
                }
            }
            _ => {}
        }
        let out = RefCell::new(out);
        let add = |Suggestion { text, help, is_unfinished }: &Suggestion| match text {
            Some(text) if walk.case().starts(text, typed) => {
                out.borrow_mut().value(text, help, role(text), *is_unfinished);
            }
            Some(_) => {}
            None => out.borrow_mut().receiver.overflow(),
        };
        let partial = Partial { word: typed, earlier: self.state };
        let (owner, index) = walk.owner_of(slot);
        (self.live)(owner.route.steps(), index, &Suggestions { partial, part, add: &add });
        let out = out.into_inner();
        out.kept = kept;
        out.is_at_key = false;
    }
}

impl EarlierArguments for ParseState<'_, '_> {
    #[inline]
    fn get(&self, name: &str) -> Option<&str> {
        // A field's name has underscores where an option's name has dashes.
        let dashed = |byte: u8| if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() };
        let is_wanted = |own: &str| own.bytes().map(dashed).eq(name.bytes().map(dashed));
        let slot = (0..self.walk.slot_count()).rfind(|&slot| {
            let arg = self.walk.arg(slot);
            [Some(arg.name), arg.notes.placeholder, arg.notes.property]
                .into_iter()
                .flatten()
                .any(is_wanted)
        })?;
        let arg = self.walk.arg(slot);
        let bound = self.bound(slot).filter(|bound| bound.count > 0 && !arg.secret)?;
        if arg.arity == 0 { Some("true") } else { bound.word.raw.str() }
    }
}

/// Returns the words of `name` that are not typed yet. Returns `None` unless the words from `at` on
/// are the first words of `name`, and at least one word is missing.
fn remainder<'n>(
    walk: &Walk<'_, '_>,
    mut at: Cursor,
    name: &'n str,
    case: Case,
) -> Option<&'n str> {
    let mut rest = name;
    while !walk.input.is_blank(at) {
        let (first, after) = split_at_byte(rest, b' ')?;
        name_word(walk, &mut at, NamePart::Later).filter(|word| case.same(first, word))?;
        rest = after;
    }
    Some(rest)
}
