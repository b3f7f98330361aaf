//! The ranges of `"use overloading"`.

builtins! {
    RANGE_PROTOTYPE: Prototype(Range) in Core {
        fn "@@iterator"() -> Iterator of Number = iterate_this, pure;
        /// Gives the range as text.
        fn toString() -> String = to_string, pure;
        text "@@toStringTag" = "Range", read_only;
    }

    RANGE_ITERATOR: Prototype(RangeIterator) in Core {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = Numbers, protected;
    }
}
