//! Walks HTML.
//!
//! No tree is built. Of [tree construction] only the part that decides an element's namespace is
//! followed, since that decides the types of its attributes.
//!
//! [tree construction]: https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign

use webval_check::Namespace;

use super::attributes::Attributes;
use super::references::{append_html, decode_html};
use super::tags::{Tag, Tags, Token};
use super::{Decoded, Element};
use crate::css;
use crate::mapped::Mapped;
use crate::scanner::Scan;

/// The HTML elements whose content holds no tags.
const RAW_TEXT: &[&str] =
    &["iframe", "noembed", "noframes", "plaintext", "script", "style", "textarea", "title", "xmp"];

/// The elements of SVG and of MathML whose content is HTML again.
const SVG_HOSTS: &[&str] = &["desc", "foreignobject", "title"];
const MATH_HOSTS: &[&str] = &["annotation-xml", "mi", "mn", "mo", "ms", "mtext"];

/// The HTML tags that end any SVG or MathML that was left open.
#[rustfmt::skip]
const BREAKOUTS: &[&str] = &[
    "b", "big", "blockquote", "body", "br", "center", "code", "dd", "div", "dl", "dt", "em", "embed",
    "h1", "h2", "h3", "h4", "h5", "h6", "head", "hr", "i", "img", "li", "listing", "menu", "meta",
    "nobr", "ol", "p", "pre", "ruby", "s", "small", "span", "strike", "strong", "sub", "sup",
    "table", "tt", "u", "ul", "var",
];

fn find(names: &[&'static str], name: &str) -> Option<&'static str> {
    names.iter().copied().find(|known| known.eq_ignore_ascii_case(name))
}

/// An open element that changes the namespace of its content.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Island {
    Svg,
    Math,
    Html(&'static str),
}

impl Island {
    fn element(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Math => "math",
            Self::Html(host) => host,
        }
    }
}

struct Walker<'a> {
    tags: Tags<'a>,
    islands: Vec<Island>,
    /// The attributes of the current tag; kept here to reuse their memory.
    written: Attributes<'a>,
    decoded: Vec<Decoded<'a>>,
}

/// Scans HTML from byte `start`, where elements are in `namespace`.
pub(crate) fn scan(scan: &mut Scan<'_>, start: usize, namespace: Namespace) {
    let mut walker = Walker {
        tags: Tags::new(scan.text, start),
        islands: if namespace == Namespace::Svg { vec![Island::Svg] } else { Vec::new() },
        written: Attributes::new(scan.config),
        decoded: Vec::new(),
    };
    while let Some(token) = walker.next() {
        match token {
            Token::Start(tag) => walker.start_tag(scan, &tag),
            Token::End(name) => walker.end_tag(name),
            Token::Comment(body) => scan.comment(body),
            Token::Cdata(_) => {}
        }
    }
}

