//! What the common built-ins give, going by their names.

use super::Speculator;
use super::runtime_calls::numeric;
use super::value::{Origin, Speculation};
use crate::ir::{Inst, SpeculatedType};

impl Speculator<'_> {
    /// A global function or constructor.
    pub(super) fn built_in_function(
        &mut self,
        inst: &Inst,
        callee: Speculation,
        args: &[Speculation],
    ) -> Speculation {
        let name = match (callee.origins().next(), args) {
            (Some(Origin::Global(name)), _) => name,
            (Some(Origin::Transitions), _) => return SpeculatedType::SET.into(),
            // The only container that can be called is a mapping.
            (Some(Origin::Container(..)), [_]) => return self.elements(callee),
            (Some(Origin::Container(..)), &[_, value]) => {
                self.put_element(callee, value);
                return value;
            }
            _ => return Speculation::default(),
        };
        let first = args.first().copied().unwrap_or_default();
        match self.program.strings.text(name).as_str() {
            "Array" => self.container(SpeculatedType::LIST, inst, Speculation::default()),
            "Tuple" => self.container(SpeculatedType::LIST, inst, args.iter().copied().collect()),
            "%Set" | "to_set" | "new_set" => {
                self.container(SpeculatedType::SET, inst, self.elements(first))
            }
            "Set" => self.container(SpeculatedType::OBJECT, inst, self.elements(first)),
            "Map" | "WeakMap" => {
                self.container(SpeculatedType::OBJECT, inst, Speculation::default())
            }
            "MappingFunction" | "getMappingFunction" => {
                self.container(SpeculatedType::FUNCTION, inst, Speculation::default())
            }
            "String" => SpeculatedType::STRING.into(),
            "BigInt" => SpeculatedType::BIGINT.into(),
            "parseInt" => SpeculatedType::INT.into(),
            "parseFloat" => SpeculatedType::FLOAT.into(),
            other => SpeculatedType::typed_array_named(other).unwrap_or_default().into(),
        }
    }

    pub(super) fn built_in_method(
        &mut self,
        inst: &Inst,
        name: &str,
        this: Speculation,
        args: &[Speculation],
    ) -> Speculation {
        let arg = |index: usize| args.get(index).copied().unwrap_or_default();
        let (none, element) = (Speculation::default(), self.elements(this));
        let visited = [element, SpeculatedType::INT.into(), this];
        match name {
            "push" | "unshift" | "add" | "fill" | "set" => {
                self.put_element(this, arg(usize::from(name == "set")));
                if matches!(name, "push" | "unshift") { SpeculatedType::INT.into() } else { this }
            }
            "pop" | "shift" | "peek" | "at" | "get" | "getItem" => element,
            "slice" | "splice" | "reverse" | "subarray" | "copy" | "concat" | "values" => this,
            "forEach" | "some" | "every" | "filter" | "find" | "findIndex" => {
                self.call_each(arg(0), none, &visited);
                match name {
                    "filter" => this,
                    "find" => element,
                    "findIndex" => SpeculatedType::INT.into(),
                    _ => SpeculatedType::BOOLEAN.into(),
                }
            }
            "sort" | "toSorted" => {
                self.call_each(arg(0), none, &[element, element]);
                this
            }
            "reduce" => {
                let so_far = [arg(1), self.of(inst.result)].into_iter().collect();
                self.call_each(arg(0), none, &[so_far, element])
            }
            "map" => {
                let mapped = self.call_each(arg(0), none, &visited);
                self.container(this.ty, inst, mapped)
            }
            "from" => {
                let mut item = self.elements(arg(0));
                if args.len() > 1 {
                    item = self.call_each(arg(1), none, &[item, SpeculatedType::INT.into()]);
                }
                let made = self.built_in_function(inst, this, &[]);
                self.put_element(made, item);
                made
            }
            "call" => self.call_each(this, arg(0), args.get(1..).unwrap_or_default()),
            "apply" => self.call_each(this, arg(0), &[]),
            "getList" | "getSortedList" => self.container(SpeculatedType::LIST, inst, element),
            "split" => self.container(SpeculatedType::LIST, inst, SpeculatedType::STRING.into()),
            "abs" | "min" | "max" | "pow" => numeric(args),
            "indexOf" | "lastIndexOf" | "charCodeAt" | "codePointAt" | "card" | "round"
            | "sign" | "floor" | "ceil" | "trunc" | "imul" | "clz32" => SpeculatedType::INT.into(),
            "random" | "sqrt" | "cbrt" | "hypot" | "sin" | "cos" | "tan" | "asin" | "acos"
            | "atan" | "atan2" | "exp" | "log" | "log2" | "log10" | "now" | "fround" => {
                SpeculatedType::FLOAT.into()
            }
            "has" | "contains" | "includes" | "isEmpty" | "hasKey" | "test" | "startsWith"
            | "endsWith" | "hasState" | "isFinalState" => SpeculatedType::BOOLEAN.into(),
            "join" | "toString" | "charAt" | "substring" | "substr" | "trim" | "toFixed"
            | "repeat" | "replace" | "toLowerCase" | "toUpperCase" | "padStart" | "padEnd"
            | "fromCharCode" | "stringify" => SpeculatedType::STRING.into(),
            "getStates" | "getFinalStates" | "getNonFinalStates" | "getInitialStates"
            | "getAlphabet" | "getTransitions" | "getSuccessors" | "getReachable" => {
                SpeculatedType::SET.into()
            }
            "getTransitionFunction" if args.is_empty() => {
                Speculation::made(SpeculatedType::FUNCTION, Origin::Transitions)
            }
            _ => none,
        }
    }
}
