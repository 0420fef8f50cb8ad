//! A Modbus TCP server on loopback: frames in, the same kind of handlers, frames out.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::Mutex;

use command_core::{Command, Frame, FrameError, Parse};

/// The envelope of every request and reply.
#[derive(Frame)]
struct Packet<'a> {
    transaction: u16,
    #[arg(range = 0..=0)]
    protocol: u16,
    #[arg(byte_prefix = u16)]
    body: Body<'a>,
}

#[derive(Frame)]
struct Body<'a> {
    unit: u8,
    #[arg(rest)]
    message: &'a [u8],
}

#[derive(Frame, Command)]
#[command(context = Device, output = Reply, error = Exception)]
enum Request {
    #[command(opcode = 1)]
    ReadCoils(u16, #[arg(range = 1..=2000)] u16),
    #[command(opcode = 2)]
    ReadInputs(u16, #[arg(range = 1..=2000)] u16),
    #[command(opcode = 3)]
    ReadRegisters(u16, #[arg(range = 1..=125)] u16),
    #[command(opcode = 4)]
    ReadInputRegisters(u16, #[arg(range = 1..=125)] u16),
    #[command(opcode = 5)]
    WriteCoil(u16, u16),
    #[command(opcode = 6)]
    WriteRegister(u16, u16),
    #[command(opcode = 16)]
    WriteRegisters(u16, #[arg(count_prefix = u16, byte_prefix = u8)] Vec<u16>),
}

#[derive(Frame)]
enum Reply {
    #[command(opcode = 1)]
    Coils(#[arg(byte_prefix = u8)] Vec<u8>),
    #[command(opcode = 2)]
    Inputs(#[arg(byte_prefix = u8)] Vec<u8>),
    #[command(opcode = 3)]
    Registers(#[arg(byte_prefix = u8)] Vec<u16>),
    #[command(opcode = 4)]
    InputRegisters(#[arg(byte_prefix = u8)] Vec<u16>),
    #[command(opcode = 5)]
    WroteCoil(u16, u16),
    #[command(opcode = 6)]
    WroteRegister(u16, u16),
    #[command(opcode = 16)]
    WroteRegisters(u16, u16),
}

#[derive(Frame)]
enum Exception {
    Function = 1,
    Address = 2,
    Value = 3,
}

/// Each input is wired to the output of the same address.
struct Device {
    coils: [bool; 10_000],
    registers: [u16; 10_000],
}

fn part<T>(table: &mut [T], start: u16, count: u16) -> Result<&mut [T], Exception> {
    table.get_mut(start.into()..usize::from(start) + usize::from(count)).ok_or(Exception::Address)
}

fn pack(bits: &[bool]) -> Vec<u8> {
    bits.chunks(8)
        .map(|bits| bits.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit)))
        .collect()
}

impl Device {
    fn read_coils(&mut self, start: u16, count: u16) -> Result<Reply, Exception> {
        Ok(Reply::Coils(pack(part(&mut self.coils, start, count)?)))
    }

    fn read_inputs(&mut self, start: u16, count: u16) -> Result<Reply, Exception> {
        Ok(Reply::Inputs(pack(part(&mut self.coils, start, count)?)))
    }

    fn read_registers(&mut self, start: u16, count: u16) -> Result<Reply, Exception> {
        Ok(Reply::Registers(part(&mut self.registers, start, count)?.to_vec()))
    }

    fn read_input_registers(&mut self, start: u16, count: u16) -> Result<Reply, Exception> {
        Ok(Reply::InputRegisters(part(&mut self.registers, start, count)?.to_vec()))
    }

    fn write_coil(&mut self, address: u16, value: u16) -> Result<Reply, Exception> {
        let on = [0, 0xff00].contains(&value).then_some(value != 0).ok_or(Exception::Value)?;
        part(&mut self.coils, address, 1)?.fill(on);
        Ok(Reply::WroteCoil(address, value))
    }

    fn write_register(&mut self, address: u16, value: u16) -> Result<Reply, Exception> {
        part(&mut self.registers, address, 1)?.fill(value);
        Ok(Reply::WroteRegister(address, value))
    }

    fn write_registers(&mut self, start: u16, values: Vec<u16>) -> Result<Reply, Exception> {
        let Ok(count @ 1..=123) = u16::try_from(values.len()) else { return Err(Exception::Value) };
        part(&mut self.registers, start, count)?.copy_from_slice(&values);
        Ok(Reply::WroteRegisters(start, count))
    }

    fn answer(&mut self, request: &[u8], buffer: &mut [u8]) -> Result<usize, FrameError> {
        let reply = match Request::decode(request) {
            Ok((command, length)) if length == request.len() => command.execute(self),
            Err(FrameError::UnknownOpcode { .. }) => Err(Exception::Function),
            _ => Err(Exception::Value),
        };
        match reply {
            Ok(reply) => reply.encode(buffer),
            Err(exception) => (request.first().unwrap_or(&0) | 0x80, exception).encode(buffer),
        }
    }
}

fn serve(
    mut stream: TcpStream,
    device: &Mutex<Device>,
) -> Result<(), Box<dyn std::error::Error + '_>> {
    let (mut received, mut message, mut buffer) = (Vec::new(), [0; 253], [0; 260]);
    loop {
        match Packet::decode(&received) {
            Err(FrameError::Incomplete { .. }) => match stream.read(&mut buffer)? {
                0 => return Ok(()),
                count => received.extend(&buffer[..count]),
            },
            decoded => {
                let (mut packet, used) = decoded?;
                let length = device.lock()?.answer(packet.body.message, &mut message)?;
                packet.body.message = &message[..length];
                let length = packet.encode(&mut buffer)?;
                stream.write_all(&buffer[..length])?;
                received.drain(..used);
            }
        }
    }
}

/// A Modbus TCP server on loopback, with 10,000 coils and 10,000 registers.
#[derive(Parse)]
struct Args {
    /// The port to listen on. With 0, any that is free.
    #[arg(long, default = 5020)]
    port: u16,
}

fn main() -> io::Result<()> {
    static DEVICE: Mutex<Device> = Mutex::new(Device { coils: [false; _], registers: [0; _] });
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, Args::from_env().port))?;
    println!("listening on {}", listener.local_addr()?);
    for stream in listener.incoming().flatten() {
        std::thread::spawn(|| serve(stream, &DEVICE).unwrap_or_else(|error| eprintln!("{error}")));
    }
    Ok(())
}
