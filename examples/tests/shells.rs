//! The examples against real shells and mandoc. A program that is missing is a failure.

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use command_example_support::terminal::Terminal;
use command_example_support::{example, feed, stdout};

const ITEMS: [&str; 4] = ["pay $5 `id` to O'Neil!", "a=b:c \"d\"", "water \\ plants", "!; echo x"];

/// A directory with a list and a completion script, and `shell` set up to run there.
fn prepare(shell: &str) -> (TempDir, Command) {
    let directory = tempfile::tempdir().unwrap();
    for item in ITEMS {
        stdout(example!("todo").args(["add", item]).current_dir(&directory), "");
    }
    std::fs::write(
        directory.path().join("script"),
        stdout(example!("todo").args(["--completions", shell]), ""),
    )
    .unwrap();
    let programs = Path::new(env!("CARGO_BIN_EXE_todo")).parent().unwrap();
    let mut command = Command::new(match shell {
        "powershell" => "pwsh",
        "nushell" => "nu",
        _ => shell,
    });
    command.current_dir(&directory).env("HOME", directory.path()).env("PS1", "ready> ");
    command.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
    (directory, command)
}

/// Checks that Tab completes each item, however it is quoted, and that its exact text arrives.
fn completes_on_a_terminal(shell: &str, option: &str, setup: &str) {
    for starts in [["p", "a=b:", "w", ""], ["\"pay ", "'a=", "'water \\", "\""]] {
        let (directory, mut command) = prepare(shell);
        let mut terminal = Terminal::start(command.args([option, "-i"]));
        terminal.type_until("", "ready> ");
        terminal.type_until(&format!("{setup} source ./script; echo set$((1))\r"), "set1");
        for start in starts {
            terminal.type_until("", "ready> ");
            terminal.type_until(&format!("todo do\t{start}\t; echo status$?\r"), "status0");
        }
        terminal.type_until("", "ready> ");
        assert!(terminal.leave());
        let list = stdout(example!("todo").arg("list").current_dir(&directory), "");
        assert_eq!(list.matches("[x]").count(), ITEMS.len(), "{list}");
    }
}

#[test]
fn bash_completes() {
    completes_on_a_terminal("bash", "--norc", "");
}

#[test]
fn zsh_completes() {
    completes_on_a_terminal("zsh", "-f", "autoload -U compinit; compinit -u -D;");
}

#[test]
fn fish_completes() {
    let (_directory, mut fish) = prepare("fish");
    let script = "source script; complete -C 'todo done '; complete -C 'todo done \"pay '; complete -C 'todo --f'; complete -C 'todo --completions z'";
    let printed = stdout(fish.args(["--no-config", "-c", script]), "");
    assert_eq!(
        printed.lines().collect::<Vec<_>>(),
        [&ITEMS[..], &[ITEMS[0], "--file\tWhere the list is kept.", "zsh"]].concat()
    );
}

/// A shell with the completion loaded by `setup`, in a home that has a file to complete.
fn ready(shell: &str, setup: &str) -> (TempDir, Terminal) {
    let (directory, mut command) = prepare(shell);
    std::fs::write(directory.path().join("quarry.txt"), "").unwrap();
    let options: &[_] = match shell {
        "bash" => &["--norc", "-i"],
        "zsh" => &["-f", "-i"],
        _ => &["--no-config", "-i"],
    };
    let mut terminal = Terminal::start(command.args(options));
    terminal.type_until(&format!("{setup}; printf 'se%s\\n' t\r"), "set\r\n");
    (directory, terminal)
}

const SETUPS: [(&str, &str); 3] = [
    ("bash", "source ./script"),
    ("zsh", "autoload -U compinit; compinit -u -D; source ./script"),
    ("fish", "set fish_autosuggestion_enabled 0; source ./script"),
];

/// Types `keys` and returns the shell's line, which it reads by putting `echo` in front.
fn completed(terminal: &mut Terminal, keys: &str) -> String {
    terminal.type_until(&format!("{keys} \x01echo BEGIN'' \x05 END''\r"), "BEGIN ");
    terminal.type_until("", " END").trim_end_matches(" END").into()
}

#[test]
fn the_shell_s_own_completions_stay() {
    for (shell, setup) in SETUPS {
        let (directory, mut terminal) = ready(shell, setup);
        let file = directory.path().join("quarry.txt");
        for home in ["~", "$HOME"] {
            assert_eq!(
                completed(&mut terminal, &format!("todo --file {home}/qua\t")),
                format!("todo --file {}", file.display()),
                "{shell}"
            );
        }
        assert_eq!(
            completed(&mut terminal, "todo 2>log --completions z\t"),
            "todo --completions zsh",
            "{shell}"
        );
        terminal.type_until("todo list > qua\t; printf 'do%s\\n' ne\r", "done\r\n");
        assert!(std::fs::read_to_string(file).unwrap().contains("water"), "{shell}");
    }
}

