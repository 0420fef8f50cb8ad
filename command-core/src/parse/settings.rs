//! The settings of a parser, a dispatcher or a command line.

use super::matches::Tables;
use super::rules::chat::CHAT;
use super::rules::names::SEARCH;
use super::state::{Chat, Grammar, Scope, Search};
use super::syntax::{Address, Syntax};
use crate::error::Style;
use crate::help::Help;
use crate::render::Presentation;
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses};
use crate::text::case::Case;
use crate::text::storage::TextList;
use crate::words::{Dialect, Limits};

/// A parser's settings, with the rules that they need.
///
/// Each setter stores its own rule, so only a program that calls the setter links the rule. The
/// functions that make or replace a default lexer or style are always inlined, which lets the
/// compiler drop a default that is replaced.
#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) syntax: Syntax,
    pub(crate) search: Option<&'static Search>,
    chat: Option<&'static Chat>,
    /// Whether Unicode's tables are needed for more than completing live values.
    folds_unicode: bool,
    /// The grammar of the static set, with the rules that an `App`'s settings add.
    #[cfg(feature = "app")]
    pub(crate) grammar: Option<Grammar>,
}

impl Settings {
    #[inline(always)]
    pub(crate) const fn of<T: Tables>() -> Self {
        Self::new(const { T::TABLE.all_uses() })
    }

    #[inline(always)]
    pub(crate) const fn new(uses: Uses) -> Self {
        let case = if uses.any(Uses::UNICODE_NAMES.union(Uses::LIVE_VALUES)) {
            Case::UNICODE
        } else {
            Case::ASCII
        };
        let syntax = Syntax {
            dialect: Dialect::Console,
            lexer: Dialect::Console.lexer(),
            limits: Limits::new(),
            presentation: Presentation::new(case),
            style: Style::FULL,
            address: Address::NONE,
            help_aliases: &[],
            flags: 0,
            abbreviations: false,
            #[cfg(feature = "toml")]
            config_files: std::vec::Vec::new(),
            is_script: false,
            is_first_release: false,
        };
        Self {
            syntax,
            search: None,
            chat: None,
            folds_unicode: uses.any(Uses::UNICODE_NAMES),
            #[cfg(feature = "app")]
            grammar: None,
        }
    }

    #[inline(always)]
    pub(crate) fn scope<'s>(&'s self, grammar: &'s Grammar) -> Scope<'s> {
        let Self { syntax, search, chat, .. } = self;
        let locale = &syntax.presentation.locale;
        Scope {
            grammar,
            syntax,
            search: *search,
            chat: *chat,
            prefix: None,
            locale,
            label: None,
            guards: None,
            verify: None,
            dynamic: None,
            outer: None,
        }
    }

    /// Returns the scope of a dispatcher's line, whose static set is `T`.
    #[inline(always)]
    pub(crate) fn scope_of<T: Tables>(&self) -> Scope<'_> {
        let grammar = super::grammar::<T>();
        #[cfg(feature = "app")]
        let grammar = self.grammar.as_ref().unwrap_or(grammar);
        self.scope(grammar)
    }

    pub(crate) fn help(&self, root: &'static Cmd) -> Help {
        Help::new(Spec::of(root), self.syntax.presentation.clone(), self.syntax.style.wrapping)
    }

    #[inline(always)]
    pub(crate) const fn set_dialect(&mut self, dialect: Dialect) {
        let is_minimal = self.syntax.style.caret.is_none();
        self.syntax.dialect = dialect;
        self.syntax.flags = 0;
        if matches!(dialect, Dialect::Chat) {
            self.syntax.flags = Cmd::CHAT;
            self.enable_search();
        }
        self.syntax.lexer = match self.chat {
            _ if is_minimal => dialect.ascii_lexer(),
            Some(_) => dialect.prefixed_lexer(),
            None => dialect.lexer(),
        };
    }

    #[inline(always)]
    pub(crate) const fn set_minimal(&mut self) {
        self.syntax.style = Style::MINIMAL;
        self.set_dialect(self.syntax.dialect);
        if !self.folds_unicode {
            self.syntax.presentation.case = Case::ASCII;
        }
    }

    #[inline]
    pub(crate) const fn set_prefixes(&mut self, prefixes: &[&str]) {
        self.syntax.address.prefixes = TextList::new(prefixes);
        self.update_chat();
    }

    #[inline]
    pub(crate) const fn set_mentions(&mut self, mentions: &[&str]) {
        self.syntax.address.mentions = TextList::new(mentions);
        self.update_chat();
    }

    #[inline]
    pub(crate) const fn set_bot_name(&mut self, name: &str) {
        let name = if let [b'@', ..] = name.as_bytes() { name.split_at(1).1 } else { name };
        self.syntax.address.bot_name = TextList::new(&[name]);
        self.fold_unicode();
        self.update_chat();
    }

    #[inline]
    pub(crate) const fn expect_any_prefix(&mut self) {
        self.syntax.address.varies = true;
        self.fold_unicode();
        self.update_chat();
    }

    #[inline]
    const fn update_chat(&mut self) {
        self.chat = if self.syntax.address.is_set() { Some(&CHAT) } else { None };
        self.set_dialect(self.syntax.dialect);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) const fn set_separators(&mut self, separators: &'static str) {
        assert!(separators.is_ascii(), "a separator is an ASCII character");
        self.syntax.address.separators = separators;
        self.search = Some(&super::rules::separators::SEARCH_AND_SEPARATE);
    }

    pub(crate) const fn set_help_aliases(&mut self, aliases: &'static [&'static str]) {
        self.syntax.help_aliases = aliases;
        self.fold_unicode();
    }

    pub(crate) const fn set_abbreviations(&mut self, abbreviations: bool) {
        self.syntax.abbreviations = abbreviations;
        self.enable_search();
    }

    const fn fold_unicode(&mut self) {
        self.folds_unicode = true;
        self.syntax.presentation.case = Case::UNICODE;
    }

    /// Links the search for names that are not in the tables.
    pub(crate) const fn enable_search(&mut self) {
        if self.search.is_none() {
            self.search = Some(&SEARCH);
        }
    }

    /// Returns the settings that a stored command's lines are read with, under every dispatcher.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) const fn of_definitions(limits: Limits) -> Self {
        let mut settings = Self::new(Uses::NONE);
        settings.syntax.limits = limits;
        settings.expect_any_name();
        settings
    }

    /// Returns these settings with the configuration files of `other`, and the rule that reads them.
    #[cfg(all(feature = "app", feature = "toml"))]
    pub(crate) fn with_config_files_of(mut self, other: &Self) -> Self {
        self.syntax.config_files.clone_from(&other.syntax.config_files);
        Self { grammar: other.grammar, ..self }
    }

    /// Links the search, and Unicode's letter cases, for names that are only known at run time.
    #[cfg(feature = "std")]
    pub(crate) const fn expect_any_name(&mut self) {
        self.enable_search();
        self.fold_unicode();
    }
}

