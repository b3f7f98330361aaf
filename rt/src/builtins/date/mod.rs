//! `Date`.

mod calendar;
mod format;
mod parse;
mod zone;

use std::cell::Cell;
use std::time::{SystemTime, UNIX_EPOCH};

use self::Zone::{Local, Utc};
use self::calendar::Field::{self, Day, Hour, Millisecond, Minute, Month, Second, Year};
use self::calendar::{Fields, MS_PER_MINUTE, clip};
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] = &[computed("Date", || DATE.value())];

static DATE: Class = Class::new("Date")
    .constructor(7, construct)
    .statics(&[
        method("now", 0, |_| Ok(now().into())),
        method("parse", 1, |call| Ok(parse_string(call.argument(0).to_js_string()?).into())),
        method("UTC", 7, |call| Ok(clip(time_of_fields(call)?).into())),
    ])
    .methods(&[
        method("getDate", 0, |call| get(call, Local, Day)),
        method("getDay", 0, |call| {
            read(call, |time| calendar::weekday(zone::to_local(time)) as f64)
        }),
        method("getFullYear", 0, |call| get(call, Local, Year)),
        method("getHours", 0, |call| get(call, Local, Hour)),
        method("getMilliseconds", 0, |call| get(call, Local, Millisecond)),
        method("getMinutes", 0, |call| get(call, Local, Minute)),
        method("getMonth", 0, |call| get(call, Local, Month)),
        method("getSeconds", 0, |call| get(call, Local, Second)),
        method("getTime", 0, |call| read(call, |time| time)),
        method("getTimezoneOffset", 0, |call| {
            read(call, |time| (time - zone::to_local(time)) / MS_PER_MINUTE)
        }),
        method("getUTCDate", 0, |call| get(call, Utc, Day)),
        method("getUTCDay", 0, |call| read(call, |time| calendar::weekday(time) as f64)),
        method("getUTCFullYear", 0, |call| get(call, Utc, Year)),
        method("getUTCHours", 0, |call| get(call, Utc, Hour)),
        method("getUTCMilliseconds", 0, |call| get(call, Utc, Millisecond)),
        method("getUTCMinutes", 0, |call| get(call, Utc, Minute)),
        method("getUTCMonth", 0, |call| get(call, Utc, Month)),
        method("getUTCSeconds", 0, |call| get(call, Utc, Second)),
        method("getYear", 0, |call| {
            read(call, |time| Local.fields(time).0[Year as usize] - 1900.0)
        }),
        method("setDate", 1, |call| set(call, Local, Day)),
        method("setFullYear", 3, |call| set(call, Local, Year)),
        method("setHours", 4, |call| set(call, Local, Hour)),
        method("setMilliseconds", 1, |call| set(call, Local, Millisecond)),
        method("setMinutes", 3, |call| set(call, Local, Minute)),
        method("setMonth", 2, |call| set(call, Local, Month)),
        method("setSeconds", 2, |call| set(call, Local, Second)),
        method("setTime", 1, |call| {
            Ok(call.this_native::<Date>()?.store(call.argument(0).to_number()?))
        }),
        method("setUTCDate", 1, |call| set(call, Utc, Day)),
        method("setUTCFullYear", 3, |call| set(call, Utc, Year)),
        method("setUTCHours", 4, |call| set(call, Utc, Hour)),
        method("setUTCMilliseconds", 1, |call| set(call, Utc, Millisecond)),
        method("setUTCMinutes", 3, |call| set(call, Utc, Minute)),
        method("setUTCMonth", 2, |call| set(call, Utc, Month)),
        method("setUTCSeconds", 2, |call| set(call, Utc, Second)),
        method("toDateString", 0, |call| write(call, format::date)),
        method("toISOString", 0, to_iso_string),
        method("toJSON", 1, to_json),
        method("toLocaleDateString", 0, |call| write(call, format::locale_date)),
        method("toLocaleString", 0, |call| write(call, format::locale_date_and_time)),
        method("toLocaleTimeString", 0, |call| write(call, format::locale_time)),
        method("toString", 0, |call| write(call, format::date_and_time)),
        method("toTimeString", 0, |call| write(call, format::time_of_day)),
        method("toUTCString", 0, |call| write(call, format::utc)),
        alias("toGMTString", "toUTCString"),
        method("valueOf", 0, |call| read(call, |time| time)),
        method("@@toPrimitive", 1, to_primitive).attributes(Attributes::CONFIGURABLE),
    ]);

