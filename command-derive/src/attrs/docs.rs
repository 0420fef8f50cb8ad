//! Doc comments as help text.

use syn::{Attribute, Expr, ExprLit, Lit, Meta};

/// Returns the doc comment with each paragraph on one line, so that help can wrap it. Lists and
/// code keep their line breaks. With `is_verbatim`, all text does.
pub fn docs(attrs: &[Attribute], is_verbatim: bool) -> String {
    let (mut text, mut blank, mut fenced, mut verbatim) = (String::new(), false, false, false);
    for line in lines(attrs) {
        let (line, words) = (line.strip_prefix(' ').unwrap_or(&line).trim_end(), line.trim());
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
            Some(last) if is_unspaced(last) && words.starts_with(is_unspaced) => "",
            Some(_) => " ",
        };
        text += if is_code { line } else { words };
        (blank, verbatim) = (false, is_code);
    }
    text
}

fn lines(attrs: &[Attribute]) -> Vec<String> {
    let mut lines = Vec::new();
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("doc")) {
        let Meta::NameValue(pair) = &attr.meta else { continue };
        let mut value = &pair.value;
        while let Expr::Group(group) = value {
            value = &group.expr;
        }
        let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = value else { continue };
        let text = text.value();
        let starred = text.contains('\n')
            && text
                .lines()
                .skip(1)
                .all(|line| line.trim().is_empty() || line.trim().starts_with('*'));
        lines.extend(text.split('\n').map(|line| {
            line.trim_start().strip_prefix('*').filter(|_| starred).unwrap_or(line).to_owned()
        }));
    }
    lines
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
