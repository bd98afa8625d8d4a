//! Files as people save them: decoding, and writing edits back.

mod sniff;

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::Language;

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;

/// Why a file cannot be decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// It is larger than [`MAX_FILE_SIZE`].
    #[error("the file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20)]
    TooLarge,
    /// It is in UTF-32, which the web does not use.
    #[error("the file is in UTF-32, which browsers do not read; save it as UTF-8")]
    Utf32,
    /// It is compressed, as an `.svgz` file is.
    #[error("the file is compressed with gzip; unpack it first")]
    Compressed,
}

/// Edits overlap, are out of order, or cannot be written in the file's encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the changes cannot be written in {encoding} without touching other text")]
pub struct EditError {
    encoding: &'static str,
}

/// A replacement for some bytes of a [`Source`]'s text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes to replace.
    pub range: Range<usize>,
    /// What to put there.
    pub text: String,
}

/// The text of a file, and how it was saved.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    encoding: &'static Encoding,
    /// The byte-order mark, if any.
    mark: Vec<u8>,
    /// The bytes after the mark, unless they are those of `text`.
    saved: Option<Vec<u8>>,
}

impl Source {
    /// Decodes a file. Its encoding is the first of these that applies:
    ///
    /// 1. that of its byte-order mark, or UTF-16 if it starts like ASCII text in UTF-16;
    /// 2. a legacy encoding that it declares as `language` allows: `<meta>`, `@charset`, `<?xml?>`;
    /// 3. UTF-8, if it is that, stray bytes apart;
    /// 4. a guess from its content, and windows-1252 when that says little.
    ///
    /// # Errors
    ///
    /// When the file is too large or is not text that a browser could read.
    pub fn decode(mut bytes: Vec<u8>, language: Option<Language>) -> Result<Self, DecodeError> {
        match bytes[..] {
            _ if bytes.len() > MAX_FILE_SIZE => return Err(DecodeError::TooLarge),
            [0xFF, 0xFE, 0, 0, ..]
            | [0, 0, 0xFE, 0xFF, ..]
            | [1..=0x7F, 0, 0, 0, 1..=0x7F, 0, 0, 0, ..]
            | [0, 0, 0, 1..=0x7F, 0, 0, 0, 1..=0x7F, ..] => return Err(DecodeError::Utf32),
            [0x1F, 0x8B, ..] => return Err(DecodeError::Compressed),
            _ => {}
        }
        let (stated, mark) = match Encoding::for_bom(&bytes) {
            Some((encoding, length)) => (Some(encoding), bytes.drain(..length).collect()),
            None => (sniff::stated(&bytes, language), Vec::new()),
        };
        if stated.is_none_or(|encoding| encoding == UTF_8) {
            match String::from_utf8(bytes) {
                Ok(text) => return Ok(Self { text, encoding: UTF_8, mark, saved: None }),
                Err(error) => bytes = error.into_bytes(),
            }
        }
        let encoding = stated.unwrap_or_else(|| sniff::guess(&bytes));
        let text = encoding.decode_without_bom_handling(&bytes).0.into_owned();
        Ok(Self { text, encoding, mark, saved: Some(bytes) })
    }

