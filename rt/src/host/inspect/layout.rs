//! Lays out the entries of a list or object: on one line, in columns, or one to a line.

const LINE_WIDTH: usize = 80;
const MOST_COLUMNS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Columns {
    None,
    Left,
    Right,
}

pub struct Block {
    /// What stands before the entries, the opening bracket included.
    pub opening: String,
    pub closing: char,
    pub entries: Vec<String>,
    pub columns: Columns,
    /// Whether the last entry says how many more there are.
    pub is_cut: bool,
}

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Block {
    /// `is_shallow` says that what it holds nests little enough to share a line.
    pub fn render(self, indent: usize, is_shallow: bool) -> String {
        let Self { opening, closing, entries, .. } = &self;
        if entries.is_empty() {
            return self.on_one_line();
        }
        let rows = self.rows(indent);
        if rows.is_none()
            && is_shallow
            && !entries.iter().chain([opening]).any(|entry| entry.contains('\n'))
        {
            // Node leaves ten columns spare.
            let needed: usize = entries.iter().map(|entry| width(entry) + 2).sum();
            if indent + width(opening) + needed + 10 <= LINE_WIDTH {
                return self.on_one_line();
            }
        }
        let margin = format!("\n{}", " ".repeat(indent));
        let body = rows.as_ref().unwrap_or(entries).join(&format!(",{margin}  "));
        format!("{opening}{margin}  {body}{margin}{closing}")
    }

    pub fn on_one_line(&self) -> String {
        let Self { opening, closing, entries, .. } = self;
        let space = if entries.is_empty() { "" } else { " " };
        format!("{opening}{space}{}{space}{closing}", entries.join(", "))
    }

    /// Many short entries of a list go in columns that make a rough square.
    fn rows(&self, indent: usize) -> Option<Vec<String>> {
        let cells = &self.entries[..self.entries.len() - usize::from(self.is_cut)];
        let widest = cells.iter().map(|cell| width(cell) + 2).max()?;
        let total: usize = cells.iter().map(|cell| width(cell) + 2).sum();
        let are_alike = total > 5 * widest || widest <= 8;
        if self.columns == Columns::None
            || self.entries.len() <= 6
            || 3 * widest + indent >= LINE_WIDTH
            || !are_alike
        {
            return None;
        }
        let slack = (widest as f64 - total as f64 / self.entries.len() as f64).sqrt();
        let typical = (widest as f64 - 3.0 - slack).max(1.0);
        // A character is about two and a half times as high as it is wide.
        let square = ((2.5 * typical * cells.len() as f64).sqrt() / typical + 0.5) as usize;
        let count = Some(square.min((LINE_WIDTH - indent) / widest).min(MOST_COLUMNS))
            .filter(|&count| count > 1)?;

        let column_width = |column| {
            cells.iter().skip(column).step_by(count).map(|cell| width(cell)).max().unwrap_or(0)
        };
        let row = |cells: &[String]| {
            let mut row = String::new();
            for (column, cell) in cells.iter().enumerate() {
                let padding = " ".repeat(column_width(column) - width(cell));
                let separator = if column + 1 < cells.len() { ", " } else { "" };
                row.extend(match self.columns {
                    Columns::Right => [&padding, &cell[..], separator],
                    _ => [&cell[..], separator, if separator.is_empty() { "" } else { &padding }],
                });
            }
            row
        };
        Some(
            cells
                .chunks(count)
                .map(row)
                .chain(self.entries[cells.len()..].iter().cloned())
                .collect(),
        )
    }
}
