//! Matches tokens against a grammar, without backtracking.
//!
//! [`Matcher::step`] takes the set of all positions where a node could start and returns the set
//! of all positions where it could end. Ambiguity makes the sets larger, never the search longer,
//! so a list costs time in proportion to its length. Nodes that always match one component, which
//! most do, take the shorter way of [`Matcher::accepts`], and most valid values need only the
//! first try of [`greedy`].
//!
//! Inlining is forced only in optimised builds. In the others it would multiply the size of each
//! stack frame, and a value at the limit of nesting must fit the 2 MiB of a thread.

mod component;
mod greedy;
mod positions;

use std::collections::BTreeMap;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

pub use component::is_sure;
pub use positions::{Bits, Positions, Sorted};

use crate::diagnose::{Log, Miss};
use crate::program::{Guard, Node, NodeId, Op, Run, Span, Tables};
use crate::tokens::{Kind, Level, Token};
use crate::{Dialect, MAX_DEPTH, MismatchKind, rules};

/// A user's own type: given the texts of the components ahead, it says how many it takes.
pub type CustomType = Arc<dyn Fn(&[&str]) -> usize + Send + Sync>;

/// How deep nodes may nest. The built-in grammars need up to 9 for each function in a value.
const MAX_NODE_DEPTH: usize = 10 * MAX_DEPTH;

/// Steps allowed at the outset, and for each token. The built-in grammars stay far below this. It
/// stops a user's grammar that is ambiguous in exponentially many ways.
const FUEL: (usize, usize) = (1 << 20, 1 << 12);

pub struct Matcher<'a> {
    pub source: &'a str,
    pub tables: Tables<'a>,
    custom: &'a [CustomType],
    dialect: Dialect,
    /// Whether the contents of the function at an offset match a node. Kept only for deeply nested
    /// ones, where trying them again at each depth would multiply up.
    memo: Option<BTreeMap<(u32, NodeId), bool>>,
    depth: usize,
    fuel: usize,
    /// The limit that was passed. No answer is to be trusted after that.
    pub limit: Option<MismatchKind>,
    /// Where to note failures, on the second run over a value that did not match.
    pub log: Option<Box<Log<'a>>>,
}

impl<'a> Matcher<'a> {
    #[inline]
    pub fn new(
        source: &'a str,
        tables: Tables<'a>,
        custom: &'a [CustomType],
        dialect: Dialect,
    ) -> Self {
        let fuel = source.len().saturating_mul(FUEL.1).saturating_add(FUEL.0);
        Self { source, tables, custom, dialect, memo: None, depth: 0, fuel, limit: None, log: None }
    }

    /// Whether `node` matches the whole of `level`.
    #[inline]
    pub fn matches_all(&mut self, node: NodeId, level: Level) -> bool {
        let node = self.tables.node(node);
        (self.log.is_none() && self.greedy(node, level, 0) == Some(level.end()))
            || self.any_path(node, level)
    }

    #[inline(never)]
    fn any_path(&mut self, node: &'a Node, level: Level) -> bool {
        if level.end() < Bits::CAPACITY {
            self.reaches_end::<Bits>(node, level)
        } else {
            self.reaches_end::<Sorted>(node, level)
        }
    }

    #[inline]
    fn reaches_end<P: Positions>(&mut self, node: &'a Node, level: Level) -> bool {
        let ends = self.step(node, level, &P::only(0));
        let matched = ends.contains(level.end());
        if !matched && let Some(last) = ends.iter().next_back() {
            self.miss(level, last, Miss::End);
        }
        matched
    }

    #[inline]
    fn miss(&mut self, level: Level, position: usize, miss: Miss<'a>) {
        if let Some(log) = &mut self.log {
            log.note(level, position, miss);
        }
    }

    /// Counts a step into a node, unless that passes a limit. [`Self::leave`] counts the way back.
    #[inline]
    pub fn enter(&mut self) -> bool {
        if self.fuel == 0 || self.depth == MAX_NODE_DEPTH {
            let limit =
                if self.fuel == 0 { MismatchKind::TooComplex } else { MismatchKind::TooDeep };
            self.limit.get_or_insert(limit);
            self.fuel = 0;
            return false;
        }
        self.fuel -= 1;
        self.depth += 1;
        true
    }

    #[inline]
    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Counts a round of a loop, unless that passes a limit.
    #[inline]
    pub fn spend(&mut self) -> bool {
        self.enter() && {
            self.leave();
            true
        }
    }

