//! Checks of the keys that say how many words an argument takes.

use super::refuse;
use crate::errors::Errors;
use crate::model::{Field, Role, is_named};

pub(super) fn check(field: &Field, errors: &mut Errors) {
    let (attrs, shape) = (&field.attrs, &field.shape);
    let is_named_arg = field.role == Role::Named;
    let is_one_value = !shape.list && shape.is_single();
    let takes_many = attrs.variadic.is_some() || attrs.trailing.is_some();
    if shape.doubly_optional && !is_one_value {
        errors.add(field.span, "an optional value is one value, not a list or a tuple");
    }
    let mut wrong = |applies: bool, wanted: &str, why: &str| {
        if applies {
            refuse(&attrs.keys, &[wanted], why, errors);
        }
    };
    wrong(
        !is_named_arg || !is_one_value || shape.doubly_optional,
        "implied",
        "needs an option with one value, whose type is not `Option<Option<T>>`",
    );
    wrong(
        !field.may_stand_alone() || attrs.long.is_none(),
        "attached",
        "needs `long`, and `implied` or the type `Option<Option<T>>`",
    );
    wrong(
        !is_named(&shape.inner, "bool") || shape.doubly_optional || attrs.long.is_none(),
        "negatable",
        "needs `long`, and the type `bool` or `Option<bool>`",
    );
    wrong(attrs.negatable.is_some(), "count", "can't go with `negatable`");
    wrong(!is_named_arg || !shape.list, "variadic", "needs an option with a list");
    wrong(attrs.variadic.is_some(), "trailing", "can't go with `variadic`");
    wrong(!shape.list, "trailing", "needs a list");
    wrong(!shape.list, "after_dashes", "needs a list");
    wrong(attrs.trailing.is_none() || !is_named_arg, "until", "needs an option with `trailing`");
    let is_endless = attrs.variadic.is_some()
        || (field.is_positional() && shape.list && attrs.trailing.is_none());
    wrong(
        is_endless,
        "hyphens",
        "would let this list take every option after it: say so with `trailing`",
    );
    wrong(attrs.attached.is_some(), "hyphens", "can't go with `attached`");
    let is_replaceable = match field.role {
        _ if field.key.is_some() => true,
        Role::Named => !shape.list || takes_many || attrs.delimiter.is_some(),
        role => matches!(role, Role::Flag | Role::Switch | Role::Flatten),
    };
    wrong(
        !is_replaceable,
        "last_wins",
        "needs an option whose one occurrence gives its whole value",
    );
    wrong(
        field.role != Role::Positional
            || field.is_required()
            || !is_one_value
            || attrs.hyphens.is_some(),
        "if_fits",
        "needs a positional with one value, and an `Option` or a `default`",
    );
    wrong(
        !field.is_alternative || attrs.short.is_none() || attrs.long.is_some(),
        "no_long",
        "needs a variant of a `one_of` enum that has `short` and no `long`",
    );
    wrong(attrs.group.is_some(), "heading", "can't go with `group`, which means the same");
    wrong(
        !is_named_arg || !shape.is_single() || field.may_stand_alone(),
        "config",
        "needs an option that takes a path",
    );
    wrong(attrs.default.is_none(), "hide_default", "needs a `default`");
    wrong(
        attrs.name.is_some() && field.is_positional(),
        "value_name",
        "can't go with `name` on a positional",
    );
    for key in [
        "count",
        "default",
        "flatten",
        "negatable",
        "overrides_with",
        "required",
        "rest",
        "skip",
        "subcommand",
        "unknown",
        "after_dashes",
    ] {
        wrong(field.is_alternative, key, "can't go on a variant of a `one_of` enum");
    }
}
