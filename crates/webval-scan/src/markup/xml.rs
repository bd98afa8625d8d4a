//! Walks SVG and XHTML files.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashMap;
use webval_check::{Namespace, Reason};
use xmlparser::{ElementEnd, EntityDefinition, ExternalId, Token, Tokenizer};

use super::attributes::{Attribute, Attributes};
use super::malformed::{malformed, tokenizer_error};
use super::references::{Entities, EntityError, Space};
use super::{Decoded, Element, html};
use crate::diagnostic::Quoted;
use crate::mapped::Mapped;
use crate::scanner::Scan;
use crate::template::has_hole;
use crate::{Diagnostic, Rule, css};

/// What a namespace means here.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Vocabulary {
    Known(Namespace),
    XLink,
    Other,
}

impl Vocabulary {
    fn of(uri: &str) -> Self {
        match uri {
            "http://www.w3.org/1999/xhtml" => Self::Known(Namespace::Html),
            "http://www.w3.org/2000/svg" => Self::Known(Namespace::Svg),
            "http://www.w3.org/1999/xlink" => Self::XLink,
            _ => Self::Other,
        }
    }
}

/// An element whose end tag is still to come.
struct Open<'a> {
    /// The name with its prefix.
    name: &'a str,
    /// How many bindings had been shadowed before it.
    shadowed: usize,
}

struct Walker<'a> {
    file: &'a str,
    /// The namespace of the file's kind, for a file that declares none.
    home: Namespace,
    entities: Entities<'a>,
    /// What each prefix is bound to; the default namespace has the empty prefix.
    bindings: FxHashMap<&'a str, Vocabulary>,
    /// Earlier bindings, to be restored at the ends of elements.
    shadowed: Vec<(&'a str, Option<Vocabulary>)>,
    open: Vec<Open<'a>>,
    /// Where the current start tag starts, its name, and its attributes so far.
    tag: Option<(usize, &'a str)>,
    written: Attributes<'a>,
    /// The text so far of the `<style>` element that the walk is in.
    style: Option<Mapped<'a>>,
    /// Where the last whole tag, text or comment ends.
    done: usize,
    is_template: OnceCell<bool>,
}

/// Scans an XML file whose elements are in `home` unless it says otherwise.
pub(crate) fn scan(scan: &mut Scan<'_>, home: Namespace) {
    let file = scan.text;
    let mut walker = Walker {
        file,
        home,
        entities: Entities::new(file),
        bindings: FxHashMap::default(),
        shadowed: Vec::new(),
        open: Vec::new(),
        tag: None,
        written: Attributes::new(scan.config),
        style: None,
        done: 0,
        is_template: OnceCell::new(),
    };
    let Err(stop) = walker.walk(scan) else { return };
    scan.owner = stop.range.start;
    if stop.rule == Rule::Limit {
        return scan.report(*stop);
    }
    // XML has no recovery, but HTML's finds the values in the rest of the file.
    let resume = if walker.is_template() { walker.done } else { stop.range.end };
    if !walker.is_template() {
        scan.report(*stop);
    }
    html::scan(scan, resume, home);
}

/// SVG's own document types are known to declare no entities.
fn may_declare_entities(doctype: ExternalId<'_>) -> bool {
    !matches!(doctype, ExternalId::Public(name, _) if name.starts_with("-//W3C//DTD SVG"))
}

/// What ends the walk early.
type Stop = Box<Diagnostic>;

/// Stops at an entity that passes a limit. An unknown one only makes its value unknown.
fn within_limits<T>(result: Result<T, (EntityError, Range<usize>)>) -> Result<Option<T>, Stop> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err((EntityError::Unknown, _)) => Ok(None),
        Err((error, range)) => Err(Box::new(Diagnostic::new(
            Rule::Limit,
            range,
            Reason::SyntaxError,
            error.to_string(),
        ))),
    }
}

