//! A palette in TOML, a form feed, and a style sheet. Neither can break out of the picture's style.
#![no_main]

use webval_diagram::{Diagram, Options, Theme, View};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (toml, css) = text.split_once('\x0c').unwrap_or((text, ""));
    let theme = Theme::default().with_toml(toml).unwrap_or_else(|error| {
        assert!(toml.get(error.range).is_some());
        Theme::default()
    });
    let mut options = Options::default();
    options.theme = theme.with_css(css);
    let source = r#"rect a [fill: accent-1, label: "a"]"#;
    let Ok(diagram) = Diagram::with_options(source, &options) else { return };
    let svg = diagram.svg(&View::default());
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let mut styles = picture.descendants().filter(|node| node.has_tag_name("style"));
    assert!(styles.all(|style| style.first_element_child().is_none()));
    assert!(!picture.descendants().any(|node| node.has_tag_name("script")));
});
