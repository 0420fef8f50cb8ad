//! The one pass over a line: down the tree by its names, binding each command's words on the way.

use core::ops::ControlFlow::{self, Break, Continue};

use super::bind::{bind, bind_simple_positionals};
use super::names::{
    NamePart, enter, enter_plain_name, find_command, find_declared, find_undeclared, is_refused,
    name_word, only_asks_for_help,
};
use super::progress::{CommandName, DynamicName, Fault, Found, Position, Reached};
use super::state::{ParseState, Walk};
use super::token::classify;
use crate::error::Problem;
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses};
use crate::value::Failed;
use crate::words::{Cursor, Raw, Word};

/// Reads the line to its end or its first fault, and applies the rules between arguments.
#[inline]
pub(crate) fn walk(state: &mut ParseState<'_, '_>) -> Reached {
    // The state keeps any fault, for `build` or `fit` to find.
    match read_words(state) {
        Ok(Reached::Dynamic(name)) => return Reached::Dynamic(name),
        Ok(Reached::Static) if state.walk.uses.any(Uses::LINE_RULES) => _ = apply_line_rules(state),
        Ok(Reached::Static) | Err(Failed) => {}
    }
    Reached::Static
}

/// Applies, in order, the rules that need all of the line's words to be bound.
fn apply_line_rules(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let grammar = state.walk.scope.grammar;
    let rules = [
        grammar.leading_list,
        grammar.strict,
        grammar.conflicts,
        grammar.environment,
        grammar.any_argument,
        #[cfg(feature = "toml")]
        grammar.config_files,
        grammar.requirements,
    ];
    rules.iter().flatten().try_for_each(|rule| rule(state))
}

/// Reads the line to its end or its first fault. Unlike [`walk`], it suits an unfinished line.
pub(crate) fn read_words(state: &mut ParseState<'_, '_>) -> Result<Reached, Failed> {
    if state.walk.flags & (Cmd::GUARDED | Cmd::EACH_GUARDED) != 0 {
        ask_root_guard(&state.walk)?;
    }
    if state.walk.is_help_topic {
        return read_help_topic(&mut state.walk, state.position.cursor);
    }
    #[cfg(feature = "json")]
    if let crate::words::Source::Labelled(call) = state.walk.input.source {
        return super::labelled::bind(state, call);
    }
    while let Some(set) = state.walk.spec.cmd.set {
        // A name may look like an option, so a command with no arguments tries the name first.
        if !state.walk.spec.cmd.args.is_empty() {
            bind(state)?;
        }
        let start = match enter_plain_name(&mut state.walk, set, state.position.cursor)? {
            Some(name_end) => name_end,
            None => match read_name(state)? {
                Continue(()) => state.walk.level().start,
                Break(reached) => return Ok(reached),
            },
        };
        state.position = Position::at(start);
    }
    bind_simple_positionals(state);
    if !state.walk.input.is_at_line_end(state.position.cursor) {
        bind(state)?;
    }
    Ok(Reached::Static)
}

/// Reads the name of a subcommand, and enters that command. Breaks if the walk ends here.
///
/// Options may come first. The name may also be `help`, an abbreviation, a translation or a
/// dynamic command's, and the set may have a fallback or be optional.
#[inline(never)]
fn read_name(state: &mut ParseState<'_, '_>) -> Result<ControlFlow<Reached>, Failed> {
    let start = state.position.cursor;
    if let Some(name) = &find_declared(&state.walk, start) {
        return enter(&mut state.walk, start, name).map(Continue);
    }
    if let Some(separate) = state.walk.scope.search.and_then(|search| search.separate)
        && start.at == state.walk.input.start
        && separate(&mut state.walk)
    {
        // The line was rewritten, so this level is read again.
        return Ok(Continue(()));
    }
    let cmd = state.walk.spec.cmd;
    let fallback = state.walk.spec.fallback();
    // A set with no arguments may still be given `--help` or a global option. But a fallback
    // takes any line, so there a dash is text unless it can be one of those.
    let may_have_options = fallback.is_none()
        || state.walk.uses.any(Uses::GLOBALS)
        || only_asks_for_help(&state.walk, start);
    if cmd.args.is_empty() && may_have_options && !is_at_plain_name(state) {
        bind(state)?;
    }
    let at = state.position.cursor;
    let walk = &mut state.walk;
    walk.name = Some(at);
    let found = if at == start { find_undeclared(walk, at)? } else { find_command(walk, at)? };
    match (found, fallback) {
        (Some(found), _) => enter_found(walk, at, &found),
        (None, _) if cmd.is(Cmd::OPTIONAL_SET) && walk.input.is_blank(at) => {
            Ok(Break(Reached::Static))
        }
        (None, Some(spec)) => {
            enter(walk, at, &CommandName { spec, key: None, end: at }).map(Continue)
        }
        (None, None) => Err(no_command(walk, at)),
    }
}

