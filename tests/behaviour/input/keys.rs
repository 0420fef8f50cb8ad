//! Escape sequences, which `LineBuffer`, `LineEditor` and the consoles all decode alike.

use command_core::{Dispatcher, Entered, LineBuffer, LineEditor, LineError, Parse};
use command_sample::generate::seeded;
use proptest::collection::vec;
use proptest::prelude::*;

#[derive(Parse)]
enum Commands {
    Status,
}

/// Returns the last line that a `LineBuffer` makes of `bytes`.
fn buffered(bytes: &[u8]) -> Option<Result<String, LineError>> {
    let mut buffer = LineBuffer::<80>::new();
    bytes.iter().filter_map(|&byte| Some(buffer.push(byte)?.map(String::from))).last()
}

/// Returns the last line that a `LineEditor` makes of `bytes`.
fn edited(bytes: &[u8]) -> Option<Result<String, LineError>> {
    let (dispatcher, mut editor) = (Dispatcher::<Commands>::new(), LineEditor::<80, 0>::new());
    let push = |&byte| match editor.push(byte, &dispatcher, &(), &mut String::new()).unwrap()? {
        Entered::Line(line) => Some(Ok(line.into())),
        Entered::Unreadable(error) => Some(Err(error)),
        Entered::Cancelled | Entered::End => None,
    };
    bytes.iter().filter_map(push).last()
}

#[track_caller]
fn assert_both_read(keys: &str, line: &str) {
    assert_eq!(buffered(keys.as_bytes()), Some(Ok(line.into())), "{keys:?}");
    assert_eq!(edited(keys.as_bytes()), Some(Ok(line.into())), "{keys:?}");
}

#[test]
fn a_sequence_that_means_nothing_is_swallowed_whole_and_no_more() {
    let sequences = [
        "\x1bb",                                  // Alt-b
        "\x1bé",                                  // Alt-é
        "\x1b\x1b[5~",                            // Alt-Page Up in rxvt
        "\x1b[[E",                                // F5 on the Linux console
        "\x1b[15;2~",                             // Shift-F5
        "\x1bOP",                                 // F1
        "\x1bO1;2P",                              // Shift-F1
        "\x1b[3$",                                // Shift-Delete in rxvt
        "\x1b[23$",                               // Shift-F11 in rxvt
        "\x1b[1234~",                             // no key at all
        "\x1b(B",                                 // a character set
        "\x1b[M !!",                              // an X10 mouse report
        "\x1b[<0;120;45M",                        // an SGR mouse report
        "\x1b[?2004;1$y",                         // the state of a mode
        "\x1b[?64;1;2;6;9;15;16;17;18;21;22;28c", // device attributes
        "\x1b]11;rgb:0000/0000/0000\x07",         // the background colour
        "\x1b]lwindow é\x1b\\",                   // the window's title
        "\x1bP>|XTerm(390)\x1b\\",                // the terminal's version
        "\x1b_Gi=1;OK\x1b\\",                     // kitty's graphics
    ];
    for sequence in sequences {
        assert_both_read(&format!("set {sequence}12\r"), "set 12");
    }
}

#[test]
fn the_keypad_types_in_application_mode() {
    assert_both_read("\x1bOw\x1bOp\x1bOn\x1bOy\x1bOm\x1bOj\x1bOX\x1bOM", "70.9-*=");
}

#[test]
fn editing_keys_are_obeyed_in_each_terminals_spelling() {
    for delete in ["\x1b[3~", "\x1b[3;5~", "\x1b[3$", "\x1b[3^"] {
        for home in ["\x1b[H", "\x1bOH", "\x1b[1;5H", "\x1b[1~", "\x1b[7$"] {
            let keys = format!("x12{home}{delete}0\r");
            assert_eq!(edited(keys.as_bytes()), Some(Ok("012".into())), "{keys:?}");
        }
    }
    assert_eq!(edited(b"kick bob\x1b\x7fann\r"), Some(Ok("kick ann".into())));
}

#[test]
fn pasted_text_is_never_a_key() {
    assert_both_read("\x1b[200~set\tspeed\t9600\x1b[201~\r", "set speed 9600");
    assert_both_read("\x1b[200~a\x1b[D\x1b[1mb\x1b[201~c\x7f\r", "ab");
    assert_eq!(edited(b"\x1b[200~ab\x15\x1b[201~\r"), Some(Err(LineError::ControlCharacter)));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn ctrl_c_recovers_from_any_noise(
        noise in vec(prop_oneof![any::<u8>(), prop::sample::select(&b"\x1b\x1b[[]OM20~;$"[..])], 0..24),
    ) {
        let bytes = [&noise[..], b"\x03ok!\x7f\r"].concat();
        prop_assert_eq!(buffered(&bytes), Some(Ok("ok".into())));
        prop_assert_eq!(edited(&bytes), Some(Ok("ok".into())));
    }
}
