//! The geometry of a `path`.

use webval_layout::{Point, Rect, Size};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Segment {
    Move(Point),
    Line(Point),
    Arc { to: Point, radius: f64, large: bool, clockwise: bool },
    Curve { control: Point, to: Point },
    Close,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Outline {
    pub segments: Vec<Segment>,
    /// Around the vertices and the middle of each arc and curve, in the path's own coordinates.
    pub frame: Rect,
    /// Around all that is drawn, which is more if an arc takes the long way round.
    pub ink: Rect,
    pub is_closed: bool,
}

impl Outline {
    /// Returns nothing for a path without segments.
    pub fn new(segments: Vec<Segment>) -> Option<Outline> {
        let (mut marks, mut beyond) = (Vec::new(), Vec::new());
        let (mut start, mut pen) = (Point::ZERO, Point::ZERO);
        for &segment in &segments {
            let from = pen;
            match segment {
                Segment::Move(to) => (start, pen) = (to, to),
                Segment::Line(to) => pen = to,
                Segment::Close => pen = start,
                Segment::Curve { control, to } => {
                    marks.push((from + to) * 0.25 + control * 0.5);
                    pen = to;
                }
                Segment::Arc { to, radius, large, clockwise } => {
                    let (middle, half_chord) = ((from + to) * 0.5, (to - from).length() / 2.0);
                    let outwards = left_of(unit(to - from)) * if clockwise { 1.0 } else { -1.0 };
                    let to_center = (radius * radius - half_chord * half_chord).max(0.0).sqrt();
                    marks.push(middle + outwards * (radius - to_center));
                    if large {
                        let circle = Rect::centered(
                            middle + outwards * to_center,
                            Size::new(radius, radius),
                        );
                        beyond.push(circle.inflated(radius / 2.0));
                    }
                    pen = to;
                }
            }
            marks.push(pen);
        }
        let frame = Rect::around(marks)?;
        let (ink, is_closed) =
            (beyond.into_iter().fold(frame, Rect::union), segments.contains(&Segment::Close));
        Some(Outline { segments, frame, ink, is_closed })
    }
}

/// The step of length 1 along `step`, or to the right if that is no step at all.
pub(crate) fn unit(step: Point) -> Point {
    let length = step.length();
    if length < 1e-9 { Point::new(1.0, 0.0) } else { Point::new(step.x / length, step.y / length) }
}

/// `step` turned a quarter anticlockwise on the page: upwards, for a step to the right.
pub(crate) fn left_of(step: Point) -> Point {
    Point::new(step.y, -step.x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frame_spans_the_middle_of_arcs_and_curves() {
        let to = Point::new(20.0, 0.0);
        for (segment, top, bottom) in [
            (Segment::Arc { to, radius: 10.0, large: false, clockwise: true }, -10.0, 0.0),
            (Segment::Arc { to, radius: 26.0, large: false, clockwise: false }, 0.0, 2.0),
            (Segment::Curve { control: Point::new(10.0, 30.0), to }, 0.0, 15.0),
        ] {
            let frame = Outline::new(vec![Segment::Move(Point::ZERO), segment]).unwrap().frame;
            assert_eq!((frame.y, frame.bottom(), frame.width), (top, bottom, 20.0));
        }
    }
}
