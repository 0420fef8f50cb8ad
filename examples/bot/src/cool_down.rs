//! Middleware that enforces each command's `meta = CoolDown(…)`.

use std::collections::HashMap;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use command_core::{Call, Denied, Spec};

use crate::Turn;

/// How long a user waits between two uses of a command.
pub struct CoolDown(pub Duration);

/// When each user may next run each command.
#[derive(Default)]
pub struct CoolDowns(Mutex<HashMap<(i64, Spec), Instant>>);

pub fn check(call: &Call, turn: &mut Turn) -> Result<(), Denied> {
    let Some(&CoolDown(wait)) = call.meta() else { return Ok(()) };
    let now = Instant::now();
    let mut waiting = turn.bot.cool_downs.0.lock().unwrap();
    waiting.retain(|_, until| *until > now);
    let key = (turn.sender, call.spec());
    if waiting.contains_key(&key) {
        let seconds = wait.as_secs();
        return Err(Denied::new(format_args!("`{}` works once in {seconds} seconds", call.name())));
    }
    waiting.insert(key, now + wait);
    Ok(())
}
