//! Keyframes in one SVG.
//!
//! Whatever changes is wrapped in a group with a class of its own, a *track*. A frame only shows, hides or shifts
//! tracks. Something that changes in any other way is drawn a second time, and the two copies cross-fade. That needs
//! nothing but `opacity` and `transform`, so it plays the same by script and by CSS.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use webval_layout::Point;

use super::markup::Number;
use super::{Take, Writer};
use crate::Frames;
use crate::model::Model;
use crate::presence::Presence;
use crate::scene::Scene;
use crate::stage::Stage;

const SECONDS_PER_FRAME: usize = 2;
/// The part of a frame's time that is spent changing to the next.
const FADE: f64 = 0.15;

/// How a track is in one frame.
#[derive(Clone, Copy, PartialEq)]
struct Pose {
    is_shown: bool,
    shift: Point,
}

impl Pose {
    const HIDDEN: Pose = Pose { is_shown: false, shift: Point::ZERO };

    fn declarations(self, with_shift: bool) -> String {
        let opacity = format!("opacity: {};", u8::from(self.is_shown));
        let (x, y) = (Number(self.shift.x), Number(self.shift.y));
        if with_shift { format!("{opacity} transform: translate({x}px, {y}px);") } else { opacity }
    }
}

struct Track {
    /// How it is while no frame is chosen.
    rest: Pose,
    /// The frames in which it is otherwise.
    poses: BTreeMap<usize, Pose>,
}

/// How something in a keyframe differs from the diagram as written.
enum Difference {
    Shifted(Point),
    Other,
}

#[derive(Default)]
pub(super) struct Animation {
    tracks: BTreeMap<String, Track>,
}

impl Animation {
    pub fn write_css(&self, model: &Model, frames: Frames, sheet: &mut String) {
        if frames.still().is_some() || model.keyframes.is_empty() {
            return;
        }
        let shifts = |track: &Track| track.poses.values().any(|pose| pose.shift != Point::ZERO);
        let count = model.keyframes.len();
        *sheet += "    .kf-hidden { opacity: 0; }\n";
        let mut rules = vec![String::new(); count];
        for (class, track) in &self.tracks {
            for (&frame, pose) in &track.poses {
                _ = writeln!(
                    rules[frame],
                    "    .{} .{class} {{ {} }}",
                    model.keyframes[frame].class,
                    pose.declarations(shifts(track))
                );
            }
        }
        for (keyframe, rules) in model.keyframes.iter().zip(rules) {
            *sheet +=
                &if rules.is_empty() { format!("    .{} {{ }}\n", keyframe.class) } else { rules };
        }
        if frames == Frames::Scripted {
            let seconds = Number(FADE * SECONDS_PER_FRAME as f64);
            _ = writeln!(
                sheet,
                "    g[class^=\"kf-\"] {{ transition: opacity {seconds}s, transform {seconds}s; }}"
            );
        }
        for (class, track) in self.tracks.iter().filter(|_| frames == Frames::Css) {
            _ = writeln!(
                sheet,
                "    .{class} {{ animation: {class} {}s infinite; }}",
                count * SECONDS_PER_FRAME
            );
            _ = writeln!(sheet, "    @keyframes {class} {{");
            let pose = |frame: usize| *track.poses.get(&(frame % count)).unwrap_or(&track.rest);
            let percent = |frames: f64| Number(100.0 * frames / count as f64);
            let changes = track
                .poses
                .keys()
                .flat_map(|&frame| [frame, frame + 1])
                .chain([count])
                .filter(|&frame| frame > 0);
            _ = writeln!(sheet, "      0% {{ {} }}", pose(0).declarations(shifts(track)));
            for frame in BTreeSet::from_iter(changes) {
                if frame == count || pose(frame - 1) != pose(frame) {
                    for (at, pose) in
                        [(frame as f64 - FADE, pose(frame - 1)), (frame as f64, pose(frame))]
                    {
                        _ = writeln!(
                            sheet,
                            "      {}% {{ {} }}",
                            percent(at),
                            pose.declarations(shifts(track))
                        );
                    }
                }
            }
            *sheet += "    }\n";
        }
    }
}

