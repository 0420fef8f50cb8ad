use command_core::{
    Dialect, Dispatcher, ErrorKind, Format, Outcome, Parse, Parser, split_messages,
};
use command_sample::generate::seeded;
use command_sample::invariants;
use proptest::prelude::*;

use crate::support::{Desk, assert_has, console, kind, run};
use crate::words::splitting::split;

#[derive(Parse, Format, Debug, PartialEq)]
enum Shop {
    Buy(#[arg] Vec<String>),
    Del {
        id: u32,
    },
    DelAll,
    #[command(name = "del_it")]
    DelIt,
    Ban {
        #[arg(if_fits)]
        days: Option<u8>,
        who: String,
        #[arg(long)]
        quiet: bool,
    },
}

fn chat() -> Parser<Shop> {
    Parser::new().dialect(Dialect::Chat)
}

#[test]
fn a_quote_that_does_not_close_is_text() {
    for (line, words) in [
        ("a 27\" monitor", &["a", "27\"", "monitor"][..]),
        ("\"open end", &["\"open", "end"]),
        ("'tis the dogs' \"a b\"", &["tis the dogs", "a b"]),
        ("« a b » 「c d」e ”f g” ＂h i＂", &["a b", "c d", "e", "f g", "h i"]),
        ("$'\\q' «x", &["$'\\q'", "«x"]),
    ] {
        assert_eq!(split(Dialect::Chat, line).unwrap(), words, "{line}");
    }
}

#[test]
fn a_quote_that_closes_groups_as_in_the_console_dialect() {
    for (line, words) in [
        (r#""ice cream", "hot tea""#, &["ice cream,", "hot tea"][..]),
        (r#""good morning": hi"#, &["good morning:", "hi"]),
        (r#"title="Big Cat" by='a b'"#, &["title=Big Cat", "by=a b"]),
        (r#"{"a": "b c"} {a: "b c"}"#, &[r#"{"a": "b c"}"#, r#"{a: "b c"}"#]),
        (r#""a b"c x"y z""#, &["a bc", "xy z"]),
        ("'a b','c d' “e f”! 'we're here'", &["a b,c d", "e f!", "we're here"]),
        (r#"24" 27" don't won't"#, &["24\"", "27\"", "don't", "won't"]),
    ] {
        assert_eq!(split(Dialect::Chat, line).unwrap(), words, "{line}");
        assert_eq!(split(Dialect::Console, line).unwrap(), words, "{line}");
    }
}

#[test]
fn marks_are_read_as_people_type_them_on_a_phone() {
    for (line, words) in [
        ("“a b “ ‘c d ‘, e", &["a b ", "c d ,", "e"][..]),
        ("“open and “a b”", &["“open", "and", "a b"]),
        (r#""open and "a b""#, &["\"open", "and", "a b"]),
        (":'( or :') 彼は「はい」と", &[":'(", "or", ":')", "彼は「はい」と"]),
    ] {
        assert_eq!(split(Dialect::Chat, line).unwrap(), words, "{line}");
    }
}

#[test]
fn a_megabyte_of_marks_that_never_close_is_split() {
    for word in [r#"a\""#, r#"(\""#, r"(\'", "«a", "='a", "($'a", "(“"] {
        let line = format!("{word} ").repeat(150_000);
        assert!(split(Dialect::Chat, &line).unwrap().len() >= 75_000, "{word}");
    }
}

#[test]
fn a_written_option_between_brackets_keeps_its_value() {
    #[derive(Parse, Format, Debug, PartialEq)]
    struct Frame {
        left: String,
        #[arg(long, attached)]
        title: Option<Option<String>>,
        #[arg(long)]
        right: String,
        #[arg(unknown)]
        others: Vec<String>,
    }
    let frame = Frame {
        left: "[".into(),
        title: Some(Some("a b".into())),
        right: "]".into(),
        others: vec!["--x=1 2".into()],
    };
    assert_eq!(frame.to_line(), r#"[ --title="a b" --right ] --x=1" "2"#);
    for dialect in [Dialect::Console, Dialect::Chat, Dialect::Posix] {
        assert_eq!(Parser::<Frame>::new().dialect(dialect).parse(&frame.to_line()).unwrap(), frame);
    }
}

#[test]
fn a_dash_is_a_value_where_there_are_no_options() {
    assert_eq!(chat().parse("buy -_- --so"), Ok(Shop::Buy(vec!["-_-".into(), "--so".into()])));
    assert_eq!(kind(chat().parse("ban bob --loud")), ErrorKind::UnknownOption);
}

#[test]
fn an_underscore_matches_a_dash_and_a_declared_name_wins_over_a_split() {
    let mut parser = chat().prefix("/").bot_name("bot").name_separators("_:");
    assert_eq!(parser.parse("/del_all"), Ok(Shop::DelAll));
    assert_eq!(parser.parse("/del_it"), Ok(Shop::DelIt));
    for line in ["/del_42", "/del:42", "/del_42@bot"] {
        assert_eq!(parser.parse(line), Ok(Shop::Del { id: 42 }), "{line}");
    }
    assert_eq!(parser.parse("/buy_a_b c"), Ok(Shop::Buy(vec!["a_b".into(), "c".into()])));
    assert_eq!(kind(parser.parse("/del_x")), ErrorKind::InvalidValue);
    assert_eq!(kind(parser.parse("/dle_42")), ErrorKind::UnknownCommand);
}

#[test]
fn if_fits_takes_a_word_of_its_type_that_can_be_spared() {
    let ban = |days, who: &str| Shop::Ban { days, who: who.into(), quiet: false };
    for (line, command) in [
        ("ban 3 bob", ban(Some(3), "bob")),
        ("ban bob", ban(None, "bob")),
        ("ban 3", ban(None, "3")),
    ] {
        assert_eq!(Shop::parse(line).as_ref(), Ok(&command));
        assert_eq!(Shop::parse(&command.to_line()), Ok(command));
    }
    assert_eq!(
        Shop::parse("ban 3 --quiet"),
        Ok(Shop::Ban { days: None, who: "3".into(), quiet: true })
    );
}

#[test]
fn prefixes_and_mentions_are_constants() {
    static BOT: Dispatcher<Shop> = Dispatcher::new()
        .dialect(Dialect::Chat)
        .prefixes(&["!", "！"])
        .mentions(&["<@7>", "<@!7>"])
        .bot_name("bot");
    assert_eq!(BOT.complete("！del-a", "！del-a".len(), &()).candidates()[0].text(), "del-all");
    let (bot, desk) =
        (console().prefixes(&["!", "！"]).mentions(&["<@7>", "<@!7>"]), &mut Desk::default());
    for line in ["!say hi", "！say hi", "<@7> say hi", "<@!7>say hi", "<@7>, !say hi"] {
        assert_eq!(run(&bot, desk, line), "hi", "{line}");
    }
    for line in ["! say hi", "<@8> say hi", "say hi", "<@7>"] {
        assert_eq!(bot.dispatch(line, desk), Ok(Outcome::Ignored), "{line}");
    }
}

#[test]
fn the_context_can_give_the_prefix() {
    let bot = console().prefix("!").prefix_from(|desk| desk.log.first().map(String::as_str));
    assert_eq!(run(&bot, &mut Desk::default(), "!say hi"), "hi");
    let desk = &mut Desk { log: vec!["?".into()], ..Desk::default() };
    assert_eq!(run(&bot, desk, "!say hi"), "Ignored");
    assert_has!(run(&bot, desk, "?help say"), "Usage: ?say");
}

#[test]
fn help_has_aliases_and_splits_between_rows() {
    let (bot, desk) = (console().prefix("/").help_aliases(&["start", "h"]), &mut Desk::default());
    assert_eq!(run(&bot, desk, "/start"), run(&bot, desk, "/help"));
    assert_eq!(run(&bot, desk, "/h say"), run(&bot, desk, "/help say"));
    let Ok(Outcome::Help(help)) = bot.dispatch("/help", desk) else { panic!("no help") };
    let messages = help.messages(100);
    assert!(messages.len() > 1 && messages.iter().all(|message| message.len() <= 100));
    assert_eq!(messages.join("\n"), help.to_string());
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn no_text_fails_to_split(text in "([ \n\"'\\\\$=#«»「」“”„‘’＂a-]|\\$'|--x=|(?s:.)){0,16}") {
        invariants::chatting(&text);
    }

    #[test]
    fn messages_keep_to_the_limit_and_lose_no_word(text in "[ab😀 \n]{0,60}", limit in 2_usize..20) {
        let messages: Vec<_> = split_messages(&text, limit).collect();
        prop_assert!(messages.iter().all(|message| !message.trim().is_empty() && message.encode_utf16().count() <= limit));
        prop_assert_eq!(messages.concat().replace([' ', '\n'], ""), text.replace([' ', '\n'], ""));
    }
}
