//! Quote marks and backslashes that are ordinary text.

use command_core::Dialect;

use super::splitting::split;
use crate::support::strings;

#[track_caller]
fn splits(rows: &[(&str, &[&str])]) {
    for (line, words) in rows {
        assert_eq!(split(Dialect::Console, line), Ok(strings(words)), "{line}");
    }
}

#[test]
fn quotes_in_brackets_stay_as_typed() {
    for data in [
        r#"{"a":"b"}"#,
        r#"["a", "b"]"#,
        r#"{Name:"x y"}"#,
        r#"{ "a": [1, "]\""] }"#,
        "f('a', 'b c')",
        r#"--data={"a": 1}"#,
        r#"[1, "x"]"#,
    ] {
        splits(&[(&format!("post {data} next"), &["post", data, "next"])]);
    }
    splits(&[
        (r#"title="Big Cat""#, &["title=Big Cat"]),
        (r#"[ "a b" ] [1, 2]"#, &["[", "a b", "]", "[1,", "2]"]),
        (r#"{a:"b c""#, &["{a:b c"]),
    ]);
}

#[test]
fn a_mark_after_a_digit_or_inside_a_hebrew_word_is_text() {
    splits(&[
        (r#"poll 24" 27" 32"#, &["poll", "24\"", "27\"", "32"]),
        (r#"24"x36" 5'11""#, &["24\"x36\"", "5'11\""]),
        (r#"צה"ל ארה"ב "של צה"ל""#, &["צה\"ל", "ארה\"ב", "של צה\"ל"]),
        (r#"-m"a b" --x=1" "2"#, &["-ma b", "--x=1 2"]),
    ]);
}

#[test]
fn a_dropped_path_is_one_word() {
    splits(&[
        (r"/home/a/My\ File\ \(1\).txt b", &["/home/a/My File (1).txt", "b"]),
        (r"~/it\'s\ here ./a\ b", &["~/it's here", "./a b"]),
        (r"C:\a\ D:\b /\d+\./", &[r"C:\a\", r"D:\b", r"/\d+\./"]),
    ]);
}
