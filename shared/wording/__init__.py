"""Findings as sentences. The explainer words them first, and the gateway again for each reader."""

from shared.wording.phrases import sentence

__all__ = ["sentence"]
