//! The walk through a value.

use super::errors;
use super::layout::{Block, Columns, Room};
use super::names::{class_label, function_title};
use super::options::{Compact, Options, Style, TAILOR};
use super::text::{counted, indented, margin, quote, width};
use crate::vm::object::{Builtin, Wrapper};
use crate::vm::prelude::*;

/// A string of up to this length is never split into its lines.
const SHORT_STRING: usize = 16;

/// What an object shows before its properties.
pub enum Look {
    Plain,
    /// A text that stands for it, in place of its class.
    Title(String, Style),
    Items(Items),
}

pub struct Items {
    /// What stands before them, if not the class.
    pub label: Option<&'static str>,
    pub count: Option<u64>,
    pub add: fn(&mut Inspector, Object, &mut Block, &mut Context) -> Completion<()>,
}

type FindLook = fn(&Options, Object, &mut Context) -> Completion<Look>;

/// Knows the classes that not every program has.
pub static OTHER_LOOKS: Hook<FindLook> = Hook::unset();

pub struct Inspector {
    pub options: Options,
    /// The objects being shown, outermost first.
    open: Rooted<Vec<Object>>,
    /// The addresses of the objects that were met within themselves.
    circular: Vec<usize>,
    pub indent: usize,
    /// The depth of the object that was opened last.
    last_depth: usize,
}

