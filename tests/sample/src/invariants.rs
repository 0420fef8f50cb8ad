//! What holds for any input. Each function panics where it does not.

use std::convert::Infallible;
use std::fmt::Debug;
use std::io::{self, Read};

use command_core::{
    Cli, Dialect, Dispatch, DispatchError, Dispatcher, Entered, ErrorKind, Format, Frame,
    FrameError, LineEditor, Outcome, Owned, Parse, Parser, Registry, Script,
};

use crate::extra::Extra;
use crate::sample::{HOSTS, Layers, Packet, Sample};

pub const DIALECTS: [Dialect; 3] = [Dialect::Console, Dialect::Posix, Dialect::Chat];

pub(crate) fn assert_is_text(shown: &str) {
    assert!(
        !shown.contains(|c: char| c.is_control() && c != '\n'),
        "a control character in {shown:?}"
    );
}

#[derive(Parse, Format, Debug, PartialEq)]
#[command(literal)]
struct Words(Vec<Vec<u8>>);

/// In the chat dialect, every text is words.
pub fn chatting(text: &str) {
    let words = Parser::<Words>::new().dialect(Dialect::Chat).parse(&format!("a {text}"));
    assert!(words.is_ok(), "{text:?}: {words:?}");
}

/// Splitting gives words that, written and split again, are the same.
pub fn splitting(line: &str) {
    chatting(line);

    for dialect in DIALECTS {
        let mut parser = Parser::<Words>::new().dialect(dialect);
        if let Ok(words) = parser.parse(line) {
            assert_eq!(parser.parse(&words.to_line()), Ok(words), "{line:?}");
        }
    }
}

/// An error points into the line, and shows as text of bounded size.
pub fn parsing(line: &str) {
    any_space::<Sample>(line);
    any_space::<Layers>(line);
    any_space::<Extra>(line);
    logging(line);
    reporting::<Sample>(line);
    reporting::<Extra>(line);
    checking(line);
}

fn reporting<T: Parse>(line: &str) {
    for dialect in DIALECTS {
        for mut parser in [
            Parser::<T>::new(),
            Parser::new().abbreviations(true).prefix("!").bot_name("b").name_separators("_:"),
        ] {
            parser = parser.dialect(dialect);
            if let Err(error) = parser.parse(line) {
                assert!(line.get(error.span()).is_some(), "{error:?} points outside {line:?}");
                let report = error.report(line).to_string();
                assert_is_text(&report);
                assert!(report.len() < 5000, "{report}");
            }
        }
    }
}

/// A dispatcher runs what a parser reads, unless a live check refuses it.
fn checking(line: &str) {
    let Ok(command) = Sample::parse(line) else { return };
    let is_live = match &command {
        Sample::Launch { host, timeout, .. } => {
            host.iter().all(|host| HOSTS.contains(&&*host.0)) && timeout.checked_mul(2).is_some()
        }
        _ => true,
    };
    match Dispatcher::<Sample>::new().dispatch(line, &mut ()) {
        Err(DispatchError::Parse(error)) if !is_live => {
            assert_eq!(error.kind(), ErrorKind::InvalidValue, "{line:?}");
            assert_is_text(&error.report(line).to_string());
        }
        outcome => {
            assert!(is_live, "{line:?} passed its live checks");
            assert_eq!(outcome, Ok(Outcome::Done(command.to_line())), "{line:?}");
        }
    }
}

fn bot<T: Dispatch<()>>() -> Dispatcher<T> {
    let addressed = Dispatcher::new().prefixes(&["!", "！"]).mentions(&["@b"]).bot_name("b");
    addressed.dialect(Dialect::Chat).name_separators("_:")
}

/// Middleware is told which prefix a message has, and its line.
fn logging(message: &str) {
    let typed = message.to_owned();
    let dispatcher = bot::<Sample>().after(move |call, ()| {
        assert!(call.prefix().is_some_and(|prefix| typed.contains(prefix)), "{call:?}");
        assert!(!call.line().is_empty(), "{call:?}");
    });
    // Most messages are no command, and `parsing` checks their errors.
    let _ = dispatcher.dispatch(message, &mut ());
}

