//! The texts that the editor has open, laid over the other files.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use ajs_frontend::loader::{self, Files, Loaded};
use serde_json::Value;

use crate::modules::search_path;
use crate::protocol;

#[derive(Clone)]
pub struct Documents<'a> {
    beneath: &'a dyn Files,
    /// By URI, with LF for every line end, as the compiler counts.
    texts: BTreeMap<String, String>,
    include_folders: Vec<PathBuf>,
}

impl<'a> Documents<'a> {
    pub fn new(beneath: &'a dyn Files, include_folders: Vec<PathBuf>) -> Self {
        Self { beneath, texts: BTreeMap::new(), include_folders }
    }

    pub fn set(&mut self, uri: &str, text: &str) {
        self.texts.insert(uri.to_owned(), text.replace("\r\n", "\n").replace('\r', "\n"));
    }

    pub fn close(&mut self, uri: &str) {
        self.texts.remove(uri);
    }

    pub fn uris(&self) -> impl Iterator<Item = &str> {
        self.texts.keys().map(String::as_str)
    }

    pub fn text(&self, uri: &str) -> Option<&str> {
        self.texts.get(uri).map(String::as_str)
    }

    pub fn offset(&self, uri: &str, position: &Value) -> Option<u32> {
        protocol::offset(self.text(uri)?, position)
    }

    /// The program whose entry is an open document.
    pub fn load(&self, uri: &str) -> Option<Loaded> {
        self.text(uri)?;
        loader::load(&protocol::path_of(uri), self, search_path(&self.include_folders)).ok()
    }

    fn open_text(&self, path: &Path) -> Option<&str> {
        let identity = |path: &Path| self.beneath.identify(path).unwrap_or_else(|| path.to_owned());
        let wanted = identity(path);
        self.text(self.uris().find(|uri| identity(&protocol::path_of(uri)) == wanted)?)
    }
}

impl Files for Documents<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.open_text(path).map_or_else(|| self.beneath.read(path), |text| Ok(text.into()))
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        self.beneath.identify(path).or_else(|| self.open_text(path).map(|_| path.to_owned()))
    }
}
