//! The runtime's entry points. Each is also an operation of the IR, and defines its meaning:
//! whatever compiled code does inline is a fast path to the same result.
//!
//! A row reads `Variant name(@cache, operands; rest) -> Returns, Effect`. Its symbol is `ajs_name`,
//! with the C signature `(cache: *mut InlineCache, operands: Value…, argc: usize, argv: *const Value)`,
//! the first and the last two only if the row has them. It returns a value (`undefined` for
//! `Nothing`) or `EXCEPTION`. The collector may run at the start of any call that is not `Pure`.
//!
//! A `key` is any value, to be converted to a property key; a `name` is a constant string.

/// What a runtime call may do besides giving its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing: its result depends on its operands alone.
    Pure,
    /// It allocates or reads, but cannot fail, and may be dropped if its result is unused.
    Allocates,
    /// It changes something, but cannot fail and runs none of the program's code.
    Writes,
    /// It may throw or run the program's code.
    Anything,
}

/// What a runtime call gives when it does not throw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    Nothing,
    /// It always throws.
    Never,
    /// Any value but the hole.
    Any,
    Boolean,
    Number,
    /// A number or a BigInt.
    Numeric,
    String,
    Symbol,
    /// Any object, functions included.
    Object,
    List,
    Set,
}

/// Calls the macro `$receiver` with every row.
#[macro_export]
macro_rules! with_runtime_calls {
    ($receiver:ident) => {
        $receiver! {
            // Operators

            Add add(left, right) -> Any, Anything;
            Sub sub(left, right) -> Numeric, Anything;
            Mul mul(left, right) -> Numeric, Anything;
            Div div(left, right) -> Numeric, Anything;
            Rem rem(left, right) -> Numeric, Anything;
            Pow pow(left, right) -> Numeric, Anything;
            BitAnd bit_and(left, right) -> Numeric, Anything;
            BitOr bit_or(left, right) -> Numeric, Anything;
            BitXor bit_xor(left, right) -> Numeric, Anything;
            Shl shl(left, right) -> Numeric, Anything;
            Shr shr(left, right) -> Numeric, Anything;
            UnsignedShr unsigned_shr(left, right) -> Number, Anything;
            Negate negate(operand) -> Numeric, Anything;
            BitNot bit_not(operand) -> Numeric, Anything;
            /// `ToNumeric(operand)` plus one.
            Increment increment(operand) -> Numeric, Anything;
            Decrement decrement(operand) -> Numeric, Anything;
            Less less(left, right) -> Boolean, Anything;
            LessOrEqual less_or_equal(left, right) -> Boolean, Anything;
            Greater greater(left, right) -> Boolean, Anything;
            GreaterOrEqual greater_or_equal(left, right) -> Boolean, Anything;
            StrictEqual strict_equal(left, right) -> Boolean, Pure;
            /// JavaScript's `==`.
            LooseEqual loose_equal(left, right) -> Boolean, Anything;
            /// AutomatonJS's `==`: as JavaScript's, but two objects compare by value.
            ValueEqual value_equal(left, right) -> Boolean, Anything;
            Not not(operand) -> Boolean, Pure;
            TypeOf type_of(operand) -> String, Allocates;
            /// `mask` is a constant made of [`crate::value::type_mask`].
            HasType has_type(operand, mask) -> Boolean, Pure;
            InstanceOf instance_of(@cache, operand, class) -> Boolean, Anything;
            In has_property(key, object) -> Boolean, Anything;

            // Conversions

            ToBoolean to_boolean(operand) -> Boolean, Pure;
            ToNumber to_number(operand) -> Number, Anything;
            ToNumeric to_numeric(operand) -> Numeric, Anything;
            ToString to_string(operand) -> String, Anything;
            ToPropertyKey to_property_key(operand) -> Any, Anything;
            /// Joins strings, as a template does.
            Concat concat(; strings) -> String, Anything;
            /// Throws if `operand` is `null` or `undefined`, which cannot be destructured.
            RequireCoercible require_coercible(operand) -> Nothing, Anything;

            // Variables and declared types

            /// Gives `value`, or throws a `ReferenceError` if it is the hole.
            CheckInitialized check_initialized(value, name) -> Any, Anything;
            /// A property of the global object, or a `ReferenceError`.
            GetGlobal get_global(@cache, name) -> Any, Anything;
            /// The same, but `undefined` if there is none.
            ProbeGlobal probe_global(name) -> Any, Anything;
            /// With `may_create` false, a missing global is a `ReferenceError`.
            SetGlobal set_global(name, value, may_create) -> Nothing, Anything;
            /// What a variable `name` holds after `value` is assigned to it. `code` is a constant
            /// [`crate::TypeCode`], and `class` is `undefined` unless that names a class.
            CheckType check_type(value, code, class, name) -> Any, Anything;
            /// The same for a declaration, which makes a new `Set of T` or `List of T`.
            DeclareTyped declare_typed(value, code, class, name) -> Any, Anything;
            /// What a variable of this type starts as.
            DefaultValue default_value(code, class) -> Any, Anything;

            // Properties

            /// `name` is no array index.
            GetProp get_prop(@cache, object, name) -> Any, Anything;
            SetProp set_prop(@cache, object, name, value) -> Nothing, Anything;
            GetElement get_element(object, key) -> Any, Anything;
            SetElement set_element(object, key, value) -> Nothing, Anything;
            Delete delete(object, key) -> Boolean, Anything;
            /// Defines a writable, enumerable, configurable property: a class field, or a late
            /// member of a literal. Its cache is filled as for a write.
            DefineProp define_prop(@cache, object, name, value) -> Nothing, Anything;
            DefineElement define_element(object, key, value) -> Nothing, Anything;
            /// Defines a method (`role` 0), getter (1) or setter (2).
            DefineMethod define_method(object, key, function, role, enumerable) -> Nothing, Anything;
            /// Names a function after a computed key, with `get ` or `set ` in front by `role`.
            NameFunction name_function(function, key, role) -> Nothing, Anything;
            /// `__proto__: prototype` in a literal.
            SetLiteralPrototype set_literal_prototype(object, prototype) -> Nothing, Writes;
            /// Object spread and rest.
            CopyProperties copy_properties(target, source; excluded_keys) -> Nothing, Anything;
            /// An object's prototype, or `null`. The cache keeps it in its first entry's `offset`.
            PrototypeOf prototype_of(@cache, object) -> Any, Allocates;
            /// `super[key]`, where `base` is the home object's prototype.
            GetSuper get_super(@cache, base, key, this) -> Any, Anything;
            SetSuper set_super(base, key, value, this) -> Nothing, Anything;

            // Private members. A private name is a symbol that reflection never shows. The caches
            // are filled as for properties, with the tagged name in the last entry's `offset`, and
            // the last entry otherwise unused.

            NewPrivateName new_private_name(name) -> Symbol, Allocates;
            GetPrivate get_private(@cache, object, private_name) -> Any, Anything;
            SetPrivate set_private(@cache, object, private_name, value) -> Nothing, Anything;
            /// Adds a field, or a class's brand for its private methods. Twice is a `TypeError`.
            DefinePrivate define_private(@cache, object, private_name, value) -> Nothing, Anything;
            HasPrivate has_private(object, private_name) -> Boolean, Anything;

            // Making things

            /// Distinct constant names that are no array indices, then as many values.
            ObjectLiteral object_literal(@cache; names_then_values) -> Object, Allocates;
            /// The elements may be holes.
            ListLiteral list_literal(; elements) -> List, Allocates;
            /// Appends to a list under construction. `element` may be a hole.
            ListAppend list_append(list, element) -> Nothing, Writes;
            /// A list of the `first` elements and the iterable's items. About `more` will follow.
            SpreadLiteral spread_literal(iterable, more; first) -> List, Anything;
            ListSpread list_spread(list, iterable) -> Nothing, Anything;
            /// An `arguments` object with the elements of a list.
            ArgumentsObject arguments_object(list) -> Object, Allocates;
            /// The cooked strings (or `undefined`), then as many raw ones. It makes a new frozen
            /// template object, which the program keeps in a global.
            TemplateObject template_object(; strings) -> Object, Allocates;
            RegExpLiteral regexp_literal(@cache, source, flags) -> Object, Anything;
            /// `digits` are in a base that their prefix gives, without separators.
            BigIntLiteral bigint_literal(digits) -> Numeric, Allocates;
            /// Gives a class constructor its prototype chain and its `prototype`, and returns the
            /// latter. `parent` is the hole if there is no `extends`.
            DefineClass define_class(constructor, parent) -> Object, Anything;

            // Calls. `name` describes the callee for an error message.

            Call call(callee, this, name; arguments) -> Any, Anything;
            CallWithList call_with_list(callee, this, name, list) -> Any, Anything;
            Construct construct(callee, new_target, name; arguments) -> Object, Anything;
            ConstructWithList construct_with_list(callee, new_target, name, list) -> Object, Anything;

            // Iteration. A loop opens a source, then asks for index 0, 1, 2 and so on. A source
            // is a `Kind::List`, read live, a Latin-1 string, or else a record of the runtime's.

            /// Opens for `for…of`, spread and destructuring.
            IterOpen iter_open(iterable) -> Any, Anything;
            /// Opens for `foreach` and comprehensions, which also take an object's values.
            ForeachOpen foreach_open(collection) -> Any, Anything;
            /// Opens for `for…in`.
            KeysOpen keys_open(object) -> Any, Anything;
            /// Steps to `index`. Once a record has ended or thrown, it stays ended.
            IterMore iter_more(source, index) -> Boolean, Anything;
            /// The item that `iter_more` has just found.
            IterValue iter_value(source, index) -> Any, Anything;
            /// Both at once: the item at `index`, or `undefined` if there is no more.
            IterItem iter_item(source, index) -> Any, Anything;
            /// Calls the iterator's `return`, unless it has ended. When `unwinding`, the errors
            /// of doing so are dropped.
            IterClose iter_close(source, unwinding) -> Nothing, Anything;

            // Generators

            /// The object that a call of the generator `function` gives. Each step calls `body`
            /// with the object as `this`, a [`crate::generator::Resumption`] and the value sent.
            /// What `body` returns is yielded, unless it has used one of the two calls below.
            NewGenerator new_generator(function, body) -> Object, Anything;
            /// What the body returns next is the generator's result.
            FinishGenerator finish_generator(generator) -> Nothing, Writes;
            /// `yield*`: once the body has returned, the steps go to this iterable until it ends.
            Delegate delegate(generator, iterable) -> Nothing, Anything;

            // `async` functions

            /// The promise of a call. Each step calls `body` as for a generator, with a coroutine
            /// as `this`. What it returns is the result, unless it has just used one of the next two.
            StartAsync start_async(body) -> Object, Anything;
            /// The next step comes when `value` is settled.
            Await await_value(coroutine, value) -> Nothing, Anything;
            /// What the body returns next is yielded.
            YieldAsync yield_async(coroutine) -> Nothing, Writes;
            /// Throws at an `await`, which the error's trace then shows as a caller.
            ThrowAwaited throw_awaited(reason) -> Never, Anything;
            RejectedPromise rejected_promise(reason) -> Object, Anything;
            /// As `new_generator`, but the body is called as by `start_async`.
            NewAsyncGenerator new_async_generator(function, body) -> Object, Anything;
            /// The iterator for `for await`, or for `yield*` in an `async` generator.
            OpenAsync open_async(iterable) -> Object, Anything;

            // Modules whose order is found as the program runs

            /// `body` is its top level: if it `awaits`, a body for `start_async`.
            NewModule new_module(body, awaits) -> Any, Allocates;
            AddDependency add_dependency(module, dependency) -> Nothing, Writes;
            /// Starts the program's own module, whose failure at any time is an uncaught error.
            RunMainModule run_main_module(module) -> Nothing, Anything;
            /// Runs a module now, and throws if that has to wait.
            RequireModule require_module(module) -> Nothing, Anything;
            /// A promise of what `read_namespace` gives once the module has run.
            ImportModule import_module(module, read_namespace) -> Object, Anything;

            // Errors

            /// `class` is a constant name such as `TypeError`.
            ThrowError throw_error(class, message) -> Never, Anything;
            /// Says that the exception just caught is not on its way through a `finally`, so that
            /// throwing an equal value starts a new trace.
            Handled handled() -> Nothing, Writes;

            // Sets

            SetLiteral set_literal(; members) -> Set, Anything;
            /// Adds to a set under construction.
            SetAdd set_add(set, member) -> Nothing, Anything;
            /// `{first, second, ..., last}`; `second` is `undefined` if it is not written.
            SetRange set_range(first, second, last) -> Set, Anything;
            /// Comes before the same in square brackets is listed, and throws if that is too long.
            CheckListRange check_list_range(first, second, last) -> Nothing, Anything;
            Union union(left, right) -> Object, Anything;
            Inter inter(left, right) -> Object, Anything;
            Minus minus(left, right) -> Object, Anything;
            SymDiff sym_diff(left, right) -> Object, Anything;
            Cross cross(left, right) -> Object, Anything;
            /// The in-place operators give `left`.
            UnionInPlace union_in_place(left, right) -> Object, Anything;
            InterInPlace inter_in_place(left, right) -> Object, Anything;
            MinusInPlace minus_in_place(left, right) -> Object, Anything;
            Contains contains(collection, member) -> Boolean, Anything;
            SubsetOf subset_of(left, right) -> Boolean, Anything;
            HasKey has_key(mapping, key) -> Boolean, Anything;
            /// A `call` whose result only goes to operators that read sets, so that a transition
            /// function need not copy its answer.
            CallForReading call_for_reading(callee, this, name, first, second) -> Any, Anything;
            /// A `minus` whose result is likewise only read, so that it need not be a new set.
            MinusForReading minus_for_reading(left, right) -> Object, Anything;
            /// Starts a program that names `Set.key`.
            EnableOwnKeys enable_own_keys() -> Nothing, Writes;

            // Lazy sets, which are no `Kind::Set`. Only a program that can make one has these.

            Naturals naturals() -> Object, Allocates;
            Integers integers() -> Object, Allocates;
            /// `{first, second, ...}`; `second` is `undefined` if it is not written.
            EndlessRange endless_range(first, second) -> Object, Anything;
            IsLazySet is_lazy_set(value) -> Boolean, Pure;
            /// What `check_type` would give for a lazy set, where the type is a `Set`.
            TypeLazySet type_lazy_set(set, code, class) -> Object, Allocates;
            /// Throws if an open source has no end.
            RequireEnd require_end(source) -> Nothing, Anything;
            /// A clause of a comprehension, whose members so far are in the set `finite` and the
            /// `parts`, which it gives; they start as `undefined`. `function` takes a member of
            /// `source`. It gives itself if a condition fails, else the head if the clause `is_last`,
            /// else the set of the later clauses. For the rest see [`crate::head`].
            Comprehend comprehend(finite, parts, source, function, is_last, head; constants) -> Any, Anything;
            /// The comprehension's value.
            JoinParts join_parts(finite, parts) -> Object, Allocates;
            /// Counts a turn of a loop in such a function, for the bound on searches.
            CountCandidate count_candidate() -> Nothing, Writes;

            // "use checked"

            /// Throws a `TypeError`. `operator` and `wanted` are constant texts.
            RejectOperand reject_operand(operator, wanted, operand) -> Never, Anything;
            /// `Object.is`
            SameValue same_value(left, right) -> Boolean, Pure;
            JoinLists join_lists(left, right) -> Object, Anything;
            MergeObjects merge_objects(left, right) -> Object, Anything;
            HasKeyOrMember has_key_or_member(holder, key) -> Boolean, Anything;

            // "use overloading"

            /// `operator` is a constant spelling. A unary one has no `right`.
            ApplyOverloaded apply_overloaded(operator, left; right) -> Any, Anything;
            /// True, but the optimizer makes it false if the program can give no object a property
            /// of this name, which must not be a built-in's.
            MayBeAProperty may_be_a_property(name) -> Boolean, Pure;
            CopyValue copy_value(value) -> Any, Anything;
            /// `instanceof`, for which a primitive is an instance of its wrapper class.
            BoxedInstanceOf boxed_instance_of(operand, class) -> Boolean, Anything;
            /// The numbers start, stop and perhaps step.
            NewRange new_range(; bounds) -> Object, Anything;
            /// Opens for `for…in`, which visits the numbers of a range.
            RangeOrKeysOpen range_or_keys_open(object) -> Any, Anything;

            // The program

            /// Prints the value of a top-level `return`.
            PrintResult print_result(value) -> Nothing, Anything;
            /// Writes out what has been printed, then waits.
            Sleep sleep(milliseconds) -> Nothing, Anything;
            /// Tags an object that has its getters as a module's namespace, and closes it.
            SealNamespace seal_namespace(object) -> Nothing, Anything;
            /// Says whether the top level that runs from now on is an included file's.
            SetIncluding set_including(is_including) -> Nothing, Writes;
            /// Says that the program is an ES module. `path` is its file if it names `import.meta`.
            StartAsModule start_as_module(path) -> Nothing, Writes;
            /// Throws if a limit of `withLimits` has been passed. See [`crate::limits`].
            CheckLimits check_limits() -> Nothing, Anything;

            // Used by the optimizer and by codegen, not by a front end

            /// An empty object for `new_target`, with room for `capacity` properties.
            NewInstance new_instance(new_target, capacity) -> Object, Anything;
            /// An object of a static shape, whose fields are yet to be stored.
            NewObject new_object(shape, capacity) -> Object, Allocates;
            /// A `set_prop` with which a constructor is expected to add a field.
            InitProp init_prop(@cache, object, name, value) -> Nothing, Anything;
            /// The getter or setter, by `role`, that using the property would call, or for role 0 the
            /// value that it has without one. It gives `undefined` for a list, or if there is none.
            FindMethod find_method(object, name, role) -> Any, Allocates;
            /// What the generators of `function` inherit from, if a loop would use only the built-in
            /// methods on them. Else `undefined`.
            PlainGeneratorPrototype plain_generator_prototype(function) -> Any, Allocates;
            /// The source of a loop over a generator with this body, which has yielded.
            OpenSuspended open_suspended(prototype, body) -> Any, Allocates;
            NewCell new_cell(value) -> Object, Allocates;
            /// `code` is an address, and `info` a function's row. Frame slots start as 0.
            NewClosure new_closure(code, info; captures) -> Object, Allocates;
            /// A `get_prop` on an object or a string, which gives the hole rather than run code.
            TryGetProp try_get_prop(@cache, object, name) -> Any, Allocates;
            /// A `set_prop` on an object, if that is a plain assignment. It says whether it was.
            TrySetProp try_set_prop(@cache, object, name, value) -> Boolean, Writes;
            /// Makes room for one more element in a dense list that is not of the greatest length.
            GrowList grow_list(list) -> Nothing, Writes;
            /// `new Array(length)`, for a small integer that is not negative.
            ListOfHoles list_of_holes(length) -> List, Allocates;
            /// The built-in method, on a string and two immediate integers.
            Substring substring(string, start, end) -> String, Allocates;
            /// Gives a rope its units.
            Flatten flatten(string) -> Nothing, Allocates;
            /// Makes `value` the pending exception. Throwing what was just caught keeps its trace.
            Throw throw(value) -> Never, Anything;
            /// Takes the pending exception.
            Catch catch() -> Any, Writes;
            /// Notes that the pending exception passed this row of the position table.
            Trace trace(position) -> Nothing, Writes;
            StackOverflow stack_overflow() -> Never, Anything;

            // Tables, for fast versions, which have checked the first operand's class. A search
            // gives the hole if it finds nothing. `packed` is from `pack_key`, or the hole.

            /// The word by which a set or a mapping finds `key`. It is no value.
            PackKey pack_key(table, key) -> Any, Allocates;
            FindInSet find_in_set(set, member, packed) -> Boolean, Allocates;
            PutInSet put_in_set(set, member, packed) -> Nothing, Anything;
            /// The same for what is no object, so that it runs none of the program's code.
            PutPrimitiveInSet put_primitive_in_set(set, member) -> Nothing, Anything;
            FindInMapping find_in_mapping(mapping, key, packed) -> Any, Allocates;
            PutInMapping put_in_mapping(mapping, key, packed, value) -> Nothing, Writes;
            /// The same for a list literal that nothing else will see, so it need not be kept.
            PutTupleInMapping put_tuple_in_mapping(mapping, key, packed, value) -> Nothing, Writes;
            FindInMap find_in_map(map, key) -> Any, Allocates;
            PutInMap put_in_map(map, key, value) -> Nothing, Writes;
            FindInJsSet find_in_js_set(set, member) -> Any, Allocates;
            PutInJsSet put_in_js_set(set, member) -> Nothing, Writes;
        }
    };
}

macro_rules! declare_runtime_calls {
    ($(
        $(#[$doc:meta])*
        $variant:ident $name:ident($(@$cache:ident $(,)?)? $($operand:ident),* $(; $rest:ident)?)
            -> $returns:ident, $effect:ident;
    )*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum RuntimeCall { $($(#[$doc])* $variant,)* }

        const ROWS: &[Row] = &[$(Row {
            name: stringify!($name),
            has_cache: !stringify!($($cache)?).is_empty(),
            operands: &[$(stringify!($operand)),*],
            has_rest: !stringify!($($rest)?).is_empty(),
            returns: Returns::$returns,
            effect: Effect::$effect,
        },)*];

        impl RuntimeCall {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
        }
    };
}

with_runtime_calls!(declare_runtime_calls);

pub struct Row {
    pub name: &'static str,
    pub has_cache: bool,
    pub operands: &'static [&'static str],
    pub has_rest: bool,
    pub returns: Returns,
    pub effect: Effect,
}

impl RuntimeCall {
    pub const fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }
}
