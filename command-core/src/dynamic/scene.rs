//! Everything that one line may name, and parsing the line in whichever tree it names.

use std::sync::Arc;

use super::{BUILTINS, Builtins, DynamicCommand, Table, Tree};
use crate::error::ParseError;
use crate::parse::matches::{GuestVisit, Surroundings};
use crate::parse::parser::{open, with_matches};
use crate::parse::{Matches, Settings};
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::text::case::{Case, Folded};
use crate::value::Failed;
use crate::words::{Cursor, Input, Scratch, Source};

pub(crate) struct Scene<'s, Ctx: ?Sized> {
    pub(crate) settings: Settings,
    pub(crate) own: Tree<Ctx>,
    /// With no context, no guard is asked.
    pub(crate) context: Option<&'s Ctx>,
    pub(crate) builtins: Builtins,
    pub(crate) table: Option<Arc<Table<Ctx>>>,
}

/// Takes a line in one tree: a guest's, or with `None` the static one.
type Then<'t, 'a, Ctx, R> =
    &'t mut dyn FnMut(Option<&DynamicCommand<Ctx>>, &mut Matches<'_, 'a>) -> R;

/// The guards of one tree.
struct Alone<'s, Ctx: ?Sized>(Option<&'s Ctx>, Tree<Ctx>);

impl<Ctx: ?Sized> Surroundings for Alone<'_, Ctx> {
    fn allows(&self, route: &[u16]) -> bool {
        self.0.is_none_or(|context| (self.1.allows)(context, route))
    }
}

impl<Ctx: ?Sized> Surroundings for Scene<'_, Ctx> {
    fn allows(&self, route: &[u16]) -> bool {
        Alone(self.context, self.own).allows(route)
    }

    fn guests(&self, visit: GuestVisit<'_>) {
        let count = BUILTINS.len() + self.table.as_ref().map_or(0, |table| table.guests.len());
        for index in 0..count {
            if let Some(guest) = self.guest(index) {
                let allowed = !guest.spec.is(Cmd::GUARDED | Cmd::EACH_GUARDED)
                    || Alone(self.context, guest.tree).allows(guest.spec.route.steps());
                visit(index, guest.spec, guest.label.as_ref(), allowed);
            }
        }
    }

    fn guest_at(&self, m: &Matches<'_, '_>, mut at: Cursor) -> Option<(usize, Cursor)> {
        let (table, mut key, mut found) = (self.table.as_ref()?, Folded::default(), None);
        for count in 0..table.longest {
            let Some(word) = m.name_word(&mut at, count == 0) else { break };
            if !((count == 0 || key.push(" ")) && key.push(word)) {
                break;
            }
            found = table.position(key.as_str()).map(|index| (index, at)).or(found);
        }
        let (index, end) =
            found.filter(|(index, _)| table.guests[*index].spec.cmd.case() == Case::Any)?;
        Some((BUILTINS.len() + index, end))
    }
}

impl<Ctx: ?Sized> Scene<'_, Ctx> {
    fn guest(&self, index: usize) -> Option<Arc<DynamicCommand<Ctx>>> {
        match index.checked_sub(BUILTINS.len()) {
            Some(index) => self.table.as_ref()?.guests.get(index).cloned(),
            None if Spec::of(self.own.table).declares(BUILTINS[index].name) => None,
            None => self.builtins.get(index).map(Arc::new),
        }
    }

    /// Gives `input` to `then` in the static tree, and again in a guest's if the parse jumps there.
    pub(crate) fn visit<'a>(&self, input: Input<'a>, then: Then<'_, 'a, Ctx, ()>) {
        let jump =
            with_matches(self.own.slots, self.own.table, input, &self.settings, Some(self), |m| {
                then(None, m);
                m.jump
            });
        let Some((jump, guest)) = jump.and_then(|jump| Some((jump, self.guest(jump.guest)?)))
        else {
            return;
        };
        let (mut settings, guards) = (self.settings.clone(), Alone(self.context, guest.tree));
        settings.presentation.label.clone_from(&guest.label);
        with_matches(guest.tree.slots, guest.tree.table, input, &settings, Some(&guards), |m| {
            // A set that has no label reads the name again, as one of its own.
            m.level.start = jump.name[usize::from(guest.label.is_some())];
            m.helping = jump.helping;
            then(Some(&guest), m);
        });
    }

    /// What `then` makes of `source`, or `None` if that is to be ignored.
    pub(crate) fn read<'a, R>(
        &self,
        source: Source<'a>,
        scratch: &'a Scratch,
        then: Then<'_, 'a, Ctx, Result<R, Failed>>,
    ) -> Result<Option<R>, ParseError> {
        let Some(start) = open(&self.settings, self.own.table, source)? else { return Ok(None) };
        let mut result = Ok(None);
        self.visit(
            Input { source, dialect: self.settings.dialect, start, scratch },
            &mut |guest, m| {
                let read = if m.helping {
                    m.ask_root_guard().and_then(|()| Err(m.explain_topic(m.level.start)))
                } else {
                    then(guest, m)
                };
                if m.jump.is_none() {
                    result = read.map(Some).map_err(|Failed| m.take_error());
                }
            },
        );
        result
    }
}
