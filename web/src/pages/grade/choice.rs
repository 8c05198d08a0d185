//! Which exercise is marked.

use std::rc::Rc;

use mutexlab_course::{
    Exercise, Link,
    exercise::LINK_KEY,
    words::{counted, heading},
};
use yew::prelude::*;

use super::opening::{self, OnOpen};
use crate::ui::{
    notice,
    pieces::{slot, text, with_code},
};

const USUAL_EXERCISE: &str = "starve-p2";

/// The key of a link that names a built-in exercise.
const ID_KEY: &str = "exercise";

/// A link to a page of the marker's that opens with this exercise.
pub fn link_for(route: &str, exercise: &Exercise) -> Link {
    match exercise.link().get(LINK_KEY) {
        Some(packed) => Link::to(route).with(LINK_KEY, packed),
        None => Link::to(route).with(ID_KEY, &exercise.id),
    }
}

pub fn named_by(link: &Link) -> Result<Exercise, String> {
    // Marking the usual exercise in place of one that was lost would fail the whole class.
    if let Some(problem) = link.problems.iter().find(|problem| ["", LINK_KEY].contains(&&*problem.key)) {
        return Err(problem.message.clone());
    }
    let route = format!("homework/{}", link.get(ID_KEY).unwrap_or(USUAL_EXERCISE));
    Exercise::from_link(&Link { route, ..link.clone() })
}

#[derive(Properties, PartialEq)]
pub struct ChoiceProps {
    pub exercise: Result<Rc<Exercise>, String>,
    pub on_choose: Callback<Exercise>,
}

#[component]
pub fn Choice(ChoiceProps { exercise, on_choose }: &ChoiceProps) -> Html {
    let refusal = use_state_eq(|| None);
    let (setter, on_choose) = (refusal.setter(), on_choose.clone());
    let on_open: OnOpen =
        Callback::from(move |opened: Result<_, _>| setter.set(opened.map(|it| on_choose.emit(it)).err()));
    let (id, own) = match exercise {
        Ok(exercise) if exercise.is_built_in() => (&*exercise.id, None),
        Ok(exercise) => ("", Some(format!("{} (your own)", exercise.question.title))),
        Err(_) => ("", Some("Choose an exercise".into())),
    };
    let trouble = refusal.as_ref().or(exercise.as_ref().err());
    html! {
        <div class="card stack">
            { text("h2", "eyebrow", "1 · The exercise") }
            { opening::built_in_list("Exercise", id, own.as_deref(), &on_open) }
            { slot(exercise.as_deref().ok().map(about)) }
            <div class="row others">{ opening::file_button(&on_open) }{ opening::link_box(&on_open) }</div>
            <div role="alert">{ trouble.map(|message| notice("notice bad", message, Html::default())) }</div>
        </div>
    }
}

fn about(exercise: &Exercise) -> Html {
    let Ok(task) = exercise.task_for("") else { return Html::default() };
    let (statement, setup) = match exercise.variants.len() {
        0 | 1 => (task.statement(), heading(task.machine())),
        count => (
            format!("For example: {}", task.statement()),
            format!("{}, picked by the id typed in each hand-in", counted(count, "variant")),
        ),
    };
    html! {
        <div class="asked">
            <p>{ with_code(&statement) }</p>
            <p class="muted small">
                { setup }{ " · " }<a href={exercise.link().to_string()}>{ "See it as a student" }</a>
            </p>
        </div>
    }
}
