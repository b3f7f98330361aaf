//! Shows errors and warnings, to people or to programs.

mod json;
pub mod types;

use std::io::{self, IsTerminal, Write};

use ajs_frontend::base::diagnostic::Diagnostic;
use ajs_frontend::base::source::SourceMap;
use ajs_ide::excerpts::{self, Renderer};

use crate::cli::MessageFormat;
use crate::failure::{Failure, Message};

pub enum Reporter {
    Human(Box<Renderer>),
    Json,
}

impl Reporter {
    pub fn new(format: MessageFormat) -> Self {
        match format {
            MessageFormat::Json => Self::Json,
            MessageFormat::Human if wants_colour() => Self::Human(Renderer::styled().into()),
            MessageFormat::Human => Self::Human(Renderer::plain().into()),
        }
    }

    pub fn diagnostics(&self, diagnostics: &[Diagnostic], sources: &SourceMap) {
        let Self::Human(renderer) = self else {
            return diagnostics.iter().for_each(|each| self.line(&json::diagnostic(each, sources)));
        };
        let advice = "; `--message-format json` lists them all";
        let text = excerpts::diagnostics(renderer, diagnostics, sources, advice);
        text.strip_suffix('\n').inspect(|text| self.line(text));
    }

    pub fn failure(&self, failure: &Failure) {
        if let Some(Message { title, hint }) = &failure.message {
            self.line(&match self {
                Self::Human(renderer) => excerpts::failure(renderer, title, hint.as_deref()),
                Self::Json => json::failure(title, hint.as_deref()),
            });
        }
    }

    /// If this fails there is nowhere to say so, and the exit status still tells.
    fn line(&self, text: &str) {
        let line = format!("{text}\n");
        drop(match self {
            Self::Human(_) => io::stderr().write_all(line.as_bytes()),
            Self::Json => io::stdout().write_all(line.as_bytes()),
        });
    }
}

fn wants_colour() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    io::stderr().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}
