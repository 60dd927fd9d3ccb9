"""The language of a request: the switch's cookie, then the browser's wish."""

from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing

from flask import Flask, Response, g, request

from shared.language import ENGLISH, language, languages, speaking, tr, trc, trn

COOKIE = "quaycrew_language"


def follow_the_reader(app: Flask) -> None:
    app.before_request(lambda: speak(asked_language() or ENGLISH))
    app.after_request(_name_language)
    app.teardown_request(_stop_speaking)
    app.jinja_env.globals.update(tr=tr, trc=trc, trn=trn, language=language, language_names=language_names)


def asked_language() -> str | None:
    if (chosen := request.cookies.get(COOKIE)) in languages():
        return chosen
    # best_match would rank "it" above "en-GB" whatever their order.
    wanted = (tag.partition("-")[0].lower() for tag, quality in request.accept_languages if quality)
    return next((code for code in wanted if code in languages()), None)


def speak(code: str) -> None:
    """For the rest of the request."""
    g.setdefault("speaking", ExitStack()).enter_context(speaking(code))


def in_this_language(pieces: Generator[bytes, None, None]) -> Iterator[bytes]:
    """For a streamed answer, which is written after its request has ended."""
    code = language()

    def next_piece() -> bytes | None:
        with speaking(code):
            return next(pieces, None)

    def stream() -> Iterator[bytes]:
        with closing(pieces):
            yield from iter(next_piece, None)

    return stream()


def language_names() -> dict[str, str]:
    """Each in its own words, for the switch."""
    from babel import Locale

    return {code: (Locale.parse(code).language_name or code).capitalize() for code in languages()}


def _name_language(response: Response) -> Response:
    response.headers.setdefault("Content-Language", language())
    # A file is the same in every language.
    if not response.direct_passthrough:
        response.vary.update(["Accept-Language", "Cookie"])
    return response


def _stop_speaking(_error: BaseException | None) -> None:
    g.pop("speaking", ExitStack()).close()
