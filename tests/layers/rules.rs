//! What a map forbids.
//!
//! A folder's own file, `mod.rs` or `lib.rs`, is above all of its children. What it only
//! re-exports counts where it is defined.

use crate::map::Map;
use crate::source::{Crate, Mention, Path};

/// A line for each, with its place.
pub fn breaches(map: &Map, source: &Crate) -> Vec<String> {
    let rules = Rules { map, source };
    let mut breaches = rules.differences_from_the_map();
    for (module, content) in &source.modules {
        for (line, mention) in &content.mentions {
            let breach = rules.judge(module, mention);
            breaches.extend(breach.map(|breach| format!("{}:{line}: {breach}", content.file)));
        }
    }
    breaches.dedup();
    breaches
}

/// Ends the search through imports that lead in a circle.
const MAX_HOPS: usize = 8;

struct Rules<'a> {
    map: &'a Map,
    source: &'a Crate,
}

/// Where a path leads.
struct Target {
    /// The module that defines it.
    home: Path,
    /// The modules whose re-exports led there.
    through: Vec<Path>,
    is_module: bool,
}

/// A child of a folder that has layers, or the folder's own file.
struct Layer {
    rank: usize,
    name: String,
}

impl Rules<'_> {
    fn differences_from_the_map(&self) -> Vec<String> {
        let mut differences = Vec::new();
        for (path, module) in self.source.modules.iter().filter(|(_, module)| !module.is_inline) {
            if let Some((name, parent)) = path.split_last()
                && self.map.layers.get(parent).is_some_and(|layers| !layers.contains(name))
            {
                differences.push(format!(
                    "{}: `{}` is not in the map",
                    module.file,
                    path.join("/")
                ));
            }
        }
        for (parent, names) in &self.map.layers {
            let listed = names.iter().map(|name| child(parent, name));
            for path in listed.filter(|path| !self.source.modules.contains_key(path)) {
                differences.push(format!("{}{}: only in the map", self.map.folder, path.join("/")));
            }
        }
        differences
    }

    fn judge(&self, module: &[String], mention: &Mention) -> Option<String> {
        match mention {
            Mention::Path(path) => {
                let target = self.resolve(module, path, MAX_HOPS);
                let may_name_a_method = target.is_some() || path[0] == "Self";
                let call = || {
                    self.upward_call(
                        module,
                        path.last().filter(|_| may_name_a_method && is_associated(path))?,
                    )
                };
                target.and_then(|target| self.upward(module, &target)).or_else(call)
            }
            Mention::Macro(name) => self.upward(module, &self.macro_named(name)?),
            Mention::MethodCall(name) => self.upward_call(module, name),
            Mention::PathAttribute => Some("`#[path]` hides which layer a file is in".to_owned()),
        }
    }

    fn upward(&self, module: &[String], target: &Target) -> Option<String> {
        let passed = target.through.iter().filter(|passed| !module.starts_with(passed));
        let is_ancestor = target.is_module && module.starts_with(&target.home);
        passed.chain((!is_ancestor).then_some(&target.home)).find_map(|used| {
            let [own, other] = self.layers(module, used)?;
            (own.rank < other.rank)
                .then(|| format!("`{}` uses `{}`, which is above it", own.name, other.name))
        })
    }

    /// A higher layer may add a method to a lower type, and calling that takes no import. Types are
    /// not inferred, so any call by that name counts, in a module that may use the type.
    fn upward_call(&self, module: &[String], name: &str) -> Option<String> {
        self.source.methods.get(name)?.iter().find_map(|method| {
            let home = self.resolve(&method.module, &method.of, MAX_HOPS)?.home;
            let is_below_the_type =
                self.layers(module, &home).is_some_and(|[own, other]| own.rank < other.rank);
            let [own, other] = self.layers(module, &method.module)?;
            (own.rank < other.rank && !is_below_the_type).then(|| {
                format!(
                    "`{}` calls `{name}`, a method from `{}`, which is above it",
                    own.name, other.name
                )
            })
        })
    }

    /// The layers of two modules in the innermost folder that holds both, if that has layers.
    fn layers(&self, a: &[String], b: &[String]) -> Option<[Layer; 2]> {
        let depth = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let (folder, names) = self.map.layers.get_key_value(&a[..depth])?;
        Some([a, b].map(
            |module| match names.iter().position(|name| module.get(depth) == Some(name)) {
                Some(rank) => Layer { rank, name: module[..=depth].join("/") },
                None => Layer { rank: names.len(), name: self.source.modules[folder].file.clone() },
            },
        ))
    }

    fn macro_named(&self, name: &str) -> Option<Target> {
        let [home] = &self.source.macros.get(name)?[..] else { return None };
        Some(Target { home: home.clone(), through: Vec::new(), is_module: false })
    }

    /// `None` for what is not of this crate.
    fn resolve(&self, module: &[String], path: &[String], hops: usize) -> Option<Target> {
        let mut target = Target { home: module.to_vec(), through: Vec::new(), is_module: true };
        for (index, segment) in path.iter().enumerate() {
            match segment.as_str() {
                _ if !target.is_module => break,
                "crate" => target.home.clear(),
                "super" => drop(target.home.pop()),
                "self" => {}
                name => match self.look_up(&target.home, name, hops) {
                    Some(mut found) => {
                        found.through.extend(target.through);
                        target = found;
                    }
                    None if index == 0 => return None,
                    // `#[macro_export]` puts a macro in the root.
                    None if target.home.is_empty() && self.source.macros.contains_key(name) => {
                        return self.macro_named(name);
                    }
                    // A glob, or an item that a macro declares.
                    None => target.is_module = false,
                },
            }
        }
        Some(target)
    }

    fn look_up(&self, module: &[String], name: &str, hops: usize) -> Option<Target> {
        let (content, hops) = (self.source.modules.get(module)?, hops.checked_sub(1)?);
        let defined = |home, is_module| Some(Target { home, through: Vec::new(), is_module });
        if self.source.modules.contains_key(&child(module, name)) {
            return defined(child(module, name), true);
        }
        let mut target = match content.imports.get(name) {
            Some(path) => self.resolve(module, path, hops)?,
            None if content.items.contains(name) => return defined(module.to_vec(), false),
            None => content.globs.iter().find_map(|glob| {
                let from = self.resolve(module, glob, hops.min(2)).filter(|from| from.is_module)?;
                self.look_up(&from.home, name, hops)
            })?,
        };
        target.through.push(module.to_vec());
        Some(target)
    }
}

/// Whether the path ends in `Type::name`.
fn is_associated(path: &[String]) -> bool {
    matches!(path, [.., owner, _] if owner.starts_with(char::is_uppercase))
}

fn child(parent: &[String], name: &str) -> Path {
    [parent, &[name.to_owned()]].concat()
}
