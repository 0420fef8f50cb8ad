//! Finds at compile time which rules a declaration uses, and refuses any rule that this reader does
//! not support.
//!
//! A rule is refused unless it is listed here as supported. A new flag or a new part of [`Uses`]
//! is therefore an error in a program, and a new field of a table stops this file from compiling.

use crate::parse::Tables;
use crate::spec::MAX_DEPTH;
use crate::spec::checks::refuse;
use crate::spec::tables::{
    Arg, ArgKind, ArgNotes, Choices, Cmd, Range, Shown, Takes, Uses, ValueInfo, ValueKind,
};

/// The maximum number of arguments that a command and those above it may have.
pub(super) const MAX_SLOTS: usize = 64;

const SUPPORTED_FLAGS: u16 = Cmd::HIDDEN
    | Cmd::QUIT
    | Cmd::QUIT_WITH_HANDLER
    | Cmd::FLATTEN
    | Cmd::GUARDED
    | Cmd::EACH_GUARDED
    | Cmd::OPTIONAL_SET
    | Cmd::IS_BROKEN;

/// Of the spellings, only aliases are supported. [`check_arg`] refuses the others.
const SUPPORTED_USES: Uses = Uses::POSITIONALS
    .union(Uses::OPTIONS)
    .union(Uses::REST)
    .union(Uses::SECRETS)
    .union(Uses::GUARDS)
    .union(Uses::SPELLINGS);

/// A type's rules as a constant. The code of each rule stands behind a test of this constant, so a
/// program links only the rules that it declares.
pub(super) trait Declared: Tables {
    const RULES: Rules = Rules::of(Self::TABLE);
}

impl<T: Tables> Declared for T {}

/// The rules that are used anywhere in a tree of commands.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// The maximum number of arguments that one line can bind.
    pub(super) slots: usize,
    /// The length of the longest name of a subcommand.
    pub(super) longest_name: usize,
    pub(super) aliases: bool,
    pub(super) choices: bool,
    /// Whether a default or a bound is not a literal, so that showing it takes `core::fmt`.
    pub(super) computed_texts: bool,
    pub(super) counts: bool,
    pub(super) flattened_sets: bool,
    pub(super) guards: bool,
    /// Whether a command, an argument or a default is left out of help.
    pub(super) hidden: bool,
    pub(super) lists: bool,
    /// Whether a range has another form than `low..=high`.
    pub(super) open_ranges: bool,
    pub(super) options: bool,
    /// Whether a command with subcommands has arguments of its own, or can run without one.
    pub(super) parents: bool,
    pub(super) quit: bool,
    pub(super) rest: bool,
    pub(super) secrets: bool,
    /// Whether a value is a float, a character or a `NonZero`, which have messages of their own.
    pub(super) uncommon_values: bool,
}

/// Loops over a slice in a constant, where `for` is not allowed.
macro_rules! for_each {
    ($item:ident in $slice:expr => $body:expr) => {
        let mut items: &[_] = $slice;
        while let [$item, later @ ..] = items {
            $body;
            items = later;
        }
    };
}

impl Rules {
    const fn of(root: &Cmd) -> Self {
        let uses = root.all_uses();
        let mut rules = Self {
            slots: root.slots(),
            longest_name: 0,
            aliases: false,
            choices: false,
            computed_texts: false,
            counts: false,
            flattened_sets: false,
            guards: uses.any(Uses::GUARDS),
            hidden: false,
            lists: false,
            open_ranges: false,
            options: uses.any(Uses::OPTIONS),
            parents: false,
            quit: false,
            rest: uses.any(Uses::REST),
            secrets: uses.any(Uses::SECRETS),
            uncommon_values: false,
        };
        let is_too_deep = matches!(root.set, Some(set) if set.depth > MAX_DEPTH);
        refuse_if(is_too_deep, "sets that are nested more than 8 deep", root.name);
        refuse_if(rules.slots > MAX_SLOTS, "more than 64 arguments on one line", root.name);
        rules.add_command(root);
        rules
    }

