//! `constrain` and `place`.

use std::collections::HashSet;
use std::sync::Arc;

use webval_layout::{Axis, Constraint, Measure, NodeId, Point, Value};

use super::anchors::{Property, find_anchor};
use super::modifiers::{self, Modifiers};
use super::{Builder, SPACING, Scope, Waiting};
use crate::Reason;
use crate::diagnostic::{Span, quote};
use crate::model::{Body, Constant, Containment};
use crate::syntax::{Comparison, Kind, Path, Relation, Target};
use crate::text::Align;

pub(super) struct Rule {
    constraint: Constraint,
    span: Span,
    order: usize,
    /// The axes on which it places its subject.
    places: [bool; 2],
    /// An alignment that is only implied gives way to any other rule for that subject and axis.
    is_implied: bool,
}

impl<'a> Builder<'a> {
    /// Adds a constraint that places its subject on `axis`, if on any.
    pub(super) fn require(
        &mut self,
        constraint: Constraint,
        axis: Option<Axis>,
        span: Span,
        order: usize,
    ) -> &mut Rule {
        let places = Axis::BOTH.map(|each| Some(each) == axis);
        self.rules.push_mut(Rule { constraint, span, order, places, is_implied: false })
    }

    /// Hands the constraints to the layout, in source order.
    pub(super) fn finish_rules(&mut self) {
        let mut rules = std::mem::take(&mut self.rules);
        rules.sort_by_key(|rule| rule.order);
        let claims = |rule: &Rule| {
            let (subject, places) = (rule.constraint.subject(), rule.places);
            Axis::BOTH
                .into_iter()
                .filter(move |&axis| places[axis as usize])
                .map(move |axis| (subject, axis))
        };
        if rules.iter().any(|rule| rule.is_implied) {
            let mut taken: HashSet<(NodeId, Axis)> =
                rules.iter().filter(|rule| !rule.is_implied).flat_map(claims).collect();
            rules.retain(|rule| !rule.is_implied || claims(rule).all(|claim| taken.insert(claim)));
        }
        for rule in rules {
            self.model.layout.constrain(rule.constraint, rule.span);
        }
    }

    pub(super) fn rule(
        &mut self,
        modifiers: &mut Modifiers,
        waiting: Waiting<'a>,
        scope: &Scope<'a>,
    ) -> Option<()> {
        match &waiting.statement.kind {
            Kind::Compare { subject, comparison, target, shift } => {
                let shift = modifiers::total(shift, &scope.arguments, self.report)?;
                self.compare(subject, *comparison, target, shift, waiting, scope)
            }
            Kind::Contains { holder, members } => {
                let holder = self.element(&holder.0, scope);
                let members: Vec<_> =
                    members.iter().map(|member| self.element(&member.0, scope)).collect();
                let (holder, members) = (holder?, members.into_iter().collect::<Option<Vec<_>>>()?);
                let nodes = members.iter().map(|&member| self.model.elements[member].node);
                let padding = modifiers.number("padding").unwrap_or(0.0);
                let constraint =
                    Constraint::contains(self.model.elements[holder].node, nodes, padding);
                self.require(constraint, None, waiting.statement.span, waiting.order).places =
                    [true; 2];
                self.model.containments.push(Containment {
                    span: waiting.statement.span,
                    holder,
                    members,
                });
                Some(())
            }
            Kind::Place { subject, relation } => {
                self.place(subject, relation.as_ref(), modifiers, waiting, scope)
            }
            _ => None,
        }
    }

