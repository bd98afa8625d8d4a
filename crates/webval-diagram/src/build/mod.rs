//! Expands templates and resolves names: from the syntax tree to the [`Model`].
//!
//! Declarations are taken in source order. Statements that refer to names wait until their scope, which is the file
//! or one instance, has been declared in full.

mod anchors;
mod instances;
mod keyframes;
mod modifiers;
mod names;
mod paths;
mod rules;
mod shapes;
mod wires;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use webval_layout::{AnchorId, Flow, Layout, NodeId, Role, Side, Size};

pub(crate) use self::anchors::SIDES;
use self::modifiers::{Arguments, Modifiers, reading_cost};
use self::names::Names;
use self::rules::Rule;
use self::wires::PendingWire;
use crate::color::Paints;
use crate::diagnostic::{Fault, Report, Span};
use crate::library::Library;
use crate::limit::MAX_CONTENT_BYTES;
use crate::model::{Body, Element, Model, Style};
use crate::presence::Presence;
use crate::syntax::{Arrangement, Kind, Name, Statement};
use crate::text::Text;
use crate::{Limit, Reason, Theme};

/// The distance between neighbours in a flow.
const GAP: f64 = 4.0;
/// The room that a container keeps around its children.
const PADDING: f64 = 5.0;
/// The distance between named shapes in a row or column, and that which `place` leaves.
const SPACING: f64 = 20.0;

pub(crate) fn build(library: &Library, theme: &Theme, report: &mut Report) -> Model {
    let (elements, wires, keyframes, paper, containments, constants) = Default::default();
    let layout = Layout::with_flow(Flow::column().gap(GAP));
    let title = library.root().title.as_ref().map(|title| Text::new(title).shown);
    let model = Model { elements, wires, layout, keyframes, title, paper, containments, constants };
    let (names, paints, sizes, turns, anchor_turns, rules, wires, wire_names) = Default::default();
    let mut builder = Builder {
        library,
        theme,
        report,
        model,
        names,
        paints,
        sizes,
        turns,
        anchor_turns,
        rules,
        wires,
        wire_names,
        order: 0,
        content_bytes: 0,
    };

    let mut scope = Scope::default();
    builder.body(&library.root().statements, &mut scope, None);
    builder.finish_wires();
    let constraints = builder.rules.len();
    builder.finish_rules();
    builder.keyframes(&scope, constraints);
    builder.find_title();
    Model { paper: builder.paints.get("background-1", theme), ..builder.model }
}

struct Builder<'a> {
    library: &'a Library,
    theme: &'a Theme,
    report: &'a mut Report,
    model: Model,
    names: Names,
    paints: Paints,
    /// The size that each element starts with.
    sizes: Vec<Size>,
    /// The rotation of each element.
    turns: Vec<f64>,
    /// For each anchor that passes on another, how far the instance that declared that is turned within its owner.
    anchor_turns: HashMap<AnchorId, f64>,
    rules: Vec<Rule>,
    wires: Vec<PendingWire>,
    wire_names: HashMap<Box<str>, Vec<usize>>,
    /// Counts statements, to restore their order after scopes are resolved inside out.
    order: usize,
    content_bytes: usize,
}

/// The file, or one expansion of a template.
#[derive(Default)]
struct Scope<'a> {
    /// What the ids declared here start with.
    prefix: String,
    /// How much of the prefix is owed to instances further out than this one.
    inherited: usize,
    instance: Option<usize>,
    /// The index of the first element declared here.
    first: usize,
    arguments: Arguments<'a>,
    /// The names that statements here refer to, if any template needs to know.
    mentioned: Option<HashSet<&'a str>>,
    statements: &'a [Statement],
    waiting: Vec<Waiting<'a>>,
}

/// A statement that refers to names.
#[derive(Clone, Copy)]
struct Waiting<'a> {
    statement: &'a Statement,
    parent: Option<usize>,
    order: usize,
}

/// What is known of an element before it is added.
struct Declaration<'n> {
    name: Option<&'n Name>,
    span: Span,
    parent: Option<usize>,
    node: NodeId,
    body: Body,
    size: Size,
}