    const fn add_command(&mut self, cmd: &Cmd) {
        for_each!(arg in cmd.args => self.add_arg(cmd, arg));
        if let Some(set) = cmd.set {
            self.parents |= !cmd.args.is_empty() || cmd.is(Cmd::OPTIONAL_SET);
            for_each!(subcommand in set.commands => self.add_subcommand(subcommand));
        }
        check_command(cmd);
        self.hidden |= cmd.is(Cmd::HIDDEN);
        self.quit |= cmd.is(Cmd::QUIT);
    }

    const fn add_subcommand(&mut self, cmd: &Cmd) {
        if cmd.is(Cmd::FLATTEN) {
            self.flattened_sets = true;
        } else {
            self.add_names(cmd.name, cmd.notes.aliases);
            if cmd.name.len() > self.longest_name {
                self.longest_name = cmd.name.len();
            }
        }
        self.add_command(cmd);
    }

    /// Adds the names of a subcommand or a choice.
    const fn add_names(&mut self, name: &str, aliases: &[&str]) {
        check_name(name);
        for_each!(alias in aliases => check_name(alias));
        self.aliases |= !aliases.is_empty();
    }

    const fn add_arg(&mut self, cmd: &Cmd, arg: &Arg) {
        check_arg(cmd, arg);
        self.aliases |= !arg.notes.aliases.is_empty() || !arg.notes.short_aliases.is_empty();
        self.computed_texts |= is_computed(arg.notes.default);
        self.counts |= arg.repeated && arg.arity == 0;
        self.hidden |= arg.hidden || arg.notes.hide_default;
        self.lists |= arg.repeated && arg.arity > 0;
        for_each!(value in arg.values => self.add_value(value));
    }

    const fn add_value(&mut self, value: &ValueInfo) {
        let ValueInfo {
            kind,
            range,
            #[cfg(feature = "slash")]
                mention: _,
            #[cfg(feature = "slash")]
                is_live: _,
        } = value;
        if let Some(Range { low, high, inclusive }) = range {
            self.computed_texts |= is_computed(*low) || is_computed(*high);
            self.open_ranges |= low.is_none() || high.is_none() || !*inclusive;
        }
        match kind {
            ValueKind::Choice(Choices { name, exact_case, case, list }) => {
                refuse_if(*exact_case, "`case_sensitive`", name);
                refuse_if(case.is_some(), "a name that is not ASCII", name);
                for_each!(choice in list => self.add_names(choice.name, choice.aliases));
                self.choices = true;
            }
            ValueKind::Integer { is_non_zero, .. } => self.uncommon_values |= *is_non_zero,
            ValueKind::Float | ValueKind::Character => self.uncommon_values = true,
            ValueKind::Text | ValueKind::Bytes | ValueKind::Path => {}
        }
    }
}

const fn is_computed(shown: Option<Shown>) -> bool {
    matches!(shown, Some(Shown::Computed(_)))
}

/// Fails compilation if `owner` uses `rule`.
const fn refuse_if(is_used: bool, rule: &str, owner: &str) {
    if is_used {
        refuse(&["`", owner, "` uses ", rule, ", which `command_core::tiny` does not support"]);
    }
}

