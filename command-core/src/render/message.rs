//! Every sentence and heading that the library shows to a program's users.
//!
//! Translations store each message's key and the names of its placeholders, so these must never
//! change.

use crate::text::split::split_at_byte;

macro_rules! messages {
    ($($name:ident $key:literal $english:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "some belong to `std` features"))]
        pub(crate) enum Message {
            $($name,)*
        }

        impl Message {
            #[cfg(feature = "std")]
            pub(crate) const ALL: &[Self] = &[$(Self::$name,)*];

            #[cfg(feature = "std")]
            pub(crate) fn key(self) -> &'static str {
                [$($key,)*][self as usize]
            }
        }

        /// All English texts, end to end.
        const ENGLISH: &str = concat!($($english,)*);
        const LENGTHS: &[usize] = &[$($english.len(),)*];
    };
}

messages! {
    // Help.
    HelpName "help-name" "help"
    HelpSummary "help-summary" "Show the commands, or explain one."
    HelpOption "help-option" "Show this help."
    VersionOption "version-option" "Show the version."
    CommandPlaceholder "command-placeholder" "command"
    OptionsPlaceholder "options-placeholder" "OPTIONS"
    Usage "usage" "Usage:"
    Commands "commands" "Commands:"
    Arguments "arguments" "Arguments:"
    Options "options" "Options:"
    Aliases "aliases" "Aliases:"
    Examples "examples" "Examples:"
    ManName "man-name" "NAME"
    ManDescription "man-description" "DESCRIPTION"
    Default "default" "[default: {value}]"
    Choices "choices" "[choices: {choices}]"
    Range "range" "[{range}]"
    Env "env" "[env: {variable}]"
    AlsoKnown "also-known" "[aliases: {aliases}]"
    Deprecated "deprecated" "[deprecated: {note}]"
    Between "range-between" "{low} to {high}"
    BetweenOpen "range-between-open" "{low} to below {high}"
    AtLeast "range-at-least" "at least {low}"
    AtMost "range-at-most" "at most {high}"
    Below "range-below" "below {high}"

    // Errors.
    Error "error" "error:"
    Warning "warning" "warning:"
    NoCommand "no-command" "the line holds no command"
    LineTooLong "line-too-long" "the line is longer than the limit of {limit} bytes"
    EscapesTooLong "escapes-too-long" "the words with escapes are longer than the limit of {limit} bytes"
    UnclosedQuote "unclosed-quote" "unclosed quote"
    EscapedQuote "escaped-quote" "`\\\"` is a quote mark as text: write `\\\\\"` to end with a backslash"
    InvalidEscape "invalid-escape" "unknown escape"
    UnknownCommand "unknown-command" "unknown command `{word}`"
    AmbiguousCommand "ambiguous-command" "`{word}` is the start of several commands"
    MissingCommand "missing-command" "a command is missing"
    NoArguments "no-arguments" "an argument is missing"
    UnknownOption "unknown-option" "unknown option `{word}`"
    QuoteDashes "quote-dashes" "to pass it as a value, put `--` before it"
    MissingValue "missing-value" "`{argument}` needs a value"
    UnexpectedValue "unexpected-value" "`{argument}` takes no value"
    RepeatedOption "repeated-option" "`{argument}` is given twice"
    MissingArgument "missing-argument" "missing `{argument}`"
    MissingOneOf "missing-one-of" "missing one of: {choices}"
    UnexpectedArgument "unexpected-argument" "unexpected argument `{word}`"
    TooMany "too-many" "too many values for `{argument}`: the limit is {limit}"
    Conflict "conflict" "`{argument}` can't be used with `{other}`"
    Requires "requires" "`{argument}` needs `{other}`"
    InvalidValue "invalid-value" "invalid value `{word}` for `{argument}`"
    InvalidEnv "invalid-env" "invalid value `{word}` for `{argument}` in the variable {variable}"
    DidYouMean "did-you-mean" "did you mean `{name}`?"
    OddCharacter "odd-character" "it holds the look-alike character {code}"
    HashComment "hash-comment" "a line holds one command, and a comment starts with a `#` that stands alone"
    ExpectedOneOf "expected-one-of" "expected one of: {choices}"
    NoLiveValues "no-live-values" "there is nothing to choose from"
    ExpectedInteger "expected-integer" "expected a whole number"
    ExpectedIntegerNoComma "expected-integer-no-comma" "expected a whole number, with no comma or decimal point"
    ExpectedNumber "expected-number" "expected a number"
    ExpectedPoint "expected-point" "expected a number: use a point, not a comma, for decimals, and nothing between thousands"
    ExpectedFinite "expected-finite" "the number is too large"
    ExpectedNonZero "expected-non-zero" "expected a number other than 0"
    ExpectedRange "expected-range" "expected {range}"
    ExpectedCharacter "expected-character" "expected one character"
    ExpectedUtf8 "expected-utf8" "expected UTF-8 text"
    ExpectedPath "expected-path" "expected a path that is not empty"
    ExpectedRecord "expected-record" "expected {count} values separated by `{delimiter}`"
    ExpectedEntry "expected-entry" "expected `key=value`"
    RepeatedKey "repeated-key" "its key is given twice"
    TryHelp "try-help" "For more, try `{command}`."
    Denied "denied" "`{command}` is not allowed"
    CannotWait "cannot-wait" "this needs an async call, and this one can't wait"
    DeprecatedUse "deprecated-use" "`{command}` is deprecated: {note}"

    ControlCharacter "control-character" "the line holds a control character"
    NotUtf16 "not-utf16" "the encoding is marked as UTF-16, but the text is not"
    // Files and streams. All messages from here on need `std`.
    CannotRead "cannot-read" "can't read {file}: {cause}"
    ExpectedDuration "expected-duration" "expected a duration with a unit, such as `90s` or `1h30m`"
    DoubleAt "double-at" "`@` names a file of arguments; for text, write `@@`"
    CannotWrite "cannot-write" "can't write the output: {cause}"
    OperatorInSecret "operator-in-secret" "an operator touches a secret: quote the secret, or put spaces around the operator"
    NotUtf8 "not-utf8" "the encoding is not UTF-8, nor UTF-16 with a byte-order mark: save the text as UTF-8"
    Cycle "cycle" "these call each other in a cycle: {cycle}"
    TooDeep "too-deep" "nested deeper than the limit of {limit}"
    TooLarge "too-large" "`{name}` expands past the limit of {limit}"
    LinesDropped "lines-dropped" "pasted lines that were not run: {count}"
    LinesFailed "lines-failed" "lines that failed: {count}"
    Interrupted "interrupted" "the command was interrupted"
    Panicked "panicked" "the command panicked"

    // Configuration files.
    FileTooLong "file-too-long" "the file is longer than the limit of {limit} bytes"
    UnknownKey "unknown-key" "unknown key `{word}`"
    KeyNeedsTable "key-needs-table" "`{word}` is a command, and needs a table"
    KeyNeedsFlag "key-needs-flag" "`{word}` needs `true` or `false`"
    KeyNeedsCount "key-needs-count" "`{word}` needs a number of times"
    KeyNeedsValue "key-needs-value" "`{word}` needs a plain value here"
    KeyNeedsArray "key-needs-array" "`{word}` needs an array of {count} values"
    KeyHasEquals "key-has-equals" "the key `{word}` of a map can't hold `=`"

    // Undo.
    Undone "undone" "undone: {command}"
    Redone "redone" "redone: {command}"
    NothingToUndo "nothing-to-undo" "nothing to undo"
    NothingToRedo "nothing-to-redo" "nothing to redo"
    Barrier "barrier" "`{command}` can't be undone"

    // Commands added at run time.
    NameTaken "name-taken" "the name `{name}` is taken"
    InvalidName "invalid-name" "`{name}` can't be a command's name"
    NotStored "not-stored" "`{name}` is not a stored command"
    EmptyDefinition "empty-definition" "`{name}` has no lines"
    ExpectedDefinition "expected-definition" "expected `name = line`"
    MisplacedParameter "misplaced-parameter" "a parameter can only stand for a value"
    InDefinition "in-definition" "in `{name}`, line {line}: {cause}"
    AtLine "at-line" "line {line}: {cause}"
}

