//! Laying JSON out for a person: as text, as aligned fields or as a table.

use std::collections::HashMap;
use std::string::{String, ToString};
use std::time::Duration;
use std::vec::Vec;
use std::{fmt, format};

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::text::escape::{escaped, sanitized};
use crate::text::output::Output;
use crate::text::unicode::Width;

/// The space between columns, and the indent of a nested block.
const GAP: &str = "  ";

/// The text of a cell that has no value.
const ABSENT: &str = "-";

/// A JSON value.
enum Data {
    Null,
    Bool(bool),
    /// A number as it is written, so that none of its digits is lost.
    Number(String),
    Text(String),
    List(Vec<Self>),
    /// The members of an object, in their written order.
    Fields(Vec<(String, Self)>),
}

/// Returns the text that shows `json`, with no line end after it.
pub(super) fn text(json: &str) -> String {
    // Only a `RawValue` of the program's own can make the JSON unreadable, by a lone surrogate.
    Data::read(json).map_or_else(|_| sanitized(&json), |data| data.lines().join("\n"))
}

impl Data {
    fn read(json: &str) -> serde_json::Result<Self> {
        Ok(match json.as_bytes().first() {
            Some(b'n') => Self::Null,
            Some(b't' | b'f') => Self::Bool(serde_json::from_str(json)?),
            Some(b'"') => Self::Text(serde_json::from_str(json)?),
            Some(b'[') => {
                let items: Vec<&RawValue> = serde_json::from_str(json)?;
                let items = items.into_iter().map(|item| Self::read(item.get()));
                Self::List(items.collect::<Result<_, _>>()?)
            }
            Some(b'{') => {
                let Members(members) = serde_json::from_str(json)?;
                let read = |(name, value): (_, &RawValue)| Ok((name, Self::read(value.get())?));
                let fields: Vec<_> =
                    members.into_iter().map(read).collect::<Result<_, serde_json::Error>>()?;
                match as_duration(&fields) {
                    Some(duration) => Self::Text(duration_text(duration)),
                    None => Self::Fields(fields),
                }
            }
            _ => Self::Number(json.into()),
        })
    }

    fn lines(&self) -> Vec<String> {
        match self {
            Self::Null => Vec::new(),
            // Outside a table, text keeps its lines and its tabs.
            Self::Text(text) => {
                let line = |line: &str| {
                    line.split('\t').map(|part| sanitized(&part)).collect::<Vec<_>>().join("\t")
                };
                text.lines().map(line).collect()
            }
            Self::List(items) => list_lines(items),
            Self::Fields(fields) => field_lines(fields),
            Self::Bool(_) | Self::Number(_) => std::vec![self.inline()],
        }
    }

    /// Returns the value on one line, as a cell of a table shows it.
    fn inline(&self) -> String {
        let nested = |data: &Self| match data {
            Self::List(_) | Self::Fields(_) => format!("({})", data.inline()),
            _ => data.inline(),
        };
        let parts: Vec<_> = match self {
            Self::Bool(value) => return value.to_string(),
            Self::Number(digits) => return digits.clone(),
            Self::Text(text) => return escaped(text).to_string(),
            Self::Null => Vec::new(),
            Self::List(items) => items.iter().map(nested).collect(),
            Self::Fields(fields) => {
                let field = |(name, value): &(_, _)| format!("{}={}", escaped(name), nested(value));
                fields.iter().map(field).collect()
            }
        };
        if parts.is_empty() { ABSENT.into() } else { parts.join(", ") }
    }

    /// Returns `true` if a field with this value gets lines of its own.
    fn is_block(&self) -> bool {
        match self {
            Self::Fields(fields) => !fields.is_empty(),
            Self::List(items) => {
                items.iter().any(|it| matches!(it, Self::List(_) | Self::Fields(_)))
            }
            _ => false,
        }
    }

    fn as_fields(&self) -> Option<&[(String, Self)]> {
        if let Self::Fields(fields) = self { Some(fields) } else { None }
    }

    fn as_list(&self) -> Option<&[Self]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }
}

/// Returns the duration, if `fields` are those that serde writes for a `Duration`.
fn as_duration(fields: &[(String, Data)]) -> Option<Duration> {
    match fields {
        [(first, Data::Number(secs)), (second, Data::Number(nanos))]
            if first == "secs" && second == "nanos" =>
        {
            let nanos = nanos.parse().ok().filter(|&nanos| nanos < 1_000_000_000)?;
            Some(Duration::new(secs.parse().ok()?, nanos))
        }
        _ => None,
    }
}

