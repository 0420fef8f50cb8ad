//! Expanding `@file` arguments.

use std::boxed::Box;
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::{Path, PathBuf};
use std::vec::Vec;

use crate::error::{ErrorKind, ParseError, Problem};
use crate::input::document::{Document, Place};
use crate::parse::{Prefix, Scope, Settings, read_words, with_state};
use crate::render::Message;
use crate::spec::tables::{ArgKind, Uses, ValueKind};
use crate::text::escape::escaped;
use crate::words::home::in_home;
use crate::words::{Cursor, Dialect, HomePath, Input, LexErrorKind, Raw, Scratch, Source};

/// The maximum number of words that are parsed again to decide whether a `#` starts a comment. A
/// command that is still incomplete after this many words is treated as complete.
const MAX_REPARSED_WORDS: usize = 256;

/// A program's function that finds the file for an `@file` on the command line.
pub(crate) type Locate = Box<dyn Fn(&Path, &OptionsSoFar<'_>) -> PathBuf>;

/// The options that come before an `@file` on the command line.
///
/// It needs the `std` feature.
///
/// ```
/// use std::path::Path;
///
/// use command_core::{Cli, Parse};
///
/// #[derive(Parse)]
/// struct Build {
///     #[arg(long)]
///     root: Option<String>,
/// }
///
/// // `build --root project @flags` reads `project/flags`.
/// let cli = Cli::<Build>::new().arg_files_from(|file, options| {
///     Path::new(&options.value("root").unwrap_or_default()).join(file)
/// });
/// ```
pub struct OptionsSoFar<'o> {
    scope: &'o Scope<'o>,
    args: &'o [OsString],
    home_paths: &'o [HomePath],
}

impl OptionsSoFar<'_> {
    /// Returns the last value of the argument that is declared as `name`, however it was spelt. For
    /// a flag, it returns the word that holds the flag.
    #[must_use]
    #[inline]
    pub fn value(&self, name: &str) -> Option<OsString> {
        let scratch = Scratch::with_home_paths(self.home_paths.into());
        let input = Input::new(Source::OsStrings(self.args), Dialect::Console.lexer(), &scratch);
        with_state(self.scope.grammar.slots, self.scope, input, |state| {
            // The arguments are incomplete, so errors are ignored.
            let _unfinished = read_words(state);
            let (arg, last) = state.words(|arg| arg.name == name).pop()?;
            let is_path = matches!(arg.value(0).kind, ValueKind::Path);
            let in_home = input.home_path(&last).filter(|_| is_path && !self.home_paths.is_empty());
            in_home.or(last.raw.os()).map(OsStr::to_os_string)
        })
    }
}

impl fmt::Debug for OptionsSoFar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OptionsSoFar").finish_non_exhaustive()
    }
}

/// A program's arguments, with the words of its argument files in place.
#[cfg_attr(feature = "app", derive(Clone))]
pub(crate) struct Expanded {
    pub(crate) args: Vec<OsString>,
    /// The words from files that start with an unquoted `~`. The parser expands such a word only if
    /// its argument is a path. On the command line itself, expanding is the shell's job.
    pub(super) home_paths: Vec<HomePath>,
}

#[cfg(feature = "app")]
impl Expanded {
    /// Wraps arguments that come from no file.
    pub(crate) fn unchanged(args: Vec<OsString>) -> Self {
        Self { args, home_paths: Vec::new() }
    }

    /// Returns the arguments whose indexes pass `is_kept`, with their home paths at their new offsets.
    pub(crate) fn select(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let mut kept = Self::unchanged(Vec::new());
        let mut home_paths = self.home_paths.iter().peekable();
        let (mut start, mut new_start) = (0, 0);
        for (index, arg) in self.args.iter().enumerate() {
            let home_path = home_paths.next_if(|path| path.word_end == start + arg.len());
            start += arg.len() + 1;
            if is_kept(index) {
                if let Some(mut path) = home_path.cloned() {
                    path.word_end = new_start + arg.len();
                    kept.home_paths.push(path);
                }
                kept.args.push(arg.clone());
                new_start += arg.len() + 1;
            }
        }
        kept
    }