impl Message {
    /// Returns the English text, with its placeholders.
    ///
    /// The texts are slices of one string, which takes far less room in a binary than a pointer and
    /// a length for each.
    pub(crate) fn english(self) -> &'static str {
        static STARTS: [u16; LENGTHS.len() + 1] = starts(LENGTHS);
        // Without `std`, the messages from `CannotRead` on are never shown. Only the earlier
        // messages are copied, so the later ones stay out of the binary.
        const FIRST_STD: usize = STARTS[Message::CannotRead as usize] as usize;
        const USED: usize = if cfg!(feature = "std") { ENGLISH.len() } else { FIRST_STD };
        const BYTES: [u8; USED] = *ENGLISH.as_bytes().first_chunk().unwrap();
        const TEXT: &str = match core::str::from_utf8(&BYTES) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        };
        let (start, end) = (STARTS[self as usize], STARTS[self as usize + 1]);
        TEXT.get(start.into()..end.into()).unwrap_or_default()
    }
}

/// Returns the running totals of `lengths`, starting with 0.
const fn starts<const N: usize>(lengths: &[usize]) -> [u16; N] {
    let mut starts = [0; N];
    let mut index = 0;
    while index < lengths.len() {
        starts[index + 1] = starts[index] + lengths[index] as u16;
        index += 1;
    }
    starts
}

/// Splits `text` at its first `{name}`. Returns the text before, the name, and the text after.
pub(super) fn placeholder(text: &str) -> Option<(&str, &str, &str)> {
    let (_, rest) = split_at_byte(text, b'{')?;
    let (mut name, after) = split_at_byte(rest, b'}')?;
    // A brace that nothing closes is text.
    while let Some((_, inner)) = split_at_byte(name, b'{') {
        name = inner;
    }
    Some((text.get(..text.len() - after.len() - name.len() - "{}".len())?, name, after))
}

/// Returns the names of the placeholders in `text`.
pub(crate) fn placeholders(mut text: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        let (_, name, after) = placeholder(text)?;
        text = after;
        Some(name)
    })
}

/// Returns `true` if the placeholder `name` holds a number that selects a plural form.
pub(crate) fn is_quantity(name: &str) -> bool {
    matches!(name, "count" | "limit")
}
