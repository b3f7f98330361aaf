//! The properties that `\p{…}` can name.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use icu_properties::props::{self, BinaryProperty, GeneralCategory, GeneralCategoryGroup, Script};
use icu_properties::provider::Baked;
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{CodePointMapData, CodePointSetData, EmojiSetData, PropertyParser};

type Ranges = Vec<RangeInclusive<u32>>;

#[derive(Default)]
pub struct Packed {
    /// A line for each name: the name, then the offset of each record that it is the union of.
    pub index: String,
    /// Records of LEB128 numbers. Each has a count of ranges, the gap before each and its length,
    /// a count of strings, and the length of each with its code points.
    pub data: Vec<u8>,
    offsets: BTreeMap<Vec<u32>, usize>,
}

pub fn pack() -> Packed {
    let mut packed = Packed::default();
    packed.add_categories();
    packed.add_binary_properties();
    packed.add_scripts();
    packed.add_emoji_sequences();
    packed
}

impl Packed {
    fn record(&mut self, ranges: &Ranges, strings: &[&str]) -> usize {
        let (mut numbers, mut end) = (vec![ranges.len() as u32], 0);
        for range in ranges {
            numbers.extend([range.start() - end, range.end() - range.start()]);
            end = *range.end();
        }
        numbers.push(strings.len() as u32);
        for string in strings {
            numbers.push(string.chars().count() as u32);
            numbers.extend(string.chars().map(u32::from));
        }
        *self.offsets.entry(numbers).or_insert_with_key(|numbers| {
            let offset = self.data.len();
            for mut number in numbers.iter().copied() {
                while number >= 0x80 {
                    self.data.push(number as u8 | 0x80);
                    number >>= 7;
                }
                self.data.push(number as u8);
            }
            offset
        })
    }

    fn name(&mut self, name: &str, offsets: &[usize]) {
        let offsets: String = offsets.iter().map(|offset| format!(" {offset}")).collect();
        self.index += &format!("{name}{offsets}\n");
    }

    fn add(&mut self, name: &str, ranges: &Ranges) {
        let offset = self.record(ranges, &[]);
        self.name(name, &[offset]);
    }

    fn add_categories(&mut self) {
        let categories: Vec<_> = CodePointMapData::<GeneralCategory>::new().iter_ranges().collect();
        let members = |group: GeneralCategoryGroup| -> Ranges {
            let runs = categories.iter().filter(|run| group.contains(run.value));
            runs.map(|run| run.range.clone()).collect()
        };
        let names = &Baked::SINGLETON_PROPERTY_NAME_PARSE_GENERAL_CATEGORY_MASK_V1.map;
        for (name, _) in names.iter() {
            if let Some(group) = PropertyParser::<GeneralCategoryGroup>::new().get_strict(&name) {
                self.add(&format!("gc={name}"), &members(group));
            }
        }
        self.add("Assigned", &members(GeneralCategoryGroup::Unassigned.complement()));
    }

    fn add_scripts(&mut self) {
        let scripts: Vec<_> = CodePointMapData::<Script>::new().iter_ranges().collect();
        for (name, _) in Baked::SINGLETON_PROPERTY_NAME_PARSE_SCRIPT_V1.map.iter() {
            let Some(script) = PropertyParser::<Script>::new().get_strict(&name) else { continue };
            let runs = scripts.iter().filter(|run| run.value == script);
            let ranges: Ranges = runs.map(|run| run.range.clone()).collect();
            // ICU also names scripts that Unicode does not encode.
            if !ranges.is_empty() {
                let extended = ScriptWithExtensions::new().get_script_extensions_ranges(script);
                self.add(&format!("sc={name}"), &ranges);
                self.add(&format!("scx={name}"), &extended.collect());
            }
        }
    }

    fn add_binary<P: BinaryProperty>(&mut self) {
        let ranges = CodePointSetData::new::<P>().iter_ranges().collect();
        self.add(&String::from_utf8_lossy(P::NAME), &ranges);
        self.add(&String::from_utf8_lossy(P::SHORT_NAME), &ranges);
    }

    /// Those that ECMAScript lists.
    fn add_binary_properties(&mut self) {
        macro_rules! add {
            ($($property:ident)*) => { $(self.add_binary::<props::$property>();)* };
        }
        add! {
            Alphabetic AsciiHexDigit BidiControl BidiMirrored CaseIgnorable Cased
            ChangesWhenCasefolded ChangesWhenCasemapped ChangesWhenLowercased
            ChangesWhenNfkcCasefolded ChangesWhenTitlecased ChangesWhenUppercased Dash
            DefaultIgnorableCodePoint Deprecated Diacritic Emoji EmojiComponent EmojiModifier
            EmojiModifierBase EmojiPresentation ExtendedPictographic Extender GraphemeBase
            GraphemeExtend HexDigit IdContinue IdStart Ideographic IdsBinaryOperator
            IdsTrinaryOperator JoinControl LogicalOrderException Lowercase Math
            NoncharacterCodePoint PatternSyntax PatternWhiteSpace QuotationMark Radical
            RegionalIndicator SentenceTerminal SoftDotted TerminalPunctuation UnifiedIdeograph
            Uppercase VariationSelector WhiteSpace XidContinue XidStart
        }
        self.add("space", &CodePointSetData::new::<props::WhiteSpace>().iter_ranges().collect());
        self.add("ASCII", &vec![0..=0x7f]);
        self.add("Any", &vec![0..=char::MAX.into()]);
    }

    /// The properties of strings, which part the emoji by how they are put together.
    fn add_emoji_sequences(&mut self) {
        let basic = EmojiSetData::new::<props::BasicEmoji>().static_to_owned();
        let basic = basic.to_code_point_inversion_list_string_list();
        let strings: Vec<&str> = basic.strings().iter().collect();
        let mut offsets = vec![self.record(&basic.code_points().iter_ranges().collect(), &strings)];
        self.name("Basic_Emoji", &offsets);

        let mut kinds = BTreeMap::<&str, Vec<&str>>::new();
        for plain in emojis::iter() {
            for emoji in plain.skin_tones().map_or(vec![plain], Iterator::collect) {
                let kind = match emoji.as_str().chars().last() {
                    _ if basic.contains_str(emoji.as_str()) => continue,
                    _ if emoji.as_str().contains('\u{200d}') => "RGI_Emoji_ZWJ_Sequence",
                    Some('\u{20e3}') => "Emoji_Keycap_Sequence",
                    Some('\u{e007f}') => "RGI_Emoji_Tag_Sequence",
                    Some('\u{1f1e6}'..='\u{1f1ff}') => "RGI_Emoji_Flag_Sequence",
                    _ => "RGI_Emoji_Modifier_Sequence",
                };
                kinds.entry(kind).or_default().push(emoji.as_str());
            }
        }
        for (name, strings) in kinds {
            let offset = self.record(&Vec::new(), &strings);
            self.name(name, &[offset]);
            offsets.push(offset);
        }
        self.name("RGI_Emoji", &offsets);
    }
}
