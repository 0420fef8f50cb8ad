//! A set of 2,000 commands, in a debug build, with no lint turned off.

#![deny(warnings)]

use command_core::{Command, Dispatcher, Outcome, Parse};

include!(concat!(env!("OUT_DIR"), "/large.rs"));

fn describe(_: &mut (), key: &str, count: Option<u64>, force: bool) -> String {
    format!("{key} {count:?} {force}")
}

#[test]
fn it_parses_runs_and_prints_help_on_a_small_stack() {
    let work = || {
        let dispatcher = Dispatcher::<Large>::new();
        for line in ["cmd0000 k --count 2", "CMD1999 k --count 2"] {
            assert_eq!(
                dispatcher.dispatch(line, &mut ()),
                Ok(Outcome::Done("k Some(2) false".into()))
            );
        }
        assert_eq!(Large::help().to_string().matches("Command number").count(), 2000);
        assert!(
            dispatcher.dispatch("cdm1999", &mut ()).unwrap_err().to_string().contains("`cmd1999`")
        );
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
