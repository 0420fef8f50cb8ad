use std::io::{Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpStream};

use command_example_support::{example, serve};

fn exchange(port: u16, request: &[u8]) -> Vec<u8> {
    let (mut stream, mut reply) =
        (TcpStream::connect((Ipv4Addr::LOCALHOST, port)).unwrap(), Vec::new());
    stream.write_all(request).unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    stream.read_to_end(&mut reply).unwrap();
    reply
}

#[test]
fn modbus_answers_and_raises_exceptions() {
    let (_server, port) = serve(example!("modbus"));
    let packet = |message: &[u8]| [&[0, 7, 0, 0, 0, message.len() as u8 + 1, 1], message].concat();
    let rows: [(&[u8], &[u8]); 6] = [
        (&[16, 0, 1, 0, 2, 4, 0, 5, 0, 6], &[16, 0, 1, 0, 2]),
        (&[3, 0, 2, 0, 1], &[3, 2, 0, 6]),
        (&[9], &[0x89, 1]),
        (&[3, 0xff, 0xff, 0, 1], &[0x83, 2]),
        (&[3, 0, 0, 0, 0], &[0x83, 3]),
        (&[16, 0, 1, 0, 2, 2, 0, 5], &[0x90, 3]),
    ];
    assert_eq!(
        exchange(port, &rows.map(|row| packet(row.0)).concat()),
        rows.map(|row| packet(row.1)).concat()
    );
}

#[test]
fn kv_takes_inline_requests_and_binary_arrays() {
    let (_server, port) = serve(example!("kv"));
    let request = b"set a \"b c\" EX 50\r\nTTL a\r\n*3\r\n$3\r\nSET\r\n$2\r\n--\r\n$3\r\n\xff\r\n\r\nMGET a -- b\r\nHELLO 3\r\n";
    let reply = exchange(port, request);
    assert!(reply.starts_with(b"+OK\r\n:50\r\n+OK\r\n*3\r\n$3\r\nb c\r\n$3\r\n\xff\r\n\r\n$-1\r\n-ERR unknown command"), "{reply:?}");
}

#[test]
fn kv_asks_for_its_password() {
    let (_server, port) = serve(example!("kv").args(["--password", "sesame"]));
    let reply = exchange(port, b"GET a\r\nAUTH x\r\nAUTH sesame\r\nPING\r\n");
    assert_eq!(
        reply,
        b"-NOAUTH Authentication required.\r\n-WRONGPASS invalid password\r\n+OK\r\n+PONG\r\n"
    );
}

#[test]
fn kv_bounds_a_request() {
    let (_server, port) = serve(example!("kv"));
    let mut large = b"*1\r\n$9999999\r\n".to_vec();
    large.resize(1 << 20, b'a');
    assert_eq!(
        exchange(port, &large),
        b"-ERR Protocol error: the request is larger than 1 MiB\r\n"
    );
    assert_eq!(exchange(port, b"*1\r\n*1\r\n"), b"-ERR Protocol error: expected a bulk string\r\n");
}

#[test]
fn kv_reads_an_inline_request_as_redis_does() {
    let (_server, port) = serve(example!("kv"));
    let reply = exchange(
        port,
        b"SET a \"\\x41\\n\" PX 50000\r\nGET a\r\nECHO 'it\\'s'\r\nTTL a\r\nQUIT\r\nPING\r\n",
    );
    assert_eq!(reply, b"+OK\r\n$2\r\nA\n\r\n$4\r\nit's\r\n:50\r\n+OK\r\n");
    assert!(exchange(port, b"#x\r\n").starts_with(b"-ERR unknown command `#x`"));
    assert_eq!(
        exchange(port, b"ECHO \"a\"b\r\n"),
        b"-ERR Protocol error: unbalanced quotes in request\r\n"
    );
    assert_eq!(exchange(port, b"POST / HTTP/1.1\r\n\r\nFLUSHALL\r\n"), b"");
    assert_eq!(exchange(port, b"DBSIZE\r\n"), b":1\r\n");
}

/// Sends `keys`, and returns the output up to the next `expected`.
#[track_caller]
fn send_until(stream: &mut TcpStream, keys: &[u8], expected: &[u8]) -> Vec<u8> {
    stream.set_read_timeout(Some(std::time::Duration::from_secs(20))).unwrap();
    stream.write_all(keys).unwrap();
    let mut seen = Vec::new();
    while !seen.ends_with(expected) {
        let mut byte = [0];
        stream
            .read_exact(&mut byte)
            .unwrap_or_else(|error| panic!("{error}: {}", seen.escape_ascii()));
        seen.extend(byte);
    }
    seen
}

#[test]
fn admin_streams_to_one_client_while_it_answers_another_and_obeys_ctrl_c() {
    let (_server, port) = serve(example!("admin"));
    let watcher = &mut TcpStream::connect((Ipv4Addr::LOCALHOST, port)).unwrap();
    // Telnet sends Ctrl-C as a command, and drops output until DO TIMING-MARK is answered.
    for (ctrl_c, reply) in [(&b"\x03"[..], &b""[..]), (b"\xff\xf4\xff\xfd\x06", b"\xff\xfc\x06")] {
        send_until(watcher, b"watch --every 1\r\n", b"jobs done");
        send_until(watcher, b"", b"\r\njobs done");
        let other = String::from_utf8(exchange(port, b"status\nstauts")).unwrap();
        assert!(
            other.starts_with("admin> jobs done") && other.ends_with("`status`?\r\nadmin> "),
            "{other}"
        );
        send_until(watcher, ctrl_c, reply);
        send_until(watcher, b"", b"error: the command was interrupted\r\nadmin> ");
    }
    assert_eq!(exchange(port, b"quit\nstatus\n"), b"admin> ");
}
