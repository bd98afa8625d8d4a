//! The `/patterns/` of directives.
//!
//! They are written for JavaScript, but run on an engine that takes linear time, or gives up after a
//! fixed number of steps where a pattern looks around or refers back.

use std::sync::OnceLock;

use fancy_regex::{Expr, Regex, RegexBuilder};

use crate::message::Quoted;
use crate::outcome::Step;
use crate::span::Span;
use crate::{Reason, TypeError};

/// The backtracking steps that a value of up to so many bytes may take. Where one step can read the
/// whole value, a longer value gets fewer.
const BUDGETS: [(usize, usize); 4] =
    [(8 << 10, 1_000_000), (64 << 10, 30_000), (1 << 20, 1_000), (usize::MAX, 30)];

pub(super) struct Pattern {
    source: String,
    reads_far: bool,
    /// The pattern compiled with each of the [`BUDGETS`], on first use.
    compiled: [OnceLock<Result<Regex, fancy_regex::Error>>; BUDGETS.len()],
}

/// The source and the flags of `/source/flags`.
fn split(text: &str) -> Option<(&str, &str)> {
    let (source, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
    (!source.is_empty() && flags.chars().all(|flag| "gimsu".contains(flag)))
        .then_some((source, flags))
}

impl Pattern {
    pub fn is_one(text: &str) -> bool {
        split(text).is_some()
    }

    /// Compiles the text if it has the form of a pattern.
    pub fn new(text: &str) -> Result<Option<Self>, TypeError> {
        let Some((source, flags)) = split(text) else { return Ok(None) };
        let flags = "ims".chars().filter(|&flag| flags.contains(flag));
        let flags: String = flags.map(|flag| format!("(?{flag})")).collect();
        let source = flags + &translate(source);
        let reads_far = Expr::parse_tree(&source).is_ok_and(|tree| reads_far(&tree.expr, false));
        let pattern = Self { source, reads_far, compiled: Default::default() };
        pattern.for_length(0).0.map_err(|error| {
            let error = error.to_string();
            let error = error.lines().next().unwrap_or_default().escape_debug();
            let message = format!("the pattern {} is not valid: {error}", Quoted(text));
            TypeError::Invalid { message }
        })?;
        Ok(Some(pattern))
    }

    /// The compiled pattern for a value of this length, and how many steps it may take.
    fn for_length(&self, length: usize) -> (Result<&Regex, &fancy_regex::Error>, usize) {
        let class = BUDGETS.partition_point(|&(longest, _)| self.reads_far && longest < length);
        let steps = BUDGETS[class].1;
        let build = || RegexBuilder::new(&self.source).backtrack_limit(steps).build();
        (self.compiled[class].get_or_init(build).as_ref(), steps)
    }

    /// If the pattern matches: the group named `token`, or else the first group, or else what follows.
    pub fn token<'a>(&self, value: Span<'a>) -> Step<Option<Span<'a>>> {
        let (regex, steps) = self.for_length(value.len());
        let captures = regex.ok().and_then(|regex| regex.captures(value.text).ok());
        let captures = captures.ok_or_else(|| {
            let limit = format!("the pattern passes the limit of {steps} backtracking steps");
            value.fault(Reason::SyntaxError).limit(limit)
        })?;
        Ok(captures.map(|captures| match captures.name("token").or(captures.get(1)) {
            Some(group) => value.slice(group.range()),
            None => value.tail(captures.get(0).map_or(0, |whole| whole.end())),
        }))
    }
}

/// Whether one backtracking step can read any amount of the value. A repetition of something that
/// looks around takes a step for each round, unless it is `atomic`: inside what is never re-entered.
fn reads_far(expr: &Expr, atomic: bool) -> bool {
    const SHORT: usize = 256;

    let looks_around = |expr: &Expr| matches!(expr, Expr::LookAround(..));
    match expr {
        Expr::Backref { .. } | Expr::SubroutineCall(_) | Expr::Absent(_) => true,
        Expr::Repeat { child, hi, .. }
            if *hi > SHORT && (atomic || !child.has_descendant_or_self(looks_around)) =>
        {
            true
        }
        _ => {
            let atomic = atomic || looks_around(expr) || matches!(expr, Expr::AtomicGroup(_));
            expr.children_iter().any(|child| reads_far(child, atomic))
        }
    }
}

/// Rewrites what JavaScript reads differently: `\d` and `\w` are ASCII, and classes do not nest.
fn translate(source: &str) -> String {
    let mut translated = String::new();
    let mut in_class = false;
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let escaped = rest[first.len_utf8()..].chars().next().filter(|_| first == '\\');
        let length = match escaped {
            Some(second) => 1 + second.len_utf8(),
            None if !in_class && rest.starts_with("[^]") => 3,
            None => first.len_utf8(),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        translated.push_str(match (piece, in_class) {
            (r"\d", _) => "[0-9]",
            (r"\D", _) => "[^0-9]",
            (r"\w", _) => "[0-9A-Za-z_]",
            (r"\W", _) => "[^0-9A-Za-z_]",
            (r"\<" | r"\>" | r"\/", _) => &piece[1..],
            ("[^]", _) => "(?s:.)",
            ("[", true) => r"\[",
            ("&", true) => r"\&",
            ("~", true) => r"\~",
            _ => piece,
        });
        in_class = if in_class { piece != "]" } else { piece == "[" };
    }
    translated
}

#[cfg(test)]
mod tests {
    use crate::Gravity;
    use crate::testing::{accepts, check, refuses};

    fn directive(pattern: &str) -> String {
        serde_json::json!({"directive": [pattern], "token": "Int"}).to_string()
    }

    #[test]
    fn the_token_is_a_group_or_the_rest() {
        let named = directive(r"/^(at|in)\s+(?<token>.+)$/i");
        accepts(&named, &["AT 3"]);
        refuses(&named, &[("in  «x»", "unexpected-token"), ("«»on 3", "missing-token")]);
        accepts(&directive(r"/^n=(.*);/"), &["n=3;"]);
        accepts(&directive(r"/^(?!x)[\w[]+\/[^]/"), &["a[/\n3"]);
        refuses(&directive(r"/^\w:/"), &[("«»é:3", "missing-token")]);
    }

    #[test]
    fn backtracking_ends() {
        let value = format!("{}!", "a".repeat(5000));
        assert_eq!(check(&directive("/^(a+)+$/"), &value).unwrap_err().gravity, Gravity::Invalid);
        assert_eq!(check(&directive(r"/^(a+)+\1$/"), &value).unwrap_err().gravity, Gravity::Limit);
    }

    #[test]
    fn a_long_value_is_not_read_again_from_each_place() {
        let value = format!("{}:1", "a".repeat(70_000));
        accepts(&directive("/^(?!b)a+:/"), &[&value]);
        accepts(&directive("/:/"), &[&value]);
        assert_eq!(check(&directive("/(?=a*;)a/"), &value).unwrap_err().gravity, Gravity::Limit);
    }

    #[test]
    fn short_steps_may_cross_a_long_value() {
        let value = format!("{}:1", "a".repeat(70_000));
        accepts(&directive("/(?<=a):/"), &[&value]);
        accepts(&directive("/^(?:(?!:).)*:/"), &[&value]);
    }
}
