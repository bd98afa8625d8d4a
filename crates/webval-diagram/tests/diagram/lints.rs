//! Each lint, and what it spares.

use webval_diagram::Diagram;

use crate::{PART, report};

#[test]
fn each_category_is_found() {
    let sources = [
        "rect a [x: 0, y: 0]  rect b [x: 40, y: 10]",
        "rect z [x: 0]  constrain z.width = 9  rect a [x: 50]  constrain z contains a",
        r#"rect a  rect b  a -> b [label: "squeezed"]"#,
        "row { rect a  rect b  rect c }  a -> c [routing: direct]",
        "rect a [x: 0, y: 0]  rect b [x: 200, y: 5]  a.right -> b.left",
        "rect a  rect b  constrain a.left = 10  constrain b.left = 10",
        "rect a [x: 0, y: 0]  rect b [x: 300, y: 200]  a -> b",
        r#"rect a [label: "far too long for it", width: 40, fill: navy]"#,
        "rect a [x: 0, y: 0]  rect b [x: 200, y: 200]  a -> b [routing: direct]",
        "row { rect rect rect rect rect rect rect rect rect }",
        r#"rect a  rect b  keyframe "crash" { transform b [y: 10] }"#,
    ];
    let reports = sources.map(|source| {
        format!("{source}\n{}", report(source, &Diagram::new(source).unwrap().lint()))
    });
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn what_is_meant_is_spared() {
    for source in [
        "stack { rect a  circle b }",
        r#"col [label: "Legend", rotation: -10] { rect a  rect b }"#,
        "rect zone  rect a [x: 200]  constrain zone contains a [padding: 9]",
        "rect a [x: 0, y: 0, opacity: 0.3]  rect b [x: 40, y: 10]",
        "circle a [x: 0, y: 0]  circle b [x: 40, y: 40]",
        r#"rect a  text "in" t  place t inside a"#,
        r#"rect a [label: "ok", fill: navy, label_color: white]"#,
        r#"rect a [y: 0]  rect b [y: 0]  keyframe "one" { hide b }  keyframe "two" { hide a  show b }"#,
        "row [gap: 60] { rect a  rect b  rect c }  a.right -> c.left",
    ] {
        assert_eq!(Diagram::new(&format!("{source}{PART}")).unwrap().lint(), [], "{source}");
    }
}
