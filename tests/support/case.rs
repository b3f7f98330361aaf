//! A program that states what it does, in `//` or `<!-- -->` comments:
//!
//! | note | means |
//! | --- | --- |
//! | `=> TEXT` | the next line of standard output |
//! | `args: WORDS` | its command line, quoted as in a shell; paths start at the project's root |
//! | `stdin: TEXT` | the next line of standard input |
//! | `env: NAME=VALUE` | a variable of its environment |
//! | `status: N` | its exit status, 0 unless given |
//! | `stderr: TEXT` | its standard error contains the text, in any letter case |
//! | `warning: TEXT` | it compiles, and the compiler's messages contain the text |
//! | `compile-error: TEXT` | the compiler exits with 1, and its messages contain the text |
//! | `heavy` | it is too slow to run with a collection at every chance |
//! | `only on WASI`, `not on WASI` | it shows, or needs, what WebAssembly's system lacks |

use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Finished, ajsc, run, same_lines, started, target_flags, words};

const KEYS: [&str; 8] =
    ["=>", "args:", "stdin:", "env:", "status:", "stderr:", "warning:", "compile-error:"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Also runs under `AJS_GC_STRESS=1`.
    Optimized,
    Unoptimized,
}

pub struct Case {
    path: PathBuf,
    notes: Vec<(&'static str, String)>,
    is_heavy: bool,
    pub suits_target: bool,
}

impl Case {
    pub fn read(path: &Path) -> Self {
        let bytes = std::fs::read(path).expect("reading a program");
        let text = String::from_utf8_lossy(&bytes);
        let says = |remark: &str| {
            let mut comments =
                text.lines().filter_map(|it| it.strip_prefix("// ").or(it.strip_prefix("<!-- ")));
            comments.any(|comment| comment.starts_with(remark))
        };
        let is_wasi = target_flags().iter().any(|flag| flag.contains("wasm"));
        Self {
            path: path.to_owned(),
            notes: text.lines().filter_map(note).collect(),
            is_heavy: says("heavy"),
            suits_target: !says(if is_wasi { "not on WASI" } else { "only on WASI" }),
        }
    }

    fn all(&self, key: &'static str) -> impl Iterator<Item = &str> {
        self.notes.iter().filter(move |note| note.0 == key).map(|note| note.1.as_str())
    }

    pub fn is_refused(&self) -> bool {
        self.all("compile-error:").next().is_some()
    }

    /// Compiles it, and runs it in `folder`.
    pub fn check(&self, mode: Mode, folder: &Path) -> Result<(), String> {
        let scratch = tempfile::tempdir().expect("a scratch folder");
        let program = scratch.path().join("case.exe");
        let level = if mode == Mode::Optimized { "-O2" } else { "-O0" };
        let flags = target_flags();
        let mut compiler = ajsc();
        // The reference has the whole runtime, so the two builds agree only if linking changes nothing.
        compiler.env("AJSC_LINK_ALL", if mode == Mode::Optimized { "0" } else { "1" });
        if flags.is_empty() {
            // Or else a C compiler would stand in for ajsc's linker where that fails.
            compiler.env("PATH", "");
        }
        let built = run(compiler.args(flags).args([level, "-o"]).arg(&program).arg(&self.path), "");
        if built.status != Some(self.is_refused().into()) {
            return Err(format!("ajsc ended with {:?}\n{}", built.status, built.stderr));
        }
        mentions(&built.stderr, self.all("compile-error:").chain(self.all("warning:")))?;
        if self.is_refused() {
            return Ok(());
        }
        let mut command = started(&program);
        command.current_dir(folder).args(self.all("args:").flat_map(words));
        command.envs(self.all("env:").filter_map(|setting| setting.split_once('=')));
        self.judge(&mut command)?;
        if mode == Mode::Optimized && !self.is_heavy {
            let stressed = self.judge(command.env("AJS_GC_STRESS", "1"));
            stressed.map_err(|why| format!("under AJS_GC_STRESS=1: {why}"))?;
        }
        Ok(())
    }

    /// Whether Node does what it states, too.
    pub fn check_under_node(&self) -> Result<(), String> {
        self.judge(Command::new("node").arg(&self.path).args(self.all("args:").flat_map(words)))
    }

    fn judge(&self, command: &mut Command) -> Result<(), String> {
        let input: String = self.all("stdin:").flat_map(|line| [line, "\n"]).collect();
        let Finished { status, stdout, stderr } = run(command, &input);
        let wanted = self.all("status:").next().map_or(Some(0), |text| text.trim().parse().ok());
        let outcome = same_lines(&stdout, self.all("=>")).and_then(|()| match status == wanted {
            true => mentions(&stderr, self.all("stderr:")),
            false => Err(format!("the status should be {wanted:?}")),
        });
        outcome.map_err(|why| format!("{why}\nstatus {status:?}\n{stderr}"))
    }
}

fn note(line: &str) -> Option<(&'static str, String)> {
    let mut comments: Vec<_> =
        line.match_indices("// ").chain(line.match_indices("<!-- ")).collect();
    comments.sort();
    comments.into_iter().find_map(|(at, opener)| {
        let comment = &line[at + opener.len()..];
        let key = KEYS.into_iter().find(|key| comment.starts_with(key))?;
        let text = comment[key.len()..].trim_end_matches(" -->");
        Some((key, text.strip_prefix(' ').unwrap_or(text).to_owned()))
    })
}

fn mentions<'a>(text: &str, mut wanted: impl Iterator<Item = &'a str>) -> Result<(), String> {
    let lowered = text.to_lowercase();
    match wanted.find(|part| !lowered.contains(&part.to_lowercase())) {
        Some(part) => Err(format!("{part:?} is missing from:\n{text}")),
        None => Ok(()),
    }
}
