//! The shape of a field's type: how many values it holds. A macro can't resolve types, so this goes
//! by how they are spelt.

use syn::{Expr, GenericArgument, PathArguments, PathSegment, Type};

use crate::attrs::ArgAttrs;

pub struct Shape {
    /// Whether the type is an `Option`.
    pub optional: bool,
    /// Whether the field is an option of the type `Option<Option<T>>`.
    pub doubly_optional: bool,
    /// The type without its `Option`s.
    pub inner: Type,
    /// Whether `inner` is a `Vec`, a `List` or a map.
    pub list: bool,
    /// The type of the keys, if `inner` is a map. `occurrence` is then the type of its values.
    pub key: Option<Type>,
    /// Whether the field is an option with a `Vec` for each time that it is given.
    pub has_lists: bool,
    /// The type of one occurrence of the argument. With `has_lists`, it is an inner list's item.
    pub occurrence: Type,
    pub unit: Unit,
}

pub enum Unit {
    Single,
    Tuple(Vec<Type>),
    Array(Box<Type>, Box<Expr>),
}

impl Shape {
    pub fn of(ty: &Type, attrs: &ArgAttrs) -> Self {
        let wrapped = argument(ty, &["Option"]);
        // A `with` function produces the whole type inside the outer `Option`.
        let is_option = (attrs.long.is_some() || attrs.short.is_some() || attrs.keyword.is_some())
            && attrs.with.is_none();
        let twice_wrapped =
            wrapped.filter(|_| is_option).and_then(|inner| argument(inner, &["Option"]));
        let inner = twice_wrapped.or(wrapped).unwrap_or(ty);
        // The rest of a line is text or bytes, so there `Vec<u8>` is one value.
        let item = argument(inner, &["Vec", "List"])
            .filter(|item| attrs.rest.is_none() || !is_named(item, "u8"));
        // A list of `Vec<u8>` has one word's bytes in each item.
        let inner_item = item.filter(|_| is_option).and_then(|item| argument(item, &["Vec"]));
        let inner_item = inner_item.filter(|item| !is_named(item, "u8"));
        let entry = entry(inner).filter(|_| attrs.with.is_none());
        let item = item.or(entry.map(|(_, value)| value));
        let occurrence = inner_item.or(item).unwrap_or(inner);
        let unit = match plain(occurrence) {
            _ if attrs.with.is_some() || entry.is_some() => Unit::Single,
            Type::Tuple(tuple) if !tuple.elems.is_empty() => {
                let mut parts = Vec::new();
                for part in &tuple.elems {
                    parts.push(part.clone());
                }
                Unit::Tuple(parts)
            }
            Type::Array(array) => Unit::Array(array.elem.clone(), Box::new(array.len.clone())),
            _ => Unit::Single,
        };
        Self {
            optional: wrapped.is_some(),
            doubly_optional: twice_wrapped.is_some(),
            inner: inner.clone(),
            list: item.is_some(),
            key: entry.map(|(key, _)| key.clone()),
            has_lists: inner_item.is_some(),
            occurrence: occurrence.clone(),
            unit,
        }
    }

    /// Returns the types of an occurrence that are each read from one word.
    pub fn values(&self) -> &[Type] {
        match &self.unit {
            Unit::Single => std::slice::from_ref(&self.occurrence),
            Unit::Tuple(parts) => parts,
            Unit::Array(item, _) => std::slice::from_ref(item),
        }
    }

    pub fn is_single(&self) -> bool {
        matches!(self.unit, Unit::Single)
    }
}

/// Returns `ty` without parentheses, including the invisible ones around a `macro_rules!` argument.
fn plain(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => plain(&group.elem),
        Type::Paren(paren) => plain(&paren.elem),
        _ => ty,
    }
}

fn last_segment(ty: &Type) -> Option<&PathSegment> {
    let Type::Path(path) = plain(ty) else { return None };
    path.path.segments.last()
}

pub fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name && segment.arguments.is_none())
}

/// Returns `true` if `ty` is spelt as one of the value types that the runtime implements.
pub fn is_built_in(ty: &Type) -> bool {
    const NAMES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize \
                         Box Cow OsString PathBuf String";
    matches!(plain(ty), Type::Reference(_))
        || last_segment(ty).is_some_and(|last| NAMES.split(' ').any(|name| last.ident == name))
}

/// Returns the first type argument of `ty`, if `ty` has one of `names`.
fn argument<'t>(ty: &'t Type, names: &[&str]) -> Option<&'t Type> {
    argument_at(0, ty, names)
}

/// Returns the types of the keys and of the values, if `ty` is a map.
fn entry(ty: &Type) -> Option<(&Type, &Type)> {
    let names = ["BTreeMap", "HashMap"];
    argument_at(0, ty, &names).zip(argument_at(1, ty, &names))
}

fn argument_at<'t>(index: usize, ty: &'t Type, names: &[&str]) -> Option<&'t Type> {
    let segment =
        last_segment(ty).filter(|segment| names.iter().any(|name| segment.ident == name))?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    let GenericArgument::Type(argument) = arguments.args.get(index)? else { return None };
    Some(argument)
}
