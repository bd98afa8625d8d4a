//! Checks [`@property`](https://drafts.css-houdini.org/css-properties-values-api-1/#at-property-rule)
//! rules, whose descriptors depend on each other.

use std::ops::Range;

use cssparser::{Parser, Token};
use webval_check::sheet::{Declaration, Item};
use webval_check::{Checker, Dialect, Reason, Verdict, suggest};
use webval_grammar::Syntax;

use super::{Walker, unescape};
use crate::diagnostic::Quoted;
use crate::{Diagnostic, Rule};

/// The types that a syntax may name.
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "<angle>", "<color>", "<custom-ident>", "<image>", "<integer>", "<length>", "<length-percentage>",
    "<number>", "<percentage>", "<resolution>", "<string>", "<time>", "<transform-function>",
    "<transform-list>", "<url>",
];

const RESERVED: &[&str] = &["default", "inherit", "initial", "revert", "revert-layer", "unset"];

/// The units that depend on the element, and so cannot stand in an initial value.
#[rustfmt::skip]
const RELATIVE_UNITS: &[&str] = &[
    "cap", "ch", "cqb", "cqh", "cqi", "cqmax", "cqmin", "cqw", "em", "ex", "ic", "lh", "rcap", "rch",
    "rem", "rex", "ric", "rlh",
];

/// The longest syntax that a property's other values are checked against, each at that cost.
const LONGEST_FOLLOWED: usize = 1024;

/// The `@property` rule that a walk is in.
pub(super) struct Registration {
    name: String,
    /// `None` when the syntax is `*`, missing or wrong.
    ty: Option<Checker>,
}

/// The content of a value that is one string.
fn string_in(value: &str) -> Option<String> {
    Parser::new(value).expect_string().ok().map(|content| content.to_string())
}

/// The first part of a syntax that is not a type or a keyword, with its offset.
fn wrong_component(syntax: &str) -> Option<(usize, &str)> {
    if syntax.trim_ascii() == "*" {
        return None;
    }
    let mut next = 0;
    syntax.split('|').find_map(|padded| {
        let start = next + padded.len() - padded.trim_ascii_start().len();
        next += padded.len() + 1;
        let component = padded.trim_ascii();
        let name = component.strip_suffix(['+', '#']).unwrap_or(component);
        let mut parser = Parser::new(name);
        let is_keyword = parser.expect_ident().is_ok()
            && parser.position().byte_index() == name.len()
            && !RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(name));
        match name {
            "<transform-list>" if name != component => Some((start, component)),
            _ if is_keyword || TYPES.contains(&name) => None,
            _ => Some((start, name)),
        }
    })
}

/// The type that a syntax stands for, unless it is `*` or wrong.
pub(crate) fn compile(syntax: &str) -> Option<Checker> {
    if syntax.trim_ascii() == "*" || wrong_component(syntax).is_some() {
        return None;
    }
    Syntax::compile(syntax).ok().map(Checker::from)
}

/// The first length in `value` that depends on the element.
fn relative_length(value: &str) -> Option<Range<usize>> {
    // With its brackets blanked, the value is one flat run of tokens.
    let flat = value.replace(['(', ')'], " ");
    let mut parser = Parser::new(&flat);
    loop {
        parser.skip_whitespace();
        let start = parser.position().byte_index();
        if let Token::Dimension { unit, .. } = parser.next().ok()?
            && RELATIVE_UNITS.iter().any(|relative| relative.eq_ignore_ascii_case(unit))
        {
            return Some(start..parser.position().byte_index());
        }
    }
}

impl Walker<'_, '_> {
    /// Reads ahead to the end of the rule, so that each descriptor can be checked in its turn.
    pub(super) fn begin_registration(&mut self, prelude: Range<usize>) {
        let ahead = self.items.clone();
        let (mut syntax, mut inherits, mut initial) = (None, None, None);
        for item in ahead {
            let Declaration { name, value, .. } = match item {
                Item::Declaration(declaration) => declaration,
                Item::Comment(_) => continue,
                Item::Close => break,
                // The rule is broken in a way that is reported by itself.
                _ => return,
            };
            let slot = match unescape(&self.text[name]).to_ascii_lowercase().as_str() {
                "syntax" => &mut syntax,
                "inherits" => &mut inherits,
                "initial-value" => &mut initial,
                _ => return,
            };
            *slot = Some(&self.text[value]);
        }
        let name = unescape(&self.text[prelude.clone()]).into_owned();
        let source = syntax.and_then(string_in);
        let ty = source.as_deref().and_then(compile);
        let missing = match (syntax, inherits, initial) {
            (None, ..) => Some("syntax"),
            (_, None, _) => Some("inherits"),
            (.., None) if ty.is_some() => Some("initial-value"),
            _ => None,
        };
        if let Some(missing) = missing {
            let message = format!("`@property` has no `{missing}`, so browsers drop it");
            self.report(Diagnostic::new(
                Rule::InvalidValue,
                prelude.clone(),
                Reason::MissingToken,
                message,
            ));
        } else if self.scan.conflicts.is_none() {
            let origin = self.origin(prelude);
            let followed = source.filter(|source| ty.is_some() && source.len() <= LONGEST_FOLLOWED);
            self.scan.variables.register(&name, followed.map(Into::into), origin);
        }
        self.registration = Some(Registration { name, ty });
    }

