//! Defining, loading and saving stored commands.

use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::change::Draft;
use super::checker::Rights;
use super::command::Id;
use super::error::{RegistryError, RegistryErrorKind};
use super::handle::{Registration, Registry};
use super::plugin::Serves;
use super::stored::Stored;
use super::text;
use super::upgrade::{Definition, OldLines, upgrade_definitions};
use crate::command::{Hooks, guards_and_conditions};
use crate::error::Verdict;
use crate::render::Message;

/// The way to treat an existing stored command that has the name of a new definition.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Existing {
    Refuse,
    Replace,
}

impl<T, Ctx: ?Sized, Output, Error, P> Registry<T, Ctx, Output, Error, P> {
    /// Defines a command `name` that runs the lines of `body`. Each line must pass its guards for
    /// the user who calls the command.
    ///
    /// `$1` to `$9` stand for the command's arguments, each as one value, and `$$` is a dollar
    /// sign. The lines are read in the console dialect, with declared names and no prefix. For a
    /// definition that comes from a user, call [`define_as`](Self::define_as).
    ///
    /// # Errors
    ///
    /// Returns an error if the name is taken or invalid, a line is not a command, the definition
    /// calls itself or exceeds a limit, or the new name would break a line of another stored
    /// command.
    pub fn define(
        &self,
        name: &str,
        body: &str,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError> {
        self.store(name, body, Existing::Refuse, None)
    }

    /// Defines a command as [`define`](Self::define) does, and replaces the stored command `name`
    /// if there is one. It never replaces a plugin.
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as `define`, and also if another stored command would no
    /// longer parse.
    pub fn redefine(
        &self,
        name: &str,
        body: &str,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError> {
        self.store(name, body, Existing::Replace, None)
    }

    /// Defines a command for the user whose context is `author`, if that user may run its lines.
    ///
    /// Without this check, a user could leave a command for someone with more rights to run by
    /// mistake.
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as `define`, and also if a guard or a `when` doesn't let
    /// the author run a line of the command, or of a stored command that it calls. This method is
    /// synchronous, so an async `when` counts as a refusal.
    pub fn define_as<Author: ?Sized>(
        &self,
        author: &Author,
        name: &str,
        body: &str,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError>
    where
        T: Hooks<Author>,
        P: Serves<Author, Output, Error>,
    {
        self.store(name, body, Existing::Refuse, Some(&self.rights_of(author)))
    }

    /// Defines or replaces a command as [`redefine`](Self::redefine) does, and checks the rights of
    /// `author` as [`define_as`](Self::define_as) does.
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as `redefine` and `define_as`.
    pub fn redefine_as<Author: ?Sized>(
        &self,
        author: &Author,
        name: &str,
        body: &str,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError>
    where
        T: Hooks<Author>,
        P: Serves<Author, Output, Error>,
    {
        self.store(name, body, Existing::Replace, Some(&self.rights_of(author)))
    }

    fn rights_of<Author: ?Sized>(&self, author: &Author) -> impl Fn(Option<Id>, &[u16]) -> Verdict
    where
        T: Hooks<Author>,
        P: Serves<Author, Output, Error>,
    {
        move |plugin, route| {
            let ask = match plugin {
                Some(id) => self.plugin(id).ok_or(None)?.action().hooks.ask,
                None => T::ask,
            };
            guards_and_conditions(ask, author, route)
        }
    }

    fn store(
        &self,
        name: &str,
        body: &str,
        existing: Existing,
        mut author: Option<Rights<'_>>,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError> {
        let stored = Arc::new(Stored::new(name, text::commands(body).collect()));
        let id = Id::new(1);
        self.change(|draft| {
            if existing == Existing::Replace
                && let Some(old) = stored_id(draft, name)
            {
                draft.remove(old);
            }
            draft.define(id, &stored)?;
            // The guards are asked only once, even if the change has to start again.
            author.take().map_or(Ok(()), |rights| draft.check_author(&stored, rights))
        })?;
        Ok(Registration { registry: self.clone(), id })
    }

    /// Removes the stored command `name`. It never removes a plugin.
    ///
    /// # Errors
    ///
    /// Returns an error if no stored command has this name, or if another stored command calls it.
    pub fn undefine(&self, name: &str) -> Result<(), RegistryError> {
        self.change(|draft| {
            let id = stored_id(draft, name);
            draft.remove(id.ok_or_else(|| self.not_found(Message::NotStored, name))?);
            Ok(())
        })
    }

    /// Defines all the commands in `text`, or none of them if any is refused. The definitions may
    /// be in any order.
    ///
    /// The text has the form that [`save`](Self::save) writes, in UTF-8 or in UTF-16 with a
    /// byte-order mark. A line that only the first release accepted, such as `build -output`, is
    /// rewritten to keep the meaning that it had there.
    ///
    /// # Errors
    ///
    /// Returns an error if the text is malformed, and in the same cases as
    /// [`define`](Self::define). The message gives the number of the line on which the definition
    /// starts.
    pub fn load(&self, text: impl AsRef<[u8]>) -> Result<(), RegistryError> {
        let definitions = self.read_definitions(text.as_ref())?;
        match self.define_all(&definitions) {
            Err(error) if error.kind() == RegistryErrorKind::InvalidDefinition => {
                self.upgrade_and_define_all(&definitions, OldLines::Refused)
            }
            result => result,
        }
    }

    /// Loads a text that the first release saved, and rewrites each line whose words the current
    /// rules would read differently, such as `show 24" 27"`.
    ///
    /// Call this method once, keep the text that [`save`](Self::save) then returns, and use
    /// [`load`](Self::load) for that text from then on.
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as `load`.
    pub fn upgrade_and_load(&self, text: impl AsRef<[u8]>) -> Result<(), RegistryError> {
        self.upgrade_and_define_all(&self.read_definitions(text.as_ref())?, OldLines::All)
    }

    fn read_definitions(&self, text: &[u8]) -> Result<Vec<Definition>, RegistryError> {
        let all = text::read(text, self.policy.limits.line_bytes, &self.policy.locale)?;
        Ok(all.into_iter().map(|(line, stored)| (line, Arc::new(stored))).collect())
    }

    fn define_all(&self, all: &[Definition]) -> Result<(), RegistryError> {
        self.change(|draft| all.iter().try_for_each(|(line, stored)| draft.load(*line, stored)))
    }

    fn upgrade_and_define_all(
        &self,
        all: &[Definition],
        old_lines: OldLines,
    ) -> Result<(), RegistryError> {
        self.define_all(&upgrade_definitions(&self.shared.table, &self.policy, all, old_lines)?)
    }

    /// Returns the stored commands as text: `name = line`, with any further lines indented below.
    #[must_use]
    pub fn save(&self) -> String {
        let mut text = String::new();
        let table = self.shared.table.snapshot();
        for stored in table.commands().filter_map(|command| command.as_stored()) {
            text::write(stored, &mut text);
        }
        text
    }
}

/// Returns the identity of the stored command `name`, or `None` if there is none.
fn stored_id(draft: &Draft<'_>, name: &str) -> Option<Id> {
    let command = draft.table().named(name)?;
    command.as_stored().map(|_| command.id)
}
