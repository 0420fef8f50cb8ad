//! What an error says after its message: what was expected, or the nearest name.

use super::diagnostic::Diagnostic;
use super::problem::Problem;
use super::suggest::Nearest;
use crate::render::{ArgForm, Message, Phrase, Topic, render};
use crate::spec::tables::{self, ArgKind, Cmd, ValueKind};
use crate::text::output::Output;
use crate::text::unicode::{is_combining, is_false_dash, is_invisible};
use crate::value::Expected;
use crate::words::FlawKind;

/// The most commands that a hint lists.
const LISTED: usize = 12;

impl Diagnostic {
    /// Writes the hint after `separator`, if there is one.
    pub(super) fn write_hint(&self, out: &mut dyn Output, separator: &str) {
        let command = self.help.topic();
        let mut hint = Hint { out, separator, command: &command, diagnostic: self };
        let typed = if self.is_secret { "" } else { self.typed.text(0) };
        match self.problem {
            Problem::UnknownCommand | Problem::UnexpectedArgument if is_foreign_comment(typed) => {
                hint.say(Message::HashComment, &[]);
            }
            Problem::Flaw(FlawKind::UnclosedByEscape) => hint.say(Message::EscapedQuote, &[]),
            Problem::UnknownCommand => hint.nearest_command(),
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
                let is_among = arg.alternatives(other).contains(&slot);
                if arg.notes.one_of.is_some()
                    && is_among == matches!(self.problem, Problem::Conflict(..))
                {
                    hint.say(
                        Message::ExpectedOneOf,
                        &[Phrase::Arg(&topic, arg, ArgForm::Alternatives(", "))],
                    );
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
        if let Problem::UnknownCommand
        | Problem::UnknownOption { .. }
        | Problem::InvalidValue { expected: Expected::Choice(_), .. } = self.problem
            && let Some(c) = typed.chars().find(|&c| is_false_dash(c) || is_combining(c))
        {
            hint.say(Message::OddCharacter, &[Phrase::CodePoint(c)]);
        }
        if !self.hint.is_empty() && !matches!(self.problem, Problem::CheckFailed | Problem::Denied)
        {
            out.put(separator);
            out.put(&self.hint);
        }
    }
}

/// Whether `word` starts a comment in some other language.
fn is_foreign_comment(word: &str) -> bool {
    matches!(word.as_bytes(), [b'/', b'/' | b'*', ..] | [b';', ..])
}

struct Hint<'h> {
    out: &'h mut dyn Output,
    separator: &'h str,
    command: &'h Topic<'h>,
    diagnostic: &'h Diagnostic,
}

impl<'h> Hint<'h> {
    fn say(&mut self, message: Message, values: &[Phrase<'_>]) {
        self.out.put(core::mem::replace(&mut self.separator, "; "));
        render(self.out, self.command.locale, &Phrase::Message(message, values));
    }

    fn nearest(&self) -> Nearest<'h> {
        Nearest::new(self.diagnostic.help.0.presentation.case)
    }

    /// Says whether there was a name to suggest.
    fn suggest(&mut self, dashes: &str, nearest: &Nearest<'_>) -> bool {
        let Some(name) = nearest.name else { return false };
        self.say(Message::DidYouMean, &[Phrase::All(&[Phrase::Text(dashes), Phrase::Text(name)])]);
        true
    }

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

    fn commands(&mut self) {
        let mut names = [Phrase::Text(""); LISTED + 1];
        let mut count = 0;
        let mut previous = "";
        for topic in self.diagnostic.help.commands().filter(|topic| !topic.spec.is(Cmd::FALLBACK)) {
            // Overloads share their name.
            if count <= LISTED && topic.name() != previous {
                previous = topic.name();
                names[count] = Phrase::Text(if count == LISTED { "…" } else { previous });
                count += 1;
            }
        }
        if let Some(names @ [_, ..]) = names.get(..count) {
            self.say(Message::ExpectedOneOf, &[Phrase::List(names)]);
        }
    }

    /// Suggests a long option or a keyword, and says whether there was one.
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
                    arg.notes.aliases.iter().for_each(|alias| nearest.offer(typed, alias));
                }
            }
        }
        if is_option {
            nearest.offer(typed, "help");
        }
        self.suggest(if is_option { "--" } else { "" }, &nearest)
    }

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
