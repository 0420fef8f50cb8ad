//! Deciding whether a word is an option or a typo of one, and which option it is.
//!
//! Every rule asks [`classify`] and [`lookup`]. Where rules disagree on purpose, the difference is
//! an arm of their `match` on a [`Token`].

use super::progress::{ArgRef, Spelling};
use super::state::{ParseState, Walk};
use crate::error::is_near;
use crate::spec::tables::{Arg, ArgKind, Uses, alike, equal};
use crate::text::split::split_at_byte;
use crate::text::unicode::{first_char, is_false_dash, is_invisible};
use crate::words::{Word, long_name, looks_like_option};

/// The form of a word, whether or not the command declares such an option.
#[derive(Clone, Copy)]
#[cfg_attr(test, derive(Debug, PartialEq))]
pub(super) enum Token<'a> {
    /// A word that can't be an option: it has no dash, it is quoted, it follows `--`, or its
    /// command takes dashes as text.
    Value,
    /// A lone `-` or a negative number.
    Dash,
    /// A word whose first character is not ASCII, and so may be a look-alike of a dash.
    NonAscii,
    /// `--`.
    EndOfOptions,
    /// `--name` or `--name=value`.
    Long(LongOption<'a>),
    /// A long option after the en or em dash that a phone makes of `--`. It may be punctuation.
    PhoneLong(LongOption<'a>),
    /// One or more short options, as in `-abc` or `-ovalue`. It holds what follows the dash.
    Cluster(&'a [u8]),
}

/// The parts of a long option's word.
#[derive(Clone, Copy)]
#[cfg_attr(test, derive(Debug, PartialEq))]
pub(super) struct LongOption<'a> {
    pub(super) name: &'a [u8],
    /// The offset in the word of the value after `=`, if there is one.
    pub(super) attached: Option<usize>,
}

impl<'a> Token<'a> {
    /// Returns the form of a bare word, going by its text alone.
    #[inline(always)]
    fn of(bytes: &'a [u8]) -> Self {
        let long = || {
            let (end, name) = long_name(bytes)?;
            Some(LongOption { name, attached: (end < bytes.len()).then_some(end + 1) })
        };
        match bytes {
            [b'-', b'-'] => Self::EndOfOptions,
            [b'-', b'-', ..] => long().map_or(Self::Value, Self::Long),
            [b'-', letters @ ..] if looks_like_option(bytes) => Self::Cluster(letters),
            [b'-', ..] => Self::Dash,
            [0x80..=0xff, ..] => long().map_or(Self::NonAscii, Self::PhoneLong),
            _ => Self::Value,
        }
    }

    /// Returns `true` if the word has the form of an option or is `--`.
    pub(super) fn has_option_form(self) -> bool {
        !matches!(self, Self::Value | Self::Dash | Self::NonAscii)
    }

    /// Returns `true` if the word starts with an option that is declared.
    #[inline(never)]
    pub(super) fn is_declared(self, walk: &Walk<'_, '_>) -> bool {
        let spelling = match self {
            Self::Long(long) | Self::PhoneLong(long) => Some(Spelling::Long(long.name)),
            Self::Cluster(letters) => first_letter(letters).map(Spelling::Short),
            Self::Value | Self::Dash | Self::NonAscii | Self::EndOfOptions => None,
        };
        spelling.is_some_and(|spelling| lookup(walk, spelling).is_some())
    }
}

/// Returns the form that `word` has at the parser's present position.
#[inline(always)]
pub(super) fn classify<'a>(state: &ParseState<'_, '_>, word: &Word<'a>) -> Token<'a> {
    if !word.has_dash() || !state.takes_options() {
        return Token::Value;
    }
    let walk = &state.walk;
    let is_digit_option = |letters| {
        walk.scope.grammar.spellings.is_some_and(|rules| (rules.is_digit_option)(walk, letters))
    };
    match (Token::of(word.bytes()), word.bytes()) {
        (Token::Dash, [_, letters @ ..]) if is_digit_option(letters) => Token::Cluster(letters),
        // For clap, only ASCII is a dash.
        (Token::PhoneLong(_) | Token::NonAscii, _) if walk.is_strict() => Token::Value,
        (token, _) => token,
    }
}

