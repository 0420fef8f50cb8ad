use std::process::Command;

use command_example_support::{example, serve, stdout};

const CLIENT: &str = "
import sys
from pymodbus.client import ModbusTcpClient

with ModbusTcpClient('127.0.0.1', port=int(sys.argv[1])) as client:
    client.write_register(0, 7)
    client.write_registers(1, [8, 65535])
    client.write_coil(9, True)
    print(client.read_holding_registers(0, count=3).registers)
    print(client.read_input_registers(2, count=1).registers)
    print(client.read_coils(0, count=10).bits.index(True))
    print(client.read_discrete_inputs(8, count=2).bits[:2])
    print(client.read_holding_registers(9999, count=2).exception_code)
    print(client.write_coils(0, [True]).exception_code)
";

#[test]
fn pymodbus_writes_and_reads_back() {
    let (_server, port) = serve(example!("modbus"));
    let printed = stdout(Command::new("python3").args(["-", &port.to_string()]), CLIENT);
    assert_eq!(printed, "[7, 8, 65535]\n[65535]\n9\n[False, True]\n2\n1\n");
}
