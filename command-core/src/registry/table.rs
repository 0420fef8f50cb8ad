//! The commands of a registry at one moment, and how a registry and its dispatchers share them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::string::String;
use std::sync::{Arc, Mutex, PoisonError, RwLock};
use std::vec::Vec;

use super::command::{DynamicCommand, Id};
use crate::spec::tables::Uses;
use crate::text::case::{Case, Folded};

/// The plugins' commands and the stored commands, with indexes that keep a look-up or a change from
/// scanning all of them.
#[derive(Clone, Default)]
pub(crate) struct Table {
    /// The commands by their keys, which is the order in which they were added.
    commands: BTreeMap<usize, Arc<DynamicCommand>>,
    /// The key of a command by each of its folded names.
    names: HashMap<String, usize>,
    /// The keys of the stored commands by each folded word of their lines.
    mentions: HashMap<String, BTreeSet<usize>>,
    /// The keys of the commands that have a secret argument.
    secret_keys: BTreeSet<usize>,
    /// The largest number of words in any name that has been added.
    pub(super) most_name_words: usize,
    /// How many edits have been applied.
    pub(super) version: u64,
}

/// One step of a change to a table.
#[derive(Clone)]
pub(super) enum Edit {
    /// Adds a command whose key is not in use.
    Insert(Arc<DynamicCommand>),
    /// Replaces a stored command with a copy that has another extent. Its name and its lines are
    /// the same, so they are not indexed again.
    Update(Arc<DynamicCommand>),
    /// Removes the command with this key.
    Remove(usize),
}

impl Table {
    pub(super) fn commands(&self) -> impl Iterator<Item = &Arc<DynamicCommand>> {
        self.commands.values()
    }

    pub(super) fn get(&self, key: usize) -> Option<&Arc<DynamicCommand>> {
        self.commands.get(&key)
    }

    /// Returns the commands that were added under `id`.
    #[inline]
    pub(super) fn commands_of(&self, id: Id) -> impl Iterator<Item = &Arc<DynamicCommand>> {
        let from_first = self.commands.range(id.first_key()..).map(|(_, command)| command);
        from_first.take_while(move |command| command.id == id)
    }

    pub(super) fn named(&self, name: &str) -> Option<&Arc<DynamicCommand>> {
        self.with_folded_name(Folded::new(Case::UNICODE, name)?.as_str())
    }

    pub(super) fn with_folded_name(&self, folded: &str) -> Option<&Arc<DynamicCommand>> {
        self.get(*self.names.get(folded)?)
    }

    pub(super) fn with_secrets(&self) -> impl Iterator<Item = &Arc<DynamicCommand>> {
        self.secret_keys.iter().filter_map(|&key| self.get(key))
    }

    /// Returns the keys of the stored commands that may have a line that names `command`.
    ///
    /// Such a line has every word of a name, so it is enough to return the commands that have the
    /// name's rarest word.
    #[inline]
    pub(super) fn possible_callers(&self, command: &DynamicCommand) -> Vec<usize> {
        let mut callers = Vec::new();
        for name in command.folded_names() {
            let by_word = name.split(' ').map(|word| self.mentions.get(word));
            let rarest = by_word.min_by_key(|keys| keys.map_or(0, BTreeSet::len)).flatten();
            callers.extend(rarest.into_iter().flatten());
        }
        callers
    }

    #[inline]
    pub(super) fn apply(&mut self, edit: Edit) {
        self.version += 1;
        match edit {
            Edit::Insert(command) => self.insert(command),
            Edit::Update(command) => self.put(command),
            Edit::Remove(key) => self.remove(key),
        }
    }

    #[inline]
    fn insert(&mut self, command: Arc<DynamicCommand>) {
        let key = command.key;
        for name in command.folded_names() {
            self.most_name_words = self.most_name_words.max(name.split(' ').count());
            // Overloads share a name, which leads to the first of them.
            self.names.entry(name).or_insert(key);
        }
        for word in command.as_stored().iter().flat_map(|stored| stored.folded_words()) {
            self.mentions.entry(word).or_default().insert(key);
        }
        self.put(command);
    }

    /// Stores `command`, whose names and words are already indexed.
    #[inline]
    fn put(&mut self, command: Arc<DynamicCommand>) {
        let key = command.key;
        if command.spec.cmd.all_uses().any(Uses::SECRETS) {
            self.secret_keys.insert(key);
        } else {
            self.secret_keys.remove(&key);
        }
        self.commands.insert(key, command);
    }

    #[inline]
    fn remove(&mut self, key: usize) {
        let Some(command) = self.commands.remove(&key) else { return };
        for name in command.folded_names() {
            self.names.remove(&name);
        }
        for word in command.as_stored().iter().flat_map(|stored| stored.folded_words()) {
            if let Some(keys) = self.mentions.get_mut(&word) {
                keys.remove(&key);
                if keys.is_empty() {
                    self.mentions.remove(&word);
                }
            }
        }
        self.secret_keys.remove(&key);
    }
}

/// The current table of a registry.
///
/// A reader takes a snapshot and releases the lock at once. A writer edits and checks a copy with
/// no lock held, and then publishes it. So no code of the program ever runs under the lock.
#[derive(Default)]
pub(crate) struct SharedTable {
    current: RwLock<Arc<Table>>,
    /// A second copy of the current table, for the next change to edit. Without it each change
    /// would clone the table, and `n` definitions would take time in proportion to `n²`.
    spare: Mutex<Option<Table>>,
    #[cfg(feature = "json")]
    pub(super) tools: Mutex<super::tools::DynamicTools>,
}

impl SharedTable {
    #[inline]
    pub(super) fn snapshot(&self) -> Arc<Table> {
        self.current.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Returns a copy of the current table, to edit.
    #[inline]
    pub(super) fn copy(&self) -> Table {
        let current = self.snapshot();
        let spare = self.spare.lock().unwrap_or_else(PoisonError::into_inner).take();
        spare.filter(|spare| spare.version == current.version).unwrap_or_else(|| (*current).clone())
    }

    /// Makes `table` the current table, and returns `true`. `table` must be a copy to which `edits`
    /// have been applied. Returns `false`, and changes nothing, if another change was published
    /// after the copy was made.
    #[inline]
    pub(super) fn publish(&self, table: Arc<Table>, edits: &[Edit]) -> bool {
        let mut current = self.current.write().unwrap_or_else(PoisonError::into_inner);
        if current.version + edits.len() as u64 != table.version {
            return false;
        }
        let previous = std::mem::replace(&mut *current, table);
        drop(current);
        // The previous table becomes the spare, unless a line is still being read against it. After
        // a large `load`, a clone is cheaper than making the edits again, and may never be needed.
        let is_small_change = edits.len() <= previous.commands.len();
        if let Some(mut spare) = Arc::into_inner(previous).filter(|_| is_small_change) {
            edits.iter().for_each(|edit| spare.apply(edit.clone()));
            *self.spare.lock().unwrap_or_else(PoisonError::into_inner) = Some(spare);
        }
        true
    }
}
