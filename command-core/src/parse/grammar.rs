//! Selecting the rules that a tree of commands declares.

use super::rules::{names, options, overloads, positionals, relations, secrets};
use super::state::Grammar;
use crate::spec::MAX_DEPTH;
use crate::spec::tables::{Cmd, Uses};

/// The most arguments that a command and those above it may have together.
pub(super) const MAX_SLOTS: usize = 256;

impl Grammar {
    /// Returns the grammar of the tree at `root`.
    ///
    /// It is evaluated at compile time, so the program links no other rule, and a tree that is past
    /// the limits does not compile.
    #[inline]
    pub(crate) const fn of(root: &'static Cmd) -> Self {
        if let Some(set) = root.set {
            assert!(set.depth <= MAX_DEPTH, "command sets nest at most 8 deep, `flatten` included");
        }
        assert!(
            root.slots() <= MAX_SLOTS,
            "a command and those above it have at most 256 arguments"
        );
        let uses = root.all_uses();
        Self {
            root,
            slots: root.slots(),
            uses: root.uses,
            spellings: rule(uses, Uses::SPELLINGS, &options::SPELLINGS),
            occurrence: rule(uses, Uses::OCCURRENCES, options::read_special_option),
            overrides: rule(uses, Uses::OVERRIDES, relations::cancel_overridden),
            further_items: rule(uses, Uses::DELIMITERS, options::read_further_items),
            positional: rule(uses, Uses::POSITIONAL_RULES, positionals::read_special),
            leading_list: rule(uses, Uses::LEADING_LIST, positionals::share_list),
            strict: None,
            longest_name: rule(uses, Uses::INTRICATE_NAMES, names::longest_name),
            overloads: rule(uses, Uses::OVERLOADS, &overloads::OVERLOADS),
            restrict_help: rule(uses, Uses::GUARDS, names::restrict_help),
            if_fits: rule(uses, Uses::IF_FITS, positionals::skip_unfitting),
            rest: rule(uses, Uses::REST, positionals::read_rest),
            keyword: rule(uses, Uses::KEYWORDS, options::read_keyword),
            conflicts: rule(uses, Uses::RELATIONS, relations::conflicts),
            #[cfg(feature = "std")]
            environment: rule(uses, Uses::ENVIRONMENT, super::rules::environment::fill),
            #[cfg(not(feature = "std"))]
            environment: None,
            any_argument: rule(uses, Uses::NEEDS_ARGUMENTS, relations::any_argument),
            #[cfg(feature = "toml")]
            config_files: rule(uses, Uses::CONFIG_FILES, super::rules::config::fill),
            requirements: rule(uses, Uses::RELATIONS, relations::requirements),
            secrets: rule(uses, Uses::SECRETS, &secrets::SECRETS),
            #[cfg(feature = "app")]
            outer_options: &[],
        }
    }

    /// Returns the same grammar, read as clap would read it.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) const fn strict(self) -> Self {
        Self {
            uses: self.uses.union(Uses::STRICT),
            longest_name: Some(names::longest_name),
            strict: Some(super::rules::strict::check),
            ..self
        }
    }

    /// Returns the same grammar, without the changes of [`strict`](Self::strict).
    #[cfg(feature = "std")]
    pub(crate) const fn lenient(self) -> Self {
        Self { uses: Uses(self.uses.0 & !Uses::STRICT.0), strict: None, ..self }
    }

    /// Returns the same grammar, which also masks the text after a secret option of `outer`.
    #[cfg(feature = "app")]
    pub(crate) fn with_secrets_of(self, outer: &Self) -> Self {
        Self { secrets: self.secrets.or(outer.secrets), outer_options: outer.root.args, ..self }
    }

    #[cfg(feature = "app")]
    pub(crate) fn is_strict(&self) -> bool {
        self.uses.any(Uses::STRICT)
    }

    /// Returns the same grammar, with the rule that reads configuration files.
    #[cfg(feature = "toml")]
    pub(crate) const fn with_config_files(self) -> Self {
        let uses = self.uses.union(Uses::CONFIG_FILES);
        Self { uses, config_files: Some(super::rules::config::fill), ..self }
    }
}

const fn rule<R: Copy>(uses: Uses, needs: Uses, rule: R) -> Option<R> {
    if uses.any(needs) { Some(rule) } else { None }
}