    /// Returns the scratch space for a parse of these arguments.
    pub(crate) fn scratch(&self) -> Scratch {
        Scratch::with_home_paths(self.home_paths.clone())
    }
}

/// Returns `args` with each `@file` replaced by the words in that file.
#[inline]
pub(super) fn expand(
    scope: &Scope<'_>,
    locate: Option<&Locate>,
    args: Vec<OsString>,
) -> Result<Expanded, ParseError> {
    let mut expander = Expander {
        scope,
        args: Vec::new(),
        length: 0,
        home_paths: Vec::new(),
        open: Vec::new(),
        count: 0,
        after_dashes: false,
        complete_at: None,
    };
    for arg in args {
        if let Some(path) = expander.take(Raw::Os(&arg), true)? {
            let so_far =
                OptionsSoFar { scope, args: &expander.args, home_paths: &expander.home_paths };
            expander.count = 0;
            expander.file(&locate.map_or(path.clone(), |locate| locate(&path, &so_far)))?;
        }
    }
    Ok(Expanded { args: expander.args, home_paths: expander.home_paths })
}

/// The state of an expansion.
struct Expander<'e> {
    scope: &'e Scope<'e>,
    args: Vec<OsString>,
    /// The length of `args` with a space after each, which is how the parser counts offsets.
    length: usize,
    home_paths: Vec<HomePath>,
    /// The files being read, outermost first.
    open: Vec<Place>,
    /// The number of words that the outermost file has expanded to so far.
    count: usize,
    /// Whether `--` has been read, after which every word is text.
    after_dashes: bool,
    /// The number of words after which the command had all its required arguments.
    complete_at: Option<usize>,
}

