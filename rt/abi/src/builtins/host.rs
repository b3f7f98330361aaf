//! The program's surroundings.

builtins! {
    ALERT_GLOBALS: Global in Core {
        fn alert(x) -> Undefined = alert;
    }

    RUN_GLOBALS: Global in Run {
        fn run(f: Function, ...arguments) -> Undefined = run, calls(OnGlobalObject);
    }

    LIMIT_GLOBALS: Global in Limits {
        fn withLimits(limits: Object, f: Function) = with_limits, calls(Other);
        class LimitError -> NativeError = LIMIT_ERROR;
    }

    FILE_GLOBALS: Global in Files {
        fn prompt(question?: String) -> String = prompt, or_null, host, length(1);
        fn readFile(path: String) -> String = read_file, host;
        fn writeFile(path: String, data, options?) -> Undefined = write_file;
    }

    CONSOLE_GLOBALS: Global in Console {
        class console -> Console = CONSOLE;
    }

    CONSOLE: Statics(Console) in Console {
        fn log(...values) -> Undefined = log;
        fn debug(...values) -> Undefined = log;
        fn info(...values) -> Undefined = log;
        fn error(...values) -> Undefined = error;
        fn warn(...values) -> Undefined = error;
    }

    CONSOLE_METHODS: Statics(Console) in ConsoleMethods {
        fn dir(x?, options?) -> Undefined = dir;
        fn table(data?, columns?) -> Undefined = table;
        fn assert(holds?, ...values) -> Undefined = assert;
        fn group(...values) -> Undefined = group;
        fn groupEnd() -> Undefined = group_end, host;
        fn time(label?: String) -> Undefined = time, host;
        fn timeEnd(label?: String) -> Undefined = time_end, host;
    }

    PROCESS_GLOBALS: Global in Process {
        class process -> Process = PROCESS;
        class performance -> Performance = PERFORMANCE;
    }

    PROCESS: Statics(Process) in Process {
        value argv -> List of String = argv;
        value env -> Object = environment, reaches(NewKeys);
        value platform -> String = platform;
        class stdout -> Stdout = STDOUT;
        class stderr -> Stderr = STDERR;
        value hrtime -> Function = hrtime_function;
        fn exit(status?: Integer) -> Undefined = exit, host, length(1);
        get exitCode -> Integer = exit_code, host;
        set exitCode(status: Integer) = set_exit_code, host;
        fn memoryUsage() -> Object = memory_usage, host;
        fn uptime() -> Float = uptime, host;
    }

    STDOUT: Statics(Stdout) in Process {
        value isTTY -> Boolean = is_terminal;
        fn write(data, encoding?, callback?) -> Boolean = write(output::write), calls(Other);
    }

    STDERR: Statics(Stderr) in Process {
        fn write(data, encoding?, callback?) -> Boolean = write(output::write_error_bytes), calls(Other);
    }

    /// The function `process.hrtime`, then its property.
    HRTIME: Statics(Hrtime) in Process {
        fn hrtime(earlier?) -> List of Integer = hrtime, length(1);
        fn bigint() -> BigInt = nanoseconds, host, reaches(Unit(BigInt));
    }

    PERFORMANCE: Statics(Performance) in Process {
        fn now() -> Float = milliseconds, host;
    }
}
