"""A small cache for questions that come several times running."""

from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

Answer = TypeVar("Answer")


class Recent(Generic[Answer]):
    """Questions are compared and not hashed, so a document can be one. Threads may share it."""

    def __init__(self, size: int) -> None:
        self._kept = deque[tuple[object, Answer]](maxlen=size)

    def answer(self, question: object, find: Callable[[], Answer]) -> Answer:
        """Neither the question nor the answer may be changed afterwards."""
        for asked, answer in self._kept.copy():
            if asked == question:
                return answer
        answer = find()
        self._kept.appendleft((question, answer))
        return answer
