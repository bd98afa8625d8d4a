//! Anchors, and the properties that constraints name.

use webval_layout::{
    Anchor, AnchorId, Axis, Layout, MAX_MAGNITUDE, Measure, NodeId, Point, Side, Size,
};
use webval_parse::Parse;
use webval_types::Position;

use super::modifiers::{self, Modifiers, spelling};
use super::{Builder, Scope, Waiting};
use crate::Reason;
use crate::diagnostic::{Fault, Span, list, quote};
use crate::model::Body;
use crate::syntax::{Amount, Arrangement, Literal, Name, Path, Value};

pub(crate) const SIDES: [(&str, Side); 4] =
    [("top", Side::Top), ("bottom", Side::Bottom), ("left", Side::Left), ("right", Side::Right)];

/// The built-in properties: each is a line at a fraction of the box, or else a length.
const PROPERTIES: [(&str, Axis, Option<f64>); 13] = [
    ("left", Axis::X, Some(0.0)),
    ("right", Axis::X, Some(1.0)),
    ("top", Axis::Y, Some(0.0)),
    ("bottom", Axis::Y, Some(1.0)),
    ("center_x", Axis::X, Some(0.5)),
    ("center_y", Axis::Y, Some(0.5)),
    ("center", Axis::X, Some(0.5)),
    ("width", Axis::X, None),
    ("height", Axis::Y, None),
    ("x", Axis::X, Some(0.0)),
    ("y", Axis::Y, Some(0.0)),
    ("horizontal_center", Axis::X, Some(0.5)),
    ("vertical_center", Axis::Y, Some(0.5)),
];

const DIRECTIONS: [(&str, f64); 6] = [
    ("up", 270.0),
    ("down", 90.0),
    ("left", 180.0),
    ("right", 0.0),
    ("top", 270.0),
    ("bottom", 90.0),
];

#[derive(Clone, Copy)]
pub(super) enum Property<'n> {
    Line(Axis, f64),
    Length(Axis),
    Anchor(&'n str, Axis),
}

impl Property<'_> {
    /// Built-in properties win over the suffix, so `center_x` is no anchor.
    pub fn named(word: &str) -> Option<Property<'_>> {
        if let Some(&(_, axis, fraction)) = PROPERTIES.iter().find(|&&(name, ..)| name == word) {
            return Some(
                fraction.map_or(Property::Length(axis), |fraction| Property::Line(axis, fraction)),
            );
        }
        let suffixed = |(suffix, axis)| Some(Property::Anchor(word.strip_suffix(suffix)?, axis));
        [("_x", Axis::X), ("_y", Axis::Y)].into_iter().find_map(suffixed)
    }
}

/// Where the `position` of an `anchor` statement points.
struct Place {
    anchor: Anchor,
    /// The axis along which an offset runs.
    along: Option<Axis>,
    /// The anchor of a nested element that it stands for.
    passed_on: Option<AnchorId>,
}

impl Place {
    fn new(anchor: Anchor, along: Option<Axis>) -> Place {
        Place { anchor, along, passed_on: None }
    }
}

fn side(name: &str) -> Option<Side> {
    SIDES.iter().find(|&&(known, _)| known == name).map(|&(_, side)| side)
}

/// A custom anchor, or else a built-in one.
pub(super) fn find_anchor(layout: &Layout<Span>, node: NodeId, name: &str) -> Option<AnchorId> {
    layout.find_anchor(node, name).or_else(|| side(name).map(|side| node.side(side)))
}

impl<'a> Builder<'a> {
    /// The anchor `name` of an element, or an error at `written`, which is `name` with any suffix.
    pub(super) fn anchor_of(
        &mut self,
        element: usize,
        name: &str,
        written: &Name,
    ) -> Option<AnchorId> {
        let element = &self.model.elements[element];
        let found = find_anchor(&self.model.layout, element.node, name);
        if found.is_some() || self.library.was_skipped(name) || self.names.is_broken_anchor(name) {
            return found;
        }
        let mut message = format!("{} has no anchor {}", element.describe(), quote(name));
        let mut candidate = None;
        if self.report.wants_help(written.span, Reason::UnknownAnchor) {
            let custom = || self.model.layout.anchors(element.node).map(|(name, _)| name);
            let all = || custom().chain(SIDES.map(|(name, _)| name));
            let has_custom = !matches!(element.body, Body::Path(_)) && custom().next().is_some();
            message +=
                if has_custom { "; its anchors are " } else { ": it has no custom anchors, only " };
            message += &list(all());
            // A connection ends on the anchor itself, and not on one of its coordinates.
            let bare = all().find(|&known| matches!(name.strip_prefix(known), Some("_x" | "_y")));
            candidate = bare
                .or_else(|| webval_grammar::suggest(name, all()))
                .map(|near| format!("{near}{}", &written.text[name.len()..]));
        }
        self.report
            .add(Fault::error(Reason::UnknownAnchor, written.span, message).candidate(candidate));
        None
    }

