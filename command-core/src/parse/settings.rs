//! What a program can set on a parser, a dispatcher or a command line.

use super::grammar::Tables;
use super::rules::chat::CHAT;
use super::rules::search::SEARCH;
use super::state::{Grammar, Scope, Search};
use super::syntax::Syntax;
use crate::error::Style;
use crate::help::Help;
use crate::render::Presentation;
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses};
use crate::text::case::Case;
use crate::text::storage::Text;
use crate::words::{Dialect, Limits};

/// A setting brings its rule with it, so that only a program that uses the setting links the rule.
/// What replaces a default is inlined, which lets the compiler drop the default.
#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) syntax: Syntax,
    pub(crate) search: Option<&'static Search>,
    /// Whether Unicode's tables are needed for more than completing live values.
    folds_unicode: bool,
}

impl Settings {
    #[inline(always)]
    pub(crate) const fn of<T: Tables>() -> Self {
        Self::new(const { T::TABLE.all_uses() })
    }

    #[inline(always)]
    pub(crate) const fn new(uses: Uses) -> Self {
        let case = if uses.any(Uses::UNICODE_NAMES.and(Uses::LIVE_VALUES)) {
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
            bot_name: Text::new(),
            chat: None,
            abbreviations: false,
            is_script: false,
        };
        Self { syntax, search: None, folds_unicode: uses.any(Uses::UNICODE_NAMES) }
    }

    #[inline(always)]
    pub(crate) fn scope<'s>(&'s self, grammar: &'s Grammar) -> Scope<'s> {
        let Self { syntax, search, .. } = self;
        let locale = &syntax.presentation.locale;
        Scope {
            grammar,
            syntax,
            search: *search,
            locale,
            label: None,
            guards: None,
            dynamic: None,
            outer: None,
        }
    }

    pub(crate) fn help(&self, root: &'static Cmd) -> Help {
        Help::new(Spec::of(root), self.syntax.presentation.clone(), self.syntax.style.wrapping)
    }

    #[inline(always)]
    pub(crate) const fn set_dialect(&mut self, dialect: Dialect) {
        let is_minimal = self.syntax.style.caret.is_none();
        self.syntax.dialect = dialect;
        self.syntax.lexer = match self.syntax.chat {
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

    pub(crate) fn set_prefix(&mut self, prefix: &str) {
        self.syntax.presentation.prefix = Text::whole(&prefix).expect("a shorter prefix");
        self.update_chat();
    }

    pub(crate) fn set_bot_name(&mut self, name: &str) {
        let name = name.strip_prefix('@').unwrap_or(name);
        self.syntax.bot_name = Text::whole(&name).expect("a shorter name");
        self.fold_unicode();
        self.update_chat();
    }

    fn update_chat(&mut self) {
        let is_chat =
            !self.syntax.presentation.prefix.is_empty() || !self.syntax.bot_name.is_empty();
        self.syntax.chat = is_chat.then_some(&CHAT);
        self.set_dialect(self.syntax.dialect);
    }

    pub(crate) const fn set_abbreviations(&mut self, abbreviations: bool) {
        self.syntax.abbreviations = abbreviations;
        self.search = Some(&SEARCH);
    }

    const fn fold_unicode(&mut self) {
        self.folds_unicode = true;
        self.syntax.presentation.case = Case::UNICODE;
    }

    /// Makes room for names that are not in the tables.
    #[cfg(feature = "std")]
    pub(crate) const fn expect_builtins(&mut self) {
        self.search = Some(&SEARCH);
    }

    /// How the lines of a stored command are read, which is the same under every dispatcher.
    #[cfg(feature = "std")]
    pub(crate) const fn of_definitions(limits: Limits) -> Self {
        let mut settings = Self::new(Uses::NONE);
        settings.syntax.limits = limits;
        settings.expect_any_name();
        settings
    }

    /// Makes room for names that are only known at run time.
    #[cfg(feature = "std")]
    pub(crate) const fn expect_any_name(&mut self) {
        self.expect_builtins();
        self.fold_unicode();
    }
}

/// The settings that `Parser` and `Dispatcher` share, on the field at a path. `Cli`, which reads no
/// lines, has those of `settings!(words: …)`.
macro_rules! settings {
    (lines: $($field:ident).+) => {
        /// Splits lines by `dialect`. The default is [`Dialect::Console`](crate::Dialect::Console).
        #[inline(always)]
        pub const fn dialect(mut self, dialect: $crate::words::Dialect) -> Self {
            self.$($field).+.set_dialect(dialect);
            self
        }

        /// Reads only the lines that start with `prefix`, and ignores others before splitting them.
        ///
        /// # Panics
        ///
        /// With no allocator, if `prefix` is longer than 32 bytes.
        pub fn prefix(mut self, prefix: &str) -> Self {
            self.$($field).+.set_prefix(prefix);
            self
        }

        /// Accepts `command@name`, in any case, and ignores a command addressed to another bot.
        ///
        /// # Panics
        ///
        /// With no allocator, if `name` is longer than 64 bytes.
        pub fn bot_name(mut self, name: &str) -> Self {
            self.$($field).+.set_bot_name(name);
            self
        }

        settings!(words: $($field).+);
    };
    (words: $($field:ident).+) => {
        /// Asks for less, for a smaller program: only ASCII separates and quotes words, help is not
        /// wrapped, and an error's report is one line. Call it right after `new`.
        #[inline(always)]
        pub const fn minimal(mut self) -> Self {
            self.$($field).+.set_minimal();
            self
        }

        /// Lets the start of a name select a command, if it is the start of no other.
        pub const fn abbreviations(mut self, abbreviations: bool) -> Self {
            self.$($field).+.set_abbreviations(abbreviations);
            self
        }

        /// Accepts the names of `catalog` beside the declared ones, and speaks its language.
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
