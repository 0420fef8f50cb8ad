//! Rewriting a line of the first release for one set of commands.
//!
//! The words alone don't tell which text is a `rest`, where quotes would become part of the value,
//! or which dashes start a value. So the words are respelled, that draft is parsed, and the roles
//! that the parse gives them decide their final spelling.
//!
//! Few programs call these functions, so each is generic or `#[inline]`. Otherwise every program
//! would link its unwinding table.

use std::ops::Range;
use std::ptr;
use std::string::String;
use std::vec::Vec;

use super::matches::Build;
use super::read::{build, open, with_state};
use super::state::{ParseState, Scope};
use super::syntax::{Prefix, Syntax};
use super::walk::walk;
use crate::error::Problem;
use crate::render::Topic;
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Takes};
use crate::text::unicode::{is_disguise, is_invisible};
use crate::words::upgrade::{
    OldWord, exact, has_new_meaning, is_script_mark, literal, old_words, replace_words,
};
use crate::words::{Dialect, Input, Quoting, Scratch, Source};

/// The positions of the values in a parsed line.
#[derive(Default)]
pub(crate) struct Layout {
    rest: Option<Range<usize>>,
    /// The other values, in the line's order.
    values: Vec<BoundValue>,
    /// The end of the command's name, if the line asks for the version.
    version_after: Option<usize>,
}

/// A word of a line, or the end of an option's word, and the argument that it is for.
struct BoundValue {
    arg: &'static Arg,
    /// The end on the line.
    end: usize,
    /// The length of the content.
    length: usize,
    is_exact: bool,
}

impl Layout {
    /// Returns the layout of a line that is valid or asks for the version, and otherwise `None`.
    #[inline]
    pub(crate) fn of(state: &ParseState<'_, '_>, is_valid: bool) -> Option<Self> {
        let mut layout = Self::default();
        if !is_valid {
            layout.version_after = Some(state.walk.level().start.at);
            let problem = state.walk.fault.get()?.problem;
            return matches!(problem, Problem::Version).then_some(layout);
        }
        for (arg, word) in state.words(|arg| arg.arity > 0) {
            if arg.is(ArgKind::Rest) {
                layout.rest = Some(word.span());
            } else {
                let (end, length) = (word.end, word.bytes().len());
                let is_exact = word.quoting == Quoting::Exact;
                layout.values.push(BoundValue { arg, end, length, is_exact });
            }
        }
        Some(layout)
    }

    /// Returns `true` if both layouts give the same words to the same arguments.
    #[inline]
    fn is_same(&self, other: &Self) -> bool {
        let place = |value: &BoundValue| (ptr::from_ref(value.arg), value.end);
        self.rest == other.rest && self.values.iter().map(place).eq(other.values.iter().map(place))
    }

    /// Returns the value that the word at `span` ends with, if it ends with one.
    #[inline]
    fn value_at(&self, span: &Range<usize>) -> Option<&BoundValue> {
        let index = self.values.binary_search_by_key(&span.end, |value| value.end).ok()?;
        self.values.get(index)
    }

    /// Returns `text`, the content of `value`, with a second delimiter at each end where today's
    /// rules drop one. The first release read an empty item there.
    #[inline]
    fn with_empty_items(&self, value: &BoundValue, text: &[u8]) -> Vec<u8> {
        let Some(delimiter) = value.list_delimiter() else { return text.into() };
        let delimiter = delimiter.as_bytes();
        let is_positional = value.arg.is_positional();
        let mut list = self.values.iter().filter(|other| ptr::eq(other.arg, value.arg));
        let drops_first = is_positional
            && text.starts_with(delimiter)
            && list.clone().next().is_some_and(|first| first.end < value.end);
        let drops_last = (is_positional || text != delimiter)
            && text.ends_with(delimiter)
            && list.next_back().is_some_and(|last| last.end > value.end);
        [&delimiter.repeat(drops_first.into()), text, &delimiter.repeat(drops_last.into())].concat()
    }
}

impl BoundValue {
    /// Returns the delimiter between the items of this word, if it is split at one.
    #[inline]
    fn list_delimiter(&self) -> Option<String> {
        self.arg.separators().0.filter(|_| !self.is_exact).map(String::from)
    }
}

