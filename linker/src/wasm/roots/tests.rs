use wasm_encoder::{BlockType, InstructionSink, ValType};

use super::call_graph::CallGraph;
use super::flow::Flow;
use super::saves::{self, Save};
use crate::wasm::module::{
    Fixup, Form, Function, FunctionId, Module, NumberType, Piece, Referent, Signature,
};

/// Each function takes nothing and gives an `i32`.
const COLLECT: u32 = 0;
const QUIET: u32 = 1;
/// It collects, and then ends the program.
const DIE: u32 = 2;
const ALLOCATE: u32 = 3;

/// The body has two `i32`s and then an `f64` as locals.
fn add(module: &mut Module<'_>, write: impl FnOnce(&mut InstructionSink<'_>)) -> FunctionId {
    let mut code = wasm_encoder::Function::new([(2, ValType::I32), (1, ValType::F64)]);
    write(&mut code.instructions());
    code.instructions().end();
    let bytes = code.into_raw_body();
    let calls = (1..).zip(bytes.windows(2)).filter(|(_, pair)| pair[0] == 0x10);
    let fixup = |(offset, pair): (u32, &[u8])| {
        let referent = Referent::Function(FunctionId(pair[1].into()));
        Fixup { offset, form: Form::Unsigned, referent, addend: 0 }
    };
    let body = Piece { fixups: calls.map(fixup).collect(), bytes: bytes.into() };
    let signature = module.type_id(Signature { params: vec![], result: Some(NumberType::I32) });
    module.functions.push(Function { name: "", signature, import: None, body, collects: None });
    FunctionId(module.functions.len() - 1)
}

/// What the function copies, each with the opcode that it comes before.
fn copies(write: impl FnOnce(&mut InstructionSink<'_>)) -> Vec<String> {
    let mut module = Module::default();
    let collector = add(&mut module, |code| _ = code.i32_const(0));
    module.definitions.insert("ajs_collect", (Referent::Function(collector), 0));
    add(&mut module, |code| _ = code.i32_const(0));
    add(&mut module, |code| _ = code.call(COLLECT).unreachable());
    add(&mut module, |code| _ = code.call(COLLECT));
    let id = add(&mut module, write);
    let ids = (0..=id.0).map(FunctionId);
    let flows: Vec<_> = ids.map(|id| (id, Flow::new(&module, id).unwrap())).collect();
    let graph = CallGraph::new(&module, &flows).unwrap();
    let describe = |(offset, save): (u32, Save)| {
        let next = if module[id].body.bytes[offset as usize] == 0x03 { "loop" } else { "call" };
        match save {
            Save::Local(local) => format!("local {local} before {next}"),
            Save::Operand(operand) => format!("operand {} before {next}", operand.height),
        }
    };
    saves::plan(&flows[id.0].1, &graph).into_iter().map(describe).collect()
}

#[test]
fn only_a_live_integer_is_copied_and_only_if_the_callee_may_collect_and_return() {
    let around = |callee| {
        copies(|code| {
            _ = code.local_get(1).drop().call(callee).drop().local_get(2).drop().local_get(0)
        })
    };
    assert_eq!(around(ALLOCATE), ["local 0 before call"]);
    assert!(around(QUIET).is_empty() && around(DIE).is_empty());
}

#[test]
fn a_result_that_waits_on_the_operand_stack_is_copied() {
    let found = copies(|code| _ = code.call(QUIET).call(ALLOCATE).i32_add());
    assert_eq!(found, ["operand 0 before call"]);
}

#[test]
fn a_copy_serves_until_some_path_changes_the_local() {
    let twice = |changed| {
        copies(|code| {
            code.call(COLLECT).if_(BlockType::Empty).i32_const(1).local_set(changed).end();
            code.call(COLLECT).local_get(0).i32_add();
        })
    };
    assert_eq!(twice(1), ["local 0 before call"]);
    assert_eq!(twice(0), ["local 0 before call"; 2]);
}

#[test]
fn what_a_loop_never_changes_is_copied_before_it() {
    let found = copies(|code| {
        code.loop_(BlockType::Empty).call(COLLECT).local_get(1).i32_add().local_tee(1).br_if(0);
        code.end().local_get(0);
    });
    assert_eq!(found, ["local 0 before loop", "local 1 before call"]);
}
