//! The program's constant tables: strings, functions, source positions, static shapes and source lines.
//!
//! They are one block of little-endian `u32`s followed by text, with no address in it, so it
//! needs no relocation and is read in place.

use crate::layout::FunctionKind;
use crate::shared::DataLayout;
use crate::static_shapes::{self, Layout};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionInfo {
    /// The index of a string.
    pub name: u32,
    /// The function's `length` property.
    pub length: u32,
    pub kind: FunctionKind,
    /// How many values follow the closure's fixed fields: captures, then frame slots.
    pub value_count: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    /// The index of a string.
    pub file: u32,
    pub line: u32,
    pub column: u32,
    /// The index of the enclosing function's name, which is empty at top level.
    pub function_name: u32,
    /// The position of the call, if this code was inlined there.
    pub inlined_at: Option<u32>,
}

/// A line that an error may point at.
#[derive(Clone, Copy, Debug)]
pub struct SourceLine<'a> {
    pub file: u32,
    pub line: u32,
    pub text: &'a str,
}

/// Source lines are text, each after this label. Only a failing program searches them.
fn line_label(file: u32, line: u32) -> String {
    format!("{file}:{line}:")
}

const HEADER_WORDS: usize = 7;
const STRING_WORDS: usize = 2;
const FUNCTION_WORDS: usize = 4;
const POSITION_WORDS: usize = 5;

pub fn encode(
    strings: &[&[u16]],
    global_count: usize,
    functions: &[FunctionInfo],
    positions: &[Position],
    layouts: &[Layout],
    lines: &[SourceLine<'_>],
) -> Vec<u8> {
    let layouts = static_shapes::encode(layouts);
    let counts =
        [0, strings.len(), global_count, functions.len(), positions.len(), layouts.len(), 0];
    let mut words: Vec<u32> = counts.map(|count| count as u32).to_vec();
    let mut units = 0;
    for string in strings {
        words.extend([units, string.len() as u32]);
        units += string.len() as u32;
    }
    for info in functions {
        words.extend([info.name, info.length, info.kind as u32, info.value_count]);
    }
    for at in positions {
        let caller = at.inlined_at.map_or(0, |index| index + 1);
        words.extend([at.file, at.line, at.column, at.function_name, caller]);
    }
    words.extend(layouts);
    let lines: String =
        lines.iter().map(|it| line_label(it.file, it.line) + it.text + "\n").collect();
    words[6] = 4 * words.len() as u32 + 2 * units;
    words[0] = words[6] + lines.len() as u32;
    let text = strings.iter().flat_map(|string| string.iter()).flat_map(|unit| unit.to_le_bytes());
    words.iter().flat_map(|word| word.to_le_bytes()).chain(text).chain(lines.bytes()).collect()
}

/// A view of what [`encode`] wrote. Its first four bytes are its size in bytes.
#[derive(Clone, Copy)]
pub struct Tables<'a>(pub &'a [u8]);

impl<'a> Tables<'a> {
    pub fn data_layout(self) -> DataLayout {
        DataLayout { string_count: self.word(1) as usize, global_count: self.word(2) as usize }
    }

    pub fn string(self, index: u32) -> impl ExactSizeIterator<Item = u16> + Clone + 'a {
        let row = HEADER_WORDS + STRING_WORDS * index as usize;
        let start = 4 * self.text_start() + 2 * self.word(row) as usize;
        let (units, _) = self.0[start..start + 2 * self.word(row + 1) as usize].as_chunks();
        units.iter().map(|&unit| u16::from_le_bytes(unit))
    }

    #[inline]
    pub fn function(self, index: u32) -> FunctionInfo {
        let row = self.functions_start() + FUNCTION_WORDS * index as usize;
        FunctionInfo {
            name: self.word(row),
            length: self.word(row + 1),
            kind: FunctionKind::ALL[self.word(row + 2) as usize],
            value_count: self.word(row + 3),
        }
    }

    pub fn position(self, index: u32) -> Position {
        let row = self.positions_start() + POSITION_WORDS * index as usize;
        Position {
            file: self.word(row),
            line: self.word(row + 1),
            column: self.word(row + 2),
            function_name: self.word(row + 3),
            inlined_at: self.word(row + 4).checked_sub(1),
        }
    }

    /// The UTF-8 text of a position's line, unless its file comes with the compiler.
    #[cold]
    pub fn source_line(self, at: Position) -> Option<&'a [u8]> {
        let label = line_label(at.file, at.line);
        let mut lines = self.0.get(self.word(6) as usize..)?.split(|&byte| byte == b'\n');
        lines.find_map(|line| line.strip_prefix(label.as_bytes()))
    }

    pub fn layouts(self) -> Vec<Layout> {
        static_shapes::decode(
            (self.layouts_start()..self.text_start()).map(|index| self.word(index)),
        )
    }

    #[inline]
    fn functions_start(self) -> usize {
        HEADER_WORDS + STRING_WORDS * self.word(1) as usize
    }

    fn positions_start(self) -> usize {
        self.functions_start() + FUNCTION_WORDS * self.word(3) as usize
    }

    fn text_start(self) -> usize {
        self.layouts_start() + self.word(5) as usize
    }

    fn layouts_start(self) -> usize {
        self.positions_start() + POSITION_WORDS * self.word(4) as usize
    }

    #[inline]
    fn word(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0.as_chunks().0[index])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::static_shapes::{Class, Method, Role};

    #[test]
    fn tables_read_back() {
        let info = FunctionInfo { name: 1, length: 2, kind: FunctionKind::Method, value_count: 3 };
        let at = Position { file: 0, line: 7, column: 9, function_name: 1, inlined_at: Some(0) };
        let methods = vec![Method { name: 1, role: Role::Setter, function: 0, closure: 3 }];
        let class = Some(Class { function: 0, constructor: 1, protector: 2, methods });
        let layouts = [
            Layout { fields: vec![0], shapes: vec![5, 3], class },
            Layout { fields: vec![1, 0], shapes: vec![4], class: None },
        ];
        let lines =
            [(70, "other"), (7, "0:7:é")].map(|(line, text)| SourceLine { file: 0, line, text });
        let bytes = encode(&[&[97], &[0xD800, 98]], 4, &[info], &[at], &layouts, &lines);
        let tables = Tables(&bytes);
        assert_eq!(tables.word(0) as usize, bytes.len());
        assert_eq!(tables.string(1).collect::<Vec<_>>(), [0xD800, 98]);
        assert_eq!((tables.function(0), tables.position(0)), (info, at));
        assert_eq!(tables.source_line(at), Some("0:7:é".as_bytes()));
        assert_eq!(tables.layouts(), layouts);
        assert_eq!(tables.data_layout().global_count, 4);
    }
}