impl<'a> Builder<'a> {
    /// Expands a whole scope.
    fn body(&mut self, statements: &'a [Statement], scope: &mut Scope<'a>, parent: Option<usize>) {
        (scope.first, scope.statements) = (self.model.elements.len(), statements);
        self.declare_all(statements, scope, parent);
        if self.report.has_passed_limit() {
            return;
        }
        let (anchors, others): (Vec<_>, Vec<_>) = scope
            .waiting
            .drain(..)
            .partition(|waiting| matches!(waiting.statement.kind, Kind::Anchor { .. }));
        for waiting in anchors.into_iter().chain(others) {
            let mut modifiers = Modifiers::new(&waiting.statement.modifiers, &scope.arguments);
            let (what, resolved) = match &waiting.statement.kind {
                Kind::Anchor { name, position, shift } => {
                    let declared =
                        self.anchor(name, position, shift, &mut modifiers, waiting, scope);
                    if declared.is_none() {
                        self.names.mark_broken_anchor(&name.text);
                    }
                    ("an anchor", declared)
                }
                Kind::Chain { ends, arrows, name } => (
                    "a connection",
                    self.chain(ends, arrows, name.as_ref(), &mut modifiers, waiting, scope),
                ),
                _ => ("this statement", self.rule(&mut modifiers, waiting, scope)),
            };
            if resolved.is_some() {
                modifiers.finish(what, self.report);
            }
        }
    }

    fn declare_all(
        &mut self,
        statements: &'a [Statement],
        scope: &mut Scope<'a>,
        parent: Option<usize>,
    ) {
        for statement in statements {
            if self.report.has_passed_limit() {
                return;
            }
            self.order += 1;
            self.spend(reading_cost(statement, &scope.arguments), statement.span);
            match &statement.kind {
                Kind::Shape { form, name } => {
                    let mut modifiers = Modifiers::new(&statement.modifiers, &scope.arguments);
                    let shape = self.form(form, &mut modifiers, &scope.arguments);
                    self.shape(shape, name.as_ref(), statement.span, modifiers, scope, parent);
                }
                Kind::Container { arrangement, name, body } => {
                    let index =
                        self.container(*arrangement, name.as_ref(), statement, scope, parent);
                    self.declare_all(body, scope, Some(index));
                    self.model.elements[index].end = self.model.elements.len();
                }
                Kind::Instance { template, name } => {
                    self.instance(template, name, statement, scope, parent)
                }
                Kind::Export => {}
                _ => scope.waiting.push(Waiting { statement, parent, order: self.order }),
            }
        }
    }

    fn container(
        &mut self,
        arrangement: Arrangement,
        name: Option<&Name>,
        statement: &'a Statement,
        scope: &Scope<'a>,
        parent: Option<usize>,
    ) -> usize {
        let mut modifiers = Modifiers::new(&statement.modifiers, &scope.arguments);
        let mut line = |flow: Flow| {
            let gap = modifiers.number("gap");
            flow.gap(gap.unwrap_or(GAP)).spacing(gap.unwrap_or(SPACING))
        };
        let (what, flow) = match arrangement {
            Arrangement::Row => ("a row", line(Flow::row())),
            Arrangement::Col => ("a column", line(Flow::column())),
            Arrangement::Stack => ("a stack", Flow::stack()),
            Arrangement::Grid => ("a grid", Flow::grid().gap(GAP)),
            Arrangement::Group => ("a group", Flow::column().gap(GAP)),
        };
        let node = self.model.layout.container(self.node(parent), flow.padding(PADDING));
        let body = Body::Container(arrangement);
        let index = self.add(
            Declaration { name, span: statement.span, parent, node, body, size: Size::default() },
            scope,
        );
        self.label(index, &mut modifiers);
        self.common(index, &mut modifiers);
        modifiers.finish(what, self.report);
        index
    }

    fn node(&self, element: Option<usize>) -> Option<NodeId> {
        element.map(|index| self.model.elements[index].node)
    }

