//! A prefix, and commands that are addressed to a bot by its name.

use crate::parse::syntax::{Chat, Prefix, Syntax};

pub(in crate::parse) static CHAT: Chat = Chat { start, name };

fn start(syntax: &Syntax, line: &str, mut start: usize, need: Prefix) -> Option<usize> {
    let prefix = &*syntax.presentation.prefix;
    match line[start..].strip_prefix(prefix) {
        // In `! wow` the mark is punctuation.
        Some(after) if after.starts_with(char::is_whitespace) && !prefix.ends_with(' ') => {
            return None;
        }
        Some(_) => start += prefix.len(),
        None if need == Prefix::Optional => {}
        None => return None,
    }
    let first = line[start..].split(char::is_whitespace).next().unwrap_or_default();
    mention(first).is_none_or(|(_, bot)| is_ours(syntax, bot)).then_some(start)
}

fn name<'w>(syntax: &Syntax, word: &'w str) -> &'w str {
    mention(word).filter(|(_, bot)| is_ours(syntax, bot)).map_or(word, |(name, _)| name)
}

fn is_ours(syntax: &Syntax, bot: &str) -> bool {
    syntax.presentation.case.same(&syntax.bot_name, bot)
}

/// Splits `ping@bot` into the command and the bot.
fn mention(word: &str) -> Option<(&str, &str)> {
    let at = word.bytes().rposition(|byte| byte == b'@')?;
    (at > 0 && at + 1 < word.len()).then(|| (&word[..at], &word[at + 1..]))
}
