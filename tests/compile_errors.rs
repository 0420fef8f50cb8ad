//! Each file of `ui` holds one kind of mistake, several times. `TRYBUILD=overwrite` writes the
//! snapshots anew.

#[test]
fn mistakes_are_reported_at_their_token_all_in_one_compile() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
