//! Instances of templates.

use std::collections::HashSet;

use webval_layout::{Flow, Size};

use super::modifiers::{Modifiers, reading_cost};
use super::shapes::{DEFAULT_SIZE, Shape};
use super::{Builder, Declaration, GAP, PADDING, Scope};
use crate::diagnostic::quote;
use crate::library::Source;
use crate::model::{Body, Style};
use crate::syntax::{Kind, Name, Path, Statement, Target};

impl<'a> Builder<'a> {
    pub(super) fn instance(
        &mut self,
        template: &Name,
        name: &Name,
        statement: &'a Statement,
        scope: &mut Scope<'a>,
        parent: Option<usize>,
    ) {
        self.expand(template, name, statement, scope, parent);
        if !scope.prefix.is_empty()
            && let Some(nested) = self.lookup([&*name.text], &scope.prefix)
        {
            self.names.alias(name.text.to_string(), nested);
        }
    }

    fn expand(
        &mut self,
        template: &Name,
        name: &Name,
        statement: &'a Statement,
        scope: &mut Scope<'a>,
        parent: Option<usize>,
    ) {
        let mut modifiers = Modifiers::new(&statement.modifiers, &scope.arguments);
        let span = statement.span;
        let picture = |body, size| Shape { body, size, style: Style::default(), what: "an image" };
        let (parameters, body, is_file) = match self.library.source(template) {
            Some(Source::Inline { parameters, body }) => (parameters, body, false),
            Some(Source::File(body)) => (&[][..], body, true),
            Some(Source::Drawing(drawing)) => {
                let size = drawing.size;
                let shape = picture(Body::Drawing { drawing, stretched: false }, size);
                self.shape(shape, Some(name), span, modifiers, scope, parent);
                return;
            }
            Some(Source::Image(href)) => {
                let shape = picture(Body::Image(href), DEFAULT_SIZE);
                self.shape(shape, Some(name), span, modifiers, scope, parent);
                return;
            }
            None => return self.names.mark_broken(format!("{}{}", scope.prefix, name.text)),
        };
        let prefix = format!("{}{}_", scope.prefix, name.text);
        self.spend(prefix.len(), span);
        let arguments = modifiers.bind(parameters);
        let mut inner =
            Scope { prefix, inherited: scope.prefix.len(), arguments, ..Scope::default() };

        if let [only @ Statement { kind: Kind::Shape { form, name: part }, modifiers: own, .. }] =
            body
        {
            // The instance is that shape, renamed.
            let index = self.model.elements.len();
            self.spend(reading_cost(only, &inner.arguments), span);
            let mut own = Modifiers::new(own, &inner.arguments);
            let shape = self.form(form, &mut own, &inner.arguments);
            let degrees = self.shape(shape, Some(name), span, own, scope, parent)
                + self.common(index, &mut modifiers);
            self.rotate(index, degrees);
            if let Some(part) = part {
                self.names.alias(format!("{}{}", inner.prefix, part.text), index);
            }
        } else if is_file
            && statement.modifiers.is_empty()
            && !self.needs_own_element(name, body, scope)
        {
            inner.instance = scope.instance;
            self.body(body, &mut inner, parent);
        } else {
            let node = self
                .model
                .layout
                .instance(self.node(parent), Flow::column().gap(GAP).padding(PADDING));
            let declaration = Declaration {
                name: Some(name),
                span,
                parent,
                node,
                body: Body::Instance,
                size: Size::default(),
            };
            let index = self.add(declaration, scope);
            self.common(index, &mut modifiers);
            inner.instance = Some(index);
            self.body(body, &mut inner, Some(index));
            self.model.elements[index].end = self.model.elements.len();
        }
        modifiers.finish_with(
            &format!("an instance of {}", quote(&template.text)),
            parameters,
            self.report,
        );
    }

    /// Whether the instance of a file must be one rigid element, and cannot just be spliced in.
    fn needs_own_element(&self, name: &Name, body: &[Statement], scope: &mut Scope<'a>) -> bool {
        let mentioned = scope.mentioned.get_or_insert_with(|| {
            let mut mentioned = HashSet::new();
            mentions(scope.statements, &mut mentioned);
            let actions =
                self.library.root().keyframes.iter().flat_map(|keyframe| &keyframe.actions);
            mentioned.extend(actions.flat_map(|(path, _)| names(path)));
            mentioned
        });
        mentioned.contains(&*name.text)
            || body.iter().any(|statement| matches!(statement.kind, Kind::Anchor { .. }))
    }
}

fn names(path: &Path) -> impl Iterator<Item = &str> {
    path.0.iter().map(|name| &*name.text)
}

/// Collects every name that these statements refer to.
fn mentions<'a>(statements: &'a [Statement], found: &mut HashSet<&'a str>) {
    for statement in statements {
        match &statement.kind {
            Kind::Container { body, .. } => mentions(body, found),
            Kind::Anchor { position, .. } => found.extend(names(position)),
            Kind::Chain { ends, .. } => found.extend(ends.iter().flat_map(names)),
            Kind::Contains { holder, members } => {
                found.extend(members.iter().chain([holder]).flat_map(names))
            }
            Kind::Place { subject, relation } => {
                found.extend(
                    relation.iter().map(|(_, other)| other).chain([subject]).flat_map(names),
                );
            }
            Kind::Compare { subject, target, .. } => {
                let others = match target {
                    Target::Zero => &[][..],
                    Target::Property(path) => std::slice::from_ref(path),
                    Target::Midpoint(paths) => paths,
                };
                found.extend(others.iter().chain([subject]).flat_map(names));
            }
            Kind::Shape { .. } | Kind::Instance { .. } | Kind::Export => {}
        }
    }
}
