//! Reading one line among a dispatcher's own commands and its guests, with nothing run yet.

use std::ops::Range;
use std::path::PathBuf;
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec::Vec;

use super::{Call, Dispatcher};
use crate::dynamic::{Builtins, DynamicCommand, Kind, Scene, Stored, Tree};
use crate::error::{ParseError, SecretMask};
use crate::parse::fields::At;
use crate::parse::parser::read;
use crate::parse::{Matches, Parse, Settings, scan};
use crate::render::{Locale, Message, Topic};
use crate::spec::tables::Cmd;
use crate::typed::command::Hooks;
use crate::value::{Failed, Value};
use crate::words::{Scratch, Source};

/// Where a line comes from, which decides how it is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Typed,
    /// A file's lines need no prefix.
    File,
    /// A definition reads the same under every dispatcher.
    Stored,
}

/// What a line asks for. `C` is a static command.
pub(crate) enum Request<C> {
    Own(C),
    Plugin,
    Undo,
    Redo,
    Enter(Entry),
}

/// Something that runs further lines.
pub(crate) enum Entry {
    File(PathBuf),
    Stored(Arc<Stored>, Vec<Vec<u8>>),
}

/// The part of a line that an error of its command points at, and the part that may be secret.
#[derive(Clone)]
pub(crate) struct Mark {
    pub(crate) span: Range<usize>,
    pub(crate) mask: SecretMask,
}

pub(crate) struct Step<C> {
    pub(crate) request: Request<C>,
    pub(crate) call: Call,
    pub(crate) flags: u16,
    pub(crate) mark: Mark,
    pub(crate) warning: Option<String>,
}

/// Parses a plugin's line, and keeps the command.
pub(crate) type Prepare<'p, 'a, Ctx> =
    &'p mut dyn FnMut(&DynamicCommand<Ctx>, &mut Matches<'_, 'a>) -> Result<(), Failed>;
type Stepped<C> = Result<Option<Step<C>>, ParseError>;

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// The language of the user whose context this is.
    pub(crate) fn locale(&self, context: &Ctx) -> Locale {
        let own = self.extras.as_ref().and_then(|extras| extras.language?(context));
        own.map_or_else(|| self.settings.presentation.locale.clone(), crate::Catalog::locale)
    }

    /// How a line from `origin` is read for this user.
    pub(crate) fn settings_for(&self, context: &Ctx, origin: Origin) -> Settings {
        let mut settings =
            if origin == Origin::Stored { Settings::new() } else { self.settings.clone() };
        settings.limits = self.settings.limits;
        settings.presentation.locale = self.locale(context);
        settings.trusting = origin == Origin::File;
        settings
    }

    pub(crate) fn scene<'s>(
        &self,
        context: &'s Ctx,
        origin: Origin,
        source: bool,
    ) -> Scene<'s, Ctx> {
        let is_stored = origin == Origin::Stored;
        let mut settings = self.settings_for(context, origin);
        if source || is_stored {
            settings.scan = Some(scan);
        }
        let builtins = Builtins {
            history: !is_stored && self.find_history().is_some(),
            source: source && !is_stored,
        };
        let table =
            self.extras.as_ref().and_then(|extras| extras.shelf.as_ref()).map(|shelf| shelf.now());
        Scene { settings, own: Tree::of::<T>(), context: Some(context), builtins, table }
    }

    /// `None` if the line is to be ignored.
    pub(crate) fn step<'a>(
        scene: &Scene<'_, Ctx>,
        source: Source<'a>,
        scratch: &'a Scratch,
        prepare: Prepare<'_, 'a, Ctx>,
    ) -> Stepped<T::Borrowing<'a>> {
        scene.read(source, scratch, &mut |guest, m| {
            let request = match guest.map(|guest| (guest, &guest.kind)) {
                None => Request::Own(read(m)?),
                Some((guest, Kind::Plugin)) => prepare(guest, m).map(|()| Request::Plugin)?,
                Some((_, Kind::Undo)) => m.fit().map(|()| Request::Undo)?,
                Some((_, Kind::Redo)) => m.fit().map(|()| Request::Redo)?,
                Some((_, Kind::Source)) => {
                    m.fit()?;
                    Request::Enter(Entry::File(m.required(At::ROOT, 0, PathBuf::read)?))
                }
                Some((_, Kind::Stored(stored))) => {
                    m.fit()?;
                    let arguments =
                        m.slots.iter().flatten().map(|bound| bound.word.bytes().to_vec());
                    Request::Enter(Entry::Stored(stored.clone(), arguments.collect()))
                }
            };
            let mut cursor = crate::words::Cursor::new(m.input.start);
            let span = m
                .input
                .next_sound(&mut cursor)
                .map_or(0..0, |first| first.start..m.level.start.at.max(first.end));
            let mark = Mark { span, mask: m.veil_of_match() };
            Ok(Step { request, call: Call::of(m), flags: m.flags, mark, warning: deprecation(m) })
        })
    }
}

fn deprecation(m: &Matches<'_, '_>) -> Option<String> {
    if m.flags & Cmd::DEPRECATED == 0 {
        return None;
    }
    let mut topics = m.spec().lineage().map(|spec| m.settings.presentation.topic(spec));
    let (topic, note) = topics.find_map(|topic| Some((topic, topic.deprecated()?)))?;
    let name = topic.full_name(Topic::name);
    Some(topic.locale.say(Message::DeprecatedUse, &[&name, &note]).to_string())
}
