//! Checks that span several types. A derive sees one type at a time, so these run as constants:
//! a panic here is a compile error on the variant or field that joins the types.

use super::tables::{Arg, ArgKind, Cmd, FieldSlots, Relation, Set, Uses, equal};

/// Fails compilation with a message that is the concatenation of `parts`.
pub(crate) const fn refuse(parts: &[&str]) -> ! {
    let (mut buffer, mut length, mut part) = ([0; 512], 0, 0);
    while part < parts.len() && length + parts[part].len() <= buffer.len() {
        let (_, free) = buffer.split_at_mut(length);
        free.split_at_mut(parts[part].len()).0.copy_from_slice(parts[part].as_bytes());
        length += parts[part].len();
        part += 1;
    }
    match core::str::from_utf8(buffer.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => unreachable!(),
    }
}

/// Checks that a flattened set shares no name with the set that it is flattened into. `index` is
/// the variant of `root` that flattens it.
pub const fn flattened_set(root: &Cmd, index: u16) {
    let Some(outer) = root.set else { return };
    let cmd = &outer.commands[index as usize];
    if cmd.is(Cmd::IS_BROKEN) {
        return;
    }
    let (Some(inner), true) = (cmd.set, cmd.args.is_empty()) else {
        refuse(&["`flatten` on a variant needs an enum of commands"]);
    };
    if inner.fallback.is_some() && !matches!(outer.fallback, Some(first) if first == index) {
        refuse(&["this set has a `fallback`, and so has the set that it is flattened into"]);
    }
    names_against(inner, outer, index);
}

/// Refuses the names in `inner`, and in the sets that it flattens, that are taken in `outer`.
const fn names_against(inner: &'static Set, outer: &'static Set, before: u16) {
    let mut index = 0;
    while index < inner.keys.len() {
        let key = &inner.keys[index];
        if clashes(&inner.commands[key.command as usize], key.text, outer, before) {
            refuse(&["the name `", key.text, "` of this flattened set is already taken"]);
        }
        index += 1;
    }
    index = 0;
    while index < inner.flattened.len() {
        if let Some(set) = inner.commands[inner.flattened[index] as usize].set {
            names_against(set, outer, before);
        }
        index += 1;
    }
}

/// Returns `true` if `key` is taken in `set`, or in a set that it flattens ahead of the command at
/// `before`.
const fn clashes(cmd: &Cmd, key: &str, set: &'static Set, before: u16) -> bool {
    let mut keys = set.search(key.as_bytes());
    while let Some(other) = keys.advance() {
        let other = &set.commands[other.command as usize];
        let both = cmd.flags & other.flags;
        if both & Cmd::OVERLOAD == 0 && (both & Cmd::EXACT_CASE == 0 || share_spelling(cmd, other))
        {
            return true;
        }
    }
    let mut index = 0;
    while index < set.flattened.len() && set.flattened[index] < before {
        if let Some(inner) = set.commands[set.flattened[index] as usize].set
            && clashes(cmd, key, inner, u16::MAX)
        {
            return true;
        }
        index += 1;
    }
    false
}

/// Returns `true` if two commands have a name or an alias in common, in the same letter case.
const fn share_spelling(a: &Cmd, b: &Cmd) -> bool {
    const fn spelling(cmd: &Cmd, index: usize) -> &[u8] {
        if index == 0 { cmd.name } else { cmd.notes.aliases[index - 1] }.as_bytes()
    }
    let (each, mut pair) = (b.notes.aliases.len() + 1, 0);
    while pair < (a.notes.aliases.len() + 1) * each {
        if equal(spelling(a, pair / each), spelling(b, pair % each)) {
            return true;
        }
        pair += 1;
    }
    false
}

/// Checks the arguments of the flattened type `inner` against the other arguments of `root`, or of
/// its `variant`.
///
/// The flattened arguments begin at `start`. Arguments from `own_end` on belong to later flattened
/// types, which report their own clashes.
pub const fn flattened_args(
    root: &Cmd,
    variant: Option<u16>,
    start: usize,
    own_end: usize,
    inner: &Cmd,
) {
    let args = match (root.set, variant) {
        (Some(set), Some(index)) => set.commands[index as usize].args,
        _ => root.args,
    };
    if inner.set.is_some() {
        refuse(&["`flatten` on a field needs a struct with no subcommand"]);
    }
    if inner.is(Cmd::GUARDED | Cmd::CONDITIONAL) {
        refuse(&["a flattened struct can't have a guard: put it on the command"]);
    }
    let end = start + inner.args.len();
    let mut index = start;
    while index < end {
        let mut other = 0;
        while other < own_end || other < start {
            if other < start {
                pair(&args[other], &args[index]);
            } else if other >= end {
                pair(&args[index], &args[other]);
            }
            other += 1;
        }
        index += 1;
    }
}

