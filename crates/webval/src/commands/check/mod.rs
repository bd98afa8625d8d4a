//! `webval check`.

mod diagram;
mod fix;
mod input;
mod parallel;
mod passes;
mod progress;
mod walk;

use std::num::NonZero;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::files::STDIN;
use crate::report::{self, Format, Output, Style, Tally};
use crate::settings::ConfigOption;
use crate::status::Status;
use passes::Passes;

#[derive(clap::Args)]
pub struct Args {
    /// Files (.html, .htm, .xhtml, .svg, .css, .ail), folders, or - for standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    #[command(flatten)]
    config: ConfigOption,
    /// The name of standard input, which gives its language and its configuration
    #[arg(long, value_name = "NAME")]
    stdin_name: Option<PathBuf>,
    /// Correct the mistakes that have one clear correction, then report the rest
    #[arg(long)]
    fix: bool,
    /// Exit with status 1 when there are warnings
    #[arg(long)]
    deny_warnings: bool,
    /// Let diagrams import from anywhere in this folder, as well as from their own
    #[arg(long, value_name = "FOLDER")]
    root: Option<PathBuf>,
    /// How many files to check at once [default: one a processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<u8>>,
}

impl Args {
    fn paths(&self) -> impl Iterator<Item = &Path> {
        let default = Path::new(if self.stdin_name.is_some() { STDIN } else { "." });
        self.paths.iter().map(PathBuf::as_path).chain(self.paths.is_empty().then_some(default))
    }

    fn threads(&self, files: usize) -> usize {
        // Asking how many processors there are takes longer than checking a small file.
        let available = || (files > 1).then(std::thread::available_parallelism)?.ok();
        self.jobs.map(NonZero::from).or_else(available).map_or(1, NonZero::get)
    }
}

pub fn run(args: &Args) -> Result<Status> {
    let reads_stdin = args.paths().any(|path| path.as_os_str() == STDIN);
    ensure!(!(args.fix && reads_stdin), "--fix cannot change standard input");
    if let Some(root) = &args.root {
        ensure!(root.is_dir(), "cannot use {} as the root: it is not a folder", root.display());
    }
    let walk::Found { inputs, mut troubles } = walk::find(args)?;
    let threads = args.threads(inputs.len());
    let fixed = args.fix.then(|| fix::all(&inputs, threads, &mut troubles));

    let mut tally = Tally { troubles: troubles.len(), ..Tally::default() };
    troubles.iter().for_each(report::trouble);
    let mut output = Output::begin(args.format);
    Passes { inputs: &inputs, style: Style::for_stdout(args.format), threads }.run(|part| {
        part.troubles.iter().for_each(report::trouble);
        output.entries(&part.entries);
        tally += part.tally;
        tally.troubles += part.troubles.len();
    });
    output.finish(&summary(inputs.len(), tally, fixed)).context("cannot write the report")?;

    let denied = args.deny_warnings && tally.warnings > 0;
    Ok(tally.status().max(if denied { Status::Errors } else { Status::Clean }))
}

fn summary(files: usize, tally: Tally, fixed: Option<usize>) -> String {
    let Tally { errors, warnings, fixable, .. } = tally;
    let count = |count, noun| match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    };
    let mut summary = format!("Checked {}: {}", count(files, "file"), count(errors, "error"));
    if warnings > 0 {
        summary += &format!(", {}", count(warnings, "warning"));
    }
    summary.push('.');
    if let Some(fixed) = fixed {
        summary += &format!(" Corrected {}.", count(fixed, "mistake"));
    } else if fixable > 0 {
        summary += &format!(" `--fix` corrects {fixable}.");
    }
    summary
}
