//! Laying a page out as wrapped text.

use core::fmt::{self, Display, Write};

use anstyle::Style;

use super::outline::{Layout, Row};
use super::usage;
use super::wrap::Wrap;
use crate::render::Topic;
use crate::text::escape::width;

const HEADING: Style = Style::new().bold().underline();
const TERM: Style = Style::new().bold();
const MARGIN: usize = 2;

impl Layout for Wrap<'_> {
    fn prose(&mut self, text: &dyn Display) -> fmt::Result {
        self.paragraph()?;
        write!(self, "{text}")
    }

    fn usage(&mut self, heading: &str, prefix: &str, topic: Topic<'_>) -> fmt::Result {
        self.paragraph()?;
        self.unit(HEADING, &heading)?;
        self.hang((width(&heading) + 1).min(self.width / 3));
        usage::units(prefix, topic, &mut |unit| {
            self.write_char(' ')?;
            self.unit(Style::new(), unit)
        })
    }

    fn table(
        &mut self,
        heading: &dyn Display,
        rows: &dyn Fn(Row<'_>) -> fmt::Result,
    ) -> fmt::Result {
        // A term that would squeeze the text into less than half a line gets a line of its own.
        let (mut column, most) = (2 * MARGIN, self.width / 2);
        rows(&mut |term, _| {
            let needed = width(term) + 2 * MARGIN;
            column = if needed <= most { column.max(needed) } else { column };
            Ok(())
        })?;
        self.paragraph()?;
        self.unit(HEADING, heading)?;
        rows(&mut |term, text| {
            self.line(MARGIN)?;
            if width(term) + MARGIN > self.width {
                self.hang(MARGIN);
            }
            self.unit(TERM, term)?;
            self.tab(column)?;
            write!(self, "{text}")
        })
    }
}
