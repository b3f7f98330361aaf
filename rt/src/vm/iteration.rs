//! Stepping through iterables. Lists and native iterators need no result objects.

use std::cell::Cell;

use ajs_abi::layout::Kind;

use crate::vm::class::Body;
use crate::vm::limits;
use crate::vm::object::{Builtin, ShapeId};
use crate::vm::prelude::*;
use crate::vm::realm::{Intrinsics, Realm, SetHooks, Visit};

/// A native iterator. Its prototype lists [`next_method`].
pub trait Step: Native {
    /// The next item, or `None` at the end and from then on.
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>>;
}

type StepFn = fn(Value, &mut Context) -> Completion<Option<Value>>;

pub(crate) struct Stepper {
    id: NativeId,
    step: StepFn,
}

impl Stepper {
    pub const fn of<T: Step>() -> Self {
        Self {
            id: T::ID,
            step: |iterator, cx| iterator.as_native().map_or(Ok(None), |it| T::step(it, cx)),
        }
    }
}

/// Opens an object of one class without the protocol's lookups, if the program cannot tell.
type Opener = fn(Object) -> Option<Iter>;

/// Those of `Map` and `Set`, once they are in use.
static OPENERS: Global<[Cell<Option<Opener>>; 2]> = Global::new([const { Cell::new(None) }; _]);

pub(crate) fn register_opener(opener: Opener) {
    OPENERS.iter().find(|slot| slot.get().is_none()).inspect(|slot| slot.set(Some(opener)));
}

/// Whether `method` is the built-in `next` of the native iterators with this id.
#[inline]
pub(crate) fn is_native_next(method: Value, id: NativeId) -> bool {
    let body = method.as_native::<Builtin>().map(|builtin| builtin.member.body);
    matches!(body, Some(Body::Next(_, stepper)) if stepper.id == id)
}

pub(crate) fn next_result<T: Step>(call: &Call, cx: &mut Context) -> Completion {
    let item = T::step(call.this_native()?, cx)?;
    Ok(iterator_result(item.unwrap_or(Value::UNDEFINED), item.is_none()))
}

/// `{ value, done }`.
pub fn iterator_result(value: Value, done: bool) -> Value {
    static SHAPE: SingletonShape = SingletonShape::unset();
    let shape = SHAPE.get_or_init(|| {
        let with = |shape: ShapeId, key| shape.with(key, Attributes::DEFAULT);
        [key!("value"), key!("done")].into_iter().fold(Realm::OBJECT.instance_shape(), with)
    });
    Object::with_values(shape, &[value, done.into()]).into()
}

#[derive(Clone, Copy, Trace)]
enum Next {
    Native(StepFn),
    Method(Value),
}

#[derive(Trace)]
struct Record {
    iterator: Value,
    next: Next,
    /// The hole once the iterator has ended or thrown.
    item: Cell<Value>,
}

native!(Record = IterationRecord);

impl Record {
    #[inline(always)]
    fn advance(&self, cx: &mut Context) -> Completion<bool> {
        if self.item.replace(Value::HOLE).is_hole() {
            return Ok(false);
        }
        let item = match self.next {
            Next::Native(step) => step(self.iterator, cx)?,
            Next::Method(method) => self.call_next(method, cx)?,
        };
        Ok(item.inspect(|&item| self.item.set(item)).is_some())
    }

    #[inline(never)]
    fn call_next(&self, method: Value, cx: &mut Context) -> Completion<Option<Value>> {
        let result = method.call(self.iterator, &[], cx)?.require_object("An iterator's result")?;
        (!result.get(key!("done"), cx)?.to_boolean())
            .then(|| result.get(key!("value"), cx))
            .transpose()
    }

    fn close(&self, cx: &mut Context) -> Completion<()> {
        if self.item.replace(Value::HOLE).is_hole() || self.iterator.kind() == Some(Kind::Internal)
        {
            return Ok(());
        }
        if let Some(method) = self.iterator.get_method(key!("return"), cx)? {
            method
                .call(self.iterator, &[], cx)?
                .require_object("The result of an iterator's return")?;
        }
        Ok(())
    }
}

/// An open iteration. Its source is a list, which is read live, a Latin-1 string, or a record.
#[derive(Clone, Copy, Trace)]
pub struct Iter {
    source: Value,
    index: usize,
}

