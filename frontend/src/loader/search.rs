//! Where `include`, `import` and `require` look for a file.

use std::path::{Component, Path, PathBuf};

use serde_json::Value;

use super::{Files, SearchPath, decode};
use crate::syntax::parser::DependencyKind;

/// The folder that messages show for the built-in library.
const LIBRARY_FOLDER: &str = "<library>";

/// A file that exists.
#[derive(Clone, Debug)]
pub struct Found {
    /// As messages show it.
    pub path: PathBuf,
    /// The same for every path to one file.
    pub identity: PathBuf,
    /// The text of a module of the built-in library.
    pub built_in: Option<&'static str>,
}

pub struct Search<'a> {
    pub files: &'a dyn Files,
    pub path: SearchPath<'a>,
}

impl Search<'_> {
    pub fn include(&self, name: &str, from: &Found) -> Option<Found> {
        let stem = name.strip_suffix(".ajs").unwrap_or(name);
        let built_in = self.path.library.iter().find(|(module, _)| *module == stem).map(|module| {
            let path = Path::new(LIBRARY_FOLDER).join(format!("{stem}.ajs"));
            Found { identity: path.clone(), path, built_in: Some(module.1) }
        });
        if from.built_in.is_some() {
            return built_in;
        }
        let beside = self.folder_of(from);
        let folders = std::iter::once(&beside).chain(self.path.include_folders);
        // A bare name is tried last: `include tool;` must not find the executable `tool`.
        let suffixes: &[&str] =
            if name.contains('.') { &["", ".ajs", ".js"] } else { &[".ajs", ".AJS", ".js", ".JS"] };
        let mut found = folders
            .flat_map(|folder| suffixes.iter().map(move |suffix| (folder.join(name), suffix)))
            .filter_map(|(path, suffix)| self.file(&path, suffix))
            .chain(built_in);
        // A file named after a library module means that module, not itself.
        let first = found.next()?;
        if first.identity == from.identity { found.next().or(Some(first)) } else { Some(first) }
    }

    /// Finds a module as Node does.
    pub fn module(&self, name: &str, kind: DependencyKind, from: &Found) -> Option<Found> {
        let beside = self.folder_of(from);
        if name.starts_with('.') || Path::new(name).is_absolute() {
            return self.file_or_folder(&beside.join(name), kind);
        }
        let mut folder = beside;
        for _ in from.identity.ancestors().skip(1) {
            let found = match name.starts_with('#') {
                true => self.mapped(&folder, "imports", name, kind),
                false => self.in_packages(&folder.join("node_modules"), name, kind),
            };
            if found.is_some() {
                return found;
            }
            folder.push("..");
        }
        None
    }

    fn in_packages(&self, packages: &Path, name: &str, kind: DependencyKind) -> Option<Found> {
        let slash = name.match_indices('/').nth(usize::from(name.starts_with('@')));
        let (package, part) = name.split_at(slash.map_or(name.len(), |(at, _)| at));
        self.mapped(&packages.join(package), "exports", &format!(".{part}"), kind)
            .or_else(|| self.file_or_folder(&packages.join(name), kind))
    }

    /// The file that the `exports` or `imports` of a folder's `package.json` give for `name`.
    fn mapped(
        &self,
        folder: &Path,
        field: &str,
        name: &str,
        kind: DependencyKind,
    ) -> Option<Found> {
        let path = look_up(&self.package(folder)?[field], name, kind)?;
        self.file(&folder.join(path), "")
    }

    /// The folder of the file itself, when its path is a symbolic link to another.
    fn folder_of(&self, file: &Found) -> PathBuf {
        let parent = |path: &Path| path.parent().map(Path::to_path_buf).unwrap_or_default();
        let real = parent(&file.identity);
        let shown = parent(&file.path);
        let name = file.identity.file_name().unwrap_or_default();
        let is_same = self.files.identify(&shown.join(name)).as_ref() == Some(&file.identity)
            && file.path.file_name() == Some(name);
        if is_same || !real.is_absolute() { shown } else { real }
    }

    fn file_or_folder(&self, path: &Path, kind: DependencyKind) -> Option<Found> {
        self.with_extension(path)
            .or_else(|| {
                let main = path.join(self.package_main(path, kind)?);
                self.with_extension(&main).or_else(|| self.with_extension(&main.join("index")))
            })
            .or_else(|| self.with_extension(&path.join("index")))
    }

    fn with_extension(&self, path: &Path) -> Option<Found> {
        let has_extension = path.extension().is_some();
        let suffixes =
            if has_extension { ["", ".js", ".ajs", ".json"] } else { [".js", ".ajs", ".json", ""] };
        suffixes.iter().find_map(|suffix| self.file(path, suffix))
    }

    fn package(&self, folder: &Path) -> Option<Value> {
        let text = decode(&self.files.read(&folder.join("package.json")).ok()?).ok()?;
        serde_json::from_str(&text).ok()
    }

    fn package_main(&self, folder: &Path, kind: DependencyKind) -> Option<String> {
        let package = self.package(folder)?;
        look_up(&package["exports"], ".", kind).or(package["main"].as_str().map(str::to_owned))
    }

    fn file(&self, path: &Path, suffix: &str) -> Option<Found> {
        let mut path = path.as_os_str().to_owned();
        path.push(suffix);
        let identity = self.files.identify(path.as_ref())?;
        let tidied = tidy(path.as_ref());
        let is_same = self.files.identify(&tidied).as_ref() == Some(&identity);
        Some(Found { path: if is_same { tidied } else { path.into() }, identity, built_in: None })
    }
}

/// Looks in the `exports` or `imports` of a `package.json`, whose keys may hold a `*`.
fn look_up(map: &Value, name: &str, kind: DependencyKind) -> Option<String> {
    if let Some(target) = map.get(name).or((name == ".").then_some(map)) {
        return target_path(target, kind).map(str::to_owned);
    }
    let matches = map.as_object()?.iter().filter_map(|(key, target)| {
        let (before, after) = key.split_once('*')?;
        Some(((before.len(), key.len()), name.strip_prefix(before)?.strip_suffix(after)?, target))
    });
    let (_, starred, target) = matches.max_by_key(|(precedence, ..)| *precedence)?;
    Some(target_path(target, kind)?.replace('*', starred))
}

/// A package's build for no host in particular comes before that for Node, which may need its modules.
fn target_path(target: &Value, kind: DependencyKind) -> Option<&str> {
    let condition = if kind == DependencyKind::Import { "import" } else { "require" };
    match target {
        Value::String(path) => Some(path),
        Value::Array(choices) => choices.iter().find_map(|choice| target_path(choice, kind)),
        _ => [condition, "default", "node", "import"]
            .iter()
            .find_map(|key| target_path(target.get(key)?, kind)),
    }
}

/// Drops `./` and `folder/../`.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() => drop(tidied.pop()),
            _ => tidied.push(part),
        }
    }
    tidied
}
