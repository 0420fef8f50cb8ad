//! The `'static` tables that the derive emits. Programs read them through [`Spec`](super::Spec).

use core::fmt;

use crate::text::case::Case;

/// A command, or the type at the root.
#[derive(Clone, Copy)]
pub struct Cmd {
    pub name: &'static str,
    pub docs: &'static str,
    pub flags: u16,
    /// The flags of all `args` together, so that the parser skips what a command doesn't use.
    pub uses: u16,
    pub args: &'static [Arg],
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

    /// One of its names is the first word of a longer name in its enum.
    pub const STEM: u16 = 1 << 12;

    pub(crate) const IS_BROKEN: u16 = 1 << 13;

    /// Stands in for a type that has a compile error, so that no check adds another.
    pub const BROKEN: Self = Self { flags: Self::IS_BROKEN, ..Self::EMPTY };

    pub const EMPTY: Self = Self {
        name: "",
        docs: "",
        flags: 0,
        uses: 0,
        args: &[],
        set: None,
        notes: Notes::NONE,
        inner: None,
    };

    /// A variant, completed by the type that it holds.
    #[must_use]
    pub const fn holding(mut self, inner: &'static Cmd) -> Self {
        if self.docs.is_empty() {
            self.docs = inner.docs;
        }
        self.flags |= inner.flags & !Self::EXACT_CASE;
        if inner.is(Self::EACH_GUARDED) {
            self.flags |= Self::GUARDED;
        }
        self.uses = inner.uses;
        self.args = inner.args;
        self.set = inner.set;
        self.inner = Some(inner);
        self
    }

    #[inline]
    pub(crate) const fn is(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    pub(crate) const fn case(&self) -> Case {
        Case::exact_if(self.is(Self::EXACT_CASE))
    }

    /// The most arguments that one line can bind from here down.
    pub(crate) const fn slots(&self) -> usize {
        self.args.len() + if let Some(set) = self.set { set.slots } else { 0 }
    }

    /// Whether this command or one below it has an argument with one of `flags`.
    pub(crate) const fn reaches(&self, flags: u16) -> bool {
        (self.uses | if let Some(set) = self.set { set.uses } else { 0 }) & flags != 0
    }
}

/// What few commands have, kept aside so that the rest stay small.
pub struct Notes {
    pub aliases: &'static [&'static str],
    pub examples: &'static [&'static str],
    pub group: Option<&'static str>,
    pub deprecated: Option<&'static str>,
    pub version: Option<&'static str>,
}

impl Notes {
    pub const NONE: &'static Self =
        &Self { aliases: &[], examples: &[], group: None, deprecated: None, version: None };
}

/// The commands of one enum, with a hash table of their names.
pub struct Set {
    pub commands: &'static [Cmd],
    pub keys: &'static [Key],
    /// Indexes into `keys`, by open addressing. The length is a power of two with room to spare.
    pub buckets: &'static [u16],
    /// Indexes of the commands that merge another set into this one.
    pub flattened: &'static [u16],
    /// Index of the fallback, or of the flattened set that has it.
    pub fallback: Option<u16>,
    pub literal: bool,
    /// The most words in a name.
    pub longest: usize,
    pub slots: usize,
    pub depth: usize,
    pub uses: u16,
}

/// A name or alias, with its case folded.
pub struct Key {
    pub text: &'static str,
    pub command: u16,
}