impl Iter {
    /// As `for…of` opens it.
    #[inline]
    pub fn open(iterable: Value, cx: &mut Context) -> Completion<Self> {
        match iterable.as_dense_list() {
            Some(list) if iterates_plainly(list) => Ok(Self::over_list(list)),
            _ => Self::try_open(iterable, cx)?
                .ok_or_else(|| type_error(format!("{} is not iterable", describe(iterable)))),
        }
    }

    /// `None` if the value has no iterator.
    pub fn try_open(iterable: Value, cx: &mut Context) -> Completion<Option<Self>> {
        if iterable.is_nullish() {
            return Ok(None);
        }
        if let Some(iter) = Realm::open_set(iterable, Visit::Live) {
            return Ok(Some(iter));
        }
        if iterable.as_string().is_some_and(Realm::iterates_by_index) {
            return Ok(Some(Self { source: iterable, index: 0 }));
        }
        let opened = iterable
            .as_object()
            .and_then(|object| OPENERS.iter().filter_map(Cell::get).find_map(|open| open(object)));
        if opened.is_some() {
            return Ok(opened);
        }
        let method = iterable.get_method(WellKnown::Iterator.into(), cx)?;
        method.map(|method| Self::open_with(iterable, method, cx)).transpose()
    }

    /// With the `Symbol.iterator` method already in hand.
    pub fn open_with(iterable: Value, method: Value, cx: &mut Context) -> Completion<Self> {
        if let Some(list) = iterable.as_dense_list().filter(|_| Realm::is_array_iterator(method)) {
            return Ok(Self::over_list(list));
        }
        Self::over_iterator(method.call(iterable, &[], cx)?.require_object("An iterator")?, cx)
    }

    /// The standard's GetIteratorDirect.
    #[inline]
    pub fn over_iterator(iterator: Object, cx: &mut Context) -> Completion<Self> {
        let method = iterator.get(key!("next"), cx)?;
        let next = match method.as_native::<Builtin>().map(|builtin| builtin.member.body) {
            Some(Body::Next(_, stepper)) if iterator.is_native(stepper.id) => {
                Next::Native(stepper.step)
            }
            _ => Next::Method(method),
        };
        Ok(Self::over_record(iterator.into(), next))
    }

    /// As `foreach` opens it: a set as it is now, any iterable, or an object's values.
    pub fn open_collection(collection: Value, cx: &mut Context) -> Completion<Self> {
        if let Some(list) = collection.as_dense_list().filter(|&list| iterates_plainly(list)) {
            return Ok(Self::over_list(list));
        }
        if let Some(iter) = Realm::open_set(collection, Visit::Snapshot) {
            return Ok(iter);
        }
        match (Self::try_open(collection, cx)?, collection.as_object()) {
            (Some(iter), _) => Ok(iter),
            (None, Some(object)) => object.values(cx).map(Self::over_list),
            (None, None) => Err(type_error(format!(
                "foreach needs a set, list, string or object, not {}",
                describe(collection)
            ))),
        }
    }

    #[inline]
    pub fn over_list(list: List) -> Self {
        Self { source: list.into(), index: 0 }
    }

    /// `iterator` may be an internal cell.
    pub fn over_native<T: Step>(iterator: Gc<T>) -> Self {
        Self::over_record(iterator.into(), Next::Native(const { Stepper::of::<T>().step }))
    }

    fn over_record(iterator: Value, next: Next) -> Self {
        let record = Gc::internal(Record { iterator, next, item: Cell::new(Value::UNDEFINED) });
        Self { source: record.into(), index: 0 }
    }

    /// What compiled code holds during a loop.
    #[inline]
    pub fn source(self) -> Value {
        self.source
    }

    #[inline]
    pub(crate) fn at(source: Value, index: usize) -> Self {
        Self { source, index }
    }

    #[inline(always)]
    pub(crate) fn advance(self, cx: &mut Context) -> Completion<bool> {
        match self.source.as_native::<Record>() {
            Some(record) => record.advance(cx),
            None => Ok(self.index
                < match self.source.as_string() {
                    Some(string) => string.len(),
                    None => self.source.as_list().map_or(0, List::len),
                }),
        }
    }

