//! Values as `console.log` shows them, which is as Node does.

mod layout;

use std::fmt::Write;

use self::layout::{Block, Columns};
use crate::builtins::error::summary;
use crate::builtins::function::is_class;
use crate::vm::error::ErrorState;
use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

#[derive(Clone, Copy)]
pub struct Options {
    /// How many levels of objects show more than their class.
    pub levels: usize,
    pub most_items: usize,
    pub breaks_lines: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { levels: 3, most_items: 100, breaks_lines: true }
    }
}

/// An object that holds more levels than this takes several lines.
const LEVELS_ON_A_LINE: usize = 2;

pub fn inspect(value: Value) -> Completion<String> {
    inspect_with(value, Options::default())
}

pub fn inspect_with(value: Value, options: Options) -> Completion<String> {
    Inspector { options, ..Inspector::default() }.value(value)
}

#[derive(Default)]
struct Inspector {
    options: Options,
    /// The objects being shown, outermost first. Each is on the stack.
    open: Vec<Object>,
    /// The addresses of the objects that were met within themselves.
    circular: Vec<usize>,
    indent: usize,
    /// The depth of the object that was opened last.
    last_depth: usize,
}

impl Inspector {
    fn value(&mut self, value: Value) -> Completion<String> {
        Ok(match value.unpack() {
            Unpacked::Object(object) => self.object(object)?,
            Unpacked::String(string) => quote(string),
            _ if value == Value::NEGATIVE_ZERO => "-0".into(),
            _ => describe(value),
        })
    }

    fn nested(&mut self, value: Value) -> Completion<String> {
        check_stack()?;
        self.indent += 2;
        let text = self.value(value);
        self.indent -= 2;
        text
    }

    fn reference(&self, object: Object) -> Option<usize> {
        self.circular.iter().position(|&address| address == object.address()).map(|index| index + 1)
    }

    fn object(&mut self, object: Object) -> Completion<String> {
        if self.open.contains(&object) {
            if self.reference(object).is_none() {
                self.circular.push(object.address());
            }
            return Ok(format!("[Circular *{}]", self.reference(object).unwrap_or_default()));
        }
        let has_printed_form = [NativeId::Set, NativeId::Automaton, NativeId::Epsilon]
            .iter()
            .any(|&id| object.is_native(id));
        if has_printed_form {
            return Ok(Value::from(object).to_js_string()?.to_string());
        }
        let mut keys = named_keys(object);
        keys.retain(|&key| object.own_property(key).is_some_and(Property::is_enumerable));
        let (title, count) = (self.title(object)?, item_count(object)?);
        if let Some(title) = title.clone().filter(|_| keys.is_empty()) {
            return Ok(title);
        }
        let (class, depth) = (class_label(object, count), self.open.len());
        if depth >= self.options.levels
            && (!keys.is_empty() || count.is_some_and(|count| count > 0))
        {
            let class = class_label(object, None);
            return Ok(if class.starts_with('[') { class } else { format!("[{class}]") });
        }

        let is_list = is_listlike(object);
        let is_usual = class == "Object" || is_list && class.starts_with("Array(");
        let prefix =
            title.or((!is_usual).then_some(class)).map_or(String::new(), |prefix| prefix + " ");
        let mut block = Block {
            opening: prefix + if is_list { "[" } else { "{" },
            closing: if is_list { ']' } else { '}' },
            entries: Vec::new(),
            columns: Columns::None,
            is_cut: false,
        };
        self.open.push(object);
        self.last_depth = depth;
        match count {
            Some(length) if is_list => self.elements(object, length, &mut block)?,
            Some(size) => self.members(object, size, &mut block)?,
            None => {}
        }
        for &key in keys.iter() {
            block.entries.push(format!("{}: {}", key_label(key), self.property(object, key)?));
            block.columns = if is_list { Columns::Left } else { Columns::None };
        }
        self.open.pop();
        if let Some(number) = self.reference(object) {
            block.opening.insert_str(0, &format!("<ref *{number}> "));
        }
        if !self.options.breaks_lines {
            return Ok(block.on_one_line());
        }
        Ok(block.render(self.indent, self.last_depth - depth <= LEVELS_ON_A_LINE))
    }

    /// What stands for a function, an error or the like, whether or not it has properties.
    fn title(&mut self, object: Object) -> Completion<Option<String>> {
        let value = Value::from(object);
        Ok(Some(if is_class(object) {
            let name = object.name().map_or("(anonymous)".into(), |name| name.to_string());
            let parent = object
                .prototype()
                .and_then(Object::name)
                .map_or(String::new(), |parent| format!(" extends {parent}"));
            format!("[class {name}{parent}]")
        } else if object.is_callable() {
            let class = object.class_name().unwrap_or(text!("Function"));
            object
                .name()
                .map_or(format!("[{class} (anonymous)]"), |name| format!("[{class}: {name}]"))
        } else if let Some(error) = object.as_native::<ErrorState>() {
            let calls = error.backtrace.borrow().calls();
            let text = if calls.is_empty() && !self.open.is_empty() {
                format!("[{}]", summary(object)?)
            } else {
                format!("{}{calls}", summary(object)?)
            };
            text.replace('\n', &format!("\n{}", " ".repeat(self.indent)))
        } else if let Some(wrapper) = object.as_native::<Wrapper>() {
            format!(
                "[{}: {}]",
                wrapper.0.primitive_class().map_or("", Class::name),
                self.value(wrapper.0)?
            )
        } else if object.is_native(NativeId::RegExp) {
            value.to_js_string()?.to_string()
        } else if object.is_native(NativeId::Date) {
            value
                .invoke(key!("toJSON"), &[])?
                .as_string()
                .map_or("Invalid Date".into(), |text| text.to_string())
        } else {
            return Ok(None);
        }))
    }