impl<'a> Walker<'a> {
    /// A template need not be well formed before it is filled in. XML's own processing instructions
    /// are no sign of one.
    fn is_template(&self) -> bool {
        let file = self.file;
        *self.is_template.get_or_init(|| {
            file.contains("<?php") || file.contains("<?=") || file.split("<?").any(has_hole)
        })
    }

    /// Notes a mistake that the walk can go on after. One is reported for each tag or text.
    fn flaw(&self, scan: &mut Scan<'a>, flaw: Option<Diagnostic>) {
        if let Some(flaw) = flaw.filter(|_| !self.is_template()) {
            scan.report_in_turn(flaw);
        }
    }

    fn walk(&mut self, scan: &mut Scan<'a>) -> Result<(), Stop> {
        let mut tokens = Tokenizer::from(self.file);
        let mut in_doctype = false;
        while let Some(token) = tokens.next() {
            let token = match token {
                Ok(token) => token,
                // The tokenizer lacks parameter entities, and quotes in other declarations.
                Err(xmlparser::Error::UnknownToken(_))
                    if std::mem::take(&mut in_doctype)
                        && let Some(end) = self.doctype_end() =>
                {
                    self.entities.allow_undeclared();
                    tokens = Tokenizer::from_fragment(self.file, end..self.file.len());
                    continue;
                }
                Err(error) => return Err(tokenizer_error(self.file, self.done, error).into()),
            };
            in_doctype ^= matches!(token, Token::DtdStart { .. } | Token::DtdEnd { .. });
            self.token(scan, token)?;
            if self.tag.is_none() {
                self.done = token.span().end();
                if self.style.is_none() {
                    scan.catch_up(self.done);
                }
            }
        }
        let end = self.file.len();
        self.open.last().map_or(Ok(()), |open| {
            let detail = format!("the element {} is never closed", Quoted(open.name));
            Err(malformed(end..end, detail).into())
        })
    }

    /// Where the declarations of the document type end: after the next `]>`.
    fn doctype_end(&self) -> Option<usize> {
        let rest = &self.file[self.done..];
        let after = |(at, _)| rest[at + 1..].trim_ascii_start().strip_prefix('>');
        Some(self.file.len() - rest.match_indices(']').find_map(after)?.len())
    }

    fn token(&mut self, scan: &mut Scan<'a>, token: Token<'a>) -> Result<(), Stop> {
        match token {
            Token::DtdStart { external_id: Some(id), .. }
            | Token::EmptyDtd { external_id: Some(id), .. }
                if may_declare_entities(id) =>
            {
                self.entities.allow_undeclared()
            }
            Token::EntityDeclaration { name, definition, .. } => match definition {
                EntityDefinition::EntityValue(text) => {
                    self.entities.declare(name.as_str(), text.as_str());
                }
                EntityDefinition::ExternalId(_) => self.entities.allow_undeclared(),
            },
            Token::ElementStart { span, .. } => {
                self.end_style(scan);
                let name = &span.as_str()[1..];
                self.tag = Some((span.start(), name));
                self.open.push(Open { name, shadowed: self.shadowed.len() });
                self.written.clear();
            }
            Token::Attribute { local, value, span, .. } => {
                self.attribute(scan, span.start()..local.end(), value.range())?;
            }
            Token::ElementEnd { end: ElementEnd::Close(_, local), span } => {
                self.end_style(scan);
                self.end_tag(span.start() + "</".len()..local.end())?;
            }
            Token::ElementEnd { end, span } => {
                let holds_css = self.start_tag(scan)?;
                if end == ElementEnd::Empty {
                    self.close();
                } else if holds_css {
                    self.style = Some(Mapped::empty(span.end()));
                }
            }
            Token::Text { text } => {
                scan.owner = text.start();
                self.flaw(scan, self.entities.broken_reference(text.range()));
                self.style_text(text.range())?;
            }
            Token::Cdata { text, .. } => {
                if let Some(style) = &mut self.style {
                    style.replace_to(text.start(), "");
                    style.copy_to(self.file, text.end());
                }
            }
            Token::Comment { text, .. } => scan.comment(text.range()),
            _ => {}
        }
        Ok(())
    }

