//! Doc comments as help text.

use syn::{Attribute, Expr, ExprLit, Lit, Meta};

/// Returns the doc comment with each paragraph on one line, so that help can wrap it. Lists and
/// code keep their line breaks. With `is_verbatim`, all text does.
pub fn docs(attrs: &[Attribute], is_verbatim: bool) -> String {
    let (mut text, mut blank, mut fenced, mut verbatim) = (String::new(), false, false, false);
    for line in &lines(attrs) {
        let (line, words) = (line.strip_prefix(' ').unwrap_or(line).trim_end(), line.trim());
        if words.starts_with("```") {
            fenced = !fenced;
            continue;
        }
        if words.is_empty() {
            blank = true;
            continue;
        }
        let is_code = is_verbatim || fenced || (line.starts_with("    ") && (blank || verbatim));
        text += match text.chars().next_back() {
            None => "",
            Some(_) if blank => "\n\n",
            Some(_) if is_code || verbatim || is_item(words) => "\n",
            Some(last) if is_unspaced(last) && words.chars().next().is_some_and(is_unspaced) => "",
            Some(_) => " ",
        };
        text += if is_code { line } else { words };
        (blank, verbatim) = (false, is_code);
    }
    text
}

fn lines(attrs: &[Attribute]) -> Vec<String> {
    let mut lines = Vec::new();
    for attr in attrs {
        let Some(text) = doc_text(attr) else { continue };
        let is_starred = is_starred_block(&text);
        for line in text.split('\n') {
            lines.push(match line.trim_start().strip_prefix('*') {
                Some(after_star) if is_starred => after_star.to_owned(),
                _ => line.to_owned(),
            });
        }
    }
    lines
}

/// Returns the text of `attr`, if it is a doc comment.
fn doc_text(attr: &Attribute) -> Option<String> {
    let Meta::NameValue(pair) = &attr.meta else { return None };
    let mut value = &pair.value;
    while let Expr::Group(group) = value {
        value = &group.expr;
    }
    match value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) if pair.path.is_ident("doc") => {
            Some(text.value())
        }
        _ => None,
    }
}

/// Returns `true` if `text` is a block comment whose later lines each start with a `*`.
fn is_starred_block(text: &str) -> bool {
    let Some((_, later_lines)) = text.split_once('\n') else { return false };
    later_lines.split('\n').all(|line| line.trim().is_empty() || line.trim().starts_with('*'))
}

fn is_item(line: &str) -> bool {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    line.starts_with("- ")
        || line.starts_with("* ")
        || (after_number != line && after_number.starts_with(". "))
}

/// Returns `true` for Chinese and Japanese characters, which have no spaces between words.
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{3000}'..='\u{9fff}' | '\u{ff00}'..='\u{ffef}')
}
