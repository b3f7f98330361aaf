//! Lays out the entries of a list or object: on one line, in columns, or one to a line.

use super::text::{counted, length, margin, width};

const MOST_COLUMNS: usize = 15;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Columns {
    #[default]
    None,
    Left,
    Right,
}

#[derive(Default)]
pub struct Block {
    /// What stands for a function, an error or the like.
    pub title: String,
    /// What follows that and stands before the entries, the opening bracket included.
    pub opening: String,
    pub closing: char,
    pub entries: Vec<String>,
    /// How many of the entries are a list's elements, whose order matters.
    pub elements: usize,
    pub columns: Columns,
    /// Whether an entry says how many more there are.
    pub is_cut: bool,
}

/// Where a block goes.
#[derive(Clone, Copy)]
pub struct Room {
    pub indent: usize,
    pub line_width: usize,
    /// The option `compact`. With 0, each entry has its own line.
    pub levels_on_a_line: usize,
    pub levels_held: usize,
}

impl Block {
    pub fn cut(&mut self, left_out: u64) {
        if left_out > 0 {
            self.entries.push(format!("... {}", counted(left_out, "more item")));
            self.is_cut = true;
        }
    }

    /// Whether the entries and so many more characters fit in a line of that width.
    pub fn fits(&self, more: usize, line_width: usize) -> bool {
        let needed: usize = self.entries.iter().map(|entry| length(entry) + 1).sum();
        needed + more <= line_width && !self.title.contains('\n')
    }

    pub fn render(&self, room: Room) -> String {
        let Self { title, opening, closing, entries, .. } = self;
        let space = if title.is_empty() { "" } else { " " };
        let rows = self.rows(room);
        // Node leaves ten columns spare.
        let more = entries.len() + room.indent + length(opening) + length(title) + 10;
        let is_one_line = rows.is_none()
            && room.levels_held < room.levels_on_a_line
            && self.fits(more, room.line_width)
            && !entries.iter().any(|entry| entry.contains('\n'));
        let (before, after) = match is_one_line {
            _ if entries.is_empty() => (String::new(), String::new()),
            true => (" ".into(), " ".into()),
            false => (margin(room.indent + 2), margin(room.indent)),
        };
        let body = rows.as_ref().unwrap_or(entries).join(&format!(",{before}"));
        format!("{title}{space}{opening}{before}{body}{after}{closing}")
    }

    /// Many short entries of a list go in columns that make a rough square.
    fn rows(&self, Room { indent, line_width, levels_on_a_line, .. }: Room) -> Option<Vec<String>> {
        if self.columns == Columns::None || self.entries.len() <= 6 {
            return None;
        }
        let cells = &self.entries[..self.entries.len() - usize::from(self.is_cut)];
        let widest = cells.iter().map(|cell| width(cell) + 2).max()?;
        let total: usize = cells.iter().map(|cell| width(cell) + 2).sum();
        let are_alike = total > 5 * widest || widest <= 8;
        if 3 * widest + indent >= line_width || !are_alike {
            return None;
        }
        let slack = (widest as f64 - total as f64 / self.entries.len() as f64).sqrt();
        let typical = (widest as f64 - 3.0 - slack).max(1.0);
        // A character is about two and a half times as high as it is wide.
        let square = ((2.5 * typical * cells.len() as f64).sqrt() / typical + 0.5) as usize;
        let most = MOST_COLUMNS.min(levels_on_a_line.saturating_mul(4));
        let count = Some(square.min((line_width - indent) / widest).min(most))
            .filter(|&count| count > 1)?;

        let mut widths = [0; MOST_COLUMNS];
        for (index, cell) in cells.iter().enumerate() {
            widths[index % count] = widths[index % count].max(width(cell));
        }
        let row = |cells: &[String]| {
            let mut row = String::new();
            for (column, cell) in cells.iter().enumerate() {
                let padding = " ".repeat(widths[column] - width(cell));
                let separator = if column + 1 < cells.len() { ", " } else { "" };
                row.extend(match self.columns {
                    Columns::Right => [&padding, &cell[..], separator],
                    _ => [&cell[..], separator, if separator.is_empty() { "" } else { &padding }],
                });
            }
            row
        };
        let rest = self.entries[cells.len()..].iter().cloned();
        Some(cells.chunks(count).map(row).chain(rest).collect())
    }
}
