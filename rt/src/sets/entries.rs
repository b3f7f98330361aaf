//! The entries for sets and declared types.

use crate::prelude::*;

fn not_built(what: &str) -> Thrown {
    plain_error(format!("{what} is not built yet"))
}

pub fn value_equal(_: Value, _: Value) -> Thrown {
    not_built("value_equal")
}

pub fn check_type(_: Value, _: Value, _: Value, _: Value) -> Thrown {
    not_built("check_type")
}

pub fn declare_typed(_: Value, _: Value, _: Value, _: Value) -> Thrown {
    not_built("declare_typed")
}

pub fn default_value(_: Value, _: Value) -> Thrown {
    not_built("default_value")
}

pub fn set_add(_: Value, _: Value) -> Thrown {
    not_built("set_add")
}

pub fn set_range(_: Value, _: Value, _: Value) -> Thrown {
    not_built("set_range")
}

pub fn union(_: Value, _: Value) -> Thrown {
    not_built("union")
}

pub fn inter(_: Value, _: Value) -> Thrown {
    not_built("inter")
}

pub fn minus(_: Value, _: Value) -> Thrown {
    not_built("minus")
}

pub fn sym_diff(_: Value, _: Value) -> Thrown {
    not_built("sym_diff")
}

pub fn cross(_: Value, _: Value) -> Thrown {
    not_built("cross")
}

pub fn union_in_place(_: Value, _: Value) -> Thrown {
    not_built("union_in_place")
}

pub fn inter_in_place(_: Value, _: Value) -> Thrown {
    not_built("inter_in_place")
}

pub fn minus_in_place(_: Value, _: Value) -> Thrown {
    not_built("minus_in_place")
}

pub fn contains(_: Value, _: Value) -> Thrown {
    not_built("contains")
}

pub fn subset_of(_: Value, _: Value) -> Thrown {
    not_built("subset_of")
}

pub fn has_key(_: Value, _: Value) -> Thrown {
    not_built("has_key")
}

pub fn set_literal(_: &[Value]) -> Thrown {
    not_built("set_literal")
}
