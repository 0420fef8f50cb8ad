//! Deciding which part of a text may hold a secret. Text that might be a secret is treated as one.

use crate::error::{Problem, is_near};
use crate::parse::arguments::SlotWords;
use crate::parse::progress::Level;
use crate::parse::state::{ParseState, Scope, Secrets, Walk};
use crate::render::Topic;
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Cmd, Takes, Uses, alike};
use crate::text::case::Case;
use crate::text::split::last_word;
use crate::words::{Cursor, Source, Word, long_name, looks_like_option};

pub(crate) const SECRETS: Secrets = Secrets { in_failed_line, in_valid_line, after_mention };

/// The shortest name whose typos are recognised. A shorter one is near too many ordinary words.
const MIN_FUZZY_LENGTH: usize = 4;

/// The most extra bytes that a mistyped name may contain and still be recognised.
const MAX_STRAY_BYTES: usize = 8;

/// Whether a line was parsed successfully. If it was, the words of its secret arguments are known.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ParseStatus {
    Succeeded,
    Failed,
}

#[inline]
fn in_failed_line(walk: &Walk<'_, '_>) -> Option<usize> {
    let in_text = first_in_text(walk, walk.input.start).or(walk.secret_in_comment);
    if walk.input.source.is_labelled() {
        return in_text;
    }
    let first = first_in_each_level(walk, ParseStatus::Failed)
        .chain(after_unread_name(walk))
        .chain(in_text)
        .min()?;
    // A failed line is shown as it was typed, where `@bot` follows what was joined to the name.
    #[cfg(feature = "alloc")]
    if let Some((_, separator)) = walk.input.scratch.parts().rewritten.get() {
        return Some(first.min(*separator));
    }
    Some(first)
}

#[inline]
fn in_valid_line(state: &ParseState<'_, '_>) -> Option<usize> {
    let walk = &state.walk;
    let in_text = start_of_free_text(state).and_then(|start| first_in_text(walk, start));
    let in_text = in_text.or(walk.secret_in_comment);
    if walk.input.source.is_labelled() {
        return in_text;
    }
    first_in_each_level(walk, ParseStatus::Succeeded)
        .chain(after_replaced_option(state))
        .chain(in_text)
        .min()
}

/// Returns where a valid line starts to hold text that may be a line of its own.
///
/// No other value is searched for secrets, so `delete plugin prod` has none, though `plugin` is
/// nearly `login`.
#[inline]
fn start_of_free_text(state: &ParseState<'_, '_>) -> Option<usize> {
    let walk = &state.walk;
    let starts = (0..walk.slot_count()).filter_map(|slot| {
        let arg = walk.arg(slot);
        let mut values =
            SlotWords::new(state, slot).filter(|word| arg.arity > 0 && word.is_on_line());
        values.find(|word| may_start_line(walk, arg, leading_text(word))).map(|word| word.start)
    });
    // Several lines may have been pasted as one.
    let line_break = match walk.input.source {
        Source::Line(line) => line.find(['\n', '\r']),
        _ => None,
    };
    starts.chain(line_break).min()
}

/// Returns `true` if `value`, a word of `arg`, may be the start of a line of its own.
#[inline]
fn may_start_line(walk: &Walk<'_, '_>, arg: &Arg, value: &str) -> bool {
    let scope = walk.scope;
    let is_free_text = walk.spec.is(Cmd::FALLBACK)
        || matches!(arg.kind, ArgKind::Rest | ArgKind::AfterDashes | ArgKind::Unknown)
        || matches!(arg.notes.takes, Takes::Trailing(_));
    let is_quoted_line =
        || value.contains(char::is_whitespace) && after_mention(scope, value).is_some();
    // A list may hold a line's words, and a `rest` loses its first word if a space is left out.
    let has_words_after = arg.repeated || walk.spec.cmd.uses.any(Uses::REST);
    is_free_text || is_quoted_line() || (has_words_after && ends_in_secret_name(scope, value))
}

/// Returns the end of the word where a name belongs, since the next word may be that command's
/// secret.
fn after_unread_name(walk: &Walk<'_, '_>) -> Option<usize> {
    let dynamic = walk.scope.dynamic.filter(|_| walk.height() == 0);
    let is_below = walk.level().cmd.set.is_some_and(|set| set.uses.any(Uses::SECRETS));
    if !is_below && dynamic.is_none_or(|all| all.secrets().is_none()) {
        return None;
    }
    let mut end = walk.name.unwrap_or(walk.level().start);
    walk.input.next_valid(&mut end);
    Some(end.at)
}

