"""Independent pieces of a job, and who runs them."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from shared.documents import Document
from shared.watch import Stretch, Watch

PieceRunner = Callable[[Document, Watch], Document]


class Spread(Protocol):
    """Runs pieces wherever it likes, and returns their answers in the pieces' order.

    Pieces and answers are JSON. An answer depends on its piece alone, so a piece may run twice. Once the
    watch is cancelled, each piece left still runs, and answers at once with what it has. A value that
    is the same object in every piece need travel only once.
    """

    def __call__(self, pieces: Sequence[Document], watch: Watch, stage: str) -> list[Document]: ...


def one_by_one(run_piece: PieceRunner) -> Spread:
    """The `Spread` that runs every piece in this process."""

    def spread(pieces: Sequence[Document], watch: Watch, stage: str) -> list[Document]:
        answers = []
        for number, piece in enumerate(pieces):
            stretch = Stretch(watch, number / len(pieces), (number + 1) / len(pieces))
            stretch.report(0, stage)
            answers.append(run_piece(piece, stretch))
            watch.piece_ended(answers[-1])
        return answers

    return spread


def slowest_first(
    spread: Spread, pieces: Sequence[Document], efforts: Sequence[Any], watch: Watch, stage: str
) -> list[Document]:
    """Like `spread` itself, but no worker is left with a long piece while the others are idle."""
    order = sorted(range(len(pieces)), key=efforts.__getitem__, reverse=True)
    answers = dict(zip(order, spread([pieces[index] for index in order], watch, stage), strict=True))
    return [answers[index] for index in range(len(pieces))]
