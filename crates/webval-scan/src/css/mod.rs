//! Checks a style sheet or a list of declarations, wherever it stands in the file.

mod at_rule;
mod declaration;
pub(crate) mod legacy;
pub(crate) mod registration;

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;
use webval_check::sheet::{Fault, Item, Items};
use webval_check::{Namespace, Reason};
use webval_grammar::{Dialect, Syntax};

use crate::mapped::Mapped;
use crate::scanner::Scan;
use crate::template::fill_holes;
use crate::{Diagnostic, Note, Rule};
use registration::Registration;

/// What a block may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    /// Rules alone: a sheet, or a conditional rule that is not inside a style rule.
    Rules,
    /// Properties, and nested rules.
    Style,
    /// Keyframes.
    Keyframes,
    /// The properties of one keyframe.
    Keyframe,
    /// The descriptors of the at-rule of this name.
    Descriptors(&'static str),
    /// Descriptors of `@page`, properties, and margin rules.
    Page,
    /// Names for the numbers of a font's features.
    FeatureValues,
    /// Something that is not known here, and is left alone.
    Opaque,
}

struct Walker<'w, 'a> {
    scan: &'w mut Scan<'a>,
    css: &'w Mapped<'w>,
    /// The text of `css`, with its template holes filled.
    text: &'w str,
    has_holes: bool,
    /// Whether this is a sheet, and not a `style` attribute.
    is_sheet: bool,
    /// Whether this is the `style` of an SVG element.
    on_svg: bool,
    items: Items<'w>,
    /// What the innermost block holds.
    block: Block,
    /// What the blocks around it hold.
    outer: Vec<Block>,
    /// The `@property` rule that the walk is in.
    registration: Option<Registration>,
    /// How many findings there have been, silenced ones included.
    findings: usize,
    /// Declarations of style rules that have been checked and had no finding.
    sound: FxHashSet<&'w str>,
}

/// Checks a style sheet.
pub(crate) fn scan_sheet(scan: &mut Scan<'_>, css: &Mapped<'_>) {
    walk(scan, css, Block::Rules, None);
}

/// Checks the `style` attribute of an element in the namespace `on`.
pub(crate) fn scan_declarations(scan: &mut Scan<'_>, css: &Mapped<'_>, on: Option<Namespace>) {
    walk(scan, css, Block::Style, on);
}

fn walk(scan: &mut Scan<'_>, css: &Mapped<'_>, block: Block, on: Option<Namespace>) {
    let filled = fill_holes(css.text());
    let text = filled.as_deref().unwrap_or(css.text());
    let is_sheet = block == Block::Rules;
    let mut walker = Walker {
        scan,
        css,
        text,
        has_holes: filled.is_some(),
        is_sheet,
        on_svg: on == Some(Namespace::Svg),
        items: if is_sheet { Items::sheet(text) } else { Items::declarations(text) },
        block,
        outer: Vec::new(),
        registration: None,
        findings: 0,
        sound: FxHashSet::default(),
    };
    while let Some(item) = walker.items.next() {
        if is_sheet && let Some(start) = start_of(&item) {
            walker.scan.owner = css.to_source(start..start).start;
        }
        walker.item(item);
    }
}

fn start_of(item: &Item) -> Option<usize> {
    match item {
        Item::Declaration(declaration) => Some(declaration.name.start),
        Item::Open { prelude: range } | Item::Statement(range) | Item::Fault(_, range) => {
            Some(range.start)
        }
        _ => None,
    }
}

/// An identifier with its escapes resolved.
fn unescape(name: &str) -> Cow<'_, str> {
    if !name.contains('\\') {
        return name.into();
    }
    match cssparser::Parser::new(name).expect_ident() {
        Ok(unescaped) => unescaped.to_string().into(),
        Err(_) => name.into(),
    }
}

/// Whether a value is a CSS-wide keyword or holds `var()`. That is just what `all` takes.
pub(crate) fn fits_any_property(value: &str) -> bool {
    Syntax::property("all").is_some_and(|all| all.check(value, Dialect::Css).is_ok())
}

