//! Finds a crate's modules, and the paths that each one spells. It reads tokens, not syntax, so
//! that it sees into macros too.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub type Path = Vec<String>;

#[derive(Default)]
pub struct Module {
    pub file: String,
    pub is_inline: bool,
    /// The items that it declares.
    pub items: BTreeSet<String>,
    pub imports: BTreeMap<String, Path>,
    pub globs: Vec<Path>,
    /// With their lines.
    pub mentions: Vec<(usize, Mention)>,
}

pub enum Mention {
    Path(Path),
    Macro(String),
    /// `x.name(…)`
    MethodCall(String),
    PathAttribute,
}

/// A public function of an inherent `impl`.
pub struct Method {
    /// Where the `impl` is.
    pub module: Path,
    pub of: Path,
}

#[derive(Default)]
pub struct Crate {
    pub modules: BTreeMap<Path, Module>,
    /// Where each `macro_rules!` is.
    pub macros: BTreeMap<String, Vec<Path>>,
    pub methods: BTreeMap<String, Vec<Method>>,
}

type ReadFile<'a> = &'a dyn Fn(&str) -> Option<String>;

impl Crate {
    pub fn read(folder: &str, read_file: ReadFile<'_>) -> Self {
        let mut scanner = Scanner { folder, read_file, found: Self::default() };
        scanner.file(&[], ["lib.rs".to_owned(), "main.rs".to_owned()]);
        scanner.found
    }
}

struct Scanner<'a> {
    folder: &'a str,
    read_file: ReadFile<'a>,
    found: Crate,
}

impl Scanner<'_> {
    fn module(&mut self, path: &[String]) -> &mut Module {
        self.found.modules.entry(path.to_vec()).or_default()
    }

    fn mention(&mut self, module: &[String], at: &TokenTree, mention: Mention) {
        self.module(module).mentions.push((at.span().start().line, mention));
    }

    fn file(&mut self, module: &[String], candidates: [String; 2]) {
        for file in candidates.map(|name| format!("{}{name}", self.folder)) {
            if let Some(text) = (self.read_file)(&file) {
                let tokens = text.parse().unwrap_or_else(|error| panic!("{file}: {error}"));
                self.module(module).file = file;
                return self.scan(module, tokens);
            }
        }
    }

    fn scan(&mut self, module: &[String], stream: TokenStream) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            rest = self.step(module, rest);
        }
    }

    /// Takes what `tokens` start with, and gives the rest.
    fn step<'t>(&mut self, module: &[String], tokens: &'t [TokenTree]) -> &'t [TokenTree] {
        use TokenTree::{Group, Ident};
        match tokens {
            [hash, Group(attribute), rest @ ..] if is(hash, "#") => {
                let text = attribute.stream().to_string().replace(' ', "");
                if text == "cfg(test)" || text.starts_with("cfg(all(test,") {
                    let end = rest.iter().position(|token| is(token, ";") || is_block(token));
                    return end.map_or(&[], |end| &rest[end + 1..]);
                }
                if text.starts_with("path=")
                    || text.starts_with("cfg_attr") && text.contains(",path=")
                {
                    self.mention(module, hash, Mention::PathAttribute);
                }
                self.scan(module, attribute.stream());
                rest
            }
            [keyword, Ident(name), body, rest @ ..] if is(keyword, "mod") => {
                let child = [module, &[name.to_string()]].concat();
                if let Group(body) = body {
                    let file = self.module(module).file.clone();
                    *self.module(&child) = Module { file, is_inline: true, ..Module::default() };
                    self.scan(&child, body.stream());
                } else {
                    let stem = child.join("/");
                    self.file(&child, [format!("{stem}.rs"), format!("{stem}/mod.rs")]);
                }
                rest
            }
            [keyword, next, ..] if is(keyword, "use") && !is(next, "<") => {
                let end = tokens.iter().position(|token| is(token, ";")).unwrap_or(tokens.len());
                self.use_tree(module, Path::new(), &tokens[1..end]);
                &tokens[end..]
            }
            [keyword, _, Ident(name), rest @ ..] if is(keyword, "macro_rules") => {
                self.found.macros.entry(name.to_string()).or_default().push(module.to_vec());
                rest
            }
            [keyword, rest @ ..] if is(keyword, "impl") => {
                let (of, names) = inherent_impl(rest).unwrap_or_default();
                for name in names {
                    let method = Method { module: module.to_vec(), of: of.clone() };
                    self.found.methods.entry(name).or_default().push(method);
                }
                rest
            }
            [dot, Ident(name), next, ..]
                if is(dot, ".") && (is(next, ":") || is_arguments(next)) =>
            {
                self.mention(module, dot, Mention::MethodCall(name.to_string()));
                &tokens[1..]
            }
            [keyword, Ident(name), ..] if ITEM_KEYWORDS.iter().any(|item| is(keyword, item)) => {
                self.module(module).items.insert(name.to_string());
                &tokens[1..]
            }
            [first @ Ident(name), ..] => {
                let (path, rest) = leading_path(tokens);
                if path.len() > 1 {
                    self.mention(module, first, Mention::Path(path));
                } else if matches!(rest, [bang, Group(_), ..] if is(bang, "!")) {
                    self.mention(module, first, Mention::Macro(name.to_string()));
                }
                rest
            }
            [Group(group), rest @ ..] => {
                self.scan(module, group.stream());
                rest
            }
            _ => &tokens[1..],
        }
    }

    fn use_tree(&mut self, module: &[String], mut path: Path, tree: &[TokenTree]) {
        let (segments, rest) = leading_path(tree);
        path.extend(segments);
        if path.len() > 1 {
            path.pop_if(|last| last == "self");
        }
        let Some(last) = tree.last() else { return };
        match (last, rest) {
            (TokenTree::Group(branches), _) => {
                let branches: Vec<TokenTree> = branches.stream().into_iter().collect();
                for branch in branches.split(|token| is(token, ",")) {
                    self.use_tree(module, path.clone(), branch);
                }
                return;
            }
            _ if is(last, "*") => {
                self.module(module).globs.push(path.clone());
                path.push("*".to_owned());
            }
            (_, []) => {
                drop(self.module(module).imports.insert(path[path.len() - 1].clone(), path.clone()))
            }
            (alias, _) => drop(self.module(module).imports.insert(alias.to_string(), path.clone())),
        }
        self.mention(module, last, Mention::Path(path));
    }
}

