//! The sets and mappings of `.ajs` files.

builtins! {
    SET_GLOBALS: Global in Sets {
        // A name that starts with `%` is for the compiler, and `globalThis` leaves it out.
        /// A set that holds each value once: lists, objects and sets are members by what they hold.
        class "%Set" -> Set = SET;
        /// Gives the members of any operand, or for automata the words.
        fn union(A, B, ...others) = fold_arguments(runtime_calls::union), reaches(Member(union));
        /// Gives the members of every operand, or for automata the words.
        fn inter(A, B, ...others) = fold_arguments(runtime_calls::inter), reaches(Member(inter));
        /// Gives the members of `A` that no other operand has, or for automata the words.
        fn minus(A, B, ...others) = fold_arguments(runtime_calls::minus), reaches(Member(minus));
        /// Gives the set of all lists with one member of each operand.
        fn cross(A: Set, B: Set, ...others: Set) -> Set = cross_arguments, reads;
        /// Tells whether `x` is a member of a set, or a word of an automaton.
        fn contains(A: Set, x) -> Boolean = argument_contains, reads, reaches(Member(accepts));
        /// Gives the set of all subsets.
        fn powerset(A: Set) -> Set = powerset_of_argument, reads;
        /// Makes a set from an iterable, unless that is a set already.
        fn to_set(members) -> Set of Item = to_set;
        /// Makes a new set, from an iterable or empty.
        fn new_set(members?) -> Set of Item = new_set, length(1);
        /// Gives the list of its arguments.
        constructible Tuple(...items: Element) -> List of Any = tuple, pure;
    }

    SET_STATICS: Statics(Set) in Core {
        new constructor(members?) -> Set of Item = construct;
        /// Names a method by whose result an object is compared and hashed; `this` means by identity.
        get key -> Symbol = key_symbol;
    }

    SET_PROTOTYPE: Prototype(Set) in Core {
        /// Adds a member, and gives the set.
        fn add(x: Element) -> This = add, writes, intrinsic(SetAdd);
        alias push = add;
        /// Removes `x`, and tells whether it was a member.
        fn delete(x) -> Boolean = delete, writes;
        alias remove = delete;
        /// Tells whether a member has the same value as `x`.
        fn has(x) -> Boolean = has, reads, intrinsic(SetHas);
        alias contains = has;
        /// Counts the members.
        fn card() -> Integer = size, reads, intrinsic(SetCard);
        /// The number of members.
        get size -> Integer = size, reads, intrinsic(SetSize);
        /// Tells whether it has no member.
        fn isEmpty() -> Boolean = is_empty, reads, intrinsic(SetIsEmpty);
        /// Removes every member.
        fn clear() -> Undefined = clear, writes;
        alias empty = clear;
        /// Gives a new set with the same members and constraint, in constant time.
        fn copy() -> Like = copy, reads;
        /// Lists the members in the order of loops.
        fn getList() -> List of Element = to_list, reads;
        /// Lists the members in the order of printing: numbers, then strings, then the rest.
        fn getSortedList() -> List of Element = to_sorted_list;
        /// Gives a list of the first `n` members, in the order of printing. The set may be infinite.
        fn take(n: Integer) -> List of Element = take;
        /// Gives any one member, or `undefined`.
        fn getItem() -> Element = any_member, reads;
        /// Calls `f` with each member.
        fn forEach(f: Function) -> Undefined = for_each, reads, calls(ForEach);
        /// Tells whether all members pass the test.
        fn every(test: Function) -> Boolean = every, reads, calls(Every);
        /// Tells whether any member passes the test.
        fn some(test: Function) -> Boolean = some, reads, calls(Some);
        /// Gives the set of what `f` gives for each member.
        fn map(f: Function) -> Like of Answer = map, reads, calls(Map);
        /// Gives the set of the members that pass the test.
        fn filter(test: Function) -> Like = filter, reads, calls(Filter);
        /// Gives a member that passes the test, or `undefined`.
        fn find(test: Function) -> Element = find, reads, calls(Find);
        /// Combines the members one by one, from `initial` or else from the first.
        fn reduce(f: Function, initial?) = reduce, reads, calls(Reduce);
        /// Gives the set of all its subsets.
        fn powerset() -> Set = powerset, reads;
        /// Tells whether the other has all of its members.
        fn subsetOf(other: Set) -> Boolean = is_subset_of, reads;
        alias isSubsetOf = subsetOf;
        /// Tells whether it has every member of `other`.
        fn isSupersetOf(other: Set) -> Boolean = is_superset_of, reads;
        /// Tells whether it has no member of `other`.
        fn isDisjointFrom(other: Set) -> Boolean = is_disjoint_from, reads, reaches(Member(isEmpty));
        /// Gives a new set of its members and those of each operand.
        fn union(other: Set) -> Set = fold_on_this(runtime_calls::union), reads;
        alias plus = union;
        /// Gives a new set of its members that every operand has.
        fn inter(other: Set) -> Set = fold_on_this(runtime_calls::inter), reads;
        alias intersection = inter;
        /// Gives a new set of its members that no operand has.
        fn minus(other: Set) -> Set = fold_on_this(runtime_calls::minus), reads;
        alias difference = minus;
        /// Gives a new set of the members of just one of the two.
        fn symDiff(other: Set) -> Set = fold_on_this(runtime_calls::sym_diff), reads;
        alias symmetricDifference = symDiff;
        /// Gives the set of all lists with one of its members and one of each operand.
        fn cross(other: Set) -> Set = cross, reads;
        /// Adds the members of the other, as `union=` does.
        fn unionInPlace(other: Set) -> This = fold_on_this(runtime_calls::union_in_place), writes;
        /// Keeps only the members that the other has, as `inter=` does.
        fn interInPlace(other: Set) -> This = fold_on_this(runtime_calls::inter_in_place), writes;
        /// Removes the members of the other, as `minus=` does.
        fn minusInPlace(other: Set) -> This = fold_on_this(runtime_calls::minus_in_place), writes;
        /// Makes it a `Set of` that type: a class, or a text such as `"Set of Integer"`.
        fn setTypeConstraint(type) -> Undefined = set_type_constraint;
        /// Gives the members in braces, sorted.
        fn toString() -> String = to_string;
        /// Gives the sorted list of members, for `JSON.stringify`.
        fn toJSON() -> List of Element = to_sorted_list;
        /// Iterates over the pairs `[member, member]`.
        fn entries() -> Iterator = iterate_this(true), reads;
        /// Iterates over the members that it has now.
        fn values() -> Iterator of Element = iterate_this(false), reads, implicit;
        alias keys = values;
        alias "@@iterator" = values, protected;
        /// Gives any value as a set would print it. The keys of `words` are reserved words for its values.
        fn elementToString(x, words?) -> String = element_to_string;
        /// Reads a value back from its printed form. The keys of `words` are reserved words for its values.
        fn getValue(text: String, words?) = get_value, reaches(Unit(BigInt), NewKeys);
        text "@@toStringTag" = "Set", read_only;
    }

    SET_ITERATOR: Prototype(SetIterator) in Core {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = Walk, protected;
        text "@@toStringTag" = "Set Iterator", read_only;
    }

    MAPPING_GLOBALS: Global in Sets {
        /// A table whose keys compare by value, as members of sets do. `f(k, v)` sets, and `f(k)` gets.
        class MappingFunction -> Mapping = MAPPING;
        /// Makes an empty mapping.
        fn getMappingFunction() -> Mapping of Any = new_mapping, pure;
    }

    MAPPING_STATICS: Statics(Mapping) in Core {
        new constructor(entries?) -> Mapping of Any = construct;
    }

    MAPPING_PROTOTYPE: Prototype(Mapping) in Core {
        /// Tells whether the key has a value.
        fn has(key) -> Boolean = has, reads, intrinsic(MappingHas);
        alias hasKey = has;
        /// Gives the key's value, or `undefined`.
        fn get(key) -> Element = get, reads, intrinsic(MappingGet);
        /// Gives the key's value, or throws an error that shows the key.
        fn getKey(key) -> Element = require, reads;
        /// Gives the key this value.
        fn set(key, value: Element) -> This = set, writes, intrinsic(MappingSet);
        alias setKey = set;
        /// Removes the key, and tells whether it was there.
        fn delete(key) -> Boolean = delete, writes;
        alias removeKey = delete;
        /// Removes every key.
        fn clear() -> Undefined = clear, writes;
        /// The number of keys.
        get size -> Integer = size, reads;
        /// Iterates over the keys, in the order in which they were added.
        fn keys() -> Iterator = iterator(Yields::Keys), reads;
        /// Iterates over the values, in the order of their keys.
        fn values() -> Iterator of Element = iterator(Yields::Values), reads;
        /// Iterates over the pairs `[key, value]`.
        fn entries() -> Iterator = iterator(Yields::Entries), reads, implicit;
        alias "@@iterator" = entries;
        /// Calls `f(value, key, this)` for each key.
        fn forEach(f: Function) -> Undefined = for_each, reads, calls(ForEach);
        /// Gives its keys and values as text.
        fn toString() -> String = to_string;
        text "@@toStringTag" = "MappingFunction", read_only;
    }

    MAPPING_ITERATOR: Prototype(MappingIterator) in Core {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = Walk, protected;
        text "@@toStringTag" = "Mapping Iterator", read_only;
    }

    EPSILON_PROTOTYPE: Prototype(Epsilon) in Core {
        /// Gives `"ε"`.
        fn toString() -> String = to_string, pure;
        alias toJSON = toString;
    }
}
