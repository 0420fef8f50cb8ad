//! The dynamic commands that a line may name, and how the rest of such a line is read.

use std::cell::OnceCell;
use std::sync::Arc;

use super::command::{DynamicCommand, Id, Kind};
use super::table::{SharedTable, Table};
use crate::error::{ParseError, Verdict};
use crate::help::Help;
use crate::parse::{
    DynamicCommands, DynamicName, DynamicVisit, Follow, Guards, NamePart, ParseState, Prefix,
    SECRETS, Scope, Secrets, Then, Verifier, Verify, Walk, name_word, read_source, with_state,
};
use crate::render::Label;
use crate::spec::tables::Cmd;
use crate::spec::{BUILTINS, Spec};
use crate::text::case::Folded;
use crate::value::Failed;
use crate::words::{Cursor, Scratch, Source};

/// The built-in commands that are enabled.
#[derive(Clone, Copy, Default)]
pub(crate) struct Builtins {
    pub(crate) history: bool,
    pub(crate) source: bool,
}

/// The built-in commands, plugins and stored commands that one line may name.
///
/// The parser knows each command by its key.
pub(crate) struct Namespace<'n> {
    /// The static set, whose names take precedence.
    pub(crate) root: &'static Cmd,
    /// Asks the guards of a plugin's command at a route.
    pub(crate) guards: &'n dyn Fn(Id, &[u16]) -> Verdict,
    /// Applies the live checks of a plugin's argument, if there is a context.
    pub(crate) verify: Option<VerifyPlugin<'n>>,
    pub(crate) builtins: Builtins,
    pub(crate) shared: Option<&'n SharedTable>,
    /// A snapshot of `shared`, taken when the line first needs it.
    pub(crate) table: OnceCell<Arc<Table>>,
}

pub(crate) type VerifyPlugin<'v> =
    &'v dyn Fn(Id, &[u16], usize, &Verifier<'_, '_>) -> Result<(), Failed>;

/// Dynamic commands that can also read the rest of a line.
pub(crate) trait Resolver: DynamicCommands + Follow<Command = DynamicCommand> {}

/// A pointer to [`Namespace::link`]. The namespace's methods are reached only through it, so a
/// program with no dynamic commands doesn't link them.
pub(crate) type Link = for<'n> fn(&'n Namespace<'n>) -> &'n dyn Resolver;

impl Namespace<'_> {
    #[inline]
    pub(crate) fn link<'n>(namespace: &'n Namespace<'n>) -> &'n dyn Resolver {
        namespace
    }

    #[inline]
    fn table(&self) -> Option<&Table> {
        match self.shared {
            Some(shared) => Some(self.table.get_or_init(|| shared.snapshot())),
            None => self.table.get().map(Arc::as_ref),
        }
    }

    /// Returns the built-in commands that are enabled, and whose names the static set doesn't
    /// declare.
    pub(super) fn builtins(&self) -> impl Iterator<Item = DynamicCommand> {
        let Builtins { history, source } = self.builtins;
        let is_free = |&index: &usize| !Spec::of(self.root).declares(BUILTINS[index].name);
        let on = [history, history, source].into_iter().enumerate().filter(|&(_, is_on)| is_on);
        on.map(|(index, _)| index).filter(is_free).map(DynamicCommand::builtin)
    }

    /// Returns the tools of the static set, and of the dynamic commands beside it.
    #[cfg(feature = "json")]
    pub(crate) fn toolbox(&self) -> super::tools::Toolbox {
        let mut toolbox = super::tools::Toolbox::of(self.root);
        self.builtins().for_each(|builtin| toolbox.add_builtin(&builtin));
        if let Some(shared) = self.shared {
            let mut tools = shared.tools.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
            let table = shared.snapshot();
            toolbox.add_dynamic(&mut tools, table.version, table.commands());
        }
        toolbox
    }

    fn ask(&self, command: &DynamicCommand, route: &[u16]) -> Verdict {
        if matches!(command.kind, Kind::Plugin) { (self.guards)(command.id, route) } else { Ok(()) }
    }
}

