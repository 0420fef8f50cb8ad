//! What holds for any sequence of commands, undos and redos.

use command_core::{Command, Dispatcher, History, Outcome, Parse, Registry, Undo};

#[derive(Parse, Command)]
#[command(context = Tape, error = &'static str)]
enum Edit {
    #[command(undo = Tape::before_push)]
    Push(#[arg] u8),
    #[command(irreversible, run = |tape: &mut Tape| tape.cells.clear())]
    Wipe,
    Fail,
    #[command(quit)]
    Quit,
}

struct Tape {
    cells: Vec<u8>,
    history: History<Self>,
}

impl Tape {
    fn push(&mut self, cell: u8) {
        self.cells.push(cell);
    }

    fn before_push(&self, _: &u8) -> Undo<Self> {
        Undo::new(self.cells.clone(), |tape: &mut Self, saved| {
            std::mem::replace(&mut tape.cells, saved)
        })
    }

    fn fail(&self) -> Result<(), &'static str> {
        Err("it failed")
    }
}

/// Undo and redo move through the same states as a plain list of them does. Each byte is a line.
pub fn undoing(bytes: &[u8]) {
    let registry = Registry::<Edit, Tape>::new();
    registry.load("pair =\n push $1\n push $1\nspoil =\n pair 1\n fail").expect("they are valid");
    let dispatcher =
        Dispatcher::<Edit, Tape>::new().history(|tape| &mut tape.history).registry(&registry);
    let mut tape = Tape { cells: Vec::new(), history: History::new().rollback(true) };

    let mut states = vec![Vec::new()];
    let mut current = 0_usize;
    // The history forgets all but its last 100 steps.
    for &byte in bytes.iter().take(100) {
        let name = ["push", "pair", "undo", "redo", "wipe", "fail", "spoil", "quit"]
            [usize::from(byte % 8)];
        let line = if name.starts_with('p') { format!("{name} {byte}") } else { name.into() };
        let outcome = dispatcher.dispatch(&line, &mut tape);
        match name {
            "push" | "pair" => {
                let added = vec![byte; if name == "pair" { 2 } else { 1 }];
                states.truncate(current + 1);
                states.push([states[current].clone(), added].concat());
                current += 1;
            }
            "undo" => current = current.saturating_sub(1),
            "redo" => current = (current + 1).min(states.len() - 1),
            "wipe" => (states, current) = (vec![Vec::new()], 0),
            "quit" => assert_eq!(outcome, Ok(Outcome::Quit)),
            _ => assert!(outcome.is_err(), "{line}"),
        }
        assert_eq!(tape.cells, states[current], "after `{line}` in {bytes:?}");
    }
}
