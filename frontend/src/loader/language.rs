//! Which front end reads a file.

use std::path::Path;

use crate::base::source::Span;
use crate::languages::{equal, statemap};
use crate::syntax::ast::{
    Dialect, Element, Expr, ExprKind, FileKind, Ident, MemberKey, NodeIds, Pattern, Stmt, StmtKind,
};
use crate::syntax::parser::{self, Parsed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    AutomatonJs,
    JavaScript,
    Json,
    StateMap,
    Equal,
}

impl Language {
    /// Goes by the extension, in any letter case. A script without one is AutomatonJS.
    pub fn of(path: &Path) -> Self {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("js" | "mjs" | "cjs") => Self::JavaScript,
            Some("json") => Self::Json,
            Some("sm") => Self::StateMap,
            Some("eq" | "html" | "htm") => Self::Equal,
            _ => Self::AutomatonJs,
        }
    }

    pub(super) fn dialect(self) -> Dialect {
        match self {
            Self::AutomatonJs => Dialect::AutomatonJs,
            Self::JavaScript | Self::Json | Self::StateMap | Self::Equal => Dialect::JavaScript,
        }
    }

    /// The name and text of the AutomatonJS that each file in this language includes.
    pub(super) fn support(self) -> Option<(&'static str, &'static str)> {
        (self == Self::StateMap).then_some(("<statemap>", statemap::SUPPORT))
    }

    /// Parses `text`, which `span` covers.
    pub(super) fn parse(self, text: &str, span: Span, kind: FileKind, ids: &mut NodeIds) -> Parsed {
        match self {
            Self::AutomatonJs | Self::JavaScript => {
                // The standard has no such `return`, but a script that is meant for Node may.
                let is_for_node = text.starts_with("#!") || text.contains("require(");
                let top_level_return =
                    self == Self::AutomatonJs || kind == FileKind::CommonJs || is_for_node;
                let options = parser::Options { dialect: self.dialect(), top_level_return };
                parser::parse(text, span.file, options, ids)
            }
            Self::Json => json_module(text, Span { end: 0, ..span }, ids),
            Self::StateMap => statemap::parse(text, span.file, ids),
            Self::Equal => equal::parse(text, span.file, ids),
        }
    }
}

/// `module.exports = JSON.parse(text)`
fn json_module(text: &str, span: Span, ids: &mut NodeIds) -> Parsed {
    let expr = |kind| Expr::new(kind, span);
    let mut member = |object: &str, key: &str| {
        let [object, key] =
            [object, key].map(|name| Ident { id: ids.fresh(), name: name.into(), span });
        let object = Box::new(expr(ExprKind::Ident(object)));
        Box::new(expr(ExprKind::Member { object, key: MemberKey::Name(key), optional: false }))
    };
    let target = Box::new(Pattern::Member(member("module", "exports")));
    let args = vec![Element { value: expr(ExprKind::String(text.into())), spread: false }];
    let value = expr(ExprKind::Call { callee: member("JSON", "parse"), args, optional: false });
    let kind = StmtKind::Expr(expr(ExprKind::Assign { target, value: Box::new(value) }));
    Parsed::translated(vec![Stmt { kind, span }], Vec::new())
}