/// Parses `line` as a `T`, and returns where its values are.
pub(crate) fn layout<'a, T: Build<'a>>(
    scope: &Scope<'_>,
    line: &'a str,
    scratch: &'a Scratch,
) -> Option<Layout> {
    let source = Source::Line(line);
    let start = open(scope, source, Prefix::Optional).ok()??;
    let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
    with_state(scope.grammar.slots, scope, input, |state| {
        walk(state);
        let is_valid = build::<T>(state).is_ok();
        Layout::of(state, is_valid)
    })
}

/// A function that parses a line in a scope, and returns `None` if the line is refused.
type ParseLine<'p> = &'p dyn Fn(&Scope<'_>, &str) -> Option<Layout>;

/// Returns a line that today's rules read as the first release read `line`.
#[inline]
pub(crate) fn upgrade(scope: &Scope<'_>, line: &str, parse: ParseLine<'_>) -> String {
    let Some(start) = scope.start(line, Prefix::Optional) else { return line.into() };
    let mut draft = Draft::new(scope, line, start);
    let plain_text = draft.with_stand_ins(scope);
    let (layout, is_misread) = first_release_layout(scope, parse, &draft.text, &plain_text);
    let has_rest = layout.as_ref().is_some_and(|layout| layout.rest.is_some());
    if !has_rest && draft.words.iter().any(|word| word.content.is_none()) {
        return line.into();
    }
    let Some(layout) = layout else {
        // If both fail, the line may name a plugin, or need the program's surroundings.
        return if parse(scope, line).is_some() { line.into() } else { draft.text };
    };
    let has_typos =
        parse(scope, &draft.text).is_none() || (is_misread && parse(scope, &plain_text).is_none());
    if has_typos && let Some(name_end) = layout.version_after {
        // The first release ignored the command's other words.
        return String::from(&draft.text[..name_end]) + " --version";
    }

    let changes = Changes { is_misread, has_typos };
    draft.respell_words(&layout, changes);
    if let Some(rest) = &layout.rest {
        draft.respell_rest(rest, changes, &|line| parse(scope, line)?.rest);
    }
    draft.rewritten().0
}

/// Returns the layout that the first release gave to `text`, and whether today's rules misread it.
///
/// `plain_text` is the same line with ordinary characters in place of any invisible or look-alike
/// ones.
#[inline]
fn first_release_layout(
    scope: &Scope<'_>,
    parse: ParseLine<'_>,
    text: &str,
    plain_text: &str,
) -> (Option<Layout>, bool) {
    let syntax = &Syntax { is_first_release: true, ..scope.syntax.clone() };
    let scope = &Scope { syntax, ..*scope };
    let lenient = parse(scope, text);
    let plain = if plain_text == text { None } else { parse(scope, plain_text) };
    let Some(plain) = plain else { return (lenient, false) };
    let is_misread = !lenient.is_some_and(|lenient| lenient.is_same(&plain));
    (Some(plain), is_misread)
}

/// The ways in which today's rules would change the meaning of a draft.
#[derive(Clone, Copy)]
struct Changes {
    /// Whether an invisible or look-alike character sends a word to another argument.
    is_misread: bool,
    /// Whether a word is refused as a mistyped option.
    has_typos: bool,
}

/// A line whose words have been respelled without knowing their roles.
struct Draft<'l> {
    line: &'l str,
    words: Vec<OldWord<'l>>,
    /// The best spelling so far of each word.
    spellings: Vec<String>,
    /// The line with the first spellings. Layouts refer to this text.
    text: String,
    /// The place of each word in `text`.
    spans: Vec<Range<usize>>,
}

