//! The sample's values as JSON calls, written by hand.

use serde_json::{Value, json};

use crate::sample::{Action, Output, Role, Sample, User};

fn role(role: Role) -> &'static str {
    match role {
        Role::Admin => "admin",
        Role::Guest => "guest",
        Role::NightWatch => "night watch",
    }
}

/// The tool and the arguments for `command`, with null for what is absent. Some have no tool,
/// and JSON has no infinite number.
pub fn call(command: &Sample) -> Option<(&'static str, Value)> {
    Some(match command.clone() {
        Sample::Set { key, value, ttl, nx, verbose, tag } => (
            "set",
            json!({"key": key, "value": value, "ttl": ttl, "nx": nx, "verbose": verbose, "tag": tag}),
        ),
        Sample::Del { keys } => ("del", json!({"keys": keys})),
        Sample::Say { role: speaker, text } => {
            ("say", json!({"role": role(speaker), "text": text}))
        }
        Sample::Give { item, extra, to, now } => {
            ("give", json!({"item": item, "extra": extra, "to": to, "now": now}))
        }
        Sample::Smooth { passes, points } => {
            let point = |(x, label): (f64, String)| {
                x.is_finite().then(|| json!({"item1": x, "item2": label}))
            };
            let points: Vec<_> = points.into_iter().map(point).collect::<Option<_>>()?;
            ("smooth", json!({"passes": passes, "points": points}))
        }
        Sample::Tags { only, pair } => {
            ("tags", json!({"only": only, "pair": {"item1": pair.0, "item2": pair.1}}))
        }
        Sample::TpTo(place) => ("tp", json!({"place": place})),
        Sample::TpPlayer { player } => ("tp_2", json!({"player": player})),
        Sample::New { what } => ("new", json!({"what": what})),
        Sample::NewTrain { cars } => ("new_train", json!({"cars": cars})),
        Sample::Raw { bytes, path } => ("raw", json!({"bytes": bytes, "path": path})),
        Sample::Wire { words } => ("wire", json!({"words": words})),
        Sample::Login { user, password } => ("login", json!({"user": user, "password": password})),
        Sample::Find { color, jobs, follow, skip, exec, mark, null: is_null, output, paths } => {
            let file = if let Some(Output::File(file)) = &output { Some(file) } else { None };
            let arguments = json!({
                "color": color.flatten().map(role), "color_alone": color == Some(None), "jobs": jobs, "jobs_alone": false,
                "follow": follow, "skip": skip, "exec": exec, "mark": mark, "null": is_null,
                "json": output == Some(Output::Json), "file": file, "paths": paths,
            });
            ("find", arguments)
        }
        Sample::Cp { from, to } => ("cp", json!({"from": from, "to": to})),
        Sample::Walk { root, each, no_ignore, kind, all } => (
            "walk",
            json!({"root": root, "each": each, "no_ignore": no_ignore, "kind": kind, "all": all}),
        ),
        Sample::Run(words) => ("run", json!({"words": words})),
        Sample::Ban { days, who, why } => ("ban", json!({"days": days, "who": who, "why": why})),
        Sample::User(User { realm, action: None }) => ("user", json!({"realm": realm})),
        Sample::User(User { realm, action: Some(Action::Add { name, role: given }) }) => {
            ("user_add", json!({"realm": realm, "name": name, "role": given.map(role)}))
        }
        Sample::Span { low, high, token, wide, narrow } => (
            "span",
            json!({"low": low, "high": high, "token": token, "wide": wide, "narrow": narrow}),
        ),
        Sample::User(User { action: Some(Action::Show { .. }), .. }) | Sample::Reset => {
            return None;
        }
        Sample::Launch { program, host, env, timeout } => {
            let timeout = format!("{}s {}ns", timeout.as_secs(), timeout.subsec_nanos());
            let host = host.map(|host| host.0);
            ("launch", json!({"program": program, "host": host, "env": env, "timeout": timeout}))
        }
        Sample::Tokyo => ("u6771u4eac", json!({})),
    })
}
