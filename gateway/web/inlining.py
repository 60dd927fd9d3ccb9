"""Our own style sheets and scripts written into a page, for one that must come in a single request."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from pathlib import Path

from flask import g
from markupsafe import Markup

STATIC = Path(__file__).parent / "static"
ELEMENTS = {"style": Markup("<style>{}</style>"), "script": Markup('<script type="module">{}</script>')}


def inlined(element: str, *paths: str) -> Markup:
    """For a template, once for each kind of element."""
    text, digest = _joined(paths)
    g.setdefault("inlined", {})[element] = digest
    return ELEMENTS[element].format(text)


def allowing_inlined(policy: str) -> str:
    """The browser gets leave to use these very texts, and no other of their kind."""
    for element, digest in g.get("inlined", {}).items():
        policy = policy.replace(f"{element}-src 'self'", f"{element}-src 'sha256-{digest}'")
    return policy


@cache
def _joined(paths: tuple[str, ...]) -> tuple[Markup, str]:
    text = "".join((STATIC / path).read_text(encoding="utf-8") for path in paths)
    return Markup(text), b64encode(sha256(text.encode()).digest()).decode()
