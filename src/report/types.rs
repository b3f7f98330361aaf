//! The listing of `--emit types`.

use std::fmt::Write;

use ajs_frontend::analysis::types::VariableType;

pub fn table(variables: &[VariableType]) -> String {
    let mut variables: Vec<&VariableType> = variables.iter().collect();
    variables.retain(|variable| !variable.file.starts_with('<'));
    let place = |at: &VariableType| format!("{}:{}:{}", at.file, at.line, at.column);
    let width = variables.iter().map(|at| place(at).chars().count()).max().unwrap_or(0);
    let mut text = String::new();
    for variable in &variables {
        let VariableType { name, ty, .. } = variable;
        let mark = if variable.dynamic { "  (dynamic)" } else { "" };
        let _ = writeln!(text, "{:width$}  {name} : {ty}{mark}", place(variable));
    }
    let dynamic = variables.iter().filter(|variable| variable.dynamic).count();
    let _ = writeln!(text, "{dynamic} of {} stayed dynamic", variables.len());
    text
}
