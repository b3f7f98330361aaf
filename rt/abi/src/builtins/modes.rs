//! The ranges of `"use overloading"`.

builtins! {
    RANGE_PROTOTYPE: Prototype(Range) in Core {
        fn "@@iterator"() -> Iterator of Number = iterate_this, pure;
        fn toString() -> String = to_string, pure;
        text "@@toStringTag" = "Range", read_only;
    }

    RANGE_ITERATOR: Prototype(RangeIterator) in Core {
        next next() -> Object = Numbers, protected;
    }
}