    fn add(
        &mut self,
        Declaration { name, span, parent, node, body, size }: Declaration,
        scope: &Scope,
    ) -> usize {
        let index = self.model.elements.len();
        let around = parent.map(|parent| self.model.elements[parent].unit);
        let unit = around
            .filter(|&unit| matches!(self.model.elements[unit].body, Body::Instance))
            .unwrap_or(index);
        if name.is_some() && !matches!(body, Body::Path(_)) {
            self.model.layout.set_role(node, Role::Spaced);
        }
        self.sizes.push(size);
        self.turns.push(0.0);
        self.model.elements.push(Element {
            id: None,
            span,
            node,
            parent,
            end: index + 1,
            unit,
            body,
            style: Style::default(),
            label: None,
            tooltip: None,
            z_order: 0.0,
            drawn: true,
            own_presence: Presence::default(),
            presence: Presence::default(),
        });
        if let Some(name) = name {
            self.register(index, name, scope);
        }
        index
    }

    fn label(&mut self, index: usize, modifiers: &mut Modifiers) {
        let label = modifiers.text("label");
        self.spend(
            label.as_ref().map_or(0, |label| label.shown.len()),
            self.model.elements[index].span,
        );
        let label_color = modifiers.paint("label_color", &mut self.paints, self.theme);
        let element = &mut self.model.elements[index];
        (element.label, element.style.label_color) = (label, label_color);
        element.style.font_size = modifiers.length("font_size").or(element.style.font_size);
    }

    /// Applies the modifiers that every element takes, and returns its rotation.
    fn common(&mut self, index: usize, modifiers: &mut Modifiers) -> f64 {
        let parent =
            self.model.elements[index].parent.map(|parent| &self.model.elements[parent].body);
        let caption = match parent {
            Some(Body::Container(Arrangement::Group) | Body::Instance) => {
                Some(Role::Caption(Side::Left, 10.0))
            }
            Some(_) => Some(Role::Caption(Side::Top, 5.0)),
            None => None,
        };
        let element = &mut self.model.elements[index];
        match (
            modifiers.choice("role", &[("label", true), ("title", false)]),
            caption,
            &element.body,
        ) {
            (Some(true), Some(role), _) => self.model.layout.set_role(element.node, role),
            (Some(false), _, Body::Text(text, _)) => {
                _ = self.model.title.get_or_insert(Arc::clone(&text.shown))
            }
            _ => {}
        }
        element.style.classes = format!("{}{}", element.style.classes, modifiers.classes()).into();
        element.tooltip = modifiers.text("title").or(element.tooltip.take());
        element.z_order = modifiers.number("z_order").unwrap_or(element.z_order);
        let degrees = modifiers.number("rotation").or(modifiers.number("rotate")).unwrap_or(0.0);
        let bytes = element.style.classes.len()
            + element.tooltip.as_ref().map_or(0, |text| text.shown.len());
        self.spend(bytes, self.model.elements[index].span);
        self.rotate(index, degrees);
        degrees
    }

    fn rotate(&mut self, index: usize, degrees: f64) {
        self.turns[index] = degrees;
        self.model.layout.rotate(self.model.elements[index].node, degrees);
    }

    /// Counts bytes that every instance repeats in memory or in the output.
    fn spend(&mut self, bytes: usize, span: Span) {
        self.content_bytes += bytes;
        if self.content_bytes > MAX_CONTENT_BYTES && !self.report.has_passed_limit() {
            self.report.add(Fault::limit(Limit::Content, span));
        }
    }

    /// Without a `title` statement, a text that is named as one will do.
    fn find_title(&mut self) {
        for element in ["title", "diagram_title"].into_iter().filter_map(|id| self.names.get(id)) {
            if let Body::Text(text, _) = &self.model.elements[element].body {
                self.model.title.get_or_insert(Arc::clone(&text.shown));
            }
        }
    }

    fn error<T>(&mut self, reason: Reason, span: Span, message: impl Into<String>) -> Option<T> {
        self.report.add(Fault::error(reason, span, message));
        None
    }
}
