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

pub fn inspect(value: Value, cx: &mut Context) -> Completion<String> {
    inspect_with(value, Options::default(), cx)
}

pub fn inspect_with(value: Value, options: Options, cx: &mut Context) -> Completion<String> {
    Inspector { options, ..Inspector::default() }.value(value, cx)
}

#[derive(Default)]
struct Inspector {
    options: Options,
    /// The objects being shown, outermost first.
    open: Rooted<Vec<Object>>,
    /// The addresses of the objects that were met within themselves.
    circular: Vec<usize>,
    indent: usize,
    /// The depth of the object that was opened last.
    last_depth: usize,
}

impl Inspector {
    fn value(&mut self, value: Value, cx: &mut Context) -> Completion<String> {
        Ok(match value.unpack() {
            Unpacked::Object(object) => match object.behind_proxies() {
                Some(target) => self.object(target, cx)?,
                None => "<Revoked Proxy>".into(),
            },
            Unpacked::String(string) => quote(string, cx),
            _ if value == Value::NEGATIVE_ZERO => "-0".into(),
            _ => describe(value),
        })
    }

    fn nested(&mut self, value: Value, cx: &mut Context) -> Completion<String> {
        check_stack()?;
        self.indent += 2;
        let text = self.value(value, cx);
        self.indent -= 2;
        text
    }

    fn reference(&self, object: Object) -> Option<usize> {
        self.circular.iter().position(|&address| address == object.address()).map(|index| index + 1)
    }

    fn object(&mut self, object: Object, cx: &mut Context) -> Completion<String> {
        if self.open.contains(&object) {
            if self.reference(object).is_none() {
                self.circular.push(object.address());
            }
            return Ok(format!("[Circular *{}]", self.reference(object).unwrap_or_default()));
        }
        let has_printed_form =
            [NativeId::Set, NativeId::LazySet, NativeId::Automaton, NativeId::Epsilon]
                .iter()
                .any(|&id| object.is_native(id));
        if has_printed_form {
            return Ok(Value::from(object).to_js_string(cx)?.to_string());
        }
        let mut keys = named_keys(object);
        keys.get_mut(cx)
            .retain(|&key| object.own_property(key).is_some_and(Property::is_enumerable));
        let (title, count) = (self.title(object, cx)?, item_count(object, cx)?);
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
            Some(length) if is_list => self.elements(object, length, &mut block, cx)?,
            Some(size) => self.members(object, size, &mut block, cx)?,
            None => {}
        }
        for &key in keys.iter() {
            block.entries.push(format!(
                "{}: {}",
                key_label(key, cx),
                self.property(object, key, cx)?
            ));
            block.columns = if is_list { Columns::Left } else { Columns::None };
        }
        self.open.get_mut(cx).pop();
        if let Some(number) = self.reference(object) {
            block.opening.insert_str(0, &format!("<ref *{number}> "));
        }
        if !self.options.breaks_lines {
            return Ok(block.on_one_line());
        }
        Ok(block.render(self.indent, self.last_depth - depth <= LEVELS_ON_A_LINE))
    }

    /// What stands for a function, an error or the like, whether or not it has properties.
    fn title(&mut self, object: Object, cx: &mut Context) -> Completion<Option<String>> {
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
            let calls = error.state(cx).backtrace.borrow().calls();
            let text = if calls.is_empty() && !self.open.is_empty() {
                format!("[{}]", summary(object, cx)?)
            } else {
                format!("{}{calls}", summary(object, cx)?)
            };
            text.replace('\n', &format!("\n{}", " ".repeat(self.indent)))
        } else if let Some(wrapper) = object.as_native::<Wrapper>() {
            format!(
                "[{}: {}]",
                wrapper.0.primitive_class().map_or("", Class::name),
                self.value(wrapper.0, cx)?
            )
        } else if object.is_native(NativeId::RegExp) {
            value.to_js_string(cx)?.to_string()
        } else if object.is_native(NativeId::Date) {
            value
                .invoke(key!("toJSON"), &[], cx)?
                .as_string()
                .map_or("Invalid Date".into(), |text| text.to_string())
        } else {
            return Ok(None);
        }))
    }

    fn property(&mut self, object: Object, key: Key, cx: &mut Context) -> Completion<String> {
        let Some(property) = object.own_property(key) else { return Ok("undefined".into()) };
        Ok(match property.accessors() {
            None => self.nested(property.value, cx)?,
            Some((Value::UNDEFINED, Value::UNDEFINED)) => "undefined".into(),
            Some((_, Value::UNDEFINED)) => "[Getter]".into(),
            Some((Value::UNDEFINED, _)) => "[Setter]".into(),
            Some(_) => "[Getter/Setter]".into(),
        })
    }

    fn elements(
        &mut self,
        object: Object,
        length: u64,
        block: &mut Block,
        cx: &mut Context,
    ) -> Completion<()> {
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
                block.entries.push(self.property(object, index.into(), cx)?);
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
    fn members(
        &mut self,
        object: Object,
        size: u64,
        block: &mut Block,
        cx: &mut Context,
    ) -> Completion<()> {
        let mut items = Iter::open(object.into(), cx)?;
        while block.entries.len() < self.options.most_items
            && let Some(item) = items.step(cx)?
        {
            block.entries.push(
                match item.as_object().filter(|_| object.is_native(NativeId::JsMap)) {
                    Some(entry) => format!(
                        "{} => {}",
                        self.nested(entry.get_index(0, cx)?, cx)?,
                        self.nested(entry.get_index(1, cx)?, cx)?
                    ),
                    None => self.nested(item, cx)?,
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

fn item_count(object: Object, cx: &mut Context) -> Completion<Option<u64>> {
    if object.is_native(NativeId::JsMap) || object.is_native(NativeId::JsSet) {
        return object.get(key!("size"), cx)?.to_length(cx).map(Some);
    }
    is_listlike(object).then(|| object.length(cx)).transpose()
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

fn key_label(key: Key, cx: &Context) -> String {
    let name = key.to_string();
    let is_word = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    match key.to_value().as_string() {
        None => format!("[{name}]"),
        Some(_) if is_word => name,
        Some(string) => quote(string, cx),
    }
}

/// In the first kind of quotes that it does not hold.
fn quote(string: JsString, cx: &Context) -> String {
    let is_free = |mark: &char| !string.units(cx).iter().any(|unit| unit == *mark as u16);
    let mark = ['\'', '"', '`'].into_iter().find(is_free).unwrap_or('\'');
    let mut text = String::from(mark);
    for character in char::decode_utf16(string.units(cx).iter()) {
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
