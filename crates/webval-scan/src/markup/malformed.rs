//! The findings for XML that is not well formed. Browsers show no image for such a file.

use std::ops::Range;

use webval_check::Reason;
use xmlparser::{Error, StreamError, TextPos};

use crate::{Diagnostic, Rule};

pub(super) fn malformed(range: Range<usize>, detail: impl Into<String>) -> Diagnostic {
    let message = "the file is not well-formed XML";
    Diagnostic::new(Rule::XmlSyntax, range, Reason::SyntaxError, message).detail(detail)
}

/// The finding for an error that the tokenizer met after byte `done` of `file`.
pub(super) fn tokenizer_error(file: &str, done: usize, error: Error) -> Diagnostic {
    let (what, cause) = match error {
        Error::InvalidDeclaration(cause, _) => ("the XML declaration", cause),
        Error::InvalidComment(cause, _) => ("a comment", cause),
        Error::InvalidPI(cause, _) => ("a processing instruction", cause),
        Error::InvalidDoctype(cause, _) | Error::InvalidEntity(cause, _) => {
            ("the document type", cause)
        }
        Error::InvalidElement(cause, _) => ("a tag", cause),
        Error::InvalidAttribute(cause, _) => ("an attribute", cause),
        Error::InvalidCdata(cause, _) | Error::InvalidCharData(cause, _) => ("text", cause),
        Error::UnknownToken(place) => {
            let range = character_at(file, done, place);
            let detail = out_of_place(&file[range.start..]);
            return malformed(range, detail);
        }
    };
    let place = match cause {
        StreamError::NonXmlChar(_, place)
        | StreamError::InvalidChar(_, _, place)
        | StreamError::InvalidCharMultiple(_, _, place)
        | StreamError::InvalidQuote(_, place)
        | StreamError::InvalidSpace(_, place)
        | StreamError::InvalidString(_, place) => place,
        _ => error.pos(),
    };
    let detail = match cause {
        StreamError::InvalidChar(b'<', b'"' | b'\'', _) => {
            "a quote is missing, or this `<` must be written `&lt;`".to_owned()
        }
        StreamError::InvalidChar(_, wanted, _) => {
            format!("expected `{}` in {what}", char::from(wanted))
        }
        StreamError::InvalidQuote(..) => format!("expected a quote in {what}"),
        StreamError::InvalidSpace(..) => format!("expected a space in {what}"),
        StreamError::InvalidCommentData => "a comment cannot hold `--`".to_owned(),
        StreamError::UnexpectedEndOfStream => format!("the file ends in {what}"),
        _ => format!("this cannot stand in {what}"),
    };
    malformed(character_at(file, done, place), detail)
}

/// Says why the start of `rest` cannot stand where it does.
fn out_of_place(rest: &str) -> &'static str {
    match rest.as_bytes() {
        [b'<', b'?', b'x', b'm', b'l', ..] => {
            "nothing may come before the XML declaration, not even white space"
        }
        [b'<', b'!', ..] => {
            "expected a comment, CDATA in an element, or one `<!DOCTYPE` at the top"
        }
        [b'<', b'/', ..] => "this end tag closes no element",
        _ => "everything must be inside one root element",
    }
}

/// The bytes of the character at one of the tokenizer's places, which know only LF as a line end.
fn character_at(file: &str, done: usize, place: TextPos) -> Range<usize> {
    let lines = file.split_inclusive('\n').take(place.row.saturating_sub(1) as usize);
    let line_start: usize = lines.map(str::len).sum();
    let before = file[line_start..].chars().take(place.col.saturating_sub(1) as usize);
    let start = done.max(line_start + before.map(char::len_utf8).sum::<usize>());
    start..file.ceil_char_boundary(start + 1)
}

#[cfg(test)]
mod tests {
    use crate::Language::{Svg, Xhtml};
    use crate::scan;
    use crate::testing::assert_finds;

    const SVG: &str = "<svg xmlns='http://www.w3.org/2000/svg'";

    #[test]
    fn finds_what_browsers_refuse() {
        for (rest, found) in [
            (
                " opacity='a' id='b' id='c' fill='d'/>",
                "invalid-attribute a, xml-syntax id, invalid-attribute d",
            ),
            (" id='a' ID='b'/>", ""),
            ("><a href='?a=1&b=2'>c & d</a></svg>", "xml-syntax &→&amp;, xml-syntax &→&amp;"),
            (
                ">&nbsp;<g/>&odd;<g/>&#0;</svg>",
                "xml-syntax &nbsp;→&#160;, xml-syntax &odd;, xml-syntax &#0;",
            ),
            (">&lt;&gt;&amp;&apos;&quot;&#160;&#x1F600;<![CDATA[&]]><!-- & --></svg>", ""),
            (
                "><style>a{top:b;&:hover{top:c}}</style></svg>",
                "invalid-value b, xml-syntax &→&amp;, invalid-value c",
            ),
            ("><use xlink:href='#a'/><e:g/></svg>", "xml-syntax xlink, xml-syntax e"),
            (" e:a='' xml:space='preserve' xmlns:e='urn:e'><e:g/></svg>", ""),
            (">{% if a && b %}&nbsp;{% endif %}</svg>", ""),
        ] {
            assert_finds(Svg, &[(&format!("{SVG}{rest}"), found)]);
        }
        // With no namespace at all, it is a piece of HTML.
        assert_finds(Svg, &[("<svg><use xlink:href='#a'/></svg>", "")]);
    }

    #[test]
    fn a_document_type_may_declare_more() {
        for (doctype, found) in [
            ("html", "xml-syntax &nbsp;→&#160;"),
            ("svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd'", "xml-syntax &nbsp;→&#160;"),
            ("html PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'xhtml11.dtd'", ""),
            ("html [<!ENTITY nbsp '&#160;'>]", ""),
            ("html [<!ENTITY % more SYSTEM 'more.ent'> %more; ] ", ""),
        ] {
            assert_finds(Xhtml, &[(&format!("<!DOCTYPE {doctype}><p>&nbsp;</p>"), found)]);
        }
        let odd = "<!DOCTYPE svg [<!ATTLIST g a CDATA 'b>c'>]><svg opacity='d'/>";
        assert_finds(Svg, &[(odd, "invalid-attribute d")]);
    }

    #[test]
    fn says_what_is_out_of_place() {
        for (text, words) in [
            ("\n<?xml version='1.0'?><svg/>", "before the XML declaration"),
            ("<svg/><svg/>", "one root element"),
            ("<svg/></g>", "closes no element"),
            ("<svg><!-- a -- b --></svg>", "`--`"),
            ("<svg id='a<b'/>", "`&lt;`"),
        ] {
            let found = scan(text, Svg)[0].to_string();
            assert!(found.contains(words), "{text}: {found}");
        }
    }
}
