use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use command_example_support::{Running, example, feed, serve, stdout};

const SESSION: &str = r#"GET a
AUTH wrong
AUTH sesame
PING
ping hello
ECHO "two words"
ECHO --help
SET a 1
SET a 2 NX
SET b 2 xx
SET nx ex NX EX 100
SET a 1 NX XX
SET a 1 EX 0
SET a 1 EX
TTL nx
PERSIST nx
PERSIST nx
TTL nx
TTL none
INCR a
INCRBY a -10
INCRBY a 0x10
DECR fresh
INCR nx
SET top 9223372036854775807
INCR top
SET bin "\x00\xff\r\n"
APPEND bin "-x"
STRLEN bin
GET bin
MSET k1 v1 k2 ""
MSET k1
MGET k1 none k2
EXISTS k1 k1 none
EXPIRE k1 50
EXPIRE none 50
EXPIRE k2 -1
GET k2
DEL k1 k2 a
DBSIZE
GET
help2
FLUSHALL
DBSIZE
"#;

/// The replies to the session, with each error cut to its code.
fn replies(address: [&str; 2]) -> Vec<String> {
    let printed = stdout(Command::new("redis-cli").args(address).arg("--no-raw"), SESSION);
    let cut = |line: &str| {
        line.split(' ')
            .take(if line.starts_with("(error)") { 2 } else { usize::MAX })
            .collect::<Vec<_>>()
            .join(" ")
    };
    printed.lines().map(cut).collect()
}

#[test]
fn kv_replies_as_redis_does() {
    let directory = tempfile::tempdir().unwrap();
    let socket = directory.path().join("socket").display().to_string();
    let mut redis = Command::new("redis-server");
    redis.args(["--port", "0", "--unixsocket", &socket, "--save", "", "--requirepass", "sesame"]);
    let mut redis = Running(
        redis.current_dir(&directory).stdout(Stdio::piped()).spawn().expect("redis-server"),
    );
    let mut log = BufReader::new(redis.0.stdout.take().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().to_lowercase().contains("ready to accept")));

    let (_server, port) = serve(example!("kv").args(["--password", "sesame"]));
    let expected = replies(["-s", &socket]);
    assert!(expected.len() >= SESSION.lines().count());
    assert_eq!(replies(["-p", &port.to_string()]), expected);
}

#[test]
fn redis_benchmark_ends_with_no_error() {
    let (_server, port) = serve(example!("kv"));
    let arguments =
        ["-p", &port.to_string(), "-t", "ping,set,get", "-c", "50", "-n", "5000", "--csv"];
    let output = feed(Command::new("redis-benchmark").args(arguments), "");
    assert!(
        output.status.success() && !String::from_utf8_lossy(&output.stderr).contains("Error"),
        "{output:?}"
    );
    for test in ["\"PING_INLINE\"", "\"PING_MBULK\"", "\"SET\"", "\"GET\""] {
        assert!(String::from_utf8_lossy(&output.stdout).contains(test), "{output:?}");
    }
}