/// Returns `duration` with its units, as in `1h30m`, `2m1.5s` or `250ms`.
fn duration_text(mut duration: Duration) -> String {
    let mut text = String::new();
    for (unit, seconds) in [('d', 24 * 60 * 60), ('h', 60 * 60), ('m', 60)] {
        let count = duration.as_secs() / seconds;
        if count > 0 {
            text += &format!("{count}{unit}");
            duration -= Duration::from_secs(count * seconds);
        }
    }
    match duration {
        Duration::ZERO if text.is_empty() => "0s".into(),
        Duration::ZERO => text,
        rest => format!("{text}{rest:?}"),
    }
}

/// Lays out a list of structs as a table, a list of tuples as a table with no header, and any other
/// list as one item on each line.
fn list_lines(items: &[Data]) -> Vec<String> {
    if let Some(records) = items.iter().map(Data::as_fields).collect::<Option<Vec<_>>>() {
        let names = column_names(&records);
        let row = |fields: &&'_ [(String, Data)]| {
            let by_name: HashMap<_, _> =
                fields.iter().map(|(name, value)| (&**name, value)).collect();
            names.iter().map(|name| Cell::of(by_name.get(name).unwrap_or(&&Data::Null))).collect()
        };
        let header = names.iter().map(|name| Cell::heading(name)).collect();
        let rows: Vec<_> = [header].into_iter().chain(records.iter().map(row)).collect();
        return if names.is_empty() { Vec::new() } else { table_lines(&rows) };
    }
    match items.iter().map(Data::as_list).collect::<Option<Vec<_>>>() {
        Some(tuples) => {
            table_lines(&Vec::from_iter(tuples.iter().map(|it| it.iter().map(Cell::of).collect())))
        }
        None => items.iter().map(Data::inline).collect(),
    }
}

/// Returns the names of all fields. A field that earlier records skip goes after the field that
/// precedes it in its own record, which keeps the declared order.
fn column_names<'d>(records: &[&'d [(String, Data)]]) -> Vec<&'d str> {
    let mut names = Vec::new();
    for fields in records {
        let mut next = 0;
        for (name, _) in *fields {
            let mut expected_first = (next..names.len()).chain(0..next);
            let index = expected_first.find(|&index| names[index] == name).unwrap_or_else(|| {
                names.insert(next, name.as_str());
                next
            });
            next = index + 1;
        }
    }
    names
}

/// Lays out each field as its name and its value, with the values aligned.
fn field_lines(fields: &[(String, Data)]) -> Vec<String> {
    let label = |name: &String| format!("{}:", escaped(name));
    let inline = fields.iter().filter(|(_, value)| !value.is_block());
    let widest = inline.map(|(name, _)| width(&label(name))).max().unwrap_or(0);
    let mut lines = Vec::new();
    for (name, value) in fields {
        let label = label(name);
        if value.is_block() {
            lines.push(label);
            lines.extend(value.lines().iter().map(|line| format!("{GAP}{line}")));
        } else {
            let padding = " ".repeat(widest - width(&label));
            lines.push(format!("{label}{padding} {}", value.inline()));
        }
    }
    lines
}

/// One cell of a table.
struct Cell {
    text: String,
    /// The side at which the value is aligned, or `None` if it follows the rest of its column.
    side: Option<Side>,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

impl Cell {
    fn heading(name: &str) -> Self {
        Self { text: escaped(&name.to_uppercase()).to_string(), side: None }
    }

    fn of(data: &Data) -> Self {
        let side = match data {
            Data::Null => None,
            Data::Number(_) => Some(Side::Right),
            _ => Some(Side::Left),
        };
        Self { text: data.inline(), side }
    }
}

/// Aligns the cells of `rows`. A column of numbers is aligned at the right.
fn table_lines(rows: &[Vec<Cell>]) -> Vec<String> {
    let mut columns = Vec::<(usize, Option<Side>)>::new();
    for row in rows {
        columns.resize(columns.len().max(row.len()), (0, None));
        for (cell, (widest, side)) in row.iter().zip(&mut columns) {
            *widest = width(&cell.text).max(*widest);
            if *side != Some(Side::Left) {
                *side = cell.side.or(*side);
            }
        }
    }
    let line = |row: &Vec<Cell>| {
        let padded = row.iter().zip(&columns).map(|(Cell { text, .. }, &(widest, side))| {
            let padding = " ".repeat(widest - width(text));
            if side == Some(Side::Right) { padding + text } else { format!("{text}{padding}") }
        });
        padded.collect::<Vec<_>>().join(GAP).trim_end_matches(' ').into()
    };
    rows.iter().map(line).collect()
}

fn width(text: &str) -> usize {
    let mut width = Width::default();
    width.put(text);
    width.cells
}

/// The members of a JSON object, in their written order.
struct Members<'j>(Vec<(String, &'j RawValue)>);

impl<'j> Deserialize<'j> for Members<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'j> Visitor<'j> for Members<'j> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'j>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
