//! Finds the encoding of a file that has no byte-order mark.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_4, ISO_8859_13, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1252, WINDOWS_1254, WINDOWS_1257, WINDOWS_1258,
};

use crate::markup::attributes::Attributes;
use crate::markup::tags::{Tags, Token};
use crate::{Config, Language};

/// How much of a file is searched for a declaration. HTML asks for it within 1024 bytes, and
/// browsers also honour a later one.
const HEAD: usize = 4096;

/// The encoding other than UTF-8 that the start of a file shows or declares.
pub(super) fn stated(bytes: &[u8], language: Option<Language>) -> Option<&'static Encoding> {
    match bytes {
        [1..=0x7F, 0, 1..=0x7F, 0, ..] | [1..=0x7F, 0] => return Some(UTF_16LE),
        [0, 1..=0x7F, 0, 1..=0x7F, ..] | [0, 1..=0x7F] => return Some(UTF_16BE),
        _ => {}
    }
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD)]);
    let declared = match language? {
        Language::Css => label(head.strip_prefix("@charset")?),
        Language::Svg => xml_declaration(&head),
        Language::Xhtml => xml_declaration(&head).or_else(|| meta(&head)),
        Language::Html => meta(&head).or_else(|| xml_declaration(&head)),
    }?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    (declared.output_encoding() != UTF_8).then_some(declared)
}

/// The encoding that is named at the start of `text`, after any `=` and quote.
fn label(text: &str) -> Option<&'static Encoding> {
    let is_sign = |c: char| c.is_ascii_whitespace() || matches!(c, '=' | ';' | '"' | '\'');
    let name = text.trim_start_matches(is_sign).split(is_sign).next()?;
    Encoding::for_label(name.as_bytes())
}

fn xml_declaration(head: &str) -> Option<&'static Encoding> {
    let (declaration, _) = head.strip_prefix("<?xml")?.split_once("?>")?;
    label(declaration.split_once("encoding")?.1)
}

fn meta(head: &str) -> Option<&'static Encoding> {
    let mut tags = Tags::new(head, 0);
    let config = Config::default();
    let mut attributes = Attributes::new(&config);
    while let Some(token) = tags.next(&mut attributes) {
        if !matches!(token, Token::Start(tag) if tag.name.eq_ignore_ascii_case("meta")) {
            continue;
        }
        let value = |name: &str| {
            let found = attributes.iter().find(|each| each.name.eq_ignore_ascii_case(name));
            found.map(|attribute| head[attribute.value.clone()].to_ascii_lowercase())
        };
        let pragma = || {
            value("http-equiv").filter(|name| name == "content-type")?;
            label(value("content")?.split_once("charset")?.1)
        };
        let found = value("charset").and_then(|name| label(&name)).or_else(pragma);
        if found.is_some() {
            return found;
        }
    }
    None
}

/// The likeliest encoding of bytes that are not valid UTF-8.
pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
    /// The most bytes that are looked at.
    const SAMPLE: usize = 64 << 10;
    /// The fewest bytes beyond ASCII that say anything about a language.
    const EVIDENCE: usize = 6;

    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let beyond_ascii = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let stray: usize = sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if stray * 4 <= beyond_ascii {
        return UTF_8;
    }
    if beyond_ascii < EVIDENCE {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let guessed = detector.guess(None, Utf8Detection::Deny);
    // The Latin code pages are easily mistaken for each other, and give the same places.
    let latin = [
        ISO_8859_2,
        ISO_8859_4,
        ISO_8859_13,
        WINDOWS_1250,
        WINDOWS_1254,
        WINDOWS_1257,
        WINDOWS_1258,
    ];
    if latin.contains(&guessed) { WINDOWS_1252 } else { guessed }
}
