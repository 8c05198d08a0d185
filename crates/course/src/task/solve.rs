//! Whether a task can be solved.

use std::ops::ControlFlow;

use mutexlab_check::{Coverage, LeftOut, Options, Property, Report, Verdict, check_watched, grouped};
use mutexlab_core::{Claim, Machine, Schedule, judge};
use mutexlab_lang::Condition;

use super::{Answer, Task, requirement::Test, search};
use crate::exercise::{Goal, Kind};

/// The most states of a check for an exercise. It is the same in the page and in the command, so that they agree.
pub const MAX_CHECK_STATES: u64 = 2_000_000;
const MAX_CHECK_BYTES: u64 = 400 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solvable {
    /// With an answer that passes.
    Yes(Answer),
    No,
    /// With a sentence on why.
    Undecided(String),
}

/// Whether some run does what is asked.
#[derive(Debug)]
pub(super) enum Existence {
    Found(Schedule),
    Impossible,
    Undecided(String),
}

impl Task {
    /// It searches, which may take some seconds.
    pub fn solvable(&self) -> Solvable {
        self.solvable_watched(&|_| ())
    }

    /// Also tells `watch`, now and then, how the checker is getting on.
    pub fn solvable_watched(&self, watch: &dyn Fn(&Report)) -> Solvable {
        if self.question.kind == Kind::Repair {
            let unchanged = Answer::Repair(self.machine.program().source.clone());
            return match self.mark_watched(&unchanged, watch) {
                Ok(()) => Solvable::Yes(unchanged),
                Err(_) => Solvable::Undecided(
                    "The program needs a repair, and no search looks for one. Try yours as an answer.".into(),
                ),
            };
        }
        match self.existence(watch) {
            Existence::Found(schedule) => Solvable::Yes(Answer::Run(schedule.clone())),
            Existence::Impossible if self.question.kind == Kind::FindOrNone => {
                Solvable::Yes(Answer::NoneExists)
            }
            Existence::Impossible => Solvable::No,
            Existence::Undecided(why) => Solvable::Undecided(why.clone()),
        }
    }

    pub(super) fn existence(&self, watch: &dyn Fn(&Report)) -> &Existence {
        self.existence.get_or_init(|| {
            let wants_fault = self.claim == Some(Claim::Fault);
            let own_search =
                || self.conclude(search::find(&self.machine, &self.milestones, &self.in_loop, wants_fault));
            self.ask_the_checker(watch).unwrap_or_else(own_search)
        })
    }

    /// The checker is far faster, and answers for a claim alone or a condition alone.
    fn ask_the_checker(&self, watch: &dyn Fn(&Report)) -> Option<Existence> {
        let only_a_condition =
            Goal { condition: None, says: None, ..self.question.goal.clone() } == Goal::default();
        let (property, goal) = match (&self.claim, self.milestones.first().map(|milestone| &milestone.test)) {
            (Some(claim), _) if self.asks_only_the_claim() => (property(claim), None),
            (None, Some(Test::Meets(condition))) if only_a_condition => {
                (Property::GoalUnreachable, Some(condition.clone()))
            }
            _ => return None,
        };
        let report = checked(&self.machine, goal, watch);
        let runs = || {
            report
                .finding(&property)
                .into_iter()
                .flat_map(|finding| &finding.witnesses)
                .map(|it| &it.schedule)
        };
        if let Some(run) = runs().find(|run| self.mark_run(run).is_ok()) {
            return Some(Existence::Found(run.clone()));
        }
        // A run that is too long to replay may be one all the same.
        if runs().any(|run| judge(&self.machine, run, None).is_err()) {
            return Some(Existence::Undecided(
                "The checker found a run, but it is past the limits of a replay.".into(),
            ));
        }
        report.finding(&property).map(|_| self.conclude(Err(Covered::by(&report))))
    }

    pub(super) fn conclude(&self, found: Result<Schedule, Covered>) -> Existence {
        match found.map_err(|covered| self.gap(covered)) {
            Ok(schedule) => Existence::Found(schedule),
            Err(None) => Existence::Impossible,
            Err(Some(why)) => Existence::Undecided(why),
        }
    }

    /// Why finding nothing is no proof, if it is not. A bound that the exercise states leaves no gap.
    pub(super) fn gap(&self, covered: Covered) -> Option<String> {
        let Covered { stopped_after, faults, left_out } = covered;
        match (stopped_after, left_out.cap, left_out.buffer) {
            (Some(states), ..) => {
                Some(format!("The search stopped at its limit, after {} states.", grouped(states)))
            }
            _ if faults => Some("A fault cuts some runs short.".into()),
            (_, Some(cap), _) if self.question.cap.is_none() => {
                Some(format!("Some runs take a number beyond {cap}, and those were not searched."))
            }
            (_, _, Some(bound)) if self.question.buffer.is_none() => Some(format!(
                "Some runs put more than {bound} writes in a store buffer, and those were not searched."
            )),
            _ => None,
        }
    }
}

/// How much a search that found nothing has seen.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Covered {
    /// The number of states, if it hit a limit.
    pub stopped_after: Option<u128>,
    pub faults: bool,
    pub left_out: LeftOut,
}

impl Covered {
    pub(super) fn by(report: &Report) -> Covered {
        Covered {
            stopped_after: (report.coverage != Coverage::Complete).then_some(report.states),
            faults: report.verdict(&Property::NoFaults) == Some(Verdict::Violated),
            left_out: report.left_out,
        }
    }
}

pub(super) fn checked(machine: &Machine, goal: Option<Condition>, watch: &dyn Fn(&Report)) -> Report {
    let options =
        Options { max_states: Some(MAX_CHECK_STATES), memory: MAX_CHECK_BYTES, goal, ..Options::default() };
    check_watched(machine, &options, &mut |report| {
        watch(report);
        ControlFlow::Continue(())
    })
}

fn property(claim: &Claim) -> Property {
    match claim {
        Claim::Collision => Property::MutualExclusion,
        Claim::Fault => Property::NoFaults,
        Claim::Breaks(name) => Property::Invariant(name.clone()),
        Claim::Deadlock => Property::DeadlockFreedom,
        Claim::Starves(_) => Property::StarvationFreedom,
    }
}
