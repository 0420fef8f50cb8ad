//! Checking the lines of a stored command, and of the stored commands that it calls.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::Range;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::command::{CommandType, DynamicCommand, Id};
use super::error::{RegistryError, RegistryErrorKind};
use super::namespace::{Builtins, Namespace, Resolver, read_line};
use super::parameters::{ParameterWord, UnknownArguments, has_parameter, parameter_words};
use super::stored::{Extent, Stored};
use super::table::Table;
use crate::error::{ErrorKind, Mark, ParseError, SecretMask, Verdict};
use crate::input::document::cycle;
use crate::parse::{ParseState, Scope, Settings, fit, mentions_secret, require_every_form};
use crate::render::{Locale, Message};
use crate::spec::tables::Uses;
use crate::text::escape::escaped;
use crate::value::Failed;
use crate::words::{Limits, Scratch};

/// The settings that a registry checks a change against.
#[derive(Clone)]
pub(super) struct Policy {
    pub(super) static_set: CommandType,
    pub(super) limits: Limits,
    /// The language of the errors.
    pub(super) locale: Locale,
}

/// A function that asks whether an author may run the command at a route. The route is in the
/// plugin with the given identity, or in the static set if there is no identity.
pub(super) type Rights<'r> = &'r dyn Fn(Option<Id>, &[u16]) -> Verdict;

/// A checker of stored commands, which parses their lines and measures their extents.
pub(super) struct Checker<'v> {
    policy: &'v Policy,
    table: &'v Arc<Table>,
    /// Returns `true` for the key of a command whose extent in the table may be out of date.
    is_stale: &'v dyn Fn(usize) -> bool,
    /// The rights of the author. The default allows everything.
    pub(super) rights: Rights<'v>,
    /// The extents that have been measured, by the commands' names.
    measured: HashMap<String, Extent>,
    /// The names of the commands that are being measured, outermost first.
    path: Vec<String>,
}

/// The result of checking one line of a stored command.
#[derive(Default)]
struct Line {
    /// The key of the dynamic command that the line names.
    callee: Option<usize>,
    has_secret: bool,
}

impl<'v> Checker<'v> {
    #[inline]
    pub(super) fn new(
        policy: &'v Policy,
        table: &'v Arc<Table>,
        is_stale: &'v dyn Fn(usize) -> bool,
    ) -> Self {
        let (measured, path) = (HashMap::new(), Vec::new());
        Self { policy, table, is_stale, rights: &|_, _| Ok(()), measured, path }
    }

    /// Checks every line that `stored` leads to, and returns its extent.
    #[inline]
    pub(super) fn measure(&mut self, stored: &Stored) -> Result<Extent, RegistryError> {
        let Policy { limits, locale, .. } = self.policy;
        let past_limit = |text: &dyn Display| RegistryError::new(RegistryErrorKind::Limit, text);
        let too_deep = || past_limit(&locale.say(Message::TooDeep, [&limits.depth]));
        if let Some(extent) = self.measured.get(&stored.name) {
            return Ok(*extent);
        }
        if let Some(first) = self.path.iter().position(|name| *name == stored.name) {
            let cycle = cycle(locale, &self.path[first..]);
            return Err(RegistryError::new(RegistryErrorKind::Cycle, &cycle));
        }
        if self.path.len() >= limits.depth {
            return Err(too_deep());
        }

        self.path.push(stored.name.clone());
        let mut extent = Extent::default();
        for index in 0..stored.lines.len() {
            // Only the declared names count, so that a definition runs in every language.
            let line = match self.check_line(stored, index, Locale::declared()) {
                Ok(line) => line,
                Err(error) => return Err(self.explain(error, stored, index)),
            };
            let inner = self.measure_callee(line.callee)?;
            extent.depth = extent.depth.max(inner.depth + 1);
            extent.lines = extent.lines.saturating_add(inner.lines).saturating_add(1);
            extent.has_secret |= line.has_secret || inner.has_secret;
        }
        self.path.pop();

        if extent.depth > limits.depth {
            return Err(too_deep());
        }
        if extent.lines > limits.expansion {
            let name = escaped(&stored.name);
            return Err(past_limit(&locale.say(Message::TooLarge, [&name, &limits.expansion])));
        }
        self.measured.insert(stored.name.clone(), extent);
        Ok(extent)
    }

    #[inline]
    fn measure_callee(&mut self, key: Option<usize>) -> Result<Extent, RegistryError> {
        let Some(callee) = key.and_then(|key| self.table.get(key)) else {
            return Ok(Extent::default());
        };
        match callee.as_stored() {
            Some(stored) if (self.is_stale)(callee.key) => self.measure(stored),
            _ => Ok(callee.extent),
        }
    }

    /// Turns the error of the line at `index` into the registry's error, in its language.
    #[inline]
    fn explain(&self, error: ParseError, stored: &Stored, index: usize) -> RegistryError {
        let locale = &self.policy.locale;
        let error = if locale.is_declared() {
            error
        } else {
            self.check_line(stored, index, locale).err().unwrap_or(error)
        };
        let kind = match error.kind() {
            ErrorKind::Denied => RegistryErrorKind::Denied,
            _ => RegistryErrorKind::InvalidDefinition,
        };
        let (name, number) = (escaped(&stored.name), index + 1);
        RegistryError::new(kind, &locale.say(Message::InDefinition, [&name, &number, &error]))
    }

    /// Returns `true` if `line` could be a line of a stored command.
    #[inline]
    pub(super) fn accepts(&self, line: &str) -> bool {
        let alone = Stored::new("", Vec::from([line.into()]));
        self.check_line(&alone, 0, Locale::declared()).is_ok()
    }

