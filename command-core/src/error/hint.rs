//! The hint that follows an error's message: what was expected, or the nearest name.

use arrayvec::ArrayVec;

use super::diagnostic::Diagnostic;
use super::problem::Problem;
use super::suggest::Nearest;
use crate::render::{ArgForm, Message, Phrase, Topic, render};
use crate::spec::tables::{self, ArgKind, Cmd, ValueKind};
use crate::text::output::Output;
use crate::text::split::last_word;
use crate::text::unicode::{is_combining, is_false_dash, is_invisible};
use crate::value::Expected;
use crate::words::LexErrorKind;

/// The maximum number of commands in a hint.
const MAX_LISTED: usize = 12;

/// The maximum number of nested commands that a hint suggests for one typed name.
const MAX_NESTED: usize = 4;

impl Diagnostic {
    /// Writes `separator` and the hint, or nothing if there is no hint.
    pub(super) fn write_hint(&self, out: &mut dyn Output, separator: &str) {
        let command = self.help.topic();
        let mut hint = Hint { out, separator, command: &command, diagnostic: self };
        let typed = if self.is_secret { "" } else { self.typed.text(0) };
        match self.problem {
            Problem::UnknownCommand | Problem::UnexpectedArgument if is_foreign_comment(typed) => {
                hint.say(Message::HashComment, &[]);
            }
            Problem::Lex(LexErrorKind::UnclosedByEscape) => hint.say(Message::EscapedQuote, &[]),
            Problem::UnknownCommand => hint.unknown_command(),
            Problem::AmbiguousCommand | Problem::MissingCommand => hint.commands(),
            Problem::UnknownOption { fits_as_value, .. } => {
                let has_suggested = hint.nearest_argument(ArgKind::Long);
                if fits_as_value && !has_suggested {
                    hint.say(Message::QuoteDashes, &[]);
                }
            }
            Problem::UnexpectedArgument if !self.is_secret => {
                hint.nearest_argument(ArgKind::Keyword);
            }
            Problem::Conflict(slot, other) | Problem::Requires(slot, other) => {
                let (topic, arg) = self.argument(other);
                let is_same_group = arg.alternatives(other).contains(&slot);
                // Listing the `one_of` group helps if two of its options were given, or if an
                // argument outside the group requires one of them.
                let is_about_group = match self.problem {
                    Problem::Conflict(..) => is_same_group,
                    _ => !is_same_group,
                };
                if arg.notes.one_of.is_some() && is_about_group {
                    let options = Phrase::Arg(&topic, arg, ArgForm::Alternatives(", "));
                    hint.say(Message::ExpectedOneOf, &[options]);
                }
            }
            Problem::MissingArgument { slot, part } => {
                if let ValueKind::Choice(choices) = self.argument(slot).1.value(part).kind {
                    hint.say(Message::ExpectedOneOf, &[Phrase::Choices(choices)]);
                }
            }
            Problem::InvalidValue { slot, part, expected, .. } => {
                hint.expected(expected, self.argument(slot).1.value(part).range);
            }
            _ => {}
        }
        let is_unknown_name = matches!(
            self.problem,
            Problem::UnknownCommand
                | Problem::UnknownOption { .. }
                | Problem::InvalidValue { expected: Expected::Choice(_), .. }
        );
        if is_unknown_name
            && let Some(c) = typed.chars().find(|&c| is_false_dash(c) || is_combining(c))
        {
            hint.say(Message::OddCharacter, &[Phrase::CodePoint(c)]);
        }
        let is_hint_the_message = matches!(self.problem, Problem::CheckFailed | Problem::Denied);
        if !self.hint.is_empty() && !is_hint_the_message {
            out.put(separator);
            out.put(&self.hint);
        }
    }
}

/// Returns `true` if `word` starts a comment in another language: `//`, `/*` or `;`.
fn is_foreign_comment(word: &str) -> bool {
    matches!(word.as_bytes(), [b'/', b'/' | b'*', ..] | [b';', ..])
}

/// Visits `topic` and the commands below it.
///
/// The guards of nested commands were not asked while the context was available. So if the line
/// `has_guards`, guarded commands are left out, as hidden ones always are.
fn each_nested<'t>(topic: Topic<'t>, has_guards: bool, visit: &mut dyn FnMut(Topic<'t>)) {
    visit(topic);
    for spec in topic.spec.commands() {
        let may_be_refused = has_guards && spec.is(Cmd::GUARDED);
        if !spec.is_hidden() && !may_be_refused {
            each_nested(topic.to(spec), has_guards, visit);
        }
    }
}

/// A writer of one error's hints.
struct Hint<'h> {
    out: &'h mut dyn Output,
    /// The text to write before the next hint.
    separator: &'h str,
    command: &'h Topic<'h>,
    diagnostic: &'h Diagnostic,
}

impl<'h> Hint<'h> {
    #[inline(never)]
    fn say(&mut self, message: Message, values: &[Phrase<'_>]) {
        self.out.put(core::mem::replace(&mut self.separator, "; "));
        render(self.out, self.command.locale, &Phrase::Message(message, values));
    }

    fn nearest(&self) -> Nearest<'h> {
        Nearest::new(self.diagnostic.help.0.presentation.case)
    }

    /// Suggests the nearest name after `dashes`. Returns `false` if no name is near.
    #[inline(never)]
    fn suggest(&mut self, dashes: &str, nearest: &Nearest<'_>) -> bool {
        let Some(name) = nearest.name else { return false };
        self.say(Message::DidYouMean, &[Phrase::All(&[Phrase::Text(dashes), Phrase::Text(name)])]);
        true
    }

