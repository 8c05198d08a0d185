//! The rows: choosing which to see, opening one, and taking them away.

use std::rc::Rc;

use mutexlab_check::grouped;
use mutexlab_course::{Exercise, task::Reason};
use mutexlab_grade::{Row, to_csv, to_gradescope, to_json};
use yew::prelude::*;

use super::{detail::Detail, table::table};
use crate::{
    browser,
    ui::pieces::{button, slot, text},
};

/// The rows on the page at once.
const PAGE_ROWS: usize = 100;

#[derive(Clone)]
pub struct Marks(pub Rc<Vec<Row>>);

/// By identity, since there may be thousands.
impl PartialEq for Marks {
    fn eq(&self, other: &Marks) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Group {
    #[default]
    All,
    Passed,
    Failed,
    Unreadable,
    Noted,
}

impl Group {
    const NAMED: [(Group, &str); 5] = [
        (Group::All, "All"),
        (Group::Passed, "Passed"),
        (Group::Failed, "Failed"),
        (Group::Unreadable, "Unreadable"),
        (Group::Noted, "With notes"),
    ];

    pub fn has(self, row: &Row) -> bool {
        match self {
            Group::All => true,
            Group::Passed => row.passed,
            Group::Failed => !row.passed && !Group::Unreadable.has(row),
            Group::Unreadable => row.reason.as_deref() == Some(Reason::Unreadable.key()),
            Group::Noted => !row.notes.is_empty(),
        }
    }
}

impl Marks {
    fn count(&self, group: Group) -> String {
        grouped(self.0.iter().filter(|row| group.has(row)).count() as u128)
    }

    pub fn summary(&self) -> String {
        let [all, passed, failed, unreadable] =
            [Group::All, Group::Passed, Group::Failed, Group::Unreadable].map(|group| self.count(group));
        let noun = if self.0.len() == 1 { "hand-in" } else { "hand-ins" };
        format!("{all} {noun}: {passed} passed, {failed} failed, {unreadable} unreadable.")
    }

    /// The indices of the rows in a group whose sender, id, file or reason has some words in it.
    fn matching(&self, group: Group, words: &str) -> Vec<usize> {
        let words = words.trim().to_lowercase();
        let mentions = |row: &Row| {
            let fields = [&row.sender, &row.id, &row.reason].into_iter().flatten().chain([&row.file]);
            words.is_empty() || fields.into_iter().any(|field| field.to_lowercase().contains(&words))
        };
        (0..self.0.len()).filter(|&k| group.has(&self.0[k]) && mentions(&self.0[k])).collect()
    }
}

#[derive(Clone, Default, PartialEq)]
struct View {
    group: Group,
    words: String,
    /// Places among the rows that match: of the first on the page, and of the one that is open.
    first: usize,
    open: Option<usize>,
}

#[derive(Properties, PartialEq)]
pub struct ResultsProps {
    pub exercise: Rc<Exercise>,
    pub marks: Marks,
}

#[component]
pub fn Results(ResultsProps { exercise, marks }: &ResultsProps) -> Html {
    let view = use_state(View::default);
    let shown = use_memo((marks.clone(), view.group, view.words.clone()), |(marks, group, words)| {
        marks.matching(*group, words)
    });
    let opener = view.clone();
    let open = Callback::from(move |open| opener.set(View { open, ..(*opener).clone() }));
    let page = shown.iter().map(|&k| &marks.0[k]).enumerate().skip(view.first).take(PAGE_ROWS);
    let detail = view.open.and_then(|place| Some((place, marks.0[*shown.get(place)?].clone())));
    html! {
        <>
            { downloads(exercise, marks) }
            { filters(marks, &view) }
            if shown.is_empty() {
                { text("p", "muted nothing", if marks.0.is_empty() { "There are no hand-ins in these files." } else { "No row matches." }) }
            } else {
                { table(page, open.reform(Some)) }
            }
            { slot((shown.len() > PAGE_ROWS).then(|| pages(shown.len(), &view))) }
            if let Some((place, row)) = detail {
                <Detail {row} {place} among={shown.len()} question={exercise.explain.clone()} {open} />
            }
        </>
    }
}

fn downloads(exercise: &Exercise, marks: &Marks) -> Html {
    let offer = |class, label, name: String, media_type: &'static str, write: fn(&[Row]) -> String| {
        let marks = marks.clone();
        let save = move |_| drop(browser::download(&name, media_type, write(&marks.0).as_bytes()));
        button(class, label, save.into())
    };
    let id = &exercise.id;
    html! {
        <div class="row downloads">
            { offer("button primary", "Download CSV", format!("{id}-marks.csv"), "text/csv", to_csv) }
            { offer("button", "JSON", format!("{id}-marks.json"), "application/json", to_json) }
            { offer("button", "Gradescope", "results.json".into(), "application/json", to_gradescope) }
            if marks.0.iter().any(|row| row.student != marks.0[0].student) {
                { text("span", "muted small", "Gradescope’s file is one student’s score. For a class, take the CSV.") }
            }
        </div>
    }
}

fn filters(marks: &Marks, view: &UseStateHandle<View>) -> Html {
    let choice = |(group, name): (Group, &'static str)| {
        let (pressed, view) = (group == view.group, view.clone());
        let onclick = move |_| view.set(View { group, words: view.words.clone(), ..View::default() });
        html! { <button aria-pressed={pressed.to_string()} {onclick}>{ format!("{name} {}", marks.count(group)) }</button> }
    };
    let typist = view.clone();
    let oninput = move |event: InputEvent| {
        typist.set(View { group: typist.group, words: browser::value_of(&event), ..View::default() });
    };
    html! {
        <div class="row filters">
            <div class="switch" role="group" aria-label="Rows to show">{ Group::NAMED.map(choice).into_iter().collect::<Html>() }</div>
            <input type="search" class="push" aria-label="Find a name, id, file or reason"
                placeholder="Find a name, id, file or reason" value={view.words.clone()} {oninput} />
        </div>
    }
}

fn pages(rows: usize, view: &UseStateHandle<View>) -> Html {
    let turn = |class, label, first: Option<usize>| {
        let view = view.clone();
        let onclick = move |_| {
            first.inspect(|&first| view.set(View { first, ..(*view).clone() }));
            browser::scroll_to(".marks");
        };
        html! { <button {class} aria-disabled={first.is_none().then_some("true")} {onclick}>{ label }</button> }
    };
    let end = rows.min(view.first + PAGE_ROWS);
    let [from, to, all] = [view.first + 1, end, rows].map(|number| grouped(number as u128));
    html! {
        <div class="row pages">
            { turn("button icon-back", "Earlier rows", view.first.checked_sub(PAGE_ROWS)) }
            <span class="small" aria-live="polite">{ format!("{from} to {to} of {all}") }</span>
            { turn("button icon-next", "Later rows", (end < rows).then_some(end)) }
        </div>
    }
}
