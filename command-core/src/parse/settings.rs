//! How input is read, and whether a line is for us at all.

use super::select::Scan;
use crate::render::Presentation;
use crate::text::case::Case;
use crate::text::storage::Text;
use crate::words::Dialect;
use crate::words::limits::Limits;

#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) dialect: Dialect,
    pub(crate) limits: Limits,
    pub(crate) presentation: Presentation,
    pub(crate) bot_name: Text<64>,
    /// Whether a prefix or a bot's name is set.
    pub(crate) chat: bool,
    /// Whether a line with no prefix is for us too, as a script's is.
    pub(crate) trusting: bool,
    pub(crate) abbreviations: bool,
    /// The search through all names, which only some settings need, so only those link it.
    pub(crate) scan: Option<Scan>,
}

impl Settings {
    pub(crate) const fn new() -> Self {
        Self {
            dialect: Dialect::Console,
            limits: Limits::new(),
            presentation: Presentation::new(),
            bot_name: Text::new(),
            chat: false,
            trusting: false,
            abbreviations: false,
            scan: None,
        }
    }

    /// Where the words of `line` begin, or `None` if it is blank, a comment or for someone else.
    pub(crate) fn address(&self, line: &str) -> Option<usize> {
        self.start(line).filter(|&start| self.dialect.next_start(line, start) < line.len())
    }

    /// Where the words of `line` begin, even if it has none yet.
    pub(crate) fn start(&self, line: &str) -> Option<usize> {
        let console = self.dialect == Dialect::Console;
        let text = line.strip_prefix('\u{feff}').filter(|_| console).unwrap_or(line);
        let mut start = self.dialect.skip_space(line, line.len() - text.len());
        if self.chat {
            let prefix = &*self.presentation.prefix;
            match line[start..].strip_prefix(prefix) {
                // In `! wow` the mark is punctuation.
                Some(after) if after.starts_with(char::is_whitespace) && !prefix.ends_with(' ') => {
                    return None;
                }
                Some(_) => start += prefix.len(),
                None if self.trusting => {}
                None => return None,
            }
            let name = line[start..].split(char::is_whitespace).next().unwrap_or_default();
            if mention(name).is_some_and(|(_, bot)| !Case::Any.same(&self.bot_name, bot)) {
                return None;
            }
        }
        let first = self.dialect.next_start(line, start);
        (line.as_bytes().get(first) != Some(&b'#')).then_some(start)
    }
}

/// Splits `ping@bot` into the command and the bot.
pub(crate) fn mention(word: &str) -> Option<(&str, &str)> {
    let at = word.bytes().rposition(|byte| byte == b'@')?;
    (at > 0 && at + 1 < word.len()).then(|| (&word[..at], &word[at + 1..]))
}

/// The settings that `Parser` and `Dispatcher` share. `Cli`, which reads no lines, has those of
/// `settings!(words)`.
macro_rules! settings {
    () => {
        /// Splits lines by `dialect`. The default is [`Dialect::Console`](crate::Dialect::Console).
        pub fn dialect(mut self, dialect: $crate::Dialect) -> Self {
            self.settings.dialect = dialect;
            self
        }

        /// Reads only the lines that start with `prefix`, and ignores others before splitting them.
        ///
        /// # Panics
        ///
        /// With no allocator, if `prefix` is longer than 32 bytes.
        pub fn prefix(mut self, prefix: &str) -> Self {
            self.settings.presentation.prefix =
                $crate::text::storage::Text::whole(&prefix).expect("a shorter prefix");
            self.settings.chat = !prefix.is_empty() || !self.settings.bot_name.is_empty();
            self
        }

        /// Accepts `command@name`, in any case, and ignores a command addressed to another bot.
        ///
        /// # Panics
        ///
        /// With no allocator, if `name` is longer than 64 bytes.
        pub fn bot_name(mut self, name: &str) -> Self {
            let name = name.strip_prefix('@').unwrap_or(name);
            self.settings.bot_name =
                $crate::text::storage::Text::whole(&name).expect("a shorter name");
            self.settings.chat = !name.is_empty() || !self.settings.presentation.prefix.is_empty();
            self
        }

        settings!(words);
    };
    (words) => {
        /// Lets the start of a name select a command, if it is the start of no other.
        pub fn abbreviations(mut self, abbreviations: bool) -> Self {
            self.settings.abbreviations = abbreviations;
            self.settings.scan = Some($crate::parse::scan);
            self
        }

        /// Accepts the names of `catalog` beside the declared ones, and speaks its language.
        #[cfg(feature = "std")]
        pub fn catalog(mut self, catalog: &$crate::Catalog) -> Self {
            self.settings.presentation.locale = catalog.locale();
            self.settings.scan = Some($crate::parse::scan);
            self
        }

        /// Replaces the default [`Limits`](crate::Limits).
        pub fn limits(mut self, limits: $crate::Limits) -> Self {
            self.settings.limits = limits;
            self
        }
    };
}

pub(crate) use settings;
