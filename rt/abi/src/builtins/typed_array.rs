//! Typed arrays, their buffers and `DataView`.

builtins! {
    TYPED_ARRAY_GLOBALS: Global in TypedArrays {
        /// A block of bytes, which typed arrays read and write.
        class ArrayBuffer -> ArrayBuffer = ARRAY_BUFFER;
        /// An array of signed 8-bit integers.
        class Int8Array -> TypedArraySubclass = INT8, elements(Int8Array);
        /// An array of bytes.
        class Uint8Array -> TypedArraySubclass = UINT8, elements(Uint8Array);
        /// An array of bytes, in which a number out of range becomes 0 or 255.
        class Uint8ClampedArray -> TypedArraySubclass = UINT8_CLAMPED, elements(Uint8ClampedArray);
        /// An array of signed 16-bit integers.
        class Int16Array -> TypedArraySubclass = INT16, elements(Int16Array);
        /// An array of unsigned 16-bit integers.
        class Uint16Array -> TypedArraySubclass = UINT16, elements(Uint16Array);
        /// An array of signed 32-bit integers.
        class Int32Array -> TypedArraySubclass = INT32, elements(Int32Array);
        /// An array of unsigned 32-bit integers.
        class Uint32Array -> TypedArraySubclass = UINT32, elements(Uint32Array);
        /// An array of 32-bit floats.
        class Float32Array -> TypedArraySubclass = FLOAT32, elements(Float32Array);
        /// An array of 64-bit floats.
        class Float64Array -> TypedArraySubclass = FLOAT64, elements(Float64Array);
    }

    BIGINT_ARRAY_GLOBALS: Global in BigIntArrays {
        /// An array of signed 64-bit integers, as BigInts.
        class BigInt64Array -> TypedArraySubclass = BIGINT64, elements(BigInt64Array);
        /// An array of unsigned 64-bit integers, as BigInts.
        class BigUint64Array -> TypedArraySubclass = BIGUINT64, elements(BigUint64Array);
    }

    FLOAT16_ARRAY_GLOBALS: Global in Float16Arrays {
        /// A typed array of 16-bit floats.
        class Float16Array -> TypedArraySubclass = FLOAT16, elements(Float16Array);
    }

    TYPED_ARRAY_SUBCLASS_STATICS: Statics(TypedArraySubclass) in TypedArrays {
        new constructor(source, offset?, length?) -> Object = create::construct(&TYPE), length(3);
        /// The size of one element.
        value BYTES_PER_ELEMENT -> Integer = size_of_element(&TYPE), fixed;
    }

    TYPED_ARRAY_SUBCLASS_PROTOTYPE: Prototype(TypedArraySubclass) in TypedArrays {
        /// The size of one element.
        value BYTES_PER_ELEMENT -> Integer = size_of_element(&TYPE), fixed;
    }

    TYPED_ARRAY_STATICS: Statics(TypedArray) in TypedArrays {
        new constructor() = refuse_abstract;
        /// Makes an array of the items of an iterable or of an object with a `length`, each through `f` if that is given.
        fn from(items, f?: Function) -> Like of Item = create::from, calls(MapItems);
        /// Makes an array of the arguments.
        fn of(...items: Number) -> Like = create::of, pure;
        get "@@species" = return_this, pure;
    }

    TYPED_ARRAY_PROTOTYPE: Prototype(TypedArray) in TypedArrays {
        /// The `ArrayBuffer` that holds its elements.
        get buffer -> Object = buffer_of_this, pure;
        /// The size of all its elements in bytes.
        get byteLength -> Integer = byte_length, reads;
        /// Where in its buffer it starts, in bytes.
        get byteOffset -> Integer = byte_offset, reads;
        /// The number of elements.
        get length -> Integer = length, reads;
        /// Gives the element at the index. A negative one counts from the end.
        fn at(index: Integer) -> Element = on_this(list_search::at), reads;
        /// Overwrites the elements from `to` on with those from `start` up to `end`.
        fn copyWithin(to: Integer, start: Integer, end?: Integer) -> This = methods::copy_within, writes;
        /// Iterates over the pairs `[index, element]`.
        fn entries() -> Iterator = iterate_this(Yields::Entries), pure;
        /// Tells whether all elements pass the test.
        fn every(test: Function) -> Boolean = visit::look_for(false), reads, calls(Every);
        /// Stores the value at each index from `start` up to, but not at, `end`.
        fn fill(value: Number, start?: Integer, end?: Integer) -> This = methods::fill, writes;
        /// Gives a copy with only the elements that pass the test.
        fn filter(test: Function) -> Like = visit::filter, reads, calls(Filter);
        /// Gives the first element that passes the test, or `undefined`.
        fn find(test: Function) -> Element = on_this(list_search::find), reads, calls(Find);
        /// Gives the index of the first element that passes the test, or -1.
        fn findIndex(test: Function) -> Integer = on_this(list_search::find_index), reads, calls(FindIndex);
        /// Gives the last element that passes the test, or `undefined`.
        fn findLast(test: Function) -> Element = on_this(list_search::find_last), reads, calls(Visit);
        /// Gives the index of the last element that passes the test, or -1.
        fn findLastIndex(test: Function) -> Integer = on_this(list_search::find_last_index), reads, calls(Visit);
        /// Calls `f(element, index, this)` for each element.
        fn forEach(f: Function) -> Undefined = visit::for_each, reads, calls(ForEach);
        /// Tells whether an element is `x`, as by `===` except that `NaN` is found.
        fn includes(x) -> Boolean = search::includes, reads;
        /// Gives the first index whose element is `=== x`, or -1.
        fn indexOf(x) -> Integer = search::index_of, reads;
        /// Gives the elements as one string, with the separator or a comma between them.
        fn join(separator?: String) -> String = on_this(text::join), reads, length(1);
        /// Iterates over the indices.
        fn keys() -> Iterator = iterate_this(Yields::Keys), pure;
        /// Gives the last index whose element is `=== x`, or -1.
        fn lastIndexOf(x) -> Integer = search::last_index_of, reads;
        /// Gives a copy that holds `f(element, index, this)` in place of each element.
        fn map(f: Function) -> Like of Answer = visit::map, calls(Map);
        /// Folds from the left with `f(result, element, index)`, starting from `first` or else the first element.
        fn reduce(f: Function, first?) -> Answer = visit::reduce(Direction::Forward), reads, calls(Reduce);
        /// Folds from the right with `f(result, element, index)`, starting from `first` or else the last element.
        fn reduceRight(f: Function, first?) -> Answer = visit::reduce(Direction::Backward), reads, calls(Other);
        /// Reverses the order of the elements in place.
        fn reverse() -> This = reverse, writes;
        /// Copies the source's elements into it, from the offset on.
        fn set(source, offset?: Integer) -> Undefined = methods::set;
        /// Copies from `start` up to, but without, `end`. A negative index counts from the end.
        fn slice(start?: Integer, end?: Integer) -> Like = methods::slice, reads, length(2);
        /// Tells whether any element passes the test.
        fn some(test: Function) -> Boolean = visit::look_for(true), reads, calls(Some);
        /// Sorts in place: `a` comes before `b` if `compare(a, b)` is negative, or without that if it is smaller.
        fn sort(compare?: Function) -> This = sort_in_place, calls(Compare), length(1);
        /// Gives a view of the elements from `start` up to `end`, which shares their memory.
        fn subarray(start?: Integer, end?: Integer) -> Like = methods::subarray, reads, length(2);
        /// Joins what each element's `toLocaleString` gives with commas.
        fn toLocaleString() -> String = on_this(text::to_locale_string), reaches(Member(toLocaleString));
        /// Gives a copy in reverse order.
        fn toReversed() -> Like = to_reversed, reads;
        /// Gives a copy, ordered as `sort` would.
        fn toSorted(compare?: Function) -> Like = to_sorted, calls(Compare), length(1);
        /// Gives the elements with commas between them.
        value toString -> Function = list_to_string;
        /// Iterates over the elements.
        fn values() -> Iterator of Element = iterate_this(Yields::Values), pure, implicit;
        /// Gives a copy that has the value at that index.
        fn with(index: Integer, value: Number) -> Like = methods::with, reads;
        alias "@@iterator" = values;
        get "@@toStringTag" -> String = class_name, pure;
    }

    ARRAY_BUFFER_STATICS: Statics(ArrayBuffer) in TypedArrays {
        new constructor(length: Integer, options?) -> Object = construct, reads;
        /// Tells whether `x` is a view of a buffer, as a typed array is.
        fn isView(x) -> Boolean = is_view, pure;
        get "@@species" = return_this, pure;
    }

    ARRAY_BUFFER_PROTOTYPE: Prototype(ArrayBuffer) in TypedArrays {
        /// The number of bytes.
        get byteLength -> Integer = byte_length, reads;
        /// Whether its bytes have been transferred away.
        get detached -> Boolean = is_detached, reads;
        /// The most bytes that it can be resized to.
        get maxByteLength -> Integer = max_byte_length, reads;
        /// Whether it was made with a `maxByteLength`.
        get resizable -> Boolean = is_resizable, pure;
        /// Cuts it, or pads it with zeros. A view that was given no length follows.
        fn resize(length: Integer) -> Undefined = resize;
        /// Copies the bytes from `start` up to, but without, `end`.
        fn slice(start?: Integer, end?: Integer) -> Like = slice, reads, length(2);
        /// Moves its bytes to a new buffer, and leaves this one detached.
        fn transfer(length?: Integer) -> Object = transfer;
        /// The same as `transfer`, but the new buffer cannot be resized.
        fn transferToFixedLength(length?: Integer) -> Object = move_to_new(None);
        text "@@toStringTag" = "ArrayBuffer", read_only;
    }

    DATA_VIEW_GLOBALS: Global in DataViews {
        /// Reads and writes numbers of any type at any byte of an `ArrayBuffer`.
        class DataView -> DataView = DATA_VIEW;
    }

    DATA_VIEW_STATICS: Statics(DataView) in DataViews {
        new constructor(buffer, offset?: Integer, length?: Integer) -> Object = construct, reads;
    }

    DATA_VIEW_PROTOTYPE: Prototype(DataView) in DataViews {
        /// The `ArrayBuffer` that it shows a part of.
        get buffer -> Object = buffer, pure;
        /// How many bytes it shows.
        get byteLength -> Integer = byte_length, reads;
        /// Where in its buffer it starts, in bytes.
        get byteOffset -> Integer = byte_offset, reads;
        /// Reads a signed 8-bit integer at the offset.
        fn getInt8(offset: Integer) -> Integer = get(codec::INT8), reads;
        /// Writes a signed 8-bit integer at the offset.
        fn setInt8(offset: Integer, value: Number) -> Undefined = set(codec::INT8), writes;
        /// Reads an unsigned 8-bit integer at the offset.
        fn getUint8(offset: Integer) -> Integer = get(codec::UINT8), reads;
        /// Writes an unsigned 8-bit integer at the offset.
        fn setUint8(offset: Integer, value: Number) -> Undefined = set(codec::UINT8), writes;
        /// Reads a signed 16-bit integer at the offset, by default with its high byte first.
        fn getInt16(offset: Integer, littleEndian?: Boolean) -> Integer = get(codec::INT16), reads;
        /// Writes a signed 16-bit integer at the offset, by default with its high byte first.
        fn setInt16(offset: Integer, value: Number, littleEndian?: Boolean) -> Undefined = set(codec::INT16), writes;
        /// Reads an unsigned 16-bit integer at the offset, by default with its high byte first.
        fn getUint16(offset: Integer, littleEndian?: Boolean) -> Integer = get(codec::UINT16), reads;
        /// Writes an unsigned 16-bit integer at the offset, by default with its high byte first.
        fn setUint16(offset: Integer, value: Number, littleEndian?: Boolean) -> Undefined = set(codec::UINT16), writes;
        /// Reads a signed 32-bit integer at the offset, by default with its high byte first.
        fn getInt32(offset: Integer, littleEndian?: Boolean) -> Integer = get(codec::INT32), reads;
        /// Writes a signed 32-bit integer at the offset, by default with its high byte first.
        fn setInt32(offset: Integer, value: Number, littleEndian?: Boolean) -> Undefined = set(codec::INT32), writes;
        /// Reads an unsigned 32-bit integer at the offset, by default with its high byte first.
        fn getUint32(offset: Integer, littleEndian?: Boolean) -> Integer = get(codec::UINT32), reads;
        /// Writes an unsigned 32-bit integer at the offset, by default with its high byte first.
        fn setUint32(offset: Integer, value: Number, littleEndian?: Boolean) -> Undefined = set(codec::UINT32), writes;
        /// Reads a 16-bit float at the offset, by default with its high byte first.
        fn getFloat16(offset: Integer, littleEndian?: Boolean) -> Float = get(codec::FLOAT16), reads;
        /// Writes a 16-bit float at the offset, by default with its high byte first.
        fn setFloat16(offset: Integer, value: Number, littleEndian?: Boolean) -> Undefined = set(codec::FLOAT16), writes;
        /// Reads a 32-bit float at the offset, by default with its high byte first.
        fn getFloat32(offset: Integer, littleEndian?: Boolean) -> Float = get(codec::FLOAT32), reads;
        /// Writes a 32-bit float at the offset, by default with its high byte first.
        fn setFloat32(offset: Integer, value: Number, littleEndian?: Boolean) -> Undefined = set(codec::FLOAT32), writes;
        /// Reads a 64-bit float at the offset, by default with its high byte first.
        fn getFloat64(offset: Integer, littleEndian?: Boolean) -> Float = get(codec::FLOAT64), reads;
        /// Writes a 64-bit float at the offset, by default with its high byte first.
        fn setFloat64(offset: Integer, value: Number, littleEndian?: Boolean) -> Undefined = set(codec::FLOAT64), writes;
        /// Reads a signed 64-bit BigInt at the offset, by default with its high byte first.
        fn getBigInt64(offset: Integer, littleEndian?: Boolean) -> BigInt = get(codec::BIGINT64), reads, reaches(Unit(BigInt));
        /// Writes a signed 64-bit BigInt at the offset, by default with its high byte first.
        fn setBigInt64(offset: Integer, value: BigInt, littleEndian?: Boolean) -> Undefined = set(codec::BIGINT64), writes, reaches(Unit(BigInt));
        /// Reads an unsigned 64-bit BigInt at the offset, by default with its high byte first.
        fn getBigUint64(offset: Integer, littleEndian?: Boolean) -> BigInt = get(codec::BIGUINT64), reads, reaches(Unit(BigInt));
        /// Writes an unsigned 64-bit BigInt at the offset, by default with its high byte first.
        fn setBigUint64(offset: Integer, value: BigInt, littleEndian?: Boolean) -> Undefined = set(codec::BIGUINT64), writes, reaches(Unit(BigInt));
        text "@@toStringTag" = "DataView", read_only;
    }
}
