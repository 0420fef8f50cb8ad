//! What is allocated, counted for each thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Read};

use command_core::{
    Command, Denied, Dispatcher, Format, Frame, History, List, Outcome, Parse, Parser, Script, Undo,
};

#[derive(Clone, Copy, Default)]
struct Usage {
    allocations: usize,
    held: isize,
    peak: isize,
}

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(Usage { allocations: 0, held: 0, peak: 0 }) });

struct Counting;

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Usage { allocations, held, peak } = USAGE.get();
        let held = held + layout.size().cast_signed();
        USAGE.set(Usage { allocations: allocations + 1, held, peak: peak.max(held) });
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        USAGE.set(Usage { held: USAGE.get().held - layout.size().cast_signed(), ..USAGE.get() });
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn usage(work: impl FnOnce()) -> Usage {
    USAGE.take();
    work();
    USAGE.get()
}

#[derive(Parse, Command, Format)]
#[command(context = Tally, output = usize, error = Denied)]
enum Count<'a> {
    #[command(guard = Tally::is_open)]
    Add {
        #[arg(among = |_| ["abc", "a\"b", "a"])]
        key: &'a str,
        more: List<&'a str, 4>,
        #[arg(long)]
        times: Option<usize>,
    },
    #[command(undo = Tally::before_bump)]
    Bump,
    #[command(name = "to", overload, run = Tally::jump)]
    ToNumber(#[arg] usize),
    #[command(name = "to", overload, run = Tally::measure)]
    ToText(#[arg] &'a str),
}

#[derive(Default)]
struct Tally {
    total: usize,
    history: History<Self>,
}

impl Tally {
    fn is_open(&self) -> bool {
        self.total < usize::MAX
    }

    fn add(&self, key: &str, more: List<&str, 4>, times: Option<usize>) -> usize {
        (key.len() + more.len()) * times.unwrap_or(1)
    }

    fn bump(&mut self) -> usize {
        self.jump(self.total + 1)
    }

    fn before_bump(&self) -> Undo<Self> {
        Undo::new(self.total, |tally: &mut Self, old| std::mem::replace(&mut tally.total, old))
    }

    fn jump(&mut self, total: usize) -> usize {
        self.total = total;
        total
    }

    fn measure(&self, text: &str) -> usize {
        text.len()
    }
}

#[test]
fn the_counter_counts() {
    assert_eq!(usage(|| drop(std::hint::black_box(vec![0_u8; 9]))).peak, 9);
}

#[test]
fn parsing_and_dispatching_borrowed_fields_allocates_nothing() {
    let watched = Dispatcher::new()
        .before(|call, _| if call.name().is_empty() { Err(Denied::new("no name")) } else { Ok(()) })
        .after(|call, tally: &mut Tally| tally.total += call.line().len())
        .history(|tally| &mut tally.history);
    allocates_nothing(&Dispatcher::new());
    allocates_nothing(&watched);
}

fn allocates_nothing(dispatcher: &Dispatcher<Count<'static>, Tally>) {
    let used = usage(|| {
        let tally = &mut Tally::default();
        for (line, output) in
            [("add abc", 3), (r#"ADD "a\"b" x 'y z' --times 0x2"#, 10), ("to text", 4)]
        {
            assert_eq!(dispatcher.dispatch(line, tally), Ok(Outcome::Done(output)));
            assert!(Parser::<Count>::new().parse(line).is_ok());
        }
        assert_eq!(dispatcher.dispatch_words(&["add", "a"], tally), Ok(Outcome::Done(1)));
    });
    assert_eq!(used.allocations, 0);
}

#[test]
fn writing_a_line_allocates_nothing() {
    let mut line = String::with_capacity(64);
    assert_eq!(usage(|| Count::ToText("a\nb").write_line(&mut line).unwrap()).allocations, 0);
    assert_eq!(line, r"to $'a\nb'");
}

#[test]
fn a_length_on_the_wire_sizes_no_allocation() {
    #[derive(Frame, Debug)]
    struct Claim(#[arg(count_prefix = u32)] Vec<u64>);
    let bytes = [0xff; 20];
    assert!(usage(|| assert!(Claim::decode(&bytes).is_err())).peak <= 20);
}

#[test]
fn a_million_lines_run_in_the_memory_of_a_hundred_thousand() {
    struct Bumps(usize);
    impl Read for Bumps {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let count = self.0.min(buffer.len() / 5);
            buffer.chunks_mut(5).take(count).for_each(|line| line.copy_from_slice(b"bump\n"));
            self.0 -= count;
            Ok(count * 5)
        }
    }
    let dispatcher = Dispatcher::<Count, Tally>::new().history(|tally| &mut tally.history);
    let peak = |lines| {
        let tally = &mut Tally::default();
        let used = usage(|| {
            Script::reader(&dispatcher, "bumps", Bumps(lines))
                .output(io::sink())
                .run(tally)
                .unwrap()
        });
        assert_eq!(tally.total, lines);
        used.peak
    };
    let (short, long) = (peak(100_000), peak(1_000_000));
    assert!(long <= short + 64, "{long} bytes against {short}");
}
