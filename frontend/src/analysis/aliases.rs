//! What each instruction of a fast version reads and writes, by alias class.
//!
//! Only the path that goes on counts: an exception leaves the fast version.

use std::ops::{BitOr, BitOrAssign};

use ajs_abi::layout::Kind;
use ajs_abi::{Effect, RuntimeCall};
use foldhash::HashMap;

use super::loops::Loops;
use crate::ir::{BlockId, Field, Function, IndexVec, Inst, Low, Op, StringId};

/// Two accesses can be to the same place only if they have one class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum AliasClass {
    Field(Field),
    Property(StringId),
    /// All that equality by value looks at, and with it what sets and mappings answer.
    Values,
    /// The entries of every `Map` and JavaScript `Set`.
    Identities,
}

/// Looking at a set may change its form.
const SET_FIELDS: [Field; 8] = [
    Field::SetFlags,
    Field::SetForm,
    Field::SetMarks,
    Field::SetCount,
    Field::SetBitCount,
    Field::SetWords,
    Field::SetListed,
    Field::SetWord,
];

/// A set of alias classes. Those of a function that has too many share the last bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Classes(u64);

impl Classes {
    pub const COUNT: usize = 64;
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u64::MAX);

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn indices(self) -> impl Iterator<Item = usize> {
        let rests = std::iter::successors(Some(self.0), |&bits| Some(bits & bits.wrapping_sub(1)));
        rests.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
    }
}

impl BitOr for Classes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Classes {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

pub struct Aliases {
    /// Only the classes that the function reads.
    bits: HashMap<AliasClass, Classes>,
}

impl Aliases {
    pub fn new(graph: &Function) -> Self {
        let mut bits = HashMap::default();
        for class in graph.insts().filter_map(|inst| class_read_by(inst.op)) {
            let bit = Classes(1 << bits.len().min(Classes::COUNT - 1));
            bits.entry(class).or_insert(bit);
        }
        Self { bits }
    }

    /// One class, or none if what the operation reads never changes.
    pub fn reads(&self, op: Op) -> Classes {
        self.of(class_read_by(op))
    }

    pub fn writes(&self, inst: &Inst) -> Classes {
        use RuntimeCall::*;
        let field = |field: Field| self.of(class_of(field));
        let property = |name| self.of(Some(AliasClass::Property(name))) | field(Field::Shape);
        let values = || self.of(Some(AliasClass::Values));
        let sets = || SET_FIELDS.into_iter().map(field).fold(Classes::NONE, |all, more| all | more);
        match inst.op {
            Op::Low(Low::Store(
                stored @ (Field::Global(_) | Field::Cell(_) | Field::Frame(..)),
            )) => field(stored),
            Op::Low(Low::Store(stored)) => field(stored) | values(),
            Op::Low(Low::SetProperty(name)) => property(name) | values(),
            Op::Low(Low::Table(PackKey | FindInSet | FindInMapping)) => sets(),
            Op::Low(Low::Table(PutInMapping | PutTupleInMapping))
            | Op::Runtime(PutPrimitiveInSet) => sets() | values(),
            Op::Low(Low::Table(PutInMap | PutInJsSet)) => self.of(Some(AliasClass::Identities)),
            Op::Closure(id) => field(Field::Singleton(id)),
            Op::CallDirect(_) => Classes::ALL,
            Op::Runtime(GrowList) => field(Field::ListElements) | field(Field::ListCapacity),
            Op::Runtime(GetPrivate | CheckLimits) => Classes::NONE,
            Op::Runtime(SetPrivate) => values(),
            Op::Runtime(DefinePrivate) => field(Field::Shape) | values(),
            Op::Runtime(call) if matches!(call.row().effect, Effect::Writes | Effect::Anything) => {
                Classes::ALL
            }
            _ => Classes::NONE,
        }
    }

    /// What each loop writes, by its header. A store to an object that the loop has made changes
    /// nothing that was there before.
    pub fn written_in_loops(&self, graph: &Function, loops: &Loops) -> IndexVec<BlockId, Classes> {
        let mut written = IndexVec::filled(graph.blocks.len(), Classes::NONE);
        let mut made_in = HashMap::default();
        for (id, block) in graph.blocks.iter() {
            for inst in &block.insts {
                let maker = match inst.op {
                    Op::Low(Low::New(_)) => made_in.insert(inst.result, id),
                    Op::Low(Low::Store(_)) => made_in.get(&inst.args[0]).copied(),
                    _ => None,
                };
                let classes = self.writes(inst);
                let older = |&header: &BlockId| !maker.is_some_and(|it| loops.contains(header, it));
                if classes != Classes::NONE {
                    loops
                        .around(id)
                        .take_while(older)
                        .for_each(|header| written[header] |= classes);
                }
            }
        }
        written
    }

    fn of(&self, class: Option<AliasClass>) -> Classes {
        class.and_then(|class| self.bits.get(&class)).copied().unwrap_or_default()
    }
}

fn class_read_by(op: Op) -> Option<AliasClass> {
    use RuntimeCall::*;
    match op {
        Op::Low(Low::Table(PackKey | FindInSet | FindInMapping)) => Some(AliasClass::Values),
        Op::Low(Low::Table(FindInMap | FindInJsSet)) => Some(AliasClass::Identities),
        Op::Low(Low::Load(field)) => class_of(field),
        Op::Low(Low::GetProperty(_, name)) => Some(AliasClass::Property(name)),
        _ => None,
    }
}

fn class_of(field: Field) -> Option<AliasClass> {
    Some(AliasClass::Field(match field {
        Field::Slot(_)
        | Field::Capture(..)
        | Field::Function
        | Field::NativeId
        | Field::StringLength
        | Field::Latin1Length
        | Field::Units
        | Field::Latin1Unit
        | Field::WideUnit => return None,
        // Arrays of two kinds may share their buffer.
        Field::TypedElement(_) => Field::TypedElement(Kind::Uint8Array),
        Field::Property(name, _) => return Some(AliasClass::Property(name)),
        other => other,
    }))
}
