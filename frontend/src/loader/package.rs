//! What a `package.json` says of a package's files.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::syntax::parser::DependencyKind;

pub struct Package(Json);

/// JSON that keeps the order of keys, which decides between conditions.
enum Json {
    Null,
    Text(String),
    List(Vec<Json>),
    Record(Vec<(String, Json)>),
    /// A number or a Boolean.
    Other,
}

/// What a condition or a choice of targets comes to.
enum Target<'a> {
    Path(&'a str),
    Withheld,
}

impl Package {
    pub fn parse(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok().map(Self)
    }

    pub fn name(&self) -> Option<&str> {
        self.text("name")
    }

    pub fn main(&self) -> Option<&str> {
        self.text("main")
    }

    /// Whether its `.js` files are ES modules.
    pub fn has_es_modules(&self) -> bool {
        self.text("type") == Some("module")
    }

    /// Whether only what [`Self::export`] gives may be loaded.
    pub fn lists_exports(&self) -> bool {
        !matches!(self.0.get("exports"), None | Some(Json::Null))
    }

    /// The path for `.` or `./part`.
    pub fn export(&self, part: &str, kind: DependencyKind) -> Option<String> {
        let exports = self.0.get("exports")?;
        if exports.entries().iter().any(|(key, _)| key.starts_with('.')) {
            return exports.look_up(part, kind);
        }
        exports.path(kind).filter(|_| part == ".").map(str::to_owned)
    }

    /// The path or the package for `#name`.
    pub fn import(&self, name: &str, kind: DependencyKind) -> Option<String> {
        self.0.get("imports")?.look_up(name, kind)
    }

    fn text(&self, key: &str) -> Option<&str> {
        match self.0.get(key)? {
            Json::Text(text) => Some(text),
            _ => None,
        }
    }
}

impl Json {
    fn entries(&self) -> &[(String, Self)] {
        if let Self::Record(entries) = self { entries } else { &[] }
    }

    fn get(&self, key: &str) -> Option<&Self> {
        self.entries().iter().rfind(|entry| entry.0 == key).map(|entry| &entry.1)
    }

    /// The keys may hold a `*`.
    fn look_up(&self, name: &str, kind: DependencyKind) -> Option<String> {
        if let Some(target) = self.get(name) {
            return target.path(kind).map(str::to_owned);
        }
        let matches = self.entries().iter().filter_map(|(key, target)| {
            let (before, after) = key.split_once('*')?;
            let starred = name.strip_prefix(before)?.strip_suffix(after)?;
            Some(((before.len(), key.len()), starred, target))
        });
        let (_, starred, target) = matches.max_by_key(|(precedence, ..)| *precedence)?;
        Some(target.path(kind)?.replace('*', starred))
    }

    /// `require` can load an ES module here, so it takes one if there is nothing else.
    fn path(&self, kind: DependencyKind) -> Option<&str> {
        let required = || self.target("require").filter(|_| kind == DependencyKind::Require);
        match required().or_else(|| self.target("import"))? {
            Target::Path(path) => Some(path),
            Target::Withheld => None,
        }
    }

    fn target(&self, condition: &str) -> Option<Target<'_>> {
        match self {
            Self::Null => Some(Target::Withheld),
            Self::Text(path) => Some(Target::Path(path)),
            Self::List(choices) => choices.iter().find_map(|choice| choice.target(condition)),
            Self::Record(entries) => (entries.iter())
                .filter(|(key, _)| ["node", "default", condition].contains(&key.as_str()))
                .find_map(|(_, choice)| choice.target(condition)),
            Self::Other => None,
        }
    }
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, _: bool) -> Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_i64<E>(self, _: i64) -> Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_u64<E>(self, _: u64) -> Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_f64<E>(self, _: f64) -> Result<Json, E> {
        Ok(Json::Other)
    }

    fn visit_str<E>(self, text: &str) -> Result<Json, E> {
        Ok(Json::Text(text.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        let items = std::iter::from_fn(|| items.next_element().transpose());
        items.collect::<Result<_, _>>().map(Json::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Json, A::Error> {
        let entries = std::iter::from_fn(|| entries.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Json::Record)
    }
}
