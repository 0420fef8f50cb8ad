//! A job queue: a command line, a console, a script runner and an MCP server from one declaration.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use command_core::{
    App, Call, Command, Dispatcher, Interrupt, Parse, Partial, Rejection, Reply, Suggestion, Value,
};
use serde::{Deserialize, Serialize};

fn main() -> ExitCode {
    let dispatcher = Dispatcher::<Ops, Server>::new().after(log_call).on_rejected(log_rejection);
    App::new(dispatcher)
        .operators(true)
        .interrupt(|server| &server.interrupt)
        .run_with(Server::open)
}

#[derive(Parse)]
struct Options {
    /// Where the jobs and the audit log are kept.
    #[arg(short = 'C', long, env = "OPS_DIR", default = ".ops")]
    dir: PathBuf,
    /// Allow the commands that destroy jobs.
    #[arg(long, env = "OPS_ADMIN")]
    admin: bool,
}

/// Keep queues of jobs.
#[derive(Parse, Command)]
#[command(version, context = Server, output = Reply, error = io::Error)]
enum Ops {
    /// Create a queue.
    #[command(name = "queue add")]
    AddQueue {
        /// Its name.
        name: String,
    },
    /// Show how many jobs wait in each queue.
    #[command(name = "queue list", read_only)]
    Queues,
    /// Remove a queue and its jobs.
    #[command(name = "queue remove", guard = |server| server.is_admin, irreversible)]
    RemoveQueue { queue: Queue },
    /// Add a job to a queue.
    #[command(example = "submit mail welcome --priority 9")]
    Submit {
        queue: Queue,
        /// What the job is for.
        title: String,
        /// Jobs with a higher priority are taken first.
        #[arg(short, long, default = 5, range = 1..=9)]
        priority: u8,
    },
    /// Show the jobs.
    #[command(alias = "ls", read_only)]
    List {
        /// Only those in this state.
        #[arg(long)]
        state: Option<State>,
    },
    /// Show one job.
    #[command(read_only)]
    Show { job: JobId },
    /// Start the most urgent job of a queue, and show it.
    Take {
        queue: Queue,
        /// How many seconds to wait for a job.
        #[arg(long, default = 0)]
        wait: u16,
    },
    /// Record that a job has ended.
    Finish {
        job: JobId,
        /// The job has failed.
        #[arg(long)]
        failed: bool,
    },
    /// Put a job back in its queue.
    Retry { job: JobId },
    /// Forget the jobs that are done, and show how many there were.
    #[command(guard = |server| server.is_admin, irreversible)]
    Purge,
    /// Leave the console.
    #[command(quit)]
    Quit,
}