    /// Suggests a nested command with the typed name, or else the nearest command.
    fn unknown_command(&mut self) {
        if !self.nested_commands() {
            self.nearest_command();
        }
    }

    /// Suggests the commands whose full names end in the typed word, such as `job submit` for
    /// `submit`. Returns `false` if there is none.
    fn nested_commands(&mut self) -> bool {
        let Diagnostic { typed, help, .. } = self.diagnostic;
        let case = help.0.presentation.case;
        let mut found = ArrayVec::<Topic<'_>, MAX_NESTED>::new();
        let mut visit = |topic: Topic<'h>| {
            let mut is_named = false;
            topic.spellings(&mut |name| {
                is_named |= case.same(last_word(name), typed.text(0));
            });
            let is_later_overload =
                topic.spec.overloads().next().is_some_and(|first| first.route != topic.spec.route);
            if is_named && topic.is_typed() && !is_later_overload {
                _ = found.try_push(topic);
            }
        };
        help.commands().for_each(|topic| each_nested(topic, help.0.restricted, &mut visit));
        let names: ArrayVec<_, MAX_NESTED> = found.iter().map(Phrase::FullName).collect();
        let message = match names.len() {
            0 => return false,
            1 => Message::DidYouMean,
            _ => Message::ExpectedOneOf,
        };
        self.say(message, &[Phrase::List(&names)]);
        true
    }

    /// Suggests the nearest command, or else lists the commands.
    fn nearest_command(&mut self) {
        let Diagnostic { typed, help, .. } = self.diagnostic;
        let mut nearest = self.nearest();
        // A name is compared with as many words as it has.
        let offer: &mut dyn FnMut(&'h str) = &mut |name| {
            let spaces = name.bytes().filter(|&byte| byte == b' ').count();
            nearest.offer(typed.text(spaces), name);
        };
        for topic in help.commands().filter(Topic::is_typed) {
            offer(topic.name());
            topic.aliases(offer);
        }
        if self.command.spec.offers_help() {
            offer(self.command.locale.message(Message::HelpName));
        }
        if !self.suggest("", &nearest) {
            self.commands();
        }
    }

    /// Lists the first few commands.
    fn commands(&mut self) {
        let mut names = [Phrase::Text(""); MAX_LISTED + 1];
        let mut count = 0;
        let mut previous = "";
        for topic in self.diagnostic.help.commands().filter(|topic| !topic.spec.is(Cmd::FALLBACK)) {
            // Overloads share their name.
            if count <= MAX_LISTED && topic.name() != previous {
                previous = topic.name();
                names[count] = Phrase::Text(if count == MAX_LISTED { "…" } else { previous });
                count += 1;
            }
        }
        if let Some(names @ [_, ..]) = names.get(..count) {
            self.say(Message::ExpectedOneOf, &[Phrase::List(names)]);
        }
    }

    /// Suggests the nearest long option or keyword. Returns `false` if none is near.
    fn nearest_argument(&mut self, kind: ArgKind) -> bool {
        let is_option = kind == ArgKind::Long;
        let mut typed = self.diagnostic.typed.text(0);
        while is_option
            && let Some(rest) =
                typed.strip_prefix(|c| c == '-' || is_false_dash(c) || is_invisible(c))
        {
            typed = rest;
        }
        let mut nearest = self.nearest();
        for spec in self.command.spec.lineage() {
            let is_own = spec.route == self.command.spec.route;
            for arg in spec.cmd.args {
                if arg.is(kind) && !arg.hidden && (is_own || arg.global) {
                    nearest.offer(typed, self.command.to(spec).arg_name(arg));
                    arg.shown_aliases()
                        .iter()
                        .chain(&arg.opposite())
                        .for_each(|alias| nearest.offer(typed, alias));
                }
            }
        }
        if is_option {
            nearest.offer(typed, "help");
        }
        self.suggest(if is_option { "--" } else { "" }, &nearest)
    }

    /// Says which values are valid. The `declared` range narrows the range of the value's type.
    fn expected(&mut self, expected: Expected, declared: Option<&tables::Range>) {
        let is_separator = |pair: &[u8]| matches!(pair, [b',', b'0'..=b'9']);
        let has_comma = self.diagnostic.typed.word().windows(2).any(is_separator);
        match expected {
            Expected::Message(message) => self.say(message, &[]),
            Expected::Integer if has_comma => self.say(Message::ExpectedIntegerNoComma, &[]),
            Expected::Integer => self.say(Message::ExpectedInteger, &[]),
            Expected::Number if has_comma => self.say(Message::ExpectedPoint, &[]),
            Expected::Number => self.say(Message::ExpectedNumber, &[]),
            Expected::Record(count, delimiter) => {
                self.say(
                    Message::ExpectedRecord,
                    &[Phrase::Value(&count), Phrase::Char(delimiter)],
                );
            }
            Expected::Range(bounds) => {
                let range = declared.map_or(*bounds, |declared| tables::Range {
                    low: declared.low.or(bounds.low),
                    high: declared.high.or(bounds.high),
                    inclusive: declared.inclusive || declared.high.is_none(),
                });
                self.say(Message::ExpectedRange, &[Phrase::Range(&range)]);
            }
            Expected::Choice(choices) => {
                self.say(Message::ExpectedOneOf, &[Phrase::Choices(choices)]);
                let mut nearest = self.nearest();
                nearest.case = choices.case.unwrap_or(nearest.case);
                for choice in choices.listed().filter(|_| !self.diagnostic.is_secret) {
                    let name = self.command.locale.choice_name(choices, choice);
                    nearest.offer(self.diagnostic.typed.text(0), name);
                }
                self.suggest("", &nearest);
            }
            Expected::Objection | Expected::Unexplained => {}
        }
    }
}
