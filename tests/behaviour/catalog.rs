use command_core::{Catalog, CatalogError, Dispatcher, Format, Parse, Parser};
use command_sample::sample::Sample;

use crate::support::{assert_has, message};

/// Programs store translations, so these keys must work in every release.
const FRENCH: &str = "\
-thing = objet
about = Un essai.
command-give = donner
    .aliases = don, offrir
    .help = Donner un { -thing }.
argument-give--item = { -thing }
argument-give--to = à
command-user_add = ajouter
argument-say--role = rôle
choice-role--night_watch = veilleur
command-tp = aller
    .help-2 = Rejoindre un joueur.
command-U6771U4EAC = tokyo
group-Places = Lieux
message-help-name = aide
message-usage = Utilisation :
message-missing-argument = il manque { $argument }
";

fn french() -> Catalog {
    Catalog::from_ftl(FRENCH).unwrap()
}

#[test]
fn translated_and_declared_names_both_work_and_lines_have_the_declared() {
    assert_eq!(french().check(&[Sample::spec()]), []);
    let mut parser = Parser::<Sample>::new().catalog(&french());
    for (line, declared) in [
        ("OFFRIR clé À bob", "give clé to bob"),
        ("give clé to bob", "give clé to bob"),
        ("user ajouter bob veilleur", "user add bob \"night watch\""),
        ("say --rôle admin hi", "say --role admin hi"),
        ("aller bob", "tp bob"),
        ("tokyo", "東京"),
    ] {
        assert_eq!(parser.parse(line).unwrap().to_line(), declared);
    }
}

#[test]
fn help_and_errors_are_translated_or_fall_back() {
    let mut parser = Parser::<Sample>::new().catalog(&french());
    assert_has!(
        message(parser.parse("aide donner")),
        "Donner un objet.\n\nUtilisation : donner <objet>"
    );
    assert_has!(message(parser.parse("aide aller")), "Rejoindre un joueur.");
    assert_has!(message(parser.parse("help")), "Lieux:");
    assert_eq!(message(parser.parse("donner")), "il manque <objet>");
    assert_has!(message(parser.parse("donenr")), "did you mean `donner`?");
    assert_has!(Sample::help().catalog(&french()), "Un essai.");
}

#[test]
fn a_stored_command_never_takes_a_translated_name() {
    let registry = command_core::Registry::<Sample>::new();
    let dispatcher = Dispatcher::<Sample>::new().catalog(&french()).registry(&registry);
    for name in ["aide", "donner"] {
        assert!(registry.clone().catalog(&french()).define(name, "new stolen").is_err());
        registry.define(name, "new stolen").unwrap();
        assert_has!(format!("{:?}", dispatcher.dispatch(name, &mut ())), !"stolen");
    }
}

#[test]
fn each_user_has_a_language() {
    #[derive(Parse)]
    enum Game {
        Give,
    }
    let dispatcher = Dispatcher::<Game, Option<Catalog>>::new().catalog_from(Option::as_ref);
    let first = |user| dispatcher.complete("", 0, &user).candidates()[0].text().to_string();
    assert_eq!([first(Some(french())), first(None)], ["donner", "give"]);
}

#[test]
fn the_template_is_a_whole_translation_that_changes_nothing() {
    /// {Braces} and a list:
    /// * one
    ///
    /// [two]
    #[derive(Parse)]
    struct Odd;
    for specs in [&[Sample::spec(), Odd::spec()][..], &[Odd::spec()]] {
        let catalog = Catalog::from_ftl(&Catalog::template(specs)).unwrap();
        assert_eq!((catalog.check(specs), catalog.missing(specs)), (vec![], vec![]));
        for help in [Sample::help(), Odd::help()]
            .into_iter()
            .filter(|help| help.spec().name() == specs[0].name())
        {
            assert_eq!(help.clone().catalog(&catalog).markdown(), help.markdown());
        }
    }
}

#[test]
fn mistakes_are_reported() {
    let catalog = Catalog::from_iter([
        ("command-gvie", "x"),
        ("command-del", "SAY"),
        ("argument-set--nx", "ttl"),
        ("argument-set--tag", "a b"),
        ("message-denied", "{who}"),
    ]);
    let errors: Vec<_> =
        catalog.check(&[Sample::spec()]).iter().map(CatalogError::to_string).collect();
    assert_eq!(
        errors,
        [
            "unknown key `command-gvie`",
            "`message-denied` has no placeholder `who`",
            "`ttl` names both `argument-set--ttl` and `argument-set--nx`",
            "`a b` can't be the name of `argument-set--tag`",
            "`say` names both `command-del` and `command-say`",
        ]
    );
    for text in ["a = 1\nb 2", "a = 1\na = 2", "a = 1\nb = { $nobody }"] {
        assert_has!(Catalog::from_ftl(text).unwrap_err(), "line 2: ");
    }
}

