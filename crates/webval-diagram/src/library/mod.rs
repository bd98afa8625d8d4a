//! Finds what each template in use stands for, and measures the expansion before any of it is done.

mod import;

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use crate::diagnostic::{Fault, Report, Span, list, quote};
use crate::embed::Drawing;
use crate::limit::{MAX_CONNECTIONS, MAX_DEPTH, MAX_ELEMENTS, MAX_SOURCE_BYTES, MAX_STATEMENTS};
use crate::syntax::{self, Content, File, Form, KEYWORDS, Kind, Modifier, Name, Statement, Step};
use crate::{Limit, Options, Reason};

/// A file's number and the position of a template in it.
type TemplateId = (usize, usize);

/// What an instance is made from.
pub(crate) enum Source<'a> {
    Inline { parameters: &'a [Modifier], body: &'a [Statement] },
    File(&'a [Statement]),
    Drawing(Arc<Drawing>),
    Image(Arc<str>),
}

#[derive(Clone)]
enum Loaded {
    Inline,
    File(usize),
    Drawing(Arc<Drawing>),
    Image(Arc<str>),
}

struct Document {
    path: String,
    file: Rc<File>,
    templates: HashMap<Arc<str>, usize>,
}

/// The diagram and every file that it really uses.
#[derive(Default)]
pub(crate) struct Library {
    documents: Vec<Document>,
    loaded: HashMap<TemplateId, Loaded>,
}

impl Library {
    /// Parses `source` and loads what it instantiates. Returns nothing if a limit is passed or something uses itself.
    pub fn load(source: &str, options: &Options, report: &mut Report) -> Option<Library> {
        if source.len() > MAX_SOURCE_BYTES {
            report.add(Fault::limit(Limit::FileSize, Span::default()));
            return None;
        }
        let (library, costs, by_path) = Default::default();
        let mut loader = Loader { library, options, report, costs, by_path };
        let root = loader.parse(String::new(), source, 0);
        if loader.report.has_passed_limit() {
            return None;
        }
        let cost = loader.measure(&root.statements, 0);
        let library = loader.library;
        cost.map_err(|fault| report.add(*fault)).ok().map(|_| library)
    }

    pub fn root(&self) -> &File {
        &self.documents[0].file
    }

    /// Whether a declaration of `name` may have been lost to a syntax error.
    pub fn was_skipped(&self, name: &str) -> bool {
        self.documents.iter().any(|document| document.file.skipped.contains(name))
    }

    /// A file sees its own templates, and then the diagram's.
    fn find(&self, name: &Name) -> Option<TemplateId> {
        [name.span.file as usize, 0]
            .into_iter()
            .find_map(|file| Some((file, *self.documents[file].templates.get(&name.text)?)))
    }

    /// What the template `name` stands for, unless that was reported as an error.
    pub fn source(&self, name: &Name) -> Option<Source<'_>> {
        let (file, index) = self.find(name)?;
        Some(
            match (
                self.loaded.get(&(file, index))?,
                &self.documents[file].file.templates[index].content,
            ) {
                (Loaded::Inline, Content::Inline { parameters, body }) => {
                    Source::Inline { parameters, body }
                }
                (Loaded::Inline, Content::From(_)) => return None,
                (Loaded::File(file), _) => Source::File(&self.documents[*file].file.statements),
                (Loaded::Drawing(drawing), _) => Source::Drawing(Arc::clone(drawing)),
                (Loaded::Image(href), _) => Source::Image(Arc::clone(href)),
            },
        )
    }
}

/// The size of some statements once templates are expanded.
#[derive(Clone, Copy, Default)]
struct Cost {
    elements: u64,
    connections: u64,
    statements: u64,
    depth: usize,
}

/// A fault after which nothing can be expanded.
type Measured = Result<Cost, Box<Fault>>;

struct Loader<'a> {
    library: Library,
    options: &'a Options<'a>,
    report: &'a mut Report,
    /// `None` marks a template that is being measured.
    costs: HashMap<TemplateId, Option<Cost>>,
    by_path: HashMap<String, Loaded>,
}

