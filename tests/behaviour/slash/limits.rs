//! Each of Discord's limits: what reaches it is accepted, and what passes it is an error.

#![expect(dead_code, reason = "only the declarations are used")]

use command_core::slash::Slash;
use command_core::{Catalog, Command, Dispatcher, Parse, Registry, Value};

/// Returns the error for the commands `$set`, or an empty string.
macro_rules! refusal {
    ($set:ty) => {
        refusal!($set, Catalog::default())
    };
    ($set:ty, $french:expr) => {
        Slash::new(&Dispatcher::<$set>::new())
            .and_then(|slash| slash.translation("fr", &$french))
            .map_or_else(|error| error.to_string(), |_| String::new())
    };
}

#[derive(Value)]
enum Size {
    Small,
}

#[derive(Parse)]
enum Shop {
    Buy { size: Size, count: u8 },
    Sell,
}

/// Returns the error for [`Shop`] with one translated text.
fn translated(key: &str, text: &str) -> String {
    refusal!(Shop, Catalog::from_iter([(key, text)]))
}

#[test]
fn every_refused_command_is_named() {
    #[derive(Parse)]
    enum Names {
        #[command(name = "c++")]
        Cpp,
        Fine,
        ThisNameHasThirtyThreeGlyphs,
        /// This description is one character longer than Discord lets a description be, and so has one too many.
        Wordy {
            #[arg(name = "a.b")]
            dotted: u8,
        },
    }

    let expected = [
        "/c++: the name `c++` can't have `+`",
        "/this-name-has-thirty-three-glyphs: the name has 33 characters, and may have 1 to 32",
        "/wordy: the description has 101 characters, and may have 1 to 100",
        "/wordy, option `a.b`: the name `a.b` can't have `.`",
    ];
    assert_eq!(refusal!(Names), expected.join("\n"));
}

#[test]
fn a_name_has_at_most_32_letters_digits_or_marks() {
    for name in [&"é".repeat(32), "l'achat_2-b", "खरीदें", "ซื้อ", "買う"] {
        assert_eq!(translated("command-buy", name), "");
    }
    let error = translated("argument-buy--count", &"é".repeat(33));
    assert_eq!(
        error,
        "/buy, option `count` (fr): the name has 33 characters, and may have 1 to 32"
    );
    assert_eq!(translated("command-buy", "💰"), "/buy (fr): the name `💰` can't have `💰`");
}

#[test]
fn names_are_unique_among_siblings() {
    #[derive(Parse)]
    enum Clashes {
        NewTrain,
        #[command(name = "new train")]
        Spaced,
        Move {
            to: [u8; 2],
            #[arg(name = "to-1")]
            other: u8,
        },
    }

    let expected = "/new-train: the name `new-train` is taken\n\
                    /move, option `to-1`: the name `to-1` is taken";
    assert_eq!(refusal!(Clashes), expected);
    assert_eq!(translated("command-buy", "sell"), "/sell (fr): the name `sell` is taken");
    let same = Catalog::from_iter([("argument-buy--size", "n"), ("argument-buy--count", "n")]);
    assert_eq!(refusal!(Shop, same), "/buy, option `count` (fr): the name `n` is taken");
}

#[test]
fn a_description_or_a_choice_has_at_most_100_characters() {
    for (key, subject) in [
        ("command-buy.help", "/buy (fr): the description"),
        ("argument-buy--count.help", "/buy, option `count` (fr): the description"),
        ("choice-size--small", "/buy, option `size` (fr): a choice"),
    ] {
        assert_eq!(translated(key, &"é".repeat(100)), "");
        let error = format!("{subject} has 101 characters, and may have 1 to 100");
        assert_eq!(translated(key, &"é".repeat(101)), error);
    }
}

#[test]
fn there_are_at_most_100_commands() {
    #[derive(Parse, Command)]
    enum Base {
        #[command(run = ping)]
        Ping,
    }

    fn ping((): &mut ()) {}

    let registry = Registry::<Base, ()>::new();
    let dispatcher = Dispatcher::<Base>::new().registry(&registry);
    for number in 1..=100 {
        assert!(Slash::new(&dispatcher).is_ok());
        // The lines are longer than a description may be, and are cut short.
        registry.define(&format!("c{number}"), &"ping\n".repeat(20)).unwrap();
    }
    let error = Slash::new(&dispatcher).unwrap_err();
    assert_eq!(error.to_string(), "there are 101 commands, and the limit is 100");
}

#[rustfmt::skip]
#[derive(Parse)]
enum Letters { A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z }

#[test]
fn a_level_has_at_most_25_options_or_subcommands() {
    #[derive(Parse)]
    enum Wide {
        Fits { row: [u8; 12], column: [u8; 12], last: u8 },
        Options { row: [u8; 12], column: [u8; 12], last: [u8; 2] },
        Letter(Letters),
    }

    let expected = "/options: it has 26 options, and the limit is 25\n\
                    /letter: it has 26 subcommands, and the limit is 25";
    assert_eq!(refusal!(Wide), expected);
}

#[test]
fn a_command_has_at_most_8000_characters_in_its_longest_translations() {
    #[derive(Parse)]
    enum Big {
        Big(Halves),
    }

    #[derive(Parse)]
    enum Halves {
        A(Letters),
        B(Letters),
        C(Letters),
        D(Letters),
    }

    // With 20 letters kept, there are 84 names of one character, and `big` is described as `big`.
    let dispatcher = Dispatcher::<Big>::new();
    let with_extra = |extra: usize| {
        let leaves = ('a'..='d').flat_map(|half| ('a'..='t').map(move |leaf| (half, leaf)));
        let help = |(half, leaf)| (format!("command-big_{half}_{leaf}.help"), "é".repeat(98));
        let first = ("command-big_a.help".into(), "é".repeat(8000 - 6 - 84 - 80 * 98 - 3 + extra));
        let french = Catalog::from_iter(leaves.map(help).chain([first]));
        let slash = Slash::filtered(&dispatcher, |tool| tool.spec().name() <= "t").unwrap();
        slash.translation("fr", &french).map(drop).map_err(|error| error.to_string())
    };
    assert_eq!(with_extra(0), Ok(()));
    assert_eq!(
        with_extra(1).unwrap_err(),
        "/big: it has 8001 characters in all, and the limit is 8000"
    );
}

#[test]
fn the_depth_is_a_command_a_group_and_a_subcommand() {
    #[derive(Parse)]
    enum One {
        One(Two),
    }

    #[derive(Parse)]
    enum Two {
        Two(Three),
    }

    #[derive(Parse)]
    enum Three {
        Fits,
        Three(Four),
    }

    #[derive(Parse)]
    enum Four {
        Four,
    }

    let error = "/one two three four: it is deeper than a command, a group and a subcommand";
    assert_eq!(refusal!(One), error);
}

#[test]
fn a_parent_cannot_run() {
    #[derive(Parse)]
    enum Mall {
        Shop {
            #[arg(subcommand)]
            action: Option<Shop>,
        },
    }

    assert_eq!(refusal!(Mall), "/shop: it has subcommands, so it can't run itself");
    let dispatcher = Dispatcher::<Mall>::new();
    assert!(Slash::filtered(&dispatcher, |tool| tool.name() != "shop").is_ok());
}

#[test]
fn a_locale_is_one_of_discords() {
    let dispatcher = Dispatcher::<Shop>::new();
    let error =
        Slash::new(&dispatcher).unwrap().translation("pt", &Catalog::default()).unwrap_err();
    assert!(error.to_string().starts_with("Discord has no locale `pt`, only bg, cs, "));
}