    pub fn in_dialect(&self, css: NodeId, svg: NodeId) -> NodeId {
        if self.dialect == Dialect::Svg { svg } else { css }
    }

    /// Where `node` can end when it starts at one of `starts`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step<P: Positions>(&mut self, node: &'a Node, level: Level, starts: &P) -> P {
        let mut found = P::default();
        if node.summary.single {
            for start in starts.iter() {
                match self.take(node, level, start) {
                    Some(end) => found.insert(end),
                    None => self.miss(level, start, Miss::Node(node)),
                }
            }
            return found;
        }
        if let Op::Comma = node.op {
            return self.omissible_comma(level, starts);
        }
        if node.summary.nullable {
            return self.step_into(node, level, starts);
        }
        for start in starts.iter() {
            match level.tokens.get(start) {
                Some(token) if may_start(node, token) => found.insert(start),
                _ => self.miss(level, start, Miss::Node(node)),
            }
        }
        if found.is_empty() { found } else { self.step_into(node, level, &found) }
    }

    fn step_into<P: Positions>(&mut self, mut node: &'a Node, level: Level, starts: &P) -> P {
        if starts.is_empty() || !self.enter() {
            return P::default();
        }
        let mark = self.log.as_ref().map(|log| (log.mark(), node));
        while let Op::Reference { body, .. } = node.op {
            node = self.tables.node(body);
        }
        let ends = match node.op {
            Op::Sequence(children) => self.sequence(children, level, starts),
            Op::Choice(children) => self.choice(children, level, starts),
            Op::Repeat { body, min, max, commas } => {
                self.repeat(self.tables.node(body), min..=max, commas, level, starts)
            }
            Op::Unordered { children, required, may_be_empty } => {
                self.unordered(children, required, may_be_empty, level, starts)
            }
            Op::Comma => self.omissible_comma(level, starts),
            Op::NonEmpty(body) => self.filtered(body, None, level, starts),
            Op::Guarded { guard, body } => self.filtered(body, Some(guard), level, starts),
            Op::Run { run, .. } => self.run(node, run, level, starts),
            // A choice of one keeps the stack frame of this function small.
            Op::Dialects { css, svg } => {
                self.choice(Span { start: self.in_dialect(css, svg), len: 1 }, level, starts)
            }
            // The rest match one component, and never come here.
            _ => P::default(),
        };
        if let (Some(log), Some((mark, outer))) = (&mut self.log, mark) {
            log.sum_up(mark, outer, level, starts);
        }
        self.leave();
        ends
    }

    #[inline(never)]
    fn sequence<P: Positions>(&mut self, children: Span, level: Level, starts: &P) -> P {
        let mut current = starts.clone();
        for child in self.tables.nodes(children) {
            current = self.step(child, level, &current);
            if current.is_empty() {
                break;
            }
        }
        current
    }

    #[inline(never)]
    fn choice<P: Positions>(&mut self, children: Span, level: Level, starts: &P) -> P {
        let mut ends = P::default();
        for child in self.tables.nodes(children) {
            ends.add(&self.step(child, level, starts));
        }
        ends
    }

    #[inline(never)]
    fn repeat<P: Positions>(
        &mut self,
        body: &'a Node,
        counts: std::ops::RangeInclusive<u32>,
        commas: bool,
        level: Level,
        starts: &P,
    ) -> P {
        let mut ends = P::default();
        let mut frontier = starts.clone();
        for count in 1..=*counts.end() {
            if commas && count > 1 {
                frontier = self.comma(level, &frontier);
            }
            frontier = self.step(body, level, &frontier);
            if count >= *counts.start() {
                // A position reached before, in fewer rounds, can do all that it could now.
                frontier = frontier.without(&ends);
                ends.add(&frontier);
            }
            if frontier.is_empty() || !self.spend() {
                break;
            }
        }
        if *counts.start() == 0 {
            ends.add(starts);
        }
        ends
    }

    /// Explores the subsets of the operands in order of size, each subset once.
    #[inline(never)]
    fn unordered<P: Positions>(
        &mut self,
        children: Span,
        required: u32,
        may_be_empty: bool,
        level: Level,
        starts: &P,
    ) -> P {
        let children = self.tables.nodes(children);
        let mut ends = if may_be_empty { starts.clone() } else { P::default() };
        let mut subsets: SmallVec<[(u32, P); 8]> = smallvec![(0, starts.clone())];
        let mut next = 0;
        while let Some((used, positions)) = subsets.get_mut(next).map(std::mem::take) {
            next += 1;
            if used != 0 && required & !used == 0 {
                ends.add(&positions);
            }
            for (index, child) in children.iter().enumerate().filter(|(i, _)| used >> i & 1 == 0) {
                let reached = self.step(child, level, &positions);
                if reached.is_empty() {
                    continue;
                }
                let subset = used | 1 << index;
                self.fuel = self.fuel.saturating_sub(subsets.len() - next);
                match subsets[next..].iter_mut().find(|(other, _)| *other == subset) {
                    Some((_, known)) => known.add(&reached),
                    None => subsets.push((subset, reached)),
                }
            }
            if !self.spend() {
                break;
            }
        }
        ends
    }

    /// Steps over a comma that stands between two things.
    pub fn comma<P: Positions>(&mut self, level: Level, starts: &P) -> P {
        let mut ends = P::default();
        for start in starts.iter() {
            match level.tokens.get(start) {
                Some(token) if token.kind != Kind::Comma => self.miss(level, start, Miss::Comma),
                _ if is_separator(level, start) => ends.insert(start + 1),
                _ => {}
            }
        }
        ends
    }

    /// A grammar's comma is [left out](https://drafts.csswg.org/css-values-4/#comb-comma) at either
    /// end of a level, and next to another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn omissible_comma<P: Positions>(&mut self, level: Level, starts: &P) -> P {
        let mut ends = P::default();
        for start in starts.iter() {
            match level.tokens.get(start) {
                Some(token) if token.has(Token::LEADS) => ends.insert(start),
                Some(token) if token.kind == Kind::Comma => {
                    ends.insert(start);
                    if start + 1 < level.end() {
                        ends.insert(start + 1);
                    }
                }
                Some(_) => self.miss(level, start, Miss::Comma),
                None => ends.insert(start),
            }
        }
        ends
    }

    /// The matches of `body` that obey `guard`, or without one, those that are not empty.
    #[inline(never)]
    fn filtered<P: Positions>(
        &mut self,
        body: NodeId,
        guard: Option<Guard>,
        level: Level,
        starts: &P,
    ) -> P {
        let mut ends = P::default();
        for start in starts.iter() {
            let reached = self.step(self.tables.node(body), level, &P::only(start));
            ends.add(&match guard {
                Some(guard) => self.obeying(guard, level, start, &reached),
                None => reached.without(&P::only(start)),
            });
        }
        ends
    }

    /// What a guard allows, it allows the beginning of too. So the longest match that obeys settles
    /// the shorter ones, and a fault settles all that reach past its start.
    fn obeying<P: Positions>(
        &mut self,
        guard: Guard,
        level: Level,
        start: usize,
        reached: &P,
    ) -> P {
        let Some(longest) = reached.iter().next_back() else { return P::default() };
        let Some(fault) = self.fault(guard, level, start, longest) else { return reached.clone() };
        let mut ends = P::default();
        reached
            .iter()
            .take_while(|end| level.offset(*end) <= fault)
            .for_each(|end| ends.insert(end));
        ends
    }

    /// The offset from which the components between two positions break a rule.
    pub fn fault(&mut self, guard: Guard, level: Level, start: usize, end: usize) -> Option<u32> {
        let span = level.between(start, end);
        if span.tokens.iter().any(|token| token.has(Token::WILD)) {
            return None;
        }
        let (from, mismatch) = rules::check(guard, self.source, span).err()?;
        if let Some(log) = &mut self.log {
            log.note_fault(level, end, mismatch);
        }
        Some(from)
    }

    #[inline(never)]
    fn run<P: Positions>(&mut self, node: &'a Node, run: Run, level: Level, starts: &P) -> P {
        let mut ends = P::default();
        for start in starts.iter() {
            if !rules::run::extend(run, self.source, self.custom, level, start, &mut ends) {
                self.miss(level, start, Miss::Node(node));
            }
        }
        ends
    }
}

/// Whether the token at `position` is a comma that stands between two things.
#[inline]
pub fn is_separator(level: Level, position: usize) -> bool {
    position + 1 < level.end()
        && level.tokens[position].kind == Kind::Comma
        && !level.tokens[position].has(Token::LEADS)
}

/// Whether a match of `node` could begin with `token`. A yes can be wrong, a no cannot.
#[inline]
pub fn may_start(node: &Node, token: &Token) -> bool {
    token.class.meets(node.summary.first) | (node.summary.first_words & token.word.bit() != 0)
}
