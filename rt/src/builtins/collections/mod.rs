//! JavaScript's keyed collections. They compare objects by identity, unlike [`crate::sets`].

mod iterator;
pub mod map;
pub mod set;
mod set_algebra;
mod table;
pub mod weak;

use self::table::IdentityTable;
use crate::vm::prelude::*;

/// The state of a `Map` or a `Set`.
#[derive(Trace)]
pub struct Collection<const WIDTH: usize>(pub IdentityTable<WIDTH>);

pub type JsMap = Collection<3>;
pub type JsSet = Collection<2>;

native!(JsMap = JsMap);
native!(JsSet = JsSet);

/// The methods that both classes have.
impl<const WIDTH: usize> Collection<WIDTH>
where
    Self: Native,
{
    fn empty() -> Self {
        Self(IdentityTable::default())
    }

    fn construct(call: &Call, class: &'static Class, items: Items) -> Completion {
        if call.new_target != call.callee || !class.is_intact() {
            return construct(call, class, Self::empty(), items);
        }
        let (collection, source) = (Gc::new(class, Self::empty()), call.argument(0));
        if !source.is_nullish() {
            let insert = |key, value| {
                collection.0.insert(key, value);
                Ok(())
            };
            iterate(source, |item| match items {
                Items::Members => insert(item, item),
                Items::Pairs => split_pair(item).and_then(|[key, value]| insert(key, value)),
            })?;
        }
        Ok(collection.into())
    }

    fn size(call: &Call) -> Completion {
        Ok(call.this_native::<Self>()?.0.len().into())
    }

    fn has(call: &Call) -> Completion {
        Ok(call.this_native::<Self>()?.0.contains(call.argument(0)).into())
    }

    fn delete(call: &Call) -> Completion {
        Ok(call.this_native::<Self>()?.0.remove(call.argument(0)).into())
    }

    fn clear(call: &Call) -> Completion {
        call.this_native::<Self>()?.0.clear();
        Ok(Value::UNDEFINED)
    }

    /// `Map`'s `set` and `Set`'s `add`.
    fn insert(call: &Call) -> Completion {
        call.this_native::<Self>()?.0.insert(call.argument(0), call.argument(1));
        Ok(call.this)
    }

    fn for_each(call: &Call) -> Completion {
        let (this, visit) = (call.this_native::<Self>()?, call.argument(0).require_callable()?);
        for (key, value) in this.0.iter() {
            visit.call(call.argument(1), &[value, key, call.this])?;
        }
        Ok(Value::UNDEFINED)
    }
}

/// What a constructor's iterable holds.
#[derive(Clone, Copy)]
enum Items {
    Members,
    Pairs,
}

/// Makes a collection, and passes the items of the first argument to its `add` or `set`.
fn construct(call: &Call, class: &'static Class, state: impl Native, items: Items) -> Completion {
    call.require_new()?;
    let collection = Gc::inheriting(class, class.prototype_for(call.new_target)?, state).value();
    fill(collection, call.argument(0), items).map(|()| collection)
}

fn fill(collection: Value, iterable: Value, items: Items) -> Completion<()> {
    if iterable.is_nullish() {
        return Ok(());
    }
    let name = match items {
        Items::Members => key!("add"),
        Items::Pairs => key!("set"),
    };
    let add = collection.get(name)?.require_callable()?;
    iterate(iterable, |item| match items {
        Items::Members => add.call(collection, &[item]).map(drop),
        Items::Pairs => add.call(collection, &split_pair(item)?).map(drop),
    })
}

fn split_pair(item: Value) -> Completion<[Value; 2]> {
    let pair = item.require_object("An entry")?;
    Ok([pair.get_index(0)?, pair.get_index(1)?])
}
