//! Finding every value of some kind.

use ajs_abi::layout::Kind;

use super::{Context, HEAP, Header, Rooted, collect};
use crate::vm::object::Object;
use crate::vm::symbol::Symbol;
use crate::vm::value::Value;

/// The live symbols and objects that pass a test, which must not allocate. Large cells are left out.
pub fn census(is_wanted: impl Fn(Value) -> bool, cx: &mut Context) -> Rooted<Vec<Value>> {
    collect(cx);
    let mut found = Rooted::new(Vec::new());
    HEAP.borrow().blocks.for_each_cell(|address| {
        // SAFETY: it is the address of a cell that has just survived, and its kind says what it is.
        let value: Value = unsafe {
            match (*(address as *const Header)).kind.get() {
                Kind::Symbol => Symbol::at(address).into(),
                kind if kind >= Kind::Object => Object::at(address).into(),
                _ => return,
            }
        };
        if is_wanted(value) {
            found.push(value);
        }
    });
    found
}
