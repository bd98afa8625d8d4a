//! Statements that refer to other things: instances, connections, constraints, `place` and anchors.

use super::cursor::{Failed, Parsed, Parser};
use super::lexer::Kind as Token;
use super::{Comparison, KEYWORDS, Kind, Modifier, Relation, Statement, Target};
use crate::Reason;
use crate::diagnostic::{Fault, Span, quote};

impl Parser<'_> {
    pub fn instance_or_chain(&mut self) -> Parsed<Statement> {
        let start = self.peek().span;
        match self.ahead(1).kind {
            Token::Arrow(_) | Token::Mark(b'.') => self.chain(start),
            // In `constrian a.left = 0` the fault is the first word.
            Token::Name if self.ahead(2).kind != Token::Mark(b'.') => {
                let (template, name) = (self.name("a template")?, self.element_name()?);
                if self.is(b'{') {
                    return self.unknown_statement(&template.text, start);
                }
                Ok(self.finish(start, Kind::Instance { template, name }))
            }
            _ => self.unknown_statement(self.word(), start),
        }
    }

    fn unknown_statement(&mut self, word: &str, span: Span) -> Parsed<Statement> {
        let message =
            format!("{} is no keyword, and no instance name or arrow follows it", quote(word));
        self.report.add(
            Fault::error(Reason::Syntax, span, message)
                .candidate(webval_grammar::suggest(word, KEYWORDS)),
        );
        Err(Failed)
    }

    fn chain(&mut self, start: Span) -> Parsed<Statement> {
        let (mut ends, mut arrows) = (vec![self.path()?], Vec::new());
        while let Token::Arrow(arrow) = self.peek().kind {
            self.bump();
            arrows.push(arrow);
            ends.push(self.path()?);
        }
        if arrows.is_empty() {
            if self.is(b'=') {
                return self.fail(self.since(start), "a constraint starts with `constrain`");
            }
            return self.expected("`->`, `<-`, `<->` or `--`");
        }
        ends.shrink_to_fit();
        let name = if self.eat_word("as") { Some(self.element_name()?) } else { None };
        Ok(self.finish(start, Kind::Chain { ends, arrows, name }))
    }

    pub fn constraint(&mut self, start: Span) -> Parsed<Statement> {
        let subject = self.path()?;
        if self.eat_word("contains") {
            let members = self.paths()?;
            return Ok(self.finish(start, Kind::Contains { holder: subject, members }));
        }
        if subject.owner().is_empty() {
            return self.expected("`.` and a property, or `contains`");
        }
        let comparison = match self.peek().kind {
            Token::Mark(b'=') => Comparison::Equal,
            Token::AtLeast => Comparison::AtLeast,
            Token::AtMost => Comparison::AtMost,
            Token::Mark(b'+' | b'-') => {
                return self
                    .fail(self.peek().span, "only the right side of a constraint takes an offset");
            }
            _ => return self.expected("`=`, `>=` or `<=`"),
        };
        self.bump();
        let mut shift = Vec::new();
        let target = match (self.peek().kind, self.ahead(1).kind) {
            (Token::Name, Token::Mark(b'(')) if self.eat_word("midpoint") => self.midpoint()?,
            (Token::Name, Token::Mark(b'.')) => Target::Property(self.path()?),
            _ => {
                shift.push(self.term()?);
                Target::Zero
            }
        };
        shift.extend(self.shift()?);
        if self.peek().kind == Token::Number && !self.peek().starts_line {
            return self.fail(
                self.peek().span,
                "expected `+` or `-` before this number; constraints cannot multiply",
            );
        }
        shift.shrink_to_fit();
        let kind = Kind::Compare { subject, comparison, target, shift };
        Ok(Statement { span: self.since(start), kind, modifiers: Vec::new() })
    }

    fn midpoint(&mut self) -> Parsed<Target> {
        self.expect(b'(')?;
        let first = self.path()?;
        self.expect(b',')?;
        let second = self.path()?;
        self.expect(b')')?;
        Ok(Target::Midpoint([first, second]))
    }

    pub fn place(&mut self, start: Span) -> Parsed<Statement> {
        let subject = self.path()?;
        let hyphenated = self.ahead(1).kind == Token::Mark(b'-');
        let relation = match self.word() {
            "right" if hyphenated => Relation::RightOf,
            "left" if hyphenated => Relation::LeftOf,
            "above" => Relation::Above,
            "below" => Relation::Below,
            "inside" => Relation::Inside,
            _ if self.peek().starts_line
                || self.peek().kind != Token::Name
                || self.at_keyword() =>
            {
                return Ok(self.finish(start, Kind::Place { subject, relation: None }));
            }
            _ => return self.expected("`right-of`, `left-of`, `above`, `below` or `inside`"),
        };
        self.bump();
        if self.eat(b'-') && !self.eat_word("of") {
            return self.expected("`of`");
        }
        let relation = Some((relation, self.path()?));
        Ok(self.finish(start, Kind::Place { subject, relation }))
    }

    pub fn anchor(&mut self, start: Span) -> Parsed<Statement> {
        let name = self.name("the anchor's name")?;
        let (mut modifiers, mut position, mut attempted) = (Vec::new(), None, false);
        self.entries(b'[', b']', |parser, key| {
            if &*key.text == "position" {
                attempted = true;
                position = Some((parser.path()?, parser.shift()?));
            } else {
                modifiers.push(Modifier { key, value: parser.value()? });
            }
            Ok(())
        });
        let span = self.since(start);
        match position {
            Some((position, shift)) => {
                Ok(Statement { span, kind: Kind::Anchor { name, position, shift }, modifiers })
            }
            None if attempted => Err(Failed),
            None => self.fail(span, "an anchor needs a position, as in `[position: body.left]`"),
        }
    }
}
