//! Prefixes and mentions, and commands that are addressed to a bot by its name.

use crate::parse::state::{Chat, Scope, Walk};
use crate::parse::syntax::Prefix;
use crate::text::storage::Text;
use crate::words::{Cursor, Input, Source, Word};

pub(in crate::parse) const CHAT: Chat =
    Chat { start, name_word, is_chatter, shown_prefix, names_bot };

/// The mark that opens a block of code. It is often joined to the command's name.
const FENCE: &str = "```";

/// Returns the context's prefix, or else the prefixes that are set.
fn prefixes<'s>(scope: &Scope<'s>) -> impl Iterator<Item = &'s str> + use<'s> {
    let is_replaced = scope.prefix.is_some();
    scope
        .prefix
        .into_iter()
        .chain(scope.syntax.address.prefixes.iter().filter(move |_| !is_replaced))
}

/// Returns the longest of `prefixes` that `text` starts with, in any letter case.
fn longest<'p>(
    scope: &Scope<'_>,
    prefixes: impl Iterator<Item = &'p str>,
    text: &str,
) -> Option<&'p str> {
    let case = scope.syntax.presentation.case;
    let starts =
        |prefix: &&str| text.get(..prefix.len()).is_some_and(|start| case.same(prefix, start));
    prefixes.filter(starts).max_by_key(|prefix| prefix.len())
}

/// If `text` starts with a mention, returns the text after it and after any comma or colon.
#[inline]
fn after_mention<'t>(scope: &Scope<'_>, text: &'t str) -> Option<&'t str> {
    let mention = longest(scope, scope.syntax.address.mentions.iter(), text)?;
    let after = &text[mention.len()..];
    // `@bot` is not the start of `@bottle`.
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let goes_on = mention.ends_with(is_part) && after.starts_with(is_part);
    (!goes_on).then(|| after.strip_prefix([',', ':']).unwrap_or(after).trim_start())
}

/// Returns where the command begins, after any mention and prefix. Returns `None` if the line is
/// for someone else.
#[inline]
fn start(scope: &Scope<'_>, line: &str, start: usize, requirement: Prefix) -> Option<usize> {
    let mentioned = after_mention(scope, &line[start..]);
    let text = mentioned.unwrap_or(&line[start..]);
    let has_none = prefixes(scope).next().is_none() && scope.syntax.address.mentions.is_empty();
    let words = match longest(scope, prefixes(scope), text) {
        Some(prefix) => {
            let after = &text[prefix.len()..];
            // In `! wow`, the prefix is only punctuation.
            Some(after)
                .filter(|_| !after.starts_with(char::is_whitespace) || prefix.ends_with(' '))?
        }
        None if has_none || mentioned.is_some() || requirement == Prefix::Optional => text,
        None => return None,
    };
    addressee(first_word(words))
        .is_none_or(|(_, bot)| is_ours(scope, bot))
        .then_some(line.len() - words.len())
}

fn first_word(text: &str) -> &str {
    let first = text.split(char::is_whitespace).next().unwrap_or_default();
    first.split(FENCE).next().unwrap_or_default()
}

#[inline]
fn name_word<'a>(walk: &Walk<'_, 'a>, cursor: &mut Cursor, is_first: bool) -> Option<Word<'a>> {
    let Walk { scope, input, .. } = walk;
    // Help shows each command with its prefix, so `help !ping` is as good as `help ping`.
    let is_topic = walk.is_help_topic && is_first && walk.height() == 0;
    let starts_line = cursor.at == input.start;
    let word = before_fence(input, cursor).next_valid(cursor)?;
    let Some(mut text) = word.raw.str() else { return Some(word) };
    if starts_line {
        text =
            addressee(text).filter(|(_, bot)| is_ours(scope, bot)).map_or(text, |(name, _)| name);
    }
    let prefix = longest(scope, prefixes(scope), text)
        .filter(|prefix| is_topic && prefix.len() < text.len());
    Some(word.slice(prefix.map_or(0, str::len)..text.len()))
}

/// Returns `input` cut short before a fence that is joined to the word at `at`.
fn before_fence<'a>(input: &Input<'a>, at: &Cursor) -> Input<'a> {
    let Source::Line(line) = input.source else { return *input };
    let start = input.lexer.next_start(line, at.at);
    let word = line[start..].split(char::is_whitespace).next().unwrap_or_default();
    match word.find(FENCE) {
        Some(length @ 1..) if !word[..length].contains(['"', '\'']) => {
            Input { source: Source::Line(&line[..start + length]), ..*input }
        }
        _ => *input,
    }
}

/// Returns `true` if only punctuation follows the prefix, as in `!!!` and `!?`.
fn is_chatter(input: &Input<'_>) -> bool {
    let Source::Line(line) = input.source else { return false };
    let (prefix, words) = line.split_at(input.start);
    let first = words.split(char::is_whitespace).next().unwrap_or_default();
    !prefix.trim().is_empty() && !first.contains(char::is_alphanumeric)
}

fn shown_prefix(scope: &Scope<'_>) -> Text<32> {
    match (prefixes(scope).next(), scope.syntax.address.mentions.iter().next()) {
        (None, Some(mention)) => Text::clipped(&format_args!("{mention} ")),
        (prefix, _) => Text::clipped(&prefix.unwrap_or_default()),
    }
}

#[inline]
fn names_bot(scope: &Scope<'_>, input: &Input<'_>) -> bool {
    let Source::Line(line) = input.source else { return false };
    let (prefix, words) = line.split_at(input.start);
    addressee(first_word(words)).is_some() || after_mention(scope, prefix.trim_start()).is_some()
}

fn is_ours(scope: &Scope<'_>, bot: &str) -> bool {
    scope.syntax.address.bot_name.iter().any(|name| scope.syntax.presentation.case.same(name, bot))
}

/// Splits `ping@bot` into the command and the bot.
fn addressee(word: &str) -> Option<(&str, &str)> {
    let at = word.bytes().rposition(|byte| byte == b'@')?;
    (at > 0 && at + 1 < word.len()).then(|| (&word[..at], &word[at + 1..]))
}
