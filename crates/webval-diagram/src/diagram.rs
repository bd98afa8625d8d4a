//! The passes, in order, and what they leave.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use webval_layout::{Conflict, Rect};

use crate::diagnostic::{Fault, Report, Span};
use crate::files::NoFiles;
use crate::library::Library;
use crate::model::Model;
use crate::scene::Scene;
use crate::svg::markup::Number;
use crate::{
    Diagnostic, Files, Frames, Geometry, Limit, Reason, Severity, Theme, View, build, lint, svg,
};

/// What a diagram needs from outside.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The palette and style sheet.
    pub theme: Theme,
    /// Where `template "name" from "file"` looks. By default no file exists.
    pub files: &'a dyn Files,
    /// Whether raster images go into the picture as base64, and not as links.
    pub embed_images: bool,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Options { theme: Theme::default(), files: &NoFiles, embed_images: false }
    }
}

/// A diagram has errors that keep it from being drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.diagnostics.iter().find(|each| each.severity == Severity::Error).map_or("", |first| &first.message))]
#[non_exhaustive]
pub struct Rejected {
    /// All errors and warnings, sorted by place.
    pub diagnostics: Vec<Diagnostic>,
}

/// A solved diagram, ready to be drawn.
#[derive(Debug)]
pub struct Diagram {
    pub(crate) model: Model,
    pub(crate) theme: Theme,
    pub(crate) base: Scene,
    /// The pictures of the keyframes that transform something.
    pub(crate) changed: BTreeMap<usize, Scene>,
    /// It holds every keyframe, so that they line up.
    pub(crate) view_box: Rect,
    report: Report,
}

impl Diagram {
    /// Reads and solves a diagram that imports nothing, with the built-in palette.
    pub fn new(source: &str) -> Result<Diagram, Rejected> {
        Diagram::with_options(source, &Options::default())
    }

    /// Reads and solves a diagram.
    ///
    /// Conflicting constraints do not reject it: the earlier ones win, and [`Diagram::diagnostics`] has the conflict.
    pub fn with_options(source: &str, options: &Options) -> Result<Diagram, Rejected> {
        let mut report = Report::default();
        let model = Library::load(source, options, &mut report)
            .map(|library| build::build(&library, &options.theme, &mut report));
        let solved = model.filter(|_| !report.has_passed_limit()).and_then(|model| {
            let solution =
                model.layout.solve().map_err(|error| report.add(refusal(&error))).ok()?;
            Some((model, solution))
        });
        for conflict in solved.iter().flat_map(|(_, solution)| solution.conflicts()) {
            report.add(explain(conflict));
        }
        let Some((model, solution)) = solved.filter(|_| !report.is_fatal()) else {
            return Err(Rejected { diagnostics: report.diagnostics() });
        };

        let base = Scene::new(&model, solution, HashMap::new(), None);
        let changed: BTreeMap<_, _> = (0..model.keyframes.len())
            .filter_map(|frame| Some((frame, base.transformed(&model, frame)?)))
            .collect();
        let view_box = changed.values().fold(base.view, |view, scene| view.union(scene.view));
        Ok(Diagram { model, theme: options.theme.clone(), base, changed, view_box, report })
    }

    /// Warnings and conflicts, sorted by place.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.report.diagnostics()
    }

    /// Looks for what is valid but looks poor. Each finding is a warning with a [`Reason::Lint`].
    pub fn lint(&self) -> Vec<Diagnostic> {
        let mut report = self.report.fresh();
        lint::run(self, &mut report);
        report.diagnostics()
    }

    /// The names of the keyframes, in order.
    pub fn keyframes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.model.keyframes.iter().map(|keyframe| &*keyframe.name)
    }

    /// Draws the diagram as an SVG document.
    pub fn svg(&self, view: &View) -> String {
        svg::write(self, &self.clamped(view), false)
    }

    /// Where everything is. Of the view, only a [`Frames::Still`] matters, which leaves out what that frame hides.
    pub fn geometry(&self, view: &View) -> Geometry {
        let still = self.clamped(view).frames.still();
        Geometry::new(&self.model, self.scene(still), self.view_box, still)
    }

    /// The elements as an indented list with their bounds, for people to read. Its form may change.
    pub fn tree(&self) -> String {
        let mut tree = String::new();
        for element in &self.model.elements {
            let depth =
                std::iter::successors(element.parent, |&parent| self.model.elements[parent].parent)
                    .count();
            let Rect { x, y, width, height } = self.base.solution.bounds(element.node);
            let [x, y, width, height] = [x, y, width, height].map(Number);
            let id = element.id.as_deref().unwrap_or("(unnamed)");
            _ = writeln!(
                tree,
                "{:indent$}{id}: x {x}, y {y}, {width} by {height}",
                "",
                indent = 2 * depth
            );
        }
        tree
    }

    pub(crate) fn scene(&self, frame: Option<usize>) -> &Scene {
        frame.and_then(|frame| self.changed.get(&frame)).unwrap_or(&self.base)
    }

    /// The view, with a still frame that exists.
    pub(crate) fn clamped(&self, view: &View) -> View {
        let last = self.model.keyframes.len().checked_sub(1);
        let frames = view.frames.still().map_or(view.frames, |frame| {
            last.map_or(Frames::All, |last| Frames::Still(frame.min(last)))
        });
        View { frames, ..view.clone() }
    }
}

fn refusal(error: &webval_layout::Error) -> Fault {
    let span = Span::default();
    match error {
        webval_layout::Error::TooDeep => Fault::limit(Limit::Nesting, span),
        webval_layout::Error::TooEntangled => Fault::limit(Limit::Entanglement, span),
        _ => Fault::error(Reason::InvalidValue, span, format!("the diagram is too large: {error}")),
    }
}

fn explain(conflict: &Conflict<Span>) -> Fault {
    let mut against = conflict.against.clone();
    against.retain(|&span| span != conflict.dropped);
    against.dedup();
    let miss = Number(conflict.miss);
    let message = match against.len() {
        0 => format!("this constraint cannot hold: it is missed by {miss}"),
        1 => format!("this constraint conflicts with an earlier one: they miss by {miss}"),
        count => {
            format!("this constraint conflicts with {count} earlier ones: they miss by {miss}")
        }
    };
    against
        .into_iter()
        .fold(Fault::error(Reason::Conflict, conflict.dropped, message), |fault, span| {
            fault.related(span, "part of the conflict")
        })
}
