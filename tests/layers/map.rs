//! Reads the maps of the folders.
//!
//! A map is a `text` block whose first line is a crate's source folder, such as `codegen/src/`.
//! Each further line names one module or several, lowest first, and after two spaces their job.
//! Deeper lines list the modules of the folder above them. A folder without any is one layer.

use std::collections::BTreeMap;

use crate::source::Path;

pub struct Map {
    pub folder: String,
    /// The children of each module that has layers, lowest first.
    pub layers: BTreeMap<Path, Vec<String>>,
}

impl Map {
    pub fn all_in(page: &str) -> Vec<Self> {
        let blocks = page.split("```text\n").skip(1).filter_map(|rest| rest.split("```").next());
        blocks.filter_map(Self::parse).collect()
    }

    fn parse(block: &str) -> Option<Self> {
        let mut lines = block.lines();
        let folder = lines.next()?.split_whitespace().next().filter(|it| it.ends_with("src/"))?;
        let (mut layers, mut path) = (BTreeMap::<Path, Vec<String>>::new(), Path::new());
        for line in lines.filter(|line| !line.trim().is_empty()) {
            let depth = (line.len() - line.trim_start().len()) / 2;
            if depth > path.len() + 1 {
                // The job of the line before goes on.
                continue;
            }
            let depth = depth.checked_sub(1).expect("a map's modules are indented by two spaces");
            for name in line.trim_start().split("  ").next()?.split(' ') {
                let name = name.trim_end_matches('/').to_owned();
                path.truncate(depth);
                layers.entry(path.clone()).or_default().push(name.clone());
                path.push(name);
            }
        }
        Some(Self { folder: folder.to_owned(), layers })
    }
}
