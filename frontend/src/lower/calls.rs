//! Calls and `new`.

use ajs_abi::value::type_mask;

use super::places::Place;
use super::*;
use crate::syntax::ast::{Element, MemberKey, Template};

/// A longer callee is described by its last name.
const MAX_DESCRIPTION: usize = 48;

#[derive(Clone)]
pub(super) enum Arguments {
    Each(Vec<ValueId>),
    List(ValueId),
}

impl<'a> Lowerer<'a> {
    pub(super) fn call(
        &mut self,
        mode: ast::Mode,
        callee: &'a Expr,
        args: &'a [Element],
        optional: bool,
    ) -> ValueId {
        if let ExprKind::Ident(ident) = &callee.kind
            && self.names.binding(ident).is_none()
            && let Some(path) = resolve::required_path(callee, args)
        {
            self.at(callee.span);
            return self.required_module(&path);
        }
        let [function, this] = self.callee(callee);
        if optional {
            self.skip_chain_if_nullish(function);
        }
        let args = self.arguments(args);
        let name = self.describe_callee(callee);
        if mode == ast::Mode::Overloading {
            return self.overloaded_call([function, this, name], args);
        }
        self.invoke([RuntimeCall::Call, RuntimeCall::CallWithList], [function, this, name], args)
    }

    /// The function, and its `this`.
    fn callee(&mut self, callee: &'a Expr) -> [ValueId; 2] {
        if let ExprKind::OptionalChain(chain) = &callee.kind {
            let receiver = self.undefined();
            let receiver = self.temporary(receiver);
            let links = |this: &mut Self| {
                let [function, object] = this.callee(chain);
                this.code.store(receiver, object);
                function
            };
            return [self.chain(links, Constant::Undefined), self.code.load(receiver)];
        }
        let place = self.place(callee);
        let function = self.get(place);
        match place {
            Place::Property { object, .. }
            | Place::Overloaded { object, .. }
            | Place::Private { object, .. } => [function, object],
            Place::Super { this, .. } => [function, this],
            Place::Variable(_) | Place::Value(_) => [function, self.undefined()],
        }
    }

    /// The callee's name for an error message. It also sets the call's position.
    fn describe_callee(&mut self, callee: &Expr) -> ValueId {
        let last_name = match &callee.kind {
            ExprKind::Member { key: MemberKey::Name(name), .. } => Some(name),
            _ => None,
        };
        self.at(last_name.map_or(callee.span, |name| name.span));
        let text = self.sources.text(callee.span);
        match last_name {
            _ if text.len() <= MAX_DESCRIPTION && !text.contains('\n') => self.string(text),
            Some(name) => self.string(&name.name),
            None => self.string("the callee"),
        }
    }

    fn arguments(&mut self, args: &'a [Element]) -> Arguments {
        if args.iter().any(|arg| arg.spread) {
            Arguments::List(self.list(args.iter().map(Some)))
        } else {
            Arguments::Each(args.iter().map(|arg| self.expr(&arg.value)).collect())
        }
    }

    pub(super) fn invoke(
        &mut self,
        [plain, with_list]: [RuntimeCall; 2],
        fixed: [ValueId; 3],
        args: Arguments,
    ) -> ValueId {
        match args {
            Arguments::Each(args) => self.call_runtime(plain, &[&fixed[..], &args].concat()),
            Arguments::List(list) => self.call_runtime(with_list, &[&fixed[..], &[list]].concat()),
        }
    }

    pub(super) fn construct(
        &mut self,
        callee: &'a Expr,
        args: &'a [Element],
        span: Span,
    ) -> ValueId {
        let class = self.expr(callee);
        let args = self.arguments(args);
        let name = self.describe_callee(callee);
        self.at(span);
        self.invoke(
            [RuntimeCall::Construct, RuntimeCall::ConstructWithList],
            [class, class, name],
            args,
        )
    }

    pub(super) fn super_call(&mut self, args: &'a [Element], span: Span) -> ValueId {
        let (callee, new_target) =
            (self.implicit(Implicit::Callee), self.implicit(Implicit::NewTarget));
        let parent = self.call_runtime_at(span, RuntimeCall::PrototypeOf, &[callee]);
        let args = self.arguments(args);
        self.at(span);
        self.construct_parent(parent, new_target, args)
    }

    /// Has the parent class make `this`, then adds the fields.
    pub(super) fn construct_parent(
        &mut self,
        parent: ValueId,
        new_target: ValueId,
        args: Arguments,
    ) -> ValueId {
        let fixed = [parent, new_target, self.string("the parent class")];
        let object =
            self.invoke([RuntimeCall::Construct, RuntimeCall::ConstructWithList], fixed, args);
        if let Some(this) = self.receiver().implicit(Implicit::This) {
            let (present, fresh) = (self.load(this), self.code.new_block());
            let is_unset = self.has_type(present, type_mask::HOLE);
            self.jump_if(is_unset, fresh);
            self.throw_error("ReferenceError", "super(…) may be called only once");
            self.code.fall_into(fresh);
            self.store(this, object);
        }
        self.add_fields(object);
        object
    }

    pub(super) fn tagged_template(&mut self, tag: &'a Expr, template: &'a Template) -> ValueId {
        let [function, this] = self.callee(tag);
        let global = self.hidden_global("template");
        let mut args = vec![self.cached(global, |this| {
            let mut strings = Vec::new();
            for part in &template.parts {
                strings.push(match &part.cooked {
                    Some(text) => this.js_string(text),
                    None => this.undefined(),
                });
            }
            strings.extend(template.parts.iter().map(|part| this.js_string(&part.raw)));
            let object = this.call_runtime(RuntimeCall::TemplateObject, &strings);
            this.code.emit(Op::StoreGlobal(global), &[object]);
        })];
        args.extend(template.substitutions.iter().map(|it| self.expr(it)));
        let name = self.describe_callee(tag);
        self.call_runtime(RuntimeCall::Call, &[&[function, this, name], &args[..]].concat())
    }
}
