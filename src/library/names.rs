//! Which names C and C++ can take.

use std::path::Path;

/// The keywords of both, and the lower-case macros that compilers and standard headers define.
const RESERVED: &str = "\
    alignas alignof and and_eq asm assert auto bitand bitor bool break case catch cdecl char class \
    co_await co_return co_yield compl complex concept const const_cast consteval constexpr \
    constinit continue contract_assert decltype default delete do double dynamic_cast else enum \
    environ errno explicit export extern false far float for friend goto hyper i386 if imaginary \
    inline int interface linux long math_errhandling mutable namespace near new noexcept noreturn \
    not not_eq nullptr offsetof operator or or_eq pascal private protected public register \
    reinterpret_cast requires restrict return short signed sizeof small static static_assert \
    static_cast stderr stdin stdout struct switch template this thread_local throw true try typedef \
    typeid typename typeof typeof_unqual union unix unreachable unsigned using va_arg va_copy \
    va_end va_list va_start virtual void volatile while xor xor_eq";

/// Whether it can follow the start of an identifier.
pub fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
}

/// Whether a keyword, a macro or a standard type may have this name.
pub fn is_reserved(name: &str) -> bool {
    // Capitals are for macros, and `<complex.h>` has one of a single letter.
    let is_in_capitals = !name.contains(|it: char| it.is_ascii_lowercase());
    is_in_capitals && (name.len() > 1 || name == "I")
        || name.starts_with('_')
        || name.ends_with("_t")
        || RESERVED.split(' ').any(|word| word == name)
}

/// What the library's names start with: the words of the file's name, without its extension.
pub fn prefix_for(file: &Path) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
    let prefix = words.collect::<Vec<_>>().join("_");
    if prefix.starts_with(char::is_alphabetic) { prefix } else { format!("lib{prefix}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_file_gives_an_identifier() {
        for (file, prefix) in [
            ("dir/words.ajs", "words"),
            ("my-lib.v2.js", "my_lib_v2"),
            ("_private.ajs", "private"),
            ("2sat.ajs", "lib2sat"),
            ("λ.ajs", "lib"),
        ] {
            assert_eq!(prefix_for(Path::new(file)), prefix);
        }
    }
}
