//! Writes a library's header, which is both C99 and C++.

use ajs_abi::library::Crossing;
use ajs_frontend::base::source::SourceMap;
use ajs_frontend::ir::{DeclaredType, Export, ExportParam};

use super::interface::Interface;
use super::names;
use super::outputs::{Form, HEADER_MARK, Outputs};
use crate::link::system_flags;
use crate::target::{System, Target};

/// All after the first lines. `$` stands for the prefix.
const TEMPLATE: &str = include_str!("header.h");

pub fn text(
    interface: &Interface,
    outputs: &Outputs,
    target: Target,
    sources: &SourceMap,
) -> String {
    let declare = |export| {
        let about = [comment_above(export, sources), vec![as_declared(export)]].concat();
        let about: String = about.iter().map(|line| comment_line(line)).collect();
        format!("/*\n{about} */\n{};\n\n", prototype(export, interface))
    };
    let declarations: String = interface.exports.iter().map(declare).collect();
    let linking: String = how_to_link(outputs, target).iter().map(|it| comment_line(it)).collect();
    let rest = TEMPLATE.replace('$', &interface.prefix).replace("@EXPORTS@\n", &declarations);
    format!("{HEADER_MARK} for {target}. Do not edit it.\n *\n{linking}{rest}")
}

fn how_to_link(outputs: &Outputs, target: Target) -> [String; 2] {
    let name = &outputs.file_name;
    let (flags, remark) = match (outputs.form, target.system()) {
        (Form::Static, system) => (
            system_flags(system).join(" "),
            "A program can hold only one static library from ajsc.",
        ),
        (Form::Shared, system) => {
            let flags = match system {
                System::Gnu | System::Musl => "-Wl,-rpath,'$ORIGIN'",
                System::MacOs => "-Wl,-rpath,@loader_path",
                System::Windows | System::Wasi => "",
            };
            (flags.to_owned(), "The program then finds the library in its own folder.")
        }
    };
    [format!("Linking  cc main.c {name} {flags}"), format!("         {remark}")]
}

/// No text can end the comment, or draw a compiler's warning.
fn comment_line(text: &str) -> String {
    let turns_text = |it| matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut text = text.replace(|it: char| it.is_control() || turns_text(it), " ");
    for (mark, parted) in [("*/", "* /"), ("/*", "/ *"), ("??/", "?? /")] {
        text = text.replace(mark, parted);
    }
    format!("{}\n", format!(" * {text}").trim_end())
}

/// The text of the comment that ends on the line before the function's first.
fn comment_above(export: &Export, sources: &SourceMap) -> Vec<String> {
    let before = &sources.file(export.definition.file).text()[..export.definition.range().start];
    let before = before.rsplit_once('\n').map_or("", |(lines, _)| lines);
    let lines = || before.rsplit('\n').map(str::trim);
    let mut comment: Vec<&str> = lines().map_while(|line| line.strip_prefix("//")).collect();
    if lines().next().is_some_and(|last| last.ends_with("*/"))
        && let Some((code, block)) = before.rsplit_once("/*")
        && code.rsplit('\n').next().is_some_and(|start| start.trim().is_empty())
    {
        let inside = block.trim_end().trim_end_matches("*/").trim_matches('*').trim();
        comment = inside.rsplit('\n').map(|line| line.trim().trim_start_matches('*')).collect();
    }
    let text = |line: &&str| line.strip_prefix(' ').unwrap_or(line).to_owned();
    let gap = (!comment.is_empty()).then(String::new);
    comment.iter().rev().map(text).chain(gap).collect()
}

/// The function's head, which says what each handle must hold.
fn as_declared(export: &Export) -> String {
    let typed = |text: &str, ty: &DeclaredType| match &ty.spelling {
        Some(spelling) => format!("{text} : {spelling}"),
        None => text.to_owned(),
    };
    let param = |param: &ExportParam| typed(param.name.as_deref().unwrap_or("..."), &param.ty);
    let params: Vec<String> = export.params.iter().map(param).collect();
    typed(&format!("{}({})", export.name, params.join(", ")), &export.result)
}

fn prototype(export: &Export, interface: &Interface) -> String {
    let handle = interface.c_name("value");
    let mut params = Vec::new();
    let mut taken = vec!["result".to_owned(), "result_length".to_owned()];
    for (param, number) in export.params.iter().zip(1..) {
        let name = unused_name(param, number, interface, &mut taken);
        params.push(match param.ty.crossing {
            Crossing::Integer => format!("int64_t {name}"),
            Crossing::Number => format!("double {name}"),
            Crossing::Boolean => format!("bool {name}"),
            Crossing::String => format!("const char *{name}, size_t {name}_length"),
            Crossing::Handle => format!("{handle} *{name}"),
        });
    }
    params.push(match export.result.crossing {
        Crossing::Integer => "int64_t *result".into(),
        Crossing::Number => "double *result".into(),
        Crossing::Boolean => "bool *result".into(),
        Crossing::String => "char **result, size_t *result_length".into(),
        Crossing::Handle => format!("{handle} **result"),
    });
    let (error, name) = (interface.c_name("error"), interface.c_name(&export.name));
    format!("{error} *{name}({})", params.join(", "))
}

/// The parameter's own name if C can take it. It and the name of its length join `taken`.
fn unused_name(
    param: &ExportParam,
    number: usize,
    interface: &Interface,
    taken: &mut Vec<String>,
) -> String {
    let is_safe = |name: &String| {
        names::is_word(name)
            && !names::is_reserved(name)
            && !name.starts_with(&interface.c_name(""))
    };
    let mut name = param.name.clone().filter(is_safe).unwrap_or(format!("argument{number}"));
    while taken.contains(&name) || taken.contains(&format!("{name}_length")) {
        name += &number.to_string();
    }
    taken.extend([name.clone(), format!("{name}_length")]);
    name
}
