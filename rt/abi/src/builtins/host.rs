//! The program's surroundings.

builtins! {
    ALERT_GLOBALS: Global in Core {
        /// Prints the value as a string, and ends the line.
        fn alert(x) -> Undefined = alert;
    }

    RUN_GLOBALS: Global in Run {
        /// Calls `f` with the arguments and prints its result, unless an included file's top level is running.
        fn run(f: Function, ...arguments) -> Undefined = run, calls(OnGlobalObject);
    }

    LIMIT_GLOBALS: Global in Limits {
        /// Gives `f()`, or stops it with a `LimitError` once it passes `limits.seconds` or `limits.memory`.
        fn withLimits(limits: Object, f: Function) = with_limits, calls(Other);
        /// The error of `withLimits` for a computation that took too long or too much memory.
        class LimitError -> NativeError = LIMIT_ERROR;
    }

    FILE_GLOBALS: Global in Files {
        /// Reads a line of standard input, or gives `null` at its end. The question shows only at a terminal.
        fn prompt(question?: String) -> String = prompt, or_null, host, length(1);
        /// Gives the whole text of a file; `"-"` is standard input.
        fn readFile(path: String) -> String = read_file, host;
        /// Writes a text or a typed array to a file; `"-"` is standard output. The option `flag: "a"` appends.
        fn writeFile(path: String, data, options?) -> Undefined = write_file;
    }

    PROCESS_GLOBALS: Global in Process {
        /// The running program: its arguments, environment, streams and status.
        class process -> Process = PROCESS;
        /// A clock for measuring how long something takes.
        class performance -> Performance = PERFORMANCE;
    }

    PROCESS: Statics(Process) in Process {
        /// The command line. The program's own arguments start at index 2.
        value argv -> List of String = argv;
        /// The environment variables, by name.
        value env -> Object = environment, reaches(NewKeys);
        /// The operating system, such as `"linux"`, `"darwin"` or `"win32"`.
        value platform -> String = platform;
        /// Standard output.
        class stdout -> Stdout = STDOUT;
        /// Standard error.
        class stderr -> Stderr = STDERR;
        /// Gives `[seconds, nanoseconds]` on a steady clock, or since an earlier such pair.
        value hrtime -> Function = hrtime_function;
        /// Ends the program at once, with this status or else `exitCode`.
        fn exit(status?: Integer) -> Undefined = exit, host, length(1);
        /// The status that the program will end with.
        get exitCode -> Integer = exit_code, host;
        set exitCode(status: Integer) = set_exit_code, host;
        /// Calls a function as soon as the present code has ended, even before promises' handlers.
        fn nextTick(callback: Function, ...arguments) -> Undefined = next_tick, calls(Other);
        /// Gives the bytes in use, as `rss`, `heapUsed` and others.
        fn memoryUsage() -> Object = memory_usage, host;
        /// Gives the seconds since the program started.
        fn uptime() -> Float = uptime, host;
    }

    STDOUT: Statics(Stdout) in Process {
        /// True if it is a terminal.
        value isTTY -> Boolean = is_terminal;
        /// Writes a text or bytes, and adds no line end.
        fn write(data, encoding?, callback?) -> Boolean = write(output::write), calls(Other);
    }

    STDERR: Statics(Stderr) in Process {
        /// Writes a text or bytes, and adds no line end.
        fn write(data, encoding?, callback?) -> Boolean = write(output::write_error_bytes), calls(Other);
    }

    /// The function `process.hrtime`, then its property.
    HRTIME: Statics(Hrtime) in Process {
        /// Gives `[seconds, nanoseconds]` on a steady clock, or since an earlier such pair.
        fn hrtime(earlier?) -> List of Integer = hrtime, length(1);
        /// Gives the nanoseconds on a steady clock.
        fn bigint() -> BigInt = nanoseconds, host, reaches(Unit(BigInt));
    }

    PERFORMANCE: Statics(Performance) in Process {
        /// Gives the milliseconds since the program started, with a fraction.
        fn now() -> Float = milliseconds, host;
    }
}
