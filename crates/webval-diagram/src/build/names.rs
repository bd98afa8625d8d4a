//! Ids, and finding the element that a name means.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::{Builder, Scope};
use crate::Reason;
use crate::diagnostic::{Fault, list, quote};
use crate::limit::MAX_DEPTH;
use crate::model::Body;
use crate::syntax::{Name, Path};

#[derive(Default)]
pub(super) struct Names {
    by_id: HashMap<Arc<str>, usize>,
    /// Other names that are understood where no element has them as its id.
    aliases: HashMap<Box<str>, usize>,
    /// Instances whose template could not be found. What they would have declared is not missed.
    broken: HashSet<String>,
    /// Likewise the anchors whose own statement is at fault.
    broken_anchors: HashSet<Arc<str>>,
    repeats: HashMap<Arc<str>, usize>,
}

impl Names {
    pub fn get(&self, id: &str) -> Option<usize> {
        self.by_id.get(id).or_else(|| self.aliases.get(id)).copied()
    }

    pub fn alias(&mut self, name: String, element: usize) {
        self.aliases.insert(name.into(), element);
    }

    pub fn mark_broken(&mut self, id: String) {
        self.broken.insert(id);
    }

    pub fn mark_broken_anchor(&mut self, name: &Arc<str>) {
        self.broken_anchors.insert(Arc::clone(name));
    }

    pub fn is_broken_anchor(&self, name: &str) -> bool {
        self.broken_anchors.contains(name)
    }

    fn is_broken(&self, id: &str) -> bool {
        !self.broken.is_empty()
            && id
                .match_indices('_')
                .take(MAX_DEPTH)
                .map(|(at, _)| &id[..at])
                .chain([id])
                .any(|id| self.broken.contains(id))
    }
}

/// A name fit for an id and a CSS class. Only quoted names can need any change.
pub(super) fn identifier(name: &str) -> String {
    let plain =
        name.replace(|character: char| !character.is_alphanumeric() && character != '-', "_");
    // `ai-` starts the ids of markers and inlined files.
    if plain.is_empty() || plain.starts_with("ai-") { format!("_{plain}") } else { plain }
}