impl Inspector {
    pub fn new(options: Options) -> Self {
        Self { options, open: Rooted::default(), circular: Vec::new(), indent: 0, last_depth: 0 }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn value(&mut self, value: Value, cx: &mut Context) -> Completion<String> {
        check_stack()?;
        let style = match value.unpack() {
            Unpacked::Object(object) => return self.object(object, cx),
            Unpacked::String(string) => return Ok(self.string(string, cx)),
            Unpacked::Symbol(_) => Style::String,
            _ if value.is_undefined() => Style::Undefined,
            _ if value.is_null() => Style::Null,
            _ => Style::Number,
        };
        let mut text = if value == Value::NEGATIVE_ZERO { "-0".into() } else { describe(value) };
        if let Some(tailor) =
            TAILOR.get().filter(|_| self.options.groups_digits && is_numeric(value))
        {
            text = tailor.group_digits(&text);
        }
        Ok(self.options.paint(text, style))
    }

    pub fn nested(&mut self, value: Value, cx: &mut Context) -> Completion<String> {
        self.indent += 2;
        let text = self.value(value, cx);
        self.indent -= 2;
        text
    }

    /// A long one is shown line by line.
    fn string(&self, string: JsString, cx: &Context) -> String {
        let Options { most_characters, line_width, compact, .. } = self.options;
        let (units, shown) = (string.units(cx), string.len().min(most_characters));
        let is_split = compact != Compact::Dense
            && shown > SHORT_STRING
            && shown + self.indent + 4 > line_width;
        let (mut text, mut start) = (String::new(), 0);
        loop {
            let line_end = (start..shown).find(|&at| is_split && units.at(at) == u16::from(b'\n'));
            let end = line_end.map_or(shown, |at| at + 1);
            text += &self.options.paint(quote(units.slice(start..end)), Style::String);
            if end == shown {
                break;
            }
            text += &format!(" +{}", margin(self.indent + 2));
            start = end;
        }
        match string.len() - shown {
            0 => text,
            rest => format!("{text}... {}", counted(rest as u64, "more character")),
        }
    }

    pub fn special(&self, text: impl Into<String>) -> String {
        self.options.paint(text.into(), Style::Special)
    }

    fn reference(&self, object: Object) -> Option<usize> {
        self.circular.iter().position(|&address| address == object.address()).map(|index| index + 1)
    }

    fn object(&mut self, given: Object, cx: &mut Context) -> Completion<String> {
        let Some(target) = given.behind_proxies() else {
            return Ok(self.special("<Revoked Proxy>"));
        };
        let object = if self.options.shows_proxies { given } else { target };
        if let Some(tailor) = TAILOR.get().filter(|_| !object.is_proxy())
            && let Some(text) = tailor.ask(self, object, given, cx)?
        {
            return Ok(text);
        }
        if self.open.contains(&object) {
            if self.reference(object).is_none() {
                self.circular.push(object.address());
            }
            let number = self.reference(object).unwrap_or_default();
            return Ok(self.special(format!("[Circular *{number}]")));
        }
        let has_printed_form =
            [NativeId::Set, NativeId::LazySet, NativeId::Automaton, NativeId::Epsilon]
                .iter()
                .any(|&id| object.is_native(id));
        if has_printed_form {
            return Ok(Value::from(object).to_js_string(cx)?.to_string());
        }
        let mut keys = self.keys(object, cx);
        let (mut block, is_list) = (Block::default(), is_listlike(object) || object.is_proxy());
        let items = match self.look(object, &mut keys, cx)? {
            Look::Plain => None,
            Look::Items(items) => Some(items),
            Look::Title(title, style) if keys.is_empty() => {
                return Ok(self.options.paint(title, style));
            }
            Look::Title(title, _) => {
                block.title = title;
                None
            }
        };
        let is_empty = keys.is_empty() && items.as_ref().is_none_or(|it| it.count == Some(0));
        if self.depth() >= self.options.levels && !is_empty {
            let class = class_label(object, None, cx)?;
            return Ok(self.special(if class.starts_with('[') {
                class
            } else {
                format!("[{class}]")
            }));
        }
        let class = match items {
            Some(Items { label: Some(label), .. }) => label.into(),
            _ => class_label(object, items.as_ref().and_then(|it| it.count), cx)?,
        };
        let is_usual = class == "Object" || class.starts_with("Array(") && class.ends_with(')');
        if block.title.is_empty() && !is_usual {
            block.opening = class + " ";
        }
        block.opening.push(if is_list { '[' } else { '{' });
        block.closing = if is_list { ']' } else { '}' };

        let depth = self.depth();
        self.open.push(object);
        self.last_depth = if is_empty { self.last_depth } else { depth };
        if let Some(items) = items {
            (items.add)(self, object, &mut block, cx)?;
        }
        for &key in keys.iter() {
            block.entries.push(self.property(object, key, cx)?);
            block.columns = if is_list { Columns::Left } else { Columns::None };
        }
        self.open.get_mut(cx).pop();
        self.close(object, block, self.last_depth.saturating_sub(depth), cx)
    }

    fn close(
        &self,
        object: Object,
        mut block: Block,
        levels_held: usize,
        cx: &mut Context,
    ) -> Completion<String> {
        let Options { compact, line_width, .. } = self.options;
        if let Some(number) = self.reference(object) {
            let is_in_title = compact != Compact::Dense;
            let text = if is_in_title { &mut block.title } else { &mut block.opening };
            let space = if text.is_empty() { "" } else { " " };
            *text = format!("{}{space}{text}", self.special(format!("<ref *{number}>")));
        }
        if let Some(tailor) = TAILOR.get()
            && let Some(text) = tailor.arrange(self, &mut block, cx)?
        {
            return Ok(text);
        }
        let levels_on_a_line = if let Compact::Levels(levels) = compact { levels } else { 0 };
        Ok(block.render(Room { indent: self.indent, line_width, levels_on_a_line, levels_held }))
    }

    /// Those of the properties to show, but for the indices that are shown as items.
    fn keys(&self, object: Object, cx: &Context) -> Rooted<Vec<Key>> {
        let has_items = is_listlike(object) || object.is_native(NativeId::Wrapper);
        let mut keys =
            Rooted::new(if has_items { object.named_keys() } else { object.own_keys().to_vec() });
        match self.options.hidden {
            Some(add_inherited) => add_inherited(object, &mut keys),
            None => keys
                .get_mut(cx)
                .retain(|&key| object.own_property(key).is_some_and(Property::is_enumerable)),
        }
        keys
    }

    fn look(
        &self,
        object: Object,
        keys: &mut Rooted<Vec<Key>>,
        cx: &mut Context,
    ) -> Completion<Look> {
        if let Some(find) = OTHER_LOOKS.get()
            && let look @ (Look::Title(..) | Look::Items(_)) = find(&self.options, object, cx)?
        {
            return Ok(look);
        }
        Ok(if is_listlike(object) {
            Look::Items(Items { label: None, count: Some(object.length(cx)?), add: Self::elements })
        } else if object.is_callable() {
            Look::Title(function_title(object), Style::Special)
        } else if object.is_native(NativeId::Error) {
            let title =
                errors::title(object, &class_label(object, None, cx)?, self.depth() > 0, cx)?;
            if self.options.hidden.is_none() {
                errors::drop_repeats(object, &title, keys.get_mut(cx));
            }
            errors::add_causes(object, keys);
            Look::Title(indented(&title, self.indent), Style::Plain)
        } else if let Some(wrapper) = object.as_native::<Wrapper>() {
            let (primitive, plain) = (wrapper.0, Options { has_colors: false, ..self.options });
            let class = primitive.primitive_class().map_or("", Class::name);
            let is_text = primitive.is_string() || primitive.as_symbol().is_some();
            let title = format!("[{class}: {}]", super::inspect(primitive, &plain, cx)?);
            Look::Title(title, if is_text { Style::String } else { Style::Number })
        } else {
            Look::Plain
        })
    }

    /// `key: value`
    fn property(&mut self, object: Object, key: Key, cx: &mut Context) -> Completion<String> {
        let property = object.find_property(key).unwrap_or(Property::plain(Value::UNDEFINED));
        let is_dense = self.options.compact == Compact::Dense && !is_listlike(object);
        self.indent += usize::from(is_dense);
        let value = self.contents(object, property, cx)?;
        let is_too_wide = is_dense && width(&value) > self.options.line_width;
        let gap = if is_too_wide { margin(self.indent + 2) } else { " ".into() };
        self.indent -= usize::from(is_dense);
        Ok(format!("{}:{gap}{value}", self.key_label(key, property.is_enumerable(), cx)))
    }

    fn key_label(&self, key: Key, is_enumerable: bool, cx: &Context) -> String {
        let name = key.to_string();
        let is_word = name.starts_with(|first: char| !first.is_ascii_digit())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        match key.to_value().as_string() {
            None => format!("[{}]", self.options.paint(name, Style::String)),
            Some(_) if name == "__proto__" => "['__proto__']".into(),
            Some(_) if !is_enumerable => format!("[{name}]"),
            Some(_) if is_word => name,
            Some(string) => self.options.paint(quote(string.units(cx)), Style::String),
        }
    }

    fn contents(&mut self, object: Object, it: Property, cx: &mut Context) -> Completion<String> {
        let Ok(it) = it.reflected(cx) else { return Ok(self.special("<uninitialized>")) };
        let value = match it.accessors() {
            None => it.value,
            Some((Value::UNDEFINED, Value::UNDEFINED)) => Value::UNDEFINED,
            // It stands for a field, such as `byteLength`.
            Some((getter, _))
                if object.typed_length().is_some() && getter.as_native::<Builtin>().is_some() =>
            {
                it.read(object.into(), cx)?
            }
            Some(accessors) => {
                let read =
                    TAILOR.get().map_or(Ok(None), |tailor| tailor.read(self, object, it, cx))?;
                return Ok(read.unwrap_or_else(|| self.special(format!("[{}]", role(accessors)))));
            }
        };
        self.nested(value, cx)
    }

    fn elements(&mut self, object: Object, block: &mut Block, cx: &mut Context) -> Completion<()> {
        let (mut index, length) = (0, object.length(cx)?);
        block.columns = Columns::Right;
        while index < length && block.entries.len() < self.options.most_items {
            let element = object.own_property(index.into());
            if !element.is_some_and(|element| is_numeric(element.value)) {
                block.columns = Columns::Left;
            }
            if let Some(element) = element {
                block.entries.push(self.contents(object, element, cx)?);
                index += 1;
            } else {
                let keys = object.own_keys();
                let mut indices = keys.iter().filter_map(|key| key.index()).map(u64::from);
                let holes =
                    indices.find(|&next| next > index).unwrap_or(length).min(length) - index;
                let text = format!("<{}>", counted(holes, "empty item"));
                block.entries.push(self.options.paint(text, Style::Undefined));
                index += holes;
            }
        }
        block.cut(length - index);
        block.elements = block.entries.len();
        Ok(())
    }
}

pub fn role(accessors: (Value, Value)) -> &'static str {
    match accessors {
        (_, Value::UNDEFINED) => "Getter",
        (Value::UNDEFINED, _) => "Setter",
        _ => "Getter/Setter",
    }
}

fn is_numeric(value: Value) -> bool {
    value.is_number() || value.as_bigint().is_some()
}

fn is_listlike(object: Object) -> bool {
    object.as_list().is_some() || object.typed_length().is_some()
}
