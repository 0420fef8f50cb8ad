//! The frames, stored commands and translations that the release wrote read back today.

use command_compat::case::Root;
use command_compat::check::{check, same};
use command_compat::corrections::same_or_corrected;
use command_compat::coverage::Coverage;
use command_compat::dice::Dice;
use command_compat::translation::MARK;
use command_compat::{compare, generate, release, today};
use proptest::prelude::*;

#[test]
fn a_frame_decodes_to_its_value() {
    check(5000, packets(), |packet| {
        let bytes = packet.to_bytes();
        let expected = format!("Ok({:?})", (packet, bytes.len()));
        same(&expected, &today::frames::decode(&bytes))
    });
}

#[test]
fn a_damaged_frame_decodes_or_fails_alike() {
    let damaged = (packets(), Dice::strategy()).prop_map(|(packet, mut dice)| {
        let mut bytes = packet.to_bytes();
        let at = dice.below(bytes.len());
        if dice.one_in(3) {
            bytes.truncate(at);
        } else {
            bytes[at] = dice.pick(&[0, 1, 2, 5, 0x80, 0xff]);
        }
        bytes
    });
    let coverage = Coverage::default();
    let results = ["Ok", "Incomplete", "Malformed", "UnknownOpcode"];
    check(5000, damaged, |bytes| {
        coverage.record_parts(&release::frames::decode(bytes), &results);
        compare!(side => side::frames::decode(bytes))
    });
    coverage.require(100, &results);
}

fn packets() -> impl Strategy<Value = release::frames::Packet> {
    Dice::strategy().prop_map(|mut dice| release::frames::Packet::generate(&mut dice))
}

#[test]
fn saved_commands_load_and_run_alike() {
    let coverage = Coverage::default();
    check(6000, generate::definitions(), |definitions| {
        let (saved, names) = release::stored::define_and_save(definitions);
        names.iter().for_each(|_| coverage.record("defined"));
        let loaded = today::stored::save_after(|registry| registry.load(&saved));
        let loaded = loaded.map_err(TestCaseError::fail)?;
        if loaded != saved {
            coverage.record("respelled");
        }

        let migrated = if cfg!(feature = "first") {
            let migrated = today::stored::save_after(|registry| registry.upgrade_and_load(&saved));
            migrated.map_err(TestCaseError::fail)?
        } else {
            same(&saved, &loaded)?;
            loaded
        };
        let expected = release::stored::load_and_run(&saved, &names);
        same(&expected, &today::stored::load_and_run(&migrated, &names))
    });
    coverage.require(1000, &["defined"]);
    #[cfg(feature = "first")]
    coverage.require(10, &["respelled"]);
}

#[test]
fn a_filled_in_template_has_no_new_unknown_key_or_clash() {
    for &root in Root::ALL {
        let known = release::reading::catalog(root).check(&[release::reading::spec(root)]);
        let known: Vec<_> = known.iter().map(|error| format!("{error:?}")).collect();
        let mut errors = today::reading::catalog(root).check(&[today::reading::spec(root)]);
        errors.retain(|error| !known.contains(&format!("{error:?}")));
        assert_eq!(errors, [], "{root:?}");
    }
}

#[test]
fn a_filled_in_template_still_translates_all_that_is_declared() {
    for &root in Root::ALL {
        let mut missing = today::reading::catalog(root).missing(&[today::reading::spec(root)]);
        // The library may gain messages.
        missing.retain(|key| !key.starts_with("message-"));
        assert!(missing.is_empty(), "{root:?} lacks {missing:?}");
    }
}

#[test]
fn the_names_of_a_filled_in_template_select_the_same() {
    let translated =
        generate::cases().prop_filter("a translated name", |case| case.input.line().contains(MARK));
    check(1000, translated, |case| {
        same_or_corrected(case, &release::reading::meaning(case), &today::reading::meaning(case))
    });
}
