//! Walking expressions.

use super::declarations::Writing;
use super::undeclared::Usage;
use super::*;
use crate::syntax::ast::{
    Clause, Element, Expr, ExprKind, MemberKey, Property, PropertyKey, UnaryOp,
};

impl<'a> Resolver<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Null
            | ExprKind::Boolean(_)
            | ExprKind::Number(_)
            | ExprKind::BigInt { .. }
            | ExprKind::String(_)
            | ExprKind::RegExp { .. }
            | ExprKind::ImportMeta
            | ExprKind::Invalid => {}
            ExprKind::Template(template) => self.exprs(&template.substitutions),
            ExprKind::TaggedTemplate { tag, template } => {
                self.operand(tag, Usage::Call);
                self.exprs(&template.substitutions);
            }
            ExprKind::Ident(ident) => self.read(ident, Usage::Read),
            ExprKind::This => self.read_implicit(Implicit::This, expr.span),
            ExprKind::NewTarget => self.read_implicit(Implicit::NewTarget, expr.span),
            ExprKind::Array(elements) => {
                elements.iter().flatten().for_each(|element| self.expr(&element.value));
            }
            ExprKind::Object(properties) => self.object(properties, expr.span),
            ExprKind::Function(function) => self.function_expression(function, false),
            ExprKind::Class(class) => _ = self.class(class),
            ExprKind::Member { object, key, .. } => {
                self.lint_later(LintTarget::Expr(expr));
                if let MemberKey::Name(name) = key {
                    self.out.member_reads.push((object, name));
                }
                self.members.push((expr, object, key));
                let usage = if reads_like_list(key) { Usage::AsList } else { Usage::Member };
                self.operand(object, usage);
                self.member_key(key);
            }
            ExprKind::SuperMember(key) => self.super_member(key, expr.span),
            ExprKind::Call { callee, args, .. } => {
                self.lint_later(LintTarget::Expr(expr));
                self.call(callee, args);
            }
            ExprKind::SuperCall(args) => self.super_call(args, expr.span),
            ExprKind::New { callee, args } => {
                self.operand(callee, Usage::Call);
                self.elements(args);
            }
            ExprKind::OptionalChain(chain) => self.expr(chain),
            ExprKind::Unary { op: UnaryOp::TypeOf, operand } => self.operand(operand, Usage::Probe),
            ExprKind::Unary { op: UnaryOp::Delete, operand } => match &operand.kind {
                ExprKind::Ident(ident) => self.delete_variable(ident),
                _ => self.whole_object(operand),
            },
            ExprKind::Unary { operand, .. } => self.expr(operand),
            ExprKind::Update { target, .. } => self.compound(expr, target, None),
            ExprKind::CompoundAssign { target, value, .. } => {
                self.compound(expr, target, Some(value));
            }
            ExprKind::Binary { left, right, .. } => {
                if expr.mode != ast::Mode::Overloading {
                    self.lint_later(LintTarget::Expr(expr));
                }
                self.expr(left);
                self.expr(right);
            }
            ExprKind::Logical { left, right, .. } => {
                self.expr(left);
                self.expr(right);
            }
            ExprKind::PrivateIn { name, object } => {
                self.expr(object);
                self.read_private(name);
            }
            ExprKind::Conditional { test, then, otherwise } => {
                [test, then, otherwise].into_iter().for_each(|part| self.expr(part));
            }
            ExprKind::Assign { target, value } => {
                self.pattern_with(target, Some(value), Writing::Assign);
            }
            ExprKind::Sequence(parts) | ExprKind::Primitive { args: parts, .. } => {
                self.exprs(parts)
            }
            ExprKind::Yield { value, .. } => value.iter().for_each(|value| self.expr(value)),
            ExprKind::Await(value) => self.expr(value),
            ExprKind::Import { path, args } => {
                self.exprs(args);
                path.iter().for_each(|path| self.import_later(path));
            }
            ExprKind::ModeOperation(operation) => self.elements(&operation.operands),
            ExprKind::Set(members) => self.elements(members),
            ExprKind::EmptySet(member) => {
                self.bind_type(member.as_ref());
                self.read_type(member.as_ref());
            }
            ExprKind::Range(range) => {
                self.lint_later(LintTarget::Expr(expr));
                let bounds = [Some(&range.first), range.second.as_ref(), Some(&range.last)];
                bounds.into_iter().flatten().for_each(|bound| self.expr(bound));
            }
            ExprKind::EndlessRange { first, second } => {
                self.out.lazy_sets.are_possible = true;
                [first].into_iter().chain(second).for_each(|bound| self.expr(bound));
            }
            ExprKind::Comprehension(it) => self.comprehension(it),
            ExprKind::SetOperation { left, right, .. }
            | ExprKind::SetTest { left, right, .. }
            | ExprKind::SetAssign { target: left, value: right, .. } => {
                self.lint_later(LintTarget::Expr(expr));
                self.set_operand(left);
                self.set_operand(right);
            }
            ExprKind::Let { id, bindings, body } => {
                self.let_scope(*id, bindings, |this| this.expr(body));
            }
        }
    }

    fn exprs(&mut self, exprs: &'a [Expr]) {
        exprs.iter().for_each(|expr| self.expr(expr));
    }

    pub(super) fn elements(&mut self, elements: &'a [Element]) {
        elements.iter().for_each(|element| self.expr(&element.value));
    }

    /// Walks an expression, saying how it is used if it is a name.
    fn operand(&mut self, expr: &'a Expr, usage: Usage) {
        match &expr.kind {
            ExprKind::Ident(ident) => self.read(ident, usage),
            _ => self.whole_object(expr),
        }
    }

    /// Walks an expression that, if it is a member, does more with its object than read it.
    fn whole_object(&mut self, expr: &'a Expr) {
        if let ExprKind::Member { object, .. } = &expr.kind
            && matches!(&object.kind, ExprKind::Ident(ident) if &*ident.name == "arguments")
        {
            self.expr(object);
        }
        self.expr(expr);
    }

    pub(super) fn member_key(&mut self, key: &'a MemberKey) {
        match key {
            MemberKey::Name(_) => {}
            MemberKey::Private(name) => self.read_private(name),
            MemberKey::Computed(key) => self.expr(key),
        }
    }

    pub(super) fn member_target(&mut self, target: &'a Expr) {
        let ExprKind::Member { object, key, .. } = &target.kind else { return self.expr(target) };
        if let MemberKey::Name(name) = key {
            self.out.defined_properties.insert(name.name.to_string());
        }
        self.operand(object, Usage::Member);
        self.member_key(key);
    }

    pub(super) fn property_key(&mut self, key: &'a PropertyKey) {
        match key {
            PropertyKey::String(text, _) => {
                self.out.defined_properties.insert(text.to_string());
            }
            PropertyKey::Number(..) => {}
            PropertyKey::Computed(key) => self.expr(key),
            PropertyKey::Private(name) => _ = self.bind_private(name),
        }
    }

    fn compound(&mut self, whole: &'a Expr, target: &'a Expr, value: Option<&'a Expr>) {
        let ExprKind::Ident(ident) = &target.kind else {
            self.member_target(target);
            return value.into_iter().for_each(|value| self.expr(value));
        };
        self.lint_later(LintTarget::Expr(whole));
        self.read(ident, Usage::Read);
        value.into_iter().for_each(|value| self.expr(value));
        if !self.may_count_in_place(whole, ident) {
            self.write(ident);
        }
    }

    fn call(&mut self, callee: &'a Expr, args: &'a [Element]) {
        if let Some(path) = required_path(callee, args)
            && self.has_static_require()
        {
            return self.require(&path);
        }
        if let ExprKind::Function(function) = &callee.kind {
            self.function_expression(function, function.name.is_none() && !function.is_generator);
        } else {
            self.operand(callee, Usage::Call);
        }
        self.elements(args);
    }

    fn object(&mut self, properties: &'a [Property], span: Span) {
        let mut home = None;
        for property in properties {
            match property {
                Property::Value { key, value } => {
                    self.property_key(key);
                    self.expr(value);
                }
                Property::Prototype { value, .. } | Property::Spread(value) => self.expr(value),
                Property::Method { key, function } => {
                    self.property_key(key);
                    let home = *home.get_or_insert_with(|| {
                        let home = self.new_given(self.here.scope, "home", span);
                        // The literal may be in a loop that its scope is not in.
                        self.out.variables[home].single_instance = false;
                        home
                    });
                    self.method(function, home);
                }
            }
        }
    }

    pub(super) fn clauses(&mut self, clauses: &'a [Clause], element: &'a Expr) {
        match clauses.split_first() {
            None => self.expr(element),
            Some((Clause::If(test), rest)) => {
                self.expr(test);
                self.clauses(rest, element);
            }
            Some((Clause::For { id, pattern, source }, rest)) => {
                self.members_loop(source, |this| {
                    this.open_scope(Some(*id));
                    this.declare_pattern(pattern, VariableKind::Let);
                    this.pattern(pattern, Writing::Initialize);
                    this.clauses(rest, element);
                })
            }
        }
    }
}

/// Whether an `arguments` object and a list give the same for this key.
fn reads_like_list(key: &MemberKey) -> bool {
    match key {
        MemberKey::Name(name) => &*name.name == "length",
        MemberKey::Computed(key) => matches!(key.kind, ExprKind::Number(_)),
        MemberKey::Private(_) => false,
    }
}
