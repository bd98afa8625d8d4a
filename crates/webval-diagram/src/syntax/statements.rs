//! Statements that declare something: shapes, containers, templates and keyframes.

use super::cursor::{Parsed, Parser};
use super::lexer::Kind as Token;
use super::{
    Action, Arrangement, Content, File, Form, Keyframe, Kind, Literal, Modifier, Name, Path,
    Statement, Step, Stroke, Template, Value,
};
use crate::Limit;
use crate::diagnostic::{Span, quote};
use crate::limit::{MAX_DEPTH, MAX_ELEMENTS};

/// The words that start a statement, and so cannot name an element.
pub(crate) const KEYWORDS: [&str; 20] = [
    "rect",
    "circle",
    "ellipse",
    "polygon",
    "line",
    "text",
    "icon",
    "path",
    "row",
    "col",
    "stack",
    "grid",
    "group",
    "label",
    "template",
    "export",
    "anchor",
    "constrain",
    "place",
    "keyframe",
];

impl Parser<'_> {
    pub fn file(mut self) -> File {
        let mut statements = Vec::new();
        while self.peek().kind != Token::End {
            self.forget();
            self.recovering(|parser| {
                parser.statement().map(|statement| statements.extend(statement))
            });
        }
        File { statements, ..self.file }
    }

    fn recovering(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<()>) {
        let start = self.at;
        if parse(self).is_err() {
            self.recover(start);
        }
    }

    fn nested<T>(&mut self, span: Span, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return self.refuse(Limit::Nesting, span);
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Calls `item` until the braces close.
    fn braces(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        let open = self.peek().span;
        self.expect(b'{')?;
        while !self.eat(b'}') {
            if self.peek().kind == Token::End {
                // What was read is kept.
                if !self.report.has_passed_limit() {
                    _ = self.fail::<()>(open, "this `{` is never closed");
                }
                break;
            }
            self.recovering(&mut item);
        }
        Ok(())
    }

    fn block(&mut self) -> Parsed<Vec<Statement>> {
        let mut body = Vec::new();
        self.nested(self.peek().span, |parser| {
            parser.braces(|parser| parser.statement().map(|statement| body.extend(statement)))
        })?;
        Ok(body)
    }

    /// The next statement, unless it is one that belongs to the file as a whole.
    fn statement(&mut self) -> Parsed<Option<Statement>> {
        let (word, start) = (self.word(), self.peek().span);
        if let Some(count) = [0, 1].into_iter().find(|&count| self.is_hyphen(count)) {
            return self.fail(self.ahead(count).span, "a name cannot hold `-`; use `_`");
        }
        if self.peek().kind != Token::Name {
            return self.fail(start, format!("expected a statement, found {}", quote(word)));
        }
        if word == "title" && self.ahead(1).kind == Token::String {
            self.bump();
            let title = self.string("a title")?.text;
            self.file.title.get_or_insert(title);
            return Ok(None);
        }
        if !self.at_keyword() {
            return self.instance_or_chain().and_then(|statement| self.counted(statement));
        }
        self.bump();
        let statement = match word {
            "template" => return self.template().map(|()| None),
            "keyframe" => return self.keyframe(start).map(|()| None),
            "label" => return self.nested(start, |parser| parser.caption(start)),
            "row" => self.container(start, Arrangement::Row),
            "col" => self.container(start, Arrangement::Col),
            "stack" => self.container(start, Arrangement::Stack),
            "grid" => self.container(start, Arrangement::Grid),
            "group" => self.container(start, Arrangement::Group),
            "anchor" => self.anchor(start),
            "constrain" => self.constraint(start),
            "place" => self.place(start),
            "export" => self.paths().map(|_| Statement {
                span: start,
                kind: Kind::Export,
                modifiers: Vec::new(),
            }),
            "path" => self.outline(start),
            _ => self.shape(start, word),
        };
        self.counted(statement?)
    }

    /// Stops at once when the file has too many elements even before templates are expanded.
    fn counted(&mut self, statement: Statement) -> Parsed<Option<Statement>> {
        let is_element = matches!(
            statement.kind,
            Kind::Shape { .. } | Kind::Container { .. } | Kind::Instance { .. }
        );
        self.elements += u64::from(is_element && !self.in_template);
        match self.elements > MAX_ELEMENTS && !self.report.has_passed_limit() {
            true => self.refuse(Limit::Elements, statement.span),
            false => Ok(Some(statement)),
        }
    }

    /// Reads the modifiers that end a statement.
    pub fn finish(&mut self, start: Span, kind: Kind) -> Statement {
        let modifiers = self.modifiers();
        Statement { span: self.since(start), kind, modifiers }
    }

    /// The name of a shape or container, unless the next word starts another statement.
    fn optional_name(&mut self) -> Parsed<Option<Name>> {
        let (token, next) = (self.peek(), self.ahead(1));
        if token.kind != Token::Name || matches!(next.kind, Token::Arrow(_) | Token::Mark(b'.')) {
            return Ok(None);
        }
        let starts_statement = if self.at_keyword() {
            // `text "x" label [fill: red]` misuses a keyword, while `rect circle [fill: red]` is two shapes.
            let stands_alone =
                matches!(self.word(), "rect" | "circle" | "ellipse" | "polygon" | "line");
            let is_container = matches!(self.word(), "row" | "col" | "stack" | "grid" | "group");
            token.starts_line
                || stands_alone
                || is_container
                || (next.kind != Token::Mark(b'[') && !next.starts_line)
        } else {
            token.starts_line
                && matches!(next.kind, Token::Name | Token::String)
                && !next.starts_line
        };
        if starts_statement { Ok(None) } else { self.element_name().map(Some) }
    }

    fn shape(&mut self, start: Span, keyword: &str) -> Parsed<Statement> {
        let form = match keyword {
            "circle" => Form::Circle,
            "ellipse" => Form::Ellipse,
            "polygon" => Form::Polygon,
            "line" => Form::Line,
            "text" => Form::Text(self.string("the text")?.text),
            "icon" => Form::Icon(self.string("the icon's name")?.text),
            _ => Form::Rect,
        };
        let name = self.optional_name()?;
        Ok(self.finish(start, Kind::Shape { form, name }))
    }

    fn outline(&mut self, start: Span) -> Parsed<Statement> {
        let quoted =
            if self.peek().kind == Token::String { Some(self.string("a name")?) } else { None };
        let name = quoted.or(self.optional_name()?);
        let modifiers = self.modifiers();
        let span = self.since(start);
        let mut steps = Vec::new();
        self.braces(|parser| parser.step().map(|step| steps.push(step)))?;
        Ok(Statement { span, kind: Kind::Shape { form: Form::Path(steps), name }, modifiers })
    }

    fn step(&mut self) -> Parsed<Step> {
        let (word, span) = (self.word(), self.bump().span);
        let stroke = match word {
            "close" => return Ok(Step::Close),
            "vertex" => Stroke::Vertex,
            "line_to" => Stroke::Line,
            "arc_to" => Stroke::Arc,
            "curve_to" => Stroke::Curve,
            _ => {
                let steps = "`vertex`, `line_to`, `arc_to`, `curve_to` or `close`";
                return self.fail(span, format!("expected {steps}, found {}", quote(word)));
            }
        };
        Ok(Step::To {
            stroke,
            vertex: self.name("the vertex's name")?,
            arguments: self.modifiers(),
        })
    }

    fn container(&mut self, start: Span, arrangement: Arrangement) -> Parsed<Statement> {
        let name = self.optional_name()?;
        let modifiers = self.modifiers();
        let span = self.since(start);
        Ok(Statement {
            span,
            kind: Kind::Container { arrangement, name, body: self.block()? },
            modifiers,
        })
    }

    /// `label { statement }` and `label: statement` are other ways to write `role: label`.
    fn caption(&mut self, span: Span) -> Parsed<Option<Statement>> {
        let braced = self.eat(b'{');
        if !braced && !self.eat(b':') {
            return self.expected("`{` or `:`");
        }
        let mut statement = self.statement()?;
        if let Some(statement) = &mut statement {
            let value = Value { literal: Literal::Word("label".into()), span };
            statement.modifiers.push(Modifier { key: Name { text: "role".into(), span }, value });
        }
        if braced {
            self.expect(b'}')?;
        }
        Ok(statement)
    }

    fn template(&mut self) -> Parsed<()> {
        let name = self.string("the template's name")?;
        let content = if self.eat_word("from") {
            Content::From(self.string("a file name")?)
        } else {
            let parameters = self.modifiers_between(b'(', b')');
            let outer = std::mem::replace(&mut self.in_template, true);
            let body = self.block();
            self.in_template = outer;
            Content::Inline { parameters, body: body? }
        };
        self.file.templates.push(Template { name, content });
        Ok(())
    }

    fn keyframe(&mut self, start: Span) -> Parsed<()> {
        if self.in_template {
            return self.fail(start, "a keyframe cannot be inside a template");
        }
        let name = self.string("the keyframe's name")?;
        let resolves = !self.eat(b'[');
        if !resolves {
            if !self.eat_word("no_resolve") {
                return self.expected("`no_resolve`");
            }
            self.expect(b']')?;
        }
        let mut actions = Vec::new();
        self.braces(|parser| parser.action(&mut actions))?;
        self.file.keyframes.push(Keyframe { name, resolves, actions });
        Ok(())
    }

    fn action(&mut self, actions: &mut Vec<(Path, Action)>) -> Parsed<()> {
        let (word, span) = (self.word(), self.bump().span);
        match word {
            "show" => actions.extend(self.paths()?.into_iter().map(|path| (path, Action::Show))),
            "hide" => actions.extend(self.paths()?.into_iter().map(|path| (path, Action::Hide))),
            "transform" => actions.push((self.path()?, Action::Transform(self.modifiers()))),
            _ => {
                return self.fail(
                    span,
                    format!("expected `show`, `hide` or `transform`, found {}", quote(word)),
                );
            }
        }
        Ok(())
    }
}
