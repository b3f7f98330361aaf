//! What the options ask for beyond limits, and objects that say how they are shown.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

use ajs_automata::sorting::sort_by;

use super::given::limit_as_number;
use super::inspector::{Inspector, role};
use super::layout::Block;
use super::options::{Answer, Compact, Options, Style, TAILOR, Tailor};
use super::text::{indented, margin};
use crate::builtins::symbol::registered_as;
use crate::vm::prelude::*;

/// `util.inspect.defaultOptions`, once the program has asked for it.
static DEFAULTS: Singleton<Object> = Singleton::unset();

pub fn link() {
    TAILOR.set(&Tailoring);
}

pub fn default_options() -> Object {
    DEFAULTS.get_or_init(|| Options::USUAL.to_object())
}

/// `util.inspect`
pub fn inspect_function() -> Value {
    static INSPECT: PropertySpec = method("inspect", 2, inspect_argument);
    static FUNCTION: Singleton<Object> = Singleton::unset();
    FUNCTION.get_or_init(|| Object::builtin(&INSPECT, Value::UNDEFINED)).into()
}

/// It also takes `(value, showHidden, depth, colors)`.
fn inspect_argument(call: &Call, cx: &mut Context) -> Completion {
    let mut options = Options { opens_mappings: true, ..Options::current(cx)? };
    if call.arguments.len() > 1 {
        let shows_hidden = call.argument(1).as_boolean().map_or(Value::UNDEFINED, Value::from);
        let listed = Object::from_entries(&[
            (key!("showHidden"), shows_hidden),
            (key!("depth"), call.argument(2)),
            (key!("colors"), call.argument(3)),
        ]);
        options = options.with(listed.into(), cx)?.with(call.argument(1), cx)?;
    }
    Ok(JsString::new(&super::inspect(call.argument(0), &options, cx)?).into())
}

/// `options.stylize(text, style)`, whose data says whether there are colours.
fn stylize(call: &Call, cx: &mut Context) -> Completion {
    let style = match &*call.argument(1).to_js_string(cx)?.to_string() {
        _ if !call.data().to_boolean() => return Ok(call.argument(0)),
        "number" | "bigint" | "boolean" => Style::Number,
        "string" | "symbol" => Style::String,
        "undefined" => Style::Undefined,
        "null" => Style::Null,
        "date" => Style::Date,
        "regexp" => Style::RegExp,
        "special" => Style::Special,
        _ => Style::Plain,
    };
    let text = call.argument(0).to_js_string(cx)?.to_string();
    Ok(JsString::new(&Tailoring.paint(&text, style)).into())
}

struct Tailoring;

impl Tailor for Tailoring {
    fn defaults(&self, cx: &mut Context) -> Completion<Options> {
        Options::USUAL.with(DEFAULTS.get().map_or(Value::UNDEFINED, Value::from), cx)
    }

    fn paint(&self, text: &str, style: Style) -> String {
        let (on, off) = match style {
            Style::Plain => return text.into(),
            Style::Null => (1, 22),
            Style::RegExp => (31, 39),
            Style::String => (32, 39),
            Style::Number => (33, 39),
            Style::Date => (35, 39),
            Style::Special => (36, 39),
            Style::Undefined => (90, 39),
        };
        format!("\x1B[{on}m{text}\x1B[{off}m")
    }

    fn group_digits(&self, number: &str) -> String {
        if number.contains('e') {
            return number.into();
        }
        let point = number.find(['.', 'n']).unwrap_or(number.len());
        let (mut text, mut follows_digit) = (String::new(), false);
        for (at, character) in number.char_indices() {
            let from_point = if at < point { point - at } else { (at - point).saturating_sub(1) };
            if follows_digit && character.is_ascii_digit() && from_point % 3 == 0 {
                text.push('_');
            }
            follows_digit = character.is_ascii_digit();
            text.push(character);
        }
        text
    }

