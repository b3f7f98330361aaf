//! The sets and mappings of `.ajs` files.

builtins! {
    SET_GLOBALS: Global in Sets {
        // A name that starts with `%` is for the compiler, and `globalThis` leaves it out.
        class "%Set" -> Set = SET;
        fn union(A, B, ...others) = fold_arguments(runtime_calls::union), reaches(Member(union));
        fn inter(A, B, ...others) = fold_arguments(runtime_calls::inter), reaches(Member(inter));
        fn minus(A, B, ...others) = fold_arguments(runtime_calls::minus), reaches(Member(minus));
        fn cross(A: Set, B: Set, ...others: Set) -> Set = cross_arguments, reads;
        fn contains(A: Set, x) -> Boolean = argument_contains, reads, reaches(Member(accepts));
        fn powerset(A: Set) -> Set = powerset_of_argument, reads;
        fn to_set(members) -> Set of Item = to_set;
        fn new_set(members?) -> Set of Item = new_set, length(1);
        constructible Tuple(...items: Element) -> List of Any = tuple, pure;
    }

    SET_STATICS: Statics(Set) in Core {
        new constructor(members?) -> Set of Item = construct;
    }

    SET_PROTOTYPE: Prototype(Set) in Core {
        fn add(x: Element) -> This = add, writes, intrinsic(SetAdd);
        alias push = add;
        fn delete(x) -> Boolean = delete, writes;
        alias remove = delete;
        fn has(x) -> Boolean = has, reads, intrinsic(SetHas);
        alias contains = has;
        fn card() -> Integer = size, reads, intrinsic(SetCard);
        get size -> Integer = size, reads, intrinsic(SetSize);
        fn isEmpty() -> Boolean = is_empty, reads, intrinsic(SetIsEmpty);
        fn clear() -> Undefined = clear, writes;
        alias empty = clear;
        fn copy() -> Like = copy, reads;
        fn getList() -> List of Element = to_list, reads;
        fn getSortedList() -> List of Element = to_sorted_list;
        fn getItem() -> Element = any_member, reads;
        fn forEach(f: Function) -> Undefined = for_each, reads, calls(ForEach);
        fn every(test: Function) -> Boolean = every, reads, calls(Every);
        fn some(test: Function) -> Boolean = some, reads, calls(Some);
        fn map(f: Function) -> Like of Answer = map, reads, calls(Map);
        fn filter(test: Function) -> Like = filter, reads, calls(Filter);
        fn powerset() -> Set = powerset, reads;
        fn subsetOf(other: Set) -> Boolean = is_subset_of, reads;
        fn union(other: Set) -> Set = fold_on_this(runtime_calls::union), reads;
        alias plus = union;
        fn inter(other: Set) -> Set = fold_on_this(runtime_calls::inter), reads;
        fn minus(other: Set) -> Set = fold_on_this(runtime_calls::minus), reads;
        fn symDiff(other: Set) -> Set = fold_on_this(runtime_calls::sym_diff), reads;
        fn cross(other: Set) -> Set = cross, reads;
        fn unionInPlace(other: Set) -> This = fold_on_this(runtime_calls::union_in_place), writes;
        fn interInPlace(other: Set) -> This = fold_on_this(runtime_calls::inter_in_place), writes;
        fn minusInPlace(other: Set) -> This = fold_on_this(runtime_calls::minus_in_place), writes;
        fn setTypeConstraint(type) -> Undefined = set_type_constraint;
        fn toString() -> String = to_string;
        fn toJSON() -> List of Element = to_sorted_list;
        fn entries() -> Iterator = iterate_this(true), reads;
        fn values() -> Iterator of Element = iterate_this(false), reads, implicit;
        alias keys = values;
        alias "@@iterator" = values, protected;
        fn elementToString(x, words?) -> String = element_to_string;
        fn getValue(text: String, words?) = get_value, reaches(Unit(BigInt), NewKeys);
        text "@@toStringTag" = "Set", read_only;
    }

    SET_ITERATOR: Prototype(SetIterator) in Core {
        next next() -> Object = Walk, protected;
        text "@@toStringTag" = "Set Iterator", read_only;
    }

    MAPPING_GLOBALS: Global in Sets {
        class MappingFunction -> Mapping = MAPPING;
        fn getMappingFunction() -> Mapping of Any = new_mapping, pure;
    }

    MAPPING_STATICS: Statics(Mapping) in Core {
        new constructor(entries?) -> Mapping of Any = construct;
    }

    MAPPING_PROTOTYPE: Prototype(Mapping) in Core {
        fn has(key) -> Boolean = has, reads, intrinsic(MappingHas);
        alias hasKey = has;
        fn get(key) -> Element = get, reads, intrinsic(MappingGet);
        fn getKey(key) -> Element = require, reads;
        fn set(key, value: Element) -> This = set, writes, intrinsic(MappingSet);
        alias setKey = set;
        fn delete(key) -> Boolean = delete, writes;
        alias removeKey = delete;
        fn clear() -> Undefined = clear, writes;
        get size -> Integer = size, reads;
        fn keys() -> Iterator = iterator(Yields::Keys), reads;
        fn values() -> Iterator of Element = iterator(Yields::Values), reads;
        fn entries() -> Iterator = iterator(Yields::Entries), reads, implicit;
        alias "@@iterator" = entries;
        fn forEach(f: Function) -> Undefined = for_each, reads, calls(ForEach);
        fn toString() -> String = to_string;
        text "@@toStringTag" = "MappingFunction", read_only;
    }

    MAPPING_ITERATOR: Prototype(MappingIterator) in Core {
        next next() -> Object = Walk, protected;
        text "@@toStringTag" = "Mapping Iterator", read_only;
    }

    EPSILON_PROTOTYPE: Prototype(Epsilon) in Core {
        fn toString() -> String = to_string, pure;
        alias toJSON = toString;
    }
}
