//! JavaScript's keyed collections, and its weak references.

builtins! {
    MAP_GLOBALS: Global in Map {
        /// A table from keys to values, in the order of adding. Objects are keys by identity.
        class Map -> Map = MAP;
    }

    MAP_STATICS: Statics(Map) in Map {
        new constructor(entries?) -> Object of Any = JsMap::construct(&MAP, Items::Pairs);
        /// Makes a `Map` from each result of `f(item, index)` to the list of items that gave it.
        fn groupBy(items, f: Function) -> Object = group_by, calls(Other);
        get "@@species" = return_this, pure;
    }

    MAP_PROTOTYPE: Prototype(Map) in Map {
        /// Removes every key.
        fn clear() -> Undefined = JsMap::clear, writes;
        /// Removes the key, and tells whether it was there.
        fn delete(key) -> Boolean = JsMap::delete, writes;
        /// Iterates over the pairs `[key, value]`.
        fn entries() -> Iterator = MapIterator::open(&ITERATOR, Yields::Entries), reads, implicit;
        /// Calls `f(value, key, this)` for each key.
        fn forEach(f: Function) -> Undefined = JsMap::for_each, reads, calls(ForEach);
        /// Gives the key's value, or `undefined`.
        fn get(key) -> Element = get, reads, intrinsic(MapGet);
        /// Tells whether the key has a value.
        fn has(key) -> Boolean = JsMap::has, reads, intrinsic(MapHas);
        /// Iterates over the keys, in the order in which they were added.
        fn keys() -> Iterator = MapIterator::open(&ITERATOR, Yields::Keys), reads;
        /// Gives the key this value.
        fn set(key, value: Element) -> This = JsMap::insert, writes, intrinsic(MapSet);
        /// The number of keys.
        get size -> Integer = JsMap::size, reads;
        /// Iterates over the values, in the order of their keys.
        fn values() -> Iterator of Element = MapIterator::open(&ITERATOR, Yields::Values), reads;
        alias "@@iterator" = entries, protected;
        text "@@toStringTag" = "Map", read_only;
    }

    MAP_ITERATOR: Prototype(MapIterator) in Map {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = MapIterator, protected;
        text "@@toStringTag" = "Map Iterator", read_only;
    }

    JS_SET_GLOBALS: Global in JsSet {
        /// JavaScript's set, in the order of adding. Objects are members by identity.
        class Set -> JsSet = SET;
    }

    JS_SET_STATICS: Statics(JsSet) in JsSet {
        new constructor(members?) -> Object of Item = JsSet::construct(&SET, Items::Members);
        get "@@species" = return_this, pure;
    }

    JS_SET_PROTOTYPE: Prototype(JsSet) in JsSet {
        /// Adds a member, and gives the set.
        fn add(x: Element) -> This = JsSet::insert, writes, intrinsic(JsSetAdd);
        /// Removes every member.
        fn clear() -> Undefined = JsSet::clear, writes;
        /// Removes `x`, and tells whether it was a member.
        fn delete(x) -> Boolean = JsSet::delete, writes;
        /// Gives a new set of the members that the other lacks.
        fn difference(other) -> Like = set_algebra::difference;
        /// Iterates over the pairs `[member, member]`.
        fn entries() -> Iterator = SetIterator::open(&ITERATOR, Yields::Entries), reads;
        /// Calls `f` with each member.
        fn forEach(f: Function) -> Undefined = JsSet::for_each, reads, calls(ForEach);
        /// Tells whether `x` is a member.
        fn has(x) -> Boolean = JsSet::has, reads, intrinsic(JsSetHas);
        /// Gives a new set of the members of both.
        fn intersection(other) -> Like = set_algebra::intersection;
        /// Tells whether the two have no member in common.
        fn isDisjointFrom(other) -> Boolean = set_algebra::is_disjoint_from;
        /// Tells whether the other has all of its members.
        fn isSubsetOf(other) -> Boolean = set_algebra::is_subset_of;
        /// Tells whether it has all members of the other.
        fn isSupersetOf(other) -> Boolean = set_algebra::is_superset_of;
        /// The number of members.
        get size -> Integer = JsSet::size, reads;
        /// Gives a new set of the members of just one of the two.
        fn symmetricDifference(other) -> Like = set_algebra::symmetric_difference;
        /// Gives a new set of the members of either.
        fn union(other) -> Like = set_algebra::union;
        /// Iterates over the members.
        fn values() -> Iterator of Element = SetIterator::open(&ITERATOR, Yields::Values), reads, implicit;
        alias keys = values;
        alias "@@iterator" = values, protected;
        text "@@toStringTag" = "Set", read_only;
    }

    JS_SET_ITERATOR: Prototype(JsSetIterator) in JsSet {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = SetIterator, protected;
        text "@@toStringTag" = "Set Iterator", read_only;
    }

    WEAK_GLOBALS: Global in WeakCollections {
        /// A table keyed by objects, which does not keep its keys alive.
        class WeakMap -> WeakMap = WEAK_MAP;
        /// A set of objects, which does not keep its members alive.
        class WeakSet -> WeakSet = WEAK_SET;
    }

    WEAK_MAP_STATICS: Statics(WeakMap) in WeakCollections {
        new constructor(entries?) -> Object of Any = WeakMap::construct(&WEAK_MAP, Items::Pairs);
    }

    WEAK_MAP_PROTOTYPE: Prototype(WeakMap) in WeakCollections {
        /// Removes the key, and tells whether it was there.
        fn delete(key) -> Boolean = WeakMap::delete, writes;
        /// Gives the key's value, or `undefined`.
        fn get(key) -> Element = WeakMap::get, reads;
        /// Tells whether the key has a value.
        fn has(key) -> Boolean = WeakMap::has, reads;
        /// Gives the key this value.
        fn set(key, value: Element) -> This = WeakMap::insert, writes;
        text "@@toStringTag" = "WeakMap", read_only;
    }

    WEAK_SET_STATICS: Statics(WeakSet) in WeakCollections {
        new constructor(members?) -> Object = WeakSet::construct(&WEAK_SET, Items::Members);
    }

    WEAK_SET_PROTOTYPE: Prototype(WeakSet) in WeakCollections {
        /// Adds a member, and gives the set.
        fn add(x: Element) -> This = WeakSet::insert, writes;
        /// Removes `x`, and tells whether it was a member.
        fn delete(x) -> Boolean = WeakSet::delete, writes;
        /// Tells whether `x` is a member.
        fn has(x) -> Boolean = WeakSet::has, reads;
        text "@@toStringTag" = "WeakSet", read_only;
    }

    WEAK_REFERENCE_GLOBALS: Global in WeakReferences {
        /// Calls a function some time after an object has been freed.
        class FinalizationRegistry -> FinalizationRegistry = registry::FINALIZATION_REGISTRY;
        /// Refers to an object without keeping it alive.
        class WeakRef -> WeakRef = reference::WEAK_REF;
    }

    WEAK_REF_STATICS: Statics(WeakRef) in WeakReferences {
        new constructor(target) -> Object = construct;
    }

    WEAK_REF_PROTOTYPE: Prototype(WeakRef) in WeakReferences {
        /// Gives the target, or `undefined` if it has been freed.
        fn deref() = deref, host;
        text "@@toStringTag" = "WeakRef", read_only;
    }

    REGISTRY_STATICS: Statics(FinalizationRegistry) in WeakReferences {
        new constructor(cleanup: Function) -> Object = construct, calls(Other);
    }

    REGISTRY_PROTOTYPE: Prototype(FinalizationRegistry) in WeakReferences {
        /// Asks for the callback to be called with `heldValue` once `target` has been freed.
        fn register(target, heldValue, token?) -> Undefined = register, writes;
        /// Withdraws what was registered with this token, and tells whether there was any.
        fn unregister(token) -> Boolean = unregister, writes;
        text "@@toStringTag" = "FinalizationRegistry", read_only;
    }
}