/// Returns `true` if the next word could be a command's name, and is neither an option nor the
/// start of a comment.
fn is_at_plain_name(state: &ParseState<'_, '_>) -> bool {
    let mut cursor = state.position.cursor;
    let name = name_word(&state.walk, &mut cursor, NamePart::First);
    name.is_some_and(|name| !classify(state, &Word::bare(Raw::Str(name), 0)).has_option_form())
        && !state.walk.is_at_comment_mark(state.position.cursor)
}

/// Enters the command or the help topic that was `found` at `at`. Breaks for a dynamic command,
/// which has a tree of its own.
#[inline(never)]
fn enter_found(
    walk: &mut Walk<'_, '_>,
    at: Cursor,
    found: &Found,
) -> Result<ControlFlow<Reached>, Failed> {
    match *found {
        Found::Declared(ref name) => enter(walk, at, name).map(Continue),
        Found::Help { .. } if walk.is_help_topic => Err(walk.fail_at_end(Problem::HelpOnHelp)),
        Found::Help { end } => read_help_topic(walk, end).map(Break),
        Found::Dynamic { command, end } => {
            Ok(Break(Reached::Dynamic(DynamicName { command, start: at, end })))
        }
    }
}

/// Fails if the root is a single command whose guard refuses the user.
fn ask_root_guard(walk: &Walk<'_, '_>) -> Result<(), Failed> {
    let is_single_command = walk.spec.is(Cmd::GUARDED) || walk.scope.label.is_some();
    if is_single_command && is_refused(walk) {
        let at = walk.level().start.at;
        return Err(walk.fail(Fault::within(Problem::Denied, at, at)));
    }
    Ok(())
}

/// Follows the names after `help`, and fails with the page that they lead to. Succeeds only if
/// they lead to a dynamic command, whose own tree has the page.
#[cold]
fn read_help_topic(walk: &mut Walk<'_, '_>, mut at: Cursor) -> Result<Reached, Failed> {
    walk.is_help_topic = true;
    loop {
        walk.name = Some(at);
        let is_at_end = walk.input.is_blank(at) || walk.is_at_comment_mark(at);
        if walk.spec.cmd.set.is_none() || is_at_end || only_asks_for_help(walk, at) {
            return Err(walk.fail_at_end(Problem::Help));
        }
        let found = find_command(walk, at)?.ok_or_else(|| no_command(walk, at))?;
        if let Break(reached) = enter_found(walk, at, &found)? {
            return Ok(reached);
        }
        at = walk.level().start;
    }
}

/// Records that the words at `at` name no command.
#[cold]
pub(crate) fn no_command(walk: &Walk<'_, '_>, at: Cursor) -> Failed {
    let chat = walk.scope.chat;
    if at.at == walk.input.start && chat.is_some_and(|chat| (chat.is_chatter)(&walk.input)) {
        return walk.fail(Fault::within(Problem::Ignored, 0, 0));
    }
    let mut cursor = at;
    let word = match walk.input.next(&mut cursor) {
        Ok(Some(word)) => word,
        Ok(None) => return walk.fail_at_end(Problem::MissingCommand),
        Err(flaw) => return walk.fail_with_flaw(&flaw),
    };
    let mut fault = Fault { name: Some(at), ..Fault::of_word(Problem::UnknownCommand, &word) };
    // In a chat, the error shows the name without `@bot`.
    let mut cursor = at;
    if let Some(name) = chat.and_then(|_| name_word(walk, &mut cursor, NamePart::First)) {
        fault.text = name.as_bytes();
    }
    walk.fail(fault)
}

/// Forgets all that was read, so that the line can be walked again for another overload.
pub(crate) fn restart(state: &mut ParseState<'_, '_>) {
    let walk = &mut state.walk;
    let root = walk.scope.grammar.root;
    walk.levels.truncate(1);
    walk.name = None;
    walk.base = 0;
    walk.spec = Spec::of(root);
    walk.flags = root.flags | walk.scope.syntax.flags;
    walk.uses = walk.scope.grammar.uses;
    walk.is_help_topic = false;
    walk.fault.set(None);
    state.position = Position::at(walk.level().start);
    state.slots.fill(None);
}
