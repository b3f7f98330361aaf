//! Lists.

builtins! {
    ARRAY_STATICS: Statics(Array) in Core {
        new constructor(...items) -> List of Any = create::construct, pure, length(1);
        /// Makes a list of the items of an iterable or of an object with a `length`, each through `f` if that is given.
        fn from(items, f?: Function) -> Like of Item = create::from, calls(MapItems);
        /// Tells whether `x` is a list.
        fn isArray(x) -> Boolean = is_array, pure;
        /// Makes a list of the arguments.
        fn of(...items) -> List of Any = create::of, pure;
        get "@@species" = return_this, pure, protected;
    }

    /// Each list has this as its own, so the runtime never expands it.
    ARRAY_FIELDS: Prototype(Array) in Core {
        /// The number of elements. Setting it cuts the list or adds holes.
        value length -> Integer;
    }

    ARRAY_PROTOTYPE: Prototype(Array) in Core {
        /// Gives a new list with the arguments added at the end; a list among them adds its elements.
        fn concat(other) -> Like = copy::concat, reads;
        /// Iterates over the pairs `[index, element]`.
        fn entries() -> Iterator = iterate_this(Yields::Entries), pure, protected;
        /// Tells whether all elements pass the test.
        fn every(test: Function) -> Boolean = on_this(visit::every), reads, calls(Every), protected;
        /// Stores the value at each index from `start` up to, but not at, `end`.
        fn fill(value: Element, start?: Integer, end?: Integer) -> This = change::fill, writes, protected;
        /// Gives a copy with only the elements that pass the test.
        fn filter(test: Function) -> Like = visit::filter, reads, calls(Filter), protected;
        /// Gives the first element that passes the test, or `undefined`.
        fn find(test: Function) -> Element = on_this(search::find), reads, calls(Find), protected;
        /// Gives the index of the first element that passes the test, or -1.
        fn findIndex(test: Function) -> Integer = on_this(search::find_index), reads, calls(FindIndex), protected;
        /// Calls `f(element, index, this)` for each element.
        fn forEach(f: Function) -> Undefined = on_this(visit::for_each), reads, calls(ForEach), protected;
        /// Gives the elements as one string, with the separator or a comma between them.
        fn join(separator?: String) -> String = on_this(text::join), length(1);
        /// Iterates over the indices.
        fn keys() -> Iterator = iterate_this(Yields::Keys), pure, protected;
        /// Gives a copy that holds `f(element, index, this)` in place of each element.
        fn map(f: Function) -> Like of Answer = visit::map, reads, calls(Map), protected;
        /// Removes the last element and gives it, or `undefined` if there is none.
        fn pop() -> Element = change::pop, writes, intrinsic(Pop);
        /// Adds the arguments at the end, and gives the new length.
        fn push(x: Element) -> Integer = change::push, writes, intrinsic(Push);
        /// Folds from the left with `f(result, element, index)`, starting from `first` or else the first element.
        fn reduce(f: Function, first?) -> Answer = on_this(visit::reduce), reads, calls(Reduce), protected;
        /// Copies from `start` up to, but without, `end`. A negative index counts from the end.
        fn slice(start?: Integer, end?: Integer) -> Like = copy::slice, reads, length(2);
        /// Tells whether any element passes the test.
        fn some(test: Function) -> Boolean = on_this(visit::some), reads, calls(Some), protected;
        /// Gives the elements with commas between them.
        fn toString() -> String = text::to_string;
        /// Iterates over the elements.
        fn values() -> Iterator of Element = iterate_this(Yields::Values), pure, protected, implicit;
        alias "@@iterator" = values, protected;
        value "@@unscopables" -> Object = unscopables, read_only;
    }

    ARRAY_METHODS: Prototype(Array) in ArrayMethods {
        /// Gives the element at the index. A negative one counts from the end.
        fn at(index: Integer) -> Element = on_this(search::at), reads;
        /// Overwrites the elements from `to` on with those from `start` up to `end`.
        fn copyWithin(to: Integer, start: Integer, end?: Integer) -> This = change::copy_within, writes;
        /// Gives the last element that passes the test, or `undefined`.
        fn findLast(test: Function) -> Element = on_this(search::find_last), reads, calls(Visit);
        /// Gives the index of the last element that passes the test, or -1.
        fn findLastIndex(test: Function) -> Integer = on_this(search::find_last_index), reads, calls(Visit);
        /// Gives a new list in which inner lists are replaced by their elements, one level deep unless `depth` says more.
        fn flat(depth?: Integer) -> List = copy::flat, reads;
        /// Maps each element with `f`, and joins the resulting lists into one.
        fn flatMap(f: Function) -> List = copy::flat_map, reads, calls(Visit);
        /// Tells whether an element is `x`, as by `===` except that `NaN` is found.
        fn includes(x) -> Boolean = on_this(search::includes), reads;
        /// Gives the first index whose element is `=== x`, or -1.
        fn indexOf(x) -> Integer = on_this(search::index_of), reads;
        /// Gives the last index whose element is `=== x`, or -1.
        fn lastIndexOf(x) -> Integer = on_this(search::last_index_of), reads;
        /// Folds from the right with `f(result, element, index)`, starting from `first` or else the last element.
        fn reduceRight(f: Function, first?) -> Answer = on_this(visit::reduce_right), reads, calls(Other);
        /// Reverses the order of the elements in place.
        fn reverse() -> This = change::reverse, writes;
        /// Removes the first element and gives it, or `undefined` if there is none.
        fn shift() -> Element = change::shift, writes;
        /// Sorts in place, stably: `a` comes before `b` if `compare(a, b)` is negative. Without it, elements compare as strings.
        fn sort(compare?: Function) -> This = sort::sort, calls(Compare), length(1);
        /// Replaces `count` elements from `start` on by the added ones, and gives those that it removed.
        fn splice(start: Integer, count?: Integer, ...added: Element) -> Like = change::splice, writes, length(2);
        /// Joins what each element's `toLocaleString` gives with commas.
        fn toLocaleString() -> String = on_this(text::to_locale_string), reaches(Member(toLocaleString));
        /// Gives a copy in reverse order.
        fn toReversed() -> Like = copy::to_reversed, reads;
        /// Gives a copy, ordered as `sort` would.
        fn toSorted(compare?: Function) -> Like = sort::to_sorted, calls(Compare), length(1);
        /// Gives a copy in which `count` elements from `start` on are replaced by the added ones.
        fn toSpliced(start: Integer, count?: Integer, ...added) -> List = copy::to_spliced, reads, length(2);
        /// Adds the arguments at the start, and gives the new length.
        fn unshift(x: Element) -> Integer = change::unshift, writes;
        /// Gives a copy that has the value at that index.
        fn with(index: Integer, value) -> List = copy::with, reads;
    }

    ARRAY_PEEK: Prototype(Array) in Peek {
        /// Gives the last element, and leaves it there.
        fn peek() -> Element = peek, reads;
    }

    ARRAY_ITERATOR: Prototype(ArrayIterator) in Core {
        /// Takes one step, and gives `{value, done}`.
        next next() -> Object = ArrayIterator, protected;
        text "@@toStringTag" = "Array Iterator", read_only;
    }
}
