//! The looks of the classes that only some programs have.

use super::inspector::{Inspector, Items, Look, OTHER_LOOKS};
use super::layout::Block;
use super::options::{Options, Style};
use super::text::counted;
use crate::builtins::collections::{self, JsMap, JsSet};
use crate::builtins::promise::{Promise, Settled};
use crate::builtins::typed_array::ArrayBuffer;
use crate::vm::prelude::*;

type Added = Completion<()>;

pub fn link() {
    OTHER_LOOKS.set(look);
}

fn look(options: &Options, object: Object, cx: &mut Context) -> Completion<Look> {
    let value = Value::from(object);
    let uncounted = |add| Look::Items(Items { label: None, count: None, add });
    let sized = |size, add| Look::Items(Items { label: None, count: Some(size as u64), add });
    Ok(if let Some(map) = object.as_native::<JsMap>() {
        sized(map.0.len(), map_entries)
    } else if let Some(set) = object.as_native::<JsSet>() {
        sized(set.0.len(), set_members)
    } else if object.is_native(NativeId::Mapping) && options.opens_mappings {
        sized(object.get(key!("size"), cx)?.to_length(cx)? as usize, mapping_entries)
    } else if let Some((label, _)) = collections::preview(object, 0) {
        Look::Items(Items { label: Some(label), count: None, add: items_to_come })
    } else if object.is_native(NativeId::WeakMap) || object.is_native(NativeId::WeakSet) {
        uncounted(unknown_items)
    } else if object.is_native(NativeId::ArrayBuffer) {
        uncounted(bytes)
    } else if object.is_native(NativeId::DataView) {
        uncounted(|by, it, block, cx| {
            fields(&["byteLength", "byteOffset", "buffer"], by, it, block, cx)
        })
    } else if object.is_native(NativeId::Promise) {
        uncounted(outcome)
    } else if object.is_proxy() {
        uncounted(target_and_handler)
    } else if object.is_native(NativeId::RegExp) {
        Look::Title(value.to_js_string(cx)?.to_string(), Style::RegExp)
    } else if object.is_native(NativeId::Date) {
        let text = value.invoke(key!("toJSON"), &[], cx)?.as_string();
        Look::Title(text.unwrap_or(text!("Invalid Date")).to_string(), Style::Date)
    } else {
        Look::Plain
    })
}

fn pair(by: &mut Inspector, key: Value, value: Value, cx: &mut Context) -> Completion<String> {
    Ok(format!("{} => {}", by.nested(key, cx)?, by.nested(value, cx)?))
}

fn cut_at(size: usize, block: &mut Block) {
    block.cut(size.saturating_sub(block.entries.len()) as u64);
}

fn map_entries(by: &mut Inspector, it: Object, block: &mut Block, cx: &mut Context) -> Added {
    let Some(map) = it.as_native::<JsMap>() else { return Ok(()) };
    for (key, value) in map.0.iter().take(by.options.most_items) {
        block.entries.push(pair(by, key, value, cx)?);
    }
    cut_at(map.0.len(), block);
    Ok(())
}

fn set_members(by: &mut Inspector, it: Object, block: &mut Block, cx: &mut Context) -> Added {
    let Some(set) = it.as_native::<JsSet>() else { return Ok(()) };
    for (member, _) in set.0.iter().take(by.options.most_items) {
        block.entries.push(by.nested(member, cx)?);
    }
    cut_at(set.0.len(), block);
    Ok(())
}

fn mapping_entries(by: &mut Inspector, it: Object, block: &mut Block, cx: &mut Context) -> Added {
    let mut entries = Iter::open(it.into(), cx)?;
    while block.entries.len() < by.options.most_items
        && let Some(entry) = entries.step(cx)?.and_then(Value::as_object)
    {
        block.entries.push(pair(by, entry.get_index(0, cx)?, entry.get_index(1, cx)?, cx)?);
    }
    cut_at(it.get(key!("size"), cx)?.to_length(cx)? as usize, block);
    Ok(())
}

fn items_to_come(by: &mut Inspector, it: Object, block: &mut Block, cx: &mut Context) -> Added {
    let Some((_, items)) = collections::preview(it, usize::MAX) else { return Ok(()) };
    for item in (0..by.options.most_items).map_while(|index| items.get(index)) {
        block.entries.push(by.nested(item, cx)?);
    }
    cut_at(items.len(), block);
    Ok(())
}

fn unknown_items(by: &mut Inspector, _: Object, block: &mut Block, _: &mut Context) -> Added {
    block.entries.push(by.special("<items unknown>"));
    Ok(())
}

fn bytes(by: &mut Inspector, it: Object, block: &mut Block, cx: &mut Context) -> Added {
    let contents = it.as_native::<ArrayBuffer>().and_then(|buffer| buffer.bytes());
    block.entries.push(match contents {
        Some(all) => {
            let shown = all.iter().take(by.options.most_items);
            let mut words: Vec<_> = shown.map(|byte| format!("{:02x}", byte.get())).collect();
            let left_out = (all.len() - words.len()) as u64;
            words.extend((left_out > 0).then(|| format!("... {}", counted(left_out, "more byte"))));
            format!("{}: <{}>", by.special("[Uint8Contents]"), words.join(" "))
        }
        None => by.special("(detached)"),
    });
    fields(&["byteLength"], by, it, block, cx)
}

/// Shows what getters give as if they were properties.
fn fields(
    names: &[&str],
    by: &mut Inspector,
    it: Object,
    block: &mut Block,
    cx: &mut Context,
) -> Added {
    for &name in names {
        block.entries.push(format!("{name}: {}", by.nested(it.get(name.into(), cx)?, cx)?));
    }
    Ok(())
}

fn outcome(by: &mut Inspector, it: Object, block: &mut Block, cx: &mut Context) -> Added {
    block.entries.push(match it.as_native::<Promise>().and_then(|promise| promise.outcome()) {
        None => by.special("<pending>"),
        Some(Settled::Fulfilled(value)) => by.nested(value, cx)?,
        Some(Settled::Rejected(reason)) => {
            format!("{} {}", by.special("<rejected>"), by.nested(reason, cx)?)
        }
    });
    Ok(())
}

fn target_and_handler(
    by: &mut Inspector,
    it: Object,
    block: &mut Block,
    cx: &mut Context,
) -> Added {
    let Some((target, handler)) = it.target_and_handler() else { return Ok(()) };
    block.entries = vec![by.nested(target.into(), cx)?, by.nested(handler.into(), cx)?];
    block.elements = block.entries.len();
    Ok(())
}