impl<'a> Walker<'a> {
    fn next(&mut self) -> Option<Token<'a>> {
        self.tags.foreign = self.foreign().is_some();
        self.tags.next(&mut self.written)
    }

    /// The SVG or MathML that the walk is directly in.
    fn foreign(&self) -> Option<Island> {
        self.islands.last().copied().filter(|island| !matches!(island, Island::Html(_)))
    }

    fn break_out_at(&mut self, name: &str) {
        if self.foreign().is_some() && find(BREAKOUTS, name).is_some() {
            while self.foreign().is_some() {
                self.islands.pop();
            }
        }
    }

    /// Returns an element's namespace, and the island that it opens.
    fn place(&self, name: &str) -> (Option<Namespace>, Option<Island>) {
        match self.foreign() {
            _ if name.eq_ignore_ascii_case("svg") => (Some(Namespace::Svg), Some(Island::Svg)),
            Some(Island::Svg) => (Some(Namespace::Svg), find(SVG_HOSTS, name).map(Island::Html)),
            Some(_) => (None, find(MATH_HOSTS, name).map(Island::Html)),
            None if name.eq_ignore_ascii_case("math") => (None, Some(Island::Math)),
            None => (Some(Namespace::Html), None),
        }
    }

    fn start_tag(&mut self, scan: &mut Scan<'a>, tag: &Tag<'a>) {
        let file = scan.text;
        self.break_out_at(tag.name);
        let (namespace, island) = self.place(tag.name);
        self.islands.extend(island.filter(|_| !tag.self_closing));

        self.decoded.clear();
        self.decoded.extend(self.written.iter().map(|each| Decoded {
            name: each.name,
            value: decode_html(file, each.value.clone()),
            bare: each.bare,
        }));
        let element = Element {
            namespace,
            name: tag.name,
            attributes: &self.decoded,
            incomplete: tag.has_hole,
        };
        scan.owner = self.tags.start;
        element.check(scan);

        let holds_css = element.holds_css();
        if namespace == Some(Namespace::Html) {
            let content = find(RAW_TEXT, tag.name).map(|name| self.tags.raw_text(name));
            if let Some(content) = content.filter(|_| holds_css) {
                css::scan_sheet(scan, &Mapped::verbatim(file, content));
            }
        } else if holds_css && !tag.self_closing {
            css::scan_sheet(scan, &self.foreign_text(file));
        }
    }

    fn end_tag(&mut self, name: &str) {
        // The second from the top is closed too when, say, a `<title>` was left open in an `<svg>`.
        let mut open = self.islands.iter().rev().take(2);
        match open.position(|island| island.element().eq_ignore_ascii_case(name)) {
            Some(above) => self.islands.truncate(self.islands.len() - above - 1),
            None => self.break_out_at(name),
        }
    }

    /// Reads the text up to the next tag, as in SVG's `<style>`: with references and CDATA.
    fn foreign_text(&mut self, file: &'a str) -> Mapped<'a> {
        let mut text = Mapped::empty(self.tags.at);
        loop {
            let from = self.tags.at;
            let Some(token) = self.next() else {
                append_html(&mut text, file, from..file.len());
                return text;
            };
            append_html(&mut text, file, from..self.tags.start);
            match token {
                Token::Cdata(body) => {
                    text.replace_to(body.start, "");
                    text.copy_to(file, body.end);
                }
                Token::Comment(_) => {}
                Token::Start(_) | Token::End(_) => {
                    self.tags.at = self.tags.start;
                    return text;
                }
            }
            text.replace_to(self.tags.at, "");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Language::Html;
    use crate::testing::assert_finds;

    #[test]
    fn finds_values_however_they_are_written() {
        assert_finds(
            Html,
            &[
                ("<IMG WIDTH=wide Height='1'>", "invalid-attribute wide"),
                ("<img width>", "invalid-attribute width"),
                ("<img width=1 width=wide>", ""),
                (
                    "<meta charset=gbk><meta http-equiv=content-type content='text/html; charset=gbk'>",
                    "",
                ),
                ("<img width='&#49;&#x30;'>", ""),
                ("<p style='content:&quot;é&quot;;\r\n top:\r\n&#97;b'>", "invalid-value &#97;b"),
                ("<p style='display:fl&#120;e'>", "invalid-value fl&#120;e→flex"),
                ("<template><img width=wide></template>", "invalid-attribute wide"),
                ("<noscript><img width=wide></noscript>", "invalid-attribute wide"),
                ("<input type=number min=low><input type=text value=low>", "invalid-attribute low"),
                ("<x-y colour=1 :width=wide><img flavour=1>", ""),
            ],
        );
    }

    #[test]
    fn leaves_alone_what_is_not_markup() {
        assert_finds(
            Html,
            &[
                ("<!-- <img width=a> --><script>'<img width=b>'</script>", ""),
                ("<textarea><img width=a></textarea><img width=b>", "invalid-attribute b"),
                ("<style lang=scss>a{top:$b}</style><style type=text/less>a{top:@b}</style>", ""),
                ("<style><!-- a{top:b} --></style>", "invalid-value b"),
            ],
        );
    }

    #[test]
    fn follows_namespaces() {
        assert_finds(
            Html,
            &[
                ("<svg width=1em><rect width=5% opacity=much /></svg>", "invalid-attribute much"),
                ("<svg/><video width=wide></video>", "invalid-attribute wide"),
                (
                    "<svg><svg></svg><rect opacity=much /></svg><rect opacity=a>",
                    "invalid-attribute much",
                ),
                (
                    "<svg><foreignObject><video width=wide></foreignObject><rect rx=a>",
                    "invalid-attribute wide, invalid-attribute a",
                ),
                ("<svg><g><p><video width=wide>", "invalid-attribute wide"),
                (
                    "<svg><style>a&gt;b{top:c}<![CDATA[d{top:e}]]></style>",
                    "invalid-value c, invalid-value e",
                ),
                ("<math><mspace width=1em style='top:a'/></math>", "invalid-value a"),
            ],
        );
    }

    #[test]
    fn defers_templates() {
        assert_finds(
            Html,
            &[
                ("<img width='{{ w }}' height={{ h }} loading='${mode}'>", ""),
                (r#"<img width="<?php echo "1" ?>" height=tall>"#, "invalid-attribute tall"),
                (
                    "<img {% if width > 1 %}width=1{% endif %} height=tall>",
                    "invalid-attribute tall",
                ),
                ("<% if (a <img width=b) %><?php '<img width=c>' ?>", ""),
                ("<link rel='{{ rel }}' as=font>", ""),
                (
                    "<a href='%ROOT%/a'><a href='/{ id }'>",
                    "repaired-value %→%25, repaired-value {→%7B",
                ),
                ("<p style='color: {{ c }}; {{ more }}; top: a'>", "invalid-value a"),
                ("<style>{% if a %}b{color:<%= c %>;top:d}{% endif %}</style>", "invalid-value d"),
            ],
        );
    }
}
