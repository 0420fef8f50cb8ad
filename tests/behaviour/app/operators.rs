//! `;`, `&&`, `|`, `>` and `>>`. The examples' tests have them on a terminal.

use std::fs;

use command_core::{Command, Dispatcher, Parse, Registry, Repl, Script};
use tempfile::TempDir;

#[derive(Parse, Command)]
#[command(context = Log, output = String, error = String)]
enum Act {
    Say {
        words: Vec<String>,
    },
    Fail,
    Login {
        #[arg(secret)]
        password: String,
    },
    Connect {
        #[arg(long, secret)]
        token: String,
        host: String,
    },
    Unlock {
        #[arg(rest, secret)]
        phrase: String,
    },
    #[command(guard = |_| false)]
    Never,
    #[command(quit)]
    Quit,
}

/// The lines that ran or were refused.
#[derive(Default)]
struct Log(Vec<String>);

impl Log {
    fn say(&self, words: Vec<String>) -> String {
        words.join(" ")
    }

    fn fail(&self) -> Result<String, String> {
        Err("it failed".into())
    }

    fn login(&self, _: String) -> String {
        String::new()
    }

    fn connect(&self, token: String, host: String) -> String {
        format!("{token} at {host}")
    }

    fn unlock(&self, phrase: String) -> String {
        phrase
    }

    fn never(&self) -> String {
        unreachable!("its guard refuses")
    }
}

fn dispatcher() -> Dispatcher<Act, Log, Registry<Act, Log, String, String>> {
    let registry = Registry::new();
    registry.define("twice", "say $1\nsay $1").unwrap();
    registry.define("enter", "login $1").unwrap();
    Dispatcher::<Act, Log>::new()
        .after(|call, log| log.0.push(call.line().into()))
        .on_rejected(|rejection, log| log.0.push(format!("refused {}", rejection.line())))
        .registry(&registry)
}

struct Ran {
    output: String,
    errors: String,
    log: Vec<String>,
}

/// A directory that `DIR` stands for in a script.
struct Sandbox(TempDir);

impl Sandbox {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn expand(&self, text: &str) -> String {
        text.replace("DIR", self.0.path().to_str().unwrap())
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), self.expand(text)).unwrap();
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }

    fn run(&self, text: &str) -> Ran {
        let (mut output, mut errors, mut log) = (Vec::new(), Vec::new(), Log::default());
        let (dispatcher, text) = (dispatcher(), self.expand(text));
        let script =
            Script::reader(&dispatcher, "script", text.as_bytes()).operators(true).source(true);
        let result = script.keep_going(true).output(&mut output).errors(&mut errors).run(&mut log);
        assert_eq!(result.is_ok(), errors.is_empty());
        let [output, errors] = [output, errors].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { output, errors, log: log.0 }
    }
}

