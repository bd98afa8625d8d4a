//! Divides components among the children of a node.
//!
//! The matcher only tells where a node can end. So this runs it forward over the children, then
//! picks the cuts from the back. Where there is a choice, the earlier child takes as much as it can.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use smallvec::SmallVec;

use crate::matcher::{Matcher, Positions};
use crate::program::{Node, Op};
use crate::tokens::{Kind, Level, Token};

/// The components from one position of a level up to another.
#[derive(Clone, Copy)]
pub struct Stretch<'t> {
    pub level: Level<'t>,
    pub start: usize,
    pub end: usize,
}

impl<'t> Stretch<'t> {
    #[inline]
    pub fn part(self, start: usize, end: usize) -> Self {
        Self { start, end, ..self }
    }

    #[inline]
    pub fn tokens(self) -> Level<'t> {
        self.level.between(self.start, self.end)
    }

    #[inline]
    pub fn first(self) -> Option<&'t Token> {
        self.level.tokens.get(self.start).filter(|_| self.start < self.end)
    }

    /// The token, if this is exactly one component.
    #[inline]
    pub fn only(self) -> Option<&'t Token> {
        self.level.tokens.get(self.start).filter(|t| self.start + t.size as usize == self.end)
    }
}

/// A child and the positions that it spans.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub node: &'a Node,
    pub start: usize,
    pub end: usize,
}

/// In the order of the source. The commas of a `#` list lie between them.
pub type Parts<'a> = SmallVec<[Part<'a>; 8]>;

/// Whether `node` matches exactly `span`.
#[inline]
pub fn spans<'a, P: Positions>(matcher: &mut Matcher<'a>, node: &'a Node, span: Stretch) -> bool {
    if node.summary.single {
        span.only().is_some() && matcher.take(node, span.level, span.start).is_some()
    } else {
        matcher.step(node, span.level, &P::only(span.start)).contains(span.end)
    }
}

/// Divides `span` among the children of a sequence, a repetition or an unordered group.
#[inline]
pub fn split<'a, P: Positions>(
    matcher: &mut Matcher<'a>,
    node: &'a Node,
    span: Stretch,
) -> Option<Parts<'a>> {
    let tables = matcher.tables;
    let mut splitter = Splitter { matcher, parts: Parts::new() };
    let is_split = match node.op {
        Op::Sequence(children) => splitter.sequence::<P>(tables.nodes(children), span),
        Op::Repeat { body, min, max, commas } => {
            splitter.repeat::<P>(tables.node(body), min as usize..=max as usize, commas, span)
        }
        Op::Unordered { children, required, .. } => {
            let operands = Operands { nodes: tables.nodes(children), required, used: 0 };
            splitter.unordered::<P>(operands, span, &mut BTreeSet::new())
        }
        _ => false,
    };
    is_split.then_some(splitter.parts)
}

struct Splitter<'m, 'a> {
    matcher: &'m mut Matcher<'a>,
    parts: Parts<'a>,
}

/// The operands of `&&` or `||`, with a bit for each in the two sets.
#[derive(Clone, Copy)]
struct Operands<'a> {
    nodes: &'a [Node],
    required: u32,
    used: u32,
}

impl<'a> Splitter<'_, 'a> {
    #[inline(never)]
    fn sequence<P: Positions>(&mut self, children: &'a [Node], span: Stretch) -> bool {
        let mut starts: SmallVec<[P; 8]> = SmallVec::new();
        let mut current = P::only(span.start);
        for child in children {
            let next = self.matcher.step(child, span.level, &current);
            if next.is_empty() {
                return false;
            }
            starts.push(std::mem::replace(&mut current, next));
        }
        if !current.contains(span.end) {
            return false;
        }
        let mut end = span.end;
        for (child, starts) in children.iter().zip(&starts).rev() {
            end = self.cut(child, starts, false, span.part(span.start, end));
        }
        self.parts.reverse();
        true
    }

    #[inline(never)]
    fn repeat<P: Positions>(
        &mut self,
        body: &'a Node,
        counts: RangeInclusive<usize>,
        commas: bool,
        span: Stretch,
    ) -> bool {
        // Where each round can start, until one can reach the end.
        let mut rounds: SmallVec<[P; 8]> = SmallVec::new();
        let (mut frontier, mut seen) = (P::only(span.start), P::default());
        while rounds.len() < *counts.start() || !frontier.contains(span.end) {
            if frontier.is_empty() || rounds.len() == *counts.end() || !self.matcher.spend() {
                return false;
            }
            let after_comma =
                (commas && !rounds.is_empty()).then(|| self.matcher.comma(span.level, &frontier));
            let mut next =
                self.matcher.step(body, span.level, after_comma.as_ref().unwrap_or(&frontier));
            if rounds.len() + 1 >= *counts.start() {
                next = next.without(&seen);
                seen.add(&next);
            }
            rounds.push(std::mem::replace(&mut frontier, next));
        }
        let mut end = span.end;
        for (round, starts) in rounds.iter().enumerate().rev() {
            end = self.cut(body, starts, commas && round > 0, span.part(span.start, end));
        }
        self.parts.reverse();
        true
    }

    /// Gives `node` the end of `span`, from the latest of `starts` that it can, and returns that.
    /// One is known to do, so the last candidate needs no test.
    fn cut<P: Positions>(
        &mut self,
        node: &'a Node,
        starts: &P,
        after_comma: bool,
        span: Stretch,
    ) -> usize {
        let skip = usize::from(after_comma);
        let follows = |cut: &usize| {
            cut + skip <= span.end && (!after_comma || span.level.tokens[*cut].kind == Kind::Comma)
        };
        let mut candidates = starts.iter().rev().filter(follows).peekable();
        while let Some(cut) = candidates.next() {
            if candidates.peek().is_none()
                || spans::<P>(self.matcher, node, span.part(cut + skip, span.end))
            {
                self.parts.push(Part { node, start: cut + skip, end: span.end });
                return cut;
            }
        }
        span.end
    }

    /// Tries the operands in order. `dead` has the used sets and positions with no way on.
    fn unordered<P: Positions>(
        &mut self,
        operands: Operands<'a>,
        rest: Stretch,
        dead: &mut BTreeSet<(u32, usize)>,
    ) -> bool {
        let Operands { nodes, required, used } = operands;
        if rest.start == rest.end && used != 0 && required & !used == 0 {
            return true;
        }
        if dead.contains(&(used, rest.start)) || !self.matcher.spend() {
            return false;
        }
        for (index, node) in nodes.iter().enumerate().filter(|(index, _)| used >> index & 1 == 0) {
            let ends = self.matcher.step(node, rest.level, &P::only(rest.start));
            for end in ends.iter().rev().filter(|end| *end <= rest.end) {
                self.parts.push(Part { node, start: rest.start, end });
                let operands = Operands { used: used | 1 << index, ..operands };
                if self.unordered::<P>(operands, rest.part(end, rest.end), dead) {
                    return true;
                }
                self.parts.pop();
            }
        }
        if used != 0 {
            dead.insert((used, rest.start));
        }
        false
    }
}
