//! Asking a person for the arguments that their line lacks.

use std::cell::RefCell;
use std::string::String;
use std::{format, io};

use super::input::Input;
use super::keyboard::{Echo, Typed};
use super::output::Output;
use crate::dispatch::{Lack, Question};

/// `line` with the answers in it. An empty answer leaves it as it is, to fail.
pub(super) async fn fill_in(
    mut line: String,
    lack: &dyn Fn(&str) -> Option<Lack>,
    lead: &RefCell<String>,
    input: &mut Input<'_>,
    output: &mut Output<'_>,
) -> io::Result<Typed> {
    while let Some(Lack::Argument(question)) = lack(&line) {
        output.out.line(question.description.clone())?;
        lead.replace(question.before.clone());
        let answered = ask(&question, lack, input, output).await;
        lead.take();
        match answered? {
            Some(Typed::Text(longer)) => line = longer,
            Some(Typed::End) => return Ok(Typed::Cancelled),
            Some(other) => return Ok(other),
            None => break,
        }
    }
    Ok(Typed::Text(line))
}

/// Asks until the answer is a value, and gives the line with that in it.
async fn ask(
    question: &Question,
    lack: &dyn Fn(&str) -> Option<Lack>,
    input: &mut Input<'_>,
    output: &mut Output<'_>,
) -> io::Result<Option<Typed>> {
    let Question { name, before, after, .. } = question;
    let echo = if question.is_secret() { Echo::Off } else { Echo::On };
    loop {
        let words = match input.read(&format!("{name}: "), echo, output).await? {
            Typed::Text(answer) if answer.is_empty() => return Ok(None),
            Typed::Text(answer) => question.spell(answer.trim_end_matches(['\r', '\n'])),
            other => return Ok(Some(other)),
        };
        let line = format!("{before}{words}{}", after.trim_end());
        match lack(&line) {
            Some(Lack::Other(error))
                if (before.len()..before.len() + words.len()).contains(&error.span().start) =>
            {
                output.failure(&error, error.0.help.topic().locale)?;
            }
            _ => return Ok(Some(Typed::Text(line))),
        }
    }
}