/// Returns, for each command on the route that has a secret, the first place where it may stand.
fn first_in_each_level(walk: &Walk<'_, '_>, status: ParseStatus) -> impl Iterator<Item = usize> {
    walk.levels.iter().filter_map(move |level| first_in_level(walk, level, status))
}

/// Returns the first place where a secret of the command, or of one of its overloads, may stand.
#[inline]
fn first_in_level(walk: &Walk<'_, '_>, level: &Level, status: ParseStatus) -> Option<usize> {
    let spec = walk.spec.ancestor(level.depth);
    let firsts =
        spec.overloads().filter(|form| form.cmd.uses.any(Uses::SECRETS)).filter_map(|form| {
            let is_exact = status == ParseStatus::Succeeded && form.route == spec.route;
            let has_positional = form.cmd.args.iter().any(|arg| arg.secret && !arg.is_option());
            if has_positional && !is_exact {
                Some(level.start.at)
            } else {
                after_option(walk, &walk.topic(form), level.start, is_exact)
            }
        });
    firsts.min()
}

/// Returns the end of a secret option's name, if a later option replaced its value. That value is
/// no longer bound to the secret argument.
#[inline]
fn after_replaced_option(state: &ParseState<'_, '_>) -> Option<usize> {
    let walk = &state.walk;
    let mut cursor = walk.levels.first()?.start;
    while let Some(word) = walk.input.next_valid(&mut cursor) {
        let value_end = walk.peek(cursor).map_or(word.end, |value| value.end);
        let is_kept = |arg: &Arg| {
            let slot = (0..walk.slot_count()).find(|&slot| core::ptr::eq(walk.arg(slot), arg));
            let value = slot.and_then(|slot| state.bound(slot)).map(|bound| bound.word);
            let end = if word.bytes().contains(&b'=') { word.end } else { value_end };
            value.is_some_and(|value| value.start < end)
        };
        if word.is_bare() && named_options(walk, &word).any(|arg| arg.secret && !is_kept(arg)) {
            return Some(long_name(word.bytes()).map_or(word.end, |(end, _)| word.start + end));
        }
    }
    None
}

/// Returns the end of the first word from `cursor` on that may name a secret option of `form`.
///
/// The name may be misspelt, lack its dashes or be joined to its value. If `is_exact` is set, the
/// line was parsed as `form`, so the options that it spells correctly are skipped.
#[inline]
fn after_option(
    walk: &Walk<'_, '_>,
    form: &Topic<'_>,
    mut cursor: Cursor,
    is_exact: bool,
) -> Option<usize> {
    let secrets = || form.spec.cmd.args.iter().filter(|arg| arg.secret && !arg.is_positional());
    secrets().next()?;
    loop {
        let before = cursor.at;
        let Ok(word) = walk.input.next(&mut cursor) else { return Some(before) };
        let Some(word) = word else { return start_of_unexpected_word(walk) };
        let is_option = looks_like_option(word.bytes());
        if word.is_bare() && is_understood(walk, &word, is_exact) {
            continue;
        }
        let text = word.raw.str().unwrap_or_default();
        let names = secrets().flat_map(|arg| [arg.name, form.arg_name(arg)]);
        let spelt = names.filter_map(|name| name_end(walk.case(), text, name)).min();
        // The space before the option may be missing.
        let joined = text.match_indices('-').find(|&(at, _)| {
            at > 0
                && secrets()
                    .any(|arg| is_short(arg, &text[at..]) || text[at + 1..].starts_with(arg.name))
        });
        let spelt = spelt.or(joined.map(|(at, _)| at));
        let shown = long_name(word.bytes())
            .map_or("-x".len(), |(end, _)| end)
            .min(text.find(' ').unwrap_or(usize::MAX));
        if let Some(length) = spelt.or(is_option.then_some(shown)) {
            return Some(word.start + length);
        }
    }
}

/// Returns `true` if no stray secret can follow the unquoted `word`.
///
/// That is so for an option that is not secret, and for a cluster of flags. If `is_exact` is set,
/// it is also so for a secret option, because its value is bound, unless a space follows its `=`.
#[inline]
fn is_understood(walk: &Walk<'_, '_>, word: &Word<'_>, is_exact: bool) -> bool {
    let is_declared = named_options(walk, word).next().is_some();
    let is_secret = named_options(walk, word).any(|arg| arg.secret);
    let has_bound_value = is_exact && !word.bytes().ends_with(b"=");
    (is_declared && (!is_secret || has_bound_value)) || is_cluster_of_flags(walk, word)
}

