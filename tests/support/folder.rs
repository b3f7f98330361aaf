//! A scratch folder in which to run ajsc as a user would.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use tempfile::TempDir;

use super::{Finished, run};

/// A working folder, with a temporary folder of its own inside.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::with_prefix("été 1 ").expect("a scratch folder"));
        fs::create_dir(folder.path("tmp")).expect("a temporary folder");
        files.iter().for_each(|(name, text)| folder.write(name, text.as_bytes()));
        folder
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.path(name);
        fs::create_dir_all(path.with_file_name(""))
            .and_then(|()| fs::write(path, bytes))
            .expect(name);
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect(name)
    }

    pub fn files(&self) -> Vec<String> {
        let all = super::files_under(self.0.path()).into_iter();
        all.filter_map(|path| Some(path.strip_prefix(&self.0).ok()?.display().to_string()))
            .collect()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = super::ajsc();
        command.args(arguments).current_dir(&self.0).env("TMPDIR", self.path("tmp"));
        command.env("XDG_DATA_HOME", self.path("data"));
        command
    }

    pub fn ajsc(&self, arguments: &[&str]) -> Finished {
        run(&mut self.command(arguments), "")
    }

    pub fn output_of(&self, program: &str) -> String {
        run(&mut Command::new(self.path(program)), "").stdout
    }

    pub fn script(&self, name: &str, text: &str) {
        self.write(name, text.as_bytes());
        fs::set_permissions(self.path(name), PermissionsExt::from_mode(0o755)).expect(name);
    }

    /// Runs a shell command with `bin/` and ajsc's folder first on the path.
    pub fn shell(&self, line: &str) -> Finished {
        let line = format!("PATH=\"$PWD/bin:${{0%/*}}:$PATH\"; export TMPDIR=tmp; {line}");
        run(Command::new("sh").args(["-c", &line]).arg(super::ajsc_path()).current_dir(&self.0), "")
    }
}

#[track_caller]
pub fn assert_fails(finished: Finished, status: i32, message: &str) {
    assert!(finished.status == Some(status) && finished.stderr.contains(message), "{finished:?}");
}

/// With the program `tool`, and `N.mata` for "the N-th letter from the end is a".
pub fn folder_with_tool() -> Folder {
    let folder =
        Folder::with(&[("tool.ajs", "alert('start'); return get_automaton(0).determinize();")]);
    for length in [2, 9, 40] {
        let chain = (1..length).map(|q| format!("{q} a {0}\n{q} b {0}\n", q + 1));
        let head = format!("@NFA\n%Initial 0\n%Final {length}\n0 a 0\n0 b 0\n0 a 1\n");
        folder.write(&format!("{length}.mata"), (head + &chain.collect::<String>()).as_bytes());
    }
    let built = folder.ajsc(&["tool.ajs"]);
    assert_eq!(built.status, Some(0), "{built:?}");
    folder
}
