//! Whether a table holds together: its names, and the lines of its stored commands.

use std::collections::HashMap;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::error::{RegistryError, RegistryErrorKind as Kind};
use super::{
    Builtins, CommandType, DynamicCommand, Id, Namespace, Stored, Table, expand, has_parameter,
    read_line,
};
use crate::error::{ErrorKind, ParseError, Verdict};
use crate::input::document::cycle;
use crate::parse::{ParseStatus, Scope, Settings, fit, mentions_secret, require_every_form};
use crate::render::{Label, Locale, Message, Topic};
use crate::spec::tables::Uses;
use crate::spec::{BUILTINS, Spec};
use crate::text::case::{Case, Folded};
use crate::text::escape::{escaped, is_control};
use crate::words::{Limits, Scratch};

/// What a registry checks against.
pub(super) struct Rules {
    pub(super) own: CommandType,
    pub(super) limits: Limits,
    pub(super) locale: Locale,
}

/// What one call of a stored command comes to.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    depth: usize,
    lines: usize,
    /// Whether a line has a `secret` argument.
    pub(super) secret: bool,
}

impl Rules {
    /// Checks the names of `command`, which is not yet in `table`.
    pub(super) fn admit(
        &self,
        table: &Table,
        command: &DynamicCommand,
    ) -> Result<(), RegistryError> {
        let mut result = Ok(());
        command.topic().spellings(&mut |name| {
            let is_odd =
                |c: char| is_control(c) || (c.is_whitespace() && c != ' ') || "\"“„=@$".contains(c);
            let is_word = |word: &str| !word.is_empty() && !word.starts_with(['#', '\'', '‘', '-']);
            let folded = Folded::new(Case::UNICODE, name).filter(|_| {
                command.label.is_none() || (name.split(' ').all(is_word) && !name.contains(is_odd))
            });
            let (kind, message) = match folded {
                None => (Kind::InvalidName, Message::InvalidName),
                Some(key)
                    if self.is_reserved(key.as_str())
                        || table.named(name).is_some_and(|other| other.id != command.id) =>
                {
                    (Kind::NameTaken, Message::NameTaken)
                }
                Some(_) => return,
            };
            result = Err(RegistryError::about(kind, &self.locale, message, name));
        });
        result
    }

    /// Whether a static or built-in command would take the lines that start with `key`.
    fn is_reserved(&self, key: &str) -> bool {
        key.match_indices(' ').map(|(at, _)| &key[..at]).chain([key]).any(|start| {
            start == "help"
                || BUILTINS.iter().any(|cmd| cmd.name == start)
                || Spec::of(self.own.grammar.root).declares(start)
        }) || (!self.locale.is_declared() && self.is_translated(key))
    }

    fn is_translated(&self, key: &str) -> bool {
        let mut found = Case::UNICODE.same(self.locale.message(Message::HelpName), key);
        let builtins = BUILTINS.iter().map(|cmd| (Spec::of(cmd), Some(Label::Declared)));
        for (spec, label) in
            Spec::of(self.own.grammar.root).commands().map(|spec| (spec, None)).chain(builtins)
        {
            let topic = Topic { spec, label: label.as_ref(), locale: &self.locale };
            topic.spellings(&mut |name| found |= Case::UNICODE.same(name, key));
        }
        found
    }
}

/// Says whether the author may run the command at a route of a plugin, or else of the static set.
type Rights<'r> = &'r dyn Fn(Option<Id>, &[u16]) -> Verdict;

pub(super) struct Verifier<'v> {
    rules: &'v Rules,
    table: &'v Arc<Table>,
    author: Rights<'v>,
    known: HashMap<String, Extent>,
    /// The commands being measured, outermost first.
    path: Vec<String>,
}

impl<'v> Verifier<'v> {
    pub(super) fn new(rules: &'v Rules, table: &'v Arc<Table>) -> Self {
        Self { rules, table, author: &|_, _| Ok(()), known: HashMap::new(), path: Vec::new() }
    }

    pub(super) fn by(self, author: Rights<'v>) -> Self {
        Self { author, ..self }
    }

