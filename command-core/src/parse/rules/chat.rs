//! A prefix, and commands that are addressed to a bot by its name.

use crate::parse::syntax::{Chat, Prefix, Syntax};
use crate::words::{Cursor, Input, Source, Word};

pub(in crate::parse) static CHAT: Chat = Chat { start, name, is_chatter };

/// It opens a block of code, which is often joined to the command's name.
const FENCE: &str = "```";

/// `text` after the prefix, in any letter case.
fn after_prefix<'t>(syntax: &Syntax, text: &'t str) -> Option<&'t str> {
    let prefix = &*syntax.presentation.prefix;
    let (start, after) = text.split_at_checked(prefix.len())?;
    syntax.presentation.case.same(prefix, start).then_some(after)
}

fn start(syntax: &Syntax, line: &str, mut start: usize, need: Prefix) -> Option<usize> {
    let prefix = &*syntax.presentation.prefix;
    match after_prefix(syntax, &line[start..]) {
        // In `! wow` the mark is punctuation.
        Some(after) if after.starts_with(char::is_whitespace) && !prefix.ends_with(' ') => {
            return None;
        }
        Some(_) => start += prefix.len(),
        None if need == Prefix::Optional => {}
        None => return None,
    }
    let first = line[start..].split(char::is_whitespace).next().unwrap_or_default();
    let first = first.split(FENCE).next().unwrap_or_default();
    mention(first).is_none_or(|(_, bot)| is_ours(syntax, bot)).then_some(start)
}

fn name<'a>(
    syntax: &Syntax,
    input: &Input<'a>,
    cursor: &mut Cursor,
    is_topic: bool,
) -> Option<Word<'a>> {
    let starts_line = cursor.at == input.start;
    let word = before_fence(input, cursor).next_sound(cursor)?;
    let Some(mut text) = word.raw.str() else { return Some(word) };
    if starts_line {
        text = mention(text).filter(|(_, bot)| is_ours(syntax, bot)).map_or(text, |(name, _)| name);
    }
    let name =
        after_prefix(syntax, text).filter(|name| is_topic && !name.is_empty()).unwrap_or(text);
    Some(word.slice(text.len() - name.len()..text.len()))
}

/// `input` up to a fence that is joined to the word at `at`.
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

/// `!!!` and `!?` are exclamations.
fn is_chatter(syntax: &Syntax, input: &Input<'_>) -> bool {
    let Source::Line(line) = input.source else { return false };
    let first = line[input.start..].split(char::is_whitespace).next().unwrap_or_default();
    let has_prefix = input.start > 0 && !syntax.presentation.prefix.is_empty();
    has_prefix && !first.contains(char::is_alphanumeric)
}

fn is_ours(syntax: &Syntax, bot: &str) -> bool {
    syntax.presentation.case.same(&syntax.bot_name, bot)
}

/// Splits `ping@bot` into the command and the bot.
fn mention(word: &str) -> Option<(&str, &str)> {
    let at = word.bytes().rposition(|byte| byte == b'@')?;
    (at > 0 && at + 1 < word.len()).then(|| (&word[..at], &word[at + 1..]))
}
