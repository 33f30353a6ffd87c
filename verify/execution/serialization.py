"""Pickles calls and their replies, for another process that runs the same source."""

from __future__ import annotations

import pickle
import traceback
from collections.abc import Callable
from typing import Any


def encode_call(function: Callable[..., object], *arguments: object) -> bytes:
    return pickle.dumps((function, arguments))


def perform_call(call: bytes) -> bytes:
    """Makes an encoded call, and returns a reply that holds its result or its exception."""
    function, arguments = pickle.loads(call)
    try:
        return pickle.dumps((function(*arguments), None))
    except Exception as error:
        error.add_note(f"On a worker:\n{traceback.format_exc()}")
        return pickle.dumps((None, error))


def result_of(reply: bytes) -> Any:
    """Returns what the call returned, or raises what it raised."""
    value, error = pickle.loads(reply)
    if error is not None:
        raise error
    return value
