//! `import` and `export`.

use super::{Expr, Ident, Name, Stmt};
use crate::base::source::Span;

/// How `include`, `import` or `require` names a file.
#[derive(Clone, Debug)]
pub struct Specifier {
    pub path: Name,
    pub span: Span,
}

/// A name in a module's interface, such as `default`.
#[derive(Clone, Debug)]
pub struct ExportName {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub bindings: Vec<ImportBinding>,
    pub from: Specifier,
}

#[derive(Clone, Debug)]
pub struct ImportBinding {
    /// `None` is `* as local`.
    pub imported: Option<ExportName>,
    pub local: Ident,
}

#[derive(Clone, Debug)]
pub enum Export {
    /// `export` before a `Declare`, `Function` or `Class` statement.
    Declaration(Box<Stmt>),
    /// `export default` before a `Function` or `Class` statement. One that has no name in the
    /// source is named `default`, which no variable can be.
    DefaultDeclaration(Box<Stmt>),
    /// `export default value;` initializes `local`, a constant named `default`.
    DefaultValue { local: Ident, value: Expr },
    /// `export {local as exported}`
    Names(Vec<(Ident, ExportName)>),
    /// `export {imported as exported} from "…"`
    From { names: Vec<(ExportName, ExportName)>, from: Specifier },
    /// `export * from "…"`, or `export * as alias from "…"`.
    All { alias: Option<ExportName>, from: Specifier },
}
