use command_core::Frame;

#[derive(Frame)]
enum Packet {
    #[command(opcode = 1)]
    Ping,
    #[command(opcode = 0x01)]
    Pong,
    #[command(opcode = 0x100)]
    Wide,
    Lost,
}

#[derive(Frame)]
struct Unmeasured {
    name: String,
}

#[derive(Frame)]
#[command(opcode = 1)]
struct Reset;

#[derive(Frame)]
enum Merged {
    #[command(opcode = 1)]
    Ping,
    Reset(Reset),
}

fn main() {}
