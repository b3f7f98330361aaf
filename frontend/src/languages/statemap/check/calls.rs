//! Calls of DFAs, built-in functions and methods.

use super::*;
use crate::languages::statemap::syntax::Expr;
use crate::languages::statemap::typed::{Function, Method};

const CONCURRENT: &str = "concurrent";

/// Each with the types of its argument and its result. `print` takes any.
const FUNCTIONS: [(&str, Function, Type, Type); 8] = [
    ("print", Function::Print, Type::Faulty, Type::Void),
    ("input", Function::Input, Type::String, Type::String),
    ("sleep", Function::Sleep, Type::Float, Type::Void),
    ("state", Function::State, Type::String, Type::String),
    ("stoi", Function::Stoi, Type::String, Type::Int),
    ("itos", Function::Itos, Type::Int, Type::String),
    ("stof", Function::Stof, Type::String, Type::Float),
    ("ftos", Function::Ftos, Type::Float, Type::String),
];

pub(super) fn is_built_in(name: &str) -> bool {
    name == CONCURRENT || FUNCTIONS.iter().any(|row| row.0 == name)
}

/// Each with the types of its arguments and its result.
fn methods_of(ty: &Type) -> Vec<(&'static str, Method, Vec<&Type>, Type)> {
    let mut methods = match ty {
        Type::Stack(item) => vec![
            ("push", Method::Push, vec![&**item], Type::Void),
            ("pop", Method::Pop, vec![], (**item).clone()),
            ("peek", Method::Peek, vec![], (**item).clone()),
        ],
        Type::Map(key, value) => vec![
            ("insert", Method::Insert, vec![&**key, &**value], Type::Boolean),
            ("erase", Method::Erase, vec![&**key], Type::Boolean),
            ("find", Method::Find, vec![&**key], (**value).clone()),
            ("contains", Method::Contains, vec![&**key], Type::Boolean),
            ("keys", Method::Keys, vec![], Type::Stack(key.clone())),
            ("clear", Method::Clear, vec![], Type::Boolean),
        ],
        _ => return Vec::new(),
    };
    methods.push(("size", Method::Size, vec![], Type::Int));
    methods.push(("isEmpty", Method::IsEmpty, vec![], Type::Boolean));
    methods
}

impl<'a> Checker<'a> {
    fn arguments(&mut self, callee: &Word, args: &'a [Expr], wanted: &[&Type]) -> Vec<Value> {
        let (name, count) = (&callee.text, wanted.len());
        if args.len() != count {
            let plural = if count == 1 { "" } else { "s" };
            let title = format!("`{name}` takes {count} argument{plural}, not {}", args.len());
            self.report(Diagnostic::error(callee.span, title));
        }
        let check = |(index, arg)| {
            let value = self.value(arg);
            let ty = wanted.get(index).filter(|_| args.len() == count).unwrap_or(&&Type::Faulty);
            self.fit(value, ty, &format!("argument {} of `{name}`", index + 1))
        };
        args.iter().enumerate().map(check).collect()
    }

    pub(super) fn call(&mut self, callee: &Word, args: &'a [Expr], span: Span) -> Value {
        if let Some(&id) = self.ids.get(&*callee.text) {
            let Dfa { params, result, .. } = &self.dfas[id.0];
            let wanted: Vec<_> = params.iter().map(|param| &param.ty).collect();
            let operands = self.arguments(callee, args, &wanted);
            return Value { operation: Operation::Call(id), operands, ty: result.clone(), span };
        }
        if &*callee.text == CONCURRENT {
            let operands = args.iter().map(|call| self.concurrent_call(call)).collect();
            let ty = Type::Stack(Type::String.into());
            return Value { operation: Operation::Concurrent, operands, ty, span };
        }
        let Some((_, function, takes, ty)) = FUNCTIONS.into_iter().find(|it| it.0 == &*callee.text)
        else {
            args.iter().for_each(|arg| drop(self.value(arg)));
            let names = self.ids.keys().copied().chain(FUNCTIONS.map(|row| row.0));
            let title = format!("there is no DFA `{}`", callee.text);
            return self.faulty(self.unknown(callee, title, names.chain([CONCURRENT])));
        };
        let is_omitted = args.is_empty() && matches!(function, Function::Print | Function::Input);
        let operands =
            if is_omitted { Vec::new() } else { self.arguments(callee, args, &[&takes]) };
        match (function, &operands[..]) {
            (Function::State, [Value { operation: Operation::Text(name), span: at, .. }]) => {
                return self.state_of(&Word { text: name.as_str().into(), span: *at }, span);
            }
            (Function::State, _) => self.watches_all = true,
            _ => {}
        }
        Value { operation: Operation::Function(function), operands, ty, span }
    }

    fn state_of(&mut self, dfa: &Word, span: Span) -> Value {
        let name = if dfa.text.eq_ignore_ascii_case(MAIN) { MAIN } else { &dfa.text };
        let Some(&id) = self.ids.get(name) else {
            let title = format!("there is no DFA `{}`", name.escape_debug());
            return self.faulty(self.unknown(dfa, title, self.ids.keys().copied()));
        };
        self.uses[id.0].is_watched = true;
        Value::leaf(Operation::StateOf(id), Type::String, span)
    }

    pub(super) fn concurrent_call(&mut self, call: &'a Expr) -> Value {
        let value = self.expr(call);
        if let Operation::Call(id) = value.operation {
            self.uses[id.0].runs_in_lock_step = true;
        } else if value.ty != Type::Faulty {
            let title = "only the call of a DFA can run concurrently";
            return self.faulty(Diagnostic::error(call.span, title));
        }
        value
    }

    pub(super) fn method(
        &mut self,
        object: &'a Expr,
        name: &Word,
        args: &'a [Expr],
        span: Span,
    ) -> Value {
        let receiver = self.value(object);
        if receiver.ty == Type::Faulty {
            return receiver;
        }
        let methods = methods_of(&receiver.ty);
        let Some((_, method, wanted, ty)) = methods.iter().find(|row| row.0 == &*name.text) else {
            let names: Vec<_> = methods.iter().map(|row| row.0).collect();
            let title = format!("{} has no method `{}`", receiver.ty.described(), name.text);
            let mut error = self.unknown(name, title, names.iter().copied());
            error.hint.get_or_insert_with(|| match names.is_empty() {
                true => "only stacks and maps have methods".to_owned(),
                false => format!("its methods are `{}`", names.join("`, `")),
            });
            return self.faulty(error);
        };
        if let (Method::Insert | Method::Erase | Method::Clear, ExprKind::Variable(map)) =
            (method, &object.kind)
        {
            self.forbid_edit(map);
        }
        let (operation, ty) = (Operation::Method(*method), ty.clone());
        let mut operands = self.arguments(name, args, wanted);
        operands.insert(0, receiver);
        Value { operation, operands, ty, span }
    }
}
