//! The built-ins that are linked only if the program names them: see [`ajs_abi::feature`].

use crate::builtins::{
    array, bigint, collections, date, json, math, number, reflect, regexp, string,
    structured_clone, typed_array, uri,
};
use crate::sets::compare_by;
use crate::vm::global_object::register;
use crate::vm::prelude::*;

macro_rules! features {
    ($($symbol:ident => $set_up:expr,)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $symbol() {
            $set_up
        }
    )*};
}

features! {
    ajs_link_array_methods => array::ARRAY.add_methods(array::MORE_METHODS),
    ajs_link_number_methods => number::NUMBER.add_methods(number::MORE_METHODS),
    ajs_link_string_methods => string::register_methods(string::MORE_METHODS),
    ajs_link_bigint => {
        crate::vm::bigint::register_support(&bigint::SUPPORT);
        register(bigint::GLOBALS);
    },
    ajs_link_bigint_arrays => register(typed_array::BIGINT_GLOBALS),
    ajs_link_case => string::register_methods(string::case::METHODS),
    ajs_link_date => {
        register(date::GLOBALS);
        compare_by(|date: Gc<date::Date>| date.time().into());
    },
    ajs_link_js_map => register(collections::map::GLOBALS),
    ajs_link_js_set => register(collections::set::GLOBALS),
    ajs_link_json => register(json::GLOBALS),
    ajs_link_math => register(math::GLOBALS),
    ajs_link_normalization => string::register_methods(string::normalization::METHODS),
    ajs_link_reflect => register(reflect::GLOBALS),
    ajs_link_regexp => {
        string::patterns::register_regexps(regexp::create);
        register(regexp::GLOBALS);
        compare_by(|regexp: Gc<regexp::RegExp>| {
            List::from_slice(&[regexp.source().into(), regexp.flag_letters().into()]).into()
        });
    },
    ajs_link_structured_clone => register(structured_clone::GLOBALS),
    ajs_link_typed_arrays => register(typed_array::GLOBALS),
    ajs_link_uri => register(uri::GLOBALS),
    ajs_link_weak_collections => register(collections::weak::GLOBALS),
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_optional_method_is_linked_by_its_name() {
        for (symbol, methods) in [
            ("ajs_link_array_methods", array::MORE_METHODS),
            ("ajs_link_number_methods", number::MORE_METHODS),
            ("ajs_link_string_methods", string::MORE_METHODS),
        ] {
            let feature = ajs_abi::feature::FEATURES.iter().find(|it| it.symbol == symbol).unwrap();
            methods.iter().for_each(|it| assert!(feature.words.contains(&it.name), "{}", it.name));
        }
    }
}
