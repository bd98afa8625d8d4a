//! Follows `var()` across files.

mod conflicts;
mod substitute;

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::{Note, Position};
pub use conflicts::Conflicts;

/// A map that keeps the order of insertion, so that no hash reaches the output.
type OrderedMap<K, V> = IndexMap<K, V, FxBuildHasher>;

/// The most distinct variables, values and uses that are kept, which bounds memory. Past it, some
/// definitions are not known, so no conflict is reported.
const MOST_KEPT: usize = 1 << 17;

/// The longest value that is followed. A longer one, such as a large data URL, may be anything.
const LONGEST: usize = 16 << 10;

/// How much a text counts towards [`MOST_KEPT`].
fn weight(text: &str) -> usize {
    1 + text.len() / 256
}

/// Where something was written.
#[derive(Clone)]
pub(crate) struct Origin {
    pub file: Arc<str>,
    pub position: Position,
}

impl Origin {
    fn note(&self, message: String) -> Note {
        Note { file: self.file.clone(), position: self.position, message }
    }
}

/// All that is known of one custom property.
#[derive(Clone, Default)]
struct Variable {
    /// Each value that it is given, and the first place that gives it.
    values: OrderedMap<Box<str>, Origin>,
    /// Whether it also has a value that is not known, as from a template.
    has_unknown_value: bool,
    /// Its `@property` rules, each with its syntax; one with none takes anything.
    registrations: Vec<(Option<Box<str>>, Origin)>,
}

/// The custom properties that some files set and use. Each distinct declaration is kept once.
#[derive(Clone, Default)]
pub struct Variables {
    defined: OrderedMap<Box<str>, Variable>,
    /// Declarations with `var()` in them, by [`key`].
    uses: IndexSet<Box<str>, FxBuildHasher>,
    /// The [`weight`] of all variables, values and uses.
    kept: usize,
}

/// What stands between the name and the value in a key. Unescaping leaves none in a name.
const SEPARATOR: char = '\0';

fn key(name: &str, value: &str) -> Box<str> {
    let mut key = String::with_capacity(name.len() + 1 + value.len());
    key.push_str(name);
    key.push(SEPARATOR);
    key.push_str(value);
    key.into()
}

impl Variables {
    /// Whether no custom property is set or used. Then there is no conflict to report either.
    pub fn is_empty(&self) -> bool {
        self.defined.is_empty() && self.uses.is_empty()
    }

    /// Adds the variables of another file.
    pub fn merge(&mut self, other: Self) {
        if self.is_empty() {
            *self = other;
            return;
        }
        if other.is_full() {
            self.kept = MOST_KEPT;
        }
        other.uses.into_iter().for_each(|key| self.add_key(key));
        for (name, variable) in other.defined {
            if variable.has_unknown_value {
                self.define_as_unknown(&name);
            }
            for (value, origin) in variable.values {
                self.define(&name, &value, origin);
            }
            for (syntax, origin) in variable.registrations {
                self.register(&name, syntax, origin);
            }
        }
    }

    fn is_full(&self) -> bool {
        self.kept >= MOST_KEPT
    }

    /// The entry of a variable, made if need be; `None` when nothing more is kept.
    fn variable(&mut self, name: &str) -> Option<&mut Variable> {
        if self.is_full() {
            return None;
        }
        let index = self.defined.get_index_of(name).unwrap_or_else(|| {
            self.kept += weight(name);
            self.defined.insert_full(name.into(), Variable::default()).0
        });
        Some(&mut self.defined[index])
    }

    pub(crate) fn define(&mut self, name: &str, value: &str, origin: Origin) {
        if value.len() > LONGEST {
            self.define_as_unknown(name);
        } else if let Some(variable) = self.variable(name)
            && !variable.values.contains_key(value)
        {
            // Most variables have one value, and room for more would double their size.
            variable.values.reserve_exact(usize::from(variable.values.is_empty()));
            variable.values.insert(value.into(), origin);
            self.kept += weight(value);
        }
    }

    pub(crate) fn define_as_unknown(&mut self, name: &str) {
        if let Some(variable) = self.variable(name) {
            variable.has_unknown_value = true;
        }
    }

    pub(crate) fn register(&mut self, name: &str, syntax: Option<Box<str>>, origin: Origin) {
        let Some(Variable { registrations, .. }) = self.variable(name) else { return };
        // A second type is enough to show that there is no single one.
        if registrations.len() < 2 && registrations.iter().all(|(known, _)| *known != syntax) {
            registrations.push((syntax, origin));
        }
    }

