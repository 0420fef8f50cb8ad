//! A case through a parser or a dispatcher. A value comes back as its `Debug` text, which can be
//! compared across the sides, and in which NaN equals itself.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::declarations::{self, Player, with_type};
use super::library::{
    self, Catalog, Denied, DispatchError, Dispatcher, Format, Outcome, Parse, ParseError, Parser,
    Spec,
};
use super::settings::configured;
use crate::case::{Case, Input, Root};
use crate::translation;

pub fn spec(root: Root) -> Spec {
    with_type!(root, T => T::spec())
}

/// The translation that was made for the release.
pub fn catalog(root: Root) -> &'static Catalog {
    static CATALOGS: LazyLock<HashMap<Root, Catalog>> =
        LazyLock::new(|| Root::ALL.iter().map(|&root| (root, load_catalog(root))).collect());
    &CATALOGS[&root]
}

fn load_catalog(root: Root) -> Catalog {
    let ftl = translation::ftl(&[crate::release::reading::spec(root)]);
    Catalog::from_ftl(&ftl).expect("a filled-in template")
}

pub struct Parsed {
    pub value: String,
    /// What `to_line` gives.
    pub line: String,
}

pub fn parse(case: &Case) -> Result<Parsed, ParseError> {
    with_type!(case.root, T => {
        let mut parser = configured!(Parser::<T>::new(), &case.settings, catalog(case.root));
        let command = match &case.input {
            Input::Line(line) => parser.parse(line),
            Input::Words(words) => parser.parse_words(words),
            Input::Bytes(words) => parser.parse_words(words),
        }?;
        Ok(Parsed { value: format!("{command:?}"), line: command.to_line() })
    })
}

/// The value, or the kind of error.
pub fn meaning(case: &Case) -> String {
    match parse(case) {
        Ok(parsed) => parsed.value,
        Err(error) => format!("error: {:?}", error.kind()),
    }
}

pub fn dispatch(case: &Case) -> Result<Outcome<String>, DispatchError<Denied>> {
    let mut player = Player { admin: case.admin };
    with_type!(case.root, T => {
        let dispatcher = Dispatcher::<T, Player>::new();
        let dispatcher = configured!(dispatcher, &case.settings, catalog(case.root));
        match &case.input {
            Input::Line(line) => dispatcher.dispatch(line, &mut player),
            Input::Words(words) => dispatcher.dispatch_words(words, &mut player),
            Input::Bytes(words) => dispatcher.dispatch_words(words, &mut player),
        }
    })
}

/// Returns what a script prints for the case's line, or `None` if the line fails.
pub fn script_meaning(case: &Case) -> Option<String> {
    let (line, mut printed) = (case.input.line(), Vec::new());
    let mut player = Player { admin: case.admin };
    with_type!(case.root, T => {
        let dispatcher = Dispatcher::<T, Player>::new();
        let dispatcher = configured!(dispatcher, &case.settings, catalog(case.root));
        let script = library::Script::reader(&dispatcher, "script", line.as_bytes());
        script.output(&mut printed).run(&mut player).ok()?
    });
    Some(String::from_utf8_lossy(&printed).into())
}

/// As [`meaning`], but with the guards asked.
pub fn guarded_meaning(case: &Case) -> String {
    match dispatch(case) {
        Ok(Outcome::Help(_)) => "Help".into(),
        Ok(outcome) => format!("{outcome:?}"),
        Err(DispatchError::Parse(error)) => format!("error: {:?}", error.kind()),
        Err(DispatchError::Denied(_)) => "error: Denied".into(),
        Err(error) => format!("error: {error:?}"),
    }
}
