//! Turning a fault into an error that outlives its line and its context.

use core::ops::Range;

use super::names::{NamePart, name_word};
use super::progress::Fault;
use super::state::{ParseState, Scope, Walk};
use crate::error::{Diagnostic, ErrorKind, ParseError, Problem, SecretMask};
use crate::help::Help;
use crate::render::Presentation;
use crate::spec::Spec;
use crate::text::storage::{Boxed, Text};
use crate::value::Expected;
#[cfg(feature = "std")]
use crate::{
    error::Mark,
    spec::tables::Uses,
    words::{Cursor, Source},
};

/// The most words of an unknown command that a suggestion looks at.
const MOST_WORDS: usize = 4;

impl Scope<'_> {
    /// Returns the prefix, language and styles with which help and errors are shown in this scope.
    pub(crate) fn presentation(&self) -> Presentation {
        let usual = &self.syntax.presentation;
        let prefix = match self.chat {
            Some(chat) => (chat.shown_prefix)(self),
            None => usual.prefix.clone(),
        };
        Presentation {
            prefix,
            label: self.label.cloned(),
            locale: self.locale.clone(),
            #[cfg(feature = "anstyle")]
            styles: usual.styles.clone(),
            ..*usual
        }
    }
}

/// Creates an error. Without an allocator it is large, so inlining saves a copy on the stack.
#[cfg_attr(feature = "alloc", inline(never))]
#[cfg_attr(not(feature = "alloc"), inline(always))]
fn new_error(scope: &Scope<'_>, spec: Spec, problem: Problem, span: Range<usize>) -> ParseError {
    let syntax = scope.syntax;
    let help = Help::new(spec, scope.presentation(), syntax.style.wrapping);
    ParseError(Boxed::new(Diagnostic::new(problem, span, help, syntax.style.caret)))
}

/// Returns the error for a line that is blank, a comment or for someone else.
#[cold]
pub(super) fn ignored(scope: &Scope<'_>) -> ParseError {
    new_error(scope, Spec::of(scope.grammar.root), Problem::Ignored, 0..0)
}

/// Returns the error for a line that is past the length limit, and whose words begin at `start`.
#[cold]
pub(super) fn too_long(scope: &Scope<'_>, start: usize) -> ParseError {
    let limit = scope.syntax.limits.line_bytes;
    let root = scope.grammar.root;
    let mut error = new_error(scope, Spec::of(root), Problem::LineTooLong { limit }, limit..limit);
    if scope.secrets().is_some() {
        error.0.mask = SecretMask::after(start);
    }
    error
}

/// Returns the error of a parse that failed.
#[cold]
pub(crate) fn error(walk: &Walk<'_, '_>) -> ParseError {
    // Only a set with no commands fails with no fault.
    let fault = walk.fault.get().unwrap_or(Fault::at_end(Problem::MissingCommand));
    let (start, end) = fault.span.unwrap_or_else(|| {
        let end = walk.input.end();
        (if fault.problem.kind() == ErrorKind::Help { 0 } else { end }, end)
    });
    let mut error = new_error(walk.scope, walk.spec, fault.problem, start..end);
    let diagnostic = &mut *error.0;
    diagnostic.mask = SecretMask::of(walk.first_secret());
    diagnostic.is_secret = diagnostic.mask.from < end;
    diagnostic.typed.set(fault.text);
    match fault.problem {
        Problem::Version => {
            diagnostic.help.0.is_version = true;
            diagnostic.help.0.is_brief = crate::words::long_name(fault.text).is_none();
        }
        Problem::HelpOnHelp => {
            diagnostic.help.0.spec = Spec::of(walk.spec.root);
            list(walk, &mut diagnostic.help);
        }
        Problem::Help | Problem::BriefHelp | Problem::MissingCommand | Problem::NoArguments => {
            diagnostic.help.0.is_brief = !matches!(fault.problem, Problem::Help);
            list(walk, &mut diagnostic.help);
        }
        Problem::Denied if walk.overloads.is_overloaded => {
            if let Some(Err(Some(reason))) =
                walk.scope.guards.map(|ask| ask(walk.spec.route.steps()))
            {
                diagnostic.hint = Text::clipped(&reason);
            }
        }
        Problem::Denied | Problem::CheckFailed => {
            diagnostic.hint =
                walk.input.scratch.parts().objection.get().cloned().unwrap_or_default()
        }
        Problem::UnknownCommand | Problem::AmbiguousCommand => {
            explain_name(walk, &fault, diagnostic)
        }
        Problem::InvalidValue { slot, expected, is_variable, .. } => {
            // Words are easily dropped or swapped, so no value is shown where a secret could stand.
            diagnostic.is_secret = walk.arg(slot).secret || (diagnostic.is_secret && !is_variable);
            diagnostic.mask.shows_fault = !diagnostic.is_secret;
            if let Some(objection) = walk.input.scratch.parts().objection.get()
                && matches!(expected, Expected::Objection)
                && !diagnostic.is_secret
            {
                diagnostic.hint = objection.clone();
            }
        }
        _ => {}
    }
    #[cfg(feature = "toml")]
    place_in_file(walk, &fault, diagnostic);
    // The report shows the usage of every overload that the user may see.
    if walk.overloads.is_overloaded {
        list(walk, &mut diagnostic.help);
    }
    error
}

