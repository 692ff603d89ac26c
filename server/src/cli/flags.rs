//! Flags that several subcommands share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use jlandxml_lint_rules::{Message, Selection, Standard, message};
use jlandxml_model::Language;

use super::Failure;
use crate::check::{Input, Overrides, Paths, Setup, Setups};
use crate::delivery::Deliveries;
use crate::{config, files};

/// `--lang` and `--config`.
#[derive(clap::Args, Clone, Debug, Default)]
pub struct ConfigFlags {
    /// Language of the messages [default: from jlandxml.toml, then the system]
    #[arg(long, value_parser = PossibleValuesParser::new(["ja", "en"]).map(|code| Language::from_locale(&code)))]
    lang: Option<Language>,
    /// Use this file in place of the nearest jlandxml.toml
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl ConfigFlags {
    /// The settings and the language for one file or folder.
    pub fn setup(&self, path: &Path) -> Result<Arc<Setup>, Failure> {
        let mut setups = self.setups(&RuleFlags::default());
        setups.for_folder(path).map_err(|why| self.failure(&why))
    }

    /// The files under `paths`, and the language for whatever is said of them all.
    pub fn inputs(
        &self,
        paths: &Paths,
        rules: &RuleFlags,
    ) -> Result<(Vec<Input>, Language), Failure> {
        let mut setups = self.setups(rules);
        let first = (paths.stdin_filename.iter().chain(&paths.named)).next();
        let mut gather = || {
            let setup = setups.for_folder(first.map_or(Path::new("."), PathBuf::as_path))?;
            Ok((paths.inputs(&mut setups)?, setup.language))
        };
        gather().map_err(|why| self.failure(&why))
    }

    /// The `BIMCIM` folders under `paths`.
    pub fn deliveries(&self, paths: &Paths, rules: &RuleFlags) -> Result<Deliveries, Failure> {
        Deliveries::find(paths, &mut self.setups(rules)).map_err(|why| self.failure(&why))
    }

    /// For a failure before the configuration is known.
    pub fn failure(&self, message: &Message) -> Failure {
        Failure::new(message, self.lang.unwrap_or_else(config::system_language))
    }

    fn setups(&self, rules: &RuleFlags) -> Setups {
        // `--select a,` and `--select "a, b"` mean what they seem to.
        let tidy = |names: &[String]| {
            let names = names.iter().map(|name| name.trim().to_owned());
            names.filter(|name| !name.is_empty()).collect::<Vec<_>>()
        };
        Setups::new(Overrides {
            config: self.config.clone(),
            language: self.lang,
            standard: rules.standard.as_deref().and_then(Standard::from_name),
            selection: Selection {
                select: rules.select.as_deref().map(tidy),
                extend_select: tidy(&rules.extend_select),
                ignore: tidy(&rules.ignore),
            },
        })
    }
}

/// Which rules run.
#[derive(clap::Args, Clone, Debug, Default)]
pub struct RuleFlags {
    /// The standard to hold LandXML files to [default: auto]
    #[arg(long, value_parser = Standard::NAMES)]
    standard: Option<String>,
    /// Run only these rules or groups
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    select: Option<Vec<String>>,
    /// Run these rules or groups as well
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    extend_select: Vec<String>,
    /// Leave out these rules or groups
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    ignore: Vec<String>,
}

/// Which files to work on.
#[derive(clap::Args, Clone, Debug)]
pub struct PathFlags {
    /// Files, folders, or - for standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The name of the file that standard input holds
    #[arg(long, value_name = "FILE")]
    stdin_filename: Option<PathBuf>,
    /// Apply `exclude` also to files that are named on the command line
    #[arg(long)]
    force_exclude: bool,
}

impl PathFlags {
    pub fn paths(&self) -> Result<Paths, Message> {
        let dash = PathBuf::from("-");
        let named = match (self.paths.as_slice(), &self.stdin_filename) {
            ([], None) => vec![".".into()],
            ([], Some(_)) => vec![dash.clone()],
            (paths, _) => files::expand(paths),
        };
        if (named.contains(&dash) || self.stdin_filename.is_some()) && named != [dash] {
            return Err(message!(
                "standard input cannot be combined with other paths",
                "標準入力とほかのパスは同時に指定できません"
            ));
        }
        Ok(Paths {
            named,
            stdin_filename: self.stdin_filename.clone(),
            force_exclude: self.force_exclude,
        })
    }
}