impl Loader<'_> {
    fn parse(&mut self, path: String, text: &str, number: u32) -> Rc<File> {
        let file = Rc::new(syntax::parse(text, number, self.report));
        let mut templates = HashMap::new();
        for (index, template) in file.templates.iter().enumerate() {
            let first = *templates.entry(Arc::clone(&template.name.text)).or_insert(index);
            if first != index {
                let message =
                    format!("the template {} is declared twice", quote(&template.name.text));
                let fault = Fault::error(Reason::RepeatedName, template.name.span, message);
                self.report
                    .add(fault.related(file.templates[first].name.span, "first declared here"));
            }
        }
        self.library.documents.push(Document { path, file: Rc::clone(&file), templates });
        file
    }

    fn measure(&mut self, statements: &[Statement], depth: usize) -> Measured {
        let mut total = Cost::default();
        for statement in statements {
            let too_large = |limit| Err(Box::new(Fault::limit(limit, statement.span)));
            let flat = |elements, parts: usize| Cost {
                elements,
                statements: parts as u64,
                ..Cost::default()
            };
            let cost = match &statement.kind {
                Kind::Container { .. } | Kind::Instance { .. } if depth == MAX_DEPTH => {
                    return too_large(Limit::Nesting);
                }
                Kind::Container { body, .. } => self.measure(body, depth + 1)?.enclosed(),
                Kind::Instance { template, .. } => self.instance(template, depth + 1)?,
                Kind::Shape { form: Form::Path(steps), .. } => {
                    flat(1, steps.iter().map(step_size).sum())
                }
                Kind::Shape { .. } => flat(1, 0),
                Kind::Chain { ends, arrows, .. } => {
                    Cost { connections: arrows.len() as u64, ..flat(0, ends.len()) }
                }
                Kind::Contains { members, .. } => flat(0, members.len()),
                Kind::Compare { shift, .. } | Kind::Anchor { shift, .. } => flat(0, shift.len()),
                Kind::Place { .. } | Kind::Export => flat(0, 0),
            };
            total.elements += cost.elements;
            total.connections += cost.connections;
            total.statements += cost.statements + 1 + statement.modifiers.len() as u64;
            total.depth = total.depth.max(cost.depth);
            if depth + total.depth > MAX_DEPTH {
                return too_large(Limit::Nesting);
            } else if total.elements > MAX_ELEMENTS {
                return too_large(Limit::Elements);
            } else if total.connections > MAX_CONNECTIONS {
                return too_large(Limit::Connections);
            } else if total.statements > MAX_STATEMENTS {
                return too_large(Limit::Statements);
            }
        }
        Ok(total)
    }

    fn instance(&mut self, name: &Name, depth: usize) -> Measured {
        let Some(id) = self.library.find(name) else {
            self.unknown_template(name);
            return Ok(Cost::default().enclosed());
        };
        let file = Rc::clone(&self.library.documents[id.0].file);
        let content = &file.templates[id.1].content;
        match (self.costs.get(&id), content) {
            (Some(Some(cost)), _) => return Ok(*cost),
            (Some(None), Content::From(path)) => {
                let message = format!(
                    "import loop: {} is imported while it is being expanded",
                    quote(&path.text)
                );
                return Err(Box::new(Fault::error(Reason::Recursion, path.span, message)));
            }
            (Some(None), Content::Inline { .. }) => {
                let message = format!(
                    "the template {} is recursive: it contains an instance of itself",
                    quote(&name.text)
                );
                return Err(Box::new(Fault::error(Reason::Recursion, name.span, message)));
            }
            (None, _) => self.costs.insert(id, None),
        };
        let (loaded, cost) = match content {
            Content::Inline { parameters, body } => {
                let cost = self.body(body, depth)?;
                (
                    Some(Loaded::Inline),
                    Cost { statements: cost.statements + parameters.len() as u64, ..cost },
                )
            }
            Content::From(path) => match self.import(path)? {
                Some(Loaded::File(number)) => {
                    let imported = Rc::clone(&self.library.documents[number].file);
                    (Some(Loaded::File(number)), self.body(&imported.statements, depth)?)
                }
                other => (other, Cost::default().enclosed()),
            },
        };
        self.library.loaded.extend(loaded.map(|loaded| (id, loaded)));
        self.costs.insert(id, Some(cost));
        Ok(cost)
    }

    fn body(&mut self, body: &[Statement], depth: usize) -> Measured {
        let cost = self.measure(body, depth)?;
        Ok(if matches!(body, [Statement { kind: Kind::Shape { .. }, .. }]) {
            cost
        } else {
            cost.enclosed()
        })
    }

    fn unknown_template(&mut self, name: &Name) {
        if self.library.was_skipped(&name.text) {
            return;
        }
        let mut message = format!("unknown template {}", quote(&name.text));
        let mut candidate = None;
        if self.report.wants_help(name.span, Reason::UnknownTemplate) {
            let templates = &self.library.documents[name.span.file as usize].file.templates;
            let names = || templates.iter().map(|template| &*template.name.text);
            candidate = webval_grammar::suggest(&name.text, names().chain(KEYWORDS));
            message += &match templates.len() {
                0 => "; this file declares none".to_owned(),
                _ => format!("; this file declares {}", list(names())),
            };
        }
        self.report
            .add(Fault::error(Reason::UnknownTemplate, name.span, message).candidate(candidate));
    }
}

impl Cost {
    /// The cost of a container around these statements.
    fn enclosed(self) -> Cost {
        Cost { elements: self.elements + 1, depth: self.depth + 1, ..self }
    }
}

fn step_size(step: &Step) -> usize {
    match step {
        Step::To { arguments, .. } => 1 + arguments.len(),
        Step::Close => 1,
    }
}
