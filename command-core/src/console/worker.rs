//! A keyboard on a thread of its own, so that waiting for a line blocks no task.

use std::boxed::Box;
use std::future::poll_fn;
use std::io;
use std::string::String;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Poll, Waker};
use std::thread;

use super::keyboard::{Echo, Keyboard, Typed};
use super::output::Output;
use crate::parse::complete::Completions;

pub(super) type Complete<'c> = Box<dyn Fn(&str, usize) -> Completions + 'c>;

pub(super) enum Order {
    Read(String, Echo),
    Remember(String),
}

enum Report {
    /// An order is carried out. Only reading gives something.
    Done(io::Result<Option<Typed>>),
    /// The editor waits for completions, which only the console's own task can make.
    Complete(String, usize, Sender<Completions>),
}

#[derive(Clone)]
struct Reporter {
    reports: Sender<Report>,
    waker: Arc<Mutex<Option<Waker>>>,
}

impl Reporter {
    #[inline]
    fn send(&self, report: Report) {
        let _console_may_have_ended = self.reports.send(report);
        self.waker
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take()
            .into_iter()
            .for_each(Waker::wake);
    }
}

pub(super) struct Worker<'w> {
    orders: Sender<Order>,
    reports: Receiver<Report>,
    waker: Arc<Mutex<Option<Waker>>>,
    complete: Complete<'w>,
}

impl Order {
    #[inline]
    pub(super) fn carry_out(
        self,
        keyboard: &mut dyn Keyboard,
        output: &mut Output<'_>,
    ) -> io::Result<Option<Typed>> {
        match self {
            Self::Read(prompt, echo) => keyboard.read(&prompt, echo, output).map(Some),
            Self::Remember(line) => keyboard.remember(&line).map(|()| None),
        }
    }
}

impl<'w> Worker<'w> {
    /// Starts a thread with the keyboard that `open` makes.
    pub(super) fn start(
        open: impl FnOnce(Complete<'static>) -> io::Result<Box<dyn Keyboard>> + Send + 'static,
        complete: Complete<'w>,
    ) -> io::Result<Self> {
        let (orders, ordered) = channel::<Order>();
        let (sender, reports) = channel();
        let reporter = Reporter { reports: sender, waker: Arc::default() };
        let waker = reporter.waker.clone();
        let asker = reporter.clone();
        let ask = move |line: &str, cursor| {
            let (sender, answer) = channel();
            asker.send(Report::Complete(line.into(), cursor, sender));
            answer.recv().unwrap_or_default()
        };
        let work = move || match open(Box::new(ask)) {
            Ok(mut keyboard) => {
                for order in ordered {
                    reporter.send(Report::Done(
                        order.carry_out(&mut *keyboard, &mut Output::standard()),
                    ));
                }
            }
            Err(error) => reporter.send(Report::Done(Err(error))),
        };
        thread::Builder::new().name("keyboard".into()).spawn(work)?;
        Ok(Self { orders, reports, waker, complete })
    }

    #[inline]
    pub(super) async fn order(&self, order: Order) -> io::Result<Option<Typed>> {
        let _failure_is_reported = self.orders.send(order);
        poll_fn(|task| {
            *self.waker.lock().unwrap_or_else(PoisonError::into_inner) = Some(task.waker().clone());
            loop {
                match self.reports.try_recv() {
                    Ok(Report::Done(result)) => return Poll::Ready(result),
                    Ok(Report::Complete(line, cursor, answer)) => {
                        _ = answer.send((self.complete)(&line, cursor))
                    }
                    Err(TryRecvError::Empty) => return Poll::Pending,
                    Err(TryRecvError::Disconnected) => return Poll::Ready(Ok(Some(Typed::End))),
                }
            }
        })
        .await
    }
}
