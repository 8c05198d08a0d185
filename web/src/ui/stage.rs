//! The scene, and the sentence under it.

use std::rc::Rc;

use mutexlab_core::Action as Move;
use mutexlab_draw::{Fit, Piece, narrate, stage};
use yew::prelude::*;

use super::{
    PictureView,
    svg::{face_class, variable},
};
use crate::{
    hooks::{PlayerHandle, use_size},
    player::Action,
};

/// How long a disc takes to get to its next place, in milliseconds.
const GLIDE: u32 = 300;

/// Below this width in CSS pixels, a scene is laid out for a phone.
const NARROW: i32 = 420;

/// A narration of more bytes than this is set smaller, so that the stage seldom has to give way to it.
const LONG_NARRATION: usize = 130;

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub player: PlayerHandle,
    /// Chosen from its width if it is not given.
    #[prop_or_default]
    pub fit: Option<Fit>,
}

/// Fills the room that CSS gives `.stage`. Clicking a disc steps its process.
#[component]
pub fn Stage(StageProps { player, fit }: &StageProps) -> Html {
    let node = use_node_ref();
    let size = use_size(&node);
    let fit = fit.or(size.map(|(width, _)| if width < NARROW { Fit::Narrow } else { Fit::Wide }));
    let picture = fit.map(|fit| {
        let stepper = player.clone();
        let on_process = move |who| stepper.send(Action::Take(stepper.machine().item(who, Move::Step(None))));
        let glide = if player.playing { GLIDE.min(player.pace) } else { GLIDE };
        html! { <PictureView picture={Rc::new(stage(&player.run, player.at, fit))} at={player.at} {glide} {on_process} /> }
    });
    let class =
        if player.state().inside().len() > 1 || player.fault().is_some() { "stage alarm" } else { "stage" };
    html! { <section {class} aria-label="Stage" ref={node}>{ picture }</section> }
}

#[derive(Properties, PartialEq)]
pub struct NarrationProps {
    pub player: PlayerHandle,
    /// What to say before the first step, in place of the invitation to take one.
    #[prop_or_default]
    pub opening: Option<&'static str>,
}

#[component]
pub fn Narration(NarrationProps { player, opening }: &NarrationProps) -> Html {
    let piece = |piece: &Piece| {
        let class = face_class(piece.style.face());
        html! { <span {class} style={format!("color:{}", variable(piece.style.paint()))}>{ &piece.text }</span> }
    };
    let narration = narrate(&player.run, player.at);
    let class = (narration.text().len() > LONG_NARRATION).then_some("long");
    let pieces: Html = match opening {
        Some(opening) if player.at == 0 => (*opening).into(),
        _ => narration.pieces.iter().map(piece).collect(),
    };
    html! { <div class="narration" role="status" aria-label="Narration"><p {class}>{ pieces }</p></div> }
}
