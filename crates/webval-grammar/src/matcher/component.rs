//! Matches one component against a node that takes exactly one.

use super::{Matcher, may_start};
use crate::program::{Class, Node, NodeId, Op, Span, Tables, Word};
use crate::tokens::{Kind, Level, Token};
use crate::{Mismatch, MismatchKind, Rule, unit};

/// Whether `token` is known to match `node` by itself. A no can be wrong, a yes cannot.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_sure(tables: Tables, node: &Node, token: &Token) -> bool {
    let summary = &node.summary;
    token.class.meets(if token.has(Token::NEGATIVE) { summary.sure_signed } else { summary.sure })
        || (token.kind == Kind::Ident && is_sure_word(tables, node, token.word))
}

/// Whether the keyword `word` is known to match `node` by itself.
fn is_sure_word(tables: Tables, node: &Node, word: Word) -> bool {
    tables.word_list(node.summary.sure_words).binary_search(&word).is_ok()
}

impl<'a> Matcher<'a> {
    /// The position after the component at `start`, if the `single` node matches it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, node: &'a Node, level: Level, start: usize) -> Option<usize> {
        let token = level.tokens.get(start)?;
        (may_start(node, token) && self.accepts(node, level, start))
            .then_some(start + token.size as usize)
    }

    /// Whether the `single` node matches the component at `position`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accepts(&mut self, node: &'a Node, level: Level, position: usize) -> bool {
        let token = &level.tokens[position];
        // A negative number goes on, to be told that it is out of range.
        let is_open =
            || !node.summary.settled || token.has_contents() || token.has(Token::NEGATIVE);
        is_sure(self.tables, node, token)
            || (is_open() && self.accepts_inside(node, level, position))
    }

    fn accepts_inside(&mut self, mut node: &'a Node, level: Level, position: usize) -> bool {
        if !self.enter() {
            return false;
        }
        while let Op::Reference { body, .. } = node.op {
            node = self.tables.node(body);
        }
        let token = &level.tokens[position];
        let accepted = match node.op {
            Op::Choice(children) => self.any_accepts(children, level, position),
            Op::Delim(delim) => token.delim(self.source) == Some(delim),
            _ if token.has(Token::WILD) => true,
            Op::Function { body, .. } | Op::Block { body, .. } => {
                self.opens(node, token) && self.contents_match(body, level, position)
            }
            Op::Guarded { guard, body } => {
                self.accepts(self.tables.node(body), level, position)
                    && self.fault(guard, level, position, position + token.size as usize).is_none()
            }
            Op::Dialects { css, svg } => {
                self.accepts(self.tables.node(self.in_dialect(css, svg)), level, position)
            }
            _ => self.accepts_leaf(node, level, position),
        };
        self.leave();
        accepted
    }

    #[inline]
    fn any_accepts(&mut self, children: Span, level: Level, position: usize) -> bool {
        for child in self.tables.nodes(children) {
            if may_start(child, &level.tokens[position]) && self.accepts(child, level, position) {
                return true;
            }
        }
        false
    }

    /// Whether `token` has the name or the bracket of a function or block node.
    #[inline]
    pub fn opens(&self, node: &Node, token: &Token) -> bool {
        match node.op {
            Op::Function { name, spelling, .. } => {
                token.kind == Kind::Function
                    && token.word == name
                    && (spelling.len == 0 || token.name(self.source) == self.tables.text(spelling))
            }
            Op::Block { bracket, .. } => token.kind == Kind::Block(bracket),
            _ => false,
        }
    }

    fn contents_match(&mut self, body: NodeId, level: Level, position: usize) -> bool {
        let token = &level.tokens[position];
        if token.has(Token::OPAQUE) {
            return true;
        }
        if !token.has(Token::DEEP) {
            return self.matches_all(body, level.inside(position));
        }
        if let Some(known) = self.memo.get_or_insert_default().get(&(token.start, body)) {
            return *known;
        }
        let matched = self.matches_all(body, level.inside(position));
        self.memo.get_or_insert_default().insert((token.start, body), matched);
        matched
    }

    #[inline(never)]
    fn accepts_leaf(&mut self, node: &Node, level: Level, position: usize) -> bool {
        let token = &level.tokens[position];
        let fault = match node.op {
            Op::Literal { text, ignore_case, .. } => {
                return self.is_literal(token, text, ignore_case);
            }
            Op::Basic { class, min, max, .. } if token.class.meets(class) => {
                if self.is_within(token, min, max) {
                    return true;
                }
                MismatchKind::OutOfRange { min: min.into(), max: max.into() }
            }
            Op::Name { excluded, .. } if token.class.meets(Class::CUSTOM_IDENT) => {
                if !self.tables.word_list(excluded).contains(&token.word) {
                    return true;
                }
                MismatchKind::Rule(Rule::ReservedName)
            }
            _ => return false,
        };
        if let Some(log) = &mut self.log {
            log.note_fault(level, position, Mismatch::new(token.range(), fault));
        }
        false
    }

    fn is_literal(&self, token: &Token, text: Span, ignore_case: bool) -> bool {
        let (written, wanted) = (token.text(self.source), self.tables.text(text));
        match token.kind {
            Kind::Ident => token.name(self.source) == wanted,
            Kind::Number => wanted.parse() == Ok(token.number(self.source)),
            _ => written == wanted || (ignore_case && written.eq_ignore_ascii_case(wanted)),
        }
    }

    /// Math is clamped to a range, never refused. A relative length is judged by its sign alone.
    fn is_within(&self, token: &Token, min: f32, max: f32) -> bool {
        let scale = match token.kind {
            Kind::Number | Kind::Percentage => Some(1.0),
            Kind::Dimension => unit::scale(&token.name(self.source)),
            _ => return true,
        };
        let value = token.number(self.source);
        match scale {
            Some(scale) => min <= value * scale && value * scale <= max,
            None => (value >= 0.0 || min < 0.0) && (value <= 0.0 || max > 0.0),
        }
    }
}
