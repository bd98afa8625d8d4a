//! Builds a [`Trace`] from the top down. Of several alternatives that fit, the first wins.

use std::ops::{ControlFlow, RangeInclusive};

use super::split::{Part, Stretch, spans, split};
use super::{Label, Trace};
use crate::matcher::{Bits, Matcher, Positions, Sorted, is_separator, is_sure, may_start};
use crate::program::{Class, Node, NodeId, Op};
use crate::tokens::{Kind, Level, Token};

impl<'a> Trace<'a> {
    /// Traces a value against a grammar, and tells whether it matched.
    #[inline]
    pub(crate) fn derive(&mut self, matcher: &mut Matcher<'a>, root: NodeId, value: Level) -> bool {
        let root = self.tables.node(root);
        Deriver { trace: self, matcher }.level(root, value) && matcher.limit.is_none()
    }
}

struct Deriver<'d, 'a> {
    trace: &'d mut Trace<'a>,
    matcher: &'d mut Matcher<'a>,
}

/// Whether `node` could match exactly `span`. A yes can be wrong, a no cannot.
#[inline]
fn may_span(node: &Node, span: &Stretch) -> bool {
    match span.first() {
        Some(first) => may_start(node, first) && (!node.summary.single || span.only().is_some()),
        None => node.summary.nullable,
    }
}

