//! Redis's own quoting, for a request that is typed as one line.

/// Splits `line` into words. Returns `None` if a quote is not closed, or is closed inside a word.
pub fn words(mut line: &[u8]) -> Option<Vec<Vec<u8>>> {
    let mut words = Vec::new();
    loop {
        line = line.trim_ascii_start();
        if line.is_empty() {
            return Some(words);
        }
        let length = line.iter().take_while(|byte| !b" \t\r\"'".contains(byte)).count();
        let mut word = line[..length].to_vec();
        line = &line[length..];
        if let [mark @ (b'"' | b'\''), inside @ ..] = line {
            line = quoted(*mark, inside, &mut word)?;
            line.first().is_none_or(u8::is_ascii_whitespace).then_some(())?;
        }
        words.push(word);
    }
}

/// Adds the content of a quote to `word`, and returns the bytes after its closing `mark`.
fn quoted<'l>(mark: u8, mut text: &'l [u8], word: &mut Vec<u8>) -> Option<&'l [u8]> {
    loop {
        let (byte, rest) = match (mark, text) {
            (b'"', [b'\\', b'x', high, low, rest @ ..]) if let Some(byte) = hex(*high, *low) => {
                (byte, rest)
            }
            (b'"', [b'\\', letter, rest @ ..]) => (escape(*letter), rest),
            (b'\'', [b'\\', b'\'', rest @ ..]) => (b'\'', rest),
            (_, [byte, rest @ ..]) if *byte == mark => return Some(rest),
            (_, [byte, rest @ ..]) => (*byte, rest),
            (_, []) => return None,
        };
        word.push(byte);
        text = rest;
    }
}

fn hex(high: u8, low: u8) -> Option<u8> {
    let digit = |byte| char::from(byte).to_digit(16);
    (digit(high)? * 16 + digit(low)?).try_into().ok()
}

fn escape(letter: u8) -> u8 {
    match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        other => other,
    }
}