impl Builder<'_> {
    /// Gives an element its id. An earlier holder of that id gets a number after it.
    pub(super) fn register(&mut self, index: usize, name: &Name, scope: &Scope) {
        let id: Arc<str> = format!("{}{}", scope.prefix, identifier(&name.text)).into();
        self.spend(2 * id.len(), name.span);
        if scope.inherited > 0 {
            // A nested instance and its parts also answer to their names without the outer prefixes.
            self.names.alias(id[scope.inherited..].to_owned(), index);
        }
        self.model.elements[index].id = Some(Arc::clone(&id));
        let Some(earlier) = self.names.by_id.insert(Arc::clone(&id), index) else { return };

        let repeats = self.names.repeats.entry(Arc::clone(&id)).or_default();
        let renamed: Arc<str> = loop {
            *repeats += 1;
            let renamed = format!("{id}-{repeats}");
            if !self.names.by_id.contains_key(&*renamed) {
                break renamed.into();
            }
        };
        let earlier_span = self.model.elements[earlier].span;
        // The parts of a repeated instance repeat with it, which needs no further warning.
        if earlier_span != self.model.elements[index].span {
            let message = format!("{} is declared twice; references mean this one", quote(&id));
            let fault = Fault::warning(Reason::RepeatedName, name.span, message);
            self.report.add(
                fault.related(earlier_span, format!("this one gets the id {}", quote(&renamed))),
            );
        }
        self.names.by_id.insert(Arc::clone(&renamed), earlier);
        self.model.elements[earlier].id = Some(renamed);
    }

    fn in_scope(&self, name: &str, prefix: &str) -> Option<usize> {
        if prefix.is_empty() {
            self.names.get(name)
        } else {
            self.names.get(&format!("{prefix}{name}"))
        }
    }

    /// What each of some dotted names means: a part of the one before, or else any element in scope.
    fn lookups<'n>(
        &self,
        names: impl IntoIterator<Item = &'n str>,
        prefix: &str,
    ) -> impl Iterator<Item = Option<usize>> {
        names.into_iter().scan(None, move |found: &mut Option<usize>, name| {
            let owner = *found;
            let id = owner.and_then(|owner| self.model.elements[owner].id.as_ref());
            let is_elsewhere = |element| {
                owner.is_some_and(|owner| {
                    self.is_instance(owner) && !self.model.encloses(owner, element)
                })
            };
            *found = id
                .and_then(|id| self.in_scope(name, &format!("{id}_")))
                .or_else(|| self.in_scope(name, prefix).filter(|&element| !is_elsewhere(element)));
            Some(*found)
        })
    }

    /// The element that dotted names mean.
    pub(super) fn lookup<'n>(
        &self,
        names: impl IntoIterator<Item = &'n str>,
        prefix: &str,
    ) -> Option<usize> {
        self.lookups(names, prefix).last().flatten()
    }

    fn is_instance(&self, element: usize) -> bool {
        matches!(self.model.elements[element].body, Body::Instance)
    }

    pub(super) fn lookup_path(&self, path: &[Name], scope: &Scope) -> Option<usize> {
        self.lookup(path.iter().map(|name| &*name.text), &scope.prefix)
    }

    /// The element that `path` means, if it lies within `owner`.
    pub(super) fn part(&self, owner: usize, path: &Path, scope: &Scope) -> Option<usize> {
        self.lookup_path(&path.0, scope).filter(|&part| self.model.encloses(owner, part))
    }

    /// The element that `path` means, or an error.
    pub(super) fn element(&mut self, path: &[Name], scope: &Scope) -> Option<usize> {
        let found = self.lookup_path(path, scope);
        if found.is_none() {
            self.unknown_element(path, scope);
        } else if let [first, _, ..] = path
            && self.lookup_path(&path[..1], scope).is_none()
        {
            let message =
                format!("unknown element {}; only the last name is used", quote(&first.text));
            self.report.add(Fault::warning(Reason::UnknownElement, first.span, message));
        }
        found
    }

    fn unknown_element(&mut self, path: &[Name], scope: &Scope) {
        let names = path.iter().map(|name| &*name.text);
        let known = self.lookups(names, &scope.prefix).take_while(Option::is_some).count();
        let name = &path[known.min(path.len() - 1)];
        let owner =
            self.lookup_path(&path[..known], scope).filter(|&owner| self.is_instance(owner));
        let (prefix, candidates) = match owner.map(|owner| (owner, &self.model.elements[owner])) {
            Some((owner, element)) => {
                (format!("{}_", element.id.as_deref().unwrap_or("")), owner + 1..element.end)
            }
            None => (scope.prefix.clone(), scope.first..self.model.elements.len()),
        };
        if self.library.was_skipped(&name.text)
            || self.names.is_broken(&format!("{prefix}{}", name.text))
        {
            return;
        }
        let mut message = format!("unknown element {}", quote(&name.text));
        let mut candidate = None;
        if self.report.wants_help(name.span, Reason::UnknownElement) {
            let elements = &self.model.elements[candidates];
            let mut names: Vec<_> = elements
                .iter()
                .filter_map(|element| element.id.as_ref()?.strip_prefix(&prefix))
                .collect();
            candidate = webval_grammar::suggest(&name.text, names.iter().copied().take(20_000))
                .map(str::to_owned);
            if let Some(position) =
                names.iter().position(|&name| Some(name) == candidate.as_deref())
            {
                names[..=position].rotate_right(1);
            }
            if owner.is_none() && !prefix.is_empty() && self.names.get(&name.text).is_some() {
                message += " (a template cannot refer to elements outside it)";
            }
            message += &match names.len() {
                0 => "; nothing here has a name".to_owned(),
                1 => format!("; the only name here is {}", list(names)),
                _ => format!("; the names here are {}", list(names)),
            };
        }
        self.report
            .add(Fault::error(Reason::UnknownElement, name.span, message).candidate(candidate));
    }
}
