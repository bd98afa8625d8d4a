//! [Media queries](https://drafts.csswg.org/mediaqueries-5/#mq-syntax).
//!
//! The grammar lets anything stand in parentheses, for the sake of future features, but authors must
//! not use that. So a feature that is merely unknown is deferred, and everything else is checked.

use std::sync::LazyLock;

use webval_grammar::{Bracket, MatchKind, Syntax};

use super::tokens::{Tokens, with_tokens};
use crate::outcome::{Step, nearest};
use crate::span::Span;
use crate::{Dialect, Outcome, Reason, Unmatched, Verdict};

const TYPES: &[&str] = &["all", "print", "screen"];
const DEPRECATED_TYPES: &[&str] =
    &["aural", "braille", "embossed", "handheld", "projection", "speech", "tty", "tv"];
const DEPRECATED_FEATURES: &[&str] = &["device-aspect-ratio", "device-height", "device-width"];
const COMPARISONS: &[&str] = &["<", ">", "="];

pub fn query_list(value: Span<'_>) -> Outcome {
    let mut reader = Reader::default();
    with_tokens(value, |tokens| match tokens.is_empty() {
        true => Ok(()),
        false => tokens.each_part(|query, _| reader.query(query)),
    })?;
    reader.outcome()
}

/// Reads queries, and remembers what does not stop it.
#[derive(Default)]
pub(super) struct Reader {
    deferred: bool,
    tolerated: Option<Box<Unmatched>>,
}

impl Reader {
    pub fn outcome(self) -> Outcome {
        match self.tolerated {
            Some(fault) => Err(fault.repaired()),
            None => Ok(if self.deferred { Verdict::Deferred } else { Verdict::Valid }),
        }
    }

    fn query(&mut self, mut tokens: Tokens<'_>) -> Step {
        if !tokens.at_ident() || (tokens.at("not") && !tokens.ahead().at_ident()) {
            return self.condition(tokens, true);
        }
        let _modified = tokens.eat("not") || tokens.eat("only");
        if DEPRECATED_TYPES.iter().any(|name| tokens.at(name)) {
            let fault =
                tokens.unexpected().note("this media type is deprecated and matches nothing");
            self.tolerated.get_or_insert(fault);
        } else if !TYPES.iter().any(|name| tokens.at(name)) {
            return Err(tokens.next_span().none_of(TYPES).part("media type"));
        }
        tokens.bump();
        if tokens.is_empty() {
            return Ok(());
        }
        if !tokens.eat("and") {
            return Err(not_an_operator(tokens, &["and"]));
        }
        self.condition(tokens, false)
    }

    pub fn condition(&mut self, mut tokens: Tokens<'_>, or_allowed: bool) -> Step {
        if tokens.eat("not") {
            self.in_parens(&mut tokens)?;
            return tokens.finish().map_err(|f| f.note("`not` needs parentheses to be combined"));
        }
        self.in_parens(&mut tokens)?;
        let operator = if or_allowed && tokens.at("or") { "or" } else { "and" };
        while !tokens.is_empty() {
            if !tokens.eat(operator) {
                return Err(not_an_operator(tokens, &[operator]));
            }
            self.in_parens(&mut tokens)?;
        }
        Ok(())
    }

    fn in_parens(&mut self, tokens: &mut Tokens<'_>) -> Step {
        if !tokens.at_block(Bracket::Round) {
            return Err(not_an_operator(*tokens, &[]).expecting("a condition in parentheses"));
        }
        tokens.inside(|inner| match inner.at_block(Bracket::Round) || inner.at("not") {
            true => self.condition(inner, true),
            false => self.feature(inner),
        })
    }

    fn feature(&mut self, mut tokens: Tokens<'_>) -> Step {
        let first = tokens.take_until(&["<", ">", "=", ":"]);
        if tokens.at(":") || tokens.is_empty() {
            let Some(feature) = self.name(first)? else { return Ok(()) };
            if tokens.eat(":") {
                return self.value(&feature, tokens);
            }
            return feature.bare("`min-` and `max-` need a value");
        }
        let direction = comparison(&mut tokens);
        let second = tokens.take_until(COMPARISONS);
        let is_name = |part: Tokens<'_>| part.len() == 1 && part.at_ident() && !part.at("infinite");
        let (name, values) = if tokens.is_empty() && (is_name(first) || !is_name(second)) {
            (first, [Some(second), None])
        } else if tokens.is_empty() {
            (second, [Some(first), None])
        } else {
            let other = comparison(&mut tokens);
            if other.text != direction.text || other.text == "=" {
                let fault = other.fault(Reason::IllegalCombination);
                return Err(fault.note("both comparisons point the same way"));
            }
            (second, [Some(first), Some(tokens)])
        };
        let Some(feature) = self.name(name)? else { return Ok(()) };
        feature.bare("a comparison takes a feature without `min-` or `max-`")?;
        if !is_range(&feature.syntax) {
            return Err(direction.fault(Reason::UnexpectedToken).expecting_words(&[":"]));
        }
        values.into_iter().flatten().try_for_each(|value| self.value(&feature, value))
    }

