//! What a glance at a valid pattern's brackets shows.

use std::ops::Range;

use super::flags::Flags;

/// Its ranges are in the pattern's code points.
pub struct Outline {
    /// The name of each capturing group, which may be empty.
    pub groups: Vec<Range<usize>>,
    /// The name in each `\k<name>`.
    references: Vec<Range<usize>>,
    /// Whether it can match only at the start of the text.
    pub is_anchored: bool,
}

impl Outline {
    pub fn of(code_points: &[u32], flags: Flags) -> Self {
        let bytes: Vec<u8> = code_points.iter().map(|&point| point.min(0xFF) as u8).collect();
        let mut is_anchored = bytes.starts_with(b"^") && !flags.has(Flags::MULTILINE);
        let (mut groups, mut references) = (Vec::new(), Vec::new());
        let (mut group_depth, mut class_depth) = (0, 0);
        let name_in = |rest: &[u8]| {
            let start = bytes.len() - rest.len();
            start..start + rest.iter().position(|&byte| byte == b'>').unwrap_or(0)
        };
        let mut rest = &bytes[..];
        while let Some(&byte) = rest.split_off_first() {
            match byte {
                b'\\' => {
                    references.extend(rest.strip_prefix(b"k<").map(name_in));
                    rest.split_off_first();
                }
                b'[' if class_depth == 0 || flags.has(Flags::UNICODE_SETS) => class_depth += 1,
                b']' if class_depth > 0 => class_depth -= 1,
                _ if class_depth > 0 => {}
                b'(' => {
                    groups.extend(match rest {
                        [b'?', b'<', b'=' | b'!', ..] => None,
                        [b'?', b'<', name @ ..] => Some(name_in(name)),
                        [b'?', ..] => None,
                        _ => Some(0..0),
                    });
                    group_depth += 1;
                }
                b')' => group_depth -= 1,
                b'|' if group_depth == 0 => is_anchored &= rest.starts_with(b"^"),
                _ => {}
            }
        }
        Self { groups, references, is_anchored }
    }

    /// `regress` takes a name that several groups share for one of them. At most one has matched,
    /// so a reference to each in turn means the same. `None` if there is nothing to change.
    pub fn spell_out_shared_names(&self, code_points: &[u32]) -> Option<Vec<u32>> {
        let (mut result, mut copied) = (Vec::new(), 0);
        for name in self.references.iter().filter(|name| !name.is_empty()) {
            let is_named =
                |group: &Range<usize>| code_points[group.clone()] == code_points[name.clone()];
            let named = self.groups.iter().zip(1..).filter(|(group, _)| is_named(group));
            let numbered: Vec<_> = named.map(|(_, number)| format!("\\{number}")).collect();
            if numbered.len() > 1 {
                result.extend(&code_points[copied..name.start - "\\k<".len()]);
                result.extend(format!("(?:{})", numbered.concat()).bytes().map(u32::from));
                copied = name.end + 1;
            }
        }
        (copied > 0).then(|| [&result, &code_points[copied..]].concat())
    }
}
