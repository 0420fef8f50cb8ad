//! The tables of an argument and of its values' types.

use core::fmt;
use core::ops;

use crate::text::case::Case;

/// An argument. A flattened struct's arguments are copied into its parent's table.
#[derive(Clone, Copy)]
pub struct Arg {
    /// The name of a long option or a keyword. For other arguments, it is their name in help.
    pub name: &'static str,
    pub docs: &'static str,
    pub kind: ArgKind,
    pub short: Option<char>,
    /// A hash of the folded name, to find clashes across `flatten`.
    pub key: u32,
    /// How many values one occurrence takes: none for a flag.
    pub arity: usize,
    pub required: bool,
    pub repeated: bool,
    pub global: bool,
    pub hidden: bool,
    pub secret: bool,
    pub exact_case: bool,
    /// Whether the option is read by `read_special_option`, and not in the ordinary way.
    pub has_rules: bool,
    /// The types of the values: one for each part of a tuple, and otherwise one for all. A
    /// map has those of the whole entry, of its key and of its value.
    pub values: &'static [ValueInfo],
    pub notes: &'static ArgNotes,
}

/// The syntax by which a line gives an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArgKind {
    Positional,
    /// A positional that takes the rest of the line.
    Rest,
    /// A list of the words after `--`.
    AfterDashes,
    /// An option with a long name, and perhaps a short one.
    Long,
    /// An option with only a short name.
    Short,
    /// A value that follows a word with no dashes, as in `to bob`.
    Keyword,
    /// A list of the options that no other argument declares.
    Unknown,
}

impl Arg {
    /// The parts of a map's entry, as indexes of `values`.
    pub const ENTRY_KEY: usize = 1;
    pub const ENTRY_VALUE: usize = 2;

    pub const EMPTY: Self = Self {
        name: "",
        docs: "",
        kind: ArgKind::Positional,
        short: None,
        key: 0,
        arity: 0,
        required: false,
        repeated: false,
        global: false,
        hidden: false,
        secret: false,
        exact_case: false,
        has_rules: false,
        values: &[],
        notes: ArgNotes::NONE,
    };

    #[inline]
    pub(crate) const fn is(&self, kind: ArgKind) -> bool {
        self.kind as u8 == kind as u8
    }

    #[inline]
    pub(crate) const fn is_positional(&self) -> bool {
        matches!(self.kind, ArgKind::Positional | ArgKind::Rest)
    }

    pub(crate) const fn is_option(&self) -> bool {
        matches!(self.kind, ArgKind::Long | ArgKind::Short)
    }

    /// Returns `true` if `letter` is the argument's short option or one of its short aliases.
    pub(crate) const fn has_letter(&self, letter: char) -> bool {
        let mut aliases = self.notes.short_aliases;
        while let [alias, rest @ ..] = aliases {
            if *alias == letter {
                return true;
            }
            aliases = rest;
        }
        matches!(self.short, Some(short) if short == letter)
    }

    /// Returns the aliases that help, suggestions and completion may reveal.
    pub(crate) fn shown_aliases(&self) -> &'static [&'static str] {
        without_last(self.notes.aliases, self.notes.hidden_aliases.into())
    }

    /// Returns the short aliases that help may reveal.
    pub(crate) fn shown_letters(&self) -> &'static [char] {
        without_last(self.notes.short_aliases, self.notes.hidden_letters.into())
    }

    /// Returns the long name that switches a negatable flag off, if that is not `no-x`.
    pub(crate) fn opposite(&self) -> Option<&'static str> {
        self.notes.aliases.last().copied().filter(|_| self.notes.has_opposite)
    }

    /// Returns `true` if `no-` before any of the flag's names switches it off.
    pub(crate) fn takes_no_prefix(&self) -> bool {
        self.notes.negatable && !self.notes.has_opposite
    }

    /// Returns the option that switches the flag off, in two pieces. `name` is the flag's own name.
    pub(crate) fn negation<'n>(&self, name: &'n str) -> (&'static str, &'n str) {
        self.opposite().map_or(("--no-", name), |opposite| ("--", opposite))
    }

    /// Returns a key that sorts arguments as they stand on a line: positionals, then options, then
    /// any argument that takes all remaining words.
    pub(crate) fn rank(&self) -> usize {
        match (self.kind, self.notes.takes) {
            (ArgKind::Rest | ArgKind::AfterDashes, _) | (_, Takes::Trailing(None)) => 2,
            (ArgKind::Positional, _) => 0,
            _ => 1,
        }
    }

    /// Returns the slots of the `one_of` enum that this argument, in `slot`, is a variant of. For
    /// any other argument it returns only `slot`.
    pub(crate) fn alternatives(&self, slot: usize) -> ops::Range<usize> {
        self.notes
            .one_of
            .map_or(slot..slot + 1, |one| slot - one.index..slot - one.index + one.count)
    }

    /// Returns `true` if this argument, in `slot`, declares that it overrides the one in `other`.
    pub(crate) fn overrides(&self, slot: usize, other: usize) -> bool {
        self.notes.overrides.iter().any(|relation| relation.slots(slot).contains(&other))
    }

    /// Returns the type of the value at `part` of an occurrence.
    pub(crate) fn value(&self, part: usize) -> &'static ValueInfo {
        self.values.get(part).or(self.values.first()).unwrap_or(&ValueInfo::TEXT)
    }

    /// Returns the delimiter between occurrences in one word, and the delimiter between the parts
    /// of an occurrence.
    pub(crate) fn separators(&self) -> (Option<char>, Option<char>) {
        match self.notes.delimiter {
            None => (None, None),
            Some(delimiter) if self.arity == 1 => (Some(delimiter), None),
            Some(delimiter) if self.repeated && delimiter != ',' => (Some(delimiter), Some(',')),
            Some(delimiter) => (None, Some(delimiter)),
        }
    }
}

