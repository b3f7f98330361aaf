"""Loads two libraries of sample.ajs, whose paths are the arguments, and calls them from threads."""

import sys
from concurrent.futures import ThreadPoolExecutor
from ctypes import CDLL, POINTER, byref, c_char_p, c_int64, c_size_t, c_void_p


def call(library: CDLL, name: str, *arguments: object) -> str | None:
    """Gives the error's message, if there is one."""
    function = getattr(library, f"sample_{name}")
    function.restype = POINTER(c_char_p)
    error = function(*arguments)
    message = error[1].decode() if error else None
    library.sample_error_free(error)
    return message


def count(library: CDLL) -> int:
    result = c_int64()
    assert call(library, "garbage", c_int64(2), None) is None
    assert call(library, "count", byref(result)) is None
    return result.value


def main() -> None:
    first, second = map(CDLL, sys.argv[1:])
    with ThreadPoolExecutor(4) as pool:
        counts = sorted(pool.map(count, [first, second] * 100))
    assert counts == sorted([*range(1, 101)] * 2), "each has its own variables"

    handles = c_void_p(), c_void_p()
    for library, handle in zip((first, second), handles, strict=True):
        assert call(library, "value_parse", b"[1]", c_size_t(3), byref(handle)) is None
        assert call(library, "sum", handle, None) is None
    print(call(second, "sum", handles[0], None))
    print(call(first, "fail", b"thrown", c_size_t(6), None))
    print(call(first, "shout", b"\xc3", c_size_t(1), None, None))


if __name__ == "__main__":
    main()
