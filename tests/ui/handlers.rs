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

    fn flush(&self) -> std::io::Result<()> {
        Ok(())
    }
}

#[derive(Parse, Command)]
#[command(context = Store)]
enum Set {
    SaveAs { path: String },
    Get { key: String },
    Count,
    Flush,
    #[command(guard = Store::is_open)]
    Wipe,
}

fn main() {}