    /// What [`Self::advance`] has just found.
    #[inline(always)]
    pub(crate) fn item(self, cx: &mut Context) -> Completion {
        match self.source.as_native::<Record>() {
            Some(record) => Ok(record.item.get().present().unwrap_or(Value::UNDEFINED)),
            None => self.item_at_index(cx),
        }
    }

    #[inline(never)]
    fn item_at_index(self, cx: &mut Context) -> Completion {
        match self.source.as_string().and_then(|string| string.unit_at(self.index)) {
            Some(unit) => Ok(JsString::from_unit(unit).into()),
            None => self.source.to_object()?.get_index(self.index as u64, cx),
        }
    }

    #[inline]
    pub fn step(&mut self, cx: &mut Context) -> Completion<Option<Value>> {
        let item = self.advance(cx)?.then(|| self.item(cx)).transpose()?;
        self.index += 1;
        Ok(item)
    }

    /// Steps what [`Self::over_iterator`] has opened, and reads no `value`. Gives whether it goes on.
    pub fn skip(self, cx: &mut Context) -> Completion<bool> {
        match self.source.as_native::<Record>().map(|record| (record.next, record.iterator)) {
            Some((Next::Method(next), iterator)) => {
                let result =
                    next.call(iterator, &[], cx)?.require_object("An iterator's result")?;
                Ok(!result.get(key!("done"), cx)?.to_boolean())
            }
            _ => self.advance(cx),
        }
    }

    /// Calls the iterator's `return`, unless it has ended.
    pub fn close(self, cx: &mut Context) -> Completion<()> {
        self.source.as_native::<Record>().map_or(Ok(()), |record| record.close(cx))
    }

    /// Refuses a lazy set, for a caller that would go on to the last item.
    #[inline(never)]
    pub fn require_end(self) -> Completion<()> {
        let iterator = self.source.as_native::<Record>().and_then(|it| it.iterator.as_object());
        if iterator.is_some_and(|it| it.is_native(NativeId::LazySetIterator)) {
            return Err(type_error("A lazy set has no end; take(n) lists its first members"));
        }
        Ok(())
    }

    /// Visits the remaining items, and closes the iterator if `visit` throws.
    #[inline]
    pub fn for_each(
        mut self,
        cx: &mut Context,
        mut visit: impl FnMut(Value, &mut Context) -> Completion<()>,
    ) -> Completion<()> {
        self.require_end()?;
        while let Some(item) = self.step(cx)? {
            let visited = visit(item, cx).and_then(|()| limits::count_step(cx));
            visited.map_err(|thrown| thrown.despite(|| self.close(cx)))?;
        }
        Ok(())
    }

    /// Appends the remaining items to a dense list.
    #[inline]
    pub fn append_to(self, list: List, cx: &mut Context) -> Completion<()> {
        let filled = |cell: &Cell<Value>| cell.get().present().unwrap_or(Value::UNDEFINED);
        match self.source.as_dense_list() {
            Some(source) => {
                list.extend(source.cells(cx).iter().skip(self.index).map(filled));
                Ok(())
            }
            _ => self.for_each(cx, |item, _| {
                list.push(item);
                Ok(())
            }),
        }
    }

    #[inline]
    pub fn likely_count(self) -> usize {
        self.source.as_dense_list().map_or(4, List::len)
    }

    /// The remaining items, as a new list.
    pub fn to_list(self, cx: &mut Context) -> Completion<List> {
        let list = List::with_capacity(self.likely_count());
        self.append_to(list, cx).map(|()| list)
    }
}

/// Whether `for…of` over this dense list just reads its elements.
#[inline]
fn iterates_plainly(list: List) -> bool {
    let is_intact = Realm::ARRAY.is_intact() && Realm::ARRAY_ITERATOR.is_intact();
    crate::vm::program::shared().list_protector.set(is_intact.into());
    is_intact && list.object().shape() == ShapeId::PLAIN_LIST
}

/// Visits what `for…of` would.
#[inline]
pub fn iterate(
    iterable: Value,
    cx: &mut Context,
    visit: impl FnMut(Value, &mut Context) -> Completion<()>,
) -> Completion<()> {
    Iter::open(iterable, cx)?.for_each(cx, visit)
}