    fn property(&mut self, object: Object, key: Key) -> Completion<String> {
        let Some(property) = object.own_property(key) else { return Ok("undefined".into()) };
        Ok(match property.accessors() {
            None => self.nested(property.value)?,
            Some((Value::UNDEFINED, Value::UNDEFINED)) => "undefined".into(),
            Some((_, Value::UNDEFINED)) => "[Getter]".into(),
            Some((Value::UNDEFINED, _)) => "[Setter]".into(),
            Some(_) => "[Getter/Setter]".into(),
        })
    }

    fn elements(&mut self, object: Object, length: u64, block: &mut Block) -> Completion<()> {
        let mut index = 0;
        block.columns = Columns::Right;
        while index < length && block.entries.len() < self.options.most_items {
            let element = object.own_property(index.into());
            if !element.is_some_and(|element| {
                element.value.is_number() || element.value.as_bigint().is_some()
            }) {
                block.columns = Columns::Left;
            }
            if element.is_some() {
                block.entries.push(self.property(object, index.into())?);
                index += 1;
            } else {
                let next = object
                    .own_keys()
                    .iter()
                    .filter_map(|key| key.index())
                    .map(u64::from)
                    .find(|&next| next > index);
                let holes = next.unwrap_or(length).min(length) - index;
                block.entries.push(format!("<{holes} empty item{}>", plural(holes)));
                index += holes;
            }
        }
        cut(block, length - index);
        Ok(())
    }

    /// The members of a JavaScript `Set`, or the entries of a `Map`.
    fn members(&mut self, object: Object, size: u64, block: &mut Block) -> Completion<()> {
        let mut items = Iter::open(object.into())?;
        while block.entries.len() < self.options.most_items
            && let Some(item) = items.step()?
        {
            block.entries.push(
                match item.as_object().filter(|_| object.is_native(NativeId::JsMap)) {
                    Some(entry) => format!(
                        "{} => {}",
                        self.nested(entry.get_index(0)?)?,
                        self.nested(entry.get_index(1)?)?
                    ),
                    None => self.nested(item)?,
                },
            );
        }
        cut(block, size.saturating_sub(self.options.most_items as u64));
        Ok(())
    }
}

fn plural(count: u64) -> &'static str {
    if count == 1 { "" } else { "s" }
}

fn cut(block: &mut Block, left_out: u64) {
    if left_out > 0 {
        block.entries.push(format!("... {left_out} more item{}", plural(left_out)));
        block.is_cut = true;
    }
}

fn is_listlike(object: Object) -> bool {
    object.as_list().is_some()
        || object.typed_length().is_some()
        || object.is_native(NativeId::Arguments)
}

/// The own keys, but for the indices that are shown as items.
fn named_keys(object: Object) -> Rooted<Vec<Key>> {
    let has_items = is_listlike(object) || object.is_native(NativeId::Wrapper);
    Rooted::new(if has_items { object.named_keys() } else { object.own_keys().to_vec() })
}

fn item_count(object: Object) -> Completion<Option<u64>> {
    if object.is_native(NativeId::JsMap) || object.is_native(NativeId::JsSet) {
        return object.get(key!("size"))?.to_length().map(Some);
    }
    is_listlike(object).then(|| object.length()).transpose()
}

fn class_label(object: Object, count: Option<u64>) -> String {
    if object.is_native(NativeId::Arguments) {
        return "[Arguments]".into();
    }
    let Some(name) = object.class_name() else {
        return if object.prototype().is_none() { "[Object: null prototype]" } else { "Object" }
            .into();
    };
    let tag = object
        .peek(WellKnown::ToStringTag.into())
        .and_then(Value::as_string)
        .filter(|&tag| tag != name);
    let count = count.map_or(String::new(), |count| format!("({count})"));
    format!("{name}{count}{}", tag.map_or(String::new(), |tag| format!(" [{tag}]")))
}

fn key_label(key: Key) -> String {
    let name = key.to_string();
    let is_word = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    match key.to_value().as_string() {
        None => format!("[{name}]"),
        Some(_) if is_word => name,
        Some(string) => quote(string),
    }
}

/// In the first kind of quotes that it does not hold.
fn quote(string: JsString) -> String {
    let is_free = |mark: &char| !string.units().iter().any(|unit| unit == *mark as u16);
    let mark = ['\'', '"', '`'].into_iter().find(is_free).unwrap_or('\'');
    let mut text = String::from(mark);
    for character in char::decode_utf16(string.units().iter()) {
        _ = match character {
            Ok('\n') => text.write_str("\\n"),
            Ok('\t') => text.write_str("\\t"),
            Ok('\r') => text.write_str("\\r"),
            Ok('\x08') => text.write_str("\\b"),
            Ok('\x0C') => text.write_str("\\f"),
            Ok(special) if special == mark || special == '\\' => write!(text, "\\{special}"),
            Ok(control @ ('\0'..' ' | '\x7F'..='\u{9F}')) => {
                write!(text, "\\x{:02X}", control as u32)
            }
            Ok(character) => text.write_char(character),
            Err(lone) => write!(text, "\\u{:X}", lone.unpaired_surrogate()),
        };
    }
    text.push(mark);
    text
}