const fn check_command(cmd: &Cmd) {
    let has_version = cmd.notes.version.is_some()
        || matches!(cmd.inner, Some(inner) if inner.notes.version.is_some());
    let has_usage = cmd.notes.usage.is_some()
        || matches!(cmd.inner, Some(inner) if inner.notes.usage.is_some());
    let is_unlisted = cmd.flags & !SUPPORTED_FLAGS != 0 || cmd.uses.any(Uses(!SUPPORTED_USES.0));
    let rules = [
        (cmd.is(Cmd::OVERLOAD), "`overload`"),
        (cmd.is(Cmd::FALLBACK), "`fallback`"),
        (cmd.is(Cmd::LITERAL), "`literal`"),
        (cmd.is(Cmd::EXACT_CASE), "`case_sensitive`"),
        (cmd.is(Cmd::DEPRECATED), "`deprecated`"),
        (has_version, "`version`"),
        (has_usage, "`override_usage`"),
        (cmd.uses.any(Uses::NEEDS_ARGUMENTS), "`arg_required_else_help`"),
        (cmd.uses.any(Uses::CONFIG_FILES), "`config`"),
        (cmd.uses.any(Uses::CONDITIONS), "`when`"),
        (cmd.uses.any(Uses::LIVE_CHECKS), "`among` or `verify`"),
        (cmd.uses.any(Uses::LIVE_VALUES), "`complete` or `suggest`"),
        (cmd.uses.any(Uses::UNICODE_NAMES), "a name that is not ASCII"),
        (cmd.uses.any(Uses::LEADING_LIST), "a list before another positional"),
        (is_unlisted, "a rule of the full parser"),
    ];
    for_each!(rule in &rules => refuse_if(rule.0, rule.1, cmd.name));
}

const fn check_name(name: &str) {
    refuse_if(matches!(name.as_bytes(), [b'-', ..]), "a name that starts with a dash", name);
    for_each!(byte in name.as_bytes() => refuse_if(*byte == b' ', "a name of several words", name));
}

const fn check_arg(cmd: &Cmd, arg: &Arg) {
    let ArgNotes {
        env,
        delimiter,
        conflicts,
        requires,
        takes,
        hyphens,
        fits,
        negatable,
        last_wins,
        one_of,
        overrides,
        has_lists,
        map,
        hide_short_help,
        summary,
        short_aliases,
        aliases: _,
        default: _,
        placeholder: _,
        property: _,
        group: _,
        hide_default: _,
        hide_choices: _,
        hidden_aliases: _,
        hidden_letters: _,
        has_opposite: _,
        value_hint: _,
        #[cfg(feature = "toml")]
            config: _,
    } = *arg.notes;
    match arg.kind {
        ArgKind::Positional | ArgKind::Rest | ArgKind::Long | ArgKind::Short => {}
        ArgKind::Keyword => refuse_if(true, "`keyword`", arg.name),
        ArgKind::Unknown => refuse_if(true, "`unknown`", arg.name),
        ArgKind::AfterDashes => refuse_if(true, "`after_dashes`", arg.name),
    }
    match takes {
        Takes::Fixed => {}
        Takes::Optional => refuse_if(true, "`implied` or `Option<Option<T>>`", arg.name),
        Takes::Attached => refuse_if(true, "`attached`", arg.name),
        Takes::Variadic => refuse_if(true, "`variadic`", arg.name),
        Takes::Trailing(_) => refuse_if(true, "`trailing`", arg.name),
    }
    let is_one_required_word = arg.required && !arg.repeated && !arg.is(ArgKind::Rest);
    let may_take_a_subcommand = cmd.set.is_some() && arg.is_positional() && !is_one_required_word;
    let rules = [
        (arg.global, "`global`"),
        (arg.exact_case, "`case_sensitive`"),
        (env.is_some(), "`env`"),
        (delimiter.is_some(), "`delimiter`"),
        (!conflicts.is_empty(), "`conflicts`"),
        (!requires.is_empty(), "`requires`"),
        (hyphens, "`hyphens`"),
        (fits.is_some(), "`if_fits`"),
        (negatable, "`negatable`"),
        (one_of.is_some(), "`one_of`"),
        (last_wins, "`last_wins`"),
        (!overrides.is_empty(), "`overrides_with`"),
        (map.is_some(), "a map"),
        (has_lists, "`Vec<Vec<T>>`"),
        (hide_short_help, "`hide_short_help`"),
        (summary.is_some(), "`help` beside a doc comment of several paragraphs"),
        (arg.arity > 1, "a tuple or an array"),
        (may_take_a_subcommand, "an optional or repeated positional before a subcommand"),
    ];
    for_each!(rule in &rules => refuse_if(rule.0, rule.1, arg.name));
    for_each!(letter in arg.short.as_slice() => check_letter(*letter, arg));
    for_each!(letter in short_aliases => check_letter(*letter, arg));
}