    pub(crate) fn add_use(&mut self, property: &str, value: &str) {
        if value.len() <= LONGEST && value.contains("--") {
            self.add_key(key(property, value));
        }
    }

    fn add_key(&mut self, key: Box<str>) {
        let weight = weight(&key);
        if !self.is_full() && self.uses.insert(key) {
            self.kept += weight;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::Language::{Css, Html};
    use crate::testing::assert_finds;
    use crate::{Config, Scanner};

    #[test]
    fn warns_when_every_definition_fails() {
        assert_finds(
            Css,
            &[
                ("a{margin:0 var(--c)}b{--c:red}c{--c:#123}", "variable-mismatch var(--c)"),
                (
                    "a{--a:1px;--b:var(--c);--c:red;margin:var(--a) VAR( --b ,0)}",
                    "variable-mismatch VAR( --b ,0)",
                ),
                ("a{--n:2;width:calc(var(--n) + 1px)}", "variable-mismatch var(--n)"),
                ("a{--n:2;width:var(--n)px}", "variable-mismatch var(--n)"),
                (
                    "@property --c{syntax:'<color>';inherits:true;initial-value:red}a{top:var(--c)}",
                    "variable-mismatch var(--c)",
                ),
                (
                    "@property --c{syntax:'<color>';inherits:true;initial-value:red}a{--c:1px;--c:unset;--c:var(--d)}",
                    "variable-mismatch 1px",
                ),
            ],
        );
        assert_finds(
            Html,
            &[("<p style='top:var(--c)'><style>a{--c:red}</style>", "variable-mismatch var(--c)")],
        );
    }

    #[test]
    fn is_silent_when_it_may_work() {
        for css in [
            "a{top:var(--unknown)}",
            "a{--c:red;top:var(--c)}b{--c:1px}",
            "a{--c:red;top:var(--c,0)}b{--c:initial}",
            "a{--c:var(--unknown);top:var(--c)}",
            "a{--c:red;top:var(--c)}b{--c:{{ size }}}",
            "a{--c:red;content:'var(--c)' var(--unknown)}",
            "a{--rgb:1,2,3;--a:.5;color:rgba(var(--rgb),var(--a))}",
            "a{--c:red;top:var(--c)}@mixin --m{--c:1px}",
            "@function --f(){--c:red;result:var(--c)}a{top:var(--c)}",
            "a{--off: ;top:var(--off)}",
            "a{--a:var(--b);--b:var(--a);top:var(--a)}",
            "a{--d:-ms-flexbox;display:var(--d)}",
            "@property --z{syntax:'<length>';inherits:true;initial-value:0}a{top:calc(var(--z) + 1px)}",
        ] {
            assert_finds(Css, &[(css, "")]);
        }
    }

    #[test]
    fn what_is_kept_is_bounded() {
        let config = Config::default();
        let gather = |length, n| {
            let css = format!("a{{--a:'{n}{}'}}", "a".repeat(length));
            Scanner::new(&config).scan(&css, Css, drop)
        };
        assert!(gather(LONGEST, 0).defined["--a"].values.is_empty());
        let mut all = Variables::default();
        (0..2200).for_each(|n| all.merge(gather(LONGEST - 10, n)));
        assert!(all.is_full());
    }

    #[test]
    fn variables_are_gathered_after_the_last_wanted_finding() {
        let page = "<img width=a><p style='top:b;top:var(--c)'><style>@media odd{a{--d:red}}\
            @property --c{syntax:'<color>';inherits:true;initial-value:red}a{left:var(--d)}";
        let (config, mut count) = (Config::default(), 0);
        let variables = Scanner::new(&config).scan_while(page, Html, |_| {
            count += 1;
            ControlFlow::Break(())
        });
        let conflicts = variables.conflicts();
        assert_eq!(count, 1);
        assert!(conflicts.at("top", "var(--c)", 0).is_some_and(|found| !found.expects.is_empty()));
        assert!(conflicts.at("left", "var(--d)", 0).is_some());
    }

    #[test]
    fn gives_up_on_definitions_that_multiply() {
        let doubled: String =
            (1..60).map(|n| format!("--v{n}:var(--v{0}) var(--v{0});", n - 1)).collect();
        assert_finds(Css, &[(&format!("a{{--v0:red;--v0:tan;{doubled}top:var(--v59)}}"), "")]);
    }
}
