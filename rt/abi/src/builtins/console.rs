//! `console`.

builtins! {
    CONSOLE_GLOBALS: Global in Console {
        /// Prints values for people to read, as in Node.
        class console -> Console = CONSOLE;
    }

    CONSOLE: Statics(Console) in Console {
        /// Prints the values on one line of standard output. A first string may hold `%s`, `%d`, `%o` and the like.
        fn log(...values) -> Undefined = log;
        /// Prints as `console.log` does.
        fn debug(...values) -> Undefined = log;
        /// Prints as `console.log` does.
        fn info(...values) -> Undefined = log;
        /// Prints as `console.log` does, but on standard error.
        fn error(...values) -> Undefined = error;
        /// Prints as `console.log` does, but on standard error.
        fn warn(...values) -> Undefined = error;
    }

    CONSOLE_METHODS: Statics(Console) in ConsoleMethods {
        /// Prints one value, inspected with these options.
        fn dir(x?, options?) -> Undefined = dir;
        /// Prints a table with a row for each element or property, and these columns or else all.
        fn table(data?, columns?) -> Undefined = table;
        /// Prints the values on standard error unless the condition holds. The program goes on.
        fn assert(holds?, ...values) -> Undefined = assert;
        /// Prints the values, and indents what the console prints until `groupEnd`.
        fn group(...values) -> Undefined = group;
        /// Takes back the indentation of the last `group`.
        fn groupEnd() -> Undefined = group_end, host;
        /// Starts a stopwatch of that name.
        fn time(label?: String) -> Undefined = time, host;
        /// Prints the time on the stopwatch of that name, and removes it.
        fn timeEnd(label?: String) -> Undefined = time_end, host;
    }
}
