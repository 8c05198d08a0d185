//! The table of locks, which the checker fills in as its results arrive.

use mutexlab_check::{Coverage, Report, Verdict};
use mutexlab_core::{Machine, Memory, Setup};
use mutexlab_course::{Algorithm, Link, catalogue::Entry, words::sentence};
use yew::prelude::*;

use super::cells::{COLUMNS, Row};
use crate::{
    hooks::{Halt, MEMORY_BUDGET, Work, use_job},
    ui::{
        mark_of,
        pieces::{button, slot, text},
    },
    worker::{Job, Question, Reply},
};

#[derive(Properties, PartialEq)]
pub struct TableProps {
    pub locks: Vec<&'static Entry>,
    pub n: usize,
    pub memory: Memory,
    /// Whether the catalogue's groups have headings.
    #[prop_or_default]
    pub grouped: bool,
}

/// The roles are spelt out because a phone shows each row as a card, which would otherwise lose them.
#[component]
pub fn Table(TableProps { locks, n, memory, grouped }: &TableProps) -> Html {
    let setup = Setup { n: Some(*n), memory: *memory, ..Setup::default() };
    let machines = use_memo((locks.clone(), setup), |(locks, setup)| {
        locks.iter().map(|entry| machine_of(entry, setup)).collect::<Vec<_>>()
    });
    let questions = machines.iter().flatten().map(|machine| Question::about(machine, MEMORY_BUDGET));
    let work = use_job(Some(Job::Compare(questions.collect())));
    let reports: &[Report] = match work.reply.as_deref() {
        Some(Reply::Compared(reports)) => reports,
        _ => &[],
    };

    let (mut rows, mut unused_reports) = (Vec::new(), reports.iter());
    for (k, (entry, machine)) in locks.iter().zip(machines.iter()).enumerate() {
        if *grouped && locks[..k].last().is_none_or(|before| before.group != entry.group) {
            rows.push(
                html! { <tr role="row" class="group">{ spanning(COLUMNS.len() + 1, entry.group) }</tr> },
            );
        }
        let link = |setup| Link { algorithm: Some(Algorithm::Catalogue(entry)), setup, ..Link::to("play") };
        let link = link(machine.as_ref().map(|machine| machine.setup().clone()).unwrap_or_default());
        let cells = match machine {
            Ok(machine) => {
                Row { machine, link: &link, report: unused_reports.next(), is_halted: work.halt.is_some() }
                    .cells()
            }
            Err(reason) => spanning(COLUMNS.len(), reason),
        };
        rows.push(html! { <tr role="row">{ name(entry, &link) }{ cells }</tr> });
    }
    let heading = |title| html! { <th role="columnheader" scope="col">{ title }</th> };
    html! {
        <div class="card comparison">
            { progress(&work, reports, machines.iter().flatten().count()) }
            { legend(*n) }
            <table role="table" aria-label={format!("Locks at n = {n}")}>
                <thead><tr role="row">{ ["Lock"].into_iter().chain(COLUMNS).map(heading).collect::<Html>() }</tr></thead>
                <tbody>{ rows }</tbody>
            </table>
        </div>
    }
}

/// Or why the lock does not allow this set-up.
fn machine_of(entry: &Entry, setup: &Setup) -> Result<Machine, String> {
    Machine::new(entry.source, setup).map_err(|error| match Machine::new(entry.source, &Setup::default()) {
        Ok(usual)
            if usual.program().allowed_n.clone().count() == 1 && setup.n != Some(usual.program().n()) =>
        {
            format!("For {} processes only.", usual.program().n())
        }
        Ok(usual) if usual.is_timed() && usual.refuses(setup.memory).is_some() => {
            "A timed lock runs under atomic memory only.".into()
        }
        Ok(usual) if usual.refuses(setup.memory).is_some() => {
            "Safe registers have no hardware updates.".into()
        }
        _ => sentence(&error.to_string()),
    })
}

fn spanning(columns: usize, words: &str) -> Html {
    html! { <td role="cell" class="spanning" colspan={columns.to_string()}>{ words }</td> }
}

fn name(entry: &Entry, link: &Link) -> Html {
    html! {
        <th role="rowheader" scope="row">
            <a href={link.to_string()} title={entry.description}>{ entry.title }</a>{ " " }
            { entry.broken.then(|| text("span", "badge bad", "broken")) }
            { text("small", "", entry.credit) }
        </th>
    }
}

fn progress(work: &Work, reports: &[Report], total: usize) -> Html {
    let count = |coverage| reports.iter().filter(|report| report.coverage == coverage).count();
    let (ended, complete) = (reports.len() - count(Coverage::Searching), count(Coverage::Complete));
    let toggle = |label| Some(button("button small", label, work.toggle.reform(drop)));
    let (words, offer) = match &work.halt {
        Some(Halt::Failed(reason)) => (format!("The checks failed. {reason}"), toggle("Check again")),
        Some(Halt::Stopped) => {
            (format!("Stopped, with {ended} of {total} locks done."), toggle("Check again"))
        }
        None if ended < total => (format!("Checking: {ended} of {total} locks done."), toggle("Stop")),
        None if complete < total => (
            format!(
                "Checked {total} locks. The search of {} of them stopped at its limit.",
                total - complete
            ),
            None,
        ),
        None => (format!("Checked {total} locks."), None),
    };
    html! { <div class="row progress"><p role="status" aria-label="Progress">{ words }</p>{ slot(offer) }</div> }
}

fn legend(n: usize) -> Html {
    let meanings = [
        (Verdict::Holds, "holds in every run"),
        (Verdict::Violated, "fails: choose it to see the run"),
        (Verdict::HoldsUpToCap, "no failure while numbers and buffers stay small"),
        (Verdict::Unknown, "not known"),
    ];
    let item = |(verdict, meaning)| html! { <li><span class={mark_of(verdict).0} aria-hidden="true" />{ meaning }</li> };
    let bound = format!("The Burns–Lynch bound is one register for each process: here, {n}.");
    html! { <ul class="legend">{ Html::from_iter(meanings.map(item)) }{ text("li", "", &bound) }</ul> }
}
