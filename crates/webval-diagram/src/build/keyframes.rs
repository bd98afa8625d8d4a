//! Keyframes: what each one shows and changes.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::modifiers::Modifiers;
use super::names::identifier;
use super::{Builder, Scope};
use crate::diagnostic::{Fault, quote};
use crate::limit::{MAX_ELEMENTS, MAX_STATEMENTS};
use crate::model::{Change, Keyframe, Style};
use crate::presence::Presence;
use crate::syntax::{Action, Path};
use crate::{Limit, Reason};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Target {
    Element(usize),
    Wire(usize),
}

impl<'a> Builder<'a> {
    /// `constraints` is how many the diagram has.
    pub(super) fn keyframes(&mut self, scope: &Scope<'a>, constraints: usize) {
        let written = &self.library.root().keyframes;
        // For each target, the frames from which it is shown or hidden.
        let mut switches: BTreeMap<Target, Vec<(usize, bool)>> = BTreeMap::new();
        let mut classes = HashSet::new();
        // How many elements the frames hold between them, and how many statements they stand for.
        let (mut load, mut statements) = (0, 0);
        for (frame, keyframe) in written.iter().enumerate() {
            if self.report.has_passed_limit() {
                return;
            }
            let mut changes = Vec::new();
            for (path, action) in &keyframe.actions {
                if statements as u64 > MAX_STATEMENTS {
                    return self.report.add(Fault::limit(Limit::Statements, path.span()));
                }
                if let Action::Transform(modifiers) = action {
                    let change =
                        self.change(path, Modifiers::new(modifiers, &scope.arguments), scope);
                    let affected =
                        |change: &Change| self.model.elements[change.element].end - change.element;
                    statements += change.as_ref().map_or(0, affected);
                    changes.extend(change);
                    continue;
                }
                for target in self.targets(path, scope) {
                    let switches = switches.entry(target).or_insert_with(|| {
                        load += written.len();
                        Vec::new()
                    });
                    // Within a frame, the last word counts.
                    switches.pop_if(|&mut (earlier, _)| earlier == frame);
                    switches.push((frame, matches!(action, Action::Show)));
                    statements += 1;
                }
            }
            if keyframe.resolves && changes.iter().any(Change::is_geometric) {
                statements += constraints;
            }
            // A frame with a transform is a whole picture of its own.
            if !changes.is_empty() {
                load += self.model.elements.len() + self.model.wires.len();
                self.spend(self.content_bytes / (frame + 1), keyframe.name.span);
            }
            if load as u64 > MAX_ELEMENTS {
                return self.report.add(Fault::limit(Limit::Keyframes, keyframe.name.span));
            }

            let (name, span) = (Arc::clone(&keyframe.name.text), keyframe.name.span);
            let mut class = format!("frame-{}", identifier(&name));
            while !classes.insert(class.clone()) {
                let message = format!("an earlier keyframe is also called {}", quote(&name));
                self.report.add(Fault::warning(Reason::RepeatedName, span, message));
                class += &format!("-{frame}");
            }
            self.model.keyframes.push(Keyframe {
                name,
                class,
                resolves: keyframe.resolves,
                changes,
            });
        }
        self.set_presence(switches, written.len());
    }

    fn targets(&mut self, path: &Path, scope: &Scope) -> Vec<Target> {
        let name = path.0.iter().map(|name| &*name.text).collect::<Vec<_>>().join("_");
        let wires =
            self.wire_names.get(&*name).into_iter().flatten().map(|&wire| Target::Wire(wire));
        let mut targets: Vec<_> =
            wires.chain(self.lookup_path(&path.0, scope).map(Target::Element)).collect();
        if targets.is_empty() {
            let wanted = self.report.wants_help(path.span(), Reason::UnknownElement);
            let wires = self
                .model
                .wires
                .iter()
                .take_while(|_| wanted)
                .filter_map(|wire| wire.name.as_deref());
            match webval_grammar::suggest(&name, wires) {
                Some(near) => {
                    let message = format!("no element or connection is called {}", quote(&name));
                    self.report.add(
                        Fault::error(Reason::UnknownElement, path.span(), message)
                            .candidate(Some(near)),
                    );
                }
                None => targets.extend(self.element(&path.0, scope).map(Target::Element)),
            }
        }
        targets
    }

    fn change(&mut self, path: &Path, mut modifiers: Modifiers, scope: &Scope) -> Option<Change> {
        if self.lookup_path(&path.0, scope).is_none()
            && self.wire_names.contains_key(&*path.last().text)
        {
            let message = "a connection can only be shown or hidden, so this is ignored";
            self.report.add(Fault::warning(Reason::InvalidValue, path.span(), message));
            return None;
        }
        let element = self.element(&path.0, scope)?;
        let mut sides = [None; 2];
        if !self.model.elements[element].is_container() {
            sides = [modifiers.length("width"), modifiers.length("height")];
        }
        let [fill, stroke] =
            ["fill", "stroke"].map(|key| modifiers.paint(key, &mut self.paints, self.theme));
        let change = Change {
            element,
            corner: [modifiers.number("x"), modifiers.number("y")],
            sides,
            degrees: modifiers.number("rotation"),
            style: Style {
                fill,
                stroke,
                opacity: modifiers.fraction("opacity"),
                ..Style::default()
            },
        };
        modifiers.finish("this transform", self.report);
        Some(change)
    }

    fn set_presence(&mut self, switches: BTreeMap<Target, Vec<(usize, bool)>>, frames: usize) {
        for (target, switches) in switches {
            let mut shown = Vec::with_capacity(frames);
            let mut current = true;
            for (frame, next) in switches {
                shown.resize(frame, current);
                current = next;
            }
            shown.resize(frames, current);
            let presence = Presence::new(shown);
            match target {
                Target::Element(element) => self.model.elements[element].own_presence = presence,
                Target::Wire(wire) => self.model.wires[wire].presence = presence,
            }
        }
        let elements = &mut self.model.elements;
        for index in 0..elements.len() {
            let inherited = elements[index]
                .parent
                .map(|parent| elements[parent].presence.clone())
                .unwrap_or_default();
            elements[index].presence = inherited.and(&elements[index].own_presence);
        }
        for wire in &mut self.model.wires {
            if let Some(owner) = wire.owner {
                wire.presence = wire.presence.and(&elements[owner].presence);
            }
        }
    }
}
