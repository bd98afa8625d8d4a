//! What is said about faulty diagrams.

use proptest::prelude::*;
use webval_diagram::{Diagram, Frames, Options, View};

use crate::{PART, diagnostics, geometry, report, seeded};

fn faults(source: &str) -> String {
    let source = format!("{source}{PART}");
    report(&source, &diagnostics(&source, &Options::default()))
}

#[test]
fn syntax_errors_are_all_found_in_one_run() {
    insta::assert_snapshot!(faults(
        r#"rect a [width 10, height: 20]
rect b [fill: ]
constrain a.left =
constrian a.top = 5
a ->
row r { rect c [size: 4 fill: red] ] }
path p { lineto v }
place a beside b
constrain a.left = b.left * 2
rect e [fill: rgb(1, 2, 3)]
anchor lost [position: a.left]
template "t" { keyframe "k" { } }
constrain c.left = nobody.left
group open {"#
    ));
}

#[test]
fn unknown_names_come_with_the_valid_ones() {
    insta::assert_snapshot!(faults(
        r#"part left_part
rect plain
prat p
constrain p_body.left = 0
constrain left_prat.left = 0
constrain left_part.drain_x = 0
constrain plain.pin_y = 0
constrain plain.rigth = 0
constrain left_part.a = 0
constrain left_part.bdy.left = 0
plain.botom -> left_part.a
template "t" { rect in  constrain in.left = plain.left }
t i
t j
keyframe "k" { hide plian }"#
    ));
}

#[test]
fn common_slips_are_explained_where_they_are() {
    let huge_sum = format!("rect a  constrain a.left = 0{}", " + 1000000000".repeat(11));
    for (source, said) in [
        ("rect my-box", "«-»: a name cannot hold `-`"),
        ("my-box -> b", "«-»: a name cannot hold `-`"),
        ("constrain a.left + 5 = 0", "«+»: only the right side"),
        (
            "constrain a.left = 5 + b.left",
            "«b»: only numbers and parameters can be added; the property",
        ),
        ("part p  p.b_x -> p.a", "try «b»"),
        (&huge_sum, "«1000000000»: a sum can be at most"),
        (
            r#"text "a text of some twenty letters" [font_size: 1000000000]"#,
            "]»: a shape can be at most",
        ),
        (r#"group g { rect a  anchor k [position: a, at: "1e30px 0"] }"#, "0\"»: `at` takes"),
    ] {
        let report = faults(source);
        assert!(report.contains(said) && report.matches("Error").count() == 1, "{report}");
    }
}

#[test]
fn what_is_ignored_is_a_warning() {
    let source = r#"rect a [colour: red, fil: red, gap: 4, width: "wide"];
rect a [fill: accent-4, stroke: "rgb(1, 2)", opacity: 2]
circle b [fill: stealblue, stroke_dasharray: "x"]
group g [x: 5] { }
a -> b [routing: curvy, label: hello]
path p { vertex v  line_to w }"#;
    assert!(Diagram::new(source).is_ok());
    insta::assert_snapshot!(faults(source));
}

#[test]
fn conflicts_name_a_minimal_set_and_earlier_lines_win() {
    let source = "part p
part q
rect r [x: 7]
constrain q.a_x = p.b_x + 10
constrain p.left >= 100
constrain p.top = 0
constrain q.b_x <= 150
constrain r.left = 8
constrain p.a_x = p.b_x";
    insta::assert_snapshot!(faults(source));
    let picture = Diagram::new(&format!("{source}{PART}")).unwrap().geometry(&View::default());
    assert_eq!(["p", "q", "r"].map(|id| picture.elements[id].bounds.x), [100.0, 160.0, 7.0]);
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let source = "// one\nrow {\n  rect\n  part p // two\n}\ntext \"a\nb\" t\np -> t\n";
    for variant in
        [source.replace('\n', "\r\n"), source.replace('\n', "\r"), format!("\u{feff}{source}")]
    {
        assert_eq!(geometry(&variant), geometry(source));
    }
}

const STATEMENTS: [&str; 30] = [
    "rect a",
    "circle b [size: 0]",
    "part c [rotation: 45]",
    "text \"<&\" d",
    "row e {",
    "group a [rotation: 10] {",
    "stack {",
    "}",
    "}",
    "a -> b",
    "c.a <-> c.b [label: d]",
    "a -> a [routing: curved, via: a]",
    "e -- a as w",
    "b.top <- d [label: \"x\", routing: direct]",
    "constrain a contains b, e",
    "constrain e.width = 5",
    "constrain a.center = e.center",
    "constrain c.b_y >= a.right",
    "constrain b.width = midpoint(a, c)",
    "place e inside a",
    "anchor n [position: b.left]",
    "constrain a.n_x = 1",
    "template \"t\" {",
    "t a",
    "keyframe \"k\" { hide a, w  transform b [x: 1, rotation: 5, fill: red] }",
    "label:",
    "[",
    "path b { close }",
    "keyframe \"k\" [no_resolve] { transform c [y: 9] }",
    "path a { arc_to p [x: 0]  arc_to p  curve_to p }",
];

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_mix_of_statements_is_drawn_or_refused(parts in prop::collection::vec(prop::sample::select(&STATEMENTS[..]), 0..10)) {
        let source = format!("rect a  rect b  part c  text \"d\" d  col e {{ rect }}{PART}\n{}", parts.join("\n"));
        match Diagram::new(&source) {
            Ok(diagram) => {
                let mut view = View::default();
                view.frames = Frames::Css;
                let svg = diagram.svg(&view);
                prop_assert!(roxmltree::Document::parse(&svg).is_ok() && !svg.contains("NaN"));
                prop_assert_eq!(Diagram::new(&source).unwrap().svg(&view), svg);
                prop_assert!(diagram.lint().iter().all(|lint| source.get(lint.range.clone()).is_some()));
            }
            Err(rejected) => prop_assert!(rejected.diagnostics.iter().all(|each| source.get(each.range.clone()).is_some())),
        }
    }
}