pub struct Date(Cell<f64>);

impl Native for Date {
    const ID: NativeId = NativeId::Date;
}

impl Date {
    /// Milliseconds since 1970, or `NaN`.
    pub fn time(&self) -> f64 {
        self.0.get()
    }

    fn valid_time(&self) -> Option<f64> {
        Some(self.time()).filter(|time| !time.is_nan())
    }

    fn store(&self, time: f64) -> Value {
        self.0.set(clip(time));
        self.time().into()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Zone {
    Local,
    Utc,
}

impl Zone {
    fn fields(self, time: f64) -> Fields {
        Fields::of(if self == Local { zone::to_local(time) } else { time })
    }

    fn time(self, fields: Fields) -> f64 {
        if self == Local { zone::to_utc(fields.time()) } else { fields.time() }
    }
}

fn now() -> f64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0.0, |elapsed| elapsed.as_millis() as f64)
}

fn parse_string(text: JsString) -> f64 {
    parse::parse(&text.units().to_utf8())
}

fn construct(call: &Call) -> Completion {
    if call.new_target.is_undefined() {
        return Ok(format::date_and_time(now()).into());
    }
    let time = match *call.arguments {
        [] => now(),
        [date] if let Some(date) = date.as_native::<Date>() => date.time(),
        [value] => {
            let primitive = value.to_primitive(Hint::Default)?;
            primitive
                .as_string()
                .map_or_else(|| primitive.to_number(), |text| Ok(parse_string(text)))?
        }
        _ => zone::to_utc(time_of_fields(call)?),
    };
    Gc::construct(&DATE, call.new_target, Date(Cell::new(clip(time)))).map(Value::from)
}

fn time_of_fields(call: &Call) -> Completion<f64> {
    let mut fields = [f64::NAN, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0];
    for (field, argument) in fields.iter_mut().zip(call.arguments) {
        *field = argument.to_number()?;
    }
    let year = fields[Year as usize].trunc();
    if (0.0..=99.0).contains(&year) {
        fields[Year as usize] = 1900.0 + year;
    }
    Ok(Fields(fields).time())
}

fn read(call: &Call, part: impl FnOnce(f64) -> f64) -> Completion {
    Ok(call.this_native::<Date>()?.valid_time().map_or(f64::NAN, part).into())
}

fn get(call: &Call, zone: Zone, field: Field) -> Completion {
    read(call, |time| zone.fields(time).0[field as usize])
}

/// The arguments are `first` and the smaller fields of the date, or of the time of day.
fn set(call: &Call, zone: Zone, first: Field) -> Completion {
    let date = call.this_native::<Date>()?;
    let old = date.valid_time();
    let mut fields = old.map_or(Fields::of(0.0), |time| zone.fields(time));
    let last = if first as usize <= Day as usize { Day } else { Millisecond };
    let given =
        fields.0[first as usize..=last as usize].iter_mut().take(call.arguments.len().max(1));
    for (index, field) in given.enumerate() {
        *field = call.argument(index).to_number()?;
    }
    Ok(if old.is_some() || first == Year { date.store(zone.time(fields)) } else { Value::NAN })
}

fn write(call: &Call, format: fn(f64) -> String) -> Completion {
    Ok(call
        .this_native::<Date>()?
        .valid_time()
        .map_or_else(|| "Invalid Date".into(), format)
        .into())
}

fn to_iso_string(call: &Call) -> Completion {
    let time = call.this_native::<Date>()?.valid_time();
    Ok(format::iso(time.ok_or_else(|| range_error("Invalid time value"))?).into())
}

fn to_json(call: &Call) -> Completion {
    let object = Value::from(call.this.to_object()?);
    if object.to_primitive(Hint::Number)?.as_number().is_some_and(|time| !time.is_finite()) {
        return Ok(Value::NULL);
    }
    object.invoke(key!("toISOString"), &[])
}

fn to_primitive(call: &Call) -> Completion {
    let object = call.this.as_object().ok_or_else(|| call.wrong_receiver())?;
    match call.argument(0).as_string() {
        Some(hint) if hint == "string" || hint == "default" => {
            object.ordinary_to_primitive(Hint::String)
        }
        Some(hint) if hint == "number" => object.ordinary_to_primitive(Hint::Number),
        _ => Err(type_error(format!("Invalid hint: {}", describe(call.argument(0))))),
    }
}
