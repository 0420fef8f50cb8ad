//! Discord's slash commands, made from the same commands that a dispatcher reads from lines.
//!
//! [`Slash`] takes and returns [`serde_json::Value`], so it suits any Discord client. It needs the
//! `slash` feature.

mod autocomplete;
mod definition;
mod describe;
mod interaction;
mod limits;
mod mention;
mod options;

use std::collections::BTreeMap;
use std::fmt;
use std::string::{String, ToString};
use std::vec::Vec;

use serde_json::Value;

use self::autocomplete::Focus;
use self::definition::CommandDefinition;
use self::describe::Languages;
use self::interaction::{Converter, Interaction};
use self::options::{full_name, named_levels, options};
use crate::catalog::Catalog;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::dispatch::{DispatchError, Dispatcher, NoRegistry, Outcome, Plugins};
use crate::error::{ErrorKind, ParseError};
use crate::json::Tool;
use crate::json::call::JsonCall;
use crate::json::errors::unknown;
use crate::parse::complete::{Collector, Listing};
use crate::registry::{ToolEntry, Toolbox};
use crate::render::Locale;
use crate::words::{Meaning, Source};

pub use limits::SlashError;
pub use mention::{Channel, Role, User};

/// The commands of a [`Dispatcher`] as slash commands.
///
/// Each of the dispatcher's [`tools`](Dispatcher::tools) is a slash command, and an interaction
/// runs as a JSON call does: with the same guards, checks and middleware as a line. The set of
/// commands is fixed when the `Slash` is created, so create a new `Slash` after a registry has
/// changed.
///
/// ```
/// use command_core::slash::{Slash, User};
/// use command_core::{Command, Dispatcher, Outcome, Parse};
/// use serde_json::json;
///
/// #[derive(Parse, Command)]
/// #[command(output = String)]
/// enum Chat {
///     /// Wave at someone.
///     #[command(run = wave)]
///     Wave { member: User },
/// }
///
/// fn wave(_: &mut (), member: User) -> String {
///     format!("hello, {member}")
/// }
///
/// let dispatcher = Dispatcher::<Chat>::new();
/// let slash = Slash::new(&dispatcher)?;
/// assert_eq!(slash.definitions()[0]["description"], "Wave at someone.");
///
/// let data = json!({"name": "wave", "options": [{"name": "member", "type": 6, "value": "7"}]});
/// assert_eq!(slash.dispatch(&data, &mut ()), Ok(Outcome::Done("hello, <@7>".into())));
/// # Ok::<(), command_core::slash::SlashError>(())
/// ```
pub struct Slash<'d, T, Ctx: ?Sized = (), R = NoRegistry> {
    dispatcher: &'d Dispatcher<T, Ctx, R>,
    /// The name of each command's tool, by the command's full name on Discord.
    tools: BTreeMap<String, String>,
    translations: Vec<(&'static str, Locale)>,
    definitions: Vec<CommandDefinition>,
}

impl<'d, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Slash<'d, T, Ctx, R> {
    /// Makes a slash command of each of the dispatcher's tools.
    ///
    /// # Errors
    ///
    /// Returns an error that names every command that Discord would refuse, and why.
    pub fn new(dispatcher: &'d Dispatcher<T, Ctx, R>) -> Result<Self, SlashError> {
        Self::filtered(dispatcher, |_| true)
    }

    /// Makes a slash command of each tool for which `keep` returns `true`. No interaction can run
    /// any other tool.
    ///
    /// # Errors
    ///
    /// Returns an error that names every kept command that Discord would refuse, and why.
    pub fn filtered(
        dispatcher: &'d Dispatcher<T, Ctx, R>,
        keep: impl Fn(&Tool) -> bool,
    ) -> Result<Self, SlashError> {
        Self::build(dispatcher, &|tool| !tool.is_hidden() && keep(&Tool::new(tool)), Vec::new())
    }

    /// Adds the names, descriptions and choices of `catalog` to the definitions, for users whose
    /// Discord has this `locale`, such as `fr` or `pt-BR`. It replaces an earlier catalog of that
    /// locale.
    ///
    /// # Errors
    ///
    /// Returns an error if Discord has no such locale, or would refuse any of the translations.
    pub fn translation(mut self, locale: &str, catalog: &Catalog) -> Result<Self, SlashError> {
        let code = limits::check_locale(locale)?;
        self.translations.retain(|(earlier, _)| *earlier != code);
        self.translations.push((code, catalog.locale().clone()));
        let is_kept = |tool: &ToolEntry| self.tools.values().any(|name| *name == tool.name);
        Self::build(self.dispatcher, &is_kept, self.translations)
    }

