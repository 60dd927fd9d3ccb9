"""Documents as they travel through Redis and rest in the job records: compressed JSON."""

import json
import zlib
from typing import Any


def pack(value: Any) -> bytes:
    text = json.dumps(value, separators=(",", ":"), allow_nan=False, check_circular=False)
    return zlib.compress(text.encode(), level=1)


def unpack(packed: bytes) -> Any:
    return json.loads(json_in(packed))


def json_in(packed: bytes) -> bytes:
    return zlib.decompress(packed)