    /// Checks every line of `stored` and of all that it calls.
    pub(super) fn measure(&mut self, stored: &Stored) -> Result<Extent, RegistryError> {
        let Rules { limits, locale, .. } = self.rules;
        let too_deep =
            || RegistryError::new(Kind::Limit, &locale.say(Message::TooDeep, [&limits.depth]));
        if let Some(extent) = self.known.get(&stored.name) {
            return Ok(*extent);
        }
        if let Some(first) = self.path.iter().position(|name| *name == stored.name) {
            return Err(RegistryError::new(Kind::Cycle, &cycle(locale, &self.path[first..])));
        }
        if self.path.len() >= limits.depth {
            return Err(too_deep());
        }
        self.path.push(stored.name.clone());
        let mut extent = Extent::default();
        for (number, line) in (1..).zip(&stored.lines) {
            // Only the declared names count, so a definition runs in every language.
            let (callee, secret) = self.line(line, Locale::declared()).map_err(|error| {
                let error = self.line(line, locale).err().unwrap_or(error);
                let said = [&escaped(&stored.name) as &dyn std::fmt::Display, &number, &error];
                RegistryError::new(
                    if error.kind() == ErrorKind::Denied {
                        Kind::Denied
                    } else {
                        Kind::InvalidDefinition
                    },
                    &locale.say(Message::InDefinition, said),
                )
            })?;
            let inner = callee.map_or(Ok(Extent::default()), |callee| self.measure(&callee))?;
            extent.depth = extent.depth.max(inner.depth + 1);
            extent.lines = extent.lines.saturating_add(inner.lines).saturating_add(1);
            extent.secret |= secret || inner.secret;
        }
        self.path.pop();
        if extent.depth > limits.depth {
            return Err(too_deep());
        }
        if extent.lines > limits.expansion {
            return Err(RegistryError::new(
                Kind::Limit,
                &locale.say(Message::TooLarge, [&escaped(&stored.name), &limits.expansion]),
            ));
        }
        self.known.insert(stored.name.clone(), extent);
        Ok(extent)
    }

    /// The stored command that `line` calls, if any, and whether it has a secret argument.
    fn line(&self, line: &str, locale: &Locale) -> Result<(Option<Arc<Stored>>, bool), ParseError> {
        let own = self.rules.own;
        let settings = Settings::of_definitions(self.rules.limits);
        let table = self.table.clone().into();
        let namespace = Namespace {
            root: own.grammar.root,
            guards: &|id, route| (self.author)(Some(id), route),
            builtins: Builtins::default(),
            shared: None,
            table,
        };
        let resolver = Some(Namespace::link(&namespace));
        let guards = |route: &[u16]| (self.author)(None, route);
        let scope = &Scope {
            locale,
            guards: Some(&guards),
            dynamic: Some(&namespace),
            ..settings.scope(own.grammar)
        };
        let scratch = Scratch::new();
        let shape = read_line(scope, resolver, line, &scratch, |command, m| {
            fit(m)?;
            require_every_form(&m.walk)?;
            let secret = m.walk.uses.any(Uses::SECRETS)
                || m.walk.first_secret(ParseStatus::Succeeded).is_some();
            let callee = command.and_then(DynamicCommand::as_stored).cloned();
            Ok((callee, secret, m.walk.overloads.is_overloaded))
        });
        let has_parameters = has_parameter(line.as_bytes());
        let (callee, secret, overloaded) = match shape {
            Ok(shape) => shape.unwrap_or_default(),
            Err(error) if error.help().is_some() && !has_parameters => {
                return Ok((None, mentions_secret(scope, line)));
            }
            Err(error) if error.help().is_some() => {
                return Err(ParseError::other(
                    error.kind(),
                    locale,
                    Message::MisplacedParameter,
                    [],
                ));
            }
            // Guards may not have been asked, so a list of names might reveal a guarded one.
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::UnknownCommand | ErrorKind::MissingCommand
                ) =>
            {
                return Err(ParseError::with_message(error.kind(), locale, &error.message()));
            }
            Err(error) => return Err(error),
        };
        expand(scope, resolver, line, &[])?;
        // Which overload fits may depend on the values, and a parameter has none yet.
        let is_unknown = |error: &ParseError| {
            let is_in_parameter = line.as_bytes().get(error.span()).is_none_or(has_parameter);
            (error.kind() == ErrorKind::InvalidValue && is_in_parameter)
                || (overloaded && has_parameters)
        };
        let checked = read_line(scope, resolver, line, &scratch, |command, m| {
            (command.map_or(own, |command| command.ty).check)(m)
        });
        match checked {
            Err(error) if !is_unknown(&error) => Err(error),
            _ => Ok((callee, secret)),
        }
    }
}
