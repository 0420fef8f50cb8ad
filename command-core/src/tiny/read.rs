//! From a line to a typed command: binds the words of a walk, and calls the derived `build`.

use core::cell::RefCell;

use super::explain::{write_fault, write_hint, write_invalid_value, write_refusal};
use super::fault::Fault;
use super::host::{Host, verdict};
use super::place::Place;
use super::rules::{Declared, MAX_SLOTS};
use super::walk::{Step, Walk, is_named};
use crate::command::Parse;
use crate::error::Problem;
use crate::parse::{Arguments, Bound, Matches, Slot};
use crate::spec::tables::{Arg, Choice, Choices};
use crate::text::output::Output;
use crate::value::{Expected, Failed, Given, ValueContext};
use crate::words::{Raw, Word};

/// The reason why a line gave no command.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// The line is blank or a comment.
    Ignored,
    /// The line asks for the help page of the walk's place.
    Help,
    /// The line has an error, which has been written to the host.
    Failed,
}

/// Reads the line of a new `walk`, and asks the guards on the way.
pub(super) fn read<'a, T: Parse>(
    walk: &mut Walk<'a, T>,
    host: &mut impl Host,
) -> Result<T::Borrowing<'a>, Stop> {
    // An array's length can't depend on `T`, but only the arm that `T` selects is compiled.
    match const { T::RULES.slots } {
        ..=2 => read_into(&mut [None; 2], walk, host),
        3 => read_into(&mut [None; 3], walk, host),
        4 => read_into(&mut [None; 4], walk, host),
        5..=6 => read_into(&mut [None; 6], walk, host),
        7..=8 => read_into(&mut [None; 8], walk, host),
        9..=16 => read_into(&mut [None; 16], walk, host),
        _ => read_into(&mut [None; MAX_SLOTS], walk, host),
    }
}

fn read_into<'a, T: Parse>(
    slots: &mut [Slot<'a>],
    walk: &mut Walk<'a, T>,
    host: &mut impl Host,
) -> Result<T::Borrowing<'a>, Stop> {
    let line = walk.unread;
    if matches!(line, [b'#', ..]) || (line.is_empty() && walk.place.needs_subcommand()) {
        return Err(Stop::Ignored);
    }
    bind(slots, walk, host)?;

    let place = &walk.place;
    let list_walk = T::RULES.lists.then(|| RefCell::new(Walk::new(line)));
    let reader = Reader { place, line, list_walk: list_walk.as_ref(), host: RefCell::new(host) };
    let matches = Matches { route: place.route.steps(), slots, arguments: &reader };
    matches.build().map_err(|Failed| Stop::Failed)
}

/// Walks to the end of the line, and stores the first word of each argument in its slot.
fn bind<'a, T: Declared>(
    slots: &mut [Slot<'a>],
    walk: &mut Walk<'a, T>,
    host: &mut impl Host,
) -> Result<(), Stop> {
    admit(&walk.place, host)?;
    let outcome = loop {
        match walk.step() {
            Ok(Step::Command) => admit(&walk.place, host)?,
            Ok(Step::Argument) => {
                if let Err(fault) = store(slots, walk) {
                    break Err(fault);
                }
            }
            Ok(Step::Help) => return Err(Stop::Help),
            Ok(Step::End) => break walk.check_end(),
            Err(fault) => break Err(fault),
        }
    };
    outcome.map_err(|fault| {
        write_fault(host, &walk.place, fault, walk.word, walk.arg);
        write_hint(host, &walk.place, fault, walk.word);
        Stop::Failed
    })
}

/// Fails if a guard refuses the command at `place`.
fn admit<T: Declared>(place: &Place<T>, host: &mut impl Host) -> Result<(), Stop> {
    verdict(host, place).map_err(|reason| {
        write_refusal(host, place, reason.as_ref());
        Stop::Failed
    })
}

/// Binds the walk's current word to its argument.
fn store<'a, T>(slots: &mut [Slot<'a>], walk: &Walk<'a, T>) -> Result<(), Fault> {
    let may_repeat = walk.arg.repeated || walk.arg.arity == 0;
    match slots.get_mut(walk.slot) {
        Some(Some(bound)) if may_repeat => bound.count += 1,
        Some(Some(_)) => return Err(Fault::RepeatedOption),
        Some(empty) => *empty = Some(Bound::single(word(walk.word))),
        None => {}
    }
    Ok(())
}

/// Returns `text` as a word. No error here points into the line, so the word's offset is unused.
fn word(text: &[u8]) -> Word<'_> {
    Word::bare(Raw::Bytes(text), 0)
}

/// The source of lists and the receiver of faults for the derived `build`. It writes each fault to
/// the host at once.
struct Reader<'r, 'a, T, H> {
    place: &'r Place<T>,
    line: &'a [u8],
    /// A second walk over the line, which finds the words of a list. It is absent if `T` has none.
    list_walk: Option<&'r RefCell<Walk<'a, T>>>,
    host: RefCell<&'r mut H>,
}

impl<T, H> Reader<'_, '_, T, H> {
    fn report(&self, write: impl FnOnce(&mut H)) -> Failed {
        if let Ok(mut host) = self.host.try_borrow_mut() {
            write(&mut host);
        }
        Failed
    }
}

impl<'a, T: Declared, H: Host> Arguments<'a> for Reader<'_, 'a, T, H> {
    fn arg(&self, slot: usize) -> &'static Arg {
        self.place.arg(slot)
    }

    fn item(&self, slot: usize, index: usize) -> Option<Word<'a>> {
        let mut walk = self.list_walk.filter(|_| T::RULES.lists)?.try_borrow_mut().ok()?;
        if index == 0 {
            *walk = Walk::new(self.line);
        }
        loop {
            match walk.step().ok()? {
                Step::Argument if walk.slot == slot => return Some(word(walk.word)),
                Step::Argument | Step::Command => {}
                Step::Help | Step::End => return None,
            }
        }
    }

    fn fail(&self, problem: Problem, _: Option<&Word<'a>>) -> Failed {
        let (fault, slot) = match problem {
            Problem::MissingArgument { slot, .. } => (Fault::MissingArgument, slot),
            Problem::TooMany { slot, .. } if T::RULES.lists => (Fault::TooManyValues, slot),
            // The only other problem that the supported rules can have is a command's `check`.
            _ => (Fault::CheckFailed, 0),
        };
        self.report(|host| write_fault(host, self.place, fault, b"", self.arg(slot)))
    }
}

impl<'a, T: Declared, H: Host> ValueContext<'a> for Reader<'_, 'a, T, H> {
    fn reject(&self, given: &Given<'_, 'a>, expected: Expected) -> Failed {
        let (word, arg) = (given.word.bytes(), self.arg(given.slot));
        self.report(|host| write_invalid_value(host, self.place, word, arg, expected))
    }

    fn keep_objection(&self, write: &dyn Fn(&mut dyn Output)) {
        // The program's own error may quote a value.
        if !self.place.is_near_secret() {
            self.report(|host| {
                host.put("; ");
                write(host);
            });
        }
    }

    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize> {
        let is_typed =
            |choice: &Choice| is_named::<T>(typed.as_bytes(), choice.name, choice.aliases);
        if T::RULES.choices { choices.list.iter().position(is_typed) } else { None }
    }
}
