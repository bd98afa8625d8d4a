//! What the specifications say in prose, and no grammar can.

mod grid_areas;
pub mod path_data;
pub mod run;
pub mod substitution;

use std::ops::RangeInclusive;

use crate::program::{Class, Guard, Known};
use crate::tokens::{Kind, Level, Token};
use crate::{Mismatch, Rule};

/// A broken rule, with the offset of the first component that cannot be added without breaking it.
pub type Broken = (u32, Mismatch);

fn broken(token: &Token, rule: Rule) -> Broken {
    (token.start, Mismatch::rule(token.range(), rule))
}

/// Checks components that the guarded grammar has matched.
pub fn check(guard: Guard, source: &str, span: Level) -> Result<(), Broken> {
    let components = span.components().map(|(_, token)| token);
    let mut strings = span.tokens.iter().filter(|token| token.kind == Kind::String);
    let mut require = |rule, holds: fn(&str) -> bool| {
        strings.find(|token| !holds(&token.name(source))).map_or(Ok(()), |t| Err(broken(t, rule)))
    };
    match guard {
        Guard::OpenTypeTag => require(Rule::OpenTypeTag, |tag| is_printable(tag, 4..=4)),
        Guard::LanguageTag => require(Rule::LanguageTag, |tag| is_printable(tag, 1..=4)),
        Guard::NonEmptyString => require(Rule::EmptyString, |text| !text.is_empty()),
        Guard::PathData => strings.try_for_each(|token| path(source, token)),
        Guard::GridAreas => grid_areas::check(source, strings),
        Guard::FlexZero => flex_zero(components),
        Guard::KeywordsFirst => keywords_first(components),
        Guard::NoImageSet => no_image_set(span),
        Guard::LoneNone => lone_none(components),
        Guard::AscendingRanges => ascending_ranges(source, span),
        Guard::DescendingWeights => descending_weights(source, components),
    }
}

fn is_printable(tag: &str, lengths: RangeInclusive<usize>) -> bool {
    lengths.contains(&tag.len()) && tag.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}

fn path(source: &str, string: &Token) -> Result<(), Broken> {
    let data = string.name(source);
    let Err(mut mismatch) = path_data::check_path_data(&data) else { return Ok(()) };
    // Offsets in the data are offsets in the source unless an escape comes before them.
    let first = string.start as usize + 1;
    let is_verbatim = source[first..].starts_with(&data[..mismatch.range.end]);
    mismatch.range = match mismatch.range {
        range if is_verbatim => first + range.start..first + range.end,
        _ => string.range(),
    };
    Err((string.start, mismatch))
}

/// `0 1 2` fits the grammar of `flex` only if the zero is the basis, which it may not be.
fn flex_zero<'t>(mut components: impl Iterator<Item = &'t Token>) -> Result<(), Broken> {
    match [components.next(), components.next(), components.next()] {
        [Some(first), _, Some(third)]
            if first.kind == Kind::Number
                && third.kind == Kind::Number
                && !third.class.meets(Class::ZERO) =>
        {
            Err(broken(third, Rule::FlexFactors))
        }
        _ => Ok(()),
    }
}

/// `infinite 2` and `ease steps(2)` fit the grammar with the keyword as a name, which it is not.
fn keywords_first<'t>(components: impl Iterator<Item = &'t Token>) -> Result<(), Broken> {
    use Known::*;

    let (mut has_count, mut has_easing) = (false, false);
    for token in components {
        let is_second = match (token.kind, token.word.known()) {
            (Kind::Ident, Some(Infinite)) => {
                has_count = true;
                false
            }
            (
                Kind::Ident,
                Some(Linear | Ease | EaseIn | EaseOut | EaseInOut | StepStart | StepEnd),
            ) => {
                has_easing = true;
                false
            }
            (Kind::Function, Some(Linear | Steps | CubicBezier)) => has_easing,
            _ => has_count && token.class.meets(Class::NUMBER),
        };
        if is_second {
            return Err(broken(token, Rule::GivenTwice));
        }
    }
    Ok(())
}

fn no_image_set(span: Level) -> Result<(), Broken> {
    let is_set = |token: &&Token| {
        token.kind == Kind::Function
            && matches!(token.word.known(), Some(Known::ImageSet | Known::WebkitImageSet))
    };
    let inner = span.tokens.iter().find(is_set);
    inner.map_or(Ok(()), |set| {
        Err((span.offset(0), Mismatch::rule(set.range(), Rule::NestedImageSet)))
    })
}

/// In a list of transitions, `none` may only be the one item.
fn lone_none<'t>(components: impl Iterator<Item = &'t Token> + Clone) -> Result<(), Broken> {
    let none = components.clone().find(|t| t.kind == Kind::Ident && t.word.is(Known::None));
    let comma = components.clone().find(|token| token.kind == Kind::Comma);
    match (none, comma) {
        (Some(none), Some(comma)) => {
            Err((none.start.max(comma.start), Mismatch::rule(none.range(), Rule::LoneNone)))
        }
        _ => Ok(()),
    }
}

/// The `range` of a counter style: no lower bound above its upper one.
fn ascending_ranges(source: &str, span: Level) -> Result<(), Broken> {
    let is_backwards = |pair: &&[Token]| {
        pair.iter().all(|bound| bound.kind == Kind::Number)
            && pair[0].number(source) > pair[1].number(source)
    };
    span.tokens
        .windows(2)
        .find(is_backwards)
        .map_or(Ok(()), |pair| Err(broken(&pair[1], Rule::Ascending)))
}

/// The `additive-symbols` of a counter style: each weight below the one before.
fn descending_weights<'t>(
    source: &str,
    components: impl Iterator<Item = &'t Token> + Clone,
) -> Result<(), Broken> {
    let weights = components.filter(|token| token.kind == Kind::Number);
    let mut pairs = weights.clone().zip(weights.skip(1));
    let rising = pairs.find(|(before, weight)| weight.number(source) >= before.number(source));
    rising.map_or(Ok(()), |(_, weight)| Err(broken(weight, Rule::Descending)))
}
