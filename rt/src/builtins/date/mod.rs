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

pub static GLOBALS: &[PropertySpec] = members!(DATE_GLOBALS);

static DATE: Class =
    Class::new("Date").statics(members!(DATE_STATICS)).methods(members!(DATE_PROTOTYPE));

#[derive(Trace)]
pub struct Date(Cell<f64>);

native!(Date = Date);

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
    fn shift(self, time: f64) -> f64 {
        if self == Local { zone::to_local(time) } else { time }
    }

    fn fields(self, time: f64) -> Fields {
        Fields::of(self.shift(time))
    }

    fn time(self, fields: Fields) -> f64 {
        if self == Local { zone::to_utc(fields.time()) } else { fields.time() }
    }
}

fn now() -> f64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0.0, |elapsed| elapsed.as_millis() as f64)
}

fn parse_string(text: JsString, cx: &Context) -> f64 {
    parse::parse(&text.units(cx).to_utf8())
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    if call.new_target.is_undefined() {
        return Ok(format::date_and_time(now()).into());
    }
    let time = match *call.arguments {
        [] => now(),
        [date] if let Some(date) = date.as_native::<Date>() => date.time(),
        [value] => {
            let primitive = value.to_primitive(Hint::Default, cx)?;
            match primitive.as_string() {
                Some(text) => parse_string(text, cx),
                None => primitive.to_number(cx)?,
            }
        }
        _ => zone::to_utc(time_of_fields(call, cx)?),
    };
    Ok(Gc::inheriting(&DATE, DATE.prototype_for(call.new_target, cx)?, Date(Cell::new(clip(time))))
        .into())
}

fn current_time(_: &Call, _: &mut Context) -> Completion {
    Ok(now().into())
}

fn parse_argument(call: &Call, cx: &mut Context) -> Completion {
    Ok(parse_string(call.argument(0).to_js_string(cx)?, cx).into())
}

fn utc(call: &Call, cx: &mut Context) -> Completion {
    Ok(clip(time_of_fields(call, cx)?).into())
}

fn time_of_fields(call: &Call, cx: &mut Context) -> Completion<f64> {
    let mut fields = [f64::NAN, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0];
    for (field, argument) in fields.iter_mut().zip(call.arguments) {
        *field = argument.to_number(cx)?;
    }
    let year = fields[Year as usize].trunc();
    if (0.0..=99.0).contains(&year) {
        fields[Year as usize] = 1900.0 + year;
    }
    Ok(Fields(fields).time())
}

fn read(call: &Call, part: impl FnOnce(f64) -> f64, _: &mut Context) -> Completion {
    Ok(call.this_native::<Date>()?.valid_time().map_or(f64::NAN, part).into())
}

fn get(call: &Call, zone: Zone, field: Field, cx: &mut Context) -> Completion {
    read(call, |time| zone.fields(time).0[field as usize], cx)
}

fn weekday(call: &Call, zone: Zone, cx: &mut Context) -> Completion {
    read(call, |time| calendar::weekday(zone.shift(time)) as f64, cx)
}

fn time_value(call: &Call, cx: &mut Context) -> Completion {
    read(call, |time| time, cx)
}

fn zone_offset(call: &Call, cx: &mut Context) -> Completion {
    read(call, |time| (time - zone::to_local(time)) / MS_PER_MINUTE, cx)
}

fn years_since_1900(call: &Call, cx: &mut Context) -> Completion {
    read(call, |time| Local.fields(time).0[Year as usize] - 1900.0, cx)
}

fn set_time(call: &Call, cx: &mut Context) -> Completion {
    Ok(call.this_native::<Date>()?.store(call.argument(0).to_number(cx)?))
}

/// The arguments are `first` and the smaller fields of the date, or of the time of day.
fn set(call: &Call, zone: Zone, first: Field, cx: &mut Context) -> Completion {
    let date = call.this_native::<Date>()?;
    let old = date.valid_time();
    let mut fields = old.map_or(Fields::of(0.0), |time| zone.fields(time));
    let last = if first as usize <= Day as usize { Day } else { Millisecond };
    let given =
        fields.0[first as usize..=last as usize].iter_mut().take(call.arguments.len().max(1));
    for (index, field) in given.enumerate() {
        *field = call.argument(index).to_number(cx)?;
    }
    Ok(if old.is_some() || first == Year { date.store(zone.time(fields)) } else { Value::NAN })
}

fn write(call: &Call, format: fn(f64) -> String, _: &mut Context) -> Completion {
    Ok(call
        .this_native::<Date>()?
        .valid_time()
        .map_or_else(|| "Invalid Date".into(), format)
        .into())
}

fn to_iso_string(call: &Call, _: &mut Context) -> Completion {
    let time = call.this_native::<Date>()?.valid_time();
    Ok(format::iso(time.ok_or_else(|| range_error("Invalid time value"))?).into())
}

fn to_json(call: &Call, cx: &mut Context) -> Completion {
    let object = Value::from(call.this.to_object()?);
    if object.to_primitive(Hint::Number, cx)?.as_number().is_some_and(|time| !time.is_finite()) {
        return Ok(Value::NULL);
    }
    object.invoke(key!("toISOString"), &[], cx)
}

fn to_primitive(call: &Call, cx: &mut Context) -> Completion {
    let object = call.this.as_object().ok_or_else(|| call.wrong_receiver())?;
    match call.argument(0).as_string() {
        Some(hint) if hint == "string" || hint == "default" => {
            object.ordinary_to_primitive(Hint::String, cx)
        }
        Some(hint) if hint == "number" => object.ordinary_to_primitive(Hint::Number, cx),
        _ => Err(type_error(format!("Invalid hint: {}", describe(call.argument(0))))),
    }
}
