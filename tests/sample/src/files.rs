//! What holds for any configuration file, variable, argument file or translation.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use command_core::{Catalog, Cli, Dispatcher, Format, Parse, ParseError, Parser, Registry};
use toml::de::DeTable;

use crate::extra::{Level, Style};
use crate::invariants::{assert_is_text, writes_back};
use crate::sample::Sample;

/// A program with each kind of option that a file or a variable can give.
#[derive(Parse, Format, Clone, Debug, PartialEq)]
pub struct Server {
    #[arg(long, config)]
    config: Option<PathBuf>,
    #[arg(long, alias = "title", env = "SAMPLE_NAME")]
    name: Option<String>,
    #[arg(long, global, range = 1.., default = 80, env = "SAMPLE_PORT")]
    port: u16,
    #[arg(long, env)]
    sample_flag: bool,
    #[arg(long, negatable, default = true)]
    cache: bool,
    #[arg(long, count)]
    verbose: u8,
    #[arg(long, attached)]
    color: Option<Option<Level>>,
    #[arg(long, delimiter = ',', env = "SAMPLE_TAGS")]
    tags: Vec<String>,
    #[arg(long)]
    points: Vec<(i8, f32)>,
    #[arg(long, variadic)]
    groups: Vec<Vec<u16>>,
    #[arg(long)]
    env: BTreeMap<String, String>,
    #[arg(long, default = "5m", env = "SAMPLE_TIMEOUT")]
    timeout: Duration,
    #[arg(long, conflicts = sample_flag)]
    dir: Option<PathBuf>,
    #[arg(long, secret)]
    token: Option<String>,
    #[arg(long, secret)]
    pin: Option<u16>,
    #[arg(flatten)]
    style: Option<Style>,
    #[arg(subcommand)]
    task: Option<Task>,
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
enum Task {
    #[command(alias = "up")]
    Serve {
        #[arg(long, requires = key)]
        tls: bool,
        #[arg(long)]
        key: Option<String>,
    },
}

const SECRET: &str = "open-sesame";

/// Returns the message of `error`. Panics unless that is text of bounded size.
fn message(error: ParseError) -> String {
    let shown = error.to_string();
    assert_is_text(&shown);
    assert!(shown.len() < 5000, "{shown}");
    shown
}

/// Checks that `read` gives the same for `text` in each encoding, and with each kind of line end.
fn assert_any_encoding<T: Debug>(text: &str, read: impl Fn(&[u8]) -> T) {
    // Results are compared as text, since NaN is not equal to itself.
    let read = |bytes: &[u8]| format!("{:?}", read(bytes));
    let marked = format!("\u{feff}{text}");
    let expected = read(marked.as_bytes());
    let mut files: Vec<Vec<u8>> = vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    if !text.starts_with('\u{feff}') {
        files.push(text.into());
    }
    if !text.contains('\r') {
        files.push(marked.replace('\n', "\r\n").into());
    }
    for bytes in files {
        assert_eq!(read(&bytes), expected, "{bytes:?}");
    }
}

/// A configuration file gives only values that a line could give, and the line wins over it. An
/// error shows no secret. The file is written to `path`.
pub fn configuring(bytes: &[u8], path: &Path) {
    let cli = Cli::<Server>::new().config_file(path);
    let read = |bytes: &[u8]| {
        fs::write(path, bytes).expect("the path can be written");
        cli.parse_args(["serve"]).map_err(message)
    };
    let result = read(bytes);

    let words = ["--config".as_ref(), path.as_os_str(), "serve".as_ref()];
    let named = Server::parse_args(words).map(|server| Server { config: None, ..server });
    assert_eq!(format!("{:?}", named.map_err(message)), format!("{result:?}"));

    if let Ok(server) = &result {
        writes_back(server);
        let overridden = cli.parse_args(["--name=typed", "serve"]).map_err(message);
        let expected = Server { name: Some("typed".into()), ..server.clone() };
        assert_eq!(format!("{overridden:?}"), format!("Ok({expected:?})"));
    }

    let Ok(text) = str::from_utf8(bytes) else { return };
    if let (Ok(server), Ok(table)) = (&result, DeTable::parse(text))
        && let Some(name) = table.get_ref().get("name").and_then(|name| name.get_ref().as_str())
        && !text.contains('\r')
    {
        assert_eq!(server.name.as_deref(), Some(name));
    }
    assert_any_encoding(text, read);
    if !text.contains(SECRET) {
        let with_secrets = format!("token = '{SECRET}'\npin = '{SECRET}'\n{text}");
        let shown = read(with_secrets.as_bytes()).expect_err("the pin is no number");
        assert!(!shown.contains(SECRET), "{shown}");
    }
}

/// A variable gives what its option gives, and the option wins over it. `set` sets a variable of
/// this process, in which an empty value means that it is unset.
pub fn inheriting(value: &str, set: impl Fn(&str, &str)) {
    let parse = |word: &str| Server::parse_args([word]).map_err(message);
    for (variable, option, other) in [
        ("SAMPLE_NAME", "--name", "--name=a"),
        ("SAMPLE_PORT", "--port", "--port=1"),
        ("SAMPLE_TAGS", "--tags", "--tags=a"),
        ("SAMPLE_TIMEOUT", "--timeout", "--timeout=1s"),
        ("SAMPLE_FLAG", "", "--sample-flag"),
    ] {
        set(variable, value);
        let inherited = Server::parse_args([""; 0]).map_err(message);
        let overridden = parse(other);
        set(variable, "");

        assert_eq!(overridden, parse(other), "{variable}={value:?}");
        match &inherited {
            Ok(server) => writes_back(server),
            Err(shown) => assert!(shown.contains(variable), "{shown}"),
        }
        // The items of a variable lose the spaces around them.
        if !option.is_empty() && !value.is_empty() && !value.contains(char::is_whitespace) {
            let typed = parse(&format!("{option}={value}"));
            assert_eq!(inherited.ok(), typed.ok(), "{variable}={value:?}");
        }
    }
}

/// An argument file reads the same in each encoding, and its error is text. It is written to `path`.
pub fn expanding(bytes: &[u8], path: &Path) {
    // The files that this one names must be beside it, and never a device or a file of the user's.
    if bytes.contains(&b'@') && bytes.iter().any(|byte| b"/\\~".contains(byte)) {
        return;
    }
    let mut argument = OsString::from("@");
    argument.push(path);
    let read = |bytes: &[u8]| {
        fs::write(path, bytes).expect("the path can be written");
        Cli::<Sample>::new().arg_files().parse_args([&argument]).map_err(message)
    };
    if let Ok(command) = read(bytes) {
        writes_back(&command);
    }
    if let Ok(text) = str::from_utf8(bytes) {
        assert_any_encoding(text, read);
    }
}

/// A translation that passes its check leaves the declared names working, and every page has text.
pub fn translating(text: &str) {
    let catalog = match Catalog::from_ftl(text) {
        Ok(catalog) => catalog,
        Err(error) => return assert_is_text(&error.to_string()),
    };
    let mistakes = catalog.check(&[Sample::spec()]);
    mistakes.iter().for_each(|mistake| assert_is_text(&mistake.to_string()));

    let mut parser = Parser::<Sample>::new().catalog(&catalog);
    for line in ["set k9 --ttl 5 --nx", "user add k9 admin", "give k9 to v9", "new train 9"] {
        let parsed = parser.parse(line);
        assert!(!mistakes.is_empty() || parsed == Sample::parse(line), "{line}: {parsed:?}");
    }
    for line in ["help set", "set", "sett", "set k9 --ttl 0", "say --role x"] {
        if let Err(error) = parser.parse(line) {
            assert!(!error.report(line).to_string().is_empty(), "{line}");
        }
    }
    let completions = Dispatcher::<Sample>::new().catalog(&catalog).complete("", 0, &());
    assert!(!completions.candidates().is_empty());
}

/// A file of stored commands loads whole or not at all, and what is saved from it loads the same.
pub fn loading(bytes: &[u8]) {
    let registry = Registry::<Sample>::new();
    let empty = registry.save();
    if let Err(error) = registry.load(bytes) {
        assert_is_text(&error.to_string());
        return assert_eq!(registry.save(), empty);
    }
    let copy = Registry::<Sample>::new();
    assert_eq!((copy.load(registry.save()), copy.save()), (Ok(()), registry.save()));
}
