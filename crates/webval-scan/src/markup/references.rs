//! Decodes character references, entities and line ends, keeping each byte's place.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr_iter, memchr2};
use rustc_hash::FxHashMap;
use webval_check::MAX_DEPTH;

use super::malformed::malformed;
use crate::Diagnostic;
use crate::mapped::Mapped;

/// An HTML attribute's value as a browser sees it.
pub(super) fn decode_html(file: &str, range: Range<usize>) -> Mapped<'_> {
    if memchr2(b'&', b'\r', &file.as_bytes()[range.clone()]).is_none() {
        return Mapped::verbatim(file, range);
    }
    let mut mapped = Mapped::empty(range.start);
    append_html(&mut mapped, file, range);
    mapped
}

/// Adds a range of HTML to `mapped`, which has got as far as its start.
pub(super) fn append_html(mapped: &mut Mapped<'_>, file: &str, range: Range<usize>) {
    let mut at = range.start;
    while let Some(found) = memchr2(b'&', b'\r', &file.as_bytes()[at..range.end]) {
        at += found;
        let rest = &file[at..range.end];
        match line_end(rest).map(|length| (length, "\n".into())).or_else(|| html_reference(rest)) {
            Some((length, text)) => {
                mapped.copy_to(file, at);
                at += length;
                mapped.replace_to(at, &text);
            }
            None => at += 1,
        }
    }
    mapped.copy_to(file, range.end);
}

/// The length of the CRLF or CR that `text` starts with.
fn line_end(text: &str) -> Option<usize> {
    ["\r\n", "\r"].into_iter().find(|end| text.starts_with(end)).map(str::len)
}

/// The length and meaning of the character reference that `text` starts with.
fn html_reference(text: &str) -> Option<(usize, Cow<'_, str>)> {
    let (prefix, belongs): (usize, fn(&u8) -> bool) = match text.as_bytes() {
        [_, b'#', b'x' | b'X', ..] => (3, u8::is_ascii_hexdigit),
        [_, b'#', ..] => (2, u8::is_ascii_digit),
        _ => (1, u8::is_ascii_alphanumeric),
    };
    let end = prefix + text.bytes().skip(prefix).take_while(belongs).count();
    let written = match text.as_bytes().get(end) {
        Some(b';') => &text[..=end],
        // `?a=1&copy=2` holds no copyright sign.
        Some(b'=') if prefix == 1 => return None,
        _ => &text[..end],
    };
    let meaning = htmlize::unescape_attribute(written);
    (meaning != written).then_some((written.len(), meaning))
}

/// The most text that entities may add to one file, beyond [`GROWTH`] times its size.
const EXPANSION: usize = 4 << 20;
const GROWTH: usize = 4;

/// Why an entity reference has no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum EntityError {
    /// It may be declared in another file, and nothing is fetched.
    #[error("the entity is not declared in this file")]
    Unknown,
    #[error("entities are nested deeper than the limit of {MAX_DEPTH} levels")]
    TooDeep,
    #[error(
        "entities expand past the limit of {} MiB plus {GROWTH} times the file's size",
        EXPANSION >> 20
    )]
    TooLarge,
}

/// What becomes of tabs and line ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Space {
    /// They stay, as in text.
    Keep,
    /// Each is a space, as in an attribute's value.
    Flatten,
}

/// The entities that an XML file declares.
pub(super) struct Entities<'a> {
    file: &'a str,
    declared: FxHashMap<&'a str, &'a str>,
    /// How many more bytes of entity text may be read.
    budget: usize,
    /// Whether there may be declarations that are not known here.
    incomplete: bool,
}

impl<'a> Entities<'a> {
    pub fn new(file: &'a str) -> Self {
        let budget = EXPANSION + GROWTH * file.len();
        Self { file, declared: FxHashMap::default(), budget, incomplete: false }
    }

    pub fn allow_undeclared(&mut self) {
        self.incomplete = true;
    }

