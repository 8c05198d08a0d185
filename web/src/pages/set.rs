//! `#/set`: a form that gives an exercise's link and file, and says whether it can be solved.

mod controls;
mod draft;
mod fields;
mod form;
mod give_out;
mod solvable;
#[cfg(test)]
mod tests;
mod values;

use std::rc::Rc;

use mutexlab_course::{Exercise, Link};
use yew::prelude::*;

use super::grade::opening::{self, OnOpen};
use crate::{
    browser, storage,
    ui::{
        Shell, notice,
        pieces::{button, slot, text},
    },
};
use draft::{Change, Draft, Mistake};
use form::Form;
use give_out::GiveOut;
use solvable::Solvable;

const DRAFT_KEY: &str = "set.draft";

pub fn view(_: &Rc<Link>) -> Html {
    html! { <Set /> }
}

#[component]
fn Set() -> Html {
    let draft = use_reducer(|| {
        let saved = storage::read(DRAFT_KEY).ok().flatten();
        saved.and_then(|saved| Draft::from_saved(&saved)).unwrap_or_else(Draft::first)
    });
    let unsaved = use_memo(Draft::clone(&draft), |draft| storage::write(DRAFT_KEY, &draft.to_saved()).err());
    let exercise = use_memo(Draft::clone(&draft), |draft| draft.exercise().map(Rc::new));
    let mistake = Result::as_ref(&exercise).err().cloned();
    let outcome = match &*exercise {
        Ok(exercise) => html! {
            <><Solvable exercise={exercise.clone()} repair={draft.repair.clone().unwrap_or_default()} /><GiveOut exercise={exercise.clone()} /></>
        },
        Err(mistake) => not_ready(mistake),
    };
    let warning = unsaved.map(|trouble| {
        let words =
            format!("The form will be lost when you leave, since {trouble}. Download the file to keep it.");
        notice("notice", &words, Html::default())
    });
    html! {
        <Shell section="set" title="Set an exercise" class="page marker">
            <div class="heading">
                { text("h1", "", "Set an exercise") }
                { text("p", "muted", "You get a link for the class, and a file to keep. Neither holds a solution.") }
            </div>
            <div role="alert">{ warning }</div>
            <div class="setter">
                <div class="stack">
                    <Start draft={draft.clone()} />
                    <Form {draft} {mistake} />
                </div>
                <div class="stack outcome">{ outcome }</div>
            </div>
        </Shell>
    }
}

fn not_ready(mistake: &Mistake) -> Html {
    let go = |_| {
        let field =
            browser::document().query_selector(".at-fault :is(input, select, textarea)").ok().flatten();
        field.map(|field| wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(field).focus());
    };
    html! {
        <div class="card stack">
            { text("h2", "eyebrow", "Not ready yet") }
            <div role="alert">{ notice("notice bad", &mistake.message, button("button small", "Go there", go.into())) }</div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct StartProps {
    draft: UseReducerHandle<Draft>,
}

/// What the last attempt to open an exercise came to.
#[derive(Clone)]
enum Opening {
    Refused(String),
    /// With the form that it replaced.
    Replaced(Rc<Draft>),
}

#[component]
fn Start(StartProps { draft }: &StartProps) -> Html {
    let last = use_state(|| None);
    let (form, setter) = (draft.clone(), last.setter());
    let replace = Callback::from(move |new: Result<Draft, String>| {
        let before = Rc::new(Draft::clone(&form));
        let replaced = new.map(|new| form.dispatch(Change::Replace(new)));
        setter.set(Some(replaced.map_or_else(Opening::Refused, |()| Opening::Replaced(before))));
    });
    let on_open: OnOpen = replace.reform(|opened: Result<Exercise, _>| opened.map(|it| Draft::of(&it)));
    let (refusal, way_back) = match (*last).clone() {
        None => (None, None),
        Some(Opening::Refused(message)) => (Some(notice("notice bad", &message, Html::default())), None),
        Some(Opening::Replaced(before)) => {
            let (draft, last) = (draft.clone(), last.clone());
            let undo = move |_| {
                draft.dispatch(Change::Replace(Draft::clone(&before)));
                last.set(Some(Opening::Replaced(Rc::new(Draft::clone(&draft)))));
            };
            let undo = button("button small", "Bring it back", undo.into());
            (None, Some(notice("notice calm", "This has replaced what was in the form.", undo)))
        }
    };
    html! {
        <div class="card stack">
            { text("h2", "eyebrow", "Start from another, if you like") }
            <div class="row others">
                { opening::built_in_list("Start from a built-in exercise", "", Some("A built-in exercise…"), &on_open) }
                { opening::file_button(&on_open) }
                { opening::link_box(&on_open) }
                { button("button", "Start afresh", replace.reform(|_| Ok(Draft::first()))) }
            </div>
            <div role="alert">{ refusal }</div>
            { slot(way_back) }
        </div>
    }
}
