use std::time::Duration;

use command_core::{AsyncCommand, Parse};

use crate::cool_down::CoolDown;
use crate::{Error, Turn};

/// Brew a pot, at most once a minute.
#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error, run = coffee)]
#[command(meta = CoolDown(Duration::from_secs(60)))]
struct Coffee;

fn coffee(_: &mut Turn) -> String {
    "brewing".into()
}