impl<'a> Deriver<'_, 'a> {
    #[inline]
    fn level(&mut self, node: &'a Node, level: Level) -> bool {
        let all = &Stretch { level, start: 0, end: level.end() };
        if level.end() < Bits::CAPACITY {
            self.node::<Bits>(node, all)
        } else {
            self.node::<Sorted>(node, all)
        }
    }

    /// Appends the trace of `node` over exactly `span`, or appends nothing and returns false.
    #[inline]
    fn node<P: Positions>(&mut self, node: &'a Node, span: &Stretch) -> bool {
        may_span(node, span) && self.attempt::<P>(node, span)
    }

    /// Goes down in a loop for as long as one child takes the whole span, which spares the stack.
    fn attempt<P: Positions>(&mut self, mut node: &'a Node, span: &Stretch) -> bool {
        if !self.matcher.enter() {
            return false;
        }
        let (tables, only) = (self.matcher.tables, span.only());
        let start = span.level.offset(span.start);
        let mut opened = self.trace.entries.len()..self.trace.entries.len();
        let matched = loop {
            let child = match node.op {
                Op::Reference { definition, body } => {
                    self.trace.open(Label::Definition(definition), start);
                    opened.end += 1;
                    node = tables.node(body);
                    let is_wild = only.is_some_and(|token| token.has(Token::WILD));
                    if is_wild && tables.definition(definition).is_type {
                        break self.plain_if_matching::<P>(node, span);
                    }
                    continue;
                }
                Op::Choice(children) => {
                    match self.choice::<P>(tables.nodes(children), span, only) {
                        ControlFlow::Break(matched) => break matched,
                        ControlFlow::Continue(child) => {
                            node = child;
                            continue;
                        }
                    }
                }
                Op::Basic { definition, .. }
                | Op::Name { definition, .. }
                | Op::Run { definition, .. } => {
                    self.trace.open(Label::Definition(definition), start);
                    opened.end += 1;
                    break self.token::<P>(node, span, only);
                }
                Op::Repeat { min: 0, .. } | Op::Unordered { may_be_empty: true, .. }
                    if span.start == span.end =>
                {
                    break true;
                }
                Op::Repeat { body, min: 0..=1, max: max @ 1.., .. }
                    if max == 1 || (only.is_some() && !tables.node(body).summary.nullable) =>
                {
                    body
                }
                Op::NonEmpty(body) => body,
                Op::Dialects { css, svg } => self.matcher.in_dialect(css, svg),
                Op::Sequence(_) | Op::Repeat { .. } | Op::Unordered { .. } => {
                    break self.one_each::<P>(node, span) || self.parts::<P>(node, span);
                }
                Op::Guarded { guard, body } => {
                    break self.node::<P>(tables.node(body), span)
                        && self.matcher.fault(guard, span.level, span.start, span.end).is_none();
                }
                Op::Function { body, .. } | Op::Block { body, .. }
                    if let Some(token) = only.filter(|token| !token.has(Token::WILD)) =>
                {
                    break self.matcher.opens(node, token) && self.nested(node, body, span);
                }
                _ => break self.token::<P>(node, span, only),
            };
            node = tables.node(child);
            if !may_span(node, span) {
                break false;
            }
        };
        if matched {
            self.trace.close(opened);
        } else {
            self.trace.entries.truncate(opened.start);
        }
        self.matcher.leave();
        matched
    }

    /// Tries the alternatives in turn, but hands back one that is sure to match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn choice<P: Positions>(
        &mut self,
        children: &'a [Node],
        span: &Stretch,
        only: Option<&Token>,
    ) -> ControlFlow<bool, &'a Node> {
        let Some(token) = only else {
            return ControlFlow::Break(children.iter().any(|child| self.node::<P>(child, span)));
        };
        for child in children.iter().filter(|child| may_start(child, token)) {
            if is_sure(self.matcher.tables, child, token) {
                return ControlFlow::Continue(child);
            }
            if self.attempt::<P>(child, span) {
                return ControlFlow::Break(true);
            }
        }
        ControlFlow::Break(false)
    }

    /// Appends the tokens that a node without children matches, marking a keyword as one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token<P: Positions>(
        &mut self,
        node: &'a Node,
        span: &Stretch,
        only: Option<&Token>,
    ) -> bool {
        let Some(token) = only.filter(|token| node.summary.single && !token.has_contents()) else {
            return self.plain_if_matching::<P>(node, span);
        };
        let label = match node.op {
            Op::Keywords(_) => Label::Keyword(token.word),
            Op::Literal { class: Class::IDENT, .. } => Label::Verbatim,
            _ => Label::Token(token.kind),
        };
        self.trace.leaf(label, token);
        self.matcher.accepts(node, span.level, span.start)
    }

    #[inline(never)]
    fn plain_if_matching<P: Positions>(&mut self, node: &'a Node, span: &Stretch) -> bool {
        let matched = spans::<P>(self.matcher, node, *span);
        if matched {
            self.trace.plain(span.tokens());
        }
        matched
    }

    /// Appends the function or block that is all of `span`.
    #[inline(never)]
    fn nested(&mut self, node: &'a Node, body: NodeId, span: &Stretch) -> bool {
        let &Stretch { level, start: position, .. } = span;
        let token = &level.tokens[position];
        // The matcher remembers its answers on deep nesting, so a wrong turn is taken only once.
        if token.has(Token::DEEP) && !self.matcher.accepts(node, level, position) {
            return false;
        }
        let index = self.trace.entries.len();
        self.trace.leaf(Label::Token(token.kind), token);
        let matched = self.level(self.matcher.tables.node(body), level.inside(position));
        if !matched && token.has(Token::OPAQUE) {
            self.trace.plain(level.inside(position));
        }
        self.trace.entries[index].size = (self.trace.entries.len() - index) as u32;
        matched || token.has(Token::OPAQUE)
    }

    /// Most lists and arguments divide in the plainest way, a component to each child, which takes
    /// one pass. Appends nothing if they do not.
    #[inline(never)]
    fn one_each<P: Positions>(&mut self, node: &'a Node, span: &Stretch) -> bool {
        let (tables, length) = (self.matcher.tables, self.trace.entries.len());
        let mut rest = *span;
        let matched = match node.op {
            Op::Sequence(children) => tables.nodes(children).iter().all(|child| match child.op {
                Op::Comma => self.take_comma(&mut rest),
                _ => self.take_component::<P>(child, &mut rest),
            }),
            Op::Repeat { body, min, max, commas } => {
                self.take_all::<P>(tables.node(body), min..=max, commas, &mut rest)
            }
            _ => false,
        } && rest.start == rest.end;
        if !matched {
            self.trace.entries.truncate(length);
        }
        matched
    }

    #[inline]
    fn take_all<P: Positions>(
        &mut self,
        body: &'a Node,
        counts: RangeInclusive<u32>,
        commas: bool,
        rest: &mut Stretch,
    ) -> bool {
        let mut count = 0;
        while rest.start < rest.end && count < *counts.end() {
            let is_parted = !commas || count == 0 || self.take_comma(rest);
            if !is_parted || !self.take_component::<P>(body, rest) {
                return false;
            }
            count += 1;
        }
        count >= *counts.start()
    }

    /// Deep nesting is left to [`Self::parts`]: tracing it twice at each depth would multiply up.
    #[inline]
    fn take_component<P: Positions>(&mut self, node: &'a Node, rest: &mut Stretch) -> bool {
        let Some(token) = rest.first().filter(|t| node.summary.single && !t.has(Token::DEEP))
        else {
            return false;
        };
        let component = rest.part(rest.start, rest.start + token.size as usize);
        rest.start = component.end;
        may_start(node, token) && self.attempt::<P>(node, &component)
    }

    #[inline]
    fn take_comma(&mut self, rest: &mut Stretch) -> bool {
        let Some(comma) = rest.first().filter(|_| is_separator(rest.level, rest.start)) else {
            return false;
        };
        self.trace.leaf(Label::Token(Kind::Comma), comma);
        rest.start += 1;
        true
    }

    /// Traces the parts that a span was split into, and the commas between them.
    #[inline(never)]
    fn parts<P: Positions>(&mut self, node: &'a Node, span: &Stretch) -> bool {
        let Some(parts) = split::<P>(self.matcher, node, *span) else { return false };
        let mut done = span.start;
        for &Part { node, start, end } in parts.iter() {
            let is_comma = matches!(node.op, Op::Comma);
            if done < if is_comma { end } else { start } {
                self.trace.leaf(Label::Token(Kind::Comma), &span.level.tokens[done]);
            }
            if !is_comma && !self.node::<P>(node, &span.part(start, end)) {
                return false;
            }
            done = end;
        }
        true
    }
}
