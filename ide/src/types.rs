//! The types that the editor is told. The quick ways come first; inference compiles the program.

use ajs_frontend::analysis::types::variable_types;
use ajs_frontend::base::diagnostic::has_errors;
use ajs_frontend::loader::Loaded;
use ajs_frontend::resolve::{Resolution, StaticType, Variable, builtin_properties};
use ajs_frontend::syntax::ast::{Expr, ExprKind, TypeKind};
use ajs_frontend::{lower, passes};

fn class_name(known: StaticType) -> Option<&'static str> {
    builtin_properties::CLASSES.into_iter().find(|class| class.0 == known).map(|class| class.1)
}

pub fn type_of<'a>(
    variable: &Variable<'a>,
    names: &Resolution<'a>,
    loaded: &Loaded,
) -> Option<String> {
    let declared = variable.ty.map(|ty| loaded.sources.text(ty.span));
    let plain = declared.or_else(|| class_name(names.likely_type_in(variable)?));
    plain.map(str::to_owned).or_else(|| inferred(variable, loaded))
}

pub fn static_type_of<'a>(
    expr: &'a Expr,
    names: &Resolution<'a>,
    loaded: &Loaded,
) -> Option<StaticType> {
    names.likely_type(expr).or_else(|| {
        let ExprKind::Ident(ident) = &expr.kind else { return None };
        StaticType::of_kind(&TypeKind::built_in(&inferred(names.variable(ident)?, loaded)?)?)
    })
}

/// It takes a program without errors.
fn inferred(variable: &Variable, loaded: &Loaded) -> Option<String> {
    let Loaded { program, sources, diagnostics } = loaded;
    let mut ir = (!has_errors(diagnostics)).then(|| lower::lower(program, sources).0)??;
    passes::optimize(&mut ir, passes::Options { level: passes::Level::Full, verify: false });
    let place = sources.describe(variable.span);
    let mut inferred = variable_types(&ir).into_iter();
    Some(inferred.find(|it| format!("{}:{}:{}", it.file, it.line, it.column) == place)?.ty)
}