/// Defines the setters that `Parser` and `Dispatcher` share, given the path of their `Settings`
/// field. `Cli` reads no lines, so it gets only the setters of `settings!(words: …)`.
macro_rules! settings {
    (lines: $($field:ident).+) => {
        /// Sets the rules for splitting a line into words. The default is
        /// [`Dialect::Console`](crate::Dialect::Console).
        #[inline(always)]
        pub const fn dialect(mut self, dialect: $crate::words::Dialect) -> Self {
            self.$($field).+.set_dialect(dialect);
            self
        }

        /// Requires each line to start with `prefix`, as in `!ping`. Any other line is ignored
        /// without being split into words.
        ///
        /// # Panics
        ///
        /// Panics if `prefix` is longer than 255 bytes, or than 64 bytes without an allocator.
        pub const fn prefix(self, prefix: &str) -> Self {
            self.prefixes(&[prefix])
        }

        /// Requires each line to start with one of `prefixes`, as [`prefix`](Self::prefix) does for
        /// a single prefix. Help shows the first prefix.
        ///
        /// # Panics
        ///
        /// Panics if the prefixes together are longer than a single prefix may be. Each prefix
        /// after the first counts one byte more.
        pub const fn prefixes(mut self, prefixes: &[&str]) -> Self {
            self.$($field).+.set_prefixes(prefixes);
            self
        }

        /// Accepts each of `mentions` in place of a prefix. White space may follow a mention, as in
        /// `@bot ping`.
        ///
        /// # Panics
        ///
        /// Panics if the mentions are too long, as [`prefixes`](Self::prefixes) does.
        pub const fn mentions(mut self, mentions: &[&str]) -> Self {
            self.$($field).+.set_mentions(mentions);
            self
        }

        /// Sets the bot's name, so that `command@name` is accepted in any letter case. A command
        /// that is addressed to another bot is ignored.
        ///
        /// # Panics
        ///
        /// Panics if `name` is too long, as [`prefix`](Self::prefix) does.
        pub const fn bot_name(mut self, name: &str) -> Self {
            self.$($field).+.set_bot_name(name);
            self
        }

        /// Accepts any character of `separators` in place of the space after a command's name, so
        /// that `/del_42` is read as `del 42`. The longest matching name is chosen, and the text
        /// after the last name is one word.
        ///
        /// # Panics
        ///
        /// Panics if a separator is not ASCII.
        #[cfg(feature = "alloc")]
        pub const fn name_separators(mut self, separators: &'static str) -> Self {
            self.$($field).+.set_separators(separators);
            self
        }

        /// Sets other names for `help`, such as a bot's `start`. A declared command with the same
        /// name takes precedence.
        pub const fn help_aliases(mut self, aliases: &'static [&'static str]) -> Self {
            self.$($field).+.set_help_aliases(aliases);
            self
        }

        settings!(words: $($field).+);
    };
    (words: $($field:ident).+) => {
        /// Makes the program smaller by leaving out some features. Only ASCII characters separate
        /// and quote words, help is not wrapped, and an error's report is one line.
        ///
        /// Call this method right after `new`.
        #[inline(always)]
        pub const fn minimal(mut self) -> Self {
            self.$($field).+.set_minimal();
            self
        }

        /// Sets whether a command's name may be abbreviated to any prefix that no other command's
        /// name shares. The default is `false`.
        pub const fn abbreviations(mut self, abbreviations: bool) -> Self {
            self.$($field).+.set_abbreviations(abbreviations);
            self
        }

        /// Shows help and errors in the language of `catalog`, and accepts its translated names as
        /// well as the declared names.
        #[cfg(feature = "std")]
        pub fn catalog(mut self, catalog: &Catalog) -> Self {
            self.$($field).+.syntax.presentation.locale = catalog.locale().clone();
            self.$($field).+.expect_any_name();
            self
        }

        /// Replaces the default [`Limits`](crate::Limits).
        pub const fn limits(mut self, limits: $crate::words::Limits) -> Self {
            self.$($field).+.syntax.limits = limits;
            self
        }
    };
}

pub(crate) use settings;
