//! Letter case: how names are compared.

use arrayvec::ArrayString;

/// The longest name, in bytes after folding. The derive refuses a longer one.
const LONGEST_NAME: usize = 128;

/// A name with its letter case removed. `command-derive` folds declared names the same way.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Folded(ArrayString<LONGEST_NAME>);

impl Folded {
    /// `None` if `text` is too long to be a name.
    #[inline(never)]
    pub(crate) fn new(text: &str) -> Option<Self> {
        let mut folded = Self::default();
        folded.push(text).then_some(folded)
    }

    /// Appends `text`, and says whether it fitted.
    #[inline(never)]
    pub(crate) fn push(&mut self, text: &str) -> bool {
        let start = self.0.len();
        if text.is_ascii() {
            return self
                .0
                .try_push_str(text)
                .map(|()| self.0[start..].make_ascii_lowercase())
                .is_ok();
        }
        text.chars().all(|c| {
            // Lowercasing alone keeps apart letters that share an upper-case form.
            let lower = match c.to_lowercase().next().unwrap_or(c) {
                'ß' => return self.0.try_push_str("ss").is_ok(),
                'ς' => 'σ',
                'ı' => 'i',
                lower => lower,
            };
            self.0.try_push(lower).is_ok()
        })
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

/// Whether letter case tells names apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Any,
    Exact,
}

impl Case {
    pub(crate) const fn exact_if(exact: bool) -> Self {
        if exact { Self::Exact } else { Self::Any }
    }

    #[inline(never)]
    pub(crate) fn same(self, name: &str, typed: &str) -> bool {
        name == typed || self.folded(name, typed, |name, typed| name == typed)
    }

    #[inline(never)]
    pub(crate) fn starts(self, name: &str, typed: &str) -> bool {
        name.starts_with(typed) || self.folded(name, typed, |name, typed| name.starts_with(typed))
    }

    #[inline(never)]
    fn folded(self, name: &str, typed: &str, test: fn(&str, &str) -> bool) -> bool {
        let (mut left, mut right) = (Folded::default(), Folded::default());
        self == Self::Any
            && right.push(typed)
            && left.push(name)
            && test(left.as_str(), right.as_str())
    }
}