    fn attribute(
        &mut self,
        scan: &mut Scan<'a>,
        place: Range<usize>,
        value: Range<usize>,
    ) -> Result<(), Stop> {
        let name = &self.file[place.clone()];
        self.flaw(scan, self.entities.broken_reference(value.clone()));
        if let ("xmlns", prefix) = name.split_once(':').unwrap_or((name, "")) {
            return self.bind(prefix, value);
        }
        if self.written.add(Attribute { name, value, bare: false }) == Some(name) {
            let detail = format!("the element has {} twice", Quoted(name));
            self.flaw(scan, Some(malformed(place, detail)));
        }
        Ok(())
    }

    /// Takes in a namespace declaration.
    fn bind(&mut self, prefix: &'a str, uri: Range<usize>) -> Result<(), Stop> {
        let vocabulary = match within_limits(self.entities.decode(uri))? {
            Some(uri) => Vocabulary::of(uri.text()),
            // An entity from another file most likely names the file's own namespace.
            None if prefix.is_empty() => Vocabulary::Known(self.home),
            None => Vocabulary::Other,
        };
        self.shadowed.push((prefix, self.bindings.insert(prefix, vocabulary)));
        Ok(())
    }

    /// The finding for a name whose prefix has no namespace. A file that declares none at all is
    /// taken to be meant for pasting into HTML.
    fn unbound_prefix(&self, name: &str) -> Option<Diagnostic> {
        let (prefix, _) = name.split_once(':')?;
        if prefix == "xml" || self.bindings.is_empty() || self.bindings.contains_key(prefix) {
            return None;
        }
        let start = prefix.as_ptr().addr() - self.file.as_ptr().addr();
        let detail = format!("no {} declares this prefix", Quoted(&format!("xmlns:{prefix}")));
        Some(malformed(start..start + prefix.len(), detail))
    }

    /// Checks the start tag that has just ended, and says whether its element holds CSS.
    fn start_tag(&mut self, scan: &mut Scan<'a>) -> Result<bool, Stop> {
        let Some((start, name)) = self.tag.take() else { return Ok(false) };
        scan.owner = start;
        let mut names = std::iter::once(name).chain(self.written.iter().map(|each| each.name));
        self.flaw(scan, names.find_map(|name| self.unbound_prefix(name)));

        let mut attributes = Vec::with_capacity(self.written.len());
        let mut incomplete = false;
        for Attribute { name, value, .. } in self.written.iter() {
            match within_limits(self.entities.decode(value.clone()))? {
                Some(value) => attributes.push(Decoded { name, value, bare: false }),
                None => incomplete = true,
            }
        }
        for attribute in &mut attributes {
            if let Some((prefix, "href")) = attribute.name.split_once(':')
                && self.bindings.get(prefix) == Some(&Vocabulary::XLink)
            {
                attribute.name = "xlink:href";
            }
        }

        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let namespace = match self.bindings.get(prefix) {
            Some(&Vocabulary::Known(namespace)) => namespace,
            None if prefix.is_empty() => self.home,
            _ => return Ok(false),
        };
        let element = Element {
            namespace: Some(namespace),
            name: local,
            attributes: &attributes,
            incomplete,
        };
        element.check(scan);
        Ok(element.holds_css())
    }

    fn end_tag(&mut self, name: Range<usize>) -> Result<(), Stop> {
        match self.close() {
            Some(open) if open != &self.file[name.clone()] => {
                Err(malformed(name, format!("expected the end tag of {}", Quoted(open))).into())
            }
            _ => Ok(()),
        }
    }

