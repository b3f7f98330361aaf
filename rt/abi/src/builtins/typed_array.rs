//! Typed arrays and their buffers.

builtins! {
    TYPED_ARRAY_GLOBALS: Global in TypedArrays {
        class ArrayBuffer -> ArrayBuffer = ARRAY_BUFFER;
        class Int8Array -> TypedArraySubclass = INT8, elements(Int8Array);
        class Uint8Array -> TypedArraySubclass = UINT8, elements(Uint8Array);
        class Uint8ClampedArray -> TypedArraySubclass = UINT8_CLAMPED, elements(Uint8ClampedArray);
        class Int16Array -> TypedArraySubclass = INT16, elements(Int16Array);
        class Uint16Array -> TypedArraySubclass = UINT16, elements(Uint16Array);
        class Int32Array -> TypedArraySubclass = INT32, elements(Int32Array);
        class Uint32Array -> TypedArraySubclass = UINT32, elements(Uint32Array);
        class Float32Array -> TypedArraySubclass = FLOAT32, elements(Float32Array);
        class Float64Array -> TypedArraySubclass = FLOAT64, elements(Float64Array);
    }

    BIGINT_ARRAY_GLOBALS: Global in BigIntArrays {
        class BigInt64Array -> TypedArraySubclass = BIGINT64, elements(BigInt64Array);
        class BigUint64Array -> TypedArraySubclass = BIGUINT64, elements(BigUint64Array);
    }

    TYPED_ARRAY_SUBCLASS_STATICS: Statics(TypedArraySubclass) in TypedArrays {
        new constructor(source, offset?, length?) -> Object = create::construct(&TYPE), length(3);
        value BYTES_PER_ELEMENT -> Integer = size_of_element(&TYPE), fixed;
    }

    TYPED_ARRAY_SUBCLASS_PROTOTYPE: Prototype(TypedArraySubclass) in TypedArrays {
        value BYTES_PER_ELEMENT -> Integer = size_of_element(&TYPE), fixed;
    }

    TYPED_ARRAY_STATICS: Statics(TypedArray) in TypedArrays {
        new constructor() = refuse_abstract;
        fn from(items, f?: Function) -> Like of Item = create::from, calls(MapItems);
        fn of(...items: Number) -> Like = create::of, pure;
        get "@@species" = return_this, pure;
    }

    TYPED_ARRAY_PROTOTYPE: Prototype(TypedArray) in TypedArrays {
        get buffer -> Object = buffer_of_this, pure;
        get byteLength -> Integer = byte_length, pure;
        get byteOffset -> Integer = byte_offset, pure;
        get length -> Integer = length, pure;
        fn at(index: Integer) -> Element = on_this(search::at), reads;
        fn copyWithin(to: Integer, start: Integer, end?: Integer) -> This = methods::copy_within, writes;
        fn entries() -> Iterator = iterate_this(Yields::Entries), pure;
        fn every(test: Function) -> Boolean = on_this(visit::every), reads, calls(Every);
        fn fill(value: Number, start?: Integer, end?: Integer) -> This = methods::fill, writes;
        fn filter(test: Function) -> Like = methods::filter, reads, calls(Filter);
        fn find(test: Function) -> Element = on_this(search::find), reads, calls(Find);
        fn findIndex(test: Function) -> Integer = on_this(search::find_index), reads, calls(FindIndex);
        fn findLast(test: Function) -> Element = on_this(search::find_last), reads, calls(Visit);
        fn findLastIndex(test: Function) -> Integer = on_this(search::find_last_index), reads, calls(Visit);
        fn forEach(f: Function) -> Undefined = on_this(visit::for_each), reads, calls(ForEach);
        fn includes(x) -> Boolean = on_this(search::includes), reads;
        fn indexOf(x) -> Integer = on_this(search::index_of), reads;
        fn join(separator?: String) -> String = on_this(text::join), reads, length(1);
        fn keys() -> Iterator = iterate_this(Yields::Keys), pure;
        fn lastIndexOf(x) -> Integer = on_this(search::last_index_of), reads;
        fn map(f: Function) -> Like of Answer = methods::map, calls(Map);
        fn reduce(f: Function, first?) -> Answer = on_this(visit::reduce), reads, calls(Reduce);
        fn reduceRight(f: Function, first?) -> Answer = on_this(visit::reduce_right), reads, calls(Other);
        fn reverse() -> This = reverse, writes;
        fn set(source, offset?: Integer) -> Undefined = methods::set;
        fn slice(start?: Integer, end?: Integer) -> Like = methods::slice, reads, length(2);
        fn some(test: Function) -> Boolean = on_this(visit::some), reads, calls(Some);
        fn sort(compare?: Function) -> This = sort_in_place, calls(Compare), length(1);
        fn subarray(start?: Integer, end?: Integer) -> Like = methods::subarray, pure, length(2);
        fn toLocaleString() -> String = on_this(text::to_locale_string), reaches(Member(toLocaleString));
        fn toReversed() -> Like = to_reversed, reads;
        fn toSorted(compare?: Function) -> Like = to_sorted, calls(Compare), length(1);
        value toString -> Function = list_to_string;
        fn values() -> Iterator of Element = iterate_this(Yields::Values), pure, implicit;
        fn with(index: Integer, value: Number) -> Like = methods::with, reads;
        alias "@@iterator" = values;
        get "@@toStringTag" -> String = class_name, pure;
    }

    ARRAY_BUFFER_STATICS: Statics(ArrayBuffer) in TypedArrays {
        new constructor(length: Integer) -> Object = construct, pure;
        fn isView(x) -> Boolean = is_view, pure;
        get "@@species" = return_this, pure;
    }

    ARRAY_BUFFER_PROTOTYPE: Prototype(ArrayBuffer) in TypedArrays {
        get byteLength -> Integer = byte_length, pure;
        fn slice(start?: Integer, end?: Integer) -> Like = slice, reads, length(2);
        text "@@toStringTag" = "ArrayBuffer", read_only;
    }
}
