#!/usr/bin/env python3
"""Finds synchronizing words with the library that `ajsc --lib sync.ajs` makes.

Usage: sync.py LIBRARY [AUTOMATON_FILE...]
"""

import sys
import weakref
from ctypes import (
    CDLL,
    POINTER,
    Structure,
    byref,
    c_char_p,
    c_int64,
    c_size_t,
    c_void_p,
    string_at,
)
from pathlib import Path


class CError(Structure):
    """`sync_error` of sync.h."""

    _fields_ = (("name", c_char_p), ("message", c_char_p), ("trace", c_char_p))


class Thrown(Exception):
    """What a function of the library has thrown."""


class Value(c_void_p):
    """A handle."""


class Sync:
    """The functions of sync.h, with Python's values, exceptions and memory management."""

    def __init__(self, path: Path) -> None:
        self._library = CDLL(str(path.resolve()))
        self._library.sync_error_free.restype = None
        self._library.sync_string_free.restype = None

    def cerny(self, states: int) -> Value:
        return self._call_for_value("sync_cerny", c_int64(states))

    def shortest_word(self, automaton: Value) -> Value:
        return self._call_for_value("sync_shortestWord", automaton)

    def threshold(self, automaton: Value) -> int:
        result = c_int64()
        self._call("sync_threshold", automaton, byref(result))
        return result.value

    def parse_automaton(self, text: str) -> Value:
        utf8 = text.encode()
        return self._call_for_value("sync_value_parse_automaton", utf8, c_size_t(len(utf8)))

    def printed(self, value: Value) -> str:
        address, length = c_void_p(), c_size_t()
        self._call("sync_value_print", value, byref(address), byref(length))
        text = string_at(address, length.value).decode()
        self._library.sync_string_free(address)
        return text

    def _call_for_value(self, name: str, *arguments: object) -> Value:
        result = Value()
        self._call(name, *arguments, byref(result))
        weakref.finalize(result, self._call, "sync_value_free", c_void_p(result.value))
        return result

    def _call(self, name: str, *arguments: object) -> None:
        function = getattr(self._library, name)
        function.restype = POINTER(CError)
        if error := function(*arguments):
            text = f"{error.contents.name.decode()}: {error.contents.message.decode()}"
            self._library.sync_error_free(error)
            raise Thrown(text)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    library, *files = map(Path, sys.argv[1:])
    sync = Sync(library)
    for states in (3, 4, 10):
        print(f"{states} states need {sync.threshold(sync.cerny(states))} letters")
    print("for 3:", sync.printed(sync.shortest_word(sync.cerny(3))))
    for file in files:
        try:
            automaton = sync.parse_automaton(file.read_text(encoding="utf-8"))
            print(f"{file.name}: {sync.printed(sync.shortest_word(automaton))}")
        except Thrown as thrown:
            print(f"{file.name}: {thrown}")


if __name__ == "__main__":
    main()