    /// The text, without a byte-order mark and with its line ends as they were saved.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The name of the encoding, such as `UTF-8`.
    pub fn encoding(&self) -> &'static str {
        self.encoding.name()
    }

    /// The file with `edits` made, in its own encoding. Every other byte stays as it was saved.
    ///
    /// # Errors
    ///
    /// Unless the edits are in order, apart from each other, and can be written in the encoding.
    pub fn edited(&self, edits: &[Edit]) -> Result<Vec<u8>, EditError> {
        self.try_edit(edits).ok_or(EditError { encoding: self.encoding() })
    }

    fn try_edit(&self, edits: &[Edit]) -> Option<Vec<u8>> {
        let saved = self.saved.as_deref().unwrap_or(self.text.as_bytes());
        let mut saved_offset = self.saved_offsets();
        let mut bytes = self.mark.clone();
        let (mut text_done, mut saved_done) = (0, 0);
        for Edit { range, text } in edits {
            self.text.get(range.clone())?;
            self.text.get(text_done..range.start)?;
            bytes.extend(saved.get(saved_done..saved_offset(range.start)?)?);
            bytes.extend(self.encode(text));
            (text_done, saved_done) = (range.end, saved_offset(range.end)?);
        }
        bytes.extend(&saved[saved_done..]);
        // Reading it back catches characters that the encoding lacks, and upset shift states.
        let read_back = self.encoding.decode_without_bom_handling(&bytes[self.mark.len()..]).0;
        self.becomes(edits, &read_back).then_some(bytes)
    }

    /// Whether sound `edits` turn the text into `result`.
    fn becomes(&self, edits: &[Edit], result: &str) -> bool {
        let left = edits.iter().try_fold((0, result), |(done, rest), Edit { range, text }| {
            Some((range.end, rest.strip_prefix(&self.text[done..range.start])?.strip_prefix(text)?))
        });
        left.is_some_and(|(done, rest)| rest == &self.text[done..])
    }

    /// A function from ascending offsets in the text to offsets in the saved bytes.
    fn saved_offsets(&self) -> impl FnMut(usize) -> Option<usize> {
        let mut decoder = self.encoding.new_decoder_without_bom_handling();
        let (mut read, mut written) = (0, 0);
        move |offset| {
            let Some(saved) = &self.saved else { return Some(offset) };
            while written < offset {
                written += decoder.decode_to_utf8(saved.get(read..=read)?, &mut [0; 32], false).2;
                read += 1;
            }
            // A malformed sequence shows only at the ASCII byte after it, which comes out with it.
            read.checked_sub(written - offset)
        }
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.encoding.encode(text).0.into_owned()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8], language: Language) -> Source {
        Source::decode(bytes.to_vec(), Some(language)).unwrap()
    }

    #[test]
    fn decodes_files_as_they_were_saved() {
        let cases: &[(Language, &[u8], &str, &str)] = &[
            (Language::Css, b"", "UTF-8", ""),
            (Language::Css, b"\xef\xbb\xbf@charset \"koi8-r\";\xc3\xa9", "UTF-8", ";é"),
            (Language::Css, b"\xff\xfea\0\xe9\0", "UTF-16LE", "aé"),
            (Language::Css, b"\0a\0{\0\xe9", "UTF-16BE", "a{é"),
            (Language::Css, b"@charset \"Shift_JIS\";\x95\x5c", "Shift_JIS", ";表"),
            (Language::Css, b"@charset \"utf-16\";\xc3\xa9", "UTF-8", ";é"),
            (Language::Css, b"/* caf\xe9 */", "windows-1252", "café */"),
            (Language::Css, b"\xc3\xa9\xc3\xa9\xff", "UTF-8", "éé\u{fffd}"),
            (
                Language::Css,
                b"/* \x95\x5c\x8e\xa6\x82\xb7\x82\xe9\x82\xbd\x82\xdf",
                "Shift_JIS",
                "ため",
            ),
            (Language::Html, b"<META CharSet=koi8-r>\xc1", "KOI8-R", ">а"),
            (
                Language::Html,
                b"<meta content='a/b;charset=koi8-r' http-equiv=Content-Type>\xc1",
                "KOI8-R",
                ">а",
            ),
            (
                Language::Html,
                b"<meta name=description content='On charset=gbk'>\xc3\xa9",
                "UTF-8",
                ">é",
            ),
            (Language::Svg, b"<?xml version='1.0' encoding=\n'KOI8-R'?>\xc1", "KOI8-R", ">а"),
            (Language::Html, b"<!-- <meta charset=koi8-r> -->\xc3\xa9", "UTF-8", ">é"),
            (Language::Html, b"<meta charset=utf-8>\xe9", "windows-1252", ">é"),
            (Language::Svg, b"<?xml version='1.0' encoding='KOI8-R'?>\xc1", "KOI8-R", ">а"),
        ];
        for &(language, bytes, encoding, end) in cases {
            let source = decode(bytes, language);
            assert_eq!(source.encoding(), encoding, "{}", bytes.escape_ascii());
            assert!(source.text().ends_with(end), "{}", source.text());
        }
    }

    #[test]
    fn refuses_what_is_not_web_text() {
        let refusal = |bytes: Vec<u8>| Source::decode(bytes, None).unwrap_err();
        assert_eq!(refusal(vec![0; MAX_FILE_SIZE + 1]), DecodeError::TooLarge);
        assert_eq!(refusal(b"\xff\xfe\0\0a\0\0\0".to_vec()), DecodeError::Utf32);
        assert_eq!(refusal(b"<\0\0\0p\0\0\0".to_vec()), DecodeError::Utf32);
        assert_eq!(refusal(b"\x1f\x8b\x08".to_vec()), DecodeError::Compressed);
    }

    #[test]
    fn edits_keep_every_other_byte() {
        let cases: &[(&[u8], &[u8])] = &[
            (b"\xef\xbb\xbfa\r\nX\r", b"\xef\xbb\xbfa\r\nyz\r"),
            (b"\xe9X\x81", b"\xe9yz\x81"),
            (b"\xc3\xa9\xc3\xa9\xc3X\xff\xc3\xa9", b"\xc3\xa9\xc3\xa9\xc3yz\xff\xc3\xa9"),
            (b"\xfe\xff\xd8\x3d\xde\x00\0X", b"\xfe\xff\xd8\x3d\xde\x00\0y\0z"),
            (b"@charset \"sjis\";\x87\x90X\x81\xe0", b"@charset \"sjis\";\x87\x90yz\x81\xe0"),
        ];
        for &(before, after) in cases {
            let source = decode(before, Language::Css);
            let at = source.text().find('X').unwrap();
            let edit = Edit { range: at..at + 1, text: "yz".into() };
            assert_eq!(source.edited(&[edit]).unwrap(), after);
        }
    }

    #[test]
    fn refuses_edits_that_would_do_harm() {
        let source = decode(b"ab\xe9", Language::Css);
        let edit = |range, text: &str| Edit { range, text: text.into() };
        assert!(source.edited(&[edit(0..1, "表")]).is_err());
        assert!(source.edited(&[edit(0..2, ""), edit(1..2, "")]).is_err());
        assert!(source.edited(&[edit(3..9, "")]).is_err());
    }
}
