//! No quotes, no help and no messages.

use std::hint::black_box;

pub enum Kv<'a> {
    Set { key: &'a str, value: &'a str, ttl: Option<u64>, nx: bool },
    Get { key: &'a str },
    Del { keys: Vec<&'a str> },
    Incr { key: &'a str, by: Option<i64> },
    UserAdd { name: &'a str, role: Option<u8>, verbose: u8 },
    UserRemove { name: &'a str },
    Ping,
}

pub fn parse<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<Kv<'a>> {
    let command = match words.next()? {
        "set" => {
            let (key, value, mut ttl, mut nx) = (words.next()?, words.next()?, None, false);
            while let Some(word) = words.next() {
                match word {
                    "--ttl" => ttl = Some(words.next()?.parse().ok()?),
                    "--nx" => nx = true,
                    _ => return None,
                }
            }
            Kv::Set { key, value, ttl, nx }
        }
        "get" => Kv::Get { key: words.next()? },
        "del" => Kv::Del { keys: words.by_ref().collect() },
        "incr" => {
            Kv::Incr { key: words.next()?, by: words.next().map(str::parse).transpose().ok()? }
        }
        "user" => match (words.next()?, words.next()?) {
            ("add", name) => {
                let (mut role, mut verbose) = (None, 0);
                while let Some(word) = words.next() {
                    match word {
                        "--role" => {
                            role = Some(match words.next()? {
                                "admin" => 0,
                                "member" => 1,
                                "guest" => 2,
                                _ => return None,
                            })
                        }
                        "-v" => verbose += 1,
                        _ => return None,
                    }
                }
                Kv::UserAdd { name, role, verbose }
            }
            ("remove", name) => Kv::UserRemove { name },
            _ => return None,
        },
        "ping" => Kv::Ping,
        _ => return None,
    };
    words.next().is_none().then_some(command)
}

pub fn line(line: &str) -> Result<(), String> {
    parse(line.split_ascii_whitespace())
        .map(|parsed| drop(black_box(parsed)))
        .ok_or_else(String::new)
}
