//! `webval batch`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use insta::assert_snapshot;

use crate::{BINARY, Project};

/// Each request with its answer below it.
fn transcript(requests: &[&str]) -> String {
    let answers = Project::new().pipe(&["batch"], requests.join("\r\n")).expect(0).stdout;
    assert_eq!(answers.lines().count(), requests.len());
    let pairs = requests.iter().zip(answers.lines());
    pairs.map(|(request, answer)| format!("> {request}\n{answer}\n")).collect()
}

#[test]
fn checks() {
    assert_snapshot!(transcript(&[
        r#"{"op":"check","type":"<'z-index'>","value":"10deg"}"#,
        r#"{"op":"check","type":"<'width'>","value":"var(--a)","id":7}"#,
        r#"{"op":"check","type":{"token":"DOMID","separator":"space","unique":true},"value":"é é"}"#,
        r#"{"op":"check","type":"<'transform'>","value":"rotate(30 8 8)","dialect":"svg"}"#,
        r#"{"op":"check-attribute","element":"input","attribute":"value","value":"1,5","with":{"type":"number"}}"#,
        r#"{"op":"check-attribute","element":"path","attribute":"d","value":"M2 3 4","namespace":"svg"}"#,
    ]));
}

#[test]
fn parses_and_generates() {
    assert_snapshot!(transcript(&[
        r#"{"op":"parse","type":"<bg-position>","value":"left 15% top"}"#,
        r#"{"op":"parse","property":"z-index","value":"10deg"}"#,
        r#"{"op":"parse","type":"<declaration-list>","value":"top: 1PX !important; z-index: red"}"#,
        r#"{"op":"generate","property":"width","ir":{"value":15,"unit":"%"}}"#,
        r#"{"op":"generate","property":"color","ir":{"value":15,"unit":"%"}}"#,
        r#"{"op":"generate","property":"color","ir":{"kind":"teapot"}}"#,
        r#"{"op":"parse","type":"<colour>","value":"red"}"#,
        r#"{"op":"parse","value":"red"}"#,
    ]));
}

#[test]
fn goes_on_after_a_request_that_cannot_be_served() {
    assert_snapshot!(transcript(&[
        "",
        "{",
        "7",
        r#"{"op":"chek"}"#,
        r#"{"op":"check","type":"Int"}"#,
        r#"{"op":"check","type":"DateTme","value":""}"#,
        r#"{"op":"check","type":{"enum":[]},"value":""}"#,
        r#"{"op":"check","type":"Int","value":"1"}"#,
    ]));
}

#[test]
fn names_the_limit_and_goes_on() {
    let check = |value: &str| format!(r#"{{"op":"check","type":"<length>","value":"{value}"}}"#);
    let deep = check(&"calc(".repeat(100_000));
    let lines = [" ".repeat((64 << 20) + 1), deep.replace("check", "parse"), deep, check("0")];
    let answers = Project::new().pipe(&["batch"], lines.join("\n")).expect(0).stdout;
    let wanted = ["64 MiB", "128", "128"].map(|limit| (r#"{"error":"#, limit));
    let wanted = wanted.into_iter().chain([(r#"{"matched":true}"#, "")]);
    assert_eq!(answers.lines().count(), lines.len());
    for (answer, (start, limit)) in answers.lines().zip(wanted) {
        assert!(answer.starts_with(start) && answer.contains(limit), "{answer:.200}");
    }
}

#[test]
fn answers_before_the_input_ends() {
    let mut command = Command::new(BINARY);
    let mut process =
        command.arg("batch").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut requests = process.stdin.take().unwrap();
    let mut answers = BufReader::new(process.stdout.take().unwrap()).lines();
    // The second request arrives in two halves, and must not hold back the first answer.
    for text in [
        "{\"op\":\"check\",\"type\":\"Int\",\"value\":\"1\"}\n{\"op\":",
        "\"check\",\"type\":\"Any\",\"value\":\"\"}\n",
    ] {
        requests.write_all(text.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), r#"{"matched":true}"#);
    }
    drop(requests);
    assert!(process.wait().unwrap().success());
}

#[test]
fn a_type_may_be_a_grammar_or_a_choice() {
    for ty in [r#""<length> | auto""#, r#"{"syntax":"auto"}"#, r#"["Int",{"enum":["auto"]}]"#] {
        let request = |value| format!(r#"{{"op":"check","type":{ty},"value":"{value}"}}"#);
        let answer = |value| Project::new().pipe(&["batch"], request(value)).json();
        assert_eq!([&answer("auto")["matched"], &answer("none")["matched"]], [true, false], "{ty}");
    }
}
