//! Finds the declarations that their variables make invalid.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use webval_check::{Checker, Dialect, Expect};

use super::substitute::{Substitution, references};
use super::{SEPARATOR, Variable, Variables, key};
use crate::css::{fits_any_property, registration};
use crate::diagnostic::Quoted;
use crate::{Diagnostic, Rule};

/// The most definitions that one finding shows.
const MOST_NOTES: usize = 3;

/// The declarations that their variables make invalid, for [`Scanner::reporting`].
///
/// [`Scanner::reporting`]: crate::Scanner::reporting
#[derive(Clone, Debug, Default)]
pub struct Conflicts {
    /// By [`key`].
    found: FxHashMap<Box<str>, Box<Conflict>>,
    /// The lists of expectations, which are long and mostly the same.
    lists: FxHashSet<Arc<[Expect]>>,
}

#[derive(Clone, Debug)]
struct Conflict {
    /// Its range counts from the start of the value, and its `expects` are kept apart.
    diagnostic: Diagnostic,
    expects: Arc<[Expect]>,
}

impl Conflicts {
    /// Whether there are none, so that no file needs a second scan.
    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    fn add(&mut self, key: Box<str>, mut diagnostic: Diagnostic) {
        let own = Arc::from(std::mem::take(&mut diagnostic.expects));
        let expects = self.lists.get(&own).cloned().unwrap_or(own);
        self.lists.insert(expects.clone());
        self.found.insert(key, Box::new(Conflict { diagnostic, expects }));
    }

    /// The finding for a declaration whose value starts at byte `start`.
    pub(crate) fn at(&self, name: &str, value: &str, start: usize) -> Option<Diagnostic> {
        let Conflict { diagnostic, expects } = &**self.found.get(&key(name, value))?;
        let range = start + diagnostic.range.start..start + diagnostic.range.end;
        Some(Diagnostic { range, expects: expects.to_vec(), ..diagnostic.clone() })
    }
}

impl Variables {
    /// Finds the declarations that are invalid with every definition of their variables, and the
    /// values that a variable's `@property` rule refuses.
    ///
    /// A variable that is not set in these files may be anything, so it makes no conflict.
    pub fn conflicts(&self) -> Conflicts {
        let mut conflicts = Conflicts::default();
        if self.is_full() {
            return conflicts;
        }
        let mut substitution = Substitution::new(self);
        for key in &self.uses {
            let Some((property, value)) = key.split_once(SEPARATOR) else { continue };
            if let Some(found) = self.judge_use(property, value, &mut substitution) {
                conflicts.add(key.clone(), found);
            }
        }
        for (name, variable) in &self.defined {
            judge_registered(name, variable, &mut conflicts);
        }
        conflicts
    }

    fn judge_use(
        &self,
        property: &str,
        value: &str,
        substitution: &mut Substitution<'_>,
    ) -> Option<Diagnostic> {
        let checker = Checker::property(property).ok()?;
        let failure = substitution.always_fails(value, &checker)?;
        let culprit = references(value).nth(failure.reference?)?;
        let (name, definitions) = (Quoted(culprit.name), &self.defined.get(culprit.name)?.values);
        let notes = (definitions.iter().take(MOST_NOTES))
            .map(|(value, origin)| origin.note(format!("{name} is set to {}", Quoted(value))));
        let which = if definitions.len() == 1 { "the" } else { "every" };
        let message = format!("{which} value of {name} makes {} invalid", Quoted(property));
        let found = Diagnostic::unmatched(Rule::VariableMismatch, property, 0, *failure.fault);
        let found = Diagnostic { range: culprit.range, message, notes: notes.collect(), ..found };
        Some(found.suggest(None::<String>))
    }
}

/// Adds the values of a variable that its one registered type refuses.
fn judge_registered(name: &str, variable: &Variable, conflicts: &mut Conflicts) {
    let [(Some(syntax), origin)] = &variable.registrations[..] else { return };
    let Some(checker) = registration::compile(syntax) else { return };
    for value in variable.values.keys() {
        if let Err(fault) = checker.check(value, Dialect::Css)
            && !fits_any_property(value)
        {
            let note = origin.note(format!("{} is registered as {}", Quoted(name), Quoted(syntax)));
            let found = Diagnostic::unmatched(Rule::VariableMismatch, name, 0, *fault);
            conflicts
                .add(key(name, value), Diagnostic { notes: vec![note], fixable: false, ..found });
        }
    }
}
