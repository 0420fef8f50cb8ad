use command_core::{Command, Parse};

struct Store;

impl Store {
    fn is_open(&self) -> bool {
        true
    }

    fn get(&self, _key: u8) {}

    fn count(&self) -> usize {
        0
    }

    fn wipe(&self) {}
}

#[derive(Parse, Command)]
#[command(context = Store)]
enum Set {
    SaveAs { path: String },
    Get { key: String },
    Count,
    #[command(guard = Store::is_open)]
    Wipe,
}

fn main() {}
