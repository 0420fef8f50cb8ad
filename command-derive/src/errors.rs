//! Collecting every mistake, so that one compile shows them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn add(&mut self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    pub fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    /// Runs `work`, and returns its result and whether it reported a mistake.
    pub fn during<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = self.0.len();
        let result = work(self);
        (result, self.0.len() > before)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        self.0.into_iter().map(syn::Error::into_compile_error).collect()
    }
}

/// Returns "; did you mean …?" with the nearest of `known`, or an empty string if none is near.
pub fn suggestion<'k>(typed: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let near = |name: &&str| {
        distance(typed, name) <= name.len().div_ceil(3)
            || (typed.starts_with(name) && name.len() > 3)
    };
    let nearest = known.into_iter().filter(near).min_by_key(|name| distance(typed, name));
    nearest.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}

/// Returns the edit distance between two words. Swapping two neighbours counts as one edit.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        let mut best = table[i][j] + usize::from(a[i] != b[j]);
        if i > 0 && j > 0 && (a[i], a[i - 1]) == (b[j - 1], b[j]) {
            best = best.min(table[i - 1][j - 1] + 1);
        }
        table[i + 1][j + 1] = best.min(table[i][j + 1] + 1).min(table[i + 1][j] + 1);
    }
    table[a.len()][b.len()]
}
