//! Which files a program reaches, and in what order.

use super::*;

struct Memory(&'static [(&'static str, &'static str)]);

impl Files for Memory {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let path = search::tidy(path);
        let found = self.0.iter().find(|(name, _)| Path::new(name) == path);
        found.map(|(_, text)| text.as_bytes().to_vec()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        self.read(path).ok().map(|_| search::tidy(path))
    }
}

/// The files that the first one reaches, in run order.
fn reached(files: &'static [(&'static str, &'static str)]) -> Vec<String> {
    let library = &[("shipped", "include shadowed;"), ("shadowed", "")];
    let node_modules = &[("fs", "require('internal/own');"), ("internal/own", ""), ("test", "")];
    let path = SearchPath { include_folders: &["extra".into()], library, node_modules };
    let loaded = load(files[0].0.as_ref(), &Memory(files), path).unwrap();
    assert_eq!(loaded.diagnostics, []);
    let describe =
        |file: &File| format!("{} {:?}", loaded.sources.file(file.id).path().display(), file.kind);
    loaded.program.files.iter().map(describe).collect()
}

#[test]
fn include_looks_beside_then_in_folders_then_in_the_library() {
    let files = &[
        ("app/main.ajs", "include near; include shadowed; include shipped; include 'sub/a.js';"),
        ("app/near.ajs", "include main;"),
        ("extra/near.ajs", ""),
        ("extra/shadowed.ajs", ""),
        ("app/sub/a.js", ""),
    ];
    let wanted = [
        "app/near.ajs Included",
        "extra/shadowed.ajs Included",
        "<library>/shadowed.ajs Included",
        "<library>/shipped.ajs Included",
        "app/sub/a.js Included",
        "app/main.ajs Script",
    ];
    assert_eq!(reached(files), wanted);
}

#[test]
fn a_file_named_after_a_library_module_includes_that_module() {
    let wanted = ["<library>/shadowed.ajs Included", "shadowed.ajs Script"];
    assert_eq!(reached(&[("shadowed.ajs", "include shadowed;")]), wanted);
}

#[test]
fn modules_are_found_as_node_finds_them() {
    let files = &[
        ("src/main.js", "import './a.js'; require('./dir'); require('../data'); require('pkg');"),
        ("src/a.js", "export default 1;"),
        ("src/dir/index.js", "require('../a');"),
        ("data.json", "{}"),
        ("node_modules/pkg/package.json", r#"{"main": "lib/start"}"#),
        ("node_modules/pkg/lib/start.js", "require('new');"),
        ("node_modules/new/package.json", r#"{"exports": {".": {"require": "./c.cjs"}}}"#),
        ("node_modules/new/c.cjs", ""),
    ];
    let wanted = [
        "src/a.js EsModule",
        "src/dir/index.js CommonJs",
        "data.json CommonJs",
        "node_modules/new/c.cjs CommonJs",
        "node_modules/pkg/lib/start.js CommonJs",
        "src/main.js EsModule",
    ];
    assert_eq!(reached(files), wanted);
}

#[test]
fn a_package_maps_names_to_its_files() {
    const PACKAGE: &str = r##"{"imports": {"#own": "./own.js"}, "exports": {
        "./part": {"import": "./part.mjs", "require": "./part.cjs"},
        "./*": "./any/*.js", "./lib/*.js": "./dist/*.cjs"}}"##;
    const FILES: &[(&str, &str)] = &[
        ("src/main.js", "require('@a/b/part'); require('@a/b/lib/x.js');"),
        ("node_modules/@a/b/package.json", PACKAGE),
        ("node_modules/@a/b/part.cjs", ""),
        ("node_modules/@a/b/dist/x.cjs", "require('#own');"),
        ("node_modules/@a/b/own.js", ""),
    ];
    let wanted = [
        "node_modules/@a/b/part.cjs CommonJs",
        "node_modules/@a/b/own.js CommonJs",
        "node_modules/@a/b/dist/x.cjs CommonJs",
        "src/main.js Script",
    ];
    assert_eq!(reached(FILES), wanted);
}

#[test]
fn conditions_count_in_the_order_of_the_package() {
    const PACKAGE: &str = r##"{"name": "p", "type": "module", "imports": {"#files": "fs"}, "exports": {
        ".": {"browser": "./web.js", "node": {"import": "./node.js"}, "default": "./any.js"},
        "./part": {"default": "./first.cjs", "import": "./second.js"}}}"##;
    const FILES: &[(&str, &str)] = &[
        ("main.js", "import 'p';"),
        ("node_modules/p/package.json", PACKAGE),
        ("node_modules/p/node.js", "import 'p/part'; import '#files'; import './plain.js';"),
        ("node_modules/p/first.cjs", ""),
        ("node_modules/p/plain.js", ""),
    ];
    let wanted = [
        "node_modules/p/first.cjs CommonJs",
        "<node>/internal/own.js CommonJs",
        "<node>/fs.js CommonJs",
        "node_modules/p/plain.js EsModule",
        "node_modules/p/node.js EsModule",
        "main.js EsModule",
    ];
    assert_eq!(reached(FILES), wanted);
}

#[test]
fn only_the_public_names_of_node_hide_packages() {
    let files = &[
        (
            "main.js",
            "require('fs'); require('test'); require('node:test'); require('internal/own');",
        ),
        ("node_modules/fs.js", ""),
        ("node_modules/test.js", ""),
        ("node_modules/internal/own.js", ""),
    ];
    let wanted = [
        "<node>/internal/own.js CommonJs",
        "<node>/fs.js CommonJs",
        "node_modules/test.js CommonJs",
        "<node>/test.js CommonJs",
        "node_modules/internal/own.js CommonJs",
        "main.js Script",
    ];
    assert_eq!(reached(files), wanted);
}

/// The built-in modules that a program holds.
fn built_in(source: &'static str) -> String {
    const NODE_MODULES: &[(&str, &str)] = &[
        ("buffer", ""),
        ("internal/process/stdin", ""),
        ("internal/process/events", ""),
        ("internal/process/output", ""),
        ("fs", "require('fs/promises?promises');"),
        ("fs/promises", ""),
    ];
    let files = Memory(Box::leak(Box::new([("main.ajs", source)])));
    let path = SearchPath { node_modules: NODE_MODULES, ..SearchPath::default() };
    let loaded = load("main.ajs".as_ref(), &files, path).unwrap();
    let stems = loaded.sources.files().skip(1).filter_map(|it| it.1.path().file_stem()?.to_str());
    stems.filter(|&stem| stem != "prelude").collect::<Vec<_>>().join(" ")
}

#[test]
fn a_program_holds_only_the_modules_that_it_may_use() {
    for (source, wanted) in [
        ("process.stdout.write(process.argv[2]); range.end; light.on; typeof process;", ""),
        ("class Buffer {} new Buffer; function f(process) { process.stdin; }", ""),
        ("atob = 1; const {argv} = process; text.stdout;", ""),
        ("typeof Buffer;", "buffer"),
        ("const root = globalThis; root.Buffer;", "buffer"),
        ("process.stdin.on('data', f);", "stdin"),
        ("const {stdin} = globalThis.process;", "stdin"),
        ("const out = process.stdout; out.end();", "output"),
        ("process['on']('exit', f);", "events"),
        ("require('fs');", "fs"),
        ("require('fs').promises;", "fs promises"),
    ] {
        assert_eq!(built_in(source), wanted, "{source}");
    }
}
