//! Programs for the rows of docs/from-clap.md that the finder and the tool lack.

#![expect(dead_code, reason = "the fields are only compared as text")]

use std::fmt;
use std::path::PathBuf;

use crate::twins::twins;

const USUAL: &str = "src";
pub const HELP: &str = "Help from a constant";

#[derive(command_core::Parse, Debug)]
#[command(one_of)]
enum Layout {
    #[arg(short = 'l', no_long)]
    Long,
    #[arg(short = 'w', no_long)]
    Width(#[arg] u8),
}

fn length(text: &str) -> Result<usize, &'static str> {
    if text.is_empty() { Err("it is empty") } else { Ok(text.len()) }
}

fn is_ascii(text: &str) -> Result<(), &'static str> {
    if text.is_ascii() { Ok(()) } else { Err("it is not ASCII") }
}

twins! {
    struct Kit
        ours(version = "1.0", long_version = "1.0 (long)", before_help = "Banner", override_usage = "kit THINGS", help = HELP)
        clap(name = "kit", version = "1.0", long_version = "1.0 (long)", before_help = "Banner", override_usage = "kit THINGS",
            about = HELP, infer_subcommands = true, subcommand_required = true, propagate_version = true)
    {
        /// Short docs.
        ///
        /// Long docs.
        summed: bool, both(long, help = "A summary");
        rare: bool, both(long, help = "Seldom needed"), ours(hide_short_help) clap(hide_short_help = true);
        secret: bool, both(long), ours(hidden) clap(hide = true);
        tint: bool, both(long), ours(hidden_alias = "unlisted", alias = "listed", hidden_alias = 'u', alias = 't')
            clap(alias = "unlisted", visible_alias = "listed", short_alias = 'u', visible_short_alias = 't');
        action: Action, both(subcommand);
    }

    struct Values ours(rename_all = "snake_case") clap(rename_all = "snake_case") {
        first: String, ours(default = USUAL) clap(default_value = USUAL, index = 1);
        second: Option<String>, ours() clap(index = 2);
        out_dir: PathBuf, both(long), ours(default = USUAL, value_hint = DirPath)
            clap(default_value_os_t = PathBuf::from(USUAL), value_hint = clap::ValueHint::DirPath);
        ports: Vec<u8>, both(long), ours(default = vec![1, 2]) clap(default_values_t = [1, 2]);
        level: Option<u8>, both(long), ours(range = 2..=7) clap(value_parser = clap::value_parser!(u8).range(2..=7));
        size: Option<usize>, both(long), ours(with = length) clap(value_parser = length);
        ascii: Option<String>, both(long), ours(check = is_ascii)
            clap(value_parser = |text: &str| is_ascii(text).map(|()| text.to_owned()));
        mode: Option<Mode>, both(long), ours() clap(value_enum);
        shift: Option<f32>, both(long), ours() clap(allow_negative_numbers = true);
        point: Point, both(flatten);
        unread: u8, ours(skip, default = 3) clap(skip = 3);
    }

    struct List ours(arg_required_else_help) clap(arg_required_else_help = true) {
        layout: Shape, both(flatten);
        all: bool, both(short, long), ours(requires = owner, requires = team) clap(requires_all = ["who", "team"]);
        owner: Option<String>, both(short, long = "owner"), ours() clap(id = "who");
        team: bool, both(short);
        words: Vec<String>, ours(after_dashes) clap(raw = true);
    }

    struct Login ours(check = Login::check) clap() {
        user: Option<String>, both(short, long), ours() clap(required_unless_present = "guest");
        guest: bool, both(short, long);
        reset: bool, both(short, long), ours() clap(exclusive = true);
    }

    struct Server ours(arg_required_else_help) clap(name = "server", arg_required_else_help = true) {
        twin_port: u16, both(long, env), ours(default = 80) clap(default_value_t = 80);
        host: Option<String>, both(long, env = "TWIN_HOST"), ours(conflicts = socket) clap(conflicts_with = "socket", hide_env_values = true);
        socket: Option<PathBuf>, both(long, env = "TWIN_SOCKET");
        tags: Vec<String>, both(long, env = "TWIN_TAGS"), ours(delimiter = ',') clap(value_delimiter = ',');
        debug: bool, both(short, long, env = "TWIN_DEBUG");
        trace: bool, both(long), ours(requires = host) clap(requires = "host");
        root: Option<String>, both(env = "TWIN_ROOT");
    }

    only ours {
        #[derive(command_core::Parse, Debug)]
        enum Action {
            #[command(hidden_alias = "defaults")]
            Values(Values),
            #[command(alias = "dir")]
            List(List),
            Login(Login),
            #[command(fallback, literal)]
            External(#[arg(required)] Vec<String>),
        }

        #[derive(command_core::Parse, Debug)]
        struct Point {
            #[arg(long, value_name = "X Y")]
            point: Option<[u8; 2]>,
        }

        #[derive(command_core::Parse)]
        struct Shape {
            #[arg(flatten)]
            layout: Option<Layout>,
        }

        impl fmt::Debug for Shape {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                self.layout.fmt(f)
            }
        }

        #[derive(command_core::Value, Debug)]
        #[command(rename_all = "snake_case")]
        enum Mode {
            FastPath,
            #[command(name = "auto", alias = "src")]
            Automatic,
            #[command(hidden)]
            A,
        }

        impl Login {
            fn check(&self) -> Result<(), &'static str> {
                if self.reset == (self.guest || self.user.is_some()) { Err("give a user, or only `--reset`") } else { Ok(()) }
            }
        }
    }

    only clap {
        #[derive(clap::Subcommand, Debug)]
        enum Action {
            #[command(alias = "defaults")]
            Values(Values),
            #[command(visible_alias = "dir")]
            List(List),
            Login(Login),
            #[command(external_subcommand)]
            External(Vec<String>),
        }

        #[derive(clap::ValueEnum, Clone, Debug)]
        #[value(rename_all = "snake_case")]
        enum Mode {
            FastPath,
            #[value(name = "auto", alias = "src")]
            Automatic,
            #[value(hide = true)]
            A,
        }

        #[derive(clap::Args, Debug)]
        struct Point {
            #[arg(long, num_args = 2, value_names = ["X", "Y"], action = clap::ArgAction::Set)]
            point: Option<Vec<u8>>,
        }

        #[derive(clap::Args)]
        #[group(multiple = false)]
        struct Shape {
            #[arg(short)]
            long: bool,
            #[arg(short)]
            width: Option<u8>,
        }

        impl fmt::Debug for Shape {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                self.width.map(Layout::Width).or(self.long.then_some(Layout::Long)).fmt(f)
            }
        }
    }
}
