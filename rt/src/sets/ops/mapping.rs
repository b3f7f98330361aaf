//! `MappingFunction`: a table keyed by value, which can be called.

use std::cell::{Cell, RefCell};

use super::printed;
use crate::builtins::array::Yields;
use crate::builtins::function::FUNCTION;
use crate::builtins::iterator::ITERATOR;
use crate::sets::hashing::own_keys::compute_keys;
use crate::sets::repr::Member;
use crate::sets::repr::table::{Cursor, Table};
use crate::vm::object::{Callable, FunctionFields};
use crate::vm::prelude::*;
use crate::vm::{class, gc};

/// A key that prints longer than this is cut short in a message.
const LONGEST_SHOWN_KEY: usize = 200;

static MAPPING: Class = Class::new("MappingFunction")
    .extends(&FUNCTION)
    .statics(members!(MAPPING_STATICS))
    .methods(members!(MAPPING_PROTOTYPE));

static MAPPING_ITERATOR: Class =
    Class::new("Mapping Iterator").extends(&ITERATOR).methods(members!(MAPPING_ITERATOR));

pub static GLOBALS: &[class::PropertySpec] = members!(MAPPING_GLOBALS);

#[repr(C)]
#[derive(Trace)]
pub struct Mapping {
    function: FunctionFields,
    table: Cell<Option<Table<Value>>>,
    /// Once a loop has begun on this table: the number and the old value of each entry that is set.
    overwritten: Cell<Option<List>>,
    /// How many of the newest keys are holes, and are made from their packed keys when asked for.
    unmade_keys: Cell<usize>,
}

native!(callable Mapping = Mapping);
native!(flat Mapping);

impl Default for Mapping {
    fn default() -> Self {
        let (table, overwritten, unmade_keys) = Default::default();
        Self { function: FunctionFields::new::<Self>(), table, overwritten, unmade_keys }
    }
}

impl Mapping {
    pub fn empty() -> Gc<Self> {
        Gc::new(&MAPPING, Self::default())
    }

    #[inline]
    fn table(&self) -> Option<Table<Value>> {
        self.table.get().map(Table::settled)
    }

    #[inline(always)]
    pub fn get(&self, key: Value) -> Option<Value> {
        self.find(Member::of(key))
    }

    #[inline(always)]
    pub fn find(&self, key: Member) -> Option<Value> {
        let table = self.table()?;
        table.find(key).map(|index| table.entry(index).value)
    }

    #[inline(always)]
    fn require(&self, key: Value, cx: &mut Context) -> Completion {
        self.get(key).ok_or_else(|| missing(key, cx))
    }

    pub fn set(&self, key: Value, value: Value) {
        self.put(Member::of(key), value);
    }

    /// For a new list that nothing else will see. Most such take more memory than their entries.
    pub fn put_tuple(&self, key: Member, value: Value) {
        // A hole or -0 would not come back as it was.
        let is_plain = |part: Value| part.as_int().is_some() || part.is_string();
        let can_remake = key.packed.can_unpack()
            && key.value.as_dense_list().is_some_and(|list| list.iter().all(is_plain));
        self.put(if can_remake { Member { value: Value::HOLE, ..key } } else { key }, value);
    }

    /// The table, in which every key has its object.
    fn whole_table(&self) -> Option<Table<Value>> {
        let table = self.table()?;
        let entries = (0..table.end()).rev().filter_map(|index| Some((index, table.get(index)?)));
        let unmade = entries.filter(|(_, entry)| entry.key.is_hole());
        for (index, entry) in unmade.take(self.unmade_keys.take()) {
            table.set_key(index, entry.member().packed.unpack());
        }
        Some(table)
    }

    pub fn put(&self, key: Member, value: Value) {
        let table = self.table().unwrap_or_else(|| self.moved_to(Table::with_capacity(4)));
        if let Some(index) = table.find(key) {
            let table = self.overwritten.get().map_or(table, |log| self.save(log, table, index));
            table.set_value(index, value);
        } else {
            let table = if table.is_full() { self.moved_to(table.grown()) } else { table };
            table.push(key, value);
            table.follow(key.value);
            self.unmade_keys.update(|count| count + usize::from(key.value.is_hole()));
        }
    }

    /// Keeps an entry's value for the loops, and gives the table to change. A log as long as the
    /// table has paid for a copy, and then the loops keep the old table.
    #[inline(never)]
    fn save(&self, log: List, table: Table<Value>, index: usize) -> Table<Value> {
        if log.len() >= table.len() {
            return self.moved_to(table.exact_copy());
        }
        log.extend_from_slice(&[index.into(), table.entry(index).value]);
        table
    }

    fn move_to(&self, table: Option<Table<Value>>) {
        self.table.set(table);
        self.overwritten.set(None);
    }

    fn moved_to(&self, table: Table<Value>) -> Table<Value> {
        self.move_to(Some(table));
        table
    }

    fn remove(&self, key: Value) -> bool {
        let key = Member::of(key);
        let Some((table, index)) = self.table().and_then(|it| Some((it, it.find(key)?))) else {
            return false;
        };
        self.unmade_keys.update(|count| count - usize::from(table.key(index).is_hole()));
        let rest = table.remove(index);
        if !rest.is(table) {
            self.move_to(Some(rest));
        }
        true
    }

