//! `LineEditor`, as a terminal emulator shows it.

use std::fmt::{self, Write};

use command_core::{
    AsyncCommand, Command, CrLf, Dispatcher, Entered, LineEditor, LineError, Parse, Registry, Repl,
};
use command_sample::generate::seeded;
use command_sample::invariants;
use command_sample::sample::Layers;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use unicode_width::UnicodeWidthStr;

#[derive(Parse, Command, AsyncCommand)]
#[command(context = Terminal, output = Option<u8>, error = fmt::Error)]
enum Board<'a> {
    Status,
    Stop,
    Light(#[arg(complete = Terminal::rooms)] &'a str),
    Login(#[arg(secret)] &'a str),
    #[command(quit)]
    Quit,
}

pub struct Terminal(vt100::Parser);

impl Write for Terminal {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.process(text.as_bytes());
        Ok(())
    }
}

impl Terminal {
    pub fn new(columns: u16) -> Self {
        Self(vt100::Parser::new(20.try_into().unwrap(), columns.try_into().unwrap(), 0))
    }

    fn status(&mut self) -> Result<Option<u8>, fmt::Error> {
        writeln!(CrLf::new(self), "all is well").map(|()| Some(7))
    }

    fn stop(&self) -> Option<u8> {
        None
    }

    fn light(&self, _: &str) -> Option<u8> {
        None
    }

    fn login(&self, _: &str) -> Option<u8> {
        None
    }

    fn rooms(&self) -> [&'static str; 3] {
        ["hall", "guest room", "guest bath"]
    }

    /// Returns the text on the screen, without spaces at the ends of rows.
    pub fn contents(&self) -> String {
        self.0.screen().contents().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
    }

    /// Returns the row above the cursor's.
    pub fn row_above(&self) -> String {
        let screen = self.0.screen();
        let row = usize::from(screen.cursor_position().0) - 1;
        screen.rows(0, u16::MAX).nth(row).unwrap().trim_end().into()
    }

    /// Returns the cursor's row, and its column.
    pub fn row(&self) -> (String, usize) {
        let screen = self.0.screen();
        let (row, column) = screen.cursor_position();
        (screen.rows(0, u16::MAX).nth(row.into()).unwrap().trim_end().into(), column.into())
    }
}

const BOARD: Dispatcher<Board, Terminal> = Dispatcher::new();

fn screen_after(keys: &str) -> String {
    let mut terminal = Terminal::new(80);
    let mut editor = LineEditor::<24, 32>::new();
    for byte in keys.bytes() {
        if editor.serve(byte, &BOARD, &mut terminal).unwrap().is_break() {
            break;
        }
    }
    terminal.contents()
}

#[test]
fn handlers_outputs_and_errors_share_the_port() {
    assert_eq!(
        screen_after("status\r\nstop\nquit\rstatus\r"),
        "> status\nall is well\n7\n> stop\n> quit"
    );
    assert_eq!(
        screen_after("stpo\r"),
        "> stpo\nerror: unknown command `stpo`\n  stpo\n  ^^^^\ndid you mean `stop`?\n>"
    );
    assert_eq!(screen_after("stop\x03\x04stop"), "> stop^C\n>");
}

#[tokio::test]
async fn it_serves_async_handlers() {
    let mut terminal = Terminal::new(80);
    let mut editor = LineEditor::<24, 32>::new();
    for byte in *b"sta\t\r" {
        assert!(editor.serve_async(byte, &BOARD, &mut terminal).await.unwrap().is_continue());
    }
    assert!(terminal.0.screen().contents().contains("all is well\n7\n> "));
}

#[test]
fn tab_adds_what_is_shared_and_then_lists() {
    assert_eq!(screen_after("s\t"), "> st");
    assert_eq!(screen_after("s\t\t"), "> st\nstatus  stop\n> st");
    assert_eq!(screen_after("light g\tr\t"), "> light \"guest room\"");
    assert_eq!(screen_after("lixx hall\x01\x06\x06\t"), "> light hall");
}

#[test]
fn the_history_drops_its_oldest_and_keeps_no_secret() {
    let recalled = |keys: &str| screen_after(keys).lines().last().unwrap().to_owned();
    assert_eq!(recalled("stop\rlogin pw\rlgoin pw\r# login pw\r\x1b[A"), "> stop");
    for line in ["help", "help login", "stauts", "stauts ", "light plugin", "light logins"] {
        assert_eq!(recalled(&format!("stop\r{line}\r\x1b[A")).trim(), format!("> {line}").trim());
    }
    assert_eq!(recalled("stop\rloginpw\rlight 'login pw'\rstop x # login pw\r\x1b[A"), "> stop");
    assert_eq!(
        recalled(&format!("light 11111\rlight 22222\rlight 33333\r{}", "\x10".repeat(5))),
        "> light 22222"
    );
}

