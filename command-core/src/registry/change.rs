//! A change to a registry, and the check that every change must pass.
//!
//! The check keeps one promise: `load` accepts whatever `save` writes. So every name can be typed
//! and is unique, and every line of every stored command is a command.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::vec::Vec;

use super::checker::{Checker, Policy, Rights};
use super::command::{DynamicCommand, Id};
use super::error::{RegistryError, RegistryErrorKind};
use super::stored::{Extent, Stored};
use super::table::{Edit, SharedTable, Table};
use crate::input::line_buffer::LineError;
use crate::render::{Label, Message, Topic};
use crate::spec::tables::Uses;
use crate::spec::{BUILTINS, Spec};
use crate::text::case::{Case, Folded};
use crate::text::escape::is_control;

/// A copy of a registry's table, with the edits that a change has made to it so far.
pub(super) struct Draft<'d> {
    policy: &'d Policy,
    table: Arc<Table>,
    edits: Vec<Edit>,
    /// The commands that were added or removed.
    touched: Vec<Arc<DynamicCommand>>,
    /// For each stored command that `load` adds, its key and the number of its first line.
    line_numbers: BTreeMap<usize, usize>,
}

/// Lets `plan` edit a draft of the table, checks the draft, and publishes it. Returns the
/// identities of the plugins and stored commands that are gone.
///
/// The check runs the program's own `FromStr` and `check` functions, so it holds no lock. If another
/// change is published meanwhile, this one starts again from the new table.
#[inline]
pub(super) fn change<'r>(
    shared: &SharedTable,
    policy: &'r Policy,
    plan: &mut dyn FnMut(&mut Draft<'r>) -> Result<(), RegistryError>,
) -> Result<Vec<Id>, RegistryError> {
    loop {
        let mut draft = Draft::new(shared, policy);
        plan(&mut draft)?;
        draft.check()?;
        let Draft { table, edits, touched, .. } = draft;
        let gone = touched.iter().filter(|command| table.get(command.key).is_none());
        let gone = gone.map(|command| command.id).collect();
        if shared.publish(table, &edits) {
            return Ok(gone);
        }
    }
}

impl<'d> Draft<'d> {
    #[inline]
    pub(super) fn new(shared: &SharedTable, policy: &'d Policy) -> Self {
        let table = Arc::new(shared.copy());
        Self {
            policy,
            table,
            edits: Vec::new(),
            touched: Vec::new(),
            line_numbers: BTreeMap::new(),
        }
    }

    pub(super) fn table(&self) -> &Table {
        &self.table
    }

    #[inline]
    fn apply(&mut self, edit: Edit) {
        Arc::make_mut(&mut self.table).apply(edit.clone());
        self.edits.push(edit);
    }

    /// Adds `command`, if its names are valid and free.
    #[inline]
    pub(super) fn add(&mut self, command: &Arc<DynamicCommand>) -> Result<(), RegistryError> {
        self.check_names(command)?;
        self.touched.push(command.clone());
        self.apply(Edit::Insert(command.clone()));
        Ok(())
    }

    /// Adds a stored command. Its lines are parsed later, when the whole draft is checked.
    #[inline]
    pub(super) fn define(&mut self, id: Id, stored: &Arc<Stored>) -> Result<(), RegistryError> {
        self.add(&Arc::new(DynamicCommand::stored(id, stored, Extent::default())))?;
        self.check_text(stored)
    }

    /// Adds a stored command whose definition starts at `line` of a text.
    #[inline]
    pub(super) fn load(&mut self, line: usize, stored: &Arc<Stored>) -> Result<(), RegistryError> {
        let id = Id::new(1);
        self.line_numbers.insert(id.first_key(), line);
        self.define(id, stored).map_err(|error| error.at_line(&self.policy.locale, line))
    }

    /// Removes all the commands that were added under `id`, if there are any.
    #[inline]
    pub(super) fn remove(&mut self, id: Id) {
        let commands: Vec<_> = self.table.commands_of(id).cloned().collect();
        for command in commands {
            self.apply(Edit::Remove(command.key));
            self.touched.push(command);
        }
    }

    /// Checks that the author of `stored` may run every line that it leads to.
    #[inline]
    pub(super) fn check_author(
        &self,
        stored: &Stored,
        rights: Rights<'_>,
    ) -> Result<(), RegistryError> {
        let mut checker = self.checker();
        checker.rights = rights;
        checker.measure(stored).map(drop)
    }

