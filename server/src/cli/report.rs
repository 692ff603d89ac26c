//! `jlandxml report`.

use std::io::Read;
use std::path::{Path, PathBuf};

use jlandxml_lint_rules::{Message, Severity, message};

use super::flags::{ConfigFlags, RuleFlags};
use super::{Failure, Status};
use crate::check::{self, Input, Paths};
use crate::delivery::Contents;
use crate::report::{self, Chapter, Report};
use crate::{files, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// Files and folders
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The HTML file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Draw at most this many cross sections of each alignment
    #[arg(long, value_name = "N", default_value_t = 12)]
    sections: usize,
    /// Exit with status 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    rules: RuleFlags,
    #[command(flatten)]
    config: ConfigFlags,
}

pub fn run(args: &Args) -> Result<Status, Failure> {
    let paths = Paths {
        named: files::expand(&args.paths),
        stdin_filename: None,
        force_exclude: false,
    };
    let (inputs, language) = args.config.inputs(&paths, &args.rules)?;
    let deliveries = args.config.deliveries(&paths, &args.rules)?;
    let failure = |why: Message| Failure::new(&why, language);
    let mut folders = deliveries.contents();
    guard(&args.output, &inputs, &folders).map_err(failure)?;
    // An earlier report in the delivery is about to be replaced, so its hash would be wrong.
    for folder in &mut folders {
        folder.files.retain(|file| !is_same(file, &args.output));
    }

    let results = check::each(&inputs, |input, document, progress| {
        deliveries.note(input, &document);
        let index = inputs.element_offset(input).unwrap_or_default();
        let options = report::Options {
            number: index + 1,
            language,
            sections: args.sections,
        };
        Chapter::of(input, &document, progress, options)
    });
    let mut report = Report::new(&paths.named, language);
    for (index, (input, result)) in inputs.iter().zip(results).enumerate() {
        report.add(
            result.unwrap_or_else(|why| {
                Some(Chapter::failed(index + 1, &input.path, &why, language))
            }),
        );
    }
    report.add_deliveries(&folders, deliveries.check());
    report
        .failures()
        .for_each(|why| terminal::tell(Severity::Error, why));

    files::write(&args.output, report.html().map_err(failure)?.as_bytes()).map_err(failure)?;
    let (verdict, output) = (report.summary(), terminal::inert_path(&args.output));
    let written = message!(
        "Wrote {output}. {verdict}\n",
        "{output} を作成しました。{verdict}\n"
    );
    terminal::Stream::Error.print(written.get(language))?;
    Ok(if report.is_incomplete() {
        Status::Failed
    } else if report.count(Severity::Error) > 0
        || (args.deny_warnings && report.count(Severity::Warning) > 0)
    {
        Status::Faults
    } else {
        Status::Clean
    })
}

fn is_same(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// The report replaces an earlier report, an empty file, or an HTML file that is no input.
fn guard(output: &Path, inputs: &[Input], folders: &[Contents]) -> Result<(), Message> {
    let refuse = |why| Err(files::cannot_write(output, why));
    let is_input = message!("it is one of the files to check", "照査対象のファイルです");
    if inputs
        .iter()
        .any(|input| input.path == output || is_same(&input.path, output))
    {
        return refuse(is_input);
    }
    let Some(real) = output.canonicalize().ok().filter(|real| real.is_file()) else {
        return Ok(());
    };
    let mut head = Vec::new();
    let read = std::fs::File::open(&real).and_then(|file| file.take(512).read_to_end(&mut head));
    if read.is_ok() && report::is_report(&head) {
        return Ok(());
    }
    if folders
        .iter()
        .flat_map(|it| &it.files)
        .any(|file| is_same(file, output))
    {
        return refuse(is_input);
    }
    let is_html = real
        .extension()
        .is_some_and(|it| it.eq_ignore_ascii_case("html") || it.eq_ignore_ascii_case("htm"));
    if is_html || matches!(read, Ok(0)) {
        return Ok(());
    }
    refuse(message!(
        "it exists and is not an HTML file",
        "HTML ではない既存のファイルです"
    ))
}
