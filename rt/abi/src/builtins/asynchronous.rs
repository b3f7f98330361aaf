//! Promises, `async` functions and timers.

builtins! {
    PROMISE_GLOBALS: Global in Promises {
        /// A value that will be known later.
        class Promise -> Promise = PROMISE;
        /// Calls a function once the present code has ended, before any timer.
        fn queueMicrotask(callback: Function) -> Undefined = queue_microtask, calls(Other);
    }

    PROMISE_STATICS: Statics(Promise) in Promises {
        /// Calls `executor` with two functions, which resolve and reject the new promise.
        new constructor(executor: Function) -> Object = construct, calls(Other);
        /// A promise of all the results in order, or of the first rejection.
        fn all(promises) -> Object = combine(Combinator::All);
        /// A promise of a list that says what became of each.
        fn allSettled(promises) -> Object = combine(Combinator::AllSettled);
        /// A promise of the first result, or of an `AggregateError` if all are rejected.
        fn any(promises) -> Object = combine(Combinator::Any);
        /// A promise that ends as the first of them does.
        fn race(promises) -> Object = combine(Combinator::Race);
        /// A promise that is rejected.
        fn reject(reason) -> Object = reject;
        /// A promise of this value, which may be a promise itself.
        fn resolve(value) -> Object = resolve, implicit;
        /// Calls `f` now, and gives a promise of what it returns or throws.
        fn try(f: Function, ...arguments) -> Object = attempt, calls(Other);
        /// An object with a new `promise`, and the functions that `resolve` and `reject` it.
        fn withResolvers() -> Object = with_resolvers;
        get "@@species" -> This = return_this, pure, protected;
    }

    PROMISE_PROTOTYPE: Prototype(Promise) in Promises {
        /// A promise of what the handler for this one's outcome gives.
        fn then(onFulfilled, onRejected) -> Object = then, calls(Other), implicit, protected;
        /// A promise of this one's result, or of what the handler makes of its rejection.
        fn catch(onRejected) -> Object = catch, calls(Other);
        /// Calls `cleanup` however this one ends, and gives a promise that ends in the same way.
        fn finally(cleanup) -> Object = finally, calls(Other);
        text "@@toStringTag" = "Promise", read_only;
    }

    ARRAY_FROM_ASYNC: Statics(Array) in FromAsync {
        /// A promise of the list of what `for await` would visit.
        fn fromAsync(items, map?: Function, this?) -> Object = from_async, calls(Other);
    }

    ASYNC_FUNCTION_STATICS: Statics(AsyncFunction) in AsyncFunctions {
        new constructor(source) = refuse_source;
    }

    ASYNC_FUNCTION_PROTOTYPE: Prototype(AsyncFunction) in AsyncFunctions {
        text "@@toStringTag" = "AsyncFunction", read_only;
    }

    ASYNC_GENERATOR_FUNCTION_STATICS: Statics(AsyncGeneratorFunction) in AsyncGenerators {
        new constructor(source) = refuse_source;
    }

    ASYNC_GENERATOR_FUNCTION_PROTOTYPE: Prototype(AsyncGeneratorFunction) in AsyncGenerators {
        /// What the generators of `async` functions inherit from.
        class prototype -> AsyncGenerator = ASYNC_GENERATOR, read_only;
        text "@@toStringTag" = "AsyncGeneratorFunction", read_only;
    }

    ASYNC_ITERATOR_PROTOTYPE: Prototype(AsyncIterator) in AsyncGenerators {
        fn "@@asyncIterator"() -> This = return_this, pure;
    }

    ASYNC_GENERATOR_PROTOTYPE: Prototype(AsyncGenerator) in AsyncGenerators {
        /// What `async` generator functions inherit from.
        value constructor -> Object = function_prototype, read_only;
        /// Runs to the next `yield`, and gives a promise of `{value, done}`.
        fn next(value) -> Object = request(Resumption::Next), implicit;
        /// Ends it as if it returned where it stands.
        fn return(value) -> Object = request(Resumption::Return);
        /// Throws the error where it stands.
        fn throw(error) -> Object = request(Resumption::Throw);
        text "@@toStringTag" = "AsyncGenerator", read_only;
    }

    TIMER_GLOBALS: Global in Timers {
        /// Calls a function once, after so many milliseconds.
        fn setTimeout(callback: Function, milliseconds?: Number, ...arguments) -> Object = set(Schedule::Once), calls(Other);
        /// Calls a function every so many milliseconds.
        fn setInterval(callback: Function, milliseconds?: Number, ...arguments) -> Object = set(Schedule::Repeated), calls(Other);
        /// Calls a function once the timers and the input that are ready have had their turn.
        fn setImmediate(callback: Function, ...arguments) -> Object = set(Schedule::Immediate), calls(Other);
        /// Cancels what `setTimeout` gave.
        fn clearTimeout(timer) -> Undefined = clear;
        /// Cancels what `setInterval` gave.
        fn clearInterval(timer) -> Undefined = clear;
        /// Cancels what `setImmediate` gave.
        fn clearImmediate(timer) -> Undefined = clear;
    }

    TIMEOUT_PROTOTYPE: Prototype(Timeout) in Timers {
        /// Cancels it.
        fn close() -> This = close;
        /// Starts its delay anew.
        fn refresh() -> This = refresh;
        /// Has the program wait for it, as it does at first.
        fn ref() -> This = keep_alive(true);
        /// Lets the program end without waiting for it.
        fn unref() -> This = keep_alive(false);
        /// Whether the program waits for it.
        fn hasRef() -> Boolean = has_ref;
        fn "@@toPrimitive"() -> Integer = id;
    }
}
