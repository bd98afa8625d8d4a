//! The checks that are built from data at run time.

mod directive;
mod enumerated;
mod list;
pub(crate) mod number;
mod pattern;
mod seen;

use std::sync::Arc;

pub(crate) use directive::DirectiveCheck;
pub(crate) use enumerated::EnumCheck;
pub(crate) use list::ListCheck;
pub(crate) use seen::Seen;

use crate::builtin::Builtin;
use crate::def::CheckFn;
use crate::outcome::VALID;
use crate::span::Span;
use crate::{Checker, Dialect, Expect, Gravity, Number, Outcome, Reason, Unmatched, html};

pub(crate) enum Compound {
    List(ListCheck),
    Enum(EnumCheck),
    Number(Number),
    Directive(DirectiveCheck),
    AnyOf(Vec<Checker>),
    Function(Arc<CheckFn>),
    Boolean { attribute: String, builtin: &'static Builtin },
    Described { inner: Checker, link: Option<String>, expects: Vec<Expect> },
}

impl Compound {
    pub fn check(&self, value: Span<'_>, dialect: Dialect) -> Outcome {
        match self {
            Self::List(list) => list.check(value, dialect),
            Self::Enum(words) => words.position(value).and(VALID),
            Self::Number(number) => number.read(value).and(VALID),
            Self::Directive(directive) => directive.check(value, dialect),
            Self::AnyOf(choices) => any_of(choices, value, dialect),
            Self::Function(check) => check(value.text).map_err(|fault| fault.shifted(value.start)),
            Self::Boolean { attribute, builtin } => html::text::boolean_named(value, attribute)
                .map_err(|fault| fault.linked(Some(builtin.link))),
            Self::Described { inner, link, expects } => {
                inner.check_span(value, dialect).map_err(|mut fault| {
                    fault.link = link.clone().map(Into::into).or(fault.link);
                    if !expects.is_empty() {
                        fault.expects.clone_from(expects);
                    }
                    fault
                })
            }
        }
    }
}

fn any_of(choices: &[Checker], value: Span<'_>, dialect: Dialect) -> Outcome {
    // Words are quick to try and need no fault to be built, so they go first.
    if choices.iter().filter_map(EnumCheck::of).any(|words| words.find(value).is_some()) {
        return VALID;
    }
    first_match(choices.iter().map(|choice| choice.check_span(value, dialect)))
        .unwrap_or_else(|| Err(value.fault(Reason::SyntaxError)))
}

/// The first match among the outcomes, or else the fault that got furthest.
fn first_match(outcomes: impl Iterator<Item = Outcome>) -> Option<Outcome> {
    let mut best: Option<Box<Unmatched>> = None;
    for outcome in outcomes {
        match (outcome, best) {
            (Ok(verdict), _) => return Some(Ok(verdict)),
            (Err(fault), None) => best = Some(fault),
            (Err(fault), Some(earlier)) => best = Some(more_telling(earlier, fault)),
        }
    }
    best.map(Err)
}

fn more_telling(first: Box<Unmatched>, second: Box<Unmatched>) -> Box<Unmatched> {
    let rank = |fault: &Unmatched| {
        let recognised = fault.note.is_some() || matches!(fault.reason, Reason::OutOfRange(_));
        let gravity = (fault.gravity == Gravity::Limit, fault.gravity == Gravity::Repaired);
        (gravity, fault.range.start, fault.candidate.is_some(), recognised)
    };
    let (mut best, other) =
        if rank(&second) > rank(&first) { (second, first) } else { (first, second) };
    if best.range.start == other.range.start {
        /// Comparing expectations is quadratic, and nobody reads this many.
        const MOST_MERGED: usize = 100;
        let Unmatched { expects, link, .. } = *other;
        for expect in expects {
            if best.expects.len() < MOST_MERGED && !best.expects.contains(&expect) {
                best.expects.push(expect);
            }
        }
        best.link = best.link.or(link);
    }
    best
}

#[cfg(test)]
mod tests {
    use crate::testing::{accepts, check, refuses};

    #[test]
    fn a_choice_reports_its_most_telling_fault() {
        let ty = r#"[{"enum":["never"]},"DateString",{"type":"integer","gte":1}]"#;
        accepts(ty, &["never", "2024-02-29", "7"]);
        refuses(
            ty,
            &[("«nevr»", "doesnt-exist-in-enum -> never"), ("2024-02-«30»", "out-of-range")],
        );
        assert_eq!(
            check(r#"["Int",{"enum":["any"]}]"#, "?").unwrap_err().to_string(),
            "unexpected `?`: expected an integer or `any`"
        );
    }

    #[test]
    fn a_definition_gives_its_link_and_expectations() {
        let ty = r#"{"syntax":"a","ref":"https://x.test/","expects":[{"type":"format","value":"an A"}]}"#;
        let fault = check(ty, "1").unwrap_err();
        assert_eq!(fault.link.as_deref(), Some("https://x.test/"));
        assert_eq!(fault.to_string(), "unexpected `1`: expected an A");
    }
}
