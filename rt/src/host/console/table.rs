//! `console.table`, as Node draws it.

use ajs_automata::sorting::sort_by;

use crate::host::inspect::text::width;
use crate::host::inspect::{Options, inspect};
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

struct Column {
    heading: String,
    /// The last rows may have none.
    cells: Vec<String>,
}

impl Column {
    fn new(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), cells: Vec::new() }
    }

    fn set(&mut self, row: usize, value: Value, cx: &mut Context) -> Completion<()> {
        self.cells.resize(row, String::new());
        self.cells.push(cell(value, cx)?);
        Ok(())
    }
}

fn cell(value: Value, cx: &mut Context) -> Completion<String> {
    let record = value.as_object().filter(|object| object.as_list().is_none());
    let levels = record.is_none_or(|record| record.enumerable_keys().len() <= 2).into();
    let options =
        Options { levels, most_items: 3, line_width: usize::MAX, ..Options::current(cx)? };
    inspect(value, &options, cx)
}

/// `wanted` lists the properties to show, unless it is `undefined`.
pub fn render(data: Value, wanted: Value, cx: &mut Context) -> Completion<String> {
    let Some(data) = data.as_object().filter(|data| !data.is_callable()) else {
        return super::text_of(&[data], cx);
    };
    let is_one = |ids: &[NativeId]| ids.iter().any(|&id| data.is_native(id));
    let columns = if is_one(&[NativeId::JsSet, NativeId::Set, NativeId::JsSetIterator]) {
        of_items(data, false, cx)?
    } else if is_one(&[NativeId::JsMap]) {
        of_items(data, true, cx)?
    } else {
        of_properties(data, wanted, cx)?
    };
    Ok(draw(&columns))
}

fn of_items(data: Object, are_pairs: bool, cx: &mut Context) -> Completion<Vec<Column>> {
    let [mut index, mut keys, mut values] = ["(iteration index)", "Key", "Values"].map(Column::new);
    iterate(data.into(), cx, |item, cx| {
        let row = index.cells.len();
        index.cells.push(row.to_string());
        match item.as_object().filter(|_| are_pairs) {
            Some(pair) => keys
                .set(row, pair.get_index(0, cx)?, cx)
                .and_then(|()| values.set(row, pair.get_index(1, cx)?, cx)),
            None => values.set(row, item, cx),
        }
    })?;
    Ok([index].into_iter().chain(are_pairs.then_some(keys)).chain([values]).collect())
}

fn of_properties(data: Object, wanted: Value, cx: &mut Context) -> Completion<Vec<Column>> {
    let mut wanted_keys = Rooted::new(Vec::new());
    if !wanted.is_undefined() {
        iterate(wanted, cx, |name, cx| name.to_key(cx).map(|key| wanted_keys.push(key)))?;
    }
    let [mut index, mut values] = ["(index)", "Values"].map(Column::new);
    let mut named: Vec<(Option<u32>, Column)> = Vec::new();
    let mut places: FastMap<String, usize> = fast_map();
    for (row, &name) in data.get_enumerable_keys(cx)?.iter().enumerate() {
        index.cells.push(name.to_string());
        let item = data.get(name, cx)?;
        let record = item.as_object();
        let own_keys =
            record.filter(|_| wanted.is_undefined()).map(|it| it.get_enumerable_keys(cx));
        let own_keys = own_keys.transpose()?;
        if record.is_none() && wanted.is_undefined() {
            values.set(row, item, cx)?;
        }
        for &key in own_keys.as_deref().unwrap_or(&wanted_keys) {
            let place = *places.entry(key.to_string()).or_insert_with_key(|heading| {
                named.push((key.index(), Column::new(heading)));
                named.len() - 1
            });
            if let Some(record) = record
                && record.has_own_property(key, cx)?
            {
                named[place].1.set(row, record.get(key, cx)?, cx)?;
            }
        }
    }
    // As among an object's keys, indices come first.
    sort_by(&mut named, |a, b| a.0.unwrap_or(u32::MAX).cmp(&b.0.unwrap_or(u32::MAX)));
    let values = Some(values).filter(|values| !values.cells.is_empty());
    Ok([index].into_iter().chain(named.into_iter().map(|it| it.1)).chain(values).collect())
}

/// The first column has a cell in every row.
fn draw(columns: &[Column]) -> String {
    let widest = |it: &Column| it.cells.iter().chain([&it.heading]).map(|text| width(text)).max();
    let widths: Vec<usize> = columns.iter().filter_map(widest).collect();
    let rule = |left: &str, joint: &str, right: &str| {
        let parts: Vec<_> = widths.iter().map(|width| "─".repeat(width + 2)).collect();
        [left, &parts.join(joint), right].concat()
    };
    let row = |text_in: &dyn Fn(&Column) -> &str| {
        let padded = |(column, &room): (&Column, &usize)| {
            format!("│ {}{} ", text_in(column), " ".repeat(room - width(text_in(column))))
        };
        columns.iter().zip(&widths).map(padded).collect::<String>() + "│\n"
    };
    let mut text = rule("┌", "┬", "┐\n") + &row(&|column| &column.heading) + &rule("├", "┼", "┤\n");
    for at in 0..columns[0].cells.len() {
        text += &row(&|column| column.cells.get(at).map_or("", String::as_str));
    }
    text + &rule("└", "┴", "┘")
}
