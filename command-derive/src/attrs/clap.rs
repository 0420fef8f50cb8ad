//! The hints for someone who writes clap's attributes. docs/from-clap.md has the same table.

use syn::{Attribute, Data, DeriveInput};

const CHECK: &str = "say it in a function, with `#[command(check = path)]` on the type";
const ONE_OF: &str =
    "make the options the variants of an enum with `#[command(one_of)]`, and `flatten` that";
const NONE: &str = "there is nothing like it here";

#[rustfmt::skip]
const ADVICE: &[(&[&str], &str)] = &[
    (&["about", "help", "long_about", "long_help"], "help comes from doc comments"),
    (&["action"], "a `bool` is a flag, `count` counts, a `Vec` appends, and `negatable` adds `--no-x`"),
    (&["after_help", "after_long_help"], "use `#[command(footer = \"…\")]`"),
    (&["aliases", "visible_alias", "visible_aliases"], "use `alias = \"…\"`, once for each"),
    (&["short_alias", "short_aliases", "visible_short_alias"], "use `alias = 'x'`, once for each"),
    (&["allow_external_subcommands", "external_subcommand"], "use `#[command(fallback, literal)]` on a variant with a list"),
    (&["allow_hyphen_values"], "use `hyphens`, and on a list `trailing` too"),
    (&["allow_negative_numbers"], "remove it: a negative number is always a value"),
    (&["arg_required_else_help", "subcommand_required"], "remove it: a `subcommand` that is no `Option` is required, and shows help when it is absent"),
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
    (&["help_heading", "next_help_heading"], "use `#[arg(group = \"…\")]`, on an argument or on a `flatten`"),
    (&["hide"], "use `hidden`"),
    (&["hide_default_value"], "use `hide_default`"),
    (&["hide_env_values"], "remove it: help never shows a variable's value"),
    (&["hide_possible_values"], "use `hide_choices`"),
    (&["id"], "remove it: a relation names a field"),
    (&["ignore_case"], "remove it: letter case is ignored, unless the program is `strict`"),
    (&["index"], "remove it: positionals go by the order of their fields"),
    (&["infer_subcommands"], "use `Cli::new().abbreviations(true)`"),
    (&["last", "raw"], "use `after_dashes`"),
    (&["num_args"], "use a tuple or an array for a fixed number, `Option<Option<T>>` for `0..=1`, and `variadic` for `1..`"),
    (&["overrides_with", "overrides_with_all"], "use `last_wins` for the option itself, `negatable` for its `--no-x`, and a `one_of` enum with `last_wins` for others"),
    (&["propagate_version"], "remove it: `--version` works after any command"),
    (&["require_equals"], "use `attached`"),
    (&["requires_all"], "use `requires = field`, once for each"),
    (&["trailing_var_arg"], "use `#[arg(trailing)]` on the list"),
    (&["value_delimiter", "use_value_delimiter"], "use `delimiter = ','`"),
    (&["value_enum"], "derive `Value` for the type, and the field needs no attribute"),
    (&["value_hint"], "a path is completed by its type, and other values by `complete = path`"),
    (&["value_names"], "use `value_name = \"x y\"`, with a word for each"),
    (&["value_parser"], "use `with`, `check` or `range`"),
    (&["value_terminator"], "use `trailing` with `until = \";\"`"),
    (&["verbatim_doc_comment"], "use `verbatim`"),
    (&["author", "before_help", "color", "disable_help_flag", "disable_help_subcommand", "disable_version_flag", "display_order"], NONE),
    (&["help_template", "hide_long_help", "hide_short_help", "infer_long_args", "long_version", "max_term_width"], NONE),
    (&["multicall", "next_line_help", "override_usage", "styles", "term_width"], NONE),
];

pub(super) fn advice(key: &str) -> Option<&'static str> {
    ADVICE.iter().find(|(keys, _)| keys.contains(&key)).map(|(_, advice)| *advice)
}

/// Returns an error for each of clap's own attributes on the type.
///
/// These are only shown beside other errors, since the type may also derive clap's traits. If it
/// doesn't, the compiler refuses the attributes too, but only after all other errors.
pub fn leftovers(input: &DeriveInput) -> Vec<syn::Error> {
    let mut attrs: Vec<&Attribute> = input.attrs.iter().collect();
    match &input.data {
        Data::Struct(data) => attrs.extend(data.fields.iter().flat_map(|field| &field.attrs)),
        Data::Enum(data) => {
            for variant in &data.variants {
                attrs.extend(
                    variant
                        .attrs
                        .iter()
                        .chain(variant.fields.iter().flat_map(|field| &field.attrs)),
                );
            }
        }
        Data::Union(_) => {}
    }
    let error = |attr: &Attribute| {
        let advice = match attr.path().get_ident()?.to_string().as_str() {
            "clap" => "write `#[arg(…)]` on a field, and `#[command(…)]` on a type or variant",
            "value" => "write `#[command(…)]`",
            "group" => ONE_OF,
            _ => return None,
        };
        Some(syn::Error::new_spanned(attr.path(), format!("this attribute is clap's; {advice}")))
    };
    attrs.into_iter().filter_map(error).collect()
}
