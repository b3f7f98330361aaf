//! The methods that combine a `Set` with anything that has `size`, `has` and `keys`.

use super::JsSet;
use super::set::SET;
use super::table::IdentityTable;
use crate::vm::prelude::*;

struct SetLike {
    object: Value,
    size: f64,
    has: Value,
    keys: Value,
}

impl SetLike {
    fn has(&self, member: Value) -> Completion<bool> {
        Ok(self.has.call(self.object, &[member])?.to_boolean())
    }

    fn keys(&self) -> Completion<Iter> {
        Iter::open_with(self.object, self.keys)
    }

    /// Whether some key passes `test`.
    fn any(&self, test: impl Fn(Value) -> bool) -> Completion<bool> {
        let mut keys = self.keys()?;
        while let Some(key) = keys.step()? {
            if test(key) {
                return keys.close().map(|()| true);
            }
        }
        Ok(false)
    }

    /// Whether `has` gives `answer` for some member of `table`.
    fn answers_for_any(&self, table: &IdentityTable<2>, answer: bool) -> Completion<bool> {
        for (member, _) in table.iter() {
            if self.has(member)? == answer {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn operands(call: &Call) -> Completion<(Gc<JsSet>, SetLike)> {
    let table = call.this_native()?;
    let other = call.argument(0).require_object("The other set")?;
    let size = other.get(key!("size"))?.to_number()?.trunc();
    if size.is_nan() {
        return Err(type_error("The other set's size is not a number"));
    }
    if size < 0.0 {
        return Err(range_error("The other set's size is negative"));
    }
    let has = other.get(key!("has"))?.require_callable()?;
    let keys = other.get(key!("keys"))?.require_callable()?;
    Ok((table, SetLike { object: other.into(), size, has, keys }))
}

fn copy(table: &IdentityTable<2>) -> Gc<JsSet> {
    let copy = Gc::new(&SET, JsSet::empty());
    table.iter().for_each(|(member, _)| copy.0.insert(member, member));
    copy
}

/// Puts `member` in `set`, or takes it out.
fn place(set: Gc<JsSet>, member: Value, belongs: bool) -> Completion<()> {
    match belongs {
        true => set.0.insert(member, member),
        false => _ = set.0.remove(member),
    }
    Ok(())
}

pub fn union(call: &Call) -> Completion {
    let (this, other) = operands(call)?;
    let this = &this.0;
    let (keys, result) = (other.keys()?, copy(this));
    keys.for_each(|key| place(result, key, true)).map(|()| result.into())
}

pub fn symmetric_difference(call: &Call) -> Completion {
    let (this, other) = operands(call)?;
    let this = &this.0;
    let (keys, result) = (other.keys()?, copy(this));
    keys.for_each(|key| place(result, key, !this.contains(key))).map(|()| result.into())
}

pub fn intersection(call: &Call) -> Completion {
    let ((this, other), result) = (operands(call)?, Gc::new(&SET, JsSet::empty()));
    let keep = |member, is_shared| if is_shared { place(result, member, true) } else { Ok(()) };
    if this.0.len() as f64 <= other.size {
        this.0.iter().try_for_each(|(member, _)| keep(member, other.has(member)?))?;
    } else {
        other.keys()?.for_each(|key| keep(key, this.0.contains(key)))?;
    }
    Ok(result.into())
}

pub fn difference(call: &Call) -> Completion {
    let (this, other) = operands(call)?;
    let this = &this.0;
    let result = copy(this);
    if this.len() as f64 <= other.size {
        result.0.iter().try_for_each(|(member, _)| place(result, member, !other.has(member)?))?;
    } else {
        other.keys()?.for_each(|key| place(result, key, false))?;
    }
    Ok(result.into())
}

pub fn is_subset_of(call: &Call) -> Completion {
    let (this, other) = operands(call)?;
    let this = &this.0;
    Ok((this.len() as f64 <= other.size && !other.answers_for_any(this, false)?).into())
}

pub fn is_superset_of(call: &Call) -> Completion {
    let (this, other) = operands(call)?;
    let this = &this.0;
    Ok((this.len() as f64 >= other.size && !other.any(|key| !this.contains(key))?).into())
}

pub fn is_disjoint_from(call: &Call) -> Completion {
    let (this, other) = operands(call)?;
    let this = &this.0;
    let meets = match this.len() as f64 <= other.size {
        true => other.answers_for_any(this, true)?,
        false => other.any(|key| this.contains(key))?,
    };
    Ok((!meets).into())
}
