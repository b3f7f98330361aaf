//! Shows errors and warnings, to people or to programs.

mod human;
mod json;
pub mod types;

use std::io::{self, IsTerminal, Write};

use ajs_frontend::base::diagnostic::Diagnostic;
use ajs_frontend::base::source::SourceMap;
use annotate_snippets::Renderer;

use crate::cli::MessageFormat;
use crate::failure::{Failure, Message};

/// More warnings than this would bury the errors.
const MAX_WARNINGS: usize = 20;

/// Nobody reads more errors than this.
const MAX_ERRORS: usize = 200;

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
        let (mut errors, mut warnings) = (0, 0);
        for diagnostic in diagnostics {
            let (count, most) = match diagnostic.is_error() {
                true => (&mut errors, MAX_ERRORS),
                false => (&mut warnings, MAX_WARNINGS),
            };
            *count += 1;
            if *count <= most {
                self.line(&(human::diagnostic(renderer, diagnostic, sources) + "\n"));
            }
        }
        for (count, most, kind) in
            [(errors, MAX_ERRORS, "errors"), (warnings, MAX_WARNINGS, "warnings")]
        {
            if count > most {
                let hidden = count - most;
                self.line(&format!("{hidden} more {kind}; `--message-format json` lists them all"));
            }
        }
    }

    pub fn failure(&self, failure: &Failure) {
        if let Some(Message { title, hint }) = &failure.message {
            self.line(&match self {
                Self::Human(renderer) => human::failure(renderer, title, hint.as_deref()),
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