#[test]
fn no_space_follows_an_unfinished_candidate() {
    for (shell, setup) in SETUPS {
        let (directory, mut terminal) = ready(shell, setup);
        std::fs::create_dir(directory.path().join("folder")).unwrap();
        let line = completed(&mut terminal, "todo --fi\tfol\tx");
        assert_eq!(line, "todo --file folder/x", "{shell}");
    }
}

#[test]
fn the_requests_of_scripts_that_earlier_versions_installed_get_their_answers() {
    let (directory, _) = prepare("bash");
    std::fs::create_dir(directory.path().join("folder")).unwrap();
    let answer = |request: &[&str]| {
        stdout(example!("todo").arg("--__complete").args(request).current_dir(&directory), "")
    };
    assert_eq!(answer(&["bash", "todo --file fol", "fol"]), "folder/\n");
    for shell in ["zsh", "fish"] {
        assert_eq!(answer(&[shell, "todo --fi"]), "--file\tWhere the list is kept.\n");
    }
}

#[test]
fn a_program_in_the_home_directory_is_called_back() {
    for (shell, setup) in SETUPS {
        let (directory, mut terminal) = ready(shell, setup);
        std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_todo"), directory.path().join("todo"))
            .unwrap();
        assert!(
            completed(&mut terminal, "~/todo --completions z\t")
                .ends_with("/todo --completions zsh"),
            "{shell}"
        );
    }
}

#[test]
fn bash_completes_an_alias() {
    let (directory, mut terminal) = ready("bash", "source ./script; complete -F _complete_todo t");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_todo"), directory.path().join("todo")).unwrap();
    for (alias, keys) in [
        ("todo", "t --completions z\t"),
        ("todo --completions", "t z\t"),
        ("~/todo --completions", "t z\t"),
        ("$HOME/todo --completions", "t z\t"),
        ("nice todo", "t --completions z\t"),
    ] {
        terminal.type_until(&format!("alias t='{alias}'; printf 'do%s\\n' ne\r"), "done\r\n");
        assert_eq!(completed(&mut terminal, keys), keys.replace('\t', "sh"), "{alias}");
    }
}

#[test]
fn zsh_keeps_a_word_whose_candidates_differ_in_case() {
    let (directory, mut terminal) = ready("zsh", SETUPS[1].1);
    for item in ["Mop", "mow"] {
        stdout(example!("todo").args(["add", item]).current_dir(&directory), "");
    }
    assert_eq!(completed(&mut terminal, "todo done m\t").to_lowercase(), "todo done mo");
}

#[test]
fn zsh_completes_every_time_from_fpath() {
    let (_directory, mut terminal) =
        ready("zsh", "cp script _todo; fpath=($PWD $fpath); autoload -U compinit; compinit -u -D");
    for _ in 0..3 {
        assert_eq!(completed(&mut terminal, "todo --completions z\t"), "todo --completions zsh");
    }
}

const SPARE_LIST: &str = "spare é list.txt";

/// Lines to type. At each `|` comes a Tab, after which the line holds the text up to the next `|`.
const LINES: [&str; 6] = [
    "todo do|done| pa|Neil|",
    "todo done a=|b:c|",
    "todo done 'water \\|plants|",
    "todo done \"!|echo|",
    "todo --fi|file| spa|list.txt| ad|add| 1.10 a,b",
    "todo --file 'spare é list.txt' done 1.|a,b|",
];

/// Returns the keys before each Tab in one of [`LINES`] with the text that the Tab brings, and the
/// keys after the last Tab.
fn steps(line: &str) -> (Vec<[&str; 2]>, &str) {
    let parts: Vec<_> = line.split('|').collect();
    (parts.as_chunks().0.to_vec(), parts[parts.len() - 1])
}

/// Checks that `run` completes and runs [`LINES`] in `shell`, so that every value arrives unchanged.
fn completes_lines(shell: &str, run: impl FnOnce(&Path, &mut Command)) {
    let (directory, mut command) = prepare(shell);
    std::fs::write(directory.path().join(SPARE_LIST), "").unwrap();
    run(directory.path(), &mut command);
    let list =
        |file| stdout(example!("todo").args(["list", "-f", file]).current_dir(&directory), "");
    assert_eq!(list("todo.txt").matches("[x]").count(), ITEMS.len(), "{}", list("todo.txt"));
    assert_eq!(list(SPARE_LIST), "1 [x] 1.10 a,b\n");
}

