//! `Date`.

builtins! {
    DATE_GLOBALS: Global in Date {
        class Date -> Date = DATE;
    }

    DATE_STATICS: Statics(Date) in Date {
        new constructor(...parts) -> Object = construct, length(7);
        fn now() -> Float = current_time, host;
        fn parse(text: String) -> Number = parse_argument, pure;
        fn UTC(...parts: Number) -> Number = utc, pure, length(7);
    }

    DATE_PROTOTYPE: Prototype(Date) in Date {
        fn getDate() -> Integer = get(Local, Day), reads;
        fn getDay() -> Integer = weekday(Local), reads;
        fn getFullYear() -> Integer = get(Local, Year), reads;
        fn getHours() -> Integer = get(Local, Hour), reads;
        fn getMilliseconds() -> Integer = get(Local, Millisecond), reads;
        fn getMinutes() -> Integer = get(Local, Minute), reads;
        fn getMonth() -> Integer = get(Local, Month), reads;
        fn getSeconds() -> Integer = get(Local, Second), reads;
        fn getTime() -> Number = time_value, reads;
        fn getTimezoneOffset() -> Integer = zone_offset, reads;
        fn getUTCDate() -> Integer = get(Utc, Day), reads;
        fn getUTCDay() -> Integer = weekday(Utc), reads;
        fn getUTCFullYear() -> Integer = get(Utc, Year), reads;
        fn getUTCHours() -> Integer = get(Utc, Hour), reads;
        fn getUTCMilliseconds() -> Integer = get(Utc, Millisecond), reads;
        fn getUTCMinutes() -> Integer = get(Utc, Minute), reads;
        fn getUTCMonth() -> Integer = get(Utc, Month), reads;
        fn getUTCSeconds() -> Integer = get(Utc, Second), reads;
        fn getYear() -> Integer = years_since_1900, reads;
        fn setDate(day) -> Number = set(Local, Day);
        fn setFullYear(year, month?, day?) -> Number = set(Local, Year), length(3);
        fn setHours(hour, minute?, second?, ms?) -> Number = set(Local, Hour), length(4);
        fn setMilliseconds(ms) -> Number = set(Local, Millisecond);
        fn setMinutes(minute, second?, ms?) -> Number = set(Local, Minute), length(3);
        fn setMonth(month, day?) -> Number = set(Local, Month), length(2);
        fn setSeconds(second, ms?) -> Number = set(Local, Second), length(2);
        fn setTime(time: Number) -> Number = set_time, writes;
        fn setUTCDate(day) -> Number = set(Utc, Day);
        fn setUTCFullYear(year, month?, day?) -> Number = set(Utc, Year), length(3);
        fn setUTCHours(hour, minute?, second?, ms?) -> Number = set(Utc, Hour), length(4);
        fn setUTCMilliseconds(ms) -> Number = set(Utc, Millisecond);
        fn setUTCMinutes(minute, second?, ms?) -> Number = set(Utc, Minute), length(3);
        fn setUTCMonth(month, day?) -> Number = set(Utc, Month), length(2);
        fn setUTCSeconds(second, ms?) -> Number = set(Utc, Second), length(2);
        fn toDateString() -> String = write(format::date), reads;
        fn toISOString() -> String = to_iso_string, reads;
        fn toJSON(key) -> String = to_json, or_null, reads;
        fn toLocaleDateString() -> String = write(format::locale_date), reads;
        fn toLocaleString() -> String = write(format::locale_date_and_time), reads;
        fn toLocaleTimeString() -> String = write(format::locale_time), reads;
        fn toString() -> String = write(format::date_and_time), reads;
        fn toTimeString() -> String = write(format::time_of_day), reads;
        fn toUTCString() -> String = write(format::utc), reads;
        alias toGMTString = toUTCString;
        fn valueOf() -> Number = time_value, reads;
        fn "@@toPrimitive"(hint: String) = to_primitive, reads, read_only;
    }
}
