"""A terminal's records: its people, shifts, plans and history."""

from flask import Flask
from flask_smorest import Api


def register(app: Flask, api: Api) -> None:
    pass
