//! Input past the limits is refused by name, and large input below them is checked in full.

use crate::Project;

#[test]
fn a_file_past_the_limit_is_refused() {
    let project = Project::new().file("b.css", "a{top:b}");
    std::fs::File::create(project.path("a.css")).unwrap().set_len((64 << 20) + 1).unwrap();
    let run = project.check(&[]).expect(2);
    assert!(run.stderr.contains("a.css") && run.stderr.contains("64 MiB"), "{}", run.stderr);
    assert_eq!(run.places(), ["b.css:1:7 b"]);
}

#[test]
fn deep_nesting_is_refused() {
    let calc = "calc(".repeat(100_000);
    for (name, text) in [
        ("a.css", format!("/* webval-disable */ a{{top:{calc}")),
        ("a.css", "@media print{".repeat(100_000)),
        ("a.css", "{".repeat(100_000) + &"}".repeat(100_000)),
        ("a.html", format!("<p style='top:{calc}'>")),
        ("a.svg", format!("<svg><g opacity='{calc}'/></svg>")),
    ] {
        let report = Project::new().file(name, text).check(&[]).expect(2).stdout;
        assert!(report.contains("128"), "{report}");
    }
}

#[test]
fn elements_may_nest_deeply() {
    let svg = "<svg>".repeat(20_000) + "<g opacity='a'/>" + &"</svg>".repeat(20_000);
    let project = Project::new().file("a.svg", &svg).file("b.html", &svg);
    assert_eq!(project.check(&[]).places(), ["a.svg:1:100013 a", "b.html:1:100013 a"]);
}

#[test]
fn a_report_too_large_to_keep_is_whole() {
    // The variable comes after the place where the first pass gives up on the findings.
    let many = format!("a{{{}--c:red}}", "a b;".repeat(5000));
    let project = Project::new().file("a.css", &many).file("b.css", "b{top:var(--c)}");
    let project = project.file("c.css", "c{top:d}").file("d.css", &many);
    for jobs in ["1", "3"] {
        let places = project.check(&["--jobs", jobs]).expect(1).places();
        assert_eq!(places.len(), 10_002);
        let middle = ["a.css:1:19999 a", "b.css:1:7 var(--c)", "c.css:1:7 d", "d.css:1:3 a"];
        assert_eq!(places[4999..5003], middle);
    }
}
