//! One stretch of the lanes, from the left edge of the picture to the right.

use std::ops::Range;

use mutexlab_core::{Event, Loop, Phase, State};

use super::geometry::{CHIP, LaneGeometry, PADDING};
use crate::{
    Font, Paint, Rect,
    canvas::Canvas,
    chip,
    geometry::{point, rect},
    moment::Moment,
};

/// The room under the lanes for the numbers of the steps.
const NUMBERS_HEIGHT: i32 = 19;

pub(super) struct Row<'a> {
    pub moment: Moment<'a>,
    pub geometry: LaneGeometry,
    pub first: usize,
    pub top: i32,
    pub has_playhead: bool,
}

impl Row<'_> {
    pub fn columns(&self) -> Range<usize> {
        self.first..self.geometry.steps.min(self.first + self.geometry.columns)
    }

    /// The left edge of a column, or of the picture's nearer end if the column is out of view.
    pub fn x(&self, column: usize) -> i32 {
        let place = column.saturating_sub(self.first).min(self.geometry.columns);
        self.geometry.left + place as i32 * self.geometry.column_width
    }

    pub fn bottom(&self) -> i32 {
        self.lane_top(self.lanes()) + NUMBERS_HEIGHT
    }

    /// All but the steps.
    pub fn backdrop(&self, canvas: &mut Canvas) {
        self.bracket(canvas);
        for lane in 0..self.lanes() {
            self.lane(canvas, lane);
        }
        for who in 0..self.moment.program.n() {
            self.bands(canvas, who);
        }
        let playhead = self.geometry.fold(self.moment.at);
        if self.has_playhead && (self.first..=self.columns().end).contains(&playhead) {
            let (x, top, bottom) = (self.x(playhead), self.top - 3, self.bottom() - 7);
            canvas.line("playhead", &[point(x, top), point(x, bottom)]).stroke(Paint::Ink, 2);
            let foot = [point(x, bottom - 4), point(x + 6, bottom + 5), point(x - 6, bottom + 5)];
            canvas.polygon("playhead-foot", &foot).fill(Paint::Ink);
        }
    }

    pub fn steps(&self, canvas: &mut Canvas) {
        for column in self.columns() {
            self.step(canvas, column);
        }
    }

    /// One for each process, then one for time.
    fn lanes(&self) -> usize {
        self.moment.program.n() + usize::from(self.moment.run.machine().is_timed())
    }

    fn lane_top(&self, lane: usize) -> i32 {
        self.top + lane as i32 * self.geometry.lane_height
    }

    fn cell(&self, column: usize, lane: usize) -> Rect {
        rect(self.x(column), self.lane_top(lane), self.geometry.column_width, self.geometry.lane_height)
    }

    /// Ids tell apart the rows of a wrapped timeline.
    fn id(&self, what: &str, number: usize) -> String {
        format!("{what}-{number}-{}", self.top)
    }

    /// The index of the step that a column shows: in the loop, that of the latest round reached.
    fn shown(&self, column: usize) -> usize {
        let Moment { run, at, .. } = self.moment;
        let Some(Loop { length, .. }) = run.repeats().filter(|repeats| column >= repeats.start) else {
            return column;
        };
        let index = column + at - self.geometry.fold(at);
        if index < run.len() { index } else { index - length }
    }

    /// The state between two columns.
    fn state_before(&self, column: usize) -> &State {
        self.moment.run.state(if column == 0 { 0 } else { self.shown(column - 1) + 1 })
    }

    fn event(&self, column: usize) -> Option<&Event> {
        self.moment.run.steps().get(self.shown(column)).map(|step| &step.event)
    }

    fn bracket(&self, canvas: &mut Canvas) {
        let Some(repeats) = self.moment.run.repeats().filter(|repeats| repeats.start < self.columns().end)
        else {
            return;
        };
        let (left, right) = (self.x(repeats.start), self.x(self.geometry.steps));
        let (top, bottom) = (self.top - 2, self.lane_top(self.lanes()) + 2);
        canvas.rect(&self.id("loop", 0), rect(left, top, right - left, bottom - top), 0).fill(Paint::Panel);
        // An end that is out of view is left open.
        let corners = [point(left, top), point(right, top), point(right, bottom), point(left, bottom)];
        let shows = [true, self.columns().end == self.geometry.steps, true, repeats.start >= self.first];
        for side in (0..4).filter(|&side| shows[side]) {
            canvas
                .line(&self.id("bracket", side), &[corners[side], corners[(side + 1) % 4]])
                .dashed(Paint::Muted, 1);
        }
    }

    fn lane(&self, canvas: &mut Canvas, lane: usize) {
        let y = self.cell(0, lane).centre().y;
        let ends = [point(self.geometry.left, y), point(self.geometry.width - 2, y)];
        canvas.line(&self.id("lane", lane), &ends).stroke(Paint::Faint, 1);
        let (id, centre) = (self.id("name", lane), point(14, y));
        if lane < self.moment.program.n() {
            canvas.badge(&id, self.moment, lane, centre, 12);
        } else {
            canvas.label(&id, centre, Font::regular(12), "time").fill(Paint::Muted);
        }
    }

    /// A band runs from the middle of the step that enters to the middle of the one that leaves.
    fn bands(&self, canvas: &mut Canvas, who: usize) {
        let gaps = self.first..=self.columns().end.min(self.moment.run.written_length());
        let company = |gap: usize| {
            let state = self.state_before(gap);
            (gap, if state.processes[who].phase == Phase::Critical { state.inside().len().min(2) } else { 0 })
        };
        let gaps: Vec<_> = gaps.map(company).collect();
        for stretch in gaps.chunk_by(|a, b| a.1 == b.1).filter(|stretch| stretch[0].1 > 0) {
            let (from, to, half) =
                (stretch[0].0, stretch[stretch.len() - 1].0, self.geometry.column_width / 2);
            let left = (self.x(from) - half).max(self.geometry.left - 4);
            let right = (self.x(to) + half).min(self.geometry.width - 1);
            let (fill, ink, words) = match stretch[0].1 {
                1 => (Paint::Critical, Paint::CriticalInk, "inside"),
                _ => (Paint::DangerTint, Paint::Danger, "✕ inside"),
            };
            let id = self.id(&format!("band-{who}"), from);
            let band = rect(left, self.lane_top(who) + 1, right - left, self.geometry.lane_height - 2);
            canvas.rect(&id, band, 6).fill(fill).stroke(ink, 1);
            let is_free = |column: &usize| self.event(*column).is_none_or(|event| event.process != Some(who));
            if let Some(column) = (from..to).find(is_free) {
                canvas
                    .label(&(id + "-words"), self.cell(column, who).centre(), Font::bold(12), words)
                    .fill(ink);
            }
        }
    }

    fn step(&self, canvas: &mut Canvas, column: usize) {
        let Moment { run, program, at, .. } = self.moment;
        let is_future = self.has_playhead && column >= self.geometry.fold(at);
        let (lane, words, [fill, edge, ink]) = match self.event(column) {
            Some(event) => (event.process, chip(program, event), chip_paints(event, is_future)),
            None => {
                let who = run.stop().and_then(|stop| program.index_of(stop.item.pid()?));
                (who, "✕ fault".into(), [Paint::DangerTint, Paint::Danger, Paint::Danger])
            }
        };
        let (id, cell) = (format!("step-{column}"), self.cell(column, lane.unwrap_or(program.n())));
        canvas.rect(&id, cell.grown(-3), 5).fill(fill).stroke(edge, 1);
        canvas
            .label(&format!("{id}-words"), cell.centre(), CHIP, &shorten(CHIP, &words, cell.width - PADDING))
            .fill(ink);
        let under = point(cell.centre().x, self.lane_top(self.lanes()) + 11);
        canvas
            .label(&format!("{id}-number"), under, Font::regular(11), &(column + 1).to_string())
            .fill(Paint::Muted);
    }
}

/// A chip's fill, edge and text.
pub(crate) fn chip_paints(event: &Event, is_future: bool) -> [Paint; 3] {
    let Some(who) = event.process else {
        return [Paint::Panel, if is_future { Paint::Faint } else { Paint::Muted }, Paint::Muted];
    };
    let (own, tint) = (Paint::Process(who), Paint::ProcessTint(who));
    match (event.writes(), is_future) {
        (true, false) => [own, own, Paint::Paper],
        (true, true) => [tint, tint, own],
        (false, false) => [Paint::Paper, own, own],
        (false, true) => [Paint::Paper, Paint::Faint, Paint::Muted],
    }
}

/// Cuts the register's name short rather than its index and value, which say more.
pub(crate) fn shorten(font: Font, words: &str, room: i32) -> String {
    let (name, rest) = words.split_at(words.find(['[', '?', '←', ' ']).unwrap_or(words.len()));
    font.fit(&(font.fit(name, (room - font.width(rest)).max(font.width("a…") + 1)) + rest), room)
}
