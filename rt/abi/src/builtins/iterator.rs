//! `Iterator`, and the helpers that all iterators inherit.

builtins! {
    ITERATOR_GLOBALS: Global in IteratorClass {
        /// The class to extend, so that an iterator has `map`, `take` and the other helpers.
        class Iterator -> Iterator = CONSTRUCTOR;
    }

    ITERATOR_STATICS: Statics(Iterator) in IteratorHelpers {
        new constructor() -> Object = construct, pure;
        /// Gives an iterator that has the helpers, for any iterator or iterable.
        fn from(items) -> Iterator of Item = from::from;
    }

    /// Lists have methods of these names too, so a look-up reaches them only with
    /// [`builtins::Reach::Iterators`].
    ITERATOR_HELPERS: Prototype(Iterator) in IteratorHelpers {
        /// The class `Iterator`.
        get constructor -> Function = constructor, pure;
        set constructor(value) = shadow(key!("constructor")), implicit;
        /// Iterates over all but the first `count` items.
        fn drop(count: Number) -> Iterator of Element = lazy::with_count(lazy::drop);
        /// Tells whether all items pass the test.
        fn every(test: Function) -> Boolean = consume::every, calls(Every);
        /// Iterates over the items that pass the test.
        fn filter(test: Function) -> Iterator of Element = lazy::with_function(lazy::filter), calls(Filter);
        /// Gives the first item that passes the test, or `undefined`.
        fn find(test: Function) -> Element = consume::find, calls(Find);
        /// Iterates over the items of each `f(item, index)` in turn.
        fn flatMap(f: Function) -> Iterator = lazy::with_function(lazy::flat_map), calls(Visit);
        /// Calls `f(item, index)` for each item.
        fn forEach(f: Function) -> Undefined = consume::for_each, calls(ForEach);
        /// Iterates over `f(item, index)` for each item.
        fn map(f: Function) -> Iterator of Answer = lazy::with_function(lazy::map), calls(Map);
        /// Folds with `f(result, item, index)`, starting from `first` or else the first item.
        fn reduce(f: Function, first?) -> Answer = consume::reduce, calls(Reduce);
        /// Tells whether any item passes the test.
        fn some(test: Function) -> Boolean = consume::some, calls(Some);
        /// Iterates over the first `count` items, and then closes this iterator.
        fn take(count: Number) -> Iterator of Element = lazy::with_count(lazy::take);
        /// Gives the remaining items as a list.
        fn toArray() -> List of Element = consume::to_array;
        get "@@toStringTag" -> String = tag, pure;
        set "@@toStringTag"(value) = shadow(WellKnown::ToStringTag.into());
    }

    ITERATOR_HELPER_PROTOTYPE: Prototype(IteratorHelper) in IteratorHelpers {
        /// Gives the next item as `{ value, done }`.
        next next() -> Object = Helper;
        /// Ends early, and closes the iterator that it takes its items from.
        fn return() -> Object = stop;
        text "@@toStringTag" = "Iterator Helper", read_only;
    }

    WRAPPED_ITERATOR_PROTOTYPE: Prototype(WrappedIterator) in IteratorHelpers {
        /// Gives the next item as `{ value, done }`.
        fn next() -> Object = next, implicit;
        /// Ends early, and closes the iterator that it takes its items from.
        fn return() -> Object = stop;
    }
}