impl<'l> Draft<'l> {
    #[inline]
    fn new(scope: &Scope<'_>, line: &'l str, start: usize) -> Self {
        let words = old_words(line, start, scope.syntax.dialect);
        let respelled = |word: &OldWord<'_>| {
            if is_name(scope, word.typed) { word.typed.into() } else { word.respelled(line) }
        };
        let spellings = Vec::from_iter(words.iter().map(respelled));
        let (text, spans) = replace_words(line, &words, spellings.iter().cloned());
        Self { line, words, spellings, text, spans }
    }

    /// Returns the line with the present spellings, and the place of each word in it.
    #[inline]
    fn rewritten(&self) -> (String, Vec<Range<usize>>) {
        replace_words(self.line, &self.words, self.spellings.iter().cloned())
    }

    /// Returns the line with [`with_stand_ins`] applied to each word.
    #[inline]
    fn with_stand_ins(&self, scope: &Scope<'_>) -> String {
        let words = self.spellings.iter().map(|word| with_stand_ins(scope, word));
        replace_words(self.line, &self.words, words).0
    }

    /// Gives each word a spelling that keeps the role which it has in `layout`.
    #[inline]
    fn respell_words(&mut self, layout: &Layout, Changes { is_misread, has_typos }: Changes) {
        for (index, word) in self.words.iter().enumerate() {
            let value = layout.value_at(&self.spans[index]);
            let mut better = match value {
                Some(value) if value.arg.is(ArgKind::Unknown) => {
                    (is_misread && word.is_disguised_option()).then(|| word.quoted_option())
                }
                Some(value) => value_spelling(word, value, layout, is_misread),
                None => None,
            };
            if has_typos && better.is_none() {
                let known = value.filter(|value| !value.arg.is(ArgKind::Unknown));
                better = unambiguous(word, known.map(|value| value.length));
            }
            if let Some(better) = better {
                self.spellings[index] = better;
            }
        }
    }

    /// Replaces the words of the `rest` at `drafted` with its text as it was typed, quoted if need
    /// be. `find_rest` returns the place of the `rest` in a line, by today's rules.
    #[inline]
    fn respell_rest(
        &mut self,
        drafted: &Range<usize>,
        changes: Changes,
        find_rest: &dyn Fn(&str) -> Option<Range<usize>>,
    ) {
        let Some(first) = self.spans.iter().position(|span| span.start >= drafted.start) else {
            return;
        };
        self.words.truncate(first + 1);
        let rest = &mut self.words[first];
        // Outside their words, the line and the draft are the same.
        rest.span.start -= self.spans[first].start - drafted.start;
        rest.span.end = self.line.len() - (self.text.len() - drafted.end);
        let text = &self.line[rest.span.clone()];
        let is_now_option = rest.is_option() && (changes.has_typos || rest.content.is_none());
        self.spellings[first] = rest_spelling(text, is_now_option);
        let content = rest.content.clone().filter(|_| is_exact(text));

        // The draft had quotes in the text, and without them a word of it may be a name.
        let (upgraded, spans) = self.rewritten();
        let keeps_rest =
            || find_rest(&upgraded).is_some_and(|rest| rest.start == spans[first].start);
        if text.contains(is_disguise) && (changes.is_misread || !keeps_rest()) {
            self.spellings[first] = literal(content.as_deref().unwrap_or(text.as_bytes()));
        }
    }
}

/// Returns `true` if `word` has an invisible character, and a command, a keyword or a long option
/// is declared with that very spelling. The first release then matched the word as today's rules
/// do.
#[inline]
fn is_name(scope: &Scope<'_>, word: &str) -> bool {
    if !word.contains(is_invisible) {
        return false;
    }
    let word = word.strip_prefix("--").unwrap_or(word).to_lowercase();
    let root = Topic { spec: Spec::of(scope.grammar.root), label: None, locale: scope.locale };
    let mut is_declared = declares(&root, &word);
    if let Some(dynamic) = scope.dynamic {
        dynamic.each(&mut |_, spec, label, _| {
            is_declared |= declares(&Topic { spec, label, ..root }, &word);
        });
    }
    is_declared
}

/// Returns `true` if the lower-case `word` is a word of any name of `topic`, of its arguments or of
/// the commands below it.
#[inline]
fn declares(topic: &Topic<'_>, word: &str) -> bool {
    let mut is_declared = false;
    let mut visit =
        |name: &str| is_declared |= name.to_lowercase().split(' ').any(|own| own == word);
    topic.spellings(&mut visit);
    for arg in topic.spec.cmd.args.iter().filter(|arg| !arg.is_positional()) {
        [arg.name, topic.arg_name(arg)]
            .iter()
            .chain(arg.notes.aliases)
            .for_each(|name| visit(name));
    }
    is_declared || topic.spec.commands().any(|spec| declares(&topic.to(spec), word))
}

