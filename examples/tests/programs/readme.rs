//! The README shows a real program, its real output, and a picture of a real console.

use std::fmt::Write;
use std::num::NonZero;

use command_example_support::terminal::Terminal;
use command_example_support::{example, stdout};
use vt100::{Cell, Color, Screen};

const README: &str = include_str!("../../../README.md");
const PICTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/console.svg");

/// The size of the terminal, which is the size of a [`Terminal`].
const ROWS: NonZero<u16> = NonZero::new(50).unwrap();
const COLUMNS: NonZero<u16> = NonZero::new(120).unwrap();

/// The size of a character in the picture, in pixels.
const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 20;

/// Types each of `steps`, and waits for the text beside it. Returns what the terminal then shows.
fn screen_after(terminal: &mut Terminal, steps: &[(&str, &str)]) -> Screen {
    let mut parser = vt100::Parser::new(ROWS, COLUMNS, 0);
    for (keys, awaited) in steps {
        parser.process(terminal.type_until(keys, awaited).as_bytes());
    }
    parser.screen().clone()
}

#[test]
fn the_program_is_the_subnet_example() {
    assert!(README.contains(include_str!("../../src/bin/subnet.rs")));
}

#[test]
fn the_transcript_is_what_the_program_prints() {
    let mut transcript = String::new();
    for line in ["range 10.1.2.3 --bits 20", "range 10.1.2.3 --json"] {
        let printed = stdout(example!("subnet").args(line.split(' ')), "");
        write!(transcript, "$ subnet {line}\n{printed}").unwrap();
    }
    let prompt = "subnet> ";
    let steps = [("", prompt), ("range 10.1.2.3 -b 40\r", "Usage:"), ("", prompt)];
    let screen = screen_after(&mut Terminal::start(example!("subnet")), &steps).contents();
    write!(transcript, "$ subnet\n{}", screen.strip_suffix(prompt).unwrap()).unwrap();
    assert!(README.contains(&format!("```console\n{transcript}```")), "printed:\n{transcript}");
}

/// With `UPDATE_PICTURE=1`, this test draws the picture again.
#[test]
fn the_picture_is_what_the_debugger_shows() {
    let mut terminal =
        Terminal::start(example!("debugger").env_remove("NO_COLOR").env_remove("CLICOLOR"));
    let steps = [
        ("", "0000> "),
        ("step 3\r", "0005> "),
        ("peek 0x8000 lots\r", "Usage:"),
        ("", "0005> "),
        ("help poke\r", "Examples:"),
        ("", "0005> "),
        ("pok\t", "<addr>"),
    ];
    let picture = svg(&screen_after(&mut terminal, &steps));
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        std::fs::write(PICTURE, &picture).unwrap();
    }
    let committed = std::fs::read_to_string(PICTURE).unwrap();
    assert!(
        committed == picture,
        "the picture is out of date: run this test with UPDATE_PICTURE=1"
    );
}

/// Draws the rows of `screen` that have been used.
fn svg(screen: &Screen) -> String {
    let (last_row, _) = screen.cursor_position();
    let width = 64 * CELL_WIDTH;
    let height = (usize::from(last_row) + 2) * CELL_HEIGHT;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         font-family=\"monospace\" font-size=\"15\" fill=\"#d8dee9\">\n\
         <rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#1e222a\"/>\n"
    );
    for row in 0..=last_row {
        let mut cells: Vec<_> =
            (0..COLUMNS.get()).filter_map(|column| screen.cell(row, column)).collect();
        while cells.pop_if(|cell| cell.contents().trim().is_empty()).is_some() {}
        let baseline = usize::from(row) * CELL_HEIGHT + CELL_HEIGHT * 5 / 4;
        write!(svg, "<text x=\"{CELL_WIDTH}\" y=\"{baseline}\">").unwrap();
        for run in cells.chunk_by(|a, b| style(a) == style(b)) {
            let text: String = run.iter().map(|cell| escaped(cell.contents())).collect();
            write!(svg, "<tspan{}>{text}</tspan>", style(run[0])).unwrap();
        }
        svg += "</text>\n";
    }
    svg + "</svg>\n"
}

/// Returns the SVG attributes for the colour and weight of `cell`.
fn style(cell: &Cell) -> String {
    const COLOURS: [&str; 8] =
        ["#5c6370", "#f47067", "#8ddb8c", "#e5c07b", "#6cb6ff", "#dcbdfb", "#56d4dd", "#d8dee9"];
    let mut style = String::new();
    if let Color::Idx(index) = cell.fgcolor() {
        write!(style, " fill=\"{}\"", COLOURS[usize::from(index) % COLOURS.len()]).unwrap();
    }
    if cell.bold() {
        style += " font-weight=\"bold\"";
    }
    if cell.dim() {
        style += " fill-opacity=\"0.5\"";
    }
    if cell.underline() {
        style += " text-decoration=\"underline\"";
    }
    style
}

fn escaped(contents: &str) -> &str {
    match contents {
        // A browser would collapse a run of ordinary spaces.
        "" | " " => "\u{a0}",
        "&" => "&amp;",
        "<" => "&lt;",
        ">" => "&gt;",
        other => other,
    }
}
