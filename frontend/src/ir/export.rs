//! What a library offers its host.
//!
//! It comes from declarations alone and never from inference, so no optimizer can change it.

use ajs_abi::library::Crossing;

use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Export {
    pub name: String,
    /// Where it is exported.
    pub span: Span,
    /// The function's own source.
    pub definition: Span,
    pub params: Vec<ExportParam>,
    pub result: DeclaredType,
}

#[derive(Clone, Debug)]
pub struct ExportParam {
    /// A pattern has none.
    pub name: Option<String>,
    pub ty: DeclaredType,
}

#[derive(Clone, Debug)]
pub struct DeclaredType {
    /// `None` if the source declares no type.
    pub spelling: Option<String>,
    pub crossing: Crossing,
}