/// Returns `true` if `word` holds only the letters of flags, as in `-nf`.
#[inline]
fn is_cluster_of_flags(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let letters = word.raw.str().and_then(|text| text.strip_prefix('-')).unwrap_or_default();
    let args = || walk.levels.iter().flat_map(|level| level.cmd.args);
    let is_flag = |letter| {
        args().any(|arg| arg.has_letter(letter))
            && args().all(|arg| arg.arity == 0 || !arg.has_letter(letter))
    };
    !letters.is_empty() && letters.chars().all(is_flag)
}

/// Returns the start of an unexpected argument, which may be the value of a secret option whose
/// name was left out.
fn start_of_unexpected_word(walk: &Walk<'_, '_>) -> Option<usize> {
    let fault =
        walk.fault.get().filter(|fault| matches!(fault.problem, Problem::UnexpectedArgument))?;
    fault.span.map(|(start, _)| start)
}

/// Returns the options and keywords that `word` spells exactly as they are declared.
fn named_options<'w>(
    walk: &'w Walk<'_, '_>,
    word: &'w Word<'_>,
) -> impl Iterator<Item = &'static Arg> + 'w {
    let is_named = |arg: &&Arg| match (long_name(word.bytes()), word.bytes()) {
        (Some((_, name)), _) => arg.is(ArgKind::Long) && arg.name.as_bytes() == name,
        (None, [b'-', letter]) => arg.short == Some(char::from(*letter)),
        (None, text) => arg.is(ArgKind::Keyword) && arg.name.as_bytes() == text,
    };
    walk.levels.iter().flat_map(|level| level.cmd.args).filter(is_named)
}

/// Returns where `name` ends in `word`, if the word's letters start with the name or are a typo of
/// it.
#[inline]
fn name_end(case: Case, word: &str, name: &str) -> Option<usize> {
    let is_mark = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric();
    let letters = word.trim_start_matches(|c: char| !name.starts_with(c) && !c.is_alphanumeric());
    let start = word.len() - letters.len();
    let stem = letters.split(|c: char| is_mark(c) && !name.contains(c)).next().unwrap_or_default();
    let is_long_enough = name.len() >= MIN_FUZZY_LENGTH;
    if (is_long_enough || stem.len() == name.len()) && case.starts(letters, name) {
        return Some(start + name.len());
    }
    let is_typo =
        is_long_enough && stem.len().abs_diff(name.len()) < 3 && is_near(case, stem, name);
    let end = if is_typo {
        Some(stem.len())
    } else {
        scattered_end(letters, name).filter(|_| is_long_enough)
    };
    end.map(|end| start + end)
}

/// Returns where `name` ends in `word`, if the word starts with the name once one run of stray
/// characters is removed.
#[inline]
fn scattered_end(word: &str, name: &str) -> Option<usize> {
    let shared = word
        .bytes()
        .zip(name.bytes())
        .take_while(|(typed, own)| typed.eq_ignore_ascii_case(own))
        .count();
    let tail = name.as_bytes().get(shared..)?;
    let is_tail = |end: &usize| {
        word.as_bytes().get(end - tail.len()..*end).is_some_and(|typed| alike(typed, tail))
    };
    (name.len()..=word.len().min(name.len() + MAX_STRAY_BYTES)).find(is_tail)
}

/// Returns the offset after the first mention of a secret from `start` on. The text there may be a
/// line of its own, as in a definition, a paste or a fallback.
#[inline]
fn first_in_text(walk: &Walk<'_, '_>, start: usize) -> Option<usize> {
    let is_name = |at: usize| {
        let is_label = at < walk.levels.first().map_or(0, |root| root.start.at);
        is_label || walk.levels.iter().any(|level| (level.name.at..level.start.at).contains(&at))
    };
    let is_option = |word: &str| {
        let is_own = |arg: &Arg| {
            arg.is_option()
                && (word
                    .strip_prefix("--")
                    .is_some_and(|typed| typed.split('=').next() == Some(arg.name))
                    || is_short(arg, word))
        };
        walk.levels.iter().flat_map(|level| level.cmd.args).any(is_own)
    };
    let mention = |text: &str, start: usize| {
        let mut words = pieces(text).filter(|&(at, word)| !is_name(start + at) && !is_option(word));
        let end = words.find_map(|(at, word)| Some(at + mention_end(walk.scope, word)?))?;
        // A line break that is escaped belongs to the word before it.
        let after = text.get(end..).map(|after| after.trim_start_matches("\\\n"));
        Some(start + after.map_or(end, |after| text.len() - after.len()))
    };
    if let Source::Line(line) = walk.input.source {
        return mention(line.get(start..)?, start);
    }
    let mut cursor = Cursor::default();
    let words = core::iter::from_fn(|| walk.input.next_valid(&mut cursor));
    words.filter(|word| word.end > start).find_map(|word| mention(leading_text(&word), word.start))
}

