//! The argument that a line lacks, and writing a person's answer into the line.

use std::format;
use std::string::{String, ToString};

use super::Job;
use crate::command::{Hooks, Parse};
use crate::dispatch::scope::check;
use crate::error::{ParseError, Problem};
use crate::parse::ParseState;
use crate::render::{ArgForm, Phrase};
use crate::spec::tables::{Arg, ArgKind, Takes, Uses, ValueKind};
use crate::text::escape::escaped;
use crate::words::{Cursor, Dialect, Input, Scratch, Source, quote};

/// The reason why a line does not parse.
pub(crate) enum Unparsed {
    MissingArgument(Question),
    Other(ParseError),
}

/// A missing argument that a console can ask for.
pub(crate) struct Question {
    /// The argument as help names it.
    pub(crate) name: String,
    /// The argument's description in help.
    pub(crate) description: String,
    /// The line before the answer, which ends with the option's name if there is one.
    pub(crate) before: String,
    /// The line after the answer.
    pub(crate) after: String,
    arg: &'static Arg,
    part: usize,
    dialect: Dialect,
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'_, T, Ctx, R> {
    /// Returns the reason why `line` does not parse, or `None` if it does.
    pub(crate) fn why_unparsed(&self, line: &str, context: &Ctx) -> Option<Unparsed> {
        // An answer is added at the end of the line, which may belong to another command.
        #[cfg(feature = "app")]
        if self.parts(line).is_some() {
            return None;
        }
        let mut question = None;
        let (origin, source) = (self.origin().with_optional_prefix(), Source::Line(line));
        let scratch = Scratch::new();
        let read =
            self.dispatcher.parse_with(&origin, source, &scratch, context, |dynamic, state| {
                check::<T>(dynamic, state).inspect_err(|_| question = Question::of(state))
            });
        read.err().map(|error| question.map_or(Unparsed::Other(error), Unparsed::MissingArgument))
    }
}

impl Question {
    fn of(state: &ParseState<'_, '_>) -> Option<Self> {
        let walk = &state.walk;
        let Problem::MissingArgument { mut slot, mut part } = walk.fault.get()?.problem else {
            return None;
        };
        let Source::Line(line) = walk.input.source else { return None };
        // A keyword counts only after the positionals.
        if walk.arg(slot).is(ArgKind::Keyword) && !state.position.is_satisfied(walk.spec.cmd) {
            let (index, next) = state.position.next_positional(walk.spec.cmd)?;
            (slot, part) = (walk.base + index, state.position.taken % next.arity);
        }
        let arg = walk.arg(slot);
        // In `cp SRC... DEST`, an answer would change what the words before it are.
        if arg.is_positional() && walk.spec.cmd.uses.any(Uses::LEADING_LIST) {
            return None;
        }
        let topic = walk.topic(walk.spec.slot(slot).0);
        let show = |form| escaped(&topic.locale.show(Phrase::Arg(&topic, arg, form))).to_string();
        let lead = match (arg.kind, arg.notes.takes) {
            (ArgKind::Positional | ArgKind::Rest, _) => String::new(),
            (ArgKind::AfterDashes, _) if !state.position.options_ended => "-- ".into(),
            (ArgKind::Long | ArgKind::Short | ArgKind::Keyword, Takes::Fixed) => {
                show(ArgForm::Name) + " "
            }
            (ArgKind::Long, Takes::Optional | Takes::Attached) => show(ArgForm::Name) + "=",
            _ => return None,
        };
        let place = if arg.is_option() {
            walk.levels[walk.height_of(slot)].start.at
        } else {
            walk.input.end()
        };
        let (before, after) = line.split_at_checked(place)?;
        Some(Self {
            name: show(if arg.is_positional() {
                ArgForm::Value(part)
            } else {
                ArgForm::Occurrence
            }),
            description: show(ArgForm::Summary),
            before: format!("{before} {lead}"),
            after: after.into(),
            arg,
            part,
            dialect: walk.scope.syntax.dialect,
        })
    }

    pub(crate) fn is_secret(&self) -> bool {
        self.arg.secret
    }

    /// Returns the words that give `answer` to the argument. A single value is quoted as needed, so
    /// the person need not quote it.
    pub(crate) fn spell(&self, answer: &str) -> String {
        let arg = self.arg;
        let is_several = arg.repeated
            || (arg.arity > 1 && !arg.is_positional())
            || arg.notes.delimiter.is_some();
        if is_several {
            return answer.trim().into();
        }
        let scratch = Scratch::new();
        let input = Input::new(Source::Line(answer), self.dialect.lexer(), &scratch);
        let mut cursor = Cursor::default();
        let word = input.next_valid(&mut cursor).filter(|_| input.is_blank(cursor));
        let value = match word.and_then(|word| word.raw.str()) {
            _ if arg.secret => answer,
            Some(word) if !arg.is(ArgKind::Rest) => word,
            _ => answer.trim(),
        };
        let is_path = matches!(arg.value(self.part).kind, ValueKind::Path);
        let in_home = value.strip_prefix("~/").filter(|_| is_path);
        let is_special =
            in_home.is_none() && (quote::starts_specially(value.as_bytes()) || value == "#");
        let mut words = String::new();
        // Writing to a string can't fail.
        let _ = if arg.is(ArgKind::Rest) {
            let needs_quotes = is_special || value.starts_with("$'") || value.trim() != value;
            if !needs_quotes {
                return value.into();
            }
            quote::exact(&mut words, value.as_bytes())
        } else {
            // The `~/` stays outside any quotes, so that it is still expanded.
            words.extend(in_home.map(|_| "~/"));
            quote::typed(&mut words, in_home.unwrap_or(value), self.dialect, is_special)
        };
        words
    }
}