    /// Calls `then` with the scope in which the lines of stored commands are parsed.
    pub(super) fn with_scope<R>(
        &self,
        locale: &Locale,
        then: impl FnOnce(&Scope<'_>, Option<&dyn Resolver>) -> R,
    ) -> R {
        let grammar = self.policy.static_set.grammar;
        let settings = Settings::of_definitions(self.policy.limits);
        let namespace = Namespace {
            root: grammar.root,
            guards: &|id, route| (self.rights)(Some(id), route),
            verify: None,
            builtins: Builtins::default(),
            shared: None,
            table: self.table.clone().into(),
        };
        let guards = |route: &[u16]| (self.rights)(None, route);
        let scope = Scope {
            locale,
            guards: Some(&guards),
            dynamic: Some(&namespace),
            ..settings.scope(grammar)
        };
        then(&scope, Some(Namespace::link(&namespace)))
    }

    #[inline]
    fn check_line(
        &self,
        stored: &Stored,
        index: usize,
        locale: &Locale,
    ) -> Result<Line, ParseError> {
        self.with_scope(locale, |scope, resolver| {
            let static_set = self.policy.static_set;
            let reader = LineReader { scope, resolver, static_set, stored, index };
            // Whether an `if_fits` argument takes a parameter is not known before the call. The
            // line is first read as if none did, and then as if all did.
            reader.check(&Scratch::new()).or_else(|error| {
                if error.kind() == ErrorKind::Denied || !has_parameter(reader.line().as_bytes()) {
                    return Err(error);
                }
                reader.check(&Scratch::with_parameters(UnknownArguments)).map_err(|_| error)
            })
        })
    }
}

/// A line of a stored command, with the scope that it is read against.
struct LineReader<'r> {
    scope: &'r Scope<'r>,
    resolver: Option<&'r dyn Resolver>,
    static_set: CommandType,
    stored: &'r Stored,
    index: usize,
}

/// The facts that are known about a line once its words are bound, before any value is read.
#[derive(Default)]
struct Shape {
    line: Line,
    is_overloaded: bool,
    /// The place of a parameter that stands for something other than a value.
    misplaced: Option<Range<usize>>,
}

impl Shape {
    #[inline]
    fn of(
        command: Option<&DynamicCommand>,
        state: &mut ParseState<'_, '_>,
    ) -> Result<Self, Failed> {
        fit(state)?;
        require_every_form(&state.walk)?;
        // The arguments may select another overload than the one that was found here.
        let has_secret = state.walk.uses.any(Uses::SECRETS)
            || state.walk.spec.overloads().any(|form| form.cmd.uses.any(Uses::SECRETS))
            || state.first_stray_secret().is_some();
        Ok(Self {
            line: Line { callee: command.map(|command| command.key), has_secret },
            is_overloaded: state.walk.overloads.is_overloaded,
            misplaced: parameter_words(state).iter().find_map(ParameterWord::misplaced),
        })
    }
}

impl LineReader<'_> {
    fn line(&self) -> &str {
        &self.stored.lines[self.index]
    }

    #[inline]
    fn check(&self, scratch: &Scratch) -> Result<Line, ParseError> {
        let Self { scope, resolver, .. } = *self;
        let shape = match read_line(scope, resolver, self.line(), scratch, Shape::of) {
            Ok(shape) => shape.unwrap_or_default(),
            Err(error) => return self.without_shape(error),
        };
        if let Some(span) = shape.misplaced {
            let error = self.misplaced_parameter(ErrorKind::UnexpectedArgument);
            return Err(error.at(Mark { span, mask: SecretMask::NONE }));
        }
        self.stored
            .check_once(self.index, shape.line.callee, || self.check_values(&shape, scratch))?;
        Ok(shape.line)
    }

    /// Handles a line whose words fit no command. A request for help is allowed, and anything else
    /// is an error.
    #[inline]
    fn without_shape(&self, error: ParseError) -> Result<Line, ParseError> {
        let (line, kind) = (self.line(), error.kind());
        if error.help().is_some() {
            if has_parameter(line.as_bytes()) {
                return Err(self.misplaced_parameter(kind));
            }
            return Ok(Line { callee: None, has_secret: mentions_secret(self.scope, line) });
        }
        if matches!(kind, ErrorKind::UnknownCommand | ErrorKind::MissingCommand) {
            // Guards may not have been asked, so a list of names might reveal a guarded one.
            return Err(ParseError::with_message(kind, self.scope.locale, &error.message()));
        }
        Err(error)
    }

    /// Reads the line's values, and ignores any error that depends on a parameter.
    #[inline]
    fn check_values(&self, shape: &Shape, scratch: &Scratch) -> Result<(), ParseError> {
        let line = self.line();
        let checked = read_line(self.scope, self.resolver, line, scratch, |command, state| {
            (command.map_or(self.static_set, |command| command.ty).check)(state)
        });
        let Err(error) = checked else { return Ok(()) };
        let is_in_parameter = error.kind() == ErrorKind::InvalidValue
            && line.as_bytes().get(error.span()).is_none_or(has_parameter);
        // Which overload fits may depend on the arguments.
        let may_fit_overload = shape.is_overloaded && has_parameter(line.as_bytes());
        if is_in_parameter || may_fit_overload { Ok(()) } else { Err(error) }
    }

    #[inline]
    fn misplaced_parameter(&self, kind: ErrorKind) -> ParseError {
        ParseError::other(kind, self.scope.locale, Message::MisplacedParameter, [])
    }
}
