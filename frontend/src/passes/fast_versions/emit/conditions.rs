//! Conditions, which are decided inline for any operand.

use ajs_abi::layout::{Kind, PLAIN_LIST_SHAPE, string_flags};
use ajs_abi::{Intrinsic, RuntimeCall};

use super::emitter::{Emitter, Odds};
use super::operand::Operand;
use crate::ir::{
    BlockId, Class, Comparison, Constant, Field, FloatComparison, FuncId, Id, IntOp, Low, Op,
    Range, Rep, SpeculatedType, Tag, Type, ValueId,
};

#[derive(Clone, Copy)]
pub struct Exits {
    pub yes: BlockId,
    pub no: BlockId,
}

pub fn is_condition(op: Op) -> bool {
    use RuntimeCall::{HasType, Not, StrictEqual, ToBoolean};
    matches!(
        op,
        Op::IsClosure(_)
            | Op::IsPlainList
            | Op::MathIsIntact(_)
            | Op::ListsArePlain
            | Op::Runtime(HasType | Not | StrictEqual | ToBoolean)
    )
}

impl Emitter<'_> {
    /// The outcome of an operation that [`is_condition`], as a value.
    pub fn condition_value(&mut self, op: Op, args: &[Operand]) -> Operand {
        if let Some(boolean) = self.branchless(op, args) {
            return Operand::boolean(boolean);
        }
        let [yes, no, join] = [(); 3].map(|()| self.block(Odds::Even));
        self.branch_with_cases(op, args, Exits { yes, no });
        for (block, outcome) in [(yes, true), (no, false)] {
            self.current = block;
            let outcome = self.truth(outcome).value;
            self.jump(join, &[outcome]);
        }
        self.current = join;
        Operand::boolean(self.param(join, Rep::Bool))
    }

    pub fn branch_on(&mut self, op: Op, args: &[Operand], exits: Exits) {
        match self.branchless(op, args) {
            Some(boolean) => self.branch(boolean, exits.yes, exits.no),
            None => self.branch_with_cases(op, args, exits),
        }
    }

    /// Leaves the fast version unless the condition comes out as `wanted`.
    pub fn require(&mut self, op: Op, args: &[Operand], wanted: bool) {
        match op {
            Op::IsClosure(function) if wanted => return self.guard_closure(args[0], function),
            Op::IsPlainList if wanted => {
                self.plain_list(args[0]);
                return;
            }
            // The stronger guard is the one that its arithmetic will need.
            Op::Runtime(RuntimeCall::HasType)
                if wanted
                    && Type::NUMBER.is(mask(args))
                    && args[0].speculated == SpeculatedType::INT
                    && args[0].rep == Rep::Tagged =>
            {
                self.immediate(args[0]);
                return;
            }
            _ => {}
        }
        if let Some(boolean) = self.branchless(op, args) {
            let holds = if wanted { boolean } else { self.not(boolean) };
            return self.guard(holds);
        }
        let (next, exit) = (self.block(Odds::Even), self.block(Odds::Rare));
        let (yes, no) = if wanted { (next, exit) } else { (exit, next) };
        self.branch_with_cases(op, args, Exits { yes, no });
        self.current = exit;
        self.leave();
        self.current = next;
    }

    fn branch_with_cases(&mut self, op: Op, args: &[Operand], exits: Exits) {
        self.on_one_path(|e| match op {
            Op::IsClosure(function) => {
                e.failing_to(exits.no, |e| e.guard_closure(args[0], function));
                e.jump(exits.yes, &[]);
            }
            Op::IsPlainList => {
                e.failing_to(exits.no, |e| e.plain_list(args[0]));
                e.jump(exits.yes, &[]);
            }
            Op::Runtime(RuntimeCall::HasType) => e.has_type(args[0], mask(args), exits),
            Op::Runtime(RuntimeCall::StrictEqual) => e.strict_equal(args[0], args[1], exits),
            Op::Runtime(RuntimeCall::Not) => {
                e.is_truthy(args[0], Exits { yes: exits.no, no: exits.yes })
            }
            _ => e.is_truthy(args[0], exits),
        });
    }

    fn branchless(&mut self, op: Op, args: &[Operand]) -> Option<ValueId> {
        match op {
            Op::ListsArePlain => {
                let protector = self.load(Field::ListProtector, &[]);
                Some(self.is_not_zero(protector))
            }
            Op::MathIsIntact(function) => {
                let [math, function] =
                    [Intrinsic::Math, function].map(|it| self.load(Field::Protector(it), &[]));
                let (has_math, nothing) = (self.is_not_zero(math), self.integer(0));
                let both = self.low(Low::Select, &[has_math, function, nothing], Rep::Tagged);
                Some(self.is_not_zero(both))
            }
            Op::Runtime(RuntimeCall::HasType) => self.simple_has_type(args[0], mask(args)),
            Op::Runtime(RuntimeCall::StrictEqual) => self.simple_equal(args[0], args[1]),
            Op::Runtime(RuntimeCall::ToBoolean) => self.simple_to_boolean(args[0]),
            Op::Runtime(RuntimeCall::Not) => self.simple_to_boolean(args[0]).map(|it| self.not(it)),
            _ => None,
        }
    }

    fn simple_to_boolean(&mut self, operand: Operand) -> Option<ValueId> {
        let Operand { value, ty, .. } = operand;
        Some(match operand.rep {
            Rep::Bool => value,
            Rep::Float => {
                let zero = self.dummy(Rep::Float);
                self.low(Low::CompareFloats(FloatComparison::Differs), &[value, zero], Rep::Bool)
            }
            _ if operand.is_int() => self.is_not_zero(value),
            _ if ty.is(Type::BOOLEAN.union(Type::NULLISH)) => {
                self.is_constant(value, Constant::Boolean(true))
            }
            _ if ty.is(Type::OBJECT.union(Type::NULLISH)) => self.has_tag(Tag::Object, value),
            _ => return None,
        })
    }

    fn is_truthy(&mut self, operand: Operand, Exits { yes, no }: Exits) {
        let (tagged, speculated) = (self.tagged(operand), operand.speculated);
        let primitives = SpeculatedType::NUMBER | SpeculatedType::BOOLEAN | SpeculatedType::STRING;
        if !speculated.is(primitives) {
            let is_object = self.has_tag(Tag::Object, tagged);
            self.leave_if(is_object, yes);
        }
        // These two cases are the whole of most tests, and the rest is then left to a call.
        let is_boolean = speculated.is(SpeculatedType::BOOLEAN);
        if is_boolean || !speculated.present().is_empty() && !speculated.intersects(primitives) {
            if is_boolean {
                let is_true = self.is_constant(tagged, Constant::Boolean(true));
                self.leave_if(is_true, yes);
            }
            let is_false = self.is(Class::FalsySpecial, tagged);
            self.leave_if(is_false, no);
            return self.ask_runtime(RuntimeCall::ToBoolean, &[tagged], Exits { yes, no });
        }
        let classes = match speculated.is(SpeculatedType::NUMBER) {
            true => [Class::Immediate, Class::Special],
            false => [Class::Special, Class::Immediate],
        };
        for class in classes {
            let (is_such, next) = (self.is(class, tagged), self.block(Odds::Even));
            self.leave_unless(is_such, next);
            let is_true = match class {
                Class::Special => self.is_constant(tagged, Constant::Boolean(true)),
                _ => self.is_not_zero(tagged),
            };
            self.branch(is_true, yes, no);
            self.current = next;
        }
        if speculated.contains(SpeculatedType::STRING) {
            let (is_string, next) = (self.has_tag(Tag::String, tagged), self.block(Odds::Even));
            self.leave_unless(is_string, next);
            let string = self.pinned_address(Tag::String, tagged);
            let length = self.load(Field::StringLength, &[string]);
            let has_units = self.is_not_zero(length);
            self.branch(has_units, yes, no);
            self.current = next;
        }
        self.ask_runtime(RuntimeCall::ToBoolean, &[tagged], Exits { yes, no });
    }

    fn ask_runtime(&mut self, call: RuntimeCall, boxed: &[ValueId], exits: Exits) {
        let rare = self.block(Odds::Rare);
        self.jump(rare, &[]);
        self.current = rare;
        let answer = self.quiet_call(call, boxed);
        let is_true = self.is_constant(answer, Constant::Boolean(true));
        self.branch(is_true, exits.yes, exits.no);
    }

    fn simple_equal(&mut self, a: Operand, b: Operand) -> Option<ValueId> {
        let both = |test: &dyn Fn(&Operand) -> bool| test(&a) && test(&b);
        let is_float = a.prefers_float() || b.prefers_float();
        let (a, b) = if both(&|it| it.is_int()) {
            (a.value, b.value)
        } else if both(&|it| it.ty.is(Type::BOOLEAN)) {
            (self.boolean(a), self.boolean(b))
        } else if is_float && both(&|it| it.is_surely(SpeculatedType::NUMBER)) {
            let floats = [self.float(a), self.float(b)];
            return Some(self.low(Low::CompareFloats(FloatComparison::Equal), &floats, Rep::Bool));
        } else if compare_by_bits(a.ty, b.ty) {
            (self.tagged(a), self.tagged(b))
        } else if both(&|it| it.is_surely(SpeculatedType::INT)) {
            (self.int(a).value, self.int(b).value)
        } else {
            return None;
        };
        Some(self.compare(Comparison::Equal, a, b))
    }

    fn strict_equal(&mut self, mut a: Operand, mut b: Operand, exits: Exits) {
        // The side of which more is known decides which cases are needed.
        if b.ty.is(Type::STRING) || b.ty.is(Type::INTEGER) || a.speculated.is_empty() {
            std::mem::swap(&mut a, &mut b);
        }
        let (x, y) = (self.tagged(a), self.tagged(b));
        let same = self.compare(Comparison::Equal, x, y);
        if a.may_be(SpeculatedType::STRING) {
            let other = self.block(Odds::Even);
            let string = self.failing_to(other, |e| e.string(a));
            self.leave_if(same, exits.yes);
            self.compare_strings(a, string, b, exits);
            self.current = other;
        }
        if a.may_be(SpeculatedType::INT) {
            let other = self.block(Odds::Even);
            if !a.ty.is(Type::IMMEDIATE) {
                let is_int = self.is(Class::Immediate, x);
                self.leave_unless(is_int, other);
            }
            if b.ty.may_be(Type::NEGATIVE_ZERO) {
                self.leave_if(same, exits.yes);
                let is_minus_zero = self.is_constant(y, Constant::number(-0.0));
                self.branch(is_minus_zero, other, exits.no);
            } else {
                self.branch(same, exits.yes, exits.no);
            }
            self.current = other;
        }
        let (is_unique, other) = (self.is(Class::Unique, x), self.block(Odds::Even));
        self.leave_unless(is_unique, other);
        self.branch(same, exits.yes, exits.no);
        self.current = other;
        self.ask_runtime(RuntimeCall::StrictEqual, &[x, y], exits);
    }

    /// `a` is the string at `first`, and `b` has other bits.
    fn compare_strings(&mut self, a: Operand, first: ValueId, b: Operand, exits: Exits) {
        let second = self.failing_to(exits.no, |e| e.string(b));
        let mut flags = self.load(Field::StringFlags, &[second]);
        if a.constant.is_none() {
            let own = self.load(Field::StringFlags, &[first]);
            flags = self.int_op(IntOp::And, flags, own);
        }
        let interned = self.int_op_by(IntOp::And, flags, string_flags::INTERNED.into());
        let are_interned = self.is_not_zero(interned);
        self.leave_if(are_interned, exits.no);
        let [m, n] = [first, second].map(|string| self.load(Field::StringLength, &[string]));
        let same_length = self.compare(Comparison::Equal, m, n);
        self.leave_unless(same_length, exits.no);
        let boxed = self.all_tagged(&[a, b]);
        self.ask_runtime(RuntimeCall::StrictEqual, &boxed, exits);
    }

    fn guard_closure(&mut self, operand: Operand, function: FuncId) {
        if operand.ty == Type::closure_of(function) {
            return;
        }
        let tagged = self.tagged(operand);
        let matches = if self.singletons.contains(&function) {
            let closure = self.load(Field::Singleton(function), &[]);
            self.compare(Comparison::Equal, tagged, closure)
        } else {
            let closure = self.object_of_kind(operand, Kind::Closure);
            let index = self.load(Field::Function, &[closure]);
            self.compare_to(Comparison::Equal, index, function.index() as i64)
        };
        let closure = self.guard_as(matches, tagged, Rep::Tagged, false);
        if operand.constant.is_none() {
            self.refine(operand, operand.guarded(closure, Rep::Tagged, Type::closure_of(function)));
        }
    }

    /// The address of a dense list with the original prototype and no named property of its own.
    pub fn list_of_plain_shape(&mut self, operand: Operand) -> ValueId {
        let list = self.object_of_kind(operand, Kind::List);
        let shape = self.load(Field::Shape, &[list]);
        let is_plain = self.compare_to(Comparison::Equal, shape, PLAIN_LIST_SHAPE.into());
        self.guard_on(is_plain, list)
    }

    /// Guards [`Op::IsPlainList`].
    pub fn plain_list(&mut self, operand: Operand) -> ValueId {
        let list = self.list_of_plain_shape(operand);
        let protector = self.load(Field::ListProtector, &[]);
        let is_intact = self.is_not_zero(protector);
        self.guard(is_intact);
        list
    }

    fn simple_has_type(&mut self, operand: Operand, wanted: Type) -> Option<ValueId> {
        let possible = operand.ty.intersection(wanted);
        if operand.ty.is(wanted) || possible.is_never() {
            return Some(self.truth(!possible.is_never()).value);
        }
        let &[test] = primitive_tests(possible).as_slice() else { return None };
        (!possible.may_be(Type::OBJECT)).then(|| self.test(test, operand))
    }

    fn test(&mut self, test: PrimitiveTest, operand: Operand) -> ValueId {
        let tagged = self.tagged(operand);
        match test {
            PrimitiveTest::Equals(constant) => self.is_constant(tagged, constant),
            PrimitiveTest::Is(class) => self.is(class, tagged),
        }
    }

    fn has_type(&mut self, operand: Operand, wanted: Type, Exits { yes, no }: Exits) {
        let (tagged, possible) = (self.tagged(operand), operand.ty.intersection(wanted));
        for test in primitive_tests(possible) {
            let found = self.test(test, operand);
            self.leave_if(found, yes);
        }
        if !possible.may_be(Type::OBJECT) {
            return self.jump(no, &[]);
        }
        let is_object = self.has_tag(Tag::Object, tagged);
        if Type::OBJECT.is(wanted) {
            return self.branch(is_object, yes, no);
        }
        self.leave_unless(is_object, no);
        let object = self.pinned_address(Tag::Object, tagged);
        let kind = self.load(Field::Kind, &[object]);
        let is_plain = self.compare_to(Comparison::Below, kind, Kind::Closure as i64);
        let (plain, callable) = if wanted.may_be(Type::FUNCTION) { (no, yes) } else { (yes, no) };
        self.branch(is_plain, plain, callable);
    }
}

