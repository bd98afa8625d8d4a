//! Warnings about diagrams that are valid but look poor.

mod shapes;
mod wires;

use std::collections::HashMap;

use webval_layout::Rect;

use crate::diagnostic::{Fault, Report, Span, quote};
use crate::index::Index;
use crate::model::{Body, Model};
use crate::presence::Presence;
use crate::scene::Scene;
use crate::stage::Stage;
use crate::svg::markup::Number;
use crate::syntax::Arrangement;
use crate::{Diagram, Reason};

/// A way in which a valid diagram looks poor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lint {
    /// Opaque shapes intersect, or a text straddles a shape's edge.
    Overlap,
    /// A member of `contains` sticks out.
    Containment,
    /// Labels overlap each other, or one straddles a shape's edge.
    Label,
    /// A wire crosses an unrelated shape or runs over a label.
    Connection,
    /// A wire is nearly level or upright.
    Alignment,
    /// Several elements fix the same property to the same number.
    RedundantConstant,
    /// A segment between two bends is shorter than 30.
    ReducibleBend,
    /// A bent wire has an end without an anchor.
    MissingAnchor,
    /// A label is on a dark fill.
    Contrast,
    /// A direct wire between larger elements slopes by 30 to 60 degrees.
    SteepDirect,
    /// A row or column has more than 8 children.
    CrowdedLayout,
    /// A constraint is missed by more than 1.
    OverConstrained,
    /// A label exceeds its shape by more than 2.
    LabelOverflow,
}

impl Lint {
    /// The stable name, in kebab case.
    pub fn name(self) -> &'static str {
        match self {
            Lint::Overlap => "overlap",
            Lint::Containment => "containment",
            Lint::Label => "label",
            Lint::Connection => "connection",
            Lint::Alignment => "alignment",
            Lint::RedundantConstant => "redundant-constant",
            Lint::ReducibleBend => "reducible-bend",
            Lint::MissingAnchor => "missing-anchor",
            Lint::Contrast => "contrast",
            Lint::SteepDirect => "steep-direct",
            Lint::CrowdedLayout => "crowded-layout",
            Lint::OverConstrained => "over-constrained",
            Lint::LabelOverflow => "label-overflow",
        }
    }

    fn at(self, span: Span, message: impl Into<String>) -> Fault {
        Fault::warning(Reason::Lint(self), span, message)
    }
}

/// A label of an element or of a wire, where it is on the page.
struct Label<'a> {
    area: Rect,
    text: &'a str,
    span: Span,
    presence: &'a Presence,
    element: Option<usize>,
    wire: Option<usize>,
}

/// Looks at one picture.
struct Linter<'a> {
    model: &'a Model,
    scene: &'a Scene,
    stage: Stage<'a>,
    solids: Index,
    labels: Vec<Label<'a>>,
    /// Where in the animation this picture is, for messages.
    when: String,
    report: &'a mut Report,
}

impl Linter<'_> {
    fn warn(&mut self, lint: Lint, span: Span, message: String, other: Option<Span>) {
        let fault = lint.at(span, message + &self.when);
        self.report.add(
            other.into_iter().fold(fault, |fault, other| fault.related(other, "the other one")),
        );
    }
}

pub(crate) fn run(diagram: &Diagram, report: &mut Report) {
    let model = &diagram.model;
    source_lints(model, report);
    for conflict in diagram.base.solution.conflicts().iter().filter(|conflict| conflict.miss > 1.0)
    {
        report.add(Lint::OverConstrained.at(
            conflict.dropped,
            format!("this constraint is missed by {}", Number(conflict.miss)),
        ));
    }
    let changed = diagram.changed.iter().map(|(&frame, scene)| {
        (scene, format!(" in the keyframe {}", quote(&model.keyframes[frame].name)))
    });
    for (scene, when) in [(&diagram.base, String::new())].into_iter().chain(changed) {
        let stage = scene.stage(model);
        let mut linter = Linter {
            model,
            scene,
            stage,
            solids: stage.solids(),
            labels: labels(scene, &stage),
            when,
            report,
        };
        linter.shapes();
        linter.wires();
    }
}

fn labels<'a>(scene: &'a Scene, stage: &Stage<'a>) -> Vec<Label<'a>> {
    let elements = stage.model.elements.iter().enumerate().filter(|(_, element)| element.drawn);
    let of_elements = elements.filter_map(|(index, element)| {
        let (area, text) = (stage.label_bounds(index)?, &*element.label.as_ref()?.shown);
        Some(Label {
            area,
            text,
            span: element.span,
            presence: &element.presence,
            element: Some(index),
            wire: None,
        })
    });
    let of_wires = stage.model.wires.iter().enumerate().filter_map(|(index, wire)| {
        let label = wire.label.as_ref()?;
        let (area, text) = (label.cover(scene.labels[index]?), &*label.text.shown);
        Some(Label {
            area,
            text,
            span: wire.span,
            presence: &wire.presence,
            element: None,
            wire: Some(index),
        })
    });
    of_elements.chain(of_wires).collect()
}

/// The lints that do not depend on the solved picture.
fn source_lints(model: &Model, report: &mut Report) {
    const MAX_CHILDREN: usize = 8;
    for (index, element) in model.elements.iter().enumerate() {
        let count = model.children(Some(index)).count();
        if matches!(element.body, Body::Container(Arrangement::Row | Arrangement::Col))
            && count > MAX_CHILDREN
        {
            let message = format!(
                "{} has {count} children in one line; split it, or use a grid",
                element.describe()
            );
            report.add(Lint::CrowdedLayout.at(element.span, message));
        }
    }
    let mut first_of = HashMap::new();
    for constant in &model.constants {
        let first =
            *first_of.entry((&constant.property, constant.value.to_bits())).or_insert(constant);
        if first.measure.node() != constant.measure.node() {
            let id = model.elements[first.measure.node().index()].id.as_deref().unwrap_or("");
            let (property, value) =
                (quote(&format!("{id}.{}", first.property)), Number(constant.value));
            let message = format!(
                "{property} is also fixed to {value}; refer to it, so that the two stay in line"
            );
            report.add(
                Lint::RedundantConstant
                    .at(constant.span, message)
                    .related(first.span, "fixed here"),
            );
        }
    }
}
