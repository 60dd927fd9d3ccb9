"""The `quaycrew` command and the launcher."""