    /// A new list of `[key, value]` lists.
    pub fn pairs(&self) -> List {
        let entries = self.whole_table().into_iter().flat_map(Table::iter);
        entries.map(|entry| List::from_slice(&[entry.key, entry.value]).into()).collect()
    }

    fn walk(&self, yields: Yields) -> Walk {
        let cursor = RefCell::new(self.whole_table().map(Cursor::over));
        let log = (!matches!(yields, Yields::Keys)).then(|| {
            let log = self.overwritten.get().unwrap_or_else(|| List::with_capacity(0));
            self.overwritten.set(Some(log));
            (log, log.len())
        });
        Walk { cursor, log: Cell::new(log), yields }
    }
}

impl Callable for Mapping {
    #[inline(always)]
    fn run(call: &Call, cx: &mut Context) -> Completion {
        let Some(mapping) = call.callee.as_native::<Self>() else { unreachable!() };
        match *call.arguments {
            [_] => mapping.require(given_key(call, cx)?, cx),
            [_, value, ..] => {
                gc::poll(cx);
                mapping.set(given_key(call, cx)?, value);
                Ok(value)
            }
            [] => Err(type_error(
                "A mapping is called with a key to get its value, or with a key and a value to set it",
            )),
        }
    }
}

#[cold]
fn missing(key: Value, cx: &mut Context) -> Thrown {
    match printed::printed(key, cx) {
        Ok(key) if key.len() > LONGEST_SHOWN_KEY => {
            plain_error(format!("The mapping has no key {}…", key.substring(0..LONGEST_SHOWN_KEY)))
        }
        Ok(key) => plain_error(format!("The mapping has no key {key}")),
        Err(thrown) => thrown,
    }
}

#[inline]
fn this(call: &Call) -> Completion<Gc<Mapping>> {
    call.this_native()
}

#[inline(always)]
fn given_key(call: &Call, cx: &mut Context) -> Completion {
    compute_keys(&[call.argument(0)], cx).map(|()| call.argument(0))
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    let mapping =
        Gc::inheriting(&MAPPING, MAPPING.prototype_for(call.new_target, cx)?, Mapping::default());
    if !call.argument(0).is_nullish() {
        iterate(call.argument(0), cx, |pair, cx| {
            let pair = pair.require_object("An entry of a mapping")?;
            let (key, value) = (pair.get_index(0, cx)?, pair.get_index(1, cx)?);
            compute_keys(&[key], cx).map(|()| mapping.set(key, value))
        })?;
    }
    Ok(mapping.into())
}

fn new_mapping(_: &Call, _: &mut Context) -> Completion {
    Ok(Mapping::empty().into())
}

fn has(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call)?.get(given_key(call, cx)?).is_some().into())
}

fn get(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call)?.get(given_key(call, cx)?).unwrap_or(Value::UNDEFINED))
}

fn require(call: &Call, cx: &mut Context) -> Completion {
    this(call)?.require(given_key(call, cx)?, cx)
}

fn set(call: &Call, cx: &mut Context) -> Completion {
    this(call)?.set(given_key(call, cx)?, call.argument(1));
    Ok(call.this)
}

fn delete(call: &Call, cx: &mut Context) -> Completion {
    Ok(this(call)?.remove(given_key(call, cx)?).into())
}

fn clear(call: &Call, _: &mut Context) -> Completion {
    this(call)?.move_to(None);
    this(call)?.unmade_keys.set(0);
    Ok(Value::UNDEFINED)
}

fn size(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.table().map_or(0, Table::len).into())
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    let pairs = printed::printed(this(call)?.pairs().into(), cx)?;
    Ok(format!("MappingFunction({pairs})").into())
}

fn for_each(call: &Call, cx: &mut Context) -> Completion {
    let (walk, callback) =
        (Gc::internal(this(call)?.walk(Yields::Entries)), call.argument(0).require_callable()?);
    while let Some([key, value]) = walk.advance() {
        callback.call(call.argument(1), &[value, key, call.this], cx)?;
    }
    Ok(Value::UNDEFINED)
}

fn iterator(call: &Call, yields: Yields, _: &mut Context) -> Completion {
    Ok(Gc::new(&MAPPING_ITERATOR, this(call)?.walk(yields)).into())
}

/// Visits the entries as they were when it was made.
#[derive(Trace)]
struct Walk {
    cursor: RefCell<Option<Cursor<Value>>>,
    /// The mapping's `overwritten`, and its length then.
    log: Cell<Option<(List, usize)>>,
    yields: Yields,
}

impl Walk {
    fn advance(&self) -> Option<[Value; 2]> {
        let mut cursor = self.cursor.borrow_mut();
        let cursor = cursor.as_mut().filter(|cursor| !cursor.rest.is_empty())?;
        if let Some((log, known)) = self.log.get().filter(|(log, known)| log.len() > *known) {
            self.log.set(None);
            cursor.table = cursor.table.exact_copy();
            for at in (known..log.len()).step_by(2).rev() {
                cursor.table.set_value(log.at(at).bits() as usize, log.at(at + 1));
            }
        }
        cursor.next().map(|entry| [entry.key, entry.value])
    }
}

native!(Walk = MappingIterator);

impl Step for Walk {
    fn step(this: Gc<Self>, _: &mut Context) -> Completion<Option<Value>> {
        Ok(this.advance().map(|pair| match this.yields {
            Yields::Keys => pair[0],
            Yields::Values => pair[1],
            Yields::Entries => List::from_slice(&pair).into(),
        }))
    }
}
