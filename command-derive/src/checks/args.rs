//! Checks for arguments that contradict themselves or each other.

use syn::ext::IdentExt;

use super::{refuse, refuse_if, spellings, word_counts};
use crate::attrs::FieldPath;
use crate::errors::{Errors, suggestion};
use crate::model::{Command, Field, Role};

const FOR_FRAMES: &[&str] = &["byte_prefix", "count_prefix", "endian"];
const FOR_VALUES: &[&str] = &[
    "among",
    "attached",
    "complete",
    "default",
    "delimiter",
    "display",
    "hide_choices",
    "hide_default",
    "hyphens",
    "implied",
    "secret",
    "suggest",
    "trailing",
    "value_hint",
    "value_name",
    "variadic",
    "verify",
    "with",
];
const FOR_NAMED: &[&str] = &["count", "keyword", "long", "negatable", "short"];

pub(super) fn check(command: &Command, is_generic: bool, errors: &mut Errors) {
    let fields = command.own_fields();
    for (index, field) in fields.iter().enumerate() {
        keys(field, errors);
        shape(field, errors);
        live(field, errors);
        word_counts::check(field, errors);
        spellings::check(field, errors);
        spellings::property(fields, index, errors);
        relations(field, fields, errors);
        position(command, &fields[..index], field, errors);
        spellings::clash(command, &fields[..index], field, errors);
        if command.literal {
            let why = "can't be read in a `literal` command, where dashes are text; use `keyword`";
            refuse(&field.attrs.keys, &["long", "short", "unknown"], why, errors);
        }
        if field.role == Role::Flatten && is_generic {
            errors.add(field.span, "a type with type parameters can't flatten a struct");
        }
    }
}

/// Reports a `field` that can't follow one of the `earlier` fields.
fn position(command: &Command, earlier: &[Field], field: &Field, errors: &mut Errors) {
    let mut is_after_list = false;
    for earlier in earlier.iter().rev() {
        if let Some(message) = order(earlier, field) {
            return errors.add(field.span, message);
        }
        is_after_list |= earlier.role == Role::Positional && earlier.shape.list;
    }
    if is_after_list && field.is_positional() && command.subcommand().is_some() {
        errors.add(field.span, "a list that other positionals follow can't go with a `subcommand`");
    }
}

/// Reports the keys that don't suit the field's role.
fn keys(field: &Field, errors: &mut Errors) {
    let keys = &field.attrs.keys;
    let mut only = |role: &str, others: &[&str]| {
        let is_wrong =
            |key: &str| key != role && !others.contains(&key) && !FOR_FRAMES.contains(&key);
        refuse_if(keys, &is_wrong, &format!("can't go with `{role}`"), errors);
    };
    match field.role {
        Role::Skip => only("skip", &["default"]),
        Role::Flatten => only("flatten", &["default", "global", "group", "heading", "last_wins"]),
        Role::Subcommand => only("subcommand", &[]),
        Role::Unknown => only(
            "unknown",
            &[
                "group",
                "heading",
                "help",
                "hidden",
                "hide_short_help",
                "name",
                "property",
                "secret",
                "value_name",
                "verbatim",
            ],
        ),
        Role::Rest | Role::AfterDashes => {
            let is_wrong = |key: &str| {
                FOR_NAMED.contains(&key)
                    || ["global", "hyphens", "trailing"].contains(&key)
                    || (key == "delimiter" && field.role == Role::Rest)
            };
            let role = if field.role == Role::Rest { "rest" } else { "after_dashes" };
            refuse_if(keys, &is_wrong, &format!("can't go with `{role}`"), errors);
        }
        Role::Flag | Role::Switch | Role::Count => {
            let is_wrong = |key: &str| {
                (FOR_VALUES.contains(&key)
                    && !(field.role == Role::Switch && ["default", "hide_default"].contains(&key)))
                    || key == "required"
                    || (field.role != Role::Count && ["check", "range"].contains(&key))
            };
            refuse_if(
                keys,
                &is_wrong,
                "needs an argument that takes a value, and this is a flag",
                errors,
            );
        }
        Role::Positional | Role::Named => {}
    }
    if matches!(field.role, Role::Positional | Role::Named | Role::Flag | Role::Count) {
        if field.is_option() {
            refuse(keys, &["keyword"], "can't go with `long` or `short`", errors);
        } else {
            let is_wrong =
                |key: &str| key == "global" || (key == "count" && field.attrs.keyword.is_none());
            refuse_if(keys, &is_wrong, "needs `long` or `short`", errors);
        }
    }
}

