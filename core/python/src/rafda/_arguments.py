"""Spells keyword arguments as a command's options and settings."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any, Union

import numpy as np

File = Union[str, "os.PathLike[str]"]
Settings = Union[Mapping[str, Any], File, None]

_REPEATED = ("plugins", "set")


def is_file(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_list(value: object) -> bool:
    return isinstance(value, (list, tuple, range)) or np.ndim(value) > 0  # type: ignore[arg-type]


def path(file: File) -> str:
    """Returns a file's name in a form that no command can take for an option."""
    name = os.path.expanduser(file)
    return os.path.join(".", name) if name.startswith("-") else name


def hyphenated(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Returns keywords under the commands' names. One that is `None` was not given."""
    return {key.replace("_", "-"): value for key, value in keywords.items() if value is not None}


def spelled(name: str, value: Any) -> str:
    """Returns an option's value as it would be typed."""
    if isinstance(value, Mapping):
        return ",".join(spelled(name, [f"{key}={item}"]) for key, item in value.items())
    if is_list(value):
        return ("x" if name == "grid" else ",").join(
            str(item).replace(",", "\\,") for item in value)
    return path(value) if isinstance(value, os.PathLike) else str(value)


def flags(options: Mapping[str, Any]) -> list[str]:
    """Returns options as arguments. `True` is a bare flag, and `False` none."""
    words = []
    for name, given in options.items():
        for value in given if name in _REPEATED and is_list(given) else [given]:
            if isinstance(value, (bool, np.bool_)):
                words += [f"--{name}"] if value else []
            elif text := spelled(name, value):
                words.append(f"--{name}={text}")
    return words


def assignments(settings: Mapping[str, Any]) -> list[str]:
    """Returns settings, whose keys may be dotted paths, as ``--set`` arguments."""
    return [f"--set={key}={as_yaml(value)}" for key, value in settings.items()]


def as_yaml(value: object) -> str:
    """Returns JSON, which is YAML too."""
    return json.dumps(value, default=_plain, ensure_ascii=False)


def _plain(value: Any) -> object:
    if isinstance(value, os.PathLike):
        return path(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if callable(value):
        raise ValueError("give a function as rafda.System(tendency, start), "
                         "rafda.Features(function, size) or rafda.Learner(fit)")
    raise ValueError(
        f"a setting is a number, boolean, string, list or dict, not {type(value).__name__}")