#[test]
fn an_escape_that_a_letter_cuts_short_is_an_error_in_a_string_and_text_elsewhere() {
    assert_has!(Catalog::from_ftl("a = é\nb = { \"\\u00é\" }").unwrap_err(), "line 2: ");
    let catalog = Catalog::from_ftl(r"about = \u00é").unwrap();
    assert_has!(Sample::help().catalog(&catalog), r"\u00é");
}

#[test]
fn a_file_may_be_utf16() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = format!("\u{feff}{}", FRENCH.replace('\n', "\r\n"));
    std::fs::write(&file, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .unwrap();
    assert_eq!(Catalog::from_ftl_file(&file), Ok(french()));
}

#[test]
fn fluent_plurals_terms_and_braces() {
    #[derive(Parse, Debug)]
    #[expect(dead_code, reason = "the field is only parsed")]
    struct Few(command_core::List<u8, 2>);
    let file = "language = pl
-thing = rzecz
    .gender = f
message-too-many = { $limit ->
        [one] jedna
        [few] { NUMBER($limit) } rzeczy
       *[other] { $limit } innych
    }
message-line-too-long = { $limit ->
        [few] { $limit } bajty
       *[other] { $limit } bajtów
    }
message-invalid-value = { -thing.gender ->
        [f] zła
       *[m] zły
    } {\"{\"} { $word }
";
    let polish = Catalog::from_ftl(file).unwrap();
    assert_eq!(polish.check(&[Few::spec()]), []);
    let say = |limit, line: &str| {
        let limits = command_core::Limits::new().line_bytes(limit);
        Parser::<Few>::new().catalog(&polish).limits(limits).parse(line).unwrap_err().to_string()
    };
    assert_eq!(say(9, "1 2 3"), "2 rzeczy");
    assert!(say(9, "x").starts_with("zła { x"));
    let long = "1".repeat(2000);
    assert_eq!(
        [5, 22, 112, 1024].map(|limit| say(limit, &long)),
        ["5 bajtów", "22 bajty", "112 bajtów", "1024 bajty"]
    );
}

#[test]
fn a_plural_form_keeps_the_digits_in_its_own_text() {
    #[derive(Parse, Debug)]
    struct Nothing;
    let file = "message-line-too-long = over { $limit } bytes of CP1252, see RFC { 20 }";
    let catalog = Catalog::from_ftl(file).unwrap();
    for limit in [12, 20, 125, 225, 1025] {
        let limits = command_core::Limits::new().line_bytes(limit);
        let mut parser = Parser::<Nothing>::new().catalog(&catalog).limits(limits);
        let error = parser.parse(&"x".repeat(2000)).unwrap_err();
        assert_eq!(error.to_string(), format!("over {limit} bytes of CP1252, see RFC 20"));
    }
}

#[test]
fn fluent_refuses_a_repeated_attribute_or_term() {
    for (file, key) in [("a = b\n  .help = c\n  .help = d", "a.help"), ("-t = a\n-t = b", "-t")] {
        assert_has!(Catalog::from_ftl(file).unwrap_err(), &format!("`{key}` is given twice"));
    }
}

#[test]
fn a_template_with_many_braces_loads() {
    macro_rules! braced {
        ($($line:literal)*) => {
            #[derive(Parse)]
            $(#[doc = $line] #[doc = $line] #[doc = $line] #[doc = $line] #[doc = $line] #[doc = $line])*
            struct Braced;
        };
    }
    braced!("- {a} {b}" "- {c}" "- {d}" "- {e}" "- {f}" "- {g}" "- {h}" "- {i}" "- {j}");
    let catalog = Catalog::from_ftl(&Catalog::template(&[Braced::spec()])).unwrap();
    assert_eq!(Braced::help().catalog(&catalog).to_string(), Braced::help().to_string());
}

#[test]
fn commands_that_share_a_key_are_reported() {
    #[derive(Parse)]
    enum Twins {
        #[command(name = "user add")]
        Spaced,
        #[command(name = "user_add")]
        Joined,
    }
    assert_has!(Catalog::default().check(&[Twins::spec()])[0], "share the key `command-user_add`");
}
