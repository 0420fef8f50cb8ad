use command_core::{Cli, Parse};
use pulldown_cmark::{Event, Options, Parser};

use crate::support::assert_has;

/// *Not* <b>bold</b> & [no](link) `code` \fB\*(Aq é
///
/// .SH INJECTED
///
/// 'br
///
/// # No heading
#[derive(Parse)]
#[command(version = "1\"\\.0")]
enum Tool {
    /// 1. No | table
    #[command(example = "a `b` c")]
    Odd,
    #[command(hidden)]
    Secret,
}

#[test]
fn doc_text_stays_text_in_markdown() {
    let markdown = Cli::<Tool>::new().name("tool").help().markdown();
    let mut text = String::new();
    for event in Parser::new_ext(&markdown, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
        match event {
            Event::Text(part) | Event::Code(part) => text += &part,
            other => assert!(matches!(other, Event::Start(_) | Event::End(_)), "{other:?}"),
        }
    }
    for part in [
        r"*Not* <b>bold</b> & [no](link) `code` \fB\*(Aq é",
        "# No heading",
        "1. No | table",
        "tool a `b` c",
    ] {
        assert_has!(text, part);
    }
    assert_has!(markdown, "\n## `tool odd`\n");
    assert_has!(markdown, !"secret");
}

#[test]
fn doc_text_stays_text_in_roff() {
    let page = Cli::<Tool>::new().name("tool").help().man_page("2026-01-31");
    assert!(
        page.starts_with(".TH TOOL 1 2026-01-31 \"tool 1\\(dq\\e.0\"\n") && page.is_ascii(),
        "{page}"
    );
    let requests = page.lines().skip(1).filter(|line| line.starts_with(['.', '\'']));
    requests.for_each(|line| {
        assert!([".SH", ".SS", ".PP", ".TP", ".sp", ".br"].contains(&line), "{line}")
    });
    assert_has!(page, r"\efB\e*(Aq");
}

#[test]
fn apostrophes_code_and_headers_stay_as_written() {
    /// It's so:
    ///
    /// ```text
    /// if a:
    ///   b
    /// ```
    #[derive(Parse)]
    #[command(version = "1.0~rc1")]
    struct Code;
    let help = Cli::<Code>::new().name("code").help();
    assert!(help.man_page("").starts_with(".TH CODE 1 \"\" \"code 1.0\\(tirc1\"\n"));
    assert_has!(help.man_page(""), r"It\(aqs so");
    assert_has!(help.man_page(""), r"\[u00A0]\[u00A0]b");
    assert_has!(help.markdown(), "if a:\\\n&nbsp;&nbsp;b");
}

#[test]
fn a_blank_line_before_a_text_does_not_split_its_paragraph() {
    #[derive(Parse)]
    #[command(before_help = "\none\ntwo\n\nthree")]
    struct Banner;

    assert_has!(Banner::help().markdown(), "\none\\\ntwo\n\nthree\n");
}
