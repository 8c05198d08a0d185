//! Whether a lecturer's exercise can be solved, as the worker finds out.

use mutexlab_core::Schedule;
use mutexlab_course::{
    Algorithm, Answer, Exercise, Link, Task,
    exercise::Kind,
    task::{Reason, Solvable},
};
use serde::{Deserialize, Serialize};

use super::{Job, Reply, transport::end_if_stopped};

/// What is known of one question.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// None if it is undecided.
    pub can_be_solved: Option<bool>,
    /// Whole sentences, with code between backticks.
    pub words: String,
    /// A fragment that opens the solution, or the run that breaks the lecturer's repair.
    pub link: Option<String>,
}

impl Job {
    /// `toml` is the exercise's file. `repair` is the lecturer's own, or empty.
    pub fn solve(toml: &str, repair: &str) -> Job {
        Job::Solve(postcard::to_allocvec(&(toml, repair)).unwrap_or_default())
    }
}

impl Reply {
    /// For a [`Job::Solve`]: the questions that are done so far.
    pub fn solutions(&self) -> Vec<Solution> {
        let Reply::Solved(bytes) = self else { return Vec::new() };
        postcard::from_bytes(bytes).unwrap_or_default()
    }
}

pub(super) fn solve(order: &[u8], reply: &dyn Fn(Reply)) {
    let (toml, repair): (&str, &str) = postcard::from_bytes(order).unwrap_or_default();
    let tasks = match Exercise::from_toml(toml).and_then(|exercise| exercise.tasks()) {
        Ok(tasks) => tasks,
        Err(invalid) => return crate::loader::crashed(&invalid.message),
    };
    let mut solutions = Vec::new();
    for task in &tasks {
        solutions.push(solution(task, repair));
        reply(Reply::Solved(postcard::to_allocvec(&solutions).unwrap_or_default()));
    }
}

fn solution(task: &Task, repair: &str) -> Solution {
    let given = &task.machine().program().source;
    let (can_be_solved, words, link) = match task.solvable_watched(&|_| end_if_stopped()) {
        Solvable::Yes(Answer::Run(run)) if run.is_empty() => {
            (Some(true), "But the goal is met before any step, so there is nothing to do.".into(), None)
        }
        Solvable::Yes(Answer::Run(run)) => {
            (Some(true), format!("One solution is `{run}`."), Some(link(task, given, run)))
        }
        Solvable::Yes(Answer::NoneExists) => (Some(true), "The answer is that none exists.".into(), None),
        Solvable::Yes(Answer::Repair(_)) => {
            (Some(true), "But the program passes as it is, so there is nothing to repair.".into(), None)
        }
        Solvable::No => (Some(false), "There is no such run.".into(), None),
        Solvable::Undecided(_) if task.question().kind == Kind::Repair => return trial(task, repair),
        Solvable::Undecided(why) => (None, why, None),
    };
    Solution { can_be_solved, words, link }
}

/// No search looks for a repair, but one that passes shows that there is one.
fn trial(task: &Task, repair: &str) -> Solution {
    if repair.trim().is_empty() || repair == task.machine().program().source {
        let words =
            "The program needs a repair, and no search looks for one. Make yours under “Your own repair”.";
        return Solution { can_be_solved: None, words: words.into(), link: None };
    }
    match task.mark_watched(&Answer::Repair(repair.into()), &|_| end_if_stopped()) {
        Ok(()) => Solution { can_be_solved: Some(true), words: "Your own repair passes.".into(), link: None },
        Err(failure) => {
            let outcome = if failure.reason == Reason::Undecided { "is not confirmed" } else { "fails" };
            let words = format!("Your own repair {outcome}. {}", failure.message);
            Solution { can_be_solved: None, words, link: failure.run.map(|run| link(task, repair, run)) }
        }
    }
}

fn link(task: &Task, source: &str, schedule: Schedule) -> String {
    let (algorithm, setup) = (Some(Algorithm::from_source(source)), task.machine().setup().clone());
    Link { algorithm, setup, schedule, ..Link::to("play") }.to_string()
}