/// Returns the character that `letters` start with, if they start with valid UTF-8.
#[inline]
pub(super) fn first_letter(letters: &[u8]) -> Option<char> {
    match letters {
        [ascii @ ..0x80, ..] => Some(char::from(*ascii)),
        _ => first_char(letters),
    }
}

/// Returns the option or keyword that `spelling` names, among those of the current command and the
/// global ones above it.
///
/// The current command's declared spellings win. After them come other letter cases and the
/// global options, then translations, and last aliases and negations.
#[inline(always)]
pub(super) fn lookup(walk: &Walk<'_, '_>, spelling: Spelling<'_>) -> Option<ArgRef> {
    let is_declared_so = |arg: &Arg| match spelling {
        Spelling::Long(name) => arg.is(ArgKind::Long) && equal(arg.name.as_bytes(), name),
        Spelling::Keyword(name) => arg.is(ArgKind::Keyword) && equal(arg.name.as_bytes(), name),
        Spelling::Short(letter) => arg.short == Some(letter),
    };
    let cmd = walk.spec.cmd;
    for index in usize::from(cmd.simple_args)..cmd.args.len() {
        let arg = &cmd.args[index];
        if is_declared_so(arg) {
            return Some(ArgRef { slot: walk.base + index, arg });
        }
    }
    lookup_other_spellings(walk, spelling)
}

fn lookup_other_spellings(walk: &Walk<'_, '_>, spelling: Spelling<'_>) -> Option<ArgRef> {
    let found = if let Spelling::Short(letter) = spelling {
        find_in_reach(walk, &|arg, _| arg.short == Some(letter))
    } else {
        let (kind, typed) = spelling.name()?;
        let is_named = |arg: &Arg, name: &str| walk.case_of(arg.exact_case).same(name, typed);
        let is_declared = |arg: &Arg, _| arg.is(kind) && is_named(arg, arg.name);
        let is_translated =
            |arg: &Arg, depth| arg.is(kind) && is_named(arg, walk.translated_name(arg, depth));
        match find_in_reach(walk, &is_declared) {
            None if !walk.scope.locale.is_declared() => find_in_reach(walk, &is_translated),
            found => found,
        }
    };
    found.or_else(|| (walk.scope.grammar.spellings?.lookup)(walk, spelling))
}

/// Returns the first argument that passes `test`, among those of the current command and then the
/// global ones above it. `test` is also given the depth of the argument's command.
pub(super) fn find_in_reach(
    walk: &Walk<'_, '_>,
    test: &dyn Fn(&Arg, usize) -> bool,
) -> Option<ArgRef> {
    for (height, level) in walk.levels.iter().enumerate().rev() {
        for (index, arg) in level.cmd.args.iter().enumerate() {
            let is_in_reach = arg.global || height == walk.height();
            if is_in_reach && test(arg, level.depth) {
                return Some(ArgRef { slot: level.base + index, arg });
            }
        }
    }
    None
}

/// Returns the keyword that `word` spells, unless the word is quoted or follows `--`.
pub(super) fn keyword(state: &ParseState<'_, '_>, word: &Word<'_>) -> Option<ArgRef> {
    let has_keywords = state.walk.spec.cmd.uses.any(Uses::KEYWORDS);
    if !has_keywords || !word.is_bare() || state.position.options_ended {
        return None;
    }
    lookup(&state.walk, Spelling::Keyword(word.bytes()))
}

/// Returns `true` if `word` is `-h` or `--help`, which a command may also declare as its own.
#[inline(never)]
pub(super) fn is_help_option(word: &Word<'_>) -> bool {
    word.is_bare()
        && match Token::of(word.bytes()) {
            Token::Long(long) | Token::PhoneLong(long) => alike(long.name, b"help"),
            token => matches!(token, Token::Cluster(b"h")),
        }
}