/// Refuses two arguments that can't be in one command in this order.
const fn pair(first: &Arg, second: &Arg) {
    let same_name = if first.exact_case && second.exact_case {
        equal(first.name.as_bytes(), second.name.as_bytes())
    } else {
        first.key == second.key
    };
    if matches!(first.kind, ArgKind::Long | ArgKind::Keyword) && second.is(first.kind) && same_name
    {
        refuse(&["after flattening, two arguments are named `", second.name, "`"]);
    }
    spellings_against(first, second);
    spellings_against(second, first);
    if first.is(ArgKind::Unknown) && second.is(ArgKind::Unknown) {
        refuse(&["after flattening, two fields collect `unknown` options"]);
    }
    if first.is_positional()
        && second.is_positional()
        && (first.repeated
            || first.is(ArgKind::Rest)
            || (!first.required && first.notes.fits.is_none() && second.required))
    {
        refuse(&["after flattening, `", second.name, "` can't follow `", first.name, "`"]);
    }
}

/// Refuses the letters and aliases of `arg` that `other` has too.
const fn spellings_against(arg: &Arg, other: &Arg) {
    let mut index = 0;
    while index <= arg.notes.short_aliases.len() {
        let letter = if index == 0 { arg.short } else { Some(arg.notes.short_aliases[index - 1]) };
        if let Some(letter) = letter
            && other.has_letter(letter)
        {
            refuse(&["after flattening, `-", letter.encode_utf8(&mut [0; 4]), "` is used twice"]);
        }
        index += 1;
    }
    let mut aliases = arg.notes.aliases;
    while let [alias, rest @ ..] = aliases {
        let mut index = 0;
        while other.is(arg.kind) && index <= other.notes.aliases.len() {
            let name = if index == 0 { other.name } else { other.notes.aliases[index - 1] };
            if equal(alias.as_bytes(), name.as_bytes()) {
                refuse(&["after flattening, two arguments are named `", alias, "`"]);
            }
            index += 1;
        }
        aliases = rest;
    }
}

/// Checks the type of a `subcommand` field.
pub const fn subcommand(inner: &Cmd) {
    if !inner.is(Cmd::IS_BROKEN) && (inner.set.is_none() || !inner.args.is_empty()) {
        refuse(&["`subcommand` needs an enum of commands"]);
    }
}

/// Fails compilation if `IS_UNPORTED` is set. The compiler evaluates the assertion only when it
/// instantiates the function, so it reports every other error first.
pub fn unported<const IS_UNPORTED: bool>() {
    const {
        assert!(
            !IS_UNPORTED,
            "a type has a mistake that clap's attributes hide: replace those that the warnings mark"
        );
    }
}

/// Checks the length of an array field.
#[must_use]
pub const fn arity(length: usize) -> usize {
    assert!(length > 0, "an argument's array needs at least one item");
    length
}

/// Returns the arguments that `path` names among `fields`, relative to the slot `from`.
#[must_use]
pub const fn relation(from: usize, mut fields: &[FieldSlots], mut path: &[&str]) -> Relation {
    let mut relation = Relation { distance: -from.cast_signed(), count: 0 };
    while let [name, rest @ ..] = path {
        let Some(field) = FieldSlots::find(fields, name) else {
            refuse(&["neither this command nor what it flattens has an argument `", name, "`"]);
        };
        relation.distance += field.first.cast_signed();
        relation.count = field.count;
        fields = field.inner;
        path = rest;
    }
    relation
}

/// Checks that the type given for a type parameter has no `among`, `verify`, `suggest` or
/// `complete`, since generic code can't call those functions.
pub const fn not_live(uses: Uses) {
    if uses.is_live() {
        refuse(&[
            "a type parameter can't stand for a newtype with `among`, `verify`, `suggest` or `complete`",
        ]);
    }
}
