"""Teaches papermill to write parameters in Objective-C.

Run this file in place of the `papermill` command, or import it before calling `papermill.execute_notebook`.
"""

import json
import math
import re

from papermill.cli import papermill
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

DECLARATION = re.compile(r"^\s*(\w[^=;(){}\n]*?[\s*])(\w+)\s*=\s*(.*?);[ \t]*(?://\s*(.*))?$", re.MULTILINE)


class ObjectiveCTranslator(Translator):
    """Assigns to the variables that the cell tagged `parameters` declares, so each keeps its type."""

    @classmethod
    def translate_escaped_str(cls, value):
        # C has no \u escape for control characters, so each becomes three octal digits.
        escaped = re.sub(r'[\x00-\x1f"\\]', lambda match: f"\\{ord(match[0]):03o}", str(value))
        return f'@"{escaped}"'

    @classmethod
    def translate_none(cls, value):
        return "nil"

    @classmethod
    def translate_bool(cls, value):
        return "YES" if value else "NO"

    @classmethod
    def translate_float(cls, value):
        return repr(value) if math.isfinite(value) else json.dumps(value).upper()

    @classmethod
    def translate_list(cls, values):
        return "@[" + ", ".join(map(cls.boxed, values)) + "]"

    @classmethod
    def translate_dict(cls, values):
        return "@{" + ", ".join(f"{cls.boxed(key)}: {cls.boxed(value)}" for key, value in values.items()) + "}"

    @classmethod
    def boxed(cls, value):
        if value is None:
            return "[NSNull null]"
        return f"@({cls.translate(value)})" if isinstance(value, (int, float)) else cls.translate(value)

    @classmethod
    def comment(cls, text):
        return f"// {text}"

    @classmethod
    def assign(cls, name, text):
        return f"{name} = {text};"

    @classmethod
    def inspect(cls, cell):
        found = DECLARATION.findall(cell["source"])
        return [Parameter(name, kind.strip(), default, remark) for kind, name, default, remark in found]


papermill_translators.register("objective-c", ObjectiveCTranslator)

if __name__ == "__main__":
    papermill()
