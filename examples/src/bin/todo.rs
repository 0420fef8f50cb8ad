//! A list of things to do: a command-line program and a console from one declaration.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use command_core::{Cli, Command, Dispatcher, Format, Parse, Repl, Shell};

/// Keep a list of things to do. With no command, open a console.
#[derive(Parse)]
#[command(version)]
struct Todo {
    /// Where the list is kept.
    #[arg(short, long, global, env = "TODO_FILE", default = "todo.txt")]
    file: PathBuf,
    #[arg(subcommand)]
    action: Option<Action>,
}

#[derive(Parse, Command)]
#[command(context = Todo, output = String, error = io::Error)]
enum Action {
    /// Add an item.
    #[command(example = "add buy milk")]
    Add {
        /// What there is to do.
        #[arg(rest, check = is_printable)]
        text: String,
    },
    /// Show the items.
    #[command(alias = "ls")]
    List,
    /// Tick an item off.
    Done {
        /// Its number or its text.
        #[arg(rest, complete = Todo::open_items)]
        item: String,
    },
    /// Print a shell's completion script.
    #[command(run = completions)]
    Completions {
        /// The shell to complete in.
        shell: Shell,
    },
    /// Print the man page.
    #[command(run = man)]
    Man,
    /// Leave the console.
    #[command(quit)]
    Quit,
}

/// A line of the file.
#[derive(Parse, Format)]
struct Item {
    /// What there is to do.
    text: String,
    /// Whether it is ticked off.
    #[arg(long)]
    done: bool,
}

fn is_printable(text: &str) -> Result<(), &'static str> {
    (!text.is_empty() && !text.contains(char::is_control))
        .then_some(())
        .ok_or("expected one line of text")
}

impl Todo {
    fn add(&self, text: String) -> io::Result<String> {
        self.change(|items| {
            items.push(Item { text, done: false });
            Ok(format!("added {}\n", items.len()))
        })
    }

    fn list(&self) -> io::Result<String> {
        let row = |(number, item): (u32, Item)| {
            format!("{number} [{}] {}\n", if item.done { 'x' } else { ' ' }, item.text)
        };
        Ok((1..).zip(self.items()?).map(row).collect())
    }

    fn done(&self, wanted: String) -> io::Result<String> {
        self.change(|items| {
            let by_text = items.iter().position(|item| !item.done && item.text == wanted);
            let index = by_text.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1));
            let item = index.and_then(|index| items.get_mut(index));
            item.ok_or_else(|| io::Error::other(format!("no item {wanted:?}")))?.done = true;
            Ok(String::new())
        })
    }

    fn open_items(&self) -> impl Iterator<Item = String> {
        self.items().into_iter().flatten().filter(|item| !item.done).map(|item| item.text)
    }

    fn items(&self) -> io::Result<Vec<Item>> {
        let name = self.file.display();
        let text = match fs::read_to_string(&self.file) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => String::new(),
            read => read.map_err(|error| io::Error::other(format!("{name}: {error}")))?,
        };
        let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        lines
            .map(|(at, line)| {
                Item::parse(line).map_err(|error| io::Error::other(format!("{name}:{at}: {error}")))
            })
            .collect()
    }

    /// Edits the list under a lock, and replaces its file in one step.
    fn change(
        &self,
        edit: impl FnOnce(&mut Vec<Item>) -> io::Result<String>,
    ) -> io::Result<String> {
        let path = self.file.canonicalize().or_else(|_| std::path::absolute(&self.file))?;
        let lock = File::create(path.with_added_extension("lock"))?;
        lock.lock()?;
        let mut items = self.items()?;
        let reply = edit(&mut items)?;
        let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new("/")))?;
        items.iter().try_for_each(|item| writeln!(new, "{}", item.to_line()))?;
        new.as_file().sync_all()?;
        new.persist(path)?;
        Ok(reply)
    }
}

fn cli() -> Cli<Todo> {
    Cli::new().completion_context_from(|todo| todo)
}

fn completions(_: &mut Todo, shell: Shell) -> String {
    cli().completion_script(shell)
}

fn man(_: &mut Todo) -> String {
    cli().help().man_page("2026-12-21")
}

fn main() -> ExitCode {
    let mut todo = cli().parse_env();
    let result = match todo.action.take() {
        Some(action) => {
            action.execute(&mut todo).and_then(|text| io::stdout().write_all(text.as_bytes()))
        }
        None => Repl::new(&Dispatcher::<Action, Todo>::new()).prompt(|_| "todo> ").run(&mut todo),
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
