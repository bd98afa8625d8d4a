//! Where things land.

use proptest::prelude::*;

use crate::{geometry, seeded, sides};

#[test]
fn elements_land_where_the_rules_say() {
    let table: &[(&str, &str, [f64; 4])] = &[
        // Sizes.
        ("circle a [size: 10, width: 99]", "a", [0.0, 0.0, 10.0, 10.0]),
        ("rect a [size: 10, width: 20, height: 30]", "a", [0.0, 0.0, 20.0, 30.0]),
        (r#"rect a [label: "ÄÖÜäöüßéèê"]"#, "a", [0.0, 0.0, 100.0, 30.0]),
        (r#"text "漢字" a [font_size: 10]"#, "a", [0.0, 0.0, 24.0, 10.0]),
        ("path a { vertex p [left: 10]  line_to q [x: 5, y: 8] }", "a", [0.0, 0.0, 15.0, 8.0]),
        // Flow.
        ("row { rect a  rect b }", "b", [105.0, 5.0, 80.0, 30.0]),
        ("row r { rect  rect }", "r", [5.0, 5.0, 164.0, 30.0]),
        ("col [gap: -10] { rect a  rect b }", "b", [5.0, 25.0, 80.0, 30.0]),
        ("grid { rect a  rect b  rect c }", "c", [5.0, 39.0, 80.0, 30.0]),
        ("stack { rect  circle b [size: 10] }", "b", [40.0, 15.0, 10.0, 10.0]),
        ("stack { rect a  circle b [size: 10] }", "b", [5.0, 5.0, 10.0, 10.0]),
        ("row { part p  part q }", "q", [64.0, 10.0, 40.0, 20.0]),
        ("row { row { rect a  rect b  rect c }  rect d }", "d", [310.0, 5.0, 80.0, 30.0]),
        (r#"group { label: text "ab" t  rect }"#, "t", [-30.0, 13.0, 20.0, 14.0]),
        // Constraints.
        ("rect a  constrain a.left = 10  constrain a.right = 200", "a", [10.0, 0.0, 190.0, 30.0]),
        ("rect a  rect b [width: 7]  constrain a.width = b.width + 3", "a", [0.0, 0.0, 10.0, 30.0]),
        ("rect a  rect b  constrain b.left >= a.right + 10", "b", [90.0, 34.0, 80.0, 30.0]),
        (
            "rect a  circle b [size: 10]  constrain b.center = a.center",
            "b",
            [35.0, 10.0, 10.0, 10.0],
        ),
        (
            "rect a  circle b [size: 10, y: 70]  constrain b.center = a.center",
            "b",
            [35.0, 70.0, 10.0, 10.0],
        ),
        (
            "rect z  rect a [x: 50]  constrain z contains a [padding: 4]",
            "z",
            [46.0, 30.0, 88.0, 38.0],
        ),
        ("part p  constrain p_body.left = 100", "p", [100.0, 5.0, 40.0, 20.0]),
        ("part p  constrain p.body.width = 100", "p", [5.0, 5.0, 100.0, 20.0]),
        (
            "part p  part q  rect m  constrain m.top = midpoint(p.b, q.a)",
            "m",
            [0.0, 32.0, 80.0, 30.0],
        ),
        (
            "part p  rect q [x: 200, y: 100]  rect m [size: 0]  constrain m.center = midpoint(p.b, q.top)",
            "m",
            [145.0, 57.5, 0.0, 0.0],
        ),
        (
            "rect a  rect b [x: 200, y: 100]  rect m  constrain m.top = midpoint(a.center, b.center)",
            "m",
            [0.0, 65.0, 80.0, 30.0],
        ),
        ("rect a [x: 100, y: 100, rotation: 90]", "a", [125.0, 75.0, 30.0, 80.0]),
        // `place`.
        ("rect a  group g { rect b }  place g right-of a [y: 3]", "b", [100.0, 3.0, 80.0, 30.0]),
        (
            "rect c  rect b  rect a  place c below b  place b left-of a",
            "c",
            [-100.0, 118.0, 80.0, 30.0],
        ),
        (
            "rect a  rect b  rect c  place c right-of a  place c below b",
            "c",
            [100.0, 84.0, 80.0, 30.0],
        ),
        ("rect a  place a [x: 5]  constrain a.left = 100", "a", [105.0, 0.0, 80.0, 30.0]),
        // Templates.
        (r#"template "t" (w: 1) { rect [width: w] }  t a [w: 9]"#, "a", [0.0, 0.0, 9.0, 30.0]),
        (
            r#"template "t" { rect a [x: 1, y: 2]  rect b }  rect r  t i"#,
            "i_a",
            [1.0, 36.0, 80.0, 30.0],
        ),
        (
            r#"template "t" (d: 1) { rect a  rect b  constrain b.left = a.left + d }  t i [d: 9]"#,
            "i_b",
            [14.0, 39.0, 80.0, 30.0],
        ),
        (
            r#"template "t" { part u  rect }  t i  rect m  constrain m.left = u.b_x"#,
            "m",
            [55.0, 78.0, 80.0, 30.0],
        ),
    ];
    for &(source, id, expected) in table {
        assert_eq!(sides(geometry(source).elements[id].bounds), expected, "{source}");
    }
}

#[test]
fn an_anchor_is_placed_in_the_coordinates_of_its_own_template() {
    let picture = geometry(
        r#"template "pair" {
             part u [rotation: 90]
             rect
             anchor passed [position: u.b]
             anchor middle [position: u.body]
           }
           template "outer" {
             pair v [rotation: 90]
             rect
             anchor aside [position: v.passed_x + 10]
             anchor under [position: v.u.b_y + 10]
           }
           outer o"#,
    );
    let at = |id: &str, name: &str| {
        let anchor = picture.elements[id].anchors[name];
        [anchor.x, anchor.y]
    };
    let [x, y] = at("o_v_u", "b");
    assert_eq!(
        [at("o", "aside"), at("o", "under"), at("o_v", "middle")],
        [[x + 10.0, y], [x, y + 10.0], [x + 25.0, y]]
    );
}

#[test]
fn nested_rotation() {
    insta::assert_json_snapshot!(geometry(
        r#"template "pair" {
             part u [rotation: 90]
             rect v [size: 10]
             constrain v.center_x = u.b_x
             constrain v.top = u.b_y + 10
             anchor in [position: u.a]
             anchor out [position: v, at: "left 25% bottom"]
             u.b -> v.top
           }
           pair p [rotation: 90]
           constrain p.in_x = 100
           constrain p.in_y = 50"#
    ));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_chain_is_exact_in_any_order_at_any_angle(
        angles in prop::collection::vec(-360..360, 6),
        order in Just(Vec::from_iter(1..6_usize)).prop_shuffle(),
    ) {
        let parts = angles.iter().enumerate().map(|(index, angle)| format!("part p{index} [rotation: {angle}]\n"));
        let links = order.iter().map(|next| {
            format!("constrain p{next}.a_x = p{0}.b_x + 30\nconstrain p{next}.a_y = p{0}.b_y + 7\n", next - 1)
        });
        let picture = geometry(&(parts.chain(links).collect::<String>() + "constrain p5.b_x = 0"));
        let pin = |part: usize, name: &str| picture.elements[&format!("p{part}")].anchors[name];
        prop_assert_eq!(pin(5, "b").x, 0.0);
        for part in 1..6 {
            let (a, b) = (pin(part, "a"), pin(part - 1, "b"));
            prop_assert!((a.x - b.x - 30.0).abs() < 1e-4 && (a.y - b.y - 7.0).abs() < 1e-4);
            let side = picture.elements[&format!("p{part}_body")].anchors["left"];
            prop_assert!(((a.x - side.x).hypot(a.y - side.y) - 5.0).abs() < 1e-4);
        }
    }
}