/// Returns `items` without the last `count`.
pub(crate) fn without_last<T>(items: &[T], count: usize) -> &[T] {
    items.get(..items.len().saturating_sub(count)).unwrap_or_default()
}

/// The attributes that few arguments have. They are kept apart, so that [`Arg`] stays small.
#[derive(Clone, Copy)]
pub struct ArgNotes {
    /// The name of the value in help, if that is not the argument's name.
    pub placeholder: Option<&'static str>,
    /// The argument's name in a JSON call, if one is declared.
    pub property: Option<&'static str>,
    pub default: Option<Shown>,
    pub env: Option<&'static str>,
    pub delimiter: Option<char>,
    pub conflicts: &'static [Relation],
    pub requires: &'static [Relation],
    pub aliases: &'static [&'static str],
    pub short_aliases: &'static [char],
    pub takes: Takes,
    /// Whether a value may look like an option.
    pub hyphens: bool,
    /// For an `if_fits` positional, a test of whether a word is one of its values.
    pub fits: Option<fn(&[u8]) -> bool>,
    pub negatable: bool,
    pub last_wins: bool,
    pub one_of: Option<OneOf>,
    /// The heading that help lists the argument under.
    pub group: Option<&'static str>,
    pub hide_default: bool,
    pub hide_choices: bool,
    /// For an option that names a configuration file, a function that visits its default paths.
    #[cfg(feature = "toml")]
    pub config: Option<EachPath>,
    pub value_hint: ValueHint,
    pub hide_short_help: bool,
    /// The text that `-h` shows, if that is not the first paragraph of the docs.
    pub summary: Option<&'static str>,
    /// Whether the field has a list for each occurrence.
    pub has_lists: bool,
    /// For a map, the treatment of a key that is given twice.
    pub map: Option<RepeatedKey>,
    /// The options that this one cancels, and that cancel it.
    pub overrides: &'static [Relation],
    /// How many of the last `aliases` are hidden.
    pub hidden_aliases: u8,
    /// How many of the last `short_aliases` are hidden.
    pub hidden_letters: u8,
    /// Whether the last alias switches a negatable flag off, in place of `--no-x`. It counts as
    /// hidden.
    pub has_opposite: bool,
}

impl ArgNotes {
    pub const NONE: &'static Self = &Self {
        placeholder: None,
        property: None,
        default: None,
        env: None,
        delimiter: None,
        conflicts: &[],
        requires: &[],
        aliases: &[],
        short_aliases: &[],
        takes: Takes::Fixed,
        hyphens: false,
        fits: None,
        negatable: false,
        last_wins: false,
        one_of: None,
        group: None,
        hide_default: false,
        hide_choices: false,
        #[cfg(feature = "toml")]
        config: None,
        value_hint: ValueHint::BY_TYPE,
        hide_short_help: false,
        summary: None,
        has_lists: false,
        map: None,
        overrides: &[],
        hidden_aliases: 0,
        hidden_letters: 0,
        has_opposite: false,
    };
}

#[cfg(feature = "toml")]
type EachPath = fn(&mut dyn FnMut(&std::path::Path));

#[cfg(feature = "toml")]
impl ArgNotes {
    /// Marks the option as one that names a configuration file.
    #[must_use]
    pub const fn with_config(self, each_default: EachPath) -> Self {
        Self { config: Some(each_default), ..self }
    }
}

