"""Design codes. A code's figures stand only in its own folder."""

from .protocol import Code
from .sp63 import SP63, SP63_2012

CODES: dict[str, Code] = {code.name: code for code in (SP63, SP63_2012)}

__all__ = ["CODES", "Code"]
