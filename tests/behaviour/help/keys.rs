//! The attributes that replace or add to a help page.

use command_core::{Catalog, Cli, ErrorKind, Format, FormatError, Parse};

use crate::support::{assert_has, kind, message};

const ABOUT: &str = "Copy files.";
const FORCE: &str = "Overwrite.";

/// This is for programmers only.
#[derive(Parse, Format, Debug, Default)]
#[command(help = ABOUT, before_help = "Copyright nobody.", arg_required_else_help)]
#[command(version = "1.0", long_version = concat!("1.0", "\nbuilt today"))]
#[command(override_usage = "cp SOURCE TARGET\n       cp SOURCE... FOLDER")]
struct Cp {
    paths: Vec<String>,
    /// So is this.
    #[arg(long, help = FORCE)]
    force: bool,
    /// Follow links.
    ///
    /// A broken link is an error.
    #[arg(long, help = "Resolve.", heading = "links")]
    follow: bool,
    #[arg(long, hide_short_help)]
    sparse: bool,
}

fn cli() -> Cli<Cp> {
    Cli::new().name("cp")
}

#[test]
fn constants_replace_the_parts_of_a_page() {
    let expected = "\
Copyright nobody.

Copy files.

Usage: cp SOURCE TARGET
       cp SOURCE... FOLDER

Arguments:
  <paths>

Options:
      --force    Overwrite.
  -h, --help     Show this help.
  -V, --version  Show the version.

links:
  --follow  Resolve.";
    assert_eq!(message(cli().parse_args(["-h"])), expected);
    assert_has!(message(cli().parse_args(["--help"])), "--sparse", "Overwrite.", "A broken link");
    assert_has!(
        Cp::parse("-z").unwrap_err().report("-z"),
        "Usage: cp SOURCE TARGET\n       cp SOURCE..."
    );
}

#[test]
fn manuals_and_translations_have_those_parts() {
    let help = cli().help();
    assert_has!(
        help.markdown(),
        "Copyright nobody.",
        "`cp SOURCE TARGET`\\\n`cp SOURCE... FOLDER`",
        "--sparse"
    );
    assert_has!(help.man_page("2026-01-31"), "Copyright nobody.", "TARGET\\fR\n.br\n", "sparse");
    let catalog: Catalog =
        [("about.before-help", "À personne."), ("about.usage", "cp DE VERS")].into_iter().collect();
    assert_has!(cli().catalog(&catalog).help(), "À personne.", "Usage: cp DE VERS");
}

#[test]
fn the_long_option_prints_the_long_version() {
    #[derive(Parse, Debug)]
    #[command(long_version = "2.0 (nightly)")]
    struct OnlyLong;

    assert_eq!(message(cli().parse_args(["-V"])), "cp 1.0");
    assert_eq!(message(cli().parse_args(["--version"])), "cp 1.0\nbuilt today");
    assert_eq!(message(OnlyLong::parse("-V")), "2.0 (nightly)");
}

#[test]
fn a_command_that_needs_an_argument_shows_its_page_as_an_error() {
    #[derive(Parse, Debug)]
    enum Files {
        Cp(Cp),
        Ls,
    }

    for error in [cli().parse_args([""; 0]).unwrap_err(), Files::parse("cp --").unwrap_err()] {
        assert_eq!((error.kind(), error.help()), (ErrorKind::MissingArgument, None));
        assert_has!(error.report(""), "error: an argument is missing\n\nCopyright nobody.");
    }
    assert!(matches!(Files::parse("cp --force"), Ok(Files::Cp(Cp { force: true, .. }))));
    assert!(Files::parse("ls").is_ok());
    assert_eq!(kind(Files::parse("cp -z")), ErrorKind::UnknownOption);
    assert_eq!(Cp::default().write_line(&mut String::new()), Err(FormatError::NoLine("cp")));
}
