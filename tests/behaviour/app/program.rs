//! What an `App` makes of its arguments.

use std::io::{self, Write};
use std::process::ExitCode;

use command_core::{App, Command, Dispatcher, Parse, Registry, Reply};
use serde_json::{Value, json};

/// Run a shop.
#[derive(Parse, Command)]
#[command(version = "1.2", context = Shop, output = Reply, error = String)]
enum Order {
    /// Show the stock.
    Stock,
    Say {
        #[arg(rest)]
        text: String,
    },
    Export {
        #[arg(long)]
        json: bool,
        #[arg(long)]
        title: Option<String>,
    },
    Take {
        #[arg(complete = |shop| [shop.town.clone()])]
        item: String,
    },
    Login {
        #[arg(secret)]
        password: String,
        pin: u8,
    },
    #[command(guard = |_| false)]
    Close,
    #[command(deprecated = "use `stock`")]
    Old,
    Odd,
}

#[derive(Default)]
struct Shop {
    town: String,
}

impl Shop {
    fn stock(&self) -> Value {
        json!([{"item": "tea", "town": self.town}])
    }

    fn say(&self, text: String) -> String {
        text
    }

    fn export(&self, json: bool, title: Option<String>) -> String {
        format!("{json} {title:?}")
    }

    fn take(&self, item: String) -> Result<(), String> {
        Err(format!("no {item}"))
    }

    fn login(&self, _: String, _: u8) {}

    fn close(&self) {}

    fn old(&self) -> u8 {
        1
    }

    fn odd(&self) -> std::collections::BTreeMap<(), u8> {
        [((), 1)].into()
    }
}

#[derive(Parse)]
struct Options {
    /// Where the shop is.
    #[arg(short, long, default = "Ely")]
    town: String,
    #[arg(short, count)]
    verbose: u8,
}

fn open(Options { town, verbose }: Options) -> Result<Shop, &'static str> {
    if town == "nowhere" {
        return Err("no such town");
    }
    Ok(Shop { town: town + &"!".repeat(verbose.into()) })
}

type Plugins = Registry<Order, Shop, Reply, String>;
type ShopApp<'a> = App<'a, Order, Shop, Plugins>;

fn app<'a>(args: &[&str]) -> ShopApp<'a> {
    let registry = Plugins::new();
    registry.define("twice", "say $1\nsay $1").unwrap();
    App::new(Dispatcher::<Order, Shop>::new().registry(&registry)).name("shop").args(args)
}

