//! File tests for the optimizer, in the manner of Cranelift's: a folder for each pass and analysis.
//!
//! Each `.ajs` file is lowered and taken through the passes that it names, then through the one
//! that its folder names. The IR is verified after each. The `.snap` file beside it holds the last
//! step as a diff of the IR; `UPDATE_SNAPSHOTS=1` writes it. [`case`] lists a file's notes.

mod case;
mod views;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use ajs_frontend::base::diagnostic::has_errors;
use ajs_frontend::ir::Program;
use ajs_frontend::loader::{Files, Loaded, SearchPath, load};
use ajs_frontend::lower::lower;
use ajs_frontend::passes::{Pass, PassManager, pipeline};
use libtest_mimic::{Arguments, Failed, Trial};

use self::case::Case;

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes");
    let mut subjects: BTreeSet<String> = pipeline().iter().map(|pass| pass.name.into()).collect();
    subjects.extend(views::ON_DEMAND.map(String::from));
    // A folder that no pass answers to must fail, not be passed over.
    subjects.extend(names_in(&root, |path| path.is_dir()));

    let mut trials = Vec::new();
    for subject in subjects {
        let folder = root.join(&subject);
        let mut sources = Vec::new();
        for name in names_in(&folder, |path| path.extension().is_some_and(|it| it == "ajs")) {
            let (subject, source) = (subject.clone(), folder.join(format!("{name}.ajs")));
            sources.push(fs::read_to_string(&source)?);
            trials.push(Trial::test(format!("{subject}/{name}"), move || check(&subject, &source)));
        }
        trials.push(Trial::test(format!("{subject}/is_covered"), move || is_covered(&sources)));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

fn names_in(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> BTreeSet<String> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let wanted = paths.filter(|path| is_wanted(path));
    wanted.filter_map(|path| Some(path.file_stem()?.to_str()?.to_owned())).collect()
}

fn is_covered(sources: &[String]) -> Result<(), Failed> {
    let cases = sources.iter().map(|text| Case::parse(text)).collect::<Result<Vec<_>, _>>()?;
    if !cases.iter().any(Case::fires) {
        return Err("its folder needs a case with `adds:` or `removes:`".into());
    }
    if !cases.iter().any(Case::holds_back) {
        return Err("its folder needs a case with `unchanged`, `keeps:` or `lacks:`".into());
    }
    Ok(())
}

fn check(subject: &str, source: &Path) -> Result<(), Failed> {
    let text = fs::read_to_string(source)?;
    let case = Case::parse(&text)?;
    let mut program = lowered(source)?;
    let mut manager = PassManager::new(&program, true);
    for name in &case.after {
        manager.run(&mut program, &[pass_named(name)?]);
    }
    let before = views::before(subject, &program, &case.shown)?;
    if !views::ON_DEMAND.contains(&subject) {
        manager.run(&mut program, &[pass_named(subject)?]);
    }
    let after = views::after(subject, &program, &case.shown)?;

    let found = difference(&before, &after);
    case.check(&before, &after).map_err(|fault| format!("{fault}:\n{found}"))?;
    let snapshot = source.with_extension("snap");
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&snapshot, &found)?;
    }
    let expected = fs::read_to_string(&snapshot).unwrap_or_default();
    if found != expected {
        let changes = difference(&expected, &found);
        return Err(format!("the snapshot differs; UPDATE_SNAPSHOTS=1 accepts:\n{changes}").into());
    }
    Ok(())
}

fn pass_named(name: &str) -> Result<Pass, String> {
    let found = pipeline().into_iter().find(|pass| pass.name == name);
    found.ok_or_else(|| format!("the pipeline has no pass `{name}`"))
}

struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }
}

fn lowered(source: &Path) -> Result<Program, String> {
    let Loaded { program, sources, diagnostics } = load(source, &Disk, SearchPath::default())?;
    if has_errors(&diagnostics) {
        return Err(format!("{diagnostics:#?}"));
    }
    let (ir, diagnostics) = lower(&program, &sources);
    ir.ok_or_else(|| format!("{diagnostics:#?}"))
}

/// Every line of both texts, with `-` or `+` before those that only one of them has.
fn difference(old: &str, new: &str) -> String {
    let (old, new): (Vec<_>, Vec<_>) = (old.lines().collect(), new.lines().collect());
    let marked = diff::slice(&old, &new).into_iter().map(|line| match line {
        diff::Result::Left(line) => format!("- {line}"),
        diff::Result::Both(line, _) => format!("  {line}"),
        diff::Result::Right(line) => format!("+ {line}"),
    });
    marked.map(|line| format!("{}\n", line.trim_end())).collect()
}
