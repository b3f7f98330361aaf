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
    fn has(&self, member: Value, cx: &mut Context) -> Completion<bool> {
        Ok(self.has.call(self.object, &[member], cx)?.to_boolean())
    }

    fn keys(&self, cx: &mut Context) -> Completion<Iter> {
        Iter::open_with(self.object, self.keys, cx)
    }

    /// Whether some key passes `test`.
    fn any(&self, cx: &mut Context, test: impl Fn(Value) -> bool) -> Completion<bool> {
        let mut keys = self.keys(cx)?;
        while let Some(key) = keys.step(cx)? {
            if test(key) {
                return keys.close(cx).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Whether `has` gives `answer` for some member of `table`.
    fn answers_for_any(
        &self,
        table: &IdentityTable<2>,
        answer: bool,
        cx: &mut Context,
    ) -> Completion<bool> {
        for (member, _) in table.iter() {
            if self.has(member, cx)? == answer {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn operands(call: &Call, cx: &mut Context) -> Completion<(Gc<JsSet>, SetLike)> {
    let table = call.this_native()?;
    let other = call.argument(0).require_object("The other set")?;
    let size = other.get(key!("size"), cx)?.to_number(cx)?.trunc();
    if size.is_nan() {
        return Err(type_error("The other set's size is not a number"));
    }
    if size < 0.0 {
        return Err(range_error("The other set's size is negative"));
    }
    let has = other.get(key!("has"), cx)?.require_callable()?;
    let keys = other.get(key!("keys"), cx)?.require_callable()?;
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

pub fn union(call: &Call, cx: &mut Context) -> Completion {
    let (this, other) = operands(call, cx)?;
    let this = &this.0;
    let (keys, result) = (other.keys(cx)?, copy(this));
    keys.for_each(cx, |key, _| place(result, key, true)).map(|()| result.into())
}

pub fn symmetric_difference(call: &Call, cx: &mut Context) -> Completion {
    let (this, other) = operands(call, cx)?;
    let this = &this.0;
    let (keys, result) = (other.keys(cx)?, copy(this));
    keys.for_each(cx, |key, _| place(result, key, !this.contains(key))).map(|()| result.into())
}

pub fn intersection(call: &Call, cx: &mut Context) -> Completion {
    let ((this, other), result) = (operands(call, cx)?, Gc::new(&SET, JsSet::empty()));
    let keep = |member, is_shared| if is_shared { place(result, member, true) } else { Ok(()) };
    if this.0.len() as f64 <= other.size {
        this.0.iter().try_for_each(|(member, _)| keep(member, other.has(member, cx)?))?;
    } else {
        other.keys(cx)?.for_each(cx, |key, _| keep(key, this.0.contains(key)))?;
    }
    Ok(result.into())
}

pub fn difference(call: &Call, cx: &mut Context) -> Completion {
    let (this, other) = operands(call, cx)?;
    let this = &this.0;
    let result = copy(this);
    if this.len() as f64 <= other.size {
        result
            .0
            .iter()
            .try_for_each(|(member, _)| place(result, member, !other.has(member, cx)?))?;
    } else {
        other.keys(cx)?.for_each(cx, |key, _| place(result, key, false))?;
    }
    Ok(result.into())
}

pub fn is_subset_of(call: &Call, cx: &mut Context) -> Completion {
    let (this, other) = operands(call, cx)?;
    let this = &this.0;
    Ok((this.len() as f64 <= other.size && !other.answers_for_any(this, false, cx)?).into())
}

pub fn is_superset_of(call: &Call, cx: &mut Context) -> Completion {
    let (this, other) = operands(call, cx)?;
    let this = &this.0;
    Ok((this.len() as f64 >= other.size && !other.any(cx, |key| !this.contains(key))?).into())
}

pub fn is_disjoint_from(call: &Call, cx: &mut Context) -> Completion {
    let (this, other) = operands(call, cx)?;
    let this = &this.0;
    let meets = match this.len() as f64 <= other.size {
        true => other.answers_for_any(this, true, cx)?,
        false => other.any(cx, |key| this.contains(key))?,
    };
    Ok((!meets).into())
}
