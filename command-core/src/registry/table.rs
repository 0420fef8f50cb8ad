//! The commands of a registry at one moment.

use std::collections::HashMap;
use std::string::String;
use std::sync::{Arc, OnceLock, PoisonError, RwLock, RwLockWriteGuard};
use std::vec::Vec;

use super::command::{DynamicCommand, Id};
use crate::spec::tables::Uses;
use crate::text::case::{Case, Folded};

pub(crate) struct Table {
    pub(crate) commands: Vec<Arc<DynamicCommand>>,
    /// The index of a command by each of its folded names.
    names: HashMap<String, usize>,
    /// The most words in a name.
    pub(crate) longest: usize,
    last: Id,
    /// The indexes of the commands that have a secret. It is filled when a line first asks.
    secrets: OnceLock<Vec<usize>>,
}

impl Table {
    pub(crate) fn new_id(&mut self) -> Id {
        self.last.0 += 1;
        self.last
    }

    pub(crate) fn position(&self, folded: &str) -> Option<usize> {
        self.names.get(folded).copied()
    }

    pub(crate) fn named(&self, name: &str) -> Option<&Arc<DynamicCommand>> {
        self.commands.get(self.position(Folded::new(Case::UNICODE, name)?.as_str())?)
    }

    pub(super) fn with_secrets(&self) -> impl Iterator<Item = &DynamicCommand> {
        let has_secret =
            |&index: &usize| self.commands[index].spec.cmd.all_uses().any(Uses::SECRETS);
        let indexes =
            self.secrets.get_or_init(|| (0..self.commands.len()).filter(has_secret).collect());
        indexes.iter().map(|&index| &*self.commands[index])
    }

    /// Puts `commands`, which have the same names, in place of the present ones.
    pub(crate) fn refresh(&mut self, commands: Vec<Arc<DynamicCommand>>) {
        self.secrets.take();
        self.commands = commands;
    }

    pub(crate) fn push(&mut self, command: Arc<DynamicCommand>) {
        self.secrets.take();
        command.topic().spellings(&mut |name| {
            self.longest = self.longest.max(name.split(' ').count());
            let folded = Folded::new(Case::UNICODE, name).unwrap_or_default();
            self.names.entry(folded.as_str().into()).or_insert(self.commands.len());
        });
        self.commands.push(command);
    }

    /// Takes back the latest [`push`](Self::push).
    pub(crate) fn pop(&mut self) {
        self.secrets.take();
        self.commands.pop();
        self.names.retain(|_, index| *index < self.commands.len());
    }

    pub(crate) fn retain(&mut self, keep: impl Fn(Id) -> bool) {
        self.secrets.take();
        self.names.clear();
        for command in
            std::mem::take(&mut self.commands).into_iter().filter(|command| keep(command.id))
        {
            self.push(command);
        }
    }
}

impl Clone for Table {
    fn clone(&self) -> Self {
        Self {
            commands: self.commands.clone(),
            names: self.names.clone(),
            secrets: OnceLock::new(),
            ..*self
        }
    }
}

/// Where a registry and its dispatchers share the table. A reader takes the table and lets the
/// lock go, so guards and handlers may use the registry.
pub(crate) struct SharedTable(RwLock<Arc<Table>>);

impl SharedTable {
    pub(crate) fn new() -> Self {
        let table = Table {
            commands: Vec::new(),
            names: HashMap::new(),
            longest: 0,
            last: Id::default(),
            secrets: OnceLock::new(),
        };
        Self(RwLock::new(Arc::new(table)))
    }

    pub(crate) fn now(&self) -> Arc<Table> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn lock(&self) -> RwLockWriteGuard<'_, Arc<Table>> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }
}
