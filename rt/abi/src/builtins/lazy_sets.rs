//! Where `N`, `Z` and the other lazy sets differ from finite ones.

builtins! {
    LAZY_SET_PROTOTYPE: Prototype(LazySet) in LazySets {
        /// Tells whether `x` is a member, or throws if that cannot be told.
        fn has(x) -> Boolean = has;
        alias contains = has;
        /// Gives a list of the first `n` members.
        fn take(n: Integer) -> List = take;
        /// Gives the first member.
        fn getItem() = first_member;
        /// Gives `false` once it has found a member.
        fn isEmpty() -> Boolean = is_empty;
        /// Gives the set itself, which never changes.
        fn copy() -> This = copy;
        /// Gives the lazy set of the members that pass the test.
        fn filter(test: Function) -> Object = filter, calls(Other);
        /// Gives the lazy set of the results of `f`.
        fn map(f: Function) -> Object = map, calls(Other);
        /// Gives the first member that passes the test.
        fn find(test: Function) = first_with(true), calls(Other);
        /// Gives `true` once a member passes the test.
        fn some(test: Function) -> Boolean = settle(true), calls(Other);
        /// Gives `false` once a member fails the test.
        fn every(test: Function) -> Boolean = settle(false), calls(Other);
        /// Prints the first five members.
        fn toString() -> String = to_string;
        /// Gives an iterator over pairs that hold each member twice.
        fn entries() -> Iterator = iterate_this(true);
        /// Gives an iterator over the members, which has no end.
        fn values() -> Iterator = iterate_this(false), implicit;
        alias keys = values;
        alias "@@iterator" = values;
    }

    LAZY_SET_ITERATOR: Prototype(LazySetIterator) in LazySets {
        /// Gives the next member.
        next next() -> Object = Enumeration;
        text "@@toStringTag" = "Set Iterator", read_only;
    }
}
