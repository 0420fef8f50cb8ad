//! A file finder with 50 options. The benchmark parses it too.

#![expect(dead_code, reason = "the fields are only compared as text")]

use std::fmt;
use std::path::PathBuf;

use crate::twins::twins;

#[derive(command_core::Value, clap::ValueEnum, Clone, Debug)]
enum When {
    Auto,
    Always,
    Never,
}

#[derive(command_core::Value, clap::ValueEnum, Clone, Debug)]
enum Kind {
    File,
    Directory,
    Link,
    Empty,
}

twins! {
    /// Find entries in a file system.
    struct Finder ours(version = "1.0", last_wins, footer = "Patterns are regular expressions.")
        clap(name = "finder", version = "1.0", args_override_self = true, after_help = "Patterns are regular expressions.")
    {
        /// What names must match.
        pattern: Option<String>;
        /// Where to search.
        paths: Vec<PathBuf>;
        /// Include hidden entries.
        ///
        /// An entry is hidden if its name starts with a dot.
        hidden: bool, both(short = 'H', long);
        /// Search more with each use.
        unrestricted: u8, both(short, long), ours(count) clap(action = clap::ArgAction::Count);
        ignore: Ignore, both(flatten);
        follow: Follow, both(flatten);
        /// Tell capitals from small letters.
        case_sensitive: bool, both(short = 's', long), ours(overrides_with = ignore_case) clap(overrides_with = "ignore_case");
        /// Take capitals as small letters.
        ignore_case: bool, both(short, long);
        /// The pattern is a glob.
        glob: bool, both(short, long), ours(conflicts = fixed_strings) clap(conflicts_with = "fixed_strings");
        /// The pattern is a regular expression.
        regex: bool, both(long),
            ours(overrides_with = glob, overrides_with = fixed_strings) clap(overrides_with_all = ["glob", "fixed_strings"]);
        /// The pattern is plain text.
        fixed_strings: bool, both(short = 'F', long), ours(hidden_alias = "literal") clap(alias = "literal");
        /// Forget the filters so far.
        all: bool, both(long), ours(overrides_with = filters.kinds, overrides_with = exclude, overrides_with = unrestricted)
            clap(overrides_with_all = ["kinds", "exclude", "unrestricted"]);
        /// More patterns that must all match.
        and: Vec<String>, both(long, value_name = "PATTERN"), ours(hyphens) clap(allow_hyphen_values = true);
        /// Show absolute paths.
        absolute_path: bool, both(short, long);
        /// Show the details of each entry.
        list_details: bool, both(short, long), ours(conflicts = absolute_path) clap(conflicts_with = "absolute_path");
        /// Match the whole path, not the name.
        full_path: bool, both(short = 'p', long);
        /// End each result with a null byte.
        print0: bool, both(short = '0', long), ours(conflicts = list_details) clap(conflicts_with = "list_details");
        /// Go at most this deep.
        ///
        /// The folder where the search starts is at depth 0.
        max_depth: Option<usize>, both(short = 'd', long, value_name = "DEPTH"), ours(hidden_alias = "maxdepth") clap(alias = "maxdepth");
        /// Go at least this deep.
        min_depth: Option<usize>, both(long, value_name = "DEPTH");
        /// Go exactly this deep.
        exact_depth: Option<usize>, both(long, value_name = "DEPTH"),
            ours(conflicts = max_depth, conflicts = min_depth) clap(conflicts_with_all = ["max_depth", "min_depth"]);
        /// Leave out what matches these globs.
        exclude: Vec<String>, both(short = 'E', long, value_name = "GLOB"), ours(variadic) clap(num_args = 1..);
        /// Stay out of folders that match.
        prune: bool, both(long), ours(overrides_with = exclude) clap(overrides_with = "exclude");
        filters: Filters, ours(flatten, heading = "Filters") clap(flatten, next_help_heading = "Filters");
        output: Output, ours(flatten, heading = "Output") clap(flatten, next_help_heading = "Output");
    }

    struct Filters {
        /// Only entries of this kind.
        kinds: Vec<Kind>, both(short = 't', long = "type", value_name = "KIND"), ours(hide_choices) clap(hide_possible_values = true);
        /// Only these extensions.
        extension: Vec<String>, both(short, long, value_name = "EXT"), ours(delimiter = ',') clap(value_delimiter = ',');
        /// Only this size, as +1k or -2M.
        size: Vec<String>, both(short = 'S', long), ours(hyphens) clap(allow_hyphen_values = true);
        /// Only what changed since then.
        changed_within: Option<String>, both(long, value_name = "TIME", alias = "newer");
        /// Only what changed before then.
        changed_before: Option<String>, both(long, value_name = "TIME", alias = "older");
        /// Only what this user owns.
        owner: Option<String>, both(short, long, value_name = "USER");
        /// Only what can be run.
        executable: bool, both(long);
        /// Only what can be read.
        readable: bool, both(long);
        /// Stay on one file system.
        one_file_system: bool, both(long, alias = "mount", alias = "xdev");
        /// Read more globs to leave out.
        ignore_file: Vec<PathBuf>, both(long, value_name = "PATH");
        /// Skip folders that have this file.
        ignore_contain: Vec<String>, both(long, value_name = "NAME");
        /// Search from this folder.
        base_directory: Option<PathBuf>, both(long, value_name = "PATH"), ours(alias = 'C') clap(short = 'C');
        /// Search here too.
        search_path: Vec<PathBuf>, both(long, value_name = "PATH");
    }

    struct Output {
        exec: Exec, both(flatten);
        /// The most results for one command.
        batch_size: Option<usize>, both(long, value_name = "N"), ours(requires = exec_batch) clap(requires = "exec_batch");
        /// When to use colour.
        color: Option<Option<When>>, both(long, value_name = "WHEN", alias = "colour"), ours(attached) clap(require_equals = true);
        /// When to print links.
        hyperlink: When, both(long, value_name = "WHEN"),
            ours(attached, implied = When::Auto, default = When::Never, hide_default)
            clap(num_args = 0..=1, require_equals = true, default_missing_value = "auto", default_value = "never", hide_default_value = true);
        /// Print by this template.
        format: Option<String>, both(long);
        /// Threads to use.
        threads: Option<Option<u8>>, both(short = 'j', long, value_name = "N");
        /// Stop after this many results.
        max_results: Option<usize>, both(long, value_name = "N");
        /// Stop after one result.
        max_one_result: bool, both(short = '1'), ours(overrides_with = max_results) clap(overrides_with = "max_results");
        /// Print nothing.
        quiet: bool, both(short, long);
        /// Report what can't be read.
        show_errors: bool, both(long);
        /// Put this between folders.
        path_separator: Option<char>, both(long, value_name = "CHAR");
        /// Leave out a leading ./
        strip_cwd_prefix: bool, both(long);
        /// Sort the results.
        sort: bool, both(long);
        /// Print only their number.
        count: bool, both(long), ours(overrides_with = max_one_result) clap(overrides_with = "max_one_result");
        /// Wait this long before streaming.
        max_buffer_time: u32, both(long, value_name = "MS"), ours(default = 100) clap(default_value_t = 100);
    }

    only ours {
        #[derive(command_core::Parse, Debug)]
        struct Ignore {
            /// Disregard ignore files.
            #[arg(short = 'I', long, negatable = "ignore")]
            no_ignore: bool,
        }

        #[derive(command_core::Parse, Debug)]
        struct Follow {
            /// Follow links.
            #[arg(short = 'L', long, negatable)]
            follow: Option<bool>,
        }

        #[derive(command_core::Parse, Debug)]
        struct Exec {
            /// Run a command for each result.
            ///
            /// All words up to a semicolon are the command's.
            #[arg(short = 'x', long, value_name = "CMD", trailing, until = ";")]
            exec: Vec<Vec<String>>,
            /// Run a command once for all results.
            #[arg(short = 'X', long, value_name = "CMD", trailing, until = ";", conflicts = exec)]
            exec_batch: Vec<Vec<String>>,
        }
    }

    only clap {
        #[derive(clap::Args)]
        struct Ignore {
            /// Disregard ignore files.
            #[arg(short = 'I', long, overrides_with = "ignore")]
            no_ignore: bool,
            #[arg(long, hide = true)]
            ignore: bool,
        }

        impl fmt::Debug for Ignore {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.debug_struct("Ignore").field("no_ignore", &self.no_ignore).finish()
            }
        }

        #[derive(clap::Args)]
        struct Follow {
            /// Follow links.
            #[arg(short = 'L', long, overrides_with = "no_follow")]
            follow: bool,
            #[arg(long, hide = true)]
            no_follow: bool,
        }

        impl fmt::Debug for Follow {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                let follow = (self.follow || self.no_follow).then_some(self.follow);
                f.debug_struct("Follow").field("follow", &follow).finish()
            }
        }

        // clap's stable derive has no list for each occurrence.
        #[derive(Debug)]
        struct Exec {
            exec: Vec<Vec<String>>,
            exec_batch: Vec<Vec<String>>,
        }

        impl clap::FromArgMatches for Exec {
            fn from_arg_matches(matches: &clap::ArgMatches) -> Result<Self, clap::Error> {
                let lists = |id| matches.get_occurrences(id).into_iter().flatten().map(|words| words.cloned().collect()).collect();
                Ok(Self { exec: lists("exec"), exec_batch: lists("exec_batch") })
            }

            fn update_from_arg_matches(&mut self, matches: &clap::ArgMatches) -> Result<(), clap::Error> {
                *self = Self::from_arg_matches(matches)?;
                Ok(())
            }
        }

        impl clap::Args for Exec {
            fn augment_args(command: clap::Command) -> clap::Command {
                let words = |id, letter, long| {
                    let arg = clap::Arg::new(id).short(letter).long(long).value_name("CMD").action(clap::ArgAction::Append);
                    arg.num_args(1..).allow_hyphen_values(true).value_terminator(";")
                };
                let each = words("exec", 'x', "exec").help("Run a command for each result.");
                let once = words("exec_batch", 'X', "exec-batch").help("Run a command once for all results.");
                command.args([each, once.conflicts_with("exec")])
            }

            fn augment_args_for_update(command: clap::Command) -> clap::Command {
                Self::augment_args(command)
            }
        }
    }
}
