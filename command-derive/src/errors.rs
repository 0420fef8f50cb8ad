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

    /// Returns the number of mistakes so far.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        let mut code = TokenStream::new();
        for error in &self.0 {
            code.extend(error.to_compile_error());
        }
        code
    }
}

/// Returns "; did you mean …?" with the nearest of `known`, or an empty string if none is near.
pub fn suggestion(typed: &str, known: &[impl AsRef<str>]) -> String {
    let mut suggestion = String::new();
    let mut least = usize::MAX;
    for name in known {
        let name = name.as_ref();
        let edits = distance(typed, name);
        let is_near =
            edits <= name.len().div_ceil(3) || (typed.starts_with(name) && name.len() > 3);
        if is_near && edits < least {
            least = edits;
            suggestion = format!("; did you mean `{name}`?");
        }
    }
    suggestion
}

/// Returns the edit distance between two words. Swapping two neighbours counts as one edit.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    // The cell for `i` and `j` has the distance between `a[..i]` and `b[..j]`.
    let cell = |i: usize, j: usize| i * (b.len() + 1) + j;
    let mut table = Vec::<usize>::new();
    for i in 0..a.len() + 1 {
        for j in 0..b.len() + 1 {
            let mut best = i + j;
            if i > 0 && j > 0 {
                best = table[cell(i - 1, j - 1)] + usize::from(a[i - 1] != b[j - 1]);
                best = best.min(table[cell(i - 1, j)] + 1).min(table[cell(i, j - 1)] + 1);
            }
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(table[cell(i - 2, j - 2)] + 1);
            }
            table.push(best);
        }
    }
    table[cell(a.len(), b.len())]
}