    /// The finding for the first `&` in `range` that starts no reference that XML can read.
    pub fn broken_reference(&self, range: Range<usize>) -> Option<Diagnostic> {
        memchr_iter(b'&', &self.file.as_bytes()[range.clone()]).find_map(|found| {
            let start = range.start + found;
            let written = xml_reference(&self.file[start..range.end]);
            let broken = |detail| malformed(start..start + written.len(), detail);
            let Some(name) = written[1..].strip_suffix(';') else {
                return Some(broken("a `&` by itself must be escaped").suggest(Some("&amp;")));
            };
            if let Some(number) = name.strip_prefix('#') {
                return (!is_xml_character(number)).then(|| broken("XML has no such character"));
            }
            let is_known = matches!(name, "amp" | "apos" | "gt" | "lt" | "quot")
                || self.declared.contains_key(name);
            (!is_known && !self.incomplete).then(|| {
                let by_number = |(_, meaning): (_, Cow<'_, str>)| -> String {
                    meaning.chars().map(|each| format!("&#{};", u32::from(each))).collect()
                };
                broken("the entity is not declared").suggest(html_reference(written).map(by_number))
            })
        })
    }

    pub fn declare(&mut self, name: &'a str, text: &'a str) {
        self.declared.entry(name).or_insert(text);
    }

    /// An attribute's value as an XML parser gives it.
    pub fn decode(
        &mut self,
        range: Range<usize>,
    ) -> Result<Mapped<'a>, (EntityError, Range<usize>)> {
        if !self.file[range.clone()].bytes().any(|byte| byte == b'&' || byte < b' ') {
            return Ok(Mapped::verbatim(self.file, range));
        }
        let mut mapped = Mapped::empty(range.start);
        self.append(&mut mapped, range, Space::Flatten)?;
        Ok(mapped)
    }

    /// Adds a range of XML to `mapped`, which has got as far as its start.
    pub fn append(
        &mut self,
        mapped: &mut Mapped<'a>,
        range: Range<usize>,
        space: Space,
    ) -> Result<(), (EntityError, Range<usize>)> {
        let flattens = |c| space == Space::Flatten && matches!(c, '\t' | '\n' | '\r');
        let mut at = range.start;
        let mut meaning = String::new();
        while let Some(found) = self.file[at..range.end].find(|c| c == '&' || flattens(c)) {
            at += found;
            mapped.copy_to(self.file, at);
            let rest = &self.file[at..range.end];
            meaning.clear();
            if rest.starts_with('&') {
                let written = xml_reference(rest);
                let place = at..at + written.len();
                at = place.end;
                self.expand(written, 0, &mut meaning).map_err(|error| (error, place))?;
            } else {
                at += line_end(rest).unwrap_or(1);
                meaning.push(' ');
            }
            mapped.replace_to(at, &meaning);
        }
        mapped.copy_to(self.file, range.end);
        Ok(())
    }

    fn expand(&mut self, written: &str, depth: usize, out: &mut String) -> Result<(), EntityError> {
        let name = written[1..].strip_suffix(';');
        let Some(mut rest) = name.and_then(|name| self.declared.get(name).copied()) else {
            // Browsers know HTML's names in XHTML, and they include XML's five.
            match html_reference(written) {
                Some((_, meaning)) => out.push_str(&meaning),
                None if name.is_some() => return Err(EntityError::Unknown),
                None => out.push_str(written),
            }
            return Ok(());
        };
        if depth == MAX_DEPTH {
            return Err(EntityError::TooDeep);
        }
        self.budget = self.budget.checked_sub(rest.len()).ok_or(EntityError::TooLarge)?;
        while let Some(found) = rest.find('&') {
            let inner = xml_reference(&rest[found..]);
            out.push_str(&rest[..found]);
            self.expand(inner, depth + 1, out)?;
            rest = &rest[found + inner.len()..];
        }
        out.push_str(rest);
        Ok(())
    }
}

/// The `&name;` that `text` starts with, or a lone `&`.
fn xml_reference(text: &str) -> &str {
    let in_name = |c: char| c.is_alphanumeric() || "#-_.:".contains(c);
    match text[1..].trim_start_matches(in_name).strip_prefix(';') {
        Some(after) => &text[..text.len() - after.len()],
        None => "&",
    }
}

/// Whether the `160` or `xA0` of a character reference is one of XML's characters.
fn is_xml_character(number: &str) -> bool {
    let code = number.strip_prefix('x').map_or(number.parse(), |hex| u32::from_str_radix(hex, 16));
    matches!(code, Ok(0x9 | 0xA | 0xD | 0x20..=0xD7FF | 0xE000..=0xFFFD | 0x1_0000..=0x10_FFFF))
}
