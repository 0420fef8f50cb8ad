use std::net::Ipv4Addr;
use std::process::ExitCode;

use command_core::{App, Command, Dispatcher, Parse, Reply};

/// Work out IPv4 subnets.
#[derive(Parse, Command)]
#[command(context = Calculator, output = Reply)]
enum Subnet {
    /// Show the first and last address of a subnet.
    Range {
        address: Ipv4Addr,
        #[arg(short, long, range = 1..=31, default = 24)]
        bits: u8,
    },
}

#[derive(serde::Serialize)]
struct Range {
    first: Ipv4Addr,
    last: Ipv4Addr,
}

struct Calculator;

impl Calculator {
    fn range(&self, address: Ipv4Addr, bits: u8) -> Range {
        let hosts = Ipv4Addr::from_bits(u32::MAX >> bits);
        Range { first: address & !hosts, last: address | hosts }
    }
}

fn main() -> ExitCode {
    App::new(Dispatcher::<Subnet, Calculator>::new()).run(&mut Calculator)
}
