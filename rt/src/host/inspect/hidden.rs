//! What `showHidden` and `%o` show besides an object's own properties.

use crate::vm::prelude::*;

/// How many of the program's classes give their accessors and data.
const MOST_CLASSES: usize = 3;

pub fn add_inherited(object: Object, keys: &mut Rooted<Vec<Key>>) {
    if object.typed_length().is_some() {
        for name in ["BYTES_PER_ELEMENT", "length", "byteLength", "byteOffset", "buffer"] {
            keys.push(name.into());
        }
    }
    let is_the_programs = |prototype: &Object| {
        let constructor = prototype.own_property(key!("constructor"));
        constructor.is_some_and(|it| it.value.kind() == Some(Kind::Closure))
    };
    let prototypes = std::iter::successors(object.prototype(), |it| it.prototype());
    for prototype in prototypes.take_while(is_the_programs).take(MOST_CLASSES) {
        for &key in prototype.own_keys().iter() {
            if !keys.contains(&key) && !prototype.peek(key).is_some_and(Value::is_callable) {
                keys.push(key);
            }
        }
    }
}
