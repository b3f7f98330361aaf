//! `console`, and the inspection of values for Node's modules.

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
        /// Prints one value, inspected with options such as `depth` and `colors`.
        fn dir(x?, options?) -> Undefined = dir, reaches(Unit(ConsoleOptions));
        /// Prints as `console.log` does.
        fn dirxml(...values) -> Undefined = log;
        /// Prints a table with a row for each element or property, and these columns or else all.
        fn table(data?, columns?) -> Undefined = table;
        /// Prints the values on standard error unless the condition holds. The program goes on.
        fn assert(holds?, ...values) -> Undefined = assert, reaches(Unit(ConsoleFormats));
        /// Prints the values and the position of this call on standard error.
        fn trace(...values) -> Undefined = trace;
        /// Clears the screen, if standard output is a terminal.
        fn clear() -> Undefined = clear, host;
        /// Prints the values, and indents what the console prints until `groupEnd`.
        fn group(...values) -> Undefined = group;
        /// Does as `console.group`.
        fn groupCollapsed(...values) -> Undefined = group;
        /// Takes back the indentation of the last `group`.
        fn groupEnd() -> Undefined = group_end, host;
        /// Prints how often it has been called with this label.
        fn count(label?: String) -> Undefined = tallies::count, host;
        /// Starts the count for this label anew.
        fn countReset(label?: String) -> Undefined = tallies::count_reset, host;
        /// Starts a stopwatch of that name.
        fn time(label?: String) -> Undefined = tallies::time, host;
        /// Prints the time on the stopwatch of that name, then the values.
        fn timeLog(label?: String, ...values) -> Undefined = tallies::time_log;
        /// Prints the time on the stopwatch of that name, and removes it.
        fn timeEnd(label?: String) -> Undefined = tallies::time_end, host;
        /// Does nothing, as in Node without a debugger.
        fn timeStamp(label?) -> Undefined = do_nothing, pure;
        /// Does nothing, as in Node without a debugger.
        fn profile(label?) -> Undefined = do_nothing, pure;
        /// Does nothing, as in Node without a debugger.
        fn profileEnd(label?) -> Undefined = do_nothing, pure;
    }

    INSPECTION_GLOBALS: Global in Inspection {
        /// What `util`, `assert` and `Console` are built on.
        class "%inspection" -> Inspection = INSPECTION;
    }

    INSPECTION: Statics(Inspection) in Inspection {
        /// The function `util.inspect`.
        value inspect -> Function = tailoring::inspect_function;
        /// Gives the object that `util.inspect.defaultOptions` is.
        fn defaultOptions() -> Object = default_options, host;
        /// Gives the text of `console.log`, with these options for inspection.
        fn formatWith(options, ...values) -> String = format_with;
        /// Gives the text of `console.table`.
        fn drawTable(data, columns) -> String = draw_table;
        /// Gives a time as `console.timeEnd` prints it.
        fn durationText(milliseconds: Number) -> String = duration, pure;
        /// Names the built-in class whose state an object has, whatever its prototype is.
        fn brandOf(x) = brand_of, pure;
        /// Lists the own enumerable names and symbols, without the indices.
        fn namedKeys(object) -> List = named_keys, reads;
    }
}
