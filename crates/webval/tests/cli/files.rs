//! Which files are checked, and how they are read.

use crate::{Project, latin1, utf16};

const WRONG: &str = "a{top:b}";

#[test]
fn walks_folders_in_order() {
    let project = Project::new()
        .file(".gitignore", "dist/\n*.min.css\n")
        .file("z.CSS", WRONG)
        .file("b/.hidden/a.css", WRONG)
        .file("b/a.Htm", "<img width=c>")
        .file("b/a.min.css", WRONG)
        .file("dist/a.css", WRONG)
        .file("notes.txt", WRONG);
    let all = ["b/.hidden/a.css:1:7 b", "b/a.Htm:1:12 c", "z.CSS:1:7 b"];
    assert_eq!(project.check(&[]).places(), all);
    assert_eq!(project.check(&["z.CSS", "b", "."]).places(), all);
    assert_eq!(project.check(&["dist/a.css"]).places(), ["dist/a.css:1:7 b"]);
}

#[test]
fn threads_do_not_change_the_report() {
    let project = (0..300).fold(Project::new(), |project, n| {
        project.file(&format!("{n}.css"), format!("a{{top:b;--c:#{n:03};left:var(--c)}}"))
    });
    let alone = project.check(&["--jobs", "1"]);
    assert_eq!(alone.places().len(), 600);
    assert_eq!(project.check(&["--jobs", "4"]).stdout, alone.stdout);
}

#[test]
fn variables_are_followed_across_files() {
    let project =
        Project::new().file("a.css", "a{top:var(--b)}").file("b.html", "<p style='--b:red'>");
    let related = &project.check(&[]).expect(0).json()[0]["related"][0];
    assert_eq!((&related["file"], &related["column"]), (&"b.html".into(), &15.into()));
    assert_eq!(project.check(&["a.css"]).stdout, "[]\n");
    assert_eq!(project.file("c.css", "c{--b:1px}").check(&[]).stdout, "[]\n");
}

#[test]
fn one_bad_path_does_not_stop_the_others() {
    let project =
        Project::new().file("a.css", WRONG).file("b.txt", "").file("c.svg", b"\x1f\x8b\x08");
    let run = project.check(&["missing.css", "b.txt", "c.svg", "a.css"]).expect(2);
    assert_eq!(run.places(), ["a.css:1:7 b"]);
    for cause in ["cannot read missing.css", "cannot check b.txt", "c.svg: the file is compressed"]
    {
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[cfg(unix)]
#[test]
fn links_to_files_are_read_and_loops_are_not_followed() {
    use std::os::unix::fs::symlink;
    let project = Project::new().file("a.txt", WRONG);
    symlink("a.txt", project.path("b.css")).unwrap();
    symlink("gone", project.path("c.css")).unwrap();
    symlink(".", project.path("loop")).unwrap();
    let run = project.check(&[]).expect(2);
    assert_eq!(run.places(), ["b.css:1:7 b"]);
    assert!(run.stderr.contains("cannot read c.css"), "{}", run.stderr);
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipe_is_read_once() {
    let project = Project::new();
    std::os::unix::fs::symlink("/dev/stdin", project.path("a.css")).unwrap();
    let run = project.pipe(&["check", "--format", "json", "a.css"], "a{--b:red;top:var(--b)}");
    assert_eq!(run.places(), ["a.css:1:15 var(--b)"]);
}

#[test]
fn reads_standard_input() {
    let project = Project::new();
    for (name, text, place) in [
        (None, WRONG, "<stdin>:1:7 b"),
        (None, "<img width=b>", "<stdin>:1:12 b"),
        (None, "<svg><g opacity='b'/></svg>", "<stdin>:1:18 b"),
        (Some("new/a.html"), "text <img width=b>", "new/a.html:1:17 b"),
    ] {
        let mut args = vec!["check", "--format", "json", "-"];
        args.extend(name.into_iter().flat_map(|name| ["--stdin-name", name]));
        assert_eq!(project.pipe(&args, text).expect(1).places(), [place]);
    }
}

#[test]
fn how_a_file_was_saved_changes_nothing() {
    for (name, text) in [
        ("a.css", "/* café */\na {\n  content: 'é'; top: é;\n}\n"),
        ("a.html", "<title>café</title>\n<p title='é\n'   style='top: é'>\n"),
        ("a.svg", "<svg>\n<title>café</title>\n<g id='é'   opacity='é'/></svg>\n"),
    ] {
        let places =
            |bytes: Vec<u8>| Project::new().file(name, bytes).check(&[]).expect(1).places();
        let clean = places(text.into());
        assert!(
            clean.len() == 1 && clean[0].contains(":3:") && clean[0].ends_with(" é"),
            "{clean:?}"
        );
        for saved in [
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            utf16(text),
            utf16(text)[2..].to_vec(),
            latin1(text),
        ] {
            assert_eq!(places(saved), clean);
        }
    }
}

#[test]
fn comments_silence_a_diagram_too() {
    let diagram = "rect a\r\n// webval-disable-next-line\r\nrect b [fill: 12]\r\nrect c [fill: 34]\r\n/* webval-enabel */";
    let places = Project::new().file("a.AIL", diagram).check(&[]).places();
    assert_eq!(places, ["a.AIL:4:15 34", "a.AIL:5:4 webval-enabel"]);
}
