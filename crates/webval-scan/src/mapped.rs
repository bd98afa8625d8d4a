//! Text that was decoded from a part of a file, and the way back.

use std::borrow::Cow;
use std::ops::Range;

/// A part of the file that reads as something else: `&amp;`, a CRLF, the start of a CDATA section.
///
/// There may be one for every two bytes of a file, so it is small. Where it starts in the file
/// follows from the one before it.
#[derive(Debug)]
struct Replacement {
    decoded: Range<u32>,
    source_end: u32,
}

/// The limits on a file and on its entities keep every offset far below 4 GiB.
fn narrow(offset: usize) -> u32 {
    u32::try_from(offset).unwrap_or(u32::MAX)
}

/// A value as a browser sees it, with the place in the file of each of its bytes.
#[derive(Debug)]
pub(crate) struct Mapped<'a> {
    text: Cow<'a, str>,
    /// The bytes of the file that have been decoded.
    source: Range<usize>,
    replacements: Vec<Replacement>,
}

impl<'a> Mapped<'a> {
    /// A part of the file that reads as it is written.
    pub fn verbatim(file: &'a str, source: Range<usize>) -> Self {
        Self { text: Cow::Borrowed(&file[source.clone()]), source, replacements: Vec::new() }
    }

    /// An empty text, to be added to from byte `start` of the file onwards.
    pub fn empty(start: usize) -> Self {
        Self { text: Cow::Borrowed(""), source: start..start, replacements: Vec::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where in the file the text starts.
    pub fn start(&self) -> usize {
        self.source.start
    }

    /// Takes the file as it is written, up to byte `end`.
    pub fn copy_to(&mut self, file: &str, end: usize) {
        self.text.to_mut().push_str(&file[self.source.end..end]);
        self.source.end = end;
    }

    /// Takes the file up to byte `end` to read as `text`.
    pub fn replace_to(&mut self, end: usize, text: &str) {
        let source = self.source.end..end;
        let decoded = self.text.len()..self.text.len() + text.len();
        // One byte for another moves nothing.
        if source.len() != decoded.len() || source.len() > 1 {
            let decoded = narrow(decoded.start)..narrow(decoded.end);
            self.replacements.push(Replacement { decoded, source_end: narrow(end) });
        }
        self.text.to_mut().push_str(text);
        self.source.end = end;
    }

    /// The bytes of the file that a range of the text came from.
    pub fn to_source(&self, range: Range<usize>) -> Range<usize> {
        let start = match self.before(range.start + 1) {
            [earlier @ .., last] if range.start < last.decoded.end as usize => {
                self.after(earlier, last.decoded.start as usize)
            }
            all => self.after(all, range.start),
        };
        let end = match self.before(range.end) {
            _ if range.is_empty() => start,
            [.., last] if range.end <= last.decoded.end as usize => last.source_end as usize,
            all => self.after(all, range.end),
        };
        start..end
    }

    /// The replacements that start before byte `offset` of the text.
    fn before(&self, offset: usize) -> &[Replacement] {
        let is_before = |each: &Replacement| (each.decoded.start as usize) < offset;
        &self.replacements[..self.replacements.partition_point(is_before)]
    }

    /// The place in the file of a byte in the plain text that follows `replacements`.
    fn after(&self, replacements: &[Replacement], offset: usize) -> usize {
        match replacements.last() {
            Some(last) => last.source_end as usize + (offset - last.decoded.end as usize),
            None => self.source.start + offset,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn maps_ranges_back_through_replacements() {
        let file = "='a&amp;b<![CDATA[c'";
        let mut mapped = Mapped::empty(2);
        mapped.copy_to(file, 3);
        mapped.replace_to(8, "&");
        mapped.copy_to(file, 9);
        mapped.replace_to(18, "");
        mapped.copy_to(file, 19);
        assert_eq!(mapped.text(), "a&bc");
        for (range, source) in
            [(0..1, "a"), (1..2, "&amp;"), (2..3, "b"), (3..4, "c"), (0..3, "a&amp;b"), (4..4, "")]
        {
            assert_eq!(&file[mapped.to_source(range)], source);
        }
    }
}
