//! HTML and XML. Each has its own walker; what happens to an element is the same for both.

pub(crate) mod attributes;
pub(crate) mod html;
mod malformed;
mod references;
pub(crate) mod tags;
pub(crate) mod xml;

use std::cell::Cell;

use encoding_rs::Encoding;
use webval_check::{Dialect, Gravity, Namespace, Unmatched, check_attribute};

use crate::mapped::Mapped;
use crate::scanner::Scan;
use crate::template::has_hole;
use crate::{Diagnostic, Rule, css};

/// An attribute as a browser sees it.
struct Decoded<'a> {
    name: &'a str,
    value: Mapped<'a>,
    bare: bool,
}

/// An element's start tag.
struct Element<'t, 'a> {
    /// `None` for MathML, in which only `style` is checked.
    namespace: Option<Namespace>,
    name: &'a str,
    attributes: &'t [Decoded<'a>],
    /// Whether there may be attributes that are not known here.
    incomplete: bool,
}

impl Element<'_, '_> {
    fn get(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|each| each.name.eq_ignore_ascii_case(name));
        found.map(|attribute| attribute.value.text())
    }

    fn is_style(&self) -> bool {
        self.name.eq_ignore_ascii_case("style")
    }

    /// Whether this is a `<style>` element for a build tool, as in `<style lang="scss">`.
    fn is_preprocessed(&self) -> bool {
        const LANGUAGES: &[&str] = &["less", "postcss", "sass", "scss", "styl", "stylus"];
        let names_another = |ty: &str| !ty.is_empty() && !ty.eq_ignore_ascii_case("text/css");
        self.is_style()
            && (self.get("type").is_some_and(names_another)
                || self.get("lang").is_some_and(|lang| LANGUAGES.contains(&lang)))
    }

    fn holds_css(&self) -> bool {
        self.is_style() && !self.is_preprocessed()
    }

    fn check(&self, scan: &mut Scan<'_>) {
        if self.is_preprocessed() {
            return;
        }
        for attribute in self.attributes {
            if attribute.name.eq_ignore_ascii_case("style") {
                css::scan_declarations(scan, &attribute.value, self.namespace);
            } else if let Some(namespace) = self.namespace.filter(|_| scan.wants_findings) {
                self.check_value(scan, namespace, attribute);
            }
        }
    }

    /// Whether the fault is only that a page declares a legacy encoding. How a file was saved
    /// changes no finding.
    fn declares_encoding(&self, fault: &Unmatched) -> bool {
        fault.gravity == Gravity::Repaired
            && self.name.eq_ignore_ascii_case("meta")
            && Encoding::for_label(fault.raw.as_bytes()).is_some()
    }

    fn check_value(&self, scan: &mut Scan<'_>, namespace: Namespace, attribute: &Decoded<'_>) {
        let Decoded { name, value, bare } = attribute;
        // The type may depend on another attribute whose value is not known yet.
        let uncertain = Cell::new(false);
        let other = |name: &str| {
            let found = self.get(name);
            uncertain.set(uncertain.get() || found.map_or(self.incomplete, has_hole));
            found
        };
        let dialect = if namespace == Namespace::Svg { Dialect::Svg } else { Dialect::Css };
        let outcome = match scan.config.attribute(self.name, name) {
            Some(_) if has_hole(value.text()) => return,
            Some(checker) => scan.check_configured(checker, value.text(), dialect),
            None => check_attribute(namespace, self.name, name, value.text(), other),
        };
        let Err(fault) = outcome else { return };
        if uncertain.get() || has_hole(value.text()) || self.declares_encoding(&fault) {
            return;
        }
        let found = Diagnostic::unmatched(Rule::InvalidAttribute, name, 0, *fault);
        if *bare {
            // There is no value to point at or to replace.
            let range = value.start() - name.len()..value.start();
            scan.report(Diagnostic { range, ..found }.suggest(None::<String>));
        } else {
            scan.report_in(value, found);
        }
    }
}
