"""Where the rules' files are."""

import os
from pathlib import Path

RULES_DIR_VARIABLE = "QUAYCREW_RULES_DIR"


def encodings_folder() -> Path:
    installed = Path(__file__).parents[1] / "asp" / "encodings"
    return installed if installed.is_dir() else Path(__file__).parents[2] / "encodings"


def site_folder() -> Path | None:
    """The operator's own rules."""
    folder = os.environ.get(RULES_DIR_VARIABLE)
    return Path(folder) if folder else None