    /// Returns a checker of the draft in its current state. It measures every extent again.
    pub(super) fn checker(&self) -> Checker<'_> {
        Checker::new(self.policy, &self.table, &|_| true)
    }

    /// Parses the lines of each stored command that the change may affect, and updates its extent.
    #[inline]
    fn check(&mut self) -> Result<(), RegistryError> {
        let affected = self.affected();
        let is_stale = |key| affected.contains(&key);
        let mut checker = Checker::new(self.policy, &self.table, &is_stale);
        let mut updates = Vec::new();
        // The loaded commands come first, since their errors can name a line of the text.
        let others = affected.iter().filter(|key| !self.line_numbers.contains_key(key));
        for key in self.line_numbers.keys().chain(others) {
            let Some(command) = self.table.get(*key) else { continue };
            let Some(stored) = command.as_stored() else { continue };
            let extent =
                checker.measure(stored).map_err(|error| match self.line_numbers.get(key) {
                    Some(&line) => error.at_line(&self.policy.locale, line),
                    None => error,
                })?;
            if extent != command.extent {
                updates.push(Arc::new(DynamicCommand::stored(command.id, stored, extent)));
            }
        }
        updates.into_iter().for_each(|command| self.apply(Edit::Update(command)));
        Ok(())
    }

    /// Returns the keys of the touched commands, and of the stored commands that may call any of
    /// them, directly or indirectly.
    #[inline]
    fn affected(&self) -> BTreeSet<usize> {
        // Free text may mention a plugin's secret argument, however it is spelt.
        let is_secret_plugin = |command: &Arc<DynamicCommand>| {
            command.as_stored().is_none() && command.spec.cmd.all_uses().any(Uses::SECRETS)
        };
        if self.touched.iter().any(is_secret_plugin) {
            return self.table.commands().map(|command| command.key).collect();
        }
        let mut affected: BTreeSet<_> = self.touched.iter().map(|command| command.key).collect();
        let mut unvisited: Vec<_> = self.touched.iter().collect();
        while let Some(command) = unvisited.pop() {
            for key in self.table.possible_callers(command) {
                if affected.insert(key) {
                    unvisited.extend(self.table.get(key));
                }
            }
        }
        affected
    }

    #[inline]
    fn check_names(&self, command: &DynamicCommand) -> Result<(), RegistryError> {
        let mut result = Ok(());
        command.topic().spellings(&mut |name| {
            // The derive has checked the names of an enum's variants.
            let is_valid = command.label.is_none() || can_be_typed(name);
            let is_taken = |folded: &str| {
                let owner = self.table.with_folded_name(folded);
                self.is_reserved(folded) || owner.is_some_and(|owner| owner.id != command.id)
            };
            let (kind, message) = match Folded::new(Case::UNICODE, name).filter(|_| is_valid) {
                None => (RegistryErrorKind::InvalidName, Message::InvalidName),
                Some(folded) if is_taken(folded.as_str()) => {
                    (RegistryErrorKind::NameTaken, Message::NameTaken)
                }
                Some(_) => return,
            };
            result = Err(RegistryError::about(kind, &self.policy.locale, message, name));
        });
        result
    }

    /// Returns `true` if a static or built-in command would take the lines that start with `name`.
    #[inline]
    fn is_reserved(&self, name: &str) -> bool {
        let root = Spec::of(self.policy.static_set.grammar.root);
        let is_declared = |start: &str| {
            start == "help" || BUILTINS.iter().any(|cmd| cmd.name == start) || root.declares(start)
        };
        let mut starts = name.match_indices(' ').map(|(end, _)| &name[..end]).chain([name]);
        starts.any(is_declared) || self.is_translated(root, name)
    }

    /// Returns `true` if `name` is the translated name of a static or built-in command.
    #[inline]
    fn is_translated(&self, root: Spec, name: &str) -> bool {
        let locale = &self.policy.locale;
        if locale.is_declared() {
            return false;
        }
        let mut is_found = Case::UNICODE.same(locale.message(Message::HelpName), name);
        let builtins = BUILTINS.iter().map(|cmd| (Spec::of(cmd), Some(Label::Declared)));
        for (spec, label) in root.commands().map(|spec| (spec, None)).chain(builtins) {
            let topic = Topic { spec, label: label.as_ref(), locale };
            topic.spellings(&mut |spelling| is_found |= Case::UNICODE.same(spelling, name));
        }
        is_found
    }

    /// Checks that the text which `save` writes for `stored` can be read back.
    fn check_text(&self, stored: &Stored) -> Result<(), RegistryError> {
        use RegistryErrorKind::{InvalidDefinition, Limit};

        let Policy { limits, locale, .. } = self.policy;
        if stored.lines.is_empty() {
            let message = Message::EmptyDefinition;
            return Err(RegistryError::about(InvalidDefinition, locale, message, &stored.name));
        }
        let limit = limits.line_bytes.saturating_sub(stored.name.len() + " =  ".len());
        for line in &stored.lines {
            if line.contains('\0') {
                return Err(RegistryError::new(InvalidDefinition, &LineError::NotUtf8.say(locale)));
            }
            if line.len() > limit {
                return Err(RegistryError::new(Limit, &LineError::TooLong { limit }.say(locale)));
            }
        }
        Ok(())
    }
}

/// Returns `true` if a line, and the text that `save` writes, can spell `name` without quotes.
#[inline]
fn can_be_typed(name: &str) -> bool {
    let is_special =
        |c: char| is_control(c) || (c.is_whitespace() && c != ' ') || "\"“„=@$".contains(c);
    let is_word = |word: &str| {
        let word = word.trim_start_matches('\u{feff}');
        !word.is_empty() && !word.starts_with(['#', '\'', '‘', '-'])
    };
    name.split(' ').all(is_word) && !name.contains(is_special)
}