impl Walker<'_, '_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.findings += 1;
        self.scan.report_in(self.css, diagnostic);
    }

    /// Whether a template fills in part of `range`.
    fn is_templated(&self, range: Range<usize>) -> bool {
        self.has_holes && self.text[range.clone()] != self.css.text()[range]
    }

    fn item(&mut self, item: Item) {
        match item {
            Item::Declaration(declaration) => self.declaration(&declaration),
            Item::Open { prelude } => {
                let inner = self.open(prelude);
                self.outer.push(std::mem::replace(&mut self.block, inner));
            }
            Item::Close => {
                self.block = self.outer.pop().unwrap_or(self.block);
                self.registration = None;
            }
            Item::Statement(range) => self.statement(range),
            Item::Comment(range) => {
                self.scan.comment(self.css.to_source(range.start + 2..range.end - 2));
            }
            Item::Fault(fault, range) => self.fault(fault, range),
            _ => {}
        }
    }

    fn fault(&mut self, fault: Fault, range: Range<usize>) {
        let found = |rule, reason| Diagnostic::new(rule, range.clone(), reason, fault.to_string());
        let diagnostic = match fault {
            Fault::TooDeep => found(Rule::Limit, Reason::SyntaxError),
            // Each branch of a template may open a block of its own.
            Fault::UnclosedBlock | Fault::StrayBrace | Fault::StraySemicolon if self.has_holes => {
                return;
            }
            Fault::UnclosedBlock => self.unclosed_block(range),
            _ if self.block == Block::Opaque || self.is_templated(range.clone()) => return,
            Fault::Junk if self.text[range.clone()].starts_with("//") => {
                legacy::line_comment(range.start, "browsers skip everything up to the next `;`")
            }
            Fault::StraySemicolon => found(Rule::CssSyntax, Reason::ExtraToken).fix(""),
            Fault::MissingColon => found(Rule::CssSyntax, Reason::MissingToken),
            _ => found(Rule::CssSyntax, Reason::SyntaxError),
        };
        self.report(diagnostic);
    }

    /// The finding stands where the `}` is missing, which keeps findings in the order of the text.
    fn unclosed_block(&mut self, brace: Range<usize>) -> Diagnostic {
        let end = self.text.trim_ascii_end().len();
        let note = Note {
            file: self.scan.name.clone(),
            position: self.scan.locator.locate(self.css.to_source(brace).start),
            message: "this block is still open".to_owned(),
        };
        let message = "expected `}` before the end of the CSS";
        let found = Diagnostic::new(Rule::CssSyntax, end..end, Reason::MissingToken, message);
        Diagnostic { notes: vec![note], ..found }
    }
}

#[cfg(test)]
mod tests {
    use crate::Language::Css;
    use crate::testing::assert_finds;

    #[test]
    fn goes_on_after_broken_syntax() {
        assert_finds(
            Css,
            &[
                ("a{color red;top:b}", "css-syntax color, invalid-value b"),
                (
                    "a{width:calc(1px;top:b}c{top:d}",
                    "css-syntax (, invalid-value b, invalid-value d",
                ),
                ("a{};b{top:c}}", "css-syntax ;⇒, invalid-value c, css-syntax }"),
                ("a{top:b;\n", "invalid-value b, css-syntax "),
                (
                    "// Links\na{top:b}c{// d\ne{}}",
                    "browser-hack //, invalid-value b, browser-hack //",
                ),
                ("a{// top: 0;\ntop:b}", "browser-hack //, invalid-value b"),
            ],
        );
    }

    #[test]
    fn follows_nesting() {
        assert_finds(
            Css,
            &[
                (
                    "a{top:b;b:hover{top:c}& d{@media print{top:e}}top:f}",
                    "invalid-value b, invalid-value c, invalid-value e, invalid-value f",
                ),
                (&"a{".repeat(1000), "limit {"),
                (&format!("a{{top:{}", "calc(".repeat(1000)), "limit ("),
            ],
        );
    }
}
