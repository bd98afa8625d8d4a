//! Reads `.ail` text into a tree. The parser recovers from errors, and keeps whatever it could read.

mod cursor;
mod lexer;
mod relations;
mod statements;

use std::collections::HashSet;
use std::sync::Arc;

use crate::diagnostic::{Report, Span};

pub(crate) use self::statements::KEYWORDS;

/// Parses one file, whose spans get the number `file`.
pub(crate) fn parse(source: &str, file: u32, report: &mut Report) -> File {
    cursor::Parser::new(source, file, report).file()
}

#[derive(Debug, Default)]
pub(crate) struct File {
    pub statements: Vec<Statement>,
    pub templates: Vec<Template>,
    pub keyframes: Vec<Keyframe>,
    pub title: Option<Arc<str>>,
    /// The names in text that was skipped after an error. Their absence is not reported again.
    pub skipped: HashSet<Arc<str>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: Arc<str>,
    pub span: Span,
}

/// Names joined by dots. There is at least one.
#[derive(Debug)]
pub(crate) struct Path(pub Vec<Name>);

impl Path {
    pub fn last(&self) -> &Name {
        &self.0[self.0.len() - 1]
    }

    /// All but the last name.
    pub fn owner(&self) -> &[Name] {
        &self.0[..self.0.len() - 1]
    }

    pub fn span(&self) -> Span {
        self.0[0].span.to(self.last().span)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Literal {
    Number(f64),
    /// A string as written, without its quotes.
    Quoted(Arc<str>),
    /// A name, perhaps with hyphens or dots, or a hex colour.
    Word(Arc<str>),
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub literal: Literal,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Modifier {
    pub key: Name,
    pub value: Value,
}

/// Numbers and parameters to be added up, each with its sign.
pub(crate) type Amount = Vec<(f64, Value)>;

#[derive(Debug)]
pub(crate) struct Statement {
    /// All of it but its block.
    pub span: Span,
    pub kind: Kind,
    pub modifiers: Vec<Modifier>,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Shape { form: Form, name: Option<Name> },
    Container { arrangement: Arrangement, name: Option<Name>, body: Vec<Statement> },
    Instance { template: Name, name: Name },
    Anchor { name: Name, position: Path, shift: Amount },
    Chain { ends: Vec<Path>, arrows: Vec<Arrow>, name: Option<Name> },
    Compare { subject: Path, comparison: Comparison, target: Target, shift: Amount },
    Contains { holder: Path, members: Vec<Path> },
    Place { subject: Path, relation: Option<(Relation, Path)> },
    Export,
}

#[derive(Debug)]
pub(crate) enum Form {
    Rect,
    Circle,
    Ellipse,
    Polygon,
    Line,
    Text(Arc<str>),
    Icon(Arc<str>),
    Path(Vec<Step>),
}

#[derive(Debug)]
pub(crate) enum Step {
    To { stroke: Stroke, vertex: Name, arguments: Vec<Modifier> },
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    Vertex,
    Line,
    Arc,
    Curve,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrangement {
    Row,
    Col,
    Stack,
    Grid,
    Group,
}

/// Which ends of a connection have a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arrow {
    pub at_start: bool,
    pub at_end: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    AtLeast,
    AtMost,
}

/// The right side of a constraint, without its shift.
#[derive(Debug)]
pub(crate) enum Target {
    Zero,
    Property(Path),
    Midpoint([Path; 2]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    RightOf,
    LeftOf,
    Above,
    Below,
    Inside,
}

#[derive(Debug)]
pub(crate) struct Template {
    pub name: Name,
    pub content: Content,
}

#[derive(Debug)]
pub(crate) enum Content {
    Inline { parameters: Vec<Modifier>, body: Vec<Statement> },
    From(Name),
}

#[derive(Debug)]
pub(crate) struct Keyframe {
    pub name: Name,
    /// Whether its transforms make the layout be solved again.
    pub resolves: bool,
    pub actions: Vec<(Path, Action)>,
}

#[derive(Debug)]
pub(crate) enum Action {
    Show,
    Hide,
    Transform(Vec<Modifier>),
}
