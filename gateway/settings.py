"""What an operator can set for a gateway, each by a QUAYCREW_* variable."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from shared.environment import whole_number


@dataclass(frozen=True)
class Settings:
    """Without `database_url`, the records are in an SQLite file in `data_dir`."""

    data_dir: Path = Path("quaycrew-data")
    database_url: str | None = field(default=None, repr=False)
    redis_url: str | None = field(default=None, repr=False)
    admin_token: str | None = field(default=None, repr=False)
    # How many reverse proxies stand in front, and so how far to believe X-Forwarded-*.
    proxies: int = 0
    failed_sign_ins_a_minute: int = 30

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        return cls(
            data_dir=Path(environment.get("QUAYCREW_DATA_DIR") or cls.data_dir),
            database_url=environment.get("QUAYCREW_DATABASE_URL") or None,
            redis_url=environment.get("QUAYCREW_REDIS_URL") or None,
            admin_token=environment.get("QUAYCREW_ADMIN_TOKEN", "").strip() or None,
            proxies=whole_number("QUAYCREW_PROXIES", cls.proxies, least=0, environment=environment),
            failed_sign_ins_a_minute=whole_number(
                "QUAYCREW_FAILED_SIGN_INS_A_MINUTE", cls.failed_sign_ins_a_minute, environment=environment
            ),
        )
