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

#[derive(command_core::Parse, Debug)]
#[command(one_of)]
enum Case {
    /// Tell capitals from small letters.
    #[arg(short = 's')]
    CaseSensitive,
    /// Take capitals as small letters.
    #[arg(short = 'i')]
    IgnoreCase,
}

#[derive(command_core::Parse, Debug)]
#[command(one_of)]
enum Syntax {
    /// The pattern is a glob.
    #[arg(short)]
    Glob,
    /// The pattern is a regular expression.
    Regex,
    /// The pattern is plain text.
    #[arg(short = 'F', alias = "literal")]
    FixedStrings,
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
        matching: Matching, both(flatten);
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
        max_depth: Option<usize>, both(short = 'd', long, value_name = "DEPTH", alias = "maxdepth");
        /// Go at least this deep.
        min_depth: Option<usize>, both(long, value_name = "DEPTH");
        /// Go exactly this deep.
        exact_depth: Option<usize>, both(long, value_name = "DEPTH"),
            ours(conflicts = max_depth, conflicts = min_depth) clap(conflicts_with_all = ["max_depth", "min_depth"]);
        /// Leave out what matches these globs.
        exclude: Vec<String>, both(short = 'E', long, value_name = "GLOB"), ours(variadic) clap(num_args = 1..);
        /// Stay out of folders that match.
        prune: bool, both(long);
        filters: Filters, ours(flatten, group = "Filters") clap(flatten, next_help_heading = "Filters");
        output: Output, ours(flatten, group = "Output") clap(flatten, next_help_heading = "Output");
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
        /// Run a command for each result.
        ///
        /// All words up to a semicolon are the command's.
        exec: Vec<String>, both(short = 'x', long, value_name = "CMD"),
            ours(trailing, until = ";") clap(num_args = 1.., allow_hyphen_values = true, value_terminator = ";");
        /// Run a command once for all results.
        exec_batch: Vec<String>, both(short = 'X', long, value_name = "CMD"),
            ours(trailing, until = ";", conflicts = exec)
            clap(num_args = 1.., allow_hyphen_values = true, value_terminator = ";", conflicts_with = "exec");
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
        max_one_result: bool, both(short = '1');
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
        count: bool, both(long);
        /// Wait this long before streaming.
        max_buffer_time: u32, both(long, value_name = "MS"), ours(default = 100) clap(default_value_t = 100);
    }

    only ours {
        #[derive(command_core::Parse, Debug)]
        struct Ignore {
            /// Obey ignore files.
            #[arg(long, negatable, default = true)]
            ignore: bool,
        }

        #[derive(command_core::Parse, Debug)]
        struct Follow {
            /// Follow links.
            #[arg(short = 'L', long, negatable)]
            follow: Option<bool>,
        }

        #[derive(command_core::Parse, Debug)]
        struct Matching {
            #[arg(flatten)]
            case: Option<Case>,
            #[arg(flatten)]
            syntax: Option<Syntax>,
        }
    }

    only clap {
        #[derive(clap::Args)]
        struct Ignore {
            /// Obey ignore files.
            #[arg(long, overrides_with = "no_ignore")]
            ignore: bool,
            #[arg(long, hide = true)]
            no_ignore: bool,
        }

        impl fmt::Debug for Ignore {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.debug_struct("Ignore").field("ignore", &!self.no_ignore).finish()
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

        #[derive(clap::Args)]
        struct Matching {
            /// Tell capitals from small letters.
            #[arg(short = 's', long, overrides_with = "ignore_case")]
            case_sensitive: bool,
            /// Take capitals as small letters.
            #[arg(short, long)]
            ignore_case: bool,
            /// The pattern is a glob.
            #[arg(short, long, overrides_with_all = ["regex", "fixed_strings"])]
            glob: bool,
            /// The pattern is a regular expression.
            #[arg(long, overrides_with = "fixed_strings")]
            regex: bool,
            /// The pattern is plain text.
            #[arg(short = 'F', long, alias = "literal")]
            fixed_strings: bool,
        }

        impl fmt::Debug for Matching {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                let case = self.case_sensitive.then_some(Case::CaseSensitive).or(self.ignore_case.then_some(Case::IgnoreCase));
                let syntax = self.glob.then_some(Syntax::Glob).or(self.regex.then_some(Syntax::Regex));
                let syntax = syntax.or(self.fixed_strings.then_some(Syntax::FixedStrings));
                f.debug_struct("Matching").field("case", &case).field("syntax", &syntax).finish()
            }
        }
    }
}
