//! Defining, loading and saving stored commands.

use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::error::{RegistryError, RegistryErrorKind};
use super::handle::{Registration, Registry};
use super::plugin::Serves;
use super::text;
use super::verify::Verifier;
use super::{DynamicCommand, Id, Kind, Stored, Table};
use crate::command::Hooks;
use crate::command::guards_and_conditions;
use crate::input::line_buffer::LineError;
use crate::render::Message;

impl<T, Ctx: ?Sized, Output, Error, P> Registry<T, Ctx, Output, Error, P> {
    /// Makes `name` a command that runs the lines of `body`, with the caller's guards.
    ///
    /// `$1` to `$9` stand for its arguments, each as one value, and `$$` is a dollar sign. The
    /// lines are read in the console dialect, with declared names and no prefix. For a definition
    /// that a user gives, call [`define_as`](Self::define_as).
    ///
    /// # Errors
    ///
    /// If the name is taken, a line is not a command, or the definition loops or is past a limit.
    pub fn define(
        &self,
        name: &str,
        body: &str,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError> {
        let stored = stored(name, body);
        let mut table = self.shared.table.lock();
        let id = self.enter(&mut table, &stored)?;
        let measured = Verifier::new(&self.rules, &table).measure(&stored);
        if !measured.as_ref().is_ok_and(|extent| !extent.secret) {
            Arc::make_mut(&mut table).pop();
            Arc::make_mut(&mut table)
                .push(Arc::new(measured.map(|_| DynamicCommand::stored(id, &stored, true))?));
        }
        Ok(Registration { registry: self.clone(), id })
    }

    /// As [`define`](Self::define), in place of the stored command `name` if there is one. It never
    /// replaces a plugin.
    ///
    /// # Errors
    ///
    /// As for `define`, and if another stored command would no longer parse.
    pub fn redefine(
        &self,
        name: &str,
        body: &str,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError> {
        let stored = stored(name, body);
        let id = self.change(&[], |table| self.replace_stored(table, &stored))?;
        Ok(Registration { registry: self.clone(), id })
    }

    /// As [`define`](Self::define), for a user whose context is `author`. Without this check, they
    /// could leave a command for someone with more rights to run by mistake.
    ///
    /// # Errors
    ///
    /// As for `define`, and if a guard or a `when` refuses the author any line that the command
    /// leads to. An async `when` can't be asked here, so it refuses.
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
        self.check_author(author, name, body)?;
        self.define(name, body)
    }

    /// As [`redefine`](Self::redefine), with the check of [`define_as`](Self::define_as).
    ///
    /// # Errors
    ///
    /// As for those two.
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
        self.check_author(author, name, body)?;
        self.redefine(name, body)
    }

    /// No lock is held here, since a guard may use the registry.
    fn check_author<Author: ?Sized>(
        &self,
        author: &Author,
        name: &str,
        body: &str,
    ) -> Result<(), RegistryError>
    where
        T: Hooks<Author>,
        P: Serves<Author, Output, Error>,
    {
        let stored = stored(name, body);
        let mut copy = self.shared.table.now();
        self.replace_stored(&mut copy, &stored)?;
        let rights = |plugin: Option<Id>, route: &[u16]| {
            let ask = match plugin {
                Some(id) => self.plugin(id).ok_or(None)?.action().hooks.ask,
                None => T::ask,
            };
            guards_and_conditions(ask, author, route)
        };
        Verifier::new(&self.rules, &copy).by(&rights).measure(&stored).map(drop)
    }

    fn replace_stored(
        &self,
        table: &mut Arc<Table>,
        stored: &Arc<Stored>,
    ) -> Result<Id, RegistryError> {
        if let Some(old) = stored_id(table, &stored.name) {
            Arc::make_mut(table).retain(|id| id != old);
        }
        self.enter(table, stored)
    }

    /// Removes the stored command `name`. It never removes a plugin.
    ///
    /// # Errors
    ///
    /// If there is none, or another stored command calls it.
    pub fn undefine(&self, name: &str) -> Result<(), RegistryError> {
        let missing = || {
            RegistryError::about(
                RegistryErrorKind::NotFound,
                &self.rules.locale,
                Message::NotStored,
                name,
            )
        };
        self.remove_id(stored_id(&self.shared.table.now(), name).ok_or_else(missing)?)
    }

    /// Defines all that `text` holds, in any order, or nothing. It is UTF-8, or UTF-16 with a
    /// byte-order mark, in the form that [`save`](Self::save) writes.
    ///
    /// # Errors
    ///
    /// As for [`define`](Self::define), with the number of the definition's first line.
    pub fn load(&self, text: impl AsRef<[u8]>) -> Result<(), RegistryError> {
        let locale = &self.rules.locale;
        let all = text::read(text.as_ref(), self.rules.limits.line_bytes, locale)?;
        let all: Vec<_> = all.into_iter().map(|(line, stored)| (line, Arc::new(stored))).collect();
        self.change(&all, |table| {
            all.iter().try_for_each(|(line, stored)| {
                self.enter(table, stored).map(drop).map_err(|error| error.at_line(locale, *line))
            })
        })
    }

    /// The stored commands as text: `name = line`, with any further lines indented below.
    #[must_use]
    pub fn save(&self) -> String {
        let mut text = String::new();
        for command in &self.shared.table.now().commands {
            if let Kind::Stored(stored) = &command.kind {
                text::write(stored, &mut text);
            }
        }
        text
    }

    /// Adds `stored` to `table`, with its lines still unchecked.
    fn enter(&self, table: &mut Arc<Table>, stored: &Arc<Stored>) -> Result<Id, RegistryError> {
        let table = Arc::make_mut(table);
        let command = DynamicCommand::stored(table.new_id(), stored, false);
        self.rules.admit(table, &command)?;
        let (id, locale) = (command.id, &self.rules.locale);
        if stored.lines.is_empty() {
            return Err(RegistryError::about(
                RegistryErrorKind::InvalidDefinition,
                locale,
                Message::EmptyDefinition,
                &stored.name,
            ));
        }
        // The text form could not be read back with a NUL, or with a line past the limit.
        let longest = self.rules.limits.line_bytes.saturating_sub(stored.name.len() + " =  ".len());
        if let Some(line) =
            stored.lines.iter().find(|line| line.contains('\0') || line.len() > longest)
        {
            let (kind, cause) = match line.contains('\0') {
                true => (RegistryErrorKind::InvalidDefinition, LineError::NotUtf8),
                false => (RegistryErrorKind::Limit, LineError::TooLong { limit: longest }),
            };
            return Err(RegistryError::new(kind, &cause.say(locale)));
        }
        table.push(Arc::new(command));
        Ok(id)
    }
}

fn stored(name: &str, body: &str) -> Arc<Stored> {
    Arc::new(Stored { name: name.into(), lines: text::commands(body).collect() })
}

fn stored_id(table: &Table, name: &str) -> Option<Id> {
    table
        .named(name)
        .filter(|command| matches!(command.kind, Kind::Stored(_)))
        .map(|command| command.id)
}
