"""Tells whether a function, or any value that it can read, has changed."""

from __future__ import annotations

import hashlib
import os
import pickle
import sys
import uuid
from types import CodeType, FunctionType, ModuleType, SimpleNamespace
from typing import Any


def fingerprint(value: object) -> str:
    """Returns a digest of a value. One that cannot be read through gets a new digest each time."""
    digest = hashlib.sha256()
    try:
        _Reader(digest).dump(value)
    except Exception:  # An object's own way of pickling may raise anything.
        return uuid.uuid4().hex[:12]
    return digest.hexdigest()[:12]


def _is_installed(file: str) -> bool:
    return "-packages" in file or file.startswith(os.path.dirname(os.__file__))


def _names(code: CodeType) -> list[str]:
    """Returns the names that some code uses, with those of the functions inside it."""
    inner = [each for each in code.co_consts if isinstance(each, CodeType)]
    return [*code.co_names, *(name for each in inner for name in _names(each))]


class _Reader(pickle.Pickler):
    """Writes the user's functions and classes by their contents, where pickle writes a name."""

    def __init__(self, digest: Any) -> None:
        super().__init__(SimpleNamespace(write=digest.update), protocol=4)
        self._seen: set[int] = set()

    def reducer_override(self, value: Any) -> Any:
        parts: Any
        if isinstance(value, ModuleType):
            parts = value.__name__
        elif isinstance(value, CodeType):
            parts = value.co_code, value.co_consts, value.co_names
        elif isinstance(value, (property, staticmethod, classmethod)):
            parts = value.fget if isinstance(value, property) else value.__func__
        elif isinstance(value, FunctionType):
            parts = self._once(value, value.__code__.co_filename) and self._function(value)
        elif isinstance(value, type) and value is not tuple:
            file = getattr(sys.modules.get(value.__module__), "__file__", None) or ""
            parts = self._once(value, file) and value.__module__ != "builtins" and [
                item for name, item in vars(value).items()
                if isinstance(item, FunctionType) or not name.startswith(("__", "_abc"))]
        else:
            return NotImplemented
        return tuple, ([getattr(value, "__qualname__", ""), parts],)

    def _once(self, value: object, file: str) -> bool:
        """Whether to look inside it: not if it is a library's, nor again if it calls itself."""
        new = id(value) not in self._seen
        self._seen.add(id(value))
        return new and not _is_installed(file)

    @staticmethod
    def _function(function: FunctionType) -> object:
        names = _names(function.__code__)
        read = [function.__globals__.get(name) for name in names]
        # A module of the user's own may hold its parameters, as in config.rho.
        read += [vars(module).get(name) for module in read if isinstance(module, ModuleType)
                 and not _is_installed(getattr(module, "__file__", None) or os.__file__)
                 for name in names]
        return (function.__code__, function.__defaults__, function.__kwdefaults__, vars(function),
                [cell.cell_contents for cell in function.__closure__ or ()], read)
