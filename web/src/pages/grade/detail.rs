//! One row in full, with its run, over the table.

use mutexlab_grade::Row;
use yew::prelude::*;

use super::{
    replay::Replay,
    table::{badge, cut},
};
use crate::ui::{
    Dialog,
    pieces::{slot, text, with_code},
};

const LONGEST_TITLE: usize = 60;
/// Of an answer or an explanation. The downloads have the rest.
const LONGEST_TEXT: usize = 20_000;

#[derive(Properties, PartialEq)]
pub struct DetailProps {
    pub row: Row,
    /// Its place, from 0, and the number of rows that it is among.
    pub place: usize,
    pub among: usize,
    /// What the explanation answers.
    pub question: Option<String>,
    /// Opens the row at another place, or none.
    pub open: Callback<Option<usize>>,
}

#[component]
pub fn Detail(DetailProps { row, place, among, question, open }: &DetailProps) -> Html {
    let turn = |class, label: &'static str, to: Option<usize>| {
        let onclick = open.reform({
            let place = *place;
            move |_| to.or(Some(place))
        });
        html! { <button {class} aria-disabled={to.is_none().then_some("true")} {onclick}>{ label }</button> }
    };
    let fact = |name: &str, class, value: Option<&str>| {
        let value = value.filter(|value| !value.is_empty())?;
        Some(html! { <div>{ text("dt", "", name) }{ text("dd", class, &cut(value, LONGEST_TEXT)) }</div> })
    };
    // A program is in the listing beside the stage.
    let answer = row.answer.as_deref().filter(|answer| !answer.contains('\n') || row.link.is_none());
    html! {
        <Dialog title={cut(&row.student, LONGEST_TITLE)} wide=true on_close={open.reform(|()| None)}>
            <div class="row">
                { badge(row) }
                { row.reason.as_deref().map(|reason| text("b", "", reason)) }
                <div class="row push">
                    { turn("button small icon-back", "Previous row", place.checked_sub(1)) }
                    <span class="muted small" aria-live="polite">{ format!("{} of {among}", place + 1) }</span>
                    { turn("button small icon-next", "Next row", Some(place + 1).filter(|next| next < among)) }
                </div>
            </div>
            { slot(row.message.as_deref().map(|message| html! { <p class="why">{ with_code(message) }</p> })) }
            <div class="about-row">
                <dl class="facts">
                    { fact("Typed id", "", row.id.as_deref()) }
                    { fact("Variant", "", row.variant.map(|variant| variant.to_string()).as_deref()) }
                    { fact("File", "", Some(&row.file)) }
                    { fact("Answer", "mono", answer) }
                    { fact("Notes", "", Some(&row.notes.join(" "))) }
                </dl>
                <dl class="facts">
                    { fact("Question", "", question.as_deref().filter(|_| !row.explanation.is_empty())) }
                    { fact("Explanation", "", Some(&row.explanation)) }
                </dl>
            </div>
            { slot(row.link.clone().map(|link| html! { <Replay {link} /> })) }
        </Dialog>
    }
}