#[test]
fn a_line_that_lost_something_does_not_run_until_it_is_edited() {
    let rows: [(&[u8], _); 5] = [
        (b"123456789", Entered::Unreadable(LineError::TooLong { limit: 8 })),
        (b"123456789\x7f", Entered::Line("1234567")),
        (b"a\xffb", Entered::Unreadable(LineError::NotUtf8)),
        (b"a\xe6\x9d", Entered::Unreadable(LineError::NotUtf8)),
        ("a\u{9b}".as_bytes(), Entered::Unreadable(LineError::ControlCharacter)),
    ];
    for (bytes, entered) in rows {
        let mut editor = LineEditor::<8, 0>::new();
        let (context, mut port) = (Terminal::new(80), String::new());
        for &byte in bytes {
            assert_eq!(editor.push(byte, &BOARD, &context, &mut port), Ok(None));
        }
        assert_eq!(editor.push(b'\r', &BOARD, &context, &mut port), Ok(Some(entered)));
    }
}

/// Returns how each line of `keys` ends: its text, or its error.
fn lines(mut editor: LineEditor<8, 32>, keys: &[u8]) -> Vec<Result<String, LineError>> {
    let (context, mut port) = (Terminal::new(80), String::new());
    let push = |&byte| match editor.push(byte, &BOARD, &context, &mut port).unwrap()? {
        Entered::Line(line) => Some(Ok(line.into())),
        Entered::Unreadable(error) => Some(Err(error)),
        Entered::Cancelled | Entered::End => None,
    };
    keys.iter().filter_map(push).collect()
}

#[test]
fn only_erasing_something_lets_a_truncated_line_run() {
    let after_overflow = |keys: &str| {
        lines(LineEditor::new(), format!("stop\rlight hall{keys}\r").as_bytes()).remove(1)
    };
    for keys in ["\x1b[A\x1b[B", "\x1b[3~", "\x0b", "\x04", "\x01\x7f", "\x01\x15", "\x01\x17"] {
        assert_eq!(after_overflow(keys), Err(LineError::TooLong { limit: 8 }), "{keys:?}");
    }
    assert_eq!(after_overflow("\x1b[A"), Ok("stop".into()));
    assert_eq!(after_overflow("\x1b[A\x1b[B\x7f"), Ok("light h".into()));
}

#[test]
fn a_program_cannot_recall_or_edit_a_line_by_accident() {
    let second = |keys: &str| {
        let editor = LineEditor::new().interactive(false);
        lines(editor, format!("stop\n{keys}\nstatus\n").as_bytes()).split_off(1)
    };
    for keys in ["\x10", "\x1b[A", "\x1b", "\x1bOM", "ab\x02c", "a b\x17", "a\x1b\x7f", "a\x04"] {
        assert_eq!(
            second(keys),
            [Err(LineError::ControlCharacter), Ok("status".into())],
            "{keys:?}"
        );
    }
    assert_eq!(second("light hall\x7f")[0], Err(LineError::TooLong { limit: 8 }));
    assert_eq!(second("x\x10\x15a\tbc\x7f")[0], Ok("a\tb".into()));
}

#[derive(Parse, Command, AsyncCommand)]
#[command(context = Port, output = &'static str, error = &'static str)]
enum Pump {
    Start,
    Jam,
    #[command(deprecated = "use `start`", run = Port::start)]
    Go,
}

#[derive(Default)]
struct Port(String);

impl Write for Port {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text)
    }
}

impl Port {
    fn start(&self) -> &'static str {
        "started"
    }

    fn jam(&self) -> Result<&'static str, &'static str> {
        Err("jammed")
    }
}

#[tokio::test]
async fn it_prints_warnings_and_the_outputs_before_an_error_as_a_repl_does() {
    let registry = Registry::<Pump, Port>::new();
    registry.define("cycle", "start\njam\nstart").unwrap();
    let dispatcher = Dispatcher::<Pump, Port>::new().registry(&registry);
    let keys = b"go\ncycle\n";
    let mut expected = Vec::new();
    Repl::new(&dispatcher).streams(&keys[..], &mut expected).run(&mut Port::default()).unwrap();
    let expected = String::from_utf8(expected).unwrap();
    assert_eq!(
        expected,
        "warning: `go` is deprecated: use `start`\nstarted\nstarted\nerror: jammed\n"
    );

    let (mut plain, mut awaited) = (Port::default(), Port::default());
    let editor = LineEditor::<24, 0>::new().interactive(false);
    let (mut plain_editor, mut async_editor) = (editor.clone(), editor);
    for &byte in keys {
        assert!(plain_editor.serve(byte, &dispatcher, &mut plain).unwrap().is_continue());
        let flow = async_editor.serve_async(byte, &dispatcher, &mut awaited).await;
        assert!(flow.unwrap().is_continue());
    }
    assert_eq!((plain.0, awaited.0), (expected.clone(), expected));
}

/// What the keys should do, written plainly.
#[derive(Default)]
pub struct Model {
    before: String,
    after: String,
    history: Vec<String>,
    age: usize,
    draft: String,
}

