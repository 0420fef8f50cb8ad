//! Letter case: how names are compared.

use core::str::Chars;

use arrayvec::ArrayString;

use super::unicode::is_invisible;

/// The longest name, in bytes after folding. The derive refuses a longer one.
const LONGEST_NAME: usize = 128;

/// A way to fold letter case. It is a function, so that only a program that needs Unicode's tables
/// links them.
#[derive(Clone, Copy)]
pub struct Case(Option<fn(char) -> char>);

impl Case {
    /// Letter case tells names apart.
    pub(crate) const EXACT: Self = Self(None);

    /// Agrees with [`UNICODE`](Self::UNICODE) on whether any text is the same as an ASCII name.
    pub(crate) const ASCII: Self = Self(Some(|c| match c {
        'İ' | 'ı' => 'i',
        'ẞ' => 'ß',
        '\u{212a}' => 'k',
        _ => c.to_ascii_lowercase(),
    }));

    /// `command-derive` folds declared names the same way.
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
        Folding { chars: text.chars(), case: self, owes_s: false }
    }

    pub(crate) fn same(self, name: &str, typed: &str) -> bool {
        self.compare(name, typed) == Likeness::Same
    }

    pub(crate) fn starts(self, name: &str, typed: &str) -> bool {
        self.compare(name, typed) != Likeness::Different
    }

    fn compare(self, name: &str, typed: &str) -> Likeness {
        // Most names differ at once.
        if let ([declared @ ..0x80, ..], [given @ ..0x80, ..]) = (name.as_bytes(), typed.as_bytes())
            && declared | 0x20 != given | 0x20
        {
            return Likeness::Different;
        }
        let mut name = self.fold(name);
        let mut typed = self.fold(typed);
        loop {
            match (name.next(), typed.next()) {
                (None, None) => return Likeness::Same,
                (Some(_), None) => return Likeness::Start,
                (declared, given) if declared != given => return Likeness::Different,
                _ => {}
            }
        }
    }
}

#[derive(PartialEq, Eq)]
enum Likeness {
    Same,
    Start,
    Different,
}

/// The characters of a text with their case folded, less those that are invisible.
pub(crate) struct Folding<'t> {
    chars: Chars<'t>,
    case: Case,
    /// Whether the second `s` of a `ß` is next.
    owes_s: bool,
}

impl Iterator for Folding<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        if core::mem::take(&mut self.owes_s) {
            return Some('s');
        }
        let c = self.chars.find(|&c| c.is_ascii() || !is_invisible(c))?;
        let Some(lower) = self.case.0 else { return Some(c) };
        let folded = if c.is_ascii() { c.to_ascii_lowercase() } else { lower(c) };
        self.owes_s = folded == 'ß';
        Some(if self.owes_s { 's' } else { folded })
    }
}

/// A name as the tables hold it: folded words with one space between.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Folded(ArrayString<LONGEST_NAME>);

impl Folded {
    /// `None` if `text` is too long to be a name.
    pub(crate) fn new(case: Case, text: &str) -> Option<Self> {
        let mut folded = Self::default();
        folded.push_word(case, text, true).then_some(folded)
    }

    /// Appends `word`, after a space unless it is the first, and says whether it fitted.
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
