//! The forms of `parse/argument_forms.rs` in help, errors, manuals, completion and translations.

use command_core::{Catalog, Cli, Dispatcher, ErrorKind, Parse};

use crate::parse::argument_forms::{Find, Output};
use crate::support::{assert_has, message};

fn cli() -> Cli<Find> {
    Cli::new().name("find")
}

#[test]
fn long_help_has_every_form() {
    let expected = "\
Find files.

Usage: find [OPTIONS] [<pattern>] [-- <paths>]...

Arguments:
  <pattern>
  -- <paths>

Options:
      --color[=<WHEN>]         When to use colour. [choices: auto, always,
                               never] [aliases: -c, --colour]
  -j, --jobs [<jobs>]          Threads to use.

                               More are not always quicker.
      --[no-]follow            Follow links.
  -x, --exec <exec>... ;
      --separator <separator>
  -0
      --text                   Print text.
  -J, --json                   Print JSON.
      --file <PATH>            Write to a file.
  -h, --help                   Show this help.
  -V, --version                Show the version.

Filters:
  --depth <depth>         [env: FORMS_DEPTH]
  --exclude <exclude>...

See the manual.";
    assert_eq!(message(cli().parse_args(["--help"])), expected);
}

#[test]
fn short_help_has_only_summaries() {
    let brief = message(cli().parse_args(["-h"]));
    assert_has!(brief, "Threads to use.");
    assert_has!(brief, !"quicker");
}

#[test]
fn an_error_has_one_line_of_usage_and_points_to_help() {
    let expected = "\
error: unknown option `--colr`
did you mean `--color`?
Usage: find [OPTIONS] [<pattern>] [-- <paths>]...
For more, try `find --help`.";
    assert_eq!(cli().parse_args(["--colr"]).unwrap_err().report("").to_string(), expected);
}

#[test]
fn a_program_lists_aliases_and_keeps_line_breaks() {
    /// One
    /// line each.
    #[derive(Parse, Debug)]
    #[command(verbatim)]
    enum Tool {
        /// Remove it.
        #[command(alias = "rm")]
        Remove,
    }
    let error = Cli::<Tool>::new().parse_args([""; 0]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MissingCommand);
    assert_has!(error.report(""), "One\nline each.");
    assert_has!(error.report(""), "rm");
}

#[test]
fn an_overload_that_does_not_fit_shows_every_form() {
    #[derive(Parse, Debug)]
    #[expect(dead_code, reason = "no line fits")]
    enum Game {
        #[command(name = "tp", overload)]
        Place { x: i32, y: i32 },
        #[command(name = "tp", overload)]
        Player { who: String },
    }
    let report = Game::parse("tp").unwrap_err().report("tp").to_string();
    assert_has!(report, "tp <x> <y>");
    assert_has!(report, "tp <who>");
}

#[test]
fn manuals_have_headings_and_the_footer() {
    for manual in [cli().help().markdown(), cli().help().man_page("2026-01-31")] {
        let manual = manual.to_string().to_lowercase();
        for part in ["filters", "follow", "colour", "see the manual."] {
            assert_has!(manual, part);
        }
    }
}

#[test]
fn completion_knows_every_form() {
    let offered = |line: &str| {
        let completions = Dispatcher::<Find>::new().complete(line, line.len(), &());
        completions
            .candidates()
            .iter()
            .map(|candidate| candidate.text().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(offered("--no-"), ["--no-follow"]);
    assert_eq!(offered("--color=a"), ["--color=auto", "--color=always"]);
    assert_eq!(offered("--js"), ["--json"]);
    assert!(offered("-x ls --js").is_empty());
}

#[test]
fn a_translation_covers_groups_negations_and_the_footer() {
    let catalog = Catalog::from_ftl(FRENCH).unwrap();
    assert_eq!(catalog.check(&[Find::spec()]), []);
    let cli = cli().catalog(&catalog);
    let parsed = cli.parse_args(["--no-suivre", "--fichier", "a"]).unwrap();
    assert_eq!((parsed.follow, parsed.output), (Some(false), Output::File("a".into())));
    for part in ["Filtres:", "--fichier <CHEMIN>", "Voir le manuel."] {
        assert_has!(cli.help(), part);
    }
}

const FRENCH: &str = "\
about = Chercher des fichiers.
    .footer = Voir le manuel.
argument---follow = suivre
argument---file = fichier
    .placeholder = CHEMIN
group-Filters = Filtres
";
