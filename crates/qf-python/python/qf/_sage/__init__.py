"""Sage's objects, to coordinates and back. Nothing of Sage is imported before one is met."""

from .reading import as_plain, convert

__all__ = ["as_plain", "convert"]