/// Returns `true` if `word` is `-h` or `--help`, and the command has no such option of its own.
pub(super) fn is_builtin_help(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let spelling =
        long_name(word.bytes()).map_or(Spelling::Short('h'), |(_, name)| Spelling::Long(name));
    is_help_option(word) && lookup_other_spellings(walk, spelling).is_none()
}

/// The shortest name that a cluster may be a typo of. A shorter name is too often near a real
/// cluster by chance.
const SHORTEST_MISSPELT_NAME: usize = 5;

/// Returns `true` if `word`, which starts as a cluster, is a long option with one dash: `-output`.
pub(super) fn lacks_second_dash(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let typed = before_equals(word.raw.str().and_then(|text| text.get(1..)).unwrap_or_default());
    let is_misspelt = |name: &str| {
        // In `-ooutput`, the value only happens to be the option's name.
        let is_value = typed.get(1..) == Some(name);
        name.len() >= SHORTEST_MISSPELT_NAME
            && !is_value
            && typed.len().abs_diff(name.len()) < 2
            && is_near(walk.case(), typed, name)
    };
    typed.len() > 1
        && refuses_typos(walk)
        && has_long_option(walk, &|name| name == typed || is_misspelt(name))
}

/// Returns `true` if `word`, which is not a declared option, is a typo of one. Either it is
/// misspelt, or its dashes are look-alikes or follow an invisible character.
pub(super) fn resembles_option(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let text = word.raw.str().unwrap_or_default();
    let name = text.trim_start_matches(|c| c == '-' || is_false_dash(c) || is_invisible(c));
    let dashes = text.get(..text.len() - name.len()).unwrap_or_default();
    let typed = before_equals(name);
    if !refuses_typos(walk) || typed.is_empty() || dashes.chars().all(is_invisible) {
        return false;
    }
    let is_disguised = dashes.bytes().any(|byte| byte != b'-');
    let is_option = |letter| lookup(walk, Spelling::Short(letter)).is_some();
    if is_disguised && (is_phone_help(dashes, typed) || typed.chars().all(is_option)) {
        return true;
    }
    has_long_option(walk, &|name| is_near(walk.case(), typed, name))
}

fn refuses_typos(walk: &Walk<'_, '_>) -> bool {
    !walk.is_strict() && !walk.scope.syntax.is_first_release
}

/// Returns `true` for `-h` or `--help` with the dashes of a phone.
///
/// With other look-alikes, these words are values. The first release's `to_line` wrote them without
/// quotes, and every command has these two options, so no program could have avoided the clash.
fn is_phone_help(dashes: &str, name: &str) -> bool {
    matches!(name, "h" | "help") && looks_like_option(dashes.as_bytes())
}

fn before_equals(text: &str) -> &str {
    split_at_byte(text, b'=').map_or(text, |(name, _)| name)
}

/// Returns `true` if the name of any long option in reach passes `test`.
#[inline(never)]
fn has_long_option(walk: &Walk<'_, '_>, test: &dyn Fn(&str) -> bool) -> bool {
    find_in_reach(walk, &|arg, _| arg.is(ArgKind::Long) && test(arg.name)).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_has_one_form() {
        let long = |name: &'static str, attached| LongOption { name: name.as_bytes(), attached };
        let forms = [
            ("", Token::Value),
            ("a-b", Token::Value),
            ("-", Token::Dash),
            ("-5", Token::Dash),
            ("-.5", Token::Dash),
            ("-.", Token::Cluster(b".")),
            ("-o=x", Token::Cluster(b"o=x")),
            ("--", Token::EndOfOptions),
            ("---", Token::Long(long("-", None))),
            ("--ttl", Token::Long(long("ttl", None))),
            ("--ttl=", Token::Long(long("ttl", Some(6)))),
            ("--a=b=c", Token::Long(long("a", Some(4)))),
            ("—ttl=5", Token::PhoneLong(long("ttl", Some(7)))),
            ("−ttl", Token::NonAscii),
            ("été", Token::NonAscii),
        ];
        for (text, token) in forms {
            assert_eq!(Token::of(text.as_bytes()), token, "{text}");
        }
    }
}
