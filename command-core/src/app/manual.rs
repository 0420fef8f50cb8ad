//! The program's help and man page, which list its own options beside those of its commands.

use std::string::String;
use std::time::{SystemTime, UNIX_EPOCH};
use std::{env, format};

use super::arguments::{OuterOptions, with_args};
use crate::error::{ErrorKind, ParseError};
use crate::help::Help;
use crate::spec::Spec;
use crate::spec::tables::Cmd;

/// A copy of the table of a program's commands, with the options that belong to no command added.
/// Help and errors show it, but no line is parsed with it.
pub(super) struct Manual(&'static Cmd);

impl Manual {
    pub(super) fn new(root: &Cmd, outer: &OuterOptions, has_console: bool) -> Self {
        let cmd = with_args(root, root.args.iter().copied().chain(outer.listed()).collect());
        if has_console {
            cmd.flags |= Cmd::OPTIONAL_SET;
        }
        Self(cmd)
    }

    /// Adds the program's options to `page`, unless it is the page of a plugin or a stored command.
    pub(super) fn extend(&self, page: &mut Help) {
        let spec = page.0.spec;
        if page.0.presentation.label.is_none() && Spec::of(spec.root) == Spec::of(self.0) {
            page.0.spec = Spec::at(self.0, spec.route.steps());
        }
    }

    /// Lets `error` show or suggest the program's options. Other kinds of errors refer to arguments
    /// by their slots, which the added options would shift.
    pub(super) fn extend_error(&self, error: &mut ParseError) {
        if matches!(error.kind(), ErrorKind::UnknownOption | ErrorKind::MissingCommand) {
            self.extend(&mut error.0.help);
        }
    }

    /// Returns the `error` of a struct of options, with the usage of the whole program.
    pub(super) fn with_whole_usage(&self, error: ParseError) -> ParseError {
        let mut page = error.0.help.clone();
        page.0.spec = Spec::of(self.0);
        // The message is written now, while its slots still refer to the struct.
        let whole = ParseError::with_page(error.kind(), page, &error.message());
        let mut whole = whole.with_hint(&error.hint()).at(error.0.mark());
        whole.0.line = error.0.line.clone();
        whole
    }
}

/// Returns the date for a man page: that of `SOURCE_DATE_EPOCH` in a reproducible build, or today.
pub(super) fn date() -> String {
    const SECONDS_IN_DAY: u64 = 24 * 60 * 60;
    let fixed = env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.parse::<u32>().ok());
    let now = || SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
    date_after(fixed.map_or_else(now, u64::from) / SECONDS_IN_DAY)
}

/// Returns the date that is `days` after the first of January 1970, as in `2026-01-31`.
fn date_after(mut days: u64) -> String {
    let (mut year, mut month) = (1970_u64, 1);
    loop {
        let is_leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if days < length {
            return format!("{year}-{month:02}-{:02}", days + 1);
        }
        days -= length;
        (year, month) = if month == 12 { (year + 1, 1) } else { (year, month + 1) };
    }
}

#[cfg(test)]
mod tests {
    use super::date_after;

    #[test]
    fn dates_have_leap_days() {
        let dates = [0, 11_016, 20_818, 47_541].map(date_after);
        assert_eq!(dates, ["1970-01-01", "2000-02-29", "2026-12-31", "2100-03-01"]);
    }
}
