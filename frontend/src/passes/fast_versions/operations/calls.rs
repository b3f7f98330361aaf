//! Direct calls, and the built-in methods that run inline.

use ajs_abi::builtins::Class;
use ajs_abi::{Intrinsic, RuntimeCall};

use super::super::emit::{Emitter, Operand};
use super::site::{Confidence, Site};
use super::tables::{PlainKey, Table};
use super::{lists, properties, sets, strings};
use crate::ir::{Comparison, Constant, Field, FuncId, Low, Op, Rep, SpeculatedType, Type};

pub fn direct(e: &mut Emitter<'_>, site: &Site<'_>, id: FuncId) -> Operand {
    let callee = &site.source.program.functions[id];
    let pass = |(index, arg): (usize, &Operand)| {
        e.in_rep(arg.assuming(callee.ty(callee.params()[index])), callee.param_rep(index))
    };
    let args: Vec<_> = site.args.iter().enumerate().map(pass).collect();
    let rep = callee.result_rep();
    Operand::new(e.emit(Op::CallDirect(id), &args, rep), rep, callee.result_type())
}

pub fn intrinsic(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let source = site.source;
    let look_up = source.definitions[site.inst.args[0]]
        .filter(|inst| inst.op == Op::Runtime(RuntimeCall::GetProp))?;
    let name = source.program.strings.text(source.name(look_up.args[1])?);
    let &[callee, this, _, ref arguments @ ..] = site.args else { return None };
    let classes = [Class::Array, Class::String, Class::Set];
    let (class, method) = (Table::expected(this).map(Table::class).into_iter().chain(classes))
        .find_map(|class| Some((class, properties::intrinsic(class, &name)?)))?;
    if method == Intrinsic::SetSize || arguments.len() != method.row().parameters.len() {
        return None;
    }
    if class == Class::String
        && arguments.iter().any(|it| {
            !it.may_be(SpeculatedType::INT) || it.prefers_float() && method == Intrinsic::Substring
        })
    {
        return None;
    }
    let argument = arguments.first().copied().unwrap_or(this);
    let call = |e: &mut Emitter<'_>, this: Operand, argument: Operand| {
        guard_callee(e, callee, method);
        run(e, method, this, argument, arguments.last().copied().unwrap_or(this))
    };
    let confidence =
        match class {
            Class::Array => Confidence::of(this.likely(), SpeculatedType::LIST, false)?,
            Class::String => Confidence::of(this.likely(), SpeculatedType::STRING, true)?,
            Class::Set if arguments.is_empty() => {
                this.may_be(SpeculatedType::SET).then_some(Confidence::Possible)?
            }
            Class::Set => {
                let adds = method == Intrinsic::SetAdd;
                let access = if adds { sets::Access::Add } else { sets::Access::Contains };
                let prepare = |e: &mut Emitter<'_>| guard_callee(e, callee, method);
                return access
                    .lower(e, site, [this, argument], prepare, |it| if adds { this } else { it });
            }
            Class::Mapping => {
                PlainKey::of(e, site, argument)?.guard(e);
                Confidence::Expected
            }
            _ => Confidence::Expected,
        };
    Some(site.speculate(e, confidence, |e| call(e, this, argument)))
}

/// `new Array(length)`
pub fn new_array(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    /// A longer one may need the room of a dead one, which the generic call sees to.
    const LONGEST: i64 = 1 << 10;
    const LONGEST_INLINE: i64 = 16;
    let &[callee, new_target, _, length] = site.args else { return None };
    let name = site.source.name(site.inst.args[2])?;
    let is_array = site.source.program.strings.is(name, Intrinsic::Array.row().name);
    (is_array && callee.value == new_target.value && length.may_be(SpeculatedType::INT)).then(
        || {
            site.speculate(e, Confidence::Possible, |e| {
                guard_callee(e, callee, Intrinsic::Array);
                if let Some(count @ 1..=LONGEST_INLINE) = length.ty.single_integer()
                    && length.ty.is(Type::IMMEDIATE)
                {
                    let holes = vec![e.constant_in(Constant::Hole, Rep::Tagged); count as usize];
                    let literal = Op::Runtime(RuntimeCall::ListLiteral);
                    return Operand::tagged(e.emit(literal, &holes, Rep::Tagged));
                }
                let longest = e.integer(LONGEST);
                let length = e.index_below(length, longest);
                Operand::tagged(e.quiet_call(RuntimeCall::ListOfHoles, &[length]))
            })
        },
    )
}

fn guard_callee(e: &mut Emitter<'_>, callee: Operand, intrinsic: Intrinsic) {
    if e.definition(callee.value) == Some((Low::Load(Field::Protector(intrinsic)), None)) {
        return;
    }
    let (callee, original) = (e.tagged(callee), e.load(Field::Original(intrinsic), &[]));
    let matches = e.compare(Comparison::Equal, callee, original);
    e.guard(matches);
    // Until the built-in is made, the integer 0 would pass for it.
    let is_made = e.is_not_zero(original);
    e.guard(is_made);
}

fn run(
    e: &mut Emitter<'_>,
    method: Intrinsic,
    this: Operand,
    argument: Operand,
    last: Operand,
) -> Operand {
    let mut put = |table: Table| {
        table.put(e, this, argument, last);
        this
    };
    match method {
        Intrinsic::MappingSet => put(Table::Mapping),
        Intrinsic::MapSet => put(Table::Map),
        Intrinsic::JsSetAdd => put(Table::JsSet),
        Intrinsic::MappingGet => Table::Mapping.get(e, this, argument),
        Intrinsic::MapGet => Table::Map.get(e, this, argument),
        Intrinsic::MappingHas => Table::Mapping.has(e, this, argument),
        Intrinsic::MapHas => Table::Map.has(e, this, argument),
        Intrinsic::JsSetHas => Table::JsSet.has(e, this, argument),
        Intrinsic::Substring => strings::substring(e, this, argument, last),
        Intrinsic::Push => lists::push(e, this, argument),
        Intrinsic::Pop => lists::pop(e, this),
        Intrinsic::CharAt => strings::character(e, this, argument),
        Intrinsic::CharCodeAt => strings::code_unit(e, this, argument),
        Intrinsic::SetCard => sets::count(e, this),
        Intrinsic::SetIsEmpty => {
            let count = sets::count(e, this).value;
            Operand::boolean(e.compare_to(Comparison::Equal, count, 0))
        }
        _ => unreachable!("{method:?} is no such method"),
    }
}