    pub(super) fn property<'n>(&mut self, element: usize, name: &'n Name) -> Option<Property<'n>> {
        let property = Property::named(&name.text);
        if property.is_none() {
            let names = || PROPERTIES.iter().map(|&(name, ..)| name);
            let mut message = format!("unknown property {}; ", quote(&name.text));
            let mut candidate = None;
            if self
                .model
                .layout
                .find_anchor(self.model.elements[element].node, &name.text)
                .is_some()
            {
                message += &format!("the anchor's coordinates are `{0}_x` and `{0}_y`", name.text);
            } else {
                message += &format!(
                    "the properties are {}, and an anchor's name with `_x` or `_y`",
                    list(names().take(9))
                );
                candidate = webval_grammar::suggest(&name.text, names());
            }
            self.report.add(
                Fault::error(Reason::UnknownProperty, name.span, message).candidate(candidate),
            );
        }
        property
    }

    pub(super) fn measure(
        &mut self,
        element: usize,
        property: Property,
        written: &Name,
    ) -> Option<Measure> {
        let node = self.model.elements[element].node;
        Some(match property {
            Property::Line(axis, fraction) => node.along(axis, fraction),
            Property::Length(axis) => node.length(axis),
            Property::Anchor(name, axis) => self.anchor_of(element, name, written)?.along(axis),
        })
    }

    /// An `anchor` statement.
    pub(super) fn anchor(
        &mut self,
        name: &Name,
        position: &Path,
        shift: &'a Amount,
        modifiers: &mut Modifiers,
        waiting: Waiting,
        scope: &Scope<'a>,
    ) -> Option<()> {
        let span = waiting.statement.span;
        let Some(owner) = self.anchor_owner(waiting.parent) else {
            return self.error(
                Reason::Syntax,
                span,
                "an anchor belongs in a template or a named group",
            );
        };
        let shift = modifiers::total(shift, &scope.arguments, self.report)?;
        let Place { mut anchor, along, passed_on } = match modifiers.value("at") {
            Some(at) => {
                let part = self.element(&position.0, scope)?;
                Place::new(self.css_position(part, at)?, None)
            }
            None => self.position(position, scope)?,
        };
        // An offset is written in the owner's coordinates, but kept in those of the anchor that is passed on.
        let turn = passed_on.map_or(0.0, |inner| self.turn_within(inner, owner));
        if let Some(axis) = along {
            let step = Point::toward(if axis == Axis::X { 0.0 } else { 90.0 } - turn) * shift;
            anchor = anchor.offset(step.x, step.y);
        } else if shift != 0.0 {
            let message = "this position has no axis, so its offset is ignored";
            self.report.add(Fault::warning(Reason::InvalidValue, position.span(), message));
        }
        let direction = modifiers.value("direction").and_then(|value| match value.literal {
            Literal::Number(degrees) => Some(degrees),
            _ => modifiers.choose(value, "direction", &DIRECTIONS),
        });
        if self.model.layout.find_anchor(owner, &name.text).is_some() {
            let message = format!(
                "the anchor {} is declared twice; references mean this one",
                quote(&name.text)
            );
            self.report.add(Fault::warning(Reason::RepeatedName, name.span, message));
        }
        self.spend(name.text.len(), span);
        let anchor = direction.map_or(anchor, |degrees| anchor.facing(degrees));
        let declared = self.model.layout.anchor(owner, &name.text, anchor);
        if turn != 0.0 {
            self.anchor_turns.insert(declared, turn);
        }
        Some(())
    }

    /// How far the coordinates in which `anchor` was declared are turned within `owner`.
    fn turn_within(&self, anchor: AnchorId, owner: NodeId) -> f64 {
        let lineage = std::iter::successors(Some(anchor.owner().index()), |&index| {
            self.model.elements[index].parent
        });
        let between = lineage.take_while(|&index| !self.model.encloses(index, owner.index()));
        between.map(|index| self.turns[index]).chain(self.anchor_turns.get(&anchor).copied()).sum()
    }

    /// The nearest instance or named group, or failing that the nearest named container.
    fn anchor_owner(&self, parent: Option<usize>) -> Option<NodeId> {
        let element = |index: Option<usize>| index.map(|index| &self.model.elements[index]);
        let named = || {
            std::iter::successors(element(parent), |each| element(each.parent))
                .filter(|each| each.id.is_some())
        };
        let preferred = named()
            .find(|each| matches!(each.body, Body::Instance | Body::Container(Arrangement::Group)));
        preferred.or_else(|| named().next()).map(|owner| owner.node)
    }

    /// What `part.property` means.
    fn position(&mut self, position: &Path, scope: &Scope) -> Option<Place> {
        let center = |node, along| Some(Place::new(Anchor::at(node, Point::new(0.5, 0.5)), along));
        if position.owner().is_empty() {
            let part = self.element(&position.0, scope)?;
            return center(self.model.elements[part].node, None);
        }
        let (part, word) = (self.element(position.owner(), scope)?, position.last());
        let node = self.model.elements[part].node;
        let (anchor_name, along) = match (Property::named(&word.text), side(&word.text)) {
            (Some(Property::Line(axis, _)), Some(side)) => {
                return Some(Place::new(Anchor::side(node, side), Some(axis)));
            }
            (Some(Property::Line(axis, 0.5)), _) if &*word.text != "center" => {
                return center(node, Some(axis));
            }
            (Some(Property::Line(..) | Property::Length(_)), _) => return center(node, None),
            (Some(Property::Anchor(name, axis)), _) => (name, Some(axis)),
            (None, _) => (&*word.text, None),
        };
        let is_path = matches!(self.model.elements[part].body, Body::Path(_));
        if let Some(inner) = self.model.layout.find_anchor(node, anchor_name).filter(|_| !is_path) {
            return Some(Place { anchor: Anchor::like(inner), along, passed_on: Some(inner) });
        }
        if let Some(inner) = self.part(part, position, scope) {
            return center(self.model.elements[inner].node, None);
        }
        let message = format!(
            "{} is no side or custom anchor, so the centre is used; `at` gives any point",
            quote(&word.text)
        );
        let candidate = webval_grammar::suggest(&word.text, SIDES.map(|(name, _)| name));
        self.report
            .add(Fault::warning(Reason::UnknownAnchor, word.span, message).candidate(candidate));
        center(node, None)
    }

    /// The anchor at a CSS `<position>` on a part's box.
    fn css_position(&mut self, part: usize, at: &Value) -> Option<Anchor> {
        let text = spelling(at).map_or("", |text| text);
        let size = self.sizes[part];
        // A position is a fraction of the box plus an offset, which two sizes tell apart.
        let sampled = resolve_position(text, size).and_then(|here| {
            Ok((here, resolve_position(text, Size::new(size.width + 1.0, size.height + 1.0))?))
        });
        let (here, larger) = match sampled {
            Ok(points) => points,
            Err(why) => {
                return self.error(
                    Reason::InvalidValue,
                    at.span,
                    format!("`at` takes a CSS position: {why}"),
                );
            }
        };
        let round = |fraction: f64| (fraction * 1e9).round() / 1e9;
        let fraction = Point::new(round(larger.x - here.x), round(larger.y - here.y));
        let offset = here - Point::new(fraction.x * size.width, fraction.y * size.height);
        let anchor =
            Anchor::at(self.model.elements[part].node, fraction).offset(offset.x, offset.y);
        // On an edge it faces outwards.
        let is_on = |side: &Side| {
            let axis = if matches!(side, Side::Left | Side::Right) { Axis::X } else { Axis::Y };
            fraction[axis] == side.fraction()[axis]
                && offset.dot(Point::toward(side.direction())) >= 0.0
        };
        let edge = [Side::Right, Side::Left, Side::Top, Side::Bottom].into_iter().find(is_on);
        Some(edge.map_or(anchor, |side| anchor.facing(side.direction())))
    }
}

fn resolve_position(text: &str, size: Size) -> Result<Point, String> {
    let position = Position::parse(text).map_err(|error| error.to_string())?;
    let (x, y) = position.resolve(size.width, size.height).map_err(|error| error.to_string())?;
    match x.abs().max(y.abs()) <= MAX_MAGNITUDE {
        true => Ok(Point::new(x, y)),
        false => Err("a length can be at most 10,000,000,000".to_owned()),
    }
}