const fn check_letter(letter: char, arg: &Arg) {
    let is_unusual = !letter.is_ascii() || letter.is_ascii_digit();
    refuse_if(is_unusual, "a short option that is a digit or is not ASCII", arg.name);
}

/// These tests find the rules at run time, where a refusal is a panic with the compiler's message.
#[cfg(all(test, feature = "derive"))]
mod tests {
    use std::string::String;
    use std::vec::Vec;

    use super::*;
    use crate::{Parse, Value};

    #[derive(Value)]
    #[command(crate = crate)]
    struct Verified(#[arg(verify = |(): &(), _: &u8| Ok::<(), u8>(()))] u8);

    #[derive(Parse)]
    #[command(crate = crate)]
    #[expect(dead_code, reason = "only the table is read")]
    struct Holder {
        x: Verified,
    }

    fn assert_refused(root: &'static Cmd, rule: &str) {
        let panic = std::panic::catch_unwind(|| _ = Rules::of(root)).expect_err(rule);
        let message = panic.downcast_ref::<String>().unwrap();
        assert!(message.contains(rule), "{rule}: {message}");
    }

    #[test]
    fn a_refusal_names_the_rule() {
        macro_rules! refused {
            ($($rule:literal { $($variants:tt)* })*) => {$({
                #[derive(Parse)]
                #[command(crate = crate)]
                #[allow(dead_code, reason = "only the table is read")]
                enum Set { $($variants)* }

                assert_refused(Set::TABLE, $rule);
            })*};
        }

        refused! {
            "`overload`" { #[command(name = "a", overload)] A, #[command(name = "a", overload)] B { x: u8 } }
            "`fallback`" { #[command(fallback)] A { x: u8 } }
            "`literal`" { #[command(literal)] A }
            "`case_sensitive`" { #[command(case_sensitive)] A }
            "`deprecated`" { #[command(deprecated = "no")] A }
            "several words" { #[command(alias = "a b")] A }
            "not ASCII" { É }
            "`keyword`" { A { #[arg(keyword)] x: u8 } }
            "`env`" { A { #[arg(env = "X")] x: u8 } }
            "`delimiter`" { A { #[arg(delimiter = ',')] x: Vec<u8> } }
            "`negatable`" { A { #[arg(long, negatable)] x: bool } }
            "`last_wins`" { A { #[arg(long, last_wins)] x: u8 } }
            "`implied`" { A { #[arg(long, implied = 1)] x: Option<u8> } }
            "`hyphens`" { A { #[arg(hyphens)] x: String } }
            "`trailing`" { A { #[arg(trailing)] x: Vec<String> } }
            "`conflicts`" { A { #[arg(long, conflicts = y)] x: bool, #[arg(long)] y: bool } }
            "`among`" { A { #[arg(among = |(): &()| ["a"])] x: String } }
            "`verify`" { A { #[arg(verify = |(): &(), _: &u8| Ok::<(), u8>(()))] x: u8 } }
            "`verify`" { A { x: Option<Verified> } }
            "`verify`" { A { #[arg(flatten)] x: Holder } }
            "a tuple" { A { x: (u8, u8) } }
            "a list before" { A { x: Vec<u8>, y: u8 } }
            "a digit" { A { #[arg(short = '0')] x: bool } }
        }
    }

    #[test]
    fn a_rule_that_is_not_listed_is_refused() {
        assert_refused(&Cmd { uses: Uses(1 << 31), ..Cmd::EMPTY }, "a rule of the full parser");
        assert_refused(&Cmd { flags: Cmd::CHAT, ..Cmd::EMPTY }, "a rule of the full parser");
    }
}
