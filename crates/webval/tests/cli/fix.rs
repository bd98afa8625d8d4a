//! `check --fix`.

use crate::{Project, latin1, utf16};

#[test]
fn corrects_what_is_clear_and_reports_the_rest() {
    let project = Project::new().file("a.css", "a{backgrond:red;border:1px soild purpel;width:10}");
    assert_eq!(project.check(&["--fix"]).expect(1).places(), ["a.css:1:48 10"]);
    assert_eq!(project.read("a.css"), b"a{background:red;border:1px solid purple;width:10}");
}

#[test]
fn keeps_every_other_byte() {
    let page = |word| format!("<P TITLE='é&amp;'\r\n STYLE=\"display : {word}\"\r>\n");
    let with_mark = |text: &str| format!("\u{feff}{text}").into_bytes();
    for encode in [utf16, latin1, with_mark] {
        let project = Project::new().file("a.html", encode(&page("flxe")));
        assert!(project.run(&["check", "--fix"]).expect(0).stdout.contains("Corrected 1 mistake."));
        assert_eq!(project.read("a.html"), encode(&page("flex")));
    }
}

#[test]
fn leaves_silenced_and_escaped_text() {
    let page = "<p style='display:fl&#120;e'><!-- webval-disable --><p style='display:flxe'>";
    let project = Project::new().file("a.html", page);
    project.check(&["--fix"]).expect(1);
    assert_eq!(project.read("a.html"), page.as_bytes());
}

#[test]
fn refuses_standard_input() {
    assert!(Project::new().check(&["--fix", "-"]).expect(2).stderr.contains("standard input"));
}

#[cfg(unix)]
#[test]
fn keeps_permissions_and_links() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let project = Project::new().file("a.txt", "a{display:flxe}").file("b.css", "a{display:flxe}");
    fs::set_permissions(project.path("a.txt"), Permissions::from_mode(0o751)).unwrap();
    fs::set_permissions(project.path("b.css"), Permissions::from_mode(0o444)).unwrap();
    symlink("a.txt", project.path("a.css")).unwrap();

    let run = project.check(&["--fix"]).expect(2);
    assert_eq!(run.stderr, "error: cannot write b.css: the file is read-only\n");
    assert_eq!(run.places(), ["b.css:1:11 flxe"]);
    assert_eq!(project.read("a.txt"), b"a{display:flex}");
    assert!(project.path("a.css").is_symlink());
    assert_eq!(fs::metadata(project.path("a.txt")).unwrap().permissions().mode() & 0o777, 0o751);
    assert_eq!(fs::read_dir(project.path(".")).unwrap().count(), 3);
}

#[test]
fn escapes_a_url_but_not_its_placeholders() {
    let page = |gap: &str| format!("<a href='{}'><a href='%ROOT%/{{ id }}'>", ["a"; 30].join(gap));
    let project = Project::new().file("a.html", page(" "));
    project.check(&["--fix"]).expect(0);
    assert_eq!(project.read("a.html"), page("%20").as_bytes());
}

#[test]
fn makes_more_corrections_than_one_round_holds() {
    let project = Project::new().file("a.css", ";".repeat(70_000) + "a{}");
    project.check(&["--fix"]).expect(0);
    assert_eq!(project.read("a.css"), b"a{}");
}
