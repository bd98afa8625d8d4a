//! Holds varied SARIF logs to the rules of SARIF 2.1.0 for the objects that we write.

use serde_json::Value;

use crate::Project;

/// Each kind of object, with its properties and their kinds. `!` marks what is required, and `[]` a
/// list.
#[rustfmt::skip]
const OBJECTS: &[(&str, &[(&str, &str)])] = &[
    ("log", &[("$schema", "text"), ("version", "!text"), ("runs", "![]run")]),
    ("run", &[("tool", "!tool"), ("columnKind", "!text"), ("newlineSequences", "[]text"), ("results", "[]result")]),
    ("tool", &[("driver", "!driver")]),
    ("driver", &[("name", "!text"), ("version", "text")]),
    ("result", &[
        ("ruleId", "text"), ("level", "level"), ("message", "!message"), ("locations", "[]location"),
        ("relatedLocations", "[]location"), ("fixes", "[]fix"),
    ]),
    ("message", &[("text", "!sentence")]),
    ("location", &[("id", "index"), ("message", "message"), ("physicalLocation", "physical")]),
    ("physical", &[("artifactLocation", "!artifact"), ("region", "region")]),
    ("artifact", &[("uri", "uri")]),
    ("region", &[("startLine", "!place"), ("startColumn", "place"), ("endLine", "place"), ("endColumn", "place")]),
    ("fix", &[("artifactChanges", "![]change")]),
    ("change", &[("artifactLocation", "!artifact"), ("replacements", "![]replacement")]),
    ("replacement", &[("deletedRegion", "!region"), ("insertedContent", "content")]),
    ("content", &[("text", "text")]),
];

fn assert_is(kind: &str, value: &Value) {
    if let Some(kind) = kind.strip_prefix("[]") {
        return value.as_array().unwrap().iter().for_each(|item| assert_is(kind, item));
    }
    let Some((_, properties)) = OBJECTS.iter().find(|(name, _)| *name == kind) else {
        return assert!(is_leaf(kind, value), "{value} is no {kind}");
    };
    for (name, value) in value.as_object().unwrap() {
        let (_, kind) = properties.iter().find(|(known, _)| known == name).expect(name);
        assert_is(kind.trim_start_matches('!'), value);
    }
    for (name, _) in properties.iter().filter(|(_, kind)| kind.starts_with('!')) {
        assert!(value.get(name).is_some(), "{value} has no {name}");
    }
    let place = |line, column| Some((value[line].as_u64()?, value[column].as_u64()?));
    if let Some(end) = place("endLine", "endColumn") {
        assert!(place("startLine", "startColumn").unwrap() <= end, "{value}");
    }
}

fn is_leaf(kind: &str, value: &Value) -> bool {
    let in_uri = |c: char| c.is_ascii_alphanumeric() || "-._~/%".contains(c);
    match (kind, value.as_str()) {
        ("text", Some(_)) | ("level", Some("error" | "warning")) => true,
        // A single brace would start a placeholder.
        ("sentence", Some(text)) => !text.replace("{{", "").replace("}}", "").contains(['{', '}']),
        ("uri", Some(uri)) => uri.starts_with("file:///") || uri.chars().all(in_uri),
        ("index", _) => value.is_u64(),
        ("place", _) => value.as_u64() >= Some(1),
        _ => false,
    }
}

#[test]
fn every_kind_of_result_is_valid() {
    let project = Project::new()
        .file("é [1] #100%.css", "a{display:flxe;--c:red;--c:tan;top:var(--c);left:'{0}'};b{")
        .file("b/page.html", "<img width\r\nstyle='top:\r\ncalc(1px +\r\n1s)'>")
        .file("c.svg", "<svg><g>")
        .file("d.ail", "rect a\nrect a")
        .file("clean/a.css", "");
    let absolute = project.path("b").display().to_string();
    for (path, keys) in [
        (".", &["relatedLocations", "fixes"][..]),
        (&absolute, &["file:///"]),
        ("-", &["%3Cstdin%3E"]),
        ("clean", &[r#""results":[]"#]),
    ] {
        let run = project.pipe(&["check", "--format", "sarif", path], "a{top:b}");
        assert!(keys.iter().all(|key| run.stdout.contains(key)), "{}", run.stdout);
        assert_eq!(run.json()["version"], "2.1.0");
        assert_is("log", &run.json());
    }
}
