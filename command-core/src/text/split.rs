//! Splitting and trimming, compiled once. The standard library's searchers are large, and are
//! compiled again for each use.

#[inline(never)]
pub(crate) fn split_at_byte(text: &str, separator: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == separator)?;
    Some((text.get(..at)?, text.get(at + 1..)?))
}

/// The pieces of `text` between `separator`s, less those that are empty.
pub(crate) fn split(text: &str, separator: u8) -> Split<'_> {
    Split { rest: text, separator }
}

#[derive(Clone)]
pub(crate) struct Split<'t> {
    rest: &'t str,
    separator: u8,
}

impl<'t> Iterator for Split<'t> {
    type Item = &'t str;

    #[inline(never)]
    fn next(&mut self) -> Option<&'t str> {
        while !self.rest.is_empty() {
            let piece;
            (piece, self.rest) =
                split_at_byte(self.rest, self.separator).unwrap_or((self.rest, ""));
            if !piece.is_empty() {
                return Some(piece);
            }
        }
        None
    }
}

#[inline(never)]
pub(crate) fn trim_end(text: &str) -> &str {
    text.trim_end()
}
