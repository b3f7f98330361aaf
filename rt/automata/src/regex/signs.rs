//! What each character means in the textbooks' syntax.
//!
//! Books differ, and text that is copied from a PDF has look-alikes. A sign with one usual meaning
//! has that meaning. One that could as well be a letter stays a letter, and draws a warning.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Letter,
    /// A letter, with advice for one who meant something else.
    Doubtful(&'static str),
    Union,
    Concat,
    Star,
    /// Once or more.
    Plus,
    /// A digit of an exponent.
    Exponent(u8),
    Open,
    Close,
    EmptyWord,
    EmptyLanguage,
    Escape,
    /// Starts a symbol that is no character.
    Quote,
}

const EXPONENTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const UNION_ADVICE: &str = "a union is `a+b`, or in a RegExp /a|b/";

const MEANINGS: [(&str, Sign); 23] = [
    ("+|∪⋃∣＋｜", Sign::Union),
    (".·⋅∙∘◦\u{387}", Sign::Concat),
    ("*∗⋆⁎✱＊﹡", Sign::Star),
    ("⁺", Sign::Plus),
    ("(（", Sign::Open),
    (")）", Sign::Close),
    // After the plain letters come those of mathematical fonts.
    ("εϵɛλΛ𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄𝛌𝜆𝝀𝝺𝞴𝚲𝛬𝜦𝝠𝞚", Sign::EmptyWord),
    ("∅øØ⌀", Sign::EmptyLanguage),
    ("\\", Sign::Escape),
    ("⟨", Sign::Quote),
    ("?？", Sign::Doubtful("an optional part is `(b+ε)`, or in a RegExp /ab?/")),
    ("[]", Sign::Doubtful("a choice is `(a+b+c)`, or in a RegExp /[a-c]/")),
    (
        "{}",
        Sign::Doubtful("a choice is `(a+b)` and a count `a³`, or in a RegExp /[ab]/ and /a{3}/"),
    ),
    ("^ˆ", Sign::Doubtful("powers are `a*`, `a⁺` and `a³`, or in a RegExp /a*/, /a+/ and /a{3}/")),
    (
        "Σ∑Ʃ𝚺𝛴𝜮𝝨𝞢",
        Sign::Doubtful("any letter is spelt out as `(a+b)`, or in a RegExp /[ab]/ or /./"),
    ),
    ("∩⋂", Sign::Doubtful("neither a string nor a RegExp can intersect: use `A inter B`")),
    ("!¬\u{305}", Sign::Doubtful("use `A.complement()`, or for one other letter a RegExp, /[^a]/")),
    ("∖", Sign::Doubtful("neither a string nor a RegExp can subtract: use `A minus B`")),
    ("∨", Sign::Doubtful(UNION_ADVICE)),
    ("•○", Sign::Doubtful("a concatenation is `ab` or `a·b`, or in a RegExp /ab/")),
    ("★☆", Sign::Doubtful("the star is `a*`, or in a RegExp /a*/")),
    ("∈∊єℇ", Sign::Doubtful("the empty word is `ε`, or in a RegExp /(?:)/")),
    ("Φφϕɸ𝛷𝜑𝜙\u{338}", Sign::Doubtful("the empty language is `∅`, or in a RegExp /[]/")),
];

impl Sign {
    /// A `U` between two operands, which is the nearest that a keyboard has to `∪`.
    pub const TYPED_UNION: Self = Self::Doubtful(UNION_ADVICE);

    pub fn of(character: char) -> Self {
        if character.is_ascii_alphanumeric() {
            return Self::Letter;
        } else if let Some(digit) = EXPONENTS.chars().position(|digit| digit == character) {
            return Self::Exponent(digit as u8);
        } else if let Some(&(_, sign)) = MEANINGS.iter().find(|row| row.0.contains(character)) {
            return sign;
        }
        match character {
            'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ' | 'ⁱ' | '⁻'..='ⁿ' => {
                Self::Doubtful("an exponent must be a number, as in `a³`, or in a RegExp /a{3}/")
            }
            'ℎ' | '𝐀'..='𝚣' | '𝟎'..='𝟿' => Self::Doubtful(
                "it is of a mathematical font, and not the plain one that it looks like",
            ),
            '\u{ad}' | '\u{200b}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => {
                Self::Doubtful("it is invisible, and may have come with copied text")
            }
            _ => Self::Letter,
        }
    }
}
