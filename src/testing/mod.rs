//! `ajsc test`: each test file is a program, which logs its tests to a file that we name.

mod results;
mod search;

use std::path::Path;
use std::process::{Child, Command, ExitCode, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use serde_json::json;

use self::results::{Progress, Results};
use crate::cli::Test;
use crate::disk::Disk;
use crate::failure::Failure;
use crate::output::Destination;
use crate::report::Reporter;
use crate::scratch::Scratch;
use crate::{interrupt, run};

/// It tells `node:test` where to log and which tests to run, in JSON.
const SETTINGS_VARIABLE: &str = "AJS_TEST";

pub fn execute(options: &Test) -> Result<ExitCode, Failure> {
    let Test { paths, reading, generation, .. } = options;
    run::check_target(generation)?;
    let print = |text: String| Destination::StandardOutput.write(text.as_bytes());
    let mut results = Results::default();
    for file in search::find(paths)? {
        print(format!("{}\n", file.display()))?;
        match run::prepare(&file, &Disk, reading, generation) {
            Ok(executable) => run_file(&file, &executable, options, &mut results)?,
            Err(failure) => {
                Reporter::new(reading.message_format).failure(&failure);
                results.add_file(&file, Some("it did not compile"));
            }
        }
        print("\n".into())?;
    }
    print(results.to_string())?;
    Ok(if results.failure_count() == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn run_file(
    file: &Path,
    executable: &[u8],
    options: &Test,
    results: &mut Results,
) -> Result<(), Failure> {
    let folder = Scratch::new()?;
    let log = folder.path().join("log");
    let settings =
        json!({"log": log.to_string_lossy(), "only": options.only, "name": options.name_pattern});
    let mut command = Command::new(run::place(executable, &folder)?);
    command.env(SETTINGS_VARIABLE, settings.to_string()).stdin(Stdio::null());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(&mut command, file);
    let limit = options.timeout.map(|seconds| Duration::from_secs(seconds.into()));
    let status = command.spawn().and_then(|child| wait(child, limit)).map_err(run::cannot_start)?;

    let earlier_failures = results.failure_count();
    let progress = results.read(file, &String::from_utf8_lossy(&fs::read(log).unwrap_or_default()));
    let has_failed_test = results.failure_count() > earlier_failures;
    let code = status.and_then(|status| status.code());
    let ending = match (status, code) {
        (None, _) => "was stopped at its time limit".to_owned(),
        (_, Some(code)) => format!("ended with status {code}"),
        (Some(status), None) => format!("was ended by {status}"),
    };
    let fault = match (progress, code) {
        (Progress::NoTests, Some(0)) => None,
        (Progress::Done, Some(0)) => return Ok(()),
        (Progress::Done, Some(1)) if has_failed_test => return Ok(()),
        (Progress::NoTests | Progress::Done, _) => Some(format!("it {ending}")),
        (Progress::Running(Some(test)), _) => Some(format!("it {ending} during `{test}`")),
        (Progress::Running(None), _) => Some(format!("it {ending} before its tests were done")),
    };
    results.add_file(file, fault.as_deref());
    Ok(())
}

/// Gives `None` if it had to stop the program: at the limit, or because ajsc is told to end.
fn wait(mut child: Child, limit: Option<Duration>) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    while !interrupt::is_pending() && limit.is_none_or(|limit| start.elapsed() < limit) {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep((start.elapsed() / 16).min(Duration::from_millis(50)));
    }
    child.kill().and_then(|()| child.wait()).map(|_| None)
}