    fn ask(&self, by: &mut Inspector, object: Object, this: Object, cx: &mut Context) -> Answer {
        static STYLIZE: PropertySpec = method("stylize", 2, stylize);
        if !by.options.asks_objects {
            return Ok(None);
        }
        let symbol = registered_as(text!("nodejs.util.inspect.custom"), cx);
        let show = object.get(symbol.into(), cx)?;
        let constructor = object.peek(key!("constructor")).and_then(Value::as_object);
        let is_prototype =
            constructor.and_then(|it| it.peek(key!("prototype"))) == Some(object.into());
        if !show.is_callable() || show == inspect_function() || is_prototype {
            return Ok(None);
        }
        let depth = limit_as_number(by.options.levels) - 1.0 - by.depth() as f64;
        let options = by.options.to_object();
        let stylize = Object::builtin(&STYLIZE, by.options.has_colors.into());
        options.put(key!("stylize"), stylize.into(), Attributes::DEFAULT);
        let shown =
            show.call(this.into(), &[depth.into(), options.into(), inspect_function()], cx)?;
        match shown.as_string() {
            Some(text) => Ok(Some(indented(&text.to_string(), by.indent))),
            None if shown == this.into() => Ok(None),
            None => by.value(shown, cx).map(Some),
        }
    }

    fn read(&self, by: &mut Inspector, object: Object, it: Property, cx: &mut Context) -> Answer {
        let role = it.accessors().map_or("", role);
        let is_wanted = match by.options.getters.as_string() {
            Some(which) if which == "get" => role == "Getter",
            Some(which) => which == "set" && role == "Getter/Setter",
            None => by.options.getters.to_boolean() && role != "Setter",
        };
        if !is_wanted {
            return Ok(None);
        }
        let text = match it.read(object.into(), cx).map_err(Thrown::catch) {
            Ok(value) if value.is_object() => {
                let label = by.special(format!("[{role}]"));
                return Ok(Some(format!("{label} {}", by.nested(value, cx)?)));
            }
            Ok(value) => by.nested(value, cx)?,
            Err(error) => {
                let message = error.as_object().and_then(|error| error.peek(key!("message")));
                format!("<Inspection threw ({})>", message.unwrap_or(error).to_display_string(cx)?)
            }
        };
        Ok(Some(format!("{} {text}{}", by.special(format!("[{role}:")), by.special("]"))))
    }

    fn arrange(&self, by: &Inspector, block: &mut Block, cx: &mut Context) -> Answer {
        if by.options.sorted.to_boolean() {
            sort(&mut block.entries[block.elements..], by.options.sorted, cx)?;
        }
        let is_dense = by.options.compact == Compact::Dense && !block.entries.is_empty();
        Ok(is_dense.then(|| render_densely(block, by.indent, by.options.line_width)))
    }
}

fn sort(entries: &mut [String], compare: Value, cx: &mut Context) -> Completion<()> {
    if !compare.is_callable() {
        sort_by(entries, |a, b| a.encode_utf16().cmp(b.encode_utf16()));
        return Ok(());
    }
    let (cx, failure) = (RefCell::new(cx), Cell::new(None));
    sort_by(entries, |a, b| {
        let cx = &mut **cx.borrow_mut();
        let answer = failure.take().map_or(Ok(()), Err).and_then(|()| {
            compare
                .call(Value::UNDEFINED, &[a.as_str().into(), b.as_str().into()], cx)?
                .to_number(cx)
        });
        let answer = answer.map_err(|thrown| failure.set(Some(thrown))).ok();
        answer.and_then(|number| number.partial_cmp(&0.0)).unwrap_or(Ordering::Equal)
    });
    failure.take().map_or(Ok(()), Err)
}

fn render_densely(block: &Block, indent: usize, line_width: usize) -> String {
    let Block { title, opening, closing, entries, .. } = block;
    let head = if title.is_empty() { opening.clone() } else { format!("{opening} {title}") };
    let gap = if block.fits(0, line_width) { " ".into() } else { margin(indent + 2) };
    let first_gap = if head.len() == 1 { " " } else { &gap };
    format!("{head}{first_gap}{} {closing}", entries.join(&format!(",{gap}")))
}
