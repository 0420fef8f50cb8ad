//! A list of things to do: a command-line program and a console from one declaration.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use command_core::{App, Command, Dispatcher, Format, Parse, Partial, Reply};
use serde::Serialize;

fn main() -> ExitCode {
    App::new(Dispatcher::<Action, Todo>::new()).run_with(|todo: Todo| todo)
}

/// The program's options, which are also the context of its commands.
#[derive(Parse)]
struct Todo {
    /// Where the list is kept.
    #[arg(short, long, env = "TODO_FILE", default = "todo.txt")]
    file: PathBuf,
}

/// Keep a list of things to do. With no command, open a console.
#[derive(Parse, Command)]
#[command(version, context = Todo, output = Reply, error = io::Error)]
enum Action {
    /// Add an item.
    #[command(example = "add buy milk")]
    Add {
        /// What there is to do.
        #[arg(rest, check = is_printable)]
        text: String,
    },
    /// Show the items.
    #[command(alias = "ls", read_only)]
    List,
    /// Tick an item off.
    Done {
        /// Its number or its text.
        #[arg(rest, verify = Todo::has_item, suggest = Todo::open_items)]
        item: String,
    },
    /// Leave the console.
    #[command(quit)]
    Quit,
}

/// A line of the file.
#[derive(Parse, Format, Serialize)]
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

/// Returns the open item with the text `wanted`, or else the item with that number.
fn find<'i>(items: &'i mut [Item], wanted: &str) -> io::Result<&'i mut Item> {
    let by_text = items.iter().position(|item| !item.done && item.text == wanted);
    let index = by_text.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1));
    index
        .and_then(|index| items.get_mut(index))
        .ok_or_else(|| io::Error::other("there is no such item"))
}

impl Todo {
    fn add(&self, text: String) -> io::Result<Reply> {
        self.change(|items| {
            items.push(Item { text, done: false });
            Ok(Reply::new(items.len()).text(format!("added {}", items.len())))
        })
    }

    fn list(&self) -> io::Result<Reply> {
        let row = |(number, item): (u32, &Item)| {
            format!("{number} [{}] {}\n", if item.done { 'x' } else { ' ' }, item.text)
        };
        let items = self.items()?;
        Ok(Reply::new(&items).text((1..).zip(&items).map(row).collect::<String>()))
    }

    fn done(&self, wanted: String) -> io::Result<()> {
        self.change(|items| find(items, &wanted).map(|item| item.done = true))
    }

    fn has_item(&self, wanted: &str) -> io::Result<()> {
        find(&mut self.items()?, wanted).map(drop)
    }

    fn open_items(&self, _: &Partial) -> impl Iterator<Item = String> {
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
    fn change<T>(&self, edit: impl FnOnce(&mut Vec<Item>) -> io::Result<T>) -> io::Result<T> {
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
