//! The tool names by which JSON calls refer to commands.
//!
//! A client remembers a tool's name, so a name that has been given out never passes to another
//! command, whatever is added or removed later.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write;
use std::string::String;
use std::sync::{Arc, PoisonError, RwLock};
use std::vec::Vec;
use std::{format, ptr};

use super::command::DynamicCommand;
use crate::render::{Label, Locale, Topic};
use crate::spec::Spec;
use crate::spec::tables::Cmd;

/// A command that can be called by a tool's name.
pub(crate) struct ToolEntry {
    pub(crate) name: String,
    pub(crate) spec: Spec,
    pub(crate) label: Option<Label>,
    /// The name and the spec of the dynamic command that the tool belongs to, if it is not a static
    /// command.
    pub(crate) dynamic: Option<(String, Spec)>,
}

impl ToolEntry {
    /// Returns the topic of `spec`, which is the tool's command or one above it.
    pub(crate) fn topic(&self, spec: Spec) -> Topic<'_> {
        Topic { spec, label: self.label.as_ref(), locale: Locale::declared() }
    }

    pub(crate) fn is_hidden(&self) -> bool {
        self.spec.lineage().any(|spec| spec.is_hidden())
    }
}

/// A list of tools that can be searched by name.
#[derive(Default)]
struct ToolList {
    entries: Vec<ToolEntry>,
    positions: HashMap<String, usize>,
}

impl ToolList {
    /// Returns the tools of the tree at `root`, which are listed once for the whole process.
    fn of(root: &'static Cmd, dynamic: Option<&DynamicCommand>) -> Arc<Self> {
        static LISTS: RwLock<BTreeMap<usize, Arc<ToolList>>> = RwLock::new(BTreeMap::new());

        let address = ptr::from_ref(root).addr();
        if let Some(list) = LISTS.read().unwrap_or_else(PoisonError::into_inner).get(&address) {
            return list.clone();
        }
        let top = Topic { spec: Spec::of(root), label: None, locale: Locale::declared() };
        let top = dynamic.map_or(top, DynamicCommand::topic);
        let (mut list, mut names) = (Self::default(), Names::default());
        list.add(&top, "", dynamic, &mut |path| names.assign(path));
        let mut lists = LISTS.write().unwrap_or_else(PoisonError::into_inner);
        lists.entry(address).or_insert(Arc::new(list)).clone()
    }

    /// Adds the tools from `topic` down. `above` holds the names of the commands above `topic`,
    /// each followed by a space. `name` returns the tool's name for a command's full name.
    fn add(
        &mut self,
        topic: &Topic<'_>,
        above: &str,
        dynamic: Option<&DynamicCommand>,
        name: &mut dyn FnMut(&str) -> String,
    ) {
        let spec = topic.spec;
        let mut path = format!("{above}{}", topic.name());
        if spec.is(Cmd::OVERLOAD)
            && let Some(earlier @ 1..) = spec.overloads().position(|form| form == spec)
        {
            path = format!("{path} {}", earlier + 1);
        }
        if spec.is_tool() {
            let name = name(&path);
            self.positions.insert(name.clone(), self.entries.len());
            let dynamic = dynamic.map(|top| (top.topic().declared_name().into(), top.spec));
            self.entries.push(ToolEntry { name, spec, label: topic.label.cloned(), dynamic });
        }
        let above = if topic.is_top() { String::new() } else { path + " " };
        for below in spec.commands() {
            self.add(&topic.to(below), &above, dynamic, name);
        }
    }
}

/// The tools of a registry, which are listed again when a call follows a change.
#[derive(Default)]
pub(super) struct DynamicTools {
    /// The version of the table that `list` was made from.
    version: Option<u64>,
    list: Arc<ToolList>,
    taken: Names,
    /// Each name that was ever given out, by the dynamic command's name and the tool's full name.
    given: HashMap<(String, String), String>,
}

/// Every command that a JSON call can name, hidden ones included.
pub(crate) struct Toolbox(Vec<Arc<ToolList>>);

