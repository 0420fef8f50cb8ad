//! Writes the result of a command for a console or a script.

use std::fmt::Display;
use std::io;
use std::marker::PhantomData;

use crate::command::{Hooks, Parse};
use crate::dispatch::{Event, Run};
use crate::editor::results::{ResultWriter, Status};
use crate::render::Locale;
use crate::text::output::Print;
#[cfg(feature = "app")]
use crate::{dispatch::Redirection, editor::results::Channel, input::screen::Screen};

/// A format for the results of commands whose output has the type `O`.
pub(crate) trait Presenter<O> {
    /// Writes one result. `is_json` is only ever set in an `App`.
    fn write_event(
        out: &mut impl ResultWriter,
        event: Event<O, impl Display>,
        is_json: bool,
        locale: &Locale,
    ) -> io::Result<Status>;

    /// Writes the latest result of `run`. If the line has `>` or `|`, the output goes there.
    fn present<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R>(
        out: &mut impl ResultWriter,
        event: Event<O, impl Display>,
        run: &mut Run<'_, '_, T, Ctx, R>,
    ) -> io::Result<Status> {
        #[cfg(feature = "app")]
        {
            let is_json = run.is_json();
            let (redirection, locale) = run.redirection();
            Self::write_event(&mut Redirected { out, redirection }, event, is_json, locale)
        }
        #[cfg(not(feature = "app"))]
        Self::write_event(out, event, false, run.locale())
    }
}

/// The presenter that writes an output as text, through [`Print`].
pub(super) struct AsText<How>(PhantomData<How>);

impl<How, O: Print<How>> Presenter<O> for AsText<How> {
    fn write_event(
        out: &mut impl ResultWriter,
        event: Event<O, impl Display>,
        _: bool,
        locale: &Locale,
    ) -> io::Result<Status> {
        out.write_event(event, locale)
    }
}

/// A writer whose outputs go to a redirection, if there is one. Errors are never redirected.
#[cfg(feature = "app")]
struct Redirected<'r, W> {
    out: &'r mut W,
    redirection: Option<&'r mut Redirection>,
}

#[cfg(feature = "app")]
impl<W: ResultWriter> ResultWriter for Redirected<'_, W> {
    fn write(&mut self, channel: Channel, text: &str) -> io::Result<()> {
        match (channel, &mut self.redirection) {
            (Channel::Output, Some(redirection)) => redirection.write(text.as_bytes()),
            _ => self.out.write(channel, text)?,
        }
        Ok(())
    }

    fn screen(&self, channel: Channel) -> Screen {
        match (channel, &self.redirection) {
            (Channel::Output, Some(_)) => Screen::PLAIN,
            _ => self.out.screen(channel),
        }
    }
}
