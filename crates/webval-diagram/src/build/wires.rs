//! Connections.

use std::sync::Arc;

use super::anchors::find_anchor;
use super::modifiers::{Modifiers, spelling};
use super::{Builder, Scope, Waiting};
use crate::Reason;
use crate::diagnostic::{Fault, quote};
use crate::model::{Body, End, Routing, Style, Wire, WireLabel};
use crate::presence::Presence;
use crate::syntax::{Arrow, Literal, Name, Path, Value};
use crate::text::Text;

const LABEL_FONT_SIZE: f64 = 12.0;
const LABEL_OFFSET: f64 = 10.0;
const ROUTINGS: [(&str, Routing); 3] =
    [("orthogonal", Routing::Orthogonal), ("direct", Routing::Direct), ("curved", Routing::Curved)];
const LABEL_SIDES: [(&str, f64); 3] = [("right", 1.0), ("left", -1.0), ("center", 0.0)];

/// A wire whose `via` and `label` may name elements outside its template, which are perhaps not declared yet.
pub(super) struct PendingWire {
    wire: Wire,
    order: usize,
    /// What the names of its scope start with, if it has names left to look up.
    prefix: String,
    via: Vec<Value>,
    borrowed_label: Option<Value>,
}

impl Builder<'_> {
    pub(super) fn chain(
        &mut self,
        ends: &[Path],
        arrows: &[Arrow],
        name: Option<&Name>,
        modifiers: &mut Modifiers,
        waiting: Waiting,
        scope: &Scope,
    ) -> Option<()> {
        let resolved: Vec<_> = ends.iter().map(|end| self.end(end, scope)).collect();
        let resolved: Vec<End> = resolved.into_iter().collect::<Option<_>>()?;
        for (index, &arrow) in arrows.iter().enumerate() {
            let wire = Wire {
                span: ends[index].span().to(ends[index + 1].span()),
                ends: [resolved[index].clone(), resolved[index + 1].clone()],
                arrow,
                name: None,
                owner: scope.instance,
                routing: Routing::default(),
                via: Vec::new(),
                style: Style::default(),
                label: None,
                presence: Presence::default(),
            };
            let mut pending = PendingWire {
                wire,
                order: waiting.order,
                prefix: String::new(),
                via: Vec::new(),
                borrowed_label: None,
            };
            // The name and the modifiers belong to the last arrow.
            if index + 1 == arrows.len() {
                pending.wire.name =
                    name.map(|name| format!("{}{}", scope.prefix, name.text).into());
                self.style_wire(&mut pending, modifiers);
                if !pending.via.is_empty() || pending.borrowed_label.is_some() || name.is_some() {
                    pending.prefix.clone_from(&scope.prefix);
                }
                let Wire { label, style, name, span, .. } = &pending.wire;
                let texts =
                    label.iter().map(|label| &label.text.shown).chain(name).map(|text| text.len());
                self.spend(
                    texts.sum::<usize>() + style.classes.len() + pending.prefix.len(),
                    *span,
                );
            }
            self.wires.push(pending);
        }
        Some(())
    }

    /// `a`, `a.pin`, `one.u` or `one.u.pin`.
    fn end(&mut self, path: &Path, scope: &Scope) -> Option<End> {
        if path.owner().is_empty() {
            return Some(End { element: self.element(&path.0, scope)?, anchor: None });
        }
        let (element, name) = (self.element(path.owner(), scope)?, path.last());
        if find_anchor(&self.model.layout, self.model.elements[element].node, &name.text).is_none()
            && let Some(part) = self.part(element, path, scope)
        {
            return Some(End { element: part, anchor: None });
        }
        Some(End {
            element,
            anchor: Some((Arc::clone(&name.text), self.anchor_of(element, &name.text, name)?)),
        })
    }

    fn style_wire(&mut self, pending: &mut PendingWire, modifiers: &mut Modifiers) {
        let wire = &mut pending.wire;
        wire.style = modifiers.stroke(&mut self.paints, self.theme);
        (wire.style.opacity, wire.style.classes) =
            (modifiers.fraction("opacity"), modifiers.classes().into());
        wire.routing = modifiers.choice("routing", &ROUTINGS).unwrap_or_default();
        if wire.routing == Routing::Curved {
            pending.via = modifiers.all("via").into_iter().cloned().collect();
        }
        let Some(value) = modifiers.value("label") else { return };
        let text = match &value.literal {
            Literal::Quoted(text) => Arc::clone(text),
            Literal::Number(number) => number.to_string().into(),
            Literal::Word(_) => {
                pending.borrowed_label = Some(value.clone());
                "".into()
            }
        };
        let color = modifiers.paint("label_color", &mut self.paints, self.theme);
        wire.label = Some(WireLabel {
            text: Text::new(&text),
            color: color.or_else(|| self.paints.get("text-2", self.theme)),
            font_size: modifiers.length("font_size").unwrap_or(LABEL_FONT_SIZE),
            at: modifiers.fraction("label_at"),
            side: modifiers.choice("label_position", &LABEL_SIDES),
            offset: modifiers.length("label_offset").unwrap_or(LABEL_OFFSET),
        });
    }

    /// Looks up the names that were left, and puts the wires in source order.
    pub(super) fn finish_wires(&mut self) {
        let mut pending = std::mem::take(&mut self.wires);
        pending.sort_by_key(|pending| pending.order);
        for PendingWire { mut wire, prefix, via, borrowed_label, .. } in pending {
            let named = |builder: &Self, value: &Value| {
                let names = || spelling(value).map_or("", |text| text).split('.');
                builder.lookup(names(), &prefix).or_else(|| builder.lookup(names(), ""))
            };
            for value in &via {
                let name =
                    Name { text: spelling(value).cloned().unwrap_or_default(), span: value.span };
                wire.via.extend(
                    named(self, value).or_else(|| self.element(&[name], &Scope::default())),
                );
            }
            if let Some(value) = &borrowed_label {
                let lender = named(self, value);
                wire.label =
                    wire.label.take().and_then(|label| self.borrow_label(label, lender, value));
            }
            if let Some(name) = &wire.name {
                // A keyframe can name one copy of a template's wire, or all copies at once.
                for name in [name, &name[prefix.len()..]] {
                    self.wire_names.entry(name.into()).or_default().push(self.model.wires.len());
                }
            }
            self.model.wires.push(wire);
        }
    }

    /// Takes the text, colour and font size of an element, which is then not drawn.
    fn borrow_label(
        &mut self,
        label: WireLabel,
        lender: Option<usize>,
        value: &Value,
    ) -> Option<WireLabel> {
        if let Some(element) = lender.map(|lender| &mut self.model.elements[lender]) {
            let borrowed = match &element.body {
                Body::Text(text, _) => Some((text, &element.style.fill)),
                _ => element.label.as_ref().map(|text| (text, &element.style.label_color)),
            };
            if let Some((text, color)) = borrowed {
                let (text, color) = (text.clone(), color.clone().or(label.color));
                let font_size = element.style.font_size.unwrap_or(label.font_size);
                element.drawn = false;
                self.spend(text.shown.len(), value.span);
                return Some(WireLabel { text, color, font_size, ..label });
            }
        }
        let name = spelling(value).map_or("", |text| text);
        let message = format!(
            "{} names no text, so there is no label; to show the word, put it in quotes",
            quote(name)
        );
        self.report.add(Fault::warning(Reason::UnknownElement, value.span, message));
        None
    }
}
