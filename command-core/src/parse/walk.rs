//! The one pass over a line: down the tree by its names, binding each command's words on the way.

use super::bind::bind;
use super::fault::{Fault, Redirect};
use super::names::{declared, find, name_word, span, undeclared, wants_help};
use super::position::{Level, Position};
use super::state::{Binder, Found, Matches, Name, Walk};
use crate::error::Problem;
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses};
use crate::value::Failed;
use crate::words::Cursor;

/// Reads the line to its end or its first fault, and applies the rules between arguments.
#[inline]
pub(super) fn walk(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    read_words(m)?;
    if m.walk.uses.any(Uses::ENVIRONMENT.and(Uses::RELATIONS)) { relate(m) } else { Ok(()) }
}

#[inline(never)]
fn relate(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    let grammar = m.walk.scope.grammar;
    for rule in [grammar.conflicts, grammar.environment, grammar.requirements] {
        rule.map_or(Ok(()), |rule| rule(m))?;
    }
    Ok(())
}

#[inline(never)]
pub(crate) fn read_words(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    if m.walk.flags & (Cmd::GUARDED | Cmd::EACH_GUARDED) != 0 {
        ask_root_guard(&m.walk)?;
    }
    if m.walk.helping {
        let start = m.walk.level.start;
        return Err(follow_help(&mut m.walk, start));
    }
    while m.walk.level.cmd.set.is_some() {
        // A name may look like an option, so it is tried first where nothing else can stand.
        let start = m.walk.level.start;
        if m.walk.level.cmd.args.is_empty()
            && let Some(name) = declared(&m.walk, start)
        {
            enter(&mut m.walk, start, &name)?;
        } else if !read_to_subcommand(m)? {
            return Ok(());
        }
    }
    bind_level(m)
}

#[inline(always)]
fn bind_level(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    let Matches { walk, slots, position } = m;
    *position = Position::at(walk.level.start);
    bind(&mut Binder {
        walk,
        level: &walk.level,
        height: walk.height(),
        position,
        slots,
        only: None,
    })
}

/// Reads a set's own arguments and goes down to its subcommand. Says whether there was one.
#[inline(never)]
fn read_to_subcommand(m: &mut Matches<'_, '_>) -> Result<bool, Failed> {
    let Level { cmd, start, .. } = m.walk.level;
    let fallback = m.walk.spec.fallback();
    // A fallback's line may hold anything.
    let is_direct = fallback.is_some()
        && cmd.args.is_empty()
        && !m.walk.uses.any(Uses::GLOBALS)
        && !wants_help(&m.walk, start);
    m.position = Position::at(start);
    if !is_direct {
        bind_level(m)?;
    }
    let at = m.position.cursor;
    let walk = &mut m.walk;
    walk.level.name = Some(at);
    let was_tried = at == start && cmd.args.is_empty();
    match (if was_tried { undeclared(walk, at) } else { find(walk, at) }?, fallback) {
        (Some(found), _) => enter_found(walk, at, &found)?,
        (None, _) if cmd.is(Cmd::OPTIONAL_SET) && walk.input.is_blank(at) => return Ok(false),
        (None, Some(spec)) => {
            enter_found(walk, at, &Found::Declared(Name { spec, key: None, end: at }))?
        }
        (None, None) => return Err(no_command(walk, at)),
    }
    Ok(true)
}

#[inline(never)]
fn enter_found(walk: &mut Walk<'_, '_>, at: Cursor, found: &Found) -> Result<(), Failed> {
    match *found {
        Found::Declared(ref name) => enter(walk, at, name),
        Found::Help(_) if walk.helping => Err(walk.fail_at_end(Problem::HelpOnHelp)),
        Found::Help(end) => Err(follow_help(walk, end)),
        Found::Dynamic(command, name_end) => {
            walk.redirect = Some(Redirect { command, name_start: at, name_end });
            Err(Failed)
        }
    }
}

/// Goes down to the command that is named at `at`, or to the overload whose turn it is.
#[inline(always)]
fn enter(walk: &mut Walk<'_, '_>, at: Cursor, name: &Name) -> Result<(), Failed> {
    walk.level.name = Some(at);
    if name.spec.is(Cmd::OVERLOAD | Cmd::GUARDED) {
        admit(walk, at, name)?;
    } else {
        walk.spec = name.spec;
    }
    let Spec { cmd, route, .. } = walk.spec;
    let level =
        Level { cmd, start: name.end, name: None, base: walk.slot_count(), depth: route.len() };
    // The parser refuses at compile time a tree that is too deep for this.
    let _fits = walk.above.try_push(core::mem::replace(&mut walk.level, level));
    walk.flags |= walk.spec.flags();
    walk.uses = walk.uses.and(cmd.uses);
    Ok(())
}

/// Picks the form of a command, and asks its guards.
#[inline(never)]
fn admit(walk: &mut Walk<'_, '_>, at: Cursor, name: &Name) -> Result<(), Failed> {
    walk.spec = match walk.scope.grammar.overloads {
        Some(overloads) if name.spec.is(Cmd::OVERLOAD) => (overloads.choose)(walk, at, name),
        _ => name.spec,
    };
    if walk.allows(&walk.spec) {
        return Ok(());
    }
    let (start, end) = span(walk, at, name.end);
    Err(walk.fail(Fault::within(Problem::Denied, start, end)))
}

/// Refuses the line if the root is one command, and its guard says no.
#[inline(never)]
fn ask_root_guard(walk: &Walk<'_, '_>) -> Result<(), Failed> {
    let is_one_command = walk.spec.is(Cmd::GUARDED) || walk.scope.label.is_some();
    if is_one_command && walk.scope.guards.is_some_and(|allows| !allows(&[])) {
        let at = walk.level.start.at;
        return Err(walk.fail(Fault::within(Problem::Denied, at, at)));
    }
    Ok(())
}

/// Follows the names after `help`, and stops with the page that they lead to.
#[cold]
#[inline(never)]
fn follow_help(walk: &mut Walk<'_, '_>, mut at: Cursor) -> Failed {
    walk.helping = true;
    loop {
        walk.level.name = Some(at);
        if walk.level.cmd.set.is_none() || walk.input.is_blank(at) || wants_help(walk, at) {
            return walk.fail_at_end(Problem::Help);
        }
        match find(walk, at) {
            Ok(Some(found)) if enter_found(walk, at, &found).is_ok() => at = walk.level.start,
            Ok(None) => return no_command(walk, at),
            _ => return Failed,
        }
    }
}

#[cold]
#[inline(never)]
pub(crate) fn no_command(walk: &Walk<'_, '_>, at: Cursor) -> Failed {
    match walk.input.next(&mut { at }) {
        Ok(Some(word)) => {
            let mut fault = Fault::of_word(Problem::UnknownCommand, &word);
            fault.name = Some(at);
            if walk.scope.syntax.chat.is_some() {
                fault.text = name_word(walk, &mut { at }, true).map_or(fault.text, str::as_bytes);
            }
            walk.fail(fault)
        }
        Ok(None) => walk.fail_at_end(Problem::MissingCommand),
        Err(flaw) => walk.flawed(&flaw),
    }
}

/// Forgets all that was read, to try another overload.
pub(crate) fn restart(m: &mut Matches<'_, '_>) {
    let walk = &mut m.walk;
    let root = walk.scope.grammar.root;
    walk.level = Level { name: None, ..*walk.level_at(0) };
    walk.above.clear();
    walk.spec = Spec::of(root);
    walk.flags = root.flags;
    walk.uses = root.uses;
    walk.helping = false;
    walk.fault.set(None);
    m.slots.fill(None);
}
