//! Answering a shell's request for completions.
//!
//! The request is `program --__complete SHELL LINE [WORD [suffixes]]`. `LINE` is the command as
//! typed up to the cursor. It has POSIX quoting, into which the scripts of PowerShell, Nushell and
//! Elvish translate their own. `WORD` is the end of `LINE` that bash will replace.
//!
//! With `suffixes`, bash and zsh are told which candidates get no space after them. Scripts that
//! earlier versions installed don't send `suffixes`.

use std::ffi::OsString;
use std::string::String;
use std::vec::Vec;

use super::shell::{CALLBACK, Shell};
use crate::parse::complete::{Candidate, Collector, Listing, QuoteStyle, TypedWord, decode};
use crate::value::Variants;
use crate::words::{Cursor, Dialect, Input, Pieces, Scratch, Source};

/// Returns the candidates, one on each line, if `args` are a shell's request.
#[inline]
pub(crate) fn answer(
    args: &[OsString],
    gather: &mut dyn FnMut(Input<'_>, &mut Collector<'_>),
) -> Option<String> {
    let [first, shell, line, rest @ ..] = args else { return None };
    let shell = Shell::variants()
        .iter()
        .find(|known| first == CALLBACK && shell == known.variant_name())?;
    let line = line.to_string_lossy();
    let lexer = Dialect::Posix.lexer();
    let Some(mut partial) = TypedWord::find(lexer, &line, 0, line.len()) else {
        return Some(String::new());
    };
    // The shell removes quotes, so a quoted word can still be an option.
    partial.quoted = false;

    let scratch = Scratch::new();
    let before = Input::new(Source::Line(&line[..partial.span.start]), lexer, &scratch);
    let is_in_redirection = redirection(&line[partial.span.clone()]).is_some();
    let Some(words) = arguments(&before, &line).filter(|_| !is_in_redirection) else {
        return Some(String::new());
    };
    let mut listing = Listing::at(line.len());
    let mut out = Collector::new(&partial, QuoteStyle::Plain, &mut listing);
    gather(Input::new(Source::Slices(&words), lexer, &Scratch::new()), &mut out);

    let typed = &line[partial.span.start..];
    let replaced = rest.first().map(|word| word.to_string_lossy());
    let kept = replaced.and_then(|replaced| typed.strip_suffix(&*replaced)).unwrap_or("");
    let wants_suffixes = rest.len() > 1;
    let candidates = listing.result.candidates();
    let is_unfinished =
        |candidate: &Candidate| candidate.is_unfinished() || candidate.text().ends_with('/');
    let mut answer = String::new();
    for candidate in candidates {
        match shell {
            Shell::Bash => for_bash(candidate.text(), kept, &mut answer),
            Shell::Zsh | Shell::Fish if !wants_suffixes => {
                answer.extend([candidate.text(), "\t", candidate.help()])
            }
            _ => {
                let suffix = if is_unfinished(candidate) { "" } else { " " };
                answer.extend([candidate.text(), "\t", suffix, "\t", candidate.help()]);
            }
        }
        answer.push('\n');
    }
    // Bash adds a space only after a lone candidate. An empty line tells the script to suppress
    // that space.
    if *shell == Shell::Bash
        && wants_suffixes
        && matches!(candidates, [only] if is_unfinished(only))
    {
        answer.push('\n');
    }
    Some(answer)
}

/// Returns the program's arguments among the words of `line`, without assignments, the program's
/// name and redirections. Returns `None` if the line ends in a redirection that lacks its file.
#[inline]
fn arguments<'a>(words: &Input<'a>, line: &str) -> Option<Vec<&'a [u8]>> {
    let mut cursor = Cursor::default();
    let mut kept = Vec::new();
    while let Some(word) = words.next_valid(&mut cursor) {
        match redirection(&line[word.span()]) {
            Some("") => _ = words.next_valid(&mut cursor)?,
            Some(_) => {}
            None => kept.push(word.bytes()),
        }
    }
    let is_assignment = |word: &&[u8]| word.contains(&b'=') && !word.contains(&b'/');
    Some(kept.into_iter().skip_while(is_assignment).skip(1).collect())
}

/// Returns the text after the operator, if `typed` is a redirection such as `2>log`.
#[inline]
fn redirection(typed: &str) -> Option<&str> {
    let operator = typed.trim_start_matches(|c: char| c.is_ascii_digit() || c == '&');
    operator.starts_with(['<', '>']).then(|| operator.trim_start_matches(['<', '>', '&', '|', '?']))
}

/// Appends `value`, quoted for bash.
///
/// Bash inserts a candidate as it is, after the part of the word that it has `kept`. That part ends
/// at an open quote, a `=` or a `:`.
#[inline]
fn for_bash(value: &str, kept: &str, answer: &mut String) {
    let lexer = Dialect::Posix.lexer();
    let open = (lexer.word)(0, &mut Pieces::counting(kept)).err().map(|error| &kept[error.span]);
    let skipped = decode(lexer, kept).map_or(0, |text| text.chars().count());
    let start = answer.len();
    let is_special =
        |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && !"-_./=:,+@%".contains(c);
    for c in value.chars().skip(skipped) {
        match (open, c) {
            (Some("'"), '\'') => answer.push_str(r"'\''"),
            (Some("\""), '!') => answer.push_str(r#""\!""#),
            (Some("\""), '"' | '\\' | '$' | '`') | (Some("$'"), '\'' | '\\') => {
                answer.extend(['\\', c])
            }
            (None, _) if is_special(c) => answer.extend(['\\', c]),
            _ => answer.push(c),
        }
    }
    // Bash mistakes a quote mark at either end for the one that opens or closes the word, so it is
    // doubled.
    if let Some(mark) = open.and_then(|open| open.chars().next_back()) {
        if answer[start..].ends_with(mark) {
            answer.push(mark);
        }
        if answer[start..].starts_with(mark) {
            answer.insert(start, mark);
        }
    }
}
