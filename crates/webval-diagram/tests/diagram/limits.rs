//! Large input is refused at once, or drawn.

use webval_diagram::{Diagram, FileError, Files, Limit, Options, Reason, View};

use crate::diagnostics;

struct Drawings;

impl Files for Drawings {
    fn bytes(&self, path: &str) -> Result<Vec<u8>, FileError> {
        if path == "entities.svg" {
            let (value, uses) = ("x".repeat(20_000), "&a;".repeat(20_000));
            return Ok(format!("<!DOCTYPE svg [<!ENTITY a '{value}'>]><svg>{uses}</svg>").into());
        }
        let content = if path == "big.svg" {
            "x".repeat(50_000)
        } else {
            "<g>".repeat(20_000) + &"</g>".repeat(20_000)
        };
        Ok(format!("<svg>{content}</svg>").into())
    }
}

fn reasons(source: &str) -> Vec<Reason> {
    let mut options = Options::default();
    options.files = &Drawings;
    diagnostics(source, &options).into_iter().map(|diagnostic| diagnostic.reason).collect()
}

/// Templates of which each holds `copies` of the one before.
fn tower(levels: usize, copies: usize, base: &str) -> String {
    let level = |level: usize| {
        let instances: String = (0..copies).map(|copy| format!("t{level} i{copy} ")).collect();
        format!("template \"t{}\" {{ {instances} }}\n", level + 1)
    };
    format!(
        "template \"t0\" {{ {base} }}\n{}t{levels} top",
        (0..levels).map(level).collect::<String>()
    )
}

fn groups(depth: usize) -> String {
    format!("{}rect{}", "group {".repeat(depth), "}".repeat(depth))
}

/// Boxes that are each at least halfway between their neighbours, with the last far to the right.
fn tangle(count: usize) -> String {
    let bound = |n| format!("rect r{n}  constrain r{n}.left >= midpoint(r{}, r{})\n", n - 1, n + 1);
    format!("rect r0 {} rect r{count} [x: 9000]", (1..count).map(bound).collect::<String>())
}

#[test]
fn a_small_tangle_is_solved() {
    let picture = Diagram::new(&tangle(30)).unwrap().geometry(&View::default());
    assert_eq!(picture.elements["r10"].bounds.x, 3000.0);
}

#[test]
fn each_limit_is_named() {
    let keyframes =
        "rect ".repeat(2000) + "rect a " + &"keyframe \"k\" { transform a [x: 1] } ".repeat(600);
    let solved_again = "rect a ".to_owned()
        + &"constrain a.top >= 0 ".repeat(4000)
        + &"keyframe \"k\" { transform a [x: 1] } ".repeat(4000);
    for (source, limit) in [
        (groups(129), Limit::Nesting),
        (groups(100_000), Limit::Nesting),
        ("label: ".repeat(100_000), Limit::Nesting),
        (tower(200, 1, "rect"), Limit::Nesting),
        (tower(40, 2, "rect"), Limit::Elements),
        (tower(12, 2, &format!("rect a  a{}", " -- a".repeat(5000))), Limit::Connections),
        (
            tower(12, 2, &format!("rect a {}", "constrain a.top >= 0 ".repeat(5000))),
            Limit::Statements,
        ),
        (tower(14, 2, "big b") + r#" template "big" from "big.svg""#, Limit::Content),
        (r#"template "deep" from "deep.svg"  deep d"#.to_owned(), Limit::Nesting),
        (keyframes, Limit::Keyframes),
        (solved_again, Limit::Statements),
        (tower(40, 2, ""), Limit::Elements),
        (r#"template "e" from "entities.svg"  e one"#.to_owned(), Limit::FileSize),
        (tower(12, 2, &format!("rect [fill:{} red]", " ".repeat(200_000))), Limit::Content),
        (tangle(25_000), Limit::Entanglement),
    ] {
        assert!(reasons(&source).contains(&Reason::Limit(limit)), "{limit:?}");
    }
}

#[test]
fn the_deepest_nesting_is_drawn() {
    for source in [groups(128), tower(127, 1, "rect a  rect b")] {
        assert!(Diagram::new(&source).unwrap().svg(&View::default()).contains("<rect"));
    }
}

#[test]
fn recursion_and_huge_numbers_are_errors() {
    assert_eq!(reasons(r#"template "a" { b x } template "b" { a y } a z"#), [Reason::Recursion]);
    assert_eq!(reasons(&format!("rect [width: {}]", "9".repeat(400))), [Reason::Syntax]);
}