#[derive(Clone, Copy)]
enum PrimitiveTest {
    Equals(Constant),
    Is(Class),
}

/// One for each kind of primitive that the type has.
fn primitive_tests(ty: Type) -> Vec<PrimitiveTest> {
    let constants = [Constant::Undefined, Constant::Null, Constant::Hole]
        .map(|constant| (Type::of_constant(constant), PrimitiveTest::Equals(constant)));
    let classes = [
        (Type::BOOLEAN, Class::Boolean),
        (Type::STRING, Class::Tagged(Tag::String)),
        (Type::SYMBOL, Class::Tagged(Tag::Symbol)),
        (Type::BIGINT, Class::Tagged(Tag::BigInt)),
        (Type::NUMBER, Class::Number),
    ];
    let tests =
        constants.into_iter().chain(classes.map(|(ty, class)| (ty, PrimitiveTest::Is(class))));
    tests.filter(|row| ty.may_be(row.0)).map(|row| row.1).collect()
}

fn mask(args: &[Operand]) -> Type {
    Type::of_mask(args[1].range().low as u32)
}

/// Whether equal values of these two types always have equal bits, and the other way round.
fn compare_by_bits(a: Type, b: Type) -> bool {
    let zero = Type::integers_in(Range::single(0));
    let both_zeros = |a: Type, b: Type| a.may_be(zero) && b.may_be(Type::NEGATIVE_ZERO);
    let by_content = Type::STRING.union(Type::BIGINT).union(Type::REAL);
    !(a.intersection(b).may_be(by_content) || both_zeros(a, b) || both_zeros(b, a))
}
