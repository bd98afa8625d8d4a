//! `webval batch`: one JSON request a line in, one answer a line out.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use webval_check::{Checker, Def, Dialect, Gravity, Namespace, Outcome, Report, check_attribute};
use webval_scan::{Config, MAX_FILE_SIZE};

use super::generate;
use super::parse::{self, Target};
use super::value::DialectName;
use crate::settings::ConfigOption;
use crate::status::Status;

const BUFFER: usize = 64 << 10;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    config: ConfigOption,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Operation {
    Check,
    CheckAttribute,
    Parse,
    Generate,
}

/// The fields of all operations. Others are ignored, so that a caller may add its own.
#[derive(Deserialize)]
#[serde(expecting = "a request: an object with an `op`")]
struct Request<'a> {
    op: Operation,
    #[serde(borrow, rename = "type")]
    ty: Option<&'a RawValue>,
    value: Option<String>,
    dialect: Option<DialectName>,
    element: Option<String>,
    attribute: Option<String>,
    namespace: Option<Namespace>,
    with: Option<BTreeMap<String, String>>,
    property: Option<String>,
    /// Kept as text: it may nest deeper than serde_json reads by default.
    #[serde(borrow)]
    ir: Option<&'a RawValue>,
}

impl Request<'_> {
    /// Answers a request that is about a `property` or a CSS `type`.
    fn for_target<T: Serialize>(&self, answer: impl Fn(Target<'_>) -> Result<T>) -> Result<String> {
        let ty = self.ty.map(|ty| serde_json::from_str::<String>(ty.get())).transpose();
        let ty = ty.context("`type` must be a string")?;
        let target = Target::choose(self.property.as_deref(), ty.as_deref())?;
        Ok(serde_json::to_string(&answer(target.context("missing field `property` or `type`")?)?)?)
    }
}

fn required<'a, T: ?Sized>(field: Option<&'a T>, name: &str) -> Result<&'a T> {
    field.with_context(|| format!("missing field `{name}`"))
}

pub fn run(args: &Args) -> Result<Status> {
    let settings = args.config.here()?;
    let mut server = Server { config: &settings.config, types: HashMap::new() };
    let mut input = BufReader::with_capacity(BUFFER, io::stdin().lock());
    let mut output = BufWriter::with_capacity(BUFFER, io::stdout().lock());
    let mut line = Vec::new();
    loop {
        // The caller may be waiting for the answers so far before it writes more.
        if !input.buffer().contains(&b'\n') {
            output.flush()?;
        }
        if !read_line(&mut input, &mut line).context("cannot read standard input")? {
            return Ok(Status::Clean);
        }
        let answer = server.answer(&line).unwrap_or_else(|error| {
            serde_json::json!({ "error": format!("{error:#}") }).to_string()
        });
        writeln!(output, "{answer}")?;
    }
}

/// Reads a line without its end, and says whether there was one. Of a line that is past the limit,
/// only enough is kept to show that.
fn read_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<bool> {
    line.clear();
    let length = input.take(MAX_FILE_SIZE as u64 + 1).read_until(b'\n', line)?;
    if line.pop_if(|last| *last == b'\n').is_none() && length > MAX_FILE_SIZE {
        input.skip_until(b'\n')?;
    }
    Ok(length > 0)
}

struct Server<'a> {
    config: &'a Config,
    /// The types of recent requests, by their JSON.
    types: HashMap<String, Checker>,
}

impl Server<'_> {
    fn answer(&mut self, line: &[u8]) -> Result<String> {
        let limit = MAX_FILE_SIZE >> 20;
        ensure!(line.len() <= MAX_FILE_SIZE, "the line is longer than the limit of {limit} MiB");
        let line = str::from_utf8(line).context("the line is not UTF-8")?;
        let request: Request<'_> = serde_json::from_str(line.trim_start_matches('\u{feff}'))
            .context("cannot read the request")?;
        match request.op {
            Operation::Check => self.check(&request),
            Operation::CheckAttribute => self.check_attribute(&request),
            Operation::Parse => {
                let value = required(request.value.as_deref(), "value")?;
                request.for_target(|target| parse::answer(target, value))
            }
            Operation::Generate => {
                let ir = required(request.ir, "ir")?.get();
                request.for_target(|target| generate::answer(Some(target), ir))
            }
        }
    }

    fn check(&mut self, request: &Request<'_>) -> Result<String> {
        let checker = self.checker(required(request.ty, "type")?.get())?;
        let value = required(request.value.as_deref(), "value")?;
        result(value, &checker.check(value, request.dialect.unwrap_or_default().into()))
    }

    fn check_attribute(&self, request: &Request<'_>) -> Result<String> {
        let element = required(request.element.as_deref(), "element")?;
        let name = required(request.attribute.as_deref(), "attribute")?;
        let value = required(request.value.as_deref(), "value")?;
        let namespace = request.namespace.unwrap_or_default();
        let other = |wanted: &str| {
            let found =
                request.with.iter().flatten().find(|(name, _)| name.eq_ignore_ascii_case(wanted));
            found.map(|(_, value)| value.as_str())
        };
        let dialect = if namespace == Namespace::Svg { Dialect::Svg } else { Dialect::Css };
        let outcome = match self.config.attribute(element, name) {
            Some(checker) => checker.check(value, dialect),
            None => check_attribute(namespace, element, name, value, other),
        };
        result(value, &outcome)
    }

    fn checker(&mut self, json: &str) -> Result<Cow<'_, Checker>> {
        /// How many types are kept, and the longest.
        const MOST: usize = 4096;
        if !self.types.contains_key(json) {
            let ty: Def = json.parse().context("cannot read the type")?;
            let checker = self.config.defs().compile(&ty)?;
            if json.len() > MOST {
                return Ok(Cow::Owned(checker));
            }
            if self.types.len() == MOST {
                self.types.clear();
            }
            self.types.insert(json.to_owned(), checker);
        }
        Ok(Cow::Borrowed(&self.types[json]))
    }
}

fn result(value: &str, outcome: &Outcome) -> Result<String> {
    match outcome {
        Err(fault) if fault.gravity == Gravity::Limit => bail!("{fault}"),
        _ => Ok(serde_json::to_string(&Report::new(value, outcome))?),
    }
}
