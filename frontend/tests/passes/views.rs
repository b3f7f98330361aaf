//! What a snapshot shows: the IR as `--emit ir` prints it, with remarks for the analyses whose
//! findings that leaves out.

use ajs_frontend::analysis::block_frequency::hot_blocks;
use ajs_frontend::analysis::effects::effect;
use ajs_frontend::analysis::loops::Loops;
use ajs_frontend::analysis::types::variable_types;
use ajs_frontend::ir::{Cfg, Function, Program};

/// The analyses that are no step of the pipeline, since their users call them.
pub const ON_DEMAND: [&str; 2] = ["effects", "loops"];

/// The id of a block or a value, and what to say on the line that defines it.
type Remark = (String, String);

pub fn before(subject: &str, program: &Program, shown: &[&str]) -> Result<String, String> {
    match subject {
        "variable_types" | "link_units" => Ok(String::new()),
        _ => functions(program, shown, |_| Vec::new()),
    }
}

pub fn after(subject: &str, program: &Program, shown: &[&str]) -> Result<String, String> {
    match subject {
        "variable_types" => {
            let variables = variable_types(program).into_iter();
            Ok(variables.map(|it| format!("{} : {}\n", it.name, it.ty)).collect())
        }
        "link_units" => Ok(program.link_units.iter().map(|unit| format!("{unit:?}\n")).collect()),
        "block_frequency" => functions(program, shown, frequencies),
        "effects" => functions(program, shown, effects),
        "loops" => functions(program, shown, loops),
        _ => before(subject, program, shown),
    }
}

fn frequencies(function: &Function) -> Vec<Remark> {
    let hot = hot_blocks(function);
    hot.ids().filter(|&id| hot[id]).map(|id| (format!("{id:?}"), "hot".to_owned())).collect()
}

fn effects(function: &Function) -> Vec<Remark> {
    let remark = |inst| format!("{:?}", effect(function, inst));
    function.insts().map(|inst| (format!("{:?}", inst.result), remark(inst))).collect()
}

fn loops(function: &Function) -> Vec<Remark> {
    let loops = Loops::new(&Cfg::new(function));
    let inside = function.blocks.ids().filter(|&id| loops.depth(id) > 0);
    let remark = |id| format!("in loops {:?}", loops.around(id).collect::<Vec<_>>());
    inside.map(|id| (format!("{id:?}"), remark(id))).collect()
}

fn functions(
    program: &Program,
    shown: &[&str],
    remarks: fn(&Function) -> Vec<Remark>,
) -> Result<String, String> {
    let name = |function: &Function| program.strings.text(function.name);
    if let Some(missing) =
        shown.iter().find(|&&it| program.functions.values().all(|f| name(f) != it))
    {
        return Err(format!("there is no function `{missing}` to show"));
    }
    let (whole, mut out) = (program.to_string(), String::new());
    let mut sections = whole.split("\n\n");
    for (id, function) in program.functions.iter() {
        // Once a function has a fast version, the passes change only that.
        let skipped = usize::from(program.fast_versions.contains_key(&id));
        let text = sections.nth(skipped).expect("each function is printed");
        if !shown.is_empty() && !shown.contains(&name(function).as_str()) {
            continue;
        }
        let remarks = remarks(function);
        for line in text.lines() {
            let defined = line.trim_start().split([' ', '(', ':']).next();
            out += &match remarks.iter().find(|(id, _)| Some(id.as_str()) == defined) {
                Some((_, remark)) => format!("{line}  ; {remark}\n"),
                None => format!("{line}\n"),
            };
        }
    }
    let layouts = sections.next().unwrap_or_default();
    Ok(out + layouts)
}
