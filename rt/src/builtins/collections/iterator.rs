//! The iterators over a `Map` or a `Set`.

use std::cell::Cell;

use super::Collection;
use super::table::Cursor;
use crate::builtins::array::Yields;
use crate::vm::gc::native::Flat;
use crate::vm::prelude::*;

#[derive(Trace)]
pub struct TableIterator<const WIDTH: usize>
where
    Collection<WIDTH>: Flat,
{
    collection: Gc<Collection<WIDTH>>,
    /// `None` once it has ended.
    cursor: Cell<Option<Cursor>>,
    yields: Yields,
}

impl<const WIDTH: usize> TableIterator<WIDTH>
where
    Collection<WIDTH>: Flat,
    Self: Flat,
{
    pub fn open(call: &Call, class: &'static Class, yields: Yields, _: &mut Context) -> Completion {
        let collection = call.this_native::<Collection<WIDTH>>()?;
        Ok(Gc::new(class, Self::new(collection, yields)).into())
    }

    /// For a loop, which never sees its iterator. `classes` are the collection's and the iterator's.
    pub fn open_plain(
        object: Object,
        classes: [&'static Class; 2],
        yields: Yields,
    ) -> Option<Iter> {
        let collection = object.as_native()?;
        (object.shape() == classes[0].instance_shape()
            && classes.iter().all(|class| class.is_intact()))
        .then(|| Iter::over_native(Gc::internal(Self::new(collection, yields))))
    }

    fn new(collection: Gc<Collection<WIDTH>>, yields: Yields) -> Self {
        Self { collection, cursor: Cell::new(Some(collection.0.cursor())), yields }
    }

    #[inline(always)]
    fn item(&self, (key, value): (Value, Value)) -> Value {
        match self.yields {
            Yields::Keys => key,
            Yields::Values => value,
            Yields::Entries => List::from_slice(&[key, value]).into(),
        }
    }

    /// `labels` are for single items and for pairs.
    fn preview(object: Object, labels: [&'static str; 2], most: usize) -> Option<Preview> {
        let this = object.as_native::<Self>()?;
        let mut cursor = this.cursor.get();
        let entries = std::iter::from_fn(|| this.collection.0.advance(cursor.as_mut()?));
        let items = List::with_capacity(0);
        entries.take(most).for_each(|entry| items.push(this.item(entry)));
        Some((labels[usize::from(matches!(this.yields, Yields::Entries))], items))
    }
}

type Preview = (&'static str, List);

/// For the console: what to call such an iterator, and its next items. It does not move.
pub fn preview(object: Object, most: usize) -> Option<Preview> {
    TableIterator::<3>::preview(object, ["[Map Iterator]", "[Map Entries]"], most)
        .or_else(|| TableIterator::<2>::preview(object, ["[Set Iterator]", "[Set Entries]"], most))
}

native!(TableIterator<3> = JsMapIterator);
native!(TableIterator<2> = JsSetIterator);

impl<const WIDTH: usize> Step for TableIterator<WIDTH>
where
    Collection<WIDTH>: Flat,
    Self: Flat,
{
    #[inline(always)]
    fn step(this: Gc<Self>, _: &mut Context) -> Completion<Option<Value>> {
        let Some(mut cursor) = this.cursor.get() else { return Ok(None) };
        let entry = this.collection.0.advance(&mut cursor);
        this.cursor.set(entry.map(|_| cursor));
        Ok(entry.map(|entry| this.item(entry)))
    }
}
