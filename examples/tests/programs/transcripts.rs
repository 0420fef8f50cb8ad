//! The consoles print what their transcripts say.

use command_example_support::{check, example};

fn console_block(page: &str) -> &str {
    page.split("```console\n").nth(1).unwrap().split("```").next().unwrap()
}

#[test]
fn the_manual_shows_real_output() {
    let page = include_str!("../../../docs/console.md");
    check(example!("quickstart"), console_block(page));
    assert!(page.contains(include_str!("../../src/bin/quickstart.rs")));
}

#[test]
fn debugger() {
    check(example!("debugger"), include_str!("../transcripts/debugger.txt"));
}

#[test]
fn serial() {
    check(example!("serial"), include_str!("../transcripts/serial.txt"));
}

#[test]
fn adventure() {
    check(example!("adventure"), include_str!("../transcripts/adventure-en.txt"));
}

#[test]
fn a_translated_adventure_holds_no_english() {
    let french = check(
        example!("adventure").arg("--lang=fr"),
        include_str!("../transcripts/adventure-fr.txt"),
    );
    let japanese = check(
        example!("adventure").arg("--lang=ja"),
        include_str!("../transcripts/adventure-ja.txt"),
    );
    assert!(!japanese.contains(|c: char| c.is_ascii_alphabetic()));
    let words =
        |text: &'static str| text.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 2);
    let shared: Vec<_> = words(include_str!("../transcripts/adventure-en.txt"))
        .filter(|english| french.split(|c: char| !c.is_alphabetic()).any(|word| word == *english))
        .collect();
    assert!(shared.iter().all(|word| *word == "direction"), "{shared:?}");
}

#[test]
fn the_translations_have_every_key() {
    let template = command_example_support::stdout(example!("adventure").arg("--template"), "");
    let keys = |text: &str| {
        text.lines()
            .filter_map(|line| Some(line.split_once(" =")?.0.to_string()))
            .collect::<Vec<_>>()
    };
    for translation in [
        include_str!("../../src/bin/adventure/fr.ftl"),
        include_str!("../../src/bin/adventure/ja.ftl"),
    ] {
        assert_eq!(keys(translation), keys(&template));
    }
}