#[test]
fn nushell_completes() {
    completes_lines("nushell", |_, nu| {
        let setup = "source script; $env.config.show_banner = false; $env.config.show_hints = false
            $env.PROMPT_COMMAND = ''; $env.PROMPT_INDICATOR = 'ready> '";
        nu.args(["--no-config-file", "--no-history", "--execute", setup]);
        let mut terminal = Terminal::start(nu).reporting_cursor();
        for (tabs, rest) in LINES.map(steps) {
            terminal.type_until("", "ready> ");
            // Keys that come before the candidates are shown would go to the menu.
            for [keys, completed] in tabs {
                terminal.type_until(&format!("{keys}\t"), completed);
            }
            terminal.type_until(&format!("{rest}; print ('fini' + 'shed')\r"), "finished");
        }
    });
}

#[test]
fn elvish_completes() {
    completes_lines("elvish", |directory, elvish| {
        // Tab takes the first candidate, in place of showing a menu.
        let setup = "eval (slurp < script); set edit:prompt = { put 'ready> ' }
            set edit:insert:binding[Tab] = { edit:completion:start; edit:completion:accept }";
        std::fs::write(directory.join("rc"), setup).unwrap();
        // A database that can't be opened keeps Elvish from leaving its daemon behind.
        elvish.args(["-rc", "rc", "-db", "absent/db", "-sock", "absent/socket"]);
        let mut terminal = Terminal::start(elvish);
        for (tabs, rest) in LINES.map(steps) {
            terminal.type_until("", "ready> ");
            let keys: String = tabs.iter().flat_map(|[keys, _]| [keys, "\t"]).collect();
            terminal.type_until(&format!("{keys}{rest}; echo fini''shed\r"), "finished");
        }
    });
}

#[test]
fn powershell_completes() {
    // PowerShell adds no space after a candidate. `Legacy` is how versions before 7.3 call programs.
    let mut script = String::from(
        "$ErrorActionPreference = 'Stop'; Get-Content -Raw script | Invoke-Expression
        function Get-Candidates($line) { TabExpansion2 $line $line.Length }
        function Complete-Line($line) {
            $PSNativeCommandArgumentPassing = 'Legacy'
            $found = Get-Candidates $line
            $line.Substring(0, $found.ReplacementIndex) + $found.CompletionMatches[0].CompletionText
        }
        (Get-Candidates 'todo --f').CompletionMatches.ToolTip
        Complete-Line 'todo --file ~/spa'
        Complete-Line 'todo done ''a=b:c \"'\n",
    );
    for (tabs, rest) in LINES.map(steps) {
        script += "$line = ''\n";
        for [keys, _] in tabs {
            script += &format!("$line = Complete-Line ($line + '{}')\n", keys.replace('\'', "''"));
        }
        script += &format!("$null = Invoke-Expression ($line + '{rest}')\n");
    }
    completes_lines("powershell", |directory, pwsh| {
        std::fs::write(directory.join("lines.ps1"), script).unwrap();
        pwsh.env("POWERSHELL_TELEMETRY_OPTOUT", "1").env("POWERSHELL_UPDATECHECK", "Off");
        let printed = stdout(pwsh.args(["-NoProfile", "-File", "lines.ps1"]), "");
        let [help, in_home, quoted] = printed.lines().collect::<Vec<_>>()[..] else {
            panic!("{printed}");
        };
        assert_eq!([help, quoted], ["Where the list is kept.", "todo done 'a=b:c \"d\"'"]);
        assert!(in_home.ends_with("list.txt'"), "{in_home}");
    });
}

#[test]
fn mandoc_has_no_warning() {
    use command_core::{Cli, Parse};

    /// \fB"odd" é
    ///
    /// .SH NO
    /// - 'br, in a line that is long enough for the page to need to break it somewhere along the way
    #[derive(Parse)]
    enum Odd {
        Bare,
    }
    let odd = Cli::<Odd>::new().name("odd").help().man_page("2026-01-31");
    for page in [&stdout(example!("todo").arg("--man"), ""), &odd] {
        let output = feed(Command::new("mandoc").args(["-T", "lint"]), page);
        assert!(output.status.success() && output.stdout.is_empty(), "{output:?}");
    }
    let shown = stdout(Command::new("mandoc").args(["-T", "utf8"]), odd);
    assert!(shown.contains("\\fB\"odd\" é") && shown.contains(".SH NO"), "{shown}");
}