/// Steps through the frames, and on at once after a click. Class names hold only letters, digits, `-` and `_`.
pub(super) fn script(model: &Model) -> String {
    let classes: Vec<_> =
        model.keyframes.iter().map(|keyframe| format!("\"{}\"", keyframe.class)).collect();
    format!(
        "
    (function (svg, frames) {{
      var current = 0, timer = setTimeout(advance, {delay});
      function advance() {{
        clearTimeout(timer);
        svg.classList.remove(frames[current]);
        current = (current + 1) % frames.length;
        svg.classList.add(frames[current]);
        timer = setTimeout(advance, {delay});
      }}
      svg.addEventListener(\"click\", advance);
    }})(document.currentScript.closest(\"svg\"), [{}]);
  ",
        classes.join(", "),
        delay = 1000 * SECONDS_PER_FRAME,
    )
}

/// How an element and its descendants differ between two pictures.
fn difference(before: &Stage, after: &Stage, element: usize) -> Option<Difference> {
    let step =
        |index: usize| after.placement(index).frame.min() - before.placement(index).frame.min();
    let is_only_shifted = (element..before.model.elements[element].end).all(|index| {
        let (old, new) = (before.placement(index), after.placement(index));
        let growth = new.frame.max() - old.frame.max() - step(index);
        (step(index) - step(element)).length() + growth.length() < 1e-6
            && old.degrees == new.degrees
            && before.style(index) == after.style(index)
    });
    match is_only_shifted {
        true => (step(element).length() > 1e-6).then(|| Difference::Shifted(step(element))),
        false => Some(Difference::Other),
    }
}

impl<'a> Writer<'a> {
    fn changed_scenes(&self) -> impl Iterator<Item = (usize, &'a Scene)> + use<'a> {
        self.diagram.changed.iter().map(|(&frame, scene)| (frame, scene))
    }

    pub(super) fn animated_element(&mut self, index: usize, take: Take<'a>) {
        if take.still.is_some() || self.model.keyframes.is_empty() {
            return self.element(index, take);
        }
        let element = &self.model.elements[index];
        let stages =
            || self.changed_scenes().map(|(frame, scene)| (frame, scene.stage(self.model)));
        // A plain container leaves changes to its children.
        let draws = |stage: &Stage| {
            stage.placement(index).degrees != 0.0 || stage.style(index).opacity.is_some()
        };
        let changes_whole = take.may_change
            && (!element.is_container()
                || element.label.is_some()
                || draws(&take.stage)
                || stages().any(|(_, stage)| draws(&stage)));
        let differences = stages()
            .filter(|_| changes_whole)
            .filter_map(|(frame, stage)| Some((frame, difference(&take.stage, &stage, index)?)));
        let differences = differences.collect();
        let class = match element.id.as_deref() {
            Some(id) if id != "hidden" => format!("kf-{id}"),
            _ => format!("kf-ai-element{index}"),
        };
        let take = Take { may_change: take.may_change && !changes_whole, ..take };
        self.tracked(class, &element.own_presence, differences, take, &|writer, take| {
            writer.element(index, take)
        });
    }

    pub(super) fn animated_wire(
        &mut self,
        index: usize,
        take: Take<'a>,
        draw: fn(&mut Self, usize, Take<'a>),
    ) {
        if take.still.is_some() || self.model.keyframes.is_empty() {
            return draw(self, index, take);
        }
        let differs = |scene: &Scene| {
            scene.routes[index] != take.scene.routes[index]
                || scene.labels[index] != take.scene.labels[index]
        };
        let differences = self
            .changed_scenes()
            .filter(|(_, scene)| differs(scene))
            .map(|(frame, _)| (frame, Difference::Other))
            .collect();
        let presence = &self.model.wires[index].presence;
        self.tracked(format!("kf-ai-wire{index}"), presence, differences, take, &|writer, take| {
            draw(writer, index, take)
        });
    }

    /// Draws something in a track, and a copy of it for each frame in which it looks different.
    fn tracked(
        &mut self,
        class: String,
        presence: &Presence,
        differences: Vec<(usize, Difference)>,
        take: Take<'a>,
        draw: &dyn Fn(&mut Self, Take<'a>),
    ) {
        let frames = presence.switched_frames();
        if frames.is_empty() && differences.is_empty() {
            return draw(self, take);
        }
        let in_place = |frame| Pose { is_shown: presence.shows(frame), shift: Point::ZERO };
        let rest = in_place(0);
        let mut poses: BTreeMap<_, _> = frames.map(|frame| (frame, in_place(frame))).collect();
        let mut copies = Vec::new();
        for (frame, difference) in differences {
            match difference {
                Difference::Shifted(shift) => {
                    poses.insert(frame, Pose { shift, ..in_place(frame) })
                }
                Difference::Other => {
                    copies.extend(Some(frame).filter(|&frame| presence.shows(frame)));
                    poses.insert(frame, Pose::HIDDEN)
                }
            };
        }
        poses.retain(|_, pose| *pose != rest);
        self.in_track(class.clone(), Track { rest, poses }, |writer| draw(writer, take));
        for frame in copies {
            let scene = self.diagram.scene(Some(frame));
            let copy = Take {
                scene,
                stage: scene.stage(self.model),
                still: Some(frame),
                is_copy: true,
                may_change: false,
            };
            let track =
                Track { rest: Pose::HIDDEN, poses: BTreeMap::from([(frame, in_place(frame))]) };
            self.in_track(format!("kf-ai-copy{frame}"), track, |writer| draw(writer, copy));
        }
    }

    fn in_track(&mut self, class: String, track: Track, draw: impl FnOnce(&mut Self)) {
        let hidden = if track.rest.is_shown { "" } else { "kf-hidden " };
        self.xml.tag("g").text("class", &format!("{hidden}{class}")).open();
        self.animation.tracks.insert(class, track);
        draw(self);
        self.xml.close("g");
    }
}
