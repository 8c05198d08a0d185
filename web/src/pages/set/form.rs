//! The form: which fields stand where.

use std::rc::Rc;

use mutexlab_course::exercise::MAX_VARIANTS;
use mutexlab_lang::{Program, Settings, compile};
use yew::prelude::*;

use super::{
    controls::Fields,
    draft::{Change, Draft, Mistake, Part},
    fields::{self, OF_THE_WHOLE},
};
use crate::{
    browser,
    editor::Editor,
    ui::{
        Menu,
        pieces::{button, slot, text},
    },
};

#[derive(Properties, PartialEq)]
pub struct FormProps {
    pub draft: UseReducerHandle<Draft>,
    pub mistake: Option<Mistake>,
    #[prop_or_default]
    pub part: Part,
}

/// A part's program, with its number of processes if it allows that.
#[hook]
fn use_program(draft: &Draft, part: Part) -> Rc<Option<Program>> {
    use_memo((draft.source(part).to_string(), draft.value(part, "n").trim().parse().ok()), |(source, n)| {
        let with = |n| compile(source, &Settings { n, ..Settings::default() }).ok();
        with(*n).or_else(|| with(None))
    })
}

#[component]
pub fn Form(FormProps { draft, mistake, .. }: &FormProps) -> Html {
    let program = use_program(draft, 0);
    let fields = Fields { draft, part: 0, program: Option::as_ref(&program), mistake: mistake.as_ref() };
    let starting = |start| fields::all().map(|field| field.key).filter(move |key| key.starts_with(start));
    let (goals, rules): (Vec<_>, Vec<_>) = (starting("goal.").collect(), starting("repair.").collect());
    let parameters = fields.parameters();
    let setup =
        ["algorithm", "program", "n", "memory"].into_iter().chain(parameters.iter().map(String::as_str));
    let variant = |part| html! { <Variant draft={draft.clone()} mistake={mistake.clone()} {part} /> };
    let adder = draft.dispatcher();
    html! {
        <>
            <div class="card stack">
                { text("h2", "eyebrow", "The exercise") }
                { grid(&fields, &["title", "kind"].into_iter().chain(setup).collect::<Vec<_>>()) }
                if !draft.uses(0, "program") {
                    <details><summary>{ "Read the program" }</summary>{ listing(draft.source(0)) }</details>
                }
                { folded("Ties and bounds", &fields, &["cap", "buffer", "ties"]) }
            </div>
            if draft.uses(0, "claim") {
                <div class="card stack">
                    { text("h2", "eyebrow", "The run to find") }
                    { grid(&fields, &["claim"]) }
                    { folded("Other goals", &fields, &goals) }
                </div>
            }
            if draft.uses(0, "repair.lines") {
                <div class="card stack">
                    { text("h2", "eyebrow", "The rules of the repair") }
                    { grid(&fields, &rules) }
                </div>
                { own_repair(&fields) }
            }
            <div class="card stack">
                { text("h2", "eyebrow", "What students read") }
                { grid(&fields, &["statement", "hints", "explain", "minutes", "id"]) }
            </div>
            <div class="card stack">
                { text("h2", "eyebrow", "Variants") }
                <p class="muted">
                    { "Each student’s id picks one: another n, victim, parameter or goal. That makes copying less \
                       convenient, and no more than that." }
                </p>
                { (1..draft.parts.len()).map(variant).collect::<Html>() }
                if draft.parts.len() <= MAX_VARIANTS {
                    <div>{ button("button", "Add a variant", (move |_| adder.dispatch(Change::AddVariant)).into()) }</div>
                }
            </div>
        </>
    }
}

fn grid(fields: &Fields, keys: &[&str]) -> Html {
    html! { <div class="fields">{ keys.iter().map(|key| fields.field(key)).collect::<Html>() }</div> }
}

/// Fields that few exercises need. They lie open once one of them has been filled in.
fn folded(summary: &str, fields: &Fields, keys: &[&str]) -> Html {
    let open = keys.iter().any(|&key| key != "ties" && fields.draft.parts[0].contains_key(key))
        || fields.draft.typed(0, "ties") == "any";
    html! { <details {open}><summary>{ summary }</summary>{ grid(fields, keys) }</details> }
}

fn listing(source: &str) -> Html {
    let numbered: String = source.lines().zip(1..).map(|(line, k)| format!("{k:>3}  {line}\n")).collect();
    html! { <pre class="plain-listing" tabindex="0" role="group" aria-label="The program, with line numbers">{ numbered }</pre> }
}

fn own_repair(fields: &Fields) -> Html {
    let draft = fields.draft.clone();
    let is_begun = draft.repair.is_some();
    let shown = draft.repair.as_deref().unwrap_or(draft.source(0)).to_string();
    let change = Callback::from(move |text| draft.dispatch(Change::Repair(text)));
    html! {
        <div class="card stack" role="group" aria-label="Your own repair">
            <div class="row">
                { text("h2", "eyebrow", "Your own repair") }
                { slot(is_begun.then(|| button("button small push", "Back to the given program", change.reform(|_| None)))) }
            </div>
            { text("p", "muted", "Mend the program here, to be sure that your rules allow it. This goes in neither the link nor the file.") }
            <Editor text={shown} on_change={change.reform(|text: AttrValue| Some(text.to_string()))} settings={fields.settings()} />
        </div>
    }
}

#[component]
fn Variant(FormProps { draft, mistake, part }: &FormProps) -> Html {
    let part = *part;
    let program = use_program(draft, part);
    // A variant that has just been removed may be drawn once more before its parent is.
    let Some(own) = draft.parts.get(part) else { return Html::default() };
    let fields = Fields { draft, part, program: Option::as_ref(&program), mistake: mistake.as_ref() };
    let keys = fields::all().map(|field| field.key.to_string()).chain(fields.parameters());
    let keys = keys.filter(|key| !OF_THE_WHOLE.contains(&&**key) && draft.uses(part, key));
    let (changed, others): (Vec<_>, Vec<_>) = keys.partition(|key| own.contains_key(key));
    let change = |key: &String| {
        let (draft, unset) = (draft.dispatcher(), key.clone());
        let onclick = move |_| draft.dispatch(Change::Unset(part, unset.clone()));
        let label = format!("Do not change “{}”", fields::label(key));
        let remove = html! { <button class="button quiet icon-close" aria-label={label} {onclick} /> };
        html! { <div class="row unwrapped" key={&**key}>{ fields.field(key) }{ (key != "program").then_some(remove) }</div> }
    };
    let (adder, remover) = (draft.clone(), draft.dispatcher());
    let add = move |event: Event| {
        let key = browser::value_of(&event);
        adder.dispatch(Change::Set(part, key.clone(), adder.typed(0, &key).into()));
    };
    let offer = |key: &String| html! { <option value={key.clone()}>{ fields::label(key) }</option> };
    let name = format!("Variant {part}");
    html! {
        <div class="variant stack" role="group" aria-label={name.clone()}>
            <div class="row">
                { text("h3", "", &name) }
                { slot(changed.is_empty().then(|| text("span", "muted small", "is the exercise as it stands above"))) }
                { button("button small push", "Remove", (move |_| remover.dispatch(Change::RemoveVariant(part))).into()) }
            </div>
            { changed.iter().map(change).collect::<Html>() }
            <Menu label="Change something" value="" onchange={add}>
                <option value="">{ "Change something…" }</option>
                { others.iter().map(offer).collect::<Html>() }
            </Menu>
        </div>
    }
}