/// Returns the content of `word` up to its first byte that is not UTF-8.
fn leading_text<'a>(word: &Word<'a>) -> &'a str {
    word.bytes().utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

#[inline]
fn after_mention(scope: &Scope<'_>, text: &str) -> Option<usize> {
    pieces(text).find_map(|(at, word)| Some(at + mention_end(scope, word)?))
}

/// Splits `text` at white space and after `;`, even inside quotes. Returns each piece with its
/// offset.
fn pieces(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let pieces = text.split_inclusive(|c: char| c.is_whitespace() || c == ';');
    pieces.scan(0, |at, piece| Some((core::mem::replace(at, *at + piece.len()), piece.trim_end())))
}

fn is_short(arg: &Arg, word: &str) -> bool {
    arg.short.is_some_and(|letter| {
        word.strip_prefix('-').and_then(|rest| rest.strip_prefix(letter)) == Some("")
    })
}

/// Returns where the name of a secret option, or of a command with a secret, ends in `word`.
/// Returns `None` if the word holds no such name.
#[inline]
fn mention_end(scope: &Scope<'_>, word: &str) -> Option<usize> {
    let case = scope.syntax.presentation.case;
    let option_end = |args: &[Arg]| {
        let is_named = word.starts_with('-') || word.contains('=');
        args.iter().filter(|arg| arg.secret && arg.is_option()).find_map(|arg| {
            let short_end = is_short(arg, word).then_some(word.len());
            short_end.or_else(|| name_end(case, word, arg.name).filter(|_| is_named))
        })
    };
    let mut end = None;
    each_with_secrets(scope, &mut |topic| {
        topic.spellings(&mut |name| {
            end = end.or_else(|| name_end(case, word, last_word(name)));
        });
        end = end.or_else(|| option_end(topic.spec.cmd.args));
    });
    #[cfg(feature = "app")]
    let end = end.or_else(|| option_end(scope.outer.unwrap_or(scope).grammar.outer_options));
    end
}

/// Returns `true` if `word` ends with the name of a command that has a secret, spelt exactly.
fn ends_in_secret_name(scope: &Scope<'_>, word: &str) -> bool {
    let case = scope.syntax.presentation.case;
    let ends_with = |name: &str| {
        let end = word.len().checked_sub(name.len()).and_then(|start| word.get(start..));
        end.is_some_and(|end| case.same(name, end))
    };
    let mut is_named = false;
    each_with_secrets(scope, &mut |topic| {
        topic.spellings(&mut |name| is_named |= ends_with(last_word(name)));
    });
    is_named
}

/// Visits every static or dynamic command that has a secret argument.
fn each_with_secrets(scope: &Scope<'_>, visit: &mut dyn FnMut(&Topic<'_>)) {
    let scope = scope.outer.unwrap_or(scope);
    let root = Topic { spec: Spec::of(scope.grammar.root), label: None, locale: scope.locale };
    visit_with_secrets(&root, visit);
    if let Some(dynamic) = scope.dynamic {
        dynamic.each_with_secrets(&mut |spec, label| {
            visit_with_secrets(&Topic { spec, label, ..root }, visit)
        });
    }
}

/// Visits the commands from `topic` down that have a secret argument.
fn visit_with_secrets(topic: &Topic<'_>, visit: &mut dyn FnMut(&Topic<'_>)) {
    if topic.is_typed() && topic.spec.cmd.uses.any(Uses::SECRETS) {
        visit(topic);
    }
    if topic.spec.cmd.set.is_some_and(|set| set.uses.any(Uses::SECRETS)) {
        topic.spec.commands().for_each(|spec| visit_with_secrets(&topic.to(spec), visit));
    }
}
