//! Source files, and positions in them.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::index::ids;

ids! {
    /// A line and column in the IR's list of positions.
    PositionId "position";
}

/// Names a file of a [`SourceMap`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

impl FileId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range of bytes in the decoded text of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, start: u32, end: u32) -> Self {
        Self { file, start, end }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span::new(self.file, self.start.min(other.start), self.end.max(other.end))
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether a cursor at `offset` touches this span.
    pub fn touches(self, offset: u32) -> bool {
        (self.start..=self.end).contains(&offset)
    }
}

/// A position as people count it: from 1, and columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LineColumn {
    pub line: u32,
    pub column: u32,
}

/// Characters are counted ahead once per this many bytes, so that finding a column does not
/// scan the whole of a minified file's one line.
const CHUNK: usize = 256;

/// The decoded text of one file. Its lines end in LF, whatever they ended in on disk.
#[derive(Debug)]
pub struct SourceFile {
    path: PathBuf,
    text: String,
    line_starts: Vec<u32>,
    chars_before_chunk: Vec<u32>,
}

impl SourceFile {
    fn new(path: PathBuf, mut text: String) -> Self {
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let after_newlines = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        let mut chars_before_chunk = vec![0];
        let mut chars = 0;
        for chunk in text.as_bytes().chunks(CHUNK) {
            chars += count_chars(chunk);
            chars_before_chunk.push(chars);
        }
        Self { path, text, line_starts, chars_before_chunk }
    }

    /// The path as the user would write it, which messages and traces show.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn line_column(&self, offset: u32) -> LineColumn {
        let offset = offset.min(self.text.len() as u32);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.chars_before(offset) - self.chars_before(self.line_starts[line - 1]);
        LineColumn { line: line as u32, column: column + 1 }
    }

    /// The bytes of a line, counted from 1, without its line end.
    pub fn line_range(&self, line: u32) -> Option<Range<usize>> {
        let start = *self.line_starts.get((line as usize).checked_sub(1)?)? as usize;
        let next = self.line_starts.get(line as usize);
        Some(start..next.map_or(self.text.len(), |&next| next as usize - 1))
    }

    fn chars_before(&self, offset: u32) -> u32 {
        let chunk = offset as usize / CHUNK;
        let rest = &self.text.as_bytes()[chunk * CHUNK..offset as usize];
        self.chars_before_chunk[chunk] + count_chars(rest)
    }
}

fn count_chars(utf8: &[u8]) -> u32 {
    utf8.iter().filter(|&&byte| byte & 0xc0 != 0x80).count() as u32
}

/// Every file of a program.
#[derive(Debug, Default)]
pub struct SourceMap {
    files: Vec<SourceFile>,
}

impl SourceMap {
    pub fn add(&mut self, path: impl Into<PathBuf>, text: impl Into<String>) -> FileId {
        self.files.push(SourceFile::new(path.into(), text.into()));
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.index()]
    }

    pub fn files(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        (0..).map(FileId).zip(&self.files)
    }

    /// Where a span starts.
    pub fn line_column(&self, span: Span) -> LineColumn {
        self.file(span.file).line_column(span.start)
    }

    pub fn text(&self, span: Span) -> &str {
        self.file(span.file).text.get(span.range()).unwrap_or_default()
    }

    /// `file:line:column`.
    pub fn describe(&self, span: Span) -> String {
        let LineColumn { line, column } = self.line_column(span);
        format!("{}:{line}:{column}", self.file(span.file).path.display())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_after_any_line_end() {
        let mut sources = SourceMap::default();
        let file = sources.add("a.ajs", format!("a\r\nb\r{}x", "é".repeat(300)));
        assert_eq!(sources.describe(Span::new(file, 604, 605)), "a.ajs:3:301");
        assert_eq!(sources.file(file).line_range(2), Some(2..3));
    }
}