/// An unusual space after the name reads as a plain one does.
fn any_space<T: for<'a> Parse<Borrowing<'a>: Debug>>(line: &str) {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(char::is_alphabetic);
    let Some((name, rest)) = line.split_once(' ').filter(|(name, _)| is_name(name)) else { return };
    for (dialect, space) in DIALECTS.into_iter().zip(["\u{a0}", "\\\n "]) {
        let parse = |line: &str| {
            format!(
                "{:?}",
                Parser::<T>::new().dialect(dialect).parse(line).map_err(|error| error.to_string())
            )
        };
        assert_eq!(parse(line), parse(&format!("{name}{space}{rest}")), "{line:?}");
    }
}

/// A type that borrows nothing, and whose values can be written as lines and compared.
pub trait Written:
    Owned + for<'a> Parse<Borrowing<'a> = Self> + Format + Debug + PartialEq
{
}

impl<T: Owned + for<'a> Parse<Borrowing<'a> = T> + Format + Debug + PartialEq> Written for T {}

/// Whatever parses has a line, which parses to the same in every dialect.
pub fn round_trip(line: &str) {
    readings::<Sample>(line).for_each(|command| writes_back(&command));
    for command in readings::<Extra>(line) {
        // An undeclared option has no line if it needs escapes, which would make it a value. Nor has
        // one that only `strict` tells from a declared option, such as `--tHen`.
        let has_undeclared = matches!(&command, Extra::Wrap { others, .. } if !others.is_empty());
        if !has_undeclared || command.write_line(&mut String::new()).is_ok() {
            writes_back(&command);
        }
    }
}

/// Returns what `line` gives when typed, and as a program's arguments with and without `strict`.
fn readings<T: Owned>(line: &str) -> impl Iterator<Item = T> {
    let as_arguments = |strict| Cli::<T>::new().strict(strict).parse_args(line.split(' '));
    [T::parse(line), as_arguments(false), as_arguments(true)].into_iter().flatten()
}

pub fn writes_back<T: Written>(command: &T) {
    let mut line = String::new();
    assert_eq!(command.write_line(&mut line), Ok(()), "{command:?}");
    assert!(!line.contains(char::is_control), "{line:?}");
    for dialect in DIALECTS {
        let parsed = Parser::<T>::new().dialect(dialect).parse(&line);
        if parsed.as_ref() != Ok(command) {
            // As text, NaN equals itself.
            assert_eq!(format!("{parsed:?}"), format!("Ok({command:?})"), "{line:?}");
        }
    }
}

/// At every cursor, the span holds the cursor and the candidates are text.
pub fn completing(line: &str) {
    completing_in::<Sample>(line);
    completing_in::<Extra>(line);
}

fn completing_in<T: Dispatch<()>>(line: &str) {
    let plain = DIALECTS.map(|dialect| Dispatcher::<T>::new().dialect(dialect));
    for dispatcher in plain.into_iter().chain([bot()]) {
        for cursor in 0..line.len() + 2 {
            let completions = dispatcher.complete(line, cursor, &());
            let cursor = (0..=cursor).rfind(|&at| line.is_char_boundary(at)).unwrap_or(0);
            let span = completions.span();
            assert!(
                line.get(span.clone()).is_some() && span.start <= cursor && cursor <= span.end,
                "{line:?} {cursor}"
            );
            completions.candidates().iter().for_each(|candidate| assert_is_text(candidate.text()));
        }
    }
}

