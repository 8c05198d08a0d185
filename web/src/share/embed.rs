//! The Embed dialog: choose what the frame shows, see it, and take the line.

use std::cell::RefCell;

use mutexlab_course::Link;
use mutexlab_draw::Theme;
use yew::prelude::*;

use super::{
    ShareProps,
    captions::captions,
    form::{checkbox, switch},
    lines::Lines,
    preview::Preview,
};
use crate::{
    embed::{Options, Pane, first_round},
    player::Player,
    ui::{Dialog, notice, pieces::slot},
};

const THEMES: [(&str, Option<Theme>); 3] =
    [("Light", Some(Theme::Light)), ("Dark", Some(Theme::Dark)), ("Viewer's", None)];
const SPEEDS: [(&str, Option<f32>); 4] =
    [("½×", Some(0.5)), ("1×", None), ("2×", Some(2.0)), ("4×", Some(4.0))];

thread_local! {
    /// The options last chosen, and the run that they were for, so that closing the dialog loses no caption.
    static LAST: RefCell<Option<(Link, Options)>> = const { RefCell::new(None) };
}

#[component]
pub(super) fn EmbedDialog(ShareProps { player, on_close }: &ShareProps) -> Html {
    let (steps, here) = (player.run.written_length(), first_round(&player.run, player.at));
    let options = use_state(|| recall(player));
    let (start, previewed) = (use_state(|| 0), use_state(|| 0));
    LAST.set(Some((player.link("embed"), (*options).clone())));

    let link = |options: &Options, at| options.write(Link::of_run("embed", &player.run, at)).for_copying();
    let still = Options { autoplay: options.autoplay && *previewed == 0, ..(*options).clone() };
    let title = player.program().title.clone().unwrap_or("A program".into());
    let starts = [("The start", 0), ("The current step", here)];
    html! {
        <Dialog title="Embed" wide=true {on_close}>
            <div class="share">
                <div class="stack">
                    <Preview fragment={link(&still, *previewed)} />
                    { captions(&options, &previewed, steps) }
                </div>
                <div class="stack">
                    { choices(&options) }
                    { slot((here > 0).then(|| switch("Opens at", &start, starts))) }
                    { slot((steps == 0).then(|| notice("notice calm", "This run has no steps yet. Play some first, and a remote will step through them.", Html::default()))) }
                    <Lines fragment={link(&options, *start)} {title} />
                </div>
            </div>
        </Dialog>
    }
}

/// The last options. A caption is kept if the run is still the same up to its step.
fn recall(player: &Player) -> Options {
    let Some((link, mut options)) = LAST.take() else {
        return Options { theme: Some(Theme::Light), ..Options::default() };
    };
    let before = link.open().run;
    let shared =
        before.steps().iter().zip(player.run.steps()).take_while(|(old, new)| old.item == new.item).count();
    let is_same_program = before.program().source == player.program().source;
    options.captions.retain(|&step, _| is_same_program && step <= shared.min(player.run.written_length()));
    options
}

fn choices(state: &UseStateHandle<Options>) -> Html {
    let now = || (**state).clone();
    let pane = |pane: Pane| {
        let is_on = state.panes.contains(&pane);
        let panes =
            Pane::ALL.into_iter().filter(|other| state.panes.contains(other) != (*other == pane)).collect();
        checkbox(pane.name(), is_on, state, Options { panes, ..now() })
    };
    html! {
        <>
            <div class="row" role="group" aria-label="Options">
                { Html::from_iter(Pane::ALL.map(pane)) }
                { checkbox("Autoplay", state.autoplay, state, Options { autoplay: !state.autoplay, ..now() }) }
            </div>
            { switch("Theme", state, THEMES.map(|(name, theme)| (name, Options { theme, ..now() }))) }
            { switch("Speed", state, SPEEDS.map(|(name, speed)| (name, Options { speed, ..now() }))) }
        </>
    }
}
