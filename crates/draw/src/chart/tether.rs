//! Finds a short way with few bends from one box to another, round every label, card and disc.

use crate::{
    Figure, Paint, Point, Rect, Shape,
    canvas::Canvas,
    geometry::{point, rect},
};

/// The side of a square of the grid that is searched.
const GRID: i32 = 6;
/// How far the way keeps from what it passes.
const CLEARANCE: i32 = 4;
/// A picture with more squares than this gets no tether.
const MOST_SQUARES: i32 = 150_000;
/// What a bend costs, in squares.
const BEND: usize = 10;
/// The ways in which a square can be closed. Inside the first box, whose squares are all closed, the next two bits serve.
const ACROSS: u8 = 1;
const UPRIGHT: u8 = 2;

struct Grid {
    columns: i32,
    rows: i32,
    closed: Vec<u8>,
}

/// A square reached, the axis along which it was, and the index of the visit before.
type Visit = (Point, u8, Option<usize>);

pub(super) fn tether(canvas: &Canvas, from: Rect, to: Rect) -> Option<Vec<Point>> {
    let mut grid = Grid::new(canvas)?;
    let centre =
        point((from.centre().x + GRID / 2) / GRID * GRID, (from.centre().y + GRID / 2) / GRID * GRID);
    let mut visits: Vec<Visit> = Vec::new();
    // Dijkstra's search, with a queue for each cost to come.
    let mut queues: [Vec<Visit>; BEND + 1] = Default::default();

    let end = (from.width / 2 - 16).max(0) / GRID;
    queues[0].extend([-end, end].map(|column| (centre + point(column * GRID, 0), ACROSS, None)));
    queues[BEND / 2].extend((-end..=end).map(|column| (centre + point(column * GRID, 0), UPRIGHT, None)));
    while queues.iter().any(|queue| !queue.is_empty()) {
        while let Some(visit @ (at, axis, _)) = queues[0].pop() {
            if faces(to, at, axis) {
                return Some(corners(&visits, visit, from, to));
            }
            let is_inside = faces(from, at, axis);
            if !grid.close(at, if is_inside { axis << 2 } else { axis }) {
                continue;
            }
            let (step, earlier) =
                (if axis == ACROSS { point(GRID, 0) } else { point(0, GRID) }, Some(visits.len()));
            visits.push(visit);
            queues[1].extend([(at + step, axis, earlier), (at + point(-step.x, -step.y), axis, earlier)]);
            if !is_inside {
                queues[BEND].push((at, axis ^ (ACROSS | UPRIGHT), earlier));
            }
        }
        queues.rotate_left(1);
    }
    None
}

/// The ends of the way to the last visit, and its bends.
fn corners(visits: &[Visit], last: Visit, from: Rect, to: Rect) -> Vec<Point> {
    let (mut way, mut visit) = (vec![nearest(to, last.0)], last);
    while let Some(earlier) = visit.2.map(|index| visits[index]) {
        if earlier.1 != visit.1 {
            way.push(earlier.0);
        }
        visit = earlier;
    }
    way.push(nearest(from, way[way.len() - 1]));
    way.reverse();
    way
}

/// Whether a way along this axis is in the box or just outside it, well away from its corners.
fn faces(frame: Rect, at: Point, axis: u8) -> bool {
    let (along, aside) = (CLEARANCE + 1, -7);
    let (dx, dy) = if axis == ACROSS { (along, aside) } else { (aside, along) };
    (frame.x - dx..=frame.right() + dx).contains(&at.x)
        && (frame.y - dy..=frame.bottom() + dy).contains(&at.y)
}

fn nearest(frame: Rect, to: Point) -> Point {
    point(to.x.clamp(frame.x, frame.right()), to.y.clamp(frame.y, frame.bottom()))
}

impl Grid {
    fn new(canvas: &Canvas) -> Option<Grid> {
        let extent = |edge: fn(Rect) -> i32| {
            canvas.placed().map(|(shape, by)| edge(shape.figure.bounds().moved(by))).max()
        };
        let (columns, rows) = (extent(Rect::right)? / GRID + 2, extent(Rect::bottom)? / GRID + 2);
        if columns.saturating_mul(rows) > MOST_SQUARES {
            return None;
        }
        let mut grid = Grid { columns, rows, closed: vec![0; (columns * rows) as usize] };
        canvas.placed().for_each(|(shape, by)| grid.avoid(shape, by));
        Some(grid)
    }

    /// A line, or the outline of a backdrop, may be crossed but not followed.
    fn avoid(&mut self, shape: &Shape, by: Point) {
        let bounds = shape.figure.bounds().moved(by);
        match &shape.figure {
            Figure::Line(points) if by == point(0, 0) => {
                for piece in points.windows(2) {
                    let area = Figure::Line(piece.into()).bounds();
                    self.close_all(area.grown(2), if area.width > area.height { ACROSS } else { UPRIGHT });
                }
            }
            Figure::Box { .. } if shape.fill == Some(Paint::Feature) => {
                for (x, y) in [(bounds.x, bounds.y), (bounds.right(), bounds.bottom())] {
                    self.close_all(rect(x, bounds.y, 0, bounds.height).grown(-1), UPRIGHT);
                    self.close_all(rect(bounds.x, y, bounds.width, 0).grown(-1), ACROSS);
                }
            }
            _ => self.close_all(bounds, ACROSS | UPRIGHT),
        }
    }

    fn close_all(&mut self, area: Rect, axes: u8) {
        let area = area.grown(CLEARANCE);
        let within =
            |from: i32, to: i32, count: i32| ((from + GRID - 1) / GRID).max(0)..(to / GRID + 1).min(count);
        for row in within(area.y, area.bottom(), self.rows) {
            for column in within(area.x, area.right(), self.columns) {
                self.closed[(row * self.columns + column) as usize] |= axes;
            }
        }
    }

    /// Says whether the square was open.
    fn close(&mut self, at: Point, axes: u8) -> bool {
        let (column, row) = (at.x / GRID, at.y / GRID);
        if !(1..self.columns).contains(&column) || !(1..self.rows).contains(&row) {
            return false;
        }
        let square = &mut self.closed[(row * self.columns + column) as usize];
        let was_open = *square & axes == 0;
        *square |= axes;
        was_open
    }
}