/// The name of a queue.
#[derive(Value)]
#[command(context = Server)]
struct Queue(#[arg(among = |server| server.read().unwrap_or_default().queues)] String);

/// The number of a job.
#[derive(Value)]
#[command(context = Server)]
struct JobId(#[arg(verify = Server::has_job, suggest = Server::job_numbers)] u32);

#[derive(Clone, Copy, PartialEq, Value, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum State {
    Waiting,
    Running,
    Done,
    Failed,
}

#[derive(Clone, Serialize, Deserialize)]
struct Job {
    id: u32,
    queue: String,
    title: String,
    priority: u8,
    state: State,
}

#[derive(Serialize)]
struct Backlog {
    queue: String,
    waiting: usize,
}

/// The content of the file of jobs.
#[derive(Default, Serialize, Deserialize)]
struct Store {
    queues: Vec<String>,
    jobs: Vec<Job>,
    last_id: u32,
}

impl Store {
    fn job(&mut self, id: u32) -> io::Result<&mut Job> {
        let job = self.jobs.iter_mut().find(|job| job.id == id);
        job.ok_or_else(|| io::Error::other("there is no such job"))
    }

    fn waiting(&mut self, queue: &str) -> impl Iterator<Item = &mut Job> {
        self.jobs.iter_mut().filter(move |job| job.queue == queue && job.state == State::Waiting)
    }
}

struct Server {
    dir: PathBuf,
    is_admin: bool,
    interrupt: Interrupt,
}

impl Server {
    fn open(Options { dir, admin }: Options) -> Self {
        Self { dir, is_admin: admin, interrupt: Interrupt::new() }
    }

    fn add_queue(&self, name: String) -> io::Result<()> {
        self.change(|store| {
            if store.queues.contains(&name) {
                return Err(io::Error::other("that queue exists"));
            }
            store.queues.push(name);
            Ok(())
        })
    }

    fn queues(&self) -> io::Result<Vec<Backlog>> {
        let mut store = self.read()?;
        let names = store.queues.clone().into_iter();
        Ok(names.map(|queue| Backlog { waiting: store.waiting(&queue).count(), queue }).collect())
    }

    fn remove_queue(&self, Queue(name): Queue) -> io::Result<()> {
        self.change(|store| {
            store.queues.retain(|queue| *queue != name);
            store.jobs.retain(|job| job.queue != name);
            Ok(())
        })
    }

    fn submit(&self, Queue(queue): Queue, title: String, priority: u8) -> io::Result<Reply> {
        self.change(|store| {
            store.last_id += 1;
            let id = store.last_id;
            store.jobs.push(Job { id, queue, title, priority, state: State::Waiting });
            Ok(Reply::new(id).text(format!("submitted job {id}")))
        })
    }

    fn list(&self, state: Option<State>) -> io::Result<Vec<Job>> {
        let jobs = self.read()?.jobs.into_iter();
        Ok(jobs.filter(|job| state.is_none_or(|state| state == job.state)).collect())
    }

    fn show(&self, JobId(id): JobId) -> io::Result<Job> {
        self.read()?.job(id).cloned()
    }

    fn take(&self, Queue(queue): Queue, wait: u16) -> io::Result<Job> {
        for _ in 0..u32::from(wait) * 10 {
            if self.interrupt.is_set() || self.read()?.waiting(&queue).next().is_some() {
                break;
            }
            std::thread::sleep(Duration::from_millis(100));
        }
        self.change(|store| {
            let job = store.waiting(&queue).min_by_key(|job| std::cmp::Reverse(job.priority));
            let job = job.ok_or_else(|| io::Error::other("no job is waiting"))?;
            job.state = State::Running;
            Ok(job.clone())
        })
    }

    fn finish(&self, JobId(id): JobId, failed: bool) -> io::Result<()> {
        let state = if failed { State::Failed } else { State::Done };
        self.change(|store| store.job(id).map(|job| job.state = state))
    }

    fn retry(&self, JobId(id): JobId) -> io::Result<()> {
        self.change(|store| store.job(id).map(|job| job.state = State::Waiting))
    }

    fn purge(&self) -> io::Result<usize> {
        self.change(|store| Ok(store.jobs.extract_if(.., |job| job.state == State::Done).count()))
    }

    fn has_job(&self, id: &u32) -> io::Result<()> {
        self.read()?.job(*id).map(drop)
    }

    fn job_numbers(&self, _: &Partial) -> impl Iterator<Item = Suggestion> + use<> {
        let jobs = self.read().unwrap_or_default().jobs.into_iter();
        jobs.map(|job| Suggestion::new(job.id).help(job.title))
    }

    fn read(&self) -> io::Result<Store> {
        match fs::read(self.dir.join("jobs.json")) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Store::default()),
            bytes => Ok(serde_json::from_slice(&bytes?)?),
        }
    }

    /// Edits the store under a lock, and replaces its file in one step.
    fn change<T>(&self, edit: impl FnOnce(&mut Store) -> io::Result<T>) -> io::Result<T> {
        let lock = self.append_to("lock")?;
        lock.lock()?;
        let mut store = self.read()?;
        let result = edit(&mut store)?;
        fs::write(self.dir.join("jobs.new"), serde_json::to_vec(&store)?)?;
        fs::rename(self.dir.join("jobs.new"), self.dir.join("jobs.json"))?;
        Ok(result)
    }

    fn append_to(&self, name: &str) -> io::Result<File> {
        fs::create_dir_all(&self.dir)?;
        File::options().create(true).append(true).open(self.dir.join(name))
    }

    fn audit(&self, verdict: &str, line: &str) {
        let entry = format!("{verdict}: {line}\n");
        if let Err(error) =
            self.append_to("audit.log").and_then(|mut log| log.write_all(entry.as_bytes()))
        {
            eprintln!("warning: can't write the audit log: {error}");
        }
    }
}

fn log_call(call: &Call, server: &mut Server) {
    server.audit(if call.succeeded() { "ran" } else { "failed" }, call.line());
}

fn log_rejection(rejection: &Rejection, server: &mut Server) {
    server.audit("refused", &rejection.line());
}
