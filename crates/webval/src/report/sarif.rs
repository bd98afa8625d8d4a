//! Findings as [SARIF 2.1.0](https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html).

use std::path::{MAIN_SEPARATOR, Path};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::Entry;

/// What stands before and after the results, which are written as they come.
pub(super) const HEAD: &str = concat!(
    r#"{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"#,
    r#""tool":{"driver":{"name":"webval","version":""#,
    env!("CARGO_PKG_VERSION"),
    r#""}},"columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"results":["#,
);
pub(super) const FOOT: &str = "]}]}";

/// The characters that do not stand for themselves in the path of a URI.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

fn artifact(file: &str) -> Value {
    json!({ "uri": uri(&file.replace(MAIN_SEPARATOR, "/"), Path::new(file).is_absolute()) })
}

/// The URI of a path that is written with `/`.
fn uri(path: &str, is_absolute: bool) -> String {
    let encoded = |path| utf8_percent_encode(path, ESCAPED);
    match path.split_once(":/") {
        _ if !is_absolute => encoded(path).to_string(),
        Some((drive, rest)) if drive.len() == 1 && drive != "/" => {
            format!("file:///{drive}:/{}", encoded(rest))
        }
        _ => format!("file://{}", encoded(path)),
    }
}

/// In a message, square brackets would make a link and braces a placeholder.
fn message(text: &str) -> Value {
    let escaped = text.replace("](", "\\](").replace('{', "{{").replace('}', "}}");
    json!({ "text": escaped })
}

pub(super) fn entry(entry: &Entry<'_>) -> Value {
    let Entry { file, finding, start, end, .. } = *entry;
    let region = json!({
        "startLine": start.line,
        "startColumn": start.column,
        "endLine": end.line,
        "endColumn": end.column,
    });
    let text: Vec<_> = std::iter::once(finding.sentence()).chain(finding.advice()).collect();
    let mut result = json!({
        "ruleId": finding.rule,
        "level": finding.severity,
        "message": message(&text.join("; ")),
        "locations": [{ "physicalLocation": { "artifactLocation": artifact(file), "region": region } }],
    });
    if !entry.related.is_empty() {
        let related = entry.related.iter().enumerate().map(|(id, mention)| {
            let place = mention.position;
            json!({
                "id": id,
                "message": message(mention.message),
                "physicalLocation": {
                    "artifactLocation": artifact(mention.file),
                    "region": { "startLine": place.line, "startColumn": place.column },
                },
            })
        });
        result["relatedLocations"] = related.collect();
    }
    if let Some(fix) = &finding.fix {
        let replacement = json!({ "deletedRegion": region, "insertedContent": { "text": fix } });
        let change = json!({ "artifactLocation": artifact(file), "replacements": [replacement] });
        result["fixes"] = json!([{ "artifactChanges": [change] }]);
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_becomes_a_uri() {
        for (path, is_absolute, wanted) in [
            ("../a b/é#?.css", false, "../a%20b/%C3%A9%23%3F.css"),
            ("c:/d.css", false, "c%3A/d.css"),
            ("/a:/100%.css", true, "file:///a%3A/100%25.css"),
            ("C:/My Site/a.css", true, "file:///C:/My%20Site/a.css"),
        ] {
            assert_eq!(uri(path, is_absolute), wanted);
        }
    }
}