/// The files that completion offers for an argument, whatever its type.
///
/// Its other constants are in `parse::complete::paths`. Without `std` there are no files, so it has
/// no size.
#[derive(Clone, Copy)]
pub struct ValueHint(#[cfg(feature = "std")] pub(crate) Option<FileLister>);

/// A function that lists the paths below a directory that start with a text, each with whether it
/// is a directory.
#[cfg(feature = "std")]
type FileLister = fn(&std::path::Path, &str) -> std::vec::Vec<(std::string::String, bool)>;

impl ValueHint {
    const BY_TYPE: Self = Self(
        #[cfg(feature = "std")]
        None,
    );
}

#[cfg(not(feature = "std"))]
impl ValueHint {
    pub const PATHS: Self = Self::BY_TYPE;
    pub const DIRECTORIES: Self = Self::BY_TYPE;
    pub const PROGRAMS: Self = Self::BY_TYPE;
    pub const NOTHING: Self = Self::BY_TYPE;
}

/// The treatment of a map's entry whose key an earlier entry has.
#[derive(Clone, Copy)]
pub enum RepeatedKey {
    IsAnError,
    Replaces,
}

/// The words that one occurrence of an argument takes.
#[derive(Clone, Copy)]
pub enum Takes {
    /// As many words as its arity.
    Fixed,
    /// The next word, unless that is an option.
    Optional,
    /// A value that is joined to the option, if there is one.
    Attached,
    /// The words up to the next option.
    Variadic,
    /// All remaining words, or those before this terminator.
    Trailing(Option<&'static str>),
}

/// A reference to other arguments by their distance from this one, which `flatten` doesn't change.
#[derive(Clone, Copy)]
pub struct Relation {
    pub distance: isize,
    pub count: usize,
}

impl Relation {
    /// Returns the slots of the other arguments, given this argument's `slot`.
    pub(crate) fn slots(&self, slot: usize) -> ops::Range<usize> {
        let first = slot.wrapping_add_signed(self.distance);
        first..first + self.count
    }
}

/// An option's place among the variants of a `one_of` enum, which have consecutive slots.
#[derive(Clone, Copy)]
pub struct OneOf {
    pub index: usize,
    pub count: usize,
    pub is_required: bool,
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

/// The description of a value's type, for help and completion.
#[derive(Clone, Copy)]
pub struct ValueInfo {
    pub kind: ValueKind,
    pub range: Option<&'static Range>,
    /// The kind of Discord object that the value refers to, if it is a mention.
    #[cfg(feature = "slash")]
    pub(crate) mention: Option<Mention>,
    /// Whether completion gets candidates for the value from the context.
    #[cfg(feature = "slash")]
    pub(crate) is_live: bool,
}

#[cfg(feature = "slash")]
#[derive(Clone, Copy)]
pub(crate) enum Mention {
    User,
    Channel,
    Role,
}

#[derive(Clone, Copy)]
pub enum ValueKind {
    Text,
    Character,
    Bytes,
    Integer { bits: u8, is_signed: bool, is_non_zero: bool },
    Float,
    Path,
    Choice(&'static Choices),
}

impl ValueInfo {
    pub const TEXT: Self = Self::of(ValueKind::Text);

    #[must_use]
    pub const fn of(kind: ValueKind) -> Self {
        Self {
            kind,
            range: None,
            #[cfg(feature = "slash")]
            mention: None,
            #[cfg(feature = "slash")]
            is_live: false,
        }
    }

    /// Marks a value whose candidates come from the context. Only a slash command needs to know.
    #[must_use]
    pub const fn live(self) -> Self {
        Self {
            #[cfg(feature = "slash")]
            is_live: true,
            ..self
        }
    }

    #[must_use]
    pub const fn within(mut self, range: &'static Range) -> Self {
        self.range = Some(range);
        self
    }
}

/// The bounds of a value, as help and errors show them.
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
    /// The way to fold the names' letter case, if they are not all ASCII.
    pub case: Option<Case>,
    pub list: &'static [Choice],
}

impl Choices {
    /// Returns the choices that help, errors and completion may reveal.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &'static Choice> + use<> {
        self.list.iter().filter(|choice| !choice.hidden)
    }

    /// Returns the case folding for the choices' names, given the parser's own folding, `case`.
    pub(crate) fn case(&self, case: Case) -> Case {
        self.case.unwrap_or(case).exact_if(self.exact_case || case.is_exact())
    }
}

/// One variant of an enum that derives `Value`.
pub struct Choice {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub docs: &'static str,
    pub hidden: bool,
}
