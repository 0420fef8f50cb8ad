//! Showing a line with a caret under its fault, and with its secrets masked.

use core::ops::Range;

use crate::text::escape::Escaper;
use crate::text::output::{Output, RESET};
use crate::text::split::trim_end;
use crate::text::unicode::{Width, ceil_char_boundary, floor_char_boundary};

/// The number of characters that are shown before a fault.
const SHOWN_BEFORE: usize = 40;
/// The number of characters of the fault itself that are shown.
const SHOWN_FAULT: usize = 40;
/// The number of characters that are shown after a fault.
const SHOWN_AFTER: usize = 24;

/// The text that is shown in place of a secret.
pub(crate) const MASK: &str = "***";

/// The part of a line that may hold a secret.
///
/// On a line with an error, any word may have been meant as the secret, so the mask covers
/// everything after the command's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct SecretMask {
    /// The offset at which the mask starts. It extends to the end of the line.
    pub(crate) from: usize,
    /// Whether the fault is known not to be a secret.
    pub(crate) shows_fault: bool,
}

impl SecretMask {
    pub(crate) const NONE: Self = Self { from: usize::MAX, shows_fault: true };

    pub(crate) fn of(first_secret: Option<usize>) -> Self {
        first_secret.map_or(Self::NONE, Self::after)
    }

    pub(crate) fn after(from: usize) -> Self {
        Self { from, shows_fault: false }
    }
}

/// The part of a line that an error points at, and the part that may be secret.
#[derive(Clone)]
pub(crate) struct Mark {
    pub(crate) span: Range<usize>,
    pub(crate) mask: SecretMask,
}

/// A function that writes a line with a mark under it, in the style that an escape code starts.
/// It is called through a pointer, which `minimal` leaves unset so that the code is not linked.
pub(crate) type Caret = fn(&mut dyn Output, &str, &Mark, &str);

/// Writes `line`, and below it a row of `^` under the span of `mark`. `style` is the escape code
/// for that row, or empty.
pub(super) fn caret(out: &mut dyn Output, line: &str, mark: &Mark, style: &str) {
    let line = trim_end(line);
    if line.is_empty() {
        return;
    }
    let start = floor_char_boundary(line, mark.span.start);
    let end = ceil_char_boundary(line, mark.span.end).max(start);
    let secret = floor_char_boundary(line, mark.mask.from);
    let before = Segment::new(line, 0..start, secret, Keep::Last(SHOWN_BEFORE));
    let after = Segment::new(line, end..line.len(), secret, Keep::First(SHOWN_AFTER));
    let secret = if mark.mask.shows_fault { end } else { secret };
    let fault = Segment::new(line, start..end, secret, Keep::First(SHOWN_FAULT));

    out.put("\n  ");
    before.write(out);
    fault.write(out);
    after.write(out);
    out.put("\n  ");
    let is_missing_at_end = start == line.len();
    out.repeat(" ", before.width() + usize::from(is_missing_at_end));
    out.put(style);
    out.repeat("^", fault.width().max(1));
    out.put(if style.is_empty() { "" } else { RESET });
}

/// The characters of a long segment that are shown.
#[derive(Clone, Copy)]
enum Keep {
    First(usize),
    Last(usize),
}

/// A part of the line, split into the text that is shown and the text that is masked.
struct Segment<'l> {
    text: &'l str,
    hidden: &'l str,
    keep: Keep,
}

impl<'l> Segment<'l> {
    #[inline(never)]
    fn new(line: &'l str, range: Range<usize>, secret: usize, keep: Keep) -> Self {
        let at = secret.saturating_sub(range.start);
        let whole = line.get(range).unwrap_or_default();
        let (text, hidden) = whole.split_at_checked(at).unwrap_or((whole, ""));
        Self { text, hidden, keep }
    }

    fn write(&self, out: &mut dyn Output) {
        let (text, room) = match self.keep {
            Keep::First(room) => (self.text, room),
            Keep::Last(room) => {
                let starts = (1..self.text.len()).filter(|&at| self.text.is_char_boundary(at));
                let cut = starts.rev().nth(room - 1);
                out.put(if cut.is_some() { "…" } else { "" });
                (self.text.get(cut.unwrap_or(0)..).unwrap_or_default(), room)
            }
        };
        Escaper::new(out, room).put(text);
        let words = trim_end(self.hidden);
        out.put(if self.hidden.starts_with(char::is_whitespace) { " " } else { "" });
        if !words.is_empty() {
            out.put(MASK);
            out.put(if words.len() < self.hidden.len() { " " } else { "" });
        }
    }

    fn width(&self) -> usize {
        let mut width = Width::default();
        self.write(&mut width);
        width.cells
    }
}