#[test]
fn a_semicolon_goes_on_and_two_ampersands_need_success() {
    let run = |line| Sandbox::new().run(line).output;
    assert_eq!(run("say a;say b && say c;"), "a\nb\nc\n");
    assert_eq!(run("fail && say a && say b; say c && nonsense && say d"), "c\n");
    assert_eq!(run("say a; quit; say b"), "a\n");
    assert_eq!(run(r#"say "a;b" [c|d] {"e":">"} # ; say f"#), "a;b [c|d] {\"e\":\">\"}\n");
}

#[test]
fn output_goes_to_files_and_through_programs() {
    let sandbox = Sandbox::new();
    sandbox.write("a b", "a longer old text");
    let ran = sandbox
        .run("twice x > 'DIR/a b' # note\nsay y >> 'DIR/a b'; help >DIR/help\nlogin z > DIR/empty");
    assert_eq!(
        (ran.output + &ran.errors, sandbox.read("a b").unwrap()),
        ("".into(), "x\nx\ny\n".into())
    );
    assert!(sandbox.read("help").unwrap().contains("Commands:"));
    assert_eq!(sandbox.read("empty").unwrap(), "");

    let ran =
        sandbox.run("twice ab | tr a 'c' | uniq; say d | tr d e > DIR/out; say f > /dev/null");
    assert_eq!(
        (ran.output + &ran.errors, sandbox.read("out").unwrap()),
        ("cb\n".into(), "e\n".into())
    );
}

#[test]
fn a_program_may_write_much_stop_reading_or_fail() {
    let long = "x".repeat(60_000);
    let ran = Sandbox::new().run(&format!("twice {long} | cat | cat; twice {long} | true"));
    assert_eq!((ran.output.len(), ran.errors.as_str()), (120_002, ""));
    let ran = Sandbox::new().run("say a | grep -c b && say c");
    assert_eq!(ran.output, "0\n");
    assert!(ran.errors.contains("grep: exit status: 1"), "{}", ran.errors);
}

#[test]
fn a_failed_redirection_runs_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("kept", "old");
    for line in [
        "say a > DIR/no/file",
        "say a >> DIR",
        "say a | DIR/absent > DIR/kept",
        "say a | cat | DIR/absent",
    ] {
        let ran = sandbox.run(line);
        assert!(ran.errors.contains("can't write the output") && ran.log.is_empty(), "{line}");
    }
    assert_eq!(sandbox.read("kept").unwrap(), "old");
}

#[test]
fn a_command_that_fails_leaves_the_file_as_it_was() {
    let sandbox = Sandbox::new();
    sandbox.write("kept", "old");
    for command in ["nonsense", "say --bad", "never", "fail"] {
        sandbox.run(&format!("{command} > DIR/kept; {command} > DIR/new"));
        assert_eq!((sandbox.read("kept"), sandbox.read("new")), (Some("old".into()), None));
    }
    sandbox.run("nonsense | tee DIR/kept");
    assert_eq!(sandbox.read("kept").unwrap(), "old");
}

#[test]
fn a_misused_operator_stops_its_whole_line() {
    for (rest, error) in [
        ("&&", "1:16: error: a command is missing"),
        ("; && say c", "a command is missing"),
        (">", "missing `> <file>`"),
        ("|| say c", "missing `| <program>`"),
        ("> DIR/a b", "unexpected argument"),
        ("> DIR/a | cat", "unexpected argument `|`"),
        ("> 'DIR/a", "unclosed quote"),
    ] {
        let ran = Sandbox::new().run(&format!("say a; say b {rest}"));
        assert!(ran.errors.contains(error), "{}", ran.errors);
        assert!(matches!(&ran.log[..], [only] if only.starts_with("refused ")), "{rest}");
    }
}

#[test]
fn an_error_shows_only_its_own_command() {
    let ran = Sandbox::new().run("login hunter2 ; sya a; login hunter2 > DIR\nlogin hunter2 &&");
    assert!(
        ran.errors.starts_with("script:1:17: error: unknown command `sya`\n  sya "),
        "{}",
        ran.errors
    );
    assert!(!format!("{}{:?}", ran.errors, ran.log).contains("hunter2"), "{}", ran.errors);
}

#[test]
fn an_operator_that_touches_an_unquoted_secret_stops_its_whole_line() {
    for command in [
        "login abc>DIR/xyz",
        "login abc>>DIR/xyz",
        "login abc;xyz",
        "login abc; xyz",
        "login abc&&xyz",
        "login abc|xyz",
        r"login abc\d;xyz",
        "login ;xyz",
        "logn abc;xyz",
        "enter abc;xyz",
        "unlock my abc;xyz",
        "connect host --token abc;xyz",
        "connect host --token=abc;xyz",
        "connect --token abc;xyz host",
    ] {
        let sandbox = Sandbox::new();
        let ran = sandbox.run(&format!("say a; {command}"));
        assert!(ran.errors.contains("quote the secret"), "{command}: {}", ran.errors);
        assert!(!ran.errors.contains("abc") && !ran.errors.contains("xyz"), "{}", ran.errors);
        assert_eq!(ran.log, ["refused ***"], "{command}");
        assert_eq!((ran.output.as_str(), sandbox.read("xyz")), ("", None));
    }
}

#[test]
fn an_operator_may_follow_a_quoted_secret_or_another_word() {
    for (line, output) in [
        ("connect h --token 'a;b';say c", "a;b at h\nc\n"),
        ("connect h --token=\"a>b\";say c", "a>b at h\nc\n"),
        ("connect h --token a ;say c", "a at h\nc\n"),
        ("connect --token a h;say c", "a at h\nc\n"),
        ("connect h --token='a';say c", "a at h\nc\n"),
        ("unlock $'a;b';say c", "a;b\nc\n"),
        ("unlock a b ;say c", "a b\nc\n"),
        ("login --help|grep -c Usage", "1\n"),
        ("nonsense a;say c", "c\n"),
    ] {
        assert_eq!(Sandbox::new().run(line).output, output, "{line}");
    }
}

#[test]
fn a_sourced_file_has_operators_and_a_stored_command_s_argument_has_none() {
    let sandbox = Sandbox::new();
    sandbox.write("inner", "say a; say b > DIR/b\nsay c | tr c d\nfail");
    let ran = sandbox.run("source DIR/inner > DIR/all && say e\ntwice 'f; say g > DIR/g'");
    assert_eq!(ran.output, sandbox.expand("f; say g > DIR/g\n").repeat(2));
    assert_eq!(
        ["all", "b", "g"].map(|name| sandbox.read(name)),
        [Some("a\nd\n".into()), Some("b\n".into()), None]
    );
}

#[test]
fn checking_a_script_reads_each_command_and_opens_nothing() {
    let (sandbox, dispatcher) = (Sandbox::new(), dispatcher());
    sandbox.write("inner", "say a && twice b; sya");
    let check = |text: &str| {
        let text = sandbox.expand(text);
        let script =
            Script::reader(&dispatcher, "script", text.as_bytes()).operators(true).source(true);
        script
            .check(&Log::default())
            .map_err(|error| (error.line().unwrap(), error.column().unwrap()))
    };
    assert_eq!(check("twice a > DIR/out; fail | absent"), Ok(()));
    assert_eq!(sandbox.read("out"), None);
    assert_eq!(check("\ntwice a; sya"), Err((2, 10)));
    assert_eq!(check("say a &&"), Err((1, 9)));
    assert_eq!(check("\nsay a; source DIR/inner"), Err((1, 19)));
}

#[test]
fn operators_are_text_by_default_and_on_a_console_s_own_streams() {
    let (dispatcher, line) = (dispatcher(), &b"say a; say b | c\n"[..]);
    let mut printed = Vec::new();
    Script::reader(&dispatcher, "script", line)
        .output(&mut printed)
        .run(&mut Log::default())
        .unwrap();
    Repl::new(&dispatcher)
        .operators(true)
        .streams(line, &mut printed)
        .run(&mut Log::default())
        .unwrap();
    assert_eq!(printed, b"a; say b | c\n".repeat(2));
}
