//! `Date`.

builtins! {
    DATE_GLOBALS: Global in Date {
        /// A moment: now, or from a text, from milliseconds since 1970, or from a local year, month, day and so on.
        class Date -> Date = DATE;
    }

    DATE_STATICS: Statics(Date) in Date {
        new constructor(...parts) -> Object = construct, length(7);
        /// Gives the milliseconds since the start of 1970 in UTC.
        fn now() -> Float = current_time, host;
        /// Gives the milliseconds since 1970 of a date in text, or `NaN`.
        fn parse(text: String) -> Number = parse_argument, pure;
        /// Gives the milliseconds since 1970 of a year, a month from 0, a day and so on in UTC.
        fn UTC(...parts: Number) -> Number = utc, pure, length(7);
    }

    DATE_PROTOTYPE: Prototype(Date) in Date {
        /// Gives the day of the month, from 1, in local time.
        fn getDate() -> Integer = get(Local, Day), reads;
        /// Gives the day of the week, from 0 for Sunday, in local time.
        fn getDay() -> Integer = weekday(Local), reads;
        /// Gives the year in local time.
        fn getFullYear() -> Integer = get(Local, Year), reads;
        /// Gives the hour, from 0 to 23, in local time.
        fn getHours() -> Integer = get(Local, Hour), reads;
        /// Gives the milliseconds of the second in local time.
        fn getMilliseconds() -> Integer = get(Local, Millisecond), reads;
        /// Gives the minutes of the hour in local time.
        fn getMinutes() -> Integer = get(Local, Minute), reads;
        /// Gives the month, from 0 for January, in local time.
        fn getMonth() -> Integer = get(Local, Month), reads;
        /// Gives the seconds of the minute in local time.
        fn getSeconds() -> Integer = get(Local, Second), reads;
        /// Gives its milliseconds since the start of 1970 in UTC.
        fn getTime() -> Number = time_value, reads;
        /// Gives the minutes by which UTC is ahead of local time at that moment.
        fn getTimezoneOffset() -> Integer = zone_offset, reads;
        /// Gives the day of the month, from 1, in UTC.
        fn getUTCDate() -> Integer = get(Utc, Day), reads;
        /// Gives the day of the week, from 0 for Sunday, in UTC.
        fn getUTCDay() -> Integer = weekday(Utc), reads;
        /// Gives the year in UTC.
        fn getUTCFullYear() -> Integer = get(Utc, Year), reads;
        /// Gives the hour, from 0 to 23, in UTC.
        fn getUTCHours() -> Integer = get(Utc, Hour), reads;
        /// Gives the milliseconds of the second in UTC.
        fn getUTCMilliseconds() -> Integer = get(Utc, Millisecond), reads;
        /// Gives the minutes of the hour in UTC.
        fn getUTCMinutes() -> Integer = get(Utc, Minute), reads;
        /// Gives the month, from 0 for January, in UTC.
        fn getUTCMonth() -> Integer = get(Utc, Month), reads;
        /// Gives the seconds of the minute in UTC.
        fn getUTCSeconds() -> Integer = get(Utc, Second), reads;
        /// Gives the local year less 1900.
        fn getYear() -> Integer = years_since_1900, reads;
        /// Sets the day of the month, from 1, in local time.
        fn setDate(day) -> Number = set(Local, Day);
        /// Sets the year in local time.
        fn setFullYear(year, month?, day?) -> Number = set(Local, Year), length(3);
        /// Sets the hour, from 0 to 23, in local time.
        fn setHours(hour, minute?, second?, ms?) -> Number = set(Local, Hour), length(4);
        /// Sets the milliseconds of the second in local time.
        fn setMilliseconds(ms) -> Number = set(Local, Millisecond);
        /// Sets the minutes of the hour in local time.
        fn setMinutes(minute, second?, ms?) -> Number = set(Local, Minute), length(3);
        /// Sets the month, from 0 for January, in local time.
        fn setMonth(month, day?) -> Number = set(Local, Month), length(2);
        /// Sets the seconds of the minute in local time.
        fn setSeconds(second, ms?) -> Number = set(Local, Second), length(2);
        /// Moves it to that many milliseconds since 1970.
        fn setTime(time: Number) -> Number = set_time, writes;
        /// Sets the day of the month, from 1, in UTC.
        fn setUTCDate(day) -> Number = set(Utc, Day);
        /// Sets the year in UTC.
        fn setUTCFullYear(year, month?, day?) -> Number = set(Utc, Year), length(3);
        /// Sets the hour, from 0 to 23, in UTC.
        fn setUTCHours(hour, minute?, second?, ms?) -> Number = set(Utc, Hour), length(4);
        /// Sets the milliseconds of the second in UTC.
        fn setUTCMilliseconds(ms) -> Number = set(Utc, Millisecond);
        /// Sets the minutes of the hour in UTC.
        fn setUTCMinutes(minute, second?, ms?) -> Number = set(Utc, Minute), length(3);
        /// Sets the month, from 0 for January, in UTC.
        fn setUTCMonth(month, day?) -> Number = set(Utc, Month), length(2);
        /// Sets the seconds of the minute in UTC.
        fn setUTCSeconds(second, ms?) -> Number = set(Utc, Second), length(2);
        /// Gives the local day, as in `Thu Jan 01 1970`.
        fn toDateString() -> String = write(format::date), reads;
        /// Gives the moment in UTC, as in `1970-01-01T00:00:00.000Z`.
        fn toISOString() -> String = to_iso_string, reads;
        /// Gives the text of `toISOString`, or `null` for an invalid date.
        fn toJSON(key) -> String = to_json, or_null, reads;
        /// Gives the local day, as in `1/31/1970`.
        fn toLocaleDateString() -> String = write(format::locale_date), reads;
        /// Gives the local day and time, as in `1/31/1970, 1:00:00 PM`.
        fn toLocaleString() -> String = write(format::locale_date_and_time), reads;
        /// Gives the local time, as in `1:00:00 PM`.
        fn toLocaleTimeString() -> String = write(format::locale_time), reads;
        /// Gives the local day and time, with the time zone.
        fn toString() -> String = write(format::date_and_time), reads;
        /// Gives the local time, with the time zone.
        fn toTimeString() -> String = write(format::time_of_day), reads;
        /// Gives the moment in UTC, as in `Thu, 01 Jan 1970 00:00:00 GMT`.
        fn toUTCString() -> String = write(format::utc), reads;
        alias toGMTString = toUTCString;
        /// Gives its milliseconds since the start of 1970 in UTC.
        fn valueOf() -> Number = time_value, reads;
        fn "@@toPrimitive"(hint: String) = to_primitive, reads, read_only;
    }
}
