//! The hints for someone who writes clap's attributes. docs/from-clap.md has the same table.

use proc_macro2::Span;
use syn::{Attribute, Data, DeriveInput, Fields};

use crate::tokens::mentions;

/// The last line of each message about one of clap's keys or attributes.
pub const STRICT: &str =
    "note: to read arguments as clap does, parse them with `Cli::new().strict(true)`";

const CHECK: &str = "say it in a function, with `#[command(check = path)]` on the type";
const ONE_OF: &str =
    "make the options the variants of an enum with `#[command(one_of)]`, and `flatten` that";
const NONE: &str = "there is nothing like it here";

#[rustfmt::skip]
const ADVICE: &[(&[&str], &str)] = &[
    (&["about", "long_about", "long_help"], "use a doc comment, or `help = CONSTANT`"),
    (&["action"], "a `bool` is a flag, `count` counts, a `Vec` appends, and `negatable` adds `--no-x`"),
    (&["after_help", "after_long_help"], "use `#[command(footer = \"…\")]`"),
    (&["aliases"], "use `hidden_alias = \"…\"`, once for each"),
    (&["visible_alias", "visible_aliases"], "use `alias = \"…\"`, once for each; clap's own `alias` is `hidden_alias` here"),
    (&["short_alias", "short_aliases"], "use `hidden_alias = 'x'`, once for each"),
    (&["visible_short_alias", "visible_short_aliases"], "use `alias = 'x'`, once for each"),
    (&["allow_external_subcommands", "external_subcommand"], "use `#[command(fallback, literal)]` on a variant with a `required` list"),
    (&["allow_hyphen_values"], "use `hyphens`, and on a list `trailing` too"),
    (&["allow_negative_numbers"], "remove it from a number, which takes `-1` anyway; on text, use `hyphens`, which also takes `-x`"),
    (&["subcommand_required"], "a `subcommand` is required unless its type is an `Option`"),
    (&["args_override_self"], "use `#[command(last_wins)]`"),
    (&["bin_name", "display_name"], "use `Cli::new().name(\"…\")`"),
    (&["conflicts_with", "conflicts_with_all"], "use `conflicts = field`, once for each"),
    (&["default_missing_value"], "use `implied = expression`"),
    (&["default_value", "default_value_t", "default_values", "default_values_t", "default_value_os_t"], "use `default = expression`"),
    (&["default_value_if", "default_value_ifs"], "make the field an `Option`, and choose the value after the parse"),
    (&["exclusive", "args_conflicts_with_subcommands", "subcommand_negates_reqs"], CHECK),
    (&["required_if_eq", "required_if_eq_all", "required_if_eq_any", "requires_if", "requires_ifs"], CHECK),
    (&["required_unless_present", "required_unless_present_all", "required_unless_present_any"], CHECK),
    (&["groups", "multiple"], ONE_OF),
    (&["help_heading", "next_help_heading"], "use `#[arg(heading = \"…\")]`, on an argument or on a `flatten`"),
    (&["hide"], "use `hidden`"),
    (&["hide_default_value"], "use `hide_default`"),
    (&["hide_env_values"], "remove it: help never shows a variable's value"),
    (&["hide_possible_values"], "use `hide_choices`"),
    (&["id"], "remove it: a relation names a field"),
    (&["ignore_case"], "letter case is ignored unless the program is `strict`; there, read the value with a `with` function that ignores it"),
    (&["index"], "put the positional fields in the order of their indexes, and then remove it"),
    (&["infer_subcommands"], "use `Cli::new().abbreviations(true)`"),
    (&["last", "raw"], "use `after_dashes`"),
    (&["num_args"], "use a tuple or an array for a fixed number, `Option<Option<T>>` for `0..=1`, and `variadic` for `1..`"),
    (&["overrides_with_all"], "use `overrides_with = field`, once for each"),
    (&["propagate_version"], "remove it: `--version` works after any command, as its only argument"),
    (&["require_equals"], "use `attached`"),
    (&["requires_all"], "use `requires = field`, once for each"),
    (&["trailing_var_arg"], "use `#[arg(trailing)]` on the list"),
    (&["value_delimiter", "use_value_delimiter"], "use `delimiter = ','`"),
    (&["value_enum"], "derive `Value` for the type, and the field needs no attribute"),
    (&["value_names"], "use `value_name = \"x y\"`, with a word for each"),
    (&["value_parser"], "use `with`, `check` or `range`"),
    (&["value_terminator"], "use `trailing` with `until = \";\"`"),
    (&["verbatim_doc_comment"], "use `verbatim`"),
    (&["styles"], "use `Cli::new().styles(…)`, with the `anstyle` feature"),
    (&["author", "color", "disable_help_flag", "disable_help_subcommand", "disable_version_flag", "display_order"], NONE),
    (&["help_template", "hide_long_help", "infer_long_args", "max_term_width", "multicall", "next_line_help", "term_width"], NONE),
];

pub(super) fn advice(key: &str) -> Option<&'static str> {
    ADVICE.iter().find(|(keys, _)| keys.contains(&key)).map(|(_, advice)| *advice)
}

/// One of clap's own attributes, such as `#[clap(long)]`.
///
/// The compiler refuses each of these, unless the type also derives clap's traits. A derive can't
/// tell which is the case, so it adds no error of its own.
pub struct Leftover {
    pub span: Span,
    pub advice: &'static str,
    /// Whether it may give a field its role, without which the field may seem to have a mistake.
    pub may_give_role: bool,
    /// Whether it makes its field a nested type, which would not compile as a value.
    pub is_nesting: bool,
}

/// Returns clap's own attributes on the type, its variants and its fields.
pub fn leftovers(input: &DeriveInput) -> Vec<Leftover> {
    let mut found = Vec::new();
    add_leftovers(&input.attrs, &Fields::Unit, &mut found);
    match &input.data {
        Data::Struct(data) => add_leftovers(&[], &data.fields, &mut found),
        Data::Enum(data) => {
            for variant in &data.variants {
                add_leftovers(&variant.attrs, &variant.fields, &mut found);
            }
        }
        Data::Union(_) => {}
    }
    found
}

/// Adds the leftovers among `attrs`, and among the attributes of `fields`, to `found`.
fn add_leftovers(attrs: &[Attribute], fields: &Fields, found: &mut Vec<Leftover>) {
    for attr in attrs {
        if let Some(leftover) = leftover(attr, attrs) {
            found.push(leftover);
        }
    }
    for field in fields {
        add_leftovers(&field.attrs, &Fields::Unit, found);
    }
}

/// Returns `attr` as a leftover, if it is clap's. `siblings` are the attributes of the same item.
fn leftover(attr: &Attribute, siblings: &[Attribute]) -> Option<Leftover> {
    let name = attr.path().get_ident()?;
    let advice = match name.to_string().as_str() {
        "clap" => "write `#[arg(…)]` on a field, and `#[command(…)]` on a type or variant",
        "value" => "write `#[command(…)]`",
        "group" => ONE_OF,
        _ => return None,
    };
    let is_ours = |attr: &Attribute| attr.path().is_ident("arg") || attr.path().is_ident("command");
    let is_nesting = (mentions(attr, "subcommand") || mentions(attr, "flatten"))
        && !siblings.iter().any(is_ours);
    Some(Leftover { span: name.span(), advice, may_give_role: name == "clap", is_nesting })
}
