//! The parts of the grammar that a declaration uses.

/// A set of parts of the grammar. A parse skips what its command doesn't use, and a program links
/// only the rules that its commands do.
#[derive(Clone, Copy)]
pub struct Uses(pub u32);

impl Uses {
    pub const NONE: Self = Self(0);
    pub const POSITIONALS: Self = Self(1);
    pub const OPTIONS: Self = Self(1 << 1);
    pub const GLOBALS: Self = Self(1 << 2);
    pub const KEYWORDS: Self = Self(1 << 3);
    pub const REST: Self = Self(1 << 4);
    pub const UNKNOWN: Self = Self(1 << 5);
    pub const SECRETS: Self = Self(1 << 6);
    pub const ENVIRONMENT: Self = Self(1 << 7);
    pub const RELATIONS: Self = Self(1 << 8);
    pub const OVERLOADS: Self = Self(1 << 9);
    pub const GUARDS: Self = Self(1 << 10);
    /// A command's name of several words, or one that is case-sensitive.
    pub const INTRICATE_NAMES: Self = Self(1 << 11);
    /// A name of a command or an argument that is not ASCII.
    pub const UNICODE_NAMES: Self = Self(1 << 12);
    /// An argument whose candidates come from the context.
    pub const LIVE_VALUES: Self = Self(1 << 13);
    /// An option's aliases, its negation, or a digit as its letter.
    pub const SPELLINGS: Self = Self(1 << 14);
    /// An option that takes a varying number of words, or that replaces or excludes others.
    pub const OCCURRENCES: Self = Self(1 << 15);
    /// A positional that changes how words are read: trailing, after dashes, or taking hyphens.
    pub const SPECIAL_POSITIONALS: Self = Self(1 << 16);
    /// A list that other positionals follow.
    pub const LEADING_LIST: Self = Self(1 << 17);
    /// No declaration has this. `Cli::strict` adds it.
    pub(crate) const STRICT: Self = Self(1 << 18);

    pub const IF_FITS: Self = Self(1 << 19);
    /// A command with a `when`.
    pub const CONDITIONS: Self = Self(1 << 20);
    pub const DELIMITERS: Self = Self(1 << 21);
    /// An argument that is checked against the context.
    pub const LIVE_CHECKS: Self = Self(1 << 22);
    /// An option with `overrides_with`.
    pub const OVERRIDES: Self = Self(1 << 23);
    /// A command with `arg_required_else_help`.
    pub const NEEDS_ARGUMENTS: Self = Self(1 << 24);
    /// An option that names a configuration file. `Cli::config_file` adds it too.
    pub const CONFIG_FILES: Self = Self(1 << 25);

    /// The rules that may take a word before it is read as an option.
    pub(crate) const POSITIONAL_RULES: Self = Self::SPECIAL_POSITIONALS.union(Self::UNKNOWN);

    /// The rules that are asked about each word.
    pub(crate) const WORD_RULES: Self =
        Self::KEYWORDS.union(Self::REST).union(Self::POSITIONAL_RULES).union(Self::IF_FITS);

    /// The rules that run once all the words are bound.
    pub(crate) const LINE_RULES: Self = Self::ENVIRONMENT
        .union(Self::RELATIONS)
        .union(Self::LEADING_LIST)
        .union(Self::STRICT)
        .union(Self::CONFIG_FILES)
        .union(Self::NEEDS_ARGUMENTS);

    /// Returns the union of two sets.
    #[inline]
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Returns `true` if an argument looks at the context.
    #[must_use]
    pub const fn is_live(self) -> bool {
        self.any(Self::LIVE_VALUES.union(Self::LIVE_CHECKS))
    }

    /// Returns `true` if any of `parts` is in this set.
    #[inline]
    pub(crate) const fn any(self, parts: Self) -> bool {
        self.0 & parts.0 != 0
    }
}
