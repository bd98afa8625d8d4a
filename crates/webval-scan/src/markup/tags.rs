//! Finds the tags and comments of HTML, as the
//! [tokenizer](https://html.spec.whatwg.org/multipage/parsing.html#tokenization) does.
//!
//! Unlike a general tokenizer it copies nothing, gives each value as it is written, and steps over
//! the holes of template languages, which may hold quotes and `>`.

use std::ops::Range;

use memchr::{memchr, memchr3, memmem};

use super::attributes::{Attribute, Attributes};
use crate::template::hole_length;

/// A start tag; its attributes are returned beside it.
#[derive(Debug)]
pub(crate) struct Tag<'a> {
    pub name: &'a str,
    pub self_closing: bool,
    /// Whether a template hole stands among the attributes, and may add some.
    pub has_hole: bool,
}

#[derive(Debug)]
pub(crate) enum Token<'a> {
    Start(Tag<'a>),
    End(&'a str),
    /// The bytes between a comment's delimiters.
    Comment(Range<usize>),
    /// The bytes between a CDATA section's delimiters.
    Cdata(Range<usize>),
}

pub(crate) struct Tags<'a> {
    text: &'a str,
    /// Where the last token starts.
    pub start: usize,
    /// Where the last token ends.
    pub at: usize,
    /// Whether this is SVG or MathML, where CDATA sections exist.
    pub foreign: bool,
    /// For `<?` and `<%`, whether the rest of the text is known to have no closer.
    unclosed: [bool; 2],
}

/// The classes of bytes that end a word, one bit each.
type Classes = u8;
const SPACE: Classes = 1;
const SLASH: Classes = 2;
const TAG_END: Classes = 4;
const EQUALS: Classes = 8;
/// A byte that a template hole may start with.
const HOLE: Classes = 16;
const ENDS_NAME: Classes = SPACE | SLASH | TAG_END;

#[inline]
fn is(byte: u8, classes: Classes) -> bool {
    static TABLE: [Classes; 256] = {
        let mut table = [0; 256];
        let mut byte = 0_u8;
        while byte.is_ascii() {
            table[byte as usize] = match byte {
                _ if byte.is_ascii_whitespace() => SPACE,
                b'/' => SLASH,
                b'>' => TAG_END,
                b'=' => EQUALS,
                b'{' | b'<' | b'$' => HOLE,
                _ => 0,
            };
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)] & classes != 0
}

/// Whether `text` starts with `opener` and then the whole tag name `name`.
fn starts_with_tag(text: &[u8], opener: &[u8], name: &str) -> bool {
    let parts = text.strip_prefix(opener).and_then(|rest| rest.split_at_checked(name.len()));
    parts.is_some_and(|(found, after)| {
        found.eq_ignore_ascii_case(name.as_bytes())
            && after.first().is_some_and(|&b| is(b, ENDS_NAME))
    })
}

