//! Prepares an SVG file to be inlined, any number of times.
//!
//! Only SVG elements that cannot run code are kept. Ids get a prefix that differs for each copy, and the file's
//! style sheets are confined to that copy.

mod screen;

use std::collections::HashSet;
use std::sync::LazyLock;

use roxmltree::{Document, Node, ParsingOptions};
use webval_layout::Size;

use crate::css;
use crate::limit::{MAX_DEPTH, MAX_NUMBER};
use crate::svg::markup::{Escaped, Number};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";

/// Stands for a copy's own name. It is a noncharacter, which XML allows and no real file has.
const COPY: &str = "\u{fdd0}";

/// The SVG elements that draw or describe a picture. Any other might run code, also once the picture is part of an
/// HTML page.
const KEPT: &str = "a animate animateMotion animateTransform circle clipPath defs desc ellipse feBlend \
    feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap \
    feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode \
    feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence filter g image line \
    linearGradient marker mask mpath path pattern polygon polyline radialGradient rect set stop style svg switch \
    symbol text textPath title tref tspan use view";

static KEPT_NAMES: LazyLock<HashSet<&str>> = LazyLock::new(|| KEPT.split(' ').collect());

#[derive(Debug, thiserror::Error)]
pub(crate) enum EmbedError {
    #[error("it is not well-formed XML: {0}")]
    Xml(#[from] roxmltree::Error),
    #[error("its root element is not <svg>")]
    NotSvg,
    #[error("it is nested too deeply")]
    TooDeep,
    #[error("its entities may expand past the limit of 64 MiB")]
    Entities,
    #[error("it is over the limit of {0} {1}")]
    TooMany(usize, &'static str),
}

#[derive(Debug)]
pub(crate) struct Drawing {
    /// Its natural size.
    pub size: Size,
    /// An `<svg>` element of that size.
    markup: String,
}

impl Drawing {
    pub fn new(text: &str) -> Result<Drawing, EmbedError> {
        let text = text.replace(COPY, "");
        screen::screen(&text)?;
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let document = Document::parse_with_options(
            text.trim_start_matches('\u{feff}').trim_start(),
            options,
        )?;
        let root = document.root_element();
        if root.tag_name().name() != "svg" {
            return Err(EmbedError::NotSvg);
        }
        let [x, y, width, height] = view_box(root).unwrap_or_else(|| {
            let side = |name| root.attribute(name).and_then(pixels).unwrap_or(100.0);
            [0.0, 0.0, side("width"), side("height")]
        });
        let size = Size::new(width, height);
        let [x, y, width, height] = [x, y, width, height].map(Number);
        let mut markup =
            format!(r#"<svg width="{width}" height="{height}" viewBox="{x} {y} {width} {height}""#);
        write_attributes(
            root,
            &["x", "y", "width", "height", "viewBox", "version", "baseProfile"],
            &mut markup,
        );
        write_content(root, 1, &mut markup)?;
        Ok(Drawing { size, markup })
    }

    /// The markup for one copy, which belongs inside an element with `data-embed="{name}"`.
    pub fn copy(&self, name: &str) -> String {
        self.markup.replace(COPY, name)
    }

    pub fn bytes(&self) -> usize {
        self.markup.len()
    }
}

fn is_side(length: f64) -> bool {
    (1e-3..=MAX_NUMBER).contains(&length)
}

fn view_box(root: Node) -> Option<[f64; 4]> {
    let numbers =
        root.attribute("viewBox")?.split([' ', ',', '\t', '\n']).filter(|part| !part.is_empty());
    let numbers: Vec<f64> = numbers.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let view @ [x, y, width, height] = <[f64; 4]>::try_from(numbers).ok()?;
    (x.abs() <= MAX_NUMBER && y.abs() <= MAX_NUMBER && is_side(width) && is_side(height))
        .then_some(view)
}

fn pixels(length: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 8] = [
        ("px", 1.0),
        ("pt", 96.0 / 72.0),
        ("pc", 16.0),
        ("mm", 96.0 / 25.4),
        ("cm", 96.0 / 2.54),
        ("in", 96.0),
        ("em", 16.0),
        ("", 1.0),
    ];
    let scaled = |&(unit, factor): &(&str, f64)| {
        Some(length.trim().strip_suffix(unit)?.parse::<f64>().ok()? * factor)
    };
    UNITS.iter().find_map(scaled).filter(|&length| is_side(length))
}

fn is_handler(name: &str) -> bool {
    name.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("on"))
}

fn is_kept(element: Node) -> bool {
    let name = element.tag_name();
    // An animation could give a link a script as its address. HTML reads these names in any case.
    let animates_code = element.attributes().any(|attribute| {
        let target = || attribute.value().trim().to_ascii_lowercase();
        attribute.name().eq_ignore_ascii_case("attributeName")
            && (is_handler(&target()) || target().contains("href"))
    });
    name.namespace().is_none_or(|namespace| namespace == SVG)
        && KEPT_NAMES.contains(name.name())
        && !animates_code
}

/// Writes from the end of the start tag on.
fn write_content(element: Node, depth: usize, out: &mut String) -> Result<(), EmbedError> {
    if depth > MAX_DEPTH {
        return Err(EmbedError::TooDeep);
    }
    let name = element.tag_name().name();
    out.push('>');
    if name == "style" {
        let sheet: String =
            element.children().filter(Node::is_text).filter_map(|child| child.text()).collect();
        let confined =
            css::confine(&sheet, &format!("[data-embed=\"{COPY}\"]"), &format!("{COPY}-"));
        *out += &Escaped::text(&confined).to_string();
    } else {
        for child in element.children() {
            if child.is_text() {
                *out += &Escaped::text(child.text().unwrap_or("")).to_string();
            } else if child.is_element() && is_kept(child) {
                out.extend(["<", child.tag_name().name()]);
                write_attributes(child, &[], out);
                write_content(child, depth + 1, out)?;
            }
        }
    }
    out.extend(["</", name, ">"]);
    Ok(())
}

fn write_attributes(element: Node, except: &[&str], out: &mut String) {
    for attribute in element.attributes() {
        let name = match (attribute.namespace(), attribute.name()) {
            (None, name) if !is_handler(name) && !except.contains(&name) => name,
            (Some(XLINK), "href")
                if !element.attributes().any(|a| a.namespace().is_none() && a.name() == "href") =>
            {
                "href"
            }
            (Some(roxmltree::NS_XML_URI), "space") => "xml:space",
            _ => continue,
        };
        if let Some(value) = rewritten(element, name, attribute.value()) {
            *out += &format!(" {name}=\"{}\"", Escaped::attribute(&value));
        }
    }
}

/// An attribute's value with the ids in it prefixed, unless the attribute is to be dropped.
fn rewritten(element: Node, name: &str, value: &str) -> Option<String> {
    let prefixed = |id: &str| format!("{COPY}-{id}");
    Some(match &*name.to_ascii_lowercase() {
        "id" => prefixed(value),
        "aria-labelledby" | "aria-describedby" => {
            value.split_whitespace().map(prefixed).collect::<Vec<_>>().join(" ")
        }
        "begin" | "end" => {
            // `intro.end + 1s` names an element; `1.5s` does not.
            let names_element = |time: &str| {
                time.starts_with(|c: char| c.is_alphabetic() || c == '_') && time.contains('.')
            };
            let times = value.split(';').map(str::trim);
            times
                .map(|time| {
                    if names_element(time) {
                        prefixed(time).replace('-', "\\-")
                    } else {
                        time.to_owned()
                    }
                })
                .collect::<Vec<_>>()
                .join(";")
        }
        "href" | "src" => {
            let url = value.trim();
            let is_image = matches!(element.tag_name().name(), "image" | "feImage");
            match url.strip_prefix('#') {
                Some(id) => format!("#{}", prefixed(id)),
                None if url.starts_with("https://")
                    || url.starts_with("http://")
                    || !url.contains(':') =>
                {
                    url.to_owned()
                }
                None if is_image && url.starts_with("data:image/") => url.to_owned(),
                None => return None,
            }
        }
        _ if value.contains('#') && value.contains('(') => css::prefix_urls(value, &prefixed("")),
        _ => value.to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn inner(content: &str) -> String {
        let file =
            format!(r#"<svg xmlns="{SVG}" xmlns:xlink="{XLINK}" xmlns:x="urn:x">{content}</svg>"#);
        let copy = Drawing::new(&file).unwrap().copy("c");
        copy[copy.find('>').unwrap() + 1..copy.len() - "</svg>".len()].to_owned()
    }

    #[test]
    fn drops_code_and_prefixes_ids() {
        for (content, kept) in [
            ("<script>go()</script><foreignObject/><x:y/>", ""),
            (r#"<g onClick="go()" x:a="1" id="a"/>"#, r#"<g id="c-a"></g>"#),
            (r#"<a href=" java&#9;script:go()"/>"#, "<a></a>"),
            (r#"<a><set attributeName="href" to="javascript:go()"/></a>"#, "<a></a>"),
            (r#"<set x:attributeName="fill" attributeName="href" to="javascript:go()"/>"#, ""),
            (r#"<set attributename="HREF" to="javascript:go()"/>"#, ""),
            (r#"<desc><form action="javascript:go()"/><base href="/"/></desc>"#, "<desc></desc>"),
            ("<STYLE>*{fill:red}</STYLE>", ""),
            (
                r##"<use xlink:href="#a" fill="url(#b) #abc"/>"##,
                r##"<use href="#c-a" fill="url(#c-b) #abc"></use>"##,
            ),
            (r#"<use href="data:image/svg+xml,x"/>"#, "<use></use>"),
            ("<style>.a{fill:red}</style>", "<style>[data-embed=\"c\"] .a {fill:red}\n</style>"),
            ("<text>a &lt; b</text>", "<text>a &lt; b</text>"),
        ] {
            assert_eq!(inner(content), kept);
        }
    }

    #[test]
    fn finds_the_natural_size() {
        for (attributes, width, height) in [
            (r#"viewBox="5,5 24 12" width="96""#, 24.0, 12.0),
            (r#"width="1in" height="40px""#, 96.0, 40.0),
            (r#"viewBox="0 0 0 0" width="100%""#, 100.0, 100.0),
        ] {
            assert_eq!(
                Drawing::new(&format!("<svg {attributes}/>")).unwrap().size,
                Size::new(width, height)
            );
        }
    }
}