    /// Checks a descriptor that is valid by itself against the rest of its rule.
    pub(super) fn registration_descriptor(&mut self, declaration: &Declaration, name: &str) {
        let value = declaration.value.clone();
        let found = match name.to_ascii_lowercase().as_str() {
            "syntax" => self.check_syntax(value),
            "initial-value" => self.check_initial_value(value),
            _ => None,
        };
        if let Some(found) = found {
            self.report(found);
        }
    }

    fn check_syntax(&self, range: Range<usize>) -> Option<Diagnostic> {
        let written = &self.text[range.clone()];
        let syntax = string_in(written)?;
        let (offset, wrong) = wrong_component(&syntax)?;
        let start = range.start + 1 + offset;
        let has_no_escapes = written.get(1..).is_some_and(|inside| inside.starts_with(&syntax));
        let found = |range, reason| {
            Diagnostic::new(Rule::InvalidValue, range, reason, "invalid value for `syntax`").detail(
                format!("expected a keyword or a type such as <length>, found {}", Quoted(wrong)),
            )
        };
        Some(match suggest(wrong, TYPES.iter().copied()) {
            _ if !has_no_escapes => found(range, Reason::SyntaxError),
            Some(meant) => found(start..start + wrong.len(), Reason::Typo).suggest(Some(meant)),
            None => found(start..start + wrong.len(), Reason::SyntaxError),
        })
    }

    fn check_initial_value(&mut self, range: Range<usize>) -> Option<Diagnostic> {
        let value = &self.text[range.clone()];
        let origin = self.origin(range.clone());
        let Registration { name, ty } = self.registration.as_ref()?;
        let dependent = match ty.as_ref().map(|ty| ty.check(value, Dialect::Css)) {
            Some(Err(fault)) => {
                let rule = Rule::InvalidValue;
                return Some(Diagnostic::unmatched(rule, "initial-value", range.start, *fault));
            }
            Some(Ok(Verdict::Deferred)) => Some(0..value.len()),
            Some(Ok(_)) if !value.contains("url(") => relative_length(value),
            _ => None,
        };
        let Some(part) = dependent else {
            self.scan.variables.define(name, value, origin);
            return None;
        };
        let part = range.start + part.start..range.start + part.end;
        let message = "invalid value for `initial-value`";
        let found = Diagnostic::new(Rule::InvalidValue, part, Reason::UnexpectedToken, message);
        Some(found.detail("an initial value cannot depend on the element or on other properties"))
    }
}

#[cfg(test)]
mod tests {
    use crate::Language::Css;
    use crate::testing::assert_finds;

    #[test]
    fn checks_the_syntax_and_the_initial_value() {
        for (descriptors, found) in [
            ("syntax:'*'", ""),
            ("syntax:' <length>+ | <color># | none ';initial-value:1px 2vw", ""),
            ("initial-value:1s;syntax:'<length>'", "invalid-value 1s"),
            ("syntax:'<length>';initial-value:calc(1px + 2em)", "invalid-value 2em"),
            ("syntax:'<length>';initial-value:var(--b)", "invalid-value var(--b)"),
            ("syntax:'<length>'", "invalid-value --a"),
            ("syntax:'a | <lenght>';initial-value:0", "invalid-value <lenght>→<length>"),
            ("syntax:'a b';initial-value:0", "invalid-value a b"),
            ("syntax:'a|inherit';initial-value:a", "invalid-value inherit"),
            ("syntax:<length>;initial-value:0", "invalid-value <"),
        ] {
            assert_finds(
                Css,
                &[(&format!("@property --a{{inherits:false;{descriptors}}}"), found)],
            );
        }
        assert_finds(Css, &[("@property --a{syntax:'*'}", "invalid-value --a")]);
    }
}