    /// The element and property that `a.left` means.
    fn reference<'n>(
        &mut self,
        path: &'n Path,
        scope: &Scope,
    ) -> Option<(usize, Property<'n>, Measure)> {
        let element = self.element(path.owner(), scope)?;
        let property = self.property(element, path.last())?;
        Some((element, property, self.measure(element, property, path.last())?))
    }

    fn compare(
        &mut self,
        subject: &Path,
        comparison: Comparison,
        target: &Target,
        shift: f64,
        Waiting { statement, parent, order }: Waiting,
        scope: &Scope,
    ) -> Option<()> {
        let is_center = |path: &Path| &*path.last().text == "center";
        let resolved = self.reference(subject, scope);
        let other = if let Target::Property(path) = target {
            Some(self.reference(path, scope)?)
        } else {
            None
        };
        let (element, property, mut left) = resolved?;
        let node = left.node();
        // `center` is whichever centre the other side calls for, and both if that leaves it open.
        let mut right = other.map(|(.., measure)| measure);
        let mut also_vertical = is_center(subject);
        if let (Target::Property(path), Some(measure)) = (target, &mut right) {
            match (is_center(subject), is_center(path)) {
                (true, false) => (left, also_vertical) = (node.along(measure.axis(), 0.5), false),
                (false, true) => *measure = measure.node().along(left.axis(), 0.5),
                _ => {}
            }
        }
        let mut measures_on = |axis: Axis, like: Property| match target {
            Target::Midpoint(ends) => {
                let ends =
                    ends.each_ref().map(|end| self.midpoint_end(end, like, axis, subject, scope));
                Some(vec![ends[0]?, ends[1]?])
            }
            _ => {
                Some(Vec::from_iter(right.map(|right| {
                    if axis == left.axis() { right } else { right.node().center_y() }
                })))
            }
        };
        let measures = measures_on(left.axis(), property)?;
        let vertical =
            also_vertical.then(|| measures_on(Axis::Y, Property::Line(Axis::Y, 0.5))).flatten();

        let within = self.node(parent);
        let constraint = |left: Measure, measures: &[Measure]| {
            let value = match *measures {
                [a, b] => Value::midpoint(a, b) + shift,
                [only] => only + shift,
                _ => Value::from(shift),
            };
            let relation = match comparison {
                Comparison::Equal => Constraint::equal,
                Comparison::AtLeast => Constraint::at_least,
                Comparison::AtMost => Constraint::at_most,
            };
            relation(left, value).within(within)
        };
        self.require(
            constraint(left, &measures),
            Some(left.axis()).filter(|_| !left.is_length()),
            statement.span,
            order,
        );
        if let Some(measures) = vertical {
            self.require(
                constraint(node.center_y(), &measures),
                Some(Axis::Y),
                statement.span,
                order,
            )
            .is_implied = true;
        }

        if let (Body::Text(_, align), Property::Line(Axis::X, fraction)) =
            (&mut self.model.elements[element].body, property)
        {
            *align = [Align::Start, Align::Middle, Align::End][(2.0 * fraction) as usize];
        }
        if scope.prefix.is_empty() && measures.is_empty() && comparison == Comparison::Equal {
            let property = Arc::clone(&subject.last().text);
            self.model.constants.push(Constant {
                span: statement.span,
                measure: left,
                property,
                value: shift,
            });
        }
        Some(())
    }

    /// One argument of `midpoint`: an element, which gives the subject's property, or an anchor or property of its own.
    fn midpoint_end(
        &mut self,
        end: &Path,
        like: Property,
        axis: Axis,
        subject: &Path,
        scope: &Scope,
    ) -> Option<Measure> {
        if !end.owner().is_empty() && self.lookup_path(&end.0, scope).is_none() {
            let (element, name) = (self.element(end.owner(), scope)?, end.last());
            return match Property::named(&name.text) {
                Some(property) => {
                    let measure = self.measure(element, property, name)?;
                    // A `center` on either side is a point, whose x and y are not mixed.
                    let is_point =
                        [name, subject.last()].iter().any(|name| &*name.text == "center");
                    let is_mixed = is_point && measure.axis() != axis;
                    Some(if is_mixed { measure.node().along(axis, 0.5) } else { measure })
                }
                None => Some(self.anchor_of(element, &name.text, name)?.along(axis)),
            };
        }
        let element = self.element(&end.0, scope)?;
        let node = self.model.elements[element].node;
        match like {
            Property::Anchor(name, _) if find_anchor(&self.model.layout, node, name).is_none() => {
                Some(node.along(axis, 0.5))
            }
            _ => self.measure(element, like, subject.last()),
        }
    }

    fn place(
        &mut self,
        subject: &Path,
        relation: Option<&(Relation, Path)>,
        modifiers: &mut Modifiers,
        Waiting { statement, order, .. }: Waiting,
        scope: &Scope,
    ) -> Option<()> {
        let mut node = |path: &Path| {
            let outside = || self.lookup_path(&path.0, &Scope::default());
            let element = self
                .lookup_path(&path.0, scope)
                .or_else(outside)
                .or_else(|| self.element(&path.0, scope))?;
            Some(self.model.elements[element].node)
        };
        let (node, other) =
            (node(subject), relation.map(|(relation, other)| Some((*relation, node(other)?))));
        let node = node?;
        let nudge =
            Point::new(modifiers.number("x").unwrap_or(0.0), modifiers.number("y").unwrap_or(0.0));
        self.model.layout.nudge(node, nudge);
        let Some(other) = other else { return Some(()) };
        let (relation, other) = other?;
        if node == other {
            return self.error(
                Reason::InvalidValue,
                statement.span,
                format!("{} cannot be placed by itself", quote(&subject.last().text)),
            );
        }

        let align = |axis, fraction| {
            Constraint::equal(node.along(axis, fraction), other.along(axis, fraction))
        };
        let (axis, apart) = match relation {
            Relation::RightOf => (Axis::X, Constraint::equal(node.left(), other.right() + SPACING)),
            Relation::LeftOf => (Axis::X, Constraint::equal(node.right(), other.left() - SPACING)),
            Relation::Below => (Axis::Y, Constraint::equal(node.top(), other.bottom() + SPACING)),
            Relation::Above => (Axis::Y, Constraint::equal(node.bottom(), other.top() - SPACING)),
            Relation::Inside => (Axis::X, align(Axis::X, 0.5)),
        };
        let is_inside = relation == Relation::Inside;
        if let Body::Text(_, align) = &mut self.model.elements[node.index()].body {
            *align = if is_inside {
                Align::Middle
            } else if relation == Relation::LeftOf {
                Align::End
            } else {
                *align
            };
        }
        self.require(apart, Some(axis), statement.span, order);
        let across = align(axis.cross(), if is_inside { 0.5 } else { 0.0 });
        self.require(across, Some(axis.cross()), statement.span, order).is_implied = !is_inside;
        Some(())
    }
}