/// A frame encodes to the bytes that it came from, and each shorter start of it needs more.
pub fn decoding(bytes: &[u8]) {
    let Ok((packet, length)) = Packet::decode(bytes) else { return };
    let mut buffer = vec![0; length];
    assert_eq!((packet.encode(&mut buffer), &buffer[..]), (Ok(length), &bytes[..length]));
    if !matches!(packet, Packet::Tail(_)) {
        for end in 0..length.min(64) {
            assert!(
                matches!(Packet::decode(&bytes[..end]), Err(FrameError::Incomplete { .. })),
                "{bytes:?} {end}"
            );
        }
    }
}

/// A reader that gives one byte at a time.
pub struct Trickle<'t>(pub &'t [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

/// A script reads the same however its bytes arrive.
pub fn scripting(bytes: &[u8]) {
    let run = |reader: &mut dyn Read| {
        let (dispatcher, mut output, mut errors) =
            (Dispatcher::<Sample>::new(), Vec::new(), Vec::new());
        let script = Script::reader(&dispatcher, "script", reader).keep_going(true);
        let result = script.output(&mut output).errors(&mut errors).run(&mut ());
        (
            result.map_err(|error| error.to_string()),
            output,
            String::from_utf8(errors).expect("errors are UTF-8"),
        )
    };
    let whole = run(&mut { bytes });
    assert_is_text(&whole.2);
    assert_eq!(whole, run(&mut Trickle(bytes)));
}

/// A definition that is accepted is saved and loaded whole, and runs without a panic.
pub fn defining(body: &str, argument: &str) {
    defining_in::<Sample>(body, argument);
    defining_in::<Extra>(body, argument);
}

fn defining_in<T>(body: &str, argument: &str)
where
    T: Dispatch<(), Output = String, Error = Infallible> + 'static,
{
    let registry = Registry::<T>::new();
    if let Err(error) = registry.define("x", body) {
        return assert_is_text(&error.to_string());
    }
    let copy = Registry::<T>::new();
    assert_eq!((copy.load(registry.save()), copy.save()), (Ok(()), registry.save()));
    let dispatcher = Dispatcher::<T>::new().registry(&registry);
    for count in 0..3 {
        let words = [&["x"], &[argument; 2][..count]].concat();
        assert!(
            !matches!(dispatcher.dispatch_words(&words, &mut ()), Ok(Outcome::Ignored)),
            "{body:?}"
        );
    }
}

/// No bytes wedge an editor, or get a control character into a line.
pub fn editing(bytes: &[u8]) {
    let dispatcher = Dispatcher::<Sample>::new();
    let mut editor = LineEditor::<24, 40>::new().columns(16);
    let mut shown = String::new();
    for &byte in bytes.iter().chain(b"\x03del a") {
        if let Ok(Some(Entered::Line(line))) = editor.push(byte, &dispatcher, &(), &mut shown) {
            assert_is_text(line);
        }
    }
    assert_eq!(editor.push(b'\r', &dispatcher, &(), &mut shown), Ok(Some(Entered::Line("del a"))));
    let own = ["\x1b7", "\x1b8", "\x1b[K", "\r", "\x07"];
    assert_is_text(&own.iter().fold(shown, |shown, control| shown.replace(control, "")));
}

/// A JSON call's error is bounded text, and its value is the one that its own call gives again.
pub fn calling(name: &str, arguments: &serde_json::Value) {
    if let Err(error) = Dispatcher::<Extra>::new().dispatch_json(name, arguments, &mut ()) {
        assert_is_text(&error.to_string());
    }
    // A call can give a value that has no line, such as an `unknown` word that is no option.
    if let Ok(command) = Parser::<Extra>::new().parse_json(name, arguments)
        && command.write_line(&mut String::new()).is_ok()
    {
        writes_back(&command);
    }

    let mut parser = Parser::<Sample>::new();
    match parser.parse_json(name, arguments) {
        Ok(command) => {
            if let Some((name, arguments)) = crate::calls::call(&command) {
                assert_eq!(parser.parse_json(name, &arguments), Ok(command));
            }
        }
        Err(error) => {
            let shown = error.to_string();
            assert_is_text(&shown);
            assert!(shown.len() < 2000, "{shown}");
        }
    }
}
