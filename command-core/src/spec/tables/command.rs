//! The tables of a command, and of a set of commands.

use core::any::Any;
use core::panic::RefUnwindSafe;

use super::arg::Arg;
use super::hash::{PACKED, alike, hash, pack};
use super::uses::Uses;

/// A command, or the type at the root.
#[derive(Clone, Copy)]
pub struct Cmd {
    pub name: &'static str,
    pub docs: &'static str,
    pub flags: u16,
    /// The parts of the grammar that this command and its arguments use, without its subcommands.
    pub uses: Uses,
    pub args: &'static [Arg],
    /// How many of the first arguments are known to be positionals of one word each.
    pub simple_args: u8,
    pub set: Option<&'static Set>,
    pub notes: &'static Notes,
    /// The type that a nested variant holds.
    pub inner: Option<&'static Cmd>,
}

impl Cmd {
    pub const HIDDEN: u16 = 1;
    pub const QUIT: u16 = 1 << 1;
    /// A `quit` command that has a handler to run first.
    pub const QUIT_WITH_HANDLER: u16 = 1 << 2;
    pub const LITERAL: u16 = 1 << 3;
    pub const OVERLOAD: u16 = 1 << 4;
    pub const FALLBACK: u16 = 1 << 5;
    pub const FLATTEN: u16 = 1 << 6;
    pub const EXACT_CASE: u16 = 1 << 7;
    pub const GUARDED: u16 = 1 << 8;
    pub const DEPRECATED: u16 = 1 << 9;
    /// The subcommand may be left out.
    pub const OPTIONAL_SET: u16 = 1 << 10;

    /// An enum whose guard covers each of its commands, and so the variant that holds it.
    pub const EACH_GUARDED: u16 = 1 << 11;

    /// The command has a `when`.
    pub const CONDITIONAL: u16 = 1 << 12;

    pub(crate) const IS_BROKEN: u16 = 1 << 13;

    /// No command declares this flag. `Dialect::Chat` adds it to every line.
    pub(crate) const CHAT: u16 = 1 << 14;

    /// The table of a type that has a compile error. The checks skip it, and so add no other error.
    pub const BROKEN: Self = Self { flags: Self::IS_BROKEN, ..Self::EMPTY };

    pub const EMPTY: Self = Self {
        name: "",
        docs: "",
        flags: 0,
        uses: Uses::NONE,
        args: &[],
        simple_args: 0,
        set: None,
        notes: Notes::NONE,
        inner: None,
    };

    /// Completes a variant's table with that of the type that it holds.
    #[must_use]
    pub const fn holding(mut self, inner: &'static Cmd) -> Self {
        if self.docs.is_empty() {
            self.docs = inner.docs;
        }
        self.flags |= inner.flags & !Self::EXACT_CASE;
        if inner.is(Self::EACH_GUARDED) {
            self.flags |= Self::GUARDED;
        }
        self.uses = self.uses.union(inner.uses);
        self.args = inner.args;
        self.simple_args = inner.simple_args;
        self.set = inner.set;
        self.inner = Some(inner);
        self
    }

    #[inline]
    pub(crate) const fn is(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    /// Returns the most arguments that one line can bind from here down.
    pub(crate) const fn slots(&self) -> usize {
        self.args.len() + if let Some(set) = self.set { set.slots } else { 0 }
    }

    /// Returns the parts of the grammar that this command and all below it use.
    pub(crate) const fn all_uses(&self) -> Uses {
        if let Some(set) = self.set { self.uses.union(set.uses) } else { self.uses }
    }
}

/// The attributes that few commands have. They are kept apart, so that the other tables stay small.
pub struct Notes {
    pub aliases: &'static [&'static str],
    /// How many of the last aliases are hidden.
    pub hidden_aliases: usize,
    pub examples: &'static [&'static str],
    pub group: Option<&'static str>,
    pub deprecated: Option<&'static str>,
    pub version: Option<&'static str>,
    /// The text that `--version` prints, if it is not the one that `-V` prints.
    pub long_version: Option<&'static str>,
    pub before_help: Option<&'static str>,
    /// The text that replaces the usage line.
    pub usage: Option<&'static str>,
    pub footer: Option<&'static str>,
    /// Whether a line with none of the command's arguments gets its help page, as an error.
    pub needs_arguments: bool,
    pub read_only: bool,
    pub irreversible: bool,
    pub no_tool: bool,
    /// The program's own metadata, which it looks up by type.
    pub meta: &'static [&'static (dyn Any + Send + Sync + RefUnwindSafe)],
}