impl Set {
    /// Completes a set with what only the compiler knows: the contents of the types it holds.
    #[must_use]
    pub const fn holding(mut self, nested: &[u16]) -> Self {
        let mut index = 0;
        while index < nested.len() {
            let cmd = &self.commands[nested[index] as usize];
            self.slots = larger(self.slots, cmd.slots());
            self.uses |= cmd.uses;
            if let Some(set) = cmd.set {
                self.depth = larger(self.depth, set.depth + 1);
                self.uses |= set.uses;
                if cmd.is(Cmd::FLATTEN) {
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

    /// The commands of this set itself that the folded name `key` names, in declared order.
    #[inline]
    pub(crate) const fn probe<'k>(&'static self, key: &'k [u8]) -> Probe<'k> {
        self.probe_hashed(key, Hash::of(key))
    }

    #[inline(always)]
    pub(crate) const fn probe_hashed<'k>(&'static self, key: &'k [u8], hash: Hash) -> Probe<'k> {
        Probe { set: self, key, bucket: (hash.0 >> 15) as usize }
    }
}

const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// The hash of a name so far. It ignores the case of ASCII, and `command-derive` fills the buckets
/// by the same one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hash(u32);

impl Hash {
    #[inline(always)]
    pub(crate) const fn add(&mut self, byte: u8) {
        self.0 = (self.0 ^ (byte | 0x20) as u32).wrapping_mul(0x9e37_79b1);
    }

    #[inline(always)]
    pub(crate) const fn of(mut key: &[u8]) -> Self {
        let mut hash = Self(0);
        while let [first, rest @ ..] = key {
            hash.add(*first);
            key = rest;
        }
        hash
    }
}

/// Byte equality that is `const`, and for short names quicker than a call to `memcmp`.
#[inline]
pub(crate) const fn equal(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    let mut index = 0;
    while index < a.len() && a[index] == b[index] {
        index += 1;
    }
    index == a.len()
}

#[inline(never)]
const fn alike(a: &[u8], b: &[u8]) -> bool {
    a.eq_ignore_ascii_case(b)
}

pub(crate) struct Probe<'k> {
    set: &'static Set,
    key: &'k [u8],
    bucket: usize,
}

impl Probe<'_> {
    #[inline(always)]
    pub(crate) const fn advance(&mut self) -> Option<u16> {
        let Set { buckets, keys, .. } = self.set;
        loop {
            let index = buckets[self.bucket & (buckets.len() - 1)] as usize;
            if index >= keys.len() {
                return None;
            }
            self.bucket += 1;
            let known = keys[index].text.as_bytes();
            if known.len() == self.key.len() && (equal(known, self.key) || alike(known, self.key)) {
                return Some(keys[index].command);
            }
        }
    }
}

/// An argument. Those of a flattened struct are copied in among its parent's.
#[derive(Clone, Copy)]
pub struct Arg {
    /// The spelling of a long option or keyword, and otherwise what help calls it.
    pub name: &'static str,
    pub docs: &'static str,
    pub flags: u16,
    pub short: Option<char>,
    /// A hash of the folded name, to find clashes across `flatten`.
    pub key: u32,
    /// How many values one occurrence takes: none for a flag.
    pub arity: usize,
    /// One for each part of a tuple, and otherwise one for all values.
    pub values: &'static [ValueInfo],
    pub notes: &'static ArgNotes,
}

impl Arg {
    pub const POSITIONAL: u16 = 1;
    pub const LONG: u16 = 1 << 1;
    pub const SHORT: u16 = 1 << 2;
    pub const KEYWORD: u16 = 1 << 3;
    pub const REST: u16 = 1 << 4;
    pub const UNKNOWN: u16 = 1 << 5;
    pub const REQUIRED: u16 = 1 << 6;
    pub const REPEATED: u16 = 1 << 7;
    pub const GLOBAL: u16 = 1 << 8;
    pub const HIDDEN: u16 = 1 << 9;
    pub const SECRET: u16 = 1 << 10;
    pub const ENV: u16 = 1 << 11;
    pub const RELATED: u16 = 1 << 12;
    pub const EXACT_CASE: u16 = 1 << 13;
    pub const DELIMITED: u16 = 1 << 14;
    /// One occurrence takes other than one word.
    pub const GROUPED: u16 = 1 << 15;
    pub(crate) const OPTION: u16 = Self::LONG | Self::SHORT;

    pub const EMPTY: Self = Self {
        name: "",
        docs: "",
        flags: 0,
        short: None,
        key: 0,
        arity: 0,
        values: &[],
        notes: ArgNotes::NONE,
    };

    #[inline]
    pub(crate) const fn is(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    pub(crate) const fn case(&self) -> Case {
        Case::exact_if(self.is(Self::EXACT_CASE))
    }

    /// What the value at `part` of an occurrence is.
    pub(crate) fn value(&self, part: usize) -> &'static ValueInfo {
        self.values.get(part).or(self.values.first()).unwrap_or(&ValueInfo::TEXT)
    }

    /// The characters that separate, within one word, occurrences and the parts of one.
    pub(crate) fn separators(&self) -> (Option<char>, Option<char>) {
        match self.notes.delimiter {
            None => (None, None),
            Some(delimiter) if self.arity == 1 => (Some(delimiter), None),
            Some(delimiter) if self.is(Self::REPEATED) && delimiter != ',' => {
                (Some(delimiter), Some(','))
            }
            Some(delimiter) => (None, Some(delimiter)),
        }
    }
}

/// What few arguments have.
pub struct ArgNotes {
    /// What help calls the value, if not the argument's name.
    pub placeholder: Option<&'static str>,
    pub default: Option<Shown>,
    pub env: Option<&'static str>,
    pub delimiter: Option<char>,
    /// Other arguments, by their distance from this one, which `flatten` doesn't change.
    pub conflicts: &'static [isize],
    pub requires: &'static [isize],
}

impl ArgNotes {
    pub const NONE: &'static Self = &Self {
        placeholder: None,
        default: None,
        env: None,
        delimiter: None,
        conflicts: &[],
        requires: &[],
    };
}

/// An expression from an attribute, as help shows it.
#[derive(Clone, Copy)]
pub enum Shown {
    Literal(&'static str),
    Computed(fn(&mut dyn fmt::Write) -> fmt::Result),
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => f.write_str(text),
            Self::Computed(write) => write(f),
        }
    }
}

/// What help and completion know of a value's type.
#[derive(Clone, Copy)]
pub struct ValueInfo {
    pub kind: ValueKind,
    pub range: Option<&'static Range>,
}

#[derive(Clone, Copy)]
pub enum ValueKind {
    Text,
    Number,
    Path,
    Choice(&'static Choices),
}

impl ValueInfo {
    pub const TEXT: Self = Self::of(ValueKind::Text);

    #[must_use]
    pub const fn of(kind: ValueKind) -> Self {
        Self { kind, range: None }
    }

    #[must_use]
    pub const fn within(mut self, range: &'static Range) -> Self {
        self.range = Some(range);
        self
    }
}

#[derive(Clone, Copy)]
pub struct Range {
    pub low: Option<Shown>,
    pub high: Option<Shown>,
    pub inclusive: bool,
}

/// The variants of an enum that derives `Value`.
pub struct Choices {
    pub name: &'static str,
    pub exact_case: bool,
    pub list: &'static [Choice],
}

pub struct Choice {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub docs: &'static str,
    pub hidden: bool,
}

/// The arguments of `parts`, one after another.
#[must_use]
pub const fn join<const N: usize>(parts: &[&[Arg]]) -> [Arg; N] {
    let (mut joined, mut length, mut part) = ([Arg::EMPTY; N], 0, 0);
    while part < parts.len() {
        let (_, free) = joined.split_at_mut(length);
        free.split_at_mut(parts[part].len()).0.copy_from_slice(parts[part]);
        length += parts[part].len();
        part += 1;
    }
    joined
}
