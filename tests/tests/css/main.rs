//! CSS conformance, one file of `cases/` for each part of a specification.
//!
//! A case is `+` for valid, `-` for invalid or `?` for deferred, then a declaration. Its name may
//! begin with `svg:` for that dialect, or be `@rule/descriptor` or `<type>`. The whole result is a
//! snapshot.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use webval_check::{Checker, Defs, Dialect, Report, Verdict};

/// Checks one case, and returns its result as JSON.
fn run(case: &str) -> String {
    let (label, declaration) = case.split_once(' ').unwrap();
    let (name, value) = declaration.split_once(": ").unwrap();
    let (name, dialect) =
        name.strip_prefix("svg:").map_or((name, Dialect::Css), |n| (n, Dialect::Svg));
    let checker = match name.strip_prefix('@').and_then(|name| name.split_once('/')) {
        Some((rule, descriptor)) => Checker::descriptor(rule, descriptor).unwrap(),
        None if name.starts_with('<') => Defs::new().keyword(name).unwrap(),
        None => Checker::property(name).unwrap(),
    };
    let outcome = checker.check(value, dialect);
    let found = match outcome {
        Ok(Verdict::Valid) => "+",
        Ok(Verdict::Deferred) => "?",
        Err(_) => "-",
    };
    assert_eq!(found, label, "{case}");
    serde_json::to_string(&Report::new(value, &outcome)).unwrap()
}

fn section(name: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/css/cases/{name}.txt"));
    let mut results = String::new();
    for line in fs::read_to_string(path).unwrap().lines() {
        if line.is_empty() || line.starts_with('#') {
            writeln!(results, "{line}").unwrap();
        } else {
            writeln!(results, "{line}\n    {}", run(line)).unwrap();
        }
    }
    insta::assert_snapshot!(name, results);
}

macro_rules! sections {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            section(stringify!($name));
        }
    )*};
}

sections!(values math substitution colors images positions shapes boxes grid fonts motion svg at_rules);