impl<'a> Tags<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, start: at, at, foreign: false, unclosed: [false; 2] }
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        let rest = self.rest();
        self.at += rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len());
    }

    /// Steps past the next `closer`, or to the end, and returns the bytes before it.
    fn skip_past(&mut self, closer: &[u8]) -> Range<usize> {
        let start = self.at;
        let end = memmem::find(self.rest(), closer).map_or(self.text.len(), |found| start + found);
        self.at = self.text.len().min(end + closer.len());
        start..end
    }

    /// The next token. For a start tag, `attributes` is filled anew.
    pub fn next(&mut self, attributes: &mut Attributes<'a>) -> Option<Token<'a>> {
        loop {
            // Most tags follow another at once, and that is quicker to see than to search for.
            let gap = if self.rest().starts_with(b"<") { 0 } else { memchr(b'<', self.rest())? };
            self.start = self.at + gap;
            self.at = self.start + 1;
            match self.rest() {
                [first, ..] if first.is_ascii_alphabetic() => {
                    return self.tag(attributes).map(Token::Start);
                }
                [b'/', first, ..] if first.is_ascii_alphabetic() => {
                    self.at += 1;
                    return self.tag(attributes).map(|tag| Token::End(tag.name));
                }
                [b'!', b'-', b'-', ..] => return Some(Token::Comment(self.comment())),
                rest if self.foreign && rest.starts_with(b"![CDATA[") => {
                    self.at += b"![CDATA[".len();
                    return Some(Token::Cdata(self.skip_past(b"]]>")));
                }
                [mark @ (b'?' | b'%'), ..] => self.skip_code(*mark),
                [b'!' | b'/', ..] => _ = self.skip_past(b">"),
                _ => {}
            }
        }
    }

    /// Steps over `<? … ?>` or `<% … %>`, whose code may hold what looks like tags.
    fn skip_code(&mut self, mark: u8) {
        let rest = self.rest();
        let unclosed = &mut self.unclosed[usize::from(mark == b'%')];
        let end = if *unclosed { None } else { memmem::find(rest, &[mark, b'>']) };
        *unclosed = end.is_none();
        match end {
            Some(end) => self.at += end + 2,
            // PHP needs no closer at the end of a file.
            None if rest.starts_with(b"?php") => self.at = self.text.len(),
            None if mark == b'?' => _ = self.skip_past(b">"),
            None => {}
        }
    }

    fn comment(&mut self) -> Range<usize> {
        let start = self.at + b"!--".len();
        self.at = start;
        loop {
            let end = self.skip_past(b">").end;
            let body = &self.text[start..end];
            let closer = match body {
                _ if end == self.text.len() => "",
                "" | "-" => body,
                _ if body.ends_with("--") => "--",
                _ if body.ends_with("--!") => "--!",
                _ => continue,
            };
            return start..end - closer.len();
        }
    }

    /// Reads a tag from its name on. One that the end of the text cuts short is no tag.
    fn tag(&mut self, attributes: &mut Attributes<'a>) -> Option<Tag<'a>> {
        let start = self.at;
        let mut has_hole = self.skip_word(ENDS_NAME);
        let name = &self.text[start..self.at];
        attributes.clear();
        loop {
            let gap = self.at;
            self.skip_while(|byte| is(byte, SPACE | SLASH));
            if *self.rest().first()? == b'>' {
                let self_closing = self.text[gap..self.at].ends_with('/');
                self.at += 1;
                return Some(Tag { name, self_closing, has_hole });
            }
            if self.skip_hole() {
                has_hole = true;
            } else {
                attributes.add(self.attribute());
            }
        }
    }

    fn attribute(&mut self) -> Attribute<'a> {
        let start = self.at;
        self.at += usize::from(self.rest().starts_with(b"="));
        self.skip_word(ENDS_NAME | EQUALS);
        let name_end = self.at;
        let name = &self.text[start..name_end];
        self.skip_while(|byte| is(byte, SPACE));
        if !self.rest().starts_with(b"=") {
            return Attribute { name, value: name_end..name_end, bare: true };
        }
        self.at += 1;
        self.skip_while(|byte| is(byte, SPACE));
        let value = match self.rest() {
            [quote @ (b'"' | b'\''), ..] => self.quoted(*quote),
            _ => {
                let start = self.at;
                self.skip_word(SPACE | TAG_END);
                start..self.at
            }
        };
        Attribute { name, value, bare: false }
    }

    fn quoted(&mut self, quote: u8) -> Range<usize> {
        self.at += 1;
        let start = self.at;
        while let Some(found) = memchr3(quote, b'{', b'<', self.rest()) {
            self.at += found;
            if self.rest()[0] == quote {
                self.at += 1;
                return start..self.at - 1;
            }
            if !self.skip_hole() {
                self.at += 1;
            }
        }
        self.at = self.text.len();
        start..self.at
    }

    /// Steps up to a byte of the classes `ends` outside a hole, and says whether it met a hole.
    #[inline]
    fn skip_word(&mut self, ends: Classes) -> bool {
        let mut has_hole = false;
        loop {
            self.skip_while(|byte| !is(byte, ends | HOLE));
            if self.rest().first().is_none_or(|&byte| is(byte, ends)) {
                return has_hole;
            }
            if self.skip_hole() {
                has_hole = true;
            } else {
                self.at += 1;
            }
        }
    }

    #[inline]
    fn skip_hole(&mut self) -> bool {
        let rest = self.rest();
        rest.first().is_some_and(|&byte| is(byte, HOLE))
            && hole_length(rest).inspect(|length| self.at += length).is_some()
    }

    /// Steps over the content of an element that holds no tags, and returns it.
    pub fn raw_text(&mut self, element: &str) -> Range<usize> {
        let start = self.at;
        // In a script, `<!-- <script>` hides the end tags up to the next `-->`.
        let (mut commented, mut hidden) = (false, false);
        while let Some(found) = memchr::memchr2(b'<', b'>', self.rest()) {
            self.at += found;
            let rest = self.rest();
            if starts_with_tag(rest, b"</", element) && element != "plaintext" {
                if !std::mem::take(&mut hidden) {
                    return start..self.at;
                }
            } else if rest[0] == b'>' && self.text[..self.at].ends_with("--") {
                (commented, hidden) = (false, false);
            } else if element == "script" {
                commented |= rest.starts_with(b"<!--");
                hidden |= commented && starts_with_tag(rest, b"<", element);
            }
            self.at += 1;
        }
        self.at = self.text.len();
        start..self.at
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::markup::references::decode_html;

    type Outline = Vec<(String, BTreeMap<String, String>)>;

    fn ours(html: &str) -> Outline {
        let config = crate::Config::default();
        let mut attributes = Attributes::new(&config);
        let (mut tags, mut outline) = (Tags::new(html, 0), Vec::new());
        while let Some(token) = tags.next(&mut attributes) {
            let Token::Start(tag) = token else { continue };
            let name = tag.name.to_ascii_lowercase();
            if ["script", "style", "title"].contains(&name.as_str()) {
                tags.raw_text(&name);
            }
            let pairs = attributes.iter().map(|each| {
                let value = decode_html(html, each.value.clone());
                (each.name.to_ascii_lowercase(), value.text().to_owned())
            });
            outline.push((name, pairs.collect()));
        }
        outline
    }

    fn reference(html: &str) -> Outline {
        let mut emitter = html5gum::DefaultEmitter::<()>::default();
        emitter.naively_switch_states(true);
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let tokens = html5gum::Tokenizer::new_with_emitter(html, emitter).flatten();
        let tags = tokens.filter_map(|token| {
            let html5gum::Token::StartTag(tag) = token else { return None };
            let pairs = tag.attributes.iter().map(|(name, value)| (text(name), text(value)));
            Some((text(&tag.name), pairs.collect()))
        });
        tags.collect()
    }

    const PIECES: &[&str] = &[
        "<a ",
        "<B",
        "</a",
        "<",
        ">",
        ">",
        "/",
        "=",
        "=",
        " ",
        "\r\n",
        "\r",
        "\"",
        "'",
        "x",
        "é",
        "<!--",
        "-->",
        "--!>",
        "-",
        "<!",
        "<script>",
        "</script>",
        "<STYLE>",
        "</style ",
        "<title>",
        "</title>",
        " c=\"",
        " d=",
        "&amp;",
        "&amp",
        "&#x41",
        "&#66;",
        "&#150;",
        "&notit;",
        "&",
    ];

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 4000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn agrees_with_a_conforming_tokenizer(
            pieces in prop::collection::vec(prop::sample::select(PIECES), 0..30)
        ) {
            let html = pieces.concat();
            prop_assert_eq!(ours(&html), reference(&html), "{}", html);
        }
    }
}
