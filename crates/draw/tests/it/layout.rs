//! Finds what would spoil a picture: a label on something, a shape outside, text too faint or too small.

use std::collections::HashSet;

use mutexlab_draw::{Figure, Fit, Paint, Picture, Point, Rect, Shape, Theme};

use crate::runs::shapes;

/// WCAG AA, for text.
pub const LEAST_CONTRAST: f64 = 4.5;
const PHONE_WIDTH: i32 = 340;
const SMALLEST_TEXT_ON_A_PHONE: i32 = 10;

/// A shape where it ends up, and the glider that it belongs to.
struct Placed<'a> {
    shape: &'a Shape,
    by: Point,
    glider: Option<usize>,
    bounds: Rect,
}

#[track_caller]
pub fn assert_tidy(picture: &Picture, fit: Fit, context: &str) {
    let problems = problems(picture, fit);
    assert!(problems.is_empty(), "{context}, {fit:?}:\n{}", problems.join("\n"));
}

pub fn problems(picture: &Picture, fit: Fit) -> Vec<String> {
    let shapes = placed(picture);
    let whole = Rect { x: 0, y: 0, width: picture.width, height: picture.height };
    let mut ids = HashSet::new();
    let mut problems = Vec::new();
    for id in
        shapes.iter().map(|placed| &placed.shape.id).chain(picture.gliders.iter().map(|glider| &glider.id))
    {
        if !ids.insert(id) {
            problems.push(format!("{id} is used twice"));
        }
    }
    for (index, placed) in shapes.iter().enumerate() {
        let id = &placed.shape.id;
        if !contains(whole, placed.bounds) {
            problems.push(format!("{id} is outside the picture"));
        }
        problems.extend(
            shapes[..index]
                .iter()
                .filter(|other| discs_overlap(placed, other))
                .map(|other| format!("{id} is on {}", other.shape.id)),
        );
        let Figure::Text(text) = &placed.shape.figure else { continue };
        if fit == Fit::Narrow && text.size * PHONE_WIDTH < SMALLEST_TEXT_ON_A_PHONE * picture.width {
            problems.push(format!("{id} is too small for a phone"));
        }
        problems.extend(
            label_problems(&shapes, index).iter().map(|what| format!("{id} {:?} {what}", text.content)),
        );
    }
    for glider in &picture.gliders {
        if glider.track.len() == 1 || glider.track.last().is_some_and(|&end| end != glider.at) {
            problems.push(format!("the track of {} does not lead to it", glider.id));
        }
    }
    problems
}

/// Every text in the picture, gliders' too.
pub fn texts(picture: &Picture) -> Vec<&str> {
    shapes(picture)
        .filter_map(
            |shape| if let Figure::Text(text) = &shape.figure { Some(text.content.as_str()) } else { None },
        )
        .collect()
}

pub fn contrast(theme: Theme, text: Paint, ground: Paint) -> f64 {
    let luminance = |paint| {
        let [red, green, blue] = linear(theme.rgb(paint));
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    };
    let ratio = luminance(text) / luminance(ground);
    ratio.max(1.0 / ratio)
}

pub fn linear(rgb: [u8; 3]) -> [f64; 3] {
    rgb.map(|byte| f64::from(byte) / 255.0)
        .map(|v| if v <= 0.04045 { v / 12.92 } else { ((v + 0.055) / 1.055).powf(2.4) })
}

fn placed(picture: &Picture) -> Vec<Placed<'_>> {
    let still = picture.shapes.iter().map(|shape| (shape, Point::default(), None));
    let gliders = picture.gliders.iter().enumerate();
    let moving = gliders
        .flat_map(|(index, glider)| glider.shapes.iter().map(move |shape| (shape, glider.at, Some(index))));
    still
        .chain(moving)
        .filter(|(shape, ..)| shape.fill.is_some() || shape.stroke.is_some())
        .map(|(shape, by, glider)| Placed { shape, by, glider, bounds: shape.figure.bounds().moved(by) })
        .collect()
}

fn label_problems(shapes: &[Placed], index: usize) -> Vec<String> {
    let label = &shapes[index];
    // Whatever lies under the topmost fill behind the label cannot be seen there.
    let ground =
        shapes[..index].iter().rposition(|other| other.shape.fill.is_some() && encloses(other, label));
    let mut problems = Vec::new();
    for (position, other) in shapes.iter().enumerate().skip(ground.map_or(0, |ground| ground + 1)) {
        let is_outline_around = other.shape.fill.is_none() && encloses(other, label);
        if position != index && !is_outline_around && touches(other, label.bounds) {
            problems.push(format!("touches {}", other.shape.id));
        }
    }
    let ground = ground.and_then(|ground| shapes[ground].shape.fill).unwrap_or(Paint::Paper);
    let ink = label.shape.fill.unwrap_or(Paint::Paper);
    if [Theme::Light, Theme::Dark].iter().any(|&theme| contrast(theme, ink, ground) < LEAST_CONTRAST) {
        problems.push(format!("is too faint: {ink:?} on {ground:?}"));
    }
    problems
}

fn encloses(outer: &Placed, label: &Placed) -> bool {
    match outer.shape.figure {
        Figure::Box { .. } | Figure::Circle { .. } => {
            contains(outer.bounds, label.bounds) && (outer.glider.is_none() || outer.glider == label.glider)
        }
        _ => false,
    }
}

fn touches(other: &Placed, area: Rect) -> bool {
    let reach = other.shape.stroke.map_or(0, |stroke| stroke.width / 2);
    let area = area.grown(reach);
    overlaps(other.bounds.grown(1), area)
        && match &other.shape.figure {
            Figure::Text(_) | Figure::Box { .. } => overlaps(other.bounds, area),
            Figure::Circle { radius, .. } => {
                let centre = other.bounds.centre();
                let nearest = Point {
                    x: centre.x.clamp(area.x, area.right()),
                    y: centre.y.clamp(area.y, area.bottom()),
                };
                centre.distance(nearest) < *radius
            }
            Figure::Line(points) => crosses(points, other.by, area),
            Figure::Polygon(points) => crosses(&[points, &points[..1]].concat(), other.by, area),
        }
}

fn crosses(points: &[Point], by: Point, area: Rect) -> bool {
    points.windows(2).any(|ends| {
        let along = |distance| ends[0].towards(ends[1], distance) + by;
        (0..=ends[0].distance(ends[1])).any(|distance| contains(area, Rect::around(along(distance), 0, 0)))
    })
}

/// Only a disc's own body counts, not the ring round the one that has just moved.
fn discs_overlap(one: &Placed, other: &Placed) -> bool {
    let radius = |placed: &Placed| match (&placed.shape.figure, placed.shape.fill, placed.glider) {
        (Figure::Circle { radius, .. }, Some(Paint::Process(_)), Some(_)) => Some(*radius),
        _ => None,
    };
    let apart = one.bounds.centre().distance(other.bounds.centre());
    one.glider != other.glider
        && radius(one).zip(radius(other)).is_some_and(|(one, other)| apart < one + other)
}

fn contains(outer: Rect, inner: Rect) -> bool {
    outer.x <= inner.x
        && outer.y <= inner.y
        && inner.right() <= outer.right()
        && inner.bottom() <= outer.bottom()
}

fn overlaps(one: Rect, other: Rect) -> bool {
    one.x < other.right() && other.x < one.right() && one.y < other.bottom() && other.y < one.bottom()
}
