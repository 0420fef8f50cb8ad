//! Case folding, by which names are compared.

use core::str::Chars;

use arrayvec::ArrayString;

use super::unicode::is_invisible;

/// The maximum length of a name, in bytes after folding. The derive refuses a longer name.
const LONGEST_NAME: usize = 128;

/// A method of case folding. It holds a function pointer, so that only a program that needs
/// Unicode's tables links them.
#[derive(Clone, Copy)]
pub struct Case(Option<fn(char) -> char>);

impl Case {
    /// Folds nothing, so names that differ in case are different.
    pub(crate) const EXACT: Self = Self(None);

    /// Folds without Unicode's tables. It agrees with [`UNICODE`](Self::UNICODE) whenever one of
    /// the two texts is ASCII.
    pub(crate) const ASCII: Self = Self(Some(|c| match c {
        'İ' | 'ı' => 'i',
        'ẞ' => 'ß',
        '\u{212a}' => 'k',
        _ => c.to_ascii_lowercase(),
    }));

    /// Folds all letters. `command-derive` folds declared names the same way.
    pub const UNICODE: Self = Self(Some(|c| match c.to_lowercase().next().unwrap_or(c) {
        // Lowercasing alone keeps apart letters that share an upper-case form.
        'ς' => 'σ',
        'ı' => 'i',
        lower => lower,
    }));

    pub(crate) const fn exact_if(self, exact: bool) -> Self {
        if exact { Self::EXACT } else { self }
    }

    pub(crate) const fn is_exact(self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn fold(self, text: &str) -> Folding<'_> {
        Folding { chars: text.chars(), case: self, is_s_pending: false }
    }

    /// Returns `true` if `typed` equals `name` after folding.
    pub(crate) fn same(self, name: &str, typed: &str) -> bool {
        self.compare(name, typed) == Comparison::Same
    }

    /// Returns `true` if `name` starts with `typed` after folding.
    pub(crate) fn starts(self, name: &str, typed: &str) -> bool {
        self.compare(name, typed) != Comparison::Different
    }

    #[inline(never)]
    fn compare(self, name: &str, typed: &str) -> Comparison {
        // Most names differ in their first letter.
        if let ([declared @ ..0x80, ..], [given @ ..0x80, ..]) = (name.as_bytes(), typed.as_bytes())
            && !declared.eq_ignore_ascii_case(given)
        {
            return Comparison::Different;
        }
        let mut name = self.fold(name);
        let mut typed = self.fold(typed);
        loop {
            match (name.next(), typed.next()) {
                (None, None) => return Comparison::Same,
                (Some(_), None) => return Comparison::Prefix,
                (declared, given) if declared != given => return Comparison::Different,
                _ => {}
            }
        }
    }
}

#[derive(PartialEq, Eq)]
enum Comparison {
    Same,
    Prefix,
    Different,
}

/// An iterator over the folded characters of a text. It skips invisible characters.
pub(crate) struct Folding<'t> {
    chars: Chars<'t>,
    case: Case,
    /// Whether the next character is the second `s` that a `ß` folds to.
    is_s_pending: bool,
}

impl Iterator for Folding<'_> {
    type Item = char;

    #[inline(never)]
    fn next(&mut self) -> Option<char> {
        if core::mem::take(&mut self.is_s_pending) {
            return Some('s');
        }
        let c = self.chars.find(|&c| c.is_ascii() || !is_invisible(c))?;
        let Some(lower) = self.case.0 else { return Some(c) };
        let folded = if c.is_ascii() { c.to_ascii_lowercase() } else { lower(c) };
        self.is_s_pending = folded == 'ß';
        Some(if self.is_s_pending { 's' } else { folded })
    }
}

/// A name in the form that the tables hold: folded words, separated by single spaces.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Folded(ArrayString<LONGEST_NAME>);

impl Folded {
    /// Folds `text`. Returns `None` if it is too long to be a name.
    pub(crate) fn new(case: Case, text: &str) -> Option<Self> {
        let mut folded = Self::default();
        folded.push_word(case, text, true).then_some(folded)
    }

    /// Appends `word`, after a space unless it is the first. Returns `false` if it does not fit.
    #[inline(never)]
    pub(crate) fn push_word(&mut self, case: Case, word: &str, is_first: bool) -> bool {
        if !is_first && self.0.try_push(' ').is_err() {
            return false;
        }
        let is_folded = word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        if is_folded {
            self.0.try_push_str(word).is_ok()
        } else {
            case.fold(word).all(|c| self.0.try_push(c).is_ok())
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_with_one_upper_case_form_are_the_same() {
        for (name, typed) in [("straße", "STRASSE"), ("οδός", "ΟΔΌΣ"), ("sil", "SİL")] {
            assert!(Case::UNICODE.same(name, typed), "{name}");
            assert!(!Case::EXACT.same(name, typed), "{name}");
        }
    }

    #[test]
    fn invisible_characters_are_skipped() {
        assert!(Case::EXACT.same("ping", "\u{200b}pi\u{ad}ng"));
    }

    #[test]
    fn a_prefix_is_not_the_same_name() {
        assert!(Case::ASCII.starts("break", "BRE"));
        assert!(!Case::ASCII.same("break", "BRE"));
        assert!(!Case::ASCII.starts("bre", "break"));
    }

    #[test]
    fn ascii_folding_agrees_with_unicode_on_what_becomes_ascii() {
        for c in '\0'..='\u{ffff}' {
            let mut buffer = [0; 4];
            let text = &*c.encode_utf8(&mut buffer);
            let ascii_part = |case: Case| case.fold(text).filter(char::is_ascii);
            assert!(ascii_part(Case::ASCII).eq(ascii_part(Case::UNICODE)), "{c:?}");
        }
    }
}