impl Notes {
    pub const NONE: &'static Self = &Self {
        aliases: &[],
        hidden_aliases: 0,
        examples: &[],
        group: None,
        deprecated: None,
        version: None,
        long_version: None,
        before_help: None,
        usage: None,
        footer: None,
        needs_arguments: false,
        read_only: false,
        irreversible: false,
        no_tool: false,
        meta: &[],
    };
}

/// The commands of one enum, with a hash table of their names.
pub struct Set {
    pub commands: &'static [Cmd],
    pub keys: &'static [Key],
    /// The hash table, as indexes into `keys`. It uses linear probing that doesn't wrap around.
    pub buckets: &'static [u16],
    /// How far to shift a hash to get its bucket.
    pub shift: u32,
    /// Indexes of the commands that merge another set into this one.
    pub flattened: &'static [u16],
    /// Index of the fallback, or of the flattened set that has it.
    pub fallback: Option<u16>,
    /// Whether `help` is an ordinary word in this set.
    pub literal: bool,
    /// The most words in a name.
    pub longest: usize,
    /// A Bloom filter of the leading words of the names that have several words.
    pub stems: u64,
    /// The most arguments that one line can bind in this set and below it.
    pub slots: usize,
    /// The most sets that nest from here down, including this set.
    pub depth: usize,
    /// The parts of the grammar that the commands, and all below them, use.
    pub uses: Uses,
}

/// A name or alias, with its case folded.
pub struct Key {
    pub text: &'static str,
    /// The result of `pack` for the text, which is compared first.
    pub packed: u64,
    /// The index of the command in its set.
    pub command: u16,
}

impl Set {
    /// Completes a set with the contents of the types that the `nested` variants hold, which the
    /// derive can't see.
    #[must_use]
    pub const fn holding(mut self, nested: &[u16]) -> Self {
        let mut index = 0;
        while index < nested.len() {
            let cmd = &self.commands[nested[index] as usize];
            self.slots = larger(self.slots, cmd.slots());
            self.uses = self.uses.union(cmd.all_uses());
            if let Some(set) = cmd.set {
                self.depth = larger(self.depth, set.depth + 1);
                if cmd.is(Cmd::FLATTEN) {
                    self.stems |= set.stems;
                    self.longest = larger(self.longest, set.longest);
                    if set.fallback.is_some() && self.fallback.is_none() {
                        self.fallback = Some(nested[index]);
                    }
                }
            }
            index += 1;
        }
        self
    }

    /// Returns this set's own command that is called `word`, unless its name is case-sensitive or
    /// a longer name may start with that word.
    #[inline(always)]
    pub(crate) fn find_one_word_name(
        &'static self,
        word: &[u8],
    ) -> Option<(&'static Key, &'static Cmd)> {
        let mut keys = self.search(word);
        if keys.may_go_on() {
            return None;
        }
        let key = keys.advance()?;
        let cmd = self.commands.get(usize::from(key.command))?;
        (!cmd.is(Cmd::EXACT_CASE)).then_some((key, cmd))
    }

    /// Returns the set's own keys that equal `name`, in declared order. The case of ASCII is
    /// ignored.
    #[inline(always)]
    pub(crate) const fn search<'n>(&'static self, name: &'n [u8]) -> Keys<'n> {
        let packed = pack(name);
        let hash = hash(name, packed);
        Keys { set: self, name, packed, hash, bucket: hash.wrapping_shr(self.shift) as usize }
    }
}

const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// A search of a set's hash table. It can't be an `Iterator`, because constants use it.
pub(crate) struct Keys<'n> {
    set: &'static Set,
    name: &'n [u8],
    packed: u64,
    hash: u64,
    bucket: usize,
}

impl Keys<'_> {
    /// Returns `true` if the name that is searched for may be the first words of a longer name.
    #[inline(always)]
    pub(crate) const fn may_go_on(&self) -> bool {
        self.set.stems >> (self.hash >> 58) & 1 == 1
    }

    /// Returns the next key that equals the name.
    #[inline(always)]
    pub(crate) const fn advance(&mut self) -> Option<&'static Key> {
        let Set { buckets, keys, .. } = self.set;
        loop {
            let bucket = self.bucket;
            let index =
                if bucket < buckets.len() { buckets[bucket] as usize } else { return None };
            if index >= keys.len() {
                return None;
            }
            self.bucket += 1;
            let key = &keys[index];
            let length = self.name.len();
            let is_same_short_name = key.packed == self.packed && length <= PACKED;
            if key.text.len() == length
                && (is_same_short_name || alike(key.text.as_bytes(), self.name))
            {
                return Some(key);
            }
        }
    }
}