pub const KEYS: [&str; 24] = [
    "a", "a", "b", " ", "é", "東", "🙂", "x y", "\x1b[D", "\x1bOD", "\x1b[C", "\x1b[H", "\x01",
    "\x1b[F", "\x05", "\x7f", "\x1b[3~", "\x15", "\x0b", "\x17", "\x1b[A", "\x1b[B", "\r\n",
    "\x03",
];

impl Model {
    fn line(&self) -> String {
        self.before.clone() + &self.after
    }

    /// Gives the line if `key` enters it.
    pub fn press(&mut self, key: &str) -> Option<String> {
        let line = self.line();
        let next = self.after.chars().next().map_or(0, char::len_utf8);
        match key {
            "\x1b[D" | "\x1bOD" => self.after = String::from_iter(self.before.pop()) + &self.after,
            "\x1b[C" => self.before.extend(self.after.drain(..next)),
            "\x1b[H" | "\x01" => (self.before, self.after) = (String::new(), line),
            "\x1b[F" | "\x05" => (self.before, self.after) = (line, String::new()),
            "\x7f" => _ = self.before.pop(),
            "\x1b[3~" => _ = self.after.drain(..next),
            "\x15" => self.before.clear(),
            "\x0b" => self.after.clear(),
            "\x17" => self.before = self.before.trim_end().trim_end_matches(|c| c != ' ').into(),
            "\x1b[A" if self.age < self.history.len() => self.recall(self.age + 1),
            "\x1b[B" if self.age > 0 => self.recall(self.age - 1),
            "\x1b[A" | "\x1b[B" => {}
            "\r\n" | "\x03" => {
                if key == "\r\n" && !line.trim().is_empty() && self.history.last() != Some(&line) {
                    self.history.push(line.clone());
                }
                *self = Self { history: self.history.clone(), ..Self::default() };
                return (key == "\r\n").then_some(line);
            }
            text => self.before += text,
        }
        None
    }

    /// Returns the row that shows the line, and the cursor's column. The row has as much as fits
    /// before the cursor, and then as much as fits after it.
    pub fn row(&self, columns: u16) -> (String, usize) {
        let (mut before, mut after) = (self.before.clone(), self.after.clone());
        while 2 + before.width() >= columns.into() {
            before.remove(0);
        }
        while 2 + before.width() + after.width() >= columns.into() {
            after.pop();
        }
        (format!("> {before}{after}").trim_end().into(), 2 + before.width())
    }

    fn recall(&mut self, age: usize) {
        if self.age == 0 {
            self.draft = self.line();
        }
        self.before = self.history.get(self.history.len() - age).unwrap_or(&self.draft).clone();
        self.after.clear();
        self.age = age;
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_screen_is_right_after_every_key(
        steps in vec((select(&KEYS[..]), prop::bool::weighted(0.05)), 0..80),
        columns in select(&[12_u16, 20, 200][..]),
    ) {
        let mut editor = LineEditor::<400, 8000>::new().columns(columns.into());
        // With no secret among the commands, every line is remembered.
        let dispatcher = Dispatcher::<Layers>::new();
        let mut terminal = Terminal::new(columns);
        let mut model = Model::default();
        editor.show_prompt(&mut terminal).unwrap();
        for (key, is_news) in steps {
            let mut entered = None;
            for byte in key.bytes() {
                if let Some(Entered::Line(line)) = editor.push(byte, &dispatcher, &(), &mut terminal).unwrap() {
                    entered = Some(line.to_owned());
                }
                editor.show_prompt(&mut terminal).unwrap();
            }
            prop_assert_eq!(entered, model.press(key));
            if is_news {
                editor.print_above(&mut terminal, "news").unwrap();
                prop_assert_eq!(terminal.row_above(), "news");
            }
            prop_assert_eq!(terminal.row(), model.row(columns));
        }
    }

    #[test]
    fn noise_wedges_nothing(pieces in vec(prop_oneof![
        any::<u8>().prop_map(|byte| vec![byte]),
        select([&KEYS[..], &["\t", "\t", "\x1b", "\x1b[", "s", "say --", "\"", "find --color="]].concat()).prop_map(Vec::from),
    ], 0..120)) {
        invariants::editing(&pieces.concat());
    }
}

#[test]
fn a_line_that_cannot_be_read_is_refused_in_the_users_language() {
    #[derive(Parse, Command)]
    #[command(context = String)]
    enum Nothing {}

    let french = command_core::Catalog::from_ftl("message-expected-utf8 = il faut UTF-8").unwrap();
    let dispatcher = Dispatcher::<Nothing, String>::new().catalog(&french);
    let mut editor = LineEditor::<8, 0>::new().interactive(false);
    let mut port = String::new();
    for byte in *b"\xff\n" {
        assert!(editor.serve(byte, &dispatcher, &mut port).unwrap().is_continue());
    }
    assert_eq!(port, "error: il faut UTF-8\n");
}