/// Returns the exit status, the output and the errors.
fn run_as(
    args: &[&str],
    input: &str,
    change: fn(ShopApp<'_>) -> ShopApp<'_>,
) -> (u8, String, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status =
        change(app(args)).streams(input.as_bytes(), &mut output, &mut errors).run_with(open);
    let status = (0..=2).find(|&number| ExitCode::from(number) == status).unwrap();
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

fn run(args: &str, input: &str) -> (u8, String, String) {
    run_as(&Vec::from_iter(args.split_whitespace()), input, |app| app)
}

#[track_caller]
fn output(args: &str, input: &str) -> String {
    let (status, output, errors) = run(args, input);
    assert_eq!((status, errors.as_str()), (0, ""), "{args}");
    output
}

#[track_caller]
fn json_error(args: &str, input: &str) -> (u8, Value) {
    let (status, output, errors) = run(args, input);
    assert_eq!(output, "");
    (status, serde_json::from_str::<Value>(&errors).unwrap()["error"].take())
}

#[test]
fn the_status_and_the_kind_tell_failures_apart() {
    for (args, status, kind, message) in [
        ("take jam", 1, "failed", "no jam"),
        ("close", 1, "denied", "`close` is not allowed"),
        ("stok", 2, "unknown_command", "unknown command `stok`; did you mean `stock`?"),
        ("take", 2, "missing_argument", "missing `<item>`"),
        ("stock --bad", 2, "unknown_option", "unknown option `--bad`"),
        ("-t nowhere stock", 1, "failed", "no such town"),
        ("-t a -t b stock", 2, "repeated_option", "`--town` is given twice"),
        ("odd", 1, "failed", "the result has no JSON form: key must be a string"),
    ] {
        let (plain_status, output, errors) = run(args, "");
        assert_eq!((plain_status, output.as_str()), (status, ""), "{args}");
        assert!(
            errors.starts_with(&format!("error: {}", message.split(';').next().unwrap())),
            "{errors}"
        );
        for args in [format!("--json {args}"), format!("{args} --json")] {
            let (json_status, error) = json_error(&args, "");
            assert_eq!((json_status, &error["kind"]), (status, &json!(kind)), "{args}");
            assert!(error["message"].as_str().unwrap().starts_with(message), "{error}");
        }
    }
}

#[test]
fn a_usage_error_has_a_caret_and_no_secret() {
    let errors = run("-t x login hunter2 abc", "").2;
    assert!(errors.contains("^^^") && errors.contains("Usage: shop login"), "{errors}");
    assert!(
        !errors.contains("hunter2") && !run("--json login hunter2 abc", "").2.contains("hunter2")
    );
    assert!(run("--jsno stock", "").2.contains("did you mean `--json`?"));
}

#[test]
fn the_program_s_options_stand_anywhere_that_an_option_can() {
    assert_eq!(output("stock", ""), "ITEM  TOWN\ntea   Ely\n");
    for args in ["-vvt Rye stock --json", "--json stock --town=Rye -vv", "-v stock -tRye --json -v"]
    {
        assert_eq!(output(args, ""), "[{\"item\":\"tea\",\"town\":\"Rye!!\"}]\n");
    }
    assert_eq!(output("say -t Rye --json hi", ""), "\"hi\"\n");
    assert_eq!(output("twice hi --json", ""), "\"hi\"\n\"hi\"\n");
}

#[test]
fn a_declared_name_and_a_value_win() {
    assert_eq!(output("export --json", ""), "true None\n");
    assert_eq!(output("--json export", ""), "\"false None\"\n");
    assert_eq!(output("export --title --man", ""), "false Some(\"--man\")\n");
    assert_eq!(output("say hi --json -t x", ""), "hi --json -t x\n");
    assert_eq!(output("say --man", ""), "--man\n");
    assert_eq!(run("take -- --json", "").2, "error: no --json\n");

    #[derive(Parse)]
    struct Own {
        #[arg(long)]
        script: String,
    }
    let mut printed = Vec::new();
    let app = app(&["--script", "Rye", "stock"]).streams(io::empty(), &mut printed, io::sink());
    assert_eq!(app.run_with(|own: Own| Shop { town: own.script }), ExitCode::SUCCESS);
    assert!(printed.ends_with(b"Rye\n"));
}

#[test]
fn piped_lines_run_up_to_the_first_that_fails() {
    let input = "say a\ntwice b --json\nexport --json\nsay c --json\ntake jam\nsay d";
    let printed = "a\n\"b\"\n\"b\"\ntrue None\nc --json\n";
    let errors = "<stdin>:5:1: error: no jam\n  take jam\n  ^^^^\n";
    assert_eq!(run("", input), (1, printed.into(), errors.into()));
    let error = json!({"kind": "failed", "message": "no jam", "file": "<stdin>", "line": 2});
    assert_eq!(json_error("--json", "\ntake jam"), (1, error.clone()));
    assert_eq!(json_error("", "\ntake jam --json"), (1, error));
    assert_eq!(output("--json", "login a 1"), "null\n");
}

#[test]
fn a_script_takes_no_command_and_must_exist() {
    assert_eq!(json_error("--script /nowhere/file --json", "").1["kind"], "file");
    let (status, _, errors) = run("--script file login hunter2", "");
    assert!(status == 2 && errors.contains("`login`") && !errors.contains("hunter2"), "{errors}");
    assert_eq!(json_error("--json --script", "").1["kind"], "missing_value");
    assert_eq!(json_error("--json --man --script x", "").1["kind"], "conflict");
}

#[test]
fn a_warning_is_no_result() {
    let warning = "`old` is deprecated: use `stock`";
    assert_eq!(run("old", ""), (0, "1\n".into(), format!("warning: {warning}\n")));
    assert_eq!(run("old --json", "").2, format!("{}\n", json!({"warning": {"message": warning}})));
}

#[test]
fn help_and_the_man_page_list_the_program_s_options() {
    let help = output("--help", "");
    for part in
        ["Run a shop.", "[<command>]", "Where the shop is.", "--json", "--script <file>", "twice"]
    {
        assert!(help.contains(part), "{part} in {help}");
    }
    assert!(!help.contains("close"), "{help}");
    let page = output("stock -h", "");
    assert!(
        page.contains("--town") && page.contains("--json") && !page.contains("--man"),
        "{page}"
    );
    assert!(output("-t nowhere --help", "").contains("Where the shop is."));
    assert!(output("-t nowhere --man", "").contains("Where the shop is."));
    assert_eq!(output("--version", ""), "shop 1.2\n");
}

#[test]
fn a_shell_gets_live_values_from_the_context_that_its_line_describes() {
    assert!(output("--completions bash", "").contains("complete -F _complete_shop"));
    let complete = |line| run_as(&["--__complete", "bash", line], "", |app| app).1;
    assert_eq!(complete("shop -t Rye take --json "), "Rye\n");
    assert_eq!(complete("shop t"), "take\ntwice\n");
    assert_eq!(complete("shop c"), "");
    assert_eq!(complete("shop --completions z"), "zsh\n");
    assert_eq!(complete("shop --s"), "--script\n");
    assert_eq!(complete("shop stock --"), "--help\n--town\n--json\n");
    assert_eq!(complete("shop export --j"), "--json\n");
}

#[test]
fn each_front_end_can_be_switched_off() {
    let run = |args: &[&str]| {
        run_as(args, "stock", |app| {
            app.console(false).json(false).script(false).completions(false).man(false)
        })
    };
    let help = run(&["--help"]).1;
    for option in ["--json", "--script", "--completions", "--man"] {
        let (status, _, errors) = run(&[option]);
        assert!(status == 2 && errors.starts_with("error: unknown option"), "{errors}");
        assert!(!help.contains(option), "{help}");
    }
    let errors = run_as(&["--script"], "", |app| app.man(false)).2;
    assert!(errors.contains("[--json]") && !errors.contains("--man"), "{errors}");
    assert!(matches!(run(&[]), (2, output, _) if output.is_empty()));
    assert!(run_as(&[], "stock --json", |app| app.json(false)).2.contains("unknown option"));
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    struct Failing(io::ErrorKind);

    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    for args in [&["stock"][..], &["--help"], &["--man"], &[]] {
        let run = |kind| {
            let mut errors = Vec::new();
            let app = app(args).streams(&b"stock"[..], Failing(kind), &mut errors);
            (app.run(&mut Shop::default()), errors.starts_with(b"error: can't write the output"))
        };
        assert_eq!(run(io::ErrorKind::BrokenPipe), (ExitCode::SUCCESS, false));
        assert_eq!(run(io::ErrorKind::StorageFull), (ExitCode::FAILURE, true));
    }
}

#[test]
fn a_secret_option_of_the_program_is_masked_on_a_line() {
    #[derive(Parse, Command)]
    #[command(context = Vec<String>)]
    enum Fleet {
        #[command(run = |_| ())]
        Status,
    }

    #[derive(Parse)]
    struct Login {
        #[arg(short, long, secret)]
        token: Option<String>,
    }

    for (args, line) in [
        ("", "status --token sesame"),
        ("", "status --token=sesame"),
        ("", "--token sesame status"),
        ("", "status -t sesame --json"),
        ("status --tokn sesame", ""),
    ] {
        let (sender, log) = std::sync::mpsc::channel();
        let dispatcher =
            Dispatcher::<Fleet, Vec<String>>::new().on_rejected(move |rejection, _| {
                sender.send(format!("{}: {}", rejection.line(), rejection.reason())).unwrap();
            });
        let mut errors = Vec::new();
        let _status = App::new(dispatcher)
            .args(args.split_whitespace())
            .streams(line.as_bytes(), io::sink(), &mut errors)
            .run_with(|Login { token }| Vec::from_iter(token));
        let (logged, errors) = (log.try_recv().unwrap(), String::from_utf8(errors).unwrap());
        assert!(logged.contains("***") && !logged.contains("sesame"), "{logged}");
        assert!(errors.contains("unknown option") && !errors.contains("sesame"), "{errors}");
    }
}

#[test]
fn an_error_in_the_program_s_options_shows_the_whole_usage() {
    let usage = |text: &str| text[text.find("Usage:").unwrap()..].lines().next().map(String::from);
    for (args, start) in [
        ("--town", "error: `--town` needs a value\n  --town\n"),
        ("--script s.txt stock", "error: unexpected argument `stock`\n  --script s.txt stock\n"),
        ("--completions bas", "error: invalid value `bas` for `--completions`\n"),
    ] {
        let (status, _, errors) = run(args, "");
        assert!(status == 2 && errors.starts_with(start), "{errors}");
        assert_eq!(usage(&errors), usage(&output("--help", "")), "{errors}");
    }
    assert!(run("--completions bas", "").2.contains("did you mean `bash`?"));
}
