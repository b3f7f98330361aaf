//! JavaScript's keyed collections.

builtins! {
    MAP_GLOBALS: Global in Map {
        class Map -> Map = MAP;
    }

    MAP_STATICS: Statics(Map) in Map {
        new constructor(entries?) -> Object of Any = JsMap::construct(&MAP, Items::Pairs);
        fn groupBy(items, f: Function) -> Object = group_by, calls(Other);
        get "@@species" = return_this, pure;
    }

    MAP_PROTOTYPE: Prototype(Map) in Map {
        fn clear() -> Undefined = JsMap::clear, writes;
        fn delete(key) -> Boolean = JsMap::delete, writes;
        fn entries() -> Iterator = MapIterator::open(&ITERATOR, Yields::Entries), reads, implicit;
        fn forEach(f: Function) -> Undefined = JsMap::for_each, reads, calls(ForEach);
        fn get(key) -> Element = get, reads, intrinsic(MapGet);
        fn has(key) -> Boolean = JsMap::has, reads, intrinsic(MapHas);
        fn keys() -> Iterator = MapIterator::open(&ITERATOR, Yields::Keys), reads;
        fn set(key, value: Element) -> This = JsMap::insert, writes, intrinsic(MapSet);
        get size -> Integer = JsMap::size, reads;
        fn values() -> Iterator of Element = MapIterator::open(&ITERATOR, Yields::Values), reads;
        alias "@@iterator" = entries, protected;
        text "@@toStringTag" = "Map", read_only;
    }

    MAP_ITERATOR: Prototype(MapIterator) in Map {
        next next() -> Object = MapIterator, protected;
        text "@@toStringTag" = "Map Iterator", read_only;
    }

    JS_SET_GLOBALS: Global in JsSet {
        class Set -> JsSet = SET;
    }

    JS_SET_STATICS: Statics(JsSet) in JsSet {
        new constructor(members?) -> Object of Item = JsSet::construct(&SET, Items::Members);
        get "@@species" = return_this, pure;
    }

    JS_SET_PROTOTYPE: Prototype(JsSet) in JsSet {
        fn add(x: Element) -> This = JsSet::insert, writes, intrinsic(JsSetAdd);
        fn clear() -> Undefined = JsSet::clear, writes;
        fn delete(x) -> Boolean = JsSet::delete, writes;
        fn difference(other) -> Like = set_algebra::difference;
        fn entries() -> Iterator = SetIterator::open(&ITERATOR, Yields::Entries), reads;
        fn forEach(f: Function) -> Undefined = JsSet::for_each, reads, calls(ForEach);
        fn has(x) -> Boolean = JsSet::has, reads, intrinsic(JsSetHas);
        fn intersection(other) -> Like = set_algebra::intersection;
        fn isDisjointFrom(other) -> Boolean = set_algebra::is_disjoint_from;
        fn isSubsetOf(other) -> Boolean = set_algebra::is_subset_of;
        fn isSupersetOf(other) -> Boolean = set_algebra::is_superset_of;
        get size -> Integer = JsSet::size, reads;
        fn symmetricDifference(other) -> Like = set_algebra::symmetric_difference;
        fn union(other) -> Like = set_algebra::union;
        fn values() -> Iterator of Element = SetIterator::open(&ITERATOR, Yields::Values), reads, implicit;
        alias keys = values;
        alias "@@iterator" = values, protected;
        text "@@toStringTag" = "Set", read_only;
    }

    JS_SET_ITERATOR: Prototype(JsSetIterator) in JsSet {
        next next() -> Object = SetIterator, protected;
        text "@@toStringTag" = "Set Iterator", read_only;
    }

    WEAK_GLOBALS: Global in WeakCollections {
        class WeakMap -> WeakMap = WEAK_MAP;
        class WeakSet -> WeakSet = WEAK_SET;
    }

    WEAK_MAP_STATICS: Statics(WeakMap) in WeakCollections {
        new constructor(entries?) -> Object of Any = WeakMap::construct(&WEAK_MAP, Items::Pairs);
    }

    WEAK_MAP_PROTOTYPE: Prototype(WeakMap) in WeakCollections {
        fn delete(key) -> Boolean = WeakMap::delete, writes;
        fn get(key) -> Element = WeakMap::get, reads;
        fn has(key) -> Boolean = WeakMap::has, reads;
        fn set(key, value: Element) -> This = WeakMap::insert, writes;
        text "@@toStringTag" = "WeakMap", read_only;
    }

    WEAK_SET_STATICS: Statics(WeakSet) in WeakCollections {
        new constructor(members?) -> Object = WeakSet::construct(&WEAK_SET, Items::Members);
    }

    WEAK_SET_PROTOTYPE: Prototype(WeakSet) in WeakCollections {
        fn add(x: Element) -> This = WeakSet::insert, writes;
        fn delete(x) -> Boolean = WeakSet::delete, writes;
        fn has(x) -> Boolean = WeakSet::has, reads;
        text "@@toStringTag" = "WeakSet", read_only;
    }
}
