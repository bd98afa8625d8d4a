//! `property:value`. Checker and parser agree, and what parses prints as the same value.
#![no_main]

use webval_grammar::{Dialect, Syntax};
use webval_types::{Value, from_json};

libfuzzer_sys::fuzz_target!(|text: &str| {
    webval_parse::declarations(text);
    let Some((name, value)) = text.split_once(':') else { return };
    let Some(syntax) = Syntax::property(name) else { return };
    if let Err(mismatch) = syntax.check(value, Dialect::Svg) {
        assert!(value.get(mismatch.range).is_some());
    }
    let parsed = webval_parse::property(name, value);
    assert_eq!(parsed.is_ok(), syntax.check(value, Dialect::Css).is_ok());
    // A comment sends the value past the quick lexer, to cssparser.
    assert_eq!(parsed.is_ok(), syntax.check(&format!("/**/{value}"), Dialect::Css).is_ok());

    let Ok(parsed) = parsed else { return };
    let css = webval_generate::property(name, &parsed).unwrap();
    assert_eq!(webval_parse::property(name, &css).ok().as_ref(), Some(&parsed), "{css}");
    let json = serde_json::to_string(&parsed).unwrap();
    assert_eq!(from_json::<Value>(&json).ok(), Some(parsed));
});
