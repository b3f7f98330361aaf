//! Lists.

builtins! {
    ARRAY_STATICS: Statics(Array) in Core {
        new constructor(...items) -> List of Any = create::construct, pure, length(1);
        fn from(items, f?: Function) -> Like of Item = create::from, calls(MapItems);
        fn isArray(x) -> Boolean = is_array, pure;
        fn of(...items) -> List of Any = create::of, pure;
        get "@@species" = return_this, pure, protected;
    }

    /// Each list has this as its own, so the runtime never expands it.
    ARRAY_FIELDS: Prototype(Array) in Core {
        value length -> Integer;
    }

    ARRAY_PROTOTYPE: Prototype(Array) in Core {
        fn concat(other) -> Like = copy::concat, reads;
        fn entries() -> Iterator = iterate_this(Yields::Entries), pure, protected;
        fn every(test: Function) -> Boolean = on_this(visit::every), reads, calls(Every), protected;
        fn fill(value: Element, start?: Integer, end?: Integer) -> This = change::fill, writes, protected;
        fn filter(test: Function) -> Like = visit::filter, reads, calls(Filter), protected;
        fn find(test: Function) -> Element = on_this(search::find), reads, calls(Find), protected;
        fn findIndex(test: Function) -> Integer = on_this(search::find_index), reads, calls(FindIndex), protected;
        fn forEach(f: Function) -> Undefined = on_this(visit::for_each), reads, calls(ForEach), protected;
        fn join(separator?: String) -> String = on_this(text::join), length(1);
        fn keys() -> Iterator = iterate_this(Yields::Keys), pure, protected;
        fn map(f: Function) -> Like of Answer = visit::map, reads, calls(Map), protected;
        fn pop() -> Element = change::pop, writes, intrinsic(Pop);
        fn push(x: Element) -> Integer = change::push, writes, intrinsic(Push);
        fn reduce(f: Function, first?) -> Answer = on_this(visit::reduce), reads, calls(Reduce), protected;
        fn slice(start?: Integer, end?: Integer) -> Like = copy::slice, reads, length(2);
        fn some(test: Function) -> Boolean = on_this(visit::some), reads, calls(Some), protected;
        fn toString() -> String = text::to_string;
        fn values() -> Iterator of Element = iterate_this(Yields::Values), pure, protected, implicit;
        alias "@@iterator" = values, protected;
        value "@@unscopables" -> Object = unscopables, read_only;
    }

    ARRAY_METHODS: Prototype(Array) in ArrayMethods {
        fn at(index: Integer) -> Element = on_this(search::at), reads;
        fn copyWithin(to: Integer, start: Integer, end?: Integer) -> This = change::copy_within, writes;
        fn findLast(test: Function) -> Element = on_this(search::find_last), reads, calls(Visit);
        fn findLastIndex(test: Function) -> Integer = on_this(search::find_last_index), reads, calls(Visit);
        fn flat(depth?: Integer) -> List = copy::flat, reads;
        fn flatMap(f: Function) -> List = copy::flat_map, reads, calls(Visit);
        fn includes(x) -> Boolean = on_this(search::includes), reads;
        fn indexOf(x) -> Integer = on_this(search::index_of), reads;
        fn lastIndexOf(x) -> Integer = on_this(search::last_index_of), reads;
        fn reduceRight(f: Function, first?) -> Answer = on_this(visit::reduce_right), reads, calls(Other);
        fn reverse() -> This = change::reverse, writes;
        fn shift() -> Element = change::shift, writes;
        fn sort(compare?: Function) -> This = sort::sort, calls(Compare), length(1);
        fn splice(start: Integer, count?: Integer, ...added: Element) -> Like = change::splice, writes, length(2);
        fn toLocaleString() -> String = on_this(text::to_locale_string), reaches(Member(toLocaleString));
        fn toReversed() -> Like = copy::to_reversed, reads;
        fn toSorted(compare?: Function) -> Like = sort::to_sorted, calls(Compare), length(1);
        fn toSpliced(start: Integer, count?: Integer, ...added) -> List = copy::to_spliced, reads, length(2);
        fn unshift(x: Element) -> Integer = change::unshift, writes;
        fn with(index: Integer, value) -> List = copy::with, reads;
    }

    ARRAY_PEEK: Prototype(Array) in Peek {
        fn peek() -> Element = peek, reads;
    }

    ARRAY_ITERATOR: Prototype(ArrayIterator) in Core {
        next next() -> Object = ArrayIterator, protected;
        text "@@toStringTag" = "Array Iterator", read_only;
    }
}