impl DynamicCommands for Namespace<'_> {
    #[inline]
    fn each(&self, visit: DynamicVisit<'_>) {
        let mut offer = |command: &DynamicCommand| {
            let spec = command.spec;
            let is_allowed = || {
                !spec.is(Cmd::GUARDED | Cmd::EACH_GUARDED)
                    || self.ask(command, spec.route.steps()).is_ok()
            };
            visit(command.key, spec, command.label.as_ref(), &is_allowed);
        };
        self.builtins().for_each(|command| offer(&command));
        self.table().into_iter().flat_map(Table::commands).for_each(|command| offer(command));
    }

    #[cfg(feature = "json")]
    fn key_of(&self, name: &str, wanted: &Spec) -> Option<usize> {
        let is_wanted = |command: &DynamicCommand| std::ptr::eq(command.spec.root, wanted.root);
        match self.table().and_then(|table| table.named(name)) {
            Some(command) => is_wanted(command).then_some(command.key),
            None => self.builtins().find(is_wanted).map(|command| command.key),
        }
    }

    #[inline]
    fn named(&self, walk: &Walk<'_, '_>, mut at: Cursor) -> Option<(usize, Cursor)> {
        let table = self.table()?;
        let mut key = Folded::default();
        let mut found = None;
        for count in 0..table.most_name_words {
            let Some(word) = name_word(walk, &mut at, NamePart::at(count)) else { break };
            if !key.push_word(walk.case(), word, count == 0) {
                break;
            }
            found = table.with_folded_name(key.as_str()).map(|command| (command, at)).or(found);
        }
        let (command, end) = found.filter(|(command, _)| !command.spec.cmd.is(Cmd::EXACT_CASE))?;
        Some((command.key, end))
    }

    #[inline]
    fn list(&self, help: &mut Help) {
        help.0.restricted = true;
        self.each(&mut |_, spec, label, is_allowed| {
            if !spec.is_hidden() && is_allowed() {
                help.0.dynamic.push((spec, label.cloned()));
            }
        });
    }

    #[inline]
    fn secrets(&self) -> Option<&'static Secrets> {
        self.table()?.with_secrets().next().map(|_| &SECRETS)
    }

    #[inline]
    fn each_with_secrets(&self, visit: &mut dyn FnMut(Spec, Option<&Label>)) {
        for command in self.table().into_iter().flat_map(Table::with_secrets) {
            visit(command.spec, command.label.as_ref());
        }
    }
}

impl Resolver for Namespace<'_> {}

impl Follow for Namespace<'_> {
    type Command = DynamicCommand;

    #[inline]
    fn follow<'a>(
        &self,
        from: &Walk<'_, 'a>,
        name: DynamicName,
        then: Then<'_, 'a, DynamicCommand>,
    ) {
        let builtin;
        let command = match self.table().and_then(|table| table.get(name.command)) {
            Some(command) => &**command,
            None => {
                builtin = DynamicCommand::builtin(name.command);
                &builtin
            }
        };
        let guards: Guards<'_> = &|route| self.ask(command, route);
        let verify: Verify<'_> = &|route, index, verifier| {
            self.verify.map_or(Ok(()), |verify| verify(command.id, route, index, verifier))
        };
        let scope = Scope {
            grammar: command.ty.grammar,
            label: command.label.as_ref(),
            guards: Some(guards),
            verify: Some(verify),
            dynamic: None,
            outer: Some(from.scope),
            ..*from.scope
        };
        with_state(scope.grammar.slots, &scope, from.input, |state| {
            // A variant of a plugin's enum has no label, and that enum's grammar reads the name again.
            state.start_at(if command.label.is_some() { name.end } else { name.start });
            state.walk.is_help_topic = from.is_help_topic;
            then(command, state);
        });
    }
}

/// Walks `line` and calls `read`, with the dynamic command if the line names one. Returns `None` if
/// the line is blank or a comment.
pub(crate) fn read_line<'a, R>(
    scope: &Scope<'_>,
    resolver: Option<&dyn Resolver>,
    line: &'a str,
    scratch: &'a Scratch,
    read: impl FnMut(Option<&DynamicCommand>, &mut ParseState<'_, 'a>) -> Result<R, Failed>,
) -> Result<Option<R>, ParseError> {
    let source = Source::Line(line);
    read_source(scope.grammar.slots, scope, resolver, source, Prefix::Optional, scratch, read)
}
