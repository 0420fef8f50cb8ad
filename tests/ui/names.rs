use command_core::{Parse, Value};

#[derive(Parse)]
enum Set {
    Get,
    #[command(alias = "GET")]
    Fetch,
    #[command(name = "tp", overload)]
    Here,
    #[command(name = "tp")]
    There,
    #[command(name = "two  spaces")]
    Odd,
}

#[derive(Value)]
enum Colour {
    Red,
    #[command(name = "RED")]
    Crimson,
}

fn main() {}
