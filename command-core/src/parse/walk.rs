//! The one pass over a line: down the tree by its names, binding each command's words on the way.

use super::bind::{bind, bind_last};
use super::fault::{DynamicName, Fault, Reached};
use super::names::{FirstWord, find, name_word, span, undeclared, wants_help};
use super::position::{Level, Position};
use super::state::{CommandName, Found, ParseState, Walk};
use crate::error::Problem;
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Key, Set, Uses};
use crate::value::Failed;
use crate::words::Cursor;

/// Reads the line to its end or its first fault, and applies the rules between arguments.
#[inline]
pub(crate) fn walk(state: &mut ParseState<'_, '_>) -> Reached {
    match read_words(state) {
        Ok(Reached::Dynamic(name)) => return Reached::Dynamic(name),
        // The state keeps the fault.
        Ok(Reached::Static) if state.walk.uses.any(Uses::LINE_RULES) => _ = relate(state),
        Ok(Reached::Static) | Err(Failed) => {}
    }
    Reached::Static
}

#[inline(never)]
fn relate(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let grammar = state.walk.scope.grammar;
    for rule in [
        grammar.leading_list,
        grammar.strict,
        grammar.conflicts,
        grammar.environment,
        grammar.requirements,
    ] {
        rule.map_or(Ok(()), |rule| rule(state))?;
    }
    Ok(())
}

#[inline(never)]
pub(crate) fn read_words(state: &mut ParseState<'_, '_>) -> Result<Reached, Failed> {
    if state.walk.is_help_topic {
        ask_root_guard(&state.walk)?;
        return follow_help(&mut state.walk, state.position.cursor);
    }
    if state.walk.flags & (Cmd::GUARDED | Cmd::EACH_GUARDED) != 0 {
        ask_root_guard(&state.walk)?;
    }
    #[cfg(feature = "json")]
    if let crate::words::Source::Labelled(call) = state.walk.input.source {
        return super::labelled::bind(state, call, admit);
    }
    while let Some(set) = state.walk.spec.cmd.set {
        // A name may look like an option, so it is tried first where nothing else can stand.
        if !state.walk.spec.cmd.args.is_empty() {
            bind(state)?;
        }
        let at = state.position.cursor;
        let first = FirstWord::at(&state.walk, at);
        let start = if let Some(first) = first
            && let Some((key, cmd)) = first.command(&state.walk, set)
        {
            if cmd.is(Cmd::OVERLOAD | Cmd::GUARDED) {
                enter_key(&mut state.walk, at, key, first.end)?;
            } else {
                let base = state.walk.slot_count();
                state.walk.spec.enter(key.command, cmd);
                push_level(&mut state.walk, base, at, first.end);
            }
            first.end
        } else if let Some(reached) = enter_by_rules(state, set, &{ first })? {
            return Ok(reached);
        } else {
            state.walk.level().start
        };
        state.position = Position::at(start);
    }
    bind_last(state)?;
    Ok(Reached::Static)
}

/// Goes down to the subcommand that is next, where its first word doesn't settle that. Says
/// whether the walk goes on.
#[inline(never)]
fn enter_by_rules(
    state: &mut ParseState<'_, '_>,
    set: &'static Set,
    first: &Option<FirstWord<'_>>,
) -> Result<Option<Reached>, Failed> {
    let start = state.position.cursor;
    if let Some(name) = first.as_ref().and_then(|first| first.name(&state.walk, set, start)) {
        return enter(&mut state.walk, start, &name).map(|()| None);
    }
    if let Some(separate) = state.walk.scope.search.and_then(|search| search.separate)
        && start.at == state.walk.input.start
        && separate(&mut state.walk)
    {
        return Ok(None);
    }
    let cmd = state.walk.spec.cmd;
    let fallback = state.walk.spec.fallback();
    // A set with no arguments may still be given options, but a fallback's line may hold anything.
    if cmd.args.is_empty()
        && first.as_ref().is_none_or(FirstWord::may_be_option)
        && (fallback.is_none()
            || state.walk.uses.any(Uses::GLOBALS)
            || wants_help(&state.walk, start))
    {
        bind(state)?;
    }
    let at = state.position.cursor;
    let walk = &mut state.walk;
    walk.name = Some(at);
    match (if at == start { undeclared(walk, at) } else { find(walk, at) }?, fallback) {
        (Some(found), _) => return enter_found(walk, at, &found),
        (None, _) if cmd.is(Cmd::OPTIONAL_SET) && walk.input.is_blank(at) => {
            return Ok(Some(Reached::Static));
        }
        (None, Some(spec)) => enter(walk, at, &CommandName { spec, key: None, end: at })?,
        (None, None) => return Err(no_command(walk, at)),
    }
    Ok(None)
}

#[inline(never)]
fn enter_found(
    walk: &mut Walk<'_, '_>,
    at: Cursor,
    found: &Found,
) -> Result<Option<Reached>, Failed> {
    match *found {
        Found::Declared(ref name) => enter(walk, at, name).map(|()| None),
        Found::Help(_) if walk.is_help_topic => Err(walk.fail_at_end(Problem::HelpOnHelp)),
        Found::Help(end) => follow_help(walk, end).map(Some),
        Found::Dynamic(command, end) => {
            Ok(Some(Reached::Dynamic(DynamicName { command, start: at, end })))
        }
    }
}