const ITEM_KEYWORDS: [&str; 8] =
    ["const", "enum", "fn", "static", "struct", "trait", "type", "union"];

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is_arguments(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)
}

/// `a::b::c` and what follows it. The `$` of `$crate` is skipped.
fn leading_path(mut tokens: &[TokenTree]) -> (Path, &[TokenTree]) {
    let mut path = Path::new();
    if tokens.first().is_some_and(|first| is(first, "$")) {
        tokens = &tokens[1..];
    }
    while let [TokenTree::Ident(segment), rest @ ..] = tokens {
        path.push(segment.to_string());
        match rest {
            [a, b, rest @ ..] if is(a, ":") && is(b, ":") => tokens = rest,
            _ => return (path, rest),
        }
    }
    (path, tokens)
}

/// The type and its public functions. `tokens` follow the keyword `impl`.
fn inherent_impl(tokens: &[TokenTree]) -> Option<(Path, Vec<String>)> {
    let end = tokens.iter().position(is_block)?;
    let (header, TokenTree::Group(body)) = (&tokens[..end], &tokens[end]) else { return None };
    let (of, rest) = leading_path(without_generics(header));
    if without_generics(rest).first().is_some_and(|next| !is(next, "where")) {
        return None;
    }
    let items: Vec<TokenTree> = body.stream().into_iter().collect();
    let public = items.split(is_block).filter(|item| item.iter().any(|token| is(token, "pub")));
    let names = public.filter_map(|item| item.windows(2).find(|pair| is(&pair[0], "fn")));
    Some((of, names.map(|pair| pair[1].to_string()).collect()))
}

/// What follows a leading `<…>`.
fn without_generics(tokens: &[TokenTree]) -> &[TokenTree] {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        match depth {
            _ if is(token, "<") => depth += 1,
            0 => return &tokens[index..],
            _ if is(token, ">") && !is(&tokens[index - 1], "-") => depth -= 1,
            _ => {}
        }
    }
    &[]
}
