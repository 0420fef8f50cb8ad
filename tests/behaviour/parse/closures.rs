//! Each key that takes a function also takes a closure.

use std::num::ParseIntError;

use command_core::{
    AsyncCommand, Command, Denied, Dispatcher, Format, Frame, History, Outcome, Parse, Undo,
};

use crate::support::message;

#[derive(Default)]
struct Tally {
    total: u8,
    names: Vec<String>,
    history: History<Self>,
}

#[derive(Parse, Command, Format, Debug, PartialEq)]
#[command(context = Tally, output = u8, error = Denied)]
enum Count {
    #[command(run = |tally, amount| { tally.total += amount; tally.total })]
    #[command(undo = |tally, _| Undo::new(tally.total, |tally: &mut Tally, old| std::mem::replace(&mut tally.total, old)))]
    Add {
        #[arg(with = |text| -> Result<u8, ParseIntError> { u8::from_str_radix(text, 16) }, display = |n| format!("{n:x}"))]
        #[arg(check = |n| if n % 2 == 0 { Ok(()) } else { Err("it is odd") })]
        amount: u8,
    },
    #[command(run = |_, _, _| 0, check = |command| match command { Count::Pair { first, second } if first == second => Err("they are the same"), _ => Ok(()) })]
    Pair {
        #[arg(complete = |tally| &tally.names)]
        first: String,
        #[arg(check = |name: &str| name.is_ascii().then_some(()).ok_or("it is not ASCII"), long)]
        second: String,
    },
}

#[test]
fn closures_read_check_write_complete_run_and_undo() {
    assert_eq!(Count::parse("add 1e").unwrap().to_line(), "add 1e");
    assert_eq!(message(Count::parse("add f")), "invalid value `f` for `<amount>`; it is odd");
    assert_eq!(message(Count::parse("pair a --second a")), "they are the same");
    assert!(message(Count::parse("pair a --second é")).ends_with("it is not ASCII"));

    let dispatcher = Dispatcher::<Count, Tally>::new().history(|tally| &mut tally.history);
    let tally = &mut Tally { names: vec!["ada".into()], ..Tally::default() };
    assert_eq!(dispatcher.complete("pair ", 5, tally).candidates()[0].text(), "ada");
    assert_eq!(dispatcher.dispatch("add 10", tally), Ok(Outcome::Done(16)));
    dispatcher.dispatch("undo", tally).unwrap();
    assert_eq!(tally.total, 0);
}

#[tokio::test]
async fn a_handler_may_be_an_async_closure() {
    #[derive(Parse, AsyncCommand)]
    #[command(context = u8, output = u8, run = async |total, amount| { *total += amount; *total })]
    struct Add {
        amount: u8,
    }

    assert_eq!(Add { amount: 2 }.execute_async(&mut 1).await, Ok(3));
}

#[test]
fn a_frame_is_checked_by_closures() {
    #[derive(Frame, Debug, PartialEq)]
    #[command(check = |span| if span.0 <= span.1 { Ok(()) } else { Err("swapped") })]
    struct Span(#[arg(check = |&low| if low > 0 { Ok(()) } else { Err("zero") })] u8, u8);

    assert_eq!(Span::decode(&[1, 2]), Ok((Span(1, 2), 2)));
    assert!(Span::decode(&[2, 1]).is_err() && Span::decode(&[0, 1]).is_err());
}

#[test]
fn a_closure_may_come_through_a_macro() {
    macro_rules! declare {
        ($guard:expr, $run:expr) => {
            #[derive(Parse, Command)]
            #[command(context = u8, output = u8, error = Denied, guard = $guard, run = $run)]
            struct Add {
                amount: u8,
            }
        };
    }
    declare!(|total| total.is_power_of_two(), |total, amount| total.saturating_add(amount));

    assert_eq!(Add { amount: 2 }.execute(&mut 1), Ok(3));
    assert!(Add { amount: 2 }.execute(&mut 3).is_err());
}