impl Toolbox {
    /// Returns the tools of a static set alone.
    pub(crate) fn of(root: &'static Cmd) -> Self {
        Self(std::vec![ToolList::of(root, None)])
    }

    pub(super) fn add_builtin(&mut self, builtin: &DynamicCommand) {
        self.0.push(ToolList::of(builtin.spec.root, Some(builtin)));
    }

    /// Adds the tools of a registry, whose table has `commands` at `version`.
    pub(super) fn add_dynamic<'c>(
        &mut self,
        tools: &mut DynamicTools,
        version: u64,
        commands: impl Iterator<Item = &'c Arc<DynamicCommand>>,
    ) {
        let DynamicTools { taken, given, .. } = tools;
        if tools.version.is_none() {
            taken.0.extend(self.0[0].positions.keys().cloned());
        }
        if tools.version != Some(version) {
            let mut fresh = ToolList::default();
            for command in commands {
                let topic = command.topic();
                fresh.add(&topic, "", Some(command), &mut |path| {
                    let owner = (topic.declared_name().into(), path.into());
                    given.entry(owner).or_insert_with(|| taken.assign(path)).clone()
                });
            }
            tools.version = Some(version);
            tools.list = Arc::new(fresh);
        }
        self.0.push(tools.list.clone());
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &ToolEntry> {
        self.0.iter().flat_map(|list| &list.entries)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&ToolEntry> {
        self.0.iter().find_map(|list| Some(&list.entries[*list.positions.get(name)?]))
    }
}

const MAX_LENGTH: usize = 64;
const HASH_LENGTH: usize = "_00000000".len();

/// A set of unique names in the form that every client accepts: 1 to 64 of `[A-Za-z0-9_]`.
#[derive(Default)]
pub(crate) struct Names(HashSet<String>);

impl Names {
    /// Returns a new, unique name for `declared`.
    ///
    /// If the plain name is taken or too long, a hash of `declared` is appended. Unlike a counter,
    /// the hash does not depend on how many other names there are.
    pub(crate) fn assign(&mut self, declared: &str) -> String {
        let plain = sanitize(declared);
        let mut name = plain.clone();
        let mut hash = declared.bytes().fold(0x811c_9dc5, fnv_step);
        while name.len() > MAX_LENGTH || !self.0.insert(name.clone()) {
            name = format!("{}_{hash:08x}", &plain[..plain.len().min(MAX_LENGTH - HASH_LENGTH)]);
            hash = fnv_step(hash, 0);
        }
        name
    }

    pub(crate) fn is_taken(&self, declared: &str) -> bool {
        self.0.contains(&sanitize(declared))
    }
}

/// Adds one byte to an FNV-1a hash. Clients store tools' names, so the hash must never change.
fn fnv_step(hash: u32, byte: u8) -> u32 {
    (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
}

/// Replaces the characters of `declared` that a name may not contain.
fn sanitize(declared: &str) -> String {
    let mut name = String::new();
    for c in declared.chars() {
        match c {
            'A'..='Z' | 'a'..='z' | '0'..='9' => name.push(c),
            // The parameters of a stored command.
            '$' => name.push_str("arg"),
            _ if c.is_ascii() => name.push('_'),
            _ => _ = write!(name, "u{:04x}", u32::from(c)),
        }
    }
    if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
        name.insert(0, '_');
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_has_only_the_characters_that_clients_accept() {
        assert_eq!(sanitize("user set-topic"), "user_set_topic");
        assert_eq!(sanitize("東京"), "u6771u4eac");
        assert_eq!(sanitize("$1"), "arg1");
        assert_eq!(sanitize("2fa"), "_2fa");
    }

    #[test]
    fn a_taken_or_long_name_ends_in_a_hash() {
        let mut names = Names::default();
        assert_eq!(names.assign("a-b"), "a_b");
        assert_eq!(names.assign("a b").len(), "a_b".len() + HASH_LENGTH);
        assert_eq!(names.assign(&"x".repeat(100)).len(), MAX_LENGTH);
    }
}
