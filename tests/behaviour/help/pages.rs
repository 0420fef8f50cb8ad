use command_core::{Parse, Value};
use unicode_width::UnicodeWidthStr;

use crate::support::{assert_has, message};

#[derive(Value)]
enum Mode {
    /// Lose nothing.
    Safe,
    Fast,
}

/// A file tool.
#[derive(Parse)]
#[expect(dead_code, reason = "only its help is read")]
enum Tool {
    /// Copy a file
    /// to a new place.
    ///
    /// It keeps:
    /// - dates
    /// - owners
    #[command(alias = "cp", example = "copy a b --mode fast")]
    Copy {
        /// What to copy.
        from: String,
        to: Option<String>,
        /// How to copy.
        #[arg(short, long, default = Mode::Safe)]
        mode: Mode,
        #[arg(long = "tries", name = "count", range = 1..=9, env = "TOOL_TRIES")]
        tries: Option<u8>,
        #[arg(long, hidden)]
        debug: bool,
    },
    /// ファイルを削除します。削除したファイルは元に戻せないので、注意してください。
    #[command(name = "削除", group = "Danger")]
    Remove,
    /// Erase a disk.
    #[command(group = "Danger", deprecated = "use a hammer")]
    Erase,
}

#[test]
fn the_list_has_summaries_in_groups() {
    let expected = "\
A file tool.

Commands:
  copy  Copy a file to a new place.
  help  Show the commands, or explain one.

Danger:
  削除   ファイルを削除します。削除したファイルは元に戻せないので、注意してくだ
         さい。
  erase  Erase a disk. [deprecated: use a hammer]";
    assert_eq!(Tool::help().to_string(), expected);
}

#[test]
fn a_page_has_all_that_is_declared() {
    let expected = "\
Copy a file to a new place.

It keeps:
- dates
- owners

Usage: copy <from> [<to>] [--mode <mode>] [--tries <count>]

Arguments:
  <from>  What to copy.
  <to>

Options:
  -m, --mode <mode>    How to copy. [choices: safe, fast] [default: safe]
    safe               Lose nothing.
      --tries <count>  [1 to 9] [env: TOOL_TRIES]

Aliases:
  cp

Examples:
  copy a b --mode fast";
    assert_eq!(message(Tool::parse("help cp").map(drop)), expected);
}

#[test]
fn no_line_is_wider_than_asked() {
    let page = Tool::parse("help copy").map(drop).unwrap_err().help().unwrap().clone();
    for width in 10..90 {
        for help in [Tool::help(), page.clone()] {
            let text = help.width(width).to_string();
            assert!(
                text.lines().all(|line| line.width() <= width && line == line.trim_end()),
                "{width}:\n{text}"
            );
        }
    }
}

#[test]
fn a_url_that_is_wider_than_its_column_overflows() {
    #[derive(Parse)]
    enum Site {
        /// Follows https://example.org/a/rather/long/address as it says.
        Open,
    }
    for width in 10..60 {
        assert_has!(Site::help().width(width), " https://example.org/a/rather/long/address");
    }
}

#[test]
fn colour_is_opt_in() {
    assert_has!(Tool::help().color(true), "\x1b[");
    assert_has!(Tool::help(), !"\x1b[");
}

#[test]
fn the_spec_is_readable() {
    let copy = Tool::spec().commands().next().unwrap();
    assert_eq!(
        (copy.name(), copy.aliases(), copy.summary()),
        ("copy", &["cp"][..], "Copy a file to a new place.")
    );
    let mode = copy.args().find(|arg| arg.long() == Some("mode")).unwrap();
    assert_eq!(
        (mode.short(), mode.choices().collect::<Vec<_>>()),
        (Some('m'), vec!["safe", "fast"])
    );
}