    /// The feature that the tokens name, or `None` if it cannot be judged.
    fn name<'t>(&mut self, tokens: Tokens<'t>) -> Step<Option<Feature<'t>>> {
        let Some(MatchKind::Ident(written)) = tokens.kind() else {
            return Err(tokens.unexpected().expecting("a media feature"));
        };
        if tokens.len() > 1 {
            return Err(tokens.ahead().unexpected().expecting_words(&[":"]));
        }
        let place = tokens.next_span();
        let written = written.to_ascii_lowercase();
        let (vendor, unprefixed) =
            written.strip_prefix("-webkit-").map_or(("", &*written), |rest| ("-webkit-", rest));
        let plain = unprefixed.strip_prefix("min-").or(unprefixed.strip_prefix("max-"));
        let bound = &unprefixed[..if plain.is_some() { "min-".len() } else { 0 }];
        let name = format!("{vendor}{}", plain.unwrap_or(unprefixed));
        let Some(syntax) = Syntax::descriptor("media", &name) else {
            self.deferred = true;
            return misspelt(&written).map_or(Ok(None), |meant| {
                Err(place
                    .fault(Reason::Typo)
                    .note("there is no such media feature")
                    .candidate(meant))
            });
        };
        if !bound.is_empty() && !is_range(&syntax) {
            return Err(place.fault(Reason::UnexpectedToken).note("this feature has no range"));
        }
        if DEPRECATED_FEATURES.contains(&name.as_str()) {
            let fault =
                place.fault(Reason::UnexpectedToken).note("this media feature is deprecated");
            self.tolerated.get_or_insert(fault);
        }
        Ok(Some(Feature { syntax, place, bounded: !bound.is_empty() }))
    }

    fn value(&mut self, feature: &Feature<'_>, tokens: Tokens<'_>) -> Step {
        if tokens.is_empty() {
            return Err(tokens.unexpected().part("feature's value"));
        }
        self.deferred |=
            super::check(&feature.syntax, tokens.span(), Dialect::Css)? != Verdict::Valid;
        Ok(())
    }
}

struct Feature<'t> {
    syntax: Syntax,
    place: Span<'t>,
    /// Whether the name has `min-` or `max-`.
    bounded: bool,
}

impl Feature<'_> {
    fn bare(&self, rule: &'static str) -> Step {
        if self.bounded {
            Err(self.place.fault(Reason::UnexpectedToken).note(rule))
        } else {
            Ok(())
        }
    }
}

fn is_range(syntax: &Syntax) -> bool {
    let numeric = ["<length", "<ratio", "<resolution", "<integer", "<number"];
    numeric.iter().any(|kind| syntax.source().contains(kind))
}

/// The feature that an unknown one without a vendor prefix is a misspelling of.
fn misspelt(name: &str) -> Option<&'static str> {
    static KNOWN: LazyLock<Vec<String>> = LazyLock::new(|| {
        let spellings = |feature: &'static str| {
            let range =
                Syntax::descriptor("media", feature).is_some_and(|syntax| is_range(&syntax));
            let prefixes = if range { &["", "min-", "max-"][..] } else { &[""] };
            prefixes.iter().map(move |prefix| format!("{prefix}{feature}"))
        };
        webval_grammar::descriptors("media").flat_map(spellings).collect()
    });
    if name.starts_with('-') { None } else { nearest(name, KNOWN.iter().map(String::as_str)) }
}

/// Reads `<`, `<=`, `>`, `>=` or `=`, and returns its first sign.
fn comparison<'t>(tokens: &mut Tokens<'t>) -> Span<'t> {
    let sign = tokens.bump();
    if sign.text != "=" && !tokens.spaced_from(sign) {
        tokens.eat("=");
    }
    sign
}

fn not_an_operator(tokens: Tokens<'_>, operators: &[&'static str]) -> Box<Unmatched> {
    match tokens.kind() {
        Some(MatchKind::Function(_))
            if tokens.next_span().cut('(').0.is_any(&["and", "or", "not"]) =>
        {
            let gap = tokens.next_span().cut('(').0.end();
            gap.fault(Reason::MissingToken).part("space before `(`").candidate(" ")
        }
        _ if !operators.is_empty() && (tokens.at("and") || tokens.at("or")) => tokens
            .next_span()
            .fault(Reason::IllegalCombination)
            .note("it needs parentheses of its own"),
        _ => tokens.unexpected().expecting_words(operators).suggesting(operators.iter().copied()),
    }
}

#[cfg(test)]
mod tests {
    use crate::outcome::DEFERRED;
    use crate::testing::{accepts, check, refuses};

    #[test]
    fn valid_queries() {
        accepts(
            "MediaQueryList",
            &[
                "",
                "only SCREEN, not print and (color)",
                "screen and not (hover: none)",
                "not ((color) or (not (hover)))",
                "(min-width: calc(30em + 1px)) and (aspect-ratio: 16 / 9)",
                "(20em <= width < 40em), (1px = height), (resolution > 2x)",
                "(-webkit-min-device-pixel-ratio: 1.5)",
                "(device-posture: folded)",
            ],
        );
        for unknown in ["(--narrow)", "(-ms-high-contrast: active)", "(smell: sweet)"] {
            assert_eq!(check("MediaQueryList", unknown), DEFERRED);
        }
    }

    #[test]
    fn faults() {
        refuses(
            "MediaQueryList",
            &[
                ("«sceen»", "unexpected-token -> screen"),
                ("print«,»", "unexpected-comma -> "),
                ("screen and«»", "missing-token"),
                ("screen «(color)»", "unexpected-token"),
                ("screen and«»(color)", "missing-token ->  "),
                ("only «(color)»", "unexpected-token"),
                ("screen and (color) «or» (hover)", "illegal-combination"),
                ("(«min-widht»: 1px)", "typo -> min-width"),
                ("(min-width:«»)", "missing-token"),
                ("(min-width «1px»)", "unexpected-token"),
                ("(width: 1px«»", "missing-token"),
                ("(«min-width»)", "unexpected-token"),
                ("(«max-hover»: none)", "unexpected-token"),
                ("(1px < width «>» 2px)", "illegal-combination"),
                ("(hover «>» none)", "unexpected-token"),
                ("(width: «1s»)", "unexpected-token"),
                ("«tv», print", "~unexpected-token"),
                ("(«max-device-width»: 1px)", "~unexpected-token"),
            ],
        );
    }
}
