//! A program with subcommands, which has the forms that the finder lacks.

#![expect(dead_code, reason = "the fields are only compared as text")]

use std::fmt;
use std::path::PathBuf;

use crate::twins::twins;

/// Cargo sets it for every test.
const PACKAGE: &str = "CARGO_PKG_NAME";

#[derive(command_core::Parse, Debug)]
#[command(one_of)]
enum Target {
    Json,
    #[arg(short)]
    File(#[arg] PathBuf),
}

twins! {
    struct Tool ours(version = "1.0") clap(name = "tool", version = "1.0", propagate_version = true) {
        quiet: bool, both(short, long), ours(global) clap(global = true);
        config: Option<PathBuf>, both(long), ours(global) clap(global = true);
        action: Action, both(subcommand);
    }

    struct Cp {
        sources: Vec<PathBuf>, ours(required) clap(required = true);
        target: PathBuf;
        force: bool, both(short, long);
        mode: Option<u16>, both(short, long), ours(last_wins) clap(overrides_with = "mode");
    }

    struct Run {
        env: Vec<String>, both(short, long);
        package: String, both(long, env = PACKAGE);
        command: Vec<String>, ours(trailing) clap(trailing_var_arg = true);
    }

    struct Test {
        filter: Option<String>;
        features: Vec<String>, both(long), ours(variadic) clap(num_args = 1..);
        rest: Vec<String>, ours(after_dashes) clap(last = true);
    }

    struct Grep {
        pattern: String, ours(hyphens) clap(allow_hyphen_values = true);
        file: Option<PathBuf>;
        invert: bool, both(short = 'v');
    }

    struct Export ours(check = has_reason) clap() {
        target: Destination, both(flatten);
        pretty: bool, both(long), ours(conflicts = file) clap(conflicts_with = "file");
        force: bool, both(long);
        reason: Option<String>, both(long), ours() clap(required_if_eq("force", "true"));
        login: Option<Login>, both(flatten);
    }

    struct Login {
        user: String, both(long), ours() clap(required = false, requires = "host");
        host: String, both(long), ours() clap(required = false, requires = "user");
    }

    only ours {
        #[derive(command_core::Parse, Debug)]
        enum Action {
            #[command(alias = "copy")]
            Cp(Cp),
            Run(Run),
            Test(Test),
            Grep(Grep),
            Export(Export),
        }

        type Destination = Target;

        fn has_reason(export: &Export) -> Result<(), &'static str> {
            if export.force && export.reason.is_none() { Err("`--force` needs a `--reason`") } else { Ok(()) }
        }
    }

    only clap {
        #[derive(clap::Subcommand, Debug)]
        enum Action {
            #[command(alias = "copy")]
            Cp(Cp),
            Run(Run),
            Test(Test),
            Grep(Grep),
            Export(Export),
        }

        #[derive(clap::Args)]
        #[group(required = true, multiple = false)]
        struct Destination {
            #[arg(long)]
            json: bool,
            #[arg(short, long)]
            file: Option<PathBuf>,
        }

        impl fmt::Debug for Destination {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                self.file.clone().map_or(Target::Json, Target::File).fmt(f)
            }
        }
    }
}