    /// Ends the innermost element, and returns its name.
    fn close(&mut self) -> Option<&'a str> {
        let open = self.open.pop()?;
        for (prefix, earlier) in self.shadowed.drain(open.shadowed..).rev() {
            match earlier {
                Some(vocabulary) => self.bindings.insert(prefix, vocabulary),
                None => self.bindings.remove(prefix),
            };
        }
        Some(open.name)
    }

    fn style_text(&mut self, range: Range<usize>) -> Result<(), Stop> {
        if let Some(mut style) = self.style.take() {
            style.replace_to(range.start, "");
            let appended = within_limits(self.entities.append(&mut style, range, Space::Keep))?;
            self.style = appended.map(|()| style);
        }
        Ok(())
    }

    fn end_style(&mut self, scan: &mut Scan<'a>) {
        if let Some(style) = self.style.take() {
            css::scan_sheet(scan, &style);
            scan.catch_up(self.done);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Language::{Svg, Xhtml};
    use crate::testing::assert_finds;

    #[test]
    fn finds_values() {
        assert_finds(
            Svg,
            &[
                ("", ""),
                (
                    "<svg><g transform='matrix(1 0\r\n0 1 4 2)' opacity='\r\n\ta'/></svg>",
                    "invalid-attribute a",
                ),
                (
                    "<svg><g style='font-size:12;transform:rotate(30)'/></svg>",
                    "repaired-value 12, invalid-value 30",
                ),
                (
                    "<svg><style>a&gt;b{top:c}<!-- } --><![CDATA[d{top:e}]]></style></svg>",
                    "invalid-value c, invalid-value e",
                ),
            ],
        );
    }

    #[test]
    fn follows_namespaces() {
        assert_finds(
            Svg,
            &[
                (
                    "<s:svg xmlns:s='http://www.w3.org/2000/svg'><s:g opacity='a'/></s:svg>",
                    "invalid-attribute a",
                ),
                (
                    "<svg><g xmlns='urn:x' opacity='a' style='b'/><g opacity='c'/></svg>",
                    "invalid-attribute c",
                ),
                ("<svg xmlns:e='urn:x'><e:rect width='a'/><rect e:width='b'/></svg>", ""),
            ],
        );
        let page =
            "<html><img width='wide'/><svg xmlns='http://www.w3.org/2000/svg' width='1em'/></html>";
        assert_finds(Xhtml, &[(page, "invalid-attribute wide")]);
    }

    #[test]
    fn expands_entities() {
        let declared = "<!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'><!ENTITY a 'red'>\
            <!ENTITY b 'fill:&a;;top:&a;'><!ENTITY c '&c;'><!ENTITY d SYSTEM 'other.txt'>]>";
        for (body, found) in [
            ("<svg xmlns='&ns;' fill='&a;' opacity='&a;'/>", "invalid-attribute &a;"),
            ("<svg style='&b;;top:e'/>", "invalid-value &b;, invalid-value e"),
            ("<svg opacity='&d;' fill='&#x72;ed'/>", ""),
            ("<svg fill='&c;'/>", "limit &c;"),
        ] {
            assert_finds(Svg, &[(&format!("{declared}{body}"), found)]);
        }
    }

    #[test]
    fn refuses_entities_that_multiply() {
        for seed in ["", "ha"] {
            let doubled: String =
                (1..50).map(|n| format!("<!ENTITY e{n} '&e{0};&e{0};'>", n - 1)).collect();
            let svg = format!("<!DOCTYPE svg [<!ENTITY e0 '{seed}'>{doubled}]><svg id='&e49;'/>");
            assert_finds(Svg, &[(&svg, "limit &e49;")]);
        }
    }

    #[test]
    fn goes_on_after_malformed_xml() {
        assert_finds(
            Svg,
            &[
                ("<svg><g></svg>", "xml-syntax svg"),
                ("<svg>\né<g x=1/><g opacity='a'/></svg>", "xml-syntax 1, invalid-attribute a"),
                ("<svg><g>", "xml-syntax "),
                ("<svg {{ attributes }} opacity='a'/>", "invalid-attribute a"),
            ],
        );
    }
}