impl Expander<'_> {
    /// Returns the file that `word` names, or else adds the word to the arguments. A quoted word
    /// never names a file.
    #[inline]
    fn take(&mut self, word: Raw<'_>, is_bare: bool) -> Result<Option<PathBuf>, ParseError> {
        let (word, is_file) = match word.bytes() {
            [b'@', rest @ ..] if is_bare && !rest.is_empty() && !self.after_dashes => {
                (Raw::Bytes(rest), rest[0] != b'@')
            }
            _ => (word, false),
        };
        let word =
            word.os().ok_or_else(|| self.error(ErrorKind::Encoding, Message::ExpectedUtf8, []))?;
        if is_file {
            return Ok(Some(word.into()));
        }
        self.after_dashes |= word == "--";
        let is_from_file = !self.open.is_empty();
        if is_from_file
            && is_bare
            && let Some(text) = word.to_str()
        {
            self.home_paths.extend(HomePath::of_word(text, self.length + text.len()));
        }
        self.length += word.len() + 1;
        self.args.push(word.into());
        Ok(None)
    }

    /// Adds the words of the file at `path`.
    #[inline]
    fn file(&mut self, path: &Path) -> Result<(), ParseError> {
        let Scope { locale, syntax, .. } = *self.scope;
        let limit = syntax.limits.depth;
        let opened = Document::open(path, self.open.iter(), syntax.limits.line_bytes, locale);
        let mut document = opened.map_err(|error| match error.kind() {
            ErrorKind::File => self.with_place(error.with_hint(&locale.message(Message::DoubleAt))),
            _ => self.with_place(error),
        })?;
        if self.open.len() >= limit {
            return Err(self.error(ErrorKind::Limit, Message::TooDeep, [&limit]));
        }
        loop {
            let (place, line) = document.next(locale);
            self.open.push(place.clone());
            let line = line.map_err(|error| self.with_place(error))?;
            let Some(line) = line else {
                self.open.pop();
                return Ok(());
            };
            self.line(line, place.directory())?;
            self.open.pop();
        }
    }

    /// Adds the words of one line of a file in `directory`.
    #[inline]
    fn line(&mut self, line: &str, directory: &Path) -> Result<(), ParseError> {
        let settings = const { &Settings::new(Uses::NONE) };
        let scope = settings.scope(self.scope.grammar);
        let Some(start) = scope.address(line, Prefix::Optional) else { return Ok(()) };
        let limit = self.scope.syntax.limits.expansion;
        let scratch = Scratch::new();
        let input = Input::new(Source::Line(line), scope.syntax.lexer, &scratch);
        let mut cursor = Cursor::new(start);
        let first = self.args.len();
        while let Some(word) =
            input.next(&mut cursor).map_err(|error| self.lex_error(error.kind))?
        {
            let is_lone = |mark| line.get(word.span()) == Some(mark);
            let ends_line = is_lone("#") || (is_lone("\\") && input.is_blank(cursor));
            if ends_line && !self.awaits_value(first) {
                break;
            }
            self.count += 1;
            if self.count > limit {
                let outermost = escaped(&self.open[0].name);
                return Err(self.error(ErrorKind::Limit, Message::TooLarge, [&outermost, &limit]));
            }
            if let Some(path) = self.take(word.raw, word.is_bare())? {
                let in_home = path.to_str().and_then(in_home);
                self.file(&in_home.map_or_else(|| directory.join(path), PathBuf::from))?;
            }
        }
        Ok(())
    }

    /// Returns `true` if the command needs the next word as a value, so that a `#` does not start a
    /// comment.
    ///
    /// The current line's words start at index `first`. A line that starts with an option is not
    /// expected to supply positionals.
    #[inline]
    fn awaits_value(&mut self, first: usize) -> bool {
        let starts_with_option =
            self.args.get(first).is_none_or(|word| word.as_encoded_bytes().starts_with(b"-"));
        // Once the command is complete, only the current line can lack a value. Skipping the lines
        // between keeps the cost linear.
        let prefix = self.complete_at.unwrap_or(first).min(first);
        let words: Vec<_> = self.args[..prefix]
            .iter()
            .chain(&self.args[first..])
            .map(OsString::as_os_str)
            .collect();
        let scratch = Scratch::new();
        let input = Input::new(Source::OsStrs(&words), Dialect::Console.lexer(), &scratch);
        let (awaits, is_complete) =
            with_state(self.scope.grammar.slots, self.scope, input, |state| {
                let is_read = read_words(state).is_ok();
                let lacks_value = matches!(
                    state.walk.fault.get().map(|fault| fault.problem),
                    Some(Problem::MissingValue { .. })
                );
                let in_rest = !state.words(|arg| arg.is(ArgKind::Rest)).is_empty();
                let is_satisfied = state.position.is_satisfied(state.walk.spec.cmd);
                (
                    lacks_value || (is_read && !starts_with_option && (in_rest || !is_satisfied)),
                    (is_read && is_satisfied) || words.len() > MAX_REPARSED_WORDS,
                )
            });
        self.complete_at = self.complete_at.or(is_complete.then_some(self.args.len()));
        awaits
    }

    #[inline]
    fn lex_error(&self, kind: LexErrorKind) -> ParseError {
        match kind {
            LexErrorKind::Escape => {
                self.error(ErrorKind::InvalidEscape, Message::InvalidEscape, [])
            }
            _ => self.error(ErrorKind::UnclosedQuote, Message::UnclosedQuote, []),
        }
    }

    fn error<const N: usize>(
        &self,
        kind: ErrorKind,
        message: Message,
        values: [&dyn fmt::Display; N],
    ) -> ParseError {
        self.with_place(ParseError::other(kind, self.scope.locale, message, values))
    }

    /// Puts the name of the current file and the number of its line before the message of `error`.
    #[inline]
    fn with_place(&self, error: ParseError) -> ParseError {
        let Some(place) = self.open.last() else { return error };
        let message = std::format!("{}:{}: {error}", escaped(&place.name), place.line);
        ParseError::with_message(error.kind(), self.scope.locale, &message)
    }
}
