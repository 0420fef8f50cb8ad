use command_core::{Command, Dispatcher, Parse};

#[derive(Parse, Command)]
enum Set {
    #[command(alais = "g", hidden = true)]
    Get {
        #[arg(lnog, quit)]
        key: String,
    },
    #[command(run = "put")]
    Put,
    #[command(about = "Wait.")]
    Wait,
    #[command(context = u8)]
    Stop,
}

#[derive(Parse, Command)]
#[command(contxt = u8, rename_all = "kebab_case")]
enum Other {
    Go,
}

fn dispatch() {
    let _ = Dispatcher::<Other, u8>::new().dispatch("go", &mut 0);
}

fn main() {}