    fn build(
        dispatcher: &'d Dispatcher<T, Ctx, R>,
        keep: &dyn Fn(&ToolEntry) -> bool,
        translations: Vec<(&'static str, Locale)>,
    ) -> Result<Self, SlashError> {
        let toolbox = dispatcher.toolbox();
        let kept: Vec<_> = toolbox.entries().filter(|tool| keep(tool)).collect();
        let default = &dispatcher.settings.syntax.presentation.locale;
        let definitions = Languages { default, others: &translations }.commands(&kept, 0);
        limits::check(&definitions)?;
        let tools = kept.iter().map(|tool| (full_name(tool, default), tool.name.clone())).collect();
        Ok(Self { dispatcher, tools, translations, definitions })
    }

    /// Returns the array to send to Discord as a bulk overwrite of the application's commands.
    #[must_use]
    pub fn definitions(&self) -> Value {
        self.definitions.iter().map(CommandDefinition::to_json).collect()
    }

    /// Runs the `data` of an application command's interaction.
    ///
    /// # Errors
    ///
    /// Returns an error if the data does not parse, the command is refused, or its handler fails.
    pub fn dispatch(
        &self,
        data: &Value,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>>
    where
        T: Dispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.dispatcher.run_call(name_of(data), self.read_call(data, context), context)
    }

    /// Runs `data` as [`dispatch`](Self::dispatch) does, and awaits async handlers.
    ///
    /// # Errors
    ///
    /// Returns an error if the data does not parse, the command is refused, or its handler fails.
    pub async fn dispatch_async(
        &self,
        data: &Value,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>>
    where
        T: AsyncDispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.dispatcher.run_call_async(name_of(data), self.read_call(data, context), context).await
    }

    /// Returns the array of choices for the `data` of an autocomplete interaction: the first 25 of
    /// the values that Tab would offer on a line, but never files.
    ///
    /// A `suggest` function sees the other options that are filled in. The array is empty if a guard
    /// refuses the user, or the data is not that of an option with autocomplete.
    pub fn complete(&self, data: &Value, context: &Ctx) -> Value {
        self.choices(data, context).unwrap_or(Value::Array(Vec::new()))
    }

    fn choices(&self, data: &Value, context: &Ctx) -> Option<Value> {
        let interaction = Interaction::read(data).ok()?;
        let toolbox = self.dispatcher.toolbox();
        let tool = self.find(&toolbox, &interaction.command).ok()?;
        let syntax = &self.dispatcher.settings.syntax;
        let (dialect, locale) = (syntax.dialect, &syntax.presentation.locale);
        let levels = named_levels(tool, locale);
        let options = &options(tool, &levels, locale);

        let focused = interaction.options.iter().find(|given| given.is_focused)?;
        let option = options.iter().find(|option| option.name == focused.name)?;
        let text = focused.value.as_str().map_or_else(|| focused.value.to_string(), String::from);
        let focus = Focus::new(option, &text, dialect).filter(|_| option.has_autocomplete())?;

        let converter = Converter { options, dialect, locale };
        let others = converter.other_arguments(&interaction.options, option.slot);
        let mut call =
            JsonCall::new(tool, levels.clone(), Ok(&others), syntax.limits, locale).ok()?;
        let unfinished = Meaning::Unfinished { slot: option.slot, part: focus.part };
        call.words.words.push((b"?".into(), unfinished));
        let mut listing = Listing::at(0);
        let mut collector = Collector::new(&focus.word, focus.quote_style, &mut listing);
        self.dispatcher.complete_call(Source::Labelled(&call.words), context, &mut collector);
        Some(focus.choices(listing.result.candidates()))
    }

    fn read_call(&self, data: &Value, context: &Ctx) -> Result<JsonCall, ParseError> {
        let interaction = Interaction::read(data)?;
        let toolbox = self.dispatcher.toolbox();
        let tool = self.find(&toolbox, &interaction.command)?;
        let syntax = &self.dispatcher.settings.syntax;
        // An interaction has the untranslated names, whatever the user's language is.
        let levels = named_levels(tool, &syntax.presentation.locale);
        let options = &options(tool, &levels, &syntax.presentation.locale);
        let locale = self.dispatcher.locale(context);
        let converter = Converter { options, dialect: syntax.dialect, locale };
        let arguments = converter.arguments(&interaction.options);
        JsonCall::new(tool, levels, arguments.as_ref().map_err(Clone::clone), syntax.limits, locale)
    }

    /// Returns the tool of `command`, or an error if there is none or it has left the registry.
    fn find<'t>(&self, toolbox: &'t Toolbox, command: &str) -> Result<&'t ToolEntry, ParseError> {
        self.tools.get(command).and_then(|name| toolbox.get(name)).ok_or_else(|| {
            let others = self.tools.keys().map(String::as_str).filter(|&name| name != command);
            unknown(ErrorKind::UnknownCommand, "command", command, others)
        })
    }
}

/// Returns the name of the command in an interaction's `data`, which may be malformed.
fn name_of(data: &Value) -> &str {
    data["name"].as_str().unwrap_or_default()
}

impl<T, Ctx: ?Sized, R> fmt::Debug for Slash<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Slash").field(&self.tools.keys()).finish()
    }
}
