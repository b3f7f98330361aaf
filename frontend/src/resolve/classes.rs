//! Walking classes. Whatever their functions share is a hidden variable of the class's scope.

use super::functions::Receiver;
use super::*;
use crate::syntax::ast::{
    Class, ClassMember, Element, Expr, Function, FunctionKind, Ident, MemberKey, PropertyKey,
    StmtKind,
};

/// The expression that a field's initializer returns.
pub fn field_value(init: &Function) -> Option<&Expr> {
    match &init.body.first()?.kind {
        StmtKind::Return(value) => value.as_ref(),
        _ => None,
    }
}

fn adds_to_side(member: &ClassMember, statics: bool) -> bool {
    match member {
        ClassMember::Method { .. } => false,
        ClassMember::Field { is_static, .. } => *is_static == statics,
        ClassMember::StaticBlock(_) => statics,
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn class_declaration(&mut self, class: &'a Class) {
        let functions = self.class(class);
        let Some(name) = &class.name else { return };
        self.initialize(name);
        // Code that runs in the definition itself could hand the class to anyone.
        if self.out.class_of(class).statics.initializer.is_none()
            && let Some(binding) = self.out.binding(name)
        {
            functions.into_iter().for_each(|function| self.guard(binding.variable, function));
        }
    }

    /// Gives the class's constructor, methods and field initializer.
    pub(super) fn class(&mut self, class: &'a Class) -> Vec<FunctionId> {
        self.nested(|this| {
            this.here.says_strict |= class.constructor.as_ref().is_some_and(|it| it.says_strict);
            let scope = this.open_scope(Some(class.id));
            let own_name = class.name.as_ref().map(|name| {
                let kind = VariableKind::OwnName;
                let variable = this.new_variable(scope, name.name.clone(), name.span, kind);
                this.add_name(name, Declared { variable, is_import: false });
                variable
            });
            class.extends.iter().for_each(|parent| this.expr(parent));
            let mut side = |name| ClassSide {
                home: this.new_hidden(name, class.span),
                brand: None,
                initializer: None,
            };
            let mut info = ClassInfo {
                constructor: FunctionId::MAIN,
                own_name,
                private_symbols: Vec::new(),
                field_keys: Vec::new(),
                instance: side("prototype"),
                statics: side("constructor"),
            };
            this.declare_private_names(class, &mut info);
            let functions = this.class_body(class, &mut info);
            this.private_scopes.pop();
            this.out.classes.insert(class.id, info);
            functions
        })
    }

    fn class_body(&mut self, class: &'a Class, info: &mut ClassInfo) -> Vec<FunctionId> {
        let needs_initializer = |side: ClassSide, statics| {
            side.brand.is_some() || class.members.iter().any(|it| adds_to_side(it, statics))
        };
        let fields =
            needs_initializer(info.instance, false).then(|| self.new_hidden("fields", class.span));
        info.constructor = self.constructor(class, info.instance.home, fields);
        let mut functions = vec![info.constructor];
        self.initialize_variable(info.instance.home);
        self.initialize_variable(info.statics.home);
        for member in &class.members {
            let mut field_key = None;
            match member {
                ClassMember::Method { key, is_static, function } => {
                    self.property_key(key);
                    let home = if *is_static { info.statics.home } else { info.instance.home };
                    functions.push(self.method(function, home));
                    if let PropertyKey::Private(name) = key
                        && let Some(holder) = self.out.private(name).holder(function.kind)
                    {
                        self.initialize_variable(holder);
                    }
                }
                ClassMember::Field { key, .. } => {
                    self.property_key(key);
                    if let PropertyKey::Computed(key) = key {
                        let variable = self.new_hidden("key", key.span);
                        self.initialize_variable(variable);
                        field_key = Some(variable);
                    }
                }
                ClassMember::StaticBlock(_) => {}
            }
            info.field_keys.push(field_key);
        }
        if let Some(fields) = fields {
            info.instance.initializer = Some(self.initializer(class, info, false));
            functions.extend(info.instance.initializer);
            self.initialize_variable(fields);
        }
        info.own_name.into_iter().for_each(|name| self.initialize_variable(name));
        let defined_at = self.tick();
        functions.iter().for_each(|&function| self.out.functions[function].runs_from = defined_at);
        if needs_initializer(info.statics, true) {
            info.statics.initializer = Some(self.initializer(class, info, true));
        }
        functions
    }

    fn constructor(&mut self, class: &'a Class, home: VarId, fields: Option<VarId>) -> FunctionId {
        let prepare = |this: &mut Self, id: FunctionId| {
            let info = &mut this.out.functions[id];
            (info.home, info.field_initializer) = (Some(home), fields);
            info.is_derived_constructor = class.extends.is_some();
            fields.into_iter().for_each(|fields| this.read_hidden(fields));
            this.read_implicit(Implicit::This, class.span);
        };
        match &class.constructor {
            Some(function) => self.function(function, false, prepare),
            None => self.nested(|this| {
                let id = this.open_function(Receiver::Own, false);
                prepare(this, id);
                id
            }),
        }
    }

    fn initializer(&mut self, class: &'a Class, info: &ClassInfo, statics: bool) -> FunctionId {
        let side = if statics { info.statics } else { info.instance };
        self.nested(|this| {
            let id = this.open_function(Receiver::Own, false);
            this.out.functions[id].home = Some(side.home);
            side.brand.into_iter().for_each(|brand| this.read_hidden(brand));
            let members = class.members.iter().zip(&info.field_keys);
            for (member, field_key) in members.filter(|(it, _)| adds_to_side(it, statics)) {
                field_key.iter().for_each(|&key| this.read_hidden(key));
                match member {
                    ClassMember::Field { key, init, .. } => {
                        if let PropertyKey::Private(name) = key {
                            this.read_private(name);
                        }
                        init.iter().flat_map(field_value).for_each(|value| this.expr(value));
                    }
                    ClassMember::StaticBlock(block) => _ = this.method(block, side.home),
                    ClassMember::Method { .. } => {}
                }
            }
            id
        })
    }

    fn declare_private_names(&mut self, class: &'a Class, info: &mut ClassInfo) {
        let mut names = HashMap::<Name, PrivateMember>::default();
        for member in &class.members {
            let (name, method) = match member {
                ClassMember::Field { key: PropertyKey::Private(name), .. } => (name, None),
                ClassMember::Method { key: PropertyKey::Private(name), is_static, function } => {
                    (name, Some((*is_static, function.kind)))
                }
                _ => continue,
            };
            let spelling = format!("#{}", name.name);
            let mut new_symbol = || {
                let symbol = self.new_given(self.here.scope, &spelling, name.span);
                info.private_symbols.push(symbol);
                symbol
            };
            let Some((is_static, function_kind)) = method else {
                let field = PrivateMember { key: new_symbol(), kind: PrivateKind::Field };
                names.insert(name.name.clone(), field);
                continue;
            };
            let side = if is_static { &mut info.statics } else { &mut info.instance };
            let key = *side.brand.get_or_insert_with(new_symbol);
            let holder = self.new_hidden(&spelling, name.span);
            let (getter, setter) = match names.get(&name.name).map(|it| it.kind) {
                Some(PrivateKind::Accessor { getter, setter }) => (getter, setter),
                _ => (None, None),
            };
            let kind = match function_kind {
                FunctionKind::Getter => PrivateKind::Accessor { getter: Some(holder), setter },
                FunctionKind::Setter => PrivateKind::Accessor { getter, setter: Some(holder) },
                _ => PrivateKind::Method(holder),
            };
            names.insert(name.name.clone(), PrivateMember { key, kind });
        }
        self.private_scopes.push(names);
    }

    /// The parser has reported a name that no class declares.
    pub(super) fn bind_private(&mut self, name: &Ident) -> Option<PrivateMember> {
        let found = self.private_scopes.iter().rev().find_map(|it| it.get(&name.name)).copied();
        self.out.privates.extend(found.map(|member| (name.id, member)));
        found
    }

    pub(super) fn read_private(&mut self, name: &Ident) {
        let Some(member) = self.bind_private(name) else { return };
        self.read_hidden(member.key);
        for kind in [FunctionKind::Method, FunctionKind::Getter, FunctionKind::Setter] {
            member.holder(kind).into_iter().for_each(|holder| self.read_hidden(holder));
        }
    }

    pub(super) fn super_member(&mut self, key: &'a MemberKey, span: Span) {
        self.read_implicit(Implicit::This, span);
        self.member_key(key);
        self.out.functions[self.receiver()].home.into_iter().for_each(|it| self.read_hidden(it));
    }

    pub(super) fn super_call(&mut self, args: &'a [Element], span: Span) {
        self.read_implicit(Implicit::Callee, span);
        self.read_implicit(Implicit::NewTarget, span);
        self.elements(args);
        let receiver = self.receiver();
        let this = self.implicit_of(receiver, Implicit::This, span);
        self.write_variable(this, None);
        let fields = self.out.functions[receiver].field_initializer;
        fields.into_iter().for_each(|fields| self.read_hidden(fields));
    }
}

impl PrivateMember {
    /// The variable that holds its method, getter or setter.
    pub fn holder(self, kind: FunctionKind) -> Option<VarId> {
        match (self.kind, kind) {
            (PrivateKind::Method(method), FunctionKind::Method) => Some(method),
            (PrivateKind::Accessor { getter, .. }, FunctionKind::Getter) => getter,
            (PrivateKind::Accessor { setter, .. }, FunctionKind::Setter) => setter,
            _ => None,
        }
    }
}
