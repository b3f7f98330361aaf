//! Classes.

use ajs_abi::value::type_mask;

use super::calls::Arguments;
use super::functions::Header;
use super::places::Key;
use super::*;
use crate::ir::FIXED_PARAMS;
use crate::resolve::ClassSide;
use crate::syntax::ast::{Class, ClassMember, PropertyKey};

impl<'a> Lowerer<'a> {
    pub(super) fn class(&mut self, class: &'a Class, naming: Naming) -> ValueId {
        let info = self.names.class_of(class);
        let naming = self.own_naming(class.name.as_ref(), naming);
        let name = self.fixed_name(naming, 0);
        self.enter_node(class.id);
        let parent = match &class.extends {
            Some(parent) => self.expr(parent),
            None => self.hole(),
        };
        for &variable in &info.private_symbols {
            let spelling = self.string(&self.names.variables[variable].name);
            let symbol = self.call_runtime(RuntimeCall::NewPrivateName, &[spelling]);
            self.initialize(variable, symbol);
        }
        let constructor = self.constructor(class, name);
        self.give_computed_name(constructor, naming, 0);
        let span = class.extends.as_ref().map_or(class.span, |parent| parent.span);
        let prototype =
            self.call_runtime_at(span, RuntimeCall::DefineClass, &[constructor, parent]);
        self.initialize_if_used(info.instance.home, prototype);
        self.initialize_if_used(info.statics.home, constructor);
        for (member, &field_key) in class.members.iter().zip(&info.field_keys) {
            self.define_member(member, field_key, constructor, prototype);
        }
        if let Some(fields) = self.names.functions[info.constructor].field_initializer
            && let Some(initializer) = self.initializer(class, name, info.instance, false)
        {
            self.initialize(fields, initializer);
        }
        info.own_name.into_iter().for_each(|it| self.initialize_if_used(it, constructor));
        if let Some(initializer) = self.initializer(class, name, info.statics, true) {
            self.call_value(initializer, constructor, "", &[]);
        }
        constructor
    }

    fn define_member(
        &mut self,
        member: &'a ClassMember,
        field_key: Option<VarId>,
        constructor: ValueId,
        prototype: ValueId,
    ) {
        match (member, field_key) {
            (ClassMember::Method { key: key @ PropertyKey::Private(name), function, .. }, _) => {
                let naming = self.property_key(key).into();
                let method = self.function(function, naming);
                let holder = self.names.private(name).holder(function.kind);
                holder.into_iter().for_each(|holder| self.initialize(holder, method));
            }
            (ClassMember::Method { key, is_static, function }, _) => {
                self.define_method(
                    if *is_static { constructor } else { prototype },
                    key,
                    function,
                    false,
                );
            }
            (ClassMember::Field { key, .. }, Some(variable)) => {
                let key = self.property_key(key);
                let key = self.key_value(key);
                self.initialize(variable, key);
            }
            (ClassMember::Field { .. } | ClassMember::StaticBlock(_), _) => {}
        }
    }

    fn constructor(&mut self, class: &'a Class, name: StringId) -> ValueId {
        let is_derived = class.extends.is_some();
        let written = class.constructor.as_ref();
        let header = Header {
            source: Some(self.names.class_of(class).constructor),
            name,
            kind: if is_derived {
                FunctionKind::DerivedConstructor
            } else {
                FunctionKind::BaseConstructor
            },
            params: written.map_or(0, |function| function.params.len()),
            span: written.map_or(class.span, |function| function.span),
        };
        self.closure(header, |this| {
            let is_plain_call = this.has_type(this.code.new_target(), type_mask::UNDEFINED);
            let (called, constructed) = (this.code.new_block(), this.code.new_block());
            let position = this.code.position;
            this.code.branch(is_plain_call, called, constructed);
            this.code.switch_to(constructed);
            if !is_derived {
                this.add_fields(this.code.this());
            }
            match written {
                Some(function) => this.function_body(function),
                None if is_derived => {
                    let args = Arguments::List(this.code.emit(Op::RestArguments(0), &[]));
                    let parent = this.call_runtime(RuntimeCall::PrototypeOf, &[this.code.callee()]);
                    let object = this.construct_parent(parent, this.code.new_target(), args);
                    this.code.ret(object);
                }
                None => this.finish(None),
            }
            this.code.position = position;
            this.code.switch_to(called);
            this.call_without_new(class, name);
        })
    }

    fn call_without_new(&mut self, class: &Class, name: StringId) {
        if class.mode == ast::Mode::Overloading {
            let (callee, name) = (self.code.callee(), self.interned(name));
            // A constructor that takes no list of arguments can be called directly.
            let (call, args) = match self.code.function.takes_rest() {
                true => (
                    RuntimeCall::ConstructWithList,
                    vec![self.code.emit(Op::RestArguments(0), &[])],
                ),
                false => {
                    (RuntimeCall::Construct, self.code.function.params()[FIXED_PARAMS..].to_vec())
                }
            };
            let object = self.call_runtime(call, &[&[callee, callee, name], &args[..]].concat());
            self.code.ret(object);
        } else {
            let name = self.out.strings.text(name);
            self.throw_error("TypeError", &format!("the class {name} must be called with new"));
        }
    }

    /// Runs the field initializer of the constructor being built.
    pub(super) fn add_fields(&mut self, object: ValueId) {
        if let Some(fields) = self.receiver().field_initializer {
            let initializer = self.load(fields);
            self.call_value(initializer, object, "", &[]);
        }
    }

    fn initializer(
        &mut self,
        class: &'a Class,
        name: StringId,
        side: ClassSide,
        statics: bool,
    ) -> Option<ValueId> {
        let header = Header::helper(Some(side.initializer?), name, class.span);
        Some(self.closure(header, |this| {
            let object = this.code.this();
            if let Some(brand) = side.brand {
                let args = [object, this.load(brand), this.boolean(true)];
                this.call_runtime(RuntimeCall::DefinePrivate, &args);
            }
            for (member, &field_key) in
                class.members.iter().zip(&this.names.class_of(class).field_keys)
            {
                match member {
                    ClassMember::Field { key, is_static, init } if *is_static == statics => {
                        this.add_field(
                            key,
                            field_key,
                            init.as_ref().and_then(resolve::field_value),
                        );
                    }
                    ClassMember::StaticBlock(block) if statics => {
                        let block = this.function(block, Naming::Fixed(name));
                        this.call_value(block, object, "", &[]);
                    }
                    _ => {}
                }
            }
            this.finish(None);
        }))
    }

    fn add_field(
        &mut self,
        written: &'a PropertyKey,
        computed: Option<VarId>,
        value: Option<&'a Expr>,
    ) {
        let key = match computed {
            Some(variable) => Key::Computed(self.load(variable)),
            None => self.property_key(written),
        };
        let value = match value {
            Some(value) => self.named(value, key.into()),
            None => self.undefined(),
        };
        self.at(written.span());
        let object = self.code.this();
        if let PropertyKey::Private(name) = written {
            let symbol = self.load(self.names.private(name).key);
            self.call_runtime(RuntimeCall::DefinePrivate, &[object, symbol, value]);
        } else {
            self.define(object, key, value);
        }
    }
}