/// [`enter`] for a key of the walk's own set, which is typed from `at` to `end`.
#[inline(never)]
fn enter_key(walk: &mut Walk<'_, '_>, at: Cursor, key: &Key, end: Cursor) -> Result<(), Failed> {
    enter(walk, at, &CommandName { spec: walk.spec.child(key.command), key: Some(key.text), end })
}

/// Goes down to the command that is named at `at`, or to the overload whose turn it is.
#[inline(never)]
fn enter(walk: &mut Walk<'_, '_>, at: Cursor, name: &CommandName) -> Result<(), Failed> {
    let base = walk.slot_count();
    match walk.scope.grammar.overloads {
        Some(overloads) if name.spec.is(Cmd::OVERLOAD) => (overloads.choose)(walk, at, name),
        _ => walk.spec = name.spec,
    }
    admit(walk, base, at, name.end)
}

/// Starts the level of the walk's command, whose name is from `at` to `name_end`, if its guards agree.
#[inline]
fn admit(walk: &mut Walk<'_, '_>, base: usize, at: Cursor, name_end: Cursor) -> Result<(), Failed> {
    if !walk.allows(&walk.spec) {
        walk.name = Some(at);
        let (start, end) = span(walk, at, name_end);
        return Err(walk.fail(Fault::within(Problem::Denied, start, end)));
    }
    walk.name = None;
    push_level(walk, base, at, name_end);
    Ok(())
}

/// Starts the level of the walk's command, whose slots begin at `base`. Its name is from `name` to `start`.
#[inline(always)]
fn push_level(walk: &mut Walk<'_, '_>, base: usize, name: Cursor, start: Cursor) {
    let cmd = walk.spec.cmd;
    // The parser refuses at compile time a tree that is too deep for this.
    let _fits = walk
        .levels
        .try_push(Level { cmd, name, start, base, depth: walk.spec.route.len() })
        .is_ok();
    walk.base = base;
    walk.flags |= walk.spec.flags();
    walk.uses = walk.uses.and(cmd.uses);
}

/// Refuses the line if the root is one command, and its guard says no.
#[inline(never)]
fn ask_root_guard(walk: &Walk<'_, '_>) -> Result<(), Failed> {
    let is_one_command = walk.spec.is(Cmd::GUARDED) || walk.scope.label.is_some();
    if is_one_command && walk.scope.guards.is_some_and(|ask| ask(&[]).is_err()) {
        let at = walk.level().start.at;
        return Err(walk.fail(Fault::within(Problem::Denied, at, at)));
    }
    Ok(())
}

/// Follows the names after `help`, and stops with the page that they lead to.
#[cold]
#[inline(never)]
fn follow_help(walk: &mut Walk<'_, '_>, mut at: Cursor) -> Result<Reached, Failed> {
    walk.is_help_topic = true;
    loop {
        walk.name = Some(at);
        if walk.level().cmd.set.is_none() || walk.input.is_blank(at) || wants_help(walk, at) {
            return Err(walk.fail_at_end(Problem::Help));
        }
        let found = find(walk, at)?.ok_or_else(|| no_command(walk, at))?;
        if let Some(reached) = enter_found(walk, at, &found)? {
            return Ok(reached);
        }
        at = walk.level().start;
    }
}

#[cold]
#[inline(never)]
pub(crate) fn no_command(walk: &Walk<'_, '_>, at: Cursor) -> Failed {
    let chat = walk.scope.chat;
    if at.at == walk.input.start && chat.is_some_and(|chat| (chat.is_chatter)(&walk.input)) {
        return walk.fail(Fault::within(Problem::Ignored, 0, 0));
    }
    match walk.input.next(&mut { at }) {
        Ok(Some(word)) => {
            let mut fault = Fault::of_word(Problem::UnknownCommand, &word);
            fault.name = Some(at);
            if chat.is_some() {
                fault.text = name_word(walk, &mut { at }, true).map_or(fault.text, str::as_bytes);
            }
            walk.fail(fault)
        }
        Ok(None) => walk.fail_at_end(Problem::MissingCommand),
        Err(flaw) => walk.flawed(&flaw),
    }
}

/// Forgets all that was read, to try another overload.
pub(crate) fn restart(state: &mut ParseState<'_, '_>) {
    let walk = &mut state.walk;
    let root = walk.scope.grammar.root;
    let used = walk.slot_count();
    walk.levels.truncate(1);
    walk.name = None;
    walk.base = 0;
    walk.spec = Spec::of(root);
    walk.flags = root.flags | walk.scope.syntax.flags;
    walk.uses = walk.scope.grammar.uses;
    walk.is_help_topic = false;
    walk.fault.set(None);
    state.position = Position::at(walk.level().start);
    state.slots.iter_mut().take(used).for_each(|slot| *slot = None);
}
