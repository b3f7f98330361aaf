//! JavaScript's keyed collections. They compare objects by identity, unlike [`crate::sets`].

mod iterator;
pub mod map;
pub mod set;
mod set_algebra;
mod table;
pub mod weak;

pub use self::iterator::preview;
use self::table::IdentityTable;
use crate::vm::gc::native::Flat;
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
    Self: Flat,
{
    fn empty() -> Self {
        Self(IdentityTable::default())
    }

    fn construct(call: &Call, class: &'static Class, items: Items, cx: &mut Context) -> Completion {
        if call.new_target != call.callee || !class.is_intact() {
            return construct(call, class, Self::empty(), items, cx);
        }
        let (collection, source) = (Gc::new(class, Self::empty()), call.argument(0));
        if !source.is_nullish() {
            let insert = |key, value| {
                collection.0.insert(key, value);
                Ok(())
            };
            iterate(source, cx, |item, cx| match items {
                Items::Members => insert(item, item),
                Items::Pairs => split_pair(item, cx).and_then(|[key, value]| insert(key, value)),
            })?;
        }
        Ok(collection.into())
    }

    fn size(call: &Call, _: &mut Context) -> Completion {
        Ok(call.this_native::<Self>()?.0.len().into())
    }

    fn has(call: &Call, _: &mut Context) -> Completion {
        Ok(call.this_native::<Self>()?.0.contains(call.argument(0)).into())
    }

    fn delete(call: &Call, _: &mut Context) -> Completion {
        Ok(call.this_native::<Self>()?.0.remove(call.argument(0)).into())
    }

    fn clear(call: &Call, _: &mut Context) -> Completion {
        call.this_native::<Self>()?.0.clear();
        Ok(Value::UNDEFINED)
    }

    /// `Map`'s `set` and `Set`'s `add`.
    fn insert(call: &Call, _: &mut Context) -> Completion {
        call.this_native::<Self>()?.0.insert(call.argument(0), call.argument(1));
        Ok(call.this)
    }

    fn for_each(call: &Call, cx: &mut Context) -> Completion {
        let (this, visit) = (call.this_native::<Self>()?, call.argument(0).require_callable()?);
        for (key, value) in this.0.iter() {
            visit.call(call.argument(1), &[value, key, call.this], cx)?;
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
fn construct(
    call: &Call,
    class: &'static Class,
    state: impl Native,
    items: Items,
    cx: &mut Context,
) -> Completion {
    call.require_new()?;
    let collection =
        Gc::inheriting(class, class.prototype_for(call.new_target, cx)?, state).value();
    fill(collection, call.argument(0), items, cx).map(|()| collection)
}

fn fill(collection: Value, iterable: Value, items: Items, cx: &mut Context) -> Completion<()> {
    if iterable.is_nullish() {
        return Ok(());
    }
    let name = match items {
        Items::Members => key!("add"),
        Items::Pairs => key!("set"),
    };
    let add = collection.get(name, cx)?.require_callable()?;
    iterate(iterable, cx, |item, cx| match items {
        Items::Members => add.call(collection, &[item], cx).map(drop),
        Items::Pairs => add.call(collection, &split_pair(item, cx)?, cx).map(drop),
    })
}

fn split_pair(item: Value, cx: &mut Context) -> Completion<[Value; 2]> {
    let pair = item.require_object("An entry")?;
    Ok([pair.get_index(0, cx)?, pair.get_index(1, cx)?])
}