/// Reports the keys that don't suit the field's type.
fn shape(field: &Field, errors: &mut Errors) {
    let (keys, shape) = (&field.attrs.keys, &field.shape);
    let mut wrong = |applies: bool, wanted: &str, why: &str| {
        if applies {
            refuse(keys, &[wanted], why, errors);
        }
    };
    wrong(
        shape.optional && field.role != Role::Skip,
        "default",
        "needs a field that is not an `Option`",
    );
    wrong(
        shape.optional || field.attrs.default.is_some(),
        "required",
        "can't go with an `Option` or a `default`",
    );
    wrong(shape.optional || shape.list, "count", "needs an integer field");
    wrong(!shape.list && shape.is_single(), "delimiter", "needs a list, a tuple or an array");
    wrong(
        !shape.list || shape.optional || !shape.is_single() || field.key.is_some(),
        "unknown",
        "needs a list of words, such as `Vec<String>`",
    );
    wrong(field.role == Role::Rest && !shape.is_single(), "rest", "needs a field with one value");
    let splits_entries =
        field.attrs.delimiter.as_ref().is_some_and(|given| given.value.value() == '=');
    wrong(field.key.is_some() && splits_entries, "delimiter", "can't be `=` in a map");
    wrong(
        !shape.is_single(),
        "among",
        "needs single values: use `verify`, or a newtype for a part",
    );
    wrong(!shape.list && !shape.is_single(), "env", "needs a field with one value, or a list");
}

/// Reports a `suggest` that could never offer anything, or that leaves another key idle.
pub(super) fn live(field: &Field, errors: &mut Errors) {
    let attrs = &field.attrs;
    let mut wrong = |applies: bool, why: &str| {
        if applies {
            refuse(&attrs.keys, &["suggest"], why, errors);
        }
    };
    wrong(attrs.secret.is_some(), "can't go with `secret`, which never suggests anything");
    wrong(
        attrs.keys.iter().any(|key| key == "complete"),
        "can't go with `complete`, which it replaces",
    );
}

fn relations(field: &Field, fields: &[Field], errors: &mut Errors) {
    let has_name = |field: &Field| field.is_option() || field.attrs.keyword.is_some();
    for given in &field.attrs.overrides_with {
        let other = fields.iter().find(|other| other.ident() == given.value.0.first());
        if !has_name(field) || other.is_some_and(|other| other.is_arg() && !has_name(other)) {
            errors.add(given.key, "`overrides_with` needs two options, and one is a positional");
        }
    }
    // The derive can't see a flattened type's fields, so a constant checks the names instead.
    if fields.iter().any(|other| other.role == Role::Flatten) {
        return;
    }
    for paths in [&field.attrs.conflicts, &field.attrs.requires, &field.attrs.overrides_with] {
        for path in paths {
            relation(field, &path.value, fields, errors);
        }
    }
}

/// Reports a `path` in the attributes of `field` that names none of the other `fields`.
fn relation(field: &Field, FieldPath(path): &FieldPath, fields: &[Field], errors: &mut Errors) {
    let mut others = Vec::new();
    for other in fields {
        if let Some(ident) = other.ident()
            && other.is_arg()
            && other.member != field.member
        {
            others.push(ident.unraw().to_string());
        }
    }
    let name = path[0].unraw().to_string();
    if !others.contains(&name) || path.len() > 1 {
        let hint = suggestion(&name, &others);
        errors.add(path[0].span(), format!("this command has no other argument `{name}`{hint}"));
    }
}

/// Returns the reason why `field` can't follow `earlier`, if there is one.
fn order(earlier: &Field, field: &Field) -> Option<String> {
    let (name, other) = (&field.label, &earlier.label);
    let takes_all = |field: &Field| {
        field.role == Role::Rest || (field.is_positional() && field.attrs.trailing.is_some())
    };
    let ends_line = |field: &Field| takes_all(field) || field.role == Role::AfterDashes;
    let is_one_word = |field: &Field| {
        field.role == Role::Positional
            && field.is_required()
            && !field.shape.list
            && field.shape.is_single()
            && field.attrs.env.is_none()
    };
    match (earlier.role, field.role) {
        (Role::Subcommand, Role::Subcommand) => Some("a command has only one `subcommand`".into()),
        (Role::Unknown, Role::Unknown) => {
            Some("only one field can collect `unknown` options".into())
        }
        (Role::Rest, Role::Subcommand) | (Role::Subcommand, Role::Rest) => {
            Some("a `rest` leaves no words for a `subcommand`".into())
        }
        (Role::Subcommand, _) | (_, Role::Subcommand) if ends_line(earlier) || ends_line(field) => {
            Some("an argument that takes all the words left leaves none for a `subcommand`".into())
        }
        (Role::AfterDashes, _) | (_, Role::AfterDashes) if ends_line(earlier) && ends_line(field) => {
            Some(format!("`{name}` and `{other}` would both take what follows `--`"))
        }
        _ if !earlier.is_positional() || !field.is_positional() => None,
        _ if takes_all(earlier) => {
            Some(format!("`{name}` can't follow `{other}`, which takes all the words left"))
        }
        _ if earlier.shape.list => (!is_one_word(field) || earlier.attrs.delimiter.is_some()).then(|| {
            format!("`{name}` can't follow the list `{other}`: only required single values can, after a list with no `delimiter`")
        }),
        _ if field.is_required() && !earlier.is_required() && earlier.attrs.if_fits.is_none() => {
            Some(format!("the required `{name}` can't follow the optional `{other}`, unless that has `if_fits`"))
        }
        _ => None,
    }
}