/// Makes the error point at a configuration file in place of the line, if its word comes from one.
#[cfg(feature = "toml")]
fn place_in_file(walk: &Walk<'_, '_>, fault: &Fault<'_>, diagnostic: &mut Diagnostic) {
    let Some((word, file)) = walk.input.configured(fault.offset) else { return };
    diagnostic.caret = None;
    if word.line > 0 {
        let file = crate::text::escape::escaped(&file);
        diagnostic.place = Text::clipped(&format_args!("{file}:{}: ", word.line));
    }
    match &mut diagnostic.problem {
        Problem::InvalidValue { is_variable, .. } => *is_variable = false,
        Problem::Other(_) => diagnostic.message = Text::clipped(&word.text.display()),
        _ => {}
    }
}

/// Adds the data for the hint about an unknown or ambiguous command: the commands to choose from,
/// and the further words that may belong to the name.
fn explain_name(walk: &Walk<'_, '_>, fault: &Fault<'_>, diagnostic: &mut Diagnostic) {
    let Some(at) = fault.name else { return };
    list(walk, &mut diagnostic.help);
    if let (Problem::AmbiguousCommand, Some(search)) = (fault.problem, walk.scope.search) {
        return (search.keep_ambiguous)(walk, at, &mut diagnostic.help);
    }
    let longest = walk.level().cmd.set.map_or(1, |set| set.longest);
    let words = if walk.scope.search.is_some() { MOST_WORDS } else { longest.min(MOST_WORDS) };
    if words <= 1 {
        return;
    }
    let mut cursor = at;
    for count in 0..words {
        let Some(word) = name_word(walk, &mut cursor, NamePart::at(count)) else { break };
        if count > 0 {
            diagnostic.typed.add(word);
        }
    }
}

/// Decides which commands a help page lists, while the context is still available.
pub(crate) fn list(walk: &Walk<'_, '_>, help: &mut Help) {
    if let Some(restrict) = walk.scope.grammar.restrict_help {
        restrict(walk, help);
    }
    if let Some(dynamic) = walk.scope.dynamic.filter(|_| help.0.spec.is_root()) {
        dynamic.list(help);
    }
}

/// Returns `true` if `text`, which need not be a command, names a command that has a secret.
pub(crate) fn mentions_secret(scope: &Scope<'_>, text: &str) -> bool {
    scope.secrets().is_some_and(|secrets| (secrets.after_mention)(scope, text).is_some())
}

/// Returns `true` if any part of a valid line may be a secret.
pub(crate) fn holds_secret(state: &ParseState<'_, '_>) -> bool {
    let walk = &state.walk;
    let is_typed_secret = |slot| {
        walk.arg(slot).secret && state.bound(slot).is_some_and(|bound| bound.word.is_on_line())
    };
    (0..walk.slot_count()).any(is_typed_secret)
        || walk.secret_in_comment.is_some()
        || state.first_stray_secret().is_some_and(|first| first < walk.input.end())
}

/// Returns the span of the command's name, which an error from its handler points at, and the part
/// of the line to mask.
#[cfg(feature = "std")]
pub(crate) fn mark(state: &ParseState<'_, '_>) -> Mark {
    let walk = &state.walk;
    let input = &walk.input;
    let names_end = walk.level().start.at;
    let span = match input.source {
        Source::Line(line) if names_end > input.start => {
            let is_unindented = input.lexer.starts_word(line, input.start);
            let start =
                if is_unindented { input.start } else { input.lexer.skip_space(line, input.start) };
            start..names_end
        }
        _ => input
            .next_valid(&mut Cursor::new(input.start))
            .map_or(0..0, |first| first.start..names_end.max(first.end)),
    };
    let own = walk.uses.any(Uses::SECRETS).then(|| walk.first_secret()).flatten();
    let first = own.into_iter().chain(state.first_stray_secret()).min();
    Mark { span, mask: SecretMask::of(first) }
}
