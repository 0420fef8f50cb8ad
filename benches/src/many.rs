//! The source of a set with `count` commands, each `<key> [--count <u64>] [--force]`, for each
//! contender. Each has `pub fn line(&str) -> Result<(), String>`.

const FIELDS: &str = "{ key: String, #[arg(long)] count: Option<u64>, #[arg(long)] force: bool }";

fn each(count: usize, write: impl Fn(String) -> String) -> String {
    (0..count).map(|number| write(format!("{number:03}")) + "\n").collect()
}

fn variants(count: usize, fields: &str) -> String {
    each(count, |number| format!("/// Command {number}.\nCmd{number} {fields},"))
}

fn function(body: &str) -> String {
    format!(
        "pub fn line(line: &str) -> Result<(), String> {{ {body}.map(|parsed| drop(std::hint::black_box(parsed))) }}"
    )
}

const SPLIT: &str = "let words = shlex::split(line).ok_or(\"unclosed quote\")?;";
const NAMED: &str = "std::iter::once(\"many\".to_string()).chain(words)";

pub fn ours(count: usize) -> String {
    let parse = function(
        "<Many as command_core::Parse>::parse(line).map_err(|error| error.report(line).to_string())",
    );
    format!(
        "#[derive(command_core::Parse)] pub enum Many {{ {} }} {parse}",
        variants(count, FIELDS)
    )
}

pub fn hand(count: usize) -> String {
    let arms = each(count, |number| {
        format!(
            "Some(\"cmd{number}\") => fields(words).map(|(key, count, force)| Many::Cmd{number} {{ key, count, force }}),"
        )
    });
    let parse = function(&format!(
        "let mut words = line.split_ascii_whitespace(); match words.next() {{ {arms} _ => None }}.ok_or_else(String::new)"
    ));
    let fields = "fn fields(mut words: std::str::SplitAsciiWhitespace) -> Option<(String, Option<u64>, bool)> {
        let (key, mut count, mut force) = (words.next()?.into(), None, false);
        while let Some(word) = words.next() {
            match word { \"--count\" => count = Some(words.next()?.parse().ok()?), \"--force\" => force = true, _ => return None }
        }
        Some((key, count, force))
    }";
    format!(
        "pub enum Many {{ {} }} {fields} {parse}",
        variants(count, &FIELDS.replace("#[arg(long)]", ""))
    )
}

/// clap and palc are declared alike.
fn like_clap(name: &str, count: usize) -> String {
    let parse = function(&format!(
        "{SPLIT} <Top as {name}::Parser>::try_parse_from({NAMED}).map_err(|error| error.to_string())"
    ));
    format!(
        "#[derive({name}::Parser)] pub struct Top {{ #[command(subcommand)] many: Many }}
        #[derive({name}::Subcommand)] pub enum Many {{ {} }} {parse}",
        variants(count, FIELDS)
    )
}

pub fn clap(count: usize) -> String {
    like_clap("clap", count)
}

pub fn palc(count: usize) -> String {
    like_clap("palc", count)
}

pub fn argh(count: usize) -> String {
    let structs = each(count, |number| {
        format!(
            "/// Command {number}.\n#[derive(argh::FromArgs)] #[argh(subcommand, name = \"cmd{number}\")]
            pub struct Cmd{number} {{ #[argh(positional)] key: String,
                #[argh(option, description = \"count\")] count: Option<u64>, #[argh(switch, description = \"force\")] force: bool }}"
        )
    });
    let parse = function(&format!(
        "{SPLIT} let words: Vec<_> = words.iter().map(String::as_str).collect();
        <Top as argh::FromArgs>::from_args(&[\"many\"], &words).map_err(|exit| exit.output)"
    ));
    format!(
        "{structs} /// Many.\n#[derive(argh::FromArgs)] pub struct Top {{ #[argh(subcommand)] many: Many }}
        #[derive(argh::FromArgs)] #[argh(subcommand)] pub enum Many {{ {} }} {parse}",
        each(count, |number| format!("Cmd{number}(Cmd{number}),"))
    )
}

pub fn usage(count: usize) -> String {
    let parse = function(&format!(
        "{SPLIT} let words: Vec<&std::ffi::OsStr> = words.iter().map(AsRef::as_ref).collect();
        Top::parse_from(&words).map_err(|error| usage_rs::render_failure(Top::spec(), &words, &error))"
    ));
    format!(
        "#[derive(usage_rs::Cli)] #[usage(bin = \"many\")] pub struct Top {{ #[usage(subcommand)] many: Many }}
        #[derive(usage_rs::Subcommands)] pub enum Many {{ {} }} {parse}",
        variants(count, &FIELDS.replace("#[arg", "#[usage"))
    )
}