/// Returns `word` with an ordinary character of the same length in place of each invisible or
/// look-alike one, except in a declared name. The first release saw no difference between them.
#[inline]
fn with_stand_ins(scope: &Scope<'_>, word: &str) -> String {
    let stand_in = |c: char| match c.len_utf8() {
        _ if !is_disguise(c) => c,
        2 => '¤',
        3 => '□',
        _ => '𝄞',
    };
    // The first release too read a phone's dash before a name as `--`.
    let after_dash =
        word.strip_prefix(['–', '—']).filter(|name| name.starts_with(char::is_alphabetic));
    let dash_length = word.len() - after_dash.unwrap_or(word).len();
    let name = if word.starts_with("--") { word.split('=').next().unwrap_or(word) } else { word };
    let (kept, text) = word.split_at(if is_name(scope, name) { name.len() } else { dash_length });
    kept.chars().chain(text.chars().map(stand_in)).collect()
}

/// Returns a new spelling for a word that ends with `value`, or `None` if it needs no change.
///
/// The spelling keeps the empty items of a list. If `is_misread` is set, it also keeps the value
/// from being read as a number or a choice.
#[inline]
fn value_spelling(
    word: &OldWord<'_>,
    value: &BoundValue,
    layout: &Layout,
    is_misread: bool,
) -> Option<String> {
    let content = word.content.as_deref()?;
    let (option, text) = content.split_at(content.len().checked_sub(value.length)?);
    let option = str::from_utf8(option).ok()?.trim_end_matches('=');
    let items = layout.with_empty_items(value, text);
    let needs_escapes = is_misread && String::from_utf8_lossy(text).contains(is_disguise);
    // An option's list now goes on after an unquoted delimiter.
    let takes_next_word = !value.arg.is_positional()
        && value.list_delimiter().is_some_and(|delimiter| word.typed.ends_with(&delimiter));
    if items == text && !needs_escapes && !takes_next_word {
        return None;
    }

    if !needs_escapes && let Ok(items) = str::from_utf8(&items) {
        let equals = if option.is_empty() { "" } else { "=" };
        return Some([option, equals, &word.double_quoted(items)].concat());
    }
    // `$'…'` opens only at the start of a word, and is split at delimiters only if more follows.
    let space = match value.arg.notes.takes {
        _ if option.is_empty() => "",
        Takes::Attached => "= ",
        _ => " ",
    };
    let is_split = value.arg.notes.delimiter.is_some() && !value.is_exact;
    Some([option, space, &literal(&items), if is_split { "\"\"" } else { "" }].concat())
}

/// Spells a word that starts with a dash so that it can't be taken for a mistyped option. Returns
/// `None` for a word that needs no change.
///
/// `value_length` is the length of the value that the word ends with, if any.
#[inline]
fn unambiguous(word: &OldWord<'_>, value_length: Option<usize>) -> Option<String> {
    let content = word.content.as_deref().filter(|_| word.is_option())?;
    if value_length == Some(content.len()) {
        return Some(word.quoted());
    }
    let content = str::from_utf8(content).ok()?;
    let value_start = content.len().checked_sub(value_length.unwrap_or(0))?;
    let (option, value) = content.split_at_checked(value_start)?;
    let letters = option.strip_prefix('-').filter(|letters| !letters.starts_with('-'))?;

    // `-force` becomes `-f -o "rce"`.
    let mut spelling = String::new();
    for letter in letters.trim_end_matches('=').chars() {
        spelling.extend(['-', letter, ' ']);
    }
    if value_length.is_some() {
        spelling += &word.quoted_part(value.as_bytes());
    }
    Some(spelling.trim_end().into())
}

/// Returns the text of a `rest` as typed, or as one `$'…'` if today's rules would not keep its
/// first or its last word.
#[inline]
fn rest_spelling(text: &str, starts_like_option: bool) -> String {
    let mut words = text.split_whitespace();
    let ends = [words.next(), words.next_back()];
    let is_special = |word: &str| has_new_meaning(word) || is_script_mark(word);
    let needs_quotes = starts_like_option || ends.into_iter().flatten().any(is_special);
    if needs_quotes && !is_exact(text) { exact(text.as_bytes()) } else { text.into() }
}

/// Returns `true` if `text` is exactly one `$'…'`.
#[inline]
fn is_exact(text: &str) -> bool {
    Dialect::Console.lexer().quoting(text, 0, text.len()) == Quoting::Exact
}
