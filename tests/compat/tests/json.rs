//! The tools that the release listed keep their names, and its JSON calls keep their values.

use command_compat::case::Root;
use command_compat::check::{check, same};
use command_compat::coverage::Coverage;
use command_compat::{compare, generate, release, today};

#[test]
fn tools_and_their_properties_keep_their_names() {
    for &root in Root::ALL {
        compare!(side => side::json::signatures(&side::json::tools(root))).unwrap();
    }
}

#[test]
fn plugins_and_saved_commands_keep_their_tools() {
    check(300, generate::definitions(), |definitions| {
        let (saved, _) = release::stored::define_and_save(definitions);
        compare!(side => side::json::signatures(&side::json::console_tools(&saved)))
    });
}

#[test]
fn a_call_gives_the_same_value() {
    let coverage = Coverage::default();
    check(10_000, generate::calls::calls(), |call| {
        let Some(value) = release::json::meaning(call.root, call.tool, &call.arguments) else {
            return Ok(());
        };
        coverage.record("accepted");
        let today = today::json::meaning(call.root, call.tool, &call.arguments);
        same(&value, today.as_deref().unwrap_or("refused"))
    });
    coverage.require(5000, &["accepted"]);
}
