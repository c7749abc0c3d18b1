"""JSON, with its errors in the user's language."""

import json
from typing import Any

from cograph_gui.engine.errors import CographError
from cograph_gui.formats.text.decoding import error_on


def load_json(text: str, exact: bool = False) -> Any:
    """Parse JSON. With `exact`, a decimal is kept as text, so that it is not rounded to a float."""
    try:
        return json.loads(text, parse_float=str if exact else None)
    except json.JSONDecodeError as error:
        raise error_on(error.lineno, f"the JSON is truncated or damaged ({error.msg.lower()}).") from None
    except (RecursionError, ValueError):
        raise CographError("The JSON is nested too deeply, or holds a number that is too long.") from None
