//! The commands that one user may run, for a chat's own list of them.

use alloc::string::String;
use alloc::vec::Vec;

use super::dispatcher::Dispatcher;
use crate::command::{Hooks, Parse};
use crate::help::Help;
use crate::parse::{list, with_state};
use crate::render::Message;
use crate::spec::Spec;
use crate::words::{Input, Scratch, Source};

/// One command of a [`Dispatcher::menu`].
///
/// It needs the `alloc` feature.
///
/// ```
/// use command_core::{Dispatcher, Parse};
///
/// #[derive(Parse)]
/// enum Chat {
///     /// Roll a die.
///     Roll,
/// }
///
/// let menu = Dispatcher::<Chat>::new().menu(&());
/// assert_eq!((menu[0].name(), menu[0].summary()), ("roll", "Roll a die."));
/// assert_eq!(menu[1].name(), "help");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MenuItem {
    name: String,
    summary: String,
}

impl MenuItem {
    /// The name to type, with no prefix. It may be several words.
    #[must_use]
    #[inline]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The first paragraph of its help. It may be empty.
    #[must_use]
    #[inline]
    pub fn summary(&self) -> &str {
        &self.summary
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// The commands that `help` lists for this user, in their language: those that guards allow and
    /// that are not hidden, plugins and stored commands too. Overloads stand once.
    pub fn menu(&self, context: &Ctx) -> Vec<MenuItem> {
        self.with_scope(&self.origin(), context, |scope, _| {
            let root = Spec::of(T::TABLE);
            let mut page = Help::new(root, scope.presentation(), None);
            let input = Input {
                source: Source::Line(""),
                lexer: scope.syntax.lexer,
                start: 0,
                scratch: &Scratch::new(),
            };
            with_state(0, scope, input, |m| list(&m.walk, &mut page));
            let own = page
                .commands()
                .filter(|topic| topic.is_typed())
                .map(|topic| (topic.name(), topic.summary()));
            let help = [Message::HelpName, Message::HelpSummary]
                .map(|message| scope.locale.message(message));
            let mut menu = Vec::<MenuItem>::new();
            for (name, summary) in own.chain(root.offers_help().then_some(help.into())) {
                if menu.iter().all(|item| item.name != name) {
                    menu.push(MenuItem { name: name.into(), summary: summary.into() });
                }
            }
            menu
        })
    }
}
